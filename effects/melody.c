/* The melody mode of the AN32183A (8.4) and AN32181B (10.4): the sound is compared with eight thresholds. */
#include "effects/common.h"

#define THRESHOLDS 8U

#define PARAMS(P)                                                                                       \
    P(COLOR, color, "white", "The colour at its brightest.")                                            \
    P(COUNT, threshold, "0", "1 to 8 lights it fully from so many eighths of the level; 0 follows it.") \
    P(UNIT, compensation, "0", "Light that is added, at threshold 0, whenever there is sound.")         \
    P(UNIT, level, "sound_level", "The loudness that it follows.")
DWK_PARAMS(params, PARAMS);

static uint32_t coverage_of(const params *p)
{
    const uint32_t passed = dwk_mul(p->level, THRESHOLDS);
    if (p->threshold != 0) {
        return passed >= dwk_min(p->threshold, THRESHOLDS) ? DWK_FULL : 0;
    }
    /* A chip sweeps its thresholds, so a dot conducts for as many eighths of the time as are passed. */
    return passed != 0 ? dwk_min(passed * (DWK_ONE / THRESHOLDS) + p->compensation, DWK_FULL) : 0;
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    dwk_color color = p->color;
    dwk_fade(&color, coverage_of(p));
    dwk_fill(out, span->count, &color);
    return true;
}

DWK_DEFINE_EFFECT(melody, params, "Light that follows the sound in eight steps, as a Panasonic chip's does.",
                  .traits = DWK_EFFECT_EVEN, .paint = paint);
