/* What switches and sequences share: showing several parts at once while one gives way to another.
 *
 * The parts divide the range 0 to DWK_FULL between them. In a fade, a part's share is its weight on
 * every LED; in a wipe, it is the stretch of the field that the part holds. Shares only ever slide,
 * so nothing jumps however often a transition is interrupted, and no picture has to be kept. */
#ifndef DWK_ENGINE_MIXER_H
#define DWK_ENGINE_MIXER_H

#include "engine/nodes/nodes.h"

typedef struct dwk_share {
    uint16_t low, high;
} dwk_share;

typedef struct dwk_slot {
    uint64_t time_ms; /* the part's own clock */
    dwk_share now;
    dwk_share from; /* when the transition began */
} dwk_slot;

typedef struct dwk_mixer {
    uint32_t current;
    uint32_t shaped_by; /* the part whose transition's shape is in use */
    uint32_t since_ms;  /* that `current` was chosen */
    uint32_t reserved;
    dwk_slot slots[];
} dwk_mixer;

/* The node's parts, and how many have a layer. */
const dwk_mixer_part *dwk_mixer_parts(const dwk_layer *layer, uint32_t *count);

bool dwk_mixer_paint(dwk_layer *layer, const dwk_span *span, dwk_color *out);

extern const dwk_operator dwk_mixer_operator;
extern const uint8_t dwk_mixer_kinds[];

#endif
