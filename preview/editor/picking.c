/* Choosing a layer's LEDs on the board itself. */
#include "preview/window/app.h"

#include <math.h>
#include <stdlib.h>

#define RIM_POINTS 2

static void mark(dwk_paint *paint, const dwk_picture *picture, SDL_Rect rect, const bool *is_picked)
{
    const int rim = (int)lroundf(RIM_POINTS * paint->scale);
    for (int y = 0; y < rect.h; y++) {
        uint32_t *row = paint->pixels + (size_t)(rect.y + y) * (size_t)paint->width + rect.x;
        for (int x = 0; x < rect.w; x++) {
            const int32_t led = dwk_picture_led_at(picture, x, y);
            if (led < 0 || !is_picked[led]) {
                row[x] = 0xFF000000U | ((row[x] >> 1 & 0x7F7F7F) + (row[x] >> 3 & 0x1F1F1F));
            } else if (dwk_picture_led_at(picture, x - rim, y) != led ||
                       dwk_picture_led_at(picture, x + rim, y) != led ||
                       dwk_picture_led_at(picture, x, y - rim) != led ||
                       dwk_picture_led_at(picture, x, y + rim) != led) {
                row[x] = DWK_INK_ACCENT;
            }
        }
    }
}

/* Every LED on the way from the last place counts, however fast the mouse. Returns whether any changed. */
static bool sweep(dwk_editor *editor, const dwk_picture *picture, SDL_Point to, bool *is_picked)
{
    const SDL_Point from = editor->last_pick;
    const int steps = SDL_max(SDL_max(abs(to.x - from.x), abs(to.y - from.y)), 1);
    bool has_changed = false;
    for (int step = 0; step <= steps; step++) {
        const int32_t led = dwk_picture_led_at(picture, from.x + (to.x - from.x) * step / steps,
                                               from.y + (to.y - from.y) * step / steps);
        if (led >= 0) {
            has_changed |= is_picked[led] != editor->adds_leds;
            is_picked[led] = editor->adds_leds;
        }
    }
    editor->last_pick = to;
    return has_changed;
}

void dwk_pick_leds(dwk_app *app, const dwk_picture *picture, SDL_Rect rect, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    const char *selected = dwk_editor_selection(app);
    if (!editor->picked[0] || !selected ||
        !(dwk_path_is_within(editor->picked, selected) || dwk_path_is_within(editor->picked, "/params"))) {
        editor->picked[0] = '\0';
        return;
    }
    const dwk_board *board = app->session.source.project->board;
    bool *is_picked = dwk_selection_read(&ui->scratch, board, dwk_editor_node(app, editor->picked));
    const SDL_Point mouse = {(int)(ui->mouse_x * ui->paint.scale) - rect.x,
                             (int)(ui->mouse_y * ui->paint.scale) - rect.y};
    const dwk_id identity = (dwk_id)(uintptr_t)picture;
    if (dwk_ui_clicks(ui, box)) {
        ui->dragged = identity;
        editor->last_pick = mouse;
        editor->adds_leds = app->hovered_led < 0 || !is_picked[app->hovered_led];
    }
    if (ui->dragged == identity && sweep(editor, picture, mouse, is_picked)) {
        dwk_editor_change(app, dwk_selection_write(&editor->memory, dwk_editor_text(app), editor->picked,
                                                   board, is_picked));
    }
    mark(&ui->paint, picture, rect, is_picked);
    dwk_paint_text(&ui->paint, dwk_inset(dwk_cut_top(&box, 30), 12, 0), DWK_TEXT_SMALL, DWK_CENTER,
                   DWK_INK_ACCENT,
                   "Click or drag over LEDs to pick them, and again to drop them. Esc ends it.");
    ui->is_overlaid = true;
}
