/* A QMK keyboard's defines for its chips, in the present spelling and the older ones. */
#include "assets/import/qmk_chips.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SNLED_LINES 12
#define SNLED_STEP_MA 0.157
#define SNLED_SPI_HZ 4000000

static const char *const pulls[] = {"_0_OHM",  "_0K5_OHM", "_1K_OHM",  "_2K_OHM",
                                    "_4K_OHM", "_8K_OHM",  "_16K_OHM", "_32K_OHM"};
static const char *const pull_downs_3743a[] = {"_0_OHM",         "_0K5_OHM_SW_OFF", "_1K_OHM_SW_OFF",
                                               "_2K_OHM_SW_OFF", "_1K_OHM",         "_2K_OHM",
                                               "_4K_OHM",        "_8K_OHM"};
static const char *const pull_ups_3743a[] = {"_0_OHM",  "_0K5_OHM_CS_OFF", "_1K_OHM_CS_OFF", "_2K_OHM_CS_OFF",
                                             "_1K_OHM", "_2K_OHM",         "_4K_OHM",        "_8K_OHM"};
static const char *const syncs[] = {"_NONE", "_MASTER", "_SLAVE"};
static const char *const frequencies_3733[] = {"_8K4_HZ", "_4K2_HZ", "_26K7_HZ", "_2K1_HZ", "_1K05_HZ"};
static const char *const frequencies_3741[] = {"_29K_HZ", "_3K6_HZ", "_1K8_HZ", "_900_HZ"};

static const dwk_qmk_option options_3733[] = {
    {"SW_PULLUP", "pull_up", pulls, "01234567", 0},
    {"CS_PULLDOWN", "pull_down", pulls, "01234567", 0},
    {"SYNC_", "sync", syncs, "012", 0},
    {"PWM_FREQUENCY", "pwm_frequency", frequencies_3733, "01234", 0},
    {0}};
static const dwk_qmk_option options_3741[] = {{"SW_PULLUP", "pull_up", pulls, "01234567", 7},
                                              {"CS_PULLDOWN", "pull_down", pulls, "01234567", 7},
                                              {"PWM_FREQUENCY", "pwm_frequency", frequencies_3741, "037B", 0},
                                              {0}};
static const dwk_qmk_option options_3743a[] = {{"SW_PULLDOWN", "pull_down", pull_downs_3743a, "01234567", 3},
                                               {"CS_PULLUP", "pull_up", pull_ups_3743a, "01234567", 3},
                                               {"SYNC_", "sync", syncs, "032", 0},
                                               {0}};

static const dwk_qmk_chip chips[] = {
    {"snled27351", "g_ckled2001_leds", "SDB_PIN", NULL, NULL, 0, NULL},
    {"is31fl3731", "g_is31_leds", "SDB_PIN", NULL, NULL, 0, NULL},
    {"is31fl3733", "g_is31_leds", "SDB_PIN", "GLOBAL_CURRENT", NULL, 255, options_3733},
    {"is31fl3736", "g_is31_leds", "SDB_PIN", "GLOBAL_CURRENT", NULL, 255, options_3733},
    {"is31fl3737", "g_is31_leds", "SDB_PIN", "GLOBAL_CURRENT", NULL, 255, options_3733},
    {"is31fl3741", "g_is31_leds", "SDB_PIN", "GLOBAL_CURRENT", NULL, 255, options_3741},
    {"is31fl3743a", "g_is31_leds", "SDB_PIN", "GLOBAL_CURRENT", NULL, 255, options_3743a},
    {"aw20216s", "g_aw_leds", "EN_PIN", "GLOBAL_CURRENT_MAX", "SCALING_MAX", 150, NULL},
};

const dwk_qmk_chip *dwk_qmk_chip_find(const char *driver)
{
    for (const dwk_qmk_chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        if (strncasecmp(driver, chip->driver, strlen(chip->driver)) == 0) {
            return chip;
        }
    }
    return strncasecmp(driver, "ckled2001", 9) == 0 ? chips : NULL;
}

static bool is_snled(const dwk_qmk_setup *self)
{
    return self->spelling == chips;
}

