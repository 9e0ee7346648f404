#include "engine/blend/blend.h"
#include "tests/support/scene.h"

#include <pixman.h>

#define COUNT 4099U /* not a whole number of vectors */

static const struct {
    const dwk_effect *mode;
    pixman_op_t op;
} modes[] = {{&dwk_effect_as_normal, PIXMAN_OP_OVER},
             {&dwk_effect_as_add, PIXMAN_OP_ADD},
             {&dwk_effect_as_multiply, PIXMAN_OP_MULTIPLY},
             {&dwk_effect_as_screen, PIXMAN_OP_SCREEN},
             {&dwk_effect_as_overlay, PIXMAN_OP_OVERLAY},
             {&dwk_effect_as_darken, PIXMAN_OP_DARKEN},
             {&dwk_effect_as_lighten, PIXMAN_OP_LIGHTEN},
             {&dwk_effect_as_color_dodge, PIXMAN_OP_COLOR_DODGE},
             {&dwk_effect_as_color_burn, PIXMAN_OP_COLOR_BURN},
             {&dwk_effect_as_hard_light, PIXMAN_OP_HARD_LIGHT},
             {&dwk_effect_as_soft_light, PIXMAN_OP_SOFT_LIGHT},
             {&dwk_effect_as_difference, PIXMAN_OP_DIFFERENCE},
             {&dwk_effect_as_exclusion, PIXMAN_OP_EXCLUSION},
             {&dwk_effect_as_hue, PIXMAN_OP_HSL_HUE},
             {&dwk_effect_as_saturation, PIXMAN_OP_HSL_SATURATION},
             {&dwk_effect_as_color, PIXMAN_OP_HSL_COLOR},
             {&dwk_effect_as_luminosity, PIXMAN_OP_HSL_LUMINOSITY},
             {&dwk_effect_as_subtract, PIXMAN_OP_CLEAR}};

/* A quarter of the values are 0 or full, where formulas have their corners. */
static uint32_t random_unit(uint32_t i, uint32_t seed)
{
    const uint32_t bits = dwk_hash(i, seed);
    return bits % 8 == 0 ? 0 : bits % 8 == 1 ? 65535 : bits >> 16;
}

/* Coverages are thirds and fifths of full, and light a multiple of them: both sides then hold the very
 * same colour, which matters where a formula divides by something small. */
static void fill(dwk_color *colors, uint32_t seed)
{
    static const uint32_t parts[] = {0, 1, 1, 3, 5, 15, 17};
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t part = parts[dwk_hash(i, seed) % DWK_COUNT(parts)];
        colors[i] = part == 0 ? (dwk_color){0, 0, 0, 0}
                              : (dwk_color){random_unit(i, seed + 1) / part, random_unit(i, seed + 2) / part,
                                            random_unit(i, seed + 3) / part, 65535 / part};
    }
}

static pixman_image_t *as_floats(const dwk_color *colors, double opacity, float (*floats)[4])
{
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint16_t channels[] = {colors[i].r, colors[i].g, colors[i].b, colors[i].a};
        for (unsigned c = 0; c < 4; c++) {
            floats[i][c] = (float)(channels[c] * opacity / 65535);
        }
    }
    return pixman_image_create_bits(PIXMAN_rgba_float, COUNT, 1, (uint32_t *)floats, COUNT * sizeof *floats);
}

Test(blend, every_mode_matches_pixmans_float_operator)
{
    static dwk_color below[COUNT], above[COUNT];
    static float expected[COUNT][4], source[COUNT][4];
    for (size_t m = 0; modes[m].op != PIXMAN_OP_CLEAR; m++) {
        for (uint32_t opacity = 65535; opacity > 20000; opacity /= 2) {
            fill(below, 10);
            fill(above, 20);
            pixman_image_t *to = as_floats(below, 1, expected),
                           *from = as_floats(above, opacity / 65535.0, source);
            pixman_image_composite32(modes[m].op, from, NULL, to, 0, 0, 0, 0, 0, 0, COUNT, 1);
            pixman_image_unref(from);
            pixman_image_unref(to);
            modes[m].mode->internal->kernels[DWK_SIMD_NONE](below, above, COUNT, opacity);
            double worst = 0;
            for (uint32_t i = 0; i < COUNT; i++) {
                const uint16_t channels[] = {below[i].r, below[i].g, below[i].b, below[i].a};
                for (unsigned c = 0; c < 4; c++) {
                    worst = fmax(worst, fabs(channels[c] - 65535.0 * expected[i][c]));
                }
            }
            cr_expect(worst <= 3, "%s is off by %.1f", modes[m].mode->name, worst);
        }
    }
}

Test(blend, subtract_is_the_backdrop_less_the_covered_source)
{
    dwk_color below = {40000, 10000, 500, 65535};
    dwk_effect_as_subtract.internal->kernels[DWK_SIMD_NONE](&below, &(dwk_color){30000, 60000, 0, 65535}, 1,
                                                            21845);
    assert_rgb(below, 30000, 0, 500);
}

Test(blend, vector_kernels_give_the_portable_kernels_bits)
{
    static dwk_color portable[COUNT], vector[COUNT], above[COUNT];
    if (dwk_best_simd() == DWK_SIMD_NONE) {
        test_skip("this CPU has no vector kernels");
    }
    for (uint32_t round = 0; round < 400; round++) {
        const dwk_operator *mode = modes[round % 4].mode->internal;
        const uint32_t opacity = random_unit(round, 99),
                       count = round % 5 == 0 ? DWK_SPAN : COUNT - round / 4 % 8;
        /* Any bits at all, since a host's own pixels need not be premultiplied. */
        for (uint32_t i = 0; i < COUNT; i++) {
            const uint32_t seed = 8 * round;
            above[i] = (dwk_color){random_unit(i, seed), random_unit(i, seed + 1), random_unit(i, seed + 2),
                                   random_unit(i, seed + 3)};
            portable[i] = vector[i] = (dwk_color){random_unit(i, seed + 4), random_unit(i, seed + 5),
                                                  random_unit(i, seed + 6), random_unit(i, seed + 7)};
        }
        mode->kernels[DWK_SIMD_NONE](portable, above, count, opacity);
        mode->kernels[1 + round / 32 % dwk_best_simd()](vector, above, count, opacity);
        cr_assert(memcmp(portable, vector, sizeof vector) == 0, "round %u", round);
    }
}

Test(blend, zero_and_full_opacity_are_exact_identities)
{
    static dwk_color below[COUNT], before[COUNT], above[COUNT];
    fill(before, 10);
    fill(above, 20);
    for (size_t m = 0; m < DWK_COUNT(modes); m++) {
        memcpy(below, before, sizeof below);
        modes[m].mode->internal->kernels[dwk_best_simd()](below, above, COUNT, 0);
        cr_assert(memcmp(below, before, sizeof below) == 0, "%s", modes[m].mode->name);
    }
    dwk_effect_as_normal.internal->kernels[dwk_best_simd()](below, above, COUNT, 65535);
    for (uint32_t i = 0; i < COUNT; i++) {
        cr_assert(above[i].a != 65535 || memcmp(&below[i], &above[i], sizeof *above) == 0);
    }
}
