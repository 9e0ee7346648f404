#include "engine/color.h"

void dwk_fill(dwk_color *out, uint32_t count, const dwk_color *color)
{
    const uint32_t low = ((const dwk_color_words *)color)->words[0],
                   high = ((const dwk_color_words *)color)->words[1];
    if (count == 0) {
        return;
    }
    dwk_color_words *next = (dwk_color_words *)out;
    const dwk_color_words *end = next + count;
    do {
        next->words[0] = low;
        next->words[1] = high;
    } while (++next != end);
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
    color->r = (uint16_t)dwk_mul(color->r, coverage);
    color->g = (uint16_t)dwk_mul(color->g, coverage);
    color->b = (uint16_t)dwk_mul(color->b, coverage);
    color->a = (uint16_t)dwk_mul(color->a, coverage);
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

void dwk_palette_color(const dwk_palette *palette, uint32_t position, dwk_color *color)
{
    position &= DWK_FULL;
    const dwk_knot *knot = &palette->knots[palette->first[position >> 11]];
    while ((position + knot->beyond) >> 16 != 0) {
        knot++;
    }
    /* A fall wraps in the unsigned product, and the bits that are kept come out right. */
    const uint32_t t = ((position - knot->position) * knot->slope) >> 16;
    const dwk_color *from = &knot[0].color;
    const dwk_color *to = &knot[1].color;
    color->r = (uint16_t)(from->r + ((uint32_t)(to->r - from->r) * t >> 15));
    color->g = (uint16_t)(from->g + ((uint32_t)(to->g - from->g) * t >> 15));
    color->b = (uint16_t)(from->b + ((uint32_t)(to->b - from->b) * t >> 15));
    color->a = (uint16_t)(from->a + ((uint32_t)(to->a - from->a) * t >> 15));
}

void dwk_palette_faded(const dwk_palette *palette, uint32_t position, uint32_t coverage, dwk_color *color)
{
    if (coverage == 0) {
        *color = (dwk_color){0, 0, 0, 0};
        return;
    }
    dwk_palette_color(palette, position, color);
    dwk_fade(color, coverage);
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
        knot->slope = is_last || end == knot->position ? 0 : (UINT32_C(1) << 31) / (end - knot->position);
        while (slot < DWK_PALETTE_SLOTS && slot << 11 < end) {
            palette->first[slot++] = (uint8_t)dwk_min(i, UINT8_MAX);
        }
    }
}
