/* What the plain C target tells its reader about the board. */
#include "assets/package/package.h"

void dwk_package_c(dwk_package *package)
{
    dwk_load *load = package->load;
    const dwk_board *board = package->board;
    const char *rows = "";
    for (size_t i = 0; i < board->bus_count; i++) {
        const dwk_board_bus *bus = &board->buses[i];
        rows = dwk_format(load, "%s- Bus %zu, `%s`: %s at %u Hz.\n", rows, i, bus->name,
                          dwk_board_bus_word(bus), bus->speed_hz);
    }
    for (size_t i = 0; i < board->pin_count; i++) {
        rows = dwk_format(load, "%s- Pin %zu, `%s`.\n", rows, i, board->pins[i].name);
    }
    dwk_package_set(package, "wires",
                    board->chip_count != 0
                        ? rows
                        : "- None: the board has no chips. Take the colours from the scene's canvas.\n");
}
