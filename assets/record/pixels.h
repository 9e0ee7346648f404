/* A pixels file: each LED's linear light, frame by frame, as CSV. */
#ifndef DWK_ASSETS_PIXELS_H
#define DWK_ASSETS_PIXELS_H

#include "assets/base/load.h"

#include <dotwick/base.h>

#define DWK_PIXELS_FPS 60U

typedef struct dwk_pixels dwk_pixels;

/* NULL after an error. */
dwk_pixels *dwk_pixels_read(dwk_load *load, const char *path, size_t led_count);

/* One more than the last frame's number; at least 1. */
uint32_t dwk_pixels_frame_count(const dwk_pixels *pixels);

/* One colour an LED, until the next call. Past the end, the last frame stays. Going forward is cheapest. */
const dwk_color *dwk_pixels_frame(dwk_pixels *pixels, uint64_t frame);

void dwk_pixels_write_header(FILE *stream);
void dwk_pixels_write_frame(FILE *stream, uint64_t frame, const dwk_color *colors, size_t count);

#endif
