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

/* The state is the edge in use. */
static void update(dwk_layer *layer, const dwk_step *step)
{
    const params *p = layer->params;
    if (!step->is_first && p->palette % 2 == 0) {
        return; /* a palette that is a table keeps its ends */
    }
    dwk_color_words first, last;
    dwk_palette_color(dwk_data(layer, p->palette), 0, &first.color);
    dwk_palette_color(dwk_data(layer, p->palette), DWK_FULL, &last.color);
    const bool ends_match = first.words[0] == last.words[0] && first.words[1] == last.words[1];
    *(uint8_t *)layer->state = (uint8_t)(p->edge != AUTO ? p->edge : ends_match ? REPEAT : MIRROR);
}

/* Leaves each LED's position in the palette in its `r`. */
DWK_APART static void find_positions(const int16_t *field, dwk_color *out, const dwk_color *end,
                                     const params *p, uint32_t edge)
{
    const int32_t start = p->offset - (int32_t)((p->period & DWK_FULL) << (edge == MIRROR)), count = p->count;
    if (edge == REPEAT) {
        do {
            out->r = (uint16_t)(start + dwk_along_times(*field++, count));
        } while (++out != end);
        return;
    }
    do {
        const int32_t at = start + dwk_along_times(*field++, count);
        out->r = (uint16_t)(edge == MIRROR ? dwk_triangle((uint32_t)at >> 1) : dwk_saturate(at));
    } while (++out != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    /* With no spread, one look-up serves all. */
    dwk_color *end = out + (p->count != 0 ? span->count : 1);
    find_positions(dwk_field_of(layer, p->shape, span), out, end, p, *(const uint8_t *)layer->state);
    dwk_color *color = out;
    do {
        dwk_palette_color(palette, color->r, color);
    } while (++color != end);
    dwk_fill(end, (uint32_t)(out + span->count - end), out);
    return true;
}

DWK_DEFINE_EFFECT(gradient, params, "A palette laid along a line, circle, turn or spiral; still or moving.",
                  .traits = DWK_EFFECT_FILLS, .state_bytes = 1, .update = update, .paint = paint);
