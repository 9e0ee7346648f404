#include "assets/board/wiring.h"

#include "assets/board/scripts.h"
#include "assets/board/types.h"
#include "backends/motor.h"
#include "backends/setup.h"

#include <math.h>
#include <string.h>

typedef struct compiler {
    dwk_load *load;
    const dwk_board *board;
    dwk_section *section; /* its header and chips; the tables follow in `tables` */
    size_t header_size;
    uint8_t *tables;
    size_t table_size, capacity;
    double weight_unit_ma;
    const char **driver_names; /* one a chip */
} compiler;

static uint32_t add_table(compiler *c, const void *data, size_t size)
{
    const size_t offset = c->table_size;
    c->table_size += (size + 3) / 4 * 4;
    if (c->table_size > c->capacity) {
        c->capacity = 2 * c->table_size;
        c->tables = memcpy(dwk_alloc(c->load, c->capacity, 1), c->tables, offset);
    }
    if (size != 0) {
        memcpy(c->tables + offset, data, size);
    }
    return (uint32_t)(c->header_size + offset);
}

static void need(compiler *c, dwk_part_index part)
{
    c->section->parts |= (uint8_t)(1U << part);
}

typedef struct pass_list {
    dwk_pass passes[DWK_MAX_PASSES];
    uint8_t count;
} pass_list;

/* A burst never carries into the register's high byte. */
static void add_pass(pass_list *list, uint32_t reg, uint32_t first, uint32_t count, dwk_rule rule,
                     uint8_t initial)
{
    while (count != 0 && list->count < DWK_MAX_PASSES) {
        const uint32_t part = count < 256 - reg % 256 ? count : 256 - reg % 256;
        list->passes[list->count++] =
            (dwk_pass){(uint16_t)reg, (uint16_t)first, (uint16_t)part, (uint8_t)rule, initial};
        reg += part;
        first += part;
        count -= part;
    }
}

/* What dims goes before the duties and what brightens after them, so that no dot overshoots. */
static void add_duty_passes(const dwk_setup *setup, dwk_wired_chip *wired, pass_list *list)
{
    const dwk_registers *registers = &setup->registers;
    const uint32_t duties = setup->chip.dot_count * (uint32_t)registers->duty_size;
    const uint32_t currents =
        setup->is_hybrid ? (setup->chip.dot_count + registers->current_dots - 1U) / registers->current_dots
                         : 0;
    const uint32_t dimmers = registers->dimmer ? 2 : 0;
    add_pass(list, registers->dimmer, duties + currents, dimmers, DWK_RULE_FALLING, UINT8_MAX);
    add_pass(list, registers->current, duties, currents, DWK_RULE_FALLING, 0);
    const uint8_t duty_pass = list->count;
    add_pass(list, registers->duty, 0, duties, DWK_RULE_CHANGED, 0);
    const bool is_plain = list->count == duty_pass + 1 && registers->duty_size == 1 && !registers->is_latched;
    const dwk_rule after = setup->is_hybrid ? DWK_RULE_RISING : DWK_RULE_CHANGED;
    add_pass(list, registers->current, duties, currents, after, 0);
    add_pass(list, registers->dimmer, duties + currents, dimmers, after, UINT8_MAX);
    wired->plain_pass = is_plain ? duty_pass : list->count;
    wired->chip.cell_count = (uint16_t)(duties + currents + dimmers);
    wired->coding = setup->is_hybrid            ? DWK_CODING_HYBRID
                    : registers->duty_size == 2 ? DWK_CODING_WORD
                                                : DWK_CODING_BYTE;
}

static void add_bank_passes(const dwk_setup *setup, dwk_wired_chip *wired, pass_list *list)
{
    const dwk_registers *registers = &setup->registers;
    for (size_t i = 0; i < DWK_COUNT(registers->banks); i++) {
        const dwk_bank *bank = &registers->banks[i];
        add_pass(list, bank->reg, bank->first_cell, bank->count,
                 bank->only_falling ? DWK_RULE_FALLING : DWK_RULE_CHANGED, 0);
    }
    wired->plain_pass = registers->is_cell_a_dot && list->count == 1 ? 0 : list->count;
    wired->coding = DWK_CODING_DRIVER;
}

