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

static void update_expression(dwk_layer *layer, const dwk_step *step)
{
    yield_mapped(layer, dwk_evaluate(layer, step, ((const dwk_input_params *)layer->params)->signal, NULL));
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

static int32_t follow(dwk_layer *layer, const dwk_step *step, int32_t cycle)
{
    const dwk_smooth_params *p = layer->params;
    smoothing *state = layer->state;
    state->age_ms = dwk_min(state->age_ms + step->elapsed_ms, p->duration_ms);
    if (step->is_first) {
        *state = (smoothing){p->value, p->value, p->duration_ms};
    } else if (p->value != state->to) {
        *state = (smoothing){smoothed(state, p->duration_ms), p->value, 0};
        const int32_t apart = (int32_t)((uint32_t)state->from - (uint32_t)state->to);
        if (cycle > 0 && dwk_abs(apart) > (uint32_t)cycle / 2) {
            state->from = (int32_t)((uint32_t)state->from + (uint32_t)(apart < 0 ? cycle : -cycle));
        }
    }
    if (state->age_ms < p->duration_ms) {
        dwk_changes_in(layer, 1);
    }
    return smoothed(state, p->duration_ms);
}

static void update_smooth(dwk_layer *layer, const dwk_step *step)
{
    dwk_yield(layer, 0, follow(layer, step, 0));
}

static void update_wrap(dwk_layer *layer, const dwk_step *step)
{
    const dwk_wrap_params *p = layer->params;
    const uint32_t cycle = (uint32_t)p->cycle,
                   above = (uint32_t)follow(layer, step, p->cycle) - (uint32_t)p->low;
    dwk_yield(layer, 0,
              (int32_t)((uint32_t)p->low + ((int32_t)above < 0 ? above + cycle
                                            : above >= cycle   ? above - cycle
                                                               : above)));
}

typedef struct recoloring {
    dwk_color from, to;
    uint32_t age_ms;
} recoloring;

static dwk_color recolored(const recoloring *state, uint32_t duration_ms)
{
    dwk_color color = state->to;
    dwk_mix(&color, &state->from, dwk_perceived(DWK_FULL - dwk_fraction(state->age_ms, duration_ms)));
    return color;
}

static void update_color(dwk_layer *layer, const dwk_step *step)
{
    const dwk_color_params *p = layer->params;
    recoloring *state = layer->state;
    uint32_t count;
    const uint16_t *lights = dwk_table(layer->scene->image, p->lights, sizeof *lights, &count);
    if (count <= UINT8_MAX) {
        return;
    }
    const uint32_t value = (uint32_t)dwk_signal_of(layer, p->signal)->value;
    const dwk_color wanted = {lights[value >> 16 & 0xFFU], lights[value >> 8 & 0xFFU], lights[value & 0xFFU],
                              DWK_FULL};
    state->age_ms = step->is_first ? p->smooth_ms : dwk_min(state->age_ms + step->elapsed_ms, p->smooth_ms);
    if (!step->is_first && !dwk_is_same_color(&wanted, &state->to)) {
        state->from = recolored(state, p->smooth_ms);
        state->age_ms = 0;
    }
    state->to = wanted;
    dwk_yield_color(layer, recolored(state, p->smooth_ms));
    if (state->age_ms < p->smooth_ms) {
        dwk_changes_in(layer, 1);
    }
}

static void update_pick(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    uint32_t left = *(const uint32_t *)layer->params;
    for (const dwk_layer *option = layer + 1; option != layer + layer->layers; option += option->size) {
        if (option->effect == &dwk_effect_op_option && left-- == 0) {
            dwk_yield(layer, 0, *(const int32_t *)option->params);
        }
    }
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const dwk_operator picker = {.role = DWK_ROLE_VALUE, .picks_palette = true};
static const uint8_t input_kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_WORD,   DWK_PARAM_WORD, DWK_PARAM_WORD,
                                      DWK_PARAM_WORD,   DWK_PARAM_CHOICE, DWK_PARAM_END};
static const uint8_t expression_kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_WORD,   DWK_PARAM_WORD, DWK_PARAM_WORD,
                                           DWK_PARAM_WORD,  DWK_PARAM_CHOICE, DWK_PARAM_END};
static const uint8_t wrap_kinds[] = {DWK_PARAM_WORD, DWK_PARAM_MS, DWK_PARAM_WORD, DWK_PARAM_WORD,
                                     DWK_PARAM_END};
static const uint8_t color_kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_TABLE, DWK_PARAM_MS, DWK_PARAM_END};
static const uint8_t pick_kinds[] = {DWK_PARAM_COUNT, DWK_PARAM_END};
static const uint8_t option_kinds[] = {DWK_PARAM_PALETTE, DWK_PARAM_END};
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
const dwk_effect dwk_effect_op_expression = {
    .name = "op_expression", .kinds = expression_kinds, .update = update_expression, .internal = &value};
const dwk_effect dwk_effect_op_wrap = {.name = "op_wrap",
                                       .kinds = wrap_kinds,
                                       .traits = DWK_EFFECT_REMEMBERS,
                                       .state_bytes = sizeof(smoothing),
                                       .update = update_wrap,
                                       .internal = &value};
const dwk_effect dwk_effect_op_color = {.name = "op_color",
                                        .kinds = color_kinds,
                                        .traits = DWK_EFFECT_REMEMBERS,
                                        .state_bytes = sizeof(recoloring),
                                        .update = update_color,
                                        .internal = &value};
const dwk_effect dwk_effect_op_pick = {
    .name = "op_pick", .kinds = pick_kinds, .update = update_pick, .internal = &picker};
const dwk_effect dwk_effect_op_option = {.name = "op_option", .kinds = option_kinds, .internal = &value};
