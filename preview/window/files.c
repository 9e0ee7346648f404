/* Opening and saving, and the questions that they ask. What replaces the session waits for the end of the
 * pass. */
#include "preview/window/app.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool has_changes(const dwk_app *app)
{
    return app->session.document && dwk_document_is_changed(app->session.document);
}

static const char *whole_path(dwk_load *load, const char *path)
{
    char real[PATH_MAX];
    return dwk_format(load, "%s", realpath(path, real) ? real : path);
}

/* How the show is to name a file: by its path from the show's folder, if it lies within that. */
static const char *name_from(dwk_load *load, const char *show, const char *file)
{
    const char *folder = whole_path(load, dwk_path_beside(load, show, ".")), *path = whole_path(load, file);
    return dwk_yaml_quote(
        load, dwk_path_is_within(path, folder) && path[strlen(folder)] ? path + strlen(folder) + 1 : path);
}

static void replace_session(dwk_app *app, dwk_window_setup setup)
{
    const dwk_window_setup earlier = app->setup;
    dwk_session opened;
    app->setup = setup;
    if (!dwk_session_open(&opened, &app->setup)) {
        dwk_app_toast(app, "Cannot open it: %s", opened.refusal);
        app->setup = earlier;
        dwk_session_close(&opened);
        return;
    }
    opened.board_edition = app->session.board_edition + 1;
    dwk_session_close(&app->session);
    app->session = opened;
    app->loop_to_us = 0;
    app->is_recording = app->hides_warnings = false;
    app->clicked_led = -1;
    dwk_browser_show(&app->browser, false);
}

void dwk_app_run_errand(dwk_app *app)
{
    const char *file = app->errand.file;
    app->errand.is_waiting = false;
    app->is_closing = file == NULL;
    if (file) {
        dwk_window_setup setup = app->setup;
        const bool is_trace = dwk_path_is(file, ".trace");
        if (is_trace && !setup.request.board && !setup.request.width) {
            setup.request.board = dwk_format(&app->memory, "%s", app->session.source.project->board->file);
        }
        setup.trace = is_trace ? file : NULL;
        setup.request.show = is_trace ? NULL : file;
        setup.events = NULL; /* they were for the show before */
        setup.start_ms = 0;
        replace_session(app, setup);
    }
}

static void leave(dwk_app *app, const char *file)
{
    app->errand = (dwk_errand){true, file ? dwk_format(&app->memory, "%s", file) : NULL};
    app->question = has_changes(app) ? DWK_ASK_TO_SAVE : DWK_NO_QUESTION;
}

/* Asked a second time, as by a program that is ending it, the window closes without an answer. */
void dwk_app_quit(dwk_app *app)
{
    app->is_closing = !has_changes(app) || (app->question == DWK_ASK_TO_SAVE && !app->errand.file);
    leave(app, NULL);
}

void dwk_app_use_board(dwk_app *app, const char *board)
{
    app->editor.board = dwk_format(&app->memory, "%s", board);
    dwk_browser_show(&app->browser, false);
}

void dwk_app_change_board(dwk_app *app, const char *board)
{
    dwk_session *session = &app->session;
    const dwk_project_request earlier = app->setup.request;
    const bool is_named_in_show = dwk_session_is_editable(session);
    app->setup.request =
        (dwk_project_request){.show = earlier.show, .board = is_named_in_show ? NULL : board};
    dwk_load scratch = {0};
    bool is_changed = false;
    if (is_named_in_show) {
        const char *name = access(board, F_OK) == 0 && strchr(board, '.')
                               ? name_from(&scratch, session->document->path, board)
                               : board;
        const char *text = dwk_text_set(&scratch, dwk_document_text(session->document), "/board", name);
        is_changed = text && dwk_session_edit(session, text, 0);
        app->editor.has_edited |= is_changed;
    } else {
        is_changed = dwk_session_reload(session);
    }
    if (!is_changed) {
        dwk_app_toast(app, "Cannot use that board: %s", session->refusal);
        app->setup.request = earlier;
        dwk_session_reload(session);
    }
    dwk_load_free(&scratch);
}

