/* For a chip type with no emulator, so that its traffic can still be traced and timed: it takes all that
 * is written to it, reads as zeros, and lights nothing. */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    (void)setup;
    return (dwk_emulator_shape){.rows = 1, .columns = 1, .cells = 1, .full_duty = 1};
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    (void)chip, (void)name;
    return -1;
}

static void reset(dwk_emulator *chip)
{
    (void)chip;
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)is_read;
    return chip->setup.is_spi ? chip->is_selected : address == chip->setup.address;
}

static bool write(dwk_emulator *chip, uint8_t byte)
{
    (void)chip, (void)byte;
    return true;
}

static uint8_t read(dwk_emulator *chip)
{
    (void)chip;
    return 0;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    (void)chip, (void)pin;
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    (void)chip, (void)cell;
    return (dwk_emulator_dot){0};
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    (void)chip, (void)cell;
    snprintf(text, size, "not emulated");
}

const dwk_emulator_model dwk_stand_in_emulator = {
    .size = sizeof(dwk_emulator),
    .shutdown_celsius = INFINITY,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write,
    .read = read,
    .pin_changed = pin_changed,
    .dot = dot,
    .describe = describe,
};
