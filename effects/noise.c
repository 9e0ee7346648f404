#include "effects/common.h"

#define PARAMS(P)                                                                             \
    P(PALETTE, palette, "aurora", "The colours, from the noise's lows to its highs.")         \
    P(LENGTH, size, "0.3", "How large the patches are.")                                      \
    P(PERIOD, period, "4s", "The time in which the pattern becomes another.")                 \
    P(NUMBER, drift_x, "0", "Patches that go by to the right in one period, to a sixteenth.") \
    P(NUMBER, drift_y, "0", "Patches that go by downward in one period.")                     \
    P(UNIT, detail, "0", "How much finer noise is mixed in.")                                 \
    P(NUMBER, contrast, "1.5", "Spreads the noise towards the palette's ends.")               \
    P(COUNT, seed, "0", "Picks another pattern.")                                             \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    /* In sixteenths, so that everything wraps at the noise's own 4096 cells. */
    const uint32_t per_unit = (UINT32_C(1) << 20) / dwk_max((uint32_t)p->size, 1);
    const uint32_t moved_x = p->period * (uint32_t)(p->drift_x / 4096);
    const uint32_t moved_y = p->period * (uint32_t)(p->drift_y / 4096);
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t across = (uint32_t)spots[i].x * per_unit, down = (uint32_t)spots[i].y * per_unit;
        const uint32_t x = (across - moved_x) >> 4, y = (down - moved_y) >> 4;
        /* Time runs askew, or all LEDs would pause together as it crossed from cell to cell. */
        const uint32_t z = p->period + (uint32_t)((int32_t)(across + down) >> 5);
        uint32_t level = dwk_noise(x, y, z, p->seed);
        if (p->detail != 0) {
            level = dwk_lerp(level, dwk_noise(3 * x, 3 * y, 2 * z, p->seed + 1), p->detail / 2);
        }
        const int32_t spread = (((int32_t)level - 32768) * (p->contrast / 256)) >> 8;
        dwk_palette_color(palette, dwk_saturate(32768 + spread), &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(noise, params, "Soft patches that change and drift, like clouds.",
                  .traits = DWK_EFFECT_FILLS, .paint = paint);
