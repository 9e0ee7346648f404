/* Plays a recorded trace into a rig, frame by frame. */
#ifndef DWK_PREVIEW_PLAYBACK_H
#define DWK_PREVIEW_PLAYBACK_H

#include "preview/rig.h"
#include "preview/soundtrack.h"

/* Set `items`, `count`, `fps` and any `sound`, and zero the rest. */
typedef struct dwk_playback {
    const dwk_trace_item *items;
    size_t count;
    uint32_t fps;
    const dwk_soundtrack *sound; /* for the melody pins */
    size_t next;                 /* the item being applied, or to apply next */
    uint64_t origin_us;
} dwk_playback;

/* One more than the last frame's number; at least 1. */
uint32_t dwk_playback_frame_count(const dwk_playback *playback);

/* Applies the start-up to a fresh rig. */
void dwk_playback_start(dwk_playback *playback, dwk_rig *rig);

/* Applies all up to the end of `frame`, each frame no earlier than its time. */
void dwk_playback_through(dwk_playback *playback, dwk_rig *rig, uint32_t frame);

#endif
