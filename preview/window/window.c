/* The window itself: SDL, and a loop that sleeps until something can change. */
#include "preview/window/app.h"

#include <SDL.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_WIDTH 1180
#define DEFAULT_HEIGHT 700
#define LEAST_WIDTH 560
#define LEAST_HEIGHT 340
#define WATCH_US 100000U
#define IDLE_DRAW_US 1000000U /* keeps the clock going under a still picture */
#define CLOSING_MS 30U
#define LEAST_DRAW_US 8000U
#define WHOLE_DRAW_US 250000U /* between these, only the light and the timelines are drawn */
#define FRAME_US 16667U
#define MOST_PASSES 4

const char *const dwk_view_names[] = {"hardware", "canvas", "both", "chips", NULL};

typedef struct loop {
    dwk_app app;
    SDL_Window *window;
    float density; /* the scale beyond what the window system applies */
    bool is_dirty;
    uint64_t now_us, drawn_us, wholly_drawn_us, watched_us;
    char title[256];
} loop;

static uint64_t clock_us(void)
{
    return (uint64_t)((double)SDL_GetPerformanceCounter() * 1e6 / (double)SDL_GetPerformanceFrequency());
}

static bool is_running(const dwk_app *app)
{
    return !app->is_paused && !app->is_scrubbing && !app->browser.is_open;
}

static void set_title(loop *self)
{
    const dwk_app *app = &self->app;
    char title[sizeof self->title];
    snprintf(title, sizeof title, "%.160s%s%s%s%s%s - Dotwick", dwk_session_name(&app->session),
             app->session.document && dwk_document_is_changed(app->session.document) ? " (changed)" : "",
             app->session.watch.has_failed ? " (error)" : "", app->is_paused ? " (paused)" : "",
             app->is_recording ? " (recording)" : "", app->microphone.device ? " (microphone on)" : "");
    if (strcmp(title, self->title) != 0) {
        SDL_SetWindowTitle(self->window, memcpy(self->title, title, sizeof title));
    }
}

static bool present(loop *self, dwk_load *load)
{
    dwk_app *app = &self->app;
    dwk_paint *paint = &app->ui.paint;
    SDL_Surface *surface = SDL_GetWindowSurface(self->window);
    if (!surface) {
        dwk_error(load, (dwk_place){0}, "cannot draw in the window: %s; try another SDL_VIDEODRIVER",
                  SDL_GetError());
        return false;
    }
    int width;
    SDL_GetWindowSize(self->window, &width, NULL);
    const float scale = self->density * (float)surface->w / (float)width;
    const bool is_resized =
        surface->w != paint->width || surface->h != paint->height || scale != paint->scale;
    if (is_resized && !dwk_paint_resize(paint, surface->w, surface->h, scale)) {
        dwk_error(load, (dwk_place){0},
                  "the DejaVu fonts are missing; install fonts-dejavu-core, "
                  "or set DOTWICK_FONT to a .ttf file");
        return false;
    }
    const bool is_direct =
        surface->format->format == SDL_PIXELFORMAT_RGB888 && surface->pitch == 4 * surface->w;
    uint32_t *pixels = is_direct ? surface->pixels : paint->own_pixels;
    const bool is_whole = self->is_dirty || is_resized || pixels != paint->pixels || app->ui.is_overlaid ||
                          app->ui.is_down || !is_running(app) ||
                          self->now_us >= self->wholly_drawn_us + WHOLE_DRAW_US;
    paint->pixels = pixels;
    if (app->wants_screenshot) {
        app->toast[0] = 0;
    }
    SDL_Rect changed[4] = {{0, 0, paint->width, paint->height}};
    const size_t count = is_whole ? 1 : dwk_draw_moving(app, changed);
    for (int pass = 0; is_whole && pass < MOST_PASSES && (pass == 0 || app->ui.needs_pass); pass++) {
        dwk_draw_window(app);
        self->wholly_drawn_us = self->now_us;
    }
    self->is_dirty = app->ui.needs_pass;
    if (!is_direct) {
        SDL_ConvertPixels(paint->width, paint->height, SDL_PIXELFORMAT_RGB888, paint->pixels,
                          paint->width * 4, surface->format->format, surface->pixels, surface->pitch);
    }
    SDL_UpdateWindowSurfaceRects(self->window, changed, (int)count);
    set_title(self);
    if (app->wants_screenshot) {
        app->wants_screenshot = false;
        dwk_capture_screenshot(app);
        self->is_dirty = true;
    }
    self->drawn_us = self->now_us;
    return true;
}

static void keep_time(loop *self)
{
    dwk_app *app = &self->app;
    const uint64_t now_us = clock_us();
    if (is_running(app)) {
        uint64_t *time_us = &app->session.time_us;
        *time_us += (uint64_t)ldexp((double)(now_us - self->now_us), app->speed);
        if (app->loop_to_us && (*time_us >= app->loop_to_us || *time_us < app->loop_from_us)) {
            *time_us = app->loop_from_us;
            app->session.is_stale = true;
        }
    }
    self->now_us = now_us;
}

