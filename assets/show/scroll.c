/* The one-bit picture of a `scroll` layer, laid out for the board. */
#include "assets/base/file.h"
#include "assets/media/bitmap.h"
#include "assets/show/hardware.h"
#include "effects/tables.h"

#include <stdlib.h>
#include <string.h>

#define MOST_PIXELS (UINT32_C(1) << 22)

/* A byte a pixel. */
typedef struct sheet {
    dwk_load *load;
    uint32_t width, height;
    uint8_t *lit;
} sheet;

static bool resize(sheet *out, uint64_t width, uint64_t height)
{
    if (width > UINT16_MAX || height > UINT16_MAX || width * height > MOST_PIXELS) {
        return false;
    }
    *out = (sheet){out->load, (uint32_t)width, (uint32_t)height, dwk_alloc(out->load, width * height + 1, 1)};
    return true;
}

/* Copies the first `rows`, as far as they fit. */
static void paste(const sheet *onto, const sheet *from, uint32_t rows, int32_t left, int32_t top)
{
    for (uint32_t y = 0; y < from->height && y < rows; y++) {
        for (uint32_t x = 0; x < from->width; x++) {
            const uint32_t to_x = x + (uint32_t)left, to_y = y + (uint32_t)top;
            if (to_x < onto->width && to_y < onto->height) {
                onto->lit[to_y * onto->width + to_x] = from->lit[y * from->width + x];
            }
        }
    }
}

static int32_t centred(uint32_t room, uint32_t size)
{
    return ((int32_t)room - (int32_t)size) / 2;
}

/* A pixel is lit if one of its colours, times its alpha, is at least half. */
static bool take_bitmap(void *context, const dwk_bitmap *bitmap)
{
    sheet *out = context;
    if (!resize(out, bitmap->width, bitmap->height)) {
        return false;
    }
    for (uint32_t i = 0; i < out->width * out->height; i++) {
        const ptrdiff_t at = 4 * (i % out->width * bitmap->right + i / out->width * bitmap->down);
        uint32_t channels[4];
        for (ptrdiff_t c = 0; c < 4; c++) {
            channels[c] = bitmap->is_deep ? ((const uint16_t *)bitmap->pixels)[at + c]
                                          : ((const uint8_t *)bitmap->pixels)[at + c] * 257U;
        }
        out->lit[i] =
            dwk_mul(dwk_max(channels[0], dwk_max(channels[1], channels[2])), channels[3]) > INT16_MAX;
    }
    return false;
}

static bool read_picture(const dwk_scope *scope, const dwk_yaml *file, sheet *out)
{
    dwk_load *load = scope->load;
    const size_t errors = load->error_count;
    const char *name = dwk_yaml_text(load, file, NULL);
    if (name != NULL) {
        dwk_bitmap_read(load, dwk_path_beside(load, file->place.file, name), file->place,
                        &(dwk_bitmap_sink){out, take_bitmap});
    }
    if (out->lit == NULL && load->error_count == errors) {
        dwk_error(load, file->place, "this picture is too large to scroll; use at most %u pixels",
                  MOST_PIXELS);
    }
    return out->lit != NULL;
}

static bool read_text(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map, sheet *out)
{
    size_t size;
    const dwk_strip *strip = dwk_draw_lettering(scope, text, map, &size);
    if (strip == NULL || !resize(out, strip->ends[0], strip->height)) {
        return false;
    }
    const uint32_t column_bytes = (out->height + 7) / 8;
    for (uint32_t i = 0; i < out->width * out->height; i++) {
        const uint32_t x = i % out->width, y = i / out->width;
        out->lit[i] = strip->columns[x * column_bytes + y / 8] >> y % 8 & 1U;
    }
    return true;
}

/* Each word on a line of its own. */
static bool stack_words(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map, const sheet *view,
                        sheet *out)
{
    sheet *words = NULL;
    size_t count = 0;
    uint64_t height = view->height;
    char *rest = dwk_format(scope->load, "%s", dwk_yaml_text(scope->load, text, ""));
    for (; rest != NULL && height <= UINT16_MAX; count++) {
        dwk_yaml word = *text;
        word.text = strsep(&rest, " \n");
        words = dwk_grow(scope->load, words, count, sizeof *words);
        words[count] = (sheet){.load = scope->load};
        if (!dwk_spend(scope, text->place, 2000) || !read_text(scope, &word, map, &words[count])) {
            return false;
        }
        height += words[count].height + 1;
    }
    if (!resize(out, view->width, height)) {
        return false;
    }
    for (size_t i = 0, top = view->height; i < count; top += words[i++].height + 1) {
        paste(out, &words[i], UINT32_MAX, centred(view->width + 1, words[i].width), (int32_t)top);
    }
    return true;
}

