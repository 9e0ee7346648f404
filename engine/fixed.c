#include "engine/fixed.h"

uint32_t dwk_smooth(uint32_t t)
{
    const uint32_t square = dwk_mul(t, t);
    return dwk_add(square, 2 * dwk_mul(square, DWK_FULL - t));
}

uint32_t dwk_fraction(uint32_t part, uint32_t whole)
{
    if (part >= whole) {
        return DWK_FULL;
    }
    if (part <= UINT16_MAX) {
        return (part << 16) / whole;
    }
    uint32_t remainder;
    const uint32_t excess = whole >> 31;
    return dwk_min(dwk_divide((uint64_t)(part >> excess) << 16, whole >> excess, &remainder), DWK_FULL);
}

void dwk_ratio_init(dwk_ratio *ratio, uint32_t whole)
{
    uint32_t shift = 0;
    while (whole >> shift > UINT16_MAX) {
        shift++;
    }
    *ratio = (dwk_ratio){whole, shift, UINT32_MAX / dwk_max(whole >> shift, 1)};
}

uint32_t dwk_divide(uint64_t time, uint32_t period, uint32_t *remainder)
{
    uint32_t high = (uint32_t)(time >> 32);
    uint32_t low = (uint32_t)time;
    if (high == 0) {
        *remainder = low % period;
        return low / period;
    }
    /* Long division, since a library's 64-bit one costs a Cortex-M0 most of a kilobyte. */
    high %= period;
    for (unsigned bit = 0; bit < 32; bit++) {
        high = high << 1 | low >> 31;
        low <<= 1;
        if (high >= period) {
            high -= period;
            low |= 1U;
        }
    }
    *remainder = high;
    return low;
}

int32_t dwk_interpolate(int32_t from, int32_t to, int32_t t)
{
    const int64_t value = from + ((((int64_t)to - from) * t + DWK_ONE / 2) >> 16);
    return value < INT32_MIN ? INT32_MIN : value > INT32_MAX ? INT32_MAX : (int32_t)value;
}

uint32_t dwk_sqrt(uint32_t value)
{
    uint32_t root = 0;
    for (uint32_t bit = UINT32_C(1) << 30; bit != 0; bit >>= 2) {
        const uint32_t trial = root + bit;
        root >>= 1;
        if (value >= trial) {
            value -= trial;
            root += bit;
        }
    }
    return root;
}

uint32_t dwk_length(int32_t x, int32_t y)
{
    const uint32_t across = dwk_min(dwk_abs(x), INT16_MAX);
    const uint32_t down = dwk_min(dwk_abs(y), INT16_MAX);
    return dwk_sqrt(across * across + down * down);
}

int32_t dwk_sine(uint32_t angle)
{
    /* A minimax polynomial of degree 7 over a quarter turn, whose terms sum to exactly 1. */
    uint32_t x = angle % (2 * DWK_QUARTER_TURN);
    if (x > DWK_QUARTER_TURN) {
        x = 2 * DWK_QUARTER_TURN - x;
    }
    const uint32_t square = (x * x + 4096) >> 13;
    uint32_t sum = 5206 - ((284 * square) >> 15);
    sum = 42329 - ((sum * square) >> 15);
    sum = 102943 - ((sum * square) >> 15);
    const int32_t size = (int32_t)dwk_min((sum * x + 16384) >> 15, 32768);
    return (angle & 2 * DWK_QUARTER_TURN) != 0 ? -size : size;
}

uint32_t dwk_bearing(int32_t x, int32_t y)
{
    /* A minimax polynomial for the arctangent over one octant, in 2^18 a turn. */
    const uint32_t across = dwk_abs(x);
    const uint32_t down = dwk_abs(y);
    const uint32_t ratio = dwk_fraction(dwk_min(across, down), dwk_max(dwk_max(across, down), 1));
    const uint32_t square = (ratio * ratio) >> 16;
    uint32_t sum = 6103 - ((1627 * square) >> 16);
    sum = 13400 - ((sum * square) >> 16);
    sum = 41690 - ((sum * square) >> 16);
    uint32_t angle = (sum * ratio + (1U << 17)) >> 18;
    if (across > down) {
        angle = DWK_QUARTER_TURN - angle;
    }
    if (y > 0) {
        angle = 2 * DWK_QUARTER_TURN - angle;
    }
    return (x < 0 ? 0U - angle : angle) & DWK_FULL;
}

void dwk_unrotate(int32_t *x, int32_t *y, int32_t angle)
{
    const int32_t sine = dwk_sine((uint32_t)angle);
    const int32_t cosine = dwk_sine((uint32_t)angle + DWK_QUARTER_TURN);
    const int32_t across = dwk_clamp(*x, -INT16_MAX, INT16_MAX);
    const int32_t down = dwk_clamp(*y, -INT16_MAX, INT16_MAX);
    *x = (across * cosine + down * sine + 16384) >> 15;
    *y = (down * cosine - across * sine + 16384) >> 15;
}

uint32_t dwk_hash(uint32_t a, uint32_t b)
{
    uint32_t bits = (a + UINT32_C(0x9E3779B9)) * UINT32_C(0x85EBCA6B);
    bits = ((bits ^ bits >> 15) + b) * UINT32_C(0xC2B2AE35);
    bits = (bits ^ bits >> 13) * UINT32_C(0x85EBCA6B);
    return bits ^ bits >> 16;
}
