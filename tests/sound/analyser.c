#include "tests/sound/signals.h"

#include <dotwick/effect.h>

#define DECIBEL (1 / 48.165)

static const uint32_t rates_hz[] = {8000, 11025, 16000, 22050, 32000, 44100, 48000, 96000, 192000};

static dwk_sound *open_at(uint32_t rate_hz)
{
    dwk_sound *sound;
    cr_assert_eq(dwk_sound_open(&sound, rate_hz, dwk_alloc(test_load(), DWK_SOUND_BYTES, 1), DWK_SOUND_BYTES),
                 DWK_OK);
    return sound;
}

static dwk_sound *analysed(test_signal signal)
{
    dwk_sound *sound = open_at(signal.rate_hz);
    dwk_sound_feed(sound, signal.samples, signal.count);
    return sound;
}

static double level_of(const dwk_sound *sound)
{
    return (double)dwk_sound_level(sound) / DWK_ONE;
}

static double band_of(const dwk_sound *sound, uint32_t band)
{
    return (double)dwk_sound_band(sound, band) / DWK_ONE;
}

Test(analyser, a_tone_lands_in_its_octave_at_every_rate)
{
    static const double pitches_hz[DWK_SOUND_BANDS] = {63, 125, 250, 500, 1000, 2000, 4000, 7500};
    for (size_t rate = 0; rate < DWK_COUNT(rates_hz); rate++) {
        for (uint32_t band = 0; band < DWK_SOUND_BANDS && pitches_hz[band] < rates_hz[rate] / 2.0; band++) {
            const dwk_sound *sound =
                analysed(test_tone(test_silence(rates_hz[rate], 1), pitches_hz[band], 0.5));
            /* Interpolation loses some of a tone near half the rate, and mirrors some. */
            const bool is_high = pitches_hz[band] > rates_hz[rate] / 8.0;
            cr_assert_float_eq(band_of(sound, band), test_level(0.5), (is_high ? 5 : 1) * DECIBEL,
                               "%g Hz at %u: %g", pitches_hz[band], rates_hz[rate], band_of(sound, band));
            for (uint32_t other = 0; other < DWK_SOUND_BANDS; other++) {
                cr_assert(other == band ||
                              band_of(sound, other) < test_level(0.5) - (is_high ? 18 : 30) * DECIBEL,
                          "%g Hz at %u gives band %u %g", pitches_hz[band], rates_hz[rate], other,
                          band_of(sound, other));
            }
        }
    }
}

Test(analyser, the_bands_meet_at_halvings_of_5512_hz)
{
    for (uint32_t upper = 1; upper < DWK_SOUND_BANDS; upper++) {
        const double edge_hz = ldexp(5512.5, (int)upper - 7);
        const dwk_sound *below = analysed(test_tone(test_silence(48000, 1), edge_hz * 0.92, 0.5));
        const dwk_sound *above = analysed(test_tone(test_silence(48000, 1), edge_hz * 1.08, 0.5));
        cr_assert_gt(band_of(below, upper - 1), band_of(below, upper));
        cr_assert_gt(band_of(above, upper), band_of(above, upper - 1));
    }
}

Test(analyser, the_level_falls_an_eighth_for_each_halving)
{
    for (int step = 0; step < 20; step++) {
        const double amplitude = pow(0.7, step);
        assert_near(level_of(analysed(test_tone(test_silence(44100, 0.5), 1000, amplitude))),
                    test_level(amplitude), 0.4 * DECIBEL);
    }
}

Test(analyser, tones_add_by_their_power)
{
    const dwk_sound *sound = analysed(test_tone(test_tone(test_silence(44100, 1), 500, 0.3), 4000, 0.4));
    assert_near(level_of(sound), test_level(0.5), 0.5 * DECIBEL);
    assert_near(band_of(sound, 3), test_level(0.3), DECIBEL);
    assert_near(band_of(sound, 6), test_level(0.4), DECIBEL);
}

