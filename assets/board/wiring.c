#include "assets/board/wiring.h"

#include "assets/board/cells.h"
#include "assets/board/scripts.h"
#include "assets/board/types.h"
#include "backends/offload/offload.h"
#include "backends/output/output.h"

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

static void need(compiler *c, dwk_feature feature)
{
    c->section->features |= (uint8_t)(1U << feature);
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
        need(c, DWK_FEATURE_LIMIT);
    }
}

static const uint16_t *weights_of(const compiler *c, const dwk_setup *setup)
{
    uint16_t *weights = dwk_alloc(c->load, setup->chip.dot_count, sizeof *weights);
    for (size_t dot = 0; dot < setup->chip.dot_count; dot++) {
        weights[dot] = (uint16_t)ceil(dwk_board_average_ma(setup, dot) / c->weight_unit_ma);
    }
    return weights;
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

/* The pause that ends a chain's frame is the board's latch. */
static void add_chain(compiler *c, const dwk_setup *setup, dwk_wired_chip *wired)
{
    const dwk_driver *driver = setup->type->driver;
    dwk_access access = {0};
    driver->address(&setup->chip, &access);
    const uint32_t size =
        driver->encode ? driver->encode(&setup->chip, &access, NULL, setup->chip.dot_count, NULL) : 0;
    wired->coding |= DWK_CODING_CHAIN;
    wired->flags |= DWK_WIRED_LATCHED;
    wired->max_write = (uint16_t)size;
    wired->link_size = setup->registers.link_size;
    need(c, DWK_FEATURE_CHAIN);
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
        need(c, DWK_FEATURE_SEARCH);
    }
    wired->flags |= (uint8_t)((registers->is_latched ? DWK_WIRED_LATCHED : 0) |
                              (registers->is_cell_a_dot ? DWK_WIRED_EVEN_SCALE : 0) |
                              (registers->starts_even ? DWK_WIRED_STARTS_EVEN : 0) |
                              (registers->is_paired ? DWK_WIRED_PAIRED : 0) |
                              (bus->ignore_nack ? DWK_WIRED_IGNORE_NACK : 0));
}

/* A chip that plays layers by itself, or has constant-current pins, gets its other driver. */
static const dwk_setup *adapt(compiler *c, size_t index, dwk_chip_use use, dwk_offload_layout *layout)
{
    const dwk_setup *plain = c->board->chips[index].setup;
    dwk_wired_chip *wired = &c->section->chips[index];
    wired->driver = plain->type->driver->id;
    c->driver_names[index] = dwk_chip_driver_name(plain->type);
    const dwk_offload_type *type = dwk_offload_type_of(plain->type);
    if (type == NULL ||
        (use.layer_count == 0 && plain->constant_pins == 0 && !(type->is_needed && type->is_needed(plain)))) {
        return plain;
    }
    dwk_setup *setup = memcpy(dwk_alloc(c->load, 1, sizeof *setup), plain, sizeof *setup);
    setup->script =
        memcpy(dwk_alloc(c->load, 1, sizeof *setup->script), plain->script, sizeof *setup->script);
    type->adapt(setup, use.kinds, layout);
    wired->driver = type->driver->id;
    wired->offload_size = (uint16_t)dwk_offload_size(setup->chip.dot_count, use.layer_count);
    c->driver_names[index] = type->driver_name;
    if (layout->polls) {
        need(c, DWK_FEATURE_HEALTH);
    }
    return setup;
}

static void add_currents(compiler *c, const dwk_currents *currents, dwk_wired_chip *wired)
{
    if (currents->count == 0) {
        return;
    }
    wired->current_count = currents->count;
    wired->full_currents = add_table(c, currents->full, currents->count);
    wired->current_least = currents->least;
    wired->current_shift = currents->shift;
    if (dwk_coding_of(wired) == DWK_CODING_HYBRID) {
        need(c, DWK_FEATURE_HYBRID);
    }
    wired->coding |= DWK_CODING_DIMS_CURRENT;
}

