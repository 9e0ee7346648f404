#include "effects/common.h"

#define PARAMS(P)                                                         \
    P(COLOR, color, "white", "The colour at its brightest.")              \
    P(TIME, rise, "1s", "The time that it takes to light up.")            \
    P(TIME, hold, "250ms", "How long it stays lit.")                      \
    P(TIME, fall, "1s", "The time that it takes to go out.")              \
    P(TIME, rest, "750ms", "How long it stays dark.")                     \
    P(UNIT, stagger, "0", "How far the LEDs are out of step, at random.") \
    P(COUNT, seed, "0", "Picks another stagger.")
DWK_PARAMS(params, PARAMS);

static uint32_t period_of(const params *p)
{
    return dwk_max(p->rise + p->hold + p->fall + p->rest, 1);
}

static void ask_for_frames(dwk_layer *layer, const params *p, uint32_t into_ms)
{
    const uint32_t held_ms = p->rise + p->hold;
    const bool is_level = into_ms >= (into_ms < held_ms ? p->rise : held_ms + p->fall) && p->stagger == 0;
    dwk_changes_in(layer, !is_level ? 1 : (into_ms < held_ms ? held_ms : period_of(p)) - into_ms);
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    uint32_t *into_ms = layer->state;
    dwk_divide(step->time_ms, period_of(layer->params), into_ms);
    ask_for_frames(layer, layer->params, *into_ms);
}

static uint32_t level_at(const params *p, uint32_t into_ms)
{
    const uint32_t held_ms = p->rise + p->hold;
    return into_ms < held_ms ? dwk_fraction(into_ms, p->rise)
                             : DWK_FULL - dwk_fraction(into_ms - held_ms, p->fall);
}

static bool paint_at(const params *p, uint32_t own_ms, const dwk_span *span, dwk_color *out)
{
    const uint32_t period_ms = period_of(p);
    const uint32_t count = p->stagger != 0 ? span->count : 1;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t lead = dwk_mul(dwk_hash(span->first + i, p->seed) >> 16, p->stagger);
        const uint32_t into_ms = own_ms + ((period_ms * (lead >> 2)) >> 14);
        out[i] = p->color;
        dwk_fade(&out[i], dwk_perceived(level_at(p, into_ms - (into_ms >= period_ms ? period_ms : 0))));
    }
    dwk_fill(out + count, span->count - count, out);
    return true;
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    return paint_at(layer->params, *(const uint32_t *)layer->state, span, out);
}

DWK_DEFINE_EFFECT(firefly, params, "Light that rises, holds, falls and rests, over and over.",
                  .state_bytes = sizeof(uint32_t), .update = update, .paint = paint);

/* A firefly whose times change cannot go by the clock. It keeps its place in its cycle, and that stretches.
 */
#define FINE_BITS 8U

typedef struct pacing {
    params now;    /* with the times as at the last tick */
    uint32_t into; /* milliseconds, with FINE_BITS fractional bits */
    uint32_t tick;
} pacing;

static uint32_t stretched(uint32_t into, const params *from, const params *to)
{
    const uint32_t before[] = {from->rise, from->hold, from->fall, from->rest};
    const uint32_t after[] = {to->rise, to->hold, to->fall, to->rest};
    uint32_t start = 0, remainder;
    for (unsigned i = 0; i < 4; i++) {
        if (into < before[i] << FINE_BITS) {
            return start + dwk_divide((uint64_t)into * after[i], before[i], &remainder);
        }
        into -= before[i] << FINE_BITS;
        start += after[i] << FINE_BITS;
    }
    return 0;
}

static void update_paced(dwk_layer *layer, const dwk_step *step)
{
    const params *p = layer->params;
    pacing *state = layer->state;
    params *now = &state->now;
    if (step->is_first) {
        *now = *p;
    }
    const uint64_t passed_ms = step->is_first ? step->time_ms : step->elapsed_ms;
    dwk_divide(state->into + (passed_ms << FINE_BITS), period_of(now) << FINE_BITS, &state->into);
    if (dwk_tick(layer, &state->tick)) {
        state->into = stretched(state->into, now, p) % (period_of(p) << FINE_BITS);
        *now = *p;
    }
    now->color = p->color;
    now->stagger = p->stagger;
    now->seed = p->seed;
    if (now->rise != p->rise || now->hold != p->hold || now->fall != p->fall || now->rest != p->rest ||
        !dwk_is_settled(layer)) {
        dwk_tick_again(layer, DWK_NEVER);
    }
    ask_for_frames(layer, now, state->into >> FINE_BITS);
}

static bool paint_paced(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const pacing *state = layer->state;
    return paint_at(&state->now, state->into >> FINE_BITS, span, out);
}

const dwk_effect dwk_effect_op_pacer = {.name = "op_pacer",
                                        .kinds = params_kinds,
                                        .traits = DWK_EFFECT_REMEMBERS,
                                        .state_bytes = sizeof(pacing),
                                        .update = update_paced,
                                        .paint = paint_paced};
