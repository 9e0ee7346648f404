/* One-shots: a wrapper that runs one of its layers each time a signal happens. */
#include "engine/nodes/nodes.h"

/* A run that is cut short fades out over this long, and the run that replaces it fades in. */
#define HANDOVER_MS 100U

typedef struct run {
    uint32_t age_ms;
    uint32_t led; /* of the latest key when it began */
    uint8_t leaving_ms;
    bool is_running, is_leaving;
} run;

typedef struct runs {
    uint32_t is_waiting; /* a signal has found no layer free yet */
    run of[];
} runs;

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER, .child_bytes = sizeof(run)};

static uint32_t latest_key(const dwk_scene *scene)
{
    return scene->press_count != 0 ? scene->presses->led : 0;
}

uint32_t dwk_key_of(const dwk_layer *layer)
{
    uint32_t led = latest_key(layer->scene);
    for (const dwk_layer *outer = layer->scene->layers; outer != layer;) {
        const dwk_layer *inner = outer + 1;
        uint32_t index = 0;
        for (; inner + inner->size <= layer; inner += inner->size) {
            index++;
        }
        if (outer->effect->internal == &wrapper &&
            ((const dwk_trigger_params *)outer->params)->signal == DWK_SIGNAL_KEY) {
            /* Its runs belong to the layers, which follow any values. */
            for (const dwk_layer *value = outer + 1; value < inner && value < outer + outer->layers;
                 value += value->size) {
                index--;
            }
            led = ((const runs *)outer->state)->of[index].led;
        }
        outer = inner;
    }
    return led;
}

static uint32_t time_left_ms(const run *one, const dwk_trigger_params *p)
{
    const uint32_t to_end_ms = p->duration_ms - dwk_min(one->age_ms, p->duration_ms);
    const uint32_t to_handover_ms = HANDOVER_MS - one->leaving_ms;
    /* A restarted run lasts until the new one has wholly taken over. */
    return !one->is_leaving                        ? to_end_ms
           : p->retrigger == DWK_RETRIGGER_RESTART ? to_handover_ms
                                                   : dwk_min(to_end_ms, to_handover_ms);
}

/* Starts a run if it can, and returns it. */
static const run *start(runs *state, uint32_t count, uint32_t retrigger, uint32_t led)
{
    run *idle = NULL, *oldest = NULL;
    bool is_any_leaving = false;
    for (run *one = state->of; one != state->of + count; one++) {
        if (!one->is_running) {
            idle = one;
            continue;
        }
        is_any_leaving |= one->is_leaving;
        oldest = oldest == NULL || one->age_ms > oldest->age_ms ? one : oldest;
    }
    state->is_waiting = idle == NULL && retrigger != DWK_RETRIGGER_IGNORE;
    const bool takes_over = idle != NULL && oldest != NULL && retrigger == DWK_RETRIGGER_RESTART;
    if (idle != NULL) {
        *idle = (run){.led = led, .is_running = true};
    }
    if (oldest != NULL && (takes_over || (state->is_waiting && !is_any_leaving))) {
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
        one->leaving_ms =
            one->is_leaving ? (uint8_t)dwk_min(one->leaving_ms + step->elapsed_ms, HANDOVER_MS) : 0;
        one->is_running = one->is_running && !step->is_first && time_left_ms(one, p) != 0;
    }
    const bool is_wanted = state->is_waiting || dwk_signal_of(layer, p->signal)->is_new;
    const run *started = is_wanted ? start(state, count, p->retrigger, latest_key(layer->scene)) : NULL;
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
            if (one->is_leaving) {
                dwk_changes_in(layer, 1);
            }
        }
        one++;
    }
}

/* Fading one run out and another in would let what is below show through. So their two pictures are mixed. */
DWK_NOINLINE static void hand_over(dwk_layer *old, dwk_layer *new, uint32_t old_share,
                                   const dwk_paint_context *context, dwk_color *below)
{
    dwk_color before[DWK_SPAN];
    for (uint32_t i = 0; i < context->span.count; i++) {
        before[i] = below[i];
    }
    dwk_paint_layer(old, context, before);
    dwk_paint_layer(new, context, below);
    for (uint32_t i = 0; i < context->span.count; i++) {
        dwk_mix(&below[i], &before[i], old_share);
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    const run *one = ((const runs *)layer->state)->of;
    const bool restarts = ((const dwk_trigger_params *)layer->params)->retrigger == DWK_RETRIGGER_RESTART;
    dwk_layer *old = NULL, *new = NULL;
    uint32_t old_share = 0;
    DWK_EACH_LAYER (child, layer) {
        const uint32_t share = DWK_FULL - dwk_fraction(one->leaving_ms, HANDOVER_MS);
        if (!restarts) {
            dwk_paint_context context = *(const dwk_paint_context *)span;
            context.opacity = dwk_mul(context.opacity, share);
            dwk_paint_layer(child, &context, below);
        } else if (one->is_running && one->is_leaving) {
            old = child;
            old_share = share;
        } else if (one->is_running || new == NULL) {
            new = child;
        }
        one++;
    }
    if (old != NULL && new != NULL) {
        hand_over(old, new, old_share, (const dwk_paint_context *)span, below);
    } else if (new != NULL) {
        dwk_paint_layer(new, (const dwk_paint_context *)span, below);
    }
    return true;
}

static const uint8_t kinds[] = {DWK_PARAM_SIGNAL, DWK_PARAM_MS, DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_trigger = {.name = "op_trigger",
                                          .kinds = kinds,
                                          .traits = DWK_EFFECT_REMEMBERS | DWK_EFFECT_EVEN,
                                          .state_bytes = sizeof(runs),
                                          .update = update,
                                          .paint = paint,
                                          .internal = &wrapper};
