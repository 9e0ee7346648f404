/* Fixed-point arithmetic. A "unit" runs from 0 to DWK_FULL. */
#ifndef DWK_ENGINE_FIXED_H
#define DWK_ENGINE_FIXED_H

#include "engine/inline.h"

#include <dotwick/effect.h>

_Static_assert(sizeof(int) >= 4 && (-3 >> 1) == -2, "the core needs a 32-bit int and an arithmetic shift");

#define DWK_QUARTER_TURN 16384U

DWK_INLINE uint32_t dwk_min(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

DWK_INLINE uint32_t dwk_max(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

DWK_INLINE int32_t dwk_clamp(int32_t value, int32_t low, int32_t high)
{
    return value < low ? low : value > high ? high : value;
}

DWK_INLINE uint32_t dwk_abs(int32_t value)
{
    return value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
}

/* Limits any number to a unit. */
DWK_INLINE uint32_t dwk_saturate(int32_t value)
{
    return (uint32_t)value >> 16 == 0 ? (uint32_t)value : (uint32_t) ~(value >> 31) >> 16;
}

/* x / 65535, rounded to nearest, for x up to 65535 * 65535. */
DWK_INLINE uint32_t dwk_over_full(uint32_t x)
{
    x += 32768U;
    return (x + (x >> 16)) >> 16;
}

/* The product of two units. Exact for 0 and DWK_FULL. */
DWK_INLINE uint32_t dwk_mul(uint32_t a, uint32_t b)
{
    return dwk_over_full(a * b);
}

/* The same to within 1, in a third of the instructions. It too is exact where either is 0 or DWK_FULL. */
DWK_INLINE uint32_t dwk_scale(uint32_t a, uint32_t b)
{
    return (a * (b + 1)) >> 16;
}

/* The sum of two units, stopping at DWK_FULL. */
DWK_INLINE uint16_t dwk_add(uint32_t a, uint32_t b)
{
    const uint32_t sum = a + b;
    return (uint16_t)(sum | (0U - (sum >> 16)));
}

/* From unit `a` to unit `b`, as the unit `t` grows. */
DWK_INLINE uint32_t dwk_lerp(uint32_t a, uint32_t b, uint32_t t)
{
    return dwk_over_full(a * (DWK_FULL - t) + b * t);
}

/* Coverage that looks about as bright as the unit `level` says. Falling off by it ends softly. */
DWK_INLINE uint32_t dwk_perceived(uint32_t level)
{
    return dwk_scale(level, level);
}

/* 0 up to DWK_FULL and back, over 65536. */
DWK_INLINE uint32_t dwk_triangle(uint32_t phase)
{
    return ((phase << 1) ^ (0U - ((phase >> 15) & 1U))) & DWK_FULL;
}

/* The high half of this is that of dwk_hash(). */
DWK_INLINE uint32_t dwk_stir(uint32_t a, uint32_t b)
{
    uint32_t bits = (a + UINT32_C(0x9E3779B9)) * UINT32_C(0x85EBCA6B);
    bits = ((bits ^ bits >> 15) + b) * UINT32_C(0xC2B2AE35);
    return (bits ^ bits >> 13) * UINT32_C(0x85EBCA6B);
}

DWK_INLINE uint32_t dwk_hash_inline(uint32_t a, uint32_t b)
{
    const uint32_t bits = dwk_stir(a, b);
    return bits ^ bits >> 16;
}

/* The unit's smoothstep: 3t^2 - 2t^3. */
uint32_t dwk_smooth(uint32_t t);

/* 65536 * part / whole, rounded down; DWK_FULL once `part` reaches `whole`. */
uint32_t dwk_fraction(uint32_t part, uint32_t whole);

/* dwk_fraction() to within a few parts in 65536, for many parts of one whole: no division for each. */
typedef struct dwk_ratio {
    uint32_t whole, shift, inverse;
} dwk_ratio;

void dwk_ratio_init(dwk_ratio *ratio, uint32_t whole);

DWK_INLINE uint32_t dwk_ratio_of(const dwk_ratio *ratio, uint32_t part)
{
    return part >= ratio->whole ? DWK_FULL : ((part >> ratio->shift) * ratio->inverse) >> 16;
}

/* The same exactly, for a `part` that is less than a whole of at most 65535. */
DWK_INLINE uint32_t dwk_exact_ratio_of(const dwk_ratio *ratio, uint32_t part)
{
    uint32_t fraction = (part * ratio->inverse) >> 16;
    for (uint32_t rest = (part << 16) - fraction * ratio->whole; rest >= ratio->whole; rest -= ratio->whole) {
        fraction++;
    }
    return fraction;
}

/* The low 32 bits of time / period, and the remainder. `period` is from 1 to 2^31. */
uint32_t dwk_divide(uint64_t time, uint32_t period, uint32_t *remainder);

/* From `from` to `to` as `t` goes from 0 to DWK_ONE or beyond, stopping at the ends of int32_t. */
int32_t dwk_interpolate(int32_t from, int32_t to, int32_t t);

/* Rounded down. */
uint32_t dwk_sqrt(uint32_t value);

/* The length of a vector, whose parts count as 32767 at most. */
uint32_t dwk_length(int32_t x, int32_t y);

/* A vector's angle, 0 to 65535, clockwise from straight up; y grows downward. */
uint32_t dwk_bearing(int32_t x, int32_t y);

/* An angle, ready for turning many vectors by it. */
typedef struct dwk_turn {
    int32_t sine, cosine;
} dwk_turn;

dwk_turn dwk_turn_of(int32_t angle);

/* Limits a part of a vector to 32767 either way. */
DWK_INLINE int32_t dwk_shorten(int32_t part)
{
    return part == (int16_t)part && part != INT16_MIN ? part : part < 0 ? -INT16_MAX : INT16_MAX;
}

/* Turns a shortened vector anticlockwise: into a turned thing's own axes. */
DWK_INLINE void dwk_unturn(int32_t *x, int32_t *y, const dwk_turn *turn)
{
    const int32_t across = *x, down = *y;
    *x = (across * turn->cosine + down * turn->sine + 16384) >> 15;
    *y = (down * turn->cosine - across * turn->sine + 16384) >> 15;
}

/* The same for one vector of any length. */
void dwk_unrotate(int32_t *x, int32_t *y, int32_t angle);

#endif
