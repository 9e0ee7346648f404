/* Makes the duties of a keeper's chips, row by row and straight into their shadows. */
#include "backends/light/mapping.h"

void dwk_read_meter(dwk_mapping *mapping)
{
    for (dwk_gain *gain = mapping->gains; mapping->meter != NULL && gain != mapping->gains + 3; gain++) {
        mapping->meter->read(mapping, gain);
    }
}

DWK_INLINE bool is_kept_by_rows(const dwk_wired_chip *wired)
{
    return dwk_coding_of(wired) != DWK_CODING_DIRECT && !dwk_is_coded_whole(wired);
}

bool dwk_code_duty_chips(const dwk_keeper *keeper, dwk_mapping *mapping, dwk_visitor *code_bytes)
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
        dwk_code_duties(mapping,
                        dwk_duty_size(shadow->wired) == 2 ? keeper->levels->wide->code_words : code_bytes);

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
