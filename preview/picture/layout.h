/* All of a picture that does not change with the light, worked out once. */
#ifndef DWK_PREVIEW_LAYOUT_H
#define DWK_PREVIEW_LAYOUT_H

#include "preview/picture/glow.h"
#include "preview/picture/picture.h"

#define DWK_MAX_GLOW 8.0F

/* A pixel's light is own * its LED + white * that LED's strongest channel + glow * the glow there + ambient.
 * Each array has a value a pixel, where 65535 is 1; but for `glow`, where it is DWK_MAX_GLOW. */
typedef struct dwk_layout {
    uint32_t width, height;
    uint32_t *leds; /* counted from 1; 0 for none */
    uint16_t *own, *white, *glow;
    uint16_t *ambient[DWK_CHANNELS]; /* one array, unless a panel gives it colours */
    dwk_glow *spread;
    double scale, left, top; /* a point's pixel is left + x * scale */
} dwk_layout;

dwk_layout dwk_layout_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                          uint32_t height);

/* panel.c. A board's panel, scaled to the layout, as linear colour times cover, and cover, for each of the
 * layout's pixels; or NULL, after a warning in `load`. It lives as long as `memory`. */
const dwk_light *dwk_panel_read(dwk_load *load, dwk_load *memory, const dwk_board *board,
                                const dwk_layout *layout);

#endif
