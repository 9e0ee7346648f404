/* An effect of your own: stripes that march along any shape. */
#include <dotwick/effect.h>

#define PARAMS(P)                                     \
    P(COLOR, color, "orange", "The stripes' colour.") \
    P(FIELD, shape, "linear", NULL)                   \
    P(COUNT, count, "4", "How many there are.")       \
    P(PERIOD, period, "1s", "The time from one stripe to the next.")
DWK_PARAMS(params, PARAMS);

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = dwk_params(layer);
    const int16_t *along = (const int16_t *)dwk_data(layer, p->shape) + span->first;
    for (uint32_t i = 0; i < span->count; i++) {
        /* In cycles of DWK_ONE, like the period. Unsigned, so that it may wrap. */
        const uint32_t phase = (uint32_t)along[i] * p->count * (DWK_ONE / DWK_FIELD_ONE) - p->period;
        out[i] = phase % DWK_ONE < DWK_ONE / 2 ? p->color : (dwk_color){0};
    }
    return true;
}

DWK_DEFINE_EFFECT(stripes, params, "Stripes that march along a shape.", .paint = paint);
