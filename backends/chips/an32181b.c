/* AN32181B: 12 x 12 dots, each off or on one of seven shared PWM drivers or the constant current. */
#include "backends/chips/an32181b.h"

#include "backends/chips/an32181b_shades.h"
#include "backends/light/lightness.h"

#define TEST_IMAX 5U /* 10 mA, as the datasheet advises */
#define TEST_US 25000U
#define LEAST_SPI_RATE 20U

const dwk_panasonic dwk_an32181b_model = {SIDE, DUTY_STEPS, 1024 + 4,
                                          8192, 0xC03,      {8, 7, 6, 5, 4, 4, 3, 3, 2, 2, 1, 1}};

void dwk_an32181b_address(const dwk_chip *chip, dwk_access *access)
{
    const bool is_marked =
        chip->is_spi ? access->is_read : (chip->config[0] & IS_BURST) != 0 && !access->is_read;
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

void dwk_an32181b_light(uint8_t *cells, uint32_t dot, uint32_t slot)
{
    uint8_t *select = &cells[SEL_CELL + dot / 2];
    cells[dot / 8] |= (uint8_t)(1U << dot % 8);
    *select = (uint8_t)((*select & ~((uint32_t)SEL_MASK << dot % 2 * 4)) | slot << dot % 2 * 4);
}

void dwk_an32181b_map(const uint16_t *levels, uint32_t slots, uint8_t *cells)
{
    dwk_shading shading;
    shading.slot_count = (uint16_t)slots;
    shading.brightest = 0;
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        shading.shades[slot] = shade_of(cells, slot);
        /* Without this bit a driver ignores its duty, so it is set before any dot joins. */
        cells[DUTY_CELL + slot] |= slot != 0 && slot < slots ? PWMEN : 0;
    }
    for (uint32_t dot = 0, level = 0, tone = 0; dot < DOTS; dot++) {
        if (levels[dot] != level) {
            level = levels[dot];
            tone = dwk_lightness_of(level) >> 6;
            shading.brightest = tone > shading.brightest ? (uint16_t)tone : shading.brightest;
        }
        const uint32_t slot = slot_of(cells, dot);
        shading.dots[dot] = (uint16_t)(tone << DWK_TONE_SHIFT | (slot < slots ? slot : DWK_SLOT_OFF));
    }
    dwk_shading_follow(&shading);

    /* What no lit dot uses stays as it is, and so costs nothing. */
    for (uint32_t i = 0; i < ON_CELLS; i++) {
        cells[i] = 0;
    }
    uint32_t used = 0;
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        const uint32_t slot = shading.dots[dot] & DWK_SLOT_MASK;
        used |= 1U << slot;
        if (slot != DWK_SLOT_OFF) {
            dwk_an32181b_light(cells, dot, slot);
        }
    }
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        if ((used >> slot & 1) != 0) {
            cells[BRT_CELL + slot] = (uint8_t)(shading.shades[slot].share - 1);
            cells[DUTY_CELL + slot] = slot != 0 ? PWMEN | shading.shades[slot].duty : cells[DUTY_CELL];
        }
    }
}

static void map(const dwk_chip *chip, const uint16_t *levels, uint8_t *cells)
{
    (void)chip;
    dwk_an32181b_map(levels, DWK_SLOTS, cells);
}

uint32_t dwk_an32181b_level(const dwk_chip *chip, const uint8_t *cells, uint32_t dot)
{
    (void)chip;
    return dwk_get_bit(cells, dot) ? dwk_an32181b_lit_level(cells, dot) : 0;
}

uint32_t dwk_an32181b_lit_level(const uint8_t *cells, uint32_t dot)
{
    const uint32_t slot = cells[SEL_CELL + dot / 2] >> dot % 2 * 4 & SEL_MASK;
    const dwk_shade shade = shade_of(cells, slot);
    const bool is_firefly = slot != 0 && (cells[DUTY_CELL + slot] & PWMEN) == 0;
    const uint32_t product = 64U * (is_firefly ? 64 : shade.duty) * shade.share;
    return product > UINT16_MAX ? UINT16_MAX : product;
}

static bool fits(const dwk_chip *chip)
{
    return chip->dot_count == DOTS && chip->cell_count == CELLS;
}

const dwk_driver dwk_driver_an32181b = {.id = DWK_DRIVER_ID('a', 'n', '8', '1'),
                                        .address = dwk_an32181b_address,
                                        .map = map,
                                        .level = dwk_an32181b_level,
                                        .fits = fits};

static const char *const flag[] = {"false", "true", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"burst", flag, 0, "On I2C: writes several registers at once, in a way that the datasheet leaves open"},
    {"deghost", flag, 1, "Discharges the pins between scan lines, against ghosting"},
    DWK_PANASONIC_CLOCK_OPTIONS,
    {"double_buffer", flag, 0,
     "Switches all dots on and off at once, by writing the frame that is not shown"},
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

uint8_t dwk_an32181b_clkctl(dwk_setup *setup)
{
    return (uint8_t)(choose_imax(setup) << 3 | setup->options[CLOCK]);
}

/* Switching the matrix off stops the oscillator too, unless OSCEN keeps it for other chips. */
static uint8_t keeping_clock(const dwk_setup *setup, uint32_t clkctl)
{
    return (uint8_t)(clkctl | (setup->gives_clock ? OSCEN : 0));
}

