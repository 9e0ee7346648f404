#include "backends/light/inverse.h"

#define INVERSE(n) (uint16_t)(UINT16_MAX / (n))
#define INVERSES_3(n) INVERSE(n), INVERSE((n) + 1), INVERSE((n) + 2)
#define INVERSES_15(n) \
    INVERSES_3(n), INVERSES_3((n) + 3), INVERSES_3((n) + 6), INVERSES_3((n) + 9), INVERSES_3((n) + 12)
#define INVERSES_60(n) INVERSES_15(n), INVERSES_15((n) + 15), INVERSES_15((n) + 30), INVERSES_15((n) + 45)

const uint16_t dwk_inverses[255] = {INVERSES_60(1), INVERSES_60(61), INVERSES_60(121), INVERSES_60(181),
                                    INVERSES_15(241)};

uint32_t dwk_divide_by_byte(uint32_t dividend, uint32_t divisor)
{
    const uint32_t inverse = dwk_inverses[divisor - 1];
    uint32_t quotient = (dividend >> 8) * inverse >> 8;
    quotient += (dividend - quotient * divisor) * inverse >> 16;
    while (dividend - quotient * divisor >= divisor) {
        quotient++;
    }
    return quotient;
}
