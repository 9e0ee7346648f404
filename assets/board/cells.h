/* A chip's cells: what they stand for, the passes that send them, and the routes that lead to them. */
#ifndef DWK_ASSETS_BOARD_CELLS_H
#define DWK_ASSETS_BOARD_CELLS_H

#include "assets/board/board.h"
#include "backends/offload/request.h"
#include "backends/setup.h"

/* The current registers that the output moves. */
typedef struct dwk_currents {
    uint32_t count; /* 0 if it moves none */
    uint32_t reg;
    uint32_t dots; /* dot n has number n / dots modulo `count` */
    const uint8_t *full;
    uint8_t least, shift;
    uint8_t initial;    /* after the chip's start */
    bool is_hybrid;     /* they follow the picture too */
    bool are_refreshed; /* the refresh writes them, and is to write the shadow's values instead */
} dwk_currents;

/* `setup` is the chip's own, or what its offload driver made of that. */
dwk_currents dwk_currents_of(const dwk_board_chip *chip, const dwk_setup *setup);

typedef struct dwk_passes {
    dwk_pass of[24];
    uint8_t count;
} dwk_passes;

/* Also fills in `wired`'s coding and its counts of cells and passes. */
dwk_passes dwk_passes_make(const dwk_setup *setup, const dwk_currents *currents,
                           const dwk_offload_layout *layout, dwk_wired_chip *wired);

/* `weights` has one for each dot. Also fills in `wired`'s first LED and its counts of routes and slots. */
const dwk_route *dwk_routes_make(dwk_load *load, const dwk_board *board, size_t chip,
                                 const dwk_currents *currents, const uint16_t *weights,
                                 dwk_wired_chip *wired);

#endif
