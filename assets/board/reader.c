#include "assets/board/reader.h"

#include <string.h>

const char *const dwk_dot_keys[DWK_DOT_COUNT + 1] = {"r", "g", "b", "w", NULL};

static int32_t find_name(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(names[i], name) == 0) {
            return (int32_t)i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (dwk_word_is(name, names[i])) {
            return (int32_t)i;
        }
    }
    return -1;
}

int32_t dwk_board_pick(dwk_load *load, const char *name, dwk_place place, const char *what,
                       const char *const *names, size_t count)
{
    if (count == 0) {
        dwk_error(load, place, "this needs a %s, and the board has none; add one", what);
        return -1;
    }
    if (!name && count > 1) {
        dwk_error(load, place, "the board has more than one %s; say which, as in '%s: %.64s'", what, what,
                  names[0]);
        return -1;
    }
    const int32_t index = name ? find_name(name, names, count) : 0;
    if (index < 0) {
        dwk_error(load, place, "no %s is named '%.64s'; %s", what, name,
                  dwk_suggest(load, name, names, count));
    }
    return index;
}

const char *dwk_board_name(dwk_load *load, const char *name, dwk_place place, const char *what,
                           const char *const *names, size_t index)
{
    if (!name) {
        return dwk_format(load, "%s%zu", what, index + 1);
    }
    /* A trace file holds these names as words. */
    bool is_word = name[0] != '\0';
    for (const char *c = name; *c != '\0'; c++) {
        is_word = is_word && (unsigned char)*c > ' ' && *c != '#';
    }
    if (!is_word) {
        dwk_error(load, place, "a %s's name must be one word; leave out spaces and '#'", what);
    } else if (find_name(name, names, index) >= 0) {
        dwk_error(load, place, "another %s is already named '%.64s'; rename one", what, name);
    }
    return name;
}

double dwk_board_factor(const dwk_per_color_values *factors, size_t color)
{
    if (!factors) {
        return 1;
    }
    const double *const of_color[DWK_DOT_COUNT] = {factors->r, factors->g, factors->b, factors->w};
    return DWK_OR(of_color[color], 1);
}

uint8_t dwk_board_use_pin(dwk_board_reader *reader, const char *name, dwk_place place)
{
    size_t *count = &reader->board->pin_count;
    for (size_t i = 0; i < *count; i++) {
        if (dwk_word_is(name, reader->pins[i].name)) {
            return (uint8_t)i;
        }
    }
    if (*count == DWK_BOARD_MAX_CHIPS) {
        dwk_error(reader->load, place, "the board has more than %u pins; share some", DWK_BOARD_MAX_CHIPS);
        return 0;
    }
    reader->pins[*count] =
        (dwk_board_pin){.place = place, .name = dwk_board_name(reader->load, name, place, "pin", NULL, 0)};
    return (uint8_t)(*count)++;
}
