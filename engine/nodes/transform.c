/* A wrapper that moves its layers, by moving the LEDs' spots the opposite way. */
#include "engine/nodes/nodes.h"

#define LEAST_SCALE 256U
#define MOST_SHRINK (DWK_ONE / LEAST_SCALE * DWK_ONE)

typedef struct axis {
    int32_t pivot, extent, tiles;
    int32_t shrink; /* the inverse of the scale */
    bool mirrors;
} axis;

static axis axis_of(int32_t pivot, int32_t extent, int32_t scale, int32_t tiles, bool mirrors)
{
    uint32_t remainder;
    const int32_t shrink =
        (int32_t)dwk_divide(UINT64_C(1) << 32, dwk_max(dwk_abs(scale), LEAST_SCALE), &remainder);
    return (axis){pivot, extent, tiles, scale < 0 ? -shrink : shrink, mirrors};
}

static void undo(const axis *along, int32_t offset, uint32_t size, int16_t *place, uint16_t *footprint)
{
    int32_t at = along->pivot + dwk_interpolate(0, offset, along->shrink);
    int32_t extent = dwk_interpolate(0, (int32_t)size, (int32_t)dwk_abs(along->shrink));
    if (along->tiles > 0) {
        at = dwk_interpolate(0, at, along->tiles) % along->extent;
        at += at < 0 ? along->extent : 0;
        extent = dwk_interpolate(0, extent, along->tiles);
        if (extent > along->extent) { /* an LED over several tiles shows the mean of one */
            extent = along->extent;
            at = extent / 2;
        }
    } else if (extent > INT16_MAX || dwk_abs(along->shrink) == MOST_SHRINK) {
        at = -INT16_MAX; /* a speck, which a clamped footprint would keep lit */
    }
    if (along->mirrors && 2 * at > along->extent) {
        at = along->extent - at;
    }
    *place = (int16_t)dwk_clamp(at, -INT16_MAX, INT16_MAX);
    *footprint = (uint16_t)dwk_clamp(extent, 1, INT16_MAX);
}

void dwk_transform_spots(const dwk_transform_params *p, const dwk_show_header *board, const dwk_spot *spots,
                         dwk_spot *out)
{
    const axis across = axis_of(p->pivot_x, board->width, p->scale_x, p->tile_x, (p->mirror & 1U) != 0);
    const axis down = axis_of(p->pivot_y, board->height, p->scale_y, p->tile_y, (p->mirror & 2U) != 0);
    /* A footprint stays upright, and trades its width for its height as it turns. */
    const int32_t sine = dwk_sine((uint32_t)p->rotate);
    const uint32_t traded = dwk_saturate((sine * sine) >> 14);
    for (uint32_t i = 0; i < board->led_count; i++) {
        const dwk_spot spot = spots[i];
        int32_t x = spot.x - p->move_x - p->pivot_x;
        int32_t y = spot.y - p->move_y - p->pivot_y;
        if (p->rotate != 0) {
            dwk_unrotate(&x, &y, p->rotate);
        }
        undo(&across, x, dwk_lerp(spot.width, spot.height, traded), &out[i].x, &out[i].width);
        undo(&down, y, dwk_lerp(spot.height, spot.width, traded), &out[i].y, &out[i].height);
    }
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    const dwk_transform_params *p = layer->params;
    dwk_step inner = *step;
    inner.has_moved |= (layer->flags & DWK_LAYER_CHANGED) != 0;
    if (inner.has_moved) {
        dwk_transform_spots(p, layer->scene->header, dwk_data(layer, p->spots), layer->state);
    }
    dwk_update_layers(layer, &inner);
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER, .provides = DWK_PARAM_SPOTS};
static const uint8_t kinds[] = {DWK_TRANSFORM_PARAMS(DWK_PARAM_KIND) DWK_PARAM_END};
static const dwk_param table[] = {DWK_TRANSFORM_PARAMS(DWK_PARAM_ROW){DWK_PARAM_END, NULL, NULL, NULL}};

const dwk_effect dwk_effect_op_transform = {.name = "op_transform",
                                            .kinds = kinds,
                                            .led_bytes = sizeof(dwk_spot),
                                            .update = update,
                                            .paint = dwk_paint_through,
                                            .internal = &wrapper};
const dwk_effect_info dwk_about_transform = {&dwk_effect_op_transform, table, "Where a layer lies."};
