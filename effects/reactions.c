/* Light that answers a key press, and dies away. */
#include "effects/common.h"

#define PRESS_PARAMS(P, colors, lifetime)                                                                    \
    P(PALETTE, palette, colors, "The colours.")                                                              \
    P(CHOICE, color_by, "age|press|place",                                                                   \
      "What moves through the palette: a press's life, one press to the next, or the way across its shape.") \
    P(TIME, life, lifetime, "How long a press is seen.")                                                     \
    P(CHOICE, presses, "all|last", "Whether earlier presses live on under a new one.")

#define SPREAD_PARAMS(P, colors, lifetime, distance, thickness, about_width) \
    PRESS_PARAMS(P, colors, lifetime)                                        \
    P(LENGTH, reach, distance, "How far from the key it gets.")              \
    P(LENGTH, width, thickness, about_width)                                 \
    P(SPOTS, spots, NULL, NULL)

#define KEY_PARAMS(P)                 \
    PRESS_PARAMS(P, "white", "700ms") \
    P(FLAG, hold, "false", "Keeps the key lit until it is released.")
#define WIDE_PARAMS(P) SPREAD_PARAMS(P, "white", "700ms", "0.25", "0.06", "The width of the bright middle.")
#define CROSS_PARAMS(P) \
    SPREAD_PARAMS(P, "white", "700ms", "0.5", "0.05", "How far to each side an arm is lit.")
#define NEXUS_PARAMS(P) \
    SPREAD_PARAMS(P, "white", "900ms", "0.6", "0.05", "How far to each side a spark is lit.")
#define SPLASH_PARAMS(P) SPREAD_PARAMS(P, "rainbow", "1s", "0.7", "0.06", "The softness of its front.")
#define RIPPLE_PARAMS(P) \
    SPREAD_PARAMS(P, "white", "1s", "0.6", "0.08", "How far to each side the ring is lit.")
DWK_PARAMS(key, KEY_PARAMS);
DWK_PARAMS(wide, WIDE_PARAMS);
DWK_PARAMS(cross, CROSS_PARAMS);
DWK_PARAMS(nexus, NEXUS_PARAMS);
DWK_PARAMS(splash, SPLASH_PARAMS);
DWK_PARAMS(ripple, RIPPLE_PARAMS);

/* All begin as `key` does, and all but `key` are laid out alike. */
typedef ripple spread;

enum {
    BY_AGE,
    BY_PRESS,
    BY_PLACE
};

/* Steps of the golden ratio keep neighbours in time far apart in colour. */
#define GOLDEN_STEP 40503U

static uint32_t presses_of(const dwk_layer *layer, const dwk_press **presses)
{
    const dwk_scene *scene = layer->scene;
    *presses = scene->presses;
    return ((const key *)layer->params)->presses != 0 ? dwk_min(scene->press_count, 1) : scene->press_count;
}

/* Adds light under that of newer presses. Rounding down keeps each channel within the coverage. */
DWK_APART static void add_under(dwk_color *out, const dwk_color *color, uint32_t coverage)
{
    const uint32_t share = ((coverage + 1) * (DWK_FULL - out->a) >> 16) + 1;
    out->r = (uint16_t)(out->r + (color->r * share >> 16));
    out->g = (uint16_t)(out->g + (color->g * share >> 16));
    out->b = (uint16_t)(out->b + (color->b * share >> 16));
    out->a = (uint16_t)(out->a + (color->a * share >> 16));
}

static void color_of(const dwk_layer *layer, const dwk_press *press, uint32_t age, dwk_color *color)
{
    const key *p = layer->params;
    const uint32_t position = p->color_by == BY_PRESS ? press->number * GOLDEN_STEP : age;
    dwk_palette_color(dwk_data(layer, p->palette), position, color);
}

static uint32_t key_age_ms(const key *p, const dwk_press *press)
{
    return p->hold ? press->released_ms : press->age_ms;
}

static void update_key(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const key *p = layer->params;
    const dwk_press *press;
    for (uint32_t left = presses_of(layer, &press); left != 0; left--, press++) {
        if (key_age_ms(p, press) < p->life && !(p->hold && press->is_held)) {
            dwk_changes_in(layer, 1);
            return;
        }
    }
}

