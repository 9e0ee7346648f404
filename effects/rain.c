#include "effects/common.h"

#define PARAMS(P)                                                                            \
    P(PALETTE, palette, "[white, lime, green]",                                              \
      "The colours of a drop, from its head to the end of its tail.")                        \
    P(UNIT, density, "0.6", "The chance of a drop in a column, in one period.")              \
    P(UNIT, tail, "0.5", "A tail's length, as a part of the way from one drop to the next.") \
    P(PERIOD, period, "2s", "About how long a drop takes to fall and leave the board.")      \
    P(COUNT, seed, "0", "Picks other drops.")                                                \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

typedef struct shower {
    uint32_t pitch, per_pitch, far_left; /* for finding an LED's column */
    uint32_t per_unit;                   /* drops follow each other a board and a half apart */
    uint32_t lead, length;
    params now;
    dwk_trail trail;
} shower;

DWK_NOINLINE static void draw_drop(const shower *rain, uint32_t bits, uint32_t time, dwk_color *led)
{
    if (dwk_stir(bits, ((time + rain->lead) << 4) >> 20) >> 16 < rain->now.density) {
        dwk_draw_trail(&rain->trail, time, led);
    }
}

DWK_NOINLINE static void draw_columns(const shower *rain, const dwk_spot *spot, dwk_color *led,
                                      const dwk_color *end)
{
    do {
        const uint32_t x = (uint32_t)spot->x + rain->far_left, near = (x * rain->per_pitch) >> 16;
        const uint32_t bits = dwk_hash_inline(near + (x - near * rain->pitch >= rain->pitch), rain->now.seed);
        const uint32_t pace = 12 + bits % 8; /* in sixteenths */
        const uint32_t time = (rain->now.period * pace - (uint32_t)spot++->y * rain->per_unit + bits) >> 4;
        if ((uint16_t)(time + rain->lead) < rain->length) {
            draw_drop(rain, bits, time, led);
        }
    } while (++led != end);
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_show_header *board = dwk_board_of(layer);
    shower rain;
    rain.now = *p;
    rain.pitch = board->pitch;
    rain.per_pitch = DWK_ONE / rain.pitch;
    rain.far_left = rain.per_pitch / 2 * rain.pitch;
    rain.per_unit = (UINT32_C(1) << 21) / (3U * board->height);
    rain.lead = dwk_min((rain.pitch * rain.per_unit) >> 4, DWK_FULL / 2);
    dwk_trail_init(&rain.trail, layer, p->palette, dwk_min(p->tail, DWK_FULL - rain.lead), rain.lead);
    rain.length = rain.lead + rain.trail.tail.whole;
    draw_columns(&rain, dwk_spots_of(layer, p->spots, span), out, out + span->count);
    return true;
}

DWK_DEFINE_EFFECT(rain, params, "Drops with tails, falling in columns one LED wide.",
                  .traits = DWK_EFFECT_OVERLAYS, .paint = paint);
