/* Compiles a board into the image section that an output reads. */
#ifndef DWK_ASSETS_WIRING_H
#define DWK_ASSETS_WIRING_H

#include "assets/board/board.h"
#include "engine/image.h"

/* A memory block's size on any CPU: bytes + pointers * sizeof(void *). */
typedef struct dwk_footprint {
    uint32_t bytes, pointers;
} dwk_footprint;

typedef struct dwk_wiring_section {
    const void *data; /* offsets within it count from its own start */
    uint32_t size;
    dwk_footprint memory, player_memory; /* of an output alone, and within a player */
    const char *const *drivers;          /* the C names of the drivers that it needs */
    size_t driver_count;
} dwk_wiring_section;

/* What shows leave to one chip. */
typedef struct dwk_chip_use {
    uint8_t layer_count; /* the most layers at once */
    uint8_t kinds;       /* a bit for each dwk_motion_kind */
} dwk_chip_use;

/* The board has at least one chip. `uses` has one for each, or is NULL. */
dwk_wiring_section dwk_wiring_compile(dwk_load *load, const dwk_board *board);
dwk_wiring_section dwk_wiring_compile_for(dwk_load *load, const dwk_board *board, const dwk_chip_use *uses);

/* Whether the board's LEDs together can pass its current limit. */
bool dwk_wiring_is_limited(const dwk_board *board);

/* Whether an image that opens as an output uses just the buses, pins, chips and LEDs of this board. */
bool dwk_wiring_is_for(const dwk_image *image, const dwk_board *board);

#endif
