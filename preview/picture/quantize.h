/* Reduces a picture to a palette, for GIF. */
#ifndef DWK_PREVIEW_QUANTIZE_H
#define DWK_PREVIEW_QUANTIZE_H

#include "assets/base/load.h"

/* One less than a GIF allows, which leaves an index for "as in the frame before". */
#define DWK_PALETTE_COLORS 255U

typedef struct dwk_quantizer dwk_quantizer;

dwk_quantizer *dwk_quantizer_new(dwk_load *load);

/* Fills `palette` with red, green and blue bytes and `indices` with one a pixel. Returns the colours used. */
size_t dwk_quantize(dwk_quantizer *quantizer, const uint32_t *pixels, size_t width, size_t height,
                    uint8_t *palette, uint8_t *indices);

#endif
