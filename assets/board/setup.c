/* Asks each chip's type for its currents and registers, and checks the answers against one another. */
#include "backends/setup.h"
#include "assets/board/reader.h"

#include <math.h>
#include <string.h>

#define DEFAULT_MA 10.0
#define MOST_DRAWN_MA 1000.0
#define TOLERANCE 1.01 /* over the chip's maximum */
#define SHORTFALL 0.75 /* under which a current gets a warning */
#define NOT_GIVEN (-1.0)
#define UNREADABLE (-2.0)

/* What `current` asks of each colour; or of each line or output, if it is a list. */
typedef struct currents {
    dwk_place place;
    double of_color[DWK_DOT_COUNT];
    double of_item[UINT8_MAX];
    size_t item_count;
} currents;

/* In mA, or as a share of the chip's most. */
static double read_current(dwk_load *load, const dwk_chip_draft *draft, const dwk_yaml *node)
{
    const dwk_chip_type *type = draft->type;
    if (node->text && strchr(node->text, '%')) {
        if (type->is_chain) {
            dwk_error(load, node->place,
                      "a chain's 'current' is what a dot draws, such as 12mA; to dim it, use 'current_limit' "
                      "or 'white_balance'");
            return UNREADABLE;
        }
        double share = 0;
        if (dwk_parse_number(node->text, DWK_UNIT_NUMBER, &share) && share >= 0 && share <= 1) {
            return share * draft->max_ma;
        }
        dwk_error(load, node->place, "'%.64s' is not a share of the chip's most; use 0%% to 100%%",
                  node->text);
        return UNREADABLE;
    }
    const double current_ma =
        dwk_yaml_number(load, node, DWK_UNIT_MA, 0, type->is_chain ? MOST_DRAWN_MA : 1e6, UNREADABLE);
    if (type->is_chain) {
        return current_ma;
    }
    if (current_ma > draft->max_ma * TOLERANCE) {
        dwk_error(load, node->place, "the %s cannot give a current of %g mA%s; use at most %.4g mA",
                  type->name, current_ma, type->resistor_ohms ? " with this 'resistor'" : "", draft->max_ma);
    }
    return fmin(current_ma, draft->max_ma);
}

/* One value for all colours, or {r:, g:, b:, w:}. */
static void read_colors(dwk_load *load, const dwk_chip_draft *draft, const dwk_yaml *node, currents *asked)
{
    dwk_per_color_keys record = {node, node, node, node};
    if (node->kind == DWK_YAML_MAP) {
        dwk_record_read(load, node, &dwk_per_color_record, NULL, &record);
    }
    const dwk_yaml *const nodes[DWK_DOT_COUNT] = {record.r, record.g, record.b, record.w};
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        asked->of_color[i] = nodes[i] ? read_current(load, draft, nodes[i]) : asked->of_color[i];
    }
}

/* What a list of currents has one for. */
static const char *list_item(const dwk_chip_type *type)
{
    return type->has_current_per_line ? "line" : "output";
}

/* The dots of a line. */
static size_t outputs_of(const dwk_chip_draft *draft)
{
    return draft->dot_count / draft->dots[draft->dot_count - 1].line;
}

static void read_currents(dwk_load *load, const dwk_chip_draft *draft, currents *asked)
{
    const dwk_yaml *node = dwk_yaml_get(draft->node, "current");
    const dwk_chip_type *type = draft->type;
    const double usual_ma = type->has_fixed_current ? draft->max_ma : fmin(DEFAULT_MA, draft->max_ma);
    asked->place = node ? node->place : draft->node->place;
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        const bool is_given = node && (node->kind != DWK_YAML_MAP || dwk_yaml_get(node, dwk_dot_keys[i]));
        asked->of_color[i] = is_given ? UNREADABLE : node ? NOT_GIVEN : usual_ma;
    }
    if (!node) {
        if (!type->has_fixed_current) {
            dwk_warn(load, asked->place,
                     "this chip has no 'current', so %.4g mA is assumed; give its LEDs' peak current",
                     usual_ma);
        }
    } else if (node->kind != DWK_YAML_LIST) {
        read_colors(load, draft, node, asked);
    } else if (!type->has_current_per_line && !type->has_current_per_output) {
        dwk_error(load, node->place,
                  "the %s has no current for each line; give one value, or {r:, g:, b:, w:}", type->name);
    } else {
        asked->item_count = dwk_yaml_list(load, node, "'current'",
                                          type->has_current_per_line ? type->lines : outputs_of(draft));
        for (size_t i = 0; i < asked->item_count; i++) {
            asked->of_item[i] = read_current(load, draft, node->items[i]);
        }
        if (node->count == 0) {
            dwk_error(load, node->place, "the list of currents is empty; give one for each %s",
                      list_item(type));
        }
    }
}

