/* The offload nodes: each kind of motion, as a chip would play it. */
#include "engine/offload/node.h"

/* A chip starts a firefly from dark, so it takes one over only this soon after a cycle has begun. */
#define LATEST_START_MS 50U

#define LONGEST_TICKS (UINT32_C(1) << 28)

static uint32_t ticks(uint32_t time)
{
    return dwk_min(time, LONGEST_TICKS);
}

static void update_firefly(dwk_layer *layer, const dwk_step *step)
{
    dwk_offload_node *self = dwk_offload_begin(layer);
    const dwk_motion *times = self->handover.motion;
    const uint32_t rise = ticks(times->rise), fall = ticks(times->fall);
    const uint32_t held = rise + ticks(times->hold);
    const uint32_t period = dwk_max(held + fall + ticks(times->rest), 1);
    uint32_t into;
    dwk_divide(step->time_ms * DWK_MOTION_TICKS, period, &into);
    self->level = into < held ? dwk_fraction(into, rise) : DWK_FULL - dwk_fraction(into - held, fall);
    const bool is_level = into >= (into < held ? rise : held + fall);
    self->still_ms = is_level ? ((into < held ? held : period) - into - 1) / DWK_MOTION_TICKS + 1 : 1;
    self->is_ready = into / DWK_MOTION_TICKS + dwk_min(layer->scene->ahead_ms, DWK_MAX_MS) <= LATEST_START_MS;
}

static bool paint_firefly(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_offload_node *self = layer->state;
    *out = self->handover.color;
    dwk_fade(out, self->level);
    dwk_fill(out, span->count, out);
    return true;
}

DWK_DEFINE_OFFLOAD_NODE(firefly, .update = update_firefly, .paint = paint_firefly);

/* Keeps the picture of the node's layers, which is what the chip is given. */
static dwk_offload_node *update_picture(dwk_layer *layer, const dwk_step *step)
{
    dwk_offload_node *self = dwk_offload_begin(layer);
    dwk_update_layers(layer, step);
    dwk_paint_all(layer, layer->scene->scratch, 0, dwk_offload_colors(layer));
    self->handover.colors = dwk_offload_colors(layer);
    return self;
}

static void update_dim(dwk_layer *layer, const dwk_step *step)
{
    const dwk_offload_params *p = layer->params;
    update_picture(layer, step)->handover.gain = (uint16_t)dwk_mul(p->opacity, p->brightness);
}

static bool paint_dim(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_offload_params *p = layer->params;
    for (uint32_t i = 0; i < span->count; i++) {
        const dwk_color *color = &dwk_offload_colors(layer)[span->first + i];
        out[i] = *color;
        dwk_fade(&out[i], p->brightness);
        out[i].a = color->a;
        dwk_fade(&out[i], p->opacity);
    }
    return true;
}

DWK_DEFINE_OFFLOAD_NODE(dim, .led_bytes = sizeof(dwk_color), .update = update_dim, .paint = paint_dim);

/* How far a level moves in this step. It is a difference of totals, so that no rounding builds up. */
static uint32_t stride(const dwk_step *step, uint32_t full_ticks)
{
    const uint32_t per_ms = DWK_MOTION_TICKS * DWK_FULL, whole = dwk_max(ticks(full_ticks), 1);
    uint32_t remainder;
    if (step->elapsed_ms > whole / DWK_MOTION_TICKS) {
        return DWK_FULL;
    }
    return dwk_divide(step->time_ms * per_ms, whole, &remainder) -
           dwk_divide((step->time_ms - step->elapsed_ms) * per_ms, whole, &remainder);
}

static uint16_t toward(uint32_t level, uint32_t goal, uint32_t up, uint32_t down)
{
    return (uint16_t)(level < goal ? level + dwk_min(goal - level, up) : level - dwk_min(level - goal, down));
}

/* A fade's colours are its goals, and then where it has got to. */
static void update_fade(dwk_layer *layer, const dwk_step *step)
{
    dwk_offload_node *self = dwk_offload_begin(layer);
    const uint32_t count = layer->scene->canvas.count;
    const uint32_t up = stride(step, self->handover.motion->rise);
    const uint32_t down = stride(step, self->handover.motion->fall);
    dwk_color *goals = dwk_offload_colors(layer), *now = goals + count;
    for (uint32_t i = 0; i < count; i++) {
        now[i] = (dwk_color){toward(now[i].r, goals[i].r, up, down), toward(now[i].g, goals[i].g, up, down),
                             toward(now[i].b, goals[i].b, up, down), toward(now[i].a, goals[i].a, up, down)};
    }
    const uint32_t change_ms = dwk_offload_update_layers(layer, step);
    dwk_changes_in(layer, change_ms);
    dwk_wake_in(layer, change_ms);
    dwk_paint_all(layer, layer->scene->scratch, 0, goals);
    self->handover.colors = goals;
    for (uint32_t i = 0; i < count; i++) {
        now[i] = step->is_first ? goals[i] : now[i];
        self->is_ready = self->is_ready && now[i].r == goals[i].r && now[i].g == goals[i].g &&
                         now[i].b == goals[i].b && now[i].a == goals[i].a;
    }
    self->still_ms = self->is_ready ? DWK_NEVER : 1;
}

static bool paint_fade(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_color *now = dwk_offload_colors(layer) + layer->scene->canvas.count + span->first;
    for (uint32_t i = 0; i < span->count; i++) {
        out[i] = now[i];
    }
    return true;
}

DWK_DEFINE_OFFLOAD_NODE(fade, .traits = DWK_EFFECT_REMEMBERS, .led_bytes = 2 * sizeof(dwk_color),
                        .update = update_fade, .paint = paint_fade);

/* A relay's layer is an effect that already moves as the chip would. */
static void update_relay(dwk_layer *layer, const dwk_step *step)
{
    const dwk_offload_params *p = layer->params;
    dwk_offload_node *self = dwk_offload_begin(layer);
    self->still_ms = dwk_offload_update_layers(layer, step);
    uint32_t size;
    const void *table = dwk_table(layer->scene->image, p->table, 1, &size);
    const dwk_scroll_bitmap *bitmap = self->handover.bitmap =
        dwk_scroll_check(table, size, layer->scene->canvas.count);
    if (bitmap != NULL) {
        uint32_t into_ms;
        const uint32_t steps = dwk_divide(step->time_ms, dwk_max(p->motion.step_ms, 1), &into_ms);
        self->handover.steps = steps % dwk_scroll_length(bitmap, &p->motion);
        self->is_ready = into_ms + dwk_min(layer->scene->ahead_ms, DWK_MAX_MS) <= LATEST_START_MS;
    }
}

DWK_DEFINE_OFFLOAD_NODE(relay, .update = update_relay, .paint = dwk_paint_group);

static void update_bars(dwk_layer *layer, const dwk_step *step)
{
    update_picture(layer, step);
}

static bool paint_bars(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_offload_params *p = layer->params;
    const uint32_t passed = dwk_mul(p->loudness, DWK_MOTION_THRESHOLDS);
    uint32_t count;
    const uint8_t *thresholds = dwk_table(layer->scene->image, p->table, 1, &count);
    for (uint32_t i = 0, led = span->first; i < span->count; i++, led++) {
        out[i] = led < count && passed >= thresholds[led] ? dwk_offload_colors(layer)[led] : (dwk_color){0};
    }
    return true;
}

DWK_DEFINE_OFFLOAD_NODE(bars, .led_bytes = sizeof(dwk_color), .update = update_bars, .paint = paint_bars);