/* Returns whether the event has to be drawn before the next one is taken. */
static bool take_event(loop *self, const SDL_Event *event)
{
    dwk_app *app = &self->app;
    dwk_ui *ui = &app->ui;
    self->is_dirty = true;
    if (dwk_ui_type(ui, event)) {
        return ui->typing.is_done;
    }
    switch (event->type) {
    case SDL_QUIT:
        dwk_app_quit(app);
        return true;
    case SDL_DROPFILE:
        dwk_app_open(app, event->drop.file);
        SDL_free(event->drop.file);
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        dwk_app_key(app, &event->key);
        return event->type == SDL_KEYDOWN && (event->key.keysym.mod & KMOD_CTRL);
    case SDL_MOUSEMOTION:
        ui->mouse_x = (float)event->motion.x / self->density;
        ui->mouse_y = (float)event->motion.y / self->density;
        return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        if (event->button.button == SDL_BUTTON_LEFT) {
            ui->is_pressed = ui->is_down = event->type == SDL_MOUSEBUTTONDOWN;
        }
        ui->is_right_pressed = event->button.button == SDL_BUTTON_RIGHT && event->type == SDL_MOUSEBUTTONDOWN;
        ui->mouse_x = (float)event->button.x / self->density;
        ui->mouse_y = (float)event->button.y / self->density;
        return true;
    case SDL_MOUSEWHEEL:
        ui->wheel += event->wheel.preciseY;
        return false;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !ui->is_down) {
            ui->mouse_x = ui->mouse_y = -1;
        }
        return false;
    default:
        return false;
    }
}

/* The clock's time at which there is something new to draw. */
static uint64_t next_draw_us(const loop *self)
{
    const dwk_app *app = &self->app;
    const dwk_session *session = &app->session;
    const uint32_t fps = dwk_session_fps(session);
    if (self->is_dirty || (session->is_stale && !app->browser.is_open)) {
        return self->now_us;
    }
    if (app->browser.is_open || app->is_scrubbing) {
        return self->drawn_us + (app->browser.is_open ? 2 * FRAME_US : FRAME_US);
    }
    if (!is_running(app)) {
        return session->is_sending ? self->drawn_us + 1000000 / fps : UINT64_MAX;
    }
    const uint64_t still_frames =
        app->microphone.device ? 1 : SDL_max(((uint64_t)session->still_ms * fps + 999) / 1000, 1);
    const uint64_t change_us =
        SDL_min(dwk_session_frame_us(session, session->frame + still_frames), app->loop_to_us - 1);
    const uint64_t wait_us = change_us > session->time_us
                                 ? (uint64_t)ldexp((double)(change_us - session->time_us), -app->speed)
                                 : 0;
    return SDL_clamp(self->now_us + wait_us, self->drawn_us + LEAST_DRAW_US, self->drawn_us + IDLE_DRAW_US);
}

static void wait_for_events(loop *self)
{
    keep_time(self);
    const uint64_t draw_us = next_draw_us(self);
    const uint64_t until_us = SDL_min(draw_us, self->watched_us + WATCH_US);
    SDL_Event event;
    bool has_event = SDL_WaitEventTimeout(
        &event, until_us > self->now_us ? (int)((until_us - self->now_us + 999) / 1000) : 0);
    keep_time(self);
    while (has_event && !take_event(self, &event)) {
        has_event = SDL_PollEvent(&event);
    }
}

static void watch_files(loop *self)
{
    dwk_app *app = &self->app;
    self->watched_us = self->now_us;
    if (dwk_watch_has_changed(&app->session.watch)) {
        app->hides_warnings = false;
        const bool was_saved_here = app->editor.has_just_saved;
        app->editor.has_just_saved = false;
        app->toast_until_ms = was_saved_here ? app->toast_until_ms : 0;
        if (dwk_session_reload(&app->session) && !was_saved_here && !app->session.is_outdated) {
            dwk_app_toast(app, "Reloaded");
        }
        self->is_dirty = true;
    }
    self->is_dirty |= app->ui.hint_due_ms && SDL_GetTicks64() >= app->ui.hint_due_ms;
    if (app->toast[0] && SDL_GetTicks64() >= app->toast_until_ms) {
        app->toast[0] = 0;
        self->is_dirty = true;
    }
}

static void follow_sound(dwk_app *app)
{
    dwk_session *session = &app->session;
    dwk_speaker_follow(&app->speaker, app->setup.audio, session->time_us, is_running(app) && app->speed == 0);
    if (app->microphone.device) {
        const dwk_reading reading = dwk_microphone_read(&app->microphone);
        if (is_running(app)) {
            dwk_session_hear(session, reading);
        }
    }
}

