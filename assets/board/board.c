/* The top of a board file: its settings, buses and pins. */
#include "assets/board/board.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/board/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEAT_CHECK_MS 1000U

static void read_buses(dwk_board_reader *reader, const dwk_yaml *list)
{
    dwk_load *load = reader->load;
    const size_t count = reader->values->buses_count;
    reader->buses = dwk_alloc(load, count + 1, sizeof *reader->buses);
    reader->bus_names = dwk_alloc(load, count + 1, sizeof *reader->bus_names);
    for (size_t i = 0; i < count; i++) {
        const dwk_bus_values *given = &reader->values->buses[i];
        const dwk_yaml *node = list->items[i];
        dwk_board_bus *bus = &reader->buses[i];
        bus->place = node->place;
        bus->name = reader->bus_names[i] =
            dwk_board_name(load, given->name, dwk_yaml_place(node, "name"), "bus", reader->bus_names, i);
        bus->is_spi = DWK_OR(given->type, DWK_BUS_WORD_I2C) != DWK_BUS_WORD_I2C;
        bus->is_strip = DWK_OR(given->type, DWK_BUS_WORD_I2C) == DWK_BUS_WORD_STRIP;
        bus->speed_hz = (uint32_t)lround(DWK_OR(given->speed, bus->is_strip ? DWK_BOARD_STRIP_HZ
                                                              : bus->is_spi ? 1e6
                                                                            : 4e5));
        if (bus->is_strip && bus->speed_hz != DWK_BOARD_STRIP_HZ) {
            dwk_error(load, dwk_yaml_place(node, "speed"),
                      "a strip bus always runs at 800kHz; remove 'speed'");
        }
        bus->device = given->device;
        bus->max_transfer = DWK_OR(given->max_transfer, 0);
        bus->ignore_nack = given->ignore_nack;
        if (bus->ignore_nack && bus->is_spi) {
            dwk_error(load, dwk_yaml_place(node, "ignore_nack"),
                      "%s has no acknowledge to ignore; remove 'ignore_nack'",
                      bus->is_strip ? "a strip" : "SPI");
        }
    }
    reader->board->buses = reader->buses;
    reader->board->bus_count = count;
}

static void read_pins(dwk_board_reader *reader, const dwk_yaml *list)
{
    for (size_t i = 0; list && i < reader->values->pins_count; i++) {
        const dwk_pin_values *given = &reader->values->pins[i];
        const dwk_place named_at = dwk_yaml_place(list->items[i], "name");
        if (!given->name || !given->device || !given->line) {
            continue;
        }
        dwk_board_pin *pin = &reader->pins[dwk_board_use_pin(reader, given->name, named_at)];
        if (pin->device) {
            dwk_error(reader->load, named_at, "the pin '%.64s' is listed twice; remove one", pin->name);
        }
        pin->place = list->items[i]->place;
        pin->device = given->device;
        pin->line = *given->line;
    }
}

static void read_settings(dwk_board_reader *reader)
{
    const dwk_board_values *given = reader->values;
    dwk_board *board = reader->board;
    const char *slash = strrchr(board->file, '/');
    const char *base = slash ? slash + 1 : board->file;
    board->name = given->name ? given->name : dwk_format(reader->load, "%.*s", (int)strcspn(base, "."), base);
    board->current_limit_ma = DWK_OR(given->current_limit, 0);
    board->dim_when_hot = DWK_OR(given->dim_when_hot, 1);
    board->health_check_ms =
        (uint32_t)DWK_OR(given->health_check, board->dim_when_hot < 1 ? HEAT_CHECK_MS : 0);
    board->sleep_after_ms = (uint32_t)DWK_OR(given->sleep_after, 0);
}

static void measure(dwk_board *board)
{
    double left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_board_led *led = &board->leds[i];
        const double cosine = fabs(cos(led->rotation * M_PI / 180));
        const double sine = fabs(sin(led->rotation * M_PI / 180));
        const double half_width = (led->is_round ? hypot(led->width * cosine, led->height * sine)
                                                 : led->width * cosine + led->height * sine) /
                                  2;
        const double half_height = (led->is_round ? hypot(led->width * sine, led->height * cosine)
                                                  : led->width * sine + led->height * cosine) /
                                   2;
        left = fmin(left, led->x - half_width);
        right = fmax(right, led->x + half_width);
        top = fmin(top, led->y - half_height);
        bottom = fmax(bottom, led->y + half_height);
    }
    board->left = left;
    board->top = top;
    board->width = right - left;
    board->height = bottom - top;
}

static void read_extent(dwk_board *board, const dwk_extent_values *given)
{
    if (given) {
        board->left = DWK_OR(given->left, 0);
        board->top = DWK_OR(given->top, 0);
        board->width = DWK_OR(given->width, 1);
        board->height = DWK_OR(given->height, 1);
    }
}

/* A bundled board keeps its picture when it is copied, or compiled into a .dwk file. */
static const char *find_picture(dwk_load *load, const char *board_file, const char *name)
{
    const char *beside = dwk_path_beside(load, board_file, name);
    const char *bundled = dwk_path_beside(load, dwk_bundled_path(load, "boards", ""), name);
    return access(beside, F_OK) != 0 && access(bundled, F_OK) == 0 ? bundled : beside;
}

