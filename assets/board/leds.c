/* The `leds` of a board file: single LEDs, grids and rings. */
#include "assets/board/reader.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_COORDINATE 1e6
#define MIN_SIZE 1e-3
#define MAX_TAGS 64U

/* LEDs that get their dots once every named dot is taken. */
typedef struct wiring_request {
    dwk_place place;
    size_t first, count;
    const char *colors;
    const int32_t *chips;
    size_t chip_count;
} wiring_request;

/* "6.25x1", or one number for both. */
static bool read_pair(dwk_load *load, const dwk_yaml *node, dwk_unit unit, double min, double max,
                      double *first, double *second)
{
    const char *text = dwk_yaml_text(load, node, NULL);
    if (!text) {
        return false;
    }
    const char *times = strstr(text, "\xC3\x97");
    const size_t length = times ? (size_t)(times - text) : strcspn(text, "xX");
    const char *rest = text[length] == '\0' ? text : text + length + (times ? 2 : 1);
    size_t trimmed = length;
    while (trimmed > 0 && text[trimmed - 1] == ' ') {
        trimmed--;
    }
    if (trimmed == 0 || *rest == '\0') {
        dwk_error(load, node->place, "'%.64s' is not a size; write width x height, like 2x1", text);
        return false;
    }
    return dwk_read_number(load, dwk_format(load, "%.*s", (int)trimmed, text), node->place, unit, min, max,
                           first) &&
           dwk_read_number(load, rest + strspn(rest, " "), node->place, unit, min, max, second);
}

/* A list, or one value that stands for a list of one. */
static size_t read_items(dwk_load *load, const dwk_yaml *const *node, const char *what, size_t limit,
                         const dwk_yaml *const **items)
{
    if (*node && (*node)->kind == DWK_YAML_SCALAR) {
        *items = node;
        return 1;
    }
    *items = *node ? (*node)->items : NULL;
    return dwk_board_list(load, *node, what, limit);
}

/* What all the LEDs of an item have in common. */
static dwk_board_led read_model(dwk_board_reader *reader, const dwk_led_item_keys *record, dwk_place place)
{
    static const char *const shapes[] = {"square", "round", NULL};
    dwk_load *load = reader->load;
    dwk_board_led led = {.place = place, .width = 1, .height = 1, .chip = -1};
    led.name = dwk_yaml_text(load, record->name, NULL);
    if (led.name && led.name[0] == '\0') {
        dwk_error(load, record->name->place, "an LED's name is empty; give one, or remove 'name'");
    }
    led.label = dwk_yaml_text(load, record->label, NULL);
    led.x = dwk_yaml_number(load, record->x, DWK_UNIT_NUMBER, -MAX_COORDINATE, MAX_COORDINATE, 0);
    led.y = dwk_yaml_number(load, record->y, DWK_UNIT_NUMBER, -MAX_COORDINATE, MAX_COORDINATE, 0);
    read_pair(load, record->size, DWK_UNIT_NUMBER, MIN_SIZE, MAX_COORDINATE, &led.width, &led.height);
    led.rotation = dwk_yaml_number(load, record->rotation, DWK_UNIT_DEGREES, -360, 360, 0);
    led.is_round = dwk_yaml_choice(load, record->shape, "shape", shapes, record->ring != NULL) == 1;

    const dwk_yaml *const *items;
    led.tag_count = read_items(load, &record->tags, "'tags'", MAX_TAGS, &items);
    const char **tags = led.tag_count ? dwk_alloc(load, led.tag_count, sizeof *tags) : NULL;
    for (size_t i = 0; i < led.tag_count; i++) {
        tags[i] = dwk_yaml_text(load, items[i], "");
    }
    led.tags = tags;

    double trims[DWK_DOT_COUNT] = {1, 1, 1, 1};
    dwk_board_colors(load, record->trim, DWK_UNIT_NUMBER, 1, trims);
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        led.dots[i].gain = trims[i] * reader->white_balance[i];
    }
    return led;
}

static bool has_room(dwk_board_reader *reader, double count, dwk_place place)
{
    if ((double)reader->board->led_count + count > DWK_BOARD_MAX_LEDS) {
        dwk_error(reader->load, place, "the board has more than %u LEDs; use fewer", DWK_BOARD_MAX_LEDS);
        return false;
    }
    return true;
}

static dwk_board_led *add(dwk_board_reader *reader, const dwk_board_led *model)
{
    reader->leds = dwk_grow(reader->load, reader->leds, reader->board->led_count, sizeof *reader->leds);
    dwk_board_led *led = &reader->leds[reader->board->led_count++];
    *led = *model;
    return led;
}

