/* The planner's part for framings in which the greedy plan is not the cheapest: sizes that are not linear or
 * are capped, cells in pairs, a register that sets every cell, and broadcasts. */
#include "backends/state.h"

/* The scratch array holds, for each cell, whether it is due and the least cost from it on. */
#define DUE 0x8000U
#define COST 0x7FFFU
#define WIDEST_BRIDGE 16U /* no framing's overhead is worth more cells */
#define NO_FILL UINT32_MAX

typedef struct span {
    uint32_t first, count;
} span;

typedef struct search {
    dwk_output *output;
    dwk_device *device;
    const dwk_pass *pass;
    dwk_access access;
    uint32_t end;
} search;

/* The bytes after the I2C address. */
static uint32_t write_size(const search *s, const dwk_access *access, uint32_t count)
{
    const dwk_driver *driver = s->device->driver;
    return driver->encode != NULL ? driver->encode(&s->device->wired->chip, access, NULL, count, NULL)
                                  : access->header_size + count;
}

static uint32_t address_size(const search *s)
{
    return 1U - s->device->wired->chip.is_spi;
}

/* The least transaction that holds the cells from `first` to `last`. */
static span cover(const search *s, uint32_t first, uint32_t last)
{
    const uint32_t flags = s->device->wired->flags;
    span run = {first, last + 1 - first};
    if ((flags & DWK_WIRED_STARTS_EVEN) != 0 && (first - s->pass->first) % 2 != 0) {
        run = (span){first - 1, run.count + 1};
    }
    if ((flags & DWK_WIRED_PAIRED) != 0 && run.count % 2 != 0 && run.count < s->pass->count) {
        run.first -= run.first + run.count == s->end;
        run.count++;
    }
    return run;
}

/* The least cost of the due cells from `start` to `end`, and the first transaction of that plan. */
static uint32_t plan(const search *s, uint32_t start, uint32_t end, span *choice)
{
    uint16_t *table = s->output->extras->scratch;
    const uint32_t max_write = s->device->wired->max_write;
    /* Only a cap can make it worth splitting a run of due cells. */
    const bool is_capped = write_size(s, &s->access, end - start + 2) > max_write;
    table[end] = 0;
    for (uint32_t first = end; first-- > start;) {
        if ((table[first] & DUE) == 0) {
            table[first] = table[first + 1] & COST;
            continue;
        }
        if (!is_capped && first > start && (table[first - 1] & DUE) != 0) {
            continue;
        }
        uint32_t least = COST;
        for (uint32_t last = first; last < end; last++) {
            if ((table[last] & DUE) == 0 || (!is_capped && (table[last + 1] & DUE) != 0)) {
                continue;
            }
            const span run = cover(s, first, last);
            const uint32_t size = write_size(s, &s->access, run.count);
            if (size > max_write) {
                break;
            }
            const uint32_t next = run.first + run.count < end ? run.first + run.count : end;
            const uint32_t cost = address_size(s) + size + (table[next] & COST);
            if (cost <= least) {
                least = cost;
                *choice = run;
            }
        }
        table[first] = (uint16_t)(DUE | least);
    }
    return table[start] & COST;
}

static bool is_wired(const dwk_output *output, const dwk_device *device, uint32_t cell)
{
    const dwk_wired_chip *wired = device->wired;
    return wired->weights == 0 || cell >= wired->chip.dot_count ||
           ((const uint16_t *)dwk_section_at(output->section, wired->weights))[cell] != 0;
}

/* What it would cost to bring a chip of this one's framing up to date, after a fill or without. */
static uint32_t cost_of(const search *s, const dwk_device *device, uint32_t fill)
{
    uint16_t *table = s->output->extras->scratch;
    for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
        const uint32_t held =
            fill != NO_FILL && is_wired(s->output, device, cell) ? fill : device->have[cell];
        table[cell] = device->want[cell] != held ? DUE : 0;
    }
    span unused;
    return plan(s, s->pass->first, s->end, &unused);
}

static bool hears(const search *s, const dwk_device *other, bool to_all)
{
    return other == s->device || (to_all && other->wired->group == s->device->wired->group);
}

