/* The colour picker. */
#include "preview/editor/controls.h"

#include "assets/media/color.h"

#include <math.h>
#include <string.h>

#define SQUARE_POINTS 84
#define BAR_POINTS 14

static uint32_t packed(dwk_rgba color)
{
    return (uint32_t)(lround(color.a * 255) << 24 | lround(color.r * 255) << 16 | lround(color.g * 255) << 8 |
                      lround(color.b * 255));
}

uint32_t dwk_color_of(const char *text)
{
    dwk_rgba color;
    return dwk_color_parse(text, &color) ? packed(color) : 0;
}

const char *dwk_color_text(dwk_load *load, uint32_t color)
{
    return dwk_format(load, color >> 24 == 0xFF ? "#%06x" : "#%06x%02x", color & 0xFFFFFF, color >> 24);
}

uint32_t dwk_color_between(uint32_t from, uint32_t to, float share)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        mixed |= (uint32_t)lroundf((float)(from >> shift & 0xFF) * (1 - share) +
                                   (float)(to >> shift & 0xFF) * share)
                 << shift;
    }
    return mixed;
}

void dwk_draw_swatch(dwk_ui *ui, dwk_box box, uint32_t color)
{
    dwk_paint_box(&ui->paint, box, 5, dwk_ui_hovers(ui, box) ? DWK_INK_TEXT : DWK_INK_FAINT);
    dwk_paint_box(&ui->paint, dwk_inset(box, 1, 1), 4, DWK_INK_PANEL);
    dwk_paint_box(&ui->paint, dwk_inset(box, 1, 1), 4, color);
}

static uint32_t from_hsv(float hue, float saturation, float value, float alpha)
{
    return packed(dwk_color_from_hsv(360 * hue, saturation, value, alpha));
}

/* Keeps the hue of a grey, and the saturation of black. */
static void follow_color(dwk_editor *editor, uint32_t color)
{
    const float rgb[] = {(float)(color >> 16 & 0xFF), (float)(color >> 8 & 0xFF), (float)(color & 0xFF)};
    const float high = fmaxf(rgb[0], fmaxf(rgb[1], rgb[2])),
                range = high - fminf(rgb[0], fminf(rgb[1], rgb[2]));
    const int top = rgb[0] == high ? 0 : rgb[1] == high ? 1 : 2;
    if (color != editor->hsv_of) {
        editor->hsv[0] =
            range > 0 ? fmodf(6 + 2 * (float)top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range, 6) / 6
                      : editor->hsv[0];
        editor->hsv[1] = high > 0 ? range / high : editor->hsv[1];
        editor->hsv[2] = high / 255;
    }
    editor->hsv_of = color;
}

static uint32_t shade_square(const void *pure, float across, float down)
{
    return dwk_color_between(dwk_color_between(0xFFFFFFFFU, *(const uint32_t *)pure, across), 0xFF000000U,
                             down);
}

static uint32_t shade_hues(const void *nothing, float across, float down)
{
    (void)nothing;
    (void)across;
    return from_hsv(down, 1, 1, 1);
}

static uint32_t shade_alpha(const void *color, float across, float down)
{
    const bool is_light = ((int)(across * 2) + (int)(down * 12)) % 2 != 0;
    return dwk_color_between(*(const uint32_t *)color | 0xFF000000U,
                             is_light ? DWK_INK_FAINT : DWK_INK_RAISED, down);
}

/* A knob at (*across, *down), or for a NULL `across` in the middle. Returns whether it is being dragged. */
static bool drag_knob(dwk_ui *ui, dwk_box box, dwk_id identity, float *across, float *down)
{
    ui->dragged = dwk_ui_clicks(ui, dwk_inset(box, -3, -3)) ? identity : ui->dragged;
    if (ui->dragged == identity) {
        *down = fminf(fmaxf((ui->mouse_y - box.y) / box.h, 0), 1);
        if (across) {
            *across = fminf(fmaxf((ui->mouse_x - box.x) / box.w, 0), 1);
        }
    }
    const dwk_box knob =
        dwk_centered((dwk_box){box.x + box.w * (across ? *across : 0.5F), box.y + box.h * *down, 0, 0},
                     across ? 12 : box.w + 4, across ? 12 : 7);
    dwk_paint_outline(&ui->paint, dwk_inset(knob, -1, -1), across ? 7 : 4, 3, 0x90000000U);
    dwk_paint_outline(&ui->paint, knob, across ? 6 : 3, 1.5F, 0xFFFFFFFFU);
    return ui->dragged == identity;
}

static const char *draw_named(dwk_ui *ui, dwk_box row)
{
    static const char *const names[] = {"black", "white", "red",  "orange", "gold",    "lime",
                                        "teal",  "cyan",  "blue", "navy",   "magenta", "deeppink"};
    const size_t count = DWK_COUNT(names);
    const float pitch = (row.w + 3) / (float)count;
    const char *chosen = NULL;
    for (size_t i = 0; i < count; i++) {
        const dwk_box box = {row.x + (float)i * pitch, row.y, pitch - 3, row.h};
        dwk_draw_swatch(ui, box, dwk_color_of(names[i]));
        dwk_ui_hint(ui, box, names[i]);
        chosen = dwk_ui_clicks(ui, box) ? names[i] : chosen;
    }
    return chosen;
}

bool dwk_opens_picker(dwk_app *app, dwk_box swatch, const char *name)
{
    char *open = app->editor.unfolded;
    if (dwk_ui_clicks(&app->ui, swatch)) {
        dwk_editor_note(open, strcmp(open, name) == 0 ? "" : name);
    }
    return strcmp(open, name) == 0;
}

const char *dwk_color_picker(dwk_app *app, dwk_box *column, const char *name, const char *color,
                             bool has_alpha)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    const uint32_t before = dwk_color_of(color);
    follow_color(editor, before);
    dwk_box square = dwk_inset(dwk_cut_top(column, SQUARE_POINTS + 14), 3, 7);
    const dwk_box alphas = dwk_cut_right(&square, has_alpha ? BAR_POINTS : 0);
    dwk_cut_right(&square, has_alpha ? 10 : 0);
    const dwk_box hues = dwk_cut_right(&square, BAR_POINTS);
    dwk_cut_right(&square, 10);
    const uint32_t pure = from_hsv(editor->hsv[0], 1, 1, 1);
    dwk_paint_shaded(&ui->paint, square, 4, shade_square, &pure);
    dwk_paint_shaded(&ui->paint, hues, 4, shade_hues, NULL);
    dwk_paint_shaded(&ui->paint, alphas, 4, shade_alpha, &before);
    dwk_ui_hint(ui, alphas, "From solid to transparent");
    float dark = 1 - editor->hsv[2], clear = 1 - (float)(before >> 24) / 255;
    bool is_dragged = drag_knob(ui, square, dwk_id_of(name, "square"), &editor->hsv[1], &dark);
    is_dragged |= drag_knob(ui, hues, dwk_id_of(name, "hue"), NULL, &editor->hsv[0]);
    clear = is_dragged && clear == 1 ? 0 : clear;
    is_dragged |= has_alpha && drag_knob(ui, alphas, dwk_id_of(name, "alpha"), NULL, &clear);
    const char *named = draw_named(ui, dwk_inset(dwk_cut_top(column, 22), 3, 2));
    if (is_dragged) {
        editor->hsv[2] = 1 - dark;
        editor->hsv_of = from_hsv(editor->hsv[0], editor->hsv[1], editor->hsv[2], 1 - clear);
    }
    return editor->hsv_of != before ? dwk_color_text(&ui->scratch, editor->hsv_of) : named;
}
