/* PNG files of pictures. */
#ifndef DWK_PREVIEW_PNG_H
#define DWK_PREVIEW_PNG_H

#include "assets/base/load.h"

/* The pixels are 0xffRRGGBB. False if there is no memory for it; the stream keeps its own errors. */
bool dwk_png_write(FILE *stream, const uint32_t *pixels, uint32_t width, uint32_t height);

#endif
