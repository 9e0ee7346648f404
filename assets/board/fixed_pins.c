/* Pins of a cross-plexed chip that are taken out of its scan: constant-current sinks, and masked lines. */
#include "assets/board/reader.h"

#include <ctype.h>
#include <stdlib.h>

/* Counted from 0; -1 if the name is not one of the first `count` pins'. */
static int32_t pin_named(const char *name, uint32_t count)
{
    char *end = NULL;
    const long number =
        toupper((unsigned char)name[0]) == 'Z' && isdigit((unsigned char)name[1]) && name[1] != '0'
            ? strtol(name + 1, &end, 10)
            : 0;
    return number >= 1 && number <= (long)count && *end == '\0' ? (int32_t)number - 1 : -1;
}

static uint16_t read_lines(dwk_load *load, const dwk_chip_draft *draft, const char *key)
{
    const dwk_yaml *node = dwk_yaml_get(draft->node, key);
    const bool is_list = node != NULL && node->kind == DWK_YAML_LIST;
    uint32_t pins = 0;
    for (size_t i = 0; i < (is_list ? node->count : node != NULL); i++) {
        const dwk_yaml *item = is_list ? node->items[i] : node;
        const char *name = dwk_yaml_text(load, item, NULL);
        const int32_t pin = name != NULL ? pin_named(name, draft->type->lines) : -1;
        if (name != NULL && pin < 0) {
            dwk_error(load, item->place, "the %s has no scan line on '%.64s'; use Z1 to Z%u",
                      draft->type->name, name, draft->type->lines);
        }
        pins |= pin >= 0 ? 1U << pin : 0;
    }
    return (uint16_t)pins;
}

void dwk_board_read_fixed_lines(dwk_load *load, dwk_chip_draft *draft)
{
    draft->pins_on = read_lines(load, draft, "lines_on");
    draft->pins_off = read_lines(load, draft, "lines_off");
    if ((draft->pins_on & draft->pins_off) != 0) {
        dwk_error(load, dwk_yaml_get(draft->node, "lines_off")->place,
                  "a line is in both 'lines_on' and 'lines_off'; keep it in one");
    }
}

/* A pin that sinks a constant current takes the place, and the current register, of a dot that needs it. */
static uint16_t dot_of_pin(uint32_t side, uint32_t pin)
{
    return (uint16_t)(pin < side ? pin : side * (side - 1));
}

bool dwk_board_is_constant(const dwk_setup *setup, uint32_t dot)
{
    bool is = false;
    for (uint32_t pin = 0; setup->constant_pins >> pin != 0; pin++) {
        is = is || ((setup->constant_pins >> pin & 1) != 0 && dot == dot_of_pin(setup->type->lines, pin));
    }
    return is;
}

const dwk_chip_dot *dwk_board_pin_dot(dwk_load *load, dwk_chip_draft *draft, const char *name)
{
    const uint32_t side = draft->type->lines;
    const int32_t pin = draft->type->is_cross_plexed ? pin_named(name, side + 1) : -1;
    if (pin < 0) {
        return NULL;
    }
    dwk_chip_dot *dot = dwk_alloc(load, 1, sizeof *dot);
    dot->index = dot_of_pin(side, (uint32_t)pin);
    dwk_name_dot(dot->name, "Z#", &(const uint32_t){(uint32_t)pin + 1});
    draft->constant_pins |= (uint16_t)(1U << pin);
    return dot;
}

uint32_t dwk_board_blocking_pins(const dwk_chip_draft *draft, uint32_t dot)
{
    const uint32_t row = dot / draft->type->lines, anode = dot % draft->type->lines;
    const uint32_t cathode = row >= anode ? row + 1 : row;
    const uint32_t taken = draft->constant_pins | draft->pins_on;
    return draft->type->is_cross_plexed ? ((taken | draft->pins_off) & 1U << anode) | (taken & 1U << cathode)
                                        : 0;
}

void dwk_board_check_fixed_pins(dwk_load *load, const dwk_chip_draft *draft, const dwk_board_led *led,
                                const dwk_board_dot *dot)
{
    const int32_t named = pin_named(dot->name, draft->type->lines + 1U);
    const uint32_t own = named >= 0 ? 1U << named : 0;
    const uint32_t blocking = dot->is_constant ? own & (draft->pins_on | draft->pins_off)
                                               : dwk_board_blocking_pins(draft, dot->index);
    for (uint32_t pin = 0; blocking >> pin != 0; pin++) {
        if ((blocking >> pin & 1) != 0) {
            const char *use = (draft->pins_on >> pin & 1) != 0    ? "is in 'lines_on'"
                              : (draft->pins_off >> pin & 1) != 0 ? "is in 'lines_off'"
                                                                  : "sinks a constant current";
            dwk_error(load, led->place, "%s needs the pin Z%u, which %s; wire this LED to another dot",
                      dot->name, pin + 1, use);
            return;
        }
    }
}
