#include "assets/record/pixels.h"

#include "assets/record/csv.h"

#include <stdlib.h>
#include <string.h>

#define MAX_FRAME 9999999U

typedef struct pixel {
    uint32_t frame, led, line;
    uint16_t r, g, b;
} pixel;

struct dwk_pixels {
    pixel *rows; /* by frame, then LED */
    size_t row_count, rows_shown;
    dwk_color *colors;
    size_t led_count;
};

static int by_frame(const void *left, const void *right)
{
    const pixel *a = left, *b = right;
    if (a->frame != b->frame) {
        return a->frame < b->frame ? -1 : 1;
    }
    return a->led != b->led ? (a->led < b->led ? -1 : 1) : (a->line > b->line) - (a->line < b->line);
}

static void rewind_to_black(dwk_pixels *pixels)
{
    pixels->rows_shown = 0;
    for (size_t led = 0; led < pixels->led_count; led++) {
        pixels->colors[led] = (dwk_color){.a = UINT16_MAX};
    }
}

static void check_repeats(dwk_load *load, const char *path, const dwk_pixels *pixels)
{
    for (size_t i = 1; i < pixels->row_count; i++) {
        const pixel *row = &pixels->rows[i], *earlier = row - 1;
        if (row->frame == earlier->frame && row->led == earlier->led &&
            (row->r != earlier->r || row->g != earlier->g || row->b != earlier->b)) {
            dwk_error(load, (dwk_place){path, row->line, 1},
                      "line %u gives LED %u another colour in frame %u; remove one of the two",
                      (unsigned)earlier->line, (unsigned)row->led, (unsigned)row->frame);
            return;
        }
    }
}

dwk_pixels *dwk_pixels_read(dwk_load *load, const char *path, size_t led_count)
{
    static const char *const headings[] = {"frame", "led", "r", "g", "b", NULL};
    const uint32_t limits[] = {MAX_FRAME, (uint32_t)led_count - 1, UINT16_MAX, UINT16_MAX, UINT16_MAX};
    size_t errors = load->error_count;
    dwk_csv csv;
    if (!dwk_csv_open(&csv, load, path, headings)) {
        return NULL;
    }
    int columns[DWK_COUNT(limits)];
    for (size_t i = 0; i < DWK_COUNT(limits); i++) {
        columns[i] = dwk_csv_column(&csv, headings[i]);
    }
    dwk_pixels *pixels = dwk_alloc(load, 1, sizeof *pixels);
    pixels->led_count = led_count;
    pixels->colors = dwk_alloc(load, led_count, sizeof *pixels->colors);
    pixels->rows = dwk_alloc(load, strlen(csv.rest) / strlen("0,0,0,0,0") + 1, sizeof *pixels->rows);
    bool is_sorted = true;
    while (dwk_csv_next(&csv)) {
        uint32_t values[DWK_COUNT(limits)] = {0};
        bool is_good = true;
        for (size_t i = 0; i < DWK_COUNT(limits); i++) {
            is_good &= dwk_csv_whole(&csv, columns[i], limits[i], &values[i]);
        }
        if (is_good) {
            pixel *row = &pixels->rows[pixels->row_count++];
            *row = (pixel){values[0],           values[1],           csv.line,
                           (uint16_t)values[2], (uint16_t)values[3], (uint16_t)values[4]};
            is_sorted &= row == pixels->rows || by_frame(row - 1, row) < 0;
        }
    }
    if (!is_sorted) {
        qsort(pixels->rows, pixels->row_count, sizeof *pixels->rows, by_frame);
    }
    check_repeats(load, path, pixels);
    if (!pixels->row_count && load->error_count == errors) {
        dwk_error(load, csv.header.places[0], "the file has no frames; add rows below the header");
    }
    rewind_to_black(pixels);
    return load->error_count == errors ? pixels : NULL;
}

uint32_t dwk_pixels_frame_count(const dwk_pixels *pixels)
{
    return pixels->rows[pixels->row_count - 1].frame + 1;
}

const dwk_color *dwk_pixels_frame(dwk_pixels *pixels, uint64_t frame)
{
    if (pixels->rows_shown && pixels->rows[pixels->rows_shown - 1].frame > frame) {
        rewind_to_black(pixels);
    }
    while (pixels->rows_shown < pixels->row_count && pixels->rows[pixels->rows_shown].frame <= frame) {
        const pixel *row = &pixels->rows[pixels->rows_shown++];
        pixels->colors[row->led] = (dwk_color){row->r, row->g, row->b, UINT16_MAX};
    }
    return pixels->colors;
}

void dwk_pixels_write_header(FILE *stream)
{
    fputs("frame,led,r,g,b\n", stream);
}

/* Puts a number and its separator in front of `text`: several times faster than printf. */
static char *prepend(char *text, uint64_t number, char separator)
{
    *--text = separator;
    do {
        *--text = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return text;
}

void dwk_pixels_write_frame(FILE *stream, uint64_t frame, const dwk_color *colors, size_t count)
{
    for (size_t led = 0; led < count; led++) {
        char row[64], *end = row + sizeof row;
        char *text =
            prepend(prepend(prepend(end, colors[led].b, '\n'), colors[led].g, ','), colors[led].r, ',');
        text = prepend(prepend(text, led, ','), frame, ',');
        fwrite_unlocked(text, 1, (size_t)(end - text), stream);
    }
}
