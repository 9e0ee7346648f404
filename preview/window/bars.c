/* The header with the views, and the transport with the timeline. */
#include "preview/window/app.h"

#include <stdlib.h>

#define NARROW_POINTS 760
#define LEAST_TIMELINE_US 100000U

static void action_button(dwk_app *app, dwk_box box, const char *label, bool is_on, dwk_action action)
{
    dwk_app_hint(app, box, action);
    if (dwk_ui_button(&app->ui, box, DWK_TEXT_BODY, label, is_on)) {
        dwk_app_do(app, action);
    }
}

static void action_icon(dwk_app *app, dwk_box box, dwk_icon icon, uint32_t color, dwk_action action)
{
    dwk_app_hint(app, box, action);
    if (dwk_ui_icon(&app->ui, box, icon, color)) {
        dwk_app_do(app, action);
    }
}

void dwk_draw_header(dwk_app *app, dwk_box box)
{
    static const char *const views[] = {"Hardware", "Canvas", "Both", "Chips"};
    static const char *const looks[] = {"LEDs", "Diffuser", "Flat"};
    dwk_paint *paint = &app->ui.paint;
    const dwk_project *project = app->session.source.project;
    dwk_paint_box(paint, dwk_cut_bottom(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(paint, box, 0, DWK_INK_PANEL);
    const bool is_narrow = box.w < NARROW_POINTS;
    const float padding = is_narrow ? 14 : 24;
    box = dwk_inset(box, 12, 8);

    action_button(app, dwk_cut_right(&box, box.h), "?", app->shows_help, DWK_ACTION_HELP);
    dwk_cut_right(&box, 4);
    const char *look = dwk_format(&app->ui.scratch, is_narrow ? "%s" : "Look: %s", looks[app->look]);
    action_button(app, dwk_cut_right(&box, is_narrow ? 66 : 112), look, false, DWK_ACTION_LOOK);
    dwk_cut_right(&box, padding - 6);
    for (dwk_view view = DWK_VIEW_COUNT; view-- > 0;) {
        const dwk_box tab =
            dwk_cut_right(&box, dwk_paint_measure(paint, DWK_TEXT_BODY, views[view]) + padding);
        action_button(app, tab, views[view], app->view == view, DWK_ACTION_VIEW + view);
        dwk_cut_right(&box, 3);
    }
    box = dwk_inset(box, 4, 0);
    dwk_cut_left(&box, dwk_paint_text(paint, box, DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT,
                                      dwk_session_name(&app->session)) +
                           12);
    const dwk_board *board = project->board;
    const char *name = board->name ? board->name : "";
    const char *about =
        dwk_format(&app->ui.scratch, "%s%s%zu LED%s  ·  %u fps", name, *name ? "  ·  " : "", board->led_count,
                   board->led_count == 1 ? "" : "s", dwk_session_fps(&app->session));
    dwk_paint_text_if_room(paint, box, DWK_TEXT_BODY, DWK_INK_DIM,
                           dwk_paint_measure(paint, DWK_TEXT_BODY, about) <= box.w ? about : name);
}

static const char *clock_text(dwk_load *scratch, uint64_t time_us, bool is_exact)
{
    const uint64_t seconds = time_us / 1000000;
    const char *whole =
        seconds < 3600 ? dwk_format(scratch, "%u:%02u", (unsigned)(seconds / 60), (unsigned)(seconds % 60))
                       : dwk_format(scratch, "%u:%02u:%02u", (unsigned)(seconds / 3600),
                                    (unsigned)(seconds / 60 % 60), (unsigned)(seconds % 60));
    const unsigned milliseconds = (unsigned)(time_us / 1000 % 1000);
    return is_exact || milliseconds ? dwk_format(scratch, "%s.%03u", whole, milliseconds) : whole;
}

static void draw_event_marks(dwk_app *app, dwk_box track, uint64_t begin_us, uint64_t span_us)
{
    size_t count;
    size_t applied;
    const dwk_event *events = dwk_timeline_events(app->session.player, &count, &applied);
    for (size_t i = 0; i < count; i++) {
        const uint64_t offset_us = events[i].at_ms * 1000 - begin_us;
        if (offset_us < span_us && events[i].kind != DWK_EVENT_RELEASE) {
            const dwk_box mark = {track.x + track.w * (float)offset_us / (float)span_us - 1,
                                  track.y + track.h / 2 - 12, 2, 5};
            dwk_paint_box(&app->ui.paint, mark, 1,
                          events[i].kind == DWK_EVENT_PRESS ? DWK_INK_DIM : DWK_INK_WARNING);
        }
    }
}

/* A show has no end, so the timeline shows one duration of it at a time, or the whole of its audio. */
static void draw_timeline(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_session *session = &app->session;
    const uint64_t trace_frames = session->source.trace_frames;
    const dwk_audio *audio = session->setup->audio;
    const uint64_t duration_ms = audio ? (audio->length + audio->rate_hz - 1) / audio->rate_hz * 1000
                                       : session->source.project->duration_ms;
    const uint64_t span_us = trace_frames ? dwk_session_frame_us(session, trace_frames)
                                          : SDL_max(duration_ms * 1000, LEAST_TIMELINE_US);
    const uint64_t begin_us = session->time_us / span_us * span_us;
    if (box.w > 300) {
        const char *begin = clock_text(&ui->scratch, begin_us, false);
        const char *end = clock_text(&ui->scratch, begin_us + span_us, false);
        const float width = dwk_paint_measure(&ui->paint, DWK_TEXT_SMALL, end) + 10;
        dwk_paint_text(&ui->paint, dwk_cut_left(&box, width), DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM, begin);
        dwk_paint_text(&ui->paint, dwk_cut_right(&box, width), DWK_TEXT_SMALL, DWK_RIGHT, DWK_INK_DIM, end);
    }
    draw_event_marks(app, dwk_inset(box, 6, 0), begin_us, span_us);
    float position = (float)(session->time_us - begin_us) / (float)span_us;
    if (dwk_ui_slider(ui, box, &session->time_us, &position)) {
        session->time_us = begin_us + (uint64_t)((double)position * (double)(span_us - 1));
    }
}

void dwk_draw_transport(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_paint_box(&ui->paint, dwk_cut_top(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    box = dwk_inset(box, 12, 9);
    const float side = box.h;

    action_icon(app, dwk_cut_left(&box, side), DWK_ICON_RESTART, DWK_INK_DIM, DWK_ACTION_RESTART);
    action_icon(app, dwk_cut_left(&box, side), DWK_ICON_BACK, DWK_INK_DIM, DWK_ACTION_BACK);
    action_icon(app, dwk_cut_left(&box, side + 4), app->is_paused ? DWK_ICON_PLAY : DWK_ICON_PAUSE,
                DWK_INK_TEXT, DWK_ACTION_PLAY);
    action_icon(app, dwk_cut_left(&box, side), DWK_ICON_FORWARD, DWK_INK_DIM, DWK_ACTION_FORWARD);
    dwk_cut_left(&box, 8);
    const char *clock =
        clock_text(&ui->scratch, dwk_session_frame_us(&app->session, app->session.frame), true);
    const dwk_box readout = dwk_cut_left(&box, dwk_paint_measure(&ui->paint, DWK_TEXT_MONO, clock) + 18);
    dwk_paint_text(&ui->paint, readout, DWK_TEXT_MONO, DWK_LEFT, DWK_INK_TEXT, clock);
    dwk_ui_hint(ui, readout, dwk_format(&ui->scratch, "Frame %llu", (unsigned long long)app->session.frame));

    action_icon(app, dwk_cut_right(&box, side), DWK_ICON_RECORD,
                app->is_recording ? DWK_INK_ERROR : DWK_INK_FAINT, DWK_ACTION_RECORD);
    dwk_cut_right(&box, 8);
    action_button(app, dwk_inset(dwk_cut_right(&box, 24), 0, 3), "+", false, DWK_ACTION_FASTER);
    dwk_paint_text(&ui->paint, dwk_cut_right(&box, 48), DWK_TEXT_BODY, DWK_CENTER,
                   app->speed ? DWK_INK_ACCENT : DWK_INK_DIM,
                   dwk_format(&ui->scratch, app->speed < 0 ? "1/%d×" : "%d×", 1 << abs(app->speed)));
    action_button(app, dwk_inset(dwk_cut_right(&box, 24), 0, 3), "−", false, DWK_ACTION_SLOWER);
    dwk_cut_right(&box, 16);
    draw_timeline(app, box);
}
