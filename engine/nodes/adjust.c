/* The wrapper around each filter: it hands the filter what lies below; or a copy, to mix back. */
#include "engine/nodes/nodes.h"

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    const dwk_paint_context *context = (const dwk_paint_context *)span;
    DWK_EACH_LAYER (filter, layer) {
        const uint32_t selection = dwk_selection(filter, span);
        if ((filter->effect->traits & DWK_EFFECT_FILTER) == 0 || !dwk_is_shown(filter) || selection == 0 ||
            context->probe != NULL) {
            continue;
        }
        const uint32_t opacity = dwk_mul(filter->opacity, context->opacity);
        const bool is_whole = opacity == DWK_FULL && selection == UINT32_MAX && context->weights == NULL;
        dwk_color *copy = is_whole ? below : context->scratch;
        for (uint32_t i = 0; i < span->count && !is_whole; i++) {
            copy[i] = below[i];
        }
        if (!filter->effect->paint(filter, span, copy)) {
            dwk_clear(copy, span->count);
        }
        for (uint32_t i = 0; i < span->count && !is_whole; i++) {
            dwk_mix(&below[i], &copy[i], dwk_mul(opacity, dwk_weight(context, selection, i)));
        }
    }
    return true;
}

static const dwk_operator wrapper = {.role = DWK_ROLE_WRAPPER};
static const uint8_t kinds[] = {DWK_PARAM_END};

const dwk_effect dwk_effect_op_adjust = {
    .name = "op_adjust", .kinds = kinds, .traits = DWK_EFFECT_EVEN, .paint = paint, .internal = &wrapper};
