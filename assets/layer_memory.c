#include "assets/layer_memory.h"

#include "engine/nodes/nodes.h"

#include <stdlib.h>
#include <string.h>

typedef struct tally {
    const dwk_node *nodes;
    const char (*names)[sizeof dwk_effect_op_group.name];
    uint32_t *costs;
    dwk_layer_memory **written; /* for each node, the layer that the designer wrote it as, or NULL */
    uint32_t node_count, struct_bytes;
} tally;

static const dwk_effect *effect_of(const tally *in, uint32_t node)
{
    const dwk_effect *const *effect = dwk_all_effects;
    while (effect[1] != NULL &&
           memcmp((*effect)->name, in->names[in->nodes[node].effect], sizeof *in->names) != 0) {
        effect++;
    }
    return *effect;
}

static bool has_role(const dwk_effect *effect, dwk_role role)
{
    return effect->internal != NULL && effect->internal->role == role;
}

/* The layer that a node was made for, if that is not the one around it. */
static dwk_layer_memory *served_by(const tally *in, uint32_t node)
{
    const dwk_effect *effect = effect_of(in, node);
    const uint32_t end = node + in->nodes[node].size;
    if (in->written[node] != NULL || effect == &dwk_effect_op_exempt) {
        return in->written[node];
    }
    if (effect == &dwk_effect_op_capture) {
        return end < in->node_count ? served_by(in, end) : NULL; /* the filter above it */
    }
    dwk_layer_memory *served = NULL;
    for (uint32_t child = node + 1; child != end && has_role(effect, DWK_ROLE_WRAPPER);
         child += in->nodes[child].size) {
        dwk_layer_memory *inner = served_by(in, child);
        served = inner != NULL ? inner : served;
    }
    return served;
}

/* `first` is the same node in a one-shot's first copy, which alone is among the written layers. */
static void count(const tally *in, uint32_t node, uint32_t first, dwk_layer_memory *owner)
{
    dwk_layer_memory *served = served_by(in, first);
    owner = served != NULL ? served : owner;
    if (owner != NULL) {
        owner->bytes += in->struct_bytes + in->costs[node];
    }
    const bool has_copies = effect_of(in, node) == &dwk_effect_op_trigger;
    uint32_t copied = 0;
    for (uint32_t at = 1; at != in->nodes[node].size; at += in->nodes[node + at].size) {
        copied =
            copied == 0 && has_copies && !has_role(effect_of(in, node + at), DWK_ROLE_VALUE) ? at : copied;
        count(in, node + at, dwk_min(first + (copied != 0 ? copied : at), in->node_count - 1), owner);
    }
}

static int compare_sizes(const void *one, const void *other)
{
    const dwk_layer_memory *a = one, *b = other;
    return a->bytes != b->bytes ? (a->bytes < b->bytes) - (a->bytes > b->bytes)
                                : (a->layer > b->layer) - (a->layer < b->layer);
}

const dwk_layer_memory *dwk_memory_by_layer(dwk_load *load, const dwk_project *project,
                                            uint32_t pointer_bytes)
{
    dwk_layer_memory *list = dwk_alloc(load, project->layer_count + 1, sizeof *list);
    if (project->show.image == NULL) {
        return list;
    }
    const dwk_show_header *header = dwk_show_header_of(&project->show);
    tally in = {.struct_bytes = DWK_LAYER_BYTES + DWK_LAYER_POINTERS * pointer_bytes};
    uint32_t name_count;
    in.names = dwk_table(project->show.image, header->names, sizeof *in.names, &name_count);
    in.nodes = dwk_table(project->show.image, header->nodes, sizeof *in.nodes, &in.node_count);
    in.costs = dwk_alloc(load, in.node_count, sizeof *in.costs);
    in.written = dwk_alloc(load, in.node_count, sizeof(void *));
    dwk_needs needs;
    dwk_scene_measure(&project->show, project->show.image, &needs, in.costs);
    for (size_t i = 0; i < project->layer_count; i++) {
        list[i].layer = &project->layers[i];
        if (list[i].layer->node < in.node_count) {
            in.written[list[i].layer->node] = &list[i];
        }
    }
    count(&in, 0, 0, NULL);
    qsort(list, project->layer_count, sizeof *list, compare_sizes);
    return list;
}
