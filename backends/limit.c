/* The current limit: one scale for all dots, which keeps their hue, tried against the cells that it gives. */
#include "backends/state.h"

#define MAX_TRIES 40U

/* The sum of weight times level, in 65536ths of a weight. */
static uint64_t chip_load(const dwk_output *output, const dwk_device *device)
{
    const dwk_wired_chip *wired = device->wired;
    const uint16_t *weights = dwk_section_at(output->section, wired->weights);
    const uint8_t *cells = dwk_next_cells(device);
    uint32_t gain = DWK_ONE;
    if ((wired->flags & DWK_WIRED_DIMMER) != 0) {
        const uint8_t *dimmer = &cells[wired->chip.cell_count - 2];
        gain = ((uint32_t)dimmer[0] * dimmer[1] * 65536U + 65024) / 65025;
    }
    uint32_t share = DWK_ONE;
    uint64_t sum = 0;
    for (uint32_t dot = 0, group = 0, group_end = 0; dot < wired->chip.dot_count; dot++) {
        if (wired->coding == DWK_CODING_HYBRID && dot == group_end) {
            const uint32_t full =
                ((const uint8_t *)dwk_section_at(output->section, wired->full_currents))[group];
            const uint32_t current = (uint32_t)cells[wired->chip.dot_count + group++] >> wired->current_shift;
            share = current < full ? (current << 16) / full + 1 : DWK_ONE;
            group_end += wired->current_dots;
        }
        const uint32_t level =
            wired->coding == DWK_CODING_DRIVER ? device->driver->level(&wired->chip, cells, dot)
            : wired->coding == DWK_CODING_WORD ? cells[2 * dot] | (uint32_t)cells[2 * dot + 1] << 8
                                               : cells[dot] * 257U;
        const uint32_t shared = (level * share + UINT16_MAX) >> 16;
        const uint32_t dimmed = (shared * gain + UINT16_MAX) >> 16;
        sum += (uint32_t)((dimmed + (dimmed != 0)) * weights[dot]);
    }
    return sum;
}

/* Maps the picture, and gives its current. Every rounding is upward. */
static uint32_t try_scale(dwk_output *output, uint32_t scale, uint32_t high, uint32_t split)
{
    dwk_levels_map(output, scale, high, split);
    uint64_t sum = UINT16_MAX;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        const dwk_device *device = &output->devices[i];
        if (device->wired->coding != DWK_CODING_DIRECT && device->wired->weights != 0) {
            sum += chip_load(output, device);
        }
    }
    return output->extras->load = sum >> 48 != 0 ? UINT32_MAX : (uint32_t)(sum >> 16);
}

/* range x part / whole, for a range of at most DWK_ONE and a part below the whole. */
static uint32_t portion(uint32_t range, uint32_t part, uint32_t whole)
{
    for (; whole > INT16_MAX; whole >>= 1) {
        part >>= 1;
    }
    return range * part / whole;
}

/* When all dots step at once, no scale may come near the limit. Then the first LEDs get the higher step. */
static void split_step(dwk_output *output, uint32_t low, uint32_t high)
{
    uint32_t fits = 0;
    uint32_t too_many = 1;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        too_many += output->devices[i].wired->tap_count;
    }
    while (too_many - fits > 1) {
        const uint32_t split = (fits + too_many) / 2;
        if (try_scale(output, low, high, split) <= output->section->current_limit) {
            fits = split;
        } else {
            too_many = split;
        }
    }
    try_scale(output, low, high, fits);
}

static void limit(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    const uint32_t allowed = output->section->current_limit;
    uint32_t high = extras->ceiling;
    uint32_t high_load = try_scale(output, high, 0, 0);
    if (high_load <= allowed && extras->scale < high) {
        high = extras->scale; /* still recovering */
        high_load = try_scale(output, high, 0, 0);
    }
    extras->is_limited = high_load > allowed;
    extras->scale = high;
    if (!extras->is_limited) {
        return;
    }

    /* It aims at 98.5 % and takes 96 % and more. Interpolation mostly hits at once; halving is sure to end.
     */
    const uint32_t aim = allowed - (allowed >> 6);
    const uint32_t enough = allowed - (allowed >> 5) - (allowed >> 7);
    uint32_t low = 0;
    uint32_t low_load = 0;
    for (uint32_t tries = 0; tries < MAX_TRIES && high - low > 1; tries++) {
        const uint32_t step =
            tries < 2 ? portion(high - low, aim - low_load, high_load - low_load) : (high - low) / 2;
        const uint32_t scale = step == 0 ? low + 1 : step < high - low ? low + step : high - 1;
        const uint32_t load = try_scale(output, scale, 0, 0);
        if (load > allowed) {
            high = scale;
            high_load = load;
        } else if (load < enough) {
            low = scale;
            low_load = load;
        } else {
            extras->scale = scale;
            return;
        }
    }
    extras->scale = low;
    split_step(output, low, high);
}

static const dwk_part part = {.limit = limit};
const dwk_driver dwk_part_limit = {.id = DWK_PART_ID(DWK_PART_LIMIT), .part = &part};
