/* Lights that run along a shape. */
#include "effects/common.h"

#define COMET_PARAMS(P)                                                                                     \
    P(PALETTE, palette, "white", "The colours, from the head to the end of the tail.")                      \
    P(FIELD, shape, "linear", NULL)                                                                         \
    P(NUMBER, count, "1", "How many there are along the shape; a negative number runs them the other way.") \
    P(UNIT, tail, "0.4", "A tail's length, as a part of the way to the next comet.")                        \
    P(PERIOD, period, "2s", "The time from one comet to the next.")                                         \
    P(GRAIN, grain, NULL, NULL)
DWK_PARAMS(comet, COMET_PARAMS);

static bool paint_comet(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const comet *p = layer->params;
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    dwk_trail trail;
    dwk_trail_init(&trail, layer, p->palette, p->tail,
                   dwk_min((p->grain * (dwk_abs(p->count) >> 8)) >> 8, DWK_FULL / 2));
    const dwk_color *end = out + span->count;
    do {
        dwk_draw_trail(&trail, p->period - (uint32_t)dwk_along_times(*field++, p->count), out);
    } while (++out != end);
    return true;
}

DWK_DEFINE_EFFECT(comet, comet, "A bright head with a fading tail, lap after lap.",
                  .traits = DWK_EFFECT_OVERLAYS, .paint = paint_comet);

#define SCANNER_PARAMS(P)                                                            \
    P(PALETTE, palette, "red", "The colours, from the head to the end of the tail.") \
    P(FIELD, shape, "linear", NULL)                                                  \
    P(UNIT, tail, "0.5", "The tail's length, as a part of the shape.")               \
    P(PERIOD, period, "2s", "The time there and back.")                              \
    P(GRAIN, grain, NULL, NULL)
DWK_PARAMS(scanner, SCANNER_PARAMS);

static bool paint_scanner(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const scanner *p = layer->params;
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    dwk_trail trail;
    dwk_trail_init(&trail, layer, p->palette, p->tail / 2, p->grain / 2);
    for (uint32_t i = 0; i < span->count; i++) {
        /* The head passes each LED twice a lap. */
        const uint32_t passes = dwk_saturate(dwk_along(field[i])) / 2;
        const uint16_t forth = (uint16_t)(p->period - passes), back = (uint16_t)(p->period + passes);
        uint32_t place;
        const uint32_t fallen = dwk_trail_fall(&trail, forth, &place);
        dwk_draw_trail(&trail, dwk_trail_fall(&trail, back, &place) <= fallen ? back : forth, &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(scanner, scanner, "A head with a tail that sweeps to and fro.",
                  .traits = DWK_EFFECT_OVERLAYS, .paint = paint_scanner);

#define SPINNER_PARAMS(P)                                                                   \
    P(PALETTE, palette, "white", "The colours along the shape.")                            \
    P(FIELD, shape, "angular", NULL)                                                        \
    P(UNIT, shortest, "0.1", "The arc at its shortest, as a part of the shape.")            \
    P(UNIT, longest, "0.6", "The arc at its longest.")                                      \
    P(PERIOD, period, "2.4s", "The time in which it grows and shrinks, going round twice.") \
    P(GRAIN, grain, NULL, NULL)
DWK_PARAMS(spinner, SPINNER_PARAMS);

static bool paint_spinner(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const spinner *p = layer->params;
    dwk_ink ink;
    dwk_ink_init(&ink, layer, p->palette);
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    const uint32_t length = dwk_lerp(p->shortest, p->longest, dwk_smooth(dwk_triangle(p->period)));
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t place = (uint32_t)dwk_along(field[i]) & DWK_FULL;
        const uint32_t offset = dwk_triangle(place - 2 * p->period) / 2;
        const uint32_t inside = dwk_overlap((int32_t)offset, length, p->grain);
        dwk_draw(&ink, place, dwk_perceived(inside), &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(spinner, spinner, "A busy sign: an arc that grows and shrinks as it goes round.",
                  .traits = DWK_EFFECT_OVERLAYS, .paint = paint_spinner);
