/* Giving a session its show, and a new one after each edit or save. */
#include "preview/window/session.h"

#include "assets/base/bundled.h"

#include <string.h>
#include <sys/stat.h>

typedef enum reason {
    FILE_CHANGED, /* errors and warnings are printed and shown */
    STEPPED,      /* they are shown */
    EDITED        /* an error refuses the edit */
} reason;

/* Events go by name, as text, since a new show numbers its inputs anew. Those it lacks are dropped. */
static void carry_events(dwk_session *session, const dwk_session *old)
{
    for (size_t i = 0; i < old->live_count; i++) {
        char line[2048] = "";
        FILE *stream = fmemopen(line, sizeof line - 1, "w");
        if (!stream) {
            continue;
        }
        dwk_event_write(stream, old->source.project, &old->live[i]);
        fclose(stream);
        line[strcspn(line, "\n")] = 0;
        dwk_load scratch = {0};
        dwk_event event;
        if (dwk_event_parse(&scratch, line, (dwk_place){0}, session->source.project, &event)) {
            dwk_session_keep(session, event);
        }
        dwk_load_free(&scratch);
    }
}

static void carry_marks(dwk_session *session, const dwk_session *old)
{
    const dwk_outline *outline = &session->source.outline;
    dwk_load *memory = &session->source.memory;
    session->is_hidden = dwk_alloc(memory, outline->count + 1, sizeof(bool));
    session->is_folded = dwk_alloc(memory, outline->count + 1, sizeof(bool));
    for (size_t i = 0; i < outline->count; i++) {
        const dwk_yaml *node = outline->rows[i].node;
        session->is_folded[i] = node && (node->kind == DWK_YAML_SCALAR || dwk_yaml_get(node, "include"));
    }
    const int32_t *next = dwk_outline_follow(memory, &old->source.outline, outline);
    for (size_t i = 0; i < old->source.outline.count; i++) {
        if (next[i] >= 0) {
            session->is_hidden[next[i]] = old->is_hidden[i];
            session->is_folded[next[i]] = old->is_folded[i];
        }
    }
    session->solo = old->solo >= 0 ? next[old->solo] : -1;
    session->selected = old->selected >= 0 ? next[old->selected] : old->selected;
}

/* The plots go on through an edit. */
static void carry_meter(dwk_meter *meter, const dwk_meter *old)
{
    meter->current_ma = old->current_ma;
    memcpy(meter->loads, old->loads, SDL_min(meter->bus_count, old->bus_count) * sizeof *meter->loads);
}

/* A layer that is shown alone is compiled without its conditions, and those of what holds it. */
static void force_solo(dwk_session *session, dwk_project_request request)
{
    dwk_source *source = &session->source;
    dwk_place *places = NULL;
    for (int32_t row = session->solo; row >= 0; row = source->outline.rows[row].parent) {
        places = dwk_grow(&source->memory, places, request.forced_count, sizeof *places);
        places[request.forced_count++] = source->project->layers[row].place;
    }
    request.forced = places;
    const dwk_project *forced = places && places->file ? dwk_project_load(&source->memory, &request) : NULL;
    source->project =
        forced && forced->layer_count == source->project->layer_count ? forced : source->project;
}

static void note_refusal(dwk_session *session, const dwk_load *load)
{
    for (size_t i = load->message_count; i-- > 0;) {
        if (load->messages[i].is_error) {
            snprintf(session->refusal, sizeof session->refusal, "%s", load->messages[i].text);
        }
    }
}

