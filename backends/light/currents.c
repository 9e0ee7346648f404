/* Current registers take as much of the master brightness as they can, so that the duties keep their steps.
 * A register follows the neediest of its dots, and an exempt LED needs all of it. */
#include "backends/light/mapping.h"

/* Registers that several dots share are worked out so many at a time. */
#define WINDOW 16U

typedef struct current_choice {
    uint8_t needs[WINDOW];
    uint32_t first; /* of the window */
    uint8_t *cells;
    bool has_moved;
} current_choice;

/* A need of 0 is that of dark dots, and leaves the register alone. */
static void set_current(current_choice *chosen, const dwk_wired_chip *wired, uint32_t index, uint32_t need)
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
    DWK_EACH_CHANNEL (channel, stretch->route) {
        const uint32_t index = dwk_current_of(wired, stretch->route, channel, stretch->first);
        const uint32_t full = dwk_full_currents(mapping)[index];
        uint32_t need = stretch->exemption != 0 || (wired->coding & DWK_CODING_DIMS_CURRENT) == 0
                            ? full
                            : (full * mapping->master + UINT16_MAX) >> 16;
        need = need > wired->current_least ? need : wired->current_least;
        need = need < full ? need : full;
        if (dwk_coding_of(wired) == DWK_CODING_HYBRID) {
            need = mapping->hybrid->lower(mapping, stretch, channel, need);
        }
        if (wired->current_dots == 1) {
            for (uint32_t i = 0; i < stretch->count; i++) {
                set_current(chosen, wired, dwk_route_dot(stretch->route, channel, stretch->first + i), need);
            }
        } else if (index - chosen->first < WINDOW && need > chosen->needs[index - chosen->first]) {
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
    current_choice chosen = {.cells = shadow->want + dwk_first_current(wired)};
    mapping->context = &chosen;
    mapping->changed = NULL;
    mapping->is_one_by_one = is_hybrid && wired->current_dots == 1;
    for (; chosen.first < count; chosen.first += WINDOW) {
        dwk_walk(mapping, note_needs);
        for (uint32_t i = 0; i < WINDOW; i++) {
            set_current(&chosen, wired, chosen.first + i, chosen.needs[i]);
            chosen.needs[i] = 0;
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
