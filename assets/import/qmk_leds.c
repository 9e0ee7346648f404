/* A QMK keyboard's LEDs: each on its key where it has one, and the others where its own positions say. */
#include "assets/import/qmk.h"

#include "assets/base/value.h"

#include <math.h>
#include <stdlib.h>

#define NO_LED 255
#define MAX_LEDS 1024 /* QMK counts them in a byte, but a layout may have more keys */
#define UNFITTED 255  /* as both x and y of an LED that the table lists and the board lacks */
#define NO_CELL (-1)
#define MAX_UNITS 1e4
#define LOOSE_LED_SIZE 0.4
#define UNDERGLOW 2
#define KEYLIGHT 4

/* QMK's positions run from (0, 0) to (224, 64); this is a key's pitch in them on a usual board. */
static const double usual_pitch[2] = {16, 12.8};

typedef struct spot {
    dwk_place place;
    double at[2];
    int flags;
    const dwk_yaml *key; /* of the chosen layout */
} spot;

/* An LED under the switch at row * 256 + column of the key matrix. */
typedef struct socket {
    int cell;
    size_t led;
} socket;

typedef struct lighting {
    dwk_qmk *qmk;
    spot spots[MAX_LEDS];
    size_t count;
    socket *sockets;
    size_t socket_count;
} lighting;

static double number(const lighting *self, const dwk_yaml *map, const char *key, double fallback)
{
    return dwk_yaml_number(self->qmk->draft->load, dwk_yaml_get(map, key), DWK_UNIT_NUMBER, -MAX_UNITS,
                           MAX_UNITS, fallback);
}

static int cell_of(const dwk_yaml *entry)
{
    const dwk_yaml *matrix = dwk_yaml_get(entry, "matrix");
    if (!matrix || matrix->count != 2) {
        return NO_CELL;
    }
    return (int)(strtoul(matrix->items[0]->text, NULL, 10) % 256 * 256 +
                 strtoul(matrix->items[1]->text, NULL, 10) % 256);
}

static void add_socket(lighting *self, int cell, size_t led)
{
    if (cell != NO_CELL && self->socket_count < 4 * (size_t)MAX_LEDS) {
        self->sockets =
            dwk_grow(self->qmk->draft->load, self->sockets, self->socket_count, sizeof *self->sockets);
        self->sockets[self->socket_count++] = (socket){cell, led};
    }
}

static bool take_count(lighting *self, const dwk_yaml *list)
{
    dwk_load *load = self->qmk->draft->load;
    if (list->count > MAX_LEDS) {
        dwk_error(load, list->place, "these are %zu LEDs, more than QMK can have; list at most %d",
                  list->count, MAX_LEDS);
        return false;
    }
    self->count = dwk_yaml_expect(load, list, DWK_YAML_LIST, "the LEDs' positions") ? list->count : 0;
    return self->count > 0;
}

static void read_json(lighting *self, const dwk_yaml *layout)
{
    for (size_t i = 0; take_count(self, layout) && i < self->count; i++) {
        const dwk_yaml *entry = layout->items[i];
        self->spots[i] = (spot){entry->place,
                                {number(self, entry, "x", 0), number(self, entry, "y", 0)},
                                dwk_qmk_number(self->qmk, dwk_yaml_get(entry, "flags"), 0, UINT8_MAX, 0),
                                NULL};
        add_socket(self, cell_of(entry), i);
    }
}

/* g_led_config is {{the LED of each switch, by rows}, {{x, y} of each LED}, {flags of each LED}}. */
static void read_c(lighting *self, const dwk_yaml *config)
{
    dwk_load *load = self->qmk->draft->load;
    if (config->count < 2) {
        dwk_error(load, config->place, "g_led_config lacks the LEDs' positions; write out its three tables");
        return;
    }
    const dwk_yaml *rows = config->items[0], *points = config->items[1],
                   *flags = config->count > 2 ? config->items[2] : NULL;
    for (size_t i = 0; take_count(self, points) && i < self->count; i++) {
        const dwk_yaml *point = points->items[i];
        if (point->count != 2) {
            dwk_error(load, point->place, "the position of LED %zu is not a plain {x, y}; write it out", i);
            continue;
        }
        self->spots[i] = (spot){
            point->place,
            {dwk_qmk_number(self->qmk, point->items[0], -256, 511, 0),
             dwk_qmk_number(self->qmk, point->items[1], -256, 511, 0)},
            flags && i < flags->count ? dwk_qmk_number(self->qmk, flags->items[i], 0, UINT8_MAX, 0) : 0,
            NULL};
    }
    for (size_t row = 0; row < rows->count && row < 256; row++) {
        for (size_t column = 0; column < rows->items[row]->count && column < 256; column++) {
            /* Keyboards spell NO_LED in many ways, some in headers that are not read here. */
            double led = NO_LED;
            if (dwk_parse_number(rows->items[row]->items[column]->text, DWK_UNIT_INTEGER, &led) && led >= 0 &&
                led != NO_LED && led < (double)self->count) {
                add_socket(self, (int)(row * 256 + column), (size_t)led);
            }
        }
    }
}

