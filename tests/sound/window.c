/* The window's microphone and speaker, on SDL's audio driver that reads and writes files. */
#include "tests/preview/drive.h"
#include "tests/sound/signals.h"

static void write_files(void)
{
    setenv("SDL_AUDIODRIVER", "disk", 1);
    setenv("SDL_DISKAUDIOFILEIN", "room.raw", 1);
    setenv("SDL_DISKAUDIOFILE", "played.raw", 1);
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("level.yaml", "version: 1\nlayers: [{effect: solid, color: white, opacity: sound_level}]\n");
    const test_signal tone = test_tone(test_silence(44100, 40), 1000, 1 / 16.0);
    test_write_bytes("room.raw", tone.samples, tone.count * sizeof *tone.samples);
    test_write_wav("tone.wav", test_tone(test_silence(44100, 1), 1000, 0.5));
}

TestSuite(devices, .init = write_files, .timeout = 120);

Test(devices, the_microphone_is_opened_only_on_request_and_lights_the_show)
{
    drive("level.yaml -b pad.yaml", "shot before.png; if grep -q room.raw log; then exit 1; fi\n"
                                    "xdotool key ctrl+m; titled 'microphone on'; sleep 0.7; shot on.png\n"
                                    "xdotool key ctrl+m; titled 'level - '; shot off.png\n");
    assert_contains(test_read("log", NULL), "room.raw");
    cr_assert_eq(color_in("before.png", KEY_A), 0);
    assert_near(color_in("on.png", KEY_A) & 0xFF, 188, 2); /* four halvings leave half the light */
    cr_assert_eq(color_in("off.png", KEY_A), 0);
}

Test(devices, a_file_is_played_aloud_unless_paused)
{
    drive("level.yaml -b pad.yaml --audio tone.wav --paused",
          "has_sound() { [[ $(tr -d '\\0' <played.raw | wc -c) -gt $1 ]]; }\n"
          "sleep 0.3; if has_sound 0; then exit 1; fi\n"
          "xdotool key ctrl+space; await has_sound 20000\n");
    size_t size;
    const char *played = test_read("played.raw", &size);
    cr_assert(memmem(played, size, test_read("tone.wav", NULL) + 44, 2000), "the samples are not the file's");
}

Test(devices, a_missing_microphone_is_an_error_and_a_missing_speaker_is_not)
{
    const char *const preview = "SDL_AUDIODRIVER=absent SDL_VIDEODRIVER=dummy "
                                "DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled: "
                                "ASAN_OPTIONS=detect_leaks=0 dotwick preview level.yaml --frames 2";
    test_run_ok("%s --audio tone.wav", preview);
    const test_result result = test_run("%s --microphone", preview);
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "cannot open a microphone");
    cr_assert_eq(test_run("%s --microphone --audio tone.wav", preview).status, 2);
}
