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

/* A twinkle that stays takes over from the last in the first eighth of its time. */
#define TAKEOVER (DWK_FULL / 8)

/* Marks each LED with its colour, and with full coverage if it twinkles. Leaves its phase in its `b`. */
DWK_APART static void draw_lots(const params *p, uint32_t period, uint32_t led, dwk_color *out,
                                const dwk_color *end)
{
    const uint32_t density = p->density + (p->density == DWK_FULL);
    do {
        const uint32_t led_bits = dwk_hash_inline(led++, p->seed), time = period + led_bits;
        out->b = (uint16_t)time;
        const uint32_t bits = dwk_hash_inline(led_bits, time >> 16);
        dwk_mark(out, bits, ((bits >> 16) - density) >> 16);
    } while (++out != end);
}

static void paint_staying(const params *p, const dwk_palette *palette, uint32_t led, dwk_color *out,
                          const dwk_color *end)
{
    for (; out != end; out++, led++) {
        const uint32_t phase = out->b;
        dwk_palette_faded(palette, out->r, out->g, out);
        if (phase <= TAKEOVER) {
            dwk_color before = *out;
            draw_lots(p, p->period - DWK_ONE, led, &before, &before + 1);
            dwk_palette_faded(palette, before.r, before.g, &before);
            dwk_mix(out, &before, DWK_FULL - dwk_smooth(8 * phase));
        }
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_color *end = out + span->count;
    draw_lots(p, p->period, span->first, out, end);
    if (p->form == STAY) {
        paint_staying(p, dwk_data(layer, p->palette), span->first, out, end);
        return true;
    }
    dwk_color *led = out;
    do {
        if (led->g != 0) {
            led->g = (uint16_t)dwk_perceived(p->form == SWELL ? dwk_smooth(dwk_triangle(led->b))
                                                              : DWK_FULL - led->b);
        }
    } while (++led != end);
    return dwk_color_marks(layer, p->palette, span, out);
}

DWK_DEFINE_EFFECT(twinkle, params, "Single LEDs that light up at random.", .paint = paint);
