/* Errors and warnings, passing messages, and the help. */
#include "preview/window/app.h"

#include <math.h>
#include <string.h>

#define LINE_POINTS 19
#define MAX_LINES 24

typedef struct line {
    const char *text;
    dwk_style style;
    uint32_t color;
} line;

typedef struct paragraph {
    line lines[MAX_LINES];
    size_t count, room;
    float width;
} paragraph;

/* Adds the text, broken at spaces to the paragraph's width, as far as there is room. */
static void add_text(dwk_ui *ui, paragraph *to, dwk_style style, uint32_t color, const char *text)
{
    while (text && *text && to->count < to->room) {
        char *part = dwk_format(&ui->scratch, "%.200s", text);
        size_t length = strlen(part);
        for (char *space; (text[length] == 0 || text[length] == ' '
                               ? dwk_paint_measure(&ui->paint, style, part) > to->width
                               : true) &&
                          (space = strrchr(part, ' ')) && space > part;) {
            *space = 0;
            length = (size_t)(space - part);
        }
        to->lines[to->count++] = (line){part, style, color};
        text += length + strspn(text + length, " ");
    }
}

static void draw_paragraph(dwk_ui *ui, dwk_box box, const paragraph *text)
{
    for (const line *at = text->lines; at < text->lines + text->count; at++) {
        dwk_paint_text(&ui->paint, dwk_cut_top(&box, LINE_POINTS), at->style, DWK_LEFT, at->color, at->text);
    }
}

static void draw_outdated(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    dwk_paint_box(&ui->paint, box, 0, dwk_faded(DWK_INK_WARNING, 0.1F));
    dwk_paint_box(&ui->paint, dwk_cut_left(&box, 4), 0, DWK_INK_WARNING);
    box = dwk_inset(box, 14, 8);
    if (dwk_ui_tool(ui, dwk_cut_right(&box, 96), "Save a copy", "Keep both versions", true)) {
        dwk_app_save_copy(app);
    }
    dwk_cut_right(&box, 6);
    if (dwk_ui_tool(ui, dwk_cut_right(&box, 66), "Load it", "Undo brings your changes back", true)) {
        dwk_app_take_saved(app);
    }
    dwk_paint_text(&ui->paint, box, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_WARNING,
                   "Another program has changed the file.");
}

void dwk_draw_notices(dwk_app *app, dwk_box *stage)
{
    if (app->session.is_outdated) {
        draw_outdated(app, dwk_cut_top(stage, 42));
    }
    dwk_ui *ui = &app->ui;
    const dwk_watch *watch = &app->session.watch;
    app->hides_warnings = app->hides_warnings && !app->session.has_new_warning;
    app->session.has_new_warning = false;
    if (watch->notice_count == 0 || (app->hides_warnings && !watch->has_failed)) {
        return;
    }
    const uint32_t color = watch->has_failed ? DWK_INK_ERROR : DWK_INK_WARNING;
    paragraph text = {.room = (size_t)fminf(fmaxf(stage->h / 2 / LINE_POINTS - 1, 3), MAX_LINES),
                      .width = stage->w - 48};
    add_text(ui, &text, DWK_TEXT_BODY, color,
             dwk_format(&ui->scratch,
                        watch->has_failed ? "%zu error%s. The last good version plays on."
                                          : "%zu warning%s. Click to dismiss.",
                        watch->notice_total, watch->notice_total == 1 ? "" : "s"));
    for (const dwk_notice *notice = watch->notices; notice < watch->notices + watch->notice_count; notice++) {
        add_text(ui, &text, DWK_TEXT_BODY, DWK_INK_TEXT,
                 dwk_format(&ui->scratch, "%s: %s", notice->place, notice->text));
        if (watch->has_failed && notice->excerpt && text.count < text.room) {
            text.lines[text.count++] = (line){notice->excerpt, DWK_TEXT_MONO, DWK_INK_DIM};
        }
    }
    dwk_box box = dwk_cut_top(stage, (float)text.count * LINE_POINTS + 20);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    dwk_paint_box(&ui->paint, box, 0, dwk_faded(color, 0.1F));
    dwk_paint_box(&ui->paint, dwk_cut_left(&box, 4), 0, color);
    draw_paragraph(ui, dwk_inset(box, 14, 10), &text);
    app->hides_warnings = dwk_ui_clicks(ui, box);
}

void dwk_draw_toast(dwk_app *app, dwk_box stage)
{
    dwk_paint *paint = &app->ui.paint;
    if (app->toast[0]) {
        paragraph text = {.room = 4,
                          .width = fminf(dwk_paint_measure(paint, DWK_TEXT_BODY, app->toast), stage.w - 48)};
        add_text(&app->ui, &text, DWK_TEXT_BODY, DWK_INK_TEXT, app->toast);
        const float height = (float)text.count * LINE_POINTS + 14;
        const dwk_box box = dwk_centered(dwk_cut_bottom(&stage, height + 24), text.width + 32, height);
        dwk_paint_card(paint, box, DWK_INK_RAISED, DWK_INK_FAINT);
        draw_paragraph(&app->ui, dwk_inset(box, 15, 7), &text);
        app->ui.is_overlaid = true;
    }
}

void dwk_draw_help(dwk_app *app, dwk_box window)
{
    dwk_ui *ui = &app->ui;
    dwk_paint *paint = &ui->paint;
    const size_t rows = (DWK_ACTION_COUNT + 1) / 2;
    const float row_height = window.h < 480 ? 18 : 28;
    const float width = fminf(window.w - 24, 640);
    paragraph intro = {.room = MAX_LINES, .width = width - 48};
    add_text(ui, &intro, DWK_TEXT_BODY, DWK_INK_DIM,
             "Type or click to press the board's keys, and point at an LED to inspect it. "
             "Click a layer to change it. A file that is dropped here opens, and one that is saved reloads.");
    const float intro_height = (float)intro.count * LINE_POINTS + 12;

    dwk_paint_box(paint, window, 0, 0xB0000000U);
    dwk_box box = dwk_centered(window, width, (float)rows * row_height + intro_height + 68);
    dwk_paint_card(paint, box, DWK_INK_PANEL, DWK_INK_HOVER);
    box = dwk_inset(box, 24, 18);
    dwk_paint_text(paint, dwk_cut_top(&box, 32), DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT,
                   "Dotwick " DWK_VERSION);
    draw_paragraph(ui, dwk_cut_top(&box, intro_height), &intro);
    dwk_box columns[2] = {dwk_cut_left(&box, box.w / 2)};
    columns[1] = box;
    for (size_t i = 0; i < DWK_ACTION_COUNT; i++) {
        dwk_box row = dwk_cut_top(&columns[i / rows], row_height);
        const dwk_box keys = dwk_centered(dwk_cut_left(&row, 80), 80, fminf(row_height - 2, 20));
        dwk_paint_box(paint, keys, 4, DWK_INK_RAISED);
        dwk_paint_text(paint, keys, DWK_TEXT_SMALL, DWK_CENTER, DWK_INK_ACCENT, dwk_shortcuts[i].keys);
        dwk_paint_text(paint, dwk_inset(row, 10, 0), width < 600 ? DWK_TEXT_SMALL : DWK_TEXT_BODY, DWK_LEFT,
                       DWK_INK_TEXT, dwk_shortcuts[i].help);
    }
}
