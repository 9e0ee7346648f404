/* The paint pass: a span of LEDs at a time goes through all the layers. */
#include "engine/graph.h"

uint32_t dwk_selection(const dwk_layer *layer, const dwk_span *span)
{
    const uint32_t table = layer->node->selection;
    const uint32_t *words = (const uint32_t *)((const uint8_t *)layer->scene->image + table);
    return table == 0 ? UINT32_MAX : words[span->first / DWK_SPAN] >> span->first % DWK_SPAN;
}

uint32_t dwk_weight(const dwk_paint_context *context, uint32_t selection, uint32_t i)
{
    return (selection >> i & 1U) == 0 ? 0 : context->weights != NULL ? context->weights[i] : DWK_FULL;
}

/* What surrounds a source applies to its result, not to its own layers. */
static bool paint_alone(dwk_layer *layer, const dwk_paint_context *context, dwk_color *out)
{
    const dwk_paint_context inner = {context->span, context->scratch + context->span.count, NULL, DWK_FULL,
                                     context->probe};
    if ((layer->effect->traits & DWK_EFFECT_OVERLAYS) != 0) {
        dwk_clear(out, context->span.count);
    }
    return layer->effect->paint(layer, &inner.span, out);
}

bool dwk_paint_source(dwk_layer *layer, const dwk_paint_context *context)
{
    const uint32_t selection = dwk_selection(layer, &context->span);
    if (selection == 0 || !paint_alone(layer, context, context->scratch)) {
        return false;
    }
    for (uint32_t i = 0; i < context->span.count && (selection != UINT32_MAX || context->weights != NULL);
         i++) {
        const uint32_t weight = dwk_weight(context, selection, i);
        dwk_color *color = &context->scratch[i];
        if (weight == 0) {
            dwk_erase(color);
        } else if (weight != DWK_FULL) {
            dwk_fade(color, weight);
        }
    }
    return true;
}

void dwk_paint_layer(dwk_layer *layer, const dwk_paint_context *context, dwk_color *below)
{
    if (!dwk_is_shown(layer)) {
        return;
    }
    const bool is_whole =
        (layer->opacity & context->opacity) == DWK_FULL && context->weights == NULL && context->probe == NULL;
    if (layer->role == DWK_ROLE_WRAPPER || (is_whole && (layer->flags & DWK_LAYER_DIRECT) != 0)) {
        layer->effect->paint(layer, &context->span, below);
    } else if (is_whole && layer->is_open) {
        dwk_paint_through(layer, &context->span, below);
    } else if (context->probe != NULL) {
        context->probe(layer, context, below);
    } else if (dwk_paint_source(layer, context)) {
        layer->kernel(below, context->scratch, context->span.count,
                      dwk_scale(layer->opacity, context->opacity));
    }
}

bool dwk_paint_through(dwk_layer *layer, const dwk_span *span, dwk_color *below)
{
    DWK_EACH_LAYER (child, layer) {
        dwk_paint_layer(child, (const dwk_paint_context *)span, below);
    }
    return true;
}

/* Over black there is nothing to blend with, so a plain layer is painted in place. `coverage` is the black's:
 * 0 or DWK_FULL. */
DWK_NOINLINE static void paint_on_black(dwk_layer *layer, const dwk_paint_context *context, uint16_t coverage,
                                        dwk_color *out)
{
    const dwk_color *end = out + context->span.count;
    if (!layer->effect->paint(layer, &context->span, out)) {
        dwk_clear(out, context->span.count);
    }
    for (dwk_color *color = out; layer->opacity != DWK_FULL && color != end; color++) {
        dwk_fade(color, layer->opacity);
    }
    if (coverage != 0) {
        do {
            out->a = coverage;
        } while (++out != end);
    }
}

/* For as long as the picture is one colour, one LED stands for all. Returns the next layer. */
DWK_NOINLINE static dwk_layer *paint_even_layers(dwk_layer *layer, const dwk_layer *end,
                                                 dwk_paint_context *context, dwk_color *out)
{
    const uint32_t count = context->span.count;
    for (context->span.count = 1; layer != end && (layer->node->flags & DWK_NODE_EVEN) != 0;
         layer += layer->size) {
        dwk_paint_layer(layer, context, out);
    }
    context->span.count = count;
    dwk_fill(out, count, out);
    return layer;
}

/* It starts at the highest layer that hides the rest. */
void dwk_paint_stack(dwk_layer *layer, dwk_paint_context *context, uint16_t coverage, dwk_color *out)
{
    dwk_layer *child = layer + layer->layers;
    const dwk_layer *end = layer + layer->size;
    for (dwk_layer *higher = child; higher != end && (higher += higher->size) != end;) {
        child = dwk_hides_below(higher) ? higher : child;
    }
    const bool is_lowest = child != end && context->probe == NULL && dwk_is_shown(child);
    if (is_lowest && child->opacity == DWK_FULL &&
        (child->node->flags & (DWK_NODE_COVERS | DWK_NODE_EVEN)) == DWK_NODE_COVERS) {
        child->effect->paint(child, &context->span, out);
        child += child->size;
    } else if (is_lowest && child->opacity == DWK_FULL && child->is_open) {
        dwk_paint_stack(child, context, coverage, out);
        child += child->size;
    } else if (is_lowest && (child->flags & DWK_LAYER_PLAIN) != 0) {
        paint_on_black(child, context, coverage, out);
        child += child->size;
    } else {
        dwk_erase(out);
        out->a = coverage;
        child = paint_even_layers(child, end, context, out);
    }
    for (; child != end; child += child->size) {
        dwk_paint_layer(child, context, out);
    }
}

bool dwk_paint_group(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    dwk_paint_context context = *(const dwk_paint_context *)span;
    dwk_paint_stack(layer, &context, 0, out);
    return true;
}

void dwk_paint_all(dwk_layer *layer, dwk_color *scratch, uint16_t coverage, dwk_color *out)
{
    const uint32_t count = layer->scene->canvas.count;
    dwk_paint_context context = {{0, 0}, scratch, NULL, DWK_FULL, NULL};
    if ((layer->node->flags & DWK_NODE_EVEN) != 0) {
        context.span.count = 1;
        dwk_paint_stack(layer, &context, coverage, out);
        dwk_fill(out, count, out);
        return;
    }
    for (; context.span.first < count; context.span.first += DWK_SPAN) {
        context.span.count = dwk_min(count - context.span.first, DWK_SPAN);
        dwk_paint_stack(layer, &context, coverage, out + context.span.first);
    }
}
