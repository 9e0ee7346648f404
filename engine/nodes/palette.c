/* A palette whose stops move or change colour. It is built anew from its values, which are the stops. */
#include "engine/nodes/nodes.h"

#define KNOTS_A_STOP 8U

static void update_palette(dwk_layer *layer, const dwk_step *step)
{
    if (!step->is_first && (layer->flags & DWK_LAYER_CHANGED) == 0) {
        return;
    }
    dwk_palette *palette = layer->state;
    uint32_t count = 0;
    for (const dwk_layer *value = layer + 1; value != layer + layer->layers; value += value->size) {
        if (value->effect != &dwk_effect_op_stop) {
            break;
        }
        const dwk_stop_params *stop = value->params;
        if (count == 0) {
            palette->knots[count++] = (dwk_knot){.color = stop->color};
        }
        const dwk_knot from = palette->knots[count - 1];
        const uint32_t position = dwk_max(stop->position, from.position);
        const uint32_t steps = position == from.position ? 1 : KNOTS_A_STOP;
        for (uint32_t i = 1; i <= steps; i++) {
            const uint32_t t = dwk_fraction(i, steps);
            dwk_knot *knot = &palette->knots[count++];
            knot->position = (uint16_t)dwk_lerp(from.position, position, t);
            knot->color = from.color;
            dwk_mix_perceptual(&knot->color, &stop->color, t);
        }
    }
    if (count != 0) {
        dwk_palette_index(palette, count);
    }
}

static void update_stop(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    layer->parent->flags |= layer->flags & DWK_LAYER_CHANGED;
}

static const dwk_operator palette = {
    .role = DWK_ROLE_VALUE, .provides = DWK_PARAM_PALETTE, .child_bytes = KNOTS_A_STOP * sizeof(dwk_knot)};
static const dwk_operator stop = {.role = DWK_ROLE_VALUE};
static const uint8_t palette_kinds[] = {DWK_PARAM_END};
static const uint8_t stop_kinds[] = {DWK_PARAM_UNIT, DWK_PARAM_COLOR, DWK_PARAM_END};

const dwk_effect dwk_effect_op_palette = {.name = "op_palette",
                                          .kinds = palette_kinds,
                                          .state_bytes = sizeof(dwk_palette) + 2 * sizeof(dwk_knot),
                                          .update = update_palette,
                                          .internal = &palette};
const dwk_effect dwk_effect_op_stop = {
    .name = "op_stop", .kinds = stop_kinds, .update = update_stop, .internal = &stop};
