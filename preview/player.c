#include "preview/player.h"

#define MAX_STEP_MS 0x40000000U /* well within the scene's wrapping clock */
#define MAX_FLUSHES 4096        /* for one frame: an absent chip must not hold the player for ever */
#define LEAST_BUDGET 8U

struct dwk_player {
    dwk_load *load;
    const dwk_project *project;
    uint64_t start_ms, now_ms;
    dwk_event *events;
    size_t event_count, applied;
    const dwk_soundtrack *sound;
    size_t heard; /* of its readings */
    dwk_ears ears;
    void *scene_memory;
    size_t scene_size;
    dwk_scene *scene;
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

static dwk_status open_scene(dwk_player *player)
{
    return dwk_scene_open(&player->scene, &player->project->show, player->scene_memory, player->scene_size,
                          0);
}

static uint32_t flush(dwk_player *player, uint32_t budget)
{
    return dwk_output_flush(player->output, (uint32_t)(player->clock_us / 1000), budget);
}

static void flush_all(dwk_player *player)
{
    for (int i = 0; i < MAX_FLUSHES && flush(player, DWK_UNLIMITED) == 0; i++) {
    }
}

static void set_melody_pin(dwk_player *player, int32_t level)
{
    if (player->rig) {
        dwk_rig_set_sound(player->rig, (double)level / DWK_ONE);
    }
}

static void reset_melody_pin(dwk_player *player)
{
    const int32_t level = player->ears.inputs[0];
    set_melody_pin(player, level >= 0 ? player->project->inputs[level].initial : 0);
}

static bool open_output(dwk_player *player, const dwk_player_setup *setup)
{
    dwk_load *load = player->load;
    const dwk_project *project = player->project;
    if (!setup->port) {
        player->rig = dwk_rig_new(load, project->board, setup->watch);
        if (!player->rig) {
            return false;
        }
    }
    const dwk_port port = setup->port ? *setup->port : dwk_rig_port(player->rig);
    size_t size = 0;
    if (!check(load, dwk_output_size(&project->wiring, &size), "board") ||
        !check(load,
               dwk_output_open(&player->output, &project->wiring, &port, dwk_alloc(load, size, 1), size),
               "board")) {
        return false;
    }
    if (player->rig) {
        reset_melody_pin(player);
        flush_all(player);
        player->origin_us = dwk_rig_time_us(player->rig);
    }
    return true;
}

dwk_player *dwk_player_new(dwk_load *load, const dwk_player_setup *setup)
{
    const dwk_project *project = setup->project;
    const dwk_board *board = project->board;
    dwk_player *player = dwk_alloc(load, 1, sizeof *player);
    *player = (dwk_player){
        .load = load,
        .project = project,
        .start_ms = setup->start_ms,
        .sound = setup->sound,
        .ears = dwk_ears_of(project),
        .black = {.colors = dwk_alloc(load, board->led_count, sizeof(dwk_color)),
                  .count = (uint32_t)board->led_count},
        .is_unplugged = dwk_alloc(load, board->chip_count, sizeof(bool)),
        .light = dwk_alloc(load, board->led_count, sizeof(dwk_color)),
    };
    for (size_t i = 0; i < setup->event_count; i++) {
        dwk_player_add(player, &setup->events[i]);
    }
    if (project->show.image) {
        if (!check(load, dwk_scene_size(&project->show, &player->scene_size), "show")) {
            return NULL;
        }
        player->scene_memory = dwk_alloc(load, player->scene_size, 1);
        if (!check(load, open_scene(player), "show")) {
            return NULL;
        }
    }
    return setup->is_canvas_only || !project->wiring.image || open_output(player, setup) ? player : NULL;
}

dwk_scene *dwk_player_scene(const dwk_player *player)
{
    return player->scene;
}

dwk_output *dwk_player_output(const dwk_player *player)
{
    return player->output;
}

dwk_rig *dwk_player_rig(const dwk_player *player)
{
    return player->rig;
}

static uint32_t fps_of(const dwk_player *player)
{
    return player->project->fps ? player->project->fps : 60;
}

uint64_t dwk_player_frame_ms(const dwk_player *player, uint64_t frame)
{
    return player->start_ms + frame * 1000 / fps_of(player);
}

static void set_plug(dwk_player *player, uint32_t chip, bool is_unplugged)
{
    if (player->rig && player->is_unplugged[chip] != is_unplugged) {
        player->is_unplugged[chip] = is_unplugged;
        dwk_rig_apply(player->rig, &(dwk_trace_item){.kind = is_unplugged ? DWK_TRACE_UNPLUG : DWK_TRACE_PLUG,
                                                     .number = chip});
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
        return dwk_scene_set(scene, event->target, event->value);
    default:
        return dwk_scene_fire(scene, event->target);
    }
}

static void hear(dwk_player *player, const dwk_reading *reading)
{
    dwk_ears_tell(&player->ears, player->scene, reading);
    set_melody_pin(player, reading->levels[0]);
}

/* The scene takes the event at its next advance, which the caller makes at `now_ms`. */
static void deliver(dwk_player *player, const dwk_event *event)
{
    if (event->kind == DWK_EVENT_SET && (int32_t)event->target == player->ears.inputs[0]) {
        set_melody_pin(player, event->value);
    }
    if (event->kind == DWK_EVENT_UNPLUG || event->kind == DWK_EVENT_PLUG) {
        set_plug(player, event->target, event->kind == DWK_EVENT_UNPLUG);
    } else if (event->kind == DWK_EVENT_BRIGHTNESS) {
        if (player->output) {
            dwk_output_brightness(player->output, event->value);
        }
    } else if (player->scene && tell_scene(player->scene, event) == DWK_ERROR_BUSY) {
        dwk_scene_advance(player->scene, (uint32_t)player->now_ms);
        tell_scene(player->scene, event);
    }
}

static void advance(dwk_player *player)
{
    if (player->scene) {
        dwk_scene_advance(player->scene, (uint32_t)player->now_ms);
    }
}

/* Moves the player's clock, and leaves the scene less than one step behind it. */
static void approach(dwk_player *player, uint64_t time_ms)
{
    while (time_ms - player->now_ms > MAX_STEP_MS) {
        player->now_ms += MAX_STEP_MS;
        advance(player);
    }
    player->now_ms = time_ms;
}

static uint64_t next_reading_ms(const dwk_player *player)
{
    const dwk_soundtrack *sound = player->sound;
    return sound && player->heard < sound->count ? sound->readings[player->heard].at_ms : UINT64_MAX;
}

static uint64_t next_news_ms(const dwk_player *player)
{
    const uint64_t event_ms =
        player->applied < player->event_count ? player->events[player->applied].at_ms : UINT64_MAX;
    return event_ms < next_reading_ms(player) ? event_ms : next_reading_ms(player);
}

static void play_events(dwk_player *player, uint64_t until_ms)
{
    while (next_news_ms(player) <= until_ms) {
        approach(player, next_news_ms(player));
        if (next_reading_ms(player) == player->now_ms) {
            hear(player, &player->sound->readings[player->heard++]);
        }
        while (player->applied < player->event_count &&
               player->events[player->applied].at_ms == player->now_ms) {
            deliver(player, &player->events[player->applied++]);
        }
        advance(player);
    }
    approach(player, until_ms);
}

static void start_over(dwk_player *player)
{
    player->now_ms = 0;
    player->applied = player->heard = 0;
    reset_melody_pin(player);
    if (player->scene) {
        open_scene(player);
    }
    if (player->output) {
        dwk_output_brightness(player->output, DWK_ONE);
        dwk_output_submit(player->output, &player->black); /* the new scene's serials begin again */
    }
    for (uint32_t chip = 0; chip < player->project->board->chip_count; chip++) {
        set_plug(player, chip, false);
    }
}

uint32_t dwk_player_render(dwk_player *player, uint64_t time_ms)
{
    if (time_ms < player->now_ms) {
        start_over(player);
    }
    play_events(player, time_ms);
    const uint32_t still_ms = player->scene ? dwk_scene_render(player->scene, (uint32_t)time_ms) : DWK_NEVER;
    if (dwk_player_canvas(player)->handovers && (player->rig || !player->output)) {
        return 0; /* only real chips go on by themselves */
    }
    const uint64_t news_in_ms = next_news_ms(player) - time_ms;
    return news_in_ms < still_ms ? (uint32_t)news_in_ms : still_ms;
}

void dwk_player_apply(dwk_player *player, const dwk_event *event)
{
    play_events(player, event->at_ms > player->now_ms ? event->at_ms : player->now_ms);
    deliver(player, event);
    advance(player);
}

void dwk_player_add(dwk_player *player, const dwk_event *event)
{
    dwk_event added = *event;
    added.at_ms = added.at_ms > player->now_ms ? added.at_ms : player->now_ms;
    player->events = dwk_grow(player->load, player->events, player->event_count, sizeof added);
    size_t at = player->event_count++;
    for (; at > player->applied && player->events[at - 1].at_ms > added.at_ms; at--) {
        player->events[at] = player->events[at - 1];
    }
    player->events[at] = added;
}

const dwk_event *dwk_player_events(const dwk_player *player, size_t *count, size_t *applied)
{
    *count = player->event_count;
    *applied = player->applied;
    return player->events;
}

void dwk_player_frame(dwk_player *player, uint32_t frame, const dwk_canvas *canvas)
{
    if (player->rig) {
        player->clock_us = (uint64_t)frame * 1000000 / fps_of(player);
        dwk_rig_run_to(player->rig, player->origin_us + player->clock_us);
        dwk_rig_apply(player->rig, &(dwk_trace_item){.kind = DWK_TRACE_FRAME, .number = frame});
    }
    dwk_player_render(player, dwk_player_frame_ms(player, frame));
    if (player->rig) {
        dwk_output_submit(player->output, canvas ? canvas : dwk_player_canvas(player));
        flush_all(player);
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

uint32_t dwk_player_send(dwk_player *player, uint64_t period_us)
{
    if (!player->rig) {
        return DWK_NEVER;
    }
    dwk_output_submit(player->output, dwk_player_canvas(player));
    player->clock_us += period_us;
    const uint64_t end_us = player->origin_us + player->clock_us;
    uint32_t wait_ms = 0;
    for (int i = 0; i < MAX_FLUSHES && wait_ms == 0 && dwk_rig_time_us(player->rig) < end_us; i++) {
        wait_ms = flush(player, budget_for(player->project->board, end_us - dwk_rig_time_us(player->rig)));
    }
    dwk_rig_run_to(player->rig, end_us);
    return wait_ms;
}

const dwk_canvas *dwk_player_canvas(const dwk_player *player)
{
    return player->scene ? dwk_scene_canvas(player->scene) : &player->black;
}

const dwk_color *dwk_player_light(dwk_player *player)
{
    if (!player->rig) {
        return dwk_player_canvas(player)->colors;
    }
    dwk_rig_light(player->rig, player->light);
    return player->light;
}
