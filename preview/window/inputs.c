/* The control with which the user sets an input, as the product would: one for each type. */
#include "preview/editor/controls.h"

#include <math.h>

#define ROW_POINTS 28

/* Without a step of its own it moves by about a hundredth of its range, in round numbers. */
static int32_t value_at(const dwk_project_input *input, float position)
{
    const double range = (double)input->max - input->min,
                 usual = pow(10, floor(log10(range / DWK_ONE / 50))) * DWK_ONE;
    const double step = input->step       ? input->step
                        : input->is_whole ? fmax(usual, DWK_ONE)
                                          : usual,
                 origin = input->step ? input->min : 0;
    const double value = origin + round((input->min + range * position - origin) / step) * step;
    return (int32_t)round(fmin(fmax(value, input->min), input->max));
}

static void draw_number(dwk_app *app, dwk_box *column, const dwk_project_input *input, dwk_event_kind kind,
                        uint32_t index)
{
    dwk_ui *ui = &app->ui;
    const int32_t value = dwk_session_value(&app->session, kind, index);
    const char *text = dwk_format(&ui->scratch, "%g", round((double)value / DWK_ONE * 1000) / 1000),
               *typed = NULL;
    const dwk_id field = dwk_id_of("value", input->name);
    dwk_box row = dwk_cut_top(column, ROW_POINTS - 4);
    const dwk_box number = dwk_inset(dwk_cut_right(&row, 60), 0, 1);
    if (ui->typing.owner == field || dwk_ui_hovers(ui, number)) {
        typed = dwk_ui_field(ui, number, field, text, "", DWK_INK_TEXT);
    } else {
        dwk_paint_text(&ui->paint, number, DWK_TEXT_MONO, DWK_RIGHT, DWK_INK_DIM, text);
    }
    dwk_paint_text(&ui->paint, row, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_TEXT, input->name);
    double given;
    if (typed && dwk_parse_number(typed, DWK_UNIT_NUMBER, &given) && fabs(given) <= INT16_MAX &&
        (kind == DWK_EVENT_SET || (given >= 0 && given <= UINT8_MAX && given == floor(given)))) {
        dwk_session_act(&app->session, kind, index, (int32_t)lround(given * DWK_ONE));
    } else if (typed) {
        dwk_app_toast(app, "'%s' is not a number that %s can hold", typed, input->name);
    }
    float position = (float)(((double)value - input->min) / ((double)input->max - input->min));
    if (dwk_ui_slider(ui, dwk_cut_top(column, 18), dwk_id_of("input", input->name), &position) &&
        value_at(input, position) != value) {
        dwk_session_act(&app->session, kind, index, value_at(input, position));
    }
}

/* A row with the input's name. Returns the room beside that. */
static dwk_box named_row(dwk_ui *ui, dwk_box *column, const char *name)
{
    dwk_box row = dwk_inset(dwk_cut_top(column, ROW_POINTS + 2), 0, 3);
    const float width =
        fminf(fmaxf(dwk_paint_measure(&ui->paint, DWK_TEXT_BODY, name) + 8, 0.34F * row.w), row.w / 2);
    dwk_paint_text(&ui->paint, dwk_cut_left(&row, width), DWK_TEXT_BODY, DWK_LEFT, DWK_INK_TEXT, name);
    return row;
}

static void draw_choice(dwk_app *app, dwk_box box, const dwk_project_input *input, uint32_t index)
{
    const size_t value = (size_t)(dwk_session_value(&app->session, DWK_EVENT_SET, index) / DWK_ONE);
    const char *chosen =
        dwk_ui_choose(&app->ui, box, dwk_id_of("input", input->name), input->choices,
                      value < input->choice_count ? input->choices[value] : "", DWK_INK_TEXT);
    if (chosen) {
        dwk_session_act(&app->session, DWK_EVENT_SET, index, dwk_find_choice(input, chosen) * DWK_ONE);
    }
}

static void draw_color(dwk_app *app, dwk_box *column, dwk_box box, const dwk_project_input *input,
                       uint32_t index)
{
    dwk_ui *ui = &app->ui;
    const uint32_t color = 0xFF000000U | (uint32_t)dwk_session_value(&app->session, DWK_EVENT_SET, index);
    const char *text = dwk_color_text(&ui->scratch, color);
    const char *given =
        dwk_ui_field(ui, dwk_cut_right(&box, 66), dwk_id_of("value", input->name), text, "", DWK_INK_TEXT);
    dwk_cut_right(&box, 4);
    dwk_draw_swatch(ui, box, color);
    if (dwk_opens_picker(app, box, input->name)) {
        const char *picked = dwk_color_picker(app, column, input->name, text, false);
        given = picked ? picked : given;
    }
    if (given && dwk_color_of(given)) {
        dwk_session_act(&app->session, DWK_EVENT_SET, index, (int32_t)(dwk_color_of(given) & 0xFFFFFF));
    } else if (given) {
        dwk_app_toast(app, "'%s' is not a colour; write it like #ff8000, or use its CSS name", given);
    }
}

void dwk_draw_input(dwk_app *app, dwk_box *column, const dwk_project_input *input, dwk_event_kind kind,
                    uint32_t index)
{
    dwk_ui *ui = &app->ui;
    if (input->type == DWK_INPUT_COLOR) {
        draw_color(app, column, named_row(ui, column, input->name), input, index);
    } else if (input->type == DWK_INPUT_TEXT) {
        const char *typed =
            dwk_ui_field(ui, named_row(ui, column, input->name), dwk_id_of("value", input->name),
                         dwk_session_text(&app->session, index), "", DWK_INK_TEXT);
        if (typed) {
            dwk_session_set_text(&app->session, index, typed);
        }
    } else if (input->choice_count) {
        draw_choice(app, named_row(ui, column, input->name), input, index);
    } else if (input->is_toggle || input->max <= input->min) {
        const bool is_on = dwk_session_value(&app->session, kind, index) != 0;
        if (dwk_ui_toggle(ui, dwk_cut_top(column, ROW_POINTS), input->name, is_on)) {
            dwk_session_act(&app->session, kind, index, is_on ? 0 : DWK_ONE);
        }
    } else {
        draw_number(app, column, input, kind, index);
    }
}
