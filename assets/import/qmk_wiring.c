/* A QMK keyboard's CKLED2001 chips and their wiring, in the present spelling and the older one. */
#include "assets/import/qmk.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DRIVERS 4
#define LINES 12
#define SOURCES 16
#define STEP_MA 0.157

typedef struct wiring {
    dwk_qmk *qmk;
    int lines;
    const char **currents; /* one a line */
    bool is_even;
    size_t left_count; /* of a split keyboard's LEDs; else 0 */
    int32_t chips[2][DRIVERS];
} wiring;

/* The value of SNLED27351_`name`, CKLED2001_`name` or `oldest`. */
static const dwk_yaml *setting(const wiring *self, const char *name, const char *oldest)
{
    dwk_c_source *source = &self->qmk->source;
    const dwk_yaml *value = dwk_c_macro_value(source, dwk_format(source->load, "SNLED27351_%s", name));
    value = value ? value : dwk_c_macro_value(source, dwk_format(source->load, "CKLED2001_%s", name));
    return value ? value : dwk_c_macro_value(source, oldest);
}

/* The same for a setting that has a default, so that a keyboard builds with a name that its driver ignores.
 */
static const dwk_yaml *heeded_setting(const wiring *self, const char *name, const char *oldest)
{
    dwk_c_source *source = &self->qmk->source;
    const char *const names[] = {dwk_format(source->load, "SNLED27351_%s", name),
                                 dwk_format(source->load, "CKLED2001_%s", name), oldest};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        const dwk_yaml *value = dwk_c_macro_value(source, names[i]);
        if (value && (i == 0 || dwk_qmk_driver_reads(self->qmk, names[i]))) {
            return value;
        }
        if (value) {
            dwk_warn(source->load, value->place,
                     "the SNLED27351 driver does not read %s, so the board gets the default, as the firmware "
                     "does; "
                     "if it is meant, rename it %s",
                     names[i], names[0]);
        }
    }
    return NULL;
}

/* The number in SNLED27351_SCAN_PHASE_9_CHANNEL or MSKPHASE_9CHANNEL, or else the register's own value. */
static int read_lines(const wiring *self)
{
    const dwk_yaml *phase = heeded_setting(self, "PHASE_CHANNEL", "PHASE_CHANNEL");
    const char *word = phase ? strstr(phase->text, "PHASE_") : NULL;
    const long lines = word ? strtol(word + strlen("PHASE_"), NULL, 10) : 0;
    return lines >= 1 && lines <= LINES ? (int)lines
                                        : LINES - dwk_qmk_number(self->qmk, phase, 0, LINES - 1, 0);
}

static void read_currents(wiring *self)
{
    dwk_load *load = self->qmk->draft->load;
    const dwk_yaml *tune = heeded_setting(self, "CURRENT_TUNE", "CONSTANT_CURRENT_STEP");
    self->currents = dwk_alloc(load, LINES, sizeof *self->currents);
    self->is_even = true;
    for (size_t line = 0; line < (size_t)self->lines; line++) {
        int step = UINT8_MAX;
        if (tune && (tune->kind == DWK_YAML_SCALAR || line < tune->count)) {
            step = dwk_qmk_number(self->qmk, tune->count ? tune->items[line] : tune, 0, UINT8_MAX, step);
        } else if (tune) {
            step = 0; /* as C fills a short initializer */
        }
        self->currents[line] = dwk_format(load, "%gmA", step == 0 ? 0 : step < 4 ? 0.47 : step * STEP_MA);
        self->is_even &= strcmp(self->currents[0], self->currents[line]) == 0;
    }
}

static const dwk_yaml *address_of(const wiring *self, int driver)
{
    dwk_load *load = self->qmk->draft->load;
    const dwk_yaml *address = setting(self, dwk_format(load, "I2C_ADDRESS_%d", driver + 1),
                                      dwk_format(load, "DRIVER_ADDR_%d", driver + 1));
    return address
               ? address
               : dwk_c_macro_value(&self->qmk->source, dwk_format(load, "LED_DRIVER_ADDR_%d", driver + 1));
}

