#include "effects/common.h"

#define PARAMS(P)                                                       \
    P(PALETTE, palette, "heat", "The colours, from cold to hottest.")   \
    P(UNIT, gain, "0.25", "The heat that one press gives its key.")     \
    P(LENGTH, reach, "0.14", "How far the heat spreads to other keys.") \
    P(TIME, life, "8s", "The time to cool from the hottest.")           \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

typedef struct warmth {
    uint16_t life_ms; /* as at the last press, so that cooling is steady between presses */
    uint16_t carry;   /* cooling too small to have counted yet */
    uint32_t hottest;
    uint16_t heat[];
} warmth;

DWK_NOINLINE static void cool(warmth *state, uint32_t elapsed_ms, uint32_t count)
{
    const uint32_t owed = state->carry + dwk_min(elapsed_ms, state->life_ms) * DWK_FULL;
    const uint32_t lost = owed / state->life_ms;
    state->carry = (uint16_t)(owed - lost * state->life_ms);
    state->hottest -= dwk_min(state->hottest, lost);
    for (uint16_t *heat = state->heat; heat != state->heat + count; heat++) {
        *heat = (uint16_t)(*heat > lost ? *heat - lost : 0);
    }
}

static void warm(const dwk_layer *layer, uint32_t led)
{
    const params *p = layer->params;
    const dwk_spot *spots = dwk_data(layer, p->spots);
    warmth *state = layer->state;
    const uint32_t reach = (uint32_t)p->reach;
    dwk_ratio falloff;
    dwk_ratio_init(&falloff, reach * reach);
    for (uint32_t i = 0; i < layer->scene->canvas.count; i++) {
        const uint32_t x = dwk_abs(spots[i].x - spots[led].x), y = dwk_abs(spots[i].y - spots[led].y);
        if (i == led || (x < reach && y < reach)) {
            const uint32_t share =
                i == led ? DWK_FULL : dwk_perceived(DWK_FULL - dwk_ratio_of(&falloff, x * x + y * y)) / 2;
            state->heat[i] = dwk_add(state->heat[i], dwk_mul(p->gain, share));
            state->hottest = dwk_max(state->hottest, state->heat[i]);
        }
    }
    state->life_ms = (uint16_t)dwk_max(p->life, 1);
    state->carry = 0;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    const warmth *state = layer->state;
    if (state->hottest != 0) {
        cool(layer->state, step->elapsed_ms, layer->scene->canvas.count);
    }
    uint32_t count;
    const dwk_press *presses = dwk_presses(layer, &count);
    for (uint32_t i = 0; i < count && presses[i].is_new; i++) {
        warm(layer, presses[i].led);
    }
    if (state->hottest != 0) {
        dwk_changes_in(layer, 1);
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_palette *palette = dwk_data(layer, ((const params *)layer->params)->palette);
    const uint16_t *heat = ((const warmth *)layer->state)->heat + span->first;
    const dwk_color *end = out + span->count;
    dwk_color *led = out;
    do {
        led->r = *heat++;
    } while (++led != end);
    dwk_palette_run(palette, out, end);
    return true;
}

DWK_DEFINE_EFFECT(heatmap, params, "Keys warm up as they are used, and slowly cool.",
                  .traits = DWK_EFFECT_FILLS | DWK_EFFECT_KEYS | DWK_EFFECT_REMEMBERS,
                  .state_bytes = sizeof(warmth), .led_bytes = sizeof(uint16_t), .update = update,
                  .paint = paint);