static bool paint_key(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const key *p = layer->params;
    bool has_painted = false;
    const dwk_press *press;
    for (uint32_t left = presses_of(layer, &press); left != 0; left--, press++) {
        if (press->led - span->first >= span->count || key_age_ms(p, press) >= p->life) {
            continue;
        }
        dwk_clear(out, has_painted ? 0 : span->count);
        has_painted = true;
        const uint32_t age = dwk_fraction(key_age_ms(p, press), p->life);
        dwk_color color;
        color_of(layer, press, age, &color);
        add_under(&out[press->led - span->first], &color, dwk_perceived(DWK_FULL - age));
    }
    return has_painted;
}

DWK_DEFINE_EFFECT(key, key, "The pressed key lights, and fades.", .traits = DWK_EFFECT_KEYS,
                  .update = update_key, .paint = paint_key);

static void update_spread(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_press *newest;
    if (presses_of(layer, &newest) != 0 && newest->age_ms < ((const spread *)layer->params)->life) {
        dwk_changes_in(layer, 1);
    }
}

/* One press's shape at this moment. Rings work in squared distances, which needs no root. */
typedef struct front {
    int32_t x, y;
    uint32_t near, depth; /* only squared distances from `near`, and less than `depth` beyond, can be lit */
    uint32_t place;       /* across the shape, of the LED last asked about */
    int32_t from;
    uint32_t drained; /* how far a splash has dimmed in its middle */
    dwk_ratio across, beside;
} front;

typedef struct reaction {
    void (*prepare)(const spread *p, uint32_t radius, front *shape);
    uint32_t (*level)(front *shape, const dwk_spot *spot); /* also sets the `place` */
} reaction;

DWK_INLINE uint32_t square_to(const front *shape, const dwk_spot *spot)
{
    const uint32_t x = (uint32_t)(spot->x - shape->x), y = (uint32_t)(spot->y - shape->y);
    return x * x + y * y;
}

/* Most LEDs lie off a press's shape, and cost only this. */
DWK_APART static const dwk_spot *next_in_range(const dwk_spot *spot, const dwk_spot *end, const front *shape)
{
    while (spot != end && square_to(shape, spot) - shape->near >= shape->depth) {
        spot++;
    }
    return spot;
}

static bool paint_spread(dwk_layer *layer, const dwk_span *span, const reaction *kind, dwk_color *out)
{
    const spread *p = layer->params;
    const dwk_palette *by_place = p->color_by == BY_PLACE ? dwk_data(layer, p->palette) : NULL;
    const dwk_spot *first = dwk_spots_of(layer, p->spots, span), *end = first + span->count;
    bool has_painted = false;
    const dwk_press *press;
    for (uint32_t left = presses_of(layer, &press); left != 0 && press->age_ms < p->life; left--, press++) {
        const uint32_t age = dwk_fraction(press->age_ms, p->life);
        const uint32_t strength = DWK_FULL - dwk_perceived(age);
        front shape;
        shape.x = (first - span->first)[press->led].x;
        shape.y = (first - span->first)[press->led].y;
        shape.near = 0;
        kind->prepare(p, dwk_mul((uint32_t)p->reach, age), &shape);
        dwk_color color;
        color_of(layer, press, age, &color);
        dwk_clear(out, has_painted ? 0 : span->count);
        has_painted = true;
        for (const dwk_spot *spot = first; (spot = next_in_range(spot, end, &shape)) != end; spot++) {
            const uint32_t seen = kind->level(&shape, spot) * strength >> 16;
            if (by_place != NULL) {
                dwk_palette_color(by_place, shape.place, &color);
            }
            add_under(&out[spot - first], &color, seen * seen >> 16);
        }
    }
    return has_painted;
}

