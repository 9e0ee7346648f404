/* The `chips` of a board file: types, addresses, options and pins. */
#include "assets/board/reader.h"

#include <string.h>

/* From its first digit on, a name says which part it is. One that is nearly the same may have other currents.
 */
static bool is_same_part(const char *name, const char *other)
{
    return other && strlen(name) <= strlen(other) + 1 && strlen(other) <= strlen(name) + 1 &&
           dwk_word_is(name + strcspn(name, "0123456789"), other + strcspn(other, "0123456789"));
}

static const dwk_chip_type *read_type(dwk_load *load, const char *name, dwk_place place)
{
    const dwk_chip_type *type = name ? dwk_chip_type_find(name) : NULL;
    if (name && !type) {
        size_t count;
        const dwk_chip_type *const *types = dwk_chip_types(load, &count);
        const char **names = dwk_alloc(load, 2 * count, sizeof *names);
        size_t name_count = 0;
        for (size_t i = 0; i < count; i++) {
            if (is_same_part(name, types[i]->name)) {
                names[name_count++] = types[i]->name;
            }
            if (is_same_part(name, types[i]->alias)) {
                names[name_count++] = types[i]->alias;
            }
        }
        dwk_error(
            load, place, "unknown chip type '%.64s'; %s", name,
            name_count
                ? dwk_suggest(load, name, names, name_count)
                : "'dotwick list chips' has the types, and one with a similar name may give other currents");
    }
    return type;
}

/* With its type unknown, no key of a chip can be called wrong. */
static const char *const *own_keys(dwk_load *load, const dwk_chip_type *type, const dwk_yaml *node)
{
    const char **keys = dwk_alloc(load, node->count + (type ? type->option_count : 0U) + 9, sizeof *keys);
    size_t count = 0;
    if (!type) {
        for (; node->kind == DWK_YAML_MAP && count < node->count; count++) {
            keys[count] = node->keys[count]->text;
        }
        return keys;
    }
    for (; count < type->option_count; count++) {
        keys[count] = type->options[count].key;
    }
    for (const char *const *key = dwk_chip_pin_keys(load, type); *key; key++) {
        keys[count++] = *key;
    }
    if (type->resistor_ohms != 0) {
        keys[count++] = "resistor";
    }
    if (type->is_cross_plexed) {
        keys[count++] = "lines_on";
        keys[count] = "lines_off";
    }
    return keys;
}

const dwk_record *dwk_choose_chip_keys(dwk_load *load, const dwk_yaml *map, const char *const **more)
{
    const dwk_yaml *type = dwk_yaml_get(map, "type");
    *more = own_keys(load, type ? dwk_chip_type_find(type->text) : NULL, map);
    return &dwk_chip_record;
}

static bool is_address_of(const dwk_chip_type *type, uint32_t address)
{
    return address >= type->first_address && address <= type->last_address &&
           (address - type->first_address) % dwk_chip_address_stride(type) == 0;
}

static const char *list_addresses(dwk_load *load, const dwk_chip_type *type)
{
    if (type->has_address_on_spi) {
        return dwk_format(load, "the strapped number, %u to %u", type->first_address, type->last_address);
    }
    const char *text = dwk_format(load, "0x%02X", type->first_address);
    for (uint32_t address = type->first_address + dwk_chip_address_stride(type);
         address <= type->last_address; address += dwk_chip_address_stride(type)) {
        text = dwk_format(load, "%s%s0x%02X", text, address == type->last_address ? " or " : ", ", address);
    }
    return text;
}

static bool read_address(dwk_load *load, const dwk_chip_draft *draft, const dwk_chip_values *given,
                         bool is_spi, dwk_board_chip *chip)
{
    const dwk_chip_type *type = draft->type;
    const dwk_yaml *written = dwk_yaml_get(draft->node, "address");
    if (given->select && !is_spi) {
        dwk_error(load, dwk_yaml_place(draft->node, "select"),
                  "a chip on I2C has no chip select; remove 'select'");
    }
    chip->select = (uint8_t)DWK_OR(given->select, 0);
    if (!written) {
        if (!is_spi) {
            dwk_error(load, chip->place, "a chip on I2C needs an 'address'; for the %s use %s", type->name,
                      list_addresses(load, type));
        }
        return is_spi;
    }
    const dwk_place place = written->place;
    if (is_spi && !type->has_address_on_spi) {
        dwk_error(load, place, "the %s has no address on SPI; remove 'address', and use 'select'",
                  type->name);
        return false;
    }
    if (!given->address) {
        return false;
    }
    chip->address = (uint8_t)*given->address;
    if (is_address_of(type, chip->address)) {
        return true;
    }
    const uint32_t as_hex = chip->address / 10U * 16 + chip->address % 10U;
    if (!type->has_address_on_spi && is_address_of(type, chip->address / 2U)) {
        dwk_error(load, place, "0x%02X is an address in its 8-bit form; write the 7-bit form, 0x%02X",
                  chip->address, chip->address / 2U);
    } else if (!type->has_address_on_spi && !strpbrk(written->text, "xXbB") && is_address_of(type, as_hex)) {
        dwk_error(load, place, "%u is read as decimal; write 0x%02X for hex", chip->address, as_hex);
    } else {
        dwk_error(load, place, "the %s cannot have the address %.64s; use %s", type->name, written->text,
                  list_addresses(load, type));
    }
    return false;
}

