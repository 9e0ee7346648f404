/* Wrappers that give their layers another time: later, shorter, faster or slower. */
#include "engine/nodes/nodes.h"

/* Keeps what is inside from counting as settled while something around it moves. */
#define MOVING_AROUND (DWK_NEVER - 1)

/* When the inner clock, now at `inner` with 16 fractional bits, will have gone `inner_ms` on; or sooner. */
static uint32_t outer_ms(uint32_t inner_ms, uint64_t inner, uint32_t speed)
{
    if (inner_ms >= MOVING_AROUND || speed == 0) {
        return DWK_NEVER;
    }
    return ((dwk_min(inner_ms, INT16_MAX) << 16) - ((uint32_t)inner & 0xFFFFU) + speed - 1) / speed;
}

static void run_at(dwk_layer *layer, const dwk_step *step, uint64_t before, uint64_t now, uint32_t speed)
{
    dwk_scene *scene = layer->scene;
    const uint32_t still_ms = scene->still_ms, wake_ms = scene->wake_ms;
    const uint64_t elapsed_ms = (now >> 16) - (before >> 16);
    dwk_step inner = *step;
    inner.time_ms = now >> 16;
    inner.elapsed_ms = elapsed_ms < DWK_MAX_MS ? (uint32_t)elapsed_ms : DWK_MAX_MS;
    scene->still_ms = still_ms == DWK_NEVER ? DWK_NEVER : MOVING_AROUND;
    scene->wake_ms = DWK_NEVER;
    dwk_update_layers(layer, &inner);
    scene->still_ms = dwk_min(still_ms, outer_ms(scene->still_ms, now, speed));
    scene->wake_ms = dwk_min(wake_ms, outer_ms(scene->wake_ms, now, speed));
}

static void update_clock(dwk_layer *layer, const dwk_step *step)
{
    const dwk_clock_params *p = layer->params;
    const bool is_early = step->time_ms < p->start_ms;
    const uint64_t since_ms = step->time_ms - p->start_ms;
    if (is_early || (p->duration_ms != 0 && since_ms >= p->duration_ms)) {
        DWK_EACH_LAYER (child, layer) {
            dwk_stop_layer(child);
        }
        if (is_early) {
            dwk_turns_in(layer, p->start_ms - (uint32_t)step->time_ms);
        }
        return;
    }
    const uint32_t speed = dwk_abs(p->speed);
    const uint64_t before_ms = since_ms > step->elapsed_ms ? since_ms - step->elapsed_ms : 0;
    run_at(layer, step, before_ms * speed, since_ms * speed, speed);
    if (p->duration_ms != 0) {
        dwk_turns_in(layer, p->duration_ms - (uint32_t)since_ms);
    }
}

typedef struct throttling {
    uint64_t time; /* milliseconds, with 16 fractional bits */
    uint32_t speed, tick;
} throttling;

static void update_throttle(dwk_layer *layer, const dwk_step *step)
{
    const int32_t asked = *(const int32_t *)layer->params;
    const uint32_t speed = asked > 0 ? (uint32_t)asked : 0;
    throttling *state = layer->state;
    if (step->is_first) {
        *state = (throttling){step->time_ms * speed, speed, 0};
    }
    const uint64_t before = state->time;
    state->time += (uint64_t)step->elapsed_ms * state->speed;
    if (dwk_tick(layer, &state->tick)) {
        state->speed = speed;
    }
    if (state->speed != speed || !dwk_is_settled(layer)) {
        dwk_tick_again(layer, DWK_NEVER);
    }
    run_at(layer, step, before, state->time, state->speed);
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER};
static const uint8_t clock_kinds[] = {DWK_PARAM_NUMBER, DWK_PARAM_MS, DWK_PARAM_MS, DWK_PARAM_END};
static const uint8_t throttle_kinds[] = {DWK_PARAM_NUMBER, DWK_PARAM_END};

const dwk_effect dwk_effect_op_clock = {.name = "op_clock",
                                        .kinds = clock_kinds,
                                        .traits = DWK_EFFECT_EVEN,
                                        .update = update_clock,
                                        .paint = dwk_paint_through,
                                        .internal = &wrapper};
const dwk_effect dwk_effect_op_throttle = {.name = "op_throttle",
                                           .kinds = throttle_kinds,
                                           .traits = DWK_EFFECT_REMEMBERS | DWK_EFFECT_EVEN,
                                           .state_bytes = sizeof(throttling),
                                           .update = update_throttle,
                                           .paint = dwk_paint_through,
                                           .internal = &wrapper};