/* Only the previews read the picture, so a board works without it. */
static void read_panel(dwk_load *load, dwk_board *board, const dwk_panel_values *given, const dwk_yaml *node)
{
    if (given && given->file) {
        dwk_board edges = *board;
        read_extent(&edges, given->extent);
        board->panel = (dwk_board_panel){dwk_yaml_place(node, "file"),
                                         find_picture(load, board->file, given->file),
                                         edges.left,
                                         edges.top,
                                         edges.width,
                                         edges.height};
        dwk_file_note(load, board->panel.path);
    }
}

static bool comes_before(const dwk_yaml *a, const dwk_yaml *b)
{
    return a && b &&
           (a->place.line != b->place.line ? a->place.line < b->place.line
                                           : a->place.column < b->place.column);
}

const dwk_board *dwk_board_parse(dwk_load *load, const char *text, const char *file)
{
    const size_t errors_before = load->error_count;
    const dwk_yaml *root = dwk_yaml_parse(load, text, file);
    if (!root) {
        return NULL;
    }
    if (dwk_yaml_get(root, "layers") && !dwk_yaml_get(root, "leds")) {
        dwk_error(load, root->place, "this is a show, not a board; give a file that has 'leds'");
        return NULL;
    }
    if (!dwk_yaml_version(load, dwk_yaml_get(root, "version"))) {
        return NULL;
    }
    const dwk_board_values *values = dwk_typed_load(load, root, &dwk_board_typed);
    const dwk_yaml *pins = dwk_yaml_get(root, "pins"), *chips = dwk_yaml_get(root, "chips");

    dwk_board *board = dwk_alloc(load, 1, sizeof *board);
    board->file = dwk_format(load, "%s", file);
    board->text = dwk_format(load, "%s", text);
    dwk_board_reader reader = {.load = load, .values = values, .board = board};
    board->pins = reader.pins = dwk_alloc(load, DWK_BOARD_MAX_CHIPS, sizeof *reader.pins);
    read_settings(&reader);
    read_buses(&reader, dwk_yaml_get(root, "buses"));

    /* Pins are numbered in the order in which the file first names them. */
    const bool has_pins_first = comes_before(pins, chips);
    read_pins(&reader, has_pins_first ? pins : NULL);
    dwk_board_read_chips(&reader, chips);
    read_pins(&reader, has_pins_first ? NULL : pins);

    dwk_board_read_leds(&reader, dwk_yaml_get(root, "leds"));
    dwk_board_set_up_chips(&reader);
    dwk_board_read_key_matrix(&reader, dwk_yaml_get(root, "key_matrix"));
    measure(board);
    read_extent(board, values->extent);
    read_panel(load, board, values->panel, dwk_yaml_get(root, "panel"));
    return load->error_count == errors_before ? board : NULL;
}

const dwk_board *dwk_board_load(dwk_load *load, const char *name, dwk_place named_at)
{
    const char *path = dwk_bundled_find(load, "boards", name, named_at);
    const char *text = path ? dwk_file_text_within(load, path, named_at, DWK_YAML_MAX_BYTES) : NULL;
    return text ? dwk_board_parse(load, text, path) : NULL;
}

const dwk_board *dwk_board_grid(dwk_load *load, uint32_t width, uint32_t height)
{
    const char *size = dwk_format(load, "%ux%u", width, height);
    if (width == 0 || height == 0 || (uint64_t)width * height > DWK_BOARD_MAX_LEDS) {
        dwk_error(load, (dwk_place){0}, "a grid of %s is out of range; use 1 to %u LEDs", size,
                  DWK_BOARD_MAX_LEDS);
        return NULL;
    }
    return dwk_board_parse(load, dwk_format(load, "version: 1\nleds:\n  - {grid: %s}\n", size), size);
}

int32_t dwk_board_find_led(const dwk_board *board, const char *name)
{
    int32_t similar = -1;
    for (size_t i = 0; i < board->led_count; i++) {
        const char *own = board->leds[i].name;
        if (own && strcmp(own, name) == 0) {
            return (int32_t)i;
        }
        if (own && similar < 0 && dwk_word_is(name, own)) {
            similar = (int32_t)i;
        }
    }
    if (similar >= 0 || name[0] == '\0' || name[strspn(name, "0123456789")] != '\0') {
        return similar;
    }
    const unsigned long number = strtoul(name, NULL, 10);
    return number < board->led_count ? (int32_t)number : -1;
}

int32_t dwk_board_find_chip(const dwk_board *board, const char *name)
{
    for (size_t i = 0; i < board->chip_count; i++) {
        if (dwk_word_is(name, board->chips[i].name)) {
            return (int32_t)i;
        }
    }
    return -1;
}

int32_t dwk_board_pin_of(const dwk_board_chip *chip, const char *role)
{
    for (size_t i = 0; i < chip->pin_count; i++) {
        if (strcmp(chip->pins[i].role, role) == 0) {
            return chip->pins[i].pin;
        }
    }
    return -1;
}

const char *dwk_board_bus_word(const dwk_board_bus *bus)
{
    return bus->is_strip ? "strip" : bus->is_spi ? "spi" : "i2c";
}

const char *dwk_board_bus_title(const dwk_board_bus *bus)
{
    return bus->is_strip ? "strip" : bus->is_spi ? "SPI" : "I2C";
}
