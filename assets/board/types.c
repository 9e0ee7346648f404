#include "assets/board/types.h"

#include "assets/base/yaml.h"
#include "backends/registry.h"

#include <string.h>

#define MOST_DOTS 32767U /* so that a chip's cells are counted in 16 bits */

const dwk_chip_type *const *dwk_chip_types(dwk_load *load, size_t *count)
{
    const dwk_chip_type **types = NULL;
    *count = 0;
    for (const dwk_chip_family *family = dwk_chip_families; family->first; family++) {
        for (const dwk_chip_type *type = family->first; type; type = type->next) {
            types = dwk_grow(load, types, *count, sizeof(const dwk_chip_type *));
            types[(*count)++] = type;
        }
    }
    return types;
}

const dwk_chip_type *dwk_chip_type_find(const char *name)
{
    for (const dwk_chip_family *family = dwk_chip_families; family->first; family++) {
        for (const dwk_chip_type *type = family->first; type; type = type->next) {
            if (dwk_word_is(name, type->name) || (type->alias && dwk_word_is(name, type->alias))) {
                return type;
            }
        }
    }
    return NULL;
}

const char *dwk_chip_driver_name(const dwk_chip_type *type)
{
    const dwk_chip_family *family = dwk_chip_families;
    while (family[1].first && family->first->driver != type->driver) {
        family++;
    }
    return family->driver_name;
}

uint8_t *dwk_chip_presets(dwk_load *load, const dwk_chip_type *type)
{
    uint8_t *presets = dwk_alloc(load, type->option_count + 1U, 1);
    for (size_t i = 0; i < type->option_count; i++) {
        presets[i] = type->options[i].preset;
    }
    return presets;
}

bool dwk_chip_option_is_flag(const dwk_chip_option *option)
{
    return strcmp(option->words[0], "false") == 0;
}

const char *const *dwk_chip_pin_keys(dwk_load *load, const dwk_chip_type *type)
{
    const char *const all[] = {type->vsync_us ? "vsync" : NULL, type->enable_us ? "enable" : NULL,
                               type->reset_us ? "reset" : NULL,
                               type->spi_hz && !type->is_chain ? "select_pin" : NULL};
    const char **keys = dwk_alloc(load, DWK_COUNT(all) + 1, sizeof *keys);
    size_t count = 0;
    for (size_t i = 0; i < DWK_COUNT(all); i++) {
        if (all[i]) {
            keys[count++] = all[i];
        }
    }
    return keys;
}

const dwk_chip_dot *dwk_chip_dots(dwk_load *load, const dwk_chip_type *type, const uint8_t *options,
                                  size_t *count)
{
    options = options ? options : dwk_chip_presets(load, type);
    char name[DWK_DOT_NAME_SIZE];
    size_t total = 0;
    while (total < MOST_DOTS && type->dot(type, options, (uint32_t)total, name) != 0) {
        total++;
    }
    dwk_chip_dot *dots = dwk_alloc(load, total + 1, sizeof *dots);
    *count = 0;
    for (size_t i = 0; i < total; i++) {
        dots[i].index = (uint16_t)i;
        dots[i].line = (uint8_t)type->dot(type, options, dots[i].index, dots[i].name);
        *count = dots[i].name[0] != '\0' ? i + 1 : *count;
    }
    return dots;
}

/* The first dot on the line from `*from` on, which moves past it; or NULL. */
static const dwk_chip_dot *next_on_line(const dwk_chip_dot *dots, size_t count, size_t line, size_t *from)
{
    while (*from < count) {
        const dwk_chip_dot *dot = &dots[(*from)++];
        if (dot->line == line && dot->name[0] != '\0') {
            return dot;
        }
    }
    return NULL;
}

const dwk_chip_dot *dwk_chip_wiring_order(dwk_load *load, const dwk_chip_type *type, const uint8_t *options,
                                          size_t colors, size_t *count)
{
    size_t total;
    const dwk_chip_dot *dots = dwk_chip_dots(load, type, options, &total);
    dwk_chip_dot *order = dwk_alloc(load, total + colors, sizeof *order);
    size_t *cursors = dwk_alloc(load, type->lines + colors + 1, sizeof *cursors); /* one a line */
    const bool across_lines = type->has_current_per_line || type->has_colors_across_lines;
    *count = 0;
    for (size_t first = 1; first <= type->lines; first += across_lines ? colors : 1) {
        for (size_t color = 0;;) {
            const size_t line = across_lines ? first + color : first;
            const dwk_chip_dot *dot = next_on_line(dots, total, line, &cursors[line]);
            if (!dot) {
                break;
            }
            order[*count + color] = *dot;
            color = (color + 1) % colors;
            *count += color == 0 ? colors : 0;
        }
    }
    return order;
}
