/* Immediate-mode widgets: one call both draws a widget and says what the mouse did to it. */
#ifndef DWK_WINDOW_WIDGETS_H
#define DWK_WINDOW_WIDGETS_H

#include "preview/window/paint.h"

#include <SDL_events.h>

/* Tells a widget from the others, from one pass to the next. 0 is none. */
typedef uint64_t dwk_id;

dwk_id dwk_id_of(const char *name, const char *part);

typedef struct dwk_menu_item {
    const char *label;
    const char *hint;   /* or NULL */
    dwk_shader *swatch; /* draws a sample beside the label, from `context`; or NULL */
    const void *context;
} dwk_menu_item;

typedef struct dwk_menu {
    dwk_id owner; /* 0 while it is closed */
    dwk_box anchor;
    const dwk_menu_item *items; /* given anew in each pass */
    size_t count;
    const char *current; /* the label that is marked */
    int choice;          /* for the owner to take, or -1 */
    float scroll;
} dwk_menu;

typedef struct dwk_typing {
    dwk_id owner; /* the field that has the keyboard, or 0 */
    dwk_box box;
    char text[512];
    size_t cursor;
    bool is_all_selected, is_done, was_drawn;
} dwk_typing;

typedef struct dwk_ui {
    dwk_paint paint;
    float mouse_x, mouse_y; /* in points; negative outside the window */
    float pressed_x, pressed_y;
    float wheel;
    bool is_down, is_pressed; /* `is_pressed` lasts for one pass, and one widget takes it */
    bool is_right_pressed;
    bool is_press_held_over;   /* to the next pass, since this one ends the typing */
    bool is_blocked;           /* what is being drawn lies under something that takes the mouse */
    bool needs_pass;           /* what was drawn is already out of date */
    bool is_overlaid;          /* something was drawn over other parts */
    dwk_id dragged;            /* what the held button began on */
    uint32_t gesture;          /* counts presses and typed values */
    const char *hint;          /* of the widget under the mouse */
    dwk_box hinted, rested_on; /* the second is the widget whose hint is awaited */
    uint64_t hint_due_ms;      /* or 0, once it is shown or none is awaited */
    dwk_menu menu;
    dwk_typing typing;
    dwk_load scratch; /* freed after each pass */
} dwk_ui;

typedef enum dwk_icon {
    DWK_ICON_PLAY,
    DWK_ICON_PAUSE,
    DWK_ICON_RESTART,
    DWK_ICON_BACK,
    DWK_ICON_FORWARD,
    DWK_ICON_RECORD
} dwk_icon;

bool dwk_ui_hovers(const dwk_ui *ui, dwk_box box);
bool dwk_ui_clicks(dwk_ui *ui, dwk_box box);

/* Whether `box` is being dragged; `position` is then the mouse's place along it, 0 to 1. */
bool dwk_ui_drags(dwk_ui *ui, dwk_box box, dwk_id identity, float *position);

/* Names what `box` does, while the mouse is on it. dwk_ui_finish() draws that. */
void dwk_ui_hint(dwk_ui *ui, dwk_box box, const char *hint);

/* A user's name for something. If it is too long it is set smaller, and a hint has all of it. */
void dwk_ui_name(dwk_ui *ui, dwk_box box, uint32_t color, const char *name);

/* Each pass lies between these. */
void dwk_ui_begin(dwk_ui *ui);
void dwk_ui_finish(dwk_ui *ui);

dwk_box dwk_ui_window(const dwk_ui *ui);

/* Each returns true when the user changes or clicks it. */
bool dwk_ui_button(dwk_ui *ui, dwk_box box, dwk_style style, const char *label, bool is_on);
bool dwk_ui_icon(dwk_ui *ui, dwk_box box, dwk_icon icon, uint32_t color);
bool dwk_ui_toggle(dwk_ui *ui, dwk_box row, const char *label, bool is_on);
bool dwk_ui_slider(dwk_ui *ui, dwk_box box, dwk_id identity, float *position);

/* Moves `offset` with the wheel, draws the scroll bar, and returns the offset. */
float dwk_ui_scroll(dwk_ui *ui, dwk_box box, float content_height, float *offset);

/* A small title, cut from the top of `column`. Returns its row. */
dwk_box dwk_ui_heading(dwk_ui *ui, dwk_box *column, const char *text);

/* A button with a hint, which is faint and dead unless it `is_enabled`. */
bool dwk_ui_tool(dwk_ui *ui, dwk_box box, const char *label, const char *hint, bool is_enabled);

/* menu.c. A click on `box` opens its menu. While this is true, give the items to dwk_ui_menu() in each pass:
 * that returns the one that was chosen, or -1. */
bool dwk_ui_opens_menu(dwk_ui *ui, dwk_box box, dwk_id identity);
int dwk_ui_menu(dwk_ui *ui, const dwk_menu_item *items, size_t count, const char *current);
void dwk_ui_draw_menu(dwk_ui *ui);

/* The same as a box that shows the current choice, and for plain words, which end with NULL. */
bool dwk_ui_dropdown(dwk_ui *ui, dwk_box box, dwk_id identity, const char *label, uint32_t ink);
const char *dwk_ui_choose(dwk_ui *ui, dwk_box box, dwk_id identity, const char *const *words,
                          const char *current, uint32_t ink);

/* field.c. A line of text to type in. Gives the text once, when the typing ends with Enter or a click
 * elsewhere and has changed it; otherwise NULL. `placeholder` stands in an empty one. */
const char *dwk_ui_field(dwk_ui *ui, dwk_box box, dwk_id identity, const char *text, const char *placeholder,
                         uint32_t ink);
void dwk_ui_start_typing(dwk_ui *ui, dwk_id identity, const char *text);
void dwk_ui_stop_typing(dwk_ui *ui);

/* Whether the field that has the keyboard took this event. */
bool dwk_ui_type(dwk_ui *ui, const SDL_Event *event);

#endif