#define EACH_HEARER(other, s, to_all)                                                   \
    for (dwk_device * (other) = (s)->output->devices;                                   \
         (other) != (s)->output->devices + (s)->output->section->chip_count; (other)++) \
        if (hears((s), (other), (to_all)))

static bool can_broadcast(const search *s)
{
    bool can = s->device->wired->group != 0;
    EACH_HEARER(other, s, can)
    {
        can = can && other->task == DWK_SHOWING && !other->is_stale &&
              other->wired->chip.cell_count == s->device->wired->chip.cell_count;
    }
    return can;
}

/* Whether the whole group wants this chip's cells; with `and_has`, whether it holds the same too. */
static bool agree(const search *s, span run, bool and_has)
{
    EACH_HEARER(other, s, true)
    {
        for (uint32_t cell = run.first; cell < run.first + run.count; cell++) {
            if ((other->want[cell] != s->device->want[cell] ||
                 (and_has && other->have[cell] != s->device->have[cell])) &&
                is_wired(s->output, other, cell)) {
                return false;
            }
        }
    }
    return true;
}

/* A fill may make no dot brighter than both its old and its new value. */
static uint32_t highest_fill(const search *s, const dwk_device *device)
{
    uint32_t highest = UINT8_MAX;
    for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
        const uint32_t brighter =
            device->want[cell] > device->have[cell] ? device->want[cell] : device->have[cell];
        highest = brighter < highest && is_wired(s->output, device, cell) ? brighter : highest;
    }
    return highest;
}

static uint32_t fill_cost(const search *s)
{
    dwk_access access = s->access;
    access.reg = s->device->wired->fill_reg;
    return address_size(s) + write_size(s, &access, 1);
}

/* The fill that brings the cost below `*least`, which it lowers; or NO_FILL. The values tried are those that
 * `device` wants. With `to_all` the cost is the whole group's. */
static uint32_t best_fill(const search *s, const dwk_device *device, bool to_all, uint32_t *least)
{
    uint32_t highest = highest_fill(s, device);
    EACH_HEARER(other, s, to_all)
    {
        const uint32_t own = to_all ? highest_fill(s, other) : highest;
        highest = own < highest ? own : highest;
    }
    uint8_t tried[32] = {0};
    uint32_t best = NO_FILL;
    for (uint32_t cell = s->pass->first; cell<s->end && * least> fill_cost(s); cell++) {
        const uint32_t value = device->want[cell];
        if (value > highest || (tried[value / 8] >> value % 8 & 1) != 0) {
            continue;
        }
        tried[value / 8] |= (uint8_t)(1U << value % 8);
        uint32_t cost = fill_cost(s);
        EACH_HEARER(other, s, to_all)
        {
            cost += cost < *least ? cost_of(s, to_all ? other : device, value) : 0;
        }
        if (cost < *least) {
            *least = cost;
            best = value;
        }
    }
    return best;
}

static dwk_result send_fill(search *s, uint32_t value, bool to_all, uint16_t *cursor)
{
    dwk_output *output = s->output;
    if (fill_cost(s) > output->budget - output->spent) {
        output->extras->group_tried = 0;
        return DWK_NO_ROOM;
    }
    s->access.reg = s->device->wired->fill_reg;
    s->access.is_broadcast = to_all;
    dwk_bus_address(s->device, &s->access);
    if (s->access.page != 0 && s->access.page != s->device->page) {
        s->device->is_fresh = false; /* a fill on another page is not used: see send() */
        return DWK_SENT;
    }
    EACH_HEARER(other, s, to_all)
    {
        for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
            other->have[cell] = is_wired(output, other, cell) ? (uint8_t)value : other->have[cell];
        }
        other->is_dirty = output->again = true;
    }
    s->device->is_fresh = to_all;
    *cursor = s->pass->first;
    output->chunk[DWK_CHUNK_DATA] = (uint8_t)value;
    return dwk_bus_send(output, s->device, &s->access, &output->chunk[DWK_CHUNK_DATA], 1);
}

