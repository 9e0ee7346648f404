/* Analyses two seconds of drums and noise at RATE_HZ, in calls of 128 samples. Prints a digest of all its
 * results, the beats, and on a Cortex-M the SysTick ticks that the analyser took. */
#include <dotwick/sound.h>

#ifdef __arm__
#include "examples/firmware/semihosting.h"
#define SYSTICK ((volatile uint32_t *)0xE000E010U) /* NOLINT(performance-no-int-to-ptr) */
#else
#include <stdio.h>
#include <stdlib.h>
static uint32_t SYSTICK[3];
#define host_print(text) fputs(text, stdout)
#define host_print_number(number, base, digits) printf("%lu", (unsigned long)(number))
#define host_exit exit
#endif

#define CALL 128U

static int16_t sample_at(uint32_t index, uint32_t *random)
{
    *random = *random * 1664525U + 1013904223U;
    const uint32_t age = index % (RATE_HZ / 2);
    const int32_t drum = 24000 >> (age * 32 / RATE_HZ);
    return (int16_t)((age * 120 / RATE_HZ % 2 != 0 ? drum : -drum) + (int32_t)(*random >> 20) - 2048);
}

int main(void)
{
    static uint32_t memory[DWK_SOUND_BYTES / sizeof(uint32_t)];
    dwk_sound *sound = NULL;
    if (dwk_sound_open(&sound, RATE_HZ, memory, sizeof memory) != DWK_OK) {
        host_exit(1);
    }
    SYSTICK[1] = 0xFFFFFF;
    SYSTICK[0] = 5;
    uint32_t digest = 0, beats = 0, ticks = 0, random = 1;
    for (uint32_t done = 0; done < 2 * RATE_HZ; done += CALL) {
        int16_t samples[CALL];
        for (uint32_t i = 0; i < CALL; i++) {
            samples[i] = sample_at(done + i, &random);
        }
        const uint32_t before = SYSTICK[2];
        beats += dwk_sound_feed(sound, samples, CALL);
        ticks += (before - SYSTICK[2]) & 0xFFFFFF;
        digest = digest * 31 + (uint32_t)dwk_sound_level(sound) + beats;
        for (uint32_t band = 0; band < DWK_SOUND_BANDS; band++) {
            digest = digest * 31 + (uint32_t)dwk_sound_band(sound, band);
        }
    }
    const uint32_t results[] = {digest, beats, ticks};
    for (size_t i = 0; i < sizeof results / sizeof *results; i++) {
        host_print_number(results[i], 10, 1);
        host_print("\n");
    }
    host_exit(0);
    return 0;
}
