/* AN32181B: 12 x 12 dots, each off or on one of seven shared PWM drivers or the constant current. */
#include "backends/palette.h"

#include <dotwick/chip.h>

enum {
    RST = 0x00,
    CLKCTL = 0x03,
    MTXON = 0x04,
    MTXON1 = 0x06,
    INTREG = 0x1A,
    DETECT = 0x1C,
    LEDON = 0x1D,
    PWM1CTL = 0x1E,
    LED0 = 0x25,
    LEDSEL1 = 0x2D,
    SCANSET = 0x7E
};

enum {
    RESET_ALL = 0x07,
    ZPDEN = 0x08,
    ON = 0x01,
    TSTEND = 0x08,
    INTREG_UNUSED = 0xF0, /* they read 0, which an absent chip on SPI may not */
    ALL_DRIVERS = 0x7F,
    PWMEN = 0x40,
    DT_MASK = 0x3F,
    BRT_MASK = 0x0F,
    SEL_MASK = 0x07,
    SEL_DETECT = 0x04,
    READ_OR_INCREMENT = 0x80 /* of the register byte: on SPI, and on I2C */
};

#define SIDE 12U
#define DOTS (SIDE * SIDE)

/* The cells: the dots' on bits, then all from PWM1CTL to LEDSEL72. */
enum {
    ON_CELLS = DOTS / 8,
    DUTY_CELL = ON_CELLS - 1, /* plus the driver, 1 to 7 */
    BRT_CELL = ON_CELLS + LED0 - PWM1CTL,
    SEL_CELL = ON_CELLS + LEDSEL1 - PWM1CTL,
    CELLS = SEL_CELL + DOTS / 2
};

#define IS_BURST 0   /* in `config` */
#define TEST_IMAX 5U /* 10 mA, as the datasheet advises */
#define TEST_US 25000U

static void address(const dwk_chip *chip, dwk_access *access)
{
    const bool is_marked = chip->is_spi ? access->is_read : chip->config[IS_BURST] && !access->is_read;
    access->header = access->reg | (is_marked ? READ_OR_INCREMENT : 0U);
    access->header_size = 1;
}

static uint8_t slot_of(const uint8_t *cells, uint32_t dot)
{
    if ((cells[dot / 8] >> dot % 8 & 1) == 0) {
        return DWK_SLOT_OFF;
    }
    return cells[SEL_CELL + dot / 2] >> dot % 2 * 4 & SEL_MASK;
}

static dwk_shade shade_of(const uint8_t *cells, uint32_t slot)
{
    return (dwk_shade){.duty = slot == 0 ? 64 : cells[DUTY_CELL + slot] & DT_MASK,
                       .share = (uint8_t)((cells[BRT_CELL + slot] & BRT_MASK) + 1)};
}

static void map(const dwk_chip *chip, const uint16_t *levels, uint8_t *cells)
{
    (void)chip;
    dwk_palette palette;
    for (uint32_t slot = 0; slot < DWK_PALETTE_SIZE; slot++) {
        palette.shades[slot] = shade_of(cells, slot);
    }
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        palette.slots[dot] = slot_of(cells, dot);
    }
    dwk_palette_follow(&palette, levels);

    /* What no lit dot uses stays as it is, and so costs nothing. */
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        const uint32_t slot = palette.slots[dot];
        cells[dot / 8] &= (uint8_t) ~(1U << dot % 8);
        if (slot == DWK_SLOT_OFF) {
            continue;
        }
        uint8_t *select = &cells[SEL_CELL + dot / 2];
        cells[dot / 8] |= (uint8_t)(1U << dot % 8);
        *select = (uint8_t)((*select & ~((uint32_t)SEL_MASK << dot % 2 * 4)) | slot << dot % 2 * 4);
        cells[BRT_CELL + slot] = (uint8_t)(palette.shades[slot].share - 1);
        if (slot != 0) {
            cells[DUTY_CELL + slot] = PWMEN | palette.shades[slot].duty;
        }
    }
}

static uint32_t level(const dwk_chip *chip, const uint8_t *cells, uint32_t dot)
{
    (void)chip;
    const uint32_t slot = slot_of(cells, dot);
    if (slot == DWK_SLOT_OFF) {
        return 0;
    }
    const dwk_shade shade = shade_of(cells, slot);
    const uint32_t product = 64U * shade.duty * shade.share;
    return product > UINT16_MAX ? UINT16_MAX : product;
}

static bool fits(const dwk_chip *chip)
{
    return chip->dot_count == DOTS && chip->cell_count == CELLS;
}

const dwk_driver dwk_driver_an32181b = {
    .id = DWK_DRIVER_ID('a', 'n', '8', '1'), .address = address, .map = map, .level = level, .fits = fits};

enum {
    BURST,
    DEGHOST,
    CLOCK,
    OPTION_COUNT
};

static const char *const flag[] = {"false", "true", NULL};
static const char *const clocks[] = {"internal", "external", "output", NULL}; /* EXTCLK, CLKOUT */

