/* What buttons and the keyboard do. Plain keys belong to the board, so every shortcut takes Ctrl. */
#include "preview/window/app.h"

#include "preview/picture/keys.h"

#include <SDL_timer.h>
#include <stdarg.h>

#define TOAST_MS 2500U
#define SLOWEST (-4)
#define FASTEST 3

const dwk_shortcut dwk_shortcuts[DWK_ACTION_COUNT] = {
    [DWK_ACTION_BROWSE] = {SDLK_o, "Ctrl+O", "Browse shows and boards"},
    [DWK_ACTION_SAVE] = {SDLK_s, "Ctrl+S", "Save the changes"},
    [DWK_ACTION_UNDO] = {SDLK_z, "Ctrl+Z", "Undo"},
    [DWK_ACTION_REDO] = {SDLK_y, "Ctrl+Y", "Redo"},
    [DWK_ACTION_LOOP] = {SDLK_k, "Ctrl+K", "Loop a range of time"},
    [DWK_ACTION_PLAY] = {SDLK_SPACE, "Ctrl+Space", "Play or pause"},
    [DWK_ACTION_BACK] = {SDLK_LEFT, "Ctrl+Left", "One frame back"},
    [DWK_ACTION_FORWARD] = {SDLK_RIGHT, "Ctrl+Right", "One frame on"},
    [DWK_ACTION_RESTART] = {SDLK_HOME, "Ctrl+Home", "Start again"},
    [DWK_ACTION_SLOWER] = {SDLK_DOWN, "Ctrl+Down", "Slower"},
    [DWK_ACTION_FASTER] = {SDLK_UP, "Ctrl+Up", "Faster"},
    [DWK_ACTION_VIEW + DWK_VIEW_HARDWARE] = {SDLK_1, "Ctrl+1", "The emulated chips' light"},
    [DWK_ACTION_VIEW + DWK_VIEW_CANVAS] = {SDLK_2, "Ctrl+2", "The show's canvas"},
    [DWK_ACTION_VIEW + DWK_VIEW_BOTH] = {SDLK_3, "Ctrl+3", "Both together"},
    [DWK_ACTION_VIEW + DWK_VIEW_CHIPS] = {SDLK_4, "Ctrl+4", "Each chip's scan matrix"},
    [DWK_ACTION_LOOK] = {SDLK_l, "Ctrl+L", "LEDs, diffuser or flat"},
    [DWK_ACTION_PANELS] = {SDLK_b, "Ctrl+B", "Hide or show the panels"},
    [DWK_ACTION_SOUND] = {SDLK_m, "Ctrl+M", "Microphone, or mute"},
    [DWK_ACTION_SCREENSHOT] = {SDLK_p, "Ctrl+P", "Save a screenshot"},
    [DWK_ACTION_RECORD] = {SDLK_r, "Ctrl+R", "Record an events file"},
    [DWK_ACTION_HELP] = {SDLK_h, "Ctrl+H", "Help"},
    [DWK_ACTION_QUIT] = {SDLK_q, "Ctrl+Q", "Quit"},
};

void dwk_app_toast(dwk_app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->toast, sizeof app->toast, format, arguments);
    va_end(arguments);
    app->toast_until_ms = SDL_GetTicks64() + TOAST_MS + 30 * SDL_strlen(app->toast);
}

void dwk_app_hint(dwk_app *app, dwk_box box, dwk_action action)
{
    const dwk_shortcut *shortcut = &dwk_shortcuts[action];
    dwk_ui_hint(&app->ui, box, dwk_format(&app->ui.scratch, "%s  (%s)", shortcut->help, shortcut->keys));
}

static void step(dwk_app *app, bool is_forward)
{
    dwk_session *session = &app->session;
    dwk_session_update(session);
    app->is_paused = true;
    session->time_us = dwk_session_frame_us(session, is_forward ? session->frame + 1
                                                                : session->frame - (session->frame > 0));
}

/* A recording starts the show again, so that the file plays from time 0 exactly as it was seen. */
static void record(dwk_app *app)
{
    if (app->session.source.trace_frames) {
        dwk_app_toast(app, "A trace takes no events, so there is nothing to record");
    } else if (app->is_recording) {
        app->is_recording = false;
        dwk_capture_events(app);
    } else {
        app->is_recording = true;
        app->is_paused = false;
        dwk_session_restart(&app->session);
        dwk_app_toast(app, "Recording; %s saves it", dwk_shortcuts[DWK_ACTION_RECORD].keys);
    }
}

static void switch_sound(dwk_app *app)
{
    if (app->session.setup->audio) {
        app->speaker.is_muted = !app->speaker.is_muted;
        dwk_app_toast(app, !app->speaker.device    ? "There is no speaker"
                           : app->speaker.is_muted ? "Muted"
                                                   : "Playing aloud");
    } else if (app->microphone.device) {
        dwk_microphone_close(&app->microphone);
        dwk_session_hear(&app->session, (dwk_reading){0});
        dwk_app_toast(app, "The microphone is off");
    } else if (dwk_microphone_open(&app->microphone)) {
        dwk_app_toast(app, "The microphone is on");
    } else {
        dwk_app_toast(app, "Cannot open a microphone: %s", SDL_GetError());
    }
}

