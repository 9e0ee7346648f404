#include "effects/common.h"

#define PARAMS(P)                                                                            \
    P(PALETTE, palette, "white", "Each twinkle takes one of these colours at random.")       \
    P(CHOICE, form, "swell|flash|stay",                                                      \
      "A twinkle swells and fades; or comes on at once and fades; or stays until the next.") \
    P(UNIT, density, "0.3", "The chance that an LED twinkles in one period.")                \
    P(PERIOD, period, "2s", "How long a twinkle lasts.")                                     \
    P(COUNT, seed, "0", "Picks other LEDs and colours.")
DWK_PARAMS(params, PARAMS);

enum {
    SWELL,
    FLASH,
    STAY
};

static void twinkle(const params *p, const dwk_palette *palette, uint32_t led_bits, uint32_t cycle,
                    uint32_t coverage, dwk_color *out)
{
    const uint32_t bits = dwk_hash(led_bits, cycle & DWK_FULL);
    const bool is_lit = (bits >> 16) < p->density + (p->density == DWK_FULL);
    dwk_palette_faded(palette, bits & DWK_FULL, is_lit ? coverage : 0, out);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t led_bits = dwk_hash(span->first + i, p->seed);
        const uint32_t time = p->period + led_bits;
        const uint32_t phase = time & DWK_FULL;
        const uint32_t level = p->form == SWELL   ? dwk_smooth(dwk_triangle(phase))
                               : p->form == FLASH ? DWK_FULL - phase
                                                  : DWK_FULL;
        twinkle(p, palette, led_bits, time >> 16, dwk_perceived(level), &out[i]);
        if (p->form == STAY && phase <= DWK_FULL / 8) {
            dwk_color before;
            twinkle(p, palette, led_bits, (time >> 16) - 1, DWK_FULL, &before);
            dwk_mix(&out[i], &before, DWK_FULL - dwk_smooth(8 * phase));
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(twinkle, params, "Single LEDs that light up at random.", .paint = paint);
