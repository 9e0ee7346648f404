/* Trips, in which most frames spend most of their time. Where a pass's header counts up evenly, the driver is
 * asked once, and the usual planner's transactions follow one another in one loop, from flush to flush. */
#include "backends/send/send.h"
#include "engine/fixed.h"

/* With room for fewer cells, a flush that has sent something ends, rather than pay twice for a run that it
 * cuts. */
#define LEAST_CELLS 3U

DWK_INLINE bool is_wanted(uint32_t want, uint32_t have, bool only_falls)
{
    return only_falls ? want < have : want != have;
}

/* The cell after the last one before `end` that has changed, or fallen. There is one. */
DWK_NOINLINE static uint32_t end_of_changes(const uint8_t *want, const uint8_t *have, uint32_t end,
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

/* Commits the run of changes at `*next` and gives its end, which is at most `limit`. Moves `*next` on to the
 * change after that. Cells count from the trip's end here, so they are negative; `want` and `have` point
 * there. */
DWK_INLINE int32_t take_run(const dwk_trip *trip, const uint8_t *want, uint8_t *have, int32_t *next,
                            int32_t limit, bool only_falls)
{
    int32_t cell = *next, end;
    uint32_t value = want[cell];
    do {
        do {
            have[cell] = (uint8_t)value;
            DWK_OPAQUE(cell);
            cell++;
            if (cell == limit) {
                for (end = cell; cell != 0 && !is_wanted(want[cell], have[cell], only_falls); cell++) {
                }
                *next = cell;
                return end;
            }
            value = want[cell];
        } while (is_wanted(value, have[cell], only_falls));
        end = cell;
        do {
            cell++;
            DWK_OPAQUE(cell);
            value = want[cell];
        } while (!is_wanted(value, have[cell], only_falls));
    } while (cell - end <= trip->overhead && cell < limit);
    *next = cell;
    return end;
}

/* What a trip's latest transfer, which ended with `result`, means for its sweep. */
static dwk_result after_transfer(dwk_bus *bus, dwk_shadow *shadow, dwk_result result)
{
    if (shadow->cursor != bus->trip.end) {
        return result;
    }
    bus->is_on_trip = false;
    shadow->cursor = DWK_PASS_DONE;
    return result != DWK_SENT ? result : DWK_DONE;
}

DWK_NOINLINE static dwk_result send_any_runs(dwk_bus *bus, dwk_shadow *shadow)
{
    const dwk_trip *trip = &bus->trip;
    const uint8_t *want = shadow->want + trip->end;
    uint8_t *have = shadow->have + trip->end;
    for (uint32_t least = 1; bus->left >= trip->overhead + least; least = LEAST_CELLS) {
        const int32_t first = (int32_t)(shadow->cursor - trip->end);
        const uint32_t header = trip->header + (uint32_t)first * trip->header_step;
        const int32_t limit = first + (int32_t)dwk_min(bus->left - trip->overhead, (uint32_t)-first);
        int32_t next = first;
        const uint32_t count =
            (uint32_t)((trip->only_falls ? take_run(trip, want, have, &next, limit, true)
                                         : take_run(trip, want, have, &next, limit, false)) -
                       first);
        shadow->cursor = (uint16_t)(trip->end + (uint32_t)next);
        bus->left -= trip->overhead + count;
        bus->status = DWK_PENDING;
        const dwk_result result = after_transfer(
            bus, shadow, dwk_bus_await(bus, shadow, dwk_bus_carry(bus, have + first, count, header)));
        if (result != DWK_SENT) {
            return result;
        }
    }
    return DWK_NO_ROOM;
}

/* The same for the usual trip, where most frames spend most of their time: all changes, behind headers of one
 * byte, to a port that is done at once. */
dwk_result dwk_go_on_trip(dwk_bus *bus, dwk_shadow *shadow)
{
    if (!bus->trip.is_plain || bus->left <= bus->trip.overhead) {
        return send_any_runs(bus, shadow);
    }
    const uint8_t *const want = shadow->want + bus->trip.end;
    uint8_t *const have = shadow->have + bus->trip.end;
    int32_t next = (int32_t)(shadow->cursor - bus->trip.end);

    /* The cell that the budget would take the next run to. */
    volatile int32_t reach = next + (int32_t)bus->left - bus->trip.overhead;
    dwk_shadow *volatile const kept = shadow;
    dwk_status status;
    bus->status = DWK_PENDING;
    do {
        uint8_t *const start = &have[next - 1];
        bus->transfer.write = start;
        bus->chunk[DWK_CHUNK_DATA - 1] = *start;
        *start = (uint8_t)(bus->trip.header + (uint32_t)next);
        const int32_t limit = reach, size = 1 - next;
        const int32_t end = take_run(&bus->trip, want, have, &next, limit & (limit >> 31), false);
        bus->transfer.write_size = (uint16_t)(end + size);
        reach += next - end - bus->trip.overhead;
        status = bus->port.transfer(bus->port.context, &bus->transfer);
        if (status != DWK_OK) {
            break;
        }
        *(uint8_t *)bus->transfer.write = bus->chunk[DWK_CHUNK_DATA - 1];
    } while (next != 0 && reach - next >= (int32_t)LEAST_CELLS);
    shadow = kept;
    bus->left = (uint32_t)(reach - next + bus->trip.overhead);
    shadow->cursor = (uint16_t)(bus->trip.end + (uint32_t)next);
    if (status == DWK_OK && next != 0) {
        return DWK_NO_ROOM;
    }
    const dwk_result result =
        after_transfer(bus, shadow, status == DWK_OK ? DWK_SENT : dwk_bus_await(bus, shadow, status));
    return result == DWK_SENT ? send_any_runs(bus, shadow) : result;
}

dwk_result dwk_begin_trip(dwk_bus *bus, dwk_shadow *shadow, const dwk_access *access, bool only_falls,
                          uint32_t end)
{
    dwk_bus_aim(bus, shadow, access);
    bus->trip.overhead = (uint8_t)(dwk_address_size(shadow) + access->header_size);
    dwk_access next;
    bus->trip.header_step =
        (uint8_t)(access->header_size > 1 ? header_at(shadow, &next, access->reg + 1U) - access->header : 1);
    bus->is_on_trip = true;
    bus->trip.only_falls = only_falls;
    bus->trip.is_plain = !only_falls && access->header_size == 1;
    bus->trip.end = end_of_changes(shadow->want, shadow->have, end, only_falls);
    bus->trip.header = access->header + (bus->trip.end - shadow->cursor) * bus->trip.header_step;
    return dwk_go_on_trip(bus, shadow);
}
