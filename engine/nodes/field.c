/* A field gives each LED its place along a shape: 0 at the start, DWK_FIELD_ONE at the end. */
#include "engine/nodes/nodes.h"

#define PER_FIELD_UNIT (DWK_ONE / DWK_FIELD_ONE)

/* What all the LEDs of a field have in common. */
typedef struct ruler {
    dwk_turn turn;
    uint32_t shape;
    uint32_t reach; /* the distance at which the field is 1 */
} ruler;

/* How far out a point lies, by the shape's own idea of distance. */
DWK_APART static int32_t distance(const ruler *by, int32_t x, int32_t y)
{
    x = dwk_shorten(x);
    y = dwk_shorten(y);
    dwk_unturn(&x, &y, &by->turn);
    const uint32_t across = dwk_abs(x), down = dwk_abs(y);
    return by->shape == DWK_SHAPE_LINEAR    ? x
           : by->shape == DWK_SHAPE_CHEVRON ? x + (int32_t)down
           : by->shape == DWK_SHAPE_DIAMOND ? (int32_t)(across + down)
           : by->shape == DWK_SHAPE_SQUARE  ? (int32_t)dwk_max(across, down)
                                            : (int32_t)dwk_length(x, y);
}

static int16_t place_of(const dwk_field_params *p, const ruler *by, const dwk_spot *spot, uint32_t led)
{
    const int32_t x = spot->x - p->x, y = spot->y - p->y, out = distance(by, x, y);
    const int32_t size = (int32_t)(dwk_abs(out) * DWK_FIELD_ONE / by->reach);
    int32_t place = out < 0 ? -size : size;
    if (p->shape == DWK_SHAPE_LINEAR || p->shape == DWK_SHAPE_CHEVRON) {
        place = (place + DWK_FIELD_ONE) / 2;
    } else if (p->shape == DWK_SHAPE_ANGULAR || p->shape == DWK_SHAPE_SPIRAL) {
        const int32_t twist = p->shape == DWK_SHAPE_SPIRAL ? dwk_interpolate(0, place, p->twist) : 0;
        const uint32_t turn = dwk_bearing(x, y) - (uint32_t)p->angle + PER_FIELD_UNIT / 2;
        place = (int32_t)((turn / PER_FIELD_UNIT + (uint32_t)twist) % DWK_FIELD_ONE);
    } else if (p->shape == DWK_SHAPE_RANDOM) {
        place = (int32_t)(dwk_hash(led, (uint32_t)p->angle) % DWK_FIELD_ONE);
    }
    return (int16_t)dwk_shorten(place);
}

static void set_ruler(ruler *by, const dwk_field_params *p, const dwk_show_header *board)
{
    /* Shapes that run across the board are as long as it is, wherever their middle is put. */
    const bool runs_across = p->shape == DWK_SHAPE_LINEAR || p->shape == DWK_SHAPE_CHEVRON;
    by->turn = dwk_turn_of(p->angle);
    by->shape = p->shape;
    int32_t reach = dwk_clamp(p->radius, 1, INT16_MAX);
    for (unsigned corner = 0; corner < 4 && p->radius == 0; corner++) {
        const int32_t x = (corner % 2 != 0 ? board->width : 0) - (runs_across ? board->width / 2 : p->x);
        const int32_t y = (corner / 2 != 0 ? board->height : 0) - (runs_across ? board->height / 2 : p->y);
        reach = dwk_clamp(distance(by, x, y), reach, INT32_MAX);
    }
    by->reach = (uint32_t)reach;
}

void dwk_field_fill(const dwk_field_params *p, const dwk_show_header *board, const dwk_spot *spots,
                    int16_t *out)
{
    ruler by;
    set_ruler(&by, p, board);
    for (uint32_t i = 0; i < board->led_count; i++) {
        out[i] = place_of(p, &by, &spots[i], i);
    }
}

/* A linear field is a plane: so much for each unit of x, and so much for each of y. */
#define PLANE_BITS 12U

/* Any shorter, and the sums could overflow. */
#define LEAST_PLANE_REACH 1024U

/* For a sine or a cosine. */
static int32_t slope_of(int32_t part, uint32_t reach)
{
    const int32_t size = (int32_t)(((dwk_abs(part) << (PLANE_BITS - 3)) + reach / 2) / reach);
    return part < 0 ? -size : size;
}

DWK_APART static void fill_plane(const dwk_spot *spot, const dwk_spot *end, int16_t *out,
                                 const int32_t plane[3])
{
    const int32_t across = plane[0], down = plane[1], base = plane[2];
    do {
        *out++ = (int16_t)dwk_shorten((spot->x * across + spot->y * down + base) >> PLANE_BITS);
    } while (++spot != end);
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    const dwk_field_params *p = layer->params;
    const dwk_show_header *board = layer->scene->header;
    if (!step->has_moved && (layer->flags & DWK_LAYER_CHANGED) == 0) {
        return;
    }
    const dwk_spot *spots = dwk_data(layer, p->spots);
    ruler by;
    set_ruler(&by, p, board);
    if (p->shape != DWK_SHAPE_LINEAR || by.reach < LEAST_PLANE_REACH) {
        dwk_field_fill(p, board, spots, layer->state);
        return;
    }
    const int32_t across = slope_of(by.turn.cosine, by.reach), down = slope_of(by.turn.sine, by.reach);
    const int32_t plane[] = {across, down, (DWK_FIELD_ONE / 2 << PLANE_BITS) - p->x * across - p->y * down};
    fill_plane(spots, spots + board->led_count, layer->state, plane);
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE, .provides = DWK_PARAM_FIELD};
static const uint8_t kinds[] = {DWK_FIELD_PARAMS(DWK_PARAM_KIND) DWK_PARAM_END};
static const dwk_param table[] = {DWK_FIELD_PARAMS(DWK_PARAM_ROW){DWK_PARAM_END, NULL, NULL, NULL}};

const dwk_effect dwk_effect_op_field = {
    .name = "op_field", .kinds = kinds, .led_bytes = sizeof(int16_t), .update = update, .internal = &value};
const dwk_effect_info dwk_about_field = {&dwk_effect_op_field, table, "The path that an effect follows."};
