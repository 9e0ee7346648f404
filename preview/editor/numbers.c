/* Sliders for numbers. They stop only at values that a person would write. */
#include "preview/editor/controls.h"

#include <math.h>
#include <string.h>

static const double times_ms[] = {0,    10,   20,   30,   50,   75,    100,   150,   200,   250,
                                  300,  400,  500,  600,  800,  1000,  1200,  1500,  2000,  2500,
                                  3000, 4000, 5000, 6000, 8000, 10000, 15000, 20000, 30000, 60000};

bool dwk_is_time(uint32_t kind)
{
    return kind == DWK_PARAM_TIME || kind == DWK_PARAM_PERIOD || kind == DWK_PARAM_DURATION;
}

bool dwk_is_number(uint32_t kind)
{
    return (kind >= DWK_PARAM_UNIT && kind <= DWK_PARAM_PERIOD && kind != DWK_PARAM_CHOICE &&
            kind != DWK_PARAM_FLAG) ||
           kind == DWK_PARAM_DURATION || kind == DWK_PARAM_WHOLE || kind == DWK_PARAM_SCALAR;
}

bool dwk_number_read(uint32_t kind, const char *text, double *value)
{
    return dwk_parse_number(text,
                            dwk_is_time(kind)         ? DWK_UNIT_MS
                            : kind == DWK_PARAM_ANGLE ? DWK_UNIT_DEGREES
                                                      : DWK_UNIT_NUMBER,
                            value);
}

const char *dwk_number_text(dwk_load *load, uint32_t kind, double value, const char *like)
{
    if (dwk_is_time(kind)) {
        return value != 0 && fabs(value) < 1000 ? dwk_format(load, "%.0fms", value)
                                                : dwk_format(load, "%.10gs", round(value) / 1000);
    }
    if (kind == DWK_PARAM_COUNT || kind == DWK_PARAM_WHOLE) {
        return dwk_format(load, "%.0f", value);
    }
    return strchr(like, '%') ? dwk_format(load, "%g%%", round(value * 1e4) / 100 + 0.0)
                             : dwk_format(load, "%g", round(value * 1e4) / 1e4 + 0.0);
}

typedef struct range {
    double min, max, step;
} range;

/* The part of what a key takes in which it is mostly used. The rest can be typed. */
static range range_of(const dwk_control *control)
{
    static const char *const signed_keys[] = {"drift_x", "drift_y", "twist", "offset", "shift"};
    const dwk_param *param = &control->param;
    double usual = 0;
    if (control->max > control->min) {
        const double span = control->max - control->min, step = pow(10, floor(log10(span / 10.01)));
        return (range){control->min, control->max, span > 5 ? fmax(step, 1) : step};
    }
    for (size_t i = 0; i < DWK_COUNT(signed_keys) && param->kind == DWK_PARAM_NUMBER; i++) {
        if (strcmp(param->name, signed_keys[i]) == 0) {
            return (range){-2, 2, 0.05};
        }
    }
    dwk_number_read(param->kind, param->initial ? param->initial : "", &usual);
    switch (param->kind) {
    case DWK_PARAM_ANGLE:
        return (range){0, 360, 5};
    case DWK_PARAM_NUMBER:
        return usual <= 2 ? (range){0, 4, 0.05} : (range){0, 4 * usual, 0.25};
    case DWK_PARAM_COUNT:
    case DWK_PARAM_WHOLE:
        return (range){0, fmax(2 * usual, 16), 1};
    case DWK_PARAM_VALUE:
        return (range){0, 100, 1};
    default:
        return (range){0, 1, 0.01};
    }
}

static bool slide_time(dwk_ui *ui, dwk_box box, const dwk_control *control, double *value)
{
    const dwk_param *param = &control->param;
    const bool has_zero = param->kind != DWK_PARAM_DURATION || (param->initial && *param->initial == '0') ||
                          strcmp(param->name, "at") == 0;
    const double *steps = times_ms + !has_zero;
    const size_t last = DWK_COUNT(times_ms) - 1 - !has_zero;
    size_t below = 0;
    while (below + 1 < last && steps[below + 1] <= fabs(*value)) {
        below++;
    }
    float position =
        (float)(((double)below + (fabs(*value) - steps[below]) / (steps[below + 1] - steps[below])) /
                (double)last);
    const bool is_moved = dwk_ui_slider(ui, box, dwk_id_of(control->path, "slider"), &position);
    *value = is_moved ? copysign(steps[lroundf(position * (float)last)], *value) : *value;
    return is_moved;
}

const char *dwk_number_slider(dwk_app *app, dwk_box box, const dwk_control *control, const char *text)
{
    const uint32_t kind = control->param.kind;
    double before = 0;
    dwk_number_read(kind, text, &before);
    double value = before;
    bool is_moved;
    if (dwk_is_time(kind)) {
        is_moved = slide_time(&app->ui, box, control, &value);
    } else {
        const range span = range_of(control);
        float position = (float)((value - span.min) / (span.max - span.min));
        is_moved = dwk_ui_slider(&app->ui, box, dwk_id_of(control->path, "slider"), &position);
        value = round((span.min + position * (span.max - span.min)) / span.step) * span.step;
    }
    return is_moved && fabs(value - before) > 1e-9 ? dwk_number_text(&app->ui.scratch, kind, value, text)
                                                   : NULL;
}
