/* The top of a board file: its settings, buses and pins. */
#include "assets/board/board.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/board/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PERIOD_MS (24 * 3600 * 1000.0)
#define HEAT_CHECK_MS 1000U

static void read_buses(dwk_board_reader *reader, const dwk_yaml *node)
{
    static const char *const types[] = {"i2c", "spi", NULL};
    dwk_load *load = reader->load;
    const size_t count = dwk_board_list(load, node, "'buses'", DWK_BOARD_MAX_CHIPS);
    reader->buses = dwk_alloc(load, count + 1, sizeof *reader->buses);
    reader->bus_names = dwk_alloc(load, count + 1, sizeof *reader->bus_names);
    for (size_t i = 0; i < count; i++) {
        dwk_bus_keys record;
        dwk_record_read(load, node->items[i], &dwk_bus_record, NULL, &record);
        dwk_board_bus *bus = &reader->buses[i];
        bus->place = node->items[i]->place;
        bus->name = reader->bus_names[i] = dwk_board_name(load, record.name, "bus", reader->bus_names, i);
        bus->is_spi = dwk_yaml_choice(load, record.type, "bus type", types, 0) == 1;
        bus->speed_hz = (uint32_t)lround(
            dwk_yaml_number(load, record.speed, DWK_UNIT_HZ, 1e3, 1e8, bus->is_spi ? 1e6 : 4e5));
        bus->device = dwk_yaml_text(load, record.device, NULL);
        bus->max_transfer =
            (uint32_t)dwk_yaml_number(load, record.max_transfer, DWK_UNIT_INTEGER, 2, 65535, 0);
        bus->ignore_nack = dwk_yaml_flag(load, record.ignore_nack, false);
        if (bus->ignore_nack && bus->is_spi) {
            dwk_error(load, record.ignore_nack->place,
                      "SPI has no acknowledge to ignore; remove 'ignore_nack'");
        }
    }
    reader->board->buses = reader->buses;
    reader->board->bus_count = count;
}

static void read_pins(dwk_board_reader *reader, const dwk_yaml *node)
{
    dwk_load *load = reader->load;
    const size_t count = dwk_board_list(load, node, "'pins'", DWK_BOARD_MAX_CHIPS);
    for (size_t i = 0; i < count; i++) {
        dwk_pin_keys record;
        if (!dwk_record_read(load, node->items[i], &dwk_pin_record, NULL, &record)) {
            continue;
        }
        dwk_board_pin *pin = &reader->pins[dwk_board_use_pin(reader, record.name)];
        if (pin->device) {
            dwk_error(load, record.name->place, "the pin '%.64s' is listed twice; remove one", pin->name);
        }
        pin->place = node->items[i]->place;
        pin->device = dwk_yaml_text(load, record.device, "");
        pin->line = (uint32_t)dwk_yaml_number(load, record.line, DWK_UNIT_INTEGER, 0, 65535, 0);
    }
}

static void read_settings(dwk_board_reader *reader, const dwk_board_keys *record)
{
    dwk_load *load = reader->load;
    dwk_board *board = reader->board;
    const char *slash = strrchr(board->file, '/');
    const char *base = slash ? slash + 1 : board->file;
    board->name = dwk_yaml_text(load, record->name, dwk_format(load, "%.*s", (int)strcspn(base, "."), base));
    board->current_limit_ma = dwk_yaml_number(load, record->current_limit, DWK_UNIT_MA, 0.001, 1e6, 0);
    board->dim_when_hot = dwk_yaml_number(load, record->dim_when_hot, DWK_UNIT_NUMBER, 0, 1, 1);
    board->health_check_ms =
        (uint32_t)dwk_yaml_number(load, record->health_check, DWK_UNIT_MS, 1, MAX_PERIOD_MS,
                                  board->dim_when_hot < 1 ? HEAT_CHECK_MS : 0);
    board->sleep_after_ms =
        (uint32_t)dwk_yaml_number(load, record->sleep_after, DWK_UNIT_MS, 1, MAX_PERIOD_MS, 0);
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        reader->white_balance[i] = 1;
    }
    dwk_board_colors(load, record->white_balance, DWK_UNIT_NUMBER, 1, reader->white_balance);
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

static void read_extent(dwk_load *load, const dwk_yaml *node, dwk_board *board)
{
    const double most = DWK_BOARD_MAX_COORDINATE;
    dwk_extent_keys record;
    if (node && dwk_record_read(load, node, &dwk_extent_record, NULL, &record)) {
        board->left = dwk_yaml_number(load, record.left, DWK_UNIT_NUMBER, -most, most, 0);
        board->top = dwk_yaml_number(load, record.top, DWK_UNIT_NUMBER, -most, most, 0);
        board->width = dwk_yaml_number(load, record.width, DWK_UNIT_NUMBER, 0.001, most, 1);
        board->height = dwk_yaml_number(load, record.height, DWK_UNIT_NUMBER, 0.001, most, 1);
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
    dwk_board_keys record;
    dwk_record_read(load, root, &dwk_board_record, NULL, &record);

    dwk_board *board = dwk_alloc(load, 1, sizeof *board);
    board->file = dwk_format(load, "%s", file);
    board->text = dwk_format(load, "%s", text);
    dwk_board_reader reader = {.load = load, .board = board};
    board->pins = reader.pins = dwk_alloc(load, DWK_BOARD_MAX_CHIPS, sizeof *reader.pins);
    read_settings(&reader, &record);
    read_buses(&reader, record.buses);

    /* Pins are numbered in the order in which the file first names them. */
    const bool has_pins_first = comes_before(record.pins, record.chips);
    read_pins(&reader, has_pins_first ? record.pins : NULL);
    dwk_board_read_chips(&reader, record.chips);
    read_pins(&reader, has_pins_first ? NULL : record.pins);

    dwk_board_read_leds(&reader, record.leds);
    dwk_board_set_up_chips(&reader);
    measure(board);
    read_extent(load, record.extent, board);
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