static size_t index_of(const dwk_yaml *keys, int cell)
{
    size_t i = 0;
    while (i < keys->count && cell_of(keys->items[i]) != cell) {
        i++;
    }
    return i;
}

/* Most of all the LEDs' keys are in it; then few others are; then it is the default keymap's. */
static long score(const lighting *self, const dwk_yaml *keys, const dwk_yaml *preferred)
{
    long lit = 0;
    for (size_t i = 0; i < self->socket_count; i++) {
        lit += index_of(keys, self->sockets[i].cell) < keys->count;
    }
    return lit * 10000 - (self->socket_count ? 2 * (long)keys->count : 0) + (keys == preferred);
}

static const dwk_yaml *choose_layout(const lighting *self, const dwk_yaml *preferred)
{
    const dwk_qmk *qmk = self->qmk;
    const dwk_yaml *best = preferred;
    long best_score = best ? score(self, best, preferred) : 0;
    for (size_t i = 0; i < qmk->info_count; i++) {
        const dwk_yaml *layouts = dwk_yaml_get(qmk->infos[i], "layouts");
        for (size_t k = 0; layouts && layouts->kind == DWK_YAML_MAP && k < layouts->count && k < 256; k++) {
            const dwk_yaml *keys = dwk_qmk_layout(qmk, layouts->keys[k]->text);
            if (keys && keys->count > MAX_LEDS) {
                dwk_warn(qmk->draft->load, keys->place,
                         "this layout has %zu keys, so it is left out; list at most %d", keys->count,
                         MAX_LEDS);
            } else if (keys && (!best || score(self, keys, preferred) > best_score)) {
                best = keys;
                best_score = score(self, keys, preferred);
            }
        }
    }
    return best;
}

/* Of several LEDs under one key, the middle one stands for the key. */
static void seat_leds(lighting *self, const dwk_yaml *keys)
{
    for (size_t k = 0; k < keys->count; k++) {
        const int cell = cell_of(keys->items[k]);
        size_t under[MAX_LEDS], count = 0;
        for (size_t i = 0; i < self->socket_count && count < MAX_LEDS; i++) {
            under[count] = self->sockets[i].led;
            count += self->sockets[i].cell == cell && !self->spots[under[count]].key;
        }
        if (count) {
            self->spots[under[(count - 1) / 2]].key = keys->items[k];
        }
    }
    for (size_t i = 0; i < self->socket_count; i++) {
        const socket *own = &self->sockets[i];
        if (!self->spots[own->led].key && index_of(keys, own->cell) == keys->count) {
            dwk_warn(self->qmk->draft->load, self->spots[own->led].place,
                     "LED %zu is under switch [%d, %d], which the layout lacks, so it gets no key; check its "
                     "place in the board file",
                     own->led, own->cell / 256, own->cell % 256);
        }
    }
}

static void place_on_key(const lighting *self, dwk_board_led *led, const dwk_yaml *key)
{
    dwk_key_shape shape = {.x = number(self, key, "x", 0),
                           .y = number(self, key, "y", 0),
                           .width = number(self, key, "w", 1),
                           .height = number(self, key, "h", 1),
                           .rotation = number(self, key, "r", 0)};
    shape.pivot_x = number(self, key, "rx", shape.x + shape.width / 2);
    shape.pivot_y = number(self, key, "ry", shape.y + shape.height / 2);
    dwk_place_on_key(led, &shape);
    const dwk_yaml *label = dwk_yaml_get(key, "label");
    led->label = label ? label->text : NULL;
}

static bool is_unfitted(const spot *own)
{
    return own->at[0] == UNFITTED && own->at[1] == UNFITTED;
}

static double *along(dwk_board_led *led, size_t axis)
{
    return axis ? &led->y : &led->x;
}

/* The line that best takes QMK's positions to the keys. */
typedef struct fit {
    double offset, slope;
    bool is_known;
} fit;

static fit fit_to_keys(const lighting *self, size_t axis)
{
    double count = 0, sum_from = 0, sum_to = 0, sum_squares = 0, sum_products = 0;
    for (size_t i = 0; i < self->count; i++) {
        const double from = self->spots[i].at[axis], to = *along(&self->qmk->draft->leds[i], axis);
        if (self->spots[i].key && !is_unfitted(&self->spots[i])) {
            count += 1;
            sum_from += from;
            sum_to += to;
            sum_squares += from * from;
            sum_products += from * to;
        }
    }
    const double spread = count * sum_squares - sum_from * sum_from;
    const double fitted = spread > 0.5 ? (count * sum_products - sum_from * sum_to) / spread : 0;
    const double slope = fabs(fitted) > 1e-3 ? fitted : 1 / usual_pitch[axis];
    return (fit){count > 0 ? (sum_to - slope * sum_from) / count : 0, slope, fitted > 1e-3};
}

