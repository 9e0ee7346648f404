/* The cheapest transactions that make `have` equal `want`.
 *
 * Where a transaction costs a fixed overhead and a byte a cell, bridging each gap that is no longer than the
 * overhead is the optimum. For other framings the search part chooses each transaction. */
#include "backends/state.h"

#define URGENT_GAP 6U   /* wider than is cheapest, since what it bridges has mostly changed too */
#define LEAST_URGENT 9U /* about 4 L*, and more than two steps of a duty: less waits for its turn */

/* About twice the L* of an 8-bit duty. */
static uint32_t look(uint32_t duty)
{
    return duty < 16 ? 4 * duty : duty < 80 ? duty + 48 : duty / 2 + 88;
}

static uint32_t visible_error(const dwk_device *device, uint32_t cell)
{
    uint32_t want = device->want[cell];
    uint32_t have = device->have[cell];
    if (want != have && (device->wired->flags & DWK_WIRED_EVEN_SCALE) == 0) {
        want = look(want);
        have = look(have);
    }
    return want > have ? want - have : have - want;
}

bool dwk_is_due(const dwk_output *output, const dwk_device *device, dwk_rule rule, uint32_t cell)
{
    if (rule == DWK_RULE_URGENT) {
        return visible_error(device, cell) >= output->threshold;
    }
    return device->is_stale || (rule == DWK_RULE_FALLING ? device->want[cell] < device->have[cell]
                                                         : device->want[cell] != device->have[cell]);
}

void dwk_commit(dwk_device *device, dwk_rule rule, uint32_t first, uint32_t end)
{
    for (uint32_t cell = first; cell < end; cell++) {
        if (rule != DWK_RULE_FALLING || device->want[cell] < device->have[cell]) {
            device->have[cell] = device->want[cell];
        }
    }
}

#ifdef __GNUC__
typedef uint32_t __attribute__((may_alias)) four_cells;
#else
typedef uint32_t four_cells;
#endif

/* Both copies start on a word and are padded to one. It may give a cell past `end`. */
DWK_APART static uint32_t next_change(const uint8_t *want, const uint8_t *have, uint32_t cell, uint32_t end)
{
    for (; cell % 4 != 0; cell++) {
        if (want[cell] != have[cell]) {
            return cell;
        }
    }
    if (cell >= end) {
        return cell;
    }
    do {
        if (*(const four_cells *)(const void *)&want[cell] !=
            *(const four_cells *)(const void *)&have[cell]) {
            break;
        }
        cell += 4;
    } while (cell < end);
    while (cell < end && want[cell] == have[cell]) {
        cell++;
    }
    return cell;
}

/* Commits the run that starts at a changed cell, and gives its end. */
DWK_APART static uint32_t take_changes(const uint8_t *want, uint8_t *have, uint32_t cell, uint32_t limit,
                                       uint32_t gap)
{
    uint32_t last = cell;
    do {
        const uint8_t value = want[cell];
        if (value != have[cell]) {
            have[cell] = value;
            last = cell;
        } else if (cell - last > gap) {
            break;
        }
    } while (++cell != limit);
    return last + 1;
}

DWK_APART static uint32_t take_due(const dwk_output *output, dwk_device *device, dwk_rule rule,
                                   uint32_t first, uint32_t limit, uint32_t gap)
{
    gap = rule == DWK_RULE_URGENT ? URGENT_GAP : gap;
    uint32_t end = first + 1;
    for (uint32_t cell = end; cell < limit && cell - end <= gap; cell++) {
        if (dwk_is_due(output, device, rule, cell)) {
            end = cell + 1;
        }
    }
    dwk_commit(device, rule, first, end);
    return end;
}

DWK_APART static uint32_t next_due(const dwk_output *output, const dwk_device *device, dwk_rule rule,
                                   uint32_t cell, uint32_t end)
{
    for (; !device->is_stale; cell++) {
        cell = next_change(device->want, device->have, cell, end);
        if (cell >= end || dwk_is_due(output, device, rule, cell)) {
            break;
        }
    }
    return cell;
}

/* What a chip with VSYNC or an awkward framing needs before a write. DWK_DONE leaves the write to the caller.
 */
