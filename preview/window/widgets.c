#include "preview/window/widgets.h"

#include <SDL_timer.h>
#include <math.h>

#define CORNER 6
#define HINT_MS 400U
#define LEAST_THUMB_POINTS 32
#define WHEEL_POINTS 48

dwk_id dwk_id_of(const char *name, const char *part)
{
    dwk_id hash = 0xCBF29CE484222325U;
    for (const char *at = name; *at; at++) {
        hash = (hash ^ (uint8_t)*at) * 0x100000001B3U;
    }
    return part ? hash * 3 + dwk_id_of(part, NULL) : hash;
}

dwk_box dwk_ui_window(const dwk_ui *ui)
{
    return (dwk_box){0, 0, (float)ui->paint.width / ui->paint.scale,
                     (float)ui->paint.height / ui->paint.scale};
}

bool dwk_ui_hovers(const dwk_ui *ui, dwk_box box)
{
    const SDL_Point pixel = {(int)(ui->mouse_x * ui->paint.scale), (int)(ui->mouse_y * ui->paint.scale)};
    const SDL_Rect rect = dwk_paint_pixels(&ui->paint, box);
    return !ui->dragged && !ui->is_blocked && SDL_PointInRect(&pixel, &rect) &&
           SDL_PointInRect(&pixel, &ui->paint.clip);
}

bool dwk_ui_clicks(dwk_ui *ui, dwk_box box)
{
    const bool is_clicked = ui->is_pressed && dwk_ui_hovers(ui, box);
    ui->is_pressed = ui->is_pressed && !is_clicked;
    return is_clicked;
}

bool dwk_ui_drags(dwk_ui *ui, dwk_box box, dwk_id identity, float *position)
{
    if (dwk_ui_clicks(ui, dwk_inset(box, -6, 0))) {
        ui->dragged = identity;
    }
    if (ui->dragged == identity) {
        *position = fminf(fmaxf((ui->mouse_x - box.x) / fmaxf(box.w, 1), 0), 1);
    }
    return ui->dragged == identity;
}

void dwk_ui_hint(dwk_ui *ui, dwk_box box, const char *hint)
{
    if (dwk_ui_hovers(ui, box)) {
        ui->hint = hint;
        ui->hinted = box;
    }
}

void dwk_ui_name(dwk_ui *ui, dwk_box box, uint32_t color, const char *name)
{
    const bool is_long = dwk_paint_measure(&ui->paint, DWK_TEXT_BODY, name) > box.w;
    if (is_long) {
        dwk_ui_hint(ui, box, dwk_format(&ui->scratch, "%s", name));
    }
    dwk_paint_text(&ui->paint, box, is_long ? DWK_TEXT_SMALL : DWK_TEXT_BODY, DWK_LEFT, color, name);
}

void dwk_ui_begin(dwk_ui *ui)
{
    dwk_typing *typing = &ui->typing;
    ui->needs_pass =
        ui->is_pressed || ui->is_right_pressed; /* a click changes what was drawn before it was found */
    ui->is_overlaid = false;
    ui->is_blocked = ui->menu.owner != 0;
    ui->is_press_held_over =
        typing->owner && ui->is_pressed && !dwk_box_holds(typing->box, ui->mouse_x, ui->mouse_y);
    typing->is_done |= ui->is_press_held_over;
    typing->was_drawn = false;
    ui->is_pressed &= !ui->is_press_held_over;
    ui->gesture += ui->is_pressed || ui->is_right_pressed;
    if (ui->is_pressed) {
        ui->pressed_x = ui->mouse_x;
        ui->pressed_y = ui->mouse_y;
    }
}

static void draw_hint(dwk_ui *ui)
{
    dwk_paint *paint = &ui->paint;
    char *text = dwk_format(&ui->scratch, "%s", ui->hint), *end = text;
    for (const char *at = ui->hint; *at; at++) {
        *end = *at;
        end += *at != '`'; /* the manual's markup */
    }
    *end = '\0';
    const dwk_box window = dwk_ui_window(ui);
    const float width = fminf(dwk_paint_measure(paint, DWK_TEXT_SMALL, text) + 20, window.w - 8);
    dwk_box box = dwk_centered(ui->hinted, width, 24);
    box.x = fmaxf(fminf(box.x, window.w - width - 4), 4);
    box.y = ui->hinted.y < 40 ? ui->hinted.y + ui->hinted.h + 6 : fminf(ui->hinted.y - 30, window.h - 28);
    dwk_paint_card(paint, box, DWK_INK_RAISED, DWK_INK_FAINT);
    dwk_paint_text(paint, dwk_inset(box, 8, 0), DWK_TEXT_SMALL, DWK_CENTER, DWK_INK_TEXT, text);
    ui->is_overlaid = true;
}

