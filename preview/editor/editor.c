#include "preview/window/app.h"

#include <string.h>

const char *dwk_editor_selection(const dwk_app *app)
{
    const dwk_session *session = &app->session;
    return !session->source.outline.root         ? NULL
           : session->selected == DWK_WHOLE_SHOW ? ""
           : session->selected >= 0              ? session->source.outline.rows[session->selected].path
                                                 : NULL;
}

const dwk_yaml *dwk_editor_node(const dwk_app *app, const char *path)
{
    return path ? dwk_yaml_at(app->session.source.outline.root, path) : NULL;
}

const char *dwk_editor_origin(dwk_app *app, const char *path)
{
    const dwk_yaml *node = dwk_editor_node(app, path);
    const char *origin =
        node && node->text[0] == '$' ? dwk_format(&app->ui.scratch, "/params/%s", node->text + 1) : NULL;
    return dwk_editor_node(app, origin) ? origin : path;
}

void dwk_editor_note(char kept[DWK_PATH_BYTES], const char *path)
{
    snprintf(kept, DWK_PATH_BYTES, "%s", path);
}

void dwk_editor_select(dwk_app *app, int32_t row)
{
    dwk_editor *editor = &app->editor;
    if (row != app->session.selected) {
        editor->scroll = editor->lanes_scroll = 0;
        editor->picked[0] = editor->unfolded[0] = editor->keyframe[0] = '\0';
    }
    app->session.selected = row;
    app->ui.needs_pass = true;
}

const char *dwk_editor_text(const dwk_app *app)
{
    return app->editor.text ? app->editor.text : dwk_document_text(app->session.document);
}

void dwk_editor_change(dwk_app *app, const char *text)
{
    app->editor.has_failed |= text == NULL;
    app->editor.text = text ? text : app->editor.text;
}

void dwk_editor_set(dwk_app *app, const char *path, const char *value)
{
    dwk_editor_change(app, dwk_text_set(&app->editor.memory, dwk_editor_text(app), path, value));
}

void dwk_editor_remove(dwk_app *app, const char *path)
{
    dwk_editor_change(app, dwk_text_remove(&app->editor.memory, dwk_editor_text(app), path));
}

void dwk_editor_insert(dwk_app *app, const char *path, const char *value)
{
    dwk_editor_change(app, dwk_text_insert(&app->editor.memory, dwk_editor_text(app), path, value));
}

static void play_changes(dwk_app *app)
{
    dwk_editor *editor = &app->editor;
    dwk_session *session = &app->session;
    if (!dwk_session_is_editable(session)) {
        dwk_app_toast(app, "The file has an error; mend that first, or undo");
    } else if (editor->has_failed) {
        dwk_app_toast(app, "This is not written in a way that the window can change; change it in the file");
    } else if (strcmp(editor->text, dwk_document_text(session->document)) == 0) {
        return;
    } else if (!dwk_session_edit(session, editor->text, app->ui.gesture)) {
        dwk_app_toast(app, "Not changed: %s", session->refusal);
    } else {
        editor->has_edited = true;
        app->toast[0] = '\0';
        if (editor->selects) {
            dwk_editor_select(app, dwk_outline_find(&session->source.outline, editor->selects));
        }
        for (int32_t row = session->selected;
             row >= 0 && (row = session->source.outline.rows[row].parent) >= 0;) {
            session->is_folded[row] = false;
        }
        app->ui.needs_pass = true;
    }
}

void dwk_editor_finish(dwk_app *app)
{
    dwk_editor *editor = &app->editor;
    dwk_session *session = &app->session;
    const bool runs_errand = app->errand.is_waiting && app->question == DWK_NO_QUESTION;
    app->ui.needs_pass |= editor->soloed || editor->steps || editor->reloads || editor->board || runs_errand;
    if (editor->soloed) {
        dwk_session_solo(session, editor->soloed - 2);
    }
    if (editor->text || editor->has_failed) {
        play_changes(app);
    }
    for (const int by = editor->steps < 0 ? -1 : 1; editor->steps != 0; editor->steps -= by) {
        editor->has_edited |= dwk_session_step(session, by);
    }
    if (editor->reloads) {
        dwk_session_reload(session);
    }
    if (editor->board) {
        dwk_app_change_board(app, editor->board);
    }
    if (runs_errand) {
        dwk_app_run_errand(app);
    }
    dwk_load_free(&editor->memory);
    editor->text = editor->selects = editor->board = NULL;
    editor->soloed = 0;
    editor->has_failed = editor->reloads = false;
}
