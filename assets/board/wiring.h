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
    dwk_footprint memory;
    const char *const *drivers; /* the C names of the drivers that it needs */
    size_t driver_count;
} dwk_wiring_section;

/* The board has at least one chip. */
dwk_wiring_section dwk_wiring_compile(dwk_load *load, const dwk_board *board);

/* Whether an image that opens as an output uses just the buses, pins, chips and LEDs of this board. */
bool dwk_wiring_is_for(const dwk_image *image, const dwk_board *board);

#endif
