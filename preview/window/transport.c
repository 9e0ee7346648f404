/* The transport, with the timeline and its loop. */
#include "preview/window/app.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_PAGE_US 100000U
#define LEAST_LOOP_US 50000U

static void action_icon(dwk_app *app, dwk_box box, dwk_icon icon, uint32_t color, dwk_action action)
{
    dwk_app_hint(app, box, action);
    if (dwk_ui_icon(&app->ui, box, icon, color)) {
        dwk_app_do(app, action);
    }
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

/* One duration of the show, or the whole of its audio or trace. */
uint64_t dwk_app_page_us(const dwk_app *app)
{
    const dwk_session *session = &app->session;
    const dwk_audio *audio = session->setup->audio;
    const uint64_t duration_ms = audio ? (audio->length + audio->rate_hz - 1) / audio->rate_hz * 1000
                                       : session->source.project->duration_ms;
    return session->source.trace_frames ? dwk_session_frame_us(session, session->source.trace_frames)
                                        : SDL_max(duration_ms * 1000, LEAST_PAGE_US);
}

static float position_of(uint64_t time_us, uint64_t begin_us, uint64_t span_us)
{
    return fminf(fmaxf((float)(((double)time_us - (double)begin_us) / (double)span_us), 0), 1);
}

/* A band under the track, with a handle at each end. */
static void draw_loop(dwk_app *app, dwk_box track, uint64_t begin_us, uint64_t span_us)
{
    dwk_ui *ui = &app->ui;
    uint64_t *const ends[] = {&app->loop_from_us, &app->loop_to_us};
    const float from = position_of(*ends[0], begin_us, span_us),
                to = position_of(*ends[1], begin_us, span_us);
    const float y = track.y + track.h / 2 + 10;
    dwk_paint_box(&ui->paint, (dwk_box){track.x + from * track.w, y + 3, (to - from) * track.w, 3}, 0,
                  dwk_faded(DWK_INK_WARNING, 0.5F));
    for (size_t i = 0; i < 2; i++) {
        const dwk_id identity = dwk_id_of("loop", i ? "to" : "from");
        const dwk_box handle = {track.x + (i ? to : from) * track.w - 4, y - 1, 8, 11};
        if (*ends[i] >= begin_us && *ends[i] <= begin_us + span_us) {
            dwk_paint_box(&ui->paint, handle, 2, DWK_INK_WARNING);
            dwk_ui_hint(ui, dwk_inset(handle, -3, -2),
                        dwk_format(&ui->scratch, "The loop %s at %s", i ? "ends" : "starts",
                                   clock_text(&ui->scratch, *ends[i], true)));
            ui->dragged = dwk_ui_clicks(ui, dwk_inset(handle, -3, -2)) ? identity : ui->dragged;
        }
        if (ui->dragged == identity) {
            const double at_us =
                fmax((double)begin_us + (double)span_us * (ui->mouse_x - track.x) / track.w, 0);
            const uint64_t even_us = (uint64_t)llround(at_us / LEAST_LOOP_US) * LEAST_LOOP_US;
            *ends[i] =
                i ? SDL_max(even_us, *ends[0] + LEAST_LOOP_US) : SDL_min(even_us, *ends[1] - LEAST_LOOP_US);
            app->is_scrubbing = true; /* so that the page stays */
        }
    }
}

static void draw_page_ends(dwk_app *app, dwk_box *box, uint64_t begin_us, uint64_t span_us)
{
    dwk_ui *ui = &app->ui;
    const float width =
        dwk_paint_measure(&ui->paint, DWK_TEXT_SMALL, clock_text(&ui->scratch, begin_us + span_us, false)) +
        10;
    for (unsigned is_end = 0; is_end < 2; is_end++) {
        const dwk_box label = (is_end ? dwk_cut_right : dwk_cut_left)(box, width);
        dwk_paint_text(&ui->paint, label, DWK_TEXT_SMALL, is_end ? DWK_RIGHT : DWK_LEFT,
                       dwk_ui_hovers(ui, label) ? DWK_INK_TEXT : DWK_INK_DIM,
                       clock_text(&ui->scratch, begin_us + is_end * span_us, false));
        dwk_ui_hint(ui, label, is_end ? "The next page" : "The page before");
        if (dwk_ui_clicks(ui, label)) {
            app->session.time_us = is_end ? begin_us + span_us : begin_us - SDL_min(begin_us, span_us);
        }
    }
}

static void draw_timeline(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_session *session = &app->session;
    const uint64_t span_us = dwk_app_page_us(app), begin_us = session->time_us / span_us * span_us;
    const dwk_id identity = dwk_id_of("timeline", NULL);
    if (box.w > 300) {
        draw_page_ends(app, &box, begin_us, span_us);
    }
    const dwk_box track = dwk_inset(box, 6, 0);
    draw_event_marks(app, track, begin_us, span_us);
    app->is_scrubbing = false;
    if (app->loop_to_us) {
        draw_loop(app, track, begin_us, span_us);
    }
    /* Held past an end, the time runs on into other pages: the farther past, the faster. */
    const float past = ui->mouse_x - fminf(fmaxf(ui->mouse_x, track.x - 6), track.x + track.w + 6);
    float position = position_of(session->time_us, begin_us, span_us);
    const bool runs_on = ui->dragged == identity && past != 0;
    if (dwk_ui_slider(ui, box, runs_on ? identity + 1 : identity, &position)) {
        session->time_us = begin_us + (uint64_t)((double)position * (double)(span_us - 1));
    } else if (runs_on) {
        session->time_us = (uint64_t)fmax((double)session->time_us + (double)span_us * past / 3000, 0);
    }
    app->is_scrubbing |= ui->dragged == identity;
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
    dwk_cut_left(&box, 4);
    dwk_draw_action(app, dwk_inset(dwk_cut_left(&box, side), 1, 2), "↻", app->loop_to_us != 0,
                    DWK_ACTION_LOOP);
    dwk_cut_left(&box, 8);
    const char *clock =
        clock_text(&ui->scratch, dwk_session_frame_us(&app->session, app->session.frame), true);
    const float pitch = dwk_paint_measure(&ui->paint, DWK_TEXT_MONO, "0");
    const dwk_box readout = dwk_cut_left(&box, pitch * (float)strlen(clock) + 18);
    /* Digit by digit, since setting a new text for every frame would take as long as playing the show. */
    for (size_t i = 0; clock[i]; i++) {
        dwk_paint_text(&ui->paint, (dwk_box){readout.x + pitch * (float)i, readout.y, pitch + 2, readout.h},
                       DWK_TEXT_MONO, DWK_LEFT, DWK_INK_TEXT, (char[]){clock[i], '\0'});
    }
    dwk_ui_hint(ui, readout, dwk_format(&ui->scratch, "Frame %llu", (unsigned long long)app->session.frame));

    action_icon(app, dwk_cut_right(&box, side), DWK_ICON_RECORD,
                app->is_recording ? DWK_INK_ERROR : DWK_INK_FAINT, DWK_ACTION_RECORD);
    dwk_cut_right(&box, 8);
    dwk_draw_action(app, dwk_inset(dwk_cut_right(&box, 24), 0, 3), "+", false, DWK_ACTION_FASTER);
    dwk_paint_text(&ui->paint, dwk_cut_right(&box, 48), DWK_TEXT_BODY, DWK_CENTER,
                   app->speed ? DWK_INK_ACCENT : DWK_INK_DIM,
                   dwk_format(&ui->scratch, app->speed < 0 ? "1/%d×" : "%d×", 1 << abs(app->speed)));
    dwk_draw_action(app, dwk_inset(dwk_cut_right(&box, 24), 0, 3), "−", false, DWK_ACTION_SLOWER);
    dwk_cut_right(&box, 16);
    draw_timeline(app, box);
}
