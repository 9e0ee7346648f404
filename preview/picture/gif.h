/* Looping GIF files of pictures, with a palette for each frame. */
#ifndef DWK_PREVIEW_GIF_H
#define DWK_PREVIEW_GIF_H

#include "assets/base/load.h"

/* Browsers play a shorter delay than 20 ms as 100 ms. */
#define DWK_GIF_MAX_FPS 50U

typedef struct dwk_gif dwk_gif;

/* NULL if it cannot be written. Otherwise dwk_gif_end() must follow. */
dwk_gif *dwk_gif_begin(dwk_load *load, FILE *stream, uint32_t width, uint32_t height);

/* The frame is shown until `end_s` seconds after the start. */
bool dwk_gif_add(dwk_gif *gif, const uint32_t *pixels, double end_s);
bool dwk_gif_end(dwk_gif *gif);

#endif
