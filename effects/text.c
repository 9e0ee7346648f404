/* Words and numbers in a pixel font. */
#include "effects/common.h"
#include "effects/tables.h"

#define LETTERING_PARAMS(P)                                                                     \
    P(PALETTE, palette, "white", "The colours, from the first letter to the last.")             \
    P(X, x, "0.5", "Where it stands.")                                                          \
    P(Y, y, "0.5", "Where its middle lies.")                                                    \
    P(CHOICE, align, "center|left|right", "Which part of it stands at `x`.")                    \
    P(Y, size, "0", "Its height; 0 gives each of the font's pixels one LED.")                   \
    P(FLAG, snap, "true", "Keeps it on whole pixels, crisp; otherwise it glides between them.") \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAM_STRUCT(lettering, LETTERING_PARAMS);

enum {
    CENTER,
    LEFT,
    RIGHT
};

#define MOST_GLYPHS 16U
#define FINE 16 /* places are in sixteenths of a pixel */

/* Glyphs side by side. It is read a column at a time, and mostly near the last, so it keeps its place. */
typedef struct phrase {
    const uint16_t *ends; /* the column after each glyph */
    const uint8_t *columns;
    uint32_t height, column_bytes, column_count;
    const uint16_t *codes; /* of the glyphs, rising; NULL if `text` has the glyphs' own numbers */
    uint32_t glyph_count;
    const uint16_t *text;
    uint32_t length, width;
    uint32_t at, left; /* a character, and its first column */
} phrase;

static bool begin(phrase *words, uint32_t height, const uint16_t *ends, uint32_t glyph_count, uint32_t bytes)
{
    const uint32_t column_bytes = (height + 7U) / 8;
    if (height - 1U >= DWK_STRIP_MAX_HEIGHT || glyph_count == 0) {
        return false;
    }
    *words = (phrase){.ends = ends,
                      .columns = (const uint8_t *)(ends + glyph_count),
                      .height = height,
                      .column_bytes = column_bytes,
                      .column_count = bytes / column_bytes,
                      .glyph_count = glyph_count};
    return true;
}

static bool begin_strip(phrase *words, const dwk_layer *layer, uint32_t table)
{
    uint32_t size;
    const dwk_strip *strip = dwk_table(layer->scene->image, table, 1, &size);
    return size >= sizeof *strip &&
           begin(words, strip->height, strip->ends, DWK_STRIP_GLYPHS, size - (uint32_t)sizeof *strip);
}

/* The first column of the glyph for a character of the text, and its width. The last glyph stands for any
 * that the font lacks. */
static uint32_t find_glyph(const phrase *words, uint32_t at, uint32_t *width)
{
    uint32_t glyph = words->text[at];
    if (words->codes != NULL) {
        uint32_t low = 0;
        for (uint32_t high = words->glyph_count - 1; low != high;) {
            const uint32_t middle = (low + high) / 2;
            low = words->codes[middle] < glyph ? middle + 1 : low;
            high = words->codes[middle] < glyph ? high : middle;
        }
        glyph = words->codes[low] == glyph ? low : words->glyph_count - 1;
    }
    const uint32_t start = glyph == 0 ? 0 : dwk_min(words->ends[glyph - 1], words->ends[glyph]);
    *width = words->ends[glyph] - start;
    return start;
}

static void set_text(phrase *words, const uint16_t *text, uint32_t length)
{
    words->text = text;
    for (uint32_t width; words->length < length && words->width <= UINT16_MAX; words->width += width) {
        find_glyph(words, words->length++, &width);
    }
}

/* `column` is within the phrase's width. */
static uint32_t column_at(phrase *words, uint32_t column)
{
    uint32_t width;
    while (column < words->left) {
        find_glyph(words, --words->at, &width);
        words->left -= width;
    }
    uint32_t start = find_glyph(words, words->at, &width);
    while (column >= words->left + width && words->at + 1 < words->length) {
        words->left += width;
        start = find_glyph(words, ++words->at, &width);
    }
    column += start - words->left;
    uint32_t bits = 0;
    for (uint32_t i = 0; i < words->column_bytes && column < words->column_count; i++) {
        bits |= (uint32_t)words->columns[column * words->column_bytes + i] << 8 * i;
    }
    return bits;
}

/* How much of pixel `index` lies between two places. */
static uint32_t share_of(int32_t index, int32_t from, int32_t to)
{
    return (uint32_t)(dwk_clamp(to, index * FINE, (index + 1) * FINE) -
                      dwk_clamp(from, index * FINE, (index + 1) * FINE));
}

static uint32_t ink_within(phrase *words, int32_t left, int32_t right, int32_t top, int32_t bottom)
{
    uint32_t ink = 0;
    for (int32_t x = left > 0 ? left / FINE : 0; x * FINE < right && x < (int32_t)words->width; x++) {
        const uint32_t bits = column_at(words, (uint32_t)x);
        for (int32_t y = top > 0 ? top / FINE : 0; y * FINE < bottom && y < (int32_t)words->height; y++) {
            ink += (bits >> y & 1U) * share_of(x, left, right) * share_of(y, top, bottom);
        }
    }
    return ink == 0 ? 0 : dwk_fraction(ink, (uint32_t)(right - left) * (uint32_t)(bottom - top));
}

