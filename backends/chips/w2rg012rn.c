/* W2RG012RN: up to 128 dots on an exponential scale, write-only, with currents set by resistors.
 * A cell is a dot's 8-bit gradation, whatever the word length on the wire. */
#include "backends/setup.h"

enum {
    POWER_SAVING = 0x78,
    ALL_DOTS = 0x7F
};

enum {
    DEVICE_ID = 0x20,
    EVERY_DEVICE = 0x0F,
    SHORT_WORDS = 0x80
};

/* The fields of `config`. */
enum {
    DEVICE,
    FORMAT,
    WORD_SHIFT, /* the low bits of a gradation that a word lacks */
    PAIR_SHIFT  /* 1 where two dots share an address */
};

enum {
    SP_D8,
    SP_D7,
    CE_D8,
    I2C
};

#define FULL_TICKS 4032U /* gradation 255, of 4096 */

static void address(const dwk_chip *chip, dwk_access *access)
{
    if (!chip->is_spi && access->is_broadcast) {
        access->address = DEVICE_ID | EVERY_DEVICE;
    }
}

/* SP-D8 puts a 0 before each byte, nine 1s before all, and 1s after. It works in place, from the end. */
static void add_separators(uint8_t *wire, uint32_t count, uint32_t size)
{
    for (uint32_t i = count; i < size; i++) {
        wire[i] = UINT8_MAX;
    }
    for (uint32_t i = count; i-- != 0;) {
        const uint32_t bit = 9 + 9 * i;
        const uint32_t zeros = (~(uint32_t)wire[i] & 0x1FFU) | 0x100U;
        wire[i] = UINT8_MAX;
        wire[bit / 8] &= (uint8_t) ~(zeros >> (1 + bit % 8));
        wire[bit / 8 + 1] &= (uint8_t) ~(zeros << (7 - bit % 8));
    }
}

/* A `reg` below 100h is one of the two special registers; 100h + n is dot n. */
static uint32_t encode(const dwk_chip *chip, const dwk_access *access, const uint8_t *cells, uint32_t count,
                       uint8_t *wire)
{
    const uint32_t format = chip->config[FORMAT];
    const bool is_dot = access->reg > UINT8_MAX;
    const bool is_packed = is_dot && chip->config[WORD_SHIFT] == 4;
    const uint32_t plain_size = (format == I2C     ? 1
                                 : format == SP_D7 ? 4
                                                   : 2) +
                                (is_packed ? count / 2 : count);
    const uint32_t size = format == SP_D8 ? (9 + 9 * plain_size + 1 + 7) / 8 : plain_size;
    if (wire == NULL) {
        return size;
    }
    const uint32_t device = DEVICE_ID | (access->is_broadcast ? EVERY_DEVICE : chip->config[DEVICE]);
    uint8_t *next = wire;
    if (format == SP_D7) {
        *next++ = UINT8_MAX;
        *next++ = (uint8_t)device;
        wire[size - 1] = UINT8_MAX;
    } else if (format != I2C) {
        *next++ = (uint8_t)(device << 1);
    }
    *next++ = (uint8_t)((access->reg & 0xFFU) >> (is_dot && chip->config[PAIR_SHIFT]) |
                        (is_packed ? SHORT_WORDS : 0));
    if (is_packed) {
        for (uint32_t i = 0; i + 1 < count; i += 2) {
            *next++ = (uint8_t)((cells[i] & 0xF0) | cells[i + 1] >> 4);
        }
    } else {
        for (uint32_t i = 0; i < count; i++) {
            *next++ = (uint8_t)(cells[i] >> (format == SP_D7 && access->reg != POWER_SAVING));
        }
    }
    if (format == SP_D8) {
        add_separators(wire, plain_size, size);
    }
    return size;
}

static uint32_t ticks(uint32_t gradation)
{
    return gradation < 32 ? gradation : (32 + (gradation & 31)) << ((gradation >> 5) - 1);
}

/* A short word stands for the gradation with all its missing bits set, but 0 is off. */
static uint32_t widen(uint32_t word, uint32_t shift)
{
    return word == 0 ? 0 : ((word + 1) << shift) - 1;
}

static void map(const dwk_chip *chip, const uint16_t *levels, uint8_t *cells)
{
    const uint32_t shift = chip->config[WORD_SHIFT];
    for (uint32_t dot = 0; dot < chip->dot_count; dot++) {
        /* Both sides are in ticks times 65535. */
        const uint32_t wanted = levels[dot] * FULL_TICKS;
        uint32_t word = 0;
        for (uint32_t bit = 128U >> shift; bit != 0; bit >>= 1) {
            const uint32_t above = ticks(widen(word | bit, shift));
            const uint32_t below = ticks(widen((word | bit) - 1, shift));
            word |= 2 * wanted >= (above + below) * UINT16_MAX ? bit : 0;
        }
        cells[dot] = (uint8_t)widen(word, shift);
    }
}

static uint32_t level(const dwk_chip *chip, const uint8_t *cells, uint32_t dot)
{
    (void)chip;
    return ticks(cells[dot]) * ((UINT32_C(65535) << 16) / FULL_TICKS + 1) >> 16;
}

static bool fits(const dwk_chip *chip)
{
    return chip->cell_count == chip->dot_count && chip->config[FORMAT] <= I2C &&
           chip->config[WORD_SHIFT] <= 4;
}

const dwk_driver dwk_driver_w2rg012rn = {.id = DWK_DRIVER_ID('w', '2', 'r', 'g'),
                                         .address = address,
                                         .encode = encode,
                                         .map = map,
                                         .level = level,
                                         .fits = fits};

