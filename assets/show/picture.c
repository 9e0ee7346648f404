/* Pictures, reduced to what the LEDs can show of them. */
#include "assets/base/file.h"
#include "assets/media/bitmap.h"
#include "assets/show/compiler.h"
#include "effects/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    CONTAIN,
    COVER,
    STRETCH
};

typedef struct area {
    double left, top, width, height;
} area;

typedef struct reducer {
    const dwk_scope *scope;
    dwk_place place;
    uint32_t fit, frame_ms, columns, rows, frame_limit;
    double *light; /* for each value of a channel */
    dwk_color *colors;
    dwk_picture_frame *frames;
    size_t frame_count;
    dwk_picture_table picture;
} reducer;

/* The mean, in linear light, of a part of the bitmap. What lies outside it is transparent. */
static dwk_color average(const reducer *in, const dwk_bitmap *bitmap, area part)
{
    double sum[4] = {0};
    const double right = fmin(part.left + part.width, bitmap->width),
                 bottom = fmin(part.top + part.height, bitmap->height);
    for (ptrdiff_t y = (ptrdiff_t)fmax(part.top, 0); (double)y < bottom; y++) {
        const double tall = fmin((double)y + 1, bottom) - fmax((double)y, part.top);
        for (ptrdiff_t x = (ptrdiff_t)fmax(part.left, 0); (double)x < right; x++) {
            const ptrdiff_t at = 4 * (x * bitmap->right + y * bitmap->down);
            const uint16_t *deep = bitmap->pixels;
            const uint8_t *bytes = bitmap->pixels;
            const double alpha = bitmap->is_deep ? deep[at + 3] / 65535.0 : bytes[at + 3] / 255.0;
            const double weight = alpha * tall * (fmin((double)x + 1, right) - fmax((double)x, part.left));
            for (ptrdiff_t c = 0; c < 3; c++) {
                sum[c] += weight * in->light[bitmap->is_deep ? deep[at + c] : bytes[at + c]];
            }
            sum[3] += weight;
        }
    }
    const double scale = DWK_FULL / (part.width * part.height);
    return (dwk_color){(uint16_t)lround(sum[0] * scale), (uint16_t)lround(sum[1] * scale),
                       (uint16_t)lround(sum[2] * scale), (uint16_t)lround(sum[3] * scale)};
}

static bool is_whole(double value)
{
    return fabs(value - round(value)) < 1e-6;
}

/* Whether the LEDs are squares of one size, in the cells of one grid. */
static bool is_grid(const dwk_board *board)
{
    const double side = board->leds[0].width;
    bool is_on_grid = true;
    for (const dwk_board_led *led = board->leds; is_on_grid && led != board->leds + board->led_count; led++) {
        is_on_grid = led->width == side && led->height == side &&
                     is_whole((led->x - board->left) / side - 0.5) &&
                     is_whole((led->y - board->top) / side - 0.5);
    }
    return is_on_grid;
}

/* Where the bitmap lies on a board of this size: in the middle, but on whole LEDs of a grid if each pixel
 * covers a whole number of them. */
static area placement(const reducer *in, const dwk_bitmap *bitmap, double width, double height)
{
    const dwk_board *board = in->scope->compiler->board;
    const double side = board->leds[0].width * width / board->width;
    const double across = width / bitmap->width, down = height / bitmap->height;
    const double even = in->fit == CONTAIN ? fmin(across, down) : fmax(across, down);
    const double wide = in->fit == STRETCH ? width : even * bitmap->width,
                 tall = in->fit == STRETCH ? height : even * bitmap->height;
    area lies = {(width - wide) / 2, (height - tall) / 2, wide, tall};
    if (is_whole(even / side) && is_grid(board)) {
        lies.left = floor(lies.left / side + 0.25) * side;
        lies.top = floor(lies.top / side + 0.25) * side;
    }
    return lies;
}

