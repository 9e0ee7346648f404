/* Text that is drawn as the show runs: from a font in the image, or on seven segments. */
#include "assets/show/compiler.h"
#include "effects/tables.h"

#include <string.h>

#define USUAL_GLYPHS                                                                                    \
    " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~" \
    "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöùúûüýÿ°€£ß×·♥←→↑↓✓"

/* The input of a `text: {input: name}`; -1 after an error. */
static int32_t text_input(const dwk_scope *scope, const dwk_yaml *node)
{
    const dwk_yaml *name = dwk_yaml_get(node, "input");
    if (name == NULL || node->count != 1) {
        dwk_error(scope->load, node->place,
                  "this is neither a text nor an input; write \"this\", or {input: name} alone");
        return -1;
    }
    const int32_t input = dwk_need_input(scope, name->text, name->place);
    if (input >= 0 && scope->compiler->inputs[input].type != DWK_INPUT_TEXT) {
        dwk_error(scope->load, name->place,
                  "'%s' holds no text; give the input 'type: text', or show a number with {effect: number, "
                  "value: %s}",
                  name->text, name->text);
        return -1;
    }
    return input;
}

typedef struct glyphs {
    dwk_load *load;
    uint16_t *codes, *ends;
    uint8_t *columns;
    size_t count, column_count, column_bytes;
} glyphs;

static void add_glyph(glyphs *out, uint32_t code, const dwk_glyph *glyph)
{
    const size_t columns = glyph->before + glyph->width + glyph->past + (glyph->past != 0);
    for (size_t i = 0; i < columns * out->column_bytes; i++) {
        const size_t at = out->column_count * out->column_bytes + i, column = i / out->column_bytes;
        out->columns = dwk_grow(out->load, out->columns, at, 1);
        out->columns[at] =
            (uint8_t)(column < DWK_GLYPH_MAX_COLUMNS ? glyph->columns[column] >> 8 * (i % out->column_bytes)
                                                     : 0);
    }
    out->column_count += columns;
    out->codes = dwk_grow(out->load, out->codes, out->count, sizeof *out->codes);
    out->ends = dwk_grow(out->load, out->ends, out->count, sizeof *out->ends);
    out->codes[out->count] = (uint16_t)code;
    out->ends[out->count++] = (uint16_t)out->column_count;
}

/* The glyphs of `allowed`, in the order of their codes, and last a '?' for all others. */
static void add_glyphs(glyphs *out, const dwk_pixel_font *font, const char *allowed)
{
    bool *is_allowed = dwk_alloc(out->load, UINT16_MAX + 1, sizeof *is_allowed);
    while (*allowed != '\0') {
        is_allowed[dwk_min(dwk_next_character(&allowed), UINT16_MAX)] = true;
    }
    for (uint32_t code = ' '; code < UINT16_MAX; code++) {
        dwk_glyph glyph = {0};
        if (is_allowed[code] && font->glyph(font, code, &glyph)) {
            add_glyph(out, code, &glyph);
        }
    }
    dwk_glyph unknown = {.width = 2};
    font->glyph(font, '?', &unknown);
    add_glyph(out, UINT16_MAX, &unknown);
}

static uint32_t add_font(const dwk_scope *scope, dwk_live_font head, const glyphs *drawn)
{
    const size_t list_bytes = drawn->count * sizeof *drawn->codes,
                 column_bytes = drawn->column_count * drawn->column_bytes;
    uint8_t *table = dwk_alloc(scope->load, sizeof head + 2 * list_bytes + column_bytes, 1);
    head.glyph_count = (uint16_t)drawn->count;
    uint8_t *end = mempcpy(mempcpy(mempcpy(table, &head, sizeof head), drawn->codes, list_bytes), drawn->ends,
                           list_bytes);
    if (column_bytes != 0) {
        memcpy(end, drawn->columns, column_bytes);
    }
    return dwk_add_table(scope, table, sizeof head + 2 * list_bytes + column_bytes);
}

