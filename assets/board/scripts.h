/* The scripts of a wiring section. Equal ones are stored once. */
#ifndef DWK_ASSETS_BOARD_SCRIPTS_H
#define DWK_ASSETS_BOARD_SCRIPTS_H

#include "assets/board/cells.h"

typedef struct dwk_scripts {
    dwk_load *load;
    const dwk_board *board;
    dwk_script_step *steps;
    size_t step_count;
    uint8_t *data;
    size_t data_size;
} dwk_scripts;

/* Starts with the board's own scripts, which it enters in `section`. */
dwk_scripts dwk_scripts_begin(dwk_load *load, const dwk_board *board, dwk_section *section);

/* Adds a chip's scripts, and enters them in `wired`. */
void dwk_scripts_add(dwk_scripts *scripts, const dwk_setup *setup, const dwk_currents *currents,
                     dwk_wired_chip *wired);

#endif
