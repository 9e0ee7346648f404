#include "backends/light/lightness.h"

/* L* 8, below which the curve is a line of slope 9.033. */
#define KNEE_LINEAR 580U
#define KNEE_LIGHTNESS 5243U

uint32_t dwk_lightness_of(uint32_t linear)
{
    /* The cube roots of 4/32 to 32/32, times 32768. */
    static const uint16_t roots[] = {16384, 17649, 18755, 19744, 20643, 21469, 22237, 22954, 23630, 24269,
                                     24876, 25454, 26008, 26539, 27049, 27541, 28016, 28476, 28921, 29352,
                                     29772, 30180, 30577, 30964, 31341, 31710, 32071, 32423, 32768};
    if (linear <= KNEE_LINEAR) {
        return linear * 9250 >> 10;
    }
    uint32_t halvings = 0;
    for (; linear < 8192; halvings++) {
        linear *= 8;
    }
    const uint16_t *near = &roots[(linear >> 11) - 4];
    const uint32_t root = near[0] + ((uint32_t)(near[1] - near[0]) * (linear & 2047) >> 11);
    return (root * 76021 >> (15 + halvings)) - 10485; /* 1.16 x root - 0.16 */
}

uint32_t dwk_lightness_to_linear(uint32_t lightness)
{
    if (lightness <= KNEE_LIGHTNESS) {
        return (lightness * 7255 + 32768) >> 16;
    }
    if (lightness >= UINT16_MAX) {
        return UINT16_MAX;
    }
    const uint32_t root = (lightness + 10486) * 56496 >> 16; /* (L + 0.16) / 1.16 */
    return (((root * root + 32768) >> 16) * root + 32768) >> 16;
}