static void switch_off(dwk_setup *setup, uint8_t clkctl)
{
    dwk_setup_fill(setup, CLKCTL, keeping_clock(setup, clkctl), setup->gives_clock);
    dwk_setup_fill(setup, MTXON, 0, 1);
}

/* A soft reset would stop the clock under its followers, so each register is cleared by itself. */
static void reset_around_clock(dwk_setup *setup, uint8_t clkctl)
{
    switch_off(setup, clkctl);
    dwk_setup_fill(setup, RST, RAM1RST | RAM2RST, 1);
    dwk_setup_fill(setup, FRMSEL, 0, 1);
    dwk_setup_fill(setup, THOLD, 0, INTMSK - THOLD);
    dwk_setup_fill(setup, INTMSK, ALL_MASKED, 1);
    dwk_setup_fill(setup, DETECT, 0, YMSK + 2 - DETECT);
}

static void diagnose(dwk_setup *setup, uint32_t imax)
{
    uint8_t selects[DOTS / 2] = {0};
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        /* A dot that stands for a constant-current pin has no LED, and would test as open. */
        const bool is_tested =
            setup->wanted_na[dot] != 0 && dwk_pin_of(&dwk_an32181b_model, &setup->chip, dot) == 0;
        selects[dot / 2] |= (uint8_t)((is_tested ? SEL_DETECT : 0) << dot % 2 * 4);
    }
    setup->has_blind_spots = true;
    switch_off(setup, dwk_an32181b_clkctl(setup));
    dwk_setup_fill(setup, CLKCTL,
                   keeping_clock(setup, (imax < TEST_IMAX ? imax : TEST_IMAX) << 3 | setup->options[CLOCK]),
                   1);
    dwk_setup_write(setup, LEDSEL1, selects, sizeof selects);
    dwk_setup_skip_pins(setup, setup->constant_pins);
    dwk_setup_fill(setup, INTREG, 0, 1);
    dwk_setup_fill(setup, INTMSK, ALL_MASKED & ~TSTEND, 1); /* a masked flag may not rise */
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
    setup->chip.config[0] = chosen[BURST] ? IS_BURST : 0;
    dwk_panasonic_configure(setup, chosen[CLOCK], chosen[CLOCK_RATE]);
    if (setup->chip.is_spi && dwk_panasonic_rate(&setup->chip) < LEAST_SPI_RATE) {
        setup->problem = "on SPI the an32181b needs a clock of 2 MHz or more; raise 'clock_rate'";
    }
    if (setup->pins_on != 0 && setup->pins_off != 0) {
        setup->problem =
            "the an32181b holds all its masked lines at one level; keep 'lines_on' or 'lines_off'";
    }

    /* Drivers fall, then dots move to theirs and switch, then drivers rise: so no dot passes both its old and
     * its new level. With single writes that order is free; bursts are cheapest straight through. */
    static const dwk_registers in_order = {.banks = {{PWM1CTL, ON_CELLS, SEL_CELL - ON_CELLS, true},
                                                     {LEDSEL1, SEL_CELL, CELLS - SEL_CELL, false},
                                                     {MTXON1, 0, ON_CELLS, false},
                                                     {PWM1CTL, ON_CELLS, SEL_CELL - ON_CELLS, false}},
                                           .is_single = true};
    static const dwk_registers in_bursts = {
        .banks = {{PWM1CTL, ON_CELLS, CELLS - ON_CELLS, false}, {MTXON1, 0, ON_CELLS, false}}};
    setup->registers = chosen[BURST] ? in_bursts : in_order;
    const uint32_t imax = choose_imax(setup);
    const uint8_t clkctl = dwk_an32181b_clkctl(setup);
    const uint8_t running = (chosen[DEGHOST] ? ZPDEN : 0) | ON;

    dwk_setup_task(setup, DWK_TASK_START);
    if (setup->gives_clock) {
        reset_around_clock(setup, clkctl);
    } else {
        dwk_setup_fill(setup, RST, RESET_ALL, 1);
    }

    /* A reset may come unnoticed between any two writes, and brings 30 mA. With IMAX written on both sides
     * of the switching on, it leaves the chip either off or set right. */
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, CLKCTL, keeping_clock(setup, clkctl), 1);
    dwk_setup_fill(setup, MTXON, running, 1);
    dwk_setup_fill(setup, CLKCTL, clkctl, 1);
    dwk_setup_fill(setup, SCANSET, (uint8_t)(setup->lines - 1), 1);
    dwk_setup_fill(setup, LEDON, ALL_DRIVERS, 1);
    const uint32_t masked = setup->pins_on | setup->pins_off;
    if (masked != 0) {
        dwk_setup_fill(setup, YMSK + 1, (uint8_t)(masked >> 8 | (setup->pins_off != 0 ? YMSKVAL : 0)), 1);
        dwk_setup_fill(setup, YMSK, (uint8_t)masked, 1);
    }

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
    .is_cross_plexed = true,
    .is_select_high = true,
    .reset_us = 1000,
    .reboot_us = 5000,
    .power_us = 5000,
    .options = options,
    .option_count = OPTION_COUNT,
    .dot = name_dot,
    .set_up = set_up,
    .max_mw = 569,
};