/* A colour an LED. Unless a transform has moved them, by the board's own numbers, which are exact. */
static size_t reduce_to_leds(reducer *in, const dwk_bitmap *bitmap)
{
    const dwk_compiler *compiler = in->scope->compiler;
    const dwk_board *board = compiler->board;
    const bool is_home = in->scope->spots == compiler->spots;
    const area lies = is_home ? placement(in, bitmap, board->width, board->height)
                              : placement(in, bitmap, compiler->frame.width, compiler->frame.height);
    const double across = bitmap->width / lies.width, down = bitmap->height / lies.height;
    in->colors =
        in->colors != NULL ? in->colors : dwk_alloc(compiler->load, board->led_count, sizeof *in->colors);
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_board_led *led = &board->leds[i];
        const dwk_spot *spot = &in->scope->spots[i];
        const area middle = is_home
                                ? (area){led->x - board->left, led->y - board->top, led->width, led->height}
                                : (area){spot->x, spot->y, spot->width, spot->height};
        in->colors[i] = average(in, bitmap,
                                (area){(middle.left - middle.width / 2 - lies.left) * across,
                                       (middle.top - middle.height / 2 - lies.top) * down,
                                       middle.width * across, middle.height * down});
    }
    return board->led_count;
}

/* A small picture, for a layer that moves: at most two pixels an LED each way. */
static size_t reduce_to_pixels(reducer *in, const dwk_bitmap *bitmap)
{
    const dwk_show_header *frame = &in->scope->compiler->frame;
    const area lies = placement(in, bitmap, frame->width, frame->height);
    const uint32_t columns =
        dwk_min(dwk_min(bitmap->width, DWK_PICTURE_MAX_SIDE), (uint32_t)ceil(2 * lies.width / frame->pitch));
    const uint32_t rows = dwk_min(dwk_min(bitmap->height, DWK_PICTURE_MAX_SIDE),
                                  (uint32_t)ceil(2 * lies.height / frame->pitch));
    if (lies.width > UINT16_MAX || lies.height > UINT16_MAX) {
        dwk_error(
            in->scope->load, in->place,
            "the picture is too long and thin to cover the board and move; crop it, or use another 'fit'");
        return 0;
    }
    in->picture = (dwk_picture_table){(uint16_t)columns,
                                      (uint16_t)rows,
                                      (int16_t)lround(lies.left),
                                      (int16_t)lround(lies.top),
                                      (uint16_t)lround(lies.width),
                                      (uint16_t)lround(lies.height)};
    in->colors = in->colors != NULL ? in->colors
                                    : dwk_alloc(in->scope->load, (size_t)columns * rows, sizeof *in->colors);
    const double wide = (double)bitmap->width / columns, tall = (double)bitmap->height / rows;
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < columns; x++) {
            in->colors[y * columns + x] = average(in, bitmap, (area){x * wide, y * tall, wide, tall});
        }
    }
    return (size_t)columns * rows;
}

static bool add_frame(reducer *in, const dwk_bitmap *bitmap)
{
    const size_t count =
        (in->scope->moving_transform != NULL ? reduce_to_pixels : reduce_to_leds)(in, bitmap);
    const uint32_t table = dwk_add_table(in->scope, in->colors, count * sizeof *in->colors);
    const dwk_picture_frame before =
        in->frame_count != 0 ? in->frames[in->frame_count - 1] : (dwk_picture_frame){0, 0};
    const uint32_t length_ms = in->frame_ms != 0       ? in->frame_ms
                               : bitmap->delay_ms != 0 ? bitmap->delay_ms
                                                       : 100;
    if (table != before.colors) {
        in->frames = dwk_grow(in->scope->load, in->frames, in->frame_count++, sizeof *in->frames);
    }
    in->frames[in->frame_count - 1] =
        (dwk_picture_frame){dwk_min(before.end_ms + length_ms, DWK_MAX_MS), table};
    return dwk_spend(in->scope, in->place, 0) && count != 0;
}