/* At the start of a sweep. DWK_DONE if no fill pays. */
static dwk_result try_fill(search *s, uint16_t *cursor)
{
    dwk_extras *extras = s->output->extras;
    const bool is_grouped = can_broadcast(s);
    const bool are_twins = is_grouped && agree(s, (span){s->pass->first, s->pass->count}, true);
    if (is_grouped && !are_twins && extras->group_tried != s->device->wired->group) {
        extras->group_tried = s->device->wired->group;
        uint32_t apart = 0;
        EACH_HEARER(other, s, true)
        {
            uint32_t own = cost_of(s, other, NO_FILL);
            best_fill(s, other, false, &own);
            apart += own;
        }
        const uint32_t value = best_fill(s, s->device, true, &apart);
        if (value != NO_FILL) {
            return send_fill(s, value, true, cursor);
        }
    }
    uint32_t least = cost_of(s, s->device, NO_FILL);
    const uint32_t value = best_fill(s, s->device, false, &least);
    if (value != NO_FILL) {
        return send_fill(s, value, are_twins, cursor);
    }
    s->device->is_fresh = false;
    return DWK_DONE;
}

/* The first transaction of the cheapest plan, cut to the budget. Its count is 0 if none fits. */
static span choose(const search *s, dwk_rule rule, uint32_t start)
{
    uint16_t *table = s->output->extras->scratch;
    uint32_t end = start;
    for (uint32_t cell = start; cell < s->end && cell - end <= WIDEST_BRIDGE; cell++) {
        table[cell] = dwk_is_due(s->output, s->device, rule, cell) ? DUE : 0;
        end = table[cell] != 0 ? cell + 1 : end;
    }
    span run = {0};
    if (plan(s, start, end, &run) == COST) {
        return (span){0};
    }
    const uint32_t left = s->output->budget - s->output->spent;
    for (uint32_t last = run.first + run.count - 1;
         address_size(s) + write_size(s, &s->access, run.count) > left;) {
        if (last-- == start) {
            return (span){0};
        }
        run = last < end && (table[last] & DUE) != 0 ? cover(s, start, last) : run;
    }
    return run;
}

static dwk_result send(dwk_output *output, dwk_device *device, const dwk_pass *pass, dwk_rule rule,
                       uint16_t *cursor)
{
    search s = {output, device, pass, {.reg = pass->reg}, pass->first + (uint32_t)pass->count};
    dwk_result result = dwk_bus_prepare(output, device, &s.access);
    const bool is_usual = (rule == DWK_RULE_CHANGED || rule == DWK_RULE_URGENT) && !device->is_stale;
    if (result == DWK_DONE && is_usual && device->is_fresh && device->wired->fill_reg != 0) {
        result = try_fill(&s, cursor);
    }
    if (result != DWK_DONE) {
        return result;
    }
    const span run = choose(&s, rule, *cursor);
    if (run.count == 0) {
        return DWK_NO_ROOM;
    }
    /* A broadcast that helps no other chip would only hide a failure. */
    bool to_all = false;
    EACH_HEARER(other, &s, is_usual && device->wired->group != 0)
    {
        for (uint32_t cell = run.first; cell < run.first + run.count && cell < other->wired->chip.cell_count;
             cell++) {
            to_all = to_all || (other != device && other->want[cell] != other->have[cell]);
        }
    }
    to_all = to_all && can_broadcast(&s) && agree(&s, run, false);
    s.access.reg = (uint16_t)(pass->reg + run.first - pass->first);
    s.access.is_broadcast = to_all;
    /* The pass's page is open. To open another would start this again, which opens the pass's: for ever. */
    dwk_bus_address(device, &s.access);
    EACH_HEARER(other, &s, to_all)
    {
        dwk_commit(other, rule, run.first, run.first + run.count);
    }
    *cursor = (uint16_t)(run.first + run.count);
    return dwk_bus_send(output, device, &s.access, &device->have[run.first], run.count);
}

static void begin_round(dwk_output *output)
{
    output->extras->group_tried = 0;
}

static const dwk_part part = {.begin_round = begin_round, .send = send};
const dwk_driver dwk_part_search = {.id = DWK_PART_ID(DWK_PART_SEARCH), .part = &part};
