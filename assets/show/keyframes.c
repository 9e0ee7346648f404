/* Keyframes. Every easing becomes a table of straight lines, or more keys, so the engine knows none. */
#include "assets/show/compiler.h"
#include "assets/show/easing.h"

#include <math.h>

#define MOST_KEYS 4096U

typedef struct tracing {
    double (*function)(const void *context, double x);
    const void *context;
    dwk_load *load;
    dwk_curve_point *points;
    size_t count;
} tracing;

static double height_at(const tracing *curve, double x)
{
    const double y = curve->function(curve->context, x == DWK_FULL ? 1 : x / DWK_ONE);
    return DWK_CURVE_ZERO + y * (DWK_CURVE_ONE - DWK_CURVE_ZERO);
}

static void add_point(tracing *curve, uint32_t x)
{
    curve->points = dwk_grow(curve->load, curve->points, curve->count, sizeof *curve->points);
    curve->points[curve->count++] =
        (dwk_curve_point){(uint16_t)x, (uint16_t)dwk_saturate((int32_t)lround(height_at(curve, x)))};
}

/* Adds the points after `from`, up to `to`: within 6 of 65536, and closer near 0, where light is judged
 * finely. */
static void trace(tracing *curve, uint32_t from, uint32_t to)
{
    const double start = height_at(curve, from), end = height_at(curve, to);
    bool is_straight = true;
    for (int i = 1; i < 8 && is_straight && to - from > 1; i++) {
        const double y = height_at(curve, from + (to - from) * (i / 8.0));
        is_straight = fabs(start + (end - start) * i / 8 - y) <= fmin(3, 1 + fabs(y - DWK_CURVE_ZERO) / 256);
    }
    if (is_straight) {
        add_point(curve, to);
    } else {
        trace(curve, from, (from + to + 1) / 2);
        trace(curve, (from + to + 1) / 2, to);
    }
}

uint32_t dwk_add_curve(const dwk_scope *scope, double (*function)(const void *context, double x),
                       const void *context)
{
    tracing curve = {function, context, scope->load, NULL, 0};
    add_point(&curve, 0);
    trace(&curve, 0, DWK_FULL);
    scope->compiler->work += 40 * curve.count;
    return dwk_add_table(scope, curve.points, curve.count * sizeof *curve.points);
}

static double eased(const void *easing, double t)
{
    return dwk_easing_at(easing, t);
}

static double eased_within(const void *easing, double t)
{
    return fmin(fmax(dwk_easing_at(easing, t), 0), 1);
}

typedef struct track {
    dwk_load *load;
    dwk_key *keys;
    size_t count;
} track;

static void add_key(track *out, dwk_key key)
{
    out->keys = dwk_grow(out->load, out->keys, out->count, sizeof *out->keys);
    out->keys[out->count++] = key;
}

/* A step is two keys at one time, so that it falls on its very millisecond and the engine can sleep until
 * then. */
static void add_steps(track *out, const dwk_easing *easing, dwk_key from, dwk_key to)
{
    const uint64_t length_ms = to.at_ms - from.at_ms;
    for (uint32_t step = 1; step <= easing->steps; step++) {
        const uint32_t at_ms =
            from.at_ms +
            (uint32_t)((length_ms * (step - easing->jumps_first) + easing->steps - 1) / easing->steps);
        add_key(out, (dwk_key){at_ms, out->keys[out->count - 1].value, 0});
        add_key(out,
                (dwk_key){
                    at_ms,
                    (int32_t)lround(from.value + ((double)to.value - from.value) * step / easing->steps), 0});
    }
}

dwk_draft *dwk_read_keyframes(const dwk_scope *scope, const dwk_yaml *node, bool may_overshoot,
                              dwk_key_reader *read, void *context, int32_t *first)
{
    dwk_load *load = scope->load;
    dwk_keyed_keys keyed;
    if (!dwk_record_read(load, node, &dwk_keyed_record, NULL, &keyed) ||
        !dwk_yaml_expect(load, keyed.keys, DWK_YAML_LIST, "'keys'")) {
        return NULL;
    }
    const dwk_yaml *list = keyed.keys;
    if (list->count == 0 || list->count > MOST_KEYS) {
        dwk_error(load, list->place, "there are %zu keys; give 1 to %u, such as {at: 0s, value: 1}",
                  list->count, MOST_KEYS);
        return NULL;
    }
    track out = {load, NULL, 0};
    for (size_t i = 0; i < list->count && dwk_spend(scope, list->place, 300); i++) {
        dwk_keyframe_keys keys;
        if (!dwk_record_read(load, list->items[i], &dwk_keyframe_record, NULL, &keys)) {
            continue;
        }
        const dwk_key before = out.count != 0 ? out.keys[out.count - 1] : (dwk_key){0, 0, 0};
        dwk_key key = {dwk_read_ms(scope, keys.at, 0, before.at_ms),
                       read(scope, keys.value, i, list->count, context), 0};
        const dwk_easing easing = dwk_easing_read(load, keys.ease);
        if (key.at_ms < before.at_ms) {
            dwk_error(load, keys.at->place,
                      "this key is earlier than the one before it; put the keys in order of time");
            continue;
        }
        if (i == 0 && easing.form != DWK_EASE_LINEAR) {
            dwk_warn(load, keys.ease->place,
                     "'ease' shapes the way into its key, and nothing leads into the first; move it to the "
                     "next key");
        }
        if (out.count != 0 && easing.form == DWK_EASE_STEPS) {
            scope->compiler->work += 20 * easing.steps;
            add_steps(&out, &easing, before, key);
        } else if (out.count != 0 && easing.form != DWK_EASE_LINEAR && key.value != before.value) {
            key.curve = dwk_add_curve(scope, may_overshoot ? eased : eased_within, &easing);
        }
        if (out.count == 0 || key.at_ms != out.keys[out.count - 1].at_ms ||
            key.value != out.keys[out.count - 1].value) {
            add_key(&out, key);
        }
    }
    const dwk_keys_params params = {dwk_add_table(scope, out.keys, out.count * sizeof *out.keys),
                                    dwk_record_choice(load, &dwk_keyed_record, "repeat", keyed.repeat)};
    *first = out.count != 0 ? out.keys[0].value : 0;
    return dwk_draft_new(scope, &dwk_effect_op_keys, &params);
}
