/* Where the LEDs lie for a layer. Whatever stands still is worked out here, by the engine's own code. */
#include "assets/show/compiler.h"
#include "effects/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_SIDE 8192

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static uint16_t extent_of(double units)
{
    return (uint16_t)dwk_clamp((int32_t)lround(fmin(units, LONGEST_SIDE)), 1, LONGEST_SIDE);
}

/* An LED may lie outside the board's extent. */
static int16_t position_of(double units)
{
    return (int16_t)lround(fmin(fmax(units, -LONGEST_SIDE), 2 * LONGEST_SIDE));
}

void dwk_measure_board(dwk_compiler *compiler)
{
    const dwk_board *board = compiler->board;
    double *sizes = dwk_alloc(compiler->load, board->led_count, sizeof *sizes);
    for (size_t i = 0; i < board->led_count; i++) {
        sizes[i] = fmin(board->leds[i].width, board->leds[i].height);
    }
    qsort(sizes, board->led_count, sizeof *sizes, compare_doubles);
    /* The usual LED gets a round number of units, so that a grid's edges and centres are exact. */
    const double usual = sizes[board->led_count / 2];
    const double most = usual * LONGEST_SIDE / fmax(board->width, board->height);
    const double grain = most >= 16 ? 8 : 2;
    const double scale = (most >= grain ? floor(most / grain) * grain : most) / usual;
    compiler->frame = (dwk_show_header){.led_count = (uint32_t)board->led_count,
                                        .width = extent_of(board->width * scale),
                                        .height = extent_of(board->height * scale),
                                        .pitch = extent_of(usual * scale)};
    dwk_spot *spots = dwk_alloc(compiler->load, board->led_count, sizeof *spots);
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_board_led *led = &board->leds[i];
        spots[i] = (dwk_spot){position_of((led->x - board->left) * scale),
                              position_of((led->y - board->top) * scale), extent_of(led->width * scale),
                              extent_of(led->height * scale)};
    }
    compiler->spots = spots;
}

void dwk_compile_spots(const dwk_scope *scope, dwk_draft *draft, uint32_t word)
{
    scope->compiler->place_reads++;
    draft->handles[word] = scope->moving_transform;
    if (scope->moving_transform == NULL) {
        draft->words[word] =
            dwk_add_table(scope, scope->spots, scope->compiler->frame.led_count * sizeof(dwk_spot));
    }
}

/* One of [x, y]. A single value stands for both, if `may_be_single`. */
static const dwk_yaml *half_of(dwk_load *load, const dwk_yaml *pair, size_t index, bool may_be_single)
{
    if (pair == NULL || (may_be_single && pair->kind != DWK_YAML_LIST)) {
        return pair;
    }
    if (pair->kind != DWK_YAML_LIST || pair->count != 2) {
        dwk_error(load, pair->place, "this needs a value for each direction; write [x, y]");
        return NULL;
    }
    return pair->items[index];
}

dwk_draft *dwk_transform(dwk_scope *scope, const dwk_layer_keys *keys, dwk_place place)
{
    dwk_load *load = scope->load;
    const dwk_show_header *frame = &scope->compiler->frame;
    const bool has_any = keys->move != NULL || keys->scale != NULL || keys->rotate != NULL ||
                         keys->pivot != NULL || keys->tile != NULL || keys->mirror != NULL;
    if (!has_any || !dwk_spend(scope, place, 4 * frame->led_count)) {
        return NULL;
    }
    /* In the order of the transform's parameters. */
    const dwk_yaml *const nodes[] = {NULL,
                                     half_of(load, keys->move, 0, false),
                                     half_of(load, keys->move, 1, false),
                                     half_of(load, keys->scale, 0, true),
                                     half_of(load, keys->scale, 1, true),
                                     keys->rotate,
                                     half_of(load, keys->pivot, 0, false),
                                     half_of(load, keys->pivot, 1, false),
                                     half_of(load, keys->tile, 0, true),
                                     half_of(load, keys->tile, 1, true),
                                     keys->mirror};
    _Static_assert(DWK_COUNT(nodes) == sizeof(dwk_transform_params) / sizeof(uint32_t), "a node for each");
    dwk_draft *draft = dwk_draft_new(scope, &dwk_effect_op_transform, NULL);
    for (uint32_t word = 1; word < DWK_COUNT(nodes); word++) {
        dwk_compile_param(scope, &dwk_about_transform.params[word], nodes[word], place, draft, word);
    }
    const bool moves = draft->child_count != 0 || scope->moving_transform != NULL;
    if (moves) {
        dwk_compile_spots(scope, draft, DWK_WORD(dwk_transform_params, spots));
        scope->moving_transform = draft;
    }
    dwk_spot *moved = dwk_alloc(load, frame->led_count, sizeof *moved);
    dwk_transform_spots((const dwk_transform_params *)draft->words, frame, scope->spots, moved);
    scope->spots = moved;
    return moves ? draft : NULL;
}