/* Text comes in from beyond the board's edge. A picture starts in view, and its ends are joined. */
static bool lay_out(const dwk_scope *scope, const dwk_yaml *map, const dwk_motion *scroll, const sheet *view,
                    sheet *out)
{
    const dwk_yaml *text = dwk_yaml_get(map, "text"), *file = dwk_yaml_get(map, "file");
    const uint32_t fixed = dwk_min(scroll->fixed_rows, view->height);
    sheet picture = {.load = scope->load}, line = {.load = scope->load};
    if (file != NULL && !read_picture(scope, file, &picture)) {
        return false;
    }
    if (text == NULL) {
        if (!resize(out, dwk_max(picture.width, view->width), dwk_max(picture.height, view->height))) {
            return false;
        }
        paste(out, &picture, UINT32_MAX, scroll->is_upward ? centred(out->width, picture.width) : 0,
              scroll->is_upward || fixed != 0 ? 0 : centred(out->height, picture.height));
        return true;
    }
    if (scroll->is_upward) {
        return stack_words(scope, text, map, view, out);
    }
    if (!read_text(scope, text, map, &line) ||
        !resize(out, (uint64_t)view->width + line.width, view->height)) {
        return false;
    }
    paste(out, &line, UINT32_MAX, (int32_t)view->width,
          (int32_t)fixed + centred(view->height - fixed, line.height));
    paste(out, &picture, fixed, 0, 0);
    return true;
}

/* For each coordinate, how many different ones of the scope's LEDs lie below it. Gives their number. */
static uint32_t rank(const dwk_scope *scope, bool is_y, uint16_t *ranks)
{
    const dwk_compiler *compiler = scope->compiler;
    for (uint32_t led = 0; led < compiler->frame.led_count; led++) {
        ranks[(uint16_t)(is_y ? compiler->spots[led].y : compiler->spots[led].x)] |=
            dwk_has_led(scope->selection, led);
    }
    uint32_t count = 0;
    for (uint32_t at = 0; at <= UINT16_MAX; at++) {
        const uint32_t is_used = ranks[at];
        ranks[at] = (uint16_t)count;
        count += is_used;
    }
    return count;
}

/* LEDs in full rows and columns get a pixel each, however they are spaced; others go by their usual size. */
static sheet place_leds(const dwk_scope *scope, dwk_pixel *pixels)
{
    const dwk_compiler *compiler = scope->compiler;
    uint16_t *columns = dwk_alloc(scope->load, UINT16_MAX + 1, sizeof *columns);
    uint16_t *rows = dwk_alloc(scope->load, UINT16_MAX + 1, sizeof *rows);
    uint32_t crossings = rank(scope, false, columns) * rank(scope, true, rows);
    for (uint32_t led = 0; led < compiler->frame.led_count; led++) {
        crossings -= dwk_has_led(scope->selection, led);
    }
    sheet view = {.width = 1, .height = 1};
    for (uint32_t led = 0; led < compiler->frame.led_count; led++) {
        const uint16_t x = (uint16_t)compiler->spots[led].x, y = (uint16_t)compiler->spots[led].y;
        const uint16_t pitch = compiler->frame.pitch;
        if (dwk_has_led(scope->selection, led)) {
            pixels[led] = crossings == 0 ? (dwk_pixel){columns[x], rows[y]}
                                         : (dwk_pixel){(uint16_t)(x / pitch), (uint16_t)(y / pitch)};
            view.width = dwk_max(view.width, pixels[led].x + 1U);
            view.height = dwk_max(view.height, pixels[led].y + 1U);
        }
    }
    return view;
}

