#include "effects/common.h"

uint32_t dwk_overlap(int32_t offset, uint32_t width, uint32_t extent)
{
    const uint32_t apart = 2 * dwk_abs(offset);
    const uint32_t shared = width + extent > apart ? dwk_min(width + extent - apart, 2 * width) : 0;
    return shared == 0 ? 0 : dwk_fraction(shared, 2 * extent);
}

uint32_t dwk_trail(uint32_t since, uint32_t lead, const dwk_ratio *tail, uint32_t *place)
{
    since &= DWK_FULL;
    const uint32_t until = DWK_FULL + 1 - since;
    const uint32_t coming = until < lead ? DWK_FULL - dwk_fraction(until, lead) : 0;
    const uint32_t going = DWK_FULL - dwk_ratio_of(tail, since);
    *place = coming > going ? 0 : DWK_FULL - going;
    return dwk_perceived(dwk_max(coming, going));
}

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

/* A cell's corner is the sum of a key for each axis, stirred. */
DWK_INLINE uint32_t key_of(uint32_t coordinate, uint32_t multiplier)
{
    return ((coordinate << 4) >> 20) * multiplier;
}

DWK_INLINE int32_t corner(uint32_t key)
{
    key = (key ^ key >> 15) * UINT32_C(0x2C1B3C6D);
    return (int32_t)(((key ^ key >> 12) * UINT32_C(0x2C1B3C6D)) >> 16);
}

DWK_APART static int32_t along_edge(uint32_t key, uint32_t near, uint32_t far, int32_t t)
{
    return between(corner(key + near), corner(key + far), t);
}

uint32_t dwk_noise(uint32_t x, uint32_t y, uint32_t z, uint32_t seed)
{
    const uint32_t across = UINT32_C(0x9E3779B1), down = UINT32_C(0x85EBCA77), on = UINT32_C(0xC2B2AE3D);
    const uint32_t left = key_of(x, across), right = key_of(x + DWK_ONE, across);
    const uint32_t top = key_of(y, down) + seed * UINT32_C(0x27D4EB2F),
                   bottom = key_of(y + DWK_ONE, down) + seed * UINT32_C(0x27D4EB2F);
    const uint32_t near = key_of(z, on), far = key_of(z + DWK_ONE, on);
    const int32_t tx = eased(x), tz = eased(z);
    return (uint32_t)between(
        between(along_edge(left + top, near, far, tz), along_edge(right + top, near, far, tz), tx),
        between(along_edge(left + bottom, near, far, tz), along_edge(right + bottom, near, far, tz), tx),
        eased(y));
}
