#include "preview/picture/glow.h"

#include <math.h>
#include <string.h>

#define CELLS_PER_SIGMA 3.5F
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
    dwk_light *cells, *half_blurred;
    dwk_light *wide[2]; /* two rows of cells at the picture's width */
    size_t wide_row[2];
};

dwk_glow *dwk_glow_new(dwk_load *load, uint32_t width, uint32_t height, float sigma_pixels)
{
    dwk_glow *glow = dwk_alloc(load, 1, sizeof *glow);
    glow->load = load;
    glow->width = width;
    glow->cell_pixels = (uint32_t)fmaxf(sigma_pixels / CELLS_PER_SIGMA, LEAST_CELL_PIXELS);
    const float sigma = fmaxf(sigma_pixels / (float)glow->cell_pixels, 0.1F);
    glow->reach = (size_t)fminf(ceilf(sigma * 3.3F), MAX_REACH);
    for (size_t i = 0; i <= glow->reach; i++) {
        glow->kernel[i] = expf(-(float)(i * i) / (2 * sigma * sigma));
    }
    glow->columns = width / glow->cell_pixels + 2 * glow->reach + 3;
    glow->rows = height / glow->cell_pixels + 2 * glow->reach + 3;
    glow->last_source = dwk_alloc(load, glow->columns * glow->rows, sizeof *glow->last_source);
    glow->cells = dwk_alloc(load, glow->columns * glow->rows, sizeof(dwk_light));
    glow->half_blurred = dwk_alloc(load, glow->columns * glow->rows, sizeof(dwk_light));
    for (size_t i = 0; i < 2; i++) {
        glow->wide[i] = dwk_alloc(load, width, sizeof(dwk_light));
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
static void blur(const dwk_glow *glow, const dwk_light *from, dwk_light *to, size_t step)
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
    memset(glow->cells, 0, glow->columns * glow->rows * sizeof(dwk_light));
    for (size_t i = 0; i < glow->source_count; i++) {
        const source *from = &glow->sources[i];
        glow->cells[from->cell] += (lights ? lights[from->led] : (dwk_light){1, 1, 1, 1}) * from->weight;
    }
    blur(glow, glow->cells, glow->half_blurred, 1);
    blur(glow, glow->half_blurred, glow->cells, glow->columns);
    glow->wide_row[0] = glow->wide_row[1] = SIZE_MAX;
}

void dwk_glow_normalize(dwk_glow *glow)
{
    dwk_glow_update(glow, NULL);
    float brightest = 1e-6F;
    for (size_t i = 0; i < glow->columns * glow->rows; i++) {
        brightest = fmaxf(brightest, glow->cells[i][0]);
    }
    for (size_t i = 0; i < glow->source_count; i++) {
        glow->sources[i].weight /= brightest;
    }
    dwk_glow_update(glow, NULL);
}

/* Where a pixel's centre lies among the cells' centres. */
static float cell_position(const dwk_glow *glow, uint32_t pixel)
{
    return ((float)pixel + 0.5F) / (float)glow->cell_pixels + (float)glow->reach + 0.5F;
}

static const dwk_light *widen(dwk_glow *glow, size_t row)
{
    dwk_light *wide = glow->wide[row % 2];
    if (glow->wide_row[row % 2] != row) {
        glow->wide_row[row % 2] = row;
        const dwk_light *cells = glow->cells + row * glow->columns;
        const float first = cell_position(glow, 0);
        const float step = 1 / (float)glow->cell_pixels;
        for (int x = 0; x < (int)glow->width; x++) {
            const float position = first + (float)x * step;
            const int left = (int)position;
            wide[x] = cells[left] + (cells[left + 1] - cells[left]) * (position - (float)left);
        }
    }
    return wide;
}

dwk_glow_row dwk_glow_read(dwk_glow *glow, uint32_t y)
{
    const float position = cell_position(glow, y);
    const size_t row = (size_t)position;
    return (dwk_glow_row){widen(glow, row), widen(glow, row + 1), position - (float)row};
}
