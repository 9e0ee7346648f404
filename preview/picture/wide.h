/* For the loops over pixels, which the compiler runs on many at a time. */
#ifndef DWK_PREVIEW_WIDE_H
#define DWK_PREVIEW_WIDE_H

#include <math.h>
#include <stdint.h>

#define DWK_LANES 16 /* a row has this many values to spare, so that it can be filled in whole steps */

/* Compiles a function for AVX2 too, to be used where the processor has it. Both give the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define DWK_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define DWK_WIDE
#endif

/* `a` times `b`, where 65536 is 1. */
static inline uint16_t dwk_scaled(uint16_t a, uint16_t b)
{
    return (uint16_t)((uint32_t)a * b >> 16);
}

/* The sRGB code of linear light, to within 0.1, by a polynomial in its square root. */
static inline float dwk_code_of(float light)
{
    const float root = sqrtf(light < 1 ? light : 1);
    const float curved =
        ((((131.9336F * root - 414.1236F) * root + 518.1770F) * root - 357.7705F) * root + 387.0948F) * root -
        10.2292F;
    return light <= 0.0031308F ? 3294.6F * light : curved;
}

/* How far a surface's sRGB code goes from unlit to fully lit, as 0 to 65535, under light from 0 to 1. Unlit,
 * the surface has the share `floor` of its full light. */
static inline uint16_t dwk_rise(float light, float floor)
{
    const float unlit = dwk_code_of(floor);
    const float rise = (dwk_code_of(floor + (1 - floor) * light) - unlit) * (65535 / (255 - unlit));
    return (uint16_t)(int32_t)(rise < 0 ? 0 : rise < 65535 ? rise : 65535);
}

#endif
