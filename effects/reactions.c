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

/* One press's shape at this moment. Rings work in squared distances, which needs no root. */
typedef struct front {
    int32_t x, y;
    uint32_t near, depth; /* only squared distances from `near`, and less than `depth` beyond, can be lit */
    int32_t from;
    uint32_t drained; /* how far a splash has dimmed in its middle */
    uint32_t strength;
    dwk_ratio across, beside;
    dwk_ink ink; /* the palette, or `color` */
    dwk_color color;
} front;

/* Lights an LED that is at this `place` across the shape. */
DWK_INLINE void light(const front *shape, uint32_t level, uint32_t place, dwk_color *led)
{
    dwk_draw(&shape->ink, place, dwk_perceived(level * shape->strength >> 16), led);
}

static void color_of(const dwk_layer *layer, const dwk_press *press, uint32_t age, dwk_color *color)
{
    const key *p = layer->params;
    const uint32_t position = p->color_by == BY_PRESS ? press->number * GOLDEN_STEP : age;
    dwk_palette_color(dwk_data(layer, p->palette), position, color);
}

/* Presses of this age and more are not seen. */
static uint32_t ended_ms(const dwk_layer *layer)
{
    const uint32_t life_ms = ((const key *)layer->params)->life;
    return layer->layers == 1 ? life_ms : dwk_min(life_ms, dwk_oldest_living_ms(layer));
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
        if (key_age_ms(p, press) < ended_ms(layer) && !(p->hold && press->is_held)) {
            dwk_noted_leds_change(layer);
            return;
        }
    }
}

DWK_NOINLINE static void light_key(dwk_layer *layer, const dwk_press *press, dwk_color *led)
{
    const key *p = layer->params;
    const uint32_t age = dwk_fraction(key_age_ms(p, press), p->life);
    dwk_color color;
    color_of(layer, press, age, &color);
    dwk_color_pen(&color, 0, dwk_perceived(DWK_FULL - age), led);
    dwk_note_changes(layer->scene, &(dwk_span){press->led, 1}, 1);
}

