#include "engine/inspect.h"

#include "engine/nodes/nodes.h"

/* A one-shot is compiled once for each run that may be under way, and a node's number is that of its first
 * copy. Both functions go down from `layer` to every copy of the node `offset` after its own, to at most
 * DWK_MAX_DEPTH. */

/* The child that holds the node, which is not `layer` itself, and the node's offset from that. NULL if the
 * node is not laid out now. */
static dwk_layer *holder_of(const dwk_layer *layer, uint32_t *offset)
{
    for (dwk_layer *child = (dwk_layer *)layer + 1; child != layer + layer->size; child += child->size) {
        const uint32_t within = child->node->size != 0 ? *offset - (uint32_t)(child->node - layer->node) : 0;
        if (within < child->node->size) {
            *offset = within;
            return child;
        }
    }
    return NULL;
}

static dwk_layer *next_copy(const dwk_layer *layer, dwk_layer *child)
{
    dwk_layer *next = child + child->size;
    const bool is_copy = layer->effect == &dwk_effect_op_trigger && child >= layer + layer->layers &&
                         next != layer + layer->size && next->node->size == child->node->size;
    return is_copy ? next : NULL;
}

static void hide(dwk_layer *layer, uint32_t offset, bool hidden)
{
    if (offset != 0) {
        for (dwk_layer *child = holder_of(layer, &offset); child != NULL; child = next_copy(layer, child)) {
            hide(child, offset, hidden);
        }
    } else if (((layer->flags & DWK_LAYER_HIDDEN) != 0) != hidden) {
        layer->flags ^= DWK_LAYER_HIDDEN;
        layer->scene->still_ms = 0;
        layer->scene->motion = DWK_DIRT_ALL;
    }
}

/* A stopped layer's descendants keep their flags, so every ancestor counts. */
static bool is_active(const dwk_layer *layer, uint32_t offset)
{
    const bool is_on = (layer->flags & DWK_LAYER_ACTIVE) != 0 && layer->opacity != 0;
    if (!is_on || offset == 0) {
        return is_on;
    }
    dwk_layer *child = holder_of(layer, &offset);
    while (child != NULL && !is_active(child, offset)) {
        child = next_copy(layer, child);
    }
    return child != NULL;
}

void dwk_inspect_hide(dwk_scene *scene, uint32_t node, bool hidden)
{
    hide(scene->layers, node, hidden);
}

bool dwk_inspect_is_active(const dwk_scene *scene, uint32_t node)
{
    return is_active(scene->layers, node);
}
