/* All of a picture that does not change with the light, worked out once. */
#ifndef DWK_PREVIEW_LAYOUT_H
#define DWK_PREVIEW_LAYOUT_H

#include "preview/picture/glow.h"
#include "preview/picture/picture.h"

/* A pixel's light is own * its LED + white * that LED's strongest channel + glow * the glow there + ambient.
 */
typedef struct dwk_texel {
    uint32_t led;                       /* counted from 1; 0 for none */
    uint16_t own, white, glow, ambient; /* 65535 is 1, but for `glow`, where it is DWK_TEXEL_MAX_GLOW */
} dwk_texel;

#define DWK_TEXEL_MAX_GLOW 8.0F

typedef struct dwk_layout {
    uint32_t width, height;
    dwk_texel *texels;
    dwk_glow *glow;
} dwk_layout;

dwk_layout dwk_layout_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                          uint32_t height);

#endif
