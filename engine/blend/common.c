/* The modes that need no division, in portable C. The vector kernels give the same bits. */
#include "engine/blend/blend.h"

/* One channel: light `b` and coverage `ba` below, `s` and `sa` above. Coverage is a channel too. */
typedef uint16_t channel_formula(uint32_t b, uint32_t ba, uint32_t s, uint32_t sa);

DWK_INLINE void blend_one(channel_formula *formula, dwk_color *below, const dwk_color *above)
{
    const uint32_t ba = below->a, sa = above->a;
    below->r = formula(below->r, ba, above->r, sa);
    below->g = formula(below->g, ba, above->g, sa);
    below->b = formula(below->b, ba, above->b, sa);
    if (ba != DWK_FULL) {
        below->a = formula(ba, ba, sa, sa);
    }
}

/* Layers are mostly transparent, so skipping is the hot path. */
DWK_APART static const dwk_color *next_seen(const dwk_color *color, const dwk_color *end)
{
    while (color != end &&
           (((const dwk_color_words *)color)->words[0] | ((const dwk_color_words *)color)->words[1]) == 0) {
        color++;
    }
    return color;
}

static void blend(void (*one)(dwk_color *, const dwk_color *), dwk_color *below, const dwk_color *above,
                  uint32_t count, uint32_t opacity)
{
    for (const dwk_color *next = above, *end = above + count; next != end; next++) {
        if (next->a == 0 && (next = next_seen(next, end)) == end) {
            return;
        }
        const dwk_color *source = next;
        dwk_color faded;
        if (opacity != DWK_FULL) {
            faded = *next;
            dwk_fade(&faded, opacity);
            source = &faded;
        }
        one(&below[next - above], source);
    }
}

DWK_INLINE uint16_t normal(uint32_t b, uint32_t ba, uint32_t s, uint32_t sa)
{
    (void)ba;
    return b == 0 ? (uint16_t)s : dwk_add(s, dwk_mul(b, DWK_FULL - sa));
}

DWK_INLINE uint16_t add(uint32_t b, uint32_t ba, uint32_t s, uint32_t sa)
{
    (void)ba;
    (void)sa;
    return dwk_add(b, s);
}

DWK_INLINE uint16_t multiply(uint32_t b, uint32_t ba, uint32_t s, uint32_t sa)
{
    return dwk_add(dwk_mul(b, dwk_add(DWK_FULL - sa, s)), dwk_mul(s, DWK_FULL - ba));
}

DWK_INLINE uint16_t screen(uint32_t b, uint32_t ba, uint32_t s, uint32_t sa)
{
    (void)ba;
    (void)sa;
    return (uint16_t)(s + dwk_mul(b, DWK_FULL - s));
}

#define COMMON_MODE(mode)                                                                             \
    static void mode##_one(dwk_color *below, const dwk_color *above)                                  \
    {                                                                                                 \
        blend_one(mode, below, above);                                                                \
    }                                                                                                 \
    void dwk_blend_##mode(dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity) \
    {                                                                                                 \
        blend(mode##_one, below, above, count, opacity);                                              \
    }                                                                                                 \
    DWK_BLEND_MODE(mode, dwk_blend_##mode, dwk_blend_##mode##_sse2, dwk_blend_##mode##_avx2)

COMMON_MODE(normal);
COMMON_MODE(add);
COMMON_MODE(multiply);
COMMON_MODE(screen);

/* It takes light away and leaves coverage alone, so over nothing it shows nothing. */
static void subtract(dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity)
{
    for (const dwk_color *end = above + count; above != end; above++, below++) {
        below->r = (uint16_t)(below->r - dwk_min(below->r, dwk_mul(above->r, opacity)));
        below->g = (uint16_t)(below->g - dwk_min(below->g, dwk_mul(above->g, opacity)));
        below->b = (uint16_t)(below->b - dwk_min(below->b, dwk_mul(above->b, opacity)));
    }
}

DWK_BLEND_MODE(subtract, subtract, subtract, subtract);
