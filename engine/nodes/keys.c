/* Keyframes, and the values that reshape them: a curve, and a colour from a palette. */
#include "engine/nodes/nodes.h"

/* The curve's height at the unit `x`, where DWK_ONE is 1. With no curve it is `x`. */
static int32_t curve_at(const dwk_layer *layer, uint32_t curve, uint32_t x)
{
    uint32_t count;
    const dwk_curve_point *point = dwk_table(layer->scene->image, curve, sizeof *point, &count);
    if (count < 2) {
        return (int32_t)x;
    }
    while (count > 2) {
        const uint32_t half = count / 2;
        const bool is_above = x >= point[half].x;
        point += is_above ? half : 0;
        count = is_above ? count - half : half + 1;
    }
    const uint32_t t = dwk_fraction(x - point[0].x, (uint32_t)point[1].x - point[0].x);
    return dwk_interpolate(2 * (point[0].y - DWK_CURVE_ZERO), 2 * (point[1].y - DWK_CURVE_ZERO), (int32_t)t);
}

static void update_keys(dwk_layer *layer, const dwk_step *step)
{
    const dwk_keys_params *p = layer->params;
    uint32_t count;
    const dwk_key *keys = dwk_table(layer->scene->image, p->keys, sizeof *keys, &count);
    if (count == 0) {
        return;
    }
    const dwk_key *last = &keys[count - 1];
    const uint32_t end_ms = dwk_min(last->at_ms, DWK_MAX_MS / 2);
    uint32_t now_ms = step->time_ms < end_ms ? (uint32_t)step->time_ms : end_ms;
    const bool repeats = p->repeat != DWK_REPEAT_NONE && end_ms != 0;
    if (repeats) {
        dwk_divide(step->time_ms, p->repeat == DWK_REPEAT_LOOP ? end_ms : 2 * end_ms, &now_ms);
    }
    const bool is_returning = repeats && now_ms >= end_ms;
    now_ms = is_returning ? 2 * end_ms - now_ms : now_ms;

    const dwk_key *next = keys;
    while (next != last && next->at_ms <= now_ms) {
        next++;
    }
    const dwk_key *past = next == keys || next->at_ms <= now_ms ? next : next - 1;
    const uint32_t since_ms = past->at_ms <= now_ms ? now_ms - past->at_ms : now_ms;
    if (past->value != next->value) {
        const uint32_t t = dwk_fraction(since_ms, next->at_ms - past->at_ms);
        dwk_yield(layer, 0, dwk_interpolate(past->value, next->value, curve_at(layer, next->curve, t)));
        dwk_changes_in(layer, 1);
        return;
    }
    dwk_yield(layer, 0, past->value);
    if (is_returning || now_ms < end_ms) {
        dwk_changes_in(layer, is_returning ? since_ms + 1 : next->at_ms - now_ms);
    }
}

static void update_curve(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_curve_params *p = layer->params;
    dwk_yield(layer, 0, curve_at(layer, p->curve, p->value));
}

static void update_tint(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const dwk_tint_params *p = layer->params;
    dwk_color color;
    dwk_palette_color(dwk_data(layer, p->palette), p->position, &color);
    dwk_yield_color(layer, color);
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t keys_kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_CHOICE, DWK_PARAM_END};
static const uint8_t curve_kinds[] = {DWK_PARAM_UNIT, DWK_PARAM_TABLE, DWK_PARAM_END};
static const uint8_t tint_kinds[] = {DWK_PARAM_UNIT, DWK_PARAM_PALETTE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_keys = {
    .name = "op_keys", .kinds = keys_kinds, .update = update_keys, .internal = &value};
const dwk_effect dwk_effect_op_curve = {
    .name = "op_curve", .kinds = curve_kinds, .update = update_curve, .internal = &value};
const dwk_effect dwk_effect_op_tint = {
    .name = "op_tint", .kinds = tint_kinds, .update = update_tint, .internal = &value};
