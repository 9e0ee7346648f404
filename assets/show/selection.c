/* Which LEDs a layer lights. */
#include "assets/show/compiler.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void warn_unknown(const dwk_scope *scope, const dwk_yaml *item)
{
    const dwk_board *board = scope->compiler->board;
    if (item->text[strspn(item->text, "0123456789.")] == '\0' && isdigit((unsigned char)item->text[0])) {
        dwk_warn(scope->load, item->place,
                 "'%.60s' selects nothing, since the board has %zu LED%s; number them from 0 to %zu",
                 item->text, board->led_count, board->led_count == 1 ? "" : "s", board->led_count - 1);
        return;
    }
    const char *names[1024];
    size_t count = 0;
    for (const dwk_board_led *led = board->leds;
         led != board->leds + board->led_count && count + 2 <= DWK_COUNT(names); led++) {
        names[count] = led->name;
        count += led->name != NULL;
        names[count] = led->tag_count != 0 ? led->tags[0] : NULL;
        count += led->tag_count != 0;
    }
    const char *near = dwk_suggest_near(scope->load, item->text, names, count);
    dwk_warn(scope->load, item->place, "the board has no LED or tag '%.60s', so it selects nothing; %s",
             item->text, near != NULL ? near : "'dotwick list leds -b BOARD' shows a board's names");
}

/* "8..15", or a name or number alone. */
static bool find_range(const dwk_scope *scope, const char *text, int32_t *first, int32_t *last)
{
    const dwk_board *board = scope->compiler->board;
    const char *dots = strstr(text, "..");
    *first = *last = dwk_board_find_led(board, text);
    if (*first < 0 && dots != NULL) {
        *first = dwk_board_find_led(board, dwk_format(scope->load, "%.*s", (int)(dots - text), text));
        *last = dwk_board_find_led(board, dots + 2);
    }
    return *first >= 0 && *last >= 0;
}

/* `ranks` is NULL to clear the LEDs' bits; or else gets the order in which they are first named. */
static void mark(const dwk_scope *scope, const dwk_yaml *names, uint32_t *ranks, uint32_t *bits)
{
    uint32_t named = 0;
    const dwk_board *board = scope->compiler->board;
    const bool is_list = names->kind == DWK_YAML_LIST;
    for (size_t n = 0;
         n < (is_list ? names->count : 1) && dwk_spend(scope, names->place, board->led_count / 2); n++) {
        const dwk_yaml *item = is_list ? names->items[n] : names;
        if (!dwk_yaml_expect(scope->load, item, DWK_YAML_SCALAR, "an LED's name or tag")) {
            continue;
        }
        int32_t first, last;
        const bool is_range = find_range(scope, item->text, &first, &last);
        bool is_known = is_range || scope->compiler->is_stand_in;
        for (int32_t step = 0; step < (int32_t)board->led_count; step++) {
            const int32_t i = is_range && first > last ? (int32_t)board->led_count - 1 - step : step;
            bool is_named = is_range && (first > last ? i >= last && i <= first : i >= first && i <= last);
            for (size_t tag = 0; tag < board->leds[i].tag_count && !is_named; tag++) {
                is_named = dwk_word_is(item->text, board->leds[i].tags[tag]);
            }
            const uint32_t bit = (uint32_t)is_named << i % 32;
            if (ranks != NULL && (bit & ~bits[i / 32]) != 0) {
                ranks[i] = named++;
            }
            bits[i / 32] = ranks != NULL ? bits[i / 32] | bit : bits[i / 32] & ~bit;
            is_known |= is_named;
        }
        if (!is_known) {
            warn_unknown(scope, item);
        }
    }
}

bool dwk_is_selected(const dwk_scope *scope, uint32_t led)
{
    return scope->selection == NULL || (scope->selection[led / 32] >> led % 32 & 1U) != 0;
}

uint32_t dwk_select(dwk_scope *scope, const dwk_yaml *leds, const dwk_yaml *except)
{
    if (leds == NULL && except == NULL) {
        return 0;
    }
    const size_t words = (scope->compiler->board->led_count + 31) / 32;
    uint32_t *bits = dwk_alloc(scope->load, words, sizeof *bits);
    if (leds != NULL) {
        uint32_t *ranks = dwk_alloc(scope->load, scope->compiler->board->led_count, sizeof *ranks);
        mark(scope, leds, ranks, bits);
        scope->ranks = ranks;
    } else {
        memset(bits, 0xFF, words * sizeof *bits);
    }
    if (except != NULL) {
        mark(scope, except, NULL, bits);
    }
    for (size_t i = 0; i < words && scope->selection != NULL; i++) {
        bits[i] &= scope->selection[i];
    }
    scope->selection = bits;
    return dwk_add_table(scope, bits, words * sizeof *bits);
}
