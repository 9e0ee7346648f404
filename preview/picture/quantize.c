/* The group of colours with the most squared error is split at its mean, until the palette is full. */
#include "preview/picture/quantize.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CELL_COUNT (1U << 18) /* six bits a channel */
#define UNDITHERED_ERROR 6    /* a pixel this near its palette colour stays flat, which also packs better */

typedef struct cell {
    uint32_t count;
    uint64_t sum[3];
} cell;

typedef struct sample {
    float color[3], weight;
} sample;

typedef struct group {
    size_t first, count;
    float mean[3], error;
    unsigned widest;
} group;

struct dwk_quantizer {
    cell cells[CELL_COUNT];
    uint32_t used[CELL_COUNT];
    sample samples[CELL_COUNT];
    uint8_t nearest[CELL_COUNT]; /* counted from 1; 0 until it is first needed */
    int32_t planes[3][DWK_PALETTE_COLORS];
    size_t color_count;
};

dwk_quantizer *dwk_quantizer_new(dwk_load *load)
{
    return dwk_alloc(load, 1, sizeof(dwk_quantizer));
}

static int channel_of(uint32_t pixel, unsigned channel)
{
    return (int)(pixel >> (16 - 8 * channel) & 0xFF);
}

static uint32_t cell_of(uint32_t pixel)
{
    return (pixel >> 6 & 0x3F000) | (pixel >> 4 & 0xFC0) | (pixel >> 2 & 0x3F);
}

static size_t collect(dwk_quantizer *quantizer, const uint32_t *pixels, size_t pixel_count)
{
    size_t count = 0;
    for (size_t i = 0; i < pixel_count; i++) {
        cell *bin = &quantizer->cells[cell_of(pixels[i])];
        if (bin->count++ == 0) {
            quantizer->used[count++] = cell_of(pixels[i]);
        }
        for (unsigned c = 0; c < 3; c++) {
            bin->sum[c] += (uint64_t)channel_of(pixels[i], c);
        }
    }
    for (size_t i = 0; i < count; i++) {
        cell *bin = &quantizer->cells[quantizer->used[i]];
        for (unsigned c = 0; c < 3; c++) {
            quantizer->samples[i].color[c] = (float)bin->sum[c] / (float)bin->count;
        }
        quantizer->samples[i].weight = (float)bin->count;
        *bin = (cell){0};
    }
    return count;
}

static group measure(const sample *samples, size_t first, size_t count)
{
    group result = {.first = first, .count = count};
    double widest = 0;
    for (unsigned c = 0; c < 3; c++) {
        double weight = 0;
        double sum = 0;
        double squares = 0;
        for (const sample *at = samples + first; at < samples + first + count; at++) {
            weight += at->weight;
            sum += (double)at->weight * at->color[c];
            squares += (double)at->weight * at->color[c] * at->color[c];
        }
        const double error = count > 1 ? squares - sum * sum / weight : 0;
        result.mean[c] = (float)(sum / weight);
        result.error += (float)error;
        if (error > widest) {
            widest = error;
            result.widest = c;
        }
    }
    return result;
}

/* Moves the samples below the mean to the front, and returns their number. */
static size_t partition(sample *samples, const group *whole)
{
    size_t below = 0;
    samples += whole->first;
    for (size_t i = 0; i < whole->count; i++) {
        if (samples[i].color[whole->widest] < whole->mean[whole->widest]) {
            const sample moved = samples[i];
            samples[i] = samples[below];
            samples[below++] = moved;
        }
    }
    return below;
}

static void choose_palette(dwk_quantizer *quantizer, size_t sample_count)
{
    group groups[DWK_PALETTE_COLORS] = {measure(quantizer->samples, 0, sample_count)};
    size_t count = 1;
    while (count < DWK_PALETTE_COLORS) {
        group *worst = groups;
        for (size_t i = 1; i < count; i++) {
            worst = groups[i].error > worst->error ? &groups[i] : worst;
        }
        if (worst->error <= 0) {
            break;
        }
        const size_t below = partition(quantizer->samples, worst);
        if (below == 0 || below == worst->count) {
            worst->error = 0;
            continue;
        }
        groups[count++] = measure(quantizer->samples, worst->first + below, worst->count - below);
        *worst = measure(quantizer->samples, worst->first, below);
    }
    for (size_t i = 0; i < count; i++) {
        for (unsigned c = 0; c < 3; c++) {
            quantizer->planes[c][i] = (int32_t)lroundf(groups[i].mean[c]);
        }
    }
    quantizer->color_count = count;
}

static uint8_t nearest_color(dwk_quantizer *quantizer, uint32_t pixel)
{
    uint8_t *known = &quantizer->nearest[cell_of(pixel)];
    if (*known == 0) {
        int32_t best = INT32_MAX; /* the squared distance, above the index */
        for (int32_t i = 0; i < (int32_t)quantizer->color_count; i++) {
            const int32_t red = quantizer->planes[0][i] - channel_of(pixel, 0);
            const int32_t green = quantizer->planes[1][i] - channel_of(pixel, 1);
            const int32_t blue = quantizer->planes[2][i] - channel_of(pixel, 2);
            const int32_t ranked = (red * red + green * green + blue * blue) << 8 | i;
            best = ranked < best ? ranked : best;
        }
        *known = (uint8_t)((best & 0xFF) + 1);
    }
    return (uint8_t)(*known - 1);
}

/* On every other pixel it aims as far past the colour as the nearest one falls short. Unlike error
 * diffusion, that pattern stands still from frame to frame. */
static uint8_t dither(dwk_quantizer *quantizer, uint32_t pixel, bool overshoots)
{
    const uint8_t nearest = nearest_color(quantizer, pixel);
    if (!overshoots) {
        return nearest;
    }
    uint32_t aim = 0;
    int error = 0;
    for (unsigned c = 0; c < 3; c++) {
        const int shortfall = channel_of(pixel, c) - quantizer->planes[c][nearest];
        const int value = channel_of(pixel, c) + shortfall;
        aim = aim << 8 | (uint32_t)(value < 0 ? 0 : value > 255 ? 255 : value);
        error += abs(shortfall);
    }
    return error <= UNDITHERED_ERROR ? nearest : nearest_color(quantizer, aim);
}

size_t dwk_quantize(dwk_quantizer *quantizer, const uint32_t *pixels, size_t width, size_t height,
                    uint8_t *palette, uint8_t *indices)
{
    choose_palette(quantizer, collect(quantizer, pixels, width * height));
    memset(quantizer->nearest, 0, sizeof quantizer->nearest);
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            indices[y * width + x] = dither(quantizer, pixels[y * width + x], (x ^ y) & 1);
        }
    }
    for (size_t i = 0; i < quantizer->color_count * 3; i++) {
        palette[i] = (uint8_t)quantizer->planes[i % 3][i / 3];
    }
    return quantizer->color_count;
}
