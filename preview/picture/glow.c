#include "preview/picture/glow.h"

#include <math.h>
#include <string.h>

#define CACHED_CELLS 2048U /* so many are blurred at a time */
#define LEAST_CELL_PIXELS 3U
#define MAX_REACH 16 /* three sigmas of cells, with room for a cell size that was rounded down */

typedef struct source {
    uint32_t cell, led;
    float weight;
} source;

struct dwk_glow {
    dwk_load *load;
    uint32_t width, cell_pixels;
    size_t columns, rows; /* with a dark border of `reach` + 1 cells all round */
    size_t reach;
    float kernel[MAX_REACH + 1];
    source *sources;
    size_t source_count;
    uint32_t *last_source; /* of each cell, counted from 1 */
    float *blurred, *half_blurred;
    uint16_t *cells[DWK_CHANNELS];
    uint16_t
        *wide[2][DWK_CHANNELS]; /* two rows of cells at the picture's width, from half a cell left of it */
    uint16_t *ramp;             /* how far each pixel between two cells' centres lies from the first */
    size_t wide_row[2];
};

dwk_glow *dwk_glow_new(dwk_load *load, uint32_t width, uint32_t height, float sigma_pixels,
                       float cells_per_sigma)
{
    dwk_glow *glow = dwk_alloc(load, 1, sizeof *glow);
    glow->load = load;
    glow->width = width;
    glow->cell_pixels = (uint32_t)fmaxf(sigma_pixels / cells_per_sigma, LEAST_CELL_PIXELS);
    const float sigma = fmaxf(sigma_pixels / (float)glow->cell_pixels, 0.1F);
    glow->reach = (size_t)fminf(ceilf(sigma * 3.3F), MAX_REACH);
    for (size_t i = 0; i <= glow->reach; i++) {
        glow->kernel[i] = expf(-(float)(i * i) / (2 * sigma * sigma));
    }
    glow->columns = width / glow->cell_pixels + 2 * glow->reach + 3;
    glow->rows = height / glow->cell_pixels + 2 * glow->reach + 3;
    glow->last_source = dwk_alloc(load, glow->columns * glow->rows, sizeof *glow->last_source);
    glow->blurred = dwk_alloc(load, glow->columns * glow->rows, sizeof(float));
    glow->half_blurred = dwk_alloc(load, glow->columns * glow->rows, sizeof(float));
    for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
        glow->cells[channel] = dwk_alloc(load, glow->columns * glow->rows, sizeof(uint16_t));
        for (size_t i = 0; i < 2; i++) {
            glow->wide[i][channel] =
                dwk_alloc(load, width + 2 * glow->cell_pixels + DWK_LANES, sizeof(uint16_t));
        }
    }
    glow->ramp = dwk_alloc(load, glow->cell_pixels + DWK_LANES, sizeof(uint16_t));
    for (uint32_t i = 0; i < glow->cell_pixels; i++) {
        glow->ramp[i] = (uint16_t)((2 * i + (glow->cell_pixels % 2 == 0)) * 32767 / glow->cell_pixels);
    }
    return glow;
}

void dwk_glow_add_source(dwk_glow *glow, uint32_t x, uint32_t y, uint32_t led, float weight)
{
    const size_t border = glow->reach + 1;
    const size_t cell = (y / glow->cell_pixels + border) * glow->columns + x / glow->cell_pixels + border;
    uint32_t *last = &glow->last_source[cell];
    if (*last == 0 || glow->sources[*last - 1].led != led) {
        glow->sources = dwk_grow(glow->load, glow->sources, glow->source_count, sizeof(source));
        glow->sources[glow->source_count++] = (source){(uint32_t)cell, led, 0};
        *last = (uint32_t)glow->source_count;
    }
    glow->sources[*last - 1].weight += weight;
}

/* Along rows with a step of 1, and down columns with a step of one row. */
DWK_WIDE static void blur(const dwk_glow *glow, const float *restrict from, float *restrict to, size_t step)
{
    /* The border's cells get light too, but none of it reaches those that are read. */
    const size_t first = glow->reach * glow->columns, end = (glow->rows - glow->reach) * glow->columns;
    for (size_t start = first; start < end; start += CACHED_CELLS) {
        const size_t stop = end - start < CACHED_CELLS ? end : start + CACHED_CELLS;
        memcpy(to + start, from + start, (stop - start) * sizeof *to);
        for (size_t i = 1; i <= glow->reach; i++) {
            const float weight = glow->kernel[i];
            for (size_t at = start; at < stop; at++) {
                to[at] += (from[at - i * step] + from[at + i * step]) * weight;
            }
        }
    }
}

