#include "preview/window/session.h"

#include "assets/base/yaml.h"
#include "engine/inspect.h"

#include <string.h>

uint32_t dwk_session_fps(const dwk_session *session)
{
    return session->source.trace_frames ? session->source.trace.fps : session->source.project->fps;
}

uint64_t dwk_session_frame_us(const dwk_session *session, uint64_t frame)
{
    const uint32_t fps = dwk_session_fps(session);
    return (frame * 1000000 + fps - 1) / fps;
}

const dwk_soundtrack *dwk_session_sound(const dwk_session *session)
{
    return session->setup->audio ? &session->setup->audio->track : session->heard;
}

bool dwk_session_start(dwk_session *session)
{
    const dwk_source *source = &session->source;
    const dwk_board *board = source->project->board;
    dwk_load *load = &session->playing;
    dwk_load_free(load);
    session->player =
        dwk_timeline_new(load, &(dwk_timeline_setup){.project = source->project,
                                                     .events = source->events,
                                                     .event_count = source->event_count,
                                                     .sound = dwk_session_sound(session),
                                                     .pixels = source->pixels,
                                                     .is_canvas_only = source->trace_frames > 0});
    if (!session->player) {
        dwk_load_flush(load, stderr);
        return false;
    }
    for (size_t i = 0; i < session->live_count; i++) {
        dwk_timeline_add(session->player, &session->live[i]);
    }
    session->rig = source->trace_frames && board->chip_count ? dwk_rig_new(load, board, NULL)
                                                             : dwk_timeline_rig(session->player);
    session->light = dwk_alloc(load, board->led_count, sizeof *session->light);
    session->frame = session->complaints_seen = 0;
    session->is_stale = true;
    if (source->trace_frames && session->rig) {
        session->source.trace.sound = dwk_session_sound(session);
        dwk_playback_start(&session->source.trace, session->rig);
    }
    dwk_meter_start(&session->meter, load, session->rig, board->bus_count);
    return true;
}

void dwk_session_keep(dwk_session *session, dwk_event event)
{
    event.text = event.text ? dwk_format(&session->source.memory, "%s", event.text) : NULL;
    session->live = dwk_grow(&session->source.memory, session->live, session->live_count, sizeof event);
    session->live[session->live_count++] = event;
}

/* Whether `inner` is `outer` or lies within it. */
static bool contains(const dwk_project *project, size_t outer, size_t inner)
{
    size_t at = outer + 1;
    while (at <= inner && project->layers[at].depth > project->layers[outer].depth) {
        at++;
    }
    return at == inner + 1;
}

bool dwk_session_shows(const dwk_session *session, size_t layer)
{
    const dwk_project *project = session->source.project;
    if (session->solo < 0) {
        return !session->is_hidden[layer];
    }
    const size_t solo = (size_t)session->solo;
    return contains(project, layer, solo) || (contains(project, solo, layer) && !session->is_hidden[layer]);
}

static void send(dwk_session *session, uint64_t period_us)
{
    const uint32_t wait_ms = dwk_timeline_send(session->player, period_us);
    session->is_sending = wait_ms == 0;
    session->still_ms = wait_ms < session->still_ms ? wait_ms : session->still_ms;
    dwk_meter_add(&session->meter, period_us);
}

static void update_show(dwk_session *session, uint64_t frame)
{
    const dwk_project *project = session->source.project;
    const uint64_t period_us = 1000000 / project->fps;
    const uint64_t time_ms = dwk_timeline_frame_ms(session->player, frame);
    const uint64_t passed = frame > session->frame ? frame - session->frame : 1;
    /* Frames that were skipped give the bus their time too: for the old picture if that stood still. */
    const bool was_still = session->still_ms > 0 || session->is_stale;
    if (was_still && passed > 1) {
        send(session, (passed - 1) * period_us);
    }
    /* Going back opens the scene anew, and a state that is entered is laid out anew, with nothing hidden. */
    dwk_timeline_render(session->player, time_ms);
    for (size_t i = 0; i < project->layer_count; i++) {
        if (session->is_stale || !dwk_session_shows(session, i)) {
            dwk_inspect_hide(dwk_timeline_scene(session->player), project->layers[i].node,
                             !dwk_session_shows(session, i));
        }
    }
    session->still_ms = dwk_timeline_render(session->player, time_ms);
    send(session, was_still ? period_us : passed * period_us);
}

static void update_trace(dwk_session *session, uint64_t frame)
{
    if (frame < session->frame) {
        dwk_session_start(session);
    }
    const uint64_t passed = frame > session->frame ? frame - session->frame : 1;
    if (session->rig) {
        dwk_playback_through(&session->source.trace, session->rig, (uint32_t)frame);
    }
    dwk_meter_add(&session->meter, passed * 1000000 / session->source.trace.fps);
    session->still_ms = 0;
}

static void take_complaints(dwk_session *session)
{
    size_t count;
    const dwk_rig_complaint *complaints = dwk_rig_complaints(session->rig, &count);
    for (; session->complaints_seen < count; session->complaints_seen++) {
        const dwk_rig_complaint *complaint = &complaints[session->complaints_seen];
        session->has_new_warning |= dwk_watch_warn(&session->watch, complaint->place, complaint->text);
    }
}

bool dwk_session_update(dwk_session *session)
{
    const dwk_source *source = &session->source;
    uint64_t frame = session->time_us * dwk_session_fps(session) / 1000000;
    if (source->trace_frames && frame >= source->trace_frames) {
        frame = source->trace_frames - 1;
        session->time_us = dwk_session_frame_us(session, frame);
    }
    if (frame == session->frame && !session->is_stale) {
        return false;
    }
    if (session->rig && frame != session->frame) {
        dwk_rig_mark(session->rig);
    }
    (source->trace_frames ? update_trace : update_show)(session, frame);
    session->frame = frame;
    session->is_stale = false;
    if (session->rig) {
        dwk_rig_light(session->rig, session->light);
        take_complaints(session);
    } else {
        memcpy(session->light, dwk_timeline_canvas(session->player)->colors,
               source->project->board->led_count * sizeof(dwk_color));
    }
    return true;
}

