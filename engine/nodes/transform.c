/* A wrapper that moves its layers, by moving the LEDs' spots the opposite way. */
#include "engine/nodes/nodes.h"

#define LEAST_SCALE 256U
#define MOST_SHRINK (DWK_ONE / LEAST_SCALE * DWK_ONE)

typedef struct axis {
    int32_t pivot, extent, tiles;
    int32_t shrink; /* the inverse of the scale */
    bool mirrors;
    /* For the footprint last given, since most LEDs are of one size. */
    bool is_fixed; /* it is at `fixed_at` wherever the LED is */
    bool only_scales;
    int32_t fixed_at;
    uint32_t footprint;
} axis;

static void set_axis(axis *along, int32_t pivot, int32_t extent, int32_t scale, int32_t tiles)
{
    uint32_t remainder;
    const uint32_t size = dwk_max(dwk_abs(scale), LEAST_SCALE);
    /* 2^32 over the size, which is one more than this where that divides evenly. */
    const int32_t shrink = (int32_t)(dwk_divide(UINT32_MAX, size, &remainder) + (remainder == size - 1));
    along->pivot = pivot;
    along->extent = extent;
    along->tiles = tiles;
    along->shrink = scale < 0 ? -shrink : shrink;
}

DWK_NOINLINE static void set_footprint(axis *along, uint32_t size)
{
    int32_t extent = dwk_interpolate(0, (int32_t)size, (int32_t)dwk_abs(along->shrink));
    if (along->tiles > 0) { /* an LED over several tiles shows the mean of one */
        extent = dwk_interpolate(0, extent, along->tiles);
        along->is_fixed = extent > along->extent;
        along->fixed_at = along->extent / 2;
        extent = along->is_fixed ? along->extent : extent;
    } else { /* a speck, which a clamped footprint would keep lit */
        along->is_fixed = extent > INT16_MAX || dwk_abs(along->shrink) == MOST_SHRINK;
        along->fixed_at = -INT16_MAX;
    }
    along->only_scales = !along->is_fixed && along->tiles <= 0 && !along->mirrors;
    along->footprint = (uint32_t)dwk_clamp(extent, 1, INT16_MAX);
}

DWK_NOINLINE static int32_t undo(const axis *along, int32_t offset)
{
    if (along->is_fixed) {
        return along->fixed_at;
    }
    int32_t at = along->pivot + dwk_interpolate(0, offset, along->shrink);
    if (along->tiles > 0) {
        const int32_t spread = dwk_interpolate(0, at, along->tiles);
        at = (int32_t)(dwk_abs(spread) % (uint32_t)along->extent);
        at = spread < 0 && at != 0 ? along->extent - at : at;
    }
    return dwk_shorten(along->mirrors && 2 * at > along->extent ? along->extent - at : at);
}

DWK_NOINLINE static void shift(const dwk_transform_params *p, const dwk_spot *spot, const dwk_spot *end,
                               dwk_spot *out)
{
    do {
        out->x = (int16_t)dwk_shorten(spot->x - p->move_x);
        out->y = (int16_t)dwk_shorten(spot->y - p->move_y);
        out->width = spot->width;
        out++->height = spot->height;
    } while (++spot != end);
}

/* Most transforms neither tile nor mirror, and most offsets fit 16 bits. */
DWK_INLINE int32_t undo_quickly(const axis *along, int32_t offset)
{
    if (!along->only_scales || offset != (int16_t)offset) {
        return undo(along, offset);
    }
    const int32_t fraction = along->shrink & 0xFFFF;
    return dwk_shorten(along->pivot + offset * (along->shrink >> 16) +
                       ((((offset * fraction) >> 15) + 1) >> 1));
}

void dwk_transform_spots(const dwk_transform_params *p, const dwk_show_header *board, const dwk_spot *spots,
                         dwk_spot *out)
{
    if (p->scale_x == DWK_ONE && p->scale_y == DWK_ONE && (p->rotate | p->tile_x | p->tile_y) == 0 &&
        p->mirror == 0) {
        shift(p, spots, spots + board->led_count, out);
        return;
    }
    axis across, down;
    set_axis(&across, p->pivot_x, board->width, p->scale_x, p->tile_x);
    set_axis(&down, p->pivot_y, board->height, p->scale_y, p->tile_y);
    across.mirrors = (p->mirror & 1U) != 0;
    down.mirrors = (p->mirror & 2U) != 0;
    /* A footprint stays upright, and trades its width for its height as it turns. */
    const dwk_turn turn = dwk_turn_of(p->rotate);
    const uint32_t traded = dwk_saturate((turn.sine * turn.sine) >> 14);
    for (const dwk_spot *spot = spots; spot != spots + board->led_count; spot++, out++) {
        if (spot == spots || spot->width != spot[-1].width || spot->height != spot[-1].height) {
            set_footprint(&across, dwk_lerp(spot->width, spot->height, traded));
            set_footprint(&down, dwk_lerp(spot->height, spot->width, traded));
        }
        int32_t x = spot->x - p->move_x - p->pivot_x, y = spot->y - p->move_y - p->pivot_y;
        if (p->rotate != 0) {
            x = dwk_shorten(x);
            y = dwk_shorten(y);
            dwk_unturn(&x, &y, &turn);
        }
        out->x = (int16_t)undo_quickly(&across, x);
        out->y = (int16_t)undo_quickly(&down, y);
        out->width = (uint16_t)across.footprint;
        out->height = (uint16_t)down.footprint;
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
