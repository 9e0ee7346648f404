#include "engine/noise.h"

/* A corner's value is the sum of a key for each axis and for the seed, stirred. */
#define ACROSS UINT32_C(0x9E3779B1)
#define DOWN UINT32_C(0x85EBCA77)
#define ON UINT32_C(0xC2B2AE3D)
#define SEEDS UINT32_C(0x27D4EB2F)

#define NO_ROW UINT32_MAX

DWK_INLINE uint32_t key_of(uint32_t cell, uint32_t multiplier)
{
    return ((cell << 20) >> 20) * multiplier;
}

DWK_INLINE int32_t corner(uint32_t key)
{
    key = (key ^ key >> 15) * UINT32_C(0x2C1B3C6D);
    return (int32_t)(((key ^ key >> 12) * UINT32_C(0x2C1B3C6D)) >> 16);
}

/* The value at the noise's height of the edge whose upper corner has this key. */
DWK_INLINE int32_t edge(const dwk_noise *noise, uint32_t key)
{
    return dwk_noise_between(corner(key), corner(key + noise->to_bottom), noise->down);
}

DWK_NOINLINE static void find_side(const dwk_noise *noise, uint32_t cell_x, int32_t side[2])
{
    const uint32_t across = key_of(cell_x, ACROSS);
    side[0] = edge(noise, across + noise->near);
    side[1] = edge(noise, across + noise->far);
}

DWK_NOINLINE static void move_to_row(dwk_noise *noise, uint32_t y)
{
    noise->y = y;
    noise->top = key_of(y >> 16, DOWN) + noise->seed;
    noise->to_bottom = key_of((y >> 16) + 1, DOWN) + noise->seed - noise->top;
    noise->down = dwk_noise_eased(y);
}

void dwk_noise_init(dwk_noise *noise, uint32_t seed)
{
    noise->seed = seed * SEEDS;
    noise->y = NO_ROW;
    noise->cell = 0;
}

void dwk_noise_move(dwk_noise *noise, uint32_t cell, uint32_t y)
{
    uint32_t steps = cell - noise->cell;
    if (y != noise->y) {
        move_to_row(noise, y);
        steps = 0;
    }
    const bool is_level = (cell ^ noise->cell) >> 16 == 0;
    noise->cell = cell;
    if (steps == 1 && is_level) {
        noise->left[0] = noise->right[0];
        noise->left[1] = noise->right[1];
    } else if (steps == UINT32_MAX && is_level) {
        noise->right[0] = noise->left[0];
        noise->right[1] = noise->left[1];
        find_side(noise, cell, noise->left);
        return;
    } else {
        noise->near = noise->top + key_of(cell >> 16, ON);
        noise->far = noise->top + key_of((cell >> 16) + 1, ON);
        find_side(noise, cell, noise->left);
    }
    find_side(noise, cell + 1, noise->right);
}

uint32_t dwk_noise_at(dwk_noise *noise, uint32_t x, uint32_t y, uint32_t z)
{
    return dwk_noise_inline(noise, x, y & ~(UINT32_C(1) << 31), z); /* which keeps it from NO_ROW */
}
