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

/* Each LED is out of step by bits of its own, and draws a lot for each period. The lot's high half says
 * whether it twinkles, and the two halves together pick its colour. */
typedef struct sky {
    uint32_t period, seed, odds, form;
    dwk_ink ink;
} sky;

DWK_INLINE uint32_t lot_of(uint32_t own, uint32_t time)
{
    return dwk_stir(own, time >> 16);
}

DWK_INLINE void draw_lot(const sky *all, uint32_t lot, uint32_t coverage, dwk_color *led)
{
    dwk_draw(&all->ink, (uint16_t)(lot ^ lot >> 16), coverage, led);
}

DWK_NOINLINE static void draw_takeover(const sky *all, uint32_t own, dwk_color *led)
{
    dwk_color turns[2];
    for (uint32_t i = 0, time = all->period + own; i < 2; i++, time -= DWK_ONE) {
        const uint32_t lot = lot_of(own, time);
        dwk_erase(&turns[i]);
        draw_lot(all, lot, lot >> 16 < all->odds ? DWK_FULL : 0, &turns[i]);
    }
    dwk_mix(&turns[0], &turns[1], DWK_FULL - dwk_smooth(8U * (uint16_t)(all->period + own)));
    dwk_color_pen(&turns[0], 0, DWK_FULL, led);
}

DWK_NOINLINE static void draw_staying(const sky *all, uint32_t index, dwk_color *led, const dwk_color *end)
{
    do {
        const uint32_t own = dwk_hash_inline(index++, all->seed), time = all->period + own;
        if ((uint16_t)time <= TAKEOVER) {
            draw_takeover(all, own, led);
        } else if (lot_of(own, time) >> 16 < all->odds) {
            draw_lot(all, lot_of(own, time), DWK_FULL, led);
        }
    } while (++led != end);
}

/* Smoothstep up and down again, to within two steps. */
DWK_INLINE uint32_t swell(uint32_t time)
{
    const uint32_t t = dwk_triangle(time);
    return (((t * t) >> 16) * (3 * 32768 - t)) >> 15;
}

DWK_NOINLINE static void draw_twinkle(const sky *all, uint32_t time, uint32_t lot, dwk_color *led)
{
    draw_lot(all, lot, dwk_perceived(all->form == SWELL ? swell(time) : (uint16_t)~time), led);
}

DWK_NOINLINE static void draw_fading(const sky *all, uint32_t index, dwk_color *led, const dwk_color *end)
{
    do {
        const uint32_t own = dwk_hash_inline(index++, all->seed), time = all->period + own,
                       lot = lot_of(own, time);
        if (lot >> 16 < all->odds) {
            draw_twinkle(all, time, lot, led);
        }
    } while (++led != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    sky all;
    all.period = p->period;
    all.seed = p->seed;
    all.odds = p->density + (p->density == DWK_FULL);
    all.form = p->form;
    dwk_ink_init(&all.ink, layer, p->palette);
    (p->form == STAY ? draw_staying : draw_fading)(&all, span->first, out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(twinkle, params, "Single LEDs that light up at random.", .traits = DWK_EFFECT_OVERLAYS,
                  .paint = paint);
