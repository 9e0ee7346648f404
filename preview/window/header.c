/* The header: the show's name, its file, and the views. */
#include "preview/window/app.h"

#define NARROW_POINTS 1000

void dwk_draw_action(dwk_app *app, dwk_box box, const char *label, bool is_on, dwk_action action)
{
    dwk_app_hint(app, box, action);
    if (dwk_ui_button(&app->ui, box, DWK_TEXT_BODY, label, is_on)) {
        dwk_app_do(app, action);
    }
}

static void draw_views(dwk_app *app, dwk_box *box, bool is_narrow)
{
    static const char *const views[] = {"Hardware", "Canvas", "Both", "Chips", NULL};
    static const char *const looks[] = {"LEDs", "Diffuser", "Flat"};
    dwk_draw_action(app, dwk_cut_right(box, box->h), "?", app->shows_help, DWK_ACTION_HELP);
    dwk_cut_right(box, 4);
    const char *look = dwk_format(&app->ui.scratch, is_narrow ? "%s" : "Look: %s", looks[app->look]);
    dwk_draw_action(app, dwk_cut_right(box, is_narrow ? 62 : 108), look, false, DWK_ACTION_LOOK);
    dwk_cut_right(box, is_narrow ? 4 : 14);
    const char *chosen = is_narrow ? dwk_ui_choose(&app->ui, dwk_cut_right(box, 92), dwk_id_of("view", NULL),
                                                   views, views[app->view], DWK_INK_TEXT)
                                   : NULL;
    for (dwk_view view = DWK_VIEW_COUNT; view-- > 0;) {
        app->view = chosen == views[view] ? view : app->view;
        if (!is_narrow) {
            const dwk_box tab =
                dwk_cut_right(box, dwk_paint_measure(&app->ui.paint, DWK_TEXT_BODY, views[view]) + 20);
            dwk_draw_action(app, tab, views[view], app->view == view, DWK_ACTION_VIEW + view);
            dwk_cut_right(box, 3);
        }
    }
    dwk_cut_right(box, is_narrow ? 8 : 14);
}

static void draw_file(dwk_app *app, dwk_box *box, bool is_narrow)
{
    const dwk_document *document = app->session.document;
    if (!document) {
        return;
    }
    const char *save = app->session.is_bundled && !is_narrow ? "Save a copy" : "Save";
    dwk_draw_action(app, dwk_cut_right(box, dwk_paint_measure(&app->ui.paint, DWK_TEXT_BODY, save) + 20),
                    save, dwk_document_is_changed(document), DWK_ACTION_SAVE);
    for (int by = 1; by >= -1; by -= 2) {
        dwk_cut_right(box, 3);
        const dwk_box button = dwk_cut_right(box, box->h);
        const dwk_action action = by < 0 ? DWK_ACTION_UNDO : DWK_ACTION_REDO;
        if (dwk_ui_tool(&app->ui, button, by < 0 ? "↶" : "↷", NULL, dwk_document_can_step(document, by))) {
            dwk_app_do(app, action);
        }
        dwk_app_hint(app, button, action);
    }
}

void dwk_draw_header(dwk_app *app, dwk_box box)
{
    dwk_paint *paint = &app->ui.paint;
    const dwk_project *project = app->session.source.project;
    dwk_paint_box(paint, dwk_cut_bottom(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(paint, box, 0, DWK_INK_PANEL);
    const bool is_narrow = box.w < NARROW_POINTS;
    box = dwk_inset(box, 12, 8);
    dwk_draw_action(app, dwk_cut_left(&box, is_narrow ? 62 : 70), "Browse", app->browser.is_open,
                    DWK_ACTION_BROWSE);
    dwk_cut_left(&box, 8);
    draw_views(app, &box, is_narrow);
    draw_file(app, &box, is_narrow);
    box = dwk_inset(box, 4, 0);
    dwk_cut_left(&box, dwk_paint_text(paint, box, DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT,
                                      dwk_session_name(&app->session)) +
                           12);
    const dwk_board *board = project->board;
    const char *name = board->name ? board->name : "";
    const char *about =
        dwk_format(&app->ui.scratch, "%s%s%zu LED%s  ·  %u fps", name, *name ? "  ·  " : "", board->led_count,
                   board->led_count == 1 ? "" : "s", dwk_session_fps(&app->session));
    dwk_paint_text_if_room(paint, box, DWK_TEXT_BODY, DWK_INK_DIM,
                           dwk_paint_measure(paint, DWK_TEXT_BODY, about) <= box.w ? about : name);
}
