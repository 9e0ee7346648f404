#include "tests/backends/color_error.h"

#include "preview/timeline.h"

#include <math.h>
#include <stdlib.h>

typedef struct lab {
    double l, a, b;
} lab;

/* From linear sRGB, by way of XYZ over D65's. */
static lab lab_of(double r, double g, double b)
{
    const double x = l_star((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
    const double y = l_star(0.2126 * r + 0.7152 * g + 0.0722 * b);
    const double z = l_star((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
    return (lab){y, 500 * (x - y) / 116, 200 * (y - z) / 116};
}

static double delta_e(lab first, lab second)
{
    return sqrt(pow(first.l - second.l, 2) + pow(first.a - second.a, 2) + pow(first.b - second.b, 2));
}

color_error color_error_of(const char *show, const char *board, uint32_t brightness_percent, uint32_t frames)
{
    dwk_load load = {0};
    const dwk_project *project =
        dwk_project_load(&load, &(dwk_project_request){.show = show, .board = board});
    fixture *f = fixture_open(&load, project ? project->board : NULL, 0);
    dwk_timeline *timeline = dwk_timeline_new(&load, &(dwk_timeline_setup){project, .is_canvas_only = true});
    const uint32_t count = f->canvas.count;
    const double white = from_l_star(brightness_percent);
    lab *last = dwk_alloc(&load, count, sizeof *last);
    color_error error = {0};
    dwk_output_brightness(f->output, (int32_t)(DWK_ONE * brightness_percent / 100));
    for (uint32_t frame = 0; frame <= frames; frame++) {
        dwk_timeline_render(timeline, 16 * frame);
        f->canvas = *dwk_timeline_canvas(timeline);
        const double bytes = (double)fixture_show(f);
        uint32_t jumped = 0;
        double sum = 0;
        for (uint32_t led = 0; led < count; led++) {
            const dwk_color color = f->canvas.colors[led];
            const lab shown = lab_of(dwk_rig_dot_light(f->rig, led, DWK_DOT_R) / white,
                                     dwk_rig_dot_light(f->rig, led, DWK_DOT_G) / white,
                                     dwk_rig_dot_light(f->rig, led, DWK_DOT_B) / white);
            sum += delta_e(shown, lab_of(color.r / 65535.0, color.g / 65535.0, color.b / 65535.0));
            jumped += delta_e(shown, last[led]) >= 5;
            last[led] = shown;
        }
        if (frame != 0) {
            error.mean += sum / count / frames;
            error.jumps += (4 * jumped >= count) / (double)frames;
            error.bytes += bytes / frames;
        }
    }
    dwk_load_free(&load);
    return error;
}

const char *color_board(dwk_load *load, const variant *v, const char *grid)
{
    return dwk_format(load,
                      "version: 1\nbuses: [{name: main, type: %s}]\nchips: [{name: u, %s}]\nleds: [{grid: "
                      "%s, dots: rgb}]\n",
                      v->bus, v->keys, grid);
}
