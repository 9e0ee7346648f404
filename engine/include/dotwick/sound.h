/* Turns samples into a level, eight bands and beats, for a show's `sound_` inputs:
 *
 *     if (dwk_sound_feed(sound, samples, count)) {
 *         dwk_scene_fire(scene, SHOW_SOUND_BEAT);
 *     }
 *     dwk_scene_set(scene, SHOW_SOUND_LEVEL, dwk_sound_level(sound));
 *
 * The results depend on the samples alone, not on how they are divided among calls. */
#ifndef DOTWICK_SOUND_H
#define DOTWICK_SOUND_H

#include <dotwick/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DWK_SOUND_BANDS 8U
#define DWK_SOUND_BYTES 272U

typedef struct dwk_sound dwk_sound;

/* `rate_hz` is from 4000 to 192000. `memory` is DWK_SOUND_BYTES, aligned to 4. There is nothing to close. */
dwk_status dwk_sound_open(dwk_sound **sound, uint32_t rate_hz, void *memory, size_t size);

/* Takes the next samples of one channel. Returns whether a beat began in them. */
bool dwk_sound_feed(dwk_sound *sound, const int16_t *samples, size_t count);

/* DWK_ONE for a full-scale sine, and an eighth less for each halving of the amplitude, down to 0. */
int32_t dwk_sound_level(const dwk_sound *sound);

/* The same within one octave: band 0 ends at 86 Hz, and band 7 begins at 5.5 kHz. */
int32_t dwk_sound_band(const dwk_sound *sound, uint32_t band);

#ifdef __cplusplus
}
#endif

#endif
