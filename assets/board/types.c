#include "assets/board/types.h"

#include "assets/base/yaml.h"
#include "backends/registry.h"

#include <string.h>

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
                               type->reset_us ? "reset" : NULL, type->spi_hz ? "select_pin" : NULL};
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
    dwk_chip_dot *dots = dwk_alloc(load, DWK_CHIP_MAX_DOTS, sizeof *dots);
    for (*count = 0; *count < DWK_CHIP_MAX_DOTS; ++*count) {
        dwk_chip_dot *dot = &dots[*count];
        dot->index = (uint16_t)*count;
        dot->line = (uint8_t)type->dot(type, options, dot->index, dot->name);
        if (dot->line == 0) {
            break;
        }
    }
    return dots;
}

static const dwk_chip_dot *nth_on_line(const dwk_chip_dot *dots, size_t count, size_t line, size_t n)
{
    for (size_t i = 0; i < count; i++) {
        if (dots[i].line == line && n-- == 0) {
            return &dots[i];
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
    const bool across_lines = type->has_current_per_line;
    *count = 0;
    for (size_t line = 1; line <= type->lines; line += across_lines ? colors : 1) {
        for (size_t led = 0;; led++) {
            size_t color = 0;
            for (; color < colors; color++) {
                const dwk_chip_dot *dot = across_lines ? nth_on_line(dots, total, line + color, led)
                                                       : nth_on_line(dots, total, line, led * colors + color);
                if (!dot) {
                    break;
                }
                order[*count + color] = *dot;
            }
            if (color < colors) {
                break;
            }
            *count += colors;
        }
    }
    return order;
}
