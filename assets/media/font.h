/* Pixel fonts: the two built in, and BDF files. */
#ifndef DWK_ASSETS_FONT_H
#define DWK_ASSETS_FONT_H

#include "assets/base/load.h"

#define DWK_FONT_MAX_ROWS 32U
#define DWK_GLYPH_MAX_COLUMNS 128U

/* A column's top row is bit 0. Ink may reach outside the glyph's width, as the hook of a j does. */
typedef struct dwk_glyph {
    uint32_t width;                          /* to the next glyph, the gap included */
    uint32_t before, past;                   /* columns of ink left of the glyph, and beyond its width */
    uint32_t columns[DWK_GLYPH_MAX_COLUMNS]; /* before + width + past of them */
} dwk_glyph;

typedef struct dwk_pixel_font {
    uint32_t height;
    bool (*glyph)(const struct dwk_pixel_font *font, uint32_t character,
                  dwk_glyph *glyph); /* false if it has none */
    const struct dwk_bdf *file;
} dwk_pixel_font;

/* Seven rows, and five rows of capitals alone. */
extern const dwk_pixel_font dwk_pixel_font_normal, dwk_pixel_font_small;

/* Reads a BDF file, with rows enough for every bit of `text`. False after an error. */
bool dwk_pixel_font_open(dwk_load *load, const char *path, dwk_place named_at, const char *text,
                         dwk_pixel_font *font);

/* `text` with the nearest characters that the font has for those that it lacks: ' for a curly quote, e for é.
 * It warns at `place`, unless that is NULL, where a letter changes. */
const char *dwk_pixel_font_spell(dwk_load *load, const dwk_pixel_font *font, const char *text,
                                 const dwk_place *place);

#endif
