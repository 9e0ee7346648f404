#include "engine/color.h"

void dwk_fill(dwk_color *out, uint32_t count, const dwk_color *color)
{
    const uint32_t low = ((const dwk_color_words *)color)->words[0],
                   high = ((const dwk_color_words *)color)->words[1];
    dwk_color_words *next = (dwk_color_words *)out;
    const dwk_color_words *end = next + count;
    for (const dwk_color_words *even = next + count % 4; next != even; next++) {
        next->words[0] = low;
        next->words[1] = high;
    }
    for (; next != end; next += 4) {
        next[0].words[0] = next[1].words[0] = next[2].words[0] = next[3].words[0] = low;
        next[0].words[1] = next[1].words[1] = next[2].words[1] = next[3].words[1] = high;
    }
}

void dwk_clear(dwk_color *out, uint32_t count)
{
    static const dwk_color nothing = {0, 0, 0, 0};
    dwk_fill(out, count, &nothing);
}

void dwk_zero(void *memory, uint32_t bytes)
{
    for (dwk_any_word *word = memory, *end = word + (bytes + 3) / 4; word != end; word++) {
        *word = 0;
    }
}

void dwk_fade(dwk_color *color, uint32_t coverage)
{
    dwk_faded(color, coverage, color);
}

void dwk_mix(dwk_color *color, const dwk_color *other, uint32_t t)
{
    color->r = (uint16_t)dwk_lerp(color->r, other->r, t);
    color->g = (uint16_t)dwk_lerp(color->g, other->g, t);
    color->b = (uint16_t)dwk_lerp(color->b, other->b, t);
    color->a = (uint16_t)dwk_lerp(color->a, other->a, t);
}

void dwk_straighten(const dwk_color *color, uint32_t light[3])
{
    light[0] = color->r;
    light[1] = color->g;
    light[2] = color->b;
    for (unsigned i = 0; i < 3 && color->a != DWK_FULL && color->a != 0; i++) {
        light[i] = dwk_min((light[i] * DWK_FULL + color->a / 2U) / color->a, DWK_FULL);
    }
}

DWK_INLINE const dwk_knot *knot_at(const dwk_palette *palette, uint32_t position)
{
    const dwk_knot *knot = &palette->knots[palette->first[position >> 11]];
    while ((position + knot->beyond) >> 16 != 0) {
        knot++;
    }
    return knot;
}

/* How far a position is from its knot to the next, with 15 fractional bits. */
DWK_INLINE uint32_t past(const dwk_knot *knot, uint32_t position)
{
    return ((position - knot->position) * knot->slope) >> 16;
}

DWK_INLINE uint32_t between(uint32_t from, uint32_t to, uint32_t t)
{
    return from + (uint32_t)((int32_t)((to - from) * t) >> 15);
}

void dwk_palette_color(const dwk_palette *palette, uint32_t position, dwk_color *color)
{
    color->r = (uint16_t)position;
    dwk_palette_run(palette, color, color + 1);
}

DWK_INLINE void lay_channel(uint16_t *channel, uint32_t value, uint32_t share)
{
    *channel = (uint16_t)between(*channel, value, share);
}

DWK_NOINLINE static void lay_translucent(const dwk_color *color, uint32_t coverage, dwk_color *led)
{
    dwk_color_words above;
    dwk_faded(color, coverage, &above.color);
    dwk_fade(led, DWK_FULL - above.color.a);
    ((dwk_color_words *)led)->words[0] += above.words[0];
    ((dwk_color_words *)led)->words[1] += above.words[1];
}

void dwk_color_pen(const void *source, uint32_t position, uint32_t coverage, dwk_color *led)
{
    (void)position;
    const dwk_color *color = source;
    if (color->a != DWK_FULL) {
        lay_translucent(color, coverage, led);
        return;
    }
    const uint32_t share = (coverage + 1) / 2;
    lay_channel(&led->r, color->r, share);
    lay_channel(&led->g, color->g, share);
    lay_channel(&led->b, color->b, share);
    if (led->a != DWK_FULL) {
        lay_channel(&led->a, DWK_FULL, share);
    }
}

DWK_NOINLINE static void lay_looked_up(const dwk_palette *palette, uint32_t position, uint32_t coverage,
                                       dwk_color *led)
{
    dwk_color color = {0, 0, 0, 0};
    dwk_palette_color(palette, position, &color);
    dwk_color_pen(&color, 0, coverage, led);
}

void dwk_palette_pen(const void *source, uint32_t position, uint32_t coverage, dwk_color *led)
{
    const dwk_knot *knot = knot_at(source, position);
    if ((knot[0].color.a & knot[1].color.a) != DWK_FULL) {
        lay_looked_up(source, position, coverage, led);
        return;
    }
    const uint32_t t = past(knot, position), share = (coverage + 1) / 2;
    lay_channel(&led->r, between(knot[0].color.r, knot[1].color.r, t), share);
    lay_channel(&led->g, between(knot[0].color.g, knot[1].color.g, t), share);
    lay_channel(&led->b, between(knot[0].color.b, knot[1].color.b, t), share);
    if (led->a != DWK_FULL) {
        lay_channel(&led->a, DWK_FULL, share);
    }
}

void dwk_palette_run(const dwk_palette *palette, dwk_color *color, const dwk_color *end)
{
    const dwk_knot *knots = palette->knots;
    DWK_OPAQUE(knots);
    do {
        const uint32_t position = color->r;
        const dwk_knot *knot = &knots[palette->first[position >> 11]];
        if ((position + knot->beyond) >> 16 != 0) {
            do {
                knot++;
            } while ((position + knot->beyond) >> 16 != 0);
        }
        const uint32_t t = past(knot, position);
        if (t == 0) {
            ((dwk_color_words *)color)->words[0] = ((const dwk_color_words *)&knot->color)->words[0];
            ((dwk_color_words *)color)->words[1] = ((const dwk_color_words *)&knot->color)->words[1];
            continue;
        }
        color->r = (uint16_t)between(knot[0].color.r, knot[1].color.r, t);
        color->g = (uint16_t)between(knot[0].color.g, knot[1].color.g, t);
        color->b = (uint16_t)between(knot[0].color.b, knot[1].color.b, t);
        color->a = knot->color.a;
        if (knot[0].color.a != knot[1].color.a) {
            color->a = (uint16_t)between(knot[0].color.a, knot[1].color.a, t);
        }
    } while (++color != end);
}

void dwk_palette_index(dwk_palette *palette, uint32_t count)
{
    uint32_t slot = 0;
    for (uint32_t i = 0; i < count; i++) {
        dwk_knot *knot = &palette->knots[i];
        const bool is_last = i + 1 == count;
        const uint32_t end = is_last ? DWK_FULL + 1 : knot[1].position;
        /* A knot that shares position 0 with the next is never reached, so its `beyond` may wrap. */
        knot->beyond = (uint16_t)(DWK_FULL + 1 - end);
        const bool is_flat =
            is_last || end == knot->position || dwk_is_same_color(&knot[0].color, &knot[1].color);
        knot->slope = is_flat ? 0 : (UINT32_C(1) << 31) / (end - knot->position);
        while (slot < DWK_PALETTE_SLOTS && slot << 11 < end) {
            palette->first[slot++] = (uint8_t)dwk_min(i, UINT8_MAX);
        }
    }
}
