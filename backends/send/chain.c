/* The planner for a chain: each link takes the first cells that reach it and hands on the rest, and a pause
 * makes all of them show. So a frame runs from the first cell to the last link that changed, and is never
 * split, whatever the budget. */
#include "backends/send/send.h"

/* With no `cursor` it sends black. */
static dwk_result send_chain(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                             uint16_t *cursor)
{
    (void)pass, (void)rule;
    const dwk_wired_chip *wired = shadow->wired;
    uint32_t count = wired->chip.dot_count;
    if (cursor != NULL && !shadow->is_stale) {
        uint32_t end = count;
        while (end != 0 && shadow->want[end - 1] == shadow->have[end - 1]) {
            end--;
        }
        end = (end + wired->link_size - 1U) / wired->link_size * wired->link_size;
        count = end < count ? end : count;
    }
    dwk_access access = {0};
    dwk_bus_address(shadow, &access);
    const uint32_t cost = dwk_bus_cost(shadow, &access, count);
    if (cost > bus->left) {
        if (bus->has_sent || bus->left == 0) {
            return DWK_NO_ROOM;
        }
        bus->bytes += cost - bus->left;
        bus->left = cost;
    }
    for (uint32_t cell = 0; cell < count; cell++) {
        shadow->have[cell] = cursor != NULL ? shadow->want[cell] : 0;
    }
    if (cursor != NULL) {
        *cursor = wired->chip.cell_count;
    }
    bus->needs_latch = true;
    return dwk_bus_send(bus, shadow, &access, shadow->have, count);
}

const dwk_planner dwk_chain_planner = {send_chain};
