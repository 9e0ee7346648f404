#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                                                                \
    P(PICTURE, file, NULL, "A PNG, JPEG, GIF, WebP, BMP or ICO file.")                           \
    P(FLAG, loop, "true", "Plays an animation again and again; otherwise its last frame stays.") \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

#define FINE_BITS 6
#define FINE (1 << FINE_BITS) /* places are in 64ths of a pixel */

static const dwk_picture_table *picture_of(const dwk_layer *layer, uint32_t *frame_count)
{
    uint32_t size;
    const dwk_picture_table *picture =
        dwk_table(layer->scene->image, ((const params *)layer->params)->file, 1, &size);
    *frame_count =
        size < sizeof *picture ? 0 : (size - (uint32_t)sizeof *picture) / (uint32_t)sizeof(dwk_picture_frame);
    return picture;
}

/* The state is the table of the frame that is showing. */
static void update(dwk_layer *layer, const dwk_step *step)
{
    uint32_t count;
    const dwk_picture_table *picture = picture_of(layer, &count);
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
    int32_t per_unit, pixels;
    int32_t from, first, end; /* where it starts; and the first pixel and the one after the last */
    int32_t middle;           /* in board units */
    uint32_t extent;
    dwk_ratio length;
} stretch;

static void begin_axis(stretch *along, uint32_t size, uint32_t pixels)
{
    along->per_unit = (int32_t)(dwk_min(pixels, DWK_PICTURE_MAX_SIDE) * FINE * DWK_ONE / dwk_max(size, 1));
    along->pixels = (int32_t)pixels;
    along->middle = INT32_MIN;
    along->extent = 0;
    dwk_ratio_init(&along->length, 1);
}

DWK_NOINLINE static void move_stretch(stretch *along, int32_t middle, uint32_t extent)
{
    along->middle = middle;
    if (extent != along->extent) {
        along->extent = extent;
        dwk_ratio_init(
            &along->length,
            (uint32_t)dwk_clamp(dwk_interpolate(0, (int32_t)extent, along->per_unit), 1, INT16_MAX));
    }
    along->from = dwk_shorten(dwk_interpolate(0, middle - (int32_t)(extent / 2), along->per_unit));
    const int32_t end = (along->from + (int32_t)along->length.whole + FINE - 1) >> FINE_BITS;
    along->first = along->from > 0 ? along->from >> FINE_BITS : 0;
    along->end = end < along->pixels ? end : along->pixels;
}

/* Returns whether it reaches any. LEDs of one row or column have the same. */
DWK_INLINE bool reach(stretch *along, int32_t middle, uint32_t extent)
{
    if (middle != along->middle || extent != along->extent) {
        move_stretch(along, middle, extent);
    }
    return along->first < along->end;
}

/* The part of the stretch that lies before a pixel's edge. */
DWK_INLINE uint32_t before(const stretch *along, int32_t edge)
{
    const int32_t part = edge * FINE - along->from;
    return part > 0 ? dwk_ratio_of(&along->length, (uint32_t)part) : 0;
}

DWK_NOINLINE static void average(const stretch *across, const stretch *down, const dwk_color *pixels,
                                 dwk_color *out)
{
    dwk_sum sum;
    sum.r = sum.g = sum.b = sum.a = 0;
    uint32_t above = before(down, down->first);
    const dwk_color *row = pixels + down->first * across->pixels;
    for (int32_t y = down->first; y != down->end; y++, row += across->pixels) {
        const uint32_t below = before(down, y + 1);
        /* A run of pixels of one colour is added at once. */
        for (int32_t x = across->first, next; x != across->end; x = next) {
            for (next = x + 1; next != across->end && dwk_is_same_color(&row[x], &row[next]); next++) {
            }
            if (!dwk_is_clear(&row[x])) {
                /* Shares are differences of totals, so that over one colour they add up to exactly 1. */
                const uint32_t left = before(across, x), right = before(across, next);
                dwk_sum_add(&sum, &row[x], dwk_scale(below - above, right) - dwk_scale(below - above, left));
            }
        }
        above = below;
    }
    *out = (dwk_color){(uint16_t)dwk_over_full(sum.r), (uint16_t)dwk_over_full(sum.g),
                       (uint16_t)dwk_over_full(sum.b), (uint16_t)dwk_over_full(sum.a)};
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    uint32_t frame_count, count;
    const dwk_picture_table *picture = picture_of(layer, &frame_count);
    const dwk_color *colors =
        dwk_table(layer->scene->image, *(const uint32_t *)layer->state, sizeof *colors, &count);
    if (frame_count == 0 || count < (picture->columns != 0 ? (uint32_t)picture->columns * picture->rows
                                                           : layer->scene->canvas.count)) {
        return false;
    }
    const dwk_spot *spots = dwk_spots_of(layer, ((const params *)layer->params)->spots, span);
    stretch across, down;
    begin_axis(&across, picture->width, picture->columns);
    begin_axis(&down, picture->height, picture->rows);
    for (uint32_t i = 0; i < span->count; i++) {
        if (picture->columns == 0) {
            out[i] = colors[span->first + i];
        } else if (reach(&down, spots[i].y - picture->top, spots[i].height) &&
                   reach(&across, spots[i].x - picture->left, spots[i].width)) {
            average(&across, &down, colors, &out[i]);
        } else {
            dwk_erase(&out[i]);
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(image, params, "A picture or an animation, averaged over each LED's footprint.",
                  .state_bytes = sizeof(uint32_t), .update = update, .paint = paint);
