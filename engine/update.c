/* The update pass: it works out each layer's parameters and state, and when they next change. */
#include "engine/graph.h"

const void *dwk_params(const dwk_layer *layer)
{
    return layer->params;
}

void *dwk_state(const dwk_layer *layer)
{
    return layer->state;
}

dwk_layer *dwk_layer_of(const dwk_scene *scene, uint32_t node)
{
    dwk_layer *layer = scene->layers;
    const dwk_layer *end = layer + layer->size;
    const dwk_node *wanted = layer->node + node;
    while (layer != end && layer->node != wanted) {
        const bool holds_it = (uintptr_t)wanted - (uintptr_t)layer->node < layer->node->size * sizeof *wanted;
        layer += holds_it ? 1 : layer->size;
    }
    return layer != end ? layer : NULL;
}

const void *dwk_data(const dwk_layer *layer, dwk_handle handle)
{
    const dwk_scene *scene = layer->scene;
    return handle % 2 != 0 ? dwk_layer_of(scene, handle / 2)->state
                           : (const void *)((const uint8_t *)scene->image + handle);
}

const dwk_press *dwk_presses(const dwk_layer *layer, uint32_t *count)
{
    *count = layer->scene->press_count;
    return layer->scene->presses;
}

dwk_signal *dwk_signal_of(const dwk_layer *layer, uint32_t signal)
{
    const dwk_scene *scene = layer->scene;
    const uint32_t index =
        signal % 2 != 0 || signal == DWK_SIGNAL_KEY ? (signal + 1) / 2 : scene->input_count + signal / 2;
    return &scene->signals[index <= (uint32_t)scene->input_count + scene->event_count ? index : 0];
}

void dwk_changes_in(dwk_layer *layer, uint32_t ms)
{
    layer->scene->still_ms = dwk_min(layer->scene->still_ms, dwk_max(ms, 1));
    layer->scene->motion = DWK_DIRT_ALL;
}

void dwk_wake_in(dwk_layer *layer, uint32_t ms)
{
    layer->scene->wake_ms = dwk_min(layer->scene->wake_ms, dwk_max(ms, 1));
}

void dwk_turns_in(dwk_layer *layer, uint32_t ms)
{
    dwk_changes_in(layer, ms);
    if ((layer->flags & DWK_LAYER_REMEMBERS) != 0) {
        dwk_wake_in(layer, ms);
    }
}

void dwk_yield(dwk_layer *value, uint32_t word, int32_t result)
{
    dwk_layer *parent = value->parent;
    const uint32_t target = value->node->target;
    result = dwk_param_limit(value->kind, result);
    if (target == DWK_TARGET_OPACITY) {
        parent->opacity = (uint16_t)result;
    } else if (target == DWK_TARGET_WHEN) {
        parent->flags =
            (uint8_t)(result != 0 ? parent->flags & ~DWK_LAYER_OFF : parent->flags | DWK_LAYER_OFF);
    } else if (target != DWK_TARGET_NONE && word < dwk_param_words(value->kind)) {
        /* A layer whose parameters are set by values has them in memory. */
        int32_t *param = (int32_t *)parent->params + target + word;
        if (*param != result) {
            *param = result;
            parent->flags |= DWK_LAYER_CHANGED;
        }
    }
}

void dwk_yield_color(dwk_layer *value, dwk_color color)
{
    dwk_yield(value, 0, (int32_t)(color.r | (uint32_t)color.g << 16));
    dwk_yield(value, 1, (int32_t)(color.b | (uint32_t)color.a << 16));
}

DWK_INLINE bool is_needed(const dwk_layer *layer)
{
    return (layer->flags & DWK_LAYER_OFF) == 0 &&
           (layer->opacity != 0 || (layer->flags & DWK_LAYER_REMEMBERS) != 0);
}

/* Updates the values that set `when` and the opacity, and returns the next. `own` is the layer's step. */
DWK_NOINLINE static dwk_layer *update_gates(dwk_layer *layer, const dwk_step *step, const dwk_step *own)
{
    dwk_layer *value = layer + 1;
    const dwk_layer *end = layer + layer->layers;
    if (value->node->target == DWK_TARGET_WHEN) {
        dwk_update_layer(value, step);
        value += value->size;
    }
    if (value != end && value->node->target == DWK_TARGET_OPACITY && (layer->flags & DWK_LAYER_OFF) == 0) {
        dwk_update_layer(value, own);
        value += value->size;
    }
    return value;
}

void dwk_update_layer(dwk_layer *layer, const dwk_step *step)
{
    dwk_step first;
    const dwk_step *own = step;
    if (step->is_first || (layer->flags & DWK_LAYER_ACTIVE) == 0) {
        first.time_ms = step->time_ms;
        first.elapsed_ms = 0;
        first.is_first = first.has_moved = true;
        own = &first;
    }
    dwk_layer *value = layer + 1;
    if (layer->layers != 1 && value->node->target >= DWK_TARGET_WHEN) {
        value = update_gates(layer, step, own);
    }
    dwk_stop_layer(layer);
    if (!is_needed(layer)) {
        return;
    }
    const dwk_effect *effect = layer->effect;
    if (own != step && (effect->internal == NULL || !effect->internal->takes_turns)) {
        dwk_zero(layer->state, effect->state_bytes + effect->led_bytes * layer->scene->canvas.count);
    }
    const uint32_t still_ms = layer->scene->still_ms;
    for (; value != layer + layer->layers; value += value->size) {
        dwk_update_layer(value, own);
    }
    if (effect->update != NULL) {
        effect->update(layer, own);
    } else if (layer->layers != layer->size) {
        dwk_update_layers(layer, own);
    }
    layer->flags = (uint8_t)((layer->flags | DWK_LAYER_ACTIVE) & ~DWK_LAYER_CHANGED);
    if (layer->opacity == 0) {
        layer->scene->still_ms = still_ms; /* it runs only to keep its memory */
    }
}

void dwk_update_layers(dwk_layer *layer, const dwk_step *step)
{
    dwk_scene *scene = layer->scene;
    const uint32_t around_ms = scene->still_ms;
    DWK_EACH_LAYER (child, layer) {
        const uint32_t below_ms = scene->still_ms;
        scene->still_ms = around_ms;
        dwk_update_layer(child, step);
        /* Movement under a layer that hides it needs no new frame. */
        if (layer->role != DWK_ROLE_SOURCE || !dwk_hides_below(child)) {
            scene->still_ms = dwk_min(scene->still_ms, below_ms);
        }
    }
}
