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

static uint32_t profile(uint32_t form, uint32_t t)
{
    switch (form) {
    case SINE:
        return dwk_saturate(32768 - dwk_sine(t + DWK_QUARTER_TURN));
    case TRIANGLE:
        return dwk_triangle(t);
    case SAW:
        return DWK_FULL - t;
    default:
        return DWK_FULL;
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    dwk_ratio width;
    dwk_ratio_init(&width, p->width);
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t phase =
            (p->period + (uint32_t)(p->offset - dwk_along_times(field[i], p->count))) & DWK_FULL;
        const uint32_t level =
            phase > p->width || p->width == 0 ? 0 : profile(p->form, dwk_ratio_of(&width, phase));
        dwk_palette_faded(palette, dwk_saturate(dwk_along(field[i])), dwk_perceived(level), &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(wave, params, "Bands of light that travel along a shape, with nothing between them.",
                  .paint = paint);