void dwk_app_do(dwk_app *app, dwk_action action)
{
    dwk_session *session = &app->session;
    switch (action) {
    case DWK_ACTION_BROWSE:
        dwk_browser_show(&app->browser, !app->browser.is_open);
        break;
    case DWK_ACTION_SAVE:
        dwk_app_save(app);
        break;
    case DWK_ACTION_UNDO:
    case DWK_ACTION_REDO:
        app->editor.steps += action == DWK_ACTION_UNDO ? -1 : 1;
        break;
    case DWK_ACTION_LOOP:
        app->loop_from_us = session->time_us / dwk_app_page_us(app) * dwk_app_page_us(app);
        app->loop_to_us = app->loop_to_us ? 0 : app->loop_from_us + dwk_app_page_us(app);
        break;
    case DWK_ACTION_PLAY:
        if (app->is_paused && session->frame + 1 == session->source.trace_frames) {
            dwk_session_restart(session);
        }
        app->is_paused = !app->is_paused;
        break;
    case DWK_ACTION_BACK:
    case DWK_ACTION_FORWARD:
        step(app, action == DWK_ACTION_FORWARD);
        break;
    case DWK_ACTION_RESTART:
        dwk_session_restart(session);
        break;
    case DWK_ACTION_SLOWER:
        app->speed -= app->speed > SLOWEST;
        break;
    case DWK_ACTION_FASTER:
        app->speed += app->speed < FASTEST;
        break;
    case DWK_ACTION_LOOK:
        app->look = (app->look + 1) % DWK_LOOK_COUNT;
        break;
    case DWK_ACTION_PANELS:
        app->hides_panels = !app->hides_panels;
        break;
    case DWK_ACTION_SOUND:
        switch_sound(app);
        break;
    case DWK_ACTION_SCREENSHOT:
        app->wants_screenshot = true;
        break;
    case DWK_ACTION_RECORD:
        record(app);
        break;
    case DWK_ACTION_HELP:
        app->shows_help = !app->shows_help;
        break;
    case DWK_ACTION_QUIT:
        dwk_app_quit(app);
        break;
    default:
        app->view = (dwk_view)(action - DWK_ACTION_VIEW);
    }
}

static void type_on_board(dwk_app *app, SDL_Scancode key, bool is_down)
{
    if (key == SDL_SCANCODE_UNKNOWN || app->is_typed[key] == is_down) {
        return;
    }
    app->is_typed[key] = is_down;
    const dwk_board *board = app->session.source.project->board;
    for (uint32_t led = 0; led < board->led_count; led++) {
        if (dwk_key_scancode(&board->leds[led]) == key) {
            dwk_session_act(&app->session, is_down ? DWK_EVENT_PRESS : DWK_EVENT_RELEASE, led, 0);
        }
    }
    if (is_down) {
        dwk_session_lock_key(&app->session, key);
    }
}

static dwk_action meaning_of(const dwk_app *app, dwk_action action, uint16_t modifiers)
{
    /* Ctrl+S took screenshots before there was anything to save, and people's scripts press it. */
    if (action == DWK_ACTION_SAVE && !app->editor.has_edited) {
        return DWK_ACTION_SCREENSHOT;
    }
    return action == DWK_ACTION_UNDO && (modifiers & KMOD_SHIFT) ? DWK_ACTION_REDO : action;
}

/* Closes what lies on top. False if nothing does, and Escape is the board's. */
static bool escape(dwk_app *app)
{
    if (app->ui.menu.owner) {
        app->ui.menu = (dwk_menu){0};
    } else if (app->question != DWK_NO_QUESTION) {
        app->question = DWK_NO_QUESTION;
        app->errand.is_waiting = false;
    } else if (app->browser.is_open) {
        dwk_browser_show(&app->browser, false);
    } else if (app->editor.picked[0]) {
        app->editor.picked[0] = '\0';
    } else {
        return false;
    }
    return true;
}

static void take_shortcut(dwk_app *app, const SDL_KeyboardEvent *event)
{
    /* Digits go by position too, since some layouts need Shift for them. */
    const SDL_Scancode place = event->keysym.scancode;
    const SDL_Keycode key = place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_9
                                ? SDLK_1 + (int)(place - SDL_SCANCODE_1)
                                : event->keysym.sym;
    for (dwk_action action = 0; action < DWK_ACTION_COUNT; action++) {
        const bool repeats = action == DWK_ACTION_BACK || action == DWK_ACTION_FORWARD ||
                             action == DWK_ACTION_UNDO || action == DWK_ACTION_REDO;
        if (dwk_shortcuts[action].key == key && (repeats || !event->repeat)) {
            dwk_app_do(app, meaning_of(app, action, event->keysym.mod));
        }
    }
}

void dwk_app_key(dwk_app *app, const SDL_KeyboardEvent *event)
{
    const SDL_Scancode key = event->keysym.scancode;
    const bool is_down = event->state == SDL_PRESSED;
    if (key == SDL_SCANCODE_LCTRL || key == SDL_SCANCODE_RCTRL) {
        /* Only when it comes up is it known to be a key of the board, and no part of a shortcut. */
        if (!is_down && app->control_is_alone) {
            type_on_board(app, key, true);
            type_on_board(app, key, false);
        }
        app->control_is_alone = is_down && (app->control_is_alone || !event->repeat);
    } else if (is_down && (event->keysym.mod & KMOD_CTRL)) {
        app->control_is_alone = false;
        take_shortcut(app, event);
    } else if (is_down && app->shows_help) {
        app->shows_help = event->repeat;
    } else if (!event->repeat && !(is_down && key == SDL_SCANCODE_ESCAPE && escape(app))) {
        type_on_board(app, key, is_down);
    }
}
