/* The codings of a keeper's chips. Duties of 8 or 16 bits are made row by row, straight into the shadow. A
 * chip is coded whole if its driver has a `map` or an editor: those get a level for every dot. */
#include "backends/light/mapping.h"

void dwk_read_meter(dwk_mapping *mapping)
{
    for (dwk_gain *gain = mapping->gains; mapping->meter != NULL && gain != mapping->gains + 3; gain++) {
        mapping->meter->read(mapping, gain);
    }
}

DWK_APART static void code_word_row(const uint16_t *level, uint16_t *duty, const dwk_stretch *stretch,
                                    dwk_gain *gain)
{
    const uint32_t factor = gain->factor < DWK_ONE ? gain->factor : DWK_ONE;
    const ptrdiff_t step = (ptrdiff_t)stretch->route->step;
    const uint16_t *const end = level + 4 * stretch->count;
    do {
        const uint32_t value = ((*level * factor >> 15) + 1) >> 1;
        if (value > *duty) {
            gain->rise += value - *duty;
        } else if (value != *duty) {
            gain->fall += *duty - value;
        }
        *duty = (uint16_t)value;
        duty += step;
        level += 4;
    } while (level != end);
}

static void code_words(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    dwk_find_gains(mapping, stretch);
    mapping->shadow->is_dirty = true;
    DWK_EACH_CHANNEL (channel, stretch->route) {
        const uint32_t color = (uint32_t)(channel - stretch->route->channels);
        dwk_gain *gain = &mapping->gains[color];
        code_word_row(dwk_levels_of(stretch, color),
                      (uint16_t *)(void *)mapping->cells +
                          dwk_route_dot(stretch->route, channel, stretch->first),
                      stretch, gain);
    }
}

static void code_duties(dwk_mapping *mapping, dwk_visitor *code_bytes)
{
    dwk_code_duties(mapping, dwk_duty_size(mapping->shadow->wired) == 2 ? code_words : code_bytes);
}

DWK_INLINE bool is_kept_by_rows(const dwk_wired_chip *wired)
{
    return dwk_coding_of(wired) != DWK_CODING_DIRECT && !dwk_is_coded_whole(wired);
}

bool dwk_code_duty_chips(dwk_mapping *mapping, dwk_visitor *code_bytes)
{
    bool have_moved = false;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        mapping->shadow = shadow;
        have_moved = (is_kept_by_rows(shadow->wired) && dwk_choose_currents(mapping)) || have_moved;
    }
    mapping->changed = have_moved ? NULL : mapping->changed;
    uint32_t dots = 0;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (!is_kept_by_rows(shadow->wired)) {
            continue;
        }
        uint8_t *const duties = shadow->want;
        shadow->is_dirty = shadow->is_dirty || have_moved;
        for (uint32_t count = have_moved ? dwk_first_current(shadow->wired) : 0; count != 0;) {
            duties[--count] = 0;
        }
        mapping->shadow = shadow;
        code_duties(mapping, code_bytes);

        /* So that no sum overflows, or changes its unit. */
        dots += shadow->wired->chip.dot_count;
        if (shadow + 1 == shadow_end || dots + shadow[1].wired->chip.dot_count > UINT16_MAX ||
            shadow[1].wired->coding != shadow->wired->coding || !is_kept_by_rows(shadow[1].wired)) {
            dwk_read_meter(mapping);
            dots = 0;
        }
        dwk_copy_of(shadow)->is_uncoded = false;
    }
    return have_moved;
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
DWK_APART static void map_whole(const dwk_keeper *keeper, const dwk_shadows *shadows, dwk_shadow *shadow)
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
        code_duties(&mapping, dwk_code_bytes);
    }
}

static void code_whole(const dwk_keeper *keeper, const dwk_shadows *shadows, dwk_shadow *shadow)
{
    const dwk_editor *editor = shadow->driver->part;
    map_whole(keeper, shadows, shadow);
    if (editor != NULL) {
        editor->edit(shadows->section, shadow, keeper->scratch);
    } else {
        if (keeper->limit != NULL) {
            forget_unsent(shadows->section, shadow);
        }
        shadow->driver->map(&shadow->wired->chip, keeper->scratch, shadow->want);
    }
    shadow->is_dirty = true;
    shadow->is_ordered = shadow->is_ordered || editor != NULL;
}

void dwk_code_whole_chips(const dwk_keeper *keeper, const dwk_shadows *shadows)
{
    DWK_EACH_SHADOW (shadow, shadows) {
        if (dwk_is_coded_whole(shadow->wired) && dwk_copy_of(shadow)->is_uncoded) {
            code_whole(keeper, shadows, shadow);
            dwk_copy_of(shadow)->is_uncoded = false;
        }
    }
}
