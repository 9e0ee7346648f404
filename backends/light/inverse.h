/* Dividing by a byte, on a CPU that has no instruction to divide. */
#ifndef DWK_LIGHT_INVERSE_H
#define DWK_LIGHT_INVERSE_H

#include <stdint.h>

/* 65535 / n, at n - 1. */
extern const uint16_t dwk_inverses[255];

/* Rounded down. `dividend` is at most 2^24, and `divisor` 1 to 255. */
uint32_t dwk_divide_by_byte(uint32_t dividend, uint32_t divisor);

#endif
