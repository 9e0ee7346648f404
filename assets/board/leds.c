/* The `leds` of a board file: single LEDs, grids, rings and digits. */
#include "assets/board/reader.h"
#include "assets/media/color.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* LEDs that get their dots once every named dot is taken. */
typedef struct wiring_request {
    dwk_place place;
    size_t first, count;
    const char *colors;
    const int32_t *chips;
    size_t chip_count;
} wiring_request;

static uint32_t read_color(dwk_load *load, const dwk_yaml *node)
{
    if (!node) {
        return 0;
    }
    const dwk_rgba color = dwk_color_read(load, node, NULL, 0);
    return 0xFF000000U |
           (uint32_t)(lround(color.r * 255) << 16 | lround(color.g * 255) << 8 | lround(color.b * 255));
}

/* What all the LEDs of an item have in common. */
static dwk_board_led read_model(dwk_board_reader *reader, const dwk_led_item_values *given,
                                const dwk_yaml *node)
{
    dwk_board_led led = {.place = node->place,
                         .name = given->name,
                         .label = given->label,
                         .x = DWK_OR(given->x, 0),
                         .y = DWK_OR(given->y, 0),
                         .width = given->size ? given->size[0] : 1,
                         .height = given->size ? given->size[1] : 1,
                         .rotation = DWK_OR(given->rotation, 0),
                         .is_round = given->shape ? *given->shape == DWK_SHAPE_ROUND : given->ring != NULL,
                         .color = read_color(reader->load, dwk_yaml_get(node, "color")),
                         .tags = given->tags,
                         .tag_count = given->tags_count,
                         .chip = -1};
    if (led.name && led.name[0] == '\0') {
        dwk_error(reader->load, dwk_yaml_place(node, "name"),
                  "an LED's name is empty; give one, or remove 'name'");
    }
    const bool has_colors = given->r || given->g || given->b ||
                            (given->dots ? strlen(given->dots) > 1 : given->chip && !given->w);
    if (led.color && has_colors) {
        dwk_error(reader->load, dwk_yaml_place(node, "color"),
                  "only an LED with one dot has a fixed colour; remove 'color', or wire it by 'w' alone");
    }
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        led.dots[i].gain =
            dwk_board_factor(given->trim, i) * dwk_board_factor(reader->values->white_balance, i);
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

static void add_grid(dwk_board_reader *reader, const dwk_led_item_values *given, const dwk_yaml *written,
                     const dwk_board_led *model)
{
    const double pitch_x = given->pitch ? given->pitch[0] : model->width,
                 pitch_y = given->pitch ? given->pitch[1] : model->height;
    const bool by_columns = DWK_OR(given->order, DWK_ORDER_ROWS) == DWK_ORDER_COLUMNS;
    const double columns = given->grid[0], rows = given->grid[1];
    if (!has_room(reader, columns * rows, written->place)) {
        return;
    }
    if (!strpbrk(written->text, "xX\xC3")) {
        dwk_error(reader->load, written->place,
                  "'%.64s' could be a row or a square; write columns x rows, like %.0fx1", written->text,
                  columns);
        return;
    }
    const size_t length = (size_t)(by_columns ? rows : columns);
    for (size_t i = 0; i < (size_t)(columns * rows); i++) {
        const size_t across = i / length;
        const size_t along = given->serpentine && across % 2 ? length - 1 - i % length : i % length;
        add_member(reader, model, i, pitch_x * (double)(by_columns ? across : along),
                   pitch_y * (double)(by_columns ? along : across));
    }
}

/* Takes off the last bits of a sine, so that a quarter turn gives exactly 0. */
static double tidy(double value)
{
    return round(value * 1e9) / 1e9 + 0.0;
}

static void add_ring(dwk_board_reader *reader, const dwk_led_item_values *given, dwk_place place,
                     const dwk_board_led *model)
{
    const double count = *given->ring, start = DWK_OR(given->start, 0) * M_PI / 180,
                 sweep = DWK_OR(given->sweep, 360);
    /* A whole ring ends one step short of its start; an arc has an LED at each end. */
    const double step = sweep * M_PI / 180 / (fabs(sweep) == 360 ? count : fmax(count - 1, 1));
    const double roomy = 1.25 * fmax(model->width, model->height) / fmax(fabs(step), 1 / DWK_FAR);
    const double radius = DWK_OR(given->radius, roomy);
    if (!has_room(reader, count, place)) {
        return;
    }
    for (size_t i = 0; i < (size_t)count; i++) {
        const double angle = start + step * (double)i;
        add_member(reader, model, i, tidy(radius * sin(angle)), tidy(-radius * cos(angle)));
    }
}

/* The segments of digits named "clock" are "clock0a" to "clock0g", "clock1a" and so on, and all have the tag
 * "clock". */
static void add_digits(dwk_board_reader *reader, const dwk_led_item_values *given, dwk_place place,
                       dwk_board_led model)
{
    /* From a digit's centre, in its half width and half height. */
    static const struct {
        double x, y;
    } segments[] = {{0, -1}, {1, -0.5}, {1, 0.5}, {0, 1}, {-1, 0.5}, {-1, -0.5}, {0, 0}};
    const double width = given->size ? model.width : 3, height = given->size ? model.height : 5;
    const double stroke = fmin(width / 5, height / 8), across = (width - stroke) / 2,
                 down = (height - stroke) / 2;
    const double turn = model.rotation * M_PI / 180;
    const char **tags = dwk_alloc(reader->load, model.tag_count + 1, sizeof *tags);
    for (size_t i = 0; i <= model.tag_count; i++) {
        tags[i] = i < model.tag_count ? model.tags[i] : model.name;
    }
    model.tags = tags;
    model.tag_count += model.name != NULL;
    const size_t count = has_room(reader, 7.0 * *given->digits, place) ? 7 * (size_t)*given->digits : 0;
    for (size_t i = 0; i < count; i++) {
        const size_t digit = i / 7;
        const bool is_upright = segments[i % 7].x != 0;
        const double x = (double)digit * width * 4 / 3 + segments[i % 7].x * across,
                     y = segments[i % 7].y * down;
        dwk_board_led *led = add(reader, &model);
        led->name =
            model.name ? dwk_format(reader->load, "%.64s%zu%c", model.name, digit, "abcdefg"[i % 7]) : NULL;
        led->x += tidy(x * cos(turn) - y * sin(turn));
        led->y += tidy(x * sin(turn) + y * cos(turn));
        led->width = is_upright ? stroke : 2 * across - stroke;
        led->height = is_upright ? down - stroke / 2 : stroke;
    }
}

/* The `index`th chip that an item names; or the only one, if it names none. */
static int32_t pick_chip(dwk_board_reader *reader, const dwk_led_item_values *given, const dwk_yaml *node,
                         size_t index)
{
    const dwk_yaml *written = dwk_yaml_get(node, "chip");
    return dwk_board_pick(reader->load, given->chip_count ? given->chip[index] : NULL,
                          !given->chip_count ? node->place
                          : written->count   ? written->items[index]->place
                                             : written->place,
                          "chip", reader->chip_names, reader->board->chip_count);
}

static void wire_by_name(dwk_board_reader *reader, const dwk_led_item_values *given, const dwk_yaml *node)
{
    const size_t led = reader->board->led_count - 1;
    const char *const names[DWK_DOT_COUNT] = {given->r, given->g, given->b, given->w};
    if (given->chip_count > 1) {
        dwk_error(reader->load, dwk_yaml_place(node, "chip"),
                  "an LED that names its dots is on one chip; name only that");
        return;
    }
    reader->leds[led].chip = pick_chip(reader, given, node, 0);
    for (unsigned color = 0; color < DWK_DOT_COUNT && reader->leds[led].chip >= 0; color++) {
        dwk_board_wire(reader, led, color, names[color], dwk_yaml_place(node, dwk_dot_keys[color]));
    }
    if (given->dots) {
        dwk_error(reader->load, dwk_yaml_place(node, "dots"),
                  "this LED already names its dots; remove 'dots'");
    }
}

static const char *read_colors(dwk_load *load, const char *written, dwk_place place)
{
    char *colors = dwk_format(load, "%.8s", written ? written : "rgb");
    bool is_good = colors[0] != '\0';
    for (size_t i = 0; colors[i] != '\0'; i++) {
        colors[i] = (char)tolower((unsigned char)colors[i]);
        is_good = is_good && strchr("rgbw", colors[i]) && strchr(colors, colors[i]) == &colors[i];
    }
    if (!is_good) {
        dwk_error(load, place, "'%.64s' is not an order of colours; write rgb, grb, w or the like", written);
    }
    return is_good ? colors : NULL;
}

/* `colors` stays NULL after an error. */
static wiring_request read_request(dwk_board_reader *reader, const dwk_led_item_values *given,
                                   const dwk_yaml *node)
{
    int32_t *chips = dwk_alloc(reader->load, given->chip_count + 1, sizeof *chips);
    wiring_request request = {
        .place = node->place, .chips = chips, .chip_count = given->chip_count ? given->chip_count : 1};
    request.colors = read_colors(reader->load, given->dots, dwk_yaml_place(node, "dots"));
    for (size_t i = 0; i < request.chip_count; i++) {
        chips[i] = pick_chip(reader, given, node, i);
        if (chips[i] < 0 || !reader->drafts[chips[i]].type) {
            request.colors = NULL;
        }
    }
    return request;
}

static wiring_request read_item(dwk_board_reader *reader, const dwk_led_item_values *given,
                                const dwk_yaml *node)
{
    const size_t first = reader->board->led_count;
    const dwk_board_led model = read_model(reader, given, node);
    const dwk_yaml *grid = dwk_yaml_get(node, "grid"), *ring = dwk_yaml_get(node, "ring"),
                   *chip = dwk_yaml_get(node, "chip");
    wiring_request request = {0};
    if (given->grid) {
        add_grid(reader, given, grid, &model);
    } else if (given->ring) {
        add_ring(reader, given, ring->place, &model);
    } else if (given->digits) {
        add_digits(reader, given, node->place, model);
    } else if (!grid && !ring && !dwk_yaml_get(node, "digits") && has_room(reader, 1, node->place)) {
        add(reader, &model);
        if (given->r || given->g || given->b || given->w) {
            wire_by_name(reader, given, node);
            return request;
        }
        if (chip && !given->dots) {
            dwk_error(
                reader->load, chip->place,
                "this LED names a chip but no dots; add 'r', 'g' and 'b', or 'w', or 'dots: rgb' for the "
                "next free ones");
            return request;
        }
    }
    if (chip || given->dots) {
        request = read_request(reader, given, node);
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
    const size_t count = reader->values->leds_count;
    if (node && node->kind == DWK_YAML_LIST && node->count == 0) {
        dwk_error(load, node->place, "the board has no LEDs; add one, like {x: 0, y: 0}");
    }
    wiring_request *requests = dwk_alloc(load, count + 1, sizeof *requests);
    for (size_t i = 0; node && i < count; i++) {
        requests[i] = read_item(reader, &reader->values->leds[i], node->items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        serve(reader, &requests[i]);
    }
    check_names(reader);
    reader->board->leds = reader->leds;
}
