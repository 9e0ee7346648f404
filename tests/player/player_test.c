#include "tests/player/host.h"

Test(player, it_keeps_the_shows_frame_rate)
{
    static const uint32_t rates[] = {1, 24, 60, 144, 1000};
    for (size_t i = 0; i < DWK_COUNT(rates); i++) {
        rig *board = open_shows(
            dwk_format(test_load(), "fps: %u\nlayers: [{effect: gradient, period: 3s}]", rates[i]), NULL);
        run_until(board, 1999);
        cr_assert(board->frames == 2 * rates[i], "%u frames at %u fps", board->frames, rates[i]);
    }
}

Test(player, its_steps_paint_what_one_render_does)
{
    rig *board = open_shows("fps: 50\nlayers: [{effect: plasma}, {effect: twinkle, blend: screen}]", NULL);
    run_until(board, 1000);
    const test_scene whole =
        test_open(dwk_project_load(test_load(), &(dwk_project_request){.show = board->first_path}), 0);
    cr_assert(memcmp(board->canvas->colors, test_at(whole, 1000), 82 * sizeof(dwk_color)) == 0);
}

Test(player, a_still_show_lets_the_host_sleep_until_it_has_news)
{
    rig *board = open_shows("inputs: {lit: 0}\nlayers: [{effect: solid, when: lit}]", NULL);
    cr_assert(run_until(board, 60000) == DWK_NEVER && board->frames == 1);
    dwk_scene_set(dwk_player_scene(board->player), 0, DWK_ONE);
    uint32_t sent = board->bytes;
    cr_assert(run_until(board, 60000) == DWK_NEVER && board->bytes > sent + 246);
    assert_rgb(board->canvas->colors[81], 65535, 65535, 65535);
    sent = board->bytes;
    dwk_output_brightness(dwk_player_output(board->player), DWK_ONE / 2);
    run_until(board, 60100);
    cr_assert(board->bytes > sent);
}

Test(player, a_host_that_calls_seldom_still_gets_whole_frames)
{
    rig *board = open_shows("layers: [{effect: gradient, period: 1s}]", NULL);
    for (uint32_t now_ms = 0; now_ms < 20000; now_ms += 40) {
        dwk_player_run(board->player, now_ms, 16);
    }
    cr_assert(board->bytes > 3000 &&
              dwk_output_get_report(dwk_player_output(board->player)).dropped_frames == 0);
}

Test(player, another_show_fades_in_and_nonsense_is_refused)
{
    rig *board = open_shows("fps: 100\nlayers: [{effect: solid, color: red}]",
                            "fps: 100\nlayers: [{effect: solid, color: blue}]");
    run_until(board, 1000);
    dwk_settings settings;
    memset(&settings, 0xFF, sizeof settings);
    cr_assert(dwk_player_apply(board->player, &settings) == DWK_ERROR_ARGUMENT);
    settings = dwk_player_settings(board->player);
    cr_assert(settings.show++ == 0 && dwk_player_apply(board->player, &settings) == DWK_OK);
    run_until(board, 1150);
    assert_near(board->canvas->colors[40].r, 32768, 1);
    assert_near(board->canvas->colors[40].b, 32768, 1);
    cr_assert(run_until(board, 2000) == DWK_NEVER);
    assert_rgb(board->canvas->colors[40], 0, 0, 65535);
    settings.show++;
    cr_assert(dwk_player_apply(board->player, &settings) == DWK_ERROR_ARGUMENT);
}

Test(player, a_stored_show_is_the_first_that_is_seen)
{
    rig *board =
        open_shows("layers: [{effect: solid, color: red}]", "layers: [{effect: solid, color: blue}]");
    cr_assert(dwk_player_apply(board->player, &(dwk_settings){.show = 1}) == DWK_OK);
    run_until(board, 0);
    assert_rgb(board->canvas->colors[0], 0, 0, 65535);
}

Test(player, it_waits_for_a_clock_that_has_stepped_back)
{
    rig *board = open_shows("layers: [{effect: gradient, period: 1s}]", NULL);
    run_until(board, 5000);
    const uint32_t frames = board->frames;
    board->now_ms = 4000;
    run_until(board, 4990);
    cr_assert(board->frames == frames);
    run_until(board, 6000);
    cr_assert(board->frames == frames + 60);
}

Test(player, it_sleeps_while_the_chips_play_by_themselves)
{
    rig *board = open_shows("board: washer\nlayers: [{effect: firefly, leds: start, hardware: true}]", NULL);
    run_until(board, 20000);
    cr_assert(board->frames == 1, "%u frames", board->frames);
}
