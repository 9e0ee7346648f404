/* The board in the middle of the window. */
#include "preview/window/app.h"

#include "preview/picture/keys.h"

#include <math.h>
#include <string.h>

#define CAPTION_POINTS 28

static const dwk_color *colors_of(const dwk_app *app, const dwk_pane *pane)
{
    return pane->shows_canvas ? dwk_timeline_canvas(app->session.player)->colors : app->session.light;
}

static uint32_t *corner_of(const dwk_paint *paint, const dwk_pane *pane)
{
    return paint->pixels + (size_t)pane->rect.y * (size_t)paint->width + pane->rect.x;
}

static void lay_out_pane(dwk_app *app, dwk_pane *pane, SDL_Rect rect)
{
    const dwk_board *board = app->session.source.project->board;
    if (pane->rect.w != rect.w || pane->rect.h != rect.h || pane->look != app->look ||
        pane->edition != app->session.board_edition) {
        dwk_load_free(&pane->memory);
        *pane = (dwk_pane){.look = app->look, .edition = app->session.board_edition};
        pane->picture = dwk_picture_new(&pane->memory, board, app->look, (uint32_t)rect.w, (uint32_t)rect.h);
        pane->colors = dwk_alloc(&pane->memory, board->led_count, sizeof *pane->colors);
        if (pane->memory.message_count) {
            dwk_app_toast(app, "%s", pane->memory.messages[0].text);
        }
    }
    pane->rect = rect;
}

static void draw_pane(dwk_app *app, dwk_pane *pane, dwk_box box, bool shows_canvas, const char *caption)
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
    lay_out_pane(app, pane, rect);
    pane->is_shown = true;
    pane->shows_canvas = shows_canvas;
    memcpy(pane->colors, colors_of(app, pane),
           app->session.source.project->board->led_count * sizeof *pane->colors);
    dwk_picture_draw(pane->picture, pane->colors, corner_of(paint, pane), (size_t)paint->width);
    if (dwk_ui_hovers(ui, box)) {
        app->hovered_led = dwk_picture_led_at(pane->picture, (int)(ui->mouse_x * paint->scale) - rect.x,
                                              (int)(ui->mouse_y * paint->scale) - rect.y);
    }
    dwk_pick_leds(app, pane->picture, rect, box);
}

size_t dwk_relight_stage(dwk_app *app, SDL_Rect changed[2])
{
    const dwk_paint *paint = &app->ui.paint;
    const size_t size = app->session.source.project->board->led_count * sizeof(dwk_color);
    size_t count = 0;
    for (dwk_pane *pane = app->panes; pane != app->panes + DWK_COUNT(app->panes); pane++) {
        if (pane->is_shown && memcmp(pane->colors, colors_of(app, pane), size) != 0) {
            memcpy(pane->colors, colors_of(app, pane), size);
            const dwk_pixel_rect lit = dwk_picture_relight(pane->picture, pane->colors,
                                                           corner_of(paint, pane), (size_t)paint->width);
            changed[count++] = (SDL_Rect){pane->rect.x + (int)lit.left, pane->rect.y + (int)lit.top,
                                          (int)(lit.right - lit.left), (int)(lit.bottom - lit.top)};
        }
    }
    return count;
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
    const char *const hardware_caption = "Hardware: what the emulated chips emit";
    const char *const canvas_caption = "Canvas: what the show asks for";
    dwk_box rest = box;
    if (!session->rig) {
        draw_pane(app, &app->panes[0], box, true, "This board has no chips, so this is the canvas");
    } else if (app->view == DWK_VIEW_CHIPS) {
        dwk_draw_chips(app, box);
        app->ui.is_overlaid = true; /* it has no quick way */
    } else if (app->view == DWK_VIEW_HARDWARE || session->source.trace_frames) {
        draw_pane(app, &app->panes[0], box, false,
                  app->view == DWK_VIEW_HARDWARE ? NULL : "A trace has no canvas, so this is the hardware");
    } else if (app->view == DWK_VIEW_CANVAS) {
        draw_pane(app, &app->panes[0], box, true, canvas_caption);
    } else {
        draw_pane(app, &app->panes[0], cut_half(session->source.project->board, &rest), false,
                  hardware_caption);
        draw_pane(app, &app->panes[1], rest, true, canvas_caption);
    }
    press_with_mouse(app, box);
}