/* Board units as places in the font, to the nearest. `per` units make `rows` pixels. */
static int32_t fine(int32_t units, int32_t rows, int32_t per)
{
    const int32_t size =
        (int32_t)((2 * dwk_abs(units) * FINE * (uint32_t)rows + (uint32_t)per) / (2 * (uint32_t)per));
    return units < 0 ? -size : size;
}

/* Where an LED lies in the font, along one axis. The next LED is often in the same row or column. */
typedef struct extent {
    int32_t edge, size; /* in board units */
    int32_t from, length;
} extent;

static void locate(extent *along, int32_t middle, int32_t size, int32_t rows, int32_t per)
{
    if (middle - size / 2 != along->edge) {
        along->edge = middle - size / 2;
        along->from = fine(along->edge, rows, per);
    }
    if (size != along->size) {
        along->size = size;
        along->length = dwk_clamp(fine(size, rows, per), 1, 64 * FINE);
    }
}

/* How a phrase passes across the board. */
typedef struct pass {
    uint32_t part;    /* how far through it is */
    uint32_t step_ms; /* if not 0, it has been going for `time_ms` instead, a pixel in each of these */
    uint64_t time_ms;
} pass;

/* `scroll` is NULL for a phrase that stands. */
static bool paint_phrase(const dwk_layer *layer, phrase *words, const pass *scroll, const dwk_span *span,
                         dwk_color *out)
{
    const lettering *p = layer->params;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const int32_t rows = (int32_t)words->height;
    const int32_t per = p->size > 0 ? p->size : dwk_board_of(layer)->pitch * rows;
    const int32_t length = (int32_t)(dwk_max(words->width, 1) - 1) * FINE;
    int32_t left = fine(p->x, rows, per) - (p->align == LEFT ? 0 : p->align == RIGHT ? length : length / 2);
    int32_t top = fine(p->y, rows, per) - rows * FINE / 2;
    if (scroll != NULL) {
        const int32_t edge = fine(dwk_board_of(layer)->width, rows, per);
        left = dwk_interpolate(edge, -length, (int32_t)scroll->part);
        if (scroll->step_ms != 0) {
            uint32_t into_ms;
            const uint32_t pixels = dwk_divide(scroll->time_ms, scroll->step_ms, &into_ms);
            const uint32_t gone = pixels % ((uint32_t)(edge + length) / FINE + 1) * FINE;
            left = edge - (int32_t)(gone + (p->snap ? 0 : into_ms * FINE / scroll->step_ms));
        }
    }
    if (p->snap) {
        left = (left + FINE / 2 - 1) & -FINE;
        top = (top + FINE / 2 - 1) & -FINE;
    }
    dwk_ink ink;
    dwk_ink_init(&ink, layer, p->palette);
    extent across = {0, 0, 0, 1}, down = across;
    for (uint32_t i = 0; i < span->count; i++) {
        locate(&across, spots[i].x, spots[i].width, rows, per);
        const int32_t from = across.from - left;
        if (from + across.length <= 0 || from >= length + FINE) {
            continue;
        }
        locate(&down, spots[i].y, spots[i].height, rows, per);
        const uint32_t coverage =
            ink_within(words, from, from + across.length, down.from - top, down.from - top + down.length);
        if (coverage != 0) {
            dwk_draw(&ink, from > 0 ? dwk_fraction((uint32_t)from, (uint32_t)length) : 0, coverage, &out[i]);
        }
    }
    return true;
}

#define TEXT_PARAMS(P)                                                                    \
    LETTERING_PARAMS(P)                                                                   \
    P(TEXT, text, NULL, "What it says; or `{input: name}`, for an input of type `text`.") \
    P(PERIOD, period, "0",                                                                \
      "If set, it scrolls leftward across the board in this time, in place of standing at `x`.")
DWK_PARAMS(text, TEXT_PARAMS);

/* A text that is drawn when it is compiled is one long glyph. */
static const uint16_t whole_text = 0;

/* A period of 0 is a constant; any other is counted by one of the layer's values. */
static bool scrolls(const dwk_layer *layer)
{
    for (const dwk_layer *value = layer + 1; value != layer + layer->layers; value += value->size) {
        if (value->kind == DWK_PARAM_PERIOD) {
            return true;
        }
    }
    return false;
}

static bool paint_text(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const text *p = layer->params;
    phrase words;
    if (!begin_strip(&words, layer, p->text)) {
        return false;
    }
    set_text(&words, &whole_text, 1);
    return paint_phrase(layer, &words, scrolls(layer) ? &(pass){.part = p->period & DWK_FULL} : NULL, span,
                        out);
}

