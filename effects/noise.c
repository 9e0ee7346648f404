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

/* Where the noise lies. Places are in sixteenths, so that everything wraps at its own 4096 cells. */
typedef struct view {
    dwk_noise noise;
    uint32_t per_unit, moved_x, moved_y, period;
    int32_t contrast, base;
} view;

typedef struct point {
    uint32_t x, y, z;
} point;

DWK_INLINE point point_of(const view *from, const dwk_spot *spot)
{
    const uint32_t across = (uint32_t)spot->x * from->per_unit, down = (uint32_t)spot->y * from->per_unit;
    /* Time runs askew, or all LEDs would pause together as it crossed from cell to cell. */
    return (point){(across - from->moved_x) >> 4, (down - from->moved_y) >> 4,
                   from->period + (uint32_t)((int32_t)(across + down) >> 5)};
}

DWK_INLINE uint16_t position_of(const view *from, uint32_t value)
{
    return (uint16_t)dwk_saturate(((int32_t)value * from->contrast + from->base) >> 8);
}

/* These leave each LED's position in the palette in its `r`. */
DWK_NOINLINE static void sample(view *from, const dwk_spot *spot, dwk_color *out, const dwk_color *end)
{
    do {
        const point at = point_of(from, spot++);
        out->r = position_of(from, dwk_noise_inline(&from->noise, at.x, at.y, at.z));
    } while (++out != end);
}

DWK_NOINLINE static void sample_with_detail(view *from, const params *p, const dwk_spot *spot, dwk_color *out,
                                            const dwk_color *end)
{
    dwk_noise fine;
    dwk_noise_init(&fine, p->seed + 1);
    do {
        const point at = point_of(from, spot++);
        const uint32_t value = dwk_noise_at(&from->noise, at.x, at.y, at.z);
        out->r = position_of(
            from, dwk_lerp(value, dwk_noise_at(&fine, 3 * at.x, 3 * at.y, 2 * at.z), p->detail / 2));
    } while (++out != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    view from;
    dwk_noise_init(&from.noise, p->seed);
    from.per_unit = (UINT32_C(1) << 20) / dwk_max((uint32_t)p->size, 1);
    from.moved_x = p->period * (uint32_t)(p->drift_x / 4096);
    from.moved_y = p->period * (uint32_t)(p->drift_y / 4096);
    from.period = p->period;
    from.contrast = p->contrast / 256;
    from.base = (256 - from.contrast) * 32768;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    if (p->detail == 0) {
        sample(&from, spots, out, out + span->count);
    } else {
        sample_with_detail(&from, p, spots, out, out + span->count);
    }
    dwk_palette_run(dwk_data(layer, p->palette), out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(noise, params, "Soft patches that change and drift, like clouds.",
                  .traits = DWK_EFFECT_FILLS, .paint = paint);
