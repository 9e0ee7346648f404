#include "assets/package/links.h"

#include "assets/image/source.h"

#include <dotwick/chip.h>
#include <string.h>

const char *dwk_package_word(dwk_load *load, const char *name, size_t number)
{
    const char *word = dwk_source_macro(load, name);
    return *word != '\0' ? word : dwk_format(load, "%zu", number);
}

static void check_words(dwk_load *load, const char **words, size_t last, dwk_place place)
{
    for (size_t i = 0; i < last; i++) {
        if (strcmp(words[i], words[last]) == 0) {
            dwk_error(load, place, "this name and an earlier one are both %s in C; change one", words[i]);
        }
    }
}

const dwk_link *dwk_package_links(dwk_package *package, size_t *count)
{
    dwk_load *load = package->load;
    const dwk_board *board = package->board;
    if (board->chip_count == 0) {
        dwk_error(load, (dwk_place){.file = board->file},
                  "the board has no chips for a port to drive; add them, or use --for c and read the canvas");
    }
    const char **words = dwk_alloc(load, DWK_BOARD_MAX_CHIPS, sizeof *words);
    for (size_t i = 0; i < board->bus_count; i++) {
        words[i] = dwk_package_word(load, board->buses[i].name, i);
        check_words(load, words, i, board->buses[i].place);
    }
    for (size_t i = 0; i < board->pin_count; i++) {
        words[i] = dwk_package_word(load, board->pins[i].name, i);
        check_words(load, words, i, board->pins[i].place);
    }
    dwk_link *links = dwk_alloc(load, board->chip_count + 1, sizeof *links);
    *count = 0;
    for (size_t i = 0; i < board->chip_count; i++) {
        const dwk_board_chip *chip = &board->chips[i];
        const dwk_board_bus *bus = &board->buses[chip->bus];
        dwk_link *link = links;
        while (link->bus != NULL &&
               (link->bus != bus || (bus->is_spi && link->chip->select != chip->select))) {
            link++;
        }
        if (link->bus == NULL) {
            *link = (dwk_link){bus, chip, -1, chip->setup->type->is_chain};
            ++*count;
        }
        if (link->select_pin < 0) {
            link->select_pin = dwk_board_pin_of(chip, "select_pin");
        }
    }
    return links;
}