static bool is_board(const char *file)
{
    dwk_load scratch = {0};
    const dwk_yaml *root = dwk_path_is(file, ".dwk") || dwk_path_is(file, ".trace") || access(file, F_OK) != 0
                               ? NULL
                               : dwk_yaml_read(&scratch, file, (dwk_place){0});
    const bool has_leds = dwk_yaml_get(root, "leds") && !dwk_yaml_get(root, "layers");
    dwk_load_free(&scratch);
    return has_leds;
}

void dwk_app_open(dwk_app *app, const char *file)
{
    static const char *const pictures[] = {".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".ico"};
    for (size_t i = 0; i < DWK_COUNT(pictures); i++) {
        if (dwk_path_is(file, pictures[i]) && dwk_session_is_editable(&app->session)) {
            dwk_load *load = &app->editor.memory;
            app->ui.gesture++;
            dwk_editor_add(app, dwk_format(load, "{effect: image, file: %s}",
                                           name_from(load, app->session.document->path, file)));
            return;
        }
    }
    if (dwk_path_is(file, ".events")) {
        app->setup.events = dwk_format(&app->memory, "%s", file);
        app->editor.reloads = true;
    } else if (is_board(file)) {
        dwk_app_use_board(app, file);
    } else {
        leave(app, file);
    }
}

/* A copy lies elsewhere, so it has to name the files that the show finds beside itself in another way. */
static const char *with_files_found(dwk_load *load, const char *text, const dwk_yaml *node, const char *path,
                                    const char *copy)
{
    static const char *const keys[] = {"board", "include", "file", "font", "palette", "color"};
    const char *key = dwk_path_last(dwk_path_index(path) != SIZE_MAX ? dwk_path_parent(load, path) : path);
    bool names_file =
        dwk_word_is(key, "playlist") || dwk_word_is(key, "sequence") || dwk_path_is_within(path, "/params");
    for (size_t i = 0; i < DWK_COUNT(keys); i++) {
        names_file |= dwk_word_is(key, keys[i]);
    }
    const char *file =
        names_file && strchr(node->text, '.') ? dwk_path_beside(load, node->place.file, node->text) : NULL;
    if (file && access(file, F_OK) == 0 &&
        strcmp(whole_path(load, file), whole_path(load, dwk_path_beside(load, copy, node->text))) != 0) {
        return dwk_text_set(load, text, path, name_from(load, copy, file));
    }
    for (size_t i = 0; i < node->count; i++) {
        const char *inner = node->kind == DWK_YAML_MAP ? dwk_format(load, "%s/%s", path, node->keys[i]->text)
                                                       : dwk_format(load, "%s/%zu", path, i);
        text = with_files_found(load, text, node->items[i], inner, copy);
    }
    return text;
}

static bool save_as(dwk_app *app, const char *path)
{
    dwk_session *session = &app->session;
    dwk_document *document = session->document;
    dwk_load load = {0};
    const bool is_copy = strcmp(path, document->path) != 0;
    const char *text =
        is_copy && dwk_session_is_editable(session) && access(path, F_OK) != 0
            ? with_files_found(&load, dwk_document_text(document), session->source.outline.root, "", path)
            : NULL;
    const bool is_rewritten = text && strcmp(text, dwk_document_text(document)) != 0;
    if (is_rewritten) {
        dwk_document_change(document, text, 0);
    }
    const bool is_saved = dwk_document_save(document, &load, path);
    if (is_saved) {
        dwk_app_toast(app, "Saved %s", document->path);
        printf("saved %s\n", document->path);
        fflush(stdout);
        session->is_bundled = session->is_outdated = false;
        app->setup.request.show = dwk_format(&app->memory, "%s", document->path);
        app->editor.has_just_saved = app->editor.has_edited = true;
        app->editor.reloads = is_copy;
    } else {
        dwk_app_toast(app, "%s is not saved: %s", path, load.messages[load.message_count - 1].text);
        session->is_outdated = dwk_document_is_outdated(document);
        if (is_rewritten) {
            dwk_document_step(document, -1);
        }
    }
    dwk_load_free(&load);
    return is_saved;
}

void dwk_app_save_copy(dwk_app *app)
{
    const char *path = app->session.document->path;
    const char *name = app->session.is_bundled ? dwk_path_last(path) : path,
               *dot = strrchr(dwk_path_last(name), '.');
    const int length = (int)(dot ? (size_t)(dot - name) : strlen(name));
    snprintf(app->copy_name, sizeof app->copy_name,
             app->session.is_bundled ? "my-%.*s.yaml" : "%.*s-copy.yaml", length, name);
    for (unsigned number = 2; access(app->copy_name, F_OK) == 0 && number < 1000; number++) {
        snprintf(app->copy_name, sizeof app->copy_name, "%.*s-%u.yaml", length, name, number);
    }
    app->question = DWK_ASK_FOR_NAME;
    app->ui.needs_pass = true;
    dwk_ui_start_typing(&app->ui, dwk_id_of("copy", NULL), app->copy_name);
}

void dwk_app_save(dwk_app *app)
{
    if (!app->session.document) {
        dwk_app_toast(app, "Only a show's YAML file can be changed and saved");
    } else if (app->session.is_bundled) {
        dwk_app_save_copy(app);
    } else {
        app->question = DWK_NO_QUESTION;
        app->errand.is_waiting &= save_as(app, app->session.document->path);
    }
}

void dwk_app_take_saved(dwk_app *app)
{
    dwk_load scratch = {0};
    app->editor.reloads = dwk_document_read(app->session.document, &scratch, app->session.document->path);
    dwk_load_free(&scratch);
}

static bool answer(dwk_ui *ui, dwk_box *row, const char *label, bool is_usual)
{
    const dwk_box box = dwk_cut_right(row, dwk_paint_measure(&ui->paint, DWK_TEXT_BODY, label) + 32);
    dwk_cut_right(row, 8);
    return dwk_ui_button(ui, box, DWK_TEXT_BODY, label, is_usual);
}

static void ask_for_name(dwk_app *app, dwk_box box, dwk_box *answers)
{
    dwk_ui *ui = &app->ui;
    char folder[PATH_MAX];
    const bool is_entered = ui->typing.owner && ui->typing.is_done && !ui->is_press_held_over;
    const char *typed =
        dwk_ui_field(ui, dwk_cut_top(&box, 28), dwk_id_of("copy", NULL), app->copy_name, "", DWK_INK_TEXT);
    if (typed && *typed) {
        snprintf(app->copy_name, sizeof app->copy_name, "%.500s%s", typed,
                 dwk_path_is(typed, ".yaml") || dwk_path_is(typed, ".yml") ? "" : ".yaml");
    }
    dwk_paint_text(
        &ui->paint, dwk_cut_top(&box, 24), DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM,
        dwk_format(&ui->scratch, "in %s", getcwd(folder, sizeof folder) ? folder : "the working folder"));
    if ((answer(ui, answers, "Save", true) || is_entered) && save_as(app, app->copy_name)) {
        app->question = DWK_NO_QUESTION;
    }
}

void dwk_draw_question(dwk_app *app, dwk_box window)
{
    dwk_ui *ui = &app->ui;
    const bool wants_name = app->question == DWK_ASK_FOR_NAME;
    dwk_paint_box(&ui->paint, window, 0, 0xB0000000U);
    dwk_box box = dwk_centered(window, fminf(window.w - 24, 420), wants_name ? 170 : 140);
    dwk_paint_card(&ui->paint, box, DWK_INK_PANEL, DWK_INK_HOVER);
    box = dwk_inset(box, 22, 18);
    dwk_box answers = dwk_cut_bottom(&box, 30);
    dwk_paint_text(&ui->paint, dwk_cut_top(&box, 24), DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT,
                   wants_name ? "Save a copy" : "Save your changes?");
    dwk_cut_top(&box, 10);
    if (wants_name) {
        ask_for_name(app, box, &answers);
    } else {
        dwk_paint_text(
            &ui->paint, dwk_cut_top(&box, 20), DWK_TEXT_BODY, DWK_LEFT, DWK_INK_DIM,
            dwk_format(&ui->scratch, "%s has changes that are not saved.", dwk_session_name(&app->session)));
        if (answer(ui, &answers, "Save", true)) {
            dwk_app_save(app);
        }
        app->question = answer(ui, &answers, "Discard", false) ? DWK_NO_QUESTION : app->question;
    }
    if (answer(ui, &answers, "Cancel", false)) {
        app->question = DWK_NO_QUESTION;
        app->errand.is_waiting = false;
    }
}
