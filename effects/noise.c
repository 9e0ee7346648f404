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

/* Leaves the noise in each LED's `r`; or mixes finer noise into that. */
DWK_APART static void sample(const params *p, const dwk_spot *spot, dwk_color *out, const dwk_color *end,
                             bool is_detail)
{
    /* In sixteenths, so that everything wraps at the noise's own 4096 cells. */
    const uint32_t per_unit = (UINT32_C(1) << 20) / dwk_max((uint32_t)p->size, 1);
    const uint32_t moved_x = p->period * (uint32_t)(p->drift_x / 4096);
    const uint32_t moved_y = p->period * (uint32_t)(p->drift_y / 4096);
    dwk_noise noise;
    dwk_noise_init(&noise, p->seed + is_detail);
    do {
        const uint32_t across = (uint32_t)spot->x * per_unit, down = (uint32_t)spot->y * per_unit;
        const uint32_t x = (across - moved_x) >> 4, y = (down - moved_y) >> 4;
        /* Time runs askew, or all LEDs would pause together as it crossed from cell to cell. */
        const uint32_t z = p->period + (uint32_t)((int32_t)(across + down) >> 5);
        out->r =
            (uint16_t)(is_detail ? dwk_lerp(out->r, dwk_noise_at(&noise, 3 * x, 3 * y, 2 * z), p->detail / 2)
                                 : dwk_noise_at(&noise, x, y, z));
        spot++;
    } while (++out != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const dwk_color *end = out + span->count;
    sample(p, spots, out, end, false);
    if (p->detail != 0) {
        sample(p, spots, out, end, true);
    }
    const int32_t contrast = p->contrast / 256, base = (256 - contrast) * 32768;
    dwk_color *led = out;
    do {
        led->r = (uint16_t)dwk_saturate((led->r * contrast + base) >> 8);
    } while (++led != end);
    dwk_palette_run(dwk_data(layer, p->palette), out, end);
    return true;
}

DWK_DEFINE_EFFECT(noise, params, "Soft patches that change and drift, like clouds.",
                  .traits = DWK_EFFECT_FILLS, .paint = paint);
