/* The files that the window plays: loaded, watched, and loaded again when one is saved. */
#ifndef DWK_WINDOW_SOURCE_H
#define DWK_WINDOW_SOURCE_H

#include "assets/edit/outline.h"
#include "assets/record/events.h"
#include "assets/record/pixels.h"
#include "preview/playback.h"
#include "preview/window/window.h"

typedef struct dwk_source {
    dwk_load memory;
    const dwk_project *project; /* NULL after an error */
    dwk_outline outline;
    dwk_pixels *pixels; /* or NULL */
    const dwk_event *events;
    size_t event_count;
    dwk_playback trace;
    uint64_t trace_frames; /* 0 for a show */
} dwk_source;

#define DWK_MAX_NOTICES 4

typedef struct dwk_notice {
    const char *place; /* "show.yaml:3:14" */
    const char *text;
    const char *excerpt; /* the line itself, or NULL */
} dwk_notice;

/* How the last attempt to load went, and what its files looked like then. */
typedef struct dwk_watch {
    dwk_load memory;
    const char **files;
    size_t file_count;
    uint64_t stamp;
    bool has_failed;
    dwk_notice notices[DWK_MAX_NOTICES]; /* the first errors, or with none the first warnings */
    size_t notice_count, notice_total;
} dwk_watch;

/* Fills `source` from `request`, which stands in for the setup's own, and renews `watch`. The messages stay
 * in the source's `memory`. Free both by that. */
bool dwk_source_load(dwk_source *source, dwk_watch *watch, const dwk_window_setup *setup,
                     const dwk_project_request *request);

/* Adds a warning that came up while playing, and prints it. False if it is there already. */
bool dwk_watch_warn(dwk_watch *watch, dwk_place place, const char *text);

bool dwk_watch_has_changed(const dwk_watch *watch);

#endif
