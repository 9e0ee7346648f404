#include "effects/common.h"
#include "engine/offload/handover.h"

#define PARAMS(P)                                                                   \
    P(COLOR, color, "white", "The colour of the lit pixels.")                       \
    P(CHOICE, direction, "left|up", "The way that it moves.")                       \
    P(TIME, step, "100ms", "The time that it takes to move by one pixel.")          \
    P(COUNT, fixed_rows, "0", "Rows at the top that stay put while it moves left.") \
    P(BITMAP, bitmap, NULL, NULL)
DWK_PARAMS(params, PARAMS);

static void update(dwk_layer *layer, const dwk_step *step)
{
    const uint32_t step_ms = dwk_max(((const params *)layer->params)->step, 1);
    uint32_t into_ms;
    *(uint32_t *)layer->state = dwk_divide(step->time_ms, step_ms, &into_ms);
    dwk_changes_in(layer, step_ms - into_ms);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    uint32_t size;
    const void *table = dwk_table(layer->scene->image, p->bitmap, 1, &size);
    const dwk_scroll_bitmap *bitmap = dwk_scroll_check(table, size, layer->scene->canvas.count);
    if (bitmap == NULL) {
        return false;
    }
    const dwk_motion scroll = {.is_upward = p->direction, .fixed_rows = p->fixed_rows};
    const uint32_t steps = *(const uint32_t *)layer->state % dwk_scroll_length(bitmap, &scroll);
    for (uint32_t i = 0; i < span->count; i++) {
        const bool is_lit = dwk_scroll_is_lit(bitmap, &scroll, steps, bitmap->pixels[span->first + i]);
        out[i] = is_lit ? p->color : (dwk_color){0};
    }
    return true;
}

DWK_DEFINE_EFFECT(scroll, params, "Text or a one-bit picture that moves left or up, a whole pixel at a time.",
                  .state_bytes = sizeof(uint32_t), .update = update, .paint = paint);