uint32_t dwk_compile_live_text(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map,
                               dwk_draft *draft)
{
    dwk_load *load = scope->load;
    const dwk_yaml *step = dwk_yaml_get(map, "step");
    const uint32_t step_ms = dwk_read_ms(scope, step, 1, 0);
    if (step != NULL && (step_ms > 60000 || dwk_yaml_get(map, "period") != NULL)) {
        dwk_error(load, step->place, "%s",
                  step_ms > 60000 ? "this step is too long; use 1ms to 60s"
                                  : "'step' and 'period' both set its speed; keep one");
    }
    draft->effect = &dwk_effect_op_live_text;
    if (text->kind != DWK_YAML_MAP) {
        size_t size;
        dwk_strip *strip = (dwk_strip *)dwk_draw_lettering(scope, text, map, &size);
        return strip == NULL
                   ? 0
                   : add_font(scope, (dwk_live_font){strip->height, 0, DWK_NO_INPUT, (uint16_t)step_ms},
                              &(glyphs){load, (uint16_t[]){0}, strip->ends, strip->columns, 1, strip->ends[0],
                                        (strip->height + 7U) / 8});
    }
    const int32_t input = text_input(scope, text);
    if (input < 0 || !dwk_spend(scope, text->place, 100000)) {
        return 0;
    }
    const char *listed = scope->compiler->input_notes[input].glyphs;
    const char *own =
        dwk_format(load, "%s%s", listed != NULL ? listed : "", scope->compiler->inputs[input].text);
    const char *allowed = dwk_format(load, " %s%s", own, listed != NULL ? "" : USUAL_GLYPHS);
    dwk_pixel_font font;
    if (!dwk_choose_font(scope, dwk_yaml_get(map, "font"), allowed, &font)) {
        return 0;
    }
    while (*own != '\0') {
        const char *start = own;
        const uint32_t character = dwk_next_character(&own);
        if (character >= UINT16_MAX || !font.glyph(&font, character, &(dwk_glyph){0})) {
            dwk_error(
                load, text->place,
                "the font has no '%.*s' (U+%04X) for this input; leave it out, or name a 'font' that has it",
                (int)(own - start), start, character);
        }
    }
    glyphs drawn = {.load = load, .column_bytes = (font.height + 7) / 8};
    add_glyphs(&drawn, &font, allowed);
    if (drawn.column_count > UINT16_MAX) {
        dwk_error(load, text->place,
                  "the input's glyphs are more than 65535 pixels wide together; list fewer 'glyphs'");
    }
    return add_font(scope, (dwk_live_font){(uint16_t)font.height, 0, (uint16_t)input, (uint16_t)step_ms},
                    &drawn);
}

uint32_t dwk_compile_segments(const dwk_scope *scope, const dwk_yaml *map)
{
    dwk_load *load = scope->load;
    const dwk_yaml *text = dwk_yaml_get(map, "text");
    const bool is_input = text != NULL && text->kind == DWK_YAML_MAP;
    size_t length;
    const uint16_t *characters =
        dwk_characters_of(load, is_input ? "" : dwk_yaml_text(load, text, ""), &length);
    const uint32_t led_count = scope->compiler->frame.led_count;
    const size_t size = sizeof(dwk_segments) + (led_count + length) * sizeof(uint16_t);
    dwk_segments *table = dwk_alloc(load, 1, size);
    uint32_t taken = 0;
    for (uint32_t led = 0; led < led_count; led++) {
        taken += dwk_is_selected(scope, led);
    }
    const uint32_t digit_count = dwk_min(taken / 7, DWK_MAX_DIGITS);
    if (taken != 7 * digit_count || length > digit_count) {
        dwk_warn(load, map->place,
                 "these %u LEDs make %u digit%s, %s; give 'leds' seven for each of up to %u", taken,
                 digit_count, digit_count == 1 ? "" : "s",
                 length > digit_count ? "too few for the text" : "and the rest stay dark", DWK_MAX_DIGITS);
    }
    *table =
        (dwk_segments){(uint16_t)digit_count, is_input ? (uint16_t)text_input(scope, text) : DWK_NO_INPUT,
                       text == NULL || dwk_yaml_get(map, "value") != NULL, 0};
    for (uint32_t led = 0, rank = 0; led < led_count; led++) {
        const bool is_segment = dwk_is_selected(scope, led) && rank < 7 * digit_count;
        table->words[led] = is_segment ? (uint16_t)(rank / 7 * 8 + rank % 7) : DWK_NO_SEGMENT;
        rank += is_segment;
    }
    for (size_t i = 0; i < length && text != NULL; i++) {
        table->words[led_count + i] = characters[i];
        if (characters[i] != ' ' && dwk_segments_of(characters[i]) == 0) {
            dwk_error(load, text->place,
                      "seven segments cannot draw character %zu of this text; write another", i + 1);
        }
    }
    return dwk_add_table(scope, table, size);
}
