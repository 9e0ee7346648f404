/* The state, the sound, the inputs, the events, the layers, the owner's settings and the chips. */
#include "preview/window/app.h"

#include "assets/base/bundled.h"
#include "engine/inspect.h"

#include <math.h>
#include <string.h>

#define ROW_POINTS 26
#define MAX_STATES_BYTES 100U

static void draw_events(dwk_app *app, dwk_box *column)
{
    const dwk_project *project = app->session.source.project;
    dwk_box row = {0};
    for (uint32_t i = 0; i < project->event_count; i++) {
        const float width = dwk_paint_measure(&app->ui.paint, DWK_TEXT_BODY, project->events[i]) + 20;
        if (width > row.w) {
            row = dwk_inset(dwk_cut_top(column, ROW_POINTS + 6), 0, 3);
        }
        if (dwk_ui_button(&app->ui, dwk_cut_left(&row, width), DWK_TEXT_BODY, project->events[i], false)) {
            dwk_session_act(&app->session, DWK_EVENT_FIRE, i, 0);
        }
        dwk_cut_left(&row, 6);
    }
}

static void draw_settings(dwk_app *app, dwk_box *column)
{
    static const char *const names[] = {"Lighting on",     "Brightness", "Speed",
                                        "Choose a colour", "Hue",        "Saturation"};
    const bool has_color = dwk_timeline_setting(app->session.player, DWK_SETTING_HAS_COLOR) != 0;
    for (uint32_t setting = 0; setting < (has_color ? DWK_COUNT(names) : DWK_SETTING_HUE); setting++) {
        const dwk_project_input input = {.name = names[setting],
                                         .max = UINT8_MAX * DWK_ONE,
                                         .step = DWK_ONE,
                                         .is_toggle = setting == DWK_SETTING_IS_ON ||
                                                      setting == DWK_SETTING_HAS_COLOR};
        dwk_draw_input(app, column, &input, DWK_EVENT_SETTING, setting);
    }
}

static void draw_hardware(dwk_app *app, dwk_box *column)
{
    const dwk_board *board = app->session.source.project->board;
    for (uint32_t chip = 0; chip < board->chip_count; chip++) {
        const bool is_plugged = !dwk_session_is_unplugged(&app->session, chip);
        const char *label = dwk_format(&app->ui.scratch, "%s plugged in", board->chips[chip].name);
        if (dwk_ui_toggle(&app->ui, dwk_cut_top(column, ROW_POINTS + 2), label, is_plugged)) {
            dwk_session_act(&app->session, is_plugged ? DWK_EVENT_UNPLUG : DWK_EVENT_PLUG, chip, 0);
        }
    }
}

static void draw_levels(dwk_app *app, dwk_box box, const dwk_reading *reading)
{
    dwk_ui_hint(&app->ui, box, "sound_level, then sound_band1 to sound_band8");
    const float pitch = (box.w - 8) / (1 + DWK_SOUND_BANDS);
    for (size_t i = 0; i < DWK_COUNT(reading->levels); i++) {
        dwk_box bar = dwk_inset(dwk_cut_left(&box, pitch), 1.5F, 4);
        dwk_cut_left(&box, i == 0 ? 8 : 0);
        dwk_paint_box(&app->ui.paint, bar, 2, DWK_INK_RAISED);
        dwk_paint_box(&app->ui.paint, dwk_cut_bottom(&bar, bar.h * (float)reading->levels[i] / DWK_ONE), 2,
                      i == 0 ? DWK_INK_GOOD : DWK_INK_ACCENT);
    }
}

static void draw_sound(dwk_app *app, dwk_box *column, bool is_sounding)
{
    const dwk_session *session = &app->session;
    const dwk_audio *audio = session->setup->audio;
    const dwk_box row = dwk_cut_top(column, ROW_POINTS + 2);
    dwk_app_hint(app, row, DWK_ACTION_SOUND);
    if (dwk_ui_toggle(&app->ui, row, audio ? "Play aloud" : "Microphone",
                      audio ? app->speaker.device && !app->speaker.is_muted : is_sounding)) {
        dwk_app_do(app, DWK_ACTION_SOUND);
    }
    if (is_sounding) {
        const uint64_t time_ms = dwk_timeline_frame_ms(session->player, session->frame);
        draw_levels(app, dwk_cut_top(column, 52), dwk_soundtrack_at(dwk_session_sound(session), time_ms));
    }
}