/* "62.5 kHz" is "62.5kHz", and "50 %" is "50%". */
static const dwk_yaml *without_spaces(dwk_load *load, const dwk_yaml *node)
{
    if (!node) {
        return NULL;
    }
    dwk_yaml *copy = dwk_alloc(load, 1, sizeof *copy);
    char *text = dwk_alloc(load, strlen(node->text) + 1, 1);
    *copy = *node;
    copy->text = text;
    for (const char *c = node->text; *c != '\0'; c++) {
        if (*c != ' ') {
            *text++ = *c;
        }
    }
    return copy;
}

static void read_resistor(dwk_load *load, dwk_chip_draft *draft, dwk_board_chip *chip,
                          dwk_board_option *option)
{
    const dwk_chip_type *type = draft->type;
    const dwk_yaml *node = dwk_yaml_get(draft->node, "resistor");
    const double ohms = dwk_yaml_number(load, node, DWK_UNIT_OHMS, 1e3, 1e6, type->resistor_ohms);
    draft->max_ma = type->resistor_uv / ohms / 1e3;
    *option = (dwk_board_option){"resistor", dwk_format(load, "%.9gk", ohms / 1e3)};
    if (!node) {
        chip->assumption = dwk_format(load, "it has no 'resistor', so %s is taken", option->value);
    }
}

static bool read_options(dwk_load *load, dwk_chip_draft *draft, dwk_board_chip *chip)
{
    const size_t errors_before = load->error_count;
    const dwk_chip_type *type = draft->type;
    uint8_t *chosen = dwk_chip_presets(load, type);
    dwk_board_option *options = dwk_alloc(load, type->option_count + 1U, sizeof *options);
    for (size_t i = 0; i < type->option_count; i++) {
        const dwk_chip_option *option = &type->options[i];
        const dwk_yaml *node = without_spaces(load, dwk_yaml_get(draft->node, option->key));
        chosen[i] = (uint8_t)(dwk_chip_option_is_flag(option)
                                  ? dwk_yaml_flag(load, node, chosen[i])
                                  : dwk_yaml_choice(load, node, option->key, option->words, chosen[i]));
        options[i] = (dwk_board_option){option->key, option->words[chosen[i]]};
    }
    draft->options = chosen;
    chip->options = options;
    chip->option_count = type->option_count;
    draft->max_ma = type->max_ua / 1e3;
    if (type->resistor_ohms != 0) {
        read_resistor(load, draft, chip, &options[chip->option_count++]);
    }
    if (type->is_current_assumed) {
        chip->assumption =
            dwk_format(load, "no datasheet of the %s was at hand%s%s", type->name,
                       chip->assumption ? ", and " : "", chip->assumption ? chip->assumption : "");
    }
    return load->error_count == errors_before;
}

static const char *role_of(const dwk_board_reader *reader, size_t chip_count, uint8_t pin)
{
    for (size_t i = 0; i < chip_count; i++) {
        for (size_t k = 0; k < reader->chips[i].pin_count; k++) {
            if (reader->chips[i].pins[k].pin == pin) {
                return reader->chips[i].pins[k].role;
            }
        }
    }
    return NULL;
}

static void read_pins(dwk_board_reader *reader, size_t index, bool is_spi)
{
    dwk_load *load = reader->load;
    dwk_board_chip *chip = &reader->chips[index];
    const dwk_yaml *node = reader->drafts[index].node;
    const char *const *keys = dwk_chip_pin_keys(load, reader->drafts[index].type);
    dwk_board_pin_use *uses = dwk_alloc(load, node->count + 1, sizeof *uses);
    chip->pins = uses;
    for (size_t i = 0; i < node->count; i++) {
        for (const char *const *key = keys; *key; key++) {
            const dwk_yaml *value = node->items[i];
            if (!dwk_word_is(node->keys[i]->text, *key) || !dwk_yaml_text(load, value, NULL)) {
                continue;
            }
            const uint8_t pin = dwk_board_use_pin(reader, value->text, value->place);
            const char *role = role_of(reader, index + 1, pin);
            if (role && strcmp(role, *key) != 0) {
                dwk_error(load, value->place,
                          "the pin '%.64s' already serves as '%s'; give '%s' a pin of its own", value->text,
                          role, *key);
            } else if (!is_spi && strcmp(*key, "select_pin") == 0 &&
                       !reader->drafts[index].type->has_spi_pins_on_i2c) {
                dwk_error(load, value->place, "a chip on I2C has no chip select; remove 'select_pin'");
            }
            uses[chip->pin_count++] = (dwk_board_pin_use){*key, pin};
        }
    }
}

