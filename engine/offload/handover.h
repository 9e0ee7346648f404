/* Layers that a chip may play by itself, in terms that name no chip. A scene lists them beside its canvas,
 * and an output takes those that its drivers can play. The canvas shows them all the same. */
#ifndef DWK_OFFLOAD_HANDOVER_H
#define DWK_OFFLOAD_HANDOVER_H

#include <dotwick/base.h>

/* Ticks in a millisecond: fine enough to hold a chip's times exactly, so that a scene keeps in step. */
#define DWK_MOTION_TICKS 2400U

/* The steps that the loudness of sound is measured in. */
#define DWK_MOTION_THRESHOLDS 8U

typedef enum dwk_motion_kind {
    DWK_MOTION_FIREFLY, /* light rises and falls in straight lines, starting from dark when it is taken */
    DWK_MOTION_DIM,     /* a still picture times a gain */
    DWK_MOTION_FADE,    /* light moves toward a still picture at a steady rate */
    DWK_MOTION_SCROLL,  /* a bitmap moves through the LEDs */
    DWK_MOTION_BARS,    /* each LED is lit while the sound passes its own threshold */
    DWK_MOTION_MELODY,  /* all LEDs follow the sound */
    DWK_MOTION_KINDS
} dwk_motion_kind;

typedef struct dwk_motion {
    uint32_t kind;
    union { /* each member fills it, so that an initialiser leaves no word undefined */
        struct {
            uint32_t rise, hold, fall, rest; /* in ticks; a fade's are from dark to full, and back */
        };
        struct {
            uint32_t step_ms, is_upward, fixed_rows, scroll_spare;
        };
        struct {
            uint32_t threshold;    /* 1 to DWK_MOTION_THRESHOLDS; 0 is automatic */
            uint32_t compensation; /* the light added in automatic mode, to 65535 */
            uint32_t melody_spare[2];
        };
    };
} dwk_motion;

typedef struct dwk_pixel {
    uint16_t x, y;
} dwk_pixel;

/* A one-bit picture whose ends are joined. Each LED's pixel is followed by the bits, row by row. */
typedef struct dwk_scroll_bitmap {
    uint16_t width, height;
    uint32_t led_count;
    uint32_t most_lit; /* of one chip's LEDs at a time, or more */
    dwk_pixel pixels[];
} dwk_scroll_bitmap;

/* NULL unless the table is a whole bitmap for so many LEDs. */
const dwk_scroll_bitmap *dwk_scroll_check(const void *table, uint32_t size, uint32_t led_count);

/* The steps after which it repeats. */
uint32_t dwk_scroll_length(const dwk_scroll_bitmap *bitmap, const dwk_motion *scroll);

/* Whether a pixel of the board is lit after so many steps. */
bool dwk_scroll_is_lit(const dwk_scroll_bitmap *bitmap, const dwk_motion *scroll, uint32_t steps,
                       dwk_pixel pixel);

struct dwk_handover {
    const dwk_handover *next;
    const dwk_motion *motion;
    const uint32_t *leds;    /* a bit an LED; NULL for all */
    const dwk_color *colors; /* the light at its peak, one an LED; NULL if `color` serves for all */
    const dwk_scroll_bitmap *bitmap;
    dwk_color color;
    uint32_t ticket; /* the same for as long as it is handed over */
    uint32_t steps;  /* how far the bitmap has moved */
    uint16_t gain;   /* of DWK_MOTION_DIM */
    bool is_exempt;  /* from master brightness */
};

#endif
