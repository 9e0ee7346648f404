/* Pixel fonts: the two built in, and BDF files. */
#ifndef DWK_ASSETS_FONT_H
#define DWK_ASSETS_FONT_H

#include "assets/base/load.h"

#define DWK_GLYPH_MAX_SIDE 32U

/* `width` includes the gap before the next glyph. A column's top row is bit 0. */
typedef struct dwk_glyph {
    uint32_t width;
    uint32_t columns[DWK_GLYPH_MAX_SIDE + 1];
} dwk_glyph;

typedef struct dwk_pixel_font {
    uint32_t height;
    bool (*glyph)(const struct dwk_pixel_font *font, uint32_t character,
                  dwk_glyph *glyph); /* false if it has none */
    void *library, *face;            /* a file's */
} dwk_pixel_font;

/* Seven rows, and five rows of capitals alone. */
extern const dwk_pixel_font dwk_pixel_font_normal, dwk_pixel_font_small;

/* False after an error. */
bool dwk_pixel_font_open(dwk_load *load, const char *path, dwk_place named_at, dwk_pixel_font *font);
void dwk_pixel_font_close(dwk_pixel_font *font);

#endif
