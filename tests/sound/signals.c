#include "tests/sound/signals.h"

test_signal test_silence(uint32_t rate_hz, double seconds)
{
    const size_t count = (size_t)(seconds * rate_hz);
    return (test_signal){rate_hz, count, dwk_alloc(test_load(), count, sizeof(int16_t))};
}

static void add(int16_t *sample, double value)
{
    *sample = (int16_t)fmin(fmax(round(*sample + value * 32768), INT16_MIN), INT16_MAX);
}

test_signal test_tone(test_signal signal, double pitch_hz, double amplitude)
{
    for (size_t i = 0; i < signal.count; i++) {
        add(&signal.samples[i], amplitude * cos(2 * M_PI * pitch_hz * (double)i / signal.rate_hz));
    }
    return signal;
}

test_signal test_drum(test_signal signal, double pitch_hz, double amplitude, double first_s, double every_s)
{
    for (size_t i = (size_t)ceil(first_s * signal.rate_hz); i < signal.count; i++) {
        const double age_s = fmod((double)i / signal.rate_hz - first_s, every_s);
        add(&signal.samples[i], amplitude * exp(-age_s * 18) * sin(2 * M_PI * pitch_hz * age_s));
    }
    return signal;
}

void test_write_wav(const char *name, test_signal signal)
{
    const uint32_t size = (uint32_t)(signal.count * sizeof(int16_t));
    const uint32_t header[] = {
        0x46464952,     size + 36,          0x45564157, 0x20746D66, 16,  0x10001,
        signal.rate_hz, signal.rate_hz * 2, 0x100002,   0x61746164, size}; /* PCM, one channel, 16 bits */
    uint8_t *bytes = dwk_alloc(test_load(), sizeof header + size, 1);
    memcpy(bytes, header, sizeof header);
    memcpy(bytes + sizeof header, signal.samples, size);
    test_write_bytes(name, bytes, sizeof header + size);
}

double test_level(double amplitude)
{
    return fmax(1 + log2(amplitude) / 8, 0);
}
