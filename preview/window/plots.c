/* Bus load against each bus's capacity, and LED current against the limit. */
#include "preview/window/app.h"

#include <math.h>

#define MAX_BUS_PLOTS 3U
#define HEADROOM 1.12F

typedef struct plot {
    const dwk_series *series;
    const char *title, *detail, *reading;
    const char *limit_name;
    float limit; /* 0 for none */
    uint32_t color;
} plot;

static float peak_of(const dwk_series *series)
{
    float peak = 0;
    for (size_t i = 0; i < DWK_METER_SAMPLES; i++) {
        peak = fmaxf(peak, series->values[i]);
    }
    return peak;
}

static void draw_curve(dwk_paint *paint, dwk_box box, const plot *shown, float top_value)
{
    const float pixel = 1 / paint->scale;
    const int columns = (int)(box.w * paint->scale);
    const float bottom = box.y + box.h;
    float previous = NAN;
    for (int column = 0; column < columns; column++) {
        const float at = (float)column * (DWK_METER_SAMPLES - 1) / (float)columns;
        const float *values = shown->series->values + (size_t)at;
        const float value = values[0] + (values[1] - values[0]) * (at - floorf(at));
        const float x = box.x + (float)column * pixel;
        const float y = bottom - 1 - (box.h - 1) * fminf(value / top_value, 1);
        const float high = fminf(y, previous);
        dwk_paint_box(paint, (dwk_box){x, y, pixel, bottom - y}, 0, dwk_faded(shown->color, 0.18F));
        dwk_paint_box(paint, (dwk_box){x, high, pixel, fmaxf(y, previous) - high + 1}, 0, shown->color);
        previous = y;
    }
}

static void draw_plot(dwk_paint *paint, dwk_box box, const plot *shown)
{
    box = dwk_inset(box, 8, 0);
    dwk_box caption = dwk_cut_top(&box, 24);
    dwk_cut_right(&caption,
                  dwk_paint_text(paint, caption, DWK_TEXT_SMALL, DWK_RIGHT, shown->color, shown->reading) +
                      8);
    dwk_cut_left(&caption,
                 dwk_paint_text(paint, caption, DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM, shown->title));
    dwk_paint_text_if_room(paint, caption, DWK_TEXT_SMALL, DWK_INK_DIM, shown->detail);
    dwk_paint_box(paint, box, 4, DWK_PICTURE_BACKGROUND);
    box = dwk_inset(box, 3, 3);
    const float top_value = HEADROOM * fmaxf(fmaxf(shown->limit, peak_of(shown->series)), 1e-3F);
    for (int dash = 0; shown->limit > 0 && (float)dash + 4 < box.w; dash += 8) {
        dwk_paint_box(paint,
                      (dwk_box){box.x + (float)dash, box.y + box.h * (1 - shown->limit / top_value), 4, 1}, 0,
                      DWK_INK_FAINT);
    }
    draw_curve(paint, box, shown, top_value);
    if (box.h > 40 && shown->limit > 0) {
        const float y = box.y + box.h * (1 - shown->limit / top_value);
        dwk_paint_text(paint, (dwk_box){box.x + 3, y + 1, box.w - 6, 16}, DWK_TEXT_SMALL, DWK_LEFT,
                       DWK_INK_FAINT, shown->limit_name);
    }
}

static plot bus_plot(dwk_load *scratch, const dwk_board_bus *bus, const dwk_series *series)
{
    const size_t recent = 5;
    float load = 0;
    for (size_t i = DWK_METER_SAMPLES - recent; i < DWK_METER_SAMPLES; i++) {
        load += series->values[i] / (float)recent;
    }
    const bool is_fast = bus->speed_hz >= 1000000;
    return (plot){series,
                  dwk_format(scratch, "Bus %s", bus->name),
                  dwk_format(scratch, "  ·  %s %g %s", bus->is_spi ? dwk_board_bus_title(bus) : "I²C",
                             bus->speed_hz / (is_fast ? 1e6 : 1e3), is_fast ? "MHz" : "kHz"),
                  dwk_format(scratch, "%.0f %% busy", load * 100),
                  "capacity",
                  1,
                  load > 0.97F ? DWK_INK_ERROR : DWK_INK_ACCENT};
}

void dwk_draw_plots(dwk_app *app, dwk_box box)
{
    dwk_paint *paint = &app->ui.paint;
    dwk_load *scratch = &app->ui.scratch;
    const dwk_meter *meter = &app->session.meter;
    const dwk_board *board = app->session.source.project->board;
    dwk_paint_box(paint, dwk_cut_top(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(paint, box, 0, DWK_INK_PANEL);
    box = dwk_inset(box, 8, 3);
    dwk_cut_bottom(&box, 8);

    /* With more buses than plots, the last plot shows the busiest of the rest. */
    const size_t count = SDL_min(board->bus_count, MAX_BUS_PLOTS);
    const float width = floorf(box.w / (float)(count + 1));
    for (size_t i = 0; i < count; i++) {
        size_t bus = i;
        for (size_t other = count; i + 1 == count && other < board->bus_count; other++) {
            bus = peak_of(&meter->loads[other]) > peak_of(&meter->loads[bus]) ? other : bus;
        }
        const plot load = bus_plot(scratch, &board->buses[bus], &meter->loads[bus]);
        draw_plot(paint, dwk_cut_left(&box, width), &load);
    }
    const double now_ma = dwk_rig_total_ma(app->session.rig);
    const double limit_ma = board->current_limit_ma;
    const plot current = {
        &meter->current_ma,
        box.w < 170 ? "LEDs" : "LED current",
        dwk_format(scratch, "  ·  peak %.0f mA", fmax(dwk_series_peak(&meter->current_ma), now_ma)),
        limit_ma > 0 ? dwk_format(scratch, "%.0f of %.0f mA", now_ma, limit_ma)
                     : dwk_format(scratch, "%.1f mA", now_ma),
        "limit",
        (float)limit_ma,
        limit_ma > 0 && now_ma > 0.94 * limit_ma ? DWK_INK_WARNING : DWK_INK_GOOD};
    draw_plot(paint, box, &current);
}
