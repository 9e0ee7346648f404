/* The codings that need more than 8 bits of a level. Duties of 16 bits are made row by row. A chip is coded
 * whole if its driver has a `map` or offload hooks: those get a level for every dot. */
#include "backends/light/mapping.h"
#include "engine/offload/handover.h"

DWK_NOINLINE static void add_weighed(uint64_t *total, uint32_t levels, uint32_t weight)
{
    *total += ((uint64_t)((levels >> 16) * weight) << 16) + (uint32_t)((levels & UINT16_MAX) * weight);
}

DWK_NOINLINE static void code_word_row(const uint16_t *level, uint16_t *duty, const dwk_stretch *stretch,
                                       const dwk_gain *gain, dwk_load_meters *meters)
{
    const uint32_t factor = gain->factor < DWK_ONE ? gain->factor : DWK_ONE;
    const ptrdiff_t step = (ptrdiff_t)stretch->route->step;
    const uint16_t *const end = level + 4 * stretch->count;
    uint32_t rise = 0, fall = 0;
    do {
        const uint32_t value = ((*level * factor >> 15) + 1) >> 1;
        if (value > *duty) {
            rise += value - *duty;
        } else {
            fall += *duty - value;
        }
        *duty = (uint16_t)value;
        duty += step;
        level += 4;
    } while (level != end);
    if (meters != NULL) {
        add_weighed(&meters->levels.rise, rise, gain->weight);
        add_weighed(&meters->levels.fall, fall, gain->weight);
    }
}

static void code_words(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    dwk_find_gains(mapping, stretch);
    mapping->shadow->is_dirty = true;
    DWK_EACH_CHANNEL (channel, stretch->route) {
        const uint32_t color = (uint32_t)(channel - stretch->route->channels);
        code_word_row(dwk_levels_of(stretch, color),
                      (uint16_t *)(void *)mapping->cells +
                          dwk_route_dot(stretch->route, channel, stretch->first),
                      stretch, &mapping->gains[color], mapping->meters);
    }
}

static void copy_offloaded_led(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_offload_hooks *hooks = mapping->shadow->driver->part;
    const dwk_handover *handover = hooks->handover_at(mapping->shadow, mapping->canvas, stretch->led);
    if (handover == NULL) {
        dwk_copy_stretch(mapping, stretch);
        return;
    }
    dwk_color levels;
    dwk_route_levels(dwk_route_kind_of(stretch->route), 1,
                     handover->colors != NULL ? &handover->colors[stretch->led] : &handover->color, &levels);
    dwk_stretch peak = *stretch;
    peak.colors = &levels;
    peak.exemption = handover->is_exempt && mapping->master != DWK_ONE ? UINT16_MAX : 0;
    dwk_copy *copy = dwk_copy_of(mapping->shadow);
    const bool was_lit = copy->is_lit;
    dwk_copy_stretch(mapping, &peak);
    copy->is_lit = handover->motion->kind == DWK_MOTION_DIM && handover->gain == 0 ? was_lit : copy->is_lit;
}

/* A driver's cells may depend on its last, and the current limit's tries must not depend on one another. */
static void forget_unsent(const dwk_section *section, const dwk_shadow *shadow)
{
    const dwk_pass *pass = dwk_passes_of(section, shadow->wired);
    for (const dwk_pass *end = pass + shadow->wired->pass_count; pass != end; pass++) {
        for (uint32_t cell = pass->first; cell < pass->first + (uint32_t)pass->count; cell++) {
            shadow->want[cell] = shadow->have[cell];
        }
    }
}

