#include "preview/timeline.h"

#include "engine/graph.h"
#include "player/controls.h"

#include <stddef.h>

#define MAX_STEP_MS 600000U /* a scene follows every tick of a step this long */
#define MAX_FLUSHES 4096    /* for one frame: an absent chip must not hold the timeline for ever */
#define LEAST_BUDGET 8U

struct dwk_timeline {
    dwk_load *load;
    const dwk_project *project;
    uint64_t start_ms, now_ms;
    dwk_event *events;
    size_t event_count, applied;
    const dwk_soundtrack *sound;
    size_t heard; /* of its readings */
    dwk_ears ears;
    dwk_pixels *pixels;
    void *scene_memory;
    size_t scene_size;
    dwk_scene *scene;
    dwk_controls controls;
    dwk_canvas black;
    dwk_output *output;
    dwk_rig *rig;
    bool *is_unplugged;
    uint64_t origin_us; /* the rig's time at frame 0 */
    uint64_t clock_us;  /* the time that the buses have been given since then */
    dwk_color *light;
};

static bool check(dwk_load *load, dwk_status status, const char *what)
{
    if (status == DWK_ERROR_MISSING) {
        dwk_error(load, (dwk_place){0},
                  "the %s needs an effect or a driver that this program lacks; "
                  "use the program that compiled it",
                  what);
    } else if (status != DWK_OK) {
        dwk_error(load, (dwk_place){0}, "the compiled %s is damaged (status %d); compile it again", what,
                  status);
    }
    return status == DWK_OK;
}

static dwk_status open_scene(dwk_timeline *timeline)
{
    timeline->controls = (dwk_controls){.settings = DWK_FIRST_SETTINGS};
    return dwk_scene_open(&timeline->scene, &timeline->project->show, timeline->scene_memory,
                          timeline->scene_size, 0);
}

static uint32_t flush(dwk_timeline *timeline, uint32_t budget)
{
    return dwk_output_flush(timeline->output, (uint32_t)(timeline->clock_us / 1000), budget);
}

static void flush_all(dwk_timeline *timeline)
{
    for (int i = 0; i < MAX_FLUSHES && flush(timeline, DWK_UNLIMITED) == 0; i++) {
    }
}

static void set_melody_pin(dwk_timeline *timeline, int32_t level)
{
    if (timeline->rig) {
        dwk_rig_set_sound(timeline->rig, (double)level / DWK_ONE);
    }
}

static void reset_melody_pin(dwk_timeline *timeline)
{
    const int32_t level = timeline->ears.inputs[0];
    set_melody_pin(timeline, level >= 0 ? timeline->project->inputs[level].initial : 0);
}

static bool open_output(dwk_timeline *timeline, const dwk_timeline_setup *setup)
{
    dwk_load *load = timeline->load;
    const dwk_project *project = timeline->project;
    if (!setup->port) {
        timeline->rig = dwk_rig_new(load, project->board, setup->watch);
        if (!timeline->rig) {
            return false;
        }
    }
    const dwk_port port = setup->port ? *setup->port : dwk_rig_port(timeline->rig);
    size_t size = 0;
    if (!check(load, dwk_output_size(&project->wiring, &size), "board") ||
        !check(load,
               dwk_output_open(&timeline->output, &project->wiring, &port, dwk_alloc(load, size, 1), size),
               "board")) {
        return false;
    }
    if (timeline->rig) {
        reset_melody_pin(timeline);
        flush_all(timeline);
        timeline->origin_us = dwk_rig_time_us(timeline->rig);
    }
    return true;
}

dwk_timeline *dwk_timeline_new(dwk_load *load, const dwk_timeline_setup *setup)
{
    const dwk_project *project = setup->project;
    const dwk_board *board = project->board;
    dwk_timeline *timeline = dwk_alloc(load, 1, sizeof *timeline);
    *timeline = (dwk_timeline){
        .load = load,
        .project = project,
        .start_ms = setup->start_ms,
        .sound = setup->sound,
        .pixels = setup->pixels,
        .ears = dwk_ears_of(project),
        .black = {.colors = dwk_alloc(load, board->led_count, sizeof(dwk_color)),
                  .count = (uint32_t)board->led_count},
        .is_unplugged = dwk_alloc(load, board->chip_count, sizeof(bool)),
        .light = dwk_alloc(load, board->led_count, sizeof(dwk_color)),
    };
    for (size_t i = 0; i < setup->event_count; i++) {
        dwk_timeline_add(timeline, &setup->events[i]);
    }
    if (project->show.image) {
        if (!check(load, dwk_scene_size(&project->show, &timeline->scene_size), "show")) {
            return NULL;
        }
        timeline->scene_memory = dwk_alloc(load, timeline->scene_size, 1);
        if (!check(load, open_scene(timeline), "show")) {
            return NULL;
        }
    }
    return setup->is_canvas_only || !project->wiring.image || open_output(timeline, setup) ? timeline : NULL;
}

