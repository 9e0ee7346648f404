#include "effects/common.h"

#define PARAMS(P)                                                             \
    P(PALETTE, palette, "fire", "The colours, from cold to hottest.")         \
    P(Y, height, "1", "How high the flames reach.")                           \
    P(LENGTH, size, "0.12", "How wide a flame is.")                           \
    P(PERIOD, period, "600ms", "The time in which the flames become others.") \
    P(COUNT, seed, "0", "Picks other flames.")                                \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const uint32_t per_unit = (UINT32_C(1) << 20) / dwk_max((uint32_t)p->size, 1);
    dwk_noise coarse, fine;
    dwk_noise_init(&coarse, p->seed);
    dwk_noise_init(&fine, p->seed + 1);
    for (uint32_t i = 0; i < span->count; i++) {
        /* Tall tongues of noise rise, and each burns out at its own height. */
        const uint32_t x = ((uint32_t)spots[i].x * per_unit) >> 4;
        const uint32_t y = (((uint32_t)spots[i].y * (per_unit / 2)) >> 4) + p->period;
        const uint32_t tongue =
            dwk_lerp(dwk_noise_at(&coarse, x, y, p->period / 2),
                     dwk_noise_at(&fine, 2 * x, 2 * y + p->period, p->period + x), DWK_FULL / 3);
        const uint32_t reach =
            dwk_mul(dwk_saturate(p->height), dwk_smooth(tongue)) + dwk_saturate(p->height) / 3;
        const uint32_t up = dwk_saturate(dwk_board_of(layer)->height - spots[i].y);
        const uint32_t heat = DWK_FULL - dwk_fraction(up, reach);
        dwk_palette_color(palette, dwk_mul(heat, 3 * DWK_FULL / 4 + tongue / 4), &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(fire, params, "Flames that rise from the bottom edge.", .traits = DWK_EFFECT_FILLS,
                  .paint = paint);

#define FLAME_PARAMS(P)                                                                        \
    P(PALETTE, palette, "fire", "The colours, from cold to hottest.")                          \
    P(FIELD, shape, "linear", NULL)                                                            \
    P(UNIT, height, "0.8", "About how far along the shape it reaches.")                        \
    P(PERIOD, period, "400ms", "The time in which a lick of flame goes a quarter of the way.") \
    P(COUNT, seed, "0", "Picks another flame.")
DWK_PARAMS(flame, FLAME_PARAMS);

static bool paint_flame(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const flame *p = layer->params;
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    dwk_noise licks, flicker;
    dwk_noise_init(&licks, p->seed);
    dwk_noise_init(&flicker, p->seed + 1);
    for (uint32_t i = 0; i < span->count; i++) {
        /* Licks rise along the shape, and each burns out at its own height. */
        const uint32_t up = dwk_saturate(dwk_along(field[i]));
        const uint32_t lick =
            dwk_lerp(dwk_noise_at(&licks, 4 * up - p->period, 0, p->period / 4),
                     dwk_noise_at(&flicker, 11 * up - 3 * p->period, 0, p->period), DWK_FULL / 3);
        const uint32_t reach = dwk_mul(p->height, dwk_smooth(lick)) + p->height / 2;
        out[i].r = (uint16_t)dwk_mul(DWK_FULL - dwk_fraction(up, reach), 3 * DWK_FULL / 4 + lick / 4);
    }
    dwk_palette_run(dwk_data(layer, p->palette), out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(flame, flame, "One flame that burns along a shape: a strip, a ring or a list of LEDs.",
                  .traits = DWK_EFFECT_FILLS, .paint = paint_flame);
