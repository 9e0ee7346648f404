/* An offload node plays in software what a chip may play by itself. At each update the show's root decides
 * which of them are handed over to the chips (root.c). Their movement then asks for no frames. */
#ifndef DWK_OFFLOAD_NODE_H
#define DWK_OFFLOAD_NODE_H

#include "engine/nodes/nodes.h"
#include "engine/offload/handover.h"

/* What their operator provides. No parameter is of this kind. */
#define DWK_PROVIDES_OFFLOAD UINT8_MAX

/* They all have these parameters. */
typedef struct dwk_offload_params {
    dwk_motion motion;
    dwk_color color;
    uint32_t opacity, brightness; /* in place of the node's own, so that 0 does not end the hand-over */
    uint32_t loudness;
    uint32_t table; /* a bitmap; or a threshold an LED, a byte each */
} dwk_offload_params;

/* Such a node's state starts with this, and any colours follow at DWK_OFFLOAD_NODE_BYTES. */
typedef struct dwk_offload_node {
    dwk_handover handover;
    uint32_t still_ms; /* when its picture next changes */
    uint32_t level;    /* the node's own */
    bool is_ready;     /* a chip that took over now would be in step */
    bool was_handed, is_handed;
} dwk_offload_node;

#define DWK_OFFLOAD_NODE_BYTES 80U
_Static_assert(sizeof(dwk_offload_node) <= DWK_OFFLOAD_NODE_BYTES, "stated memory");

extern const dwk_operator dwk_offload_operator;
extern const uint8_t dwk_offload_param_kinds[];

#define DWK_DEFINE_OFFLOAD_NODE(id, ...)                                          \
    const dwk_effect dwk_effect_op_##id = {.name = "op_" #id,                     \
                                           .kinds = dwk_offload_param_kinds,      \
                                           .state_bytes = DWK_OFFLOAD_NODE_BYTES, \
                                           .internal = &dwk_offload_operator,     \
                                           __VA_ARGS__}

/* Begins a node's update. It is then still, and ready. */
dwk_offload_node *dwk_offload_begin(dwk_layer *layer);

/* Updates its layers, and returns when they next change without asking for a frame then. */
uint32_t dwk_offload_update_layers(dwk_layer *layer, const dwk_step *step);

static inline dwk_color *dwk_offload_colors(const dwk_layer *layer)
{
    return (dwk_color *)(void *)((uint8_t *)layer->state + DWK_OFFLOAD_NODE_BYTES);
}

#endif