dwk_scene *dwk_timeline_scene(const dwk_timeline *timeline)
{
    return timeline->scene;
}

dwk_output *dwk_timeline_output(const dwk_timeline *timeline)
{
    return timeline->output;
}

dwk_rig *dwk_timeline_rig(const dwk_timeline *timeline)
{
    return timeline->rig;
}

static uint32_t fps_of(const dwk_timeline *timeline)
{
    return timeline->project->fps ? timeline->project->fps : 60;
}

uint64_t dwk_timeline_frame_ms(const dwk_timeline *timeline, uint64_t frame)
{
    return timeline->start_ms + frame * 1000 / fps_of(timeline);
}

static void set_plug(dwk_timeline *timeline, uint32_t chip, bool is_unplugged)
{
    if (timeline->rig && timeline->is_unplugged[chip] != is_unplugged) {
        timeline->is_unplugged[chip] = is_unplugged;
        dwk_rig_apply(
            timeline->rig,
            &(dwk_trace_item){.kind = is_unplugged ? DWK_TRACE_UNPLUG : DWK_TRACE_PLUG, .number = chip});
    }
}

static dwk_status tell_scene(dwk_scene *scene, const dwk_event *event)
{
    switch (event->kind) {
    case DWK_EVENT_PRESS:
        return dwk_scene_press(scene, event->target);
    case DWK_EVENT_RELEASE:
        return dwk_scene_release(scene, event->target);
    case DWK_EVENT_SET:
        return event->text != NULL ? dwk_scene_set_text(scene, event->target, event->text)
                                   : dwk_scene_set(scene, event->target, event->value);
    default:
        return dwk_scene_fire(scene, event->target);
    }
}

static void hear(dwk_timeline *timeline, const dwk_reading *reading)
{
    dwk_ears_tell(&timeline->ears, timeline->scene, reading);
    set_melody_pin(timeline, reading->levels[0]);
}

/* By dwk_setting; each takes a byte. */
static const size_t setting_offsets[] = {offsetof(dwk_settings, is_on), offsetof(dwk_settings, brightness),
                                         offsetof(dwk_settings, speed), offsetof(dwk_settings, has_color),
                                         offsetof(dwk_settings, hue),   offsetof(dwk_settings, saturation)};

uint8_t dwk_timeline_setting(const dwk_timeline *timeline, dwk_setting setting)
{
    return ((const uint8_t *)&timeline->controls.settings)[setting_offsets[setting]];
}

/* A hue or a saturation also puts the owner's colour in use. Settings at time 0 are the stored ones. */
static void change_setting(dwk_timeline *timeline, dwk_setting setting, uint8_t value)
{
    dwk_settings settings = timeline->controls.settings;
    ((uint8_t *)&settings)[setting_offsets[setting]] = value;
    settings.has_color = settings.has_color || setting >= DWK_SETTING_HUE;
    dwk_controls_set(&timeline->controls, timeline->scene, &settings, timeline->now_ms != 0);
}

/* The time on the scene's clock, which the owner's speed bends. */
static uint32_t follow_settings(dwk_timeline *timeline)
{
    return dwk_controls_follow(&timeline->controls, timeline->scene, timeline->output,
                               (uint32_t)timeline->now_ms);
}

/* The scene takes the event at its next advance, which the caller makes at `now_ms`. */
static void deliver(dwk_timeline *timeline, const dwk_event *event)
{
    if (event->kind == DWK_EVENT_SET && (int32_t)event->target == timeline->ears.inputs[0]) {
        set_melody_pin(timeline, event->value);
    }
    if (event->kind == DWK_EVENT_UNPLUG || event->kind == DWK_EVENT_PLUG) {
        set_plug(timeline, event->target, event->kind == DWK_EVENT_UNPLUG);
    } else if (event->kind == DWK_EVENT_BRIGHTNESS) {
        if (timeline->output) {
            dwk_output_brightness(timeline->output, event->value);
        }
    } else if (timeline->scene && event->kind == DWK_EVENT_SETTING) {
        change_setting(timeline, (dwk_setting)event->target, (uint8_t)(event->value / DWK_ONE));
    } else if (timeline->scene && tell_scene(timeline->scene, event) == DWK_ERROR_BUSY) {
        dwk_scene_advance(timeline->scene, follow_settings(timeline));
        tell_scene(timeline->scene, event);
    }
}