/* Only a microphone that was asked for is an error: a file can be watched without being heard. */
static bool open_sound(dwk_app *app, dwk_load *load)
{
    const dwk_window_setup *setup = &app->setup;
    if (setup->audio && !dwk_speaker_open(&app->speaker, setup->audio)) {
        dwk_app_toast(app, "There is no speaker, so %s plays silently", setup->audio->name);
    }
    if (setup->is_listening && !dwk_microphone_open(&app->microphone)) {
        dwk_error(load, (dwk_place){0}, "cannot open a microphone: %s; connect one, or use --audio FILE.wav",
                  SDL_GetError());
        return false;
    }
    return true;
}

static void run(loop *self, dwk_load *load)
{
    dwk_app *app = &self->app;
    dwk_session *session = &app->session;
    const dwk_window_setup *setup = &app->setup;
    self->now_us = clock_us();
    while (!app->is_closing) {
        if (self->now_us >= self->watched_us + WATCH_US) {
            watch_files(self);
        }
        follow_sound(app);
        if (self->now_us >= next_draw_us(self)) {
            /* While time stands, the bus still finishes the picture. */
            session->is_stale = session->is_stale || (session->is_sending && !is_running(app));
            dwk_session_update(session);
            app->is_paused = app->is_paused || session->frame + 1 == session->source.trace_frames;
            if (SDL_GetWindowFlags(self->window) & SDL_WINDOW_MINIMIZED) {
                self->is_dirty = false;
                self->drawn_us = self->now_us;
            } else if (!present(self, load)) {
                break;
            }
        }
        const uint64_t end_us = setup->start_ms * 1000 + dwk_session_frame_us(session, setup->frame_count);
        if (setup->frame_count &&
            (session->time_us >= end_us || session->frame + 1 == session->source.trace_frames)) {
            break;
        }
        wait_for_events(self);
    }
    if (app->is_recording) {
        dwk_capture_events(app);
    }
}

/* X11 leaves scaling to each program. Other window systems hand over more pixels than points. */
static float density_of_display(void)
{
    float dots_per_inch = 0;
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0 ||
        SDL_GetDisplayDPI(0, NULL, &dots_per_inch, NULL) != 0) {
        return 1;
    }
    return fminf(fmaxf(floorf(dots_per_inch / 48 + 0.25F) / 2, 1), 3);
}

static bool open_window(loop *self, dwk_load *load, float scale)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    const bool is_invisible = driver && (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0);
    if (!driver || (is_invisible && !getenv("SDL_VIDEODRIVER"))) {
        dwk_error(load, (dwk_place){0},
                  "there is no display to open a window on; "
                  "set DISPLAY, or write a picture with 'dotwick render SHOW -o show.gif'");
        return false;
    }
    if (is_invisible || strcmp(driver, "x11") == 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION,
                    "0"); /* the picture is finished; OpenGL would only copy it */
    }
    SDL_StopTextInput();
    self->density = scale > 0 ? scale : density_of_display();
    SDL_Rect room = {0, 0, INT32_MAX, INT32_MAX};
    SDL_GetDisplayUsableBounds(0, &room);
    self->window = SDL_CreateWindow("Dotwick", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                    SDL_min((int)(DEFAULT_WIDTH * self->density), room.w),
                                    SDL_min((int)(DEFAULT_HEIGHT * self->density), room.h),
                                    SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!self->window) {
        dwk_error(load, (dwk_place){0}, "cannot open a window: %s; check the display", SDL_GetError());
        return false;
    }
    SDL_SetWindowMinimumSize(self->window, (int)(LEAST_WIDTH * self->density),
                             (int)(LEAST_HEIGHT * self->density));
    return true;
}

/* On X11, SDL wakes its event loop by a message to the window over a second connection. If the server
 * destroys the window first, Xlib ends the program with BadWindow; so the server gets time to catch up. */
static void close_window(SDL_Window *window)
{
    SDL_HideWindow(window);
    SDL_Delay(CLOSING_MS);
    SDL_DestroyWindow(window);
}

void dwk_window_run(dwk_load *load, const dwk_window_setup *setup)
{
    loop self = {.app = {.setup = *setup,
                         .view = setup->view,
                         .look = setup->look,
                         .is_paused = setup->is_paused,
                         .clicked_led = -1,
                         .ui = {.mouse_x = -1, .mouse_y = -1}},
                 .is_dirty = true};
    dwk_app *app = &self.app;
    if (!dwk_session_open(&app->session, &app->setup)) {
        load->error_count++; /* the session has printed its own messages */
    } else if (open_window(&self, load, setup->scale)) {
        if (open_sound(app, load)) {
            run(&self, load);
        }
        close_window(self.window);
    }
    for (size_t i = 0; i < DWK_COUNT(app->panes); i++) {
        dwk_load_free(&app->panes[i].memory);
    }
    dwk_browser_show(&app->browser, false);
    dwk_load_free(&app->editor.memory);
    dwk_load_free(&app->memory);
    dwk_load_free(&app->ui.scratch);
    dwk_paint_free(&app->ui.paint);
    dwk_session_close(&app->session);
    SDL_Quit();
}