/* The LEDs of a grid or ring named "bar" are "bar0", "bar1" and so on. */
static void add_member(dwk_board_reader *reader, const dwk_board_led *model, size_t index, double x, double y)
{
    dwk_board_led *led = add(reader, model);
    led->name = model->name ? dwk_format(reader->load, "%.64s%zu", model->name, index) : NULL;
    led->x += x;
    led->y += y;
}

static void add_grid(dwk_board_reader *reader, const dwk_led_item_keys *record, const dwk_board_led *model)
{
    static const char *const orders[] = {"rows", "columns", NULL};
    dwk_load *load = reader->load;
    double pitch_x = model->width, pitch_y = model->height;
    read_pair(load, record->pitch, DWK_UNIT_NUMBER, -MAX_COORDINATE, MAX_COORDINATE, &pitch_x, &pitch_y);
    const bool by_columns = dwk_yaml_choice(load, record->order, "order", orders, 0) == 1;
    const bool is_serpentine = dwk_yaml_flag(load, record->serpentine, false);
    double columns, rows;
    if (!read_pair(load, record->grid, DWK_UNIT_INTEGER, 1, DWK_BOARD_MAX_LEDS, &columns, &rows) ||
        !has_room(reader, columns * rows, record->grid->place)) {
        return;
    }
    if (!strpbrk(record->grid->text, "xX\xC3")) {
        dwk_error(load, record->grid->place,
                  "'%.64s' could be a row or a square; write columns x rows, like %.0fx1", record->grid->text,
                  columns);
        return;
    }
    const size_t length = (size_t)(by_columns ? rows : columns);
    for (size_t i = 0; i < (size_t)(columns * rows); i++) {
        const size_t across = i / length;
        const size_t along = is_serpentine && across % 2 ? length - 1 - i % length : i % length;
        add_member(reader, model, i, pitch_x * (double)(by_columns ? across : along),
                   pitch_y * (double)(by_columns ? along : across));
    }
}

/* Takes off the last bits of a sine, so that a quarter turn gives exactly 0. */
static double tidy(double value)
{
    return round(value * 1e9) / 1e9 + 0.0;
}

static void add_ring(dwk_board_reader *reader, const dwk_led_item_keys *record, const dwk_board_led *model)
{
    dwk_load *load = reader->load;
    const double count = dwk_yaml_number(load, record->ring, DWK_UNIT_INTEGER, 1, DWK_BOARD_MAX_LEDS, 1);
    const double start = dwk_yaml_number(load, record->start, DWK_UNIT_DEGREES, -360, 360, 0) * M_PI / 180;
    const double sweep = dwk_yaml_number(load, record->sweep, DWK_UNIT_DEGREES, -360, 360, 360);
    /* A whole ring ends one step short of its start; an arc has an LED at each end. */
    const double step = sweep * M_PI / 180 / (fabs(sweep) == 360 ? count : fmax(count - 1, 1));
    const double roomy = 1.25 * fmax(model->width, model->height) / fmax(fabs(step), 1 / MAX_COORDINATE);
    const double radius = dwk_yaml_number(load, record->radius, DWK_UNIT_NUMBER, 0, MAX_COORDINATE, roomy);
    if (!has_room(reader, count, record->ring->place)) {
        return;
    }
    for (size_t i = 0; i < (size_t)count; i++) {
        const double angle = start + step * (double)i;
        add_member(reader, model, i, tidy(radius * sin(angle)), tidy(-radius * cos(angle)));
    }
}

static void wire_by_name(dwk_board_reader *reader, const dwk_led_item_keys *record, dwk_place place)
{
    const size_t led = reader->board->led_count - 1;
    const dwk_yaml *const nodes[DWK_DOT_COUNT] = {record->r, record->g, record->b, record->w};
    reader->leds[led].chip = dwk_board_pick(reader->load, record->chip, place, "chip", reader->chip_names,
                                            reader->board->chip_count);
    for (unsigned color = 0; color < DWK_DOT_COUNT && reader->leds[led].chip >= 0; color++) {
        dwk_board_wire(reader, led, color, nodes[color]);
    }
    if (record->dots) {
        dwk_error(reader->load, record->dots->place, "this LED already names its dots; remove 'dots'");
    }
}

static const char *read_colors(dwk_load *load, const dwk_yaml *node)
{
    char *colors = dwk_format(load, "%.8s", dwk_yaml_text(load, node, "rgb"));
    bool is_good = colors[0] != '\0';
    for (size_t i = 0; colors[i] != '\0'; i++) {
        colors[i] = (char)tolower((unsigned char)colors[i]);
        is_good = is_good && strchr("rgbw", colors[i]) && strchr(colors, colors[i]) == &colors[i];
    }
    if (!is_good) {
        dwk_error(load, node->place, "'%.64s' is not an order of colours; write rgb, grb, w or the like",
                  node->text);
    }
    return is_good ? colors : NULL;
}

