/* The tables that the compiler makes for some effects. Their effects check them as they read. */
#ifndef DWK_EFFECTS_TABLES_H
#define DWK_EFFECTS_TABLES_H

#include <stdint.h>

/* The glyphs of a DIGITS strip, in order. A TEXT strip is one long glyph. */
#define DWK_DIGIT_GLYPHS "0123456789-.:"
#define DWK_STRIP_GLYPHS (sizeof DWK_DIGIT_GLYPHS - 1)
#define DWK_STRIP_MAX_HEIGHT 32U

/* One-bit glyphs side by side, each with a blank column after it. */
typedef struct dwk_strip {
    uint16_t height;
    uint16_t ends[DWK_STRIP_GLYPHS]; /* the column after each glyph */
    uint8_t columns[];               /* each in whole bytes, with its top row in the first's bit 0 */
} dwk_strip;

typedef struct dwk_picture_frame {
    uint32_t end_ms;
    uint32_t colors; /* a table */
} dwk_picture_frame;

#define DWK_PICTURE_MAX_SIDE 511U

/* Where the layer stands still, a frame is a colour an LED. Where it moves, a frame is a small
 * picture, which lies at `left` and `top` in board units. */
typedef struct dwk_picture {
    uint16_t columns, rows; /* 0 for a colour an LED */
    int16_t left, top;
    uint16_t width, height;
    dwk_picture_frame frames[];
} dwk_picture;

/* The LEDs sorted into square cells, row by row, for finding those near one. In `words`: each LED's
 * place, as x | y << 16; the LEDs' numbers in cell order; where each cell starts among those, and the end. */
typedef struct dwk_cells {
    uint16_t columns, rows, size;
    uint16_t is_grid; /* each cell has one LED, at its centre */
    uint32_t words[];
} dwk_cells;

#endif
