/* A chip of your own. This one is made up: 12 outputs on I2C, each with an 8-bit duty, and one current
 * for them all. */
#include <dotwick/chip.h>

enum {
    CONTROL = 0x00,
    CURRENT = 0x01, /* in steps of 0.25 mA */
    DUTY = 0x10     /* OUT1 to OUT12; the address counts up within a write */
};

enum {
    ON = 0x01,
    RESET = 0x80
};

#define DOTS 12U
#define STEP_NA 250000U
#define MOST_STEPS 120U

/* The firmware's half: a write is the register's number, and then the data. */

static void address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip;
    access->header = access->reg;
    access->header_size = 1;
}

const dwk_driver dwk_driver_demo12 = {.id = DWK_DRIVER_ID('D', 'M', '1', '2'), .address = address};

/* The desktop's half. */

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *options, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)options;
    dwk_name_dot(name, "OUT#", (const uint32_t[]){dot + 1});
    return dot < DOTS ? 1 : 0;
}

static void set_up(dwk_setup *setup)
{
    /* No dot may get more than it asks for, so the least of them sets the current. */
    uint32_t steps = MOST_STEPS;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        if (setup->wanted_na[dot] != 0 && setup->wanted_na[dot] / STEP_NA < steps) {
            steps = setup->wanted_na[dot] / STEP_NA;
        }
    }
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        setup->peak_na[dot] = steps * STEP_NA;
    }

    /* Naming the current register lets it take the master brightness. */
    setup->registers = (dwk_registers){
        .duty = DUTY, .duty_size = 1, .current = CURRENT, .current_dots = DOTS, .current_least = 1};
    setup->full_current[0] = (uint8_t)steps;
    setup->full_duty = DWK_ONE;

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, CONTROL, RESET, 1);
    dwk_setup_wait(setup, 100);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, CURRENT, (uint8_t)steps, 1);
    dwk_setup_fill(setup, CONTROL, ON, 1);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, CONTROL, 0, 1);
}

const dwk_chip_type dwk_type_demo12 = {
    .name = "demo12",
    .help = "12 dots, 8-bit PWM, one current; I2C",
    .driver = &dwk_driver_demo12,
    .i2c_hz = 400000,
    .max_ua = MOST_STEPS * STEP_NA / 1000,
    .first_address = 0x30,
    .last_address = 0x33,
    .lines = 1,
    .dot = name_dot,
    .set_up = set_up,
};