static bool is_of_sound(const dwk_ears *ears, uint32_t input)
{
    bool is_found = false;
    for (size_t i = 0; i < DWK_COUNT(ears->inputs); i++) {
        is_found = is_found || ears->inputs[i] == (int32_t)input;
    }
    return is_found;
}

/* While there is sound, its inputs are not the user's to set. */
static void draw_inputs(dwk_app *app, dwk_box *column)
{
    const dwk_project *project = app->session.source.project;
    const dwk_ears ears = dwk_ears_of(project);
    const bool is_sounding = app->session.setup->audio || app->microphone.device;
    if (ears.has_any || is_sounding) {
        dwk_ui_heading(&app->ui, column, "SOUND");
        draw_sound(app, column, is_sounding);
    }
    for (uint32_t i = 0, drawn = 0; i < project->input_count; i++) {
        if (is_sounding && is_of_sound(&ears, i)) {
            continue;
        }
        if (drawn++ == 0) {
            dwk_ui_heading(&app->ui, column, "INPUTS");
        }
        dwk_draw_input(app, column, &project->inputs[i], DWK_EVENT_SET, i);
    }
}

/* In a long show, the layer list may have the current state far out of sight. */
static void draw_states(dwk_app *app, dwk_box *column)
{
    const dwk_project *project = app->session.source.project;
    const char *names = NULL;
    for (size_t i = 0; i < project->layer_count; i++) {
        const dwk_project_layer *layer = &project->layers[i];
        if (layer->is_state) {
            names = names ? names : "";
            if (strlen(names) < MAX_STATES_BYTES &&
                dwk_inspect_is_active(dwk_timeline_scene(app->session.player), layer->node)) {
                names = dwk_format(&app->ui.scratch, "%s%s%s", names, *names ? "  ·  " : "",
                                   dwk_layer_title(app, i));
            }
        }
    }
    if (names) {
        dwk_ui_heading(&app->ui, column, "STATE");
        dwk_ui_name(&app->ui, dwk_cut_top(column, ROW_POINTS - 4), *names ? DWK_INK_GOOD : DWK_INK_DIM,
                    *names ? names : "none");
    }
}

/* A bundled show may come with events of its own name. */
static void draw_tour(dwk_app *app, dwk_box *column)
{
    const char *name = app->setup.request.show;
    if (!app->session.is_bundled || !dwk_bundled_events(&app->ui.scratch, name)) {
        return;
    }
    dwk_cut_top(column, 8);
    const dwk_box row = dwk_cut_top(column, ROW_POINTS + 2);
    dwk_ui_hint(&app->ui, row, "Start again, with events that walk through the show's states");
    if (dwk_ui_toggle(&app->ui, row, "Play its events", app->setup.events != NULL)) {
        app->setup.events = app->setup.events ? NULL : dwk_bundled_events(&app->memory, name);
        app->editor.reloads = true;
        dwk_app_do(app, DWK_ACTION_RESTART);
    }
}

static void draw_sections(dwk_app *app, dwk_box *column)
{
    const dwk_project *project = app->session.source.project;
    draw_tour(app, column);
    draw_states(app, column);
    draw_inputs(app, column);
    if (project->event_count) {
        dwk_ui_heading(&app->ui, column, "EVENTS");
        draw_events(app, column);
    }
    dwk_draw_layers(app, column);
    if (dwk_timeline_scene(app->session.player)) {
        dwk_ui_heading(&app->ui, column, "OWNER'S SETTINGS");
        draw_settings(app, column);
    }
    if (app->session.rig) {
        dwk_ui_heading(&app->ui, column, "HARDWARE");
        draw_hardware(app, column);
    }
}

void dwk_draw_sidebar(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_paint_box(&ui->paint, dwk_cut_left(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    const SDL_Rect clip = dwk_paint_clip(&ui->paint, box);
    const float top = box.y - dwk_ui_scroll(ui, box, app->sidebar_height, &app->sidebar_scroll);
    dwk_box column = {box.x + 14, top, box.w - 28, INFINITY};
    draw_sections(app, &column);
    app->sidebar_height = column.y - top + 12;
    ui->paint.clip = clip;
}
