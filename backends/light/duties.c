/* Duties: the master brightness, heat, the current limit, the trim and the current register make one gain for
 * a row of dots. */
#include "backends/light/inverse.h"
#include "backends/light/mapping.h"

void dwk_forget_gains(dwk_mapping *mapping)
{
    mapping->has_even_gains = false;
    mapping->gains[0].source = mapping->gains[1].source = mapping->gains[2].source = UINT32_MAX;
}

static void work_out_gain(dwk_mapping *mapping, const dwk_stretch *stretch, const dwk_channel *channel,
                          dwk_gain *gain)
{
    uint32_t factor = gain->source / 2, weight = channel->weight;

    /* The duties widen by as much as the current is lowered. */
    const uint32_t full = gain->registers >> 8,
                   present = full != 0 ? (gain->registers & UINT8_MAX) >> mapping->current_shift : 0;
    if (present < full) {
        factor = present != 0 ? dwk_divide_by_byte(factor * full, present) : 0;
        weight = mapping->meters != NULL ? dwk_divide_by_byte(weight * present + full - 1, full) : 0;
    }
    if (mapping->meters != NULL && gain->tally != 0 && weight != gain->weight) {
        mapping->meters->read(mapping);
    }
    gain->weight = weight;
    const uint32_t scale = dwk_scale_of(mapping, stretch, channel);
    gain->factor = dwk_times(mapping->unit, scale != DWK_ONE ? dwk_times(scale, factor) : factor);
}

DWK_INLINE uint32_t registers_at(const dwk_mapping *mapping, uint32_t index)
{
    return (uint32_t)mapping->full_currents[index] << 8 | mapping->currents[index];
}

DWK_NOINLINE static void update_gains(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const uint32_t source = 2 * dwk_master_of(mapping, stretch) + (stretch->led < mapping->split);
    const dwk_channel *channel = stretch->route->channels;
    dwk_gain *gain = mapping->gains;
    mapping->has_even_gains = mapping->is_even;
    do {
        uint32_t registers = 0;
        if (mapping->currents != NULL) {
            const uint32_t index =
                channel->dot == DWK_NO_DOT
                    ? channel->current
                    : dwk_current_of(mapping->shadow->wired, stretch->route, channel, stretch->first);
            registers = registers_at(mapping, index);
        }
        if (gain->source != source || gain->registers != registers || gain->setting != channel->setting) {
            gain->source = source;
            gain->setting = channel->setting;
            gain->registers = registers;
            work_out_gain(mapping, stretch, channel, gain);
        }
        channel++;
    } while (++gain != mapping->gains + 3);
}

void dwk_find_gains(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_channel *channels = stretch->route->channels;
    const dwk_gain *gains = mapping->gains;
    bool are_known = mapping->has_even_gains && gains[0].setting == channels[0].setting &&
                     gains[1].setting == channels[1].setting && gains[2].setting == channels[2].setting;
    if (are_known && mapping->currents != NULL) {
        are_known = registers_at(mapping, channels[0].current) == gains[0].registers &&
                    registers_at(mapping, channels[1].current) == gains[1].registers &&
                    registers_at(mapping, channels[2].current) == gains[2].registers;
    }
    if (!are_known) {
        update_gains(mapping, stretch);
    }
}

void dwk_code_duties(dwk_mapping *mapping, dwk_visitor *code)
{
    dwk_shadow *shadow = mapping->shadow;
    const dwk_wired_chip *wired = shadow->wired;
    const bool is_hybrid = dwk_coding_of(wired) == DWK_CODING_HYBRID;
    const uint32_t unit = dwk_duty_size(wired) == 2 ? DWK_ONE : DWK_BYTE_FACTOR;
    const bool has_lowered_currents = is_hybrid || (mapping->master != DWK_ONE && dwk_has_currents(wired));

    /* The last chip's gains serve this one only if its duties and registers mean the same. */
    const uint8_t meaning = has_lowered_currents ? (uint8_t)(wired->current_shift + 1) : 0;
    if (unit != mapping->unit || meaning != mapping->meaning) {
        mapping->unit = unit;
        mapping->meaning = meaning;
        dwk_forget_gains(mapping);
    }
    if (has_lowered_currents) {
        dwk_use_currents(mapping);
        mapping->is_one_by_one = is_hybrid && wired->current_dots == 1;
    }
    mapping->cells = shadow->want;
    mapping->are_rows_level = mapping->is_one_color && shadow->has_level_rows;
    dwk_walk(mapping, code);
    shadow->has_level_rows = mapping->is_one_color && mapping->is_even;
    mapping->currents = NULL;
    mapping->is_one_by_one = false;
}

/* For LEDs that lack a colour, or have only one. */
DWK_NOINLINE static void code_byte_rows(const dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_route *route = stretch->route;
    DWK_EACH_CHANNEL (channel, route) {
        const uint32_t color = (uint32_t)(channel - route->channels);
        const uint32_t factor = mapping->gains[color].factor;
        const uint16_t *level = dwk_levels_of(stretch, color);
        uint8_t *cell = &mapping->cells[dwk_route_dot(route, channel, stretch->first)];
        for (const uint16_t *const end = level + 4 * stretch->count; level != end; level += 4) {
            *cell = dwk_byte_of(*level, factor);
            cell += route->step;
        }
    }
}

void dwk_code_bytes(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    dwk_find_gains(mapping, stretch);
    mapping->shadow->is_dirty = true;
    const dwk_route *route = stretch->route;
    const int32_t red = route->channels[0].dot, green = route->channels[1].dot - red,
                  blue = route->channels[2].dot - red;
    if (dwk_route_lacks_a_color(route)) {
        code_byte_rows(mapping, stretch);
        return;
    }
    const int32_t step = (int32_t)route->step;
    const uint32_t to_red = mapping->gains[0].factor, to_green = mapping->gains[1].factor,
                   to_blue = mapping->gains[2].factor;
    uint32_t half = DWK_BYTE_HALF;
    DWK_ASIDE(half);
    uint8_t *cell = &mapping->cells[red + step * (int32_t)stretch->first];
    const dwk_color *color = stretch->colors;
    const dwk_color *const end = color + stretch->count;
    do {
        cell[0] = (uint8_t)((color->r * to_red + half) >> 24);
        cell[green] = (uint8_t)((color->g * to_green + half) >> 24);
        cell[blue] = (uint8_t)((color->b * to_blue + half) >> 24);
        cell += step;
    } while (++color != end);
}
