/* Immediate-mode widgets: one call both draws a widget and says what the mouse did to it. */
#ifndef DWK_WINDOW_WIDGETS_H
#define DWK_WINDOW_WIDGETS_H

#include "preview/window/paint.h"

typedef struct dwk_ui {
    dwk_paint paint;
    float mouse_x, mouse_y; /* in points; negative outside the window */
    float wheel;
    bool is_down, is_pressed; /* `is_pressed` lasts for one pass, and one widget takes it */
    const void *dragged;      /* what the held button began on */
    const char *hint;         /* of the widget under the mouse */
    dwk_box hinted;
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
bool dwk_ui_drags(dwk_ui *ui, dwk_box box, const void *identity, float *position);

/* Names what `box` does, while the mouse is on it. dwk_ui_finish() draws that. */
void dwk_ui_hint(dwk_ui *ui, dwk_box box, const char *hint);
void dwk_ui_finish(dwk_ui *ui);

/* Each returns true when the user changes or clicks it. */
bool dwk_ui_button(dwk_ui *ui, dwk_box box, dwk_style style, const char *label, bool is_on);
bool dwk_ui_icon(dwk_ui *ui, dwk_box box, dwk_icon icon, uint32_t color);
bool dwk_ui_toggle(dwk_ui *ui, dwk_box row, const char *label, bool is_on);
bool dwk_ui_slider(dwk_ui *ui, dwk_box box, const void *identity, float *position);

/* Moves `offset` with the wheel, draws the scroll bar, and returns the offset. */
float dwk_ui_scroll(dwk_ui *ui, dwk_box box, float content_height, float *offset);

#endif
