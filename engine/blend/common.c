/* The modes that need no division, in portable C. The vector kernels give the same bits. */
#include "engine/blend/blend.h"

/* Blends one or more colours at full opacity. */
typedef void run(dwk_color *below, const dwk_color *above, const dwk_color *end);

static void blend(run *mode, dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity)
{
    if (opacity == DWK_FULL && count != 0) {
        mode(below, above, above + count);
        return;
    }
    for (const dwk_color *end = above + count; above != end; above++, below++) {
        dwk_color faded;
        dwk_faded(above, opacity, &faded);
        mode(below, &faded, &faded + 1);
    }
}

/* Light beyond its coverage is rare, so a branch is cheaper than arithmetic. */
DWK_INLINE uint16_t at_most_full(uint32_t sum)
{
    return sum >> 16 == 0 ? (uint16_t)sum : DWK_FULL;
}

/* In these, coverage is a channel like the others. */

DWK_INLINE void normal(dwk_color *below, const dwk_color *above)
{
    const uint32_t clear = DWK_FULL - above->a;
    if (clear == 0) {
        ((dwk_color_words *)below)->words[0] = ((const dwk_color_words *)above)->words[0];
        ((dwk_color_words *)below)->words[1] = ((const dwk_color_words *)above)->words[1];
        return;
    }
    below->r = at_most_full(above->r + dwk_scale(below->r, clear));
    below->g = at_most_full(above->g + dwk_scale(below->g, clear));
    below->b = at_most_full(above->b + dwk_scale(below->b, clear));
    below->a = (uint16_t)(above->a + dwk_scale(below->a, clear));
}

DWK_INLINE void add(dwk_color *below, const dwk_color *above)
{
    below->r = at_most_full((uint32_t)below->r + above->r);
    below->g = at_most_full((uint32_t)below->g + above->g);
    below->b = at_most_full((uint32_t)below->b + above->b);
    below->a = at_most_full((uint32_t)below->a + above->a);
}

static uint16_t multiplied(uint32_t light, uint32_t source, uint32_t clear, uint32_t bare)
{
    return dwk_add(dwk_scale(light, dwk_add(clear, source)), dwk_scale(source, bare));
}

DWK_NOINLINE static void multiply_translucent(dwk_color *below, const dwk_color *above)
{
    const uint32_t clear = DWK_FULL - above->a, bare = DWK_FULL - below->a;
    below->r = multiplied(below->r, above->r, clear, bare);
    below->g = multiplied(below->g, above->g, clear, bare);
    below->b = multiplied(below->b, above->b, clear, bare);
    below->a = multiplied(below->a, above->a, clear, bare);
}

DWK_INLINE void multiply(dwk_color *below, const dwk_color *above)
{
    if ((below->a & above->a) != DWK_FULL) {
        multiply_translucent(below, above);
        return;
    }
    below->r = (uint16_t)dwk_scale(below->r, above->r);
    below->g = (uint16_t)dwk_scale(below->g, above->g);
    below->b = (uint16_t)dwk_scale(below->b, above->b);
}

DWK_INLINE void screen(dwk_color *below, const dwk_color *above)
{
    below->r = (uint16_t)(above->r + dwk_scale(below->r, DWK_FULL - above->r));
    below->g = (uint16_t)(above->g + dwk_scale(below->g, DWK_FULL - above->g));
    below->b = (uint16_t)(above->b + dwk_scale(below->b, DWK_FULL - above->b));
    below->a = (uint16_t)(above->a + dwk_scale(below->a, DWK_FULL - above->a));
}

DWK_INLINE uint16_t less(uint32_t light, uint32_t taken)
{
    const uint32_t rest = light - taken;
    return (uint16_t)(rest & ~(rest >> 16));
}

/* It takes light away and leaves coverage alone, so over nothing it shows nothing. */
DWK_INLINE void subtract(dwk_color *below, const dwk_color *above)
{
    below->r = less(below->r, above->r);
    below->g = less(below->g, above->g);
    below->b = less(below->b, above->b);
}

/* Layers are mostly transparent, so skipping is the hot path. */
#define KERNEL(mode)                                                                                    \
    DWK_NOINLINE static void mode##_run(dwk_color *below, const dwk_color *above, const dwk_color *end) \
    {                                                                                                   \
        do {                                                                                            \
            if (!dwk_is_clear(above)) {                                                                 \
                mode(below, above);                                                                     \
            }                                                                                           \
            below++;                                                                                    \
        } while (++above != end);                                                                       \
    }                                                                                                   \
    void dwk_blend_##mode(dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity)   \
    {                                                                                                   \
        blend(mode##_run, below, above, count, opacity);                                                \
    }

#define COMMON_MODE(mode) \
    KERNEL(mode) DWK_BLEND_MODE(mode, dwk_blend_##mode, dwk_blend_##mode##_sse2, dwk_blend_##mode##_avx2)

COMMON_MODE(normal);
COMMON_MODE(add);
COMMON_MODE(multiply);
COMMON_MODE(screen);

KERNEL(subtract)
DWK_BLEND_MODE(subtract, dwk_blend_subtract, dwk_blend_subtract, dwk_blend_subtract);
