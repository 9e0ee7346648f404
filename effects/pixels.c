#include "effects/common.h"

#define PARAMS(P) P(FLAG, opaque, "true", "Ignores the buffer's `a`, and covers what lies below.")
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_color *pixels = layer->scene->pixels;
    for (uint32_t i = 0; i < span->count && pixels != NULL; i++) {
        out[i] = pixels[span->first + i];
        out[i].a = ((const params *)layer->params)->opaque ? DWK_FULL : out[i].a;
    }
    return pixels != NULL;
}

DWK_DEFINE_EFFECT(pixels, params, "A buffer that the host program fills, through dwk_scene_pixels().",
                  .paint = paint);
