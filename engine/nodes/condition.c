/* Values that are true or false, and the choice among them. */
#include "engine/nodes/nodes.h"

static bool compare(dwk_layer *layer, const dwk_term *term)
{
    const dwk_signal *signal = dwk_signal_of(layer, term->signal);
    int32_t left = signal->value;
    int32_t right = term->operand;
    if (term->op == DWK_TERM_INPUT) {
        right = dwk_signal_of(layer, (uint32_t)right)->value;
    } else if (term->op != DWK_TERM_CONSTANT) {
        /* The answer can change as the age reaches the operand, and as it passes it. */
        dwk_scene *scene = layer->scene;
        const bool from_start = term->op == DWK_TERM_IDLE && scene->time_ms < signal->age_ms;
        left = (int32_t)(from_start ? (uint32_t)scene->time_ms : signal->age_ms);
        if (left <= right) {
            scene->tick_ms = dwk_min(scene->tick_ms, dwk_max((uint32_t)(right - left), 1));
        }
    }
    return (term->outcomes & (left < right    ? DWK_IF_LESS
                              : left == right ? DWK_IF_EQUAL
                                              : DWK_IF_GREATER)) != 0;
}

static void update_condition(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_condition_params *p = layer->params;
    uint32_t count;
    const dwk_term *terms = dwk_table(layer->scene->image, p->terms, sizeof *terms, &count);
    uint32_t truths = 0; /* a stack, with its top in bit 0 */
    for (uint32_t i = 0; i < count; i++) {
        if (terms[i].op == DWK_TERM_NOT) {
            truths ^= 1U;
        } else if (terms[i].op == DWK_TERM_AND) {
            truths = truths >> 1 & (truths | ~1U);
        } else if (terms[i].op == DWK_TERM_OR) {
            truths = truths >> 1 | (truths & 1U);
        } else {
            truths = truths << 1 | compare(layer, &terms[i]);
        }
    }
    dwk_yield(layer, 0, (int32_t)(truths & 1U));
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
static const uint8_t condition_kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_END};
static const uint8_t timeout_kinds[] = {DWK_PARAM_FLAG, DWK_PARAM_MS, DWK_PARAM_END};
static const uint8_t case_kinds[] = {DWK_PARAM_FLAG, DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_condition = {
    .name = "op_condition", .kinds = condition_kinds, .update = update_condition, .internal = &value};
const dwk_effect dwk_effect_op_timeout = {.name = "op_timeout",
                                          .kinds = timeout_kinds,
                                          .traits = DWK_EFFECT_REMEMBERS,
                                          .state_bytes = sizeof(holding),
                                          .update = update_timeout,
                                          .internal = &value};
const dwk_effect dwk_effect_op_case = {
    .name = "op_case", .kinds = case_kinds, .update = update_case, .internal = &value};
