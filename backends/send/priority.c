/* On a slow bus: errors of at least half the largest go first, then those of a quarter, and so on. */
#include "backends/send/send.h"

#define LEAST_URGENT 9U /* about 4 L*, and more than two steps of a duty: less waits for its turn */

bool dwk_priority_take_picture(dwk_priority *priority)
{
    const bool is_dropped = priority->has_unsent;
    if (is_dropped) {
        priority->in_time = 0;
    }
    priority->owes = priority->debt != 0;
    priority->has_unsent = priority->needs_ranking = true;
    return is_dropped;
}

void dwk_priority_rest(dwk_priority *priority, bool is_sliced)
{
    if (priority->has_unsent && dwk_priority_is_slow(priority, is_sliced)) {
        priority->in_time++;
    }
    priority->has_unsent = priority->owes = false;
    priority->debt = 0;
}

/* The pass whose cells may be sent out of turn now, or NULL. */
static const dwk_pass *plain_pass(const dwk_bus *bus, const dwk_shadow *shadow)
{
    const dwk_wired_chip *wired = shadow->wired;
    if (!shadow->is_showing || shadow->is_stale || shadow->is_ordered ||
        wired->plain_pass >= wired->pass_count) {
        return NULL;
    }
    return &dwk_passes_of(bus->shadows.section, wired)[wired->plain_pass];
}

static const dwk_pass *last_plain_pass(const dwk_bus *bus, const dwk_shadow *shadow)
{
    return dwk_passes_of(bus->shadows.section, shadow->wired) + dwk_last_plain_pass(shadow->wired);
}

DWK_NOINLINE static void rank(dwk_priority *priority, const dwk_bus *bus)
{
    uint32_t largest = 0;
    DWK_EACH_SHADOW (shadow, &bus->shadows) {
        const dwk_pass *pass = plain_pass(bus, shadow);
        const dwk_pass *last = last_plain_pass(bus, shadow);
        const uint32_t end = pass != NULL ? last->first + (uint32_t)last->count : 0;
        for (uint32_t cell = pass != NULL ? pass->first : 0; cell < end; cell++) {
            const bool is_small = (uint32_t)(shadow->want[cell] - shadow->have[cell] + 2) <= 4;
            const uint32_t error = is_small ? 0 : dwk_visible_error(shadow, cell);
            largest = error > largest ? error : largest;
        }
    }
    priority->threshold = (uint8_t)(largest / 2);
    priority->turn = 0;
    priority->cursor = 0;
    priority->needs_ranking = false;
}

static dwk_result send_urgent(dwk_priority *priority, dwk_bus *bus)
{
    if (priority->needs_ranking) {
        rank(priority, bus);
    }
    while (priority->threshold >= LEAST_URGENT) {
        dwk_shadow *shadow = &bus->shadows.of[priority->turn];
        const dwk_pass *last = last_plain_pass(bus, shadow);
        for (const dwk_pass *pass = plain_pass(bus, shadow); pass != NULL && pass <= last; pass++) {
            const dwk_result result =
                dwk_send_pass(bus, shadow, pass, DWK_RULES + priority->threshold, &priority->cursor);
            if (result >= DWK_FAILED) {
                return result;
            }
        }
        priority->cursor = 0;
        if (++priority->turn == bus->shadows.section->chip_count) {
            priority->turn = 0;
            priority->threshold /= 2;
        }
    }
    return DWK_DONE;
}

dwk_result dwk_priority_sweep(dwk_priority *priority, dwk_bus *bus, dwk_shadow *shadow)
{
    const uint32_t at_first = bus->left;
    dwk_result result = priority->owes ? DWK_DONE : send_urgent(priority, bus);
    const uint32_t after_urgent = bus->left;
    if (result == DWK_DONE) {
        result = dwk_sweep(bus, shadow, false);
    }
    bus->is_on_trip = false; /* its bytes are to repay the debt */
    const uint32_t debt = priority->debt + (at_first - after_urgent);
    const uint32_t repaid = after_urgent - bus->left;
    priority->debt = (uint16_t)(debt <= repaid ? 0 : debt - repaid < UINT16_MAX ? debt - repaid : UINT16_MAX);
    priority->owes = priority->owes && priority->debt != 0;
    return result;
}