DWK_DEFINE_EFFECT(text, text, "A line of text, standing or scrolling.", .traits = DWK_EFFECT_OVERLAYS,
                  .paint = paint_text);

/* A `text` that comes from an input, or that scrolls at a steady speed. Its table is a dwk_live_font. */
typedef struct scrolling {
    uint64_t time_ms; /* since the text came */
} scrolling;

static const dwk_live_font *font_of(const dwk_layer *layer, uint32_t *column_bytes)
{
    uint32_t size;
    const dwk_live_font *font = dwk_table(layer->scene->image, ((const text *)layer->params)->text, 1, &size);
    const uint32_t head = (uint32_t)sizeof *font + (size >= sizeof *font ? 4U * font->glyph_count : 0);
    *column_bytes = size - head;
    return size >= head ? font : NULL;
}

static void update_live(dwk_layer *layer, const dwk_step *step)
{
    scrolling *state = layer->state;
    uint32_t column_bytes, into_ms;
    const dwk_live_font *font = font_of(layer, &column_bytes);
    if (font == NULL || font->step_ms == 0) {
        return;
    }
    const bool is_new =
        font->input != DWK_NO_INPUT && dwk_signal_of(layer, DWK_SIGNAL_INPUT(font->input))->is_new;
    state->time_ms = is_new ? 0 : step->is_first ? step->time_ms : state->time_ms + step->elapsed_ms;
    dwk_divide(state->time_ms, font->step_ms, &into_ms);
    dwk_changes_in(layer, ((const text *)layer->params)->snap ? font->step_ms - into_ms : 1);
}

static bool paint_live(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    uint32_t column_bytes, length = 1;
    const dwk_live_font *font = font_of(layer, &column_bytes);
    phrase words;
    if (font == NULL ||
        !begin(&words, font->height, font->codes + font->glyph_count, font->glyph_count, column_bytes)) {
        return false;
    }
    words.codes = font->codes;
    const uint16_t *characters =
        font->input != DWK_NO_INPUT ? dwk_text_of(layer->scene, font->input, &length) : &whole_text;
    set_text(&words, characters, length);
    const pass scroll = {((const text *)layer->params)->period & DWK_FULL, font->step_ms,
                         ((const scrolling *)layer->state)->time_ms};
    return paint_phrase(layer, &words, font->step_ms != 0 || scrolls(layer) ? &scroll : NULL, span, out);
}

const dwk_effect dwk_effect_op_live_text = {.name = "op_live_text",
                                            .kinds = text_kinds,
                                            .traits = DWK_EFFECT_REMEMBERS | DWK_EFFECT_OVERLAYS,
                                            .state_bytes = sizeof(scrolling),
                                            .update = update_live,
                                            .paint = paint_live};

#define NUMBER_PARAMS(P)                                                                             \
    LETTERING_PARAMS(P)                                                                              \
    P(VALUE, value, "0", "The number; usually bound to an input.")                                   \
    P(CHOICE, format, "whole|tenths|hundredths|time", "How it is written; `time` shows 75 as 1:15.") \
    P(COUNT, digits, "1", "Leading zeroes fill it to this many digits before the point, up to 8.")   \
    P(DIGITS, glyphs, NULL, NULL)
DWK_PARAMS(number, NUMBER_PARAMS);

static bool paint_number(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    enum {
        MINUS = 10,
        POINT,
        COLON
    };
    static const struct {
        uint8_t scale, places, second_base, mark;
    } formats[] = {{1, 0, 10, 0}, {10, 1, 10, POINT}, {100, 2, 10, POINT}, {1, 2, 6, COLON}};
    const number *p = layer->params;
    phrase words;
    if (!begin_strip(&words, layer, p->glyphs)) {
        return false;
    }
    const uint32_t format = p->format % 4, places = formats[format].places;
    const uint32_t size = dwk_abs(p->value), scale = formats[format].scale;
    const uint32_t rounded = (size >> 16) * scale + (((size & 0xFFFFU) * scale + 32768) >> 16);
    uint16_t glyphs[MOST_GLYPHS], *first = glyphs + MOST_GLYPHS;
    uint32_t rest = rounded;
    for (uint32_t i = 0; rest != 0 || i <= places || i < places + dwk_min(p->digits, 8); i++) {
        const uint32_t base = i == 1 ? formats[format].second_base : 10;
        *--first = (uint16_t)(rest % base);
        rest /= base;
        if (i + 1 == places) {
            *--first = formats[format].mark;
        }
    }
    if (p->value < 0 && rounded != 0) {
        *--first = MINUS;
    }
    set_text(&words, first, (uint32_t)(glyphs + MOST_GLYPHS - first));
    return paint_phrase(layer, &words, NULL, span, out);
}

DWK_DEFINE_EFFECT(number, number, "A number or a time.", .traits = DWK_EFFECT_OVERLAYS,
                  .paint = paint_number);
