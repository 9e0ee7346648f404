#include "tests/sound/signals.h"
#include "tests/support/pad.h"

#include "preview/audio.h"
#include "preview/timeline.h"

#define LEVEL_SHOW "version: 1\nlayers: [{effect: solid, color: white, opacity: sound_level}]\n"

static void write_files(void)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("level.yaml", LEVEL_SHOW);
    test_write_wav("tone.wav", test_tone(test_silence(22050, 1), 1000, 0.25));
    test_write_wav("drums.wav", test_tone(test_drum(test_silence(16000, 4), 60, 0.7, 0.3, 0.5), 700, 0.005));
}

TestSuite(audio, .init = write_files, .timeout = 120);

static double level_at(const char *file, const char *start)
{
    return strtod(test_run_ok("dotwick render level.yaml --size 1x1 --audio %s --start %s --frames 1 -o - | "
                              "tail -n 1 | cut -d, -f3",
                              file, start),
                  NULL) /
           65535;
}

Test(audio, a_show_follows_the_file_and_then_silence)
{
    assert_near(level_at("tone.wav", "0s"), 0, 0);
    assert_near(level_at("tone.wav", "0.5s"), test_level(0.25), 0.01);
    assert_near(level_at("tone.wav", "2s"), 0, 0);
    assert_near(level_at("tone.wav", "50d"), 0, 0);
}

/* The tone in the first of `channels`, the others being silent. */
static void write_form(uint32_t tag, uint32_t bytes_each, uint32_t channels)
{
    const test_signal tone = test_tone(test_silence(48000, 1), 1000, 0.5);
    const uint32_t stride = bytes_each * channels;
    const uint32_t size = (uint32_t)tone.count * stride;
    const uint32_t header[] = {0x46464952,
                               size + 36,
                               0x45564157,
                               0x20746D66,
                               16,
                               channels << 16 | tag,
                               48000,
                               48000 * stride,
                               bytes_each * 8 << 16 | stride,
                               0x61746164,
                               size};
    uint8_t *bytes = dwk_alloc(test_load(), sizeof header + size, 1);
    memcpy(bytes, header, sizeof header);
    memset(bytes + sizeof header, bytes_each == 1 ? 128 : 0, size);
    for (size_t i = 0; i < tone.count; i++) {
        const float real = (float)tone.samples[i] / 32768;
        const uint32_t whole =
            (uint32_t)(tone.samples[i] + (bytes_each == 1 ? 32768 : 0)) << 16 >> (32 - 8 * bytes_each);
        memcpy(bytes + sizeof header + i * stride, tag == 3 ? (const void *)&real : &whole, bytes_each);
    }
    test_write_bytes("form.wav", bytes, sizeof header + size);
}

Test(audio, every_usual_form_of_wav_gives_the_mean_of_its_channels)
{
    static const uint32_t forms[][3] = {{1, 1, 1}, {1, 2, 2}, {1, 3, 2}, {1, 4, 1}, {3, 4, 2}, {1, 2, 6}};
    for (size_t i = 0; i < DWK_COUNT(forms); i++) {
        write_form(forms[i][0], forms[i][1], forms[i][2]);
        assert_near(level_at("form.wav", "0.5s"), test_level(0.5 / forms[i][2]), 0.01);
    }
}

Test(audio, on_sound_beat_fires_once_a_drum)
{
    test_write(
        "flash.yaml",
        "version: 1\nfps: 100\nlayers: [{effect: solid, color: white, on: sound_beat, duration: 10ms}]\n");
    cr_assert_str_eq(test_run_ok("dotwick render flash.yaml --size 1x1 --audio drums.wav -o - | awk -F, '$3 "
                                 "== 65535 {printf \"%%d \", $1 / 10}'"),
                     "3 8 13 18 23 28 33 38 ");
}

Test(audio, a_frame_is_the_same_at_any_frame_rate_and_from_any_start)
{
    test_write("slow.yaml",
               "version: 1\nfps: 5\nlayers: [{include: beat}, {include: spectrum, opacity: 0.5}]\n");
    test_run_ok("sed 's/fps: 5/fps: 200/' slow.yaml >fast.yaml");
    const char *const last = "--size 8x8 --audio drums.wav -o - | tail -n 64 | cut -d, -f2-";
    const char *slow = test_run_ok("dotwick render slow.yaml --frames 13 %s", last);
    cr_assert_str_eq(test_run_ok("dotwick render fast.yaml --frames 481 %s", last), slow);
    cr_assert_str_eq(test_run_ok("dotwick render fast.yaml --start 2.4s --frames 1 %s", last), slow);
    cr_assert_str_neq(test_run_ok("dotwick render fast.yaml --start 2.5s --frames 1 %s", last), slow);
}