static uint32_t count_most_lit(const dwk_scope *scope, const dwk_scroll_bitmap *bitmap,
                               const dwk_motion *scroll)
{
    const dwk_board *board = scope->compiler->board;
    const uint32_t length = dwk_scroll_length(bitmap, scroll);
    if ((uint64_t)length * bitmap->led_count > MOST_PIXELS) {
        return bitmap->led_count;
    }
    scope->compiler->work += length * bitmap->led_count / 4;
    uint32_t most = 0;
    for (uint32_t steps = 0; steps < length; steps++) {
        uint32_t counts[DWK_BOARD_MAX_CHIPS + 1] = {0};
        for (uint32_t led = 0; led < bitmap->led_count; led++) {
            uint32_t *count = &counts[board->leds[led].chip + 1];
            *count += dwk_has_led(scope->selection, led) &&
                      dwk_scroll_is_lit(bitmap, scroll, steps, bitmap->pixels[led]);
            most = dwk_max(most, *count);
        }
    }
    return most;
}

static bool are_keys_valid(dwk_load *load, const dwk_yaml *map, const dwk_motion *scroll)
{
    const dwk_yaml *text = dwk_yaml_get(map, "text"), *file = dwk_yaml_get(map, "file");
    const char *problem =
        text == NULL && file == NULL ? "there is nothing to scroll; add 'text' or 'file'"
        : scroll->is_upward && scroll->fixed_rows != 0
            ? "no rows can stay while it moves up; remove 'fixed_rows', or move it left"
        : text != NULL && file != NULL && scroll->fixed_rows == 0
            ? "beside 'text', the 'file' is what the fixed rows show; add 'fixed_rows', or keep only one"
            : NULL;
    if (problem != NULL) {
        dwk_error(load, map->place, "%s", problem);
    }
    return problem == NULL;
}

const dwk_scroll_bitmap *dwk_make_scroll_bitmap(const dwk_scope *scope, const dwk_yaml *map,
                                                const dwk_motion *scroll, size_t *size)
{
    dwk_load *load = scope->load;
    const uint32_t led_count = scope->compiler->frame.led_count;
    if (!are_keys_valid(load, map, scroll) || !dwk_spend(scope, map->place, 100000 + led_count)) {
        return NULL;
    }
    const size_t errors = load->error_count;
    dwk_pixel *pixels = dwk_alloc(load, led_count, sizeof *pixels);
    const sheet view = place_leds(scope, pixels);
    sheet whole = {.load = load};
    if (!lay_out(scope, map, scroll, &view, &whole)) {
        if (load->error_count == errors) {
            dwk_error(load, map->place, "this is too long to scroll on this board; split it over a sequence");
        }
        return NULL;
    }
    const uint32_t count = whole.width * whole.height;
    scope->compiler->work += count;
    *size = sizeof(dwk_scroll_bitmap) + led_count * sizeof *pixels + (count + 7) / 8;
    dwk_scroll_bitmap *bitmap = dwk_alloc(load, 1, *size);
    *bitmap = (dwk_scroll_bitmap){(uint16_t)whole.width, (uint16_t)whole.height, led_count, 0};
    memcpy(bitmap->pixels, pixels, led_count * sizeof *pixels);
    uint8_t *bits = (uint8_t *)&bitmap->pixels[led_count];
    for (uint32_t i = 0; i < count; i++) {
        bits[i / 8] |= (uint8_t)(whole.lit[i] << i % 8);
    }
    bitmap->most_lit = count_most_lit(scope, bitmap, scroll);
    return bitmap;
}

dwk_motion dwk_scroll_motion(const dwk_draft *scroll)
{
    return (dwk_motion){.kind = DWK_MOTION_SCROLL,
                        .step_ms = *dwk_word_of(scroll, "step"),
                        .is_upward = *dwk_word_of(scroll, "direction"),
                        .fixed_rows = *dwk_word_of(scroll, "fixed_rows")};
}

uint32_t dwk_compile_scroll_bitmap(const dwk_scope *scope, const dwk_yaml *map, const dwk_draft *scroll)
{
    const dwk_motion motion = dwk_scroll_motion(scroll);
    size_t size;
    const dwk_scroll_bitmap *bitmap = dwk_make_scroll_bitmap(scope, map, &motion, &size);
    return bitmap != NULL ? dwk_add_table(scope, bitmap, size) : 0;
}
