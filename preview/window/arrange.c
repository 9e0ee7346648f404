/* Where each part of the window goes, and the order in which they are drawn. */
#include "preview/window/app.h"

#include <math.h>

#define ROOMY_POINTS 900

/* The panels take their room off `stage`. Returns where the inspector goes. */
static dwk_box draw_panels(dwk_app *app, dwk_box *stage)
{
    const dwk_box whole = dwk_ui_window(&app->ui);
    /* In a small window a layer's keys take the list's place, but only once the layer is let go. */
    const bool has_selection =
        dwk_editor_selection(app) && (whole.w >= ROOMY_POINTS || app->ui.dragged != dwk_id_of("layer", NULL));
    if (!app->hides_panels && !app->session.source.trace_frames) {
        if (whole.w >= ROOMY_POINTS || !has_selection) {
            dwk_draw_sidebar(app, dwk_cut_right(stage, whole.w < ROOMY_POINTS ? 200 : 250));
        }
        if (has_selection) {
            dwk_draw_properties(app, dwk_cut_right(stage, whole.w < ROOMY_POINTS ? 280 : 310));
        }
        app->lanes = dwk_cut_bottom(stage, fminf(dwk_lanes_height(app), stage->h / 3));
        dwk_draw_lanes(app, app->lanes);
    }
    const bool has_plots = !app->hides_panels && app->session.rig && (app->lanes.h == 0 || whole.h >= 520);
    const dwk_box strip = dwk_cut_bottom(stage, !has_plots ? 26.0F : whole.h < 520 ? 64.0F : 104.0F);
    if (has_plots) {
        dwk_draw_plots(app, strip);
    } else {
        dwk_paint_box(&app->ui.paint, strip, 0, DWK_PICTURE_BACKGROUND);
    }
    return strip;
}

void dwk_draw_window(dwk_app *app)
{
    dwk_ui *ui = &app->ui;
    const dwk_box whole = dwk_ui_window(ui);
    dwk_ui_begin(ui);
    const bool is_asking = app->question != DWK_NO_QUESTION;
    ui->is_blocked |= app->shows_help || is_asking;
    app->shows_help &= !ui->is_pressed;
    app->hovered_led = -1;
    app->panes[0].is_shown = app->panes[1].is_shown = false;
    app->lanes = (dwk_box){0};
    dwk_box stage = whole;
    dwk_draw_header(app, dwk_cut_top(&stage, 45));
    if (app->browser.is_open) {
        dwk_draw_browser(app, stage);
    } else {
        app->transport = dwk_cut_bottom(&stage, 49);
        dwk_draw_transport(app, app->transport);
        dwk_session_update(&app->session);
        const dwk_box strip = draw_panels(app, &stage);
        dwk_session_update(&app->session);
        dwk_draw_notices(app, &stage);
        dwk_draw_stage(app, stage);
        dwk_draw_inspector(app, (dwk_box){strip.x, strip.y, strip.w < 600 ? whole.w : strip.w, strip.h});
    }
    if (app->shows_help) {
        dwk_draw_help(app, whole);
    }
    ui->is_blocked = false;
    if (is_asking) {
        dwk_draw_question(app, whole);
    }
    ui->is_overlaid |= app->shows_help || is_asking || app->browser.is_open;
    dwk_draw_toast(app, stage.w < 320 ? whole : stage);
    dwk_ui_finish(ui);
    dwk_editor_finish(app);
}

size_t dwk_draw_moving(dwk_app *app, SDL_Rect changed[4])
{
    size_t count = dwk_relight_stage(app, changed);
    dwk_draw_transport(app, app->transport);
    changed[count++] = dwk_paint_pixels(&app->ui.paint, app->transport);
    if (app->lanes.h > 0) {
        dwk_draw_lanes(app, app->lanes);
        changed[count++] = dwk_paint_pixels(&app->ui.paint, app->lanes);
    }
    dwk_load_free(&app->ui.scratch);
    app->ui.hint = NULL;
    return count;
}
