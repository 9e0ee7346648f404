/* What the window plays and where it stands: the time, what the user did, and which layers are shown. */
#ifndef DWK_WINDOW_SESSION_H
#define DWK_WINDOW_SESSION_H

#include "assets/edit/document.h"
#include "preview/timeline.h"
#include "preview/window/meter.h"
#include "preview/window/source.h"

#include <SDL_scancode.h>

#define DWK_WHOLE_SHOW (-2) /* selected in place of a layer */

typedef struct dwk_session {
    const dwk_window_setup *setup;
    dwk_source source; /* the last good one */
    dwk_watch watch;
    uint32_t board_edition; /* counts the boards; a picture of an earlier one is void */

    dwk_document *document; /* the show's text; NULL for a compiled show, a trace or a pipe */
    bool is_bundled;        /* so that only a copy of it is saved */
    bool is_outdated;       /* its file has changed under changes that are not saved */
    char refusal[600];      /* why the last edit was refused */

    dwk_load playing; /* the memory of the player, the rig and the meter */
    dwk_timeline *player;
    dwk_rig *rig;           /* NULL if the board has no chips */
    size_t complaints_seen; /* of the rig's */
    bool has_new_warning;   /* until the window has taken note */
    dwk_meter meter;
    dwk_color *light; /* what the chips emit, or else the canvas */

    dwk_event *live; /* the user's own events, in order of time */
    size_t live_count;
    dwk_soundtrack *heard; /* by the microphone; it lives in `lasting` */
    dwk_load lasting;
    bool *is_hidden; /* one a layer */
    bool *is_folded;
    int32_t selected; /* a layer, DWK_WHOLE_SHOW or -1 */
    int32_t solo;     /* a layer, or -1 */

    uint64_t time_us;
    uint64_t frame;    /* the one shown */
    uint32_t still_ms; /* how long it stays as it is, at least */
    bool is_stale;     /* it has to be rendered again */
    bool is_sending;   /* the bus has not caught up with it */
} dwk_session;

/* False after printing why not, which `refusal` has too. Close it in either case. */
bool dwk_session_open(dwk_session *session, const dwk_window_setup *setup);
void dwk_session_close(dwk_session *session);

/* Reads the files again, but for a show with unsaved changes. It keeps the time, the user's events, and which
 * layers are hidden, folded or selected. After an error the old show stays. */
bool dwk_session_reload(dwk_session *session);

/* Whether there is a text that matches what is playing. */
bool dwk_session_is_editable(const dwk_session *session);

/* Plays this text, and makes it the document's. If it has an error, nothing changes but `refusal`. */
bool dwk_session_edit(dwk_session *session, const char *text, uint32_t gesture);

/* Undoes (-1) or redoes (+1) an edit. False if there is none. */
bool dwk_session_step(dwk_session *session, int by);

/* Shows only this layer or state, whatever its conditions; or with -1, all again. */
void dwk_session_solo(dwk_session *session, int32_t layer);

const char *dwk_session_name(const dwk_session *session);
uint32_t dwk_session_fps(const dwk_session *session);
uint64_t dwk_session_frame_us(const dwk_session *session, uint64_t frame); /* when it begins */

/* Brings the light up to `time_us`, which the caller moves. Returns whether it may have changed. */
bool dwk_session_update(dwk_session *session);

/* An event from the user, now. It replaces whatever the user did later on the timeline. */
void dwk_session_act(dwk_session *session, dwk_event_kind kind, uint32_t target, int32_t value);
void dwk_session_set_text(dwk_session *session, uint32_t input, const char *text);

/* The file's sound, or else the microphone's so far. */
const dwk_soundtrack *dwk_session_sound(const dwk_session *session);

/* What the microphone hears now. It replaces whatever was heard later on the timeline. */
void dwk_session_hear(dwk_session *session, dwk_reading reading);

/* If `key` is a lock key, toggles the show's input for it: caps_lock, num_lock or scroll_lock. */
void dwk_session_lock_key(dwk_session *session, SDL_Scancode key);

/* Back to time 0, forgetting the user's key presses and the microphone's sound, and keeping the inputs. */
void dwk_session_restart(dwk_session *session);

/* The value now of an input (DWK_EVENT_SET) or of the master brightness. */
int32_t dwk_session_value(const dwk_session *session, dwk_event_kind kind, uint32_t target);
const char *dwk_session_text(const dwk_session *session, uint32_t input);
bool dwk_session_is_unplugged(const dwk_session *session, uint32_t chip);

/* Whether hide and solo leave this layer in the picture. */
bool dwk_session_shows(const dwk_session *session, size_t layer);

/* For reload.c: makes a fresh player and chips, which the next update takes to the present time; and adds to
 * the user's events. */
bool dwk_session_start(dwk_session *session);
void dwk_session_keep(dwk_session *session, dwk_event event);

#endif
