/* Sweeps, and the usual planner. Where a transaction costs a fixed overhead and a byte a cell, bridging each
 * gap that is no longer than the overhead is the optimum. */
#include "backends/send/send.h"

#define URGENT_GAP 6U /* wider than is cheapest, since what it bridges has mostly changed too */

/* About twice the L* of an 8-bit duty. */
static uint32_t look_of(uint32_t duty)
{
    return duty < 16 ? 4 * duty : duty < 80 ? duty + 48 : duty / 2 + 88;
}

uint32_t dwk_visible_error(const dwk_shadow *shadow, uint32_t cell)
{
    uint32_t want = shadow->want[cell];
    uint32_t have = shadow->have[cell];
    if (want != have && (shadow->wired->flags & DWK_WIRED_EVEN_SCALE) == 0) {
        want = look_of(want);
        have = look_of(have);
    }
    return want > have ? want - have : have - want;
}

bool dwk_is_due(const dwk_shadow *shadow, uint32_t rule, uint32_t cell)
{
    if (rule >= DWK_RULES) {
        return dwk_visible_error(shadow, cell) >= rule - DWK_RULES;
    }
    return shadow->is_stale || (rule == DWK_RULE_FALLING ? shadow->want[cell] < shadow->have[cell]
                                                         : shadow->want[cell] != shadow->have[cell]);
}

void dwk_commit(dwk_shadow *shadow, uint32_t rule, uint32_t first, uint32_t end)
{
    for (uint32_t cell = first; cell < end; cell++) {
        if (rule != DWK_RULE_FALLING || shadow->want[cell] < shadow->have[cell]) {
            shadow->have[cell] = shadow->want[cell];
        }
    }
}

/* The first changed cell from `cell` on; `end` or more if there is none. */
DWK_NOINLINE static uint32_t next_change(const uint8_t *want, const uint8_t *have, uint32_t cell,
                                         uint32_t end)
{
    for (; cell % 4 != 0; cell++) {
        if (want[cell] != have[cell]) {
            return cell;
        }
    }
    if (cell >= end) {
        return cell;
    }
    while (dwk_are_four_equal(want, have, cell)) {
        cell += 4;
        if (cell >= end) {
            return cell;
        }
    }
    while (want[cell] == have[cell]) {
        cell++;
    }
    return cell;
}

/* The same for a due one. */
static uint32_t next_due(const dwk_shadow *shadow, uint32_t rule, uint32_t cell, uint32_t end)
{
    for (; !shadow->is_stale; cell++) {
        cell = next_change(shadow->want, shadow->have, cell, end);
        if (cell >= end || rule == DWK_RULE_CHANGED || dwk_is_due(shadow, rule, cell)) {
            break;
        }
    }
    return cell;
}

DWK_NOINLINE static uint32_t take_due(dwk_shadow *shadow, uint32_t rule, uint32_t first, uint32_t most,
                                      uint32_t gap)
{
    gap = rule >= DWK_RULES ? URGENT_GAP : gap;
    uint32_t count = 1;
    for (uint32_t i = 1; i < most && i - count <= gap; i++) {
        if (dwk_is_due(shadow, rule, first + i)) {
            count = i + 1;
        }
    }
    dwk_commit(shadow, rule, first, first + count);
    return count;
}

/* What a latch or another planner has to say before a write. DWK_DONE leaves the write to the caller. */
DWK_NOINLINE static dwk_result consult(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                                       uint16_t *cursor)
{
    const dwk_wired_chip *wired = shadow->wired;
    if ((wired->coding & DWK_CODING_CHAIN) != 0) {
        return dwk_planners_of(bus)->chain->send(bus, shadow, pass, rule, cursor);
    }
    if ((wired->flags & DWK_WIRED_LATCHED) != 0) {
        if (rule == DWK_RULE_RISING && shadow->awaits_latch) {
            bus->needs_round = true;
            return DWK_WAITING;
        }
        shadow->awaits_latch = shadow->awaits_latch || rule == DWK_RULE_CHANGED;
        bus->needs_latch = true;
    }
    return (wired->flags & DWK_WIRED_SEARCH) != 0
               ? dwk_planners_of(bus)->search->send(bus, shadow, pass, rule, cursor)
               : DWK_DONE;
}

dwk_result dwk_send_pass(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                         uint16_t *cursor)
{
    const uint32_t end = pass->first + (uint32_t)pass->count;
    dwk_access access;
    access.is_read = access.is_broadcast = false;
    dwk_result result;
    do {
        const uint32_t first = next_due(shadow, rule, *cursor > pass->first ? *cursor : pass->first, end);
        if (first >= end) {
            return DWK_DONE;
        }
        *cursor = (uint16_t)first;
        if ((shadow->wired->flags & (DWK_WIRED_LATCHED | DWK_WIRED_SEARCH)) != 0) {
            result = consult(bus, shadow, pass, rule, cursor);
            if (result != DWK_DONE) {
                continue;
            }
        }
        access.reg = (uint16_t)(pass->reg + first - pass->first);
        result = dwk_bus_prepare(bus, shadow, &access);
        if (result != DWK_DONE) {
            continue;
        }
        const uint32_t overhead = dwk_address_size(shadow) + access.header_size;
        if (dwk_bus_room(bus, shadow) <= overhead) {
            return DWK_NO_ROOM;
        }
        if (rule < DWK_RULES && !shadow->is_stale && shadow->allows_trips) {
            return dwk_begin_trip(bus, shadow, &access, rule == DWK_RULE_FALLING, end);
        }
        const uint32_t room = dwk_bus_room(bus, shadow) - overhead;
        const uint32_t count =
            take_due(shadow, rule, first, room < end - first ? room : end - first, overhead);
        *cursor = (uint16_t)(first + count);
        result = dwk_bus_send(bus, shadow, &access, &shadow->have[first], count);
    } while (result == DWK_SENT);
    return result;
}

dwk_result dwk_sweep(dwk_bus *bus, dwk_shadow *shadow, bool only_dims)
{
    const dwk_wired_chip *wired = shadow->wired;
    const bool has_plain_pass = wired->plain_pass < wired->pass_count;
    if (only_dims && (shadow->is_stale || !has_plain_pass)) {
        return DWK_WAITING;
    }

    /* Whatever changes a cell outside the plain pass asks for order. */
    uint32_t end = wired->pass_count;
    if (has_plain_pass && !shadow->is_ordered && !shadow->is_stale) {
        shadow->pass = shadow->pass > wired->plain_pass ? shadow->pass : wired->plain_pass;
        end = dwk_last_plain_pass(wired) + 1U;
    }
    for (; shadow->pass < end; shadow->pass++) {
        if (shadow->cursor != DWK_PASS_DONE) {
            const dwk_pass *pass = &dwk_passes_of(bus->shadows.section, wired)[shadow->pass];
            const dwk_result result =
                dwk_send_pass(bus, shadow, pass, only_dims ? DWK_RULE_FALLING : pass->rule, &shadow->cursor);
            if (result != DWK_DONE) {
                return result;
            }
        }
        shadow->cursor = 0;
    }
    if (only_dims) {
        shadow->pass = 0;
        return DWK_WAITING;
    }
    shadow->pass = wired->pass_count;
    shadow->is_stale = shadow->is_ordered = false;
    return DWK_DONE;
}
