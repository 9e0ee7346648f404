/* The modes whose formula takes one channel at a time: `b` below and `s` above, without coverage. */
#include "engine/blend/blend.h"

void dwk_blend_by(dwk_blend_formula *formula, dwk_color *below, const dwk_color *above, uint32_t count,
                  uint32_t opacity)
{
    for (const dwk_color *end = above + count; above != end; above++, below++) {
        const uint32_t coverage = dwk_mul(above->a, opacity);
        if (coverage == 0) {
            continue;
        }
        uint32_t mixed[3], source[3];
        dwk_straighten(below, mixed);
        dwk_straighten(above, source);
        formula(mixed, source);
        /* The formula counts as far as there is a backdrop; the result goes on top as usual. */
        const dwk_color result = {(uint16_t)dwk_lerp(source[0], mixed[0], below->a),
                                  (uint16_t)dwk_lerp(source[1], mixed[1], below->a),
                                  (uint16_t)dwk_lerp(source[2], mixed[2], below->a), DWK_FULL};
        dwk_mix(below, &result, coverage);
    }
}

static uint32_t hard_light(uint32_t b, uint32_t s)
{
    return 2 * s <= DWK_FULL ? dwk_mul(b, 2 * s) : dwk_lerp(b, DWK_FULL, 2 * s - DWK_FULL);
}

static uint32_t overlay(uint32_t b, uint32_t s)
{
    return hard_light(s, b);
}

static uint32_t color_dodge(uint32_t b, uint32_t s)
{
    const uint32_t room = DWK_FULL - s;
    return b == 0 ? 0 : b >= room ? DWK_FULL : (b * DWK_FULL + room / 2) / room;
}

static uint32_t color_burn(uint32_t b, uint32_t s)
{
    return DWK_FULL - color_dodge(DWK_FULL - b, DWK_FULL - s);
}

static uint32_t soft_light(uint32_t b, uint32_t s)
{
    if (2 * s <= DWK_FULL) {
        return dwk_lerp(b, dwk_mul(b, b), DWK_FULL - 2 * s);
    }
    /* ((16b - 12)b + 4)b is u - 3u^2/4 + u^3/4 for u = 4b, which keeps two more bits. */
    const uint32_t u = 4 * b;
    const uint32_t lifted =
        u <= DWK_FULL ? u - (3 * dwk_mul(u, u) - dwk_mul(dwk_mul(u, u), u) + 2) / 4 : dwk_sqrt(b * DWK_FULL);
    return dwk_lerp(b, lifted, 2 * s - DWK_FULL);
}

static uint32_t difference(uint32_t b, uint32_t s)
{
    return b > s ? b - s : s - b;
}

static uint32_t exclusion(uint32_t b, uint32_t s)
{
    return dwk_lerp(b, DWK_FULL - b, s);
}

#define SEPARABLE_MODE(mode, formula)                                      \
    static void mode##_formula(uint32_t below[3], const uint32_t above[3]) \
    {                                                                      \
        for (unsigned i = 0; i < 3; i++) {                                 \
            below[i] = formula(below[i], above[i]);                        \
        }                                                                  \
    }                                                                      \
    DWK_BLEND_MODE_BY(mode, mode##_formula)

SEPARABLE_MODE(overlay, overlay);
SEPARABLE_MODE(darken, dwk_min);
SEPARABLE_MODE(lighten, dwk_max);
SEPARABLE_MODE(color_dodge, color_dodge);
SEPARABLE_MODE(color_burn, color_burn);
SEPARABLE_MODE(hard_light, hard_light);
SEPARABLE_MODE(soft_light, soft_light);
SEPARABLE_MODE(difference, difference);
SEPARABLE_MODE(exclusion, exclusion);