/* Newer presses lie over older ones. */
static bool paint_key(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_press *newest;
    const uint32_t count = presses_of(layer, &newest), first = span->first, length = span->count;
    for (const dwk_press *press = newest + count; press != newest;) {
        press--;
        if (press->led - first < length && key_age_ms(layer->params, press) < ended_ms(layer)) {
            light_key(layer, press, &out[press->led - first]);
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(key, key, "The pressed key lights, and fades.",
                  .traits = DWK_EFFECT_KEYS | DWK_EFFECT_OVERLAYS, .update = update_key, .paint = paint_key);

/* How many of the latest presses are still seen. */
static uint32_t count_living(const dwk_layer *layer)
{
    const dwk_press *presses;
    const uint32_t count = presses_of(layer, &presses), life_ms = ended_ms(layer);
    uint32_t living = 0;
    while (living < count && presses[living].age_ms < life_ms) {
        living++;
    }
    return living;
}

static void update_spread(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const uint32_t living = count_living(layer);
    if (living != 0) {
        dwk_changes_in(layer, 1);
        layer->scene->living_presses = (uint8_t)dwk_min(layer->scene->living_presses + living, UINT8_MAX);
    }
}

typedef struct reaction {
    /* `beside` and `across` are kept from the last press, so that they need be set only if they differ. */
    void (*prepare)(const spread *p, uint32_t radius, front *shape);
    void (*paint)(const front *shape, const dwk_spot *spot, const dwk_spot *end, dwk_color *out);
} reaction;

/* Returns the squared distance less `near`. */
DWK_INLINE uint32_t depth_of(const front *shape, const dwk_spot *spot)
{
    const uint32_t x = (uint32_t)(spot->x - shape->x), y = (uint32_t)(spot->y - shape->y);
    return x * x + y * y - shape->near;
}

static void set_ratio(dwk_ratio *ratio, uint32_t whole)
{
    if (ratio->whole != whole) {
        dwk_ratio_init(ratio, whole);
    }
}

static bool paint_spread(dwk_layer *layer, const dwk_span *span, const reaction *kind, dwk_color *out)
{
    const spread *p = layer->params;
    uint32_t living = count_living(layer);
    if (living == 0) {
        return false;
    }
    const dwk_spot *spots = dwk_data(layer, p->spots);
    front shape;
    shape.near = shape.across.whole = shape.beside.whole = 0;
    shape.ink = (dwk_ink){&shape.color, dwk_color_pen};
    if (p->color_by == BY_PLACE) {
        dwk_ink_init(&shape.ink, layer, p->palette);
    }
    dwk_ratio life;
    dwk_ratio_init(&life, p->life);
    while (living != 0) {
        const dwk_press *press = &layer->scene->presses[--living];
        const uint32_t age = dwk_exact_ratio_of(&life, press->age_ms);
        shape.strength = DWK_FULL - dwk_perceived(age);
        shape.x = spots[press->led].x;
        shape.y = spots[press->led].y;
        kind->prepare(p, dwk_mul((uint32_t)p->reach, age), &shape);
        if (p->color_by != BY_PLACE) {
            color_of(layer, press, age, &shape.color);
        }
        kind->paint(&shape, spots + span->first, spots + span->first + span->count, out);
    }
    return true;
}

/* Most LEDs lie off a press's shape, and cost only the test `is_near`. */
#define DEFINE_REACTION(id, is_near, help)                                                        \
    static void paint_##id##_front(const front *shape, const dwk_spot *spot, const dwk_spot *end, \
                                   dwk_color *out)                                                \
    {                                                                                             \
        do {                                                                                      \
            if (is_near(shape, spot)) {                                                           \
                light_##id(shape, spot, out);                                                     \
            }                                                                                     \
            out++;                                                                                \
        } while (++spot != end);                                                                  \
    }                                                                                             \
    static bool paint_##id(dwk_layer *layer, const dwk_span *span, dwk_color *out)                \
    {                                                                                             \
        static const reaction kind = {prepare_##id, paint_##id##_front};                          \
        return paint_spread(layer, span, &kind, out);                                             \
    }                                                                                             \
    DWK_DEFINE_EFFECT(id, id, help, .traits = DWK_EFFECT_KEYS | DWK_EFFECT_OVERLAYS,              \
                      .update = update_spread, .paint = paint_##id)

DWK_INLINE bool is_in_ring(const front *shape, const dwk_spot *spot)
{
    return depth_of(shape, spot) < shape->depth;
}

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
    set_ratio(&shape->across, dwk_saturate(p->reach - shape->from));
}

DWK_INLINE void light_wide(const front *shape, const dwk_spot *spot, dwk_color *out)
{
    const uint32_t place =
        dwk_ratio_of(&shape->across, dwk_saturate((int32_t)dwk_sqrt(depth_of(shape, spot)) - shape->from));
    light(shape, DWK_FULL - place, place, out);
}

DEFINE_REACTION(wide, is_in_ring, "A glow around the pressed key.");

/* For arms, `near` is half their width and `depth` the whole. */
DWK_INLINE bool is_on_an_arm(const front *shape, const dwk_spot *spot)
{
    return (uint32_t)(spot->x - shape->x) + shape->near < shape->depth ||
           (uint32_t)(spot->y - shape->y) + shape->near < shape->depth;
}

static void prepare_arms(const spread *p, int32_t from, int32_t length, front *shape)
{
    shape->from = from;
    shape->near = (uint32_t)p->width;
    shape->depth = 2 * shape->near;
    set_ratio(&shape->across, (uint32_t)length);
    set_ratio(&shape->beside, (uint32_t)p->width);
}

/* An LED's place along its arm counts from `from`. Sparks are brightest in their middle, and a cross at the
 * key. */
DWK_NOINLINE static void light_arm(const front *shape, const dwk_spot *spot, dwk_color *out, bool is_spark)
{
    const uint32_t x = dwk_abs(spot->x - shape->x), y = dwk_abs(spot->y - shape->y);
    const uint32_t along = dwk_max(x, y) - (uint32_t)shape->from;
    if (along < shape->across.whole) {
        const uint32_t place = dwk_ratio_of(&shape->across, along);
        const uint32_t level = DWK_FULL - dwk_perceived(dwk_ratio_of(&shape->beside, dwk_min(x, y)));
        light(shape, dwk_scale(level, is_spark ? hump(place) : DWK_FULL - dwk_perceived(place)),
              is_spark ? DWK_FULL - place : place, out);
    }
}

static void prepare_cross(const spread *p, uint32_t radius, front *shape)
{
    (void)radius;
    prepare_arms(p, 0, p->reach, shape);
}

DWK_INLINE void light_cross(const front *shape, const dwk_spot *spot, dwk_color *out)
{
    light_arm(shape, spot, out, false);
}

DEFINE_REACTION(cross, is_on_an_arm, "The pressed key's row and column light.");

static void prepare_nexus(const spread *p, uint32_t radius, front *shape)
{
    prepare_arms(p, (int32_t)radius - 2 * p->width, 4 * p->width, shape);
}

DWK_INLINE void light_nexus(const front *shape, const dwk_spot *spot, dwk_color *out)
{
    light_arm(shape, spot, out, true);
}

DEFINE_REACTION(nexus, is_on_an_arm, "Sparks fly from the pressed key along its row and column.");

static void prepare_splash(const spread *p, uint32_t radius, front *shape)
{
    shape->depth = square_of(radius + (uint32_t)p->width);
    set_ratio(&shape->across, shape->depth);
    set_ratio(&shape->beside, shape->depth - radius * radius);
    shape->drained = dwk_ratio_of(&shape->across, radius * radius) / 2;
}

DWK_INLINE void light_splash(const front *shape, const dwk_spot *spot, dwk_color *out)
{
    const uint32_t inside = shape->depth - depth_of(shape, spot);
    const uint32_t place = dwk_ratio_of(&shape->across, inside);
    light(shape, dwk_ratio_of(&shape->beside, inside) * (DWK_ONE - (place * shape->drained >> 16)) >> 16,
          place, out);
}

DEFINE_REACTION(splash, is_in_ring, "A disc of light spreads from the pressed key.");

static void prepare_ripple(const spread *p, uint32_t radius, front *shape)
{
    /* The inner edge starts below zero, so that the key itself lights first. */
    const int32_t inner = (int32_t)radius - p->width;
    shape->near = (uint32_t)(inner * (int32_t)dwk_abs(inner));
    shape->depth = square_of(radius + (uint32_t)p->width) - shape->near;
    set_ratio(&shape->across, shape->depth);
}

DWK_INLINE void light_ripple(const front *shape, const dwk_spot *spot, dwk_color *out)
{
    const uint32_t place = DWK_FULL - dwk_ratio_of(&shape->across, depth_of(shape, spot));
    light(shape, hump(place), place, out);
}

DEFINE_REACTION(ripple, is_in_ring, "A ring spreads from the pressed key.");
