/* The scene's clock: it takes what the host reports, and updates the graph at the right times. */
#include "engine/clock.h"
#include "engine/frame.h"
#include "engine/graph.h"

/* No update covers more than this, so that a layer's speed cannot overflow its elapsed time. */
#define LONGEST_STEP_MS (UINT32_C(1) << 24)

/* One call stops at so many moments on its way, and then goes in the longest steps. */
#define MOST_STOPS 65536U

#define MOST_KEPT_DOWN 4U

static void touch(dwk_scene *scene)
{
    scene->is_touched = true;
    scene->has_news = true;
}

dwk_status dwk_scene_set(dwk_scene *scene, uint32_t input, int32_t value)
{
    if (input >= scene->input_count) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_signal *signal = &scene->signals[1 + input];
    if (signal->pending != value) {
        signal->pending = value;
        touch(scene);
    }
    return DWK_OK;
}

dwk_status dwk_scene_fire(dwk_scene *scene, uint32_t event)
{
    if (event >= scene->event_count) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_signal *signal = &scene->signals[1 + scene->input_count + event];
    signal->pending = (int32_t)((uint32_t)signal->pending + 1);
    touch(scene);
    return DWK_OK;
}

/* Only the producer writes `queue_in` and only the consumer `queue_out`, so neither needs a lock. */
static dwk_status enqueue(dwk_scene *scene, uint32_t led, uint32_t flag)
{
    const uint8_t in = scene->queue_in;
    if (led >= scene->canvas.count) {
        return DWK_ERROR_ARGUMENT;
    }
    if ((uint8_t)(in - scene->queue_out) == DWK_QUEUE_SIZE) {
        return DWK_ERROR_BUSY;
    }
    scene->queue[in % DWK_QUEUE_SIZE] = led | flag;
    scene->queue_in = (uint8_t)(in + 1);
    touch(scene);
    return DWK_OK;
}

dwk_status dwk_scene_press(dwk_scene *scene, uint32_t led)
{
    return enqueue(scene, led, 0);
}

dwk_status dwk_scene_release(dwk_scene *scene, uint32_t led)
{
    return enqueue(scene, led, DWK_QUEUE_RELEASE);
}

dwk_color *dwk_scene_pixels(dwk_scene *scene)
{
    touch(scene);
    return scene->pixels;
}

const dwk_canvas *dwk_scene_canvas(const dwk_scene *scene)
{
    return &scene->canvas;
}

static void take_key(dwk_scene *scene, uint32_t entry)
{
    const uint32_t led = entry & ~DWK_QUEUE_RELEASE;
    dwk_press *presses = scene->presses;
    for (uint32_t i = 0; i < scene->press_count; i++) {
        presses[i].is_held &= presses[i].led != led;
    }
    if (entry != led) {
        return;
    }
    dwk_signal *key = scene->signals;
    key->pending = (int32_t)((uint32_t)key->pending + 1);
    if (scene->header->press_capacity != 0) {
        uint32_t i = scene->press_count;
        if (i == scene->header->press_capacity) {
            /* The oldest gives way; but a few that are still down stay, as Shift does through a sentence. */
            const uint32_t oldest = --i;
            while (presses[i].is_held && i != 0 && oldest - i < MOST_KEPT_DOWN) {
                i--;
            }
            i = presses[i].is_held ? oldest : i;
        } else {
            scene->press_count++;
        }
        for (; i > 0; i--) {
            presses[i] = presses[i - 1];
        }
        presses[0] =
            (dwk_press){.led = led, .number = (uint16_t)key->pending, .is_new = true, .is_held = true};
    }
}

DWK_INLINE uint16_t aged(uint32_t age_ms, uint32_t elapsed_ms)
{
    return (age_ms + elapsed_ms) >> 16 == 0 ? (uint16_t)(age_ms + elapsed_ms) : UINT16_MAX;
}

DWK_NOINLINE static void age_presses(dwk_press *press, const dwk_press *end, uint32_t elapsed_ms)
{
    do {
        press->age_ms = aged(press->age_ms, elapsed_ms);
        if (!press->is_held) {
            press->released_ms = aged(press->released_ms, elapsed_ms);
        }
        press->is_new = false;
    } while (++press != end);
}

