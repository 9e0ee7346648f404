/* Mixing colours in Oklab (Björn Ottosson, 2020). Its last step is linear, so a straight line between
 * the cube roots of the cone responses is the same line, and that step can be left out. */
#include "engine/color.h"

/* With 16 fractional bits; each row sums to 1, so that grey stays grey. */
static const int32_t to_cones[3][3] = {{27015, 35149, 3372}, {13887, 44611, 7038}, {5787, 18463, 41286}};
static const int32_t to_light[3][3] = {
    {267173, -216774, 15137}, {-83128, 171033, -22369}, {-275, -46099, 111910}};

static int64_t apply(const int32_t row[3], const uint32_t vector[3])
{
    return (int64_t)row[0] * vector[0] + (int64_t)row[1] * vector[1] + (int64_t)row[2] * vector[2];
}

/* Of a value with 32 fractional bits, giving 16. */
static uint32_t cube_root(uint64_t value)
{
    uint32_t root = 0;
    for (uint32_t bit = 1U << 15; bit != 0; bit >>= 1) {
        const uint64_t trial = root | bit;
        if (trial * trial * trial <= value << 16) {
            root |= bit;
        }
    }
    return root;
}

void dwk_mix_perceptual(dwk_color *color, const dwk_color *other, uint32_t t)
{
    const uint32_t coverage = dwk_lerp(color->a, other->a, t);
    if (t == 0 || t == DWK_FULL || color->a == 0 || other->a == 0) {
        dwk_mix(color, other, t);
        return;
    }
    /* As in CSS, each end counts by its coverage. */
    const uint32_t share = dwk_fraction(dwk_mul(other->a, t), coverage);
    uint32_t from[3], to[3], cones[3];
    dwk_straighten(color, from);
    dwk_straighten(other, to);
    for (unsigned i = 0; i < 3; i++) {
        const uint64_t root = dwk_lerp(cube_root((uint64_t)apply(to_cones[i], from)),
                                       cube_root((uint64_t)apply(to_cones[i], to)), share);
        cones[i] = (uint32_t)((root * root * root) >> 16);
    }
    uint16_t *const channels[3] = {&color->r, &color->g, &color->b};
    for (unsigned i = 0; i < 3; i++) {
        const int32_t light = (int32_t)((apply(to_light[i], cones) + (INT64_C(1) << 31)) >> 32);
        *channels[i] = (uint16_t)dwk_mul(dwk_saturate(light), coverage);
    }
    color->a = (uint16_t)coverage;
}