/* Puts a level for every dot into the scratch; and duties into the shadow, if the chip has them. */
DWK_NOINLINE static void map_whole(const dwk_keeper *keeper, const dwk_shadows *shadows, dwk_shadow *shadow)
{
    dwk_mapping mapping;
    dwk_map_copy(&mapping, keeper, shadows);
    mapping.shadow = shadow;
    for (uint32_t dot = shadow->wired->chip.dot_count; dot != 0;) {
        keeper->scratch[--dot] = 0;
    }
    mapping.cells = (uint8_t *)keeper->scratch;
    mapping.unit = DWK_ONE;
    dwk_walk(&mapping, code_words);
    if (dwk_coding_of(shadow->wired) != DWK_CODING_DRIVER) {
        dwk_choose_currents(&mapping);
        dwk_code_duties(&mapping, dwk_duty_size(shadow->wired) == 2 ? code_words : dwk_code_bytes);
    }
}

static void code_whole(const dwk_keeper *keeper, const dwk_shadows *shadows, dwk_shadow *shadow)
{
    const dwk_offload_hooks *hooks = shadow->driver->part;
    map_whole(keeper, shadows, shadow);
    if (hooks != NULL) {
        hooks->edit(shadows->section, shadow, keeper->scratch);
    } else {
        if (keeper->limit != NULL) {
            forget_unsent(shadows->section, shadow);
        }
        shadow->driver->map(&shadow->wired->chip, keeper->scratch, shadow->want);
    }
    shadow->is_dirty = true;
    shadow->is_ordered = shadow->is_ordered || hooks != NULL;
}

/* Meters one LED of a chip that is coded whole, as its cells are. */
static void meter_led(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_shadow *shadow = mapping->shadow;
    const dwk_wired_chip *wired = shadow->wired;
    dwk_find_gains(mapping, stretch);
    DWK_EACH_CHANNEL (channel, stretch->route) {
        const uint32_t dot = dwk_route_dot(stretch->route, channel, stretch->first);
        const uint32_t size = dwk_duty_size(wired);
        const uint32_t level = dwk_coding_of(wired) == DWK_CODING_DRIVER
                                   ? shadow->driver->level(&wired->chip, shadow->want, dot)
                                   : shadow->want[size * dot] | (uint32_t)shadow->want[size * dot + size - 1]
                                                                    << 8;

        /* A driver's answer may be rounded down. */
        add_weighed(&mapping->meters->levels.rise, level + (level != 0),
                    mapping->gains[channel - stretch->route->channels].weight);
    }
}

DWK_NOINLINE static void meter_whole_chip(const dwk_keeper *keeper, const dwk_mapping *outer,
                                          dwk_shadow *shadow)
{
    dwk_mapping mapping;
    dwk_map_copy(&mapping, keeper, outer->shadows);
    mapping.shadow = shadow;
    mapping.meters = outer->meters;
    mapping.is_one_by_one = true;
    if (dwk_has_currents(shadow->wired)) {
        dwk_use_currents(&mapping);
    }
    dwk_walk(&mapping, meter_led);
}

/* Under a current limit, all their load is added to the meter as a rise. */
static void code_whole_chips(const dwk_keeper *keeper, const dwk_mapping *mapping)
{
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (!dwk_is_coded_whole(shadow->wired)) {
            continue;
        }
        if (dwk_copy_of(shadow)->is_uncoded) {
            code_whole(keeper, mapping->shadows, shadow);
            dwk_copy_of(shadow)->is_uncoded = false;
        }
        if (mapping->meters != NULL) {
            meter_whole_chip(keeper, mapping, shadow);
        }
    }
}

/* A chip that is coded whole has steps too coarse to go by, so on its board each new picture starts afresh.
 */
static bool starts_afresh(const dwk_shadows *shadows)
{
    bool has_whole_chip = false, is_new = false;
    DWK_EACH_SHADOW (shadow, shadows) {
        has_whole_chip = has_whole_chip || dwk_is_coded_whole(shadow->wired);
        is_new =
            is_new || (dwk_coding_of(shadow->wired) != DWK_CODING_DIRECT && dwk_copy_of(shadow)->is_uncoded);
    }
    return has_whole_chip && is_new;
}

const dwk_wide_codings dwk_wide = {code_words, copy_offloaded_led, code_whole_chips, starts_afresh};