/* The part of its LED that is wired to this dot, or NULL. */
static dwk_board_dot *wired_to(const dwk_board_reader *reader, const dwk_chip_draft *draft, size_t dot,
                               size_t *color)
{
    for (*color = 0; draft->owners[dot] != 0 && *color < DWK_DOT_COUNT; ++*color) {
        dwk_board_dot *wired = &reader->leds[draft->owners[dot] - 1].dots[*color];
        if (wired->name && wired->index == dot) {
            return wired;
        }
    }
    return NULL;
}

static uint32_t wanted_na(dwk_load *load, const currents *asked, size_t color, const dwk_chip_draft *draft,
                          size_t dot)
{
    const size_t item =
        draft->type->has_current_per_line ? draft->dots[dot].line - 1U : dot % outputs_of(draft);
    if (asked->item_count != 0 && item >= asked->item_count) {
        dwk_error(load, asked->place,
                  "the list of currents ends at %s %zu, but more %ss are wired; give one for each %s",
                  list_item(draft->type), asked->item_count, list_item(draft->type), list_item(draft->type));
        return 0;
    }
    const double current_ma = asked->item_count ? asked->of_item[item] : asked->of_color[color];
    if (current_ma == NOT_GIVEN) {
        dwk_error(load, asked->place, "the chip has LEDs with a '%s' dot; add '%s' to its current",
                  dwk_dot_keys[color], dwk_dot_keys[color]);
    }
    return current_ma < 0 ? 0 : (uint32_t)fmax(1, round(current_ma * 1e6));
}

static void take_currents(dwk_board_reader *reader, const dwk_chip_draft *draft, const dwk_setup *setup,
                          dwk_place place)
{
    bool has_warned = false;
    for (size_t dot = 0; dot < draft->dot_count; dot++) {
        size_t color;
        dwk_board_dot *wired = wired_to(reader, draft, dot, &color);
        if (!wired || setup->wanted_na[dot] == 0) {
            continue;
        }
        const double wanted_ma = setup->wanted_na[dot] / 1e6;
        wired->full_scale_ma = setup->peak_na[dot] / 1e6;
        if (setup->peak_na[dot] < 1000) {
            dwk_error(reader->load, place, "the %s cannot give %s a current as low as asked; raise it",
                      draft->type->name, wired->name);
            return;
        }
        if (draft->type->has_fixed_current && wired->full_scale_ma > wanted_ma * TOLERANCE) {
            if (!has_warned) {
                dwk_warn(
                    reader->load, place,
                    "only its resistor sets the %s's current, so %s still has a peak of %.4g mA, and gets "
                    "the light of %.4g mA from fewer steps of its duty; fit a larger 'resistor' if you can",
                    draft->type->name, wired->name, wired->full_scale_ma, wanted_ma);
            }
            has_warned = true;
            wired->duty_cut = 1 - wanted_ma / wired->full_scale_ma;
            wired->full_scale_ma = wanted_ma;
        }
        if (wired->full_scale_ma < wanted_ma * SHORTFALL && !has_warned) {
            dwk_warn(reader->load, place,
                     "%s gets %.4g mA, not %g mA, since the %s's steps are coarse or shared with other dots; "
                     "ask for that, or see the chip's page in the manual",
                     wired->name, wired->full_scale_ma, wanted_ma, draft->type->name);
            has_warned = true;
        }
    }
}

uint32_t dwk_board_smallest_write(const dwk_setup *setup)
{
    const dwk_driver *driver = setup->type->driver;
    dwk_access access = {.reg = setup->registers.banks[0].reg};
    driver->address(&setup->chip, &access);
    const uint32_t cells = setup->registers.link_size != 0 ? setup->chip.dot_count
                           : setup->registers.starts_even || setup->registers.is_paired ? 2
                                                                                        : 1;
    const uint32_t encoded = driver->encode ? driver->encode(&setup->chip, &access, NULL, cells, NULL) : 0;
    return encoded != 0 ? encoded : access.header_size + cells;
}

