/* What the window plays and where it stands: the time, what the user did, and which layers are shown. */
#ifndef DWK_WINDOW_SESSION_H
#define DWK_WINDOW_SESSION_H

#include "preview/timeline.h"
#include "preview/window/meter.h"
#include "preview/window/source.h"

#include <SDL_scancode.h>

typedef struct dwk_session {
    const dwk_window_setup *setup;
    dwk_source source; /* the last good one */
    dwk_watch watch;
    uint32_t edition; /* counts the sources; what was made from an earlier one is void */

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
    int32_t solo;    /* a layer, or -1 */

    uint64_t time_us;
    uint64_t frame;    /* the one shown */
    uint32_t still_ms; /* how long it stays as it is, at least */
    bool is_stale;     /* it has to be rendered again */
    bool is_sending;   /* the bus has not caught up with it */
} dwk_session;

/* False after printing why not. Close it in either case. */
bool dwk_session_open(dwk_session *session, const dwk_window_setup *setup);
void dwk_session_close(dwk_session *session);

/* Keeps the time, the user's events and the hidden layers. After an error the old show stays. */
bool dwk_session_reload(dwk_session *session);

const char *dwk_session_name(const dwk_session *session);
uint32_t dwk_session_fps(const dwk_session *session);
uint64_t dwk_session_frame_us(const dwk_session *session, uint64_t frame); /* when it begins */

/* Brings the light up to `time_us`, which the caller moves. Returns whether it may have changed. */
bool dwk_session_update(dwk_session *session);

/* An event from the user, now. It replaces whatever the user did later on the timeline. */
void dwk_session_act(dwk_session *session, dwk_event_kind kind, uint32_t target, int32_t value);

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
bool dwk_session_is_unplugged(const dwk_session *session, uint32_t chip);

/* Whether hide and solo leave this layer in the picture. */
bool dwk_session_shows(const dwk_session *session, size_t layer);

#endif
