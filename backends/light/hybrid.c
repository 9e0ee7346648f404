/* Hybrid dimming: dots that share a current register and are all dark get a quarter, a sixteenth or a
 * sixty-fourth of the current, and so finer duties. Above a quarter, 8 bits are within 0.2 L* as they are,
 * and leaving the current alone there saves bytes and keeps the LEDs' colour. */
#include "backends/light/mapping.h"

#define QUARTERINGS 3U

/* Or the first level that, times `gain`, is more than `enough`. */
DWK_NOINLINE static uint32_t brightest_of(const uint16_t *level, const uint16_t *end, uint32_t gain,
                                          uint32_t enough)
{
    uint32_t brightest = 0;
    do {
        if (*level > brightest) {
            brightest = *level;
            if (brightest * gain > enough) {
                break;
            }
        }
        level += 4;
    } while (level != end);
    return brightest;
}

static uint32_t scaled_up(uint32_t level, uint32_t gain)
{
    return (level * gain + UINT16_MAX) >> 16;
}

static uint32_t quarter_of(uint32_t current, uint32_t least)
{
    return (current + 3) / 4 > least ? (current + 3) / 4 : least;
}

static uint32_t lower_current(const dwk_mapping *mapping, const dwk_stretch *stretch,
                              const dwk_channel *channel, uint32_t full, uint32_t current)
{
    const uint32_t least = mapping->shadow->wired->current_least;
    const uint32_t scale = dwk_scale_of(mapping, stretch, channel), master = dwk_master_of(mapping, stretch);
    const uint32_t gain = (scale / 2 * (master / 2) >> 14) * full >> 8; /* in 256ths, rounded down */
    const uint32_t enough = quarter_of(current, least) << 24;
    const uint16_t *levels = dwk_levels_of(stretch, (uint32_t)(channel - stretch->route->channels));
    const uint32_t brightest = brightest_of(levels, levels + 4 * stretch->count, gain, enough);
    if (brightest == 0 || brightest * gain > enough) {
        return brightest != 0 ? current : 0;
    }
    const uint32_t need = scaled_up(scaled_up(brightest, scale), master) * full;
    for (uint32_t i = 0;
         i < QUARTERINGS && current > least && need <= quarter_of(current, least) * UINT16_MAX; i++) {
        current = quarter_of(current, least);
    }
    return current;
}

const dwk_hybrid_feature dwk_hybrid = {lower_current};