Test(audio, scrubbing_back_hears_the_same_again)
{
    dwk_load *load = test_load();
    dwk_timeline *player = dwk_timeline_new(
        load, &(dwk_timeline_setup){.project = dwk_project_load(load, &(dwk_project_request){.show = "beat"}),
                                    .sound = &dwk_audio_read(load, test_path("drums.wav"))->track});
    dwk_color first[82];
    dwk_timeline_render(player, 900);
    memcpy(first, dwk_timeline_canvas(player)->colors, sizeof first);
    dwk_timeline_render(player, 3100);
    cr_assert(memcmp(first, dwk_timeline_canvas(player)->colors, sizeof first) != 0);
    dwk_timeline_render(player, 900);
    cr_assert(memcmp(first, dwk_timeline_canvas(player)->colors, sizeof first) == 0);
}

Test(audio, trace_and_check_follow_it_too)
{
    const char *const count = "-b pad.yaml --frames 60 -o - | grep -c i2c";
    cr_assert_gt(strtol(test_run_ok("dotwick trace level.yaml --audio drums.wav %s", count), NULL, 10),
                 strtol(test_run_ok("dotwick trace level.yaml %s", count), NULL, 10) + 10);
    assert_contains(test_run_ok("dotwick check level.yaml -b pad.yaml"), "peak 0.0 mA");
    assert_lacks(test_run_ok("dotwick check level.yaml -b pad.yaml --audio tone.wav"), "peak 0.0 mA");
}

static void expect_message(const char *show, const char *file, int status, const char *message)
{
    const test_result result = test_run("dotwick render %s --size 1x1 --audio %s -o out.csv", show, file);
    cr_assert_eq(result.status, status, "%s", result.err);
    assert_contains(result.err, message);
    cr_assert(status == 0 || !test_exists("out.csv"));
}

Test(audio, a_bad_file_is_named_with_a_remedy)
{
    test_write("song.mp3", "ID3 and then some bytes");
    test_write("nothing.wav", "");
    test_write_wav("empty.wav", test_silence(8000, 0));
    test_write_wav("slow.wav", test_silence(100, 1));
    test_run_ok("head -c 30 tone.wav >header.wav && head -c 22094 tone.wav >cut.wav");
    expect_message("level.yaml", "absent.wav", 1, "absent.wav");
    expect_message("level.yaml", "song.mp3", 1, "song.mp3: this is not a WAV file; convert it");
    expect_message("level.yaml", "nothing.wav", 1, "not a WAV file");
    expect_message("level.yaml", "header.wav", 1, "header.wav: cannot read this WAV file");
    expect_message("level.yaml", "empty.wav", 1, "empty.wav: ");
    expect_message("level.yaml", "slow.wav", 1, "its rate of 100 Hz");
    expect_message("level.yaml", "cut.wav", 0, "cut short, after 0.5 s");
    expect_message("solid", "tone.wav", 0, "nothing in this show follows sound");
}

/* The tone passes six of the eight thresholds. */
Test(audio, the_melody_pin_gets_the_same_signal_in_a_show_and_in_a_replay)
{
    test_write("chip.yaml", "version: 1\nbuses: [{name: main, type: i2c}]\n"
                            "chips: [{name: u, type: an32183a, address: 0x5C, current: 15mA}]\nleds: [{x: 0, "
                            "y: 0, chip: u, w: A1}]\n");
    test_write("melody.yaml", "version: 1\nlayers: [{effect: melody, hardware: true}]\n");
    dwk_load *load = test_load();
    const dwk_project *project = dwk_project_load(
        load, &(dwk_project_request){.show = test_path("melody.yaml"), .board = test_path("chip.yaml")});
    cr_assert(project, "%s", test_messages(load));
    dwk_timeline *player = dwk_timeline_new(
        load, &(dwk_timeline_setup){.project = project,
                                    .sound = &dwk_audio_read(load, test_path("tone.wav"))->track});
    dwk_timeline_frame(player, 0, NULL);
    cr_assert_eq(dwk_timeline_light(player)->r, 0);
    const uint64_t bytes = dwk_rig_bus_load(dwk_timeline_rig(player), 0).bytes;
    dwk_timeline_frame(player, 30, NULL);
    assert_near(dwk_timeline_light(player)->r, 65535 * 6 / 8.0, 300);
    cr_assert_eq(dwk_rig_bus_load(dwk_timeline_rig(player), 0).bytes, bytes);

    test_run_ok("dotwick trace melody.yaml -b chip.yaml --frames 30 -o t.trace");
    assert_near(
        strtod(test_run_ok(
                   "dotwick replay t.trace -b chip.yaml --audio tone.wav -o - | tail -n 1 | cut -d, -f3"),
               NULL),
        65535 * 6 / 8.0, 300);
}
