/* From picked LEDs to the names that select them. */
#include "assets/edit/outline.h"

#include <string.h>

#define LEAST_RANGE 5U /* fewer in a row read better by name */

static void mark(dwk_load *load, const dwk_board *board, const char *name, bool *flags)
{
    const char *dots = strstr(name, "..");
    int32_t first = dwk_board_find_led(board, name), last = first;
    if (first < 0 && dots != NULL) {
        first = dwk_board_find_led(board, dwk_format(load, "%.*s", (int)(dots - name), name));
        last = dwk_board_find_led(board, dots + 2);
    }
    for (int32_t i = 0; i < (int32_t)board->led_count; i++) {
        flags[i] |= first >= 0 && last >= 0 && ((i >= first && i <= last) || (i >= last && i <= first));
        for (size_t tag = 0; tag < board->leds[i].tag_count; tag++) {
            flags[i] |= dwk_word_is(name, board->leds[i].tags[tag]);
        }
    }
}

static size_t count_of(const dwk_yaml *names)
{
    return names == NULL ? 0 : names->kind == DWK_YAML_LIST ? names->count : 1;
}

static const char *name_at(const dwk_yaml *names, size_t index)
{
    return (names->kind == DWK_YAML_LIST ? names->items[index] : names)->text;
}

bool *dwk_selection_read(dwk_load *load, const dwk_board *board, const dwk_yaml *names)
{
    bool *flags = dwk_alloc(load, board->led_count, sizeof *flags);
    for (size_t i = 0; i < count_of(names); i++) {
        mark(load, board, name_at(names, i), flags);
    }
    return flags;
}

/* Its number, if it has no name or a tag has the same. */
static const char *name_of(dwk_load *load, const dwk_board *board, size_t led)
{
    const char *name = board->leds[led].name;
    for (size_t i = 0; name != NULL && i < board->led_count; i++) {
        for (size_t tag = 0; name != NULL && tag < board->leds[i].tag_count; tag++) {
            name = i != led && dwk_word_is(name, board->leds[i].tags[tag]) ? NULL : name;
        }
    }
    return name != NULL && strstr(name, "..") == NULL ? name : dwk_format(load, "%zu", led);
}

/* The selected LEDs in a row that `led` is among, up to any that a tag or range covers. */
static size_t run_at(const dwk_board *board, const bool *is_selected, const bool *is_covered, size_t led)
{
    size_t first = led, end = led;
    while (first > 0 && is_selected[first - 1] && !is_covered[first - 1]) {
        first--;
    }
    while (end < board->led_count && is_selected[end] && !is_covered[end]) {
        end++;
    }
    return end - first;
}

const char *dwk_selection_write(dwk_load *load, const char *text, const char *path, const dwk_board *board,
                                const bool *is_selected)
{
    const dwk_yaml *names = dwk_yaml_at(dwk_yaml_parse(load, text, NULL), path);
    const size_t count = board->led_count;
    bool *is_covered = dwk_alloc(load, count, sizeof(bool)), *own = dwk_alloc(load, count, sizeof(bool));
    const char *list = "";
    for (size_t i = 0; i < count_of(names); i++) {
        const char *name = name_at(names, i);
        mark(load, board, name, memset(own, 0, count * sizeof *own));
        const int32_t single = dwk_board_find_led(board, name);
        bool stays = single < 0 || run_at(board, is_selected, is_covered, (size_t)single) < LEAST_RANGE;
        for (size_t led = 0; led < count; led++) {
            const bool is_beside = strstr(name, "..") != NULL &&
                                   ((led > 0 && own[led - 1]) || (led + 1 < count && own[led + 1]));
            stays &= own[led] ? is_selected[led] : !(is_beside && is_selected[led]); /* a range grows */
        }
        for (size_t led = 0; stays && led < count; led++) {
            is_covered[led] |= own[led];
        }
        list = stays ? dwk_format(load, "%s, %s", list, dwk_yaml_quote(load, name)) : list;
    }
    for (size_t led = 0; led < count; led++) {
        if (is_selected[led] && !is_covered[led]) {
            const size_t run = run_at(board, is_selected, is_covered, led);
            const char *name = name_of(load, board, led);
            if (run >= LEAST_RANGE) {
                led += run - 1;
                name = dwk_format(load, "%s..%s", name, name_of(load, board, led));
            }
            list = dwk_format(load, "%s, %s", list, dwk_yaml_quote(load, name));
        }
    }
    return dwk_text_set(load, text, path, dwk_format(load, "[%s]", list + (*list != '\0' ? 2 : 0)));
}
