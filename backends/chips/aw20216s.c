/* AW20216S: 12 x 18 dots, 8-bit PWM, and a global current that each dot scales. */
#include "backends/chips/scaling.h"

/* The page is the high byte. */
enum {
    CONFIGURATION = 0x000,
    GLOBAL_CURRENT = 0x001,
    RESET = 0x02F,
    PWM = 0x100,
    SCALE = 0x200
};

enum {
    CHIP_ID = 0xA0,
    RESET_CODE = 0xAE,
    CHIPEN = 0x01,
    SWSEL_SHIFT = 4
};

#define LINES 12U
#define OUTPUTS 18U
#define RESET_US 2000U

static void address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip;
    access->header = (CHIP_ID + 2U * (access->reg >> 8) + access->is_read) << 8 | (access->reg & UINT8_MAX);
    access->header_size = 2;
}

const dwk_driver dwk_driver_aw20216s = {.id = DWK_DRIVER_ID('a', 'w', '1', '6'), .address = address};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "SW#-CS#", (const uint32_t[]){dot / OUTPUTS + 1, dot % OUTPUTS + 1});
    return dot < LINES * OUTPUTS ? dot / OUTPUTS + 1 : 0;
}

/* Nothing is read, since no source at hand says what a read gives. */
static void set_up(dwk_setup *setup)
{
    const uint8_t swsel = (uint8_t)((setup->lines - 1U) << SWSEL_SHIFT);
    dwk_scaling scaling = {.global_reg = GLOBAL_CURRENT, .scale_reg = SCALE};
    setup->registers = (dwk_registers){.duty = PWM, .duty_size = 1};
    dwk_scaling_choose(setup, &scaling);

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, RESET, RESET_CODE, 1);
    dwk_setup_wait(setup, RESET_US);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, CONFIGURATION, swsel | CHIPEN, 1);
    dwk_scaling_refresh(setup, &scaling);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, CONFIGURATION, swsel, 1);
}

const dwk_chip_type dwk_type_aw20216s = {
    .name = "aw20216s",
    .help = "12 x 18 dots, 8-bit PWM, a current for each dot; SPI",
    .driver = &dwk_driver_aw20216s,
    .spi_hz = 10000000,
    .max_ua = 40000,
    .resistor_uv = 400000000,
    .resistor_ohms = 10000,
    .is_current_assumed = true,
    .lines = LINES,
    .enable_us = RESET_US,
    .power_us = RESET_US,
    .dot = name_dot,
    .set_up = set_up,
};
