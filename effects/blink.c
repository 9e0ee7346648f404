#include "effects/common.h"

#define PARAMS(P)                                                                                  \
    P(COLOR, color, "white", "The colour.")                                                        \
    P(COUNT, count, "1", "How many times it blinks. A new count waits for the end of the pause.")  \
    P(TIME, period, "400ms", "The time from one blink to the next; it is lit for the first half.") \
    P(TIME, pause, "1s", "How much longer it stays dark after the last.")
DWK_PARAMS(params, PARAMS);

/* A round is the blinks and the pause. It keeps the numbers that it began with, so that it can be counted. */
typedef struct blinking {
    uint32_t into_ms, blinks_ms, round_ms, period_ms;
    bool is_lit;
} blinking;

static void begin_round(blinking *state, const params *p)
{
    state->period_ms = p->period;
    state->blinks_ms = dwk_min(p->count * p->period, DWK_MAX_MS / 2);
    state->round_ms = state->blinks_ms != 0 ? state->blinks_ms + p->pause : 0;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    blinking *state = layer->state;
    uint64_t into_ms = state->round_ms != 0 ? (uint64_t)state->into_ms + step->elapsed_ms : 0;
    if (into_ms >= state->round_ms) {
        into_ms = step->is_first ? step->time_ms : into_ms - state->round_ms;
        begin_round(state, layer->params);
    }
    state->is_lit = false;
    if (state->round_ms == 0) {
        return;
    }
    dwk_divide(into_ms, state->round_ms, &state->into_ms);
    const uint32_t within_ms = state->into_ms % state->period_ms, lit_ms = (state->period_ms + 1) / 2;
    const uint32_t left_ms = state->round_ms - state->into_ms;
    state->is_lit = state->into_ms < state->blinks_ms && within_ms < lit_ms;
    const bool is_pausing =
        !state->is_lit && state->into_ms + state->period_ms - within_ms >= state->blinks_ms;
    dwk_changes_in(layer, is_pausing ? left_ms : (state->is_lit ? lit_ms : state->period_ms) - within_ms);
    if (layer->layers != 1) {
        dwk_wake_in(layer, left_ms); /* its values are read at just that time */
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const bool is_lit = ((const blinking *)layer->state)->is_lit;
    dwk_fill(out, is_lit ? span->count : 0, &((const params *)layer->params)->color);
    return is_lit;
}

DWK_DEFINE_EFFECT(blink, params, "A blink code: so many blinks, a pause, and again.",
                  .traits = DWK_EFFECT_EVEN | DWK_EFFECT_REMEMBERS, .state_bytes = sizeof(blinking),
                  .update = update, .paint = paint);
