/* A field gives each LED its place along a shape: 0 at the start, DWK_FIELD_ONE at the end. */
#include "engine/nodes/nodes.h"

#define PER_FIELD_UNIT (DWK_ONE / DWK_FIELD_ONE)

/* What all the LEDs of a field have in common. */
typedef struct ruler {
    dwk_turn turn;
    uint32_t shape;
    uint32_t reach, inverse; /* the distance at which the field is 1, and 2^29 over that */
} ruler;

/* How far out a point lies, by the shape's own idea of distance. */
static int32_t distance(const ruler *by, int32_t x, int32_t y)
{
    x = dwk_shorten(x);
    y = dwk_shorten(y);
    dwk_unturn(&x, &y, &by->turn);
    if (by->shape == DWK_SHAPE_LINEAR) {
        return x;
    }
    const uint32_t across = dwk_abs(x), down = dwk_abs(y);
    return by->shape == DWK_SHAPE_CHEVRON   ? x + (int32_t)down
           : by->shape == DWK_SHAPE_DIAMOND ? (int32_t)(across + down)
           : by->shape == DWK_SHAPE_SQUARE  ? (int32_t)dwk_max(across, down)
                                            : (int32_t)dwk_length(x, y);
}

/* A distance in the field's units, rounded toward 0. */
DWK_INLINE int32_t measured(const ruler *by, int32_t distance)
{
    const uint32_t size = dwk_abs(distance);
    uint32_t place = (size * by->inverse) >> 16;
    if (size * DWK_FIELD_ONE - place * by->reach >= by->reach) {
        place = size < 2 * by->reach && size >> 16 == 0 ? place + 1 : size * DWK_FIELD_ONE / by->reach;
    }
    return distance < 0 ? -(int32_t)place : (int32_t)place;
}

static int32_t around(const dwk_field_params *p, int32_t x, int32_t y, int32_t place)
{
    const int32_t twist = p->shape == DWK_SHAPE_SPIRAL ? dwk_interpolate(0, place, p->twist) : 0;
    const uint32_t turn = dwk_bearing(x, y) - (uint32_t)p->angle + PER_FIELD_UNIT / 2;
    return (int32_t)((turn / PER_FIELD_UNIT + (uint32_t)twist) % DWK_FIELD_ONE);
}

void dwk_field_fill(const dwk_field_params *p, const dwk_show_header *board, const dwk_spot *spots,
                    int16_t *out)
{
    /* Shapes that run across the board are as long as it is, wherever their middle is put. */
    const bool runs_across = p->shape == DWK_SHAPE_LINEAR || p->shape == DWK_SHAPE_CHEVRON;
    ruler by = {dwk_turn_of(p->angle), p->shape, 0, 0};
    int32_t reach = dwk_clamp(p->radius, 1, INT16_MAX);
    for (unsigned corner = 0; corner < 4 && p->radius == 0; corner++) {
        const int32_t x = (corner % 2 != 0 ? board->width : 0) - (runs_across ? board->width / 2 : p->x);
        const int32_t y = (corner / 2 != 0 ? board->height : 0) - (runs_across ? board->height / 2 : p->y);
        reach = dwk_clamp(distance(&by, x, y), reach, INT32_MAX);
    }
    by.reach = (uint32_t)reach;
    by.inverse = DWK_FIELD_ONE * (uint32_t)DWK_ONE / by.reach;
    for (uint32_t i = 0; i < board->led_count; i++) {
        const int32_t x = spots[i].x - p->x, y = spots[i].y - p->y;
        int32_t place = measured(&by, distance(&by, x, y));
        if (runs_across) {
            place = (place + DWK_FIELD_ONE) / 2;
        } else if (p->shape == DWK_SHAPE_ANGULAR || p->shape == DWK_SHAPE_SPIRAL) {
            place = around(p, x, y, place);
        } else if (p->shape == DWK_SHAPE_RANDOM) {
            place = (int32_t)(dwk_hash(i, (uint32_t)p->angle) % DWK_FIELD_ONE);
        }
        out[i] = (int16_t)dwk_shorten(place);
    }
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    const dwk_field_params *p = layer->params;
    if (step->has_moved || (layer->flags & DWK_LAYER_CHANGED) != 0) {
        dwk_field_fill(p, layer->scene->header, dwk_data(layer, p->spots), layer->state);
    }
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE, .provides = DWK_PARAM_FIELD};
static const uint8_t kinds[] = {DWK_FIELD_PARAMS(DWK_PARAM_KIND) DWK_PARAM_END};
static const dwk_param table[] = {DWK_FIELD_PARAMS(DWK_PARAM_ROW){DWK_PARAM_END, NULL, NULL, NULL}};

const dwk_effect dwk_effect_op_field = {
    .name = "op_field", .kinds = kinds, .led_bytes = sizeof(int16_t), .update = update, .internal = &value};
const dwk_effect_info dwk_about_field = {&dwk_effect_op_field, table, "The path that an effect follows."};
