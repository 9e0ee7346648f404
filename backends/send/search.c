/* The planner for framings in which the greedy plan is not the cheapest: sizes that are not linear or
 * are capped, cells in pairs, a register that sets every cell, and broadcasts. */
#include "backends/send/send.h"

/* The scratch array holds, for each cell, whether it is due and the least cost from it on. */
#define DUE 0x8000U
#define COST 0x7FFFU
#define WIDEST_BRIDGE 16U /* no framing's overhead is worth more cells */
#define NO_FILL UINT32_MAX

typedef struct cell_range {
    uint32_t first, count;
} cell_range;

typedef struct searcher {
    dwk_bus *bus;
    dwk_shadow *shadow;
    const dwk_pass *pass;
    dwk_access access;
    uint32_t end;
} searcher;

/* The least transaction that holds the cells from `first` to `last`. */
static cell_range cover(const searcher *s, uint32_t first, uint32_t last)
{
    const uint32_t flags = s->shadow->wired->flags;
    cell_range run = {first, last + 1 - first};
    if ((flags & DWK_WIRED_STARTS_EVEN) != 0 && (first - s->pass->first) % 2 != 0) {
        run = (cell_range){first - 1, run.count + 1};
    }
    if ((flags & DWK_WIRED_PAIRED) != 0 && run.count % 2 != 0 && run.count < s->pass->count) {
        run.first -= run.first + run.count == s->end;
        run.count++;
    }
    return run;
}

/* The least cost of the due cells from `start` to `end`, and the first transaction of that plan. */
static uint32_t plan(const searcher *s, uint32_t start, uint32_t end, cell_range *choice)
{
    uint16_t *table = dwk_planners_of(s->bus)->scratch;
    const uint32_t most = s->shadow->wired->max_write + dwk_address_size(s->shadow);
    /* Only a cap can make it worth splitting a run of due cells. */
    const bool is_capped = dwk_bus_cost(s->shadow, &s->access, end - start + 2) > most;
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
            const cell_range run = cover(s, first, last);
            const uint32_t size = dwk_bus_cost(s->shadow, &s->access, run.count);
            if (size > most) {
                break;
            }
            const uint32_t next = run.first + run.count < end ? run.first + run.count : end;
            const uint32_t cost = size + (table[next] & COST);
            if (cost <= least) {
                least = cost;
                *choice = run;
            }
        }
        table[first] = (uint16_t)(DUE | least);
    }
    return table[start] & COST;
}

static bool is_wired(const dwk_bus *bus, const dwk_shadow *shadow, uint32_t cell)
{
    const dwk_wired_chip *wired = shadow->wired;
    return wired->weights == 0 || cell >= wired->chip.dot_count ||
           ((const uint16_t *)dwk_section_at(bus->shadows.section, wired->weights))[cell] != 0;
}

/* What it would cost to bring a chip of this one's framing up to date, after a fill or without. */
static uint32_t cost_of(const searcher *s, const dwk_shadow *shadow, uint32_t fill)
{
    uint16_t *table = dwk_planners_of(s->bus)->scratch;
    for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
        const uint32_t held = fill != NO_FILL && is_wired(s->bus, shadow, cell) ? fill : shadow->have[cell];
        table[cell] = shadow->want[cell] != held ? DUE : 0;
    }
    cell_range unused;
    return plan(s, s->pass->first, s->end, &unused);
}

static bool hears(const searcher *s, const dwk_shadow *other, bool to_all)
{
    return other == s->shadow || (to_all && other->wired->group == s->shadow->wired->group);
}

#define EACH_HEARER(other, s, to_all)           \
    DWK_EACH_SHADOW (other, &(s)->bus->shadows) \
        if (hears((s), (other), (to_all)))

static bool can_broadcast(const searcher *s)
{
    bool can = s->shadow->wired->group != 0;
    EACH_HEARER (other, s, can) {
        can = can && other->is_showing && !other->is_stale &&
              other->wired->chip.cell_count == s->shadow->wired->chip.cell_count;
    }
    return can;
}

