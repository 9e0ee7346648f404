#ifndef DWK_TESTS_RECORD_COMMON_H
#define DWK_TESTS_RECORD_COMMON_H

#include "assets/board/board.h"
#include "tests/support/support.h"

/* Written as board.yaml: a chip on I2C, and two on SPI, one with a pin and one with its select active high.
 */
static inline const dwk_board *test_board(void)
{
    const char *path = test_write(
        "board.yaml", "version: 1\n"
                      "buses: [{name: main, type: i2c, speed: 400kHz}, {name: aux, type: spi, speed: 1MHz}]\n"
                      "chips:\n"
                      "  - {name: left, type: ckled2001, bus: main, address: 0x74, current: 32.03mA}\n"
                      "  - {name: top, type: lp5861, bus: aux, mode: 2, vsync: vsync, current: 15mA}\n"
                      "  - {name: sign, type: an32181b, bus: aux, select: 1, current: 30mA}\n"
                      "leds:\n"
                      "  - {name: esc, x: 0, y: 0, chip: left, r: SW1-CS1, g: SW1-CS2, b: SW1-CS3}\n"
                      "  - {name: '# \"odd\"', x: 1, y: 0, chip: top, w: L0-CS0}\n"
                      "  - {x: 2, y: 0, chip: sign, w: A1}\n");
    const dwk_board *board = dwk_board_load(test_load(), path, (dwk_place){0});
    cr_assert(board, "%s", test_messages(test_load()));
    return board;
}

/* The traffic that lights the first LED at 20, 40 and 100 %. */
#define LIGHT_ESC                                                                                            \
    "i2c main 74 w 00 07\ni2c main 74 w fd 01\ni2c main 74 w 00 33 66 ff\ni2c main 74 w fd 03\ni2c main 74 " \
    "w 14 0b\ni2c main 74 w 00 01\n"

#endif
