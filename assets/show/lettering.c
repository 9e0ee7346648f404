/* Text, drawn once in its font, so that a firmware holds the words and not the font. */
#include "assets/base/file.h"
#include "assets/media/font.h"
#include "assets/show/compiler.h"
#include "effects/tables.h"

#include <string.h>

#define MOST_COLUMNS 32767U

bool dwk_choose_font(const dwk_scope *scope, const dwk_yaml *node, const char *text, dwk_pixel_font *font)
{
    static const char *const names[] = {"normal", "small", NULL};
    const dwk_show_header *frame = &scope->compiler->frame;
    if (node != NULL && strchr(node->text, '.') != NULL) {
        return dwk_pixel_font_open(scope->load, dwk_path_beside(scope->load, node->place.file, node->text),
                                   node->place, text, font);
    }
    const bool is_low = frame->height < dwk_pixel_font_normal.height * frame->pitch;
    *font = dwk_yaml_choice(scope->load, node, "font", names, is_low) != 0 ? dwk_pixel_font_small
                                                                           : dwk_pixel_font_normal;
    return true;
}

/* With no `text`, the digits. */
const dwk_strip *dwk_draw_lettering(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map,
                                    size_t *size)
{
    dwk_load *load = scope->load;
    if (text != NULL && dwk_yaml_get(text, "input") != NULL) {
        dwk_error(
            load, text->place,
            "this text is drawn when the show is compiled; for an input, use {effect: text} with a 'step'");
        return NULL;
    }
    const char *next = dwk_yaml_text(load, text, DWK_DIGIT_GLYPHS);
    const dwk_place place = text != NULL ? text->place : map->place;
    dwk_pixel_font font;
    if (!dwk_spend(scope, place, 100 * strlen(next)) ||
        !dwk_choose_font(scope, dwk_yaml_get(map, "font"), next, &font)) {
        return NULL;
    }
    next = text != NULL ? dwk_pixel_font_spell(load, &font, next, &place) : next;
    const size_t column_bytes = (font.height + 7) / 8;
    const size_t room = dwk_min((uint32_t)strlen(next) * (DWK_GLYPH_MAX_COLUMNS + 1), MOST_COLUMNS);
    dwk_strip *strip = dwk_alloc(load, 1, sizeof *strip + room * column_bytes);
    strip->height = (uint16_t)font.height;
    size_t width = 0, pen = 0;
    for (size_t index = 0; *next != '\0'; index += text == NULL) {
        const char *start = next;
        const uint32_t character = dwk_next_character(&next);
        dwk_glyph glyph;
        if (!font.glyph(&font, character, &glyph)) {
            dwk_error(load, place,
                      "the font has no '%.*s' (U+%04X); write something else, or name a 'font' that has it",
                      (int)(next - start), start, character);
            continue;
        }
        /* Letters may overlap. Digits are put together later, so each keeps its ink to itself. */
        const size_t first = text == NULL ? width : pen > glyph.before ? pen - glyph.before : 0;
        const size_t columns = glyph.before + glyph.width + glyph.past,
                     end = first + columns + (glyph.past != 0);
        if (end > room) {
            dwk_error(load, place, "the text is more than %u pixels long; split it over a sequence",
                      MOST_COLUMNS);
            break;
        }
        for (size_t i = 0; i < columns * column_bytes; i++) {
            strip->columns[first * column_bytes + i] |=
                (uint8_t)(glyph.columns[i / column_bytes] >> 8 * (i % column_bytes));
        }
        pen = first + glyph.before + glyph.width;
        width = end > width ? end : width;
        strip->ends[index] = (uint16_t)width;
    }
    *size = sizeof *strip + width * column_bytes;
    return strip;
}

uint32_t dwk_compile_lettering(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map)
{
    size_t size;
    const dwk_strip *strip = dwk_draw_lettering(scope, text, map, &size);
    return strip != NULL ? dwk_add_table(scope, strip, size) : 0;
}