static const char *macro_name(const dwk_qmk_setup *self, const char *name)
{
    char *macro = dwk_format(self->qmk->draft->load, "%s_%s", self->spelling->driver, name);
    for (char *letter = macro; *letter; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    return macro;
}

/* The value of the chip's define `name`, or else of `oldest`, which may be NULL. */
static const dwk_yaml *setting(const dwk_qmk_setup *self, const char *name, const char *oldest)
{
    dwk_c_source *source = &self->qmk->source;
    const dwk_yaml *value = dwk_c_macro_value(source, macro_name(self, name));
    if (!value && is_snled(self)) {
        value = dwk_c_macro_value(source, dwk_format(source->load, "CKLED2001_%s", name));
    }
    return value || !oldest ? value : dwk_c_macro_value(source, oldest);
}

/* The same for a setting that has a default, so that a keyboard builds with a name that its driver ignores.
 */
static const dwk_yaml *heeded_setting(const dwk_qmk_setup *self, const char *name, const char *oldest)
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
static int read_snled_lines(const dwk_qmk_setup *self)
{
    const dwk_yaml *phase = heeded_setting(self, "PHASE_CHANNEL", "PHASE_CHANNEL");
    const char *word = phase ? strstr(phase->text, "PHASE_") : NULL;
    const long lines = word ? strtol(word + strlen("PHASE_"), NULL, 10) : 0;
    return lines >= 1 && lines <= SNLED_LINES
               ? (int)lines
               : SNLED_LINES - dwk_qmk_number(self->qmk, phase, 0, SNLED_LINES - 1, 0);
}

static void read_snled_currents(dwk_qmk_setup *self)
{
    dwk_load *load = self->qmk->draft->load;
    const dwk_yaml *tune = heeded_setting(self, "CURRENT_TUNE", "CONSTANT_CURRENT_STEP");
    const char **currents = dwk_alloc(load, SNLED_LINES, sizeof *currents);
    bool is_even = true;
    for (size_t line = 0; line < (size_t)self->lines; line++) {
        int step = UINT8_MAX;
        if (tune && (tune->kind == DWK_YAML_SCALAR || line < tune->count)) {
            step = dwk_qmk_number(self->qmk, tune->count ? tune->items[line] : tune, 0, UINT8_MAX, step);
        } else if (tune) {
            step = 0; /* as C fills a short initializer */
        }
        currents[line] = dwk_format(load, "%gmA", step == 0 ? 0 : step < 4 ? 0.47 : step * SNLED_STEP_MA);
        is_even &= strcmp(currents[0], currents[line]) == 0;
    }
    self->current = is_even ? currents[0] : NULL;
    self->line_currents = is_even ? NULL : currents;
}

/* The top half of the configuration register: the AW20216S's lines less one, or those that an ISSI chip
 * skips. */
static int read_lines(const dwk_qmk_setup *self)
{
    const int most = self->type->lines;
    const int code = dwk_qmk_number(self->qmk, setting(self, "CONFIGURATION", NULL), 0, UINT8_MAX, -16) / 16;
    return code < 0 || code >= most ? most : self->is_spi ? code + 1 : most - code;
}

/* No file has the resistor, so it is a share of the most; rounded up, so that it gives the register's value.
 */
static const char *read_current(const dwk_qmk_setup *self)
{
    const dwk_import_draft *draft = self->qmk->draft;
    const char *const names[] = {self->spelling->current, self->spelling->scale};
    double share = 1;
    bool is_given = false;
    for (size_t i = 0; i < DWK_COUNT(names) && names[i]; i++) {
        const dwk_yaml *value = setting(self, names[i], NULL);
        is_given |= value != NULL;
        share *= dwk_qmk_number(self->qmk, value, 0, UINT8_MAX, self->spelling->usual_current) / 255.0;
    }
    if (!is_given && draft->request->current_ma > 0) {
        return dwk_format(draft->load, "%gmA", draft->request->current_ma);
    }
    return names[0] ? dwk_format(draft->load, "%g%%", fmin(100, floor(share * 1e4 + 1) / 100)) : NULL;
}

dwk_qmk_setup dwk_qmk_read_setup(dwk_qmk *qmk, const dwk_qmk_chip *spelling)
{
    dwk_qmk_setup self = {.qmk = qmk, .spelling = spelling, .type = dwk_chip_type_find(spelling->driver)};
    if (is_snled(&self)) {
        self.is_spi = setting(&self, "SELECT_PINS", "DRIVER_CS_PINS") != NULL;
        self.lines = read_snled_lines(&self);
        read_snled_currents(&self);
    } else {
        self.is_spi = self.type->i2c_hz == 0;
        self.lines = read_lines(&self);
        self.current = read_current(&self);
    }
    qmk->draft->speed_hz =
        !self.is_spi ? dwk_qmk_i2c_hz(qmk)
        : is_snled(&self)
            ? SNLED_SPI_HZ
            : dwk_qmk_spi_hz(qmk, dwk_qmk_number(qmk, setting(&self, "SPI_DIVISOR", NULL), 2, 256, 4));
    return self;
}

static const dwk_yaml *address_of(const dwk_qmk_setup *self, int driver)
{
    dwk_load *load = self->qmk->draft->load;
    const dwk_yaml *address = setting(self, dwk_format(load, "I2C_ADDRESS_%d", driver + 1),
                                      dwk_format(load, "DRIVER_ADDR_%d", driver + 1));
    return address
               ? address
               : dwk_c_macro_value(&self->qmk->source, dwk_format(load, "LED_DRIVER_ADDR_%d", driver + 1));
}

/* ..._ADDRESS_GND_VCC names what each address pin is tied to, the higher pin first. */
static int read_address(const dwk_qmk_setup *self, const dwk_yaml *address)
{
    static const char *const straps[] = {"_GND", "_SCL", "_SDA", "_VCC", "_VDDIO"};
    const char *rest = strstr(address->text, "_ADDR");
    rest = rest ? strchr(rest + 1, '_') : NULL;
    uint32_t number = 0, pins = 0;
    for (uint32_t i = 0; rest && pins < 2 && i < DWK_COUNT(straps);) {
        const size_t length = strlen(straps[i]);
        if (strncmp(rest, straps[i], length) != 0) {
            i++;
            continue;
        }
        number = 4 * number + (i < 3 ? i : 3);
        pins++;
        rest += length;
        i = 0;
    }
    return pins != 0 && !*rest
               ? (int)(self->type->first_address + number * dwk_chip_address_stride(self->type))
               : dwk_qmk_number(self->qmk, address, 0, UINT8_MAX, self->type->first_address);
}

static bool is_spelled(const dwk_qmk_option *option, size_t word, const char *text)
{
    const size_t length = strlen(text), ending = strlen(option->endings[word]);
    if (isdigit((unsigned char)*text)) {
        return strtol(text, NULL, 10) == strtol((const char[]){option->codes[word], '\0'}, NULL, 16);
    }
    return length > ending && strcmp(text + length - ending, option->endings[word]) == 0;
}

static void set_option(const dwk_qmk_setup *self, const dwk_qmk_option *option, int driver,
                       dwk_import_draft_chip *chip)
{
    dwk_import_draft *draft = self->qmk->draft;
    const bool is_numbered = option->macro[strlen(option->macro) - 1] == '_';
    const char *name =
        is_numbered ? dwk_format(draft->load, "%s%d", option->macro, driver + 1) : option->macro;
    const dwk_yaml *value = setting(self, name, NULL);
    size_t word = value ? 0 : option->preset;
    while (value && option->codes[word] && !is_spelled(option, word, value->text)) {
        word++;
    }
    const dwk_chip_option *own = self->type->options, *end = own + self->type->option_count;
    while (own != end && strcmp(own->key, option->key) != 0) {
        own++;
    }
    if (value && (!option->codes[word] || (own == end && word != option->preset))) {
        dwk_warn(draft->load, value->place,
                 "Dotwick has no such value of %s for the %s, so the board gets the default; see the chip's "
                 "page in the manual",
                 macro_name(self, name), self->type->name);
    } else if (own != end && word != own->preset) {
        dwk_import_draft_set(draft, chip, own->key, own->words[word]);
    }
}

bool dwk_qmk_set_chip(const dwk_qmk_setup *self, int driver, dwk_import_draft_chip *chip)
{
    dwk_import_draft *draft = self->qmk->draft;
    dwk_load *load = draft->load;
    const dwk_yaml *address = address_of(self, driver);
    if (self->is_spi) {
        dwk_import_draft_set(draft, chip, "select", dwk_format(load, "%d", driver));
    } else if (address) {
        dwk_import_draft_set(draft, chip, "address",
                             dwk_format(load, "0x%02X", (unsigned)read_address(self, address)));
    } else {
        dwk_error(load, chip->place,
                  "this LED is on driver %d, which has no address; define %s_%d in config.h", driver,
                  macro_name(self, "I2C_ADDRESS"), driver + 1);
        return false;
    }
    chip->place = address ? address->place : chip->place;
    chip->type = self->type->name;
    chip->bus_type = self->is_spi ? DWK_IMPORT_SPI : DWK_IMPORT_I2C;
    dwk_import_draft_set(draft, chip, "lines", dwk_format(load, "%d", self->lines));
    if (self->current) {
        dwk_import_draft_set(draft, chip, "current", self->current);
    }
    chip->line_currents = self->line_currents;
    chip->line_count = self->line_currents ? (size_t)self->lines : 0;
    if (setting(self, self->spelling->enable_pin, "LED_DRIVER_SHUTDOWN_PIN")) {
        dwk_import_draft_set(draft, chip, "enable", "sdb");
    }
    for (const dwk_qmk_option *option = self->spelling->options; option && option->macro; option++) {
        set_option(self, option, driver, chip);
    }
    return true;
}
