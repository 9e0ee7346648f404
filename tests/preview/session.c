/* The window's model, with no window. */
#include "tests/support/pad.h"
#include "tests/support/support.h"

#include "engine/inspect.h"
#include "preview/window/session.h"

#include <math.h>

static dwk_window_setup setup;
static dwk_session session;

static void open_files(const char *show, const char *board)
{
    setup.request = (dwk_project_request){.show = show ? test_write("show.yaml", show) : NULL,
                                          .board = test_write("pad.yaml", board)};
    cr_assert(dwk_session_open(&session, &setup));
}

static void close_session(void)
{
    dwk_session_close(&session);
}

TestSuite(session, .fini = close_session);

static dwk_color light_at(uint64_t time_ms, uint32_t led)
{
    session.time_us = time_ms * 1000;
    dwk_session_update(&session);
    return session.light[led];
}

Test(session, scrubbing_replays_what_the_user_did_until_something_new_replaces_it)
{
    open_files(TEST_PAD_SHOW("red"), TEST_PAD_BOARD("400kHz"));
    light_at(500, 1);
    dwk_session_act(&session, DWK_EVENT_SET, 0, DWK_ONE);
    cr_assert_eq(light_at(600, 1).g, 65535);
    cr_assert_eq(light_at(400, 1).g, 0);
    cr_assert_eq(light_at(700, 1).g, 65535);
    light_at(100, 1);
    dwk_session_act(&session, DWK_EVENT_PRESS, 0, 0);
    cr_assert_eq(light_at(700, 1).g, 0);
}

Test(session, a_reload_keeps_inputs_by_name_and_hidden_layers)
{
    open_files(TEST_PAD_SHOW("red"), TEST_PAD_BOARD("400kHz"));
    dwk_session_lock_key(&session, SDL_SCANCODE_CAPSLOCK);
    session.is_hidden[0] = true;
    test_write("show.yaml",
               "version: 1\ninputs: {added: 0, caps_lock: 0}\nlayers:\n  - {effect: solid, color: red}\n"
               "  - {effect: solid, color: blue, leds: [caps], when: caps_lock}\n");
    cr_assert(dwk_watch_has_changed(&session.watch));
    cr_assert(dwk_session_reload(&session));
    cr_assert_eq(light_at(100, 1).b, 65535);
    cr_assert_eq(light_at(100, 0).r, 0);
}

Test(session, solo_keeps_a_layer_s_group_and_outlasts_a_step_back)
{
    open_files("version: 1\nlayers:\n  - {effect: solid, color: red}\n  - blend: add\n    layers:\n"
               "      - {effect: solid, color: lime}\n      - {effect: solid, color: blue, blend: add}\n",
               TEST_PAD_BOARD("400kHz"));
    session.solo = 2;
    light_at(500, 0);
    const dwk_color color = light_at(100, 0);
    cr_assert(color.r == 0 && color.g == 65535 && color.b == 0);
}

Test(session, a_slow_bus_shows_a_picture_late_and_is_plotted_as_full)
{
    open_files("version: 1\nlayers: [{effect: solid, color: white}]\n",
               "version: 1\nbuses: [{name: main, type: i2c, speed: 10kHz}]\n"
               "chips: [{name: u1, type: ckled2001, bus: main, address: 0x74, current: 20mA}]\n"
               "leds: [{grid: 16x4, chip: u1, dots: rgb}]\n");
    /* 192 bytes of 9 bits take 173 ms at the least. */
    uint64_t time_ms = 0;
    for (bool is_white = false; !is_white && time_ms < 1000; time_ms += 10) {
        is_white = true;
        for (uint32_t led = 0; led < 64; led++) {
            const dwk_color color = light_at(time_ms, led);
            is_white = is_white && (color.r & color.g & color.b) == 65535;
        }
    }
    cr_assert(time_ms > 150 && time_ms < 300, "%d ms", (int)time_ms);
    cr_assert_float_eq(session.meter.loads[0].values[DWK_METER_SAMPLES - 2], 1, 0.15);
}

