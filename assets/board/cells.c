#include "assets/board/cells.h"

#include <math.h>

/* What the refresh last writes to a register, or -1. */
static int32_t refreshed_value(const dwk_script *script, uint32_t reg)
{
    int32_t value = -1;
    for (size_t i = 0; i < script->step_counts[DWK_TASK_REFRESH]; i++) {
        const dwk_script_step *step = &script->steps[DWK_TASK_REFRESH][i];
        if (reg - step->reg < step->count && (step->kind == DWK_STEP_WRITE || step->kind == DWK_STEP_FILL)) {
            value = step->kind == DWK_STEP_FILL ? step->value : script->data[step->value + reg - step->reg];
        }
    }
    return value;
}

dwk_currents dwk_currents_of(const dwk_board_chip *chip, const dwk_setup *setup)
{
    static const uint8_t undimmed = UINT8_MAX;
    const dwk_registers *registers = &setup->registers;
    if (registers->duty_size == 0 || (chip->dims_by_pwm && !setup->is_hybrid)) {
        return (dwk_currents){0};
    }
    if (registers->current_dots == 0) {
        return (dwk_currents){.count = registers->dimmer != 0,
                              .reg = registers->dimmer,
                              .dots = 1,
                              .full = &undimmed,
                              .least = 1,
                              .initial = undimmed};
    }

    /* An offload driver may ask for hybrid dimming only to have the currents among its cells. */
    dwk_currents currents = {.count = registers->current_count != 0
                                          ? registers->current_count
                                          : (setup->chip.dot_count - 1U) / registers->current_dots + 1,
                             .reg = registers->current,
                             .dots = registers->current_dots,
                             .full = setup->full_current,
                             .least = chip->dims_by_pwm ? UINT8_MAX : registers->current_least,
                             .shift = registers->current_shift,
                             .is_hybrid = chip->setup->is_hybrid,
                             .are_refreshed = !setup->is_hybrid};

    /* A type that puts anything else in these registers has them left alone. */
    for (uint32_t i = 0; i < currents.count && currents.are_refreshed; i++) {
        if (refreshed_value(setup->script, currents.reg + i) != currents.full[i] << currents.shift) {
            return (dwk_currents){0};
        }
    }
    return currents;
}

/* A burst never carries into the register's high byte. */
static void add_pass(dwk_passes *passes, uint32_t reg, uint32_t first, uint32_t count, dwk_rule rule,
                     uint8_t initial)
{
    while (count != 0 && passes->count < DWK_COUNT(passes->of)) {
        const uint32_t part = count < 256 - reg % 256 ? count : 256 - reg % 256;
        passes->of[passes->count++] =
            (dwk_pass){(uint16_t)reg, (uint16_t)first, (uint16_t)part, (uint8_t)rule, initial};
        reg += part;
        first += part;
        count -= part;
    }
}

/* An offload driver's, whose cells count from `first`. */
static void add_own_passes(dwk_passes *passes, const dwk_pass *own, size_t count, uint32_t first)
{
    for (const dwk_pass *pass = own; pass != own + count; pass++) {
        add_pass(passes, pass->reg, (uint16_t)(first + pass->first), pass->count, pass->rule, pass->initial);
    }
}

dwk_passes dwk_passes_make(const dwk_setup *setup, const dwk_currents *currents,
                           const dwk_offload_layout *layout, dwk_wired_chip *wired)
{
    const dwk_registers *registers = &setup->registers;
    const uint32_t duties = setup->chip.dot_count * (uint32_t)registers->duty_size;
    const uint32_t cell_count = duties != 0 ? duties + currents->count : setup->chip.cell_count;
    dwk_passes passes = {0};
    add_own_passes(&passes, layout->before, DWK_COUNT(layout->before), cell_count);

    /* What dims goes before the duties and what brightens after them, so that no dot overshoots. */
    add_pass(&passes, currents->reg, duties, currents->count, DWK_RULE_FALLING, currents->initial);
    const uint8_t first = passes.count;
    if (registers->link_size != 0) {
        passes.of[passes.count++] = (dwk_pass){.count = (uint16_t)duties};
    } else {
        add_pass(&passes, registers->duty, 0, duties, DWK_RULE_CHANGED, 0);
    }
    for (const dwk_bank *bank = registers->banks;
         duties == 0 && bank != registers->banks + DWK_COUNT(registers->banks); bank++) {
        add_pass(&passes, bank->reg, bank->first_cell, bank->count,
                 bank->only_falling ? DWK_RULE_FALLING : DWK_RULE_CHANGED, 0);
    }
    const uint32_t pages = duties != 0 ? (uint32_t)(passes.count - first) : 1;
    const bool is_plain = (duties != 0 ? registers->duty_size == 1 : registers->is_cell_a_dot) &&
                          pages <= 2 && !registers->is_latched && registers->link_size == 0;
    add_pass(&passes, currents->reg, duties, currents->count, DWK_RULE_RISING, currents->initial);
    add_own_passes(&passes, layout->after, DWK_COUNT(layout->after), cell_count);

    wired->pass_count = passes.count;
    wired->plain_pass = is_plain ? first : passes.count;
    wired->chip.cell_count = (uint16_t)(cell_count + layout->cell_count);
    wired->coding = duties == 0                 ? DWK_CODING_DRIVER
                    : registers->duty_size == 2 ? DWK_CODING_WORD
                    : currents->is_hybrid       ? DWK_CODING_HYBRID
                                                : DWK_CODING_BYTE;
    wired->coding |= is_plain && pages == 2 ? DWK_CODING_TWO_PLAIN : 0;
    return passes;
}