static int compare_ranks(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Spreads the layer's LEDs evenly, by their `ranks` or else as the board has them. Returns whether that is
 * the board's order. */
static bool fill_in_order(const dwk_scope *scope, const uint32_t *ranks, int16_t *field)
{
    const uint32_t led_count = scope->compiler->frame.led_count;
    uint64_t *order = dwk_alloc(scope->load, led_count, sizeof *order), count = 0;
    for (uint32_t i = 0; i < led_count; i++) {
        order[count] = (uint64_t)(ranks != NULL ? ranks[i] : 0) << 32 | i;
        count += dwk_is_selected(scope, i);
    }
    qsort(order, count, sizeof *order, compare_ranks);
    bool is_rising = true;
    for (uint64_t rank = 0; rank < count; rank++) {
        field[(uint32_t)order[rank]] = (int16_t)(((2 * rank + 1) * DWK_FIELD_ONE + count) / (2 * count));
        is_rising &= rank == 0 || (uint32_t)order[rank] > (uint32_t)order[rank - 1];
    }
    return is_rising;
}

static bool is_ordered(uint32_t shape)
{
    return shape == DWK_SHAPE_ORDER || shape == DWK_SHAPE_LISTED;
}

/* The usual step between the different places that the layer's LEDs have along the field. */
static uint32_t grain_of(const dwk_scope *scope, uint32_t shape, const int16_t *field)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    bool is_taken[DWK_FIELD_ONE + 1] = {false};
    uint32_t places = 0, first = DWK_FIELD_ONE, last = 0;
    for (uint32_t i = 0; i < frame->led_count; i++) {
        bool *place = &is_taken[dwk_clamp(field[i], 0, DWK_FIELD_ONE)];
        const bool counts = dwk_is_selected(scope, i) && field[i] >= 0 && field[i] <= DWK_FIELD_ONE;
        places += counts && !*place;
        *place |= counts;
        first = counts ? dwk_min(first, (uint32_t)field[i]) : first;
        last = counts ? dwk_max(last, (uint32_t)field[i]) : last;
    }
    /* Staggered keys have many places, but no more fit side by side than the board is long. */
    if (!is_ordered(shape) && shape != DWK_SHAPE_ANGULAR) {
        places = dwk_min(places, (dwk_max(frame->width, frame->height) + frame->pitch - 1U) / frame->pitch);
    }
    const uint32_t grain = DWK_FULL / dwk_max(places, 1);
    /* LEDs that cover only a part of the shape lie closer together than their number says. */
    const bool is_partial = places > 1 && 4 * (last - first) * places < 3 * DWK_FIELD_ONE * (places - 1);
    return is_partial ? (last - first) * (DWK_ONE / DWK_FIELD_ONE) / (places - 1) : grain;
}

static bool is_placed(uint32_t shape)
{
    return !is_ordered(shape) && shape != DWK_SHAPE_RANDOM;
}

static void warn_of_idle_keys(const dwk_scope *scope, const dwk_yaml *map, const char *usual, uint32_t shape)
{
    const dwk_yaml *written = dwk_yaml_get(map, "shape");
    /* A shape that is written elsewhere is a parameter, and the keys may be there for its other values. */
    if (scope->load->error_count != 0 ||
        (written != NULL &&
         (strcmp(written->place.file, map->place.file) != 0 || written->place.line < map->place.line))) {
        return;
    }
    const struct {
        const char *key;
        bool is_used;
    } keys[] = {{"angle", !is_ordered(shape)},
                {"x", is_placed(shape)},
                {"y", is_placed(shape)},
                {"radius", is_placed(shape) && shape != DWK_SHAPE_ANGULAR},
                {"twist", shape == DWK_SHAPE_SPIRAL}};
    for (size_t i = 0; i < DWK_COUNT(keys); i++) {
        const dwk_yaml *node = dwk_yaml_get(map, keys[i].key);
        if (node != NULL && !keys[i].is_used) {
            dwk_warn(scope->load, node->place,
                     "the shape '%s' has no use for '%s'; remove it, or choose another 'shape'",
                     written != NULL ? written->text : usual, keys[i].key);
        }
    }
}