/* Whether the whole group wants this chip's cells; with `and_has`, whether it holds the same too. */
static bool agree(const searcher *s, cell_range run, bool and_has)
{
    EACH_HEARER (other, s, true) {
        for (uint32_t cell = run.first; cell < run.first + run.count; cell++) {
            if ((other->want[cell] != s->shadow->want[cell] ||
                 (and_has && other->have[cell] != s->shadow->have[cell])) &&
                is_wired(s->bus, other, cell)) {
                return false;
            }
        }
    }
    return true;
}

/* A fill may make no dot brighter than both its old and its new value. */
static uint32_t highest_fill(const searcher *s, const dwk_shadow *shadow)
{
    uint32_t highest = UINT8_MAX;
    for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
        const uint32_t brighter =
            shadow->want[cell] > shadow->have[cell] ? shadow->want[cell] : shadow->have[cell];
        highest = brighter < highest && is_wired(s->bus, shadow, cell) ? brighter : highest;
    }
    return highest;
}

static uint32_t fill_cost(const searcher *s)
{
    dwk_access access = s->access;
    access.reg = s->shadow->wired->fill_reg;
    return dwk_bus_cost(s->shadow, &access, 1);
}

/* The fill that brings the cost below `*least`, which it lowers; or NO_FILL. The values tried are those that
 * `shadow` wants. With `to_all` the cost is the whole group's. */
static uint32_t best_fill(const searcher *s, const dwk_shadow *shadow, bool to_all, uint32_t *least)
{
    uint32_t highest = highest_fill(s, shadow);
    EACH_HEARER (other, s, to_all) {
        const uint32_t own = to_all ? highest_fill(s, other) : highest;
        highest = own < highest ? own : highest;
    }
    uint8_t tried[32] = {0};
    uint32_t best = NO_FILL;
    for (uint32_t cell = s->pass->first; cell < s->end && fill_cost(s) < *least; cell++) {
        const uint32_t value = shadow->want[cell];
        if (value > highest || (tried[value / 8] >> value % 8 & 1) != 0) {
            continue;
        }
        tried[value / 8] |= (uint8_t)(1U << value % 8);
        uint32_t cost = fill_cost(s);
        EACH_HEARER (other, s, to_all) {
            cost += cost < *least ? cost_of(s, to_all ? other : shadow, value) : 0;
        }
        if (cost < *least) {
            *least = cost;
            best = value;
        }
    }
    return best;
}

static dwk_result send_fill(searcher *s, uint32_t value, bool to_all, uint16_t *cursor)
{
    dwk_bus *bus = s->bus;
    if (fill_cost(s) > bus->left) {
        dwk_planners_of(bus)->group_tried = 0;
        return DWK_NO_ROOM;
    }
    s->access.reg = s->shadow->wired->fill_reg;
    s->access.is_broadcast = to_all;
    dwk_bus_address(s->shadow, &s->access);
    if (s->access.page != 0 && s->access.page != s->shadow->page) {
        s->shadow->is_untouched = false; /* a fill on another page is not used: see send_searched() */
        return DWK_SENT;
    }
    EACH_HEARER (other, s, to_all) {
        for (uint32_t cell = s->pass->first; cell < s->end; cell++) {
            other->have[cell] = is_wired(bus, other, cell) ? (uint8_t)value : other->have[cell];
        }
        other->is_dirty = bus->needs_round = true;
    }
    s->shadow->is_untouched = to_all;
    *cursor = s->pass->first;
    bus->chunk[DWK_CHUNK_DATA] = (uint8_t)value;
    return dwk_bus_send(bus, s->shadow, &s->access, &bus->chunk[DWK_CHUNK_DATA], 1);
}