static bool take_bitmap(void *context, const dwk_bitmap *sheet)
{
    reducer *in = context;
    dwk_load *load = in->scope->load;
    if (sheet->width % in->columns != 0 || sheet->height % in->rows != 0) {
        dwk_error(load, in->place,
                  "the picture's %ux%u pixels do not divide into %ux%u sprites; correct 'sprites', which is "
                  "columns x rows",
                  sheet->width, sheet->height, in->columns, in->rows);
        return false;
    }
    if (in->light == NULL) {
        const size_t most = sheet->is_deep ? UINT16_MAX : UINT8_MAX;
        in->light = dwk_alloc(load, most + 1, sizeof *in->light);
        for (size_t i = 0; i <= most; i++) {
            in->light[i] = dwk_gamma_decode(&in->scope->source->gamma, (double)i / (double)most);
        }
    }
    bool goes_on = true;
    for (uint32_t cell = 0; cell < in->frame_limit && goes_on; cell++) {
        dwk_bitmap sprite = *sheet;
        sprite.width /= in->columns;
        sprite.height /= in->rows;
        const ptrdiff_t start = (ptrdiff_t)(cell % in->columns * sprite.width) * sheet->right +
                                (ptrdiff_t)(cell / in->columns * sprite.height) * sheet->down;
        sprite.pixels = (const uint8_t *)sheet->pixels + start * (sheet->is_deep ? 8 : 4);
        goes_on = add_frame(in, &sprite);
    }
    return goes_on;
}

static bool read_sprites(reducer *in, const dwk_yaml *node)
{
    const char *text = dwk_yaml_text(in->scope->load, node, "1x1");
    char *end = NULL;
    const unsigned long columns = strtoul(text, &end, 10);
    end += strspn(end, " ");
    const unsigned long rows = *end == 'x' || *end == 'X' ? strtoul(end + 1, &end, 10) : 0;
    const bool is_valid =
        *end == '\0' && columns - 1 < DWK_BITMAP_MAX_FRAMES && rows - 1 < DWK_BITMAP_MAX_FRAMES / columns;
    if (!is_valid && node != NULL) {
        dwk_error(
            in->scope->load, node->place,
            "'%.30s' is not a sheet's layout; write columns x rows, such as 4x2, with at most 4096 cells",
            text);
    }
    in->columns = is_valid ? (uint32_t)columns : 1;
    in->rows = is_valid ? (uint32_t)rows : 1;
    return is_valid;
}

uint32_t dwk_compile_picture(const dwk_scope *scope, const dwk_yaml *file, const dwk_yaml *map)
{
    dwk_load *load = scope->load;
    reducer in = {.scope = scope,
                  .place = file->place,
                  .fit = dwk_record_choice(load, &dwk_picture_record, "fit", dwk_yaml_get(map, "fit")),
                  .frame_ms = dwk_read_ms(scope, dwk_yaml_get(map, "frame_time"), 1, 0)};
    const bool is_laid_out = read_sprites(&in, dwk_yaml_get(map, "sprites"));
    const uint32_t cells = in.columns * in.rows;
    in.frame_limit =
        (uint32_t)dwk_yaml_number(load, dwk_yaml_get(map, "frames"), DWK_UNIT_INTEGER, 1, cells, cells);
    const char *name = dwk_yaml_text(load, file, NULL);
    if (name == NULL || !is_laid_out ||
        !dwk_bitmap_read(load, dwk_path_beside(load, file->place.file, name), file->place,
                         &(dwk_bitmap_sink){&in, take_bitmap}) ||
        in.frame_count == 0) {
        return 0;
    }
    const size_t size = sizeof in.picture + in.frame_count * sizeof *in.frames;
    dwk_picture_table *picture = dwk_alloc(load, 1, size);
    *picture = in.picture;
    memcpy(picture->frames, in.frames, in.frame_count * sizeof *in.frames);
    return dwk_add_table(scope, picture, size);
}
