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

static void update(dwk_layer *layer, const dwk_step *step)
{
    const params *p = layer->params;
    uint32_t *into_ms = layer->state;
    dwk_divide(step->time_ms, period_of(p), into_ms);
    const uint32_t held_ms = p->rise + p->hold;
    const bool is_level = *into_ms >= (*into_ms < held_ms ? p->rise : held_ms + p->fall) && p->stagger == 0;
    dwk_changes_in(layer, !is_level ? 1 : (*into_ms < held_ms ? held_ms : period_of(p)) - *into_ms);
}

static uint32_t level_at(const params *p, uint32_t into_ms)
{
    const uint32_t held_ms = p->rise + p->hold;
    return into_ms < held_ms ? dwk_fraction(into_ms, p->rise)
                             : DWK_FULL - dwk_fraction(into_ms - held_ms, p->fall);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const uint32_t period_ms = period_of(p);
    const uint32_t count = p->stagger != 0 ? span->count : 1;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t lead = dwk_mul(dwk_hash(span->first + i, p->seed) >> 16, p->stagger);
        const uint32_t into_ms = *(const uint32_t *)layer->state + ((period_ms * (lead >> 2)) >> 14);
        out[i] = p->color;
        dwk_fade(&out[i], dwk_perceived(level_at(p, into_ms - (into_ms >= period_ms ? period_ms : 0))));
    }
    dwk_fill(out + count, span->count - count, out);
    return true;
}

DWK_DEFINE_EFFECT(firefly, params, "Light that rises, holds, falls and rests, over and over.",
                  .state_bytes = sizeof(uint32_t), .update = update, .paint = paint);
