/* Hybrid dimming: dots that share a current register and are all dark get a quarter, a sixteenth or a
 * sixty-fourth of the current, and so finer duties. Above a quarter, 8 bits are within 0.2 L* as they are,
 * and leaving the current alone there saves bytes and keeps the LEDs' colour. */
#include "backends/state.h"

#define QUARTERINGS 3U

static uint32_t choose_current(uint32_t full, uint32_t least, uint32_t brightest)
{
    uint32_t current = full;
    for (uint32_t shift = 2; shift <= 2 * QUARTERINGS; shift += 2) {
        uint32_t lower = (full + (1U << shift) - 1) >> shift;
        lower = lower < least ? least : lower;
        if (lower < current && brightest * full <= lower * UINT16_MAX) {
            current = lower;
        }
    }
    return current;
}

static void code(const dwk_output *output, const dwk_device *device, const uint16_t *levels, uint8_t *cells)
{
    const dwk_wired_chip *wired = device->wired;
    const uint32_t dot_count = wired->chip.dot_count;
    const uint8_t *full = dwk_section_at(output->section, wired->full_currents);
    uint8_t *current_cell = &cells[dot_count];
    uint32_t known = 0; /* the full and chosen current whose ratio is `boost`, which saves most divisions */
    uint32_t boost = 0;
    for (uint32_t first = 0; first < dot_count; first += wired->current_dots, full++, current_cell++) {
        const uint32_t end =
            first + wired->current_dots < dot_count ? first + wired->current_dots : dot_count;
        uint32_t brightest = 0;
        for (uint32_t dot = first; dot < end; dot++) {
            brightest = levels[dot] > brightest ? levels[dot] : brightest;
        }
        const uint32_t current = choose_current(*full, wired->current_least, brightest);
        if (current != 0 && current != *full && known != ((uint32_t)*full << 8 | current)) {
            known = (uint32_t)*full << 8 | current;
            boost = ((uint32_t)*full << 15) / current;
        }
        for (uint32_t dot = first; dot < end; dot++) {
            cells[dot] = dwk_to_byte(current != *full ? levels[dot] * boost >> 15 : levels[dot]);
        }
        if (brightest != 0) {
            *current_cell = (uint8_t)(current << wired->current_shift);
        }
    }
}

static const dwk_part part = {.code = code};
const dwk_driver dwk_part_hybrid = {.id = DWK_PART_ID(DWK_PART_HYBRID), .part = &part};
