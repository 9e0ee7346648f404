/* The state of the window, and the parts that draw it. Each part also handles the mouse within its box. */
#ifndef DWK_WINDOW_APP_H
#define DWK_WINDOW_APP_H

#include "preview/editor/browser.h"
#include "preview/editor/editor.h"
#include "preview/window/session.h"
#include "preview/window/sound.h"
#include "preview/window/widgets.h"

#include <SDL_events.h>

/* A picture of the board, kept until its size, its look or the board changes. */
typedef struct dwk_pane {
    dwk_load memory;
    dwk_picture *picture;
    SDL_Rect rect; /* in the window's pixels */
    dwk_look look;
    uint32_t edition;
    bool is_shown, shows_canvas;
    dwk_color *colors; /* that it was last drawn with */
} dwk_pane;

typedef enum dwk_question {
    DWK_NO_QUESTION,
    DWK_ASK_TO_SAVE, /* before leaving a show that has changes */
    DWK_ASK_FOR_NAME /* of a copy */
} dwk_question;

/* What is to be opened, or else that the window is to close, once the changes are saved or given up. */
typedef struct dwk_errand {
    bool is_waiting;
    const char *file;
} dwk_errand;

typedef struct dwk_app {
    dwk_window_setup setup;
    dwk_load memory; /* of the names in `setup` */
    dwk_session session;
    dwk_ui ui;
    dwk_editor editor;
    dwk_browser browser;
    dwk_pane panes[2];
    dwk_box transport, lanes; /* as they were last drawn */
    dwk_speaker speaker;
    dwk_microphone microphone;
    dwk_view view;
    dwk_look look;
    int speed;                         /* as a power of two */
    uint64_t loop_from_us, loop_to_us; /* the second is 0 while nothing loops */
    bool is_paused, is_recording, is_closing, wants_screenshot, is_scrubbing;
    bool is_typed[SDL_NUM_SCANCODES]; /* the keys that are down on the board */
    bool shows_help, hides_panels, hides_warnings;
    bool control_is_alone;            /* Ctrl is down, and no shortcut has used it yet */
    int32_t hovered_led, clicked_led; /* or -1 */
    float sidebar_scroll, sidebar_height, chips_scroll;
    dwk_question question;
    dwk_errand errand;
    char copy_name[512];
    char toast[600];
    uint64_t toast_until_ms;
} dwk_app;

typedef enum dwk_action {
    DWK_ACTION_BROWSE,
    DWK_ACTION_SAVE,
    DWK_ACTION_UNDO,
    DWK_ACTION_REDO,
    DWK_ACTION_PLAY,
    DWK_ACTION_BACK,
    DWK_ACTION_FORWARD,
    DWK_ACTION_RESTART,
    DWK_ACTION_LOOP,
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

/* arrange.c: one pass over everything; or over only what moves with every frame, which gives the rectangles
 * that changed. */
void dwk_draw_window(dwk_app *app);
size_t dwk_draw_moving(dwk_app *app, SDL_Rect changed[4]);

/* files.c */
void dwk_app_open(dwk_app *app, const char *file); /* any file that the window can use, or a bundled show */
void dwk_app_use_board(dwk_app *app, const char *board);
void dwk_app_save(dwk_app *app);
void dwk_app_save_copy(dwk_app *app);
void dwk_app_take_saved(dwk_app *app); /* the version on disk, in place of the changes */
void dwk_app_quit(dwk_app *app);
void dwk_draw_question(dwk_app *app, dwk_box window);

/* These replace the session, so they are called between passes. */
void dwk_app_run_errand(dwk_app *app);
void dwk_app_change_board(dwk_app *app, const char *board);

/* transport.c. A show has no end, so the timeline shows one page of it at a time. */
uint64_t dwk_app_page_us(const dwk_app *app);

/* header.c: a button for an action. */
void dwk_draw_action(dwk_app *app, dwk_box box, const char *label, bool is_on, dwk_action action);

/* stage.c: draws the present light over what dwk_draw_stage() drew, and gives the rectangles that changed. */
size_t dwk_relight_stage(dwk_app *app, SDL_Rect changed[2]);

void dwk_draw_header(dwk_app *app, dwk_box box);
void dwk_draw_transport(dwk_app *app, dwk_box box);
void dwk_draw_stage(dwk_app *app, dwk_box box);
void dwk_draw_chips(dwk_app *app, dwk_box box);
void dwk_draw_sidebar(dwk_app *app, dwk_box box);
void dwk_draw_input(dwk_app *app, dwk_box *column, const dwk_project_input *input, dwk_event_kind kind,
                    uint32_t index);
void dwk_draw_plots(dwk_app *app, dwk_box box);
void dwk_draw_inspector(dwk_app *app, dwk_box box);
extern const uint32_t dwk_dot_inks[DWK_DOT_COUNT];

/* overlays.c. The notices take their room off the top of `stage`. */
void dwk_draw_notices(dwk_app *app, dwk_box *stage);
void dwk_draw_toast(dwk_app *app, dwk_box stage);
void dwk_draw_help(dwk_app *app, dwk_box window);

#endif
