/* The window's sound devices: a speaker for the file of --audio, or a microphone. */
#ifndef DWK_WINDOW_SOUND_H
#define DWK_WINDOW_SOUND_H

#include "preview/audio.h"

#include <SDL_audio.h>

/* A zeroed one of either is closed. SDL_Quit() closes them too. */

typedef struct dwk_speaker {
    SDL_AudioDeviceID device;
    size_t next; /* the sample after those that are queued */
    bool is_muted;
} dwk_speaker;

bool dwk_speaker_open(dwk_speaker *speaker, const dwk_audio *audio);

/* Keeps the speaker at that time in the file. Call it at least every tenth of a second. */
void dwk_speaker_follow(dwk_speaker *speaker, const dwk_audio *audio, uint64_t time_us, bool is_playing);

typedef struct dwk_microphone {
    SDL_AudioDeviceID device;
    dwk_sound *sound;
    uint32_t memory[DWK_SOUND_BYTES / sizeof(uint32_t)];
} dwk_microphone;

/* After false, SDL_GetError() says why. */
bool dwk_microphone_open(dwk_microphone *microphone);
void dwk_microphone_close(dwk_microphone *microphone);

/* Analyses what has come in since the last call. */
dwk_reading dwk_microphone_read(dwk_microphone *microphone);

#endif