void dwk_ui_finish(dwk_ui *ui)
{
    ui->is_blocked = false;
    dwk_ui_draw_menu(ui);
    /* A hint waits until the mouse rests, but within a menu it follows at once. */
    if (!ui->hint || ui->is_down || ui->hinted.x != ui->rested_on.x || ui->hinted.y != ui->rested_on.y) {
        ui->rested_on = ui->hint ? ui->hinted : (dwk_box){0};
        ui->hint_due_ms = ui->hint ? SDL_GetTicks64() + HINT_MS : 0;
    }
    if (ui->hint && (ui->menu.owner || SDL_GetTicks64() >= ui->hint_due_ms)) {
        ui->hint_due_ms = 0;
        draw_hint(ui);
    }
    if (ui->typing.owner && !ui->typing.was_drawn) {
        dwk_ui_stop_typing(ui);
    }
    ui->is_right_pressed = false;
    ui->hint = NULL;
    ui->wheel = 0;
    ui->is_pressed = ui->is_press_held_over;
    ui->is_press_held_over = false;
    ui->needs_pass |= ui->dragged && !ui->is_down;
    ui->dragged = ui->is_down ? ui->dragged : 0;
    dwk_load_free(&ui->scratch);
}

bool dwk_ui_button(dwk_ui *ui, dwk_box box, dwk_style style, const char *label, bool is_on)
{
    const uint32_t ground = dwk_ui_hovers(ui, box) ? DWK_INK_HOVER : DWK_INK_RAISED;
    dwk_paint_box(&ui->paint, box, CORNER, is_on ? dwk_faded(DWK_INK_ACCENT, 0.2F) : ground);
    dwk_paint_text(&ui->paint, dwk_inset(box, 3, 0), style, DWK_CENTER, is_on ? DWK_INK_ACCENT : DWK_INK_TEXT,
                   label);
    return dwk_ui_clicks(ui, box);
}

bool dwk_ui_icon(dwk_ui *ui, dwk_box box, dwk_icon icon, uint32_t color)
{
    dwk_paint *paint = &ui->paint;
    if (dwk_ui_hovers(ui, box)) {
        dwk_paint_box(paint, box, CORNER, DWK_INK_HOVER);
    }
    const float size = icon == DWK_ICON_PLAY || icon == DWK_ICON_PAUSE ? 16 : 12;
    dwk_box glyph = dwk_centered(box, size - (icon == DWK_ICON_RECORD ? 0.0F : 2.0F), size);
    switch (icon) {
    case DWK_ICON_PAUSE:
        dwk_paint_box(paint, dwk_cut_left(&glyph, 5), 1, color);
        dwk_paint_box(paint, dwk_cut_right(&glyph, 5), 1, color);
        break;
    case DWK_ICON_RECORD:
        dwk_paint_box(paint, glyph, size, color);
        break;
    case DWK_ICON_RESTART:
        glyph = dwk_inset(glyph, -3, 0);
        dwk_paint_box(paint, dwk_cut_left(&glyph, 2), 0, color);
        dwk_paint_triangle(paint, dwk_cut_left(&glyph, 7), false, color);
        dwk_paint_triangle(paint, glyph, false, color);
        break;
    case DWK_ICON_PLAY:
        dwk_paint_triangle(paint, glyph, true, color);
        break;
    default:
        glyph = dwk_inset(glyph, -1, 0);
        dwk_box (*const cut_back)(dwk_box *, float) = icon == DWK_ICON_BACK ? dwk_cut_right : dwk_cut_left;
        dwk_paint_box(paint, cut_back(&glyph, 2), 0, color);
        cut_back(&glyph, 2);
        dwk_paint_triangle(paint, glyph, icon != DWK_ICON_BACK, color);
    }
    return dwk_ui_clicks(ui, box);
}

