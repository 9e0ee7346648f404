/* Current registers take as much of the master brightness as they can, so that the duties keep their steps.
 * A register follows the neediest of its dots, and an exempt LED needs all of it. */
#include "backends/light/mapping.h"

/* Registers that several dots share are worked out so many at a time. */
#define WINDOW 16U

typedef struct current_choice {
    alignas(4) uint8_t needs[WINDOW];
    uint32_t master;
    const uint8_t *full;
    const dwk_hybrid_feature *hybrid; /* NULL if the chip does not dim so */
    uint32_t first;                   /* of the window */
    uint8_t *cells;
    bool has_moved;
} current_choice;

/* A need of 0 is that of dark dots, and leaves the register alone. */
DWK_INLINE void set_current(current_choice *chosen, const dwk_wired_chip *wired, uint32_t index,
                            uint32_t need)
{
    const uint8_t value = (uint8_t)(need << wired->current_shift);
    if (need != 0 && chosen->cells[index] != value) {
        chosen->cells[index] = value;
        chosen->has_moved = true;
    }
}

static void note_needs(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_wired_chip *wired = mapping->shadow->wired;
    current_choice *chosen = mapping->context;
    const uint32_t master = stretch->exemption != 0 ? DWK_ONE : chosen->master;
    DWK_EACH_CHANNEL (channel, stretch->route) {
        const uint32_t index = dwk_current_of(wired, stretch->route, channel, stretch->first);
        const uint32_t full = chosen->full[index];
        uint32_t need = (full * master + UINT16_MAX) >> 16;
        if (need < wired->current_least) {
            need = wired->current_least < full ? wired->current_least : full;
        }
        if (wired->current_dots != 1 &&
            (index - chosen->first >= WINDOW || need <= chosen->needs[index - chosen->first])) {
            continue; /* hybrid dimming could only lower it */
        }
        if (chosen->hybrid != NULL) {
            need = chosen->hybrid->lower(mapping, stretch, channel, full, need);
        }
        if (wired->current_dots == 1) {
            for (uint32_t i = 0; i < stretch->count; i++) {
                set_current(chosen, wired, dwk_route_dot(stretch->route, channel, stretch->first + i), need);
            }
        } else if (need > chosen->needs[index - chosen->first]) {
            chosen->needs[index - chosen->first] = (uint8_t)need;
        }
    }
}

bool dwk_choose_currents(dwk_mapping *mapping)
{
    dwk_shadow *shadow = mapping->shadow;
    const dwk_wired_chip *wired = shadow->wired;
    const bool is_hybrid = dwk_coding_of(wired) == DWK_CODING_HYBRID;
    if (!is_hybrid && !(mapping->are_currents_due && dwk_has_currents(wired))) {
        return false;
    }
    const uint32_t *const changed = mapping->changed;
    const uint32_t count = wired->current_dots == 1 ? 1 : dwk_current_count(wired);
    current_choice chosen;
    chosen.master = (wired->coding & DWK_CODING_DIMS_CURRENT) != 0 ? mapping->master : DWK_ONE;
    chosen.full = dwk_full_currents(mapping);
    chosen.hybrid = is_hybrid ? mapping->hybrid : NULL;
    chosen.cells = shadow->want + dwk_first_current(wired);
    chosen.has_moved = false;
    mapping->context = &chosen;
    mapping->changed = NULL;
    mapping->is_one_by_one = is_hybrid && wired->current_dots == 1;
    for (chosen.first = 0; chosen.first < count; chosen.first += WINDOW) {
        for (uint32_t i = 0; i < WINDOW; i += 4) {
            *(dwk_any_word *)(void *)&chosen.needs[i] = 0;
        }
        dwk_walk(mapping, note_needs);
        for (uint32_t i = count - chosen.first < WINDOW ? count - chosen.first : WINDOW; i-- != 0;) {
            set_current(&chosen, wired, chosen.first + i, chosen.needs[i]);
        }
    }
    mapping->is_one_by_one = false;
    mapping->changed = changed;
    mapping->context = NULL;

    /* What falls must be sent before the duties and what rises after them, so a sweep starts over. */
    if (chosen.has_moved) {
        shadow->is_ordered = true;
        shadow->pass = dwk_is_sweeping(shadow) ? 0 : shadow->pass;
        shadow->cursor = 0;
    }
    return chosen.has_moved;
}
