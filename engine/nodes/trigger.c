/* One-shots: a wrapper that runs one of its layers each time a signal happens. */
#include "engine/nodes/nodes.h"

/* A run that is cut short fades out over this long, and the run that replaces it fades in. */
#define HANDOVER_MS 100U

typedef struct run {
    uint32_t age_ms;
    uint32_t leaving_ms;
    bool is_running, is_leaving, fades_in;
} run;

typedef struct runs {
    uint32_t is_waiting; /* a signal has found no layer free yet */
    run of[];
} runs;

static uint32_t time_left_ms(const run *one, const dwk_trigger_params *p)
{
    const uint32_t to_end_ms = p->duration_ms - dwk_min(one->age_ms, p->duration_ms);
    return one->is_leaving ? dwk_min(to_end_ms, HANDOVER_MS - dwk_min(one->leaving_ms, HANDOVER_MS))
                           : to_end_ms;
}

/* Starts a run if it can, and returns it. */
static const run *start(runs *state, uint32_t count, uint32_t retrigger)
{
    run *idle = NULL, *oldest = NULL;
    bool is_any_leaving = false;
    for (run *one = state->of; one != state->of + count; one++) {
        if (!one->is_running) {
            idle = one;
            continue;
        }
        one->is_leaving |= retrigger == DWK_RETRIGGER_RESTART;
        is_any_leaving |= one->is_leaving;
        oldest = oldest == NULL || one->age_ms > oldest->age_ms ? one : oldest;
    }
    state->is_waiting = idle == NULL && retrigger != DWK_RETRIGGER_IGNORE;
    if (idle != NULL) {
        *idle = (run){.is_running = true, .fades_in = oldest != NULL && retrigger == DWK_RETRIGGER_RESTART};
    } else if (state->is_waiting && !is_any_leaving && oldest != NULL) {
        oldest->is_leaving = true;
    }
    return idle;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    const dwk_trigger_params *p = layer->params;
    runs *state = layer->state;
    uint32_t count = 0;
    DWK_EACH_LAYER (child, layer) {
        run *one = &state->of[count++];
        one->age_ms += step->elapsed_ms;
        one->leaving_ms += one->is_leaving ? step->elapsed_ms : 0;
        one->is_running = one->is_running && !step->is_first && time_left_ms(one, p) != 0;
    }
    const bool is_wanted = state->is_waiting || dwk_signal_of(layer, p->signal)->is_new;
    const run *started = is_wanted ? start(state, count, p->retrigger) : NULL;
    const run *one = state->of;
    DWK_EACH_LAYER (child, layer) {
        if (one == started || !one->is_running) {
            dwk_stop_layer(child);
        }
        if (one->is_running) {
            dwk_step inner = *step;
            inner.time_ms = one->age_ms;
            dwk_update_layer(child, &inner);
            dwk_wake_in(layer, time_left_ms(one, p));
            if (one->is_leaving || (one->fades_in && one->age_ms < HANDOVER_MS)) {
                dwk_changes_in(layer, 1);
            }
        }
        one++;
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    const run *one = ((const runs *)layer->state)->of;
    DWK_EACH_LAYER (child, layer) {
        dwk_brush brush = *(const dwk_brush *)span;
        brush.opacity = dwk_mul(brush.opacity, DWK_FULL - dwk_fraction(one->leaving_ms, HANDOVER_MS));
        brush.opacity = dwk_mul(brush.opacity, dwk_fraction(one->age_ms, one->fades_in ? HANDOVER_MS : 0));
        dwk_paint_layer(child, &brush, below);
        one++;
    }
    return true;
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER, .child_bytes = sizeof(run)};
static const uint8_t kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_MS, DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_trigger = {.name = "op_trigger",
                                          .kinds = kinds,
                                          .traits = DWK_EFFECT_REMEMBERS | DWK_EFFECT_EVEN,
                                          .state_bytes = sizeof(runs),
                                          .update = update,
                                          .paint = paint,
                                          .internal = &wrapper};