static void check_answer(dwk_board_reader *reader, size_t index, const dwk_setup *setup)
{
    dwk_load *load = reader->load;
    const dwk_board_chip *chip = &reader->chips[index];
    const dwk_chip_draft *draft = &reader->drafts[index];
    const dwk_board_bus *bus = &reader->buses[chip->bus];
    if (setup->problem) {
        dwk_error(load, chip->place, "%s", setup->problem);
    }
    if (chip->lines != 0 && chip->lines != setup->lines) {
        dwk_error(load, dwk_chip_place(draft, "lines"),
                  "as it is built or strapped, this chip scans %u line%s; remove 'lines'", setup->lines,
                  setup->lines == 1 ? "" : "s");
    }
    if (setup->is_hybrid && setup->registers.current_dots == 0) {
        dwk_error(load, dwk_chip_place(draft, "dimming"),
                  "the %s has no current registers to dim with; use 'dimming: pwm'", chip->type);
    }
    if (setup->registers.is_latched && dwk_board_pin_of(chip, "vsync") < 0) {
        dwk_error(load, chip->place,
                  "in this mode the chip shows nothing until its VSYNC pin is pulsed; name the pin, as in "
                  "'vsync: sync'");
    }
    if (bus->max_transfer != 0 && bus->max_transfer < dwk_board_smallest_write(setup)) {
        dwk_error(load, bus->place, "the chip '%.64s' needs transfers of %u bytes; raise 'max_transfer'",
                  chip->name, dwk_board_smallest_write(setup));
    }
}

static void set_up_chip(dwk_board_reader *reader, size_t index)
{
    dwk_load *load = reader->load;
    dwk_board_chip *chip = &reader->chips[index];
    const dwk_chip_draft *draft = &reader->drafts[index];
    currents asked = {0};
    read_currents(load, draft, &asked);
    if (draft->type->is_chain && !dwk_yaml_get(draft->node, "current")) {
        chip->assumption =
            dwk_format(load, "it has no 'current', so a dot is taken to draw %g mA", draft->max_ma);
    }
    if (!draft->has_bus) {
        return;
    }
    const bool is_spi = reader->buses[chip->bus].is_spi;
    const size_t list_size = dwk_chip_list_size(draft->dot_count);
    uint32_t *wanted = dwk_alloc(load, list_size, sizeof *wanted);
    dwk_setup *setup = dwk_alloc(load, 1, sizeof *setup);
    *setup = (dwk_setup){.type = draft->type,
                         .options = draft->options,
                         .wanted_na = wanted,
                         .address = chip->address,
                         .lines = chip->lines ? chip->lines : 1,
                         .is_hybrid = draft->is_hybrid,
                         .has_enable = dwk_board_pin_of(chip, "enable") >= 0,
                         .is_alone = true,
                         .constant_pins = draft->constant_pins,
                         .pins_on = draft->pins_on,
                         .pins_off = draft->pins_off,
                         .chip = {.dot_count = 1, .bus = chip->bus, .is_spi = is_spi},
                         .peak_na = dwk_alloc(load, list_size, sizeof *setup->peak_na),
                         .full_current = dwk_alloc(load, list_size, 1),
                         .full_duty = DWK_ONE,
                         .max_na = (uint32_t)fmin(UINT32_MAX, round(draft->max_ma * 1e6)),
                         .bus_hz = reader->buses[chip->bus].speed_hz,
                         .is_on_strip = reader->buses[chip->bus].is_strip,
                         .script = dwk_alloc(load, 1, sizeof *setup->script)};
    setup->chip.address = is_spi ? chip->select : chip->address;
    for (size_t i = 0; i < reader->board->chip_count; i++) {
        setup->is_alone = setup->is_alone && (i == index || reader->chips[i].bus != chip->bus);
    }
    for (size_t dot = 0; dot < draft->dot_count; dot++) {
        size_t color;
        const dwk_board_dot *wired = wired_to(reader, draft, dot, &color);
        if (wired) {
            const uint8_t line = wired->is_constant ? 0 : draft->dots[dot].line;
            const dwk_board_led *led = &reader->leds[draft->owners[dot] - 1];
            dwk_board_check_fixed_pins(load, draft, led, wired);
            setup->has_rgbw |= color == DWK_DOT_W && led->dots[DWK_DOT_R].name && led->dots[DWK_DOT_G].name &&
                               led->dots[DWK_DOT_B].name;
            wanted[dot] = wanted_na(load, &asked, color, draft, dot);
            setup->chip.dot_count = (uint16_t)(dot + 1);
            setup->lines = line > setup->lines ? line : setup->lines;
        }
    }
    draft->type->set_up(setup);
    check_answer(reader, index, setup);
    take_currents(reader, draft, setup, asked.place);
    chip->lines = setup->lines;
    chip->setup = setup;
    dwk_board_check_ratings(reader, index);
    if (setup->registers.link_size != 0) {
        dwk_board_check_chain(reader, index);
    }
}

