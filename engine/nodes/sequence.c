/* A sequence shows its parts one after another. Which, and how far in, follows from the time alone. */
#include "engine/nodes/mixer.h"

static void update(dwk_layer *layer, const dwk_step *step)
{
    dwk_mixer *mixer = layer->state;
    uint32_t count;
    const dwk_mixer_part *parts = dwk_mixer_parts(layer, &count);
    if (count == 0) {
        return;
    }
    const bool loops = ((const dwk_mixer_params *)layer->params)->choice != 0;
    uint64_t into_ms = step->time_ms;
    if (loops) {
        uint32_t total_ms = 0, remainder_ms;
        for (uint32_t i = 0; i < count; i++) {
            total_ms += parts[i].duration_ms;
        }
        dwk_divide(step->time_ms, dwk_max(dwk_min(total_ms, DWK_MAX_MS), 1), &remainder_ms);
        into_ms = remainder_ms;
    }
    uint32_t current = 0;
    while (current + 1 < count && into_ms >= parts[current].duration_ms) {
        into_ms -= parts[current++].duration_ms;
    }
    const dwk_mixer_part *part = &parts[current];
    const uint32_t before = (current == 0 ? count : current) - 1;
    const bool is_fading = into_ms < part->fade_ms && into_ms != step->time_ms && before != current;
    const uint16_t edge = is_fading ? (uint16_t)dwk_fraction((uint32_t)into_ms, part->fade_ms) : DWK_FULL;
    mixer->shaped_by = current;

    uint32_t i = 0;
    DWK_EACH_LAYER (child, layer) {
        dwk_share *share = &mixer->slots[i].now;
        const bool is_current = i == current;
        const bool is_showing = is_current || (is_fading && i == before);
        *share = (dwk_share){is_current ? 0 : edge, is_showing && !is_current ? DWK_FULL : edge};
        dwk_step inner = *step;
        inner.time_ms = into_ms + (is_current ? 0 : parts[before].duration_ms);
        if (!is_showing || inner.time_ms < step->elapsed_ms) {
            dwk_stop_layer(child);
        }
        if (is_showing) {
            dwk_update_layer(child, &inner);
        }
        i++;
    }
    if (is_fading) {
        dwk_changes_in(layer, 1);
    }
    if (into_ms < part->duration_ms) {
        dwk_turns_in(layer, part->duration_ms - (uint32_t)into_ms);
    }
}

const dwk_effect dwk_effect_op_sequence = {.name = "op_sequence",
                                           .kinds = dwk_mixer_kinds,
                                           .state_bytes = sizeof(dwk_mixer),
                                           .update = update,
                                           .paint = dwk_mixer_paint,
                                           .internal = &dwk_mixer_operator};
