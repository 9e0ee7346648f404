/* What the analyser heard, and when. A player replays it like its events, so sound is the same at any
 * frame rate and after scrubbing. */
#ifndef DWK_PREVIEW_SOUNDTRACK_H
#define DWK_PREVIEW_SOUNDTRACK_H

#include "assets/project.h"

#define DWK_READING_MS 16U

typedef struct dwk_reading {
    uint64_t at_ms;
    int32_t levels[1 + DWK_SOUND_BANDS]; /* the whole, then the bands */
    bool is_beat;
} dwk_reading;

/* In order of time. A zeroed one is empty. */
typedef struct dwk_soundtrack {
    dwk_reading *readings;
    size_t count;
} dwk_soundtrack;

/* Feeds the analyser, and reads it. The caller adds the time. */
dwk_reading dwk_reading_take(dwk_sound *sound, const int16_t *samples, size_t count);

/* Adds a reading in place of all from its time on, unless it says nothing new. */
void dwk_soundtrack_add(dwk_load *load, dwk_soundtrack *track, const dwk_reading *reading);

/* The last reading up to that time; a silent one if there is none, or if `track` is NULL. */
const dwk_reading *dwk_soundtrack_at(const dwk_soundtrack *track, uint64_t time_ms);

/* Where a show takes a reading: the indexes of its inputs and of its event, or -1. */
typedef struct dwk_ears {
    int32_t inputs[1 + DWK_SOUND_BANDS];
    int32_t beat;
    bool has_any;
} dwk_ears;

#define DWK_DEAF_SHOW \
    "nothing in this show follows sound; bind a parameter to sound_level, sound_beat or a sound_band"

dwk_ears dwk_ears_of(const dwk_project *project);
void dwk_ears_tell(const dwk_ears *ears, dwk_scene *scene, const dwk_reading *reading);

#endif
