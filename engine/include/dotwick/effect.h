/* For writing an effect of your own. docs/extending.md has a whole example. */
#ifndef DOTWICK_EFFECT_H
#define DOTWICK_EFFECT_H

#include <dotwick/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Full light, full coverage, or all of anything else that runs from 0 to 1. */
#define DWK_FULL 65535U

/* The most LEDs that one call paints. */
#define DWK_SPAN 32U

/* The 1 of a field. */
#define DWK_FIELD_ONE 8192

/* What a parameter is in YAML, and what the effect receives. Values are always within these ranges.
 * Places are in board units: the origin is at the top left, and the longer side is at most 8192. */
typedef enum dwk_param_kind {
    DWK_PARAM_END,
    DWK_PARAM_UNIT,    /* 0 to 1, as 0 to DWK_FULL */
    DWK_PARAM_LEVEL,   /* the same, through the show's gamma */
    DWK_PARAM_NUMBER,  /* -64 to 64, where DWK_ONE is 1 */
    DWK_PARAM_VALUE,   /* any number that an input can hold, where DWK_ONE is 1 */
    DWK_PARAM_COUNT,   /* a whole number, 0 to 65535 */
    DWK_PARAM_CHOICE,  /* the index of a word, below 256; `initial` is "first|second|third" */
    DWK_PARAM_FLAG,    /* 0 or 1 */
    DWK_PARAM_X,       /* a fraction of the width, as board units from -32767 to 32767 */
    DWK_PARAM_Y,       /* the same, of the height */
    DWK_PARAM_LENGTH,  /* a fraction of the longer side, as board units from 0 to 32767 */
    DWK_PARAM_ANGLE,   /* degrees clockwise, as 65536 a turn, within 256 turns either way */
    DWK_PARAM_TIME,    /* milliseconds, 0 to 60000 */
    DWK_PARAM_PERIOD,  /* the time of one cycle, as the cycles so far: DWK_ONE each, wrapping */
    DWK_PARAM_COLOR,   /* a dwk_color */
    DWK_PARAM_PALETTE, /* a handle to a dwk_palette; `color:` gives one of a single colour */
    DWK_PARAM_FIELD,   /* a shape, as a handle to an int16_t an LED: how far along the shape it lies */
    DWK_PARAM_SPOTS,   /* not written in YAML: a handle to a dwk_spot an LED */
    DWK_PARAM_INTERNAL /* the first of the kinds that are private to Dotwick */
} dwk_param_kind;

typedef uint32_t dwk_handle; /* for dwk_data() */
typedef struct dwk_layer dwk_layer;
typedef struct dwk_palette dwk_palette;

/* An LED's centre and footprint, in board units, after the transforms around the layer. */
typedef struct dwk_spot {
    int16_t x, y;
    uint16_t width, height;
} dwk_spot;

typedef struct dwk_press {
    uint32_t led;
    uint16_t age_ms;      /* since it went down; stops at 65535 */
    uint16_t released_ms; /* since it came up; 0 while it is held */
    uint16_t number;      /* counts the presses, wrapping */
    bool is_new;          /* this update is the first to see it */
    bool is_held;
} dwk_press;

/* The layer's clock at one update. */
typedef struct dwk_step {
    uint64_t time_ms;
    uint32_t elapsed_ms; /* since the last update; 0 at the first */
    bool is_first;       /* the layer has just come on, and its state is all zero */
    bool has_moved;      /* its spots may differ from the last update's */
} dwk_step;

/* A run of LEDs to paint. */
typedef struct dwk_span {
    uint32_t first, count;
} dwk_span;

enum {
    DWK_EFFECT_FILLS = 1,     /* opaque everywhere whenever its colours and palettes are */
    DWK_EFFECT_FILTER = 2,    /* `paint` is handed what lies below, and changes it */
    DWK_EFFECT_REMEMBERS = 4, /* its state builds up over updates */
    DWK_EFFECT_KEYS = 8,      /* calls dwk_presses(), for presses as old as its longest TIME */
    DWK_EFFECT_EVEN = 16      /* treats all LEDs alike, so that one may be painted for many */
};

struct dwk_effect {
    char name[16];        /* its C name is dwk_effect_<name> */
    const uint8_t *kinds; /* from DWK_PARAMS() */
    uint8_t traits;
    uint8_t state_bytes; /* a multiple of 8 if `led_bytes` is set, and the same on every CPU */
    uint8_t led_bytes;   /* more state, for each LED */