typedef struct tap_list {
    dwk_tap_run runs[DWK_CHIP_MAX_DOTS];
    uint16_t trims[DWK_CHIP_MAX_DOTS][3];
    uint16_t count, run_count;
    bool has_trims, is_full_rgb;
} tap_list;

static bool extend(dwk_tap_run *run, const dwk_tap_run *tap)
{
    const size_t wired = run->dots[0] != DWK_NO_DOT ? 0 : run->dots[1] != DWK_NO_DOT ? 1 : 2;
    const int step = run->count == 1 ? tap->dots[wired] - run->dots[wired] : run->step;
    bool fits =
        tap->led == run->led + run->count && run->count < UINT8_MAX && step >= INT8_MIN && step <= INT8_MAX;
    for (size_t i = 0; i < 3; i++) {
        fits = fits && (run->dots[i] == DWK_NO_DOT ? tap->dots[i] == DWK_NO_DOT
                                                   : tap->dots[i] == run->dots[i] + step * run->count);
    }
    if (fits) {
        run->step = (int8_t)step;
        run->count++;
    }
    return fits;
}

static void add_tap(tap_list *list, size_t led, dwk_tap_kind kind, const dwk_board_dot *dots, size_t count)
{
    dwk_tap_run tap = {.led = (uint16_t)(led | (size_t)kind << DWK_TAP_KIND_SHIFT), .count = 1};
    for (size_t i = 0; i < 3; i++) {
        const bool is_wired = i < count && dots[i].name;
        tap.dots[i] = is_wired ? dots[i].index : DWK_NO_DOT;
        list->trims[list->count][i] = is_wired ? (uint16_t)lround(dots[i].gain * UINT16_MAX) : UINT16_MAX;
        list->has_trims = list->has_trims || list->trims[list->count][i] != UINT16_MAX;
        list->is_full_rgb = list->is_full_rgb && is_wired && kind == DWK_TAP_RGB;
    }
    if (list->run_count == 0 || !extend(&list->runs[list->run_count - 1], &tap)) {
        list->runs[list->run_count++] = tap;
    }
    list->count++;
}

static void add_taps(compiler *c, size_t index, dwk_wired_chip *wired)
{
    tap_list list = {.is_full_rgb = true};
    for (size_t i = 0; i < c->board->led_count; i++) {
        const dwk_board_dot *dots = c->board->leds[i].dots;
        if (c->board->leds[i].chip != (int32_t)index) {
            continue;
        }
        wired->first_led = list.count == 0 ? (uint32_t)i : wired->first_led;
        const bool has_color = dots[DWK_DOT_R].name || dots[DWK_DOT_G].name || dots[DWK_DOT_B].name;
        const bool has_white = dots[DWK_DOT_W].name != NULL;
        if (has_color) {
            add_tap(&list, i - wired->first_led, has_white ? DWK_TAP_TINT : DWK_TAP_RGB, dots, 3);
        }
        if (has_white) {
            add_tap(&list, i - wired->first_led, has_color ? DWK_TAP_WHITE : DWK_TAP_LUMINANCE,
                    &dots[DWK_DOT_W], 1);
        }
    }
    wired->tap_count = list.count;
    wired->run_count = list.run_count;
    wired->runs = add_table(c, list.runs, list.run_count * sizeof list.runs[0]);
    wired->trims = list.has_trims ? add_table(c, list.trims, list.count * sizeof list.trims[0]) : 0;
    wired->flags |= list.is_full_rgb ? DWK_WIRED_FULL_RGB : 0;
}

bool dwk_wiring_is_limited(const dwk_board *board)
{
    double total_ma = 0;
    for (size_t i = 0; i < board->chip_count; i++) {
        for (size_t dot = 0; dot < board->chips[i].setup->chip.dot_count; dot++) {
            total_ma += dwk_board_average_ma(board->chips[i].setup, dot);
        }
    }
    return board->current_limit_ma != 0 && board->current_limit_ma < total_ma;
}