static const dwk_chip_option options[OPTION_COUNT] = {
    {"burst", flag, 0, "On I2C: writes several registers at once, in a way that the datasheet leaves open"},
    {"deghost", flag, 1, "Discharges the pins between scan lines, against ghosting"},
    {"clock", clocks, 0, "The chip's clock: its own, taken from CLKIO, or its own and given out on CLKIO"},
};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "@#", (const uint32_t[]){dot / SIDE, dot % SIDE + 1});
    return dot < DOTS ? dot % SIDE + 1 : 0;
}

/* One IMAX serves all dots: 2 to 30 mA in steps of 2, or with its top bit 4 to 60 mA in steps of 4. */
static uint32_t choose_imax(dwk_setup *setup)
{
    uint32_t lowest_ma = 60;
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        if (setup->wanted_na[dot] != 0 && setup->wanted_na[dot] / 1000000 < lowest_ma) {
            lowest_ma = setup->wanted_na[dot] / 1000000;
        }
    }
    const uint32_t step_ma = lowest_ma < 32 ? 2 : 4;
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        setup->peak_na[dot] = lowest_ma / step_ma * step_ma * 1000000;
    }
    return lowest_ma / step_ma | (step_ma == 4 ? 0x10 : 0);
}

static void diagnose(dwk_setup *setup, uint32_t imax)
{
    uint8_t selects[DOTS / 2] = {0};
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        selects[dot / 2] |= (uint8_t)((setup->wanted_na[dot] != 0 ? SEL_DETECT : 0) << dot % 2 * 4);
    }
    setup->has_blind_spots = true;
    dwk_setup_fill(setup, MTXON, 0, 1);
    dwk_setup_fill(setup, CLKCTL,
                   (uint8_t)((imax < TEST_IMAX ? imax : TEST_IMAX) << 3 | setup->options[CLOCK]), 1);
    dwk_setup_write(setup, LEDSEL1, selects, sizeof selects);
    dwk_setup_fill(setup, INTREG, 0, 1);
    dwk_setup_fill(setup, DETECT, ON, 1);
    dwk_setup_wait(setup, TEST_US);
    dwk_setup_expect(setup, INTREG, INTREG_UNUSED | TSTEND, TSTEND);
    dwk_setup_read_faults(setup, false, LEDSEL1, 1, 4, 0);
    dwk_setup_read_faults(setup, true, LEDSEL1, 1, 4, 1);
    dwk_setup_fill(setup, DETECT, 0, 1);
}

static void set_up(dwk_setup *setup)
{
    const uint8_t *chosen = setup->options;
    if (chosen[BURST] && setup->chip.is_spi) {
        setup->problem = "the an32181b has no burst on SPI; remove 'burst'";
    }
    setup->chip.dot_count = DOTS;
    setup->chip.cell_count = CELLS;
    setup->chip.config[IS_BURST] = chosen[BURST];

    /* A driver's level is a product of two registers, so with single writes the falling one goes first.
     * A dot is switched on only when its driver is ready. */
    setup->registers =
        (dwk_registers){.banks = {{PWM1CTL, ON_CELLS, chosen[BURST] ? 0 : SEL_CELL - ON_CELLS, true},
                                  {PWM1CTL, ON_CELLS, CELLS - ON_CELLS, false},
                                  {MTXON1, 0, ON_CELLS, false}},
                        .is_single = !chosen[BURST]};
    const uint32_t imax = choose_imax(setup);
    const uint8_t clkctl = (uint8_t)(imax << 3 | chosen[CLOCK]);
    const uint8_t running = (chosen[DEGHOST] ? ZPDEN : 0) | ON;

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, RST, RESET_ALL, 1);

    /* A reset may come unnoticed between any two writes, and brings 30 mA. With IMAX written on both sides
     * of the switching on, it leaves the chip either off or set right. */
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, CLKCTL, clkctl, 1);
    dwk_setup_fill(setup, MTXON, running, 1);
    dwk_setup_fill(setup, CLKCTL, clkctl, 1);
    dwk_setup_fill(setup, SCANSET, (uint8_t)(setup->lines - 1), 1);
    dwk_setup_fill(setup, LEDON, ALL_DRIVERS, 1);

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, MTXON, UINT8_MAX, running);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, MTXON, 0, 1);

    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    diagnose(setup, imax);
}

const dwk_chip_type dwk_type_an32181b = {
    .name = "an32181b",
    .help = "12 x 12 dots, eight levels a frame, one current; I2C or SPI",
    .driver = &dwk_driver_an32181b,
    .i2c_hz = 1000000,
    .spi_hz = 3000000,
    .max_ua = 60000,
    .first_address = 0x54,
    .last_address = 0x57,
    .lines = SIDE,
    .is_select_high = true,
    .reset_us = 1000,
    .reboot_us = 5000,
    .power_us = 5000,
    .options = options,
    .option_count = OPTION_COUNT,
    .dot = name_dot,
    .set_up = set_up,
};
