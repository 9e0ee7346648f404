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

/* The font of a text that is drawn as the show runs. `codes` rise, and after them come as many words with the
 * column after each glyph, and then the columns, as in a strip. */
typedef struct dwk_live_font {
    uint16_t height, glyph_count;
    uint16_t input;   /* that has the text; or DWK_NO_INPUT, and then the first glyph is the whole text */
    uint16_t step_ms; /* to scroll by one pixel; 0 if it stands, or has a `period` */
    uint16_t codes[];
} dwk_live_font;

#define DWK_NO_INPUT UINT16_MAX

/* A formula's code: first what is run once a frame, and leaves the slots; then what is run for each LED. */
typedef struct dwk_formula {
    uint16_t frame_words;
    uint16_t height; /* of the stack that the part for each LED needs */
    uint32_t code[];
} dwk_formula;

/* Seven-segment digits. In `words`: for each LED, 8 times its digit plus its segment, or DWK_NO_SEGMENT; and
 * then the text's characters. */
typedef struct dwk_segments {
    uint16_t digit_count;
    uint16_t input; /* that has the text, or DWK_NO_INPUT */
    uint16_t has_value, reserved;
    uint16_t words[];
} dwk_segments;

#define DWK_NO_SEGMENT UINT16_MAX
#define DWK_MAX_DIGITS 32U

/* A character's segments, with a in bit 0; none if seven cannot draw it. */
uint8_t dwk_segments_of(uint32_t character);

typedef struct dwk_picture_frame {
    uint32_t end_ms;
    uint32_t colors; /* a table */
} dwk_picture_frame;

#define DWK_PICTURE_MAX_SIDE 511U

/* Where the layer stands still, a frame is a colour an LED. Where it moves, a frame is a small
 * picture, which lies at `left` and `top` in board units. */
typedef struct dwk_picture_table {
    uint16_t columns, rows; /* 0 for a colour an LED */
    int16_t left, top;
    uint16_t width, height;
    dwk_picture_frame frames[];
} dwk_picture_table;

/* The LEDs sorted into square cells, row by row, for finding those near one. In `words`: each LED's
 * place, as x | y << 16; the LEDs' numbers in cell order; where each cell starts among those, and the end. */
typedef struct dwk_cells {
    uint16_t columns, rows, size;
    uint16_t is_grid; /* each cell has one LED, at its centre */
    uint32_t words[];
} dwk_cells;

#endif
