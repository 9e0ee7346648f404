/* A field gives each LED its place along a shape: 0 at the start, DWK_FIELD_ONE at the end. */
#include "engine/nodes/nodes.h"

#define PER_FIELD_UNIT (DWK_ONE / DWK_FIELD_ONE)

/* How far out a point lies, by the shape's own idea of distance. */
static int32_t distance(const dwk_field_params *p, int32_t x, int32_t y)
{
    dwk_unrotate(&x, &y, p->angle);
    switch (p->shape) {
    case DWK_SHAPE_LINEAR:
        return x;
    case DWK_SHAPE_CHEVRON:
        return x + (int32_t)dwk_abs(y);
    case DWK_SHAPE_DIAMOND:
        return (int32_t)(dwk_abs(x) + dwk_abs(y));
    case DWK_SHAPE_SQUARE:
        return (int32_t)dwk_max(dwk_abs(x), dwk_abs(y));
    default:
        return (int32_t)dwk_length(x, y);
    }
}

void dwk_field_fill(const dwk_field_params *p, const dwk_show_header *board, const dwk_spot *spots,
                    int16_t *out)
{
    /* Shapes that run across the board are as long as it is, wherever their middle is put. */
    const bool runs_across = p->shape == DWK_SHAPE_LINEAR || p->shape == DWK_SHAPE_CHEVRON;
    int32_t reach = dwk_clamp(p->radius, 1, INT16_MAX);
    for (unsigned corner = 0; corner < 4 && p->radius == 0; corner++) {
        const int32_t x = (corner % 2 != 0 ? board->width : 0) - (runs_across ? board->width / 2 : p->x);
        const int32_t y = (corner / 2 != 0 ? board->height : 0) - (runs_across ? board->height / 2 : p->y);
        reach = dwk_clamp(distance(p, x, y), reach, INT32_MAX);
    }
    for (uint32_t i = 0; i < board->led_count; i++) {
        const int32_t x = spots[i].x - p->x;
        const int32_t y = spots[i].y - p->y;
        int32_t place = distance(p, x, y) * DWK_FIELD_ONE / reach;
        if (runs_across) {
            place = (place + DWK_FIELD_ONE) / 2;
        } else if (p->shape == DWK_SHAPE_ANGULAR || p->shape == DWK_SHAPE_SPIRAL) {
            const int32_t twist = p->shape == DWK_SHAPE_SPIRAL ? dwk_interpolate(0, place, p->twist) : 0;
            const uint32_t turn = dwk_bearing(x, y) - (uint32_t)p->angle + PER_FIELD_UNIT / 2;
            place = (int32_t)((turn / PER_FIELD_UNIT + (uint32_t)twist) % DWK_FIELD_ONE);
        } else if (p->shape == DWK_SHAPE_RANDOM) {
            place = (int32_t)(dwk_hash(i, (uint32_t)p->angle) % DWK_FIELD_ONE);
        }
        out[i] = (int16_t)dwk_clamp(place, -INT16_MAX, INT16_MAX);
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