enum {
    MATRIX,
    WORD,
    PROTOCOL,
    SAVING_CURRENT,
    SAVING_DUTY,
    DRIVE,
    OPTION_COUNT
};

#define MATRIX_16X8 3U
#define MOST_OUTPUTS 24U

static const char *const matrices[] = {"24x1", "24x2", "24x4", "16x8", NULL};
static const char *const words[] = {"8", "4", NULL};
static const char *const protocols[] = {"sp-d8", "sp-d7", "ce-d8", NULL};
static const char *const drives[] = {"current", "voltage", NULL};
static const char *const shares[] = {"100%", "75%", "50%", "25%", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"matrix", matrices, 0, "Outputs x lines, as the DIV pin is strapped"},
    {"word", words, 0, "Bits a dot; sp-d7 always has 7"},
    {"protocol", protocols, CE_D8, "On SPI: the format, as the COM pin is strapped"},
    {"saving_current", shares, 0, "Power saving: the share of the resistors' current"},
    {"saving_duty", shares, 0, "Power saving: the share of each duty"},
    {"drive", drives, 0,
     "What sets the currents: the three REXT resistors, or one in series with each output"},
};

static uint32_t output_count(const uint8_t *chosen)
{
    return chosen[MATRIX] == MATRIX_16X8 ? 16 : MOST_OUTPUTS;
}

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type;
    const uint32_t line = dot / output_count(chosen);
    const uint32_t output = dot % output_count(chosen);
    dwk_name_dot(name, "S#-OUT#&", (const uint32_t[]){line, output / 3, output % 3});
    return line < 1U << chosen[MATRIX] ? line + 1 : 0;
}

/* Three resistors set the currents: one for all the R outputs, one for G, one for B. With constant-voltage
 * drive each output has its own. */
static void take_currents(dwk_setup *setup)
{
    uint32_t resistor_na[MOST_OUTPUTS] = {0};
    const uint32_t resistors = setup->has_series_resistors ? MOST_OUTPUTS : 3;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        uint32_t *set_na = &resistor_na[dot % output_count(setup->options) % resistors];
        const uint32_t wanted_na = setup->wanted_na[dot];
        if (wanted_na != 0 && *set_na != 0 && *set_na != wanted_na) {
            setup->problem =
                setup->has_series_resistors
                    ? "an output has one resistor, but its LEDs ask for different currents; give 'current' "
                      "as a list, one for each output"
                    : "one resistor sets the current of all R outputs (and one of G, one of B), but "
                      "LEDs with different currents share one; wire each colour to its own outputs, "
                      "give one 'current', or use 'drive: voltage'";
        }
        *set_na = wanted_na != 0 ? wanted_na : *set_na;
        setup->peak_na[dot] = wanted_na;
    }
}

static void set_up(dwk_setup *setup)
{
    const uint8_t *chosen = setup->options;
    dwk_chip *chip = &setup->chip;
    const uint8_t format = chip->is_spi ? chosen[PROTOCOL] : I2C;
    const bool is_4_bit = chosen[WORD] == 1;
    if (format == SP_D7 && is_4_bit) {
        setup->problem = "sp-d7 has 7-bit words only; remove 'word', or use another protocol";
    }
    setup->lines = (uint8_t)(1U << chosen[MATRIX]);
    chip->dot_count = chip->cell_count = (uint16_t)(output_count(chosen) * setup->lines);
    chip->address = chip->is_spi ? chip->address : DEVICE_ID | setup->address;
    chip->config[DEVICE] = setup->address;
    chip->config[FORMAT] = format;
    chip->config[WORD_SHIFT] = format == SP_D7 ? 1 : is_4_bit ? 4 : 0;
    chip->config[PAIR_SHIFT] = chosen[MATRIX] == MATRIX_16X8;
    setup->registers = (dwk_registers){.banks = {{0x100, 0, chip->cell_count, false}},
                                       .fill = ALL_DOTS,
                                       .is_cell_a_dot = true,
                                       .starts_even = chosen[MATRIX] == MATRIX_16X8,
                                       .is_paired = is_4_bit,
                                       .can_broadcast = true};
    setup->full_duty = FULL_TICKS * (4U - chosen[SAVING_CURRENT]) * (4U - chosen[SAVING_DUTY]);
    setup->has_series_resistors = chosen[DRIVE] != 0;
    if (setup->has_series_resistors && chosen[SAVING_CURRENT] != 0) {
        setup->problem = "series resistors set the currents, which the chip cannot scale; use 'saving_duty'";
    }
    take_currents(setup);

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, ALL_DOTS, 0, 1);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_saving(setup, POWER_SAVING, (uint8_t)(chosen[SAVING_CURRENT] << 2 | chosen[SAVING_DUTY]));

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, ALL_DOTS, 0, 1);
}

const dwk_chip_type dwk_type_w2rg012rn = {
    .name = "w2rg012rn",
    .help = "24 x 4 or 16 x 8 dots, 256 exponential steps, 15 on a bus; I2C or SPI",
    .driver = &dwk_driver_w2rg012rn,
    .i2c_hz = 5000000,
    .spi_hz = 5000000,
    .max_ua = 80000,
    .last_address = 14,
    .lines = 8,
    .has_address_on_spi = true,
    .reset_us = 100,
    .reboot_us = 1000,
    .options = options,
    .option_count = OPTION_COUNT,
    .dot = name_dot,
    .set_up = set_up,
    .min_ua = 10000,
    .max_mw = 1160, /* on the least copper of the datasheet's three boards */
    .broadcast_address = DEVICE_ID | EVERY_DEVICE,
    .has_current_per_output = true,
    .has_spi_pins_on_i2c = true,
};
