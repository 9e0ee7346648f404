#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                                                                \
    P(PICTURE, file, NULL, "A PNG, JPEG, GIF, WebP, BMP or ICO file.")                           \
    P(FLAG, loop, "true", "Plays an animation again and again; otherwise its last frame stays.") \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

#define FINE 64 /* places are in 64ths of a pixel */

static const dwk_picture *picture_of(const dwk_layer *layer, uint32_t *frame_count)
{
    uint32_t size;
    const dwk_picture *picture =
        dwk_table(layer->scene->image, ((const params *)layer->params)->file, 1, &size);
    *frame_count =
        size < sizeof *picture ? 0 : (size - (uint32_t)sizeof *picture) / (uint32_t)sizeof(dwk_picture_frame);
    return picture;
}

/* The state is the table of the frame that is showing. */
static void update(dwk_layer *layer, const dwk_step *step)
{
    uint32_t count;
    const dwk_picture *picture = picture_of(layer, &count);
    if (count == 0) {
        return;
    }
    const dwk_picture_frame *frame = picture->frames, *last = &frame[count - 1];
    const uint32_t end_ms = dwk_max(dwk_min(last->end_ms, DWK_MAX_MS), 1);
    const bool loops = ((const params *)layer->params)->loop && count > 1;
    uint32_t now_ms = step->time_ms < end_ms ? (uint32_t)step->time_ms : end_ms;
    if (loops) {
        dwk_divide(step->time_ms, end_ms, &now_ms);
    }
    while (frame != last && frame->end_ms <= now_ms) {
        frame++;
    }
    *(uint32_t *)layer->state = frame->colors;
    if (frame != last || loops) {
        dwk_changes_in(layer, frame->end_ms - now_ms);
    }
}

/* The pixels that a footprint reaches along one axis. */
typedef struct stretch {
    int32_t from, to;
} stretch;

static stretch stretch_of(int32_t middle, int32_t extent, uint32_t size, uint32_t pixels)
{
    const int32_t per_unit =
        (int32_t)(dwk_min(pixels, DWK_PICTURE_MAX_SIDE) * FINE * DWK_ONE / dwk_max(size, 1));
    const int32_t from = dwk_clamp(dwk_interpolate(0, middle - extent / 2, per_unit), -INT16_MAX, INT16_MAX);
    return (stretch){from, from + dwk_clamp(dwk_interpolate(0, extent, per_unit), 1, INT16_MAX)};
}

/* The part of the stretch that lies before a pixel's edge. */
static uint32_t before(const stretch *along, int32_t edge)
{
    return dwk_fraction((uint32_t)(dwk_clamp(edge * FINE, along->from, along->to) - along->from),
                        (uint32_t)(along->to - along->from));
}

static void average(const dwk_picture *picture, const dwk_color *pixels, const dwk_spot *spot, dwk_color *out)
{
    const stretch across = stretch_of(spot->x - picture->left, spot->width, picture->width, picture->columns);
    const stretch down = stretch_of(spot->y - picture->top, spot->height, picture->height, picture->rows);
    dwk_clear(out, 1);
    for (int32_t y = down.from > 0 ? down.from / FINE : 0; y * FINE < down.to && y < picture->rows; y++) {
        const uint32_t row_share = before(&down, y + 1) - before(&down, y);
        for (int32_t x = across.from > 0 ? across.from / FINE : 0;
             x * FINE < across.to && x < picture->columns; x++) {
            dwk_color part = pixels[(uint32_t)y * picture->columns + (uint32_t)x];
            dwk_fade(&part, dwk_mul(row_share, before(&across, x + 1) - before(&across, x)));
            *out = (dwk_color){dwk_add(out->r, part.r), dwk_add(out->g, part.g), dwk_add(out->b, part.b),
                               dwk_add(out->a, part.a)};
        }
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    uint32_t frame_count, count;
    const dwk_picture *picture = picture_of(layer, &frame_count);
    const dwk_color *colors =
        dwk_table(layer->scene->image, *(const uint32_t *)layer->state, sizeof *colors, &count);
    if (frame_count == 0 || count < (picture->columns != 0 ? (uint32_t)picture->columns * picture->rows
                                                           : layer->scene->canvas.count)) {
        return false;
    }
    const dwk_spot *spots = dwk_spots_of(layer, ((const params *)layer->params)->spots, span);
    for (uint32_t i = 0; i < span->count; i++) {
        if (picture->columns != 0) {
            average(picture, colors, &spots[i], &out[i]);
        } else {
            out[i] = colors[span->first + i];
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(image, params, "A picture or an animation, averaged over each LED's footprint.",
                  .state_bytes = sizeof(uint32_t), .update = update, .paint = paint);