#define DEFINE_REACTION(id, help)                                                  \
    static bool paint_##id(dwk_layer *layer, const dwk_span *span, dwk_color *out) \
    {                                                                              \
        static const reaction kind = {prepare_##id, id##_level};                   \
        return paint_spread(layer, span, &kind, out);                              \
    }                                                                              \
    DWK_DEFINE_EFFECT(id, id, help, .traits = DWK_EFFECT_KEYS, .update = update_spread, .paint = paint_##id)

/* 0 at both ends of a unit, and full in its middle. */
DWK_INLINE uint32_t hump(uint32_t t)
{
    return (t * (DWK_FULL - t)) >> 14;
}

static uint32_t square_of(uint32_t length)
{
    return dwk_min(length, INT16_MAX) * dwk_min(length, INT16_MAX);
}

static void prepare_wide(const spread *p, uint32_t radius, front *shape)
{
    (void)radius;
    shape->depth = square_of((uint32_t)p->reach);
    shape->from = p->width / 2;
    dwk_ratio_init(&shape->across, dwk_saturate(p->reach - shape->from));
}

static uint32_t wide_level(front *shape, const dwk_spot *spot)
{
    shape->place =
        dwk_ratio_of(&shape->across, dwk_saturate((int32_t)dwk_sqrt(square_to(shape, spot)) - shape->from));
    return DWK_FULL - shape->place;
}

DEFINE_REACTION(wide, "A glow around the pressed key.");

/* How far the LED is on an arm; and its `place`, from `from` on, along the arm. */
static uint32_t on_an_arm(front *shape, const dwk_spot *spot)
{
    const uint32_t x = dwk_abs(spot->x - shape->x), y = dwk_abs(spot->y - shape->y);
    shape->place = dwk_ratio_of(&shape->across, dwk_max(x, y) - (uint32_t)shape->from);
    return DWK_FULL - dwk_perceived(dwk_ratio_of(&shape->beside, dwk_min(x, y)));
}

static void prepare_arms(const spread *p, int32_t from, int32_t length, front *shape)
{
    shape->from = from;
    shape->depth = square_of((uint32_t)(from + length)) + square_of((uint32_t)p->width);
    dwk_ratio_init(&shape->across, (uint32_t)length);
    dwk_ratio_init(&shape->beside, (uint32_t)p->width);
}

static void prepare_cross(const spread *p, uint32_t radius, front *shape)
{
    (void)radius;
    prepare_arms(p, 0, p->reach, shape);
}

static uint32_t cross_level(front *shape, const dwk_spot *spot)
{
    const uint32_t level = on_an_arm(shape, spot);
    return dwk_mul(level, DWK_FULL - dwk_perceived(shape->place));
}

DEFINE_REACTION(cross, "The pressed key's row and column light.");

static void prepare_nexus(const spread *p, uint32_t radius, front *shape)
{
    prepare_arms(p, (int32_t)radius - 2 * p->width, 4 * p->width, shape);
}

static uint32_t nexus_level(front *shape, const dwk_spot *spot)
{
    const uint32_t level = on_an_arm(shape, spot);
    shape->place = DWK_FULL - shape->place;
    return dwk_mul(level, hump(shape->place));
}

DEFINE_REACTION(nexus, "Sparks fly from the pressed key along its row and column.");

static void prepare_splash(const spread *p, uint32_t radius, front *shape)
{
    shape->depth = square_of(radius + (uint32_t)p->width);
    dwk_ratio_init(&shape->across, shape->depth);
    dwk_ratio_init(&shape->beside, shape->depth - radius * radius);
    shape->drained = dwk_ratio_of(&shape->across, radius * radius) / 2;
}

static uint32_t splash_level(front *shape, const dwk_spot *spot)
{
    const uint32_t inside = shape->depth - square_to(shape, spot);
    shape->place = dwk_ratio_of(&shape->across, inside);
    return dwk_ratio_of(&shape->beside, inside) * (DWK_ONE - (shape->place * shape->drained >> 16)) >> 16;
}

DEFINE_REACTION(splash, "A disc of light spreads from the pressed key.");

static void prepare_ripple(const spread *p, uint32_t radius, front *shape)
{
    /* The inner edge starts below zero, so that the key itself lights first. */
    const int32_t inner = (int32_t)radius - p->width;
    shape->near = (uint32_t)(inner * (int32_t)dwk_abs(inner));
    shape->depth = square_of(radius + (uint32_t)p->width) - shape->near;
    dwk_ratio_init(&shape->across, shape->depth);
}

static uint32_t ripple_level(front *shape, const dwk_spot *spot)
{
    shape->place = DWK_FULL - dwk_ratio_of(&shape->across, square_to(shape, spot) - shape->near);
    return hump(shape->place);
}

DEFINE_REACTION(ripple, "A ring spreads from the pressed key.");