static void advance(dwk_timeline *timeline)
{
    if (timeline->scene) {
        dwk_scene_advance(timeline->scene, follow_settings(timeline));
    }
}

/* Moves the timeline's clock, and leaves the scene less than one step behind it. */
static void approach(dwk_timeline *timeline, uint64_t time_ms)
{
    while (time_ms - timeline->now_ms > MAX_STEP_MS) {
        timeline->now_ms += MAX_STEP_MS;
        advance(timeline);
    }
    timeline->now_ms = time_ms;
}

static uint64_t next_reading_ms(const dwk_timeline *timeline)
{
    const dwk_soundtrack *sound = timeline->sound;
    return sound && timeline->heard < sound->count ? sound->readings[timeline->heard].at_ms : UINT64_MAX;
}

static uint64_t next_news_ms(const dwk_timeline *timeline)
{
    const uint64_t event_ms =
        timeline->applied < timeline->event_count ? timeline->events[timeline->applied].at_ms : UINT64_MAX;
    return event_ms < next_reading_ms(timeline) ? event_ms : next_reading_ms(timeline);
}

static void play_events(dwk_timeline *timeline, uint64_t until_ms)
{
    while (next_news_ms(timeline) <= until_ms) {
        approach(timeline, next_news_ms(timeline));
        if (next_reading_ms(timeline) == timeline->now_ms) {
            hear(timeline, &timeline->sound->readings[timeline->heard++]);
        }
        while (timeline->applied < timeline->event_count &&
               timeline->events[timeline->applied].at_ms == timeline->now_ms) {
            deliver(timeline, &timeline->events[timeline->applied++]);
        }
        advance(timeline);
    }
    approach(timeline, until_ms);
}

static void start_over(dwk_timeline *timeline)
{
    timeline->now_ms = 0;
    timeline->applied = timeline->heard = 0;
    reset_melody_pin(timeline);
    if (timeline->scene) {
        open_scene(timeline);
    }
    if (timeline->output) {
        dwk_output_brightness(timeline->output, DWK_ONE);
        dwk_output_submit(timeline->output, &timeline->black); /* the new scene's serials begin again */
    }
    for (uint32_t chip = 0; chip < timeline->project->board->chip_count; chip++) {
        set_plug(timeline, chip, false);
    }
}

dwk_pixels *dwk_timeline_read_pixels(dwk_load *load, const char *path, const dwk_project *project)
{
    if (project->show.image && !dwk_show_header_of(&project->show)->has_pixels) {
        dwk_warn(load, (dwk_place){.file = path},
                 "the show does not display it; give the show a layer {effect: pixels}");
    }
    return dwk_pixels_read(load, path, project->board->led_count);
}

/* A file has no coverage, so its black counts as transparent. Returns whether it has more frames. */
static bool feed_pixels(dwk_timeline *timeline)
{
    dwk_color *buffer = timeline->pixels ? dwk_scene_pixels(timeline->scene) : NULL;
    if (!buffer) {
        return false;
    }
    const uint64_t frame = ((timeline->now_ms + 1) * DWK_PIXELS_FPS - 1) / 1000;
    const dwk_color *colors = dwk_pixels_frame(timeline->pixels, frame);
    for (size_t led = 0; led < timeline->project->board->led_count; led++) {
        buffer[led] = colors[led];
        buffer[led].a = (colors[led].r | colors[led].g | colors[led].b) != 0 ? DWK_FULL : 0;
    }
    return frame + 1 < dwk_pixels_frame_count(timeline->pixels);
}

static uint32_t render(dwk_timeline *timeline)
{
    dwk_scene *scene = timeline->scene;
    const bool is_fed = feed_pixels(timeline);
    if (dwk_frame_begin(scene, follow_settings(timeline))) {
        const dwk_tint *tint = dwk_controls_tint(&timeline->controls);
        for (uint32_t first = 0; (first = dwk_frame_paint(scene, first, tint)) != 0;) {
        }
    }
    return is_fed ? 0 : dwk_controls_rest_ms(&timeline->controls, scene);
}

