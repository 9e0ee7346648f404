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

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const dwk_show_header *board = dwk_board_of(layer);
    /* Drops follow each other a board and a half apart. */
    const uint32_t per_unit = (UINT32_C(1) << 21) / (3U * board->height);
    const uint32_t lead = dwk_min((board->pitch * per_unit) >> 4, DWK_FULL / 2);
    const uint32_t pitch = board->pitch, per_pitch = DWK_ONE / pitch, far_left = per_pitch / 2 * pitch;
    dwk_trail trail;
    dwk_trail_init(&trail, dwk_min(p->tail, DWK_FULL - lead), lead);
    const dwk_color *end = out + span->count;
    dwk_color *led = out;
    do {
        const uint32_t x = (uint32_t)spots->x + far_left, near = (x * per_pitch) >> 16;
        const uint32_t bits = dwk_hash(near + (x - near * pitch >= pitch), p->seed);
        const uint32_t pace = 12 + bits % 8; /* in sixteenths */
        const uint32_t time = (p->period * pace - (uint32_t)spots++->y * per_unit + bits) >> 4;
        led->g = 0;
        if ((uint16_t)(time + lead) < lead + trail.tail.whole &&
            dwk_hash(bits, ((time + lead) >> 16) % 4096) >> 16 < p->density) {
            dwk_mark_trail(led, &trail, time);
        }
    } while (++led != end);
    return dwk_color_marks(layer, p->palette, span, out);
}

DWK_DEFINE_EFFECT(rain, params, "Drops with tails, falling in columns one LED wide.", .paint = paint);