static int read_address(const wiring *self, const dwk_yaml *address)
{
    static const char *const straps[] = {"_GND", "_SCL", "_SDA", "_VDDIO"};
    const char *last_word = strrchr(address->text, '_');
    for (int i = 0; last_word && i < DRIVERS; i++) {
        if (strcmp(last_word, straps[i]) == 0) {
            return 0x74 + i;
        }
    }
    return dwk_qmk_number(self->qmk, address, 0, UINT8_MAX, 0x74);
}

static void add_chip(wiring *self, size_t half, int driver, dwk_place used_at)
{
    dwk_draft *draft = self->qmk->draft;
    dwk_load *load = draft->load;
    const dwk_yaml *address = address_of(self, driver);
    if (!address && !draft->is_spi) {
        dwk_error(
            load, used_at,
            "this LED is on driver %d, which has no address; define SNLED27351_I2C_ADDRESS_%d in config.h",
            driver, driver + 1);
        return;
    }
    const char *bus = !self->left_count ? "main" : half ? "right" : "left";
    dwk_draft_chip chip = {.place = address ? address->place : used_at,
                           .name = dwk_format(load, "%s%d", self->left_count ? bus : "u", driver + 1),
                           .type = "ckled2001",
                           .bus = bus};
    if (draft->is_spi || !address) {
        dwk_draft_set(draft, &chip, "select", dwk_format(load, "%d", driver));
    } else {
        dwk_draft_set(draft, &chip, "address",
                      dwk_format(load, "0x%02X", (unsigned)read_address(self, address)));
    }
    dwk_draft_set(draft, &chip, "lines", dwk_format(load, "%d", self->lines));
    if (self->is_even) {
        dwk_draft_set(draft, &chip, "current", self->currents[0]);
    } else {
        chip.line_currents = self->currents;
        chip.line_count = (size_t)self->lines;
    }
    if (setting(self, "SDB_PIN", "LED_DRIVER_SHUTDOWN_PIN")) {
        dwk_draft_set(draft, &chip, "enable", "sdb");
    }
    self->chips[half][driver] = dwk_draft_add_chip(draft, chip);
}

/* CB3_CA1, C_1 and 0x20 are all SW3-CS1. */
static const char *read_dot(const wiring *self, const dwk_yaml *node)
{
    dwk_load *load = self->qmk->draft->load;
    const char *text = node->text;
    char *end = NULL;
    long line = 0, source = 0;
    if (isdigit((unsigned char)*text)) {
        const long address = strtol(text, &end, 10);
        line = address / SOURCES + 1;
        source = address % SOURCES + 1;
    } else if (*text && text[1] == '_') {
        line = *text - 'A' + 1;
        source = strtol(text + 2, &end, 10);
    } else if (strncmp(text, "CB", 2) == 0) {
        line = strtol(text + 2, &end, 10);
        source = strncmp(end, "_CA", 3) == 0 ? strtol(end + 3, &end, 10) : 0;
    }
    if (!end || *end || line < 1 || line > LINES || source < 1 || source > SOURCES) {
        dwk_error(load, node->place, "'%s' is no dot of this chip; write CB1_CA1 to CB12_CA16", text);
    } else if (line > self->lines) {
        dwk_warn(load, node->place,
                 "%s is on scan line %ld, but PHASE_CHANNEL scans only %d, so it never lights and is left "
                 "unwired; correct one of the two",
                 text, line, self->lines);
        return NULL;
    }
    return dwk_format(load, "SW%ld-CS%ld", line, source);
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
    dwk_draft *draft = self->qmk->draft;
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

void dwk_qmk_wire(dwk_qmk *qmk, const dwk_yaml *table)
{
    dwk_draft *draft = qmk->draft;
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
    wiring self = {.qmk = qmk};
    self.lines = read_lines(&self);
    self.left_count = read_left_count(&self);
    read_currents(&self);
    draft->is_spi = setting(&self, "SELECT_PINS", "DRIVER_CS_PINS") != NULL;
    draft->speed_hz = draft->is_spi
                          ? 4000000
                          : (uint32_t)dwk_qmk_number(qmk, dwk_c_macro_value(&qmk->source, "I2C1_CLOCK_SPEED"),
                                                     1000, 5000000, (int)draft->speed_hz);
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
