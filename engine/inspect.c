#include "engine/inspect.h"

#include "engine/graph.h"

void dwk_inspect_hide(dwk_scene *scene, uint32_t node, bool hidden)
{
    if (node < scene->layers->size) {
        dwk_layer *layer = &scene->layers[node];
        layer->flags = (uint8_t)(hidden ? layer->flags | DWK_LAYER_HIDDEN : layer->flags & ~DWK_LAYER_HIDDEN);
        scene->still_ms = 0;
    }
}

bool dwk_inspect_is_active(const dwk_scene *scene, uint32_t node)
{
    /* A stopped layer's descendants keep their flags, so every ancestor counts. */
    bool is_active = node < scene->layers->size;
    for (uint32_t i = 0; is_active && i <= node;) {
        const dwk_layer *layer = &scene->layers[i];
        const bool is_ancestor = node < i + layer->size;
        is_active = !is_ancestor || ((layer->flags & DWK_LAYER_ACTIVE) != 0 && layer->opacity != 0);
        i += is_ancestor ? 1U : layer->size;
    }
    return is_active;
}