/* The firmware lights by the table of LEDs alone, so that wins where over a third of the keys lie elsewhere.
 * Tables are often rough by less than a key, and a few stray LEDs are slips in the table. */
static bool do_keys_disagree(const lighting *self, size_t axis, fit *line)
{
    size_t keyed = 0, astray = 0, first = 0;
    double least_key = INFINITY, least_led = INFINITY;
    for (size_t i = 0; i < self->count && line->is_known; i++) {
        dwk_board_led *led = &self->qmk->draft->leds[i];
        const double off = fabs(line->offset + line->slope * self->spots[i].at[axis] - *along(led, axis));
        if (self->spots[i].key && !is_unfitted(&self->spots[i])) {
            keyed++;
            least_key = fmin(least_key, *along(led, axis));
            least_led = fmin(least_led, self->spots[i].at[axis]);
            if (off > (axis ? led->height : led->width) / 2 + 0.35 && astray++ == 0) {
                first = i;
            }
        }
    }
    if (astray * 3 <= keyed) {
        return false;
    }
    line->offset = least_key - line->slope * least_led;
    dwk_warn(self->qmk->draft->load, self->spots[first].key->place,
             "the layout and the table of LEDs disagree on the %s of %zu keys, such as this one, so the "
             "table's is "
             "taken, as in the firmware; correct one of the two",
             axis ? "y" : "x", astray);
    return true;
}

static void place_by_table(const lighting *self, size_t axis)
{
    fit line = fit_to_keys(self, axis);
    const bool moves_keys = do_keys_disagree(self, axis, &line);
    for (size_t i = 0; i < self->count; i++) {
        if ((moves_keys || !self->spots[i].key) && !is_unfitted(&self->spots[i])) {
            *along(&self->qmk->draft->leds[i], axis) =
                round((line.offset + line.slope * self->spots[i].at[axis]) * 100) / 100;
        }
    }
}

/* It keeps its number, as a speck in a corner of the last real LED, where it does not widen the board. */
static void tuck_unfitted_away(const lighting *self)
{
    dwk_import_draft *draft = self->qmk->draft;
    const dwk_board_led *host = NULL;
    for (size_t i = 0; i < self->count; i++) {
        host = is_unfitted(&self->spots[i]) ? host : &draft->leds[i];
    }
    size_t first = 0, count = 0;
    for (size_t i = 0; i < self->count && host; i++) {
        dwk_board_led *led = &draft->leds[i];
        if (is_unfitted(&self->spots[i]) && !self->spots[i].key) {
            led->width = led->height = LOOSE_LED_SIZE / 8;
            led->x = host->x + host->width / 4;
            led->y = host->y + host->height / 4;
            led->tags = NULL;
            led->tag_count = 0;
            dwk_import_draft_add_tag(draft, led, "unfitted");
            first = count++ == 0 ? i : first;
        }
    }
    if (count != 0) {
        dwk_warn(draft->load, draft->leds[first].place,
                 "LED %zu%s at 255, 255, which is taken to mean not fitted, and gives the tag 'unfitted'; if "
                 "one is "
                 "real, give it its place in the board file",
                 first, count == 1 ? " lies" : dwk_format(draft->load, " and %zu more lie", count - 1));
    }
}

/* QMK squeezes underglow that runs round the case into the keys' range, where the keys would hide it. If it
 * spans most of the keys, it is stretched to lie just outside them. */
static void stretch_underglow(const lighting *self, size_t axis)
{
    dwk_board_led *leds = self->qmk->draft->leds;
    double keys[2] = {INFINITY, -INFINITY}, glow[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < self->count; i++) {
        const double at = axis ? leds[i].y : leds[i].x, half = (axis ? leds[i].height : leds[i].width) / 2;
        if (self->spots[i].key) {
            keys[0] = fmin(keys[0], at - half - LOOSE_LED_SIZE);
            keys[1] = fmax(keys[1], at + half + LOOSE_LED_SIZE);
        } else if ((self->spots[i].flags & UNDERGLOW) && !is_unfitted(&self->spots[i])) {
            glow[0] = fmin(glow[0], at);
            glow[1] = fmax(glow[1], at);
        }
    }
    if (!(keys[1] > keys[0] && glow[1] - glow[0] > 0.7 * (keys[1] - keys[0]))) {
        return;
    }
    const double first = fmin(keys[0], glow[0]),
                 scale = (fmax(keys[1], glow[1]) - first) / (glow[1] - glow[0]);
    for (size_t i = 0; i < self->count; i++) {
        double *at = axis ? &leds[i].y : &leds[i].x;
        if (!self->spots[i].key && (self->spots[i].flags & UNDERGLOW)) {
            *at = round((first + (*at - glow[0]) * scale) * 100) / 100;
        }
    }
}

