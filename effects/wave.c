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

DWK_INLINE uint32_t profile(uint32_t form, uint32_t t)
{
    if (form == SINE) {
        return dwk_saturate(32768 - dwk_sine(t + DWK_QUARTER_TURN));
    }
    return form == SAW ? DWK_FULL - t : form == TRIANGLE ? dwk_triangle(t) : DWK_FULL;
}

/* Each LED's mark has its phase in place of its coverage, until now. */
DWK_APART static void shape_crests(const params *p, dwk_color *led, const dwk_color *end)
{
    dwk_ratio width;
    dwk_ratio_init(&width, p->width);
    const uint32_t lit = p->width + (p->width != 0);
    do {
        led->g = led->g < lit ? (uint16_t)dwk_perceived(profile(p->form, dwk_ratio_of(&width, led->g))) : 0;
    } while (++led != end);
}

DWK_APART static void find_phases(const params *p, const int16_t *field, dwk_color *led, const dwk_color *end)
{
    const uint32_t start = p->period + (uint32_t)p->offset;
    const int32_t count = p->count;
    do {
        const int16_t place = *field++;
        dwk_mark(led, dwk_saturate(dwk_along(place)), start - (uint32_t)dwk_along_times(place, count));
    } while (++led != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    find_phases(p, dwk_field_of(layer, p->shape, span), out, out + span->count);
    shape_crests(p, out, out + span->count);
    return dwk_color_marks(layer, p->palette, span, out);
}

DWK_DEFINE_EFFECT(wave, params, "Bands of light that travel along a shape, with nothing between them.",
                  .paint = paint);
