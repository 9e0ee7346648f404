#include "engine/nodes/mixer.h"

const dwk_operator dwk_mixer_operator = {
    .role = DWK_ROLE_SOURCE, .scratch = 1, .child_bytes = sizeof(dwk_slot)};
const uint8_t dwk_mixer_kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_CHOICE, DWK_PARAM_END};

const dwk_mixer_part *dwk_mixer_parts(const dwk_layer *layer, uint32_t *count)
{
    const dwk_mixer_params *p = layer->params;
    const dwk_mixer_part *parts = dwk_table(layer->scene->image, p->parts, sizeof *parts, count);
    uint32_t layer_count = 0;
    for (uint32_t at = layer->layers; at != layer->size; at += layer[at].size) {
        layer_count++;
    }
    *count = *count == layer_count ? layer_count : 0;
    return parts;
}

/* How much of an LED at this place in the field lies before an edge. */
static uint32_t before_edge(uint32_t edge, const int16_t *place, uint32_t softness)
{
    if (place == NULL || edge == 0 || edge == DWK_FULL) {
        return edge;
    }
    const uint32_t reach = edge + dwk_mul(edge, softness);
    const uint32_t at = dwk_saturate(*place * (DWK_ONE / DWK_FIELD_ONE));
    return reach > at ? dwk_fraction(reach - at, softness) : 0;
}

static void add_share(const dwk_share *share, const int16_t *field, uint32_t softness, const dwk_color *part,
                      uint32_t count, dwk_color *out)
{
    for (uint32_t i = 0; i < count; i++) {
        const int16_t *place = field != NULL ? &field[i] : NULL;
        const uint32_t weight =
            before_edge(share->high, place, softness) - before_edge(share->low, place, softness);
        out[i].r = dwk_add(out[i].r, dwk_mul(part[i].r, weight));
        out[i].g = dwk_add(out[i].g, dwk_mul(part[i].g, weight));
        out[i].b = dwk_add(out[i].b, dwk_mul(part[i].b, weight));
        out[i].a = dwk_add(out[i].a, dwk_mul(part[i].a, weight));
    }
}

bool dwk_mixer_paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_mixer *mixer = layer->state;
    uint32_t count;
    const dwk_mixer_part *parts = dwk_mixer_parts(layer, &count);
    if (count == 0) {
        return false;
    }
    const dwk_mixer_part *shape = &parts[mixer->shaped_by];
    const int16_t *field = dwk_table(layer->scene->image, shape->field, sizeof *field, &count);
    field = count >= layer->scene->canvas.count ? field + span->first : NULL;

    dwk_paint_context context = *(const dwk_paint_context *)span;
    dwk_color *part = context.scratch;
    context.scratch += span->count;
    dwk_clear(out, span->count);
    const dwk_slot *slot = mixer->slots;
    DWK_EACH_LAYER (child, layer) {
        const dwk_share *share = &slot++->now;
        if (share->low == 0 && share->high == DWK_FULL) {
            dwk_paint_layer(child, &context, out);
        } else if (share->low < share->high) {
            dwk_clear(part, span->count);
            dwk_paint_layer(child, &context, part);
            add_share(share, field, shape->softness, part, span->count, out);
        }
    }
    return true;
}
