#include "engine/noise.h"

/* A corner's value is the sum of a key for each axis and for the seed, stirred. */
#define ACROSS UINT32_C(0x9E3779B1)
#define DOWN UINT32_C(0x85EBCA77)
#define ON UINT32_C(0xC2B2AE3D)
#define SEEDS UINT32_C(0x27D4EB2F)

#define NO_CELL UINT32_MAX

/* Smoothstep of a coordinate's fraction, with 15 fractional bits. */
DWK_INLINE int32_t eased(uint32_t coordinate)
{
    const uint32_t t = (coordinate << 16) >> 17;
    return (int32_t)((((t * t) >> 15) * (3 * 32768 - 2 * t)) >> 15);
}

DWK_INLINE int32_t between(int32_t from, int32_t to, int32_t t)
{
    return from + (((to - from) * t) >> 15);
}

DWK_INLINE uint32_t key_of(uint32_t cell, uint32_t multiplier)
{
    return ((cell << 20) >> 20) * multiplier;
}

DWK_INLINE int32_t corner(uint32_t key)
{
    key = (key ^ key >> 15) * UINT32_C(0x2C1B3C6D);
    return (int32_t)(((key ^ key >> 12) * UINT32_C(0x2C1B3C6D)) >> 16);
}

DWK_APART static void find_side(const dwk_noise *noise, uint32_t cell_x, int32_t side[2])
{
    const uint32_t across = key_of(cell_x, ACROSS);
    const uint32_t near = across + key_of(noise->cell_z, ON);
    side[0] = between(corner(near + noise->top), corner(near + noise->bottom), noise->down);
    const uint32_t far = across + key_of(noise->cell_z + 1, ON);
    side[1] = between(corner(far + noise->top), corner(far + noise->bottom), noise->down);
}

DWK_APART static void move_to_row(dwk_noise *noise, uint32_t y)
{
    noise->y = y;
    noise->top = key_of(y >> 16, DOWN) + noise->seed;
    noise->bottom = key_of((y >> 16) + 1, DOWN) + noise->seed;
    noise->down = eased(y);
    noise->cell_z = NO_CELL;
}

void dwk_noise_init(dwk_noise *noise, uint32_t seed)
{
    noise->seed = seed * SEEDS;
    noise->cell_x = NO_CELL;
    move_to_row(noise, 0);
}

uint32_t dwk_noise_at(dwk_noise *noise, uint32_t x, uint32_t y, uint32_t z)
{
    if (y != noise->y) {
        move_to_row(noise, y);
    }
    const uint32_t steps = z >> 16 == noise->cell_z ? (x >> 16) - noise->cell_x : 2;
    if (steps != 0) {
        noise->cell_x = x >> 16;
        noise->cell_z = z >> 16;
        if (steps == 1) {
            noise->left[0] = noise->right[0];
            noise->left[1] = noise->right[1];
            find_side(noise, noise->cell_x + 1, noise->right);
        } else if (steps == UINT32_MAX) {
            noise->right[0] = noise->left[0];
            noise->right[1] = noise->left[1];
            find_side(noise, noise->cell_x, noise->left);
        } else {
            find_side(noise, noise->cell_x, noise->left);
            find_side(noise, noise->cell_x + 1, noise->right);
        }
    }
    const int32_t on = eased(z);
    return (uint32_t)between(between(noise->left[0], noise->left[1], on),
                             between(noise->right[0], noise->right[1], on), eased(x));
}