uint32_t dwk_timeline_render(dwk_timeline *timeline, uint64_t time_ms)
{
    if (time_ms < timeline->now_ms) {
        start_over(timeline);
    }
    play_events(timeline, time_ms);
    const uint32_t still_ms = timeline->scene ? render(timeline) : DWK_NEVER;
    if (dwk_timeline_canvas(timeline)->handovers && (timeline->rig || !timeline->output)) {
        return 0; /* only real chips go on by themselves */
    }
    const uint64_t news_in_ms = next_news_ms(timeline) - time_ms;
    return news_in_ms < still_ms ? (uint32_t)news_in_ms : still_ms;
}

void dwk_timeline_apply(dwk_timeline *timeline, const dwk_event *event)
{
    play_events(timeline, event->at_ms > timeline->now_ms ? event->at_ms : timeline->now_ms);
    deliver(timeline, event);
    advance(timeline);
}

void dwk_timeline_add(dwk_timeline *timeline, const dwk_event *event)
{
    dwk_event added = *event;
    added.text = added.text != NULL ? dwk_format(timeline->load, "%s", added.text) : NULL;
    added.at_ms = added.at_ms > timeline->now_ms ? added.at_ms : timeline->now_ms;
    timeline->events = dwk_grow(timeline->load, timeline->events, timeline->event_count, sizeof added);
    size_t at = timeline->event_count++;
    for (; at > timeline->applied && timeline->events[at - 1].at_ms > added.at_ms; at--) {
        timeline->events[at] = timeline->events[at - 1];
    }
    timeline->events[at] = added;
}

const dwk_event *dwk_timeline_events(const dwk_timeline *timeline, size_t *count, size_t *applied)
{
    *count = timeline->event_count;
    *applied = timeline->applied;
    return timeline->events;
}

void dwk_timeline_frame(dwk_timeline *timeline, uint32_t frame, const dwk_canvas *canvas)
{
    if (timeline->rig) {
        timeline->clock_us = (uint64_t)frame * 1000000 / fps_of(timeline);
        dwk_rig_run_to(timeline->rig, timeline->origin_us + timeline->clock_us);
        dwk_rig_apply(timeline->rig, &(dwk_trace_item){.kind = DWK_TRACE_FRAME, .number = frame});
    }
    dwk_timeline_render(timeline, dwk_timeline_frame_ms(timeline, frame));
    if (timeline->rig) {
        dwk_output_submit(timeline->output, canvas ? canvas : dwk_timeline_canvas(timeline));
        flush_all(timeline);
    }
}

/* The bytes that even the slowest bus carries in this time. */
static uint32_t budget_for(const dwk_board *board, uint64_t time_us)
{
    double least = DWK_UNLIMITED;
    for (size_t i = 0; i < board->bus_count; i++) {
        const double bytes =
            (double)time_us * board->buses[i].speed_hz / (board->buses[i].is_spi ? 8e6 : 9e6);
        least = bytes < least ? bytes : least;
    }
    return least < LEAST_BUDGET ? LEAST_BUDGET : (uint32_t)least;
}

uint32_t dwk_timeline_send(dwk_timeline *timeline, uint64_t period_us)
{
    if (!timeline->rig) {
        return DWK_NEVER;
    }
    dwk_output_submit(timeline->output, dwk_timeline_canvas(timeline));
    timeline->clock_us += period_us;
    const uint64_t end_us = timeline->origin_us + timeline->clock_us;
    uint32_t wait_ms = 0;
    for (int i = 0; i < MAX_FLUSHES && wait_ms == 0 && dwk_rig_time_us(timeline->rig) < end_us; i++) {
        wait_ms =
            flush(timeline, budget_for(timeline->project->board, end_us - dwk_rig_time_us(timeline->rig)));
    }
    dwk_rig_run_to(timeline->rig, end_us);
    return wait_ms;
}

const dwk_canvas *dwk_timeline_canvas(const dwk_timeline *timeline)
{
    return timeline->scene ? dwk_scene_canvas(timeline->scene) : &timeline->black;
}

const dwk_color *dwk_timeline_light(dwk_timeline *timeline)
{
    if (!timeline->rig) {
        return dwk_timeline_canvas(timeline)->colors;
    }
    dwk_rig_light(timeline->rig, timeline->light);
    return timeline->light;
}
