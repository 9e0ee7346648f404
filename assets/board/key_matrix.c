/* The `key_matrix` of a board file: the LED under each switch of a keyboard. */
#include "assets/board/reader.h"

#include <string.h>

static int32_t read_led(dwk_board_reader *reader, const dwk_yaml *node)
{
    const char *name = dwk_yaml_text(reader->load, node, DWK_BOARD_NO_LED);
    const int32_t led = strcmp(name, DWK_BOARD_NO_LED) != 0 ? dwk_board_find_led(reader->board, name) : -1;
    if (led < 0 && strcmp(name, DWK_BOARD_NO_LED) != 0) {
        dwk_error(reader->load, node->place,
                  "the board has no LED '%.64s'; give an LED's name or number, or " DWK_BOARD_NO_LED
                  " for none",
                  name);
    }
    return led;
}

void dwk_board_read_key_matrix(dwk_board_reader *reader, const dwk_yaml *node)
{
    dwk_load *load = reader->load;
    const size_t rows = dwk_yaml_list(load, node, "'key_matrix'", DWK_BOARD_MAX_MATRIX_SIDE);
    const size_t columns =
        rows ? dwk_yaml_list(load, node->items[0], "a row of 'key_matrix'", DWK_BOARD_MAX_MATRIX_SIDE) : 0;
    int32_t *leds = dwk_alloc(load, rows * columns + 1, sizeof *leds);
    for (size_t row = 0; row < rows; row++) {
        const dwk_yaml *items = node->items[row];
        if (items->kind != DWK_YAML_LIST || items->count != columns || columns == 0) {
            dwk_error(load, items->place,
                      "the rows of 'key_matrix' are lists of one length, such as [esc, 1, " DWK_BOARD_NO_LED
                      "]; fill them up with " DWK_BOARD_NO_LED);
            return;
        }
        for (size_t column = 0; column < columns; column++) {
            leds[row * columns + column] = read_led(reader, items->items[column]);
        }
    }
    reader->board->key_matrix = (dwk_board_key_matrix){rows ? leds : NULL, rows, columns};
}
