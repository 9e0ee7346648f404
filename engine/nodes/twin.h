/* A twin plays in software what a chip may play by itself. The show's root, `handover`, decides at each
 * update which twins are left to the chips; their movement then asks for no frames. */
#ifndef DWK_ENGINE_TWIN_H
#define DWK_ENGINE_TWIN_H

#include "engine/handover.h"
#include "engine/nodes/nodes.h"

/* What a twin's operator provides. No parameter is of this kind. */
#define DWK_PROVIDES_TWIN UINT8_MAX

/* All twins have these parameters. */
typedef struct dwk_twin_params {
    dwk_motion motion;
    dwk_color color;
    uint32_t opacity, brightness; /* in place of the node's own, so that 0 does not end the hand-over */
    uint32_t loudness;
    uint32_t table; /* a tape; or a threshold an LED, a byte each */
} dwk_twin_params;

/* A twin's state starts with this, and any colours follow at DWK_TWIN_BYTES. */
typedef struct dwk_twin {
    dwk_handover handover;
    uint32_t still_ms; /* when its picture next changes */
    uint32_t level;    /* the twin's own */
    bool is_ready;     /* a chip that took over now would be in step */
    bool was_handed, is_handed;
} dwk_twin;

#define DWK_TWIN_BYTES 80U
_Static_assert(sizeof(dwk_twin) <= DWK_TWIN_BYTES, "stated memory");

extern const dwk_operator dwk_twin_operator;
extern const uint8_t dwk_twin_kinds[];

#define DWK_DEFINE_TWIN(id, ...)                                           \
    const dwk_effect dwk_effect_op_##id = {.name = "op_" #id,              \
                                           .kinds = dwk_twin_kinds,        \
                                           .state_bytes = DWK_TWIN_BYTES,  \
                                           .internal = &dwk_twin_operator, \
                                           __VA_ARGS__}

/* Begins a twin's update. It is then still, and ready. */
dwk_twin *dwk_twin_begin(dwk_layer *layer);

/* Updates its layers, and returns when they next change without asking for a frame then. */
uint32_t dwk_twin_update_layers(dwk_layer *layer, const dwk_step *step);

static inline dwk_color *dwk_twin_colors(const dwk_layer *layer)
{
    return (dwk_color *)(void *)((uint8_t *)layer->state + DWK_TWIN_BYTES);
}

#endif
