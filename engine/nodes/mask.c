/* A wrapper whose first layer says how far the others reach each LED. */
#include "engine/nodes/nodes.h"

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    const dwk_paint_context *around = (const dwk_paint_context *)span;
    const uint32_t mode = *(const uint32_t *)layer->params;
    dwk_paint_context context = {*span, around->scratch + span->count, NULL, DWK_FULL, NULL};
    uint16_t weights[DWK_SPAN];
    DWK_EACH_LAYER (child, layer) {
        if (context.weights != NULL) {
            dwk_paint_layer(child, &context, below);
            continue;
        }
        dwk_color *mask = around->scratch;
        dwk_clear(mask, span->count);
        dwk_paint_layer(child, &context, mask);
        for (uint32_t i = 0; i < span->count; i++) {
            const uint32_t level = (mode & DWK_MASK_BY_ALPHA) != 0 ? mask[i].a : dwk_luminance(&mask[i]);
            const uint32_t open = (mode & DWK_MASK_INVERTED) != 0 ? DWK_FULL - level : level;
            weights[i] = (uint16_t)dwk_mul(open, dwk_weight(around, UINT32_MAX, i));
        }
        context = *around;
        context.weights = weights;
    }
    return true;
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER, .scratch = 1};
static const uint8_t kinds[] = {DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_mask = {
    .name = "op_mask", .kinds = kinds, .paint = paint, .internal = &wrapper};
