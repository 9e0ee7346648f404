/* Sounds by formula. Amplitudes are fractions of full scale. */
#ifndef DWK_TESTS_SIGNALS_H
#define DWK_TESTS_SIGNALS_H

#include "tests/support/scene.h"

typedef struct test_signal {
    uint32_t rate_hz;
    size_t count;
    int16_t *samples;
} test_signal;

test_signal test_silence(uint32_t rate_hz, double seconds);

/* These add to what is there, and return it. */
test_signal test_tone(test_signal signal, double pitch_hz, double amplitude);
test_signal test_drum(test_signal signal, double pitch_hz, double amplitude, double first_s, double every_s);

void test_write_wav(const char *name, test_signal signal);

/* 0 dB is 1, and 48.2 dB less, which is eight halvings, is 0. */
double test_level(double amplitude);

#endif