/* The heaviest dot weighs 65535. A limit that the board cannot reach is no limit. */
static void weigh(compiler *c)
{
    double heaviest_ma = 1e-6;
    for (size_t i = 0; i < c->board->chip_count; i++) {
        const dwk_setup *setup = c->board->chips[i].setup;
        for (size_t dot = 0; dot < setup->chip.dot_count; dot++) {
            heaviest_ma = fmax(heaviest_ma, dwk_board_average_ma(setup, dot));
        }
    }
    c->weight_unit_ma = heaviest_ma / (UINT16_MAX - 1);
    if (dwk_wiring_is_limited(c->board)) {
        c->section->current_limit =
            (uint32_t)fmin(UINT32_MAX, fmax(1, c->board->current_limit_ma / c->weight_unit_ma));
        need(c, DWK_PART_LIMIT);
    }
}

static uint32_t add_weights(compiler *c, const dwk_setup *setup)
{
    uint16_t weights[DWK_CHIP_MAX_DOTS];
    for (size_t dot = 0; dot < setup->chip.dot_count; dot++) {
        weights[dot] = (uint16_t)ceil(dwk_board_average_ma(setup, dot) / c->weight_unit_ma);
    }
    return add_table(c, weights, setup->chip.dot_count * sizeof weights[0]);
}

/* A broadcast reaches every chip of the type on the bus, or on the select, so all of them must be alike. */
static uint8_t group_of(const dwk_board *board, size_t index)
{
    const dwk_board_chip *chip = &board->chips[index];
    size_t first = index, count = 0;
    for (size_t i = board->chip_count; chip->setup->registers.can_broadcast && i-- != 0;) {
        const dwk_board_chip *other = &board->chips[i];
        if (other->bus != chip->bus || other->select != chip->select ||
            other->setup->type != chip->setup->type) {
            continue;
        }
        if (memcmp(other->setup->options, chip->setup->options, chip->setup->type->option_count) != 0) {
            return 0;
        }
        first = i;
        count++;
    }
    return count > 1 ? (uint8_t)(first + 1) : 0;
}

static void add_framing(compiler *c, size_t index, const dwk_setup *setup, dwk_wired_chip *wired)
{
    const dwk_registers *registers = &setup->registers;
    const dwk_board_bus *bus = &c->board->buses[setup->chip.bus];
    dwk_access access = {0};
    setup->type->driver->address(&setup->chip, &access);
    const bool is_cut =
        bus->max_transfer != 0 && bus->max_transfer < access.header_size + (uint32_t)wired->chip.cell_count;
    wired->max_write = (uint16_t)(registers->is_single ? access.header_size + 1U
                                  : bus->max_transfer  ? bus->max_transfer
                                                       : UINT16_MAX);
    wired->fill_reg = registers->fill;
    wired->group = group_of(c->board, index);
    if (setup->type->driver->encode || registers->fill || wired->group || registers->starts_even ||
        registers->is_paired || (is_cut && !registers->is_single)) {
        wired->flags |= DWK_WIRED_SEARCH;
        need(c, DWK_PART_SEARCH);
    }
    wired->flags |= (uint8_t)((registers->is_latched ? DWK_WIRED_LATCHED : 0) |
                              (registers->dimmer ? DWK_WIRED_DIMMER : 0) |
                              (registers->is_cell_a_dot ? DWK_WIRED_EVEN_SCALE : 0) |
                              (registers->starts_even ? DWK_WIRED_STARTS_EVEN : 0) |
                              (registers->is_paired ? DWK_WIRED_PAIRED : 0) |
                              (bus->ignore_nack ? DWK_WIRED_IGNORE_NACK : 0));
}