/* `colors` stays NULL after an error. */
static wiring_request read_request(dwk_board_reader *reader, const dwk_led_item_keys *record, dwk_place place)
{
    const dwk_yaml *const *items;
    const size_t listed = read_items(reader->load, &record->chip, "'chip'", DWK_BOARD_MAX_CHIPS, &items);
    int32_t *chips = dwk_alloc(reader->load, listed + 1, sizeof *chips);
    wiring_request request = {.place = place, .chips = chips, .chip_count = listed ? listed : 1};
    request.colors = read_colors(reader->load, record->dots);
    for (size_t i = 0; i < request.chip_count; i++) {
        chips[i] = dwk_board_pick(reader->load, listed ? items[i] : NULL, place, "chip", reader->chip_names,
                                  reader->board->chip_count);
        if (chips[i] < 0 || !reader->drafts[chips[i]].type) {
            request.colors = NULL;
        }
    }
    return request;
}

static wiring_request read_item(dwk_board_reader *reader, const dwk_yaml *node)
{
    const size_t first = reader->board->led_count;
    dwk_led_item_keys record;
    dwk_record_read(reader->load, node,
                    dwk_yaml_get(node, "grid")   ? &dwk_grid_record
                    : dwk_yaml_get(node, "ring") ? &dwk_ring_record
                                                 : &dwk_led_record,
                    NULL, &record);
    const dwk_board_led model = read_model(reader, &record, node->place);
    wiring_request request = {0};
    if (record.grid) {
        add_grid(reader, &record, &model);
    } else if (record.ring) {
        add_ring(reader, &record, &model);
    } else if (has_room(reader, 1, node->place)) {
        add(reader, &model);
        if (record.r || record.g || record.b || record.w) {
            wire_by_name(reader, &record, node->place);
            return request;
        }
        if (record.chip && !record.dots) {
            dwk_error(
                reader->load, record.chip->place,
                "this LED names a chip but no dots; add 'r', 'g' and 'b', or 'w', or 'dots: rgb' for the "
                "next free ones");
            return request;
        }
    }
    if (record.chip || record.dots) {
        request = read_request(reader, &record, node->place);
        request.first = first;
        request.count = reader->board->led_count - first;
    }
    return request;
}

static void serve(dwk_board_reader *reader, const wiring_request *request)
{
    for (size_t i = 0; request->colors && i < request->count; i++) {
        if (!dwk_board_wire_next(reader, request->first + i, request->colors, request->chips,
                                 request->chip_count)) {
            dwk_error(
                reader->load, request->place,
                "there are free dots for only %zu of these %zu LEDs; list another chip, as in 'chip: [a, b]'",
                i, request->count);
            return;
        }
    }
}

static int compare_names(const void *left, const void *right)
{
    const dwk_board_led *a = *(const dwk_board_led *const *)left;
    const dwk_board_led *b = *(const dwk_board_led *const *)right;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a > b) - (a < b);
}

static void check_names(dwk_board_reader *reader)
{
    const size_t size = sizeof(const dwk_board_led *);
    const dwk_board_led **named = dwk_alloc(reader->load, reader->board->led_count + 1, size);
    size_t count = 0;
    for (size_t i = 0; i < reader->board->led_count; i++) {
        if (reader->leds[i].name) {
            named[count++] = &reader->leds[i];
        }
    }
    qsort((void *)named, count, size, compare_names);
    const dwk_board_led *reported = NULL;
    for (size_t i = 1; i < count; i++) {
        const dwk_place place = named[i]->place;
        if (strcmp(named[i - 1]->name, named[i]->name) == 0 &&
            (!reported || reported->place.line != place.line || reported->place.column != place.column)) {
            reported = named[i];
            dwk_error(reader->load, place,
                      "the LED on line %u is already named '%.64s'; rename one, and use a tag to group them",
                      named[i - 1]->place.line, named[i]->name);
        }
    }
}

void dwk_board_read_leds(dwk_board_reader *reader, const dwk_yaml *node)
{
    dwk_load *load = reader->load;
    const size_t count = dwk_board_list(load, node, "'leds'", DWK_BOARD_MAX_LEDS);
    if (node && node->kind == DWK_YAML_LIST && node->count == 0) {
        dwk_error(load, node->place, "the board has no LEDs; add one, like {x: 0, y: 0}");
    }
    wiring_request *requests = dwk_alloc(load, count + 1, sizeof *requests);
    for (size_t i = 0; i < count; i++) {
        requests[i] = read_item(reader, node->items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        serve(reader, &requests[i]);
    }
    check_names(reader);
    reader->board->leds = reader->leds;
}
