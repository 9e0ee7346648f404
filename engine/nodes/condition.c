/* Values that are true or false, and the choice among them. */
#include "engine/nodes/nodes.h"

static void update_flag(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    dwk_yield(layer, 0, dwk_signal_of(layer, *(const uint32_t *)layer->params)->value != 0);
}

static void update_test(dwk_layer *layer, const dwk_step *step)
{
    dwk_yield(layer, 0, dwk_evaluate(layer, step, *(const uint32_t *)layer->params, NULL) != 0);
}

typedef struct sampling {
    uint32_t tick;
    bool holds;
} sampling;

static void update_sampled_test(dwk_layer *layer, const dwk_step *step)
{
    sampling *state = layer->state;
    bool has_news;
    const bool holds = dwk_evaluate(layer, step, *(const uint32_t *)layer->params, &has_news) != 0;
    if (dwk_tick(layer, &state->tick) || step->is_first || has_news) {
        state->holds = holds;
    }
    dwk_tick_again(layer, DWK_NEVER);
    dwk_yield(layer, 0, state->holds);
}

typedef struct holding {
    uint32_t held_ms;
    bool was_true;
} holding;

static void update_timeout(dwk_layer *layer, const dwk_step *step)
{
    const dwk_timeout_params *p = layer->params;
    holding *state = layer->state;
    state->held_ms = state->was_true ? dwk_min(state->held_ms + step->elapsed_ms, p->duration_ms) : 0;
    state->was_true = p->when != 0;
    const bool holds = state->was_true && state->held_ms < p->duration_ms;
    if (holds) {
        dwk_wake_in(layer, p->duration_ms - state->held_ms);
    }
    dwk_yield(layer, 0, holds);
}

static void update_case(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_case_params *p = layer->params;
    if (p->when != 0) {
        dwk_yield(layer, 0, (int32_t)p->result);
    }
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t flag_kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_END};
static const uint8_t test_kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_END};
static const uint8_t timeout_kinds[] = {DWK_PARAM_FLAG, DWK_PARAM_MS, DWK_PARAM_END};
static const uint8_t case_kinds[] = {DWK_PARAM_FLAG, DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_flag = {
    .name = "op_flag", .kinds = flag_kinds, .update = update_flag, .internal = &value};
const dwk_effect dwk_effect_op_test = {
    .name = "op_test", .kinds = test_kinds, .update = update_test, .internal = &value};
const dwk_effect dwk_effect_op_sampled_test = {.name = "op_sampled_test",
                                               .kinds = test_kinds,
                                               .state_bytes = sizeof(sampling),
                                               .update = update_sampled_test,
                                               .internal = &value};
const dwk_effect dwk_effect_op_timeout = {.name = "op_timeout",
                                          .kinds = timeout_kinds,
                                          .traits = DWK_EFFECT_REMEMBERS,
                                          .state_bytes = sizeof(holding),
                                          .update = update_timeout,
                                          .internal = &value};
const dwk_effect dwk_effect_op_case = {
    .name = "op_case", .kinds = case_kinds, .update = update_case, .internal = &value};