DWK_NOINLINE static void take_news(dwk_scene *scene)
{
    /* Cleared first: an interrupt from here on is seen now, or at the next advance. */
    scene->is_touched = false;
    scene->has_news = false;
    for (const uint8_t in = scene->queue_in; scene->queue_out != in; scene->queue_out++) {
        take_key(scene, scene->queue[scene->queue_out % DWK_QUEUE_SIZE]);
    }
    for (uint32_t i = 0; i <= (uint32_t)scene->input_count + scene->event_count; i++) {
        dwk_signal *signal = &scene->signals[i];
        const int32_t value = dwk_pending_value(scene, i);
        if (value != signal->value) {
            signal->value = value;
            signal->is_new = true;
            signal->age_ms = 0;
        }
    }
}

static void update(dwk_scene *scene, bool takes_news)
{
    dwk_step step; /* an initialiser would call memset() */
    step.time_ms = scene->time_ms + scene->behind_ms;
    step.elapsed_ms = scene->behind_ms;
    step.is_first = !scene->is_started;
    step.has_moved = false;
    if (scene->press_count != 0) {
        age_presses(scene->presses, scene->presses + scene->press_count, step.elapsed_ms);
    }
    dwk_signal *signal = scene->signals;
    for (const dwk_signal *last = signal + scene->input_count + scene->event_count; signal <= last;
         signal++) {
        const uint32_t age_ms = signal->age_ms + step.elapsed_ms;
        signal->age_ms = (age_ms >> 31 == 0 ? age_ms : DWK_MAX_MS) & DWK_MAX_MS;
        signal->is_new = false;
    }
    if (takes_news) {
        take_news(scene);
    }
    scene->dirt |= takes_news || scene->behind_ms >= scene->wake_ms ? DWK_DIRT_ALL : scene->motion;
    scene->motion = DWK_DIRT_NOTED;
    scene->time_ms = step.time_ms;
    scene->behind_ms = 0;
    scene->wake_ms = scene->tick_ms = scene->still_ms = DWK_NEVER;
    scene->is_started = true;
    scene->living_presses = 0;
    scene->has_live_exempt = false;
    dwk_update_layer(scene->layers, &step);
    scene->wake_ms = dwk_min(scene->wake_ms, scene->tick_ms);
}

/* What the host sets before a show's first frame, such as a stored volume, is no change. */
static void take_first_values(dwk_scene *scene)
{
    for (uint32_t i = 1; !scene->is_started && i <= scene->input_count; i++) {
        scene->signals[i].value = dwk_pending_value(scene, i);
    }
}

void dwk_scene_advance(dwk_scene *scene, uint32_t now_ms)
{
    uint32_t left = dwk_elapsed_ms(scene->now_ms, now_ms);
    scene->now_ms += left;
    if (left == 0) {
        take_first_values(scene);
    }
    for (uint32_t stops = 0;; stops++) {
        const uint32_t due = dwk_min(stops < MOST_STOPS ? scene->wake_ms : left, LONGEST_STEP_MS);
        const uint32_t stride = dwk_min(due - scene->behind_ms, left);
        scene->behind_ms += stride;
        scene->ahead_ms = left -= stride;
        const bool takes_news = left == 0 && scene->is_touched;
        if (takes_news || scene->behind_ms == due) {
            update(scene, takes_news);
        }
        if (left == 0) {
            return;
        }
    }
}

bool dwk_frame_begin(dwk_scene *scene, uint32_t now_ms)
{
    take_first_values(scene);
    dwk_scene_advance(scene, now_ms);
    if (scene->behind_ms >= scene->still_ms) {
        update(scene, false);
    }
    const bool is_dirty = scene->dirt != DWK_DIRT_NONE;
    scene->work = scene->finish != NULL || scene->canvas.changes == NULL ? DWK_DIRT_ALL : scene->dirt;
    scene->dirt = DWK_DIRT_NONE;
    if (scene->finish != NULL && scene->time_ms + scene->behind_ms >= scene->fade_ms) {
        scene->finish = NULL;
    } else if (scene->finish != NULL) {
        dwk_changes_in(scene->layers, 1);
    }
    return is_dirty;
}
