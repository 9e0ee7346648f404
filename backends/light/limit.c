/* The current limit: one scale for all dots, which keeps their hue. The load is summed while the cells are
 * made, at the last picture's scale. Only if it has left its band are they made again at another. */
#include "backends/light/mapping.h"

#define GUESSES 3U /* in proportion, which mostly hits at once; halving follows, which is sure to end */

#define TALLIED_LEDS 257U /* times 255 steps, they fill half a word */

static void read_tallies(dwk_mapping *mapping)
{
    dwk_load_meters *meters = mapping->meters;
    meters->room = TALLIED_LEDS;
    for (dwk_gain *gain = mapping->gains; gain != mapping->gains + 3; gain++) {
        if (gain->tally != 0) {
            const uint32_t fall = (uint16_t)(0U - gain->tally);
            meters->bytes.rise += ((gain->tally + fall) >> 16) * gain->weight;
            meters->bytes.fall += fall * gain->weight;
            gain->tally = 0;
        }
    }
}

DWK_INLINE void set_and_tally(uint8_t *cell, uint32_t duty, uint32_t *tally)
{
    uint32_t old = *cell;
    if (duty != old) {
        *cell = (uint8_t)duty;
        if (duty > old) {
            duty <<= 16;
            old <<= 16;
        }
        *tally += duty - old;
    }
}

/* For LEDs that lack a colour; or that all had one colour, and all get another. */
DWK_NOINLINE static void code_and_meter_rows(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_route *route = stretch->route;
    const ptrdiff_t step = (ptrdiff_t)route->step;
    dwk_gain *gain = mapping->gains;
    const uint16_t *levels = dwk_levels_of(stretch, 0);
    for (const dwk_channel *channel = route->channels; channel != route->channels + 3;
         channel++, gain++, levels++) {
        if (channel->dot == DWK_NO_DOT) {
            continue;
        }
        uint8_t *cell = &mapping->cells[dwk_route_dot(route, channel, stretch->first)];
        uint32_t left = stretch->count;
        if (!mapping->are_rows_level) {
            for (const uint16_t *level = levels; left != 0; left--, level += 4, cell += step) {
                set_and_tally(cell, dwk_byte_of(*level, gain->factor), &gain->tally);
            }
            continue;
        }
        const uint32_t duty = dwk_byte_of(*levels, gain->factor);
        if (duty != *cell) {
            gain->tally += (duty - *cell) * (duty > *cell ? left << 16 : left);
            do {
                *cell = (uint8_t)duty;
                cell += step;
            } while (--left != 0);
        }
    }
}

static void code_and_meter_bytes(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    dwk_find_gains(mapping, stretch);
    mapping->shadow->is_dirty = true;
    if (mapping->meters->room < stretch->count) {
        read_tallies(mapping);
    }
    mapping->meters->room -= stretch->count;
    const dwk_route *route = stretch->route;
    const int32_t red = route->channels[0].dot;
    if (dwk_route_lacks_a_color(route) || mapping->are_rows_level) {
        code_and_meter_rows(mapping, stretch);
        return;
    }
    const int32_t green = route->channels[1].dot - red, blue = route->channels[2].dot - red;
    const int32_t step = (int32_t)route->step;
    uint8_t *cell = &mapping->cells[red + step * (int32_t)stretch->first];
    const dwk_color *color = stretch->colors;
    const dwk_color *const end = color + stretch->count;
    dwk_gain *gains = mapping->gains;
    DWK_OPAQUE(gains);
    uint32_t half = DWK_BYTE_HALF;
    DWK_ASIDE(half);
    do {
        set_and_tally(cell, (color->r * gains[0].factor + half) >> 24, &gains[0].tally);
        set_and_tally(cell + green, (color->g * gains[1].factor + half) >> 24, &gains[1].tally);
        set_and_tally(cell + blue, (color->b * gains[2].factor + half) >> 24, &gains[2].tally);
        cell += step;
    } while (++color != end);
}

DWK_NOINLINE static uint64_t in_levels(uint64_t duties)
{
    return (duties << 8) + duties;
}

/* From weight times level to weights, rounded up. */
DWK_NOINLINE static uint32_t in_weights(uint64_t sum)
{
    sum = (sum + (sum >> 16) + UINT16_MAX) >> 16;
    return sum > INT32_MAX ? INT32_MAX : (uint32_t)sum;
}

