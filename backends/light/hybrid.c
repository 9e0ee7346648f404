/* Hybrid dimming: dots that share a current register and are all dark get a quarter, a sixteenth or a
 * sixty-fourth of the current, and so finer duties. Above a quarter, 8 bits are within 0.2 L* as they are,
 * and leaving the current alone there saves bytes and keeps the LEDs' colour. */
#include "backends/light/mapping.h"

#define QUARTERINGS 3U

DWK_APART static uint32_t brightest_of(const uint16_t *level, uint32_t count)
{
    const uint16_t *const end = level + 4 * count;
    uint32_t brightest = 0;
    do {
        brightest = *level > brightest ? *level : brightest;
        level += 4;
    } while (level != end);
    return brightest;
}

static uint32_t scaled_up(uint32_t level, uint32_t gain)
{
    return (level * gain + UINT16_MAX) >> 16;
}

static uint32_t lower_current(const dwk_mapping *mapping, const dwk_stretch *stretch,
                              const dwk_channel *channel, uint32_t current)
{
    const dwk_wired_chip *wired = mapping->shadow->wired;
    const uint32_t least = wired->current_least != 0 ? wired->current_least : 1;
    uint32_t need =
        brightest_of(dwk_levels_of(stretch, (uint32_t)(channel - stretch->route->channels)), stretch->count);
    need =
        scaled_up(scaled_up(need, dwk_scale_of(mapping, stretch, channel)), dwk_master_of(mapping, stretch));
    need *= dwk_full_currents(mapping)[dwk_current_of(wired, stretch->route, channel, stretch->first)];
    for (uint32_t i = 0; i < QUARTERINGS && current > least; i++) {
        const uint32_t quarter = (current + 3) / 4 > least ? (current + 3) / 4 : least;
        if (need > quarter * UINT16_MAX) {
            break;
        }
        current = quarter;
    }
    return need != 0 ? current : 0;
}

const dwk_hybrid_feature dwk_hybrid = {lower_current};