bool dwk_ui_toggle(dwk_ui *ui, dwk_box row, const char *label, bool is_on)
{
    dwk_box rest = row;
    dwk_box track = dwk_centered(dwk_cut_right(&rest, 32), 32, 18);
    const uint32_t off = dwk_ui_hovers(ui, row) ? DWK_INK_FAINT : DWK_INK_HOVER;
    dwk_paint_text(&ui->paint, rest, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_TEXT, label);
    dwk_paint_box(&ui->paint, track, 9, is_on ? DWK_INK_ACCENT : off);
    dwk_paint_box(&ui->paint, dwk_inset((is_on ? dwk_cut_right : dwk_cut_left)(&track, 18), 2, 2), 7,
                  DWK_INK_TEXT);
    return dwk_ui_clicks(ui, row);
}

bool dwk_ui_slider(dwk_ui *ui, dwk_box box, dwk_id identity, float *position)
{
    const float knob = 12;
    box = dwk_inset(box, knob / 2, 0);
    const float before = *position;
    const bool is_dragged = dwk_ui_drags(ui, box, identity, position);
    dwk_box track = dwk_centered(box, box.w + knob, 4);
    dwk_paint_box(&ui->paint, track, 2, DWK_INK_HOVER);
    const float at = box.w * fminf(fmaxf(*position, 0), 1);
    dwk_paint_box(&ui->paint, dwk_cut_left(&track, at + knob / 2), 2, DWK_INK_ACCENT);
    dwk_paint_box(&ui->paint, dwk_centered((dwk_box){box.x + at, box.y, 0, box.h}, knob, knob), knob,
                  DWK_INK_TEXT);
    return is_dragged && fabsf(*position - before) > 1e-4F;
}

float dwk_ui_scroll(dwk_ui *ui, dwk_box box, float content_height, float *offset)
{
    const float hidden = fmaxf(content_height - box.h, 0);
    *offset = fminf(fmaxf(*offset - (!ui->is_blocked && dwk_box_holds(box, ui->mouse_x, ui->mouse_y)
                                         ? ui->wheel * WHEEL_POINTS
                                         : 0),
                          0),
                    hidden);
    if (hidden > 0) {
        const float length = fmaxf(box.h * box.h / content_height, fminf(LEAST_THUMB_POINTS, box.h / 2));
        const float share = (box.h - length) / hidden;
        const dwk_box thumb = {box.x + box.w - 6, box.y + *offset * share, 3, length};
        const dwk_id identity = (dwk_id)(uintptr_t)offset;
        ui->dragged = dwk_ui_clicks(ui, (dwk_box){thumb.x - 3, box.y, 9, box.h}) ? identity : ui->dragged;
        if (ui->dragged == identity) {
            *offset = fminf(fmaxf((ui->mouse_y - box.y - thumb.h / 2) / share, 0), hidden);
        }
        dwk_paint_box(&ui->paint, dwk_inset(thumb, 0, 3), 2, DWK_INK_FAINT);
    }
    return *offset;
}

dwk_box dwk_ui_heading(dwk_ui *ui, dwk_box *column, const char *text)
{
    dwk_cut_top(column, 12);
    const dwk_box row = dwk_cut_top(column, 24);
    dwk_paint_text(&ui->paint, row, DWK_TEXT_HEADING, DWK_LEFT, DWK_INK_DIM, text);
    return row;
}

bool dwk_ui_tool(dwk_ui *ui, dwk_box box, const char *label, const char *hint, bool is_enabled)
{
    dwk_ui_hint(ui, box, hint);
    dwk_paint_box(&ui->paint, box, CORNER,
                  is_enabled && dwk_ui_hovers(ui, box) ? DWK_INK_HOVER : DWK_INK_RAISED);
    dwk_paint_text(&ui->paint, dwk_inset(box, 2, 0), DWK_TEXT_BODY, DWK_CENTER,
                   is_enabled ? DWK_INK_TEXT : DWK_INK_FAINT, label);
    return dwk_ui_clicks(ui, box) && is_enabled;
}
