/* Trips, in which most frames spend most of their time. Where a pass's header counts up evenly, the driver is
 * asked once, and the usual planner's transactions follow one another in one loop, from flush to flush. */
#include "backends/send/send.h"

/* With room for fewer cells, a flush that has sent something ends, rather than pay twice for a run that it
 * cuts. */
#define LEAST_CELLS 3U

DWK_INLINE bool is_wanted(uint32_t want, uint32_t have, bool only_falls)
{
    return only_falls ? want < have : want != have;
}

/* The cell after the last one before `end` that has changed, or fallen. There is one. */
DWK_APART static uint32_t end_of_changes(const uint8_t *want, const uint8_t *have, uint32_t end,
                                         bool only_falls)
{
    uint32_t word = (end - 1) & ~3U;
    while (dwk_are_four_equal(want, have, word)) {
        word -= 4;
        DWK_OPAQUE(word);
    }
    for (end = word + 4 < end ? word + 4 : end; !is_wanted(want[end - 1], have[end - 1], only_falls);) {
        end--;
    }
    return end;
}

static uint32_t header_at(const dwk_shadow *shadow, dwk_access *access, uint32_t reg)
{
    *access = (dwk_access){.reg = (uint16_t)reg};
    dwk_bus_address(shadow, access);
    return access->header;
}

bool dwk_allows_trips(const dwk_section *section, const dwk_shadow *shadow)
{
    const dwk_wired_chip *wired = shadow->wired;
    const dwk_pass *pass = dwk_passes_of(section, wired);
    bool does = wired->max_write >= wired->chip.cell_count + DWK_CHUNK_DATA;
    for (const dwk_pass *end = pass + wired->pass_count; pass != end; pass++) {
        dwk_access first, other;
        const uint32_t step =
            header_at(shadow, &other, pass->reg + 1U) - header_at(shadow, &first, pass->reg);
        for (uint32_t i = 1; does && i < pass->count; i++) {
            does = header_at(shadow, &other, pass->reg + i) == first.header + i * step &&
                   other.page == first.page && other.address == first.address &&
                   other.header_size == first.header_size &&
                   (first.header_size > 1 ? step <= UINT8_MAX : step == 1);
        }
    }
    return does;
}

/* Where a trip has got to. Each cell's `want` lies `to_want` from its `have`, which spares a register. */
typedef struct place {
    uint8_t *next; /* in `have`: a changed cell, unless the budget or the changes have ended there */
    ptrdiff_t to_want;
    ptrdiff_t gap; /* the longest that is worth bridging */
} place;

/* Commits the run at `cell`, and gives its end, which is at most `limit`. */
DWK_INLINE uint8_t *take_run(uint8_t *cell, const uint8_t *limit, ptrdiff_t to_want, place *at,
                             bool only_falls)
{
    uint8_t *end;
    uint32_t value = cell[to_want];
    do {
        do {
            *cell = (uint8_t)value;
            DWK_OPAQUE(cell);
            cell++;
            DWK_OPAQUE(cell);
            if (cell == limit) {
                at->next = cell;
                return cell;
            }
            value = cell[to_want];
        } while (is_wanted(value, *cell, only_falls));
        end = cell;
        do {
            cell++;
            DWK_OPAQUE(cell);
            value = cell[to_want];
        } while (!is_wanted(value, *cell, only_falls));
    } while (cell - end <= at->gap && cell < limit);
    at->next = cell;
    return end;
}

DWK_APART static uint8_t *take_changes(uint8_t *cell, const uint8_t *limit, ptrdiff_t to_want, place *at)
{
    return take_run(cell, limit, to_want, at, false);
}

DWK_APART static uint8_t *take_falls(uint8_t *cell, const uint8_t *limit, ptrdiff_t to_want, place *at)
{
    return take_run(cell, limit, to_want, at, true);
}

/* The loop that most frames spend their time in. It asks the driver nothing, and most headers are one byte.
 */
dwk_result dwk_go_on_trip(dwk_bus *bus, dwk_shadow *shadow)
{
    if (bus->left <= bus->trip.overhead) {
        bus->is_on_trip = true;
        return DWK_NO_ROOM;
    }
    place at = {shadow->have + shadow->cursor, shadow->want - shadow->have, bus->trip.overhead};
    const uint8_t *const last = shadow->have + bus->trip.end;
    const uint32_t header = bus->trip.header - (uint32_t)(uintptr_t)shadow->have;
    uint8_t *(*const take)(uint8_t *, const uint8_t *, ptrdiff_t, place *) =
        bus->trip.only_falls ? take_falls : take_changes;
    dwk_result result = DWK_SENT;
    bus->status = DWK_PENDING;
    do {
        uint8_t *const first = at.next;
        const uint32_t room = bus->left - (uint32_t)at.gap;
        const uint8_t *const limit = room < (uint32_t)(last - first) ? first + room : last;
        bus->left = room;
        const uint32_t count = (uint32_t)(take(first, limit, at.to_want, &at) - first);
        bus->left -= count;
        dwk_status status;
        if (bus->covered == 1) { /* as most headers are */
            uint8_t *const start = first - 1;
            bus->transfer.write = start;
            bus->transfer.write_size = (uint16_t)(count + 1);
            bus->chunk[DWK_CHUNK_DATA - 1] = *start;
            *start = (uint8_t)(header + (uintptr_t)first);
            status = bus->port.transfer(bus->port.context, &bus->transfer);
            if (status == DWK_OK) {
                *start = bus->chunk[DWK_CHUNK_DATA - 1];
                continue;
            }
        } else {
            status =
                dwk_bus_carry(bus, first, count,
                              bus->trip.header + (uint32_t)(first - shadow->have) * bus->trip.header_step);
        }
        result = dwk_bus_await(bus, shadow, status);
        if (result != DWK_SENT) {
            break;
        }
        bus->status = DWK_PENDING;
    } while (at.next != last && bus->left >= LEAST_CELLS + (uint32_t)at.gap);
    const uint8_t *cell = at.next;
    if (cell == last) {
        bus->is_on_trip = false;
        shadow->cursor = (uint16_t)bus->trip.end;
        return result != DWK_SENT ? result : DWK_DONE;
    }

    /* The budget may have cut a run just where it ended. */
    while (cell[at.to_want] == *cell || (bus->trip.only_falls && cell[at.to_want] > *cell)) {
        cell++;
    }
    bus->is_on_trip = result != DWK_FAILED;
    shadow->cursor = (uint16_t)(cell - shadow->have);
    return result != DWK_SENT ? result : DWK_NO_ROOM;
}

dwk_result dwk_begin_trip(dwk_bus *bus, dwk_shadow *shadow, const dwk_access *access, bool only_falls,
                          uint32_t end)
{
    dwk_bus_aim(bus, shadow, access);
    bus->trip.overhead = (uint8_t)(dwk_address_size(shadow) + access->header_size);
    dwk_access next;
    bus->trip.header_step =
        (uint8_t)(access->header_size > 1 ? header_at(shadow, &next, access->reg + 1U) - access->header : 1);
    bus->trip.header = access->header - shadow->cursor * (uint32_t)bus->trip.header_step;
    bus->trip.only_falls = only_falls;
    bus->trip.end = end_of_changes(shadow->want, shadow->have, end, only_falls);
    return dwk_go_on_trip(bus, shadow);
}
