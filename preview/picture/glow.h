/* The light that LEDs spread around them: a Gaussian blur on a coarse grid, read back a row at a time. */
#ifndef DWK_PREVIEW_GLOW_H
#define DWK_PREVIEW_GLOW_H

#include "assets/base/load.h"

#define DWK_CHANNELS 3

/* Linear red, green and blue; then the strongest of them. */
typedef struct dwk_light {
    float of[DWK_CHANNELS + 1];
} dwk_light;

typedef struct dwk_glow dwk_glow;

/* `cells_per_sigma` is how fine the grid is, up to 3.5. */
dwk_glow *dwk_glow_new(dwk_load *load, uint32_t width, uint32_t height, float sigma_pixels,
                       float cells_per_sigma);

/* Makes one pixel shine with `weight` times lights[led]. */
void dwk_glow_add_source(dwk_glow *glow, uint32_t x, uint32_t y, uint32_t led, float weight);

/* Ends the sources, and scales them so that with every light at 1 the brightest point is 1.
 * It leaves that glow to be read. */
void dwk_glow_normalize(dwk_glow *glow);

/* With NULL, every light is 1. */
void dwk_glow_update(dwk_glow *glow, const dwk_light *lights);

/* A channel of row y is above[x] + (below[x] - above[x]) * mix. It is valid until the next call. */
typedef struct dwk_glow_row {
    const float *above[DWK_CHANNELS], *below[DWK_CHANNELS];
    float mix;
} dwk_glow_row;

dwk_glow_row dwk_glow_read(dwk_glow *glow, uint32_t y);

static inline float dwk_glow_at(const dwk_glow_row *row, size_t channel, size_t x)
{
    return row->above[channel][x] + (row->below[channel][x] - row->above[channel][x]) * row->mix;
}

#endif