Test(session, the_peak_current_counts_a_flash_that_is_shorter_than_a_sample)
{
    open_files("version: 1\nlayers: [{effect: solid, start: 100ms, duration: 17ms}]\n",
               TEST_PAD_BOARD("400kHz"));
    double most_ma = 0;
    for (uint32_t time_ms = 0; time_ms < 400; time_ms += 5) {
        light_at(time_ms, 0);
        most_ma = fmax(most_ma, dwk_rig_total_ma(session.rig));
    }
    cr_assert(most_ma > 1);
    cr_assert_float_eq(dwk_series_peak(&session.meter.current_ma), most_ma, 0.01);
}

Test(session, a_trace_plays_both_ways_and_holds_its_last_frame)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("in.csv", "frame,led,r,g,b\n0,0,65535,0,0\n30,0,0,0,65535\n");
    test_run_ok("dotwick trace --pixels in.csv -b pad.yaml -o a.trace");
    setup.trace = test_path("a.trace");
    open_files(NULL, TEST_PAD_BOARD("400kHz"));
    cr_assert_eq(light_at(9000, 0).b, 65535);
    cr_assert_eq(session.frame, 30);
    cr_assert_eq(light_at(490, 0).r, 65535);
}

Test(session, every_run_of_a_one_shot_counts_as_its_layer)
{
    open_files("version: 1\nlayers:\n"
               "  - {on: ping, duration: 1s, retrigger: overlap, layers: [{effect: solid, color: red}]}\n",
               TEST_PAD_BOARD("400kHz"));
    light_at(100, 0);
    dwk_session_act(&session, DWK_EVENT_FIRE, 0, 0);
    light_at(600, 0);
    dwk_session_act(&session, DWK_EVENT_FIRE, 0, 0);
    const size_t solid = session.source.project->layer_count - 1;
    for (uint64_t time_ms = 300; time_ms < 2000; time_ms += 500) {
        const bool is_running = time_ms < 1600;
        session.is_hidden[solid] = false;
        session.is_stale = true;
        cr_assert_eq(light_at(time_ms, 0).r, is_running ? 65535 : 0);
        cr_assert_eq(dwk_inspect_is_active(dwk_timeline_scene(session.player),
                                           session.source.project->layers[solid].node),
                     is_running);
        session.is_hidden[solid] = session.is_stale = true;
        cr_assert_eq(light_at(time_ms + 50, 0).r, 0);
    }
}

Test(session, scrubbing_replays_what_the_microphone_heard_until_it_hears_anew)
{
    open_files("version: 1\nlayers: [{effect: melody}]\n", TEST_PAD_BOARD("400kHz"));
    light_at(500, 0);
    dwk_session_hear(&session, (dwk_reading){.levels = {DWK_ONE}});
    cr_assert_eq(light_at(600, 0).r, 65535);
    cr_assert_eq(light_at(400, 0).r, 0);
    cr_assert(dwk_session_reload(&session));
    cr_assert_eq(light_at(700, 0).r, 65535);
    light_at(100, 0);
    dwk_session_hear(&session, (dwk_reading){0});
    cr_assert_eq(light_at(700, 0).r, 0);
}

Test(session, a_complaint_of_an_emulated_chip_is_shown_once)
{
    setup.trace = test_write("bad.trace", "frame 0\nframe 1\ni2c main 5c w 03 01\nframe 2\n");
    open_files(NULL, "version: 1\nbuses: [{name: main, type: i2c}]\nleds: [{x: 0, y: 0, dots: w}]\n"
                     "chips: [{name: u, type: an32183a, address: 0x5C, current: 15mA}]\n");
    light_at(0, 0);
    cr_assert_eq(session.watch.notice_count, 0);
    for (int pass = 0; pass < 2; pass++) {
        light_at(40, 0);
        light_at(0, 0);
        cr_assert_eq(session.watch.notice_count, 1);
    }
    cr_assert_str_eq(session.watch.notices[0].place, "pad.yaml:4:9");
    assert_contains(session.watch.notices[0].text,
                    "the emulated an32183a 'u' complains: register 03h is reserved");
}

