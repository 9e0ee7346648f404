/* Takes a canvas. Chips with plain 8-bit duties get their cells here; the levels part serves the others. */
#include "backends/lightness.h"
#include "backends/state.h"
#include "engine/color.h"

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

void dwk_taps_of(const dwk_output *output, const dwk_device *device, dwk_tap *tap)
{
    tap->run = dwk_section_at(output->section, device->wired->runs);
    tap->end = tap->run + device->wired->run_count;
    tap->first_led = device->wired->first_led;
    tap->done = 0;
}

bool dwk_next_tap(dwk_tap *tap)
{
    const dwk_tap_run *run = tap->run;
    if (run == tap->end) {
        return false;
    }
    tap->led = tap->first_led + (run->led & DWK_TAP_LED_MASK) + tap->done;
    tap->kind = (uint8_t)(run->led >> DWK_TAP_KIND_SHIFT);
    for (uint32_t i = 0; i < 3; i++) {
        tap->dots[i] = (uint16_t)(run->dots[i] == DWK_NO_DOT ? DWK_NO_DOT
                                                             : run->dots[i] + run->step * (int32_t)tap->done);
    }
    if (++tap->done == run->count) {
        tap->run++;
        tap->done = 0;
    }
    return true;
}

static uint32_t exempted(uint32_t gain, uint32_t exemption)
{
    return DWK_ONE - ((DWK_ONE - gain) * (UINT16_MAX - exemption) >> 16);
}

void dwk_tap_levels(const dwk_canvas *canvas, const dwk_tap *tap, uint32_t gain, uint32_t levels[3])
{
    const uint32_t led = tap->led;
    const uint32_t kind = tap->kind;
    uint32_t r = canvas->colors[led].r;
    uint32_t g = canvas->colors[led].g;
    uint32_t b = canvas->colors[led].b;
    if (kind == DWK_TAP_LUMINANCE) {
        r = dwk_luminance(&canvas->colors[led]);
    } else if (kind != DWK_TAP_RGB) {
        uint32_t white = r < g ? r : g;
        white = white < b ? white : b;
        r = kind == DWK_TAP_WHITE ? white : r - white;
        g -= white;
        b -= white;
    }
    if (canvas->exempt != NULL && canvas->exempt[led] != 0) {
        gain = exempted(gain, canvas->exempt[led]);
    }
    levels[0] = dwk_scaled(r, gain);
    levels[1] = dwk_scaled(g, gain);
    levels[2] = dwk_scaled(b, gain);
}

DWK_APART static void map_any(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas)
{
    dwk_tap tap;
    for (dwk_taps_of(output, device, &tap); dwk_next_tap(&tap);) {
        uint32_t levels[3];
        dwk_tap_levels(canvas, &tap, output->gain, levels);
        for (uint32_t i = 0; i < 3; i++) {
            if (tap.dots[i] != DWK_NO_DOT) {
                device->want[tap.dots[i]] = dwk_to_byte(levels[i]);
            }
        }
    }
}

/* The usual case, kept apart so that it has a small CPU's registers to itself. */
DWK_APART static void map_rgb(const dwk_tap_run *run, const dwk_color *color, uint8_t *cells, uint32_t gain)
{
    const dwk_color *const end = color + run->count;
    const ptrdiff_t green = run->dots[1] - run->dots[0];
    const ptrdiff_t blue = run->dots[2] - run->dots[0];
    const ptrdiff_t step = (ptrdiff_t)run->step;
    const uint32_t factor = gain * DWK_BYTE_FACTOR >> 16;
    cells += run->dots[0];
    if (gain == DWK_ONE) {
        do {
            cells[0] = (uint8_t)((color->r + 128U) * factor >> 24);
            cells[green] = (uint8_t)((color->g + 128U) * factor >> 24);
            cells[blue] = (uint8_t)((color->b + 128U) * factor >> 24);
            cells += step;
        } while (++color != end);
    } else {
        do {
            cells[0] = (uint8_t)(((color->r * factor >> 23) + 1) >> 1);
            cells[green] = (uint8_t)(((color->g * factor >> 23) + 1) >> 1);
            cells[blue] = (uint8_t)(((color->b * factor >> 23) + 1) >> 1);
            cells += step;
        } while (++color != end);
    }
}

/* Few LEDs are exempt, so they are mapped a second time. */
DWK_APART static void map_exempt(const dwk_tap_run *run, const dwk_color *colors, const uint16_t *exempt,
                                 uint8_t *cells, uint32_t gain)
{
    dwk_tap_run one = {.dots = {run->dots[0], run->dots[1], run->dots[2]}, .count = 1};
    for (int32_t i = 0; i < run->count; i++) {
        if (exempt[i] != 0) {
            map_rgb(&one, &colors[i], cells + i * run->step, exempted(gain, exempt[i]));
        }
    }
}

DWK_APART static void take(dwk_output *output, const dwk_canvas *canvas)
{
    if (output->has_unsent) {
        output->dropped_frames++;
        output->in_time = 0;
    }
    output->owes = output->debt != 0;
    output->has_unsent = output->needs_ranking = true;
    output->is_idle = false;
    dwk_device *device = output->devices;
    for (const dwk_device *end = device + output->section->chip_count; device != end; device++) {
        const dwk_wired_chip *wired = device->wired;
        if (wired->coding != DWK_CODING_DIRECT || wired->tap_count == 0) {
            continue;
        }
        if ((wired->flags & DWK_WIRED_FULL_RGB) == 0) {
            map_any(output, device, canvas);
        } else {
            const dwk_tap_run *run = dwk_section_at(output->section, wired->runs);
            const dwk_color *colors = canvas->colors + wired->first_led;

            for (const dwk_tap_run *last = run + wired->run_count; run != last; run++) {
                map_rgb(run, &colors[run->led], device->want, output->gain);
                if (output->gain != DWK_ONE && canvas->exempt != NULL) {
                    map_exempt(run, &colors[run->led], &canvas->exempt[wired->first_led + run->led],
                               device->want, output->gain);
                }
            }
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
    return dwk_check_handovers(output, canvas->handovers);
}