/* A chip that plays layers by itself, or has constant-current pins, gets its other driver. */
static const dwk_setup *adapt(compiler *c, size_t index, dwk_chip_use use, dwk_motion_layout *layout)
{
    const dwk_setup *plain = c->board->chips[index].setup;
    dwk_wired_chip *wired = &c->section->chips[index];
    wired->driver = plain->type->driver->id;
    c->driver_names[index] = dwk_chip_driver_name(plain->type);
    const dwk_motion_type *type = dwk_motion_type_of(plain->type);
    if (type == NULL ||
        (use.job_count == 0 && plain->constant_pins == 0 && !(type->is_needed && type->is_needed(plain)))) {
        return plain;
    }
    dwk_setup *setup = memcpy(dwk_alloc(c->load, 1, sizeof *setup), plain, sizeof *setup);
    setup->script =
        memcpy(dwk_alloc(c->load, 1, sizeof *setup->script), plain->script, sizeof *setup->script);
    type->adapt(setup, use.kinds, layout);
    wired->driver = type->driver->id;
    wired->motor_size = (uint16_t)dwk_motor_size(setup->chip.dot_count, use.job_count);
    c->driver_names[index] = type->driver_name;
    if (layout->polls) {
        need(c, DWK_PART_HEALTH);
    }
    return setup;
}

/* Puts a mover's passes around the picture's, and its cells after them. */
static void add_motion_passes(const dwk_motion_layout *layout, dwk_wired_chip *wired, pass_list *list)
{
    const pass_list picture = *list;
    const uint32_t first = wired->chip.cell_count;
    list->count = 0;
    for (const dwk_pass *pass = layout->before; pass != layout->before + DWK_COUNT(layout->before); pass++) {
        add_pass(list, pass->reg, first + pass->first, pass->count, pass->rule, pass->initial);
    }
    const uint8_t shift = list->count;
    for (const dwk_pass *pass = picture.passes; pass != picture.passes + picture.count; pass++) {
        add_pass(list, pass->reg, pass->first, pass->count, pass->rule, pass->initial);
    }
    for (const dwk_pass *pass = layout->after; pass != layout->after + DWK_COUNT(layout->after); pass++) {
        add_pass(list, pass->reg, (uint16_t)(first + pass->first), pass->count, pass->rule, pass->initial);
    }
    wired->plain_pass =
        wired->plain_pass < picture.count ? (uint8_t)(wired->plain_pass + shift) : list->count;
    wired->chip.cell_count = (uint16_t)(first + layout->cell_count);
}

static void add_chip(compiler *c, size_t index, dwk_chip_use use, dwk_scripts *scripts)
{
    dwk_motion_layout layout = {0};
    const dwk_setup *setup = adapt(c, index, use, &layout);
    const dwk_registers *registers = &setup->registers;
    dwk_wired_chip *wired = &c->section->chips[index];
    wired->chip = setup->chip;

    pass_list list = {0};
    (registers->duty_size ? add_duty_passes : add_bank_passes)(setup, wired, &list);
    add_motion_passes(&layout, wired, &list);
    wired->pass_count = list.count;
    wired->passes = add_table(c, list.passes, list.count * sizeof list.passes[0]);
    add_taps(c, index, wired);
    add_framing(c, index, setup, wired);
    dwk_scripts_add(scripts, setup, registers->duty_size ? registers->duty : registers->banks[0].reg, wired);

    c->section->frame_bytes += (wired->chip.cell_count + 8U) * (registers->is_single          ? 3
                                                                : setup->type->driver->encode ? 2
                                                                                              : 1);
    if (c->section->current_limit || registers->fill || wired->group) {
        wired->weights = add_weights(c, setup);
    }
    if (setup->is_hybrid) {
        wired->full_currents =
            add_table(c, setup->full_current, (setup->chip.dot_count - 1U) / registers->current_dots + 1);
        wired->current_dots = registers->current_dots;
        wired->current_least = registers->current_least;
        wired->current_shift = registers->current_shift;
        need(c, DWK_PART_HYBRID);
    }
    if (wired->coding == DWK_CODING_BYTE && !wired->motor_size && !wired->trims && !registers->dimmer &&
        !registers->is_latched && !c->section->current_limit && c->section->hot_gain == UINT16_MAX) {
        wired->coding = DWK_CODING_DIRECT;
    } else {
        need(c, DWK_PART_LEVELS);
    }
}

