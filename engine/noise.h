/* Smooth noise, as a unit, of coordinates in cells of DWK_ONE. It repeats every 4096 cells. */
#ifndef DWK_ENGINE_NOISE_H
#define DWK_ENGINE_NOISE_H

#include "engine/fixed.h"

/* Neighbouring LEDs mostly have the same y and share corners of their cells, so the last one's are kept. */
typedef struct dwk_noise {
    int32_t left[2], right[2]; /* the near and far corners of the cell's two sides, at the height `y` */
    uint32_t y, cell;          /* the whole parts of z, times 65536, and of x */
    uint32_t near, far;        /* the keys of the corners above `y`, but for their x */
    uint32_t top, to_bottom;   /* that row's share of a key, and what the row below adds */
    int32_t down;              /* how far it is from the one to the other */
    uint32_t seed;
} dwk_noise;

void dwk_noise_init(dwk_noise *noise, uint32_t seed);
void dwk_noise_move(dwk_noise *noise, uint32_t cell, uint32_t y);

/* Smoothstep of a coordinate's fraction, with 15 fractional bits. */
DWK_INLINE int32_t dwk_noise_eased(uint32_t coordinate)
{
    const uint32_t t = (coordinate << 16) >> 17;
    return (int32_t)((((t * t) >> 15) * (3 * 16384 - t)) >> 14);
}

DWK_INLINE int32_t dwk_noise_between(int32_t from, int32_t to, int32_t t)
{
    return from + (((to - from) * t) >> 15);
}

DWK_INLINE uint32_t dwk_noise_inline(dwk_noise *noise, uint32_t x, uint32_t y, uint32_t z)
{
    const uint32_t cell = z >> 16 << 16 | x >> 16;
    if (cell != noise->cell || y != noise->y) {
        dwk_noise_move(noise, cell, y);
    }
    const int32_t on = dwk_noise_eased(z);
    return (uint32_t)dwk_noise_between(dwk_noise_between(noise->left[0], noise->left[1], on),
                                       dwk_noise_between(noise->right[0], noise->right[1], on),
                                       dwk_noise_eased(x));
}

uint32_t dwk_noise_at(dwk_noise *noise, uint32_t x, uint32_t y, uint32_t z);

#endif