static void act(dwk_session *session, dwk_event event)
{
    if (session->source.trace_frames) {
        return;
    }
    dwk_session_update(session);
    event.at_ms = dwk_timeline_frame_ms(session->player, session->frame);
    const size_t count_before = session->live_count;
    while (session->live_count && session->live[session->live_count - 1].at_ms > event.at_ms) {
        session->live_count--;
    }
    const bool is_rewritten = session->live_count < count_before;
    dwk_session_keep(session, event);
    if (is_rewritten) {
        dwk_session_start(session);
    } else {
        dwk_timeline_add(session->player, &event);
        dwk_timeline_render(session->player, event.at_ms); /* the chips get it with the next frame */
        session->still_ms = 0;
        session->is_sending = true;
    }
}

void dwk_session_act(dwk_session *session, dwk_event_kind kind, uint32_t target, int32_t value)
{
    act(session, (dwk_event){.kind = kind, .target = target, .value = value});
}

void dwk_session_set_text(dwk_session *session, uint32_t input, const char *text)
{
    act(session, (dwk_event){.kind = DWK_EVENT_SET, .target = input, .text = text});
}

void dwk_session_hear(dwk_session *session, dwk_reading reading)
{
    /* At the frame that is due, or just after it if that has been rendered. */
    const uint64_t shown_ms = session->frame * 1000 / dwk_session_fps(session);
    const uint64_t now_ms =
        session->time_us * dwk_session_fps(session) / 1000000 * 1000 / dwk_session_fps(session);
    reading.at_ms = now_ms > shown_ms ? now_ms : shown_ms + 1;
    const dwk_reading *replaced = dwk_soundtrack_at(session->heard, reading.at_ms);
    reading.is_beat = reading.is_beat || (replaced->at_ms == reading.at_ms && replaced->is_beat);
    dwk_soundtrack_add(&session->lasting, session->heard, &reading);
    session->still_ms = 0;
}

/* The last event so far of either kind for this target, or NULL. */
static const dwk_event *latest(const dwk_session *session, dwk_event_kind kind, dwk_event_kind other,
                               uint32_t target)
{
    size_t count;
    size_t applied;
    const dwk_event *events = dwk_timeline_events(session->player, &count, &applied);
    while (applied-- > 0) {
        if ((events[applied].kind == kind || events[applied].kind == other) &&
            events[applied].target == target) {
            return &events[applied];
        }
    }
    return NULL;
}

int32_t dwk_session_value(const dwk_session *session, dwk_event_kind kind, uint32_t target)
{
    if (kind == DWK_EVENT_SETTING) {
        return DWK_ONE * dwk_timeline_setting(session->player, (dwk_setting)target);
    }
    const dwk_event *event = latest(session, kind, kind, target);
    return event ? event->value : session->source.project->inputs[target].initial;
}

const char *dwk_session_text(const dwk_session *session, uint32_t input)
{
    const dwk_event *event = latest(session, DWK_EVENT_SET, DWK_EVENT_SET, input);
    return event && event->text ? event->text : session->source.project->inputs[input].text;
}

bool dwk_session_is_unplugged(const dwk_session *session, uint32_t chip)
{
    const dwk_event *event = latest(session, DWK_EVENT_UNPLUG, DWK_EVENT_PLUG, chip);
    return event && event->kind == DWK_EVENT_UNPLUG;
}

void dwk_session_lock_key(dwk_session *session, SDL_Scancode key)
{
    const char *input = key == SDL_SCANCODE_CAPSLOCK       ? "caps_lock"
                        : key == SDL_SCANCODE_NUMLOCKCLEAR ? "num_lock"
                        : key == SDL_SCANCODE_SCROLLLOCK   ? "scroll_lock"
                                                           : NULL;
    const dwk_project *project = session->source.project;
    for (uint32_t i = 0; input && i < project->input_count; i++) {
        if (dwk_word_is(project->inputs[i].name, input)) {
            dwk_session_update(session);
            dwk_session_act(session, DWK_EVENT_SET, i,
                            dwk_session_value(session, DWK_EVENT_SET, i) ? 0 : DWK_ONE);
        }
    }
}

void dwk_session_restart(dwk_session *session)
{
    const dwk_event *earlier = session->live;
    const size_t count = session->live_count;
    const uint64_t now_ms = dwk_timeline_frame_ms(session->player, session->frame);
    size_t kept = 0;
    for (size_t i = 0; i < count && earlier[i].at_ms <= now_ms; i++) {
        const dwk_event event = {0, earlier[i].kind, earlier[i].target, earlier[i].value, earlier[i].text};
        if (event.kind == DWK_EVENT_SET || event.kind == DWK_EVENT_SETTING) {
            size_t at = 0;
            while (at < kept &&
                   (session->live[at].kind != event.kind || session->live[at].target != event.target)) {
                at++;
            }
            session->live[at] = event;
            kept += at == kept;
        }
    }
    session->live_count = kept;
    session->heard->count = 0;
    session->time_us = 0;
    dwk_session_start(session);
}

const char *dwk_session_name(const dwk_session *session)
{
    const dwk_window_setup *setup = session->setup;
    const char *path = setup->trace ? setup->trace : setup->request.show;
    const char *slash = strrchr(path, '/');
    const char *name = setup->trace ? NULL : session->source.project->name;
    return name && *name ? name : slash ? slash + 1 : path;
}
