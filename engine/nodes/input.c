/* Values that follow an input. */
#include "engine/nodes/nodes.h"

#define PULSE_MS 256U

DWK_INLINE void yield_mapped(dwk_layer *layer, int32_t input)
{
    const dwk_input_params *p = layer->params;
    const int64_t above = (int64_t)dwk_clamp(input, p->low, p->high) - p->low;
    const int64_t scaled = (((above * p->gain) >> (p->shift % 64)) + 1) >> 1;
    dwk_yield(layer, 0, (int32_t)((uint32_t)p->base + (uint32_t)scaled));
}

static void update_input(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    yield_mapped(layer, dwk_signal_of(layer, ((const dwk_input_params *)layer->params)->signal)->value);
}

/* An event as a number: 1 when it happens, then falling to 0, quickly at first. */
static void update_pulse(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_signal *event = dwk_signal_of(layer, ((const dwk_input_params *)layer->params)->signal);
    const uint32_t left_ms = PULSE_MS - dwk_min(event->age_ms, PULSE_MS);
    yield_mapped(layer, (int32_t)(left_ms * left_ms * (DWK_ONE / (PULSE_MS * PULSE_MS))));
    if (left_ms != 0) {
        dwk_changes_in(layer, 1);
    }
}

typedef struct smoothing {
    int32_t from, to;
    uint32_t age_ms;
} smoothing;

/* Quick at first and gentle at the end, from wherever it had got to. */
static int32_t smoothed(const smoothing *state, uint32_t duration_ms)
{
    const uint32_t left = DWK_FULL - dwk_fraction(state->age_ms, duration_ms);
    return dwk_interpolate(state->to, state->from, (int32_t)(dwk_mul(left, left) + (left == DWK_FULL)));
}

static void update_smooth(dwk_layer *layer, const dwk_step *step)
{
    const dwk_smooth_params *p = layer->params;
    smoothing *state = layer->state;
    state->age_ms = dwk_min(state->age_ms + step->elapsed_ms, p->duration_ms);
    if (step->is_first) {
        *state = (smoothing){p->value, p->value, p->duration_ms};
    } else if (p->value != state->to) {
        *state = (smoothing){smoothed(state, p->duration_ms), p->value, 0};
    }
    dwk_yield(layer, 0, smoothed(state, p->duration_ms));
    if (state->age_ms < p->duration_ms) {
        dwk_changes_in(layer, 1);
    }
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t input_kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_WORD,   DWK_PARAM_WORD, DWK_PARAM_WORD,
                                      DWK_PARAM_WORD,   DWK_PARAM_CHOICE, DWK_PARAM_END};
static const uint8_t smooth_kinds[] = {DWK_PARAM_WORD, DWK_PARAM_MS, DWK_PARAM_END};

const dwk_effect dwk_effect_op_input = {
    .name = "op_input", .kinds = input_kinds, .update = update_input, .internal = &value};
const dwk_effect dwk_effect_op_pulse = {
    .name = "op_pulse", .kinds = input_kinds, .update = update_pulse, .internal = &value};
const dwk_effect dwk_effect_op_smooth = {.name = "op_smooth",
                                         .kinds = smooth_kinds,
                                         .traits = DWK_EFFECT_REMEMBERS,
                                         .state_bytes = sizeof(smoothing),
                                         .update = update_smooth,
                                         .internal = &value};
