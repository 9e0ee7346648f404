/* A chip type from outside Dotwick, played by the emulator that came with it. With none it gets a stand-in,
 * so that its traffic can still be traced and timed: that takes all that is written to it, reads as zeros,
 * and lights nothing. */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdalign.h>
#include <stdio.h>

typedef struct extra {
    dwk_emulator chip;
    const dwk_emulated_chip *given; /* NULL for a stand-in */
    alignas(max_align_t) unsigned char state[];
} extra;

static size_t tail_size(const dwk_emulator_setup *setup)
{
    const dwk_emulated_chip *given = dwk_emulator_find_extra(setup->type);
    return given ? given->state_size : 0;
}

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    const uint32_t dots = dwk_emulator_is_extra(setup->type) && setup->dot_count ? setup->dot_count : 1;
    return dwk_emulator_fold(dots);
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    (void)chip, (void)name;
    return -1;
}

static void reset(dwk_emulator *chip)
{
    ((extra *)chip)->given = dwk_emulator_find_extra(chip->setup.type);
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)is_read;
    return chip->setup.is_spi ? chip->is_selected : address == chip->setup.address;
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    extra *self = (extra *)chip;
    const char *complaint = self->given ? self->given->write(self->state, chip->position, byte) : NULL;
    if (complaint) {
        dwk_emulator_complain(chip, "%s", complaint);
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    extra *self = (extra *)chip;
    return self->given && self->given->read ? self->given->read(self->state) : 0;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_RESET) {
        dwk_emulator_reset(chip);
    }
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const extra *self = (const extra *)chip;
    if (!self->given || cell >= chip->setup.dot_count || !chip->pins[DWK_EMULATOR_ENABLE] ||
        !chip->pins[DWK_EMULATOR_RESET]) {
        return (dwk_emulator_dot){0};
    }
    const double average_ma = self->given->average_ma(self->state, cell);
    const double peak_ma = fmax(chip->resistor_ma[cell], average_ma);
    return dwk_emulator_scanned(peak_ma, peak_ma > 0 ? average_ma / peak_ma : 0, 1);
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    if (((const extra *)chip)->given) {
        snprintf(text, size, "%.3g mA", dot(chip, cell).average_ma);
    } else {
        snprintf(text, size, "not emulated");
    }
}

const dwk_emulator_model dwk_extra_emulator = {
    .size = sizeof(extra),
    .tail_size = tail_size,
    .shutdown_celsius = INFINITY,
    .is_folded = true,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .pin_changed = pin_changed,
    .dot = dot,
    .describe = describe,
};
