#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                                                            \
    P(VALUE, value, "0", "The number, at the right; dashes if it does not fit.")             \
    P(CHOICE, format, "whole|time|hex", "How it is written; `time` shows 754 as 12 and 34.") \
    P(COUNT, digits, "1", "Leading zeroes fill it to this many digits.")                     \
    P(COLOR, color, "white", "The colour of lit segments.")                                  \
    P(SEGMENTS, segments, NULL, NULL)
DWK_PARAMS(params, PARAMS);

enum {
    WHOLE,
    TIME,
    HEX
};

#define DEGREE_SIGN 0xB0U

uint8_t dwk_segments_of(uint32_t character)
{
    /* clang-format off */
    static const uint8_t shapes[] = {
        0x00, 0x00, 0x22, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40, 0x00, 0x00, /* from the space */
        0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0x00, 0x00, 0x00, 0x48, 0x00, 0x53, /* from 0 */
        0x00, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71, 0x3D, 0x76, 0x30, 0x1E, 0x00, 0x38, 0x00, 0x37, 0x3F, /* from @ */
        0x73, 0x67, 0x50, 0x6D, 0x78, 0x3E, 0x00, 0x00, 0x00, 0x6E, 0x5B, 0x39, 0x00, 0x0F, 0x00, 0x08, /* from P */
        0x00, 0x77, 0x7C, 0x58, 0x5E, 0x79, 0x71, 0x6F, 0x74, 0x10, 0x0E, 0x00, 0x30, 0x00, 0x54, 0x5C, /* from ` */
        0x73, 0x67, 0x50, 0x6D, 0x78, 0x1C, 0x00, 0x00, 0x00, 0x6E, 0x5B, /* from p */
    };
    /* clang-format on */
    return character == DEGREE_SIGN ? 0x63 : character - ' ' < sizeof shapes ? shapes[character - ' '] : 0;
}

/* Writes the number at the end of `count` digits. */
static void write_number(const params *p, uint8_t *shapes, uint32_t count)
{
    uint32_t rest = (dwk_abs(p->value) + DWK_ONE / 2) >> 16, left = count;
    const bool is_negative = p->value < 0 && rest != 0;
    const uint32_t least =
        dwk_min(dwk_max(p->digits, p->format == TIME ? 3 : 1), count - dwk_min(count, is_negative));
    for (uint32_t i = 0; left != 0 && (rest != 0 || i < least); i++) {
        const uint32_t base = p->format == HEX ? 16 : p->format == TIME && i == 1 ? 6 : 10;
        shapes[--left] = dwk_segments_of((uint8_t) "0123456789AbCdEF"[rest % base]);
        rest /= base;
    }
    const bool fits = rest == 0 && left >= is_negative;
    if (fits && is_negative) {
        shapes[left - 1] = dwk_segments_of('-');
    }
    for (uint32_t i = 0; i < count && !fits; i++) {
        shapes[i] = dwk_segments_of('-');
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_scene *scene = layer->scene;
    uint32_t words;
    const dwk_segments *table = dwk_table(scene->image, p->segments, sizeof(uint16_t), &words);
    const uint32_t fixed_words = (uint32_t)(sizeof *table / sizeof(uint16_t)) + scene->canvas.count;
    if (words < fixed_words || table->digit_count > DWK_MAX_DIGITS) {
        return false;
    }
    uint32_t length = words - fixed_words;
    const uint16_t *text = table->input != DWK_NO_INPUT ? dwk_text_of(scene, table->input, &length)
                                                        : table->words + scene->canvas.count;
    length = dwk_min(length, table->digit_count);
    uint8_t shapes[DWK_MAX_DIGITS] = {0};
    for (uint32_t i = 0; i < length; i++) {
        shapes[i] = dwk_segments_of(text[i]);
    }
    if (table->has_value) {
        write_number(p, shapes + length, table->digit_count - length);
    }
    dwk_clear(out, span->count);
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t segment = table->words[span->first + i];
        if (segment / 8 < DWK_MAX_DIGITS && ((uint32_t)shapes[segment / 8] >> segment % 8 & 1U) != 0) {
            out[i] = p->color;
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(segments, params,
                  "A number, a time or a code on seven-segment digits. It takes its LEDs in the board's "
                  "order, seven a digit, a to g.",
                  .paint = paint);
