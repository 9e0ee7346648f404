/* Which dots of which chips a QMK keyboard's LEDs are on. */
#include "assets/import/qmk_chips.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DRIVERS DWK_QMK_MAX_DRIVERS
#define FIRST_PAGE_DOTS 180 /* of the IS31FL3741, whose numbers have the page in their high byte */

typedef struct wiring {
    dwk_qmk *qmk;
    dwk_qmk_setup setup;
    const dwk_chip_dot *dots;
    size_t dot_count;
    size_t left_count; /* of a split keyboard's LEDs; else 0 */
    int32_t chips[2][DRIVERS];
} wiring;

static const char *bus_of(const wiring *self, size_t half)
{
    return !self->left_count ? "main" : half ? "right" : "left";
}

static void add_chip(wiring *self, size_t half, int driver, dwk_place used_at)
{
    dwk_import_draft *draft = self->qmk->draft;
    const char *bus = bus_of(self, half);
    dwk_import_draft_chip chip = {
        .place = used_at,
        .name = dwk_format(draft->load, "%s%d", self->left_count ? bus : "u", driver + 1),
        .bus = bus};
    if (dwk_qmk_set_chip(&self->setup, driver, &chip)) {
        self->chips[half][driver] = dwk_import_draft_add_chip(draft, chip);
    }
}

/* SW3_CS1, CS1_SW3, CB3_CA1 and C_1 are all SW3-CS1, and the IS31FL3731's C3_1 is C3-1. "" if it is none
 * such. */
static const char *respell(dwk_load *load, const char *text)
{
    static const struct {
        const char *first, *second, *name;
        bool is_reversed;
    } forms[] = {{"SW", "_CS", "SW", false},
                 {"CS", "_SW", "SW", true},
                 {"CB", "_CA", "SW", false},
                 {"C", "_", "C", false}};
    if (isupper((unsigned char)text[0]) && text[1] == '_') {
        return dwk_format(load, "SW%d-CS%s", text[0] - 'A' + 1, text + 2);
    }
    for (size_t i = 0; i < DWK_COUNT(forms); i++) {
        char *end = NULL;
        const size_t length = strlen(forms[i].first);
        const long first = strncmp(text, forms[i].first, length) == 0 ? strtol(text + length, &end, 10) : 0;
        const long second = first > 0 && strncmp(end, forms[i].second, strlen(forms[i].second)) == 0
                                ? strtol(end + strlen(forms[i].second), &end, 10)
                                : 0;
        if (second > 0 && !*end) {
            return dwk_format(load, "%s%ld-%s%ld", forms[i].name, forms[i].is_reversed ? second : first,
                              *forms[i].name == 'S' ? "CS" : "", forms[i].is_reversed ? first : second);
        }
    }
    return "";
}

/* A number counts the chip's PWM registers. */
static const dwk_chip_dot *find_dot(const wiring *self, const char *text)
{
    size_t index = 0;
    if (isdigit((unsigned char)*text)) {
        index = strtoul(text, NULL, 10);
        if (self->dot_count > 256 && index >= FIRST_PAGE_DOTS) {
            index = index >= 256 ? index - 256 + FIRST_PAGE_DOTS : SIZE_MAX;
        }
    } else {
        const char *name = respell(self->qmk->draft->load, text);
        while (index < self->dot_count && (!*name || strcmp(self->dots[index].name, name) != 0)) {
            index++;
        }
    }
    return index < self->dot_count && *self->dots[index].name ? &self->dots[index] : NULL;
}

static const char *read_dot(const wiring *self, const dwk_yaml *node)
{
    dwk_load *load = self->qmk->draft->load;
    const bool is_snled = strcmp(self->setup.type->name, "ckled2001") == 0;
    const dwk_chip_dot *dot = find_dot(self, node->text);
    if (!dot) {
        char *range = dwk_format(load, "%s to %s", self->dots[0].name, self->dots[self->dot_count - 1].name);
        for (char *dash = strchr(range, '-'); dash; dash = strchr(dash, '-')) {
            *dash = '_';
        }
        dwk_error(load, node->place, "'%s' is no dot of this chip; write %s", node->text,
                  is_snled ? "CB1_CA1 to CB12_CA16" : range);
    } else if (dot->line > self->setup.lines) {
        dwk_warn(load, node->place,
                 "%s is on scan line %u, but %s scans only %d, so it never lights and is left "
                 "unwired; correct one of the two",
                 node->text, dot->line, is_snled ? "PHASE_CHANNEL" : "CONFIGURATION", self->setup.lines);
        return NULL;
    }
    return dot ? dwk_format(load, "%s", dot->name) : NULL; /* a claim is known by its own copy */
}

static size_t read_left_count(const wiring *self)
{
    dwk_qmk *qmk = self->qmk;
    const dwk_yaml *counts =
        dwk_c_macro_value(&qmk->source, *qmk->feature == 'r' ? "RGB_MATRIX_SPLIT" : "LED_MATRIX_SPLIT");
    counts = counts ? counts : dwk_qmk_info(qmk, qmk->feature, "split_count");
    return counts && counts->count ? (size_t)dwk_qmk_number(qmk, counts->items[0], 0, UINT8_MAX, 0) : 0;
}

