/* Changing a show with the mouse. Widgets read the show's tree and ask for changes to its text. Those of one
 * pass are played together when it ends, since a new text brings a new tree. */
#ifndef DWK_EDITOR_EDITOR_H
#define DWK_EDITOR_EDITOR_H

#include "assets/edit/outline.h"
#include "preview/picture/picture.h"
#include "preview/window/widgets.h"

#define DWK_PATH_BYTES 512

struct dwk_app;

typedef struct dwk_editor {
    /* Asked for in this pass. */
    dwk_load memory;
    const char *text;    /* with the changes so far, or NULL for none */
    const char *selects; /* the path of the layer to select afterwards, "/" for none; or NULL */
    const char *board;   /* to play on, or NULL */
    int steps;           /* of redo, or below 0 of undo */
    int32_t soloed;      /* a row plus 2, so that 1 ends the solo and 0 leaves it */
    bool has_failed, reloads;

    bool has_edited, has_just_saved;
    bool shows_all_keys;
    float scroll, height, lanes_scroll;
    char picked[DWK_PATH_BYTES];   /* the `leds` that clicks on the board change, or "" */
    char unfolded[DWK_PATH_BYTES]; /* the colour or palette whose picker is open */
    char keyframe[DWK_PATH_BYTES]; /* the one that is selected */
    size_t stop;                   /* the open palette's selected colour */
    float hsv[3];                  /* the picker's; a grey does not tell its hue */
    uint32_t hsv_of;               /* the colour that `hsv` stands for */
    double lane_ms;                /* the length of the lanes while a keyframe is dragged */
    bool adds_leds;                /* the drag over the board selects them, and does not drop them */
    SDL_Point last_pick;
} dwk_editor;

/* editor.c */

/* The path of the selected layer, "" for the whole show, or NULL. */
const char *dwk_editor_selection(const struct dwk_app *app);
const dwk_yaml *dwk_editor_node(const struct dwk_app *app, const char *path);

/* Where a value is written: at `path`; or, if that says `$name`, among the show's `params`. */
const char *dwk_editor_origin(struct dwk_app *app, const char *path);

void dwk_editor_select(struct dwk_app *app, int32_t row);
void dwk_editor_note(char kept[DWK_PATH_BYTES], const char *path);

const char *dwk_editor_text(const struct dwk_app *app);
void dwk_editor_change(struct dwk_app *app, const char *text); /* made from that; NULL if it could not be */
void dwk_editor_set(struct dwk_app *app, const char *path, const char *value);
void dwk_editor_remove(struct dwk_app *app, const char *path);
void dwk_editor_insert(struct dwk_app *app, const char *path, const char *value);
void dwk_editor_finish(struct dwk_app *app);

/* layers.c */
const char *dwk_layer_title(const struct dwk_app *app,
                            size_t row); /* a state with no name goes by its condition */
void dwk_draw_layers(struct dwk_app *app, dwk_box *column);
void dwk_editor_add(struct dwk_app *app, const char *layer); /* in the selected one, or above it */

/* Within a menu of effects and other kinds of layer: the chosen one as YAML, or NULL. */
const char *dwk_choose_layer(struct dwk_app *app, bool is_effect_only, const char *current);

/* properties.c */
void dwk_draw_properties(struct dwk_app *app, dwk_box box);

/* lanes.c: the selected layer's keyframes. */
float dwk_lanes_height(struct dwk_app *app);
void dwk_draw_lanes(struct dwk_app *app, dwk_box box);

/* picking.c: marks the LEDs that are picked on a picture that lies at `rect`, and takes the clicks on it. */
void dwk_pick_leds(struct dwk_app *app, const dwk_picture *picture, SDL_Rect rect, dwk_box box);

#endif
