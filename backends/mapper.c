/* Takes a canvas. Chips with plain 8-bit duties get their cells here; the levels part serves the others. */
#include "backends/lightness.h"
#include "backends/state.h"

void dwk_output_brightness(dwk_output *output, int32_t brightness)
{
    const uint32_t gain = brightness >= DWK_ONE ? DWK_ONE
                          : brightness <= 0     ? 0
                                                : dwk_lightness_to_linear((uint32_t)brightness);
    if (gain != output->gain) {
        output->gain = gain;
        output->serial = 0;
    }
}

void dwk_tap_levels(const dwk_canvas *canvas, uint32_t first_led, const dwk_tap *tap, uint32_t gain,
                    uint32_t levels[3])
{
    const uint32_t led = first_led + (tap->led & DWK_TAP_LED_MASK);
    const uint32_t kind = tap->led >> DWK_TAP_KIND_SHIFT;
    uint32_t r = canvas->colors[led].r;
    uint32_t g = canvas->colors[led].g;
    uint32_t b = canvas->colors[led].b;
    if (kind == DWK_TAP_LUMINANCE) {
        r = (13933 * r + 46871 * g + 4732 * b + 32768) >> 16; /* Rec. 709 */
    } else if (kind != DWK_TAP_RGB) {
        uint32_t white = r < g ? r : g;
        white = white < b ? white : b;
        r = kind == DWK_TAP_WHITE ? white : r - white;
        g -= white;
        b -= white;
    }
    if (canvas->exempt != NULL && canvas->exempt[led] != 0) {
        gain = DWK_ONE - ((DWK_ONE - gain) * (UINT16_MAX - (uint32_t)canvas->exempt[led]) >> 16);
    }
    levels[0] = dwk_scaled(r, gain);
    levels[1] = dwk_scaled(g, gain);
    levels[2] = dwk_scaled(b, gain);
}

static void map_any(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas)
{
    const dwk_tap *tap = dwk_taps(output, device);
    for (const dwk_tap *end = tap + device->wired->tap_count; tap != end; tap++) {
        uint32_t levels[3];
        dwk_tap_levels(canvas, device->wired->first_led, tap, output->gain, levels);
        for (uint32_t i = 0; i < 3; i++) {
            if (tap->dots[i] != DWK_NO_DOT) {
                device->want[tap->dots[i]] = dwk_to_byte(levels[i]);
            }
        }
    }
}

/* The usual case has loops of its own, kept apart so that each has a small CPU's registers to itself. */
DWK_APART static void map_rgb(const dwk_tap *tap, const dwk_tap *end, const dwk_color *colors, uint8_t *cells)
{
    do {
        const dwk_color *color = &colors[tap->led];
        cells[tap->dots[0]] = dwk_to_byte(color->r);
        cells[tap->dots[1]] = dwk_to_byte(color->g);
        cells[tap->dots[2]] = dwk_to_byte(color->b);
    } while (++tap != end);
}

DWK_APART static void map_dimmed_rgb(const dwk_tap *tap, const dwk_tap *end, const dwk_color *colors,
                                     uint8_t *cells, uint32_t gain)
{
    do {
        const dwk_color *color = &colors[tap->led];
        cells[tap->dots[0]] = dwk_to_byte(dwk_scaled(color->r, gain));
        cells[tap->dots[1]] = dwk_to_byte(dwk_scaled(color->g, gain));
        cells[tap->dots[2]] = dwk_to_byte(dwk_scaled(color->b, gain));
    } while (++tap != end);
}

DWK_APART static void take(dwk_output *output, const dwk_canvas *canvas)
{
    output->is_behind = output->has_unsent;
    output->dropped_frames += output->has_unsent;
    output->owes = output->debt != 0;
    output->has_unsent = output->needs_ranking = true;
    output->is_idle = false;
    dwk_device *device = output->devices;
    for (const dwk_device *end = device + output->section->chip_count; device != end; device++) {
        const dwk_wired_chip *wired = device->wired;
        if (wired->coding != DWK_CODING_DIRECT || wired->tap_count == 0) {
            continue;
        }
        const dwk_tap *taps = dwk_taps(output, device);
        const dwk_color *colors = canvas->colors + wired->first_led;
        if ((wired->flags & DWK_WIRED_FULL_RGB) == 0 || (output->gain != DWK_ONE && canvas->exempt != NULL)) {
            map_any(output, device, canvas);
        } else if (output->gain == DWK_ONE) {
            map_rgb(taps, taps + wired->tap_count, colors, device->want);
        } else {
            map_dimmed_rgb(taps, taps + wired->tap_count, colors, device->want, output->gain);
        }
        device->is_dirty = true;
    }
    const dwk_part *levels = dwk_part_of(output, DWK_PART_LEVELS);
    if (levels != NULL) {
        levels->submit(output, canvas);
    }
}

dwk_status dwk_output_submit(dwk_output *output, const dwk_canvas *canvas)
{
    if (output == NULL || canvas == NULL || canvas->colors == NULL ||
        canvas->count != output->section->led_count) {
        return DWK_ERROR_ARGUMENT;
    }
    if (canvas->serial == 0 || canvas->serial != output->serial || canvas->colors != output->colors) {
        output->serial = canvas->serial;
        output->colors = canvas->colors;
        take(output, canvas);
    }
    return DWK_OK;
}