static void add_chip(compiler *c, size_t index, dwk_chip_use use, dwk_scripts *scripts)
{
    dwk_offload_layout layout = {0};
    const dwk_setup *setup = adapt(c, index, use, &layout);
    const dwk_registers *registers = &setup->registers;
    const dwk_currents currents = dwk_currents_of(&c->board->chips[index], setup);
    const uint16_t *weights = weights_of(c, setup);
    dwk_wired_chip *wired = &c->section->chips[index];
    wired->chip = setup->chip;

    const dwk_passes passes = dwk_passes_make(setup, &currents, &layout, wired);
    wired->passes = add_table(c, passes.of, passes.count * sizeof passes.of[0]);
    const dwk_route *routes = dwk_routes_make(c->load, c->board, index, &currents, weights, wired);
    wired->routes = add_table(c, routes, wired->route_count * sizeof *routes);
    if (dwk_coding_of(wired) == DWK_CODING_BYTE && !wired->offload_size && !registers->is_latched &&
        !c->section->current_limit && c->section->hot_gain == UINT16_MAX) {
        wired->coding = (uint8_t)((wired->coding & ~DWK_CODING_MASK) | DWK_CODING_DIRECT);
    } else {
        need(c, dwk_is_wide(wired) ? DWK_FEATURE_LEVELS : DWK_FEATURE_BYTE_LEVELS);
    }
    add_currents(c, &currents, wired);
    wired->coding |= DWK_CODING_HAS_ROUTES;
    if (registers->link_size != 0) {
        add_chain(c, setup, wired);
    } else {
        add_framing(c, index, setup, wired);
    }
    if (registers->fill || wired->group) {
        wired->weights = add_table(c, weights, setup->chip.dot_count * sizeof *weights);
    }
    dwk_scripts_add(scripts, setup, &currents, wired);
    c->section->frame_bytes += registers->link_size != 0 && wired->max_write != 0
                                   ? wired->max_write
                                   : (wired->chip.cell_count + 8U) * (registers->is_single          ? 3
                                                                      : setup->type->driver->encode ? 2
                                                                                                    : 1);
}

static void list_drivers(const compiler *c, dwk_wiring_section *result)
{
    static const char *const features[DWK_FEATURE_COUNT] = {
        "dwk_part_levels", "dwk_part_hybrid", "dwk_part_limit", "dwk_part_search",
        "dwk_part_health", "dwk_part_sleep",  "dwk_part_chain", "dwk_part_byte_levels"};
    const char **names = dwk_alloc(c->load, c->board->chip_count + DWK_FEATURE_COUNT, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < c->board->chip_count; i++) {
        names[count] = c->driver_names[i];
        size_t same = 0;
        while (strcmp(names[same], names[count]) != 0) {
            same++;
        }
        count += same == count;
    }
    for (dwk_feature feature = 0; feature < DWK_FEATURE_COUNT; feature++) {
        if (dwk_has_feature(c->section, feature)) {
            names[count++] = features[feature];
        }
    }
    result->drivers = names;
    result->driver_count = count;
}

static dwk_footprint footprint_of(const dwk_section *section, bool lends)
{
    const uint32_t bytes = dwk_section_memory(section, 0, lends);
    return (dwk_footprint){bytes, dwk_section_memory(section, 1, lends) - bytes};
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
    section->features = (uint8_t)((board->health_check_ms != 0) << DWK_FEATURE_HEALTH |
                                  (board->sleep_after_ms != 0) << DWK_FEATURE_SLEEP);
    weigh(&c);

    dwk_scripts scripts = dwk_scripts_begin(load, board, section);
    for (size_t i = 0; i < board->chip_count; i++) {
        add_chip(&c, i, uses != NULL ? uses[i] : (dwk_chip_use){0}, &scripts);
    }
    if (dwk_has_feature(section, DWK_FEATURE_LEVELS)) {
        section->features &= (uint8_t) ~(1U << DWK_FEATURE_BYTE_LEVELS);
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
    result.memory = footprint_of(result.data, false);
    result.player_memory = footprint_of(result.data, true);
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
