/* A switch shows the state that its conditions choose, by way of outros, intros and transitions. */
#include "engine/nodes/mixer.h"

static uint32_t next_part(const dwk_mixer_part *parts, uint32_t current, uint32_t since_ms, uint32_t wanted)
{
    const dwk_mixer_part *part = &parts[current];
    const bool is_outro = part->outro == current;
    const bool is_over = part->duration_ms != 0 && since_ms >= part->duration_ms;
    if (part->state == parts[wanted].state) {
        return is_outro || is_over ? part->main : current;
    }
    const bool skips_outro = part->outro == DWK_NO_PART || parts[wanted].is_urgent;
    return skips_outro || (is_outro && is_over) ? wanted : part->outro;
}

/* The current part grows to fill the range, and pushes the others out at both ends. */
static void slide(dwk_mixer *mixer, uint32_t count, uint32_t fade_ms)
{
    const uint32_t t = dwk_fraction(mixer->since_ms, fade_ms);
    const uint32_t pushed_up = mixer->slots[mixer->current].from.high;
    for (uint32_t i = 0; i < count; i++) {
        dwk_slot *slot = &mixer->slots[i];
        const bool is_current = i == mixer->current;
        const uint32_t goal = slot->from.low >= pushed_up ? DWK_FULL : 0;
        slot->now.low = (uint16_t)dwk_lerp(slot->from.low, is_current ? 0 : goal, t);
        slot->now.high = (uint16_t)dwk_lerp(slot->from.high, is_current ? DWK_FULL : goal, t);
    }
}

/* Returns whether the part starts afresh. One that is still showing keeps its clock and its place. */
static bool enter(dwk_mixer *mixer, const dwk_mixer_part *parts, uint32_t count, uint32_t part)
{
    const dwk_share *held = &mixer->slots[mixer->current].now;
    if (held->high - held->low == DWK_FULL) {
        mixer->shaped_by = part;
    }
    for (uint32_t i = 0; i < count; i++) {
        mixer->slots[i].from = mixer->slots[i].now;
    }
    mixer->current = part;
    mixer->since_ms = 0;
    dwk_slot *slot = &mixer->slots[part];
    const bool is_fresh = slot->now.low >= slot->now.high;
    if (is_fresh) {
        *slot = (dwk_slot){0};
    }
    slide(mixer, count, parts[part].fade_ms);
    return is_fresh;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    dwk_mixer *mixer = layer->state;
    uint32_t count;
    const dwk_mixer_part *parts = dwk_mixer_parts(layer, &count);
    if (count == 0) {
        return;
    }
    const uint32_t wanted = dwk_min(((const dwk_mixer_params *)layer->params)->choice, count - 1);
    for (uint32_t i = 0; i < count; i++) {
        mixer->slots[i].time_ms += step->elapsed_ms;
        if (step->is_first) {
            mixer->slots[i] = (dwk_slot){.from.high = i == wanted ? DWK_FULL : 0};
            mixer->current = wanted;
        }
    }
    mixer->since_ms = dwk_min(mixer->since_ms + step->elapsed_ms, DWK_MAX_MS);
    slide(mixer, count, parts[mixer->current].fade_ms);
    const uint32_t next = dwk_min(next_part(parts, mixer->current, mixer->since_ms, wanted), count - 1);
    const bool is_fresh = next != mixer->current && enter(mixer, parts, count, next);

    const dwk_mixer_part *part = &parts[mixer->current];
    const dwk_share *from = &mixer->slots[mixer->current].from;
    const bool is_fading = mixer->since_ms < part->fade_ms && from->high - from->low != DWK_FULL;
    uint32_t i = 0;
    DWK_EACH_LAYER (child, layer) {
        const dwk_slot *slot = &mixer->slots[i];
        const bool is_current = i++ == mixer->current;
        const bool is_showing = is_current || (is_fading && slot->from.low < slot->from.high);
        if (!is_showing || (is_current && is_fresh)) {
            dwk_stop_layer(child);
        }
        if (is_showing) {
            dwk_step inner = *step;
            inner.time_ms = slot->time_ms;
            dwk_update_layer(child, &inner);
        }
    }
    if (is_fading) {
        dwk_changes_in(layer, 1);
    }
    if (part->duration_ms > mixer->since_ms) {
        dwk_wake_in(layer, part->duration_ms - mixer->since_ms);
    }
}

const dwk_effect dwk_effect_op_switch = {.name = "op_switch",
                                         .kinds = dwk_mixer_kinds,
                                         .traits = DWK_EFFECT_REMEMBERS,
                                         .state_bytes = sizeof(dwk_mixer),
                                         .update = update,
                                         .paint = dwk_mixer_paint,
                                         .internal = &dwk_mixer_operator};

/* A cut is a switch without transitions. No two of its parts show together, so they share their memory. */
typedef struct cutting {
    dwk_turns turns;
    uint32_t current;
    uint64_t time_ms; /* since that was chosen */
} cutting;

static void update_cut(dwk_layer *layer, const dwk_step *step)
{
    const dwk_mixer_params *p = layer->params;
    cutting *state = layer->state;
    uint32_t count;
    const dwk_mixer_part *parts = dwk_table(layer->scene->image, p->parts, sizeof *parts, &count);
    if (count == 0) {
        return;
    }
    const uint32_t wanted = dwk_min(p->choice, count - 1);
    state->time_ms += step->elapsed_ms;
    const uint32_t since_ms = state->time_ms < DWK_MAX_MS ? (uint32_t)state->time_ms : DWK_MAX_MS;
    const uint32_t next =
        step->is_first ? wanted : dwk_min(next_part(parts, state->current, since_ms, wanted), count - 1);
    if (step->is_first || next != state->current) {
        state->current = next;
        state->time_ms = 0;
        dwk_take_turn(layer, next);
    }
    dwk_step inner = *step;
    inner.time_ms = state->time_ms;
    dwk_update_layer(layer + layer->layers, &inner);
    if (parts[next].duration_ms > state->time_ms) {
        dwk_wake_in(layer, parts[next].duration_ms - (uint32_t)state->time_ms);
    }
}

static const dwk_operator cut = {.role = DWK_ROLE_SOURCE, .takes_turns = true};

const dwk_effect dwk_effect_op_cut = {.name = "op_cut",
                                      .kinds = dwk_mixer_kinds,
                                      .traits = DWK_EFFECT_REMEMBERS | DWK_EFFECT_EVEN,
                                      .state_bytes = sizeof(cutting),
                                      .update = update_cut,
                                      .paint = dwk_paint_group,
                                      .internal = &cut};
