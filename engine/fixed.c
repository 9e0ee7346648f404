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
    /* A Cortex-M0 cannot divide. So the whole is scaled to 16 bits, and its inverse found by Newton's way. */
    uint32_t scaled = whole + (whole == 0), zeros = 0;
    if (scaled >> 16 == 0) {
        scaled <<= 16;
        zeros = 16;
    }
    for (; scaled >> 28 == 0; zeros += 4) {
        scaled <<= 4;
    }
    for (; scaled >> 31 == 0; zeros++) {
        scaled <<= 1;
    }
    scaled >>= 16;
    uint32_t inverse = 185043 - ((scaled * 61681) >> 15);
    inverse += (uint32_t)((int32_t)(inverse >> 2) * ((int32_t) ~(inverse * scaled) >> 13) >> 17);
    inverse += (uint32_t)((int32_t)(inverse >> 2) * ((int32_t) ~(inverse * scaled) >> 13) >> 17);
    ratio->whole = whole;
    ratio->shift = zeros < 16 ? 16 - zeros : 0;
    ratio->inverse = inverse << (zeros + ratio->shift - 16);
}

uint32_t dwk_divide(uint64_t time, uint32_t period, uint32_t *remainder)
{
    uint32_t high = (uint32_t)(time >> 32);
    uint32_t low = (uint32_t)time;
    if (high == 0) {
        const uint32_t quotient = low / period;
        *remainder = low - quotient * period;
        return quotient;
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
    /* A Cortex-M0 has no long multiplication, and small numbers need none. */
    if (from == (int16_t)from && (uint32_t)to - (uint32_t)from + 32767U < 65535U) {
        return from + (to - from) * (t >> 16) + (((to - from) * (t & 0xFFFF) + DWK_ONE / 2) >> 16);
    }
    const int64_t value = from + ((((int64_t)to - from) * t + DWK_ONE / 2) >> 16);
    return value < INT32_MIN ? INT32_MIN : value > INT32_MAX ? INT32_MAX : (int32_t)value;
}

uint32_t dwk_sqrt(uint32_t value)
{
    /* The roots of 8 to 32 times 2^27, rounded down. */
    static const uint16_t roots[] = {32768, 34755, 36635, 38423, 40132, 41771, 43347, 44869, 46340,
                                     47767, 49152, 50498, 51810, 53090, 54339, 55560, 56755, 57926,
                                     59073, 60198, 61303, 62388, 63454, 64503, 65535};
    if (value == 0) {
        return 0;
    }
    uint32_t scaled = value, halvings = 0;
    while (scaled >> 24 == 0) {
        scaled <<= 8;
        halvings += 4;
    }
    if (scaled >> 28 == 0) {
        scaled <<= 4;
        halvings += 2;
    }
    if (scaled >> 30 == 0) {
        scaled <<= 2;
        halvings++;
    }
    /* The straight line between two entries lies just under the curve, so the last steps are all upward. */
    const uint16_t *near = &roots[(scaled >> 27) - 8];
    const uint32_t line = near[0] + ((uint32_t)(near[1] - near[0]) * ((scaled << 5) >> 16) >> 16);
    uint32_t root = line >> halvings;
    for (uint32_t rest = value - root * root; rest > 2 * root; root++) {
        rest -= 2 * root + 1;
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
    const uint32_t x = dwk_abs((int32_t)(angle << 17) >> 17);
    const uint32_t square = (((x * x) >> 12) + 1) >> 1;
    uint32_t sum = 5206 - ((284 * square) >> 15);
    sum = 42329 - ((sum * square) >> 15);
    sum = 102943 - ((sum * square) >> 15);
    const int32_t size = (int32_t)dwk_min((((sum * x) >> 14) + 1) >> 1, 32768);
    return (int32_t)(angle << 16) < 0 ? -size : size;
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

dwk_turn dwk_turn_of(int32_t angle)
{
    return (dwk_turn){dwk_sine((uint32_t)angle), dwk_sine((uint32_t)angle + DWK_QUARTER_TURN)};
}

void dwk_unrotate(int32_t *x, int32_t *y, int32_t angle)
{
    const dwk_turn turn = dwk_turn_of(angle);
    *x = dwk_shorten(*x);
    *y = dwk_shorten(*y);
    dwk_unturn(x, y, &turn);
}

uint32_t dwk_hash(uint32_t a, uint32_t b)
{
    return dwk_hash_inline(a, b);
}