static bool load_text(dwk_session *session, const char *text, reason why)
{
    dwk_project_request request = session->setup->request;
    request.show = text ? session->document->path : request.show;
    request.text = text;
    dwk_source source;
    dwk_watch watch = {0};
    const bool is_loaded = dwk_source_load(&source, &watch, session->setup, &request);
    note_refusal(session, &source.memory);
    if (why == FILE_CHANGED) {
        dwk_load_flush(&source.memory, stderr);
    }
    if (is_loaded || why != EDITED) {
        const dwk_watch earlier = session->watch;
        session->watch = watch;
        watch = earlier;
    }
    dwk_load_free(&watch.memory);
    if (!is_loaded) {
        dwk_load_free(&source.memory);
        return false;
    }
    dwk_session old = *session;
    const bool is_same_board =
        why != FILE_CHANGED && strcmp(old.source.project->board->text, source.project->board->text) == 0;
    *session = (dwk_session){.setup = old.setup,
                             .source = source,
                             .watch = old.watch,
                             .board_edition = old.board_edition + !is_same_board,
                             .document = old.document,
                             .is_bundled = old.is_bundled,
                             .is_outdated = old.is_outdated,
                             .heard = old.heard,
                             .lasting = old.lasting,
                             .time_us = old.time_us};
    carry_marks(session, &old);
    force_solo(session, request);
    carry_events(session, &old);
    const bool is_playing = dwk_session_start(session);
    if (!is_playing) {
        const dwk_session failed = *session;
        *session = old;
        old = failed;
    } else if (is_same_board) {
        dwk_session_update(session);
        carry_meter(&session->meter, &old.meter);
    }
    dwk_load_free(&old.playing);
    dwk_load_free(&old.source.memory);
    return is_playing;
}

bool dwk_session_reload(dwk_session *session)
{
    dwk_document *document = session->document;
    const char *text = document ? dwk_document_text(document) : NULL;
    session->is_outdated =
        document && dwk_document_is_changed(document) && dwk_document_is_outdated(document);
    if (document && !dwk_document_is_changed(document)) {
        dwk_load scratch = {0};
        text = dwk_document_read(document, &scratch, document->path) ? dwk_document_text(document) : NULL;
        if (text) {
            dwk_load_print(&scratch, stderr);
        }
        dwk_load_free(&scratch);
    }
    return load_text(session, text, FILE_CHANGED);
}

bool dwk_session_is_editable(const dwk_session *session)
{
    return session->source.outline.root && !session->watch.has_failed;
}

bool dwk_session_edit(dwk_session *session, const char *text, uint32_t gesture)
{
    if (!dwk_session_is_editable(session) || !load_text(session, text, EDITED)) {
        return false;
    }
    dwk_document_change(session->document, text, gesture);
    session->is_outdated = dwk_document_is_outdated(session->document);
    return true;
}

bool dwk_session_step(dwk_session *session, int by)
{
    if (!session->document || !dwk_document_step(session->document, by)) {
        return false;
    }
    if (session->is_outdated && !dwk_document_is_changed(session->document)) {
        dwk_session_reload(session);
    } else {
        load_text(session, dwk_document_text(session->document), STEPPED);
    }
    return true;
}

void dwk_session_solo(dwk_session *session, int32_t layer)
{
    session->solo = layer;
    session->is_stale = true;
    if (dwk_session_is_editable(session)) {
        load_text(session, dwk_document_text(session->document), STEPPED);
    }
}

static void open_document(dwk_session *session, const char *name)
{
    dwk_load scratch = {0};
    struct stat status;
    const char *path =
        name && !dwk_path_is(name, ".dwk") ? dwk_bundled_find(&scratch, "shows", name, (dwk_place){0}) : NULL;
    if (path && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        session->document = dwk_alloc(&session->lasting, 1, sizeof *session->document);
        session->document->path = dwk_format(&session->lasting, "%s", path);
        session->is_bundled = strcmp(path, name) != 0;
    }
    dwk_load_free(&scratch);
}

bool dwk_session_open(dwk_session *session, const dwk_window_setup *setup)
{
    *session = (dwk_session){.setup = setup, .time_us = setup->start_ms * 1000, .solo = -1, .selected = -1};
    session->heard = dwk_alloc(&session->lasting, 1, sizeof *session->heard);
    open_document(session, setup->request.show);
    return dwk_session_reload(session);
}

void dwk_session_close(dwk_session *session)
{
    if (session->document) {
        dwk_document_close(session->document);
    }
    dwk_load_free(&session->playing);
    dwk_load_free(&session->source.memory);
    dwk_load_free(&session->watch.memory);
    dwk_load_free(&session->lasting);
}
