/* The control for one key of the show, by the kind of value that it takes. */
#ifndef DWK_EDITOR_CONTROLS_H
#define DWK_EDITOR_CONTROLS_H

#include "assets/show/keys.h"
#include "preview/window/app.h"

#define DWK_CONTROL_POINTS 28

typedef struct dwk_control {
    const char *path, *label;
    dwk_param param;
    const char
        *holder; /* what the path's parent has to be made first, if it is not a list or map yet; or NULL */
    double min, max;  /* of its slider, where they differ; otherwise the kind's usual range */
    bool is_constant; /* it takes no keyframes and follows no input */
    bool is_needed;   /* it cannot be left out */
} dwk_control;

/* controls.c */

/* The control for a key of the map at `path`. */
dwk_control dwk_control_of(dwk_app *app, const char *path, const dwk_param *param);
const dwk_param *dwk_param_named(const dwk_param *params, const char *name);

/* Draws its rows, which it cuts from the top of `column`. */
void dwk_draw_control(dwk_app *app, dwk_box *column, const dwk_control *control);

/* Cuts a row, draws its label, and returns the room for what follows that. */
dwk_box dwk_control_row(dwk_app *app, dwk_box *column, const char *label, const char *help, bool is_given);

/* The control's value: the file's, or else the default. NULL if there is neither. */
const dwk_yaml *dwk_control_value(dwk_app *app, const dwk_control *control);
const char *dwk_control_text(dwk_app *app, const dwk_control *control);
uint32_t dwk_control_ink(const dwk_app *app, const dwk_control *control);
void dwk_control_set(dwk_app *app, const dwk_control *control, const char *value);
void dwk_draw_typed(dwk_app *app, dwk_box box, const dwk_control *control);

/* motion.c */

/* The menu at the end of a row: what drives the key. */
void dwk_draw_source(dwk_app *app, dwk_box box, const dwk_control *control);
void dwk_draw_keyframes(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control);
void dwk_draw_binding(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control);

/* Two rows for [first, second]. `whole` is what the pair is while the file does not have it as a list. */
void dwk_draw_pair(dwk_app *app, dwk_box *column, const dwk_control *pair, const char *whole,
                   const char *const labels[2]);

/* numbers.c */

bool dwk_is_time(uint32_t kind);
bool dwk_is_number(uint32_t kind);
bool dwk_number_read(uint32_t kind, const char *text, double *value);
const char *dwk_number_text(dwk_load *load, uint32_t kind, double value,
                            const char *like); /* in the manner of `like` */

/* A slider for a number as it is written. Returns the number that it is dragged to, or NULL. */
const char *dwk_number_slider(dwk_app *app, dwk_box box, const dwk_control *control, const char *text);

/* conditions.c */

void dwk_draw_condition(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control);
void dwk_draw_trigger(dwk_app *app, dwk_box box, const dwk_control *control);
void dwk_draw_wording(dwk_app *app, dwk_box box,
                      const dwk_control *control); /* a text, or an input that holds one */

/* colors.c */

bool dwk_is_color(uint32_t kind);

/* A swatch in `box`, and below it the picker or the palette's colours while they are open. */
void dwk_draw_color(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control);
void dwk_draw_palette(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control);

/* One colour of a palette, as YAML. */
const char *dwk_first_color(dwk_app *app, const dwk_yaml *palette);

/* picker.c. Colours are 0xAARRGGBB, as written. */

uint32_t dwk_color_of(const char *text); /* 0 for what is no colour */
const char *dwk_color_text(dwk_load *load, uint32_t color);
uint32_t dwk_color_between(uint32_t from, uint32_t to, float share);
void dwk_draw_swatch(dwk_ui *ui, dwk_box box, uint32_t color);

/* A click on a swatch opens its picker, and closes any other. Returns whether it is open. */
bool dwk_opens_picker(dwk_app *app, dwk_box swatch, const char *name);

/* Cuts its room from `column`. Returns the colour that is picked, as plain text, or NULL. */
const char *dwk_color_picker(dwk_app *app, dwk_box *column, const char *name, const char *color,
                             bool has_alpha);

/* declarations.c */

void dwk_draw_declared_inputs(dwk_app *app, dwk_box *column);

/* The values at `path` for the parameters in `declared`: a show's own `params`, or an include's `with`. */
void dwk_draw_params(dwk_app *app, dwk_box *column, const char *path, const dwk_yaml *declared);

#endif