static void add_led(const lighting *self, const spot *from, const dwk_yaml *names, const dwk_yaml *named_keys)
{
    static const char *const flag_tags[] = {"modifier", "underglow", "key", "indicator"};
    dwk_import_draft *draft = self->qmk->draft;
    dwk_board_led *led = dwk_import_draft_add_led(draft, from->place);
    for (size_t bit = 0; bit < DWK_COUNT(flag_tags); bit++) {
        if (from->flags >> bit & 1) {
            dwk_import_draft_add_tag(draft, led, flag_tags[bit]);
        }
    }
    if (!from->key) {
        led->width = led->height = LOOSE_LED_SIZE;
        led->is_round = true;
        return;
    }
    place_on_key(self, led, from->key);
    const size_t index =
        named_keys && cell_of(from->key) != NO_CELL ? index_of(named_keys, cell_of(from->key)) : SIZE_MAX;
    if (names && index < names->count && *names->items[index]->text) {
        led->name = names->items[index]->text;
        led->label = NULL;
    }
}

static void reach(dwk_board_key_matrix *matrix, int cell)
{
    if (cell != NO_CELL) {
        matrix->rows = (size_t)cell / 256 < matrix->rows ? matrix->rows : (size_t)cell / 256 + 1;
        matrix->columns = (size_t)cell % 256 < matrix->columns ? matrix->columns : (size_t)cell % 256 + 1;
    }
}

/* It reaches the last switch that has a key or an LED. Of several LEDs under one, QMK takes the last. */
static void add_key_matrix(const lighting *self, const dwk_yaml *keys)
{
    dwk_board_key_matrix *matrix = &self->qmk->draft->key_matrix;
    for (size_t i = 0; i < self->socket_count; i++) {
        reach(matrix, self->sockets[i].cell);
    }
    for (size_t i = 0; keys && self->socket_count != 0 && i < keys->count; i++) {
        reach(matrix, cell_of(keys->items[i]));
    }
    int32_t *leds = dwk_alloc(self->qmk->draft->load, matrix->rows * matrix->columns + 1, sizeof *leds);
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++) {
        leds[i] = -1;
    }
    for (const socket *own = self->sockets; own != DWK_END(self->sockets, self->socket_count); own++) {
        leds[(size_t)own->cell / 256 * matrix->columns + (size_t)own->cell % 256] = (int32_t)own->led;
    }
    matrix->leds = leds;
}

void dwk_qmk_add_leds(dwk_qmk *qmk)
{
    dwk_import_draft *draft = qmk->draft;
    lighting *self = dwk_alloc(draft->load, 1, sizeof *self);
    self->qmk = qmk;
    const dwk_yaml *config = dwk_c_initializer(&qmk->source, "g_led_config");
    config = config
                 ? config
                 : dwk_c_initializer(&qmk->source, "led_config_t"); /* one that is copied there at start-up */
    const dwk_yaml *layout = dwk_qmk_info(qmk, qmk->feature, "layout");
    if (config) {
        read_c(self, config);
    } else if (layout) {
        read_json(self, layout);
    }
    const dwk_yaml *names = dwk_qmk_key_names(qmk),
                   *named_keys = names ? dwk_qmk_layout(qmk, names->text) : NULL;
    named_keys =
        named_keys && named_keys->count == names->count && names->count <= MAX_LEDS ? named_keys : NULL;
    const dwk_yaml *keys = choose_layout(self, named_keys);
    if (keys && !config && !layout) {
        dwk_warn(draft->load, (dwk_place){.file = draft->request->path},
                 "it gives no LED positions, so each key gets one LED; check their order in the board file");
        for (; self->count < keys->count; self->count++) {
            self->spots[self->count] = (spot){
                .place = keys->items[self->count]->place, .flags = KEYLIGHT, .key = keys->items[self->count]};
            add_socket(self, cell_of(keys->items[self->count]), self->count);
        }
    } else if (keys) {
        seat_leds(self, keys);
    }
    for (size_t i = 0; i < self->count; i++) {
        add_led(self, &self->spots[i], names, named_keys);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        place_by_table(self, axis);
        stretch_underglow(self, axis);
    }
    tuck_unfitted_away(self);
    add_key_matrix(self, keys);
    dwk_name_from_legends(draft);
}
