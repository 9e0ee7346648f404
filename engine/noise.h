/* Smooth noise, as a unit, of coordinates in cells of DWK_ONE. It repeats every 4096 cells. */
#ifndef DWK_ENGINE_NOISE_H
#define DWK_ENGINE_NOISE_H

#include "engine/fixed.h"

/* Neighbouring LEDs mostly have the same y and share corners of their cells, so the last one's are kept. */
typedef struct dwk_noise {
    int32_t left[2], right[2]; /* the near and far corners of the cell's two sides, at the height `y` */
    uint32_t y, cell_x, cell_z;
    uint32_t top, bottom; /* the keys of the rows of corners above and below `y` */
    int32_t down;         /* how far it is from the one to the other */
    uint32_t seed;
} dwk_noise;

void dwk_noise_init(dwk_noise *noise, uint32_t seed);
uint32_t dwk_noise_at(dwk_noise *noise, uint32_t x, uint32_t y, uint32_t z);

#endif
