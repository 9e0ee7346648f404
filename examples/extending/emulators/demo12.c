/* The emulator of the made-up chip in ../demo12.c. Write yours from the datasheet and not from the driver,
 * so that each catches the other's mistakes. */
#include <dotwick/emulator.h>

typedef struct demo12 {
    uint8_t pointer;
    uint8_t control, current, duties[12];
} demo12;

static const char *write_byte(void *state, uint32_t position, uint8_t byte)
{
    demo12 *chip = state;
    if (position == 0) {
        chip->pointer = byte;
        return NULL;
    }
    const uint8_t address = chip->pointer++;
    if (address == 0x00 && (byte & 0x80)) {
        *chip = (demo12){0};
    } else if (address == 0x00) {
        chip->control = byte;
    } else if (address == 0x01) {
        chip->current = byte;
        return byte > 120 ? "the current is over 30 mA; write at most 120" : NULL;
    } else if (address >= 0x10 && address <= 0x1B) {
        chip->duties[address - 0x10] = byte;
    } else {
        return "there is no such register; write 00h, 01h, or 10h to 1Bh";
    }
    return NULL;
}

static double average_ma(const void *state, uint32_t dot)
{
    const demo12 *chip = state;
    return chip->control & 1 ? chip->current * 0.25 * chip->duties[dot] / 255 : 0;
}

const dwk_emulated_chip dwk_emulated_demo12 = {
    .state_size = sizeof(demo12),
    .write = write_byte,
    .average_ma = average_ma,
};
