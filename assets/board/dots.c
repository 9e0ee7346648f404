/* Wiring LEDs to dots, by name or in order. */
#include "assets/board/reader.h"

#include <string.h>

static void claim(dwk_board_reader *reader, size_t led, unsigned color, const dwk_chip_dot *dot)
{
    dwk_board_led *owner = &reader->leds[led];
    reader->drafts[owner->chip].owners[dot->index] = (uint32_t)led + 1;
    owner->dots[color].name = dot->name;
    owner->dots[color].index = dot->index;
    owner->dots[color].is_constant = dot->line == 0;
}

static const dwk_chip_dot *find_dot(dwk_chip_draft *draft, const char *name)
{
    const size_t behind = draft->last_found < DWK_DOT_COUNT ? 0 : draft->last_found - DWK_DOT_COUNT;
    for (size_t i = 0; i < draft->dot_count; i++) {
        const dwk_chip_dot *dot = &draft->dots[(behind + i) % draft->dot_count];
        if (dot->name[0] != '\0' && dwk_word_is(name, dot->name)) {
            draft->last_found = dot->index;
            return dot;
        }
    }
    return NULL;
}

void dwk_board_wire(dwk_board_reader *reader, size_t led, unsigned color, const char *name, dwk_place place)
{
    dwk_load *load = reader->load;
    const dwk_board_chip *chip = &reader->chips[reader->leds[led].chip];
    dwk_chip_draft *draft = &reader->drafts[reader->leds[led].chip];
    if (!name || !draft->type) {
        return;
    }
    const dwk_chip_dot *dot = find_dot(draft, name);
    dot = dot ? dot : dwk_board_pin_dot(load, draft, name);
    if (!dot) {
        dwk_error(load, place, "the chip '%.64s' (%s) has no dot '%.64s'; use %s to %s", chip->name,
                  chip->type, name, draft->dots[0].name, draft->dots[draft->dot_count - 1].name);
    } else if (chip->lines != 0 && dot->line > chip->lines) {
        dwk_error(load, place, "%s needs %u scan lines, and the chip '%.64s' has 'lines: %u'; raise that",
                  dot->name, dot->line, chip->name, chip->lines);
    } else if (draft->owners[dot->index] != 0) {
        const uint32_t other = draft->owners[dot->index] - 1;
        const dwk_board_led *owner = &reader->leds[other];
        dwk_error(load, place,
                  "%s of the chip '%.64s' is wired twice, first to the LED %s on line %u; give each a dot of "
                  "its own",
                  dot->name, chip->name,
                  owner->name ? dwk_format(load, "'%.64s'", owner->name) : dwk_format(load, "%u", other),
                  owner->place.line);
    } else {
        claim(reader, led, color, dot);
    }
}

/* The next `count` dots in the chip's order that are all free, or NULL. */
static const dwk_chip_dot *next_free(dwk_board_reader *reader, int32_t chip, size_t count)
{
    dwk_chip_draft *draft = &reader->drafts[chip];
    const uint8_t lines = reader->chips[chip].lines;
    if (!draft->orders[count]) {
        draft->orders[count] = dwk_chip_wiring_order(reader->load, draft->type, draft->options, count,
                                                     &draft->order_counts[count]);
    }
    for (size_t *at = &draft->order_cursors[count]; *at < draft->order_counts[count]; *at += count) {
        const dwk_chip_dot *dots = &draft->orders[count][*at];
        bool is_free = true;
        for (size_t i = 0; i < count; i++) {
            is_free = is_free && draft->owners[dots[i].index] == 0 &&
                      dwk_board_blocking_pins(draft, dots[i].index) == 0 &&
                      (lines == 0 || dots[i].line <= lines);
        }
        if (is_free) {
            return dots;
        }
    }
    return NULL;
}

bool dwk_board_wire_next(dwk_board_reader *reader, size_t led, const char *colors, const int32_t *chips,
                         size_t chip_count)
{
    static const char letters[] = "rgbw";
    for (size_t i = 0; i < chip_count; i++) {
        const dwk_chip_dot *dots = next_free(reader, chips[i], strlen(colors));
        if (!dots) {
            continue;
        }
        reader->leds[led].chip = chips[i];
        for (size_t k = 0; colors[k] != '\0'; k++) {
            claim(reader, led, (unsigned)(strchr(letters, colors[k]) - letters), &dots[k]);
        }
        return true;
    }
    return false;
}
