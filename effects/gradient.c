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

typedef struct ending {
    uint32_t edge;      /* the one in use */
    dwk_handle palette; /* that it was chosen for */
} ending;

static void update(dwk_layer *layer, const dwk_step *step)
{
    const params *p = layer->params;
    ending *state = layer->state;
    if (!step->is_first && p->palette == state->palette && p->palette % 2 == 0) {
        return; /* a palette that is a table keeps its ends */
    }
    dwk_color first, last;
    dwk_palette_color(dwk_data(layer, p->palette), 0, &first);
    dwk_palette_color(dwk_data(layer, p->palette), DWK_FULL, &last);
    const bool ends_match = dwk_is_same_color(&first, &last);
    *state = (ending){p->edge != AUTO ? p->edge : ends_match ? REPEAT : MIRROR, p->palette};
}

/* Leaves each LED's position in the palette in its `r`. */
DWK_NOINLINE static void find_positions(const int16_t *field, dwk_color *out, const dwk_color *end,
                                        const params *p, uint32_t edge)
{
    const int32_t start = p->offset - (int32_t)((p->period & DWK_FULL) << (edge == MIRROR)), count = p->count;
    if (edge == REPEAT) {
        do {
            out->r = (uint16_t)(start + dwk_along_times(*field++, count));
        } while (++out != end);
    } else if (edge == MIRROR) {
        do {
            out->r = (uint16_t)dwk_triangle((uint32_t)(start + dwk_along_times(*field++, count)) >> 1);
        } while (++out != end);
    } else {
        do {
            out->r = (uint16_t)dwk_saturate(start + dwk_along_times(*field++, count));
        } while (++out != end);
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    find_positions(dwk_field_of(layer, p->shape, span), out, out + span->count, p,
                   ((const ending *)layer->state)->edge);
    dwk_palette_run(dwk_data(layer, p->palette), out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(gradient, params, "A palette laid along a line, circle, turn or spiral; still or moving.",
                  .traits = DWK_EFFECT_FILLS, .state_bytes = sizeof(ending), .update = update,
                  .paint = paint);
