/* Values that count the cycles of a period. */
#include "engine/nodes/nodes.h"

/* Straight from the time, so that it never drifts. */
static void update_cycle(dwk_layer *layer, const dwk_step *step)
{
    const dwk_cycle_params *p = layer->params;
    const uint32_t period_ms = dwk_max(dwk_abs(p->period_ms), 1);
    uint32_t into_ms;
    uint32_t cycles = dwk_divide(step->time_ms, period_ms, &into_ms) << 16;
    cycles |= dwk_fraction(into_ms, period_ms);
    dwk_yield(layer, 0, (int32_t)(p->period_ms < 0 ? 0U - cycles : cycles));
    dwk_changes_in(layer, 1);
}

typedef struct spinning {
    uint64_t cycles; /* with 32 fractional bits */
    int32_t period_ms;
    uint32_t tick;
} spinning;

/* By adding up its rate, so that a change of period changes the pace and not the picture. */
static void update_spin(dwk_layer *layer, const dwk_step *step)
{
    const dwk_cycle_params *p = layer->params;
    spinning *state = layer->state;
    if (step->is_first) {
        state->period_ms = p->period_ms;
    }
    if (state->period_ms != 0) {
        const uint64_t rate = UINT32_MAX / dwk_abs(state->period_ms);
        const uint64_t travel = rate * (step->is_first ? step->time_ms : step->elapsed_ms);
        state->cycles += state->period_ms < 0 ? 0U - travel : travel;
    }
    if (dwk_tick(layer, &state->tick)) {
        state->period_ms = p->period_ms;
    }
    if (state->period_ms != p->period_ms || !dwk_is_settled(layer)) {
        dwk_tick_again(layer, DWK_NEVER);
    }
    dwk_yield(layer, 0, (int32_t)(uint32_t)(state->cycles >> 16));
    if (state->period_ms != 0) {
        dwk_changes_in(layer, 1);
    }
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t kinds[] = {DWK_PARAM_WORD, DWK_PARAM_END};

const dwk_effect dwk_effect_op_cycle = {
    .name = "op_cycle", .kinds = kinds, .update = update_cycle, .internal = &value};
const dwk_effect dwk_effect_op_spin = {.name = "op_spin",
                                       .kinds = kinds,
                                       .traits = DWK_EFFECT_REMEMBERS,
                                       .state_bytes = sizeof(spinning),
                                       .update = update_spin,
                                       .internal = &value};
