/* The preview window. */
#ifndef DWK_WINDOW_WINDOW_H
#define DWK_WINDOW_WINDOW_H

#include "assets/project.h"
#include "preview/audio.h"
#include "preview/picture/picture.h"

typedef enum dwk_view {
    DWK_VIEW_HARDWARE,
    DWK_VIEW_CANVAS,
    DWK_VIEW_BOTH,
    DWK_VIEW_CHIPS,
    DWK_VIEW_COUNT
} dwk_view;

/* Ends with NULL. */
extern const char *const dwk_view_names[];

typedef struct dwk_window_setup {
    dwk_project_request request;
    const char *trace;      /* a trace file to play in place of a show, or NULL */
    const char *events;     /* an events file, or NULL */
    const char *pixels;     /* a pixels file, or NULL */
    const dwk_audio *audio; /* or NULL */
    uint64_t start_ms;
    uint32_t frame_count; /* closes the window after this many; 0 for never */
    dwk_view view;
    dwk_look look;
    float scale; /* pixels a point; 0 to follow the display */
    bool is_paused, is_listening;
} dwk_window_setup;

/* Returns when the window is closed, or after an error in `load` that keeps it from opening. */
void dwk_window_run(dwk_load *load, const dwk_window_setup *setup);

#endif
