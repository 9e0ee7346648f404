/* Keeps a press that has ended from lighting again when its reaction's life grows. */
#include "engine/nodes/nodes.h"

typedef struct lifetime {
    uint32_t oldest_ms; /* it grows no faster than presses age */
    uint32_t life_ms, tick;
} lifetime;

static void update(dwk_layer *layer, const dwk_step *step)
{
    const uint32_t life_ms = *(const uint32_t *)layer->params;
    lifetime *state = layer->state;
    state->oldest_ms =
        step->is_first ? life_ms : dwk_min(state->oldest_ms + step->elapsed_ms, state->life_ms);
    if (dwk_tick(layer, &state->tick) || step->is_first) {
        state->life_ms = life_ms;
    }
    if (state->life_ms != life_ms || !dwk_is_settled(layer)) {
        dwk_tick_again(layer, 60000);
    }
    dwk_yield(layer, 0, (int32_t)life_ms);
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t kinds[] = {DWK_PARAM_TIME, DWK_PARAM_END};

uint32_t dwk_oldest_living_ms(const dwk_layer *reaction)
{
    for (const dwk_layer *child = reaction + 1; child != reaction + reaction->layers; child += child->size) {
        if (child->effect->internal == &value) {
            return ((const lifetime *)child->state)->oldest_ms;
        }
    }
    return DWK_NEVER;
}

const dwk_effect dwk_effect_op_life = {.name = "op_life",
                                       .kinds = kinds,
                                       .traits = DWK_EFFECT_REMEMBERS,
                                       .state_bytes = sizeof(lifetime),
                                       .update = update,
                                       .internal = &value};
