#include "effects/common.h"

#define PARAMS(P)                                                                      \
    P(PALETTE, palette, "white", "The colours along the shape.")                       \
    P(FIELD, shape, "linear", NULL)                                                    \
    P(CHOICE, form, "sine|triangle|saw|square", "The profile of a crest.")             \
    P(NUMBER, count, "1", "Crests along the shape; 0 makes every LED pulse together.") \
    P(UNIT, width, "1", "How much of the way from crest to crest is lit.")             \
    P(NUMBER, offset, "0", "Moves the crests, by this much of the way to the next.")   \
    P(PERIOD, period, "2s", "The time from one crest to the next.")
DWK_PARAMS(params, PARAMS);

enum {
    SINE,
    TRIANGLE,
    SAW,
    SQUARE
};

/* The coverage at the unit `t` of a sine crest's rise: 65535 sin^4(pi t / 2), in straight lines. */
DWK_INLINE uint32_t sine_crest(uint32_t t)
{
    static const uint16_t points[] = {
        0,     0,     0,     2,     6,     15,    30,    56,    95,    151,   228,   332,   465,
        634,   844,   1099,  1406,  1767,  2190,  2678,  3236,  3868,  4578,  5369,  6244,  7204,
        8252,  9389,  10615, 11928, 13329, 14815, 16384, 18031, 19753, 21544, 23400, 25313, 27276,
        29282, 31323, 33389, 35471, 37560, 39645, 41717, 43765, 45778, 47746, 49658, 51503, 53273,
        54956, 56543, 58025, 59394, 60641, 61760, 62743, 63586, 64282, 64828, 65220, 65456, 65535};
    const uint16_t *point = &points[t >> 10];
    return point[0] + (((uint32_t)(point[1] - point[0]) * (t % 1024 + 1)) >> 10);
}

DWK_INLINE uint32_t coverage_at(uint32_t form, uint32_t t)
{
    return form == SINE       ? sine_crest(dwk_triangle(t))
           : form == SAW      ? dwk_perceived(DWK_FULL - t)
           : form == TRIANGLE ? dwk_perceived(dwk_triangle(t))
                              : DWK_FULL;
}

typedef struct crests {
    uint32_t start, form;
    uint32_t lit, per_phase; /* the phases below `lit` are a crest, and this stretches them to a unit */
    int32_t count;
    dwk_ink ink;
} crests;

DWK_NOINLINE static void draw_crests(const crests *wave, const int16_t *field, dwk_color *led,
                                     const dwk_color *end)
{
    do {
        const int16_t place = *field++;
        const uint32_t phase = (uint16_t)(wave->start - (uint32_t)dwk_along_times(place, wave->count));
        if (phase < wave->lit) {
            dwk_draw(&wave->ink, dwk_saturate(dwk_along(place)),
                     coverage_at(wave->form, (phase * wave->per_phase) >> 16), led);
        }
    } while (++led != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    crests wave;
    wave.start = p->period + (uint32_t)p->offset;
    wave.lit = p->width + (p->width != 0 && p->form == SQUARE); /* the others end dark */
    wave.form = p->form;
    wave.count = p->count;
    dwk_ratio width;
    dwk_ratio_init(&width, p->width);
    wave.per_phase = width.inverse;
    dwk_ink_init(&wave.ink, layer, p->palette);
    draw_crests(&wave, dwk_field_of(layer, p->shape, span), out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(wave, params, "Bands of light that travel along a shape, with nothing between them.",
                  .traits = DWK_EFFECT_OVERLAYS, .paint = paint);
