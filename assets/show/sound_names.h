/* The names by which a show follows sound. It need not declare them. */
#ifndef DWK_ASSETS_SHOW_SOUND_NAMES_H
#define DWK_ASSETS_SHOW_SOUND_NAMES_H

#define DWK_SOUND_LEVEL_NAME "sound_level" /* an input */
#define DWK_SOUND_BEAT_NAME "sound_beat"   /* an event */

/* Inputs. A show that has one has all, side by side and in this order. */
#define DWK_SOUND_BAND_NAMES                                                                                 \
    "sound_band1", "sound_band2", "sound_band3", "sound_band4", "sound_band5", "sound_band6", "sound_band7", \
        "sound_band8"

#endif
