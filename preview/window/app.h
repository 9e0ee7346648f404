/* The state of the window, and the parts that draw it. Each part also handles the mouse within its box. */
#ifndef DWK_WINDOW_APP_H
#define DWK_WINDOW_APP_H

#include "preview/window/session.h"
#include "preview/window/sound.h"
#include "preview/window/widgets.h"

#include <SDL_events.h>

/* A picture of the board, kept until its size, its look or the light changes. */
typedef struct dwk_pane {
    dwk_load memory;
    dwk_picture *picture;
    int width, height;
    dwk_look look;
    uint32_t edition;
    dwk_color *colors;
    uint32_t *pixels;
} dwk_pane;

typedef struct dwk_app {
    dwk_session session;
    dwk_ui ui;
    dwk_pane panes[2];
    dwk_speaker speaker;
    dwk_microphone microphone;
    dwk_view view;
    dwk_look look;
    int speed; /* as a power of two */
    bool is_paused, is_recording, is_closing, wants_screenshot;
    bool is_typed[SDL_NUM_SCANCODES]; /* the keys that are down on the board */
    bool shows_help, hides_panels, hides_warnings;
    bool control_is_alone;            /* Ctrl is down, and no shortcut has used it yet */
    int32_t hovered_led, clicked_led; /* or -1 */
    float sidebar_scroll, sidebar_height, chips_scroll;
    char toast[256];
    uint64_t toast_until_ms;
} dwk_app;

typedef enum dwk_action {
    DWK_ACTION_PLAY,
    DWK_ACTION_BACK,
    DWK_ACTION_FORWARD,
    DWK_ACTION_RESTART,
    DWK_ACTION_SLOWER,
    DWK_ACTION_FASTER,
    DWK_ACTION_VIEW, /* one for each dwk_view */
    DWK_ACTION_LOOK = DWK_ACTION_VIEW + DWK_VIEW_COUNT,
    DWK_ACTION_PANELS,
    DWK_ACTION_SOUND,
    DWK_ACTION_SCREENSHOT,
    DWK_ACTION_RECORD,
    DWK_ACTION_HELP,
    DWK_ACTION_QUIT,
    DWK_ACTION_COUNT
} dwk_action;

typedef struct dwk_shortcut {
    SDL_Keycode key; /* with Ctrl */
    const char *keys, *help;
} dwk_shortcut;

/* actions.c */
extern const dwk_shortcut dwk_shortcuts[DWK_ACTION_COUNT];
void dwk_app_do(dwk_app *app, dwk_action action);
void dwk_app_key(dwk_app *app, const SDL_KeyboardEvent *event);
void dwk_app_hint(dwk_app *app, dwk_box box, dwk_action action);
void dwk_app_toast(dwk_app *app, const char *format, ...) DWK_PRINTF(2, 3);

/* capture.c: each writes a new file in the working folder, and says so. */
void dwk_capture_screenshot(dwk_app *app);
void dwk_capture_events(dwk_app *app);

void dwk_draw_header(dwk_app *app, dwk_box box);
void dwk_draw_transport(dwk_app *app, dwk_box box);
void dwk_draw_stage(dwk_app *app, dwk_box box);
void dwk_draw_chips(dwk_app *app, dwk_box box);
void dwk_draw_sidebar(dwk_app *app, dwk_box box);
void dwk_draw_plots(dwk_app *app, dwk_box box);
void dwk_draw_inspector(dwk_app *app, dwk_box window);
extern const uint32_t dwk_dot_inks[DWK_DOT_COUNT];

/* overlays.c. The notices take their room off the top of `stage`. */
void dwk_draw_notices(dwk_app *app, dwk_box *stage);
void dwk_draw_toast(dwk_app *app, dwk_box stage);
void dwk_draw_help(dwk_app *app, dwk_box window);

#endif
