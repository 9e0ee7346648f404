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

typedef struct phrase {
    const dwk_strip *strip;
    uint32_t column_bytes, column_count;
    uint32_t glyph_count, width;
    uint8_t glyphs[MOST_GLYPHS];
} phrase;

static bool begin(phrase *words, const dwk_layer *layer, uint32_t table)
{
    uint32_t size;
    const dwk_strip *strip = dwk_table(layer->scene->image, table, 1, &size);
    if (size < sizeof *strip || strip->height - 1U >= DWK_STRIP_MAX_HEIGHT) {
        return false;
    }
    const uint32_t column_bytes = (strip->height + 7U) / 8;
    *words = (phrase){strip, column_bytes, (size - (uint32_t)sizeof *strip) / column_bytes, 0, 0, {0}};
    return true;
}

static uint32_t start_of(const dwk_strip *strip, uint32_t glyph)
{
    return glyph == 0 ? 0 : dwk_min(strip->ends[glyph - 1], strip->ends[glyph]);
}

/* Phrases are built from their last glyph, as numbers are. */
static void prepend(phrase *words, uint32_t glyph)
{
    words->glyphs[words->glyph_count++] = (uint8_t)glyph;
    words->width += words->strip->ends[glyph] - start_of(words->strip, glyph);
}

static uint32_t column_at(const phrase *words, uint32_t column)
{
    for (uint32_t i = words->glyph_count; i-- > 0;) {
        column += start_of(words->strip, words->glyphs[i]);
        if (column < words->strip->ends[words->glyphs[i]]) {
            break;
        }
        column -= words->strip->ends[words->glyphs[i]];
    }
    uint32_t bits = 0;
    for (uint32_t i = 0; i < words->column_bytes && column < words->column_count; i++) {
        bits |= (uint32_t)words->strip->columns[column * words->column_bytes + i] << 8 * i;
    }
    return bits;
}

/* How much of pixel `index` lies between two places. */
static uint32_t share_of(int32_t index, int32_t from, int32_t to)
{
    return (uint32_t)(dwk_clamp(to, index * FINE, (index + 1) * FINE) -
                      dwk_clamp(from, index * FINE, (index + 1) * FINE));
}

static uint32_t ink_within(const phrase *words, int32_t left, int32_t right, int32_t top, int32_t bottom)
{
    uint32_t ink = 0;
    for (int32_t x = left > 0 ? left / FINE : 0; x * FINE < right && x < (int32_t)words->width; x++) {
        const uint32_t bits = column_at(words, (uint32_t)x);
        for (int32_t y = top > 0 ? top / FINE : 0; y * FINE < bottom && y < words->strip->height; y++) {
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

/* `scroll` is NULL, or how far through its pass across the board the phrase is. */
static bool paint_phrase(const dwk_layer *layer, const phrase *words, const uint32_t *scroll,
                         const dwk_span *span, dwk_color *out)
{
    const lettering *p = layer->params;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const int32_t rows = words->strip->height;
    const int32_t per = p->size > 0 ? p->size : dwk_board_of(layer)->pitch * rows;
    const int32_t length = (int32_t)(dwk_max(words->width, 1) - 1) * FINE;
    int32_t left = fine(p->x, rows, per) - (p->align == LEFT ? 0 : p->align == RIGHT ? length : length / 2);
    int32_t top = fine(p->y, rows, per) - rows * FINE / 2;
    if (scroll != NULL) {
        left = dwk_interpolate(fine(dwk_board_of(layer)->width, rows, per), -length, (int32_t)*scroll);
    }
    if (p->snap) {
        left = (left + FINE / 2 - 1) & -FINE;
        top = (top + FINE / 2 - 1) & -FINE;
    }
    extent across = {0, 0, 0, 1}, down = across;
    for (uint32_t i = 0; i < span->count; i++) {
        locate(&across, spots[i].x, spots[i].width, rows, per);
        const int32_t from = across.from - left;
        uint32_t ink = 0;
        if (from + across.length > 0 && from < length + FINE) {
            locate(&down, spots[i].y, spots[i].height, rows, per);
            ink =
                ink_within(words, from, from + across.length, down.from - top, down.from - top + down.length);
        }
        dwk_mark(&out[i], ink != 0 && from > 0 ? dwk_fraction((uint32_t)from, (uint32_t)length) : 0, ink);
    }
    return dwk_color_marks(layer, p->palette, span, out);
}

#define TEXT_PARAMS(P)                   \
    LETTERING_PARAMS(P)                  \
    P(TEXT, text, NULL, "What it says.") \
    P(PERIOD, period, "0",               \
      "If set, it scrolls leftward across the board in this time, in place of standing at `x`.")
DWK_PARAMS(text, TEXT_PARAMS);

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
    if (!begin(&words, layer, p->text)) {
        return false;
    }
    prepend(&words, 0);
    const uint32_t scroll = p->period & DWK_FULL;
    return paint_phrase(layer, &words, scrolls(layer) ? &scroll : NULL, span, out);
}

DWK_DEFINE_EFFECT(text, text, "A line of text, standing or scrolling.", .paint = paint_text);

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
    if (!begin(&words, layer, p->glyphs)) {
        return false;
    }
    const uint32_t format = p->format % 4, places = formats[format].places;
    const uint32_t size = dwk_abs(p->value), scale = formats[format].scale;
    const uint32_t rounded = (size >> 16) * scale + (((size & 0xFFFFU) * scale + 32768) >> 16);
    uint32_t rest = rounded;
    for (uint32_t i = 0; rest != 0 || i <= places || i < places + dwk_min(p->digits, 8); i++) {
        const uint32_t base = i == 1 ? formats[format].second_base : 10;
        prepend(&words, rest % base);
        rest /= base;
        if (i + 1 == places) {
            prepend(&words, formats[format].mark);
        }
    }
    if (p->value < 0 && rounded != 0) {
        prepend(&words, MINUS);
    }
    return paint_phrase(layer, &words, NULL, span, out);
}

DWK_DEFINE_EFFECT(number, number, "A number or a time.", .paint = paint_number);