/* At the start of a sweep. DWK_DONE if no fill pays. */
static dwk_result try_fill(searcher *s, uint16_t *cursor)
{
    dwk_planners *planners = dwk_planners_of(s->bus);
    const bool is_grouped = can_broadcast(s);
    const bool are_alike = is_grouped && agree(s, (cell_range){s->pass->first, s->pass->count}, true);
    if (is_grouped && !are_alike && planners->group_tried != s->shadow->wired->group) {
        planners->group_tried = s->shadow->wired->group;
        uint32_t apart = 0;
        EACH_HEARER (other, s, true) {
            uint32_t own = cost_of(s, other, NO_FILL);
            best_fill(s, other, false, &own);
            apart += own;
        }
        const uint32_t value = best_fill(s, s->shadow, true, &apart);
        if (value != NO_FILL) {
            return send_fill(s, value, true, cursor);
        }
    }
    uint32_t least = cost_of(s, s->shadow, NO_FILL);
    const uint32_t value = best_fill(s, s->shadow, false, &least);
    if (value != NO_FILL) {
        return send_fill(s, value, are_alike, cursor);
    }
    s->shadow->is_untouched = false;
    return DWK_DONE;
}

/* The first transaction of the cheapest plan, cut to the budget. Its count is 0 if none fits. */
static cell_range choose(const searcher *s, uint32_t rule, uint32_t start)
{
    uint16_t *table = dwk_planners_of(s->bus)->scratch;
    uint32_t end = start;
    for (uint32_t cell = start; cell < s->end && cell - end <= WIDEST_BRIDGE; cell++) {
        table[cell] = dwk_is_due(s->shadow, rule, cell) ? DUE : 0;
        end = table[cell] != 0 ? cell + 1 : end;
    }
    cell_range run = {0};
    if (plan(s, start, end, &run) == COST) {
        return (cell_range){0};
    }
    const uint32_t left = s->bus->left;
    for (uint32_t last = run.first + run.count - 1; dwk_bus_cost(s->shadow, &s->access, run.count) > left;) {
        if (last-- == start) {
            return (cell_range){0};
        }
        run = last < end && (table[last] & DUE) != 0 ? cover(s, start, last) : run;
    }
    return run;
}

static dwk_result send_searched(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                                uint16_t *cursor)
{
    searcher s = {bus, shadow, pass, {.reg = pass->reg}, pass->first + (uint32_t)pass->count};
    dwk_result result = dwk_bus_prepare(bus, shadow, &s.access);
    const bool is_usual = (rule == DWK_RULE_CHANGED || rule >= DWK_RULES) && !shadow->is_stale;
    if (result == DWK_DONE && is_usual && shadow->is_untouched && shadow->wired->fill_reg != 0) {
        result = try_fill(&s, cursor);
    }
    if (result != DWK_DONE) {
        return result;
    }
    const cell_range run = choose(&s, rule, *cursor);
    if (run.count == 0) {
        return DWK_NO_ROOM;
    }
    /* A broadcast that helps no other chip would only hide a failure. */
    bool to_all = false;
    EACH_HEARER (other, &s, is_usual && shadow->wired->group != 0) {
        for (uint32_t cell = run.first; cell < run.first + run.count && cell < other->wired->chip.cell_count;
             cell++) {
            to_all = to_all || (other != shadow && other->want[cell] != other->have[cell]);
        }
    }
    to_all = to_all && can_broadcast(&s) && agree(&s, run, false);
    s.access.reg = (uint16_t)(pass->reg + run.first - pass->first);
    s.access.is_broadcast = to_all;
    /* The pass's page is open. To open another would start this again, which opens the pass's: for ever. */
    dwk_bus_address(shadow, &s.access);
    EACH_HEARER (other, &s, to_all) {
        dwk_commit(other, rule, run.first, run.first + run.count);
    }
    *cursor = (uint16_t)(run.first + run.count);
    return dwk_bus_send(bus, shadow, &s.access, &shadow->have[run.first], run.count);
}

const dwk_planner dwk_search_planner = {send_searched};