/* The first bytes of a write tell protocols apart. */
static bool speak_alike(const dwk_setup *a, const dwk_setup *b)
{
    const dwk_driver *driver = a->type->driver;
    if (driver != b->type->driver || !a->type->has_address_on_spi || !driver->encode) {
        return false;
    }
    const dwk_access access = {.reg = a->registers.fill, .is_broadcast = true};
    const uint8_t zero = 0;
    uint8_t first[16] = {0}, second[16] = {0};
    driver->encode(&a->chip, &access, &zero, 1, first);
    driver->encode(&b->chip, &access, &zero, 1, second);
    return memcmp(first, second, sizeof first) == 0;
}

static bool check_clash(dwk_board_reader *reader, size_t earlier, size_t later)
{
    const dwk_board_chip *a = &reader->chips[earlier];
    const dwk_board_chip *b = &reader->chips[later];
    const dwk_chip_draft *draft = &reader->drafts[later];
    if (!a->setup || !b->setup || !reader->drafts[earlier].has_address || !draft->has_address ||
        a->bus != b->bus) {
        return false;
    }
    if ((a->setup->type->is_chain || b->setup->type->is_chain) && !b->setup->is_on_strip) {
        dwk_error(reader->load, b->place,
                  "a chain has no chip select, so '%.64s' and '%.64s' cannot share an SPI bus; give each a "
                  "bus of its own",
                  a->name, b->name);
        return true;
    }
    const uint32_t first = a->setup->chip.address, second = b->setup->chip.address;
    if (b->setup->chip.is_spi && first == second && !speak_alike(a->setup, b->setup)) {
        dwk_error(reader->load, dwk_chip_place(draft, "select"),
                  "the chips '%.64s' and '%.64s' both use select %u; give each a 'select' of its own",
                  a->name, b->name, b->select);
        return true;
    }
    const bool overlap = first == second ||
                         (first < second + b->setup->type->address_step && second <= first) ||
                         (second < first + a->setup->type->address_step && first <= second);
    if (b->setup->chip.is_spi ? first == second && a->address == b->address : overlap) {
        dwk_error(
            reader->load, dwk_chip_place(draft, "address"),
            "the chips '%.64s' and '%.64s' both answer the address 0x%02X; give each its own, or its own bus",
            a->name, b->name, b->address);
        return true;
    }
    return !b->setup->chip.is_spi && dwk_board_check_neighbours(reader, earlier, later);
}

/* Each chip should have LEDs. They are counted from its first one, in a few bits. */
static void check_leds(dwk_board_reader *reader)
{
    size_t first[DWK_BOARD_MAX_CHIPS] = {0};
    for (size_t i = 0; i < reader->board->led_count; i++) {
        const int32_t chip = reader->leds[i].chip;
        if (chip >= 0 && first[chip] == 0) {
            first[chip] = i + 1;
        } else if (chip >= 0 && i + 1 - first[chip] > DWK_ROUTE_LED_MASK) {
            dwk_error(reader->load, reader->chips[chip].place,
                      "this chip's LEDs are more than %u places apart in 'leds'; list them closer together",
                      DWK_ROUTE_LED_MASK);
        }
    }
    for (size_t i = 0; i < reader->board->chip_count && reader->load->error_count == 0; i++) {
        if (first[i] == 0) {
            dwk_warn(
                reader->load, reader->chips[i].place,
                "no LED is wired to the chip '%.64s'; give LEDs their dots, as in 'chip: %.64s, dots: rgb'",
                reader->chips[i].name, reader->chips[i].name);
        }
    }
}

void dwk_board_set_up_chips(dwk_board_reader *reader)
{
    for (size_t i = 0; i < reader->board->chip_count; i++) {
        if (reader->drafts[i].type) {
            set_up_chip(reader, i);
        }
        for (size_t earlier = 0; earlier < i && !check_clash(reader, earlier, i); earlier++) {
        }
    }
    check_leds(reader);
}
