/* An emulator for a chip of your own: wire bytes go in, and each dot's current comes out. It runs on the
 * desktop only. A file NAME.c defines `const dwk_emulated_chip dwk_emulated_NAME` for the chip type NAME. */
#ifndef DOTWICK_EMULATOR_H
#define DOTWICK_EMULATOR_H

#include <stddef.h>
#include <stdint.h>

typedef struct dwk_emulated_chip {
    size_t state_size; /* each chip gets a `state` of this size, all zeros at power-up */

    /* Takes one byte that is sent to the chip. `position` is 0 for the first after the I2C address or the
     * SPI select. Returns NULL, or a complaint about what the datasheet forbids. */
    const char *(*write)(void *state, uint32_t position, uint8_t byte);

    /* Gives the next byte of a read. Without it the chip reads as zeros. */
    uint8_t (*read)(void *state);

    /* A dot's current, averaged over its PWM and the scan. Dots are numbered as by the driver. */
    double (*average_ma)(const void *state, uint32_t dot);
} dwk_emulated_chip;

#endif