/* Into `blurred`. With NULL, every light is 1. */
static void spread(dwk_glow *glow, const dwk_light *lights, size_t channel)
{
    memset(glow->blurred, 0, glow->columns * glow->rows * sizeof(float));
    for (size_t i = 0; i < glow->source_count; i++) {
        const source *from = &glow->sources[i];
        glow->blurred[from->cell] += (lights ? lights[from->led].of[channel] : 1) * from->weight;
    }
    blur(glow, glow->blurred, glow->half_blurred, 1);
    blur(glow, glow->half_blurred, glow->blurred, glow->columns);
    glow->wide_row[0] = glow->wide_row[1] = SIZE_MAX;
}

DWK_WIDE static void encode_cells(const float *restrict light, uint16_t *restrict cells, size_t count,
                                  float floor)
{
    for (size_t i = 0; i < count; i++) {
        cells[i] = dwk_rise(light[i], floor);
    }
}

void dwk_glow_update(dwk_glow *glow, const dwk_light *lights, float floor)
{
    const size_t first = glow->reach * glow->columns;
    for (size_t channel = 0; channel < DWK_CHANNELS && glow->source_count != 0; channel++) {
        spread(glow, lights, channel);
        encode_cells(glow->blurred + first, glow->cells[channel] + first,
                     glow->columns * glow->rows - 2 * first, floor);
    }
}

void dwk_glow_normalize(dwk_glow *glow)
{
    spread(glow, NULL, 0);
    float brightest = 1e-6F;
    for (size_t i = 0; i < glow->columns * glow->rows; i++) {
        brightest = fmaxf(brightest, glow->blurred[i]);
    }
    for (size_t i = 0; i < glow->source_count; i++) {
        glow->sources[i].weight /= brightest;
    }
    for (size_t i = 0; i < glow->columns * glow->rows; i++) {
        glow->cells[0][i] = (uint16_t)(glow->blurred[i] / brightest * 65535);
    }
}

/* The pixels left of the picture with which a wide row begins, at the centre of the cell there. */
static size_t lead_of(const dwk_glow *glow)
{
    return (glow->cell_pixels + 1) / 2;
}

DWK_WIDE static void widen(const dwk_glow *glow, const uint16_t *restrict cells, uint16_t *restrict wide)
{
    const uint16_t *restrict ramp = glow->ramp;
    const size_t pitch = glow->cell_pixels, width = lead_of(glow) + glow->width;
    for (size_t x = 0; x < width; x += pitch, cells++) {
        const uint16_t left = cells[0], right = cells[1];
        for (size_t i = 0; i < pitch; i += DWK_LANES) {
#pragma GCC unroll 1 /* or it is unrolled before it can be vectorised */
            for (size_t lane = 0; lane < DWK_LANES; lane++) {
                wide[x + i + lane] = (uint16_t)(dwk_scaled(left, (uint16_t)~ramp[i + lane]) +
                                                dwk_scaled(right, ramp[i + lane]));
            }
        }
    }
}

dwk_glow_row dwk_glow_read(dwk_glow *glow, uint32_t y)
{
    /* Where the pixel's centre lies among the cells' centres. */
    const float position = ((float)y + 0.5F) / (float)glow->cell_pixels + (float)glow->reach + 0.5F;
    const size_t first = (size_t)position;
    const uint16_t of_below = (uint16_t)((position - (float)first) * 65535);
    dwk_glow_row read = {.of_above = (uint16_t)~of_below, .of_below = of_below};
    for (size_t row = first; row < first + 2; row++) {
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            if (glow->wide_row[row % 2] != row && glow->source_count != 0) {
                widen(glow, glow->cells[channel] + row * glow->columns + glow->reach,
                      glow->wide[row % 2][channel]);
            }
            (row == first ? read.above : read.below)[channel] = glow->wide[row % 2][channel] + lead_of(glow);
        }
        glow->wide_row[row % 2] = row;
    }
    return read;
}
