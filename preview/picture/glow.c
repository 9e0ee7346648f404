#include "preview/picture/glow.h"

#include "preview/picture/wide.h"

#include <math.h>
#include <string.h>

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
    float *cells[DWK_CHANNELS], *half_blurred;
    float *wide[2][DWK_CHANNELS]; /* two rows of cells at the picture's width, from half a cell left of it */
    float *ramp;                  /* how far each pixel between two cells' centres lies from the first */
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
    glow->half_blurred = dwk_alloc(load, glow->columns * glow->rows, sizeof(float));
    for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
        glow->cells[channel] = dwk_alloc(load, glow->columns * glow->rows, sizeof(float));
        for (size_t i = 0; i < 2; i++) {
            glow->wide[i][channel] =
                dwk_alloc(load, width + 2 * glow->cell_pixels + DWK_LANES, sizeof(float));
        }
    }
    glow->ramp = dwk_alloc(load, glow->cell_pixels + DWK_LANES, sizeof(float));
    for (uint32_t i = 0; i < glow->cell_pixels; i++) {
        glow->ramp[i] = ((float)i + (glow->cell_pixels % 2 == 0 ? 0.5F : 0)) / (float)glow->cell_pixels;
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
    const size_t reach = glow->reach;
    for (size_t row = reach; row < glow->rows - reach; row++) {
        const size_t first = row * glow->columns + reach;
        const size_t end = first + glow->columns - 2 * reach;
        memcpy(to + first, from + first, (end - first) * sizeof *to);
        for (size_t i = 1; i <= reach; i++) {
            const float weight = glow->kernel[i];
            for (size_t at = first; at < end; at++) {
                to[at] += (from[at - i * step] + from[at + i * step]) * weight;
            }
        }
    }
}

void dwk_glow_update(dwk_glow *glow, const dwk_light *lights)
{
    for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
        float *cells = memset(glow->cells[channel], 0, glow->columns * glow->rows * sizeof(float));
        for (const source *from = glow->sources; from != NULL && from != glow->sources + glow->source_count;
             from++) {
            cells[from->cell] += (lights ? lights[from->led].of[channel] : 1) * from->weight;
        }
        blur(glow, cells, glow->half_blurred, 1);
        blur(glow, glow->half_blurred, cells, glow->columns);
    }
    glow->wide_row[0] = glow->wide_row[1] = SIZE_MAX;
}

void dwk_glow_normalize(dwk_glow *glow)
{
    dwk_glow_update(glow, NULL);
    float brightest = 1e-6F;
    for (size_t i = 0; i < glow->columns * glow->rows; i++) {
        brightest = fmaxf(brightest, glow->cells[0][i]);
    }
    for (size_t i = 0; i < glow->source_count; i++) {
        glow->sources[i].weight /= brightest;
    }
    dwk_glow_update(glow, NULL);
}

/* The pixels left of the picture with which a wide row begins, at the centre of the cell there. */
static size_t lead_of(const dwk_glow *glow)
{
    return (glow->cell_pixels + 1) / 2;
}

DWK_WIDE static void widen(const dwk_glow *glow, const float *restrict cells, float *restrict wide)
{
    const float *restrict ramp = glow->ramp;
    for (size_t x = 0; x < lead_of(glow) + glow->width; x += glow->cell_pixels, cells++) {
        const float left = cells[0], rise = cells[1] - cells[0];
        for (size_t i = 0; i < glow->cell_pixels; i += DWK_LANES) {
            for (size_t lane = 0; lane < DWK_LANES; lane++) {
                wide[x + i + lane] = left + rise * ramp[i + lane];
            }
        }
    }
}

dwk_glow_row dwk_glow_read(dwk_glow *glow, uint32_t y)
{
    /* Where the pixel's centre lies among the cells' centres. */
    const float position = ((float)y + 0.5F) / (float)glow->cell_pixels + (float)glow->reach + 0.5F;
    const size_t first = (size_t)position;
    dwk_glow_row read = {.mix = position - (float)first};
    for (size_t row = first; row < first + 2; row++) {
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            if (glow->wide_row[row % 2] != row) {
                widen(glow, glow->cells[channel] + row * glow->columns + glow->reach,
                      glow->wide[row % 2][channel]);
            }
            (row == first ? read.above : read.below)[channel] = glow->wide[row % 2][channel] + lead_of(glow);
        }
        glow->wide_row[row % 2] = row;
    }
    return read;
}
