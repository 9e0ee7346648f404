/* Groups, and the capture: a group that keeps its whole picture, for filters that look around or back. */
#include "engine/nodes/nodes.h"

static const uint8_t no_kinds[] = {DWK_PARAM_END};

const dwk_effect dwk_effect_op_group = {
    .name = "op_group", .kinds = no_kinds, .traits = DWK_EFFECT_EVEN, .paint = dwk_paint_group};

/* A capture's state is a colour an LED, and then this. */
static bool *is_settled_of(const dwk_layer *capture)
{
    return (bool *)((dwk_color *)capture->state + capture->scene->canvas.count);
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    dwk_update_layers(layer, step);
    *is_settled_of(layer) = dwk_is_settled(layer);
    layer->flags |= DWK_LAYER_STALE;
    layer->scene->motion = DWK_DIRT_ALL; /* a filter may spread one LED's change */
}

static const dwk_color *picture_of(dwk_layer *capture, dwk_color *scratch)
{
    if ((capture->flags & DWK_LAYER_STALE) != 0) {
        capture->flags &= (uint8_t)~DWK_LAYER_STALE;
        dwk_paint_all(capture, scratch, 0, capture->state);
    }
    return capture->state;
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_paint_context *context = (const dwk_paint_context *)span;
    if (context->probe != NULL) {
        return dwk_paint_group(layer, span, out);
    }
    const dwk_color *picture = picture_of(layer, context->scratch) + span->first;
    for (uint32_t i = 0; i < span->count; i++) {
        out[i] = picture[i];
    }
    return true;
}

const dwk_color *dwk_backdrop(const dwk_layer *layer, dwk_handle handle, bool *is_settled)
{
    dwk_layer *capture = dwk_layer_of(layer->scene, handle / 2);
    *is_settled = *is_settled_of(capture);
    return picture_of(capture, layer->scene->scratch);
}

static const dwk_operator capture = {.role = DWK_ROLE_SOURCE, .provides = DWK_PARAM_BACKDROP};

const dwk_effect dwk_effect_op_capture = {.name = "op_capture",
                                          .kinds = no_kinds,
                                          .state_bytes = 8,
                                          .led_bytes = sizeof(dwk_color),
                                          .update = update,
                                          .paint = paint,
                                          .internal = &capture};
