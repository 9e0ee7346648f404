/* A show on a board, compiled and ready to play: what every command starts from. */
#ifndef DWK_ASSETS_PROJECT_H
#define DWK_ASSETS_PROJECT_H

#include "assets/board/wiring.h"

#include <dotwick/dotwick.h>

typedef struct dwk_project_request {
    const char *show;  /* a YAML file, a .dwk file or a bundled show; NULL for the board alone */
    const char *board; /* a file, a QMK keyboard's folder or a bundled board; NULL for the show's own, or the
                          default */
    uint32_t width, height;  /* if not 0, a bare grid in place of `board` */
    const char *text;        /* in place of what the show's file holds, or NULL */
    const dwk_place *forced; /* layers and states that play whatever their conditions */
    size_t forced_count;
    bool is_for_qmk; /* leaves out the chips that only QMK's driver can reach there, and refuses an AVR */
} dwk_project_request;

typedef enum dwk_input_type {
    DWK_INPUT_NUMBER,
    DWK_INPUT_COLOR,
    DWK_INPUT_TEXT
} dwk_input_type;

/* Its index is what dwk_scene_set() takes. */
typedef struct dwk_project_input {
    const char *name;
    int32_t initial, min, max;  /* DWK_ONE is 1 */
    bool is_toggle;             /* the show only asks whether it is 0 */
    bool is_whole;              /* the show asks whether it equals a whole number */
    dwk_input_type type;        /* a colour's value is 0xRRGGBB */
    int32_t step;               /* 0 for any value */
    const char *const *choices; /* the names of the values 0, 1 and so on */
    size_t choice_count;
    const char *text; /* a text's first value */
    uint32_t length;  /* and its most characters */
} dwk_project_input;

/* The number of one of an input's choices, or -1. */
int32_t dwk_find_choice(const dwk_project_input *input, const char *name);

/* A layer or a state as the designer wrote it, in file order. */
typedef struct dwk_project_layer {
    const char *name; /* its `name`, or else what it is: "gradient", "group", "states" */
    uint32_t depth;   /* 0 at the top of the file */
    uint32_t node;    /* for engine/inspect.h */
    bool is_state;
    dwk_place place; /* where it is written; no file, in a compiled show */
} dwk_project_layer;

typedef struct dwk_project_setting {
    const char *name;
    double value;
    const char *unit; /* "ms", "%" or "" */
} dwk_project_setting;

#define DWK_MOST_SETTINGS 5U

/* What became of a layer with `hardware: true`. */
typedef struct dwk_project_handover {
    const char *name;
    dwk_place place;
    const char *feature; /* what the chips play it with; NULL if it stays in software */
    const char *note;    /* why it does; or else when it does, or NULL */
    dwk_project_setting settings[DWK_MOST_SETTINGS]; /* as they were snapped */
    size_t setting_count;
} dwk_project_handover;

typedef struct dwk_project {
    const dwk_board *board;
    dwk_wiring wiring; /* `image` is NULL if the board has no chips */
    dwk_show show;     /* `image` is NULL if no show was asked for */
    const char *name;
    uint32_t fps;
    uint32_t duration_ms;
    const dwk_project_input *inputs;
    size_t input_count;
    const char *const *events; /* an event's index is what dwk_scene_fire() takes */
    size_t event_count;
    const dwk_project_layer *layers;
    size_t layer_count;
    const dwk_project_handover *handovers;
    size_t handover_count;
    const dwk_chip_use *chip_uses; /* one a chip: what the wiring was compiled for */
    size_t flash_bytes;            /* the image as firmware holds it, without the desktop's sections */
    dwk_footprint scene_memory, output_memory;
} dwk_project;

/* NULL after an error; the errors of both the board and the show are reported. */
const dwk_project *dwk_project_load(dwk_load *load, const dwk_project_request *request);

#endif
