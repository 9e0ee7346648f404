/* What scenes and outputs share: results, colours and the canvas. */
#ifndef DOTWICK_BASE_H
#define DOTWICK_BASE_H

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DWK_VERSION "0.1.0"

/* 1.0 as the value of an input or a brightness. Values have 16 fractional bits. */
#define DWK_ONE INT32_C(65536)

/* A time that does not come. */
#define DWK_NEVER UINT32_MAX

/* Errors are negative. */
typedef enum dwk_status {
    DWK_OK = 0,
    DWK_PENDING = 1,         /* begun, and not finished yet */
    DWK_ERROR_ARGUMENT = -1, /* a null or misaligned pointer, or an index out of range */
    DWK_ERROR_IMAGE = -2,    /* not a show image, or a damaged or cut one */
    DWK_ERROR_VERSION = -3,  /* an image from a newer Dotwick */
    DWK_ERROR_MISSING = -4,  /* the image needs an effect or a driver that is not linked */
    DWK_ERROR_MEMORY = -5,   /* the memory block is too small */
    DWK_ERROR_BUSY = -6,     /* cannot be taken now; try again later */
    DWK_ERROR_BUS = -7       /* a transfer failed */
} dwk_status;

/* Linear light and coverage, each 0 to 65535. The light is already multiplied by the coverage. */
typedef struct dwk_color {
    alignas(4) uint16_t r; /* so that a small CPU moves a colour as two words */
    uint16_t g, b, a;
} dwk_color;

typedef struct dwk_handover dwk_handover;
typedef struct dwk_changes dwk_changes;

/* One picture. To send your own, zero it and set `colors` and `count`. */
typedef struct dwk_canvas {
    const dwk_color *colors; /* one an LED, in the board's order; an output ignores `a` */
    uint32_t count;
    uint32_t serial;               /* changes when the picture does; 0 means that it may always have */
    const uint16_t *exempt;        /* optional, one an LED: how far it escapes master brightness, to 65535 */
    const dwk_handover *handovers; /* set by a scene: the layers that it leaves to the chips */
    const dwk_changes *changes;    /* set by a scene: which LEDs changed */
} dwk_canvas;

#endif