uint32_t dwk_compile_field(const dwk_scope *scope, const dwk_yaml *map, const char *shape, dwk_draft *draft,
                           uint32_t word)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    const dwk_yaml usual_shape = {.kind = DWK_YAML_SCALAR, .place = map->place, .text = shape};
    dwk_draft *value = dwk_draft_new(scope, &dwk_effect_op_field, NULL);
    const dwk_field_params *params = (const dwk_field_params *)value->words;
    for (uint32_t at = 1; at < value->word_count; at++) {
        const dwk_param *param = &dwk_about_field.params[at];
        const dwk_yaml *node = dwk_yaml_get(map, param->name);
        dwk_compile_param(scope, param, node == NULL && param->kind == DWK_PARAM_CHOICE ? &usual_shape : node,
                          map->place, value, at);
    }
    warn_of_idle_keys(scope, map, shape, params->shape);
    scope->compiler->place_reads += is_placed(params->shape);
    int16_t *field = dwk_alloc(scope->load, frame->led_count, sizeof *field);
    dwk_spend(scope, map->place, 3 * frame->led_count);
    if (is_ordered(params->shape)) {
        if (!fill_in_order(scope, scope->ranks, field) && params->shape == DWK_SHAPE_ORDER) {
            dwk_warn(scope->load, dwk_yaml_place(map, "shape"),
                     "'order' follows the board, and 'leds' has these LEDs in another order; to follow that, "
                     "use 'shape: listed'");
            fill_in_order(scope, NULL, field);
        }
    } else {
        /* Under a moving transform only the grain comes of this, and its first moment is no guide. */
        dwk_field_fill(params, frame, scope->moving_transform != NULL ? scope->compiler->spots : scope->spots,
                       field);
    }
    if (!is_ordered(params->shape) && (value->child_count != 0 || scope->moving_transform != NULL)) {
        dwk_compile_spots(scope, value, DWK_WORD(dwk_field_params, spots));
        dwk_draft_provide(scope, draft, word, value);
    } else {
        draft->words[word] = dwk_add_table(scope, field, frame->led_count * sizeof *field);
    }
    return grain_of(scope, params->shape, field);
}

/* Whether the LEDs are the centres of squares that fill the board. */
static bool is_grid(const dwk_scope *scope)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    const uint32_t pitch = frame->pitch, columns = frame->width / pitch, rows = frame->height / pitch;
    bool is_whole = columns * rows == frame->led_count;
    bool *is_taken = dwk_alloc(scope->load, frame->led_count, sizeof *is_taken);
    for (uint32_t i = 0; i < frame->led_count && is_whole; i++) {
        const uint32_t x = dwk_saturate(scope->compiler->spots[i].x),
                       y = dwk_saturate(scope->compiler->spots[i].y);
        const uint32_t cell = y / pitch * columns + x / pitch;
        is_whole = 2 * (x % pitch) == pitch && 2 * (y % pitch) == pitch && x / pitch < columns &&
                   y / pitch < rows && !is_taken[cell];
        is_taken[is_whole ? cell : 0] = true;
    }
    return is_whole;
}

uint32_t dwk_compile_cells(const dwk_scope *scope)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    const dwk_spot *spots = scope->compiler->spots;
    const uint32_t count = frame->led_count;
    const bool has_grid = is_grid(scope);
    const uint32_t side =
        has_grid ? frame->pitch : dwk_max((uint32_t)sqrt(4.0 * frame->width * frame->height / count), 1);
    const dwk_cells head = {(uint16_t)(frame->width / side + !has_grid),
                            (uint16_t)(frame->height / side + !has_grid), (uint16_t)side, has_grid};
    const uint32_t cell_count = (uint32_t)head.columns * head.rows;
    const size_t size = sizeof head + (2 * count + cell_count + 1) * sizeof(uint32_t);
    dwk_cells *cells = dwk_alloc(scope->load, 1, size);
    *cells = head;
    uint32_t *order = cells->words + count, *starts = order + count;
    /* A counting sort: each cell's end first, which placing its LEDs walks back to its start. */
    for (unsigned pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t x = dwk_min(dwk_saturate(spots[i].x), frame->width),
                           y = dwk_min(dwk_saturate(spots[i].y), frame->height);
            uint32_t *start = &starts[y / side * head.columns + x / side];
            cells->words[i] = x | y << 16;
            if (pass == 0) {
                ++*start;
            } else {
                order[--*start] = i;
            }
        }
        for (uint32_t cell = 1; cell <= cell_count && pass == 0; cell++) {
            starts[cell] += starts[cell - 1];
        }
    }
    return dwk_add_table(scope, cells, size);
}
