/* A WAV file: its samples, and what the analyser makes of them. */
#ifndef DWK_PREVIEW_AUDIO_H
#define DWK_PREVIEW_AUDIO_H

#include "preview/soundtrack.h"

typedef struct dwk_audio {
    const char *name; /* the file's, without its folder */
    uint32_t rate_hz, channel_count;
    size_t length;          /* in samples of one channel */
    const int16_t *samples; /* the channels take turns */
    dwk_soundtrack track;   /* it ends in silence */
} dwk_audio;

/* NULL after an error. */
const dwk_audio *dwk_audio_read(dwk_load *load, const char *path);

#endif
