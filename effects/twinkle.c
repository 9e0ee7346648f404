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

typedef struct sky {
    uint32_t period, seed, density, form;
    uint32_t takeover; /* the phases below this are one */
    dwk_ink ink;
} sky;

/* An LED draws a lot for each period: its high half says whether it twinkles, and its low half the colour. */
DWK_APART static void draw_takeover(const sky *all, uint32_t led_bits, dwk_color *led)
{
    dwk_color_words turns[2];
    for (uint32_t i = 0, time = all->period + led_bits; i < 2; i++, time -= DWK_ONE) {
        const uint32_t lot = dwk_hash(led_bits, time >> 16);
        dwk_erase(&turns[i].color);
        if (lot >> 16 < all->density) {
            dwk_draw(&all->ink, (uint16_t)lot, DWK_FULL, &turns[i].color);
        }
    }
    dwk_mix(&turns[0].color, &turns[1].color, DWK_FULL - dwk_smooth(8U * (uint16_t)(all->period + led_bits)));
    dwk_color_pen(&turns[0].color, 0, DWK_FULL, led);
}

DWK_INLINE uint32_t coverage_at(uint32_t form, uint32_t phase)
{
    return form == FLASH ? dwk_perceived(DWK_FULL - phase)
           : form == SWELL ? dwk_perceived(dwk_smooth(dwk_triangle(phase)))
                           : DWK_FULL;
}

DWK_APART static void draw_twinkles(const sky *all, uint32_t index, dwk_color *led, const dwk_color *end)
{
    do {
        const uint32_t led_bits = dwk_hash_inline(index++, all->seed), time = all->period + led_bits;
        if ((uint16_t)time < all->takeover) {
            draw_takeover(all, led_bits, led);
            continue;
        }
        const uint32_t lot = dwk_hash_inline(led_bits, time >> 16);
        if (lot >> 16 < all->density) {
            dwk_draw(&all->ink, (uint16_t)lot, coverage_at(all->form, (uint16_t)time), led);
        }
    } while (++led != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    sky all;
    all.period = p->period;
    all.seed = p->seed;
    all.density = p->density + (p->density == DWK_FULL);
    all.form = p->form;
    all.takeover = p->form == STAY ? TAKEOVER + 1 : 0;
    dwk_ink_init(&all.ink, layer, p->palette);
    draw_twinkles(&all, span->first, out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(twinkle, params, "Single LEDs that light up at random.", .traits = DWK_EFFECT_OVERLAYS,
                  .paint = paint);