DWK_APART static dwk_result send_special(dwk_output *output, dwk_device *device, const dwk_pass *pass,
                                         dwk_rule rule, uint16_t *cursor)
{
    if ((device->wired->flags & DWK_WIRED_LATCHED) != 0) {
        if (rule == DWK_RULE_RISING && device->awaits_latch) {
            output->again = true;
            return DWK_WAITING;
        }
        if (rule == DWK_RULE_CHANGED) {
            device->awaits_latch = true;
        }
        output->needs_latch = true;
    }
    if ((device->wired->flags & DWK_WIRED_SEARCH) == 0) {
        return DWK_DONE;
    }
    return output->extras->parts[DWK_PART_SEARCH]->send(output, device, pass, rule, cursor);
}

dwk_result dwk_send_pass(dwk_output *output, dwk_device *device, const dwk_pass *pass, dwk_rule rule,
                         uint16_t *cursor)
{
    const uint32_t pass_end = pass->first + (uint32_t)pass->count;
    const uint32_t reg_of_cell_0 = pass->reg - (uint32_t)pass->first;
    const bool is_usual = rule == DWK_RULE_CHANGED && !device->is_stale;
    const bool is_special = (device->wired->flags & (DWK_WIRED_LATCHED | DWK_WIRED_SEARCH)) != 0;
    dwk_access access;
    access.is_read = access.is_broadcast = false;
    if (*cursor < pass->first) {
        *cursor = pass->first;
    }
    dwk_result result;
    do {
        const uint32_t first = is_usual ? next_change(device->want, device->have, *cursor, pass_end)
                                        : next_due(output, device, rule, *cursor, pass_end);
        if (first >= pass_end) {
            return DWK_DONE;
        }
        *cursor = (uint16_t)first;
        if (is_special) {
            result = send_special(output, device, pass, rule, cursor);
            if (result != DWK_DONE) {
                continue;
            }
        }
        access.reg = (uint16_t)(reg_of_cell_0 + first);
        result = dwk_bus_prepare(output, device, &access);
        if (result != DWK_DONE) {
            continue;
        }
        uint32_t limit = first + dwk_bus_room(output, device, &access);
        if (limit == first) {
            return DWK_NO_ROOM;
        }
        limit = limit < pass_end ? limit : pass_end;
        const uint32_t gap = access.header_size + 1U - device->wired->chip.is_spi;
        const uint32_t end = is_usual ? take_changes(device->want, device->have, first, limit, gap)
                                      : take_due(output, device, rule, first, limit, gap);
        *cursor = (uint16_t)end;
        result = dwk_bus_send(output, device, &access, &device->have[first], end - first);
    } while (result == DWK_SENT);
    return result;
}

/* The pass whose cells may be sent out of turn now, or NULL. */
static const dwk_pass *plain_pass(const dwk_output *output, const dwk_device *device)
{
    const dwk_wired_chip *wired = device->wired;
    if (device->task != DWK_SHOWING || device->is_stale || device->is_ordered ||
        wired->plain_pass >= wired->pass_count) {
        return NULL;
    }
    return &dwk_passes(output, device)[wired->plain_pass];
}

/* Errors of at least half the largest go first, then those of a quarter, and so on. */
DWK_APART static void rank(dwk_output *output)
{
    uint32_t largest = 0;
    const dwk_device *device = output->devices;
    for (const dwk_device *last = device + output->section->chip_count; device != last; device++) {
        const dwk_pass *pass = plain_pass(output, device);
        const uint32_t end = pass != NULL ? pass->first + (uint32_t)pass->count : 0;
        for (uint32_t cell = pass != NULL ? pass->first : 0; cell < end; cell++) {
            const bool is_small = (uint32_t)(device->want[cell] - device->have[cell] + 2) <= 4;
            const uint32_t error = is_small ? 0 : visible_error(device, cell);
            largest = error > largest ? error : largest;
        }
    }
    output->threshold = (uint8_t)(largest / 2);
    output->urgent_turn = 0;
    output->urgent_cursor = 0;
    output->needs_ranking = false;
}

dwk_result dwk_send_urgent(dwk_output *output)
{
    if (output->needs_ranking) {
        rank(output);
    }
    while (output->threshold >= LEAST_URGENT) {
        dwk_device *device = &output->devices[output->urgent_turn];
        const dwk_pass *pass = plain_pass(output, device);
        const dwk_result result =
            pass != NULL ? dwk_send_pass(output, device, pass, DWK_RULE_URGENT, &output->urgent_cursor)
                         : DWK_DONE;
        if (result >= DWK_IN_FLIGHT) {
            return result;
        }
        output->urgent_cursor = 0;
        if (++output->urgent_turn == output->section->chip_count) {
            output->urgent_turn = 0;
            output->threshold /= 2;
        }
    }
    return DWK_DONE;
}
