#include "effects/common.h"

#define PARAMS(P)                                                                                           \
    P(PALETTE, palette, "rainbow", "The colours along the shape.")                                          \
    P(FIELD, shape, "linear", NULL)                                                                         \
    P(NUMBER, count, "1", "How many times the palette fits along the shape; 0 gives every LED one colour.") \
    P(NUMBER, offset, "0", "Where in the palette the shape starts.")                                        \
    P(PERIOD, period, "0", "The time in which the colours come round again.")                               \
    P(CHOICE, edge, "auto|repeat|mirror|clamp",                                                             \
      "What lies past the palette's ends; `auto` repeats a palette whose ends match, and mirrors any "      \
      "other.")
DWK_PARAMS(params, PARAMS);

enum {
    AUTO,
    REPEAT,
    MIRROR,
    CLAMP
};

static bool ends_match(const dwk_palette *palette)
{
    dwk_color first, last;
    dwk_palette_color(palette, 0, &first);
    dwk_palette_color(palette, DWK_FULL, &last);
    return first.r == last.r && first.g == last.g && first.b == last.b && first.a == last.a;
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    const uint32_t edge = p->edge != AUTO ? p->edge : ends_match(palette) ? REPEAT : MIRROR;
    const int32_t start = p->offset - (int32_t)((p->period & DWK_FULL) << (edge == MIRROR));
    /* With no spread, one look-up serves all. */
    const uint32_t count = p->count != 0 ? span->count : 1;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t at = start + dwk_along_times(field[i], p->count);
        const uint32_t position = edge == REPEAT   ? (uint32_t)at
                                  : edge == MIRROR ? (uint32_t)at ^ (0U - ((uint32_t)at >> 16 & 1U))
                                                   : dwk_saturate(at);
        dwk_palette_color(palette, position, &out[i]);
    }
    dwk_fill(out + count, span->count - count, out);
    return true;
}

DWK_DEFINE_EFFECT(gradient, params, "A palette laid along a line, circle, turn or spiral; still or moving.",
                  .traits = DWK_EFFECT_FILLS, .paint = paint);
