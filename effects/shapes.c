/* Shapes. Each LED shows as much of one as covers its footprint, so they move smoothly. */
#include "effects/common.h"

#define INK_PARAMS(P)                                        \
    P(COLOR, color, "white", "The colour.")                  \
    P(LENGTH, softness, "0", "Widens the edge into a glow.") \
    P(SPOTS, spots, NULL, NULL)                              \
    P(X, x, "0.5", "Its centre, or where a line starts.")    \
    P(Y, y, "0.5", "Its centre, or where a line starts.")
DWK_PARAM_STRUCT(ink, INK_PARAMS);

/* One LED, as a shape sees it: from the shape's x and y, and widened by its softness. */
typedef struct sample {
    int32_t x, y;
    uint32_t width, height;
} sample;

typedef uint32_t shape_coverage(const void *params, const sample *led);

static bool paint_shape(const dwk_layer *layer, const dwk_span *span, shape_coverage *covers, dwk_color *out)
{
    const ink *p = layer->params;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const uint32_t softness = (uint32_t)p->softness;
    for (uint32_t i = 0; i < span->count; i++) {
        const sample led = {spots[i].x - p->x, spots[i].y - p->y, spots[i].width + softness,
                            spots[i].height + softness};
        const uint32_t coverage = covers(p, &led);
        uint32_t seen = coverage;
        if (softness != 0 && coverage != 0) {
            /* A straight ramp of light seems to end in a hard rim, so a glow follows the eye instead. */
            seen = dwk_lerp(coverage, dwk_perceived(dwk_smooth(coverage)), dwk_fraction(softness, led.width));
        }
        dwk_faded(&p->color, seen, &out[i]);
    }
    return true;
}

#define DEFINE_SHAPE(id, help)                                                     \
    static bool paint_##id(dwk_layer *layer, const dwk_span *span, dwk_color *out) \
    {                                                                              \
        return paint_shape(layer, span, id##_covers, out);                         \
    }                                                                              \
    DWK_DEFINE_EFFECT(id, id, help, .paint = paint_##id)

/* The footprint's extent in a direction. */
static uint32_t extent_along(const sample *led, int32_t x, int32_t y)
{
    const uint32_t downward = dwk_fraction(dwk_abs(y), dwk_max(dwk_abs(x) + dwk_abs(y), 1));
    return dwk_lerp(dwk_min(led->width, DWK_FULL), dwk_min(led->height, DWK_FULL), downward);
}

/* Of a band around the circle of this radius; a disc is a band around radius 0. */
static uint32_t band_covers(const sample *led, int32_t radius, int32_t width)
{
    const int32_t margin = (width + (int32_t)dwk_max(led->width, led->height)) / 2 + 1;
    if ((int32_t)dwk_min(dwk_max(dwk_abs(led->x), dwk_abs(led->y)), INT16_MAX) > radius + margin) {
        return 0;
    }
    const int32_t distance = (int32_t)dwk_length(led->x, led->y);
    return (int32_t)dwk_abs(distance - radius) > margin
               ? 0
               : dwk_overlap(distance - radius, (uint32_t)width, extent_along(led, led->x, led->y));
}

#define BOX_PARAMS(P)                \
    INK_PARAMS(P)                    \
    P(X, width, "0.5", "Its width.") \
    P(Y, height, "0.5", "Its height.")
DWK_PARAMS(box, BOX_PARAMS);

static uint32_t box_covers(const void *params, const sample *led)
{
    const box *p = params;
    return dwk_mul(dwk_overlap(led->x, dwk_saturate(p->width), led->width),
                   dwk_overlap(led->y, dwk_saturate(p->height), led->height));
}

DEFINE_SHAPE(box, "A filled rectangle.");

#define CIRCLE_PARAMS(P) \
    INK_PARAMS(P)        \
    P(LENGTH, radius, "0.15", "Its radius.")
DWK_PARAMS(circle, CIRCLE_PARAMS);

static uint32_t circle_covers(const void *params, const sample *led)
{
    const circle *p = params;
    const uint32_t disc = band_covers(led, 0, 2 * p->radius);
    if (disc == 0) {
        return 0;
    }
    /* One smaller than the footprint covers little of it both ways. */
    const uint32_t sideways =
        dwk_fraction(2 * (uint32_t)p->radius, extent_along(led, led->y, led->x) - (uint32_t)p->softness);
    return dwk_mul(disc, sideways);
}

DEFINE_SHAPE(circle, "A filled circle.");

#define RING_PARAMS(P) \
    CIRCLE_PARAMS(P)   \
    P(LENGTH, width, "0.07", "Its thickness.")
DWK_PARAMS(ring, RING_PARAMS);

static uint32_t ring_covers(const void *params, const sample *led)
{
    const ring *p = params;
    return band_covers(led, p->radius, p->width);
}

DEFINE_SHAPE(ring, "The outline of a circle.");

#define ARC_PARAMS(P)                                      \
    RING_PARAMS(P)                                         \
    P(ANGLE, angle, "0", "Where it starts; 0 is the top.") \
    P(ANGLE, sweep, "90", "How far round it goes.")
DWK_PARAMS(arc, ARC_PARAMS);

static uint32_t arc_covers(const void *params, const sample *led)
{
    const arc *p = params;
    const uint32_t band = band_covers(led, p->radius, p->width);
    if (band == 0) {
        return 0;
    }
    const int32_t sweep = dwk_clamp(p->sweep, -DWK_ONE, DWK_ONE);
    const int32_t offset =
        (int32_t)((dwk_bearing(led->x, led->y) - (uint32_t)(p->angle + sweep / 2)) & DWK_FULL);
    /* The angle that the footprint takes up: its length over the circumference, of 201/32 radii. */
    const uint32_t extent =
        dwk_fraction(extent_along(led, led->y, led->x), dwk_length(led->x, led->y) * 201 / 32);
    const uint32_t turned = dwk_add(dwk_overlap(offset, dwk_abs(sweep), extent),
                                    dwk_overlap(DWK_ONE - offset, dwk_abs(sweep), extent));
    return dwk_mul(band, dwk_abs(sweep) == DWK_ONE ? DWK_FULL : turned);
}

DEFINE_SHAPE(arc, "A part of a ring.");

#define LINE_PARAMS(P)                  \
    INK_PARAMS(P)                       \
    P(X, to_x, "1", "Where it ends.")   \
    P(Y, to_y, "0.5", "Where it ends.") \
    P(LENGTH, width, "0.07", "Its thickness.")
DWK_PARAMS(line, LINE_PARAMS);

static uint32_t line_covers(const void *params, const sample *led)
{
    const line *p = params;
    const int32_t run_x = p->to_x - p->x, run_y = p->to_y - p->y;
    int32_t beside = led->x - run_x / 2, along = led->y - run_y / 2;
    dwk_unrotate(&beside, &along, (int32_t)dwk_bearing(run_x, run_y));
    return dwk_mul(dwk_overlap(beside, (uint32_t)p->width, extent_along(led, run_y, run_x)),
                   dwk_overlap(along, dwk_length(run_x, run_y), extent_along(led, run_x, run_y)));
}

DEFINE_SHAPE(line, "A straight line.");