static size_t half_of(const wiring *self, size_t led)
{
    return self->left_count && led >= self->left_count;
}

/* Adds the chips that the table uses, in QMK's order; gives each LED its driver's number for now. */
static void add_chips(wiring *self, const dwk_yaml *table)
{
    dwk_import_draft *draft = self->qmk->draft;
    const dwk_yaml *first_use[2][DRIVERS] = {{NULL}};
    for (size_t i = 0; i < table->count; i++) {
        const dwk_yaml *entry = table->items[i];
        if (entry->count != 2 && entry->count != 4) {
            dwk_error(draft->load, entry->place,
                      "this is no LED's wiring; write {driver, r, g, b} or {driver, v}");
            continue;
        }
        const int driver = dwk_qmk_number(self->qmk, entry->items[0], 0, DRIVERS - 1, 0);
        const dwk_yaml **first = &first_use[half_of(self, i)][driver];
        *first = *first ? *first : entry;
        draft->leds[i].chip = driver;
    }
    for (size_t half = 0; half < 2; half++) {
        for (int driver = 0; driver < DRIVERS; driver++) {
            if (first_use[half][driver]) {
                add_chip(self, half, driver, first_use[half][driver]->place);
            }
        }
    }
}

void dwk_qmk_wire(dwk_qmk *qmk, const dwk_qmk_chip *spelling, const dwk_yaml *table)
{
    dwk_import_draft *draft = qmk->draft;
    dwk_load *load = draft->load;
    if (table->count != draft->led_count) {
        dwk_warn(load, table->place,
                 "this table wires %zu LEDs, but %zu have positions, so the rest stay dark; make the two "
                 "lists agree",
                 table->count, draft->led_count);
    }
    dwk_yaml shared = *table;
    shared.count = table->count < draft->led_count ? table->count : draft->led_count;
    table = &shared;
    draft->has_firmware = true;
    wiring self = {.qmk = qmk, .setup = dwk_qmk_read_setup(qmk, spelling)};
    self.dots = dwk_chip_dots(load, self.setup.type, NULL, &self.dot_count);
    self.left_count = read_left_count(&self);
    add_chips(&self, table);
    for (size_t i = 0; i < table->count; i++) {
        const dwk_yaml *entry = table->items[i];
        dwk_board_led *led = &draft->leds[i];
        if (led->chip >= 0) {
            led->place = entry->place;
            led->chip = self.chips[half_of(&self, i)][led->chip];
            for (size_t k = 1; k < entry->count; k++) {
                led->dots[entry->count == 2 ? DWK_DOT_W : k - 1].name = read_dot(&self, entry->items[k]);
            }
        }
    }
}

static const char *read_byte_order(dwk_qmk *qmk)
{
    static const char *const orders[] = {"rgbw", "grbw", "bgrw"};
    const dwk_yaml *rgbw = dwk_qmk_info(qmk, "ws2812", "rgbw");
    const bool has_white = (rgbw && strcmp(rgbw->text, "true") == 0) ||
                           dwk_c_is_defined(&qmk->source, "WS2812_RGBW") ||
                           dwk_c_is_defined(&qmk->source, "RGBW");
    const int order = dwk_qmk_number(qmk, dwk_c_macro_value(&qmk->source, "WS2812_BYTE_ORDER"), 0, 2, 1);
    return dwk_format(qmk->draft->load, "%.*s", has_white ? 4 : 3, orders[order]);
}

/* QMK's own driver makes the waveform, whichever way it does it, so the bus is a strip. */
void dwk_qmk_wire_chain(dwk_qmk *qmk)
{
    static const char letters[] = "rgbw";
    dwk_import_draft *draft = qmk->draft;
    wiring self = {.qmk = qmk};
    self.left_count = read_left_count(&self);
    const char *order = read_byte_order(qmk);
    size_t dot = 0;
    for (size_t i = 0; i < draft->led_count; i++) {
        dwk_board_led *led = &draft->leds[i];
        if (i == 0 || i == self.left_count) {
            const char *bus = bus_of(&self, half_of(&self, i));
            dwk_import_draft_chip chip = {.place = led->place,
                                          .name = self.left_count ? bus : "chain",
                                          .type = "ws2812",
                                          .bus = bus,
                                          .bus_type = DWK_IMPORT_STRIP};
            if (draft->request->current_ma > 0) {
                dwk_import_draft_set(draft, &chip, "current",
                                     dwk_format(draft->load, "%gmA", draft->request->current_ma));
            }
            dwk_import_draft_add_chip(draft, chip);
            dot = 0;
        }
        led->chip = (int32_t)draft->chip_count - 1;
        for (const char *color = order; *color; color++) {
            led->dots[strchr(letters, *color) - letters].name = dwk_format(draft->load, "D%zu", dot++);
        }
    }
}
