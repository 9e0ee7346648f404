/* A link is what a port tells apart: an I2C bus, or one select of an SPI or strip bus. */
#ifndef DWK_ASSETS_LINKS_H
#define DWK_ASSETS_LINKS_H

#include "assets/package/package.h"

typedef struct dwk_link {
    const dwk_board_bus *bus;
    const dwk_board_chip *chip; /* the first on it */
    int32_t select_pin;         /* the board's pin that serves as its select, or -1 */
    bool is_chain;
} dwk_link;

/* The board's links, in the order of its chips. A board with no chips is an error. */
const dwk_link *dwk_package_links(dwk_package *package, size_t *count);

/* The name of a bus or a pin as part of a macro; its number, if C can spell none of it. */
const char *dwk_package_word(dwk_load *load, const char *name, size_t number);

#endif
