/* What the two examples need of a microcontroller. board_qemu.c supplies it; write your own for a real one.
 */
#ifndef EXAMPLE_BOARD_H
#define EXAMPLE_BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef void board_handler(uint32_t number, bool is_on);

/* `on_key` is called from an interrupt, with a key's or button's number, as it goes down or up. */
void board_start(board_handler *on_key);

uint32_t board_millis(void);

/* Sleeps for this long, or until a key or a finished transfer. */
void board_sleep(uint32_t ms);

/* A write on the I2C bus. False if nobody answered. */
bool board_i2c_write(uint8_t address, const uint8_t *bytes, size_t size);

/* The same by DMA: it returns at once, and `on_done` is called from an interrupt with whether it was
 * answered. */
void board_i2c_start(uint8_t address, const uint8_t *bytes, size_t size, void (*on_done)(bool is_answered));

void board_set_vsync(bool high);

#endif
