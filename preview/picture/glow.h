/* The light that LEDs spread around them: a Gaussian blur on a coarse grid, read back a row at a time. */
#ifndef DWK_PREVIEW_GLOW_H
#define DWK_PREVIEW_GLOW_H

#include "assets/base/load.h"
#include "preview/picture/wide.h"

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
 * It leaves that glow to be read, as linear light. */
void dwk_glow_normalize(dwk_glow *glow);

/* Mixes the lights linearly, and leaves the glow to be read as its dwk_rise() over `floor`. */
void dwk_glow_update(dwk_glow *glow, const dwk_light *lights, float floor);

/* A row lies between two of the grid's. It is valid until the next call. */
typedef struct dwk_glow_row {
    const uint16_t *above[DWK_CHANNELS], *below[DWK_CHANNELS];
    uint16_t of_above, of_below;
} dwk_glow_row;

dwk_glow_row dwk_glow_read(dwk_glow *glow, uint32_t y);

/* 65535 is 1. */
static inline uint16_t dwk_glow_at(const dwk_glow_row *row, size_t channel, size_t x)
{
    return (uint16_t)(dwk_scaled(row->above[channel][x], row->of_above) +
                      dwk_scaled(row->below[channel][x], row->of_below));
}

#endif