Test(session, the_bundled_boards_draw_no_complaint)
{
    static const char *const boards[] = {"badge",   "gauge", "keyboard-75", "matrix-16",
                                         "ring-24", "sign",  "washer"};
    for (size_t i = 0; i < DWK_COUNT(boards); i++) {
        setup.request = (dwk_project_request){
            .show = test_write("wave.yaml", "version: 1\nlayers: [{effect: wave}]\n"), .board = boards[i]};
        dwk_session_close(&session);
        cr_assert(dwk_session_open(&session, &setup));
        for (uint32_t frame = 0; frame < 40; frame++) {
            if (frame == 10 || frame == 20) {
                dwk_session_act(&session, frame == 10 ? DWK_EVENT_UNPLUG : DWK_EVENT_PLUG, 0, 0);
            }
            light_at(17 * frame, 0);
        }
        cr_assert_eq(session.watch.notice_count, 0, "%s: %s", boards[i], session.watch.notices[0].text);
    }
}

#define RED "  - {effect: solid, color: red}\n"
#define BLUE "  - {effect: solid, color: blue}\n"

Test(session, hiding_follows_its_layer_when_others_come_go_or_move)
{
    open_files("version: 1\nlayers:\n" RED BLUE, TEST_PAD_BOARD("400kHz"));
    session.is_hidden[1] = true;
    static const struct {
        const char *layers;
        int hidden;
    } saves[] = {{"  - {effect: solid, color: lime}\n" RED BLUE, 2},
                 {BLUE RED, 0},
                 {RED "  - {effect: solid, color: blue, opacity: 0.5}\n", 1},
                 {RED, -1}};
    for (size_t i = 0; i < DWK_COUNT(saves); i++) {
        test_write("show.yaml", dwk_format(test_load(), "version: 1\nlayers:\n%s", saves[i].layers));
        cr_assert(dwk_session_reload(&session));
        for (int layer = 0; layer < (int)session.source.project->layer_count; layer++) {
            cr_assert_eq(session.is_hidden[layer], layer == saves[i].hidden, "save %zu, layer %d", i, layer);
        }
    }
}

Test(session, solo_plays_a_state_whatever_its_condition)
{
    open_files("version: 1\ninputs: {on_top: 0, fault: 0}\nlayers:\n  - when: on_top\n    states:\n"
               "      - {when: not fault, layers: [{effect: solid, color: lime}]}\n      - {when: fault, "
               "layers: [{effect: solid, color: red}]}\n",
               TEST_PAD_BOARD("400kHz"));
    dwk_session_solo(&session, dwk_outline_find(&session.source.outline, "/layers/0/states/1"));
    cr_assert(light_at(100, 0).r == 65535 && session.light[0].g == 0);
    dwk_session_solo(&session, -1);
    cr_assert_eq(light_at(200, 0).r, 0);
}

Test(session, each_saved_file_loads_to_the_show_that_was_playing)
{
    static const char *const keys[][2] = {{"opacity", "0.4"}, {"blend", "screen"}, {"leds", "[a]"},
                                          {"opacity", "7"},   {"rotate", "30"},    {"speed", "2"}};
    open_files(test_read(SOURCE_DIR "/examples/shows/voice-ring.yaml", NULL), TEST_PAD_BOARD("400kHz"));
    dwk_load *load = test_load();
    size_t accepted = 0;
    for (uint32_t step = 0; step < 60; step++) {
        const dwk_outline *outline = &session.source.outline;
        const uint32_t draw = (step + 1) * 2654435761U >> 8;
        const char *text = dwk_document_text(session.document),
                   *path = outline->rows[draw % outline->count].path;
        const char *const *key = keys[draw / 7 % DWK_COUNT(keys)];
        text = step % 4 == 0 ? dwk_text_move(load, text, path, outline->rows[draw / 97 % outline->count].path)
               : step % 4 == 1 ? dwk_text_insert(load, text, path, "{effect: plasma}")
                               : dwk_text_set(load, text, dwk_format(load, "%s/%s", path, key[0]), key[1]);
        accepted += text && dwk_session_edit(&session, text, 0);
        if (step % 5 == 4) {
            dwk_session_step(&session, -1);
        }
        cr_assert(dwk_document_save(session.document, load, session.document->path));
        const dwk_project *saved = dwk_project_load(load, &setup.request), *playing = session.source.project;
        cr_assert(saved && saved->flash_bytes == playing->flash_bytes);
        cr_assert_arr_eq(saved->show.image, playing->show.image, saved->flash_bytes);
    }
    cr_assert(accepted > 15 && accepted < 60, "%zu", accepted);
}