static void list_drivers(const compiler *c, dwk_wiring_section *result)
{
    static const char *const parts[DWK_PART_COUNT] = {"dwk_part_levels", "dwk_part_hybrid", "dwk_part_limit",
                                                      "dwk_part_search", "dwk_part_health", "dwk_part_sleep"};
    const char **names = dwk_alloc(c->load, c->board->chip_count + DWK_PART_COUNT, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < c->board->chip_count; i++) {
        names[count] = c->driver_names[i];
        size_t same = 0;
        while (strcmp(names[same], names[count]) != 0) {
            same++;
        }
        count += same == count;
    }
    for (size_t part = 0; part < DWK_PART_COUNT; part++) {
        if (c->section->parts >> part & 1) {
            names[count++] = parts[part];
        }
    }
    result->drivers = names;
    result->driver_count = count;
}

dwk_wiring_section dwk_wiring_compile(dwk_load *load, const dwk_board *board)
{
    return dwk_wiring_compile_for(load, board, NULL);
}

dwk_wiring_section dwk_wiring_compile_for(dwk_load *load, const dwk_board *board, const dwk_chip_use *uses)
{
    compiler c = {.load = load, .board = board, .tables = dwk_alloc(load, 1, 1)};
    c.driver_names = dwk_alloc(load, board->chip_count, sizeof *c.driver_names);
    c.header_size = sizeof(dwk_section) + board->chip_count * sizeof(dwk_wired_chip);
    dwk_section *section = c.section = dwk_alloc(load, 1, c.header_size);
    section->led_count = (uint32_t)board->led_count;
    section->health_check_ms = board->health_check_ms;
    section->sleep_after_ms = board->sleep_after_ms;
    section->hot_gain = (uint16_t)lround(board->dim_when_hot * UINT16_MAX);
    section->chip_count = (uint8_t)board->chip_count;
    section->bus_count = (uint8_t)board->bus_count;
    section->pin_count = (uint8_t)board->pin_count;
    section->parts = (uint8_t)((board->health_check_ms != 0) << DWK_PART_HEALTH | (board->sleep_after_ms != 0)
                                                                                      << DWK_PART_SLEEP);
    weigh(&c);

    dwk_scripts scripts = dwk_scripts_begin(load, board, section);
    for (size_t i = 0; i < board->chip_count; i++) {
        add_chip(&c, i, uses != NULL ? uses[i] : (dwk_chip_use){0}, &scripts);
    }
    if (scripts.step_count > UINT16_MAX || scripts.data_size > UINT16_MAX) {
        dwk_error(load, board->chips[0].place, "the chips' set-up does not fit an image; use fewer chips");
    }
    section->steps = add_table(&c, scripts.steps, scripts.step_count * sizeof(dwk_script_step));
    section->step_count = (uint16_t)scripts.step_count;
    section->data = add_table(&c, scripts.data, scripts.data_size);
    section->data_size = (uint16_t)scripts.data_size;

    uint8_t *bytes = dwk_alloc(load, 1, c.header_size + c.table_size);
    memcpy(bytes, section, c.header_size);
    memcpy(bytes + c.header_size, c.tables, c.table_size);
    dwk_wiring_section result = {.data = bytes, .size = (uint32_t)(c.header_size + c.table_size)};
    result.memory.bytes = dwk_section_memory(section, 0);
    result.memory.pointers = dwk_section_memory(section, 1) - result.memory.bytes;
    list_drivers(&c, &result);
    return result;
}

bool dwk_wiring_is_for(const dwk_image *image, const dwk_board *board)
{
    const dwk_section *section =
        dwk_image_at(image, dwk_image_find(image, DWK_TAG_WIRING, 0)->offset, sizeof *section);
    return section->bus_count == board->bus_count && section->pin_count == board->pin_count &&
           section->chip_count == board->chip_count && section->led_count == board->led_count;
}
