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

/* Adds light under that of newer presses. */
static void add_under(dwk_color *out, const dwk_color *color, uint32_t coverage)
{
    coverage = dwk_mul(coverage, DWK_FULL - out->a);
    out->r = dwk_add(out->r, dwk_mul(color->r, coverage));
    out->g = dwk_add(out->g, dwk_mul(color->g, coverage));
    out->b = dwk_add(out->b, dwk_mul(color->b, coverage));
    out->a = dwk_add(out->a, dwk_mul(color->a, coverage));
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
    uint32_t bound; /* nothing is lit this far along either axis */
    int32_t from;
    uint32_t drained; /* how far a splash has dimmed in its middle */
    dwk_ratio across, beside;
} front;

typedef struct reaction {
    void (*prepare)(const spread *p, uint32_t radius, front *shape);
    /* The level at these distances along the axes, and the `place` across the shape. */
    uint32_t (*level)(const front *shape, uint32_t x, uint32_t y, uint32_t *place);
} reaction;

DWK_INLINE bool paint_spread(dwk_layer *layer, const dwk_span *span, const reaction kind, dwk_color *out)
{
    const spread *p = layer->params;
    const dwk_spot *spots = dwk_data(layer, p->spots);
    bool has_painted = false;
    const dwk_press *press;
    for (uint32_t left = presses_of(layer, &press); left != 0 && press->age_ms < p->life; left--, press++) {
        const uint32_t age = dwk_fraction(press->age_ms, p->life);
        const uint32_t strength = DWK_FULL - dwk_perceived(age);
        const dwk_spot *origin = &spots[press->led];
        front shape;
        kind.prepare(p, dwk_mul((uint32_t)p->reach, age), &shape);
        dwk_color color;
        color_of(layer, press, age, &color);
        dwk_clear(out, has_painted ? 0 : span->count);
        has_painted = true;
        const dwk_spot *spot = &spots[span->first];
        for (dwk_color *led = out; led != out + span->count; led++, spot++) {
            const uint32_t x = dwk_abs(spot->x - origin->x);
            const uint32_t y = dwk_abs(spot->y - origin->y);
            uint32_t place = 0;
            const uint32_t level = x < shape.bound && y < shape.bound ? kind.level(&shape, x, y, &place) : 0;
            if (level == 0) {
                continue;
            }
            if (p->color_by == BY_PLACE) {
                dwk_palette_color(dwk_data(layer, p->palette), place, &color);
            }
            add_under(led, &color, dwk_perceived(dwk_mul(level, strength)));
        }
    }
    return has_painted;
}

#define DEFINE_REACTION(id, help)                                                    \
    static bool paint_##id(dwk_layer *layer, const dwk_span *span, dwk_color *out)   \
    {                                                                                \
        return paint_spread(layer, span, (reaction){prepare_##id, id##_level}, out); \
    }                                                                                \
    DWK_DEFINE_EFFECT(id, id, help, .traits = DWK_EFFECT_KEYS, .update = update_spread, .paint = paint_##id)

/* 0 at both ends of a unit, and full in its middle. */
DWK_INLINE uint32_t hump(uint32_t t)
{
    return (t * (DWK_FULL - t)) >> 14;
}

static void prepare_wide(const spread *p, uint32_t radius, front *shape)
{
    (void)radius;
    shape->bound = (uint32_t)p->reach;
    shape->from = p->width / 2;
    dwk_ratio_init(&shape->across, dwk_saturate(p->reach - shape->from));
}

static inline uint32_t wide_level(const front *shape, uint32_t x, uint32_t y, uint32_t *place)
{
    *place = dwk_ratio_of(&shape->across, dwk_saturate((int32_t)dwk_sqrt(x * x + y * y) - shape->from));
    return DWK_FULL - *place;
}

DEFINE_REACTION(wide, "A glow around the pressed key.");

static void prepare_cross(const spread *p, uint32_t radius, front *shape)
{
    (void)radius;
    shape->bound = (uint32_t)p->reach;
    dwk_ratio_init(&shape->across, shape->bound);
    dwk_ratio_init(&shape->beside, (uint32_t)p->width);
}

DWK_INLINE uint32_t on_an_arm(const front *shape, uint32_t x, uint32_t y)
{
    return DWK_FULL - dwk_perceived(dwk_ratio_of(&shape->beside, dwk_min(x, y)));
}

static inline uint32_t cross_level(const front *shape, uint32_t x, uint32_t y, uint32_t *place)
{
    *place = dwk_ratio_of(&shape->across, dwk_max(x, y));
    return dwk_mul(DWK_FULL - *place, on_an_arm(shape, x, y));
}

DEFINE_REACTION(cross, "The pressed key's row and column light.");

static void prepare_nexus(const spread *p, uint32_t radius, front *shape)
{
    const uint32_t length = 4 * (uint32_t)p->width;
    shape->bound = radius + length / 2;
    shape->from = (int32_t)radius - (int32_t)(length / 2);
    dwk_ratio_init(&shape->across, length);
    dwk_ratio_init(&shape->beside, (uint32_t)p->width);
}

static inline uint32_t nexus_level(const front *shape, uint32_t x, uint32_t y, uint32_t *place)
{
    *place = DWK_FULL - dwk_ratio_of(&shape->across, dwk_max(x, y) - (uint32_t)shape->from);
    return dwk_mul(hump(*place), on_an_arm(shape, x, y));
}

DEFINE_REACTION(nexus, "Sparks fly from the pressed key along its row and column.");

static void prepare_splash(const spread *p, uint32_t radius, front *shape)
{
    shape->bound = dwk_min(radius + (uint32_t)p->width, INT16_MAX);
    dwk_ratio_init(&shape->across, shape->bound * shape->bound);
    dwk_ratio_init(&shape->beside, shape->bound * shape->bound - radius * radius);
    shape->drained = dwk_ratio_of(&shape->across, radius * radius) / 4 * 3;
}

static inline uint32_t splash_level(const front *shape, uint32_t x, uint32_t y, uint32_t *place)
{
    const uint32_t square = x * x + y * y;
    if (square >= shape->across.whole) {
        return 0;
    }
    *place = DWK_FULL - dwk_ratio_of(&shape->across, square);
    return dwk_mul(dwk_ratio_of(&shape->beside, shape->across.whole - square),
                   DWK_FULL - dwk_mul(*place, shape->drained));
}

DEFINE_REACTION(splash, "A disc of light spreads from the pressed key.");

static void prepare_ripple(const spread *p, uint32_t radius, front *shape)
{
    /* The inner edge starts below zero, so that the key itself lights first. */
    const int32_t inner = (int32_t)radius - p->width;
    shape->bound = dwk_min(radius + (uint32_t)p->width, INT16_MAX);
    shape->from = inner * (int32_t)dwk_abs(inner);
    dwk_ratio_init(&shape->across, shape->bound * shape->bound - (uint32_t)shape->from);
}

static inline uint32_t ripple_level(const front *shape, uint32_t x, uint32_t y, uint32_t *place)
{
    *place = DWK_FULL - dwk_ratio_of(&shape->across, x * x + y * y - (uint32_t)shape->from);
    return hump(*place);
}

DEFINE_REACTION(ripple, "A ring spreads from the pressed key.");