Test(analyser, silence_and_a_converters_offset_read_zero)
{
    for (int sign = -1; sign <= 1; sign++) {
        const dwk_sound *sound = analysed(test_tone(test_silence(16000, 1.5), 0, sign * 0.9));
        cr_assert_eq(dwk_sound_level(sound), 0);
        for (uint32_t band = 0; band <= DWK_SOUND_BANDS; band++) {
            cr_assert_eq(dwk_sound_band(sound, band), 0);
        }
    }
}

Test(analyser, a_clipped_tone_of_any_pitch_reads_full)
{
    for (int step = 0; step < 24; step++) {
        const double pitch_hz = 30 * pow(1.3, step);
        cr_assert_eq(dwk_sound_level(analysed(test_tone(test_silence(44100, 0.3), pitch_hz, 1000))), DWK_ONE,
                     "%g Hz", pitch_hz);
    }
}

/* Each beat must come within 60 ms after its drum. */
static void expect_beats(test_signal signal, double first_s, double every_s)
{
    dwk_sound *sound = open_at(signal.rate_hz);
    uint32_t count = 0;
    for (size_t i = 0; i < signal.count; i++) {
        const double time_s = (double)i / signal.rate_hz;
        if (dwk_sound_feed(sound, &signal.samples[i], 1) && time_s >= first_s) {
            assert_near(time_s, first_s + count * every_s + 0.03, 0.03);
            count++;
        }
    }
    assert_near(count, ceil(((double)signal.count / signal.rate_hz - first_s - 0.06) / every_s), 0);
}

Test(analyser, each_drum_of_a_known_tempo_is_one_beat)
{
    static const double tempos[] = {40, 60, 90, 120, 174, 240};
    for (size_t i = 0; i < DWK_COUNT(tempos); i++) {
        const double every_s = 60 / tempos[i];
        expect_beats(test_drum(test_silence(rates_hz[i], 6), 60, 0.8, 0.4, every_s), 0.4, every_s);
        expect_beats(test_drum(test_silence(rates_hz[i], 6), 60, 0.03, 0.4, every_s), 0.4, every_s);
        expect_beats(test_drum(test_silence(rates_hz[i], 6), 1500, 0.5, 0.4, every_s), 0.4, every_s);
    }
}

Test(analyser, a_chord_and_a_cymbal_between_the_drums_are_no_beats)
{
    test_signal music = test_drum(test_drum(test_silence(44100, 8), 55, 0.6, 1, 0.5), 7000, 0.25, 1.25, 0.5);
    expect_beats(test_tone(test_tone(test_tone(music, 110, 0.1), 277, 0.08), 659, 0.1), 1, 0.5);
}

Test(analyser, a_steady_tone_is_one_beat_as_it_begins)
{
    static const double pitches_hz[] = {30, 41, 60, 85, 171, 440, 3000};
    for (size_t i = 0; i < DWK_COUNT(pitches_hz); i++) {
        expect_beats(test_tone(test_silence(16000, 3), pitches_hz[i], 0.7), 0, 100);
    }
}

Test(analyser, how_samples_are_divided_among_calls_changes_nothing)
{
    const test_signal signal = test_tone(test_drum(test_silence(48000, 2), 70, 0.6, 0.1, 0.4), 900, 0.2);
    dwk_sound *sound = open_at(signal.rate_hz);
    for (size_t done = 0, call = 0; done < signal.count; call++) {
        const size_t count = (size_t)fmin(dwk_hash((uint32_t)call, 1) % 700, (double)(signal.count - done));
        dwk_sound_feed(sound, signal.samples + done, count);
        done += count;
    }
    cr_assert(memcmp(sound, analysed(signal), DWK_SOUND_BYTES) == 0);
}

Test(analyser, opening_refuses_a_wrong_rate_or_block)
{
    uint32_t memory[DWK_SOUND_BYTES / 4 + 1];
    dwk_sound *sound;
    cr_assert_eq(dwk_sound_open(&sound, 3999, memory, sizeof memory), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_sound_open(&sound, 192001, memory, sizeof memory), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_sound_open(&sound, 8000, NULL, sizeof memory), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_sound_open(&sound, 8000, (char *)memory + 1, DWK_SOUND_BYTES), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_sound_open(&sound, 8000, memory, DWK_SOUND_BYTES - 1), DWK_ERROR_MEMORY);
}
