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

uint32_t dwk_noise(uint32_t x, uint32_t y, uint32_t z, uint32_t seed)
{
    uint32_t corners[8];
    for (uint32_t i = 0; i < 8; i++) {
        const uint32_t column = ((x >> 16) + (i >> 2)) % 4096;
        const uint32_t row = ((y >> 16) + (i >> 1 & 1U)) % 4096;
        const uint32_t plane = ((z >> 16) + (i & 1U)) % 4096;
        corners[i] = dwk_hash(column | row << 12, plane | seed << 12) >> 16;
    }
    const uint32_t axes[3] = {x, y, z};
    for (uint32_t axis = 0, half = 4; axis < 3; axis++, half /= 2) {
        const uint32_t t = dwk_smooth(axes[axis] & DWK_FULL);
        for (uint32_t i = 0; i < half; i++) {
            corners[i] = dwk_lerp(corners[i], corners[i + half], t);
        }
    }
    return corners[0];
}
