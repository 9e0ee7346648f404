/* The board in the middle of the window. */
#include "preview/window/app.h"

#include "preview/picture/keys.h"

#include <math.h>
#include <string.h>

#define CAPTION_POINTS 28

static void refresh_pane(dwk_app *app, dwk_pane *pane, SDL_Rect rect, const dwk_color *colors)
{
    const dwk_board *board = app->session.source.project->board;
    const size_t size = board->led_count * sizeof *colors;
    if (pane->width != rect.w || pane->height != rect.h || pane->look != app->look ||
        pane->edition != app->session.edition) {
        dwk_load_free(&pane->memory);
        *pane =
            (dwk_pane){.width = rect.w, .height = rect.h, .look = app->look, .edition = app->session.edition};
        pane->picture = dwk_picture_new(&pane->memory, board, app->look, (uint32_t)rect.w, (uint32_t)rect.h);
        pane->colors = dwk_alloc(&pane->memory, size, 1);
        pane->pixels = dwk_alloc(&pane->memory, (size_t)rect.w * (size_t)rect.h, sizeof *pane->pixels);
    } else if (memcmp(pane->colors, colors, size) == 0) {
        return;
    }
    memcpy(pane->colors, colors, size);
    dwk_picture_draw(pane->picture, colors, pane->pixels, (size_t)rect.w);
}

static void draw_pane(dwk_app *app, dwk_pane *pane, dwk_box box, const dwk_color *colors, const char *caption)
{
    dwk_ui *ui = &app->ui;
    dwk_paint *paint = &ui->paint;
    if (caption) {
        const dwk_box strip = dwk_cut_top(&box, CAPTION_POINTS);
        dwk_paint_box(paint, strip, 0, DWK_PICTURE_BACKGROUND);
        dwk_paint_text(paint, (dwk_box){strip.x + 16, strip.y + 4, strip.w - 32, strip.h - 4}, DWK_TEXT_SMALL,
                       DWK_LEFT, DWK_INK_DIM, caption);
    }
    const SDL_Rect whole = dwk_paint_pixels(paint, box);
    SDL_Rect rect;
    if (!SDL_IntersectRect(&whole, &paint->clip, &rect)) {
        return;
    }
    refresh_pane(app, pane, rect, colors);
    for (int y = 0; y < rect.h; y++) {
        memcpy(paint->pixels + (size_t)(rect.y + y) * (size_t)paint->width + rect.x,
               pane->pixels + (size_t)y * (size_t)rect.w, (size_t)rect.w * sizeof *pane->pixels);
    }
    if (dwk_ui_hovers(ui, box)) {
        app->hovered_led = dwk_picture_led_at(pane->picture, (int)(ui->mouse_x * paint->scale) - rect.x,
                                              (int)(ui->mouse_y * paint->scale) - rect.y);
    }
}

static void press_with_mouse(dwk_app *app, dwk_box box)
{
    dwk_session *session = &app->session;
    const dwk_board *board = session->source.project->board;
    if (app->clicked_led >= 0 && !app->ui.is_down) {
        if ((size_t)app->clicked_led < board->led_count) {
            dwk_session_act(session, DWK_EVENT_RELEASE, (uint32_t)app->clicked_led, 0);
        }
        app->clicked_led = -1;
    }
    if (app->hovered_led >= 0 && dwk_ui_clicks(&app->ui, box)) {
        app->clicked_led = app->hovered_led;
        dwk_session_act(session, DWK_EVENT_PRESS, (uint32_t)app->clicked_led, 0);
        dwk_session_lock_key(session, dwk_key_scancode(&board->leds[app->clicked_led]));
    }
}

/* Side by side or one above the other, whichever makes the board larger. */
static dwk_box cut_half(const dwk_board *board, dwk_box *box)
{
    const double beside = fmin(box->w / 2 / board->width, box->h / board->height);
    const double above = fmin(box->w / board->width, box->h / 2 / board->height);
    return beside >= above ? dwk_cut_left(box, floorf(box->w / 2)) : dwk_cut_top(box, floorf(box->h / 2));
}

void dwk_draw_stage(dwk_app *app, dwk_box box)
{
    const dwk_session *session = &app->session;
    const dwk_color *canvas = dwk_timeline_canvas(session->player)->colors;
    const char *const hardware_caption = "Hardware: what the emulated chips emit";
    const char *const canvas_caption = "Canvas: what the show asks for";
    dwk_box rest = box;
    if (!session->rig) {
        draw_pane(app, &app->panes[0], box, canvas, "This board has no chips, so this is the canvas");
    } else if (app->view == DWK_VIEW_CHIPS) {
        dwk_draw_chips(app, box);
    } else if (app->view == DWK_VIEW_HARDWARE || session->source.trace_frames) {
        draw_pane(app, &app->panes[0], box, session->light,
                  app->view == DWK_VIEW_HARDWARE ? NULL : "A trace has no canvas, so this is the hardware");
    } else if (app->view == DWK_VIEW_CANVAS) {
        draw_pane(app, &app->panes[0], box, canvas, canvas_caption);
    } else {
        draw_pane(app, &app->panes[0], cut_half(session->source.project->board, &rest), session->light,
                  hardware_caption);
        draw_pane(app, &app->panes[1], rest, canvas, canvas_caption);
    }
    press_with_mouse(app, box);
}
