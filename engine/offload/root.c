/* The root of a show with hardware layers. It hands an offload node over while that is shown whole and alone.
 */
#include "engine/nodes/mixer.h"
#include "engine/offload/node.h"

const dwk_operator dwk_offload_operator = {.role = DWK_ROLE_SOURCE, .provides = DWK_PROVIDES_OFFLOAD};
const uint8_t dwk_offload_param_kinds[] = {DWK_PARAM_CHOICE, DWK_PARAM_MS,    DWK_PARAM_MS,   DWK_PARAM_MS,
                                           DWK_PARAM_MS,     DWK_PARAM_COLOR, DWK_PARAM_UNIT, DWK_PARAM_LEVEL,
                                           DWK_PARAM_UNIT,   DWK_PARAM_TABLE, DWK_PARAM_END};

dwk_offload_node *dwk_offload_begin(dwk_layer *layer)
{
    const dwk_offload_params *p = layer->params;
    const uint32_t selection = layer->node->selection;
    dwk_offload_node *self = layer->state;
    self->was_handed = self->is_handed;
    self->is_handed = false;
    self->is_ready = true;
    self->still_ms = DWK_NEVER;
    self->handover.motion = &p->motion;
    self->handover.color = p->color;
    self->handover.leds = selection != 0 ? dwk_data(layer, selection) : NULL;
    return self;
}

uint32_t dwk_offload_update_layers(dwk_layer *layer, const dwk_step *step)
{
    dwk_scene *scene = layer->scene;
    const uint32_t around_ms = scene->still_ms;
    scene->still_ms = DWK_NEVER;
    dwk_update_layers(layer, step);
    const uint32_t still_ms = scene->still_ms;
    scene->still_ms = around_ms;
    return still_ms;
}

static bool is_offload_node(const dwk_layer *layer)
{
    return layer->effect->internal == &dwk_offload_operator;
}

/* The LEDs of the span that any shown layer but `candidate` may light or change. */
static uint32_t touched(const dwk_layer *layer, const dwk_layer *candidate, const dwk_span *span)
{
    if (layer == candidate || !dwk_is_shown(layer) ||
        (is_offload_node(layer) && ((const dwk_offload_params *)layer->params)->opacity == 0)) {
        return 0;
    }
    const bool is_leaf = layer->layers == layer->size && layer->effect->paint != dwk_paint_group;
    uint32_t leds = is_leaf ? UINT32_MAX : 0;
    for (uint32_t at = layer->layers; at != layer->size; at += layer[at].size) {
        leds |= touched(&layer[at], candidate, span);
    }
    return leds & dwk_selection(layer, span);
}

static bool is_alone(const dwk_layer *candidate)
{
    const dwk_scene *scene = candidate->scene;
    const dwk_layer *root = scene->layers;
    uint32_t shared = 0;
    for (dwk_span span = {0, DWK_SPAN}; span.first < scene->canvas.count; span.first += DWK_SPAN) {
        const uint32_t own = dwk_selection(candidate, &span);
        for (uint32_t at = root->layers; at != root->size && own != 0; at += root[at].size) {
            shared |= own & touched(&root[at], candidate, &span);
        }
    }
    return shared == 0;
}

static void consider(dwk_layer *layer, bool is_whole, bool is_exempt)
{
    dwk_scene *scene = layer->scene;
    dwk_offload_node *self = layer->state;
    self->is_handed = is_whole && (self->was_handed || self->is_ready) && is_alone(layer);
    if (!self->is_handed) {
        scene->still_ms = dwk_min(scene->still_ms, self->still_ms);
        return;
    }
    if (!self->was_handed) {
        self->handover.ticket =
            dwk_hash((uint32_t)((const uint8_t *)layer->node - (const uint8_t *)scene->image), scene->now_ms);
    }
    self->handover.is_exempt = is_exempt;
    self->handover.next = scene->canvas.handovers;
    scene->canvas.handovers = &self->handover;

    /* No frame is asked for, but one that is rendered all the same must be up to date. */
    if (self->still_ms != DWK_NEVER) {
        scene->is_touched = true;
    }
}

static void visit(dwk_layer *layer, bool is_whole, bool is_exempt)
{
    const dwk_layer *lowest = layer;
    DWK_EACH_LAYER (child, layer) {
        lowest = layer->effect->paint == dwk_paint_group && dwk_hides_below(child) ? child : lowest;
    }
    const dwk_mixer *mixer = layer->effect->internal == &dwk_mixer_operator ? layer->state : NULL;
    uint32_t part = 0;
    DWK_EACH_LAYER (child, layer) {
        const dwk_share share = mixer != NULL ? mixer->slots[part++].now : (dwk_share){0, DWK_FULL};
        if (child >= lowest && dwk_is_shown(child)) {
            (is_offload_node(child) ? consider : visit)(
                child, is_whole && child->opacity == DWK_FULL && share.low == 0 && share.high == DWK_FULL,
                is_exempt || (child->node->flags & DWK_NODE_EXEMPT) != 0);
        }
    }
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    dwk_scene *scene = layer->scene;
    dwk_update_layers(layer, step);
    if (layer == scene->layers) {
        const bool is_crossfading = scene->finish != NULL && step->time_ms < scene->fade_ms;
        if (is_crossfading) {
            dwk_wake_in(layer, scene->fade_ms - (uint32_t)step->time_ms);
        }
        scene->canvas.handovers = NULL;
        scene->motion = DWK_DIRT_ALL; /* an offload node moves without asking for frames */
        visit(layer, !is_crossfading, false);
    }
}

static const uint8_t no_kinds[] = {DWK_PARAM_END};

const dwk_effect dwk_effect_op_handover = {
    .name = "op_handover", .kinds = no_kinds, .update = update, .paint = dwk_paint_group};
