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
DWK_NOINLINE static int32_t distance(const ruler *by, int32_t x, int32_t y)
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

/* A linear field is the usual one to move, so it has a loop that gives place_of()'s results with no division.
 * Returns the first LED that lies too far out for it. */
DWK_NOINLINE static const dwk_spot *fill_linear(const dwk_field_params *p, const ruler *by,
                                                const dwk_spot *spot, const dwk_spot *end, int16_t *out)
{
    const uint32_t inverse = DWK_FIELD_ONE * (uint32_t)DWK_ONE / by->reach;
    do {
        const int32_t x = spot->x - p->x, y = spot->y - p->y;
        if (((uint32_t)(x + 16384) | (uint32_t)(y + 16384)) >> 15 != 0) {
            break;
        }
        const int32_t along = (x * by->turn.cosine + y * by->turn.sine + 16384) >> 15;
        const uint32_t size = dwk_abs(along);
        if (size / 4 >= by->reach) {
            break;
        }
        uint32_t place = (size * inverse) >> 16;
        place += size * DWK_FIELD_ONE - place * by->reach >= by->reach;
        *out++ = (int16_t)((DWK_FIELD_ONE + (along < 0 ? -(int32_t)place : (int32_t)place)) / 2);
    } while (++spot != end);
    return spot;
}

void dwk_field_fill(const dwk_field_params *p, const dwk_show_header *board, const dwk_spot *spots,
                    int16_t *out)
{
    ruler by;
    set_ruler(&by, p, board);
    const uint32_t count = board->led_count;
    uint32_t led =
        p->shape == DWK_SHAPE_LINEAR ? (uint32_t)(fill_linear(p, &by, spots, spots + count, out) - spots) : 0;
    for (; led < count; led++) {
        out[led] = place_of(p, &by, &spots[led], led);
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
