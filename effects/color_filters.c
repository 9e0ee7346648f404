/* Filters that change each LED's colour by itself. */
#include "effects/common.h"

/* Light never exceeds coverage. `times` is a NUMBER. */
static uint16_t stretch(uint32_t from, uint32_t light, int32_t times, uint32_t coverage)
{
    return (uint16_t)dwk_clamp(dwk_interpolate((int32_t)from, (int32_t)light, times), 0, (int32_t)coverage);
}

static void stretch_from(dwk_color *color, uint32_t grey, int32_t times)
{
    color->r = stretch(grey, color->r, times, color->a);
    color->g = stretch(grey, color->g, times, color->a);
    color->b = stretch(grey, color->b, times, color->a);
}

#define BRIGHTNESS_PARAMS(P)                                                    \
    P(LEVEL, brightness, "1", "How bright it stays, through the show's gamma.") \
    P(NUMBER, gain, "1", "Multiplies the light itself, and may brighten it.")
DWK_PARAMS(brightness, BRIGHTNESS_PARAMS);

static bool paint_brightness(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const brightness *p = layer->params;
    for (dwk_color *color = out; color != out + span->count; color++) {
        const uint16_t coverage = color->a;
        dwk_fade(color, p->brightness);
        color->a = coverage;
        if (p->gain != DWK_ONE) {
            stretch_from(color, 0, p->gain);
        }
    }
    return true;
}

DWK_DEFINE_EFFECT(brightness, brightness, "A filter: dims or brightens what lies below.",
                  .traits = DWK_EFFECT_FILTER | DWK_EFFECT_EVEN, .paint = paint_brightness);

#define SATURATION_PARAMS(P) \
    P(NUMBER, amount, "0", "0 leaves grey of the same luminance, 1 changes nothing, and more deepens.")
DWK_PARAMS(saturation, SATURATION_PARAMS);

static bool paint_saturation(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    for (uint32_t i = 0; i < span->count; i++) {
        stretch_from(&out[i], dwk_luminance(&out[i]), ((const saturation *)layer->params)->amount);
    }
    return true;
}

DWK_DEFINE_EFFECT(saturation, saturation, "A filter: drains or deepens the colour of what lies below.",
                  .traits = DWK_EFFECT_FILTER | DWK_EFFECT_EVEN, .paint = paint_saturation);

#define HUE_PARAMS(P)                                                  \
    P(ANGLE, angle, "0", "How far hues turn; 120 takes red to green.") \
    P(PERIOD, period, "0", "If set, they keep turning, once round in this time.")
DWK_PARAMS(hue, HUE_PARAMS);

/* Walks the colour round the hexagon on which its highest and lowest channels stay as they are, so that
 * pure colours stay pure. A side is as long as the gap between those two, and nothing is divided. */
static void turn_hue(dwk_color *color, uint32_t angle)
{
    uint16_t *const channels[5] = {&color->r, &color->g, &color->b, &color->r, &color->g};
    const uint32_t low = dwk_min(color->r, dwk_min(color->g, color->b));
    const uint32_t high = dwk_max(color->r, dwk_max(color->g, color->b));
    const uint32_t side = high - low;
    const uint32_t top = color->r == high ? 0 : color->g == high ? 1 : 2;
    const uint32_t sixths = 6 * angle;
    const uint32_t at = (6 + 2 * top + (sixths >> 16)) * side + *channels[top + 1] - *channels[top + 2] +
                        dwk_mul(sixths & DWK_FULL, side);
    for (uint32_t i = 0; i < 3; i++) {
        uint32_t from_opposite = at + (9 - 2 * i) * side;
        while (side != 0 && from_opposite >= 6 * side) {
            from_opposite -= 6 * side;
        }
        const uint32_t from_peak = dwk_abs((int32_t)from_opposite - (int32_t)(3 * side));
        *channels[i] = (uint16_t)(low + dwk_min(2 * side - dwk_min(from_peak, 2 * side), side));
    }
}

static bool paint_hue(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const hue *p = layer->params;
    for (uint32_t i = 0; i < span->count; i++) {
        turn_hue(&out[i], ((uint32_t)p->angle + p->period) & DWK_FULL);
    }
    return true;
}

DWK_DEFINE_EFFECT(hue, hue, "A filter: turns the hue of what lies below.",
                  .traits = DWK_EFFECT_FILTER | DWK_EFFECT_EVEN, .paint = paint_hue);

#define COLORIZE_PARAMS(P) P(PALETTE, palette, "fire", "The colours, for black to white.")
DWK_PARAMS(colorize, COLORIZE_PARAMS);

static bool paint_colorize(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const dwk_palette *palette = dwk_data(layer, ((const colorize *)layer->params)->palette);
    for (dwk_color *color = out; color != out + span->count; color++) {
        uint32_t light[3];
        dwk_straighten(color, light);
        /* The root undoes dwk_perceived(), so that a soft edge goes evenly through the palette. */
        const uint32_t coverage = color->a;
        dwk_palette_color(palette, dwk_sqrt(dwk_max(light[0], dwk_max(light[1], light[2])) * DWK_FULL),
                          color);
        dwk_fade(color, coverage);
    }
    return true;
}

DWK_DEFINE_EFFECT(colorize, colorize, "A filter: how bright each LED is picks its colour from a palette.",
                  .traits = DWK_EFFECT_FILTER | DWK_EFFECT_EVEN, .paint = paint_colorize);
