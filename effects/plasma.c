#include "effects/common.h"

#define PARAMS(P)                                                                \
    P(PALETTE, palette, "rainbow", "The colours.")                               \
    P(LENGTH, size, "0.8", "The length of its waves.")                           \
    P(PERIOD, period, "12s", "The time in which the pattern comes round again.") \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const uint32_t per_unit = (UINT32_C(1) << 24) / dwk_max((uint32_t)p->size, 1);
    const uint32_t t = p->period;
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t across = (uint32_t)spots[i].x * per_unit, down = (uint32_t)spots[i].y * per_unit;
        const uint32_t x = across >> 8, y = down >> 8;
        /* Three waves, the first two bent by one that runs across them. */
        const int32_t sum = dwk_sine(x + 2 * t + (uint32_t)(dwk_sine(y - t) / 3)) +
                            dwk_sine(y - 3 * t + (uint32_t)(dwk_sine(x / 2 + 2 * t) / 2)) +
                            dwk_sine((x + y) / 2 - t);
        dwk_palette_color(palette, dwk_triangle((uint32_t)(sum / 6) + t), &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(plasma, params, "Waves that fold through each other.", .traits = DWK_EFFECT_FILLS,
                  .paint = paint);