    /* Optional. Updates come at any times, so the state must not depend on how time was divided. */
    void (*update)(dwk_layer *layer, const dwk_step *step);

    /* Writes `span->count` colours; or returns false, if they would all be transparent. */
    bool (*paint)(dwk_layer *layer, const dwk_span *span, dwk_color *out);

    const struct dwk_operator *internal; /* NULL in yours */
};

/* What the desktop tools know of an effect. Firmware does not link it. */
typedef struct dwk_param {
    uint8_t kind;
    const char *name;
    const char *initial; /* as YAML; NULL if the designer must give it, and for SPOTS */
    const char *help;    /* NULL for a FIELD, which brings its own keys, and for SPOTS */
} dwk_param;

typedef struct dwk_effect_info {
    const dwk_effect *effect; /* the C name of this struct is dwk_about_<name> */
    const dwk_param *params;
    const char *help;
} dwk_effect_info;

/* From one list of P(KIND, name, initial, help), defines `struct type`, type_kinds and type_table. */
#define DWK_PARAMS(type, LIST)                                      \
    DWK_PARAM_STRUCT(type, LIST);                                   \
    static const uint8_t type##_kinds[] = {LIST(DWK_PARAM_KIND) 0}; \
    static const dwk_param type##_table[] = {LIST(DWK_PARAM_ROW){0, NULL, NULL, NULL}}

/* Defines an effect and its description, from its DWK_PARAMS() and the rest of its descriptor. */
#define DWK_DEFINE_EFFECT(id, params, help, ...)                                            \
    const dwk_effect dwk_effect_##id = {.name = #id, .kinds = params##_kinds, __VA_ARGS__}; \
    const dwk_effect_info dwk_about_##id = {&dwk_effect_##id, params##_table, help}

#define DWK_PARAM_STRUCT(type, LIST) \
    typedef struct type {            \
        LIST(DWK_PARAM_MEMBER)       \
    } type /* NOLINT */
#define DWK_PARAM_MEMBER(kind, name, initial, help) DWK_TYPE_##kind name;
#define DWK_PARAM_KIND(kind, name, initial, help) DWK_PARAM_##kind,
#define DWK_PARAM_ROW(kind, name, initial, help) {DWK_PARAM_##kind, #name, initial, help},
#define DWK_TYPE_UNIT uint32_t
#define DWK_TYPE_LEVEL uint32_t
#define DWK_TYPE_NUMBER int32_t
#define DWK_TYPE_VALUE int32_t
#define DWK_TYPE_COUNT uint32_t
#define DWK_TYPE_CHOICE uint32_t
#define DWK_TYPE_FLAG uint32_t
#define DWK_TYPE_X int32_t
#define DWK_TYPE_Y int32_t
#define DWK_TYPE_LENGTH int32_t
#define DWK_TYPE_ANGLE int32_t
#define DWK_TYPE_TIME uint32_t
#define DWK_TYPE_PERIOD uint32_t
#define DWK_TYPE_COLOR dwk_color
#define DWK_TYPE_PALETTE dwk_handle
#define DWK_TYPE_FIELD dwk_handle
#define DWK_TYPE_SPOTS dwk_handle

/* The layer's parameters as they are now, and its state. */
const void *dwk_params(const dwk_layer *layer);
void *dwk_state(const dwk_layer *layer);

/* What a parameter's handle stands for. Arrays start at LED 0. */
const void *dwk_data(const dwk_layer *layer, dwk_handle handle);

/* The latest key presses, newest first. */
const dwk_press *dwk_presses(const dwk_layer *layer, uint32_t *count);

/* In `update`: the picture changes by itself after this long, which is 1 while it moves.
 * A change of a parameter, a PERIOD included, needs no such call. */
void dwk_changes_in(dwk_layer *layer, uint32_t ms);

/* `position` runs from 0 to DWK_FULL. */
void dwk_palette_color(const dwk_palette *palette, uint32_t position, dwk_color *color);

/* Multiplies a colour by a coverage of 0 to DWK_FULL. */
void dwk_fade(dwk_color *color, uint32_t coverage);

/* -32768 to 32768, of an angle of 65536 a turn. */
int32_t dwk_sine(uint32_t angle);

/* Well-mixed bits from two numbers: the source of all randomness. */
uint32_t dwk_hash(uint32_t a, uint32_t b);

#ifdef __cplusplus
}
#endif

#endif
