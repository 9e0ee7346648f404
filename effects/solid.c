#include "effects/common.h"

#define PARAMS(P) P(COLOR, color, "white", "The colour.")
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    dwk_fill(out, span->count, &((const params *)layer->params)->color);
    return true;
}

DWK_DEFINE_EFFECT(solid, params, "One colour everywhere.", .traits = DWK_EFFECT_FILLS | DWK_EFFECT_EVEN,
                  .paint = paint);
