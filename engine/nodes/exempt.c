/* The wrapper around a whole show that has layers exempt from master brightness. It paints the show a
 * second time with those layers red and all others black, so that states, masks and covering all count. */
#include "engine/nodes/nodes.h"

static void probe(dwk_layer *layer, const dwk_paint_context *context, dwk_color *below)
{
    const dwk_layer *root = layer->scene->layers; /* whose blend mode is normal */
    const bool is_exempt = (layer->node->flags & DWK_NODE_EXEMPT) != 0;
    const bool is_mixed = !is_exempt && (layer->node->flags & DWK_NODE_HOLDS_EXEMPT) != 0;
    dwk_paint_context inner = *context;
    inner.probe = is_mixed ? probe : NULL;
    if ((!is_exempt && !is_mixed && layer->kernel != root->kernel) || !dwk_paint_source(layer, &inner)) {
        return;
    }
    for (uint32_t i = 0; i < context->span.count && !is_mixed; i++) {
        context->scratch[i].r = is_exempt ? context->scratch[i].a : 0;
    }
    root->kernel(below, context->scratch, context->span.count, dwk_mul(layer->opacity, context->opacity));
}

static bool shows_exempt(const dwk_layer *layer)
{
    bool is_shown = (layer->node->flags & DWK_NODE_EXEMPT) != 0;
    for (uint32_t at = layer->layers; at != layer->size && (layer->node->flags & DWK_NODE_HOLDS_EXEMPT) != 0;
         at += layer[at].size) {
        is_shown = is_shown || (dwk_is_shown(&layer[at]) && shows_exempt(&layer[at]));
    }
    return is_shown;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    dwk_scene *scene = layer->scene;
    bool moves = false;
    DWK_EACH_LAYER (child, layer) {
        const uint32_t others_ms = scene->still_ms;
        scene->still_ms = DWK_NEVER;
        dwk_update_layer(child, step);
        moves |= scene->still_ms != DWK_NEVER &&
                 (child->node->flags & (DWK_NODE_EXEMPT | DWK_NODE_HOLDS_EXEMPT)) != 0;
        scene->still_ms = dwk_min(scene->still_ms, others_ms);
    }
    scene->has_live_exempt = moves || shows_exempt(layer);
}

DWK_NOINLINE static bool has_any(const uint16_t *exempt, uint32_t count)
{
    while (count != 0 && exempt[count - 1] == 0) {
        count--;
    }
    return count != 0;
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    dwk_paint_through(layer, span, below);
    dwk_color *marks = ((const dwk_paint_context *)span)->scratch;
    const dwk_paint_context context = {*span, marks + span->count, NULL, DWK_FULL, probe};
    const bool is_shown = shows_exempt(layer);
    uint16_t *exempt = (uint16_t *)layer->state + span->first;
    const uint32_t count = is_shown || has_any(exempt, span->count) ? span->count : 0;
    if (count != 0) {
        dwk_clear(marks, count);
    }
    if (is_shown) {
        dwk_paint_through(layer, &context.span, marks);
    }
    uint32_t changed = 0, any = 0;
    for (uint32_t i = count; i-- != 0;) {
        changed = 2 * changed + (exempt[i] != marks[i].r);
        any |= exempt[i] = marks[i].r;
    }
    dwk_note_changes(layer->scene, span, changed);
    if (any != 0 || (span->first == 0 && layer->scene->work == DWK_DIRT_ALL)) {
        layer->scene->canvas.exempt = any != 0 ? layer->state : NULL;
    }
    return true;
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER, .scratch = 1};
static const uint8_t kinds[] = {DWK_PARAM_END};

const dwk_effect dwk_effect_op_exempt = {.name = "op_exempt",
                                         .kinds = kinds,
                                         .led_bytes = sizeof(uint16_t),
                                         .update = update,
                                         .paint = paint,
                                         .internal = &wrapper};
