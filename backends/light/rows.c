/* Makes the duties of a keeper's chips, row by row and straight into their shadows. */
#include "backends/light/mapping.h"

DWK_INLINE bool is_kept_by_rows(const dwk_wired_chip *wired)
{
    return dwk_coding_of(wired) != DWK_CODING_DIRECT && !dwk_is_coded_whole(wired);
}

/* If any register moves, all duties are cleared. */
DWK_NOINLINE static bool choose_currents(dwk_mapping *mapping)
{
    bool have_moved = false;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        mapping->shadow = shadow;
        have_moved = (is_kept_by_rows(shadow->wired) && dwk_choose_currents(mapping)) || have_moved;
    }
    mapping->changed = have_moved ? NULL : mapping->changed;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (have_moved && is_kept_by_rows(shadow->wired)) {
            shadow->is_dirty = true;
            for (uint32_t count = dwk_first_current(shadow->wired); count != 0;) {
                shadow->want[--count] = 0;
            }
        }
    }
    return have_moved;
}

bool dwk_code_duty_chips(const dwk_keeper *keeper, dwk_mapping *mapping, dwk_visitor *code_bytes)
{
    const bool have_moved =
        (mapping->are_currents_due || mapping->hybrid != NULL) && choose_currents(mapping);
    const dwk_wide_codings *const wide = keeper->levels->wide;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (!is_kept_by_rows(shadow->wired)) {
            continue;
        }
        mapping->shadow = shadow;
        dwk_code_duties(mapping,
                        wide != NULL && dwk_duty_size(shadow->wired) == 2 ? wide->code_words : code_bytes);
        if (wide != NULL) {
            dwk_copy_of(shadow)->is_uncoded = false;
        }
    }
    return have_moved;
}