/* Makes the cells at the keeper's scale, and gives their load. */
static uint32_t try_scale(dwk_keeper *keeper, dwk_mapping *mapping)
{
    dwk_load_meters *meters = mapping->meters;
    dwk_load_meter *meter = &meters->levels;
    meter->rise = meter->fall = meters->bytes.rise = meters->bytes.fall = 0;
    const bool is_afresh = dwk_code_duty_chips(keeper, mapping, code_and_meter_bytes);
    read_tallies(mapping);
    meter->rise += in_levels(meters->bytes.rise);
    uint64_t sum = meter->rise - meter->fall - in_levels(meters->bytes.fall);
    sum += is_afresh ? 0 : (uint64_t)keeper->duty_load[1] << 32 | keeper->duty_load[0];
    keeper->duty_load[0] = (uint32_t)sum;
    keeper->duty_load[1] = (uint32_t)(sum >> 32);

    /* The other chips are metered afresh, and all their load counts as a rise. */
    sum -= meter->rise;
    if (keeper->levels->wide != NULL) {
        keeper->levels->wide->code_whole_chips(keeper, mapping);
    }
    const uint32_t rise = in_weights(meter->rise);
    keeper->peak = rise < UINT32_MAX - keeper->peak ? keeper->peak + rise : UINT32_MAX;
    return keeper->load = in_weights(sum + meter->rise);
}

/* The scale at which the load would be `wanted`, if it were in proportion. */
static uint32_t scale_for(const dwk_keeper *keeper, uint32_t wanted)
{
    uint32_t load = keeper->load;
    for (; (wanted | load) > INT16_MAX; load >>= 1) {
        wanted >>= 1;
    }
    return load != 0 ? keeper->scale * wanted / load : UINT32_MAX;
}

/* From 96 % of the limit to all of it. A new scale aims at 98.4 %. */
static bool is_in_band(uint32_t load, uint32_t allowed)
{
    return load <= allowed && load >= allowed - (allowed >> 5) - (allowed >> 7);
}

/* Looks for a load in the band, with a scale between one that fits and one that does not. When all
 * dots step at once no scale may land there, and then the first LEDs get the higher step. */
static void search(dwk_keeper *keeper, dwk_mapping *mapping, uint32_t low, uint32_t high)
{
    const uint32_t allowed = mapping->shadows->section->current_limit;
    for (uint32_t tries = 0; high - low > 1; tries++) {
        uint32_t scale = tries < GUESSES ? scale_for(keeper, allowed - (allowed >> 6)) : (low + high) / 2;
        scale = scale <= low ? low + 1 : scale >= high ? high - 1 : scale;
        dwk_rescale(keeper, mapping, scale, 0);
        const uint32_t load = try_scale(keeper, mapping);
        if (is_in_band(load, allowed) || (load <= allowed && scale == keeper->ceiling)) {
            return;
        }
        *(load > allowed ? &high : &low) = scale;
    }
    uint32_t fits = 0;
    for (uint32_t too_many = mapping->shadows->section->led_count; too_many - fits > 1 && too_many != 0;) {
        dwk_rescale(keeper, mapping, low, fits + (too_many - fits) / 2);
        const uint32_t load = try_scale(keeper, mapping);
        if (is_in_band(load, allowed)) {
            return;
        }
        *(load > allowed ? &too_many : &fits) = keeper->split;
    }
    dwk_rescale(keeper, mapping, low, fits);
    try_scale(keeper, mapping);
}

static void keep_within_limit(dwk_keeper *keeper, dwk_mapping *mapping)
{
    const uint32_t allowed = mapping->shadows->section->current_limit;
    const uint32_t last = keeper->scale;
    if (last != keeper->ceiling && keeper->levels->wide != NULL &&
        keeper->levels->wide->starts_afresh(mapping->shadows)) {
        dwk_rescale(keeper, mapping, keeper->ceiling, 0);
    }
    const uint32_t load = try_scale(keeper, mapping);
    keeper->is_limited =
        load > allowed || (keeper->scale < keeper->ceiling && scale_for(keeper, allowed) < keeper->ceiling);
    if (load > allowed) {
        search(keeper, mapping, 0, keeper->scale + (keeper->split != 0));
    } else if (keeper->is_limited && !is_in_band(load, allowed)) {
        search(keeper, mapping, keeper->scale, keeper->ceiling + 1);
    }

    /* A picture that fits again gets its light back slowly, from the keeper. */
    if (keeper->scale == keeper->ceiling && last < keeper->ceiling) {
        keeper->is_limited = false;
        dwk_rescale(keeper, mapping, last, 0);
        try_scale(keeper, mapping);
    }

    /* Where a driver chooses among a few levels, less light may draw more. */
    while (keeper->load > allowed && (keeper->scale | keeper->split) != 0) {
        dwk_rescale(keeper, mapping, keeper->scale * 15 / 16, 0);
        try_scale(keeper, mapping);
    }
}

static void map_within_limit(dwk_keeper *keeper, dwk_mapping *mapping)
{
    dwk_load_meters meters;
    meters.room = TALLIED_LEDS;
    meters.read = read_tallies;
    mapping->gains[0].tally = mapping->gains[1].tally = mapping->gains[2].tally = 0;
    mapping->meters = &meters;
    keep_within_limit(keeper, mapping);
    mapping->meters = NULL;
}

const dwk_limit_feature dwk_limit = {map_within_limit};