/* The fastest clock that a type takes on such a bus; 0 if it cannot be on one. */
static uint32_t most_hz(const dwk_chip_type *type, const dwk_board_bus *bus)
{
    if (bus->is_strip) {
        return type->is_chain ? DWK_BOARD_STRIP_HZ : 0;
    }
    return bus->is_spi ? type->spi_hz : type->i2c_hz;
}

static void read_bus(dwk_board_reader *reader, size_t index, const dwk_chip_values *given)
{
    dwk_load *load = reader->load;
    dwk_board_chip *chip = &reader->chips[index];
    dwk_chip_draft *draft = &reader->drafts[index];
    const dwk_chip_type *type = draft->type;
    const int32_t picked = dwk_board_pick(load, given->bus, dwk_yaml_place(draft->node, "bus"), "bus",
                                          reader->bus_names, reader->board->bus_count);
    if (picked < 0 || !type) {
        return;
    }
    dwk_board_bus *bus = &reader->buses[picked];
    const char *interface = dwk_board_bus_title(bus);
    const uint32_t max_hz = most_hz(type, bus);
    if (max_hz == 0) {
        dwk_error(load, dwk_yaml_place(draft->node, "bus"),
                  "the %s has no %s interface; put it on a bus of another type", type->name, interface);
        return;
    }
    if (type->is_chain && !reader->values->buses[picked].speed) {
        bus->speed_hz = max_hz;
    }
    if (bus->speed_hz > max_hz && !type->is_chain) {
        dwk_warn(
            load, bus->place,
            "the speed, %g kHz, is above the %g kHz that the %s's datasheet allows on %s; lower it, or test "
            "it well",
            bus->speed_hz / 1e3, max_hz / 1e3, type->name, interface);
    }
    chip->bus = (uint8_t)picked;
    draft->has_bus = true;
    draft->has_address = read_address(load, draft, given, bus->is_spi, chip);
    read_pins(reader, index, bus->is_spi);
}

static void read_chip(dwk_board_reader *reader, size_t index, const dwk_yaml *node)
{
    const dwk_chip_values *given = &reader->values->chips[index];
    dwk_load *load = reader->load;
    dwk_board_chip *chip = &reader->chips[index];
    dwk_chip_draft *draft = &reader->drafts[index];
    const dwk_chip_type *type = read_type(load, given->type, dwk_yaml_place(node, "type"));
    chip->place = node->place;
    chip->name = reader->chip_names[index] =
        dwk_board_name(load, given->name, dwk_yaml_place(node, "name"), "chip", reader->chip_names, index);
    *draft = (dwk_chip_draft){.type = type, .node = node};
    draft->is_hybrid = DWK_OR(given->dimming, DWK_DIMMING_WORD_CURRENT) == DWK_DIMMING_WORD_HYBRID;
    chip->dims_by_pwm = DWK_OR(given->dimming, DWK_DIMMING_WORD_CURRENT) == DWK_DIMMING_WORD_PWM;
    if (node->kind != DWK_YAML_MAP) {
        return;
    }
    read_bus(reader, index, given);
    if (!type) {
        return;
    }
    chip->type = type->name;
    chip->is_select_high = type->is_select_high;
    chip->lines =
        (uint8_t)dwk_yaml_number(load, dwk_yaml_get(node, "lines"), DWK_UNIT_INTEGER, 1, type->lines, 0);
    if (!read_options(load, draft, chip)) {
        draft->type = NULL;
        return;
    }
    if (type->is_cross_plexed) {
        dwk_board_read_fixed_lines(load, draft);
    }
    if (index != 0 && draft[-1].type == type && type->option_count == 0) { /* a chain's names are many */
        draft->dots = draft[-1].dots;
        draft->dot_count = draft[-1].dot_count;
    } else {
        draft->dots = dwk_chip_dots(load, type, draft->options, &draft->dot_count);
    }
    draft->owners = dwk_alloc(load, dwk_chip_list_size(draft->dot_count), sizeof *draft->owners);
}

void dwk_board_read_chips(dwk_board_reader *reader, const dwk_yaml *node)
{
    dwk_load *load = reader->load;
    const size_t count = reader->values->chips_count;
    reader->board->chips = reader->chips = dwk_alloc(load, count + 1, sizeof *reader->chips);
    reader->board->chip_count = count;
    reader->drafts = dwk_alloc(load, count + 1, sizeof *reader->drafts);
    reader->chip_names = dwk_alloc(load, count + 1, sizeof *reader->chip_names);
    for (size_t i = 0; i < count; i++) {
        read_chip(reader, i, node->items[i]);
    }
}