static bool has_own_currents(const dwk_currents *currents, const dwk_wired_chip *wired)
{
    return currents->dots == 1 && currents->count == wired->chip.dot_count;
}

/* Adds one LED to a route, if it is the next and is set like the others. */
static bool extend(dwk_route *route, const dwk_route *led, const uint8_t *own_fulls)
{
    const size_t any = route->channels[0].dot != DWK_NO_DOT   ? 0
                       : route->channels[1].dot != DWK_NO_DOT ? 1
                                                              : 2;
    const int step = route->count == 1 ? led->channels[any].dot - route->channels[any].dot : route->step;
    bool fits = led->led == route->led + route->count && route->count < UINT8_MAX && step >= INT8_MIN &&
                step <= INT8_MAX;
    for (size_t i = 0; i < 3 && fits; i++) {
        const dwk_channel *first = &route->channels[i], *next = &led->channels[i];
        fits = first->dot == DWK_NO_DOT || next->dot == DWK_NO_DOT
                   ? first->dot == next->dot
                   : next->dot == first->dot + step * route->count && next->setting == first->setting &&
                         (own_fulls ? own_fulls[next->dot] == own_fulls[first->dot]
                                    : next->current == first->current);
    }
    if (fits) {
        route->step = (int8_t)step;
        route->count++;
    }
    return fits;
}

static dwk_route route_of_led(const dwk_board_dot *dots, size_t count, const dwk_currents *currents,
                              const uint16_t *weights)
{
    dwk_route route = {.count = 1};
    for (size_t i = 0; i < 3; i++) {
        route.channels[i].dot = DWK_NO_DOT;
        if (i < count && dots[i].name) {
            const uint16_t dot = dots[i].index;
            route.channels[i] = (dwk_channel){
                .dot = dot,
                .current = (uint16_t)(currents->count ? dot / currents->dots % currents->count : 0),
                .trim = (uint16_t)lround(dots[i].gain * (1 - dots[i].duty_cut) * UINT16_MAX),
                .weight = weights[dot]};
        }
    }
    return route;
}

const dwk_route *dwk_routes_make(dwk_load *load, const dwk_board *board, size_t chip,
                                 const dwk_currents *currents, const uint16_t *weights, dwk_wired_chip *wired)
{
    dwk_route *routes = dwk_alloc(load, wired->chip.dot_count, sizeof *routes);
    wired->current_dots = has_own_currents(currents, wired);
    wired->first_led = (uint32_t)board->led_count;

    /* An RGBW LED is in two routes, so its colours and its whites are taken apart. */
    for (size_t first_dot = DWK_DOT_R; first_dot <= DWK_DOT_W; first_dot += DWK_DOT_W - DWK_DOT_R) {
        for (size_t i = 0; i < board->led_count; i++) {
            const dwk_board_dot *dots = board->leds[i].dots;
            if (board->leds[i].chip != (int32_t)chip) {
                continue;
            }
            wired->first_led = i < wired->first_led ? (uint32_t)i : wired->first_led;
            const bool has_color = dots[DWK_DOT_R].name || dots[DWK_DOT_G].name || dots[DWK_DOT_B].name;
            const bool has_white = dots[DWK_DOT_W].name != NULL;
            const bool is_white = first_dot == DWK_DOT_W;
            if (is_white ? !has_white : !has_color) {
                continue;
            }
            const dwk_route_kind kind = is_white ? (has_color ? DWK_ROUTE_WHITE : DWK_ROUTE_LUMINANCE)
                                                 : (has_white ? DWK_ROUTE_TINT : DWK_ROUTE_RGB);
            dwk_route route = route_of_led(&dots[first_dot], is_white ? 1 : 3, currents, weights);
            route.led = (uint16_t)((i - wired->first_led) | (size_t)kind << DWK_ROUTE_KIND_SHIFT);
            if (wired->route_count == 0 || !extend(&routes[wired->route_count - 1], &route,
                                                   wired->current_dots ? currents->full : NULL)) {
                routes[wired->route_count++] = route;
            }
            wired->slot_count++;
        }
    }
    return routes;
}
