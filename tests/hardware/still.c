/* Group PWM, and fades. */
#include "tests/hardware/host.h"

#define BREATH "{keys: [{at: 0s, value: 0}, {at: 1s, value: 1}], repeat: ping-pong}"
#define RGB_36 "{grid: 6x6, dots: rgb}"

TestSuite(group, .timeout = 300);
TestSuite(fade, .timeout = 300);

static const char *const modes[] = {LP5866, LP5866 ", dimming: hybrid", LP5866 ", mode: 2, vsync: sync",
                                    LP5866 ", mode: 3, vsync: sync"};

Test(group, costs_one_register_a_frame_by_opacity_or_brightness)
{
    for (size_t i = 0; i < 2 * DWK_COUNT(modes); i++) {
        host *h = host_open(board_of(modes[i / 2], RGB_36, ""),
                            dwk_format(test_load(),
                                       "[{layers: [{effect: gradient}], %s: " BREATH ", hardware: true}]",
                                       i % 2 ? "opacity" : "brightness"));
        cr_assert_str_eq(h->project->handovers[0].feature, "group PWM");
        host_run(h, 0);
        while (h->now_ms < 4100) {
            const uint64_t bytes = host_bytes(h);
            cr_assert_lt(host_compare(h, h->now_ms), 0.005);
            cr_assert_eq(host_bytes(h) - bytes, 3, "the address, the register and its value");
        }
    }
}

Test(group, draws_the_same_canvas_as_in_software)
{
    host *hosts[2];
    for (int i = 0; i < 2; i++) {
        hosts[i] = host_open(board_of(LP5866, RGB_36, ""),
                             dwk_format(test_load(),
                                        "[{effect: gradient, leds: 3..20, brightness: 0.6, opacity: " BREATH
                                        ", hardware: %s}]",
                                        i ? "true" : "false"));
    }
    for (uint32_t ms = 0; ms < 2000; ms += 70) {
        dwk_scene_render(hosts[0]->software, ms);
        dwk_scene_render(hosts[1]->software, ms);
        cr_assert_arr_eq(dwk_scene_canvas(hosts[0]->software)->colors,
                         dwk_scene_canvas(hosts[1]->software)->colors, 36 * sizeof(dwk_color));
    }
}

Test(group, has_three_and_leaves_a_fourth_to_software)
{
    const char *layers = "";
    for (int i = 0; i < 4; i++) {
        layers = dwk_format(
            test_load(),
            "%s\n- {effect: solid, leds: %d..%d, hardware: true, opacity: {keys: [{at: 0s, value: 0},"
            " {at: %dms, value: 1}], repeat: loop}}",
            layers, 9 * i, 9 * i + 8, 300 + 200 * i);
    }
    host *h = host_open(board_of(LP5866, RGB_36, ""), layers);
    cr_assert(h->project->handovers[2].feature);
    assert_contains(h->project->handovers[3].note, "three groups");
    cr_assert_lt(host_compare(h, 2000), 0.005);
}

Test(group, never_flashes_as_states_change)
{
    for (size_t i = 0; i < 2 * DWK_COUNT(modes); i++) {
        host *h = host_open(board_of(modes[i / 2], RGB_36, ""),
                            "[{states: [{when: a, layers: [{effect: solid, color: '#333', hardware: true}]},"
                            " {when: b, layers: [{effect: solid, color: '#333'}]},"
                            " {layers: [{effect: solid, opacity: 0.2, hardware: true}]}]}]");
        h->budget = i % 2 ? 8 : DWK_UNLIMITED;
        host_watch(h);
        for (uint32_t turn = 0; turn < 6; turn++) {
            host_set(h, 0, turn % 4 == 1);
            host_set(h, 1, turn % 4 == 3);
            host_run(h, h->now_ms + 200);
            cr_assert_lt(host_compare(h, h->now_ms), 0.005);
        }
        for (uint32_t led = 0; led < 36; led++) {
            cr_assert_lt(h->peaks[led], 0.205, "%s", modes[i / 2]);
        }
    }
}

Test(group, counts_at_its_peak_for_the_current_limit)
{
    host *h = host_open(board_of(LP5866, RGB_36, "current_limit: 50mA"),
                        "[{effect: solid, opacity: " BREATH ", hardware: true}]");
    host_watch(h);
    host_run(h, 500);
    cr_assert_float_eq(dwk_rig_total_ma(h->rig), 24.5, 1);
    host_run(h, 2000);
    cr_assert(h->peak_ma <= 50 && h->peak_ma > 47.5);
}

Test(group, follows_the_master_brightness_and_sleeps_at_zero)
{
    host *h = host_open(board_of(LP5866, RGB_36, "sleep_after: 100ms"),
                        "[{effect: solid, opacity: a, hardware: true}]");
    host_run(h, 300);
    cr_assert(dwk_output_get_report(h->output).is_asleep);
    dwk_output_brightness(h->output, DWK_ONE * 76 / 100); /* L* 76 is half the light */
    host_set(h, 0, 0.5);
    host_run(h, 400);
    cr_assert_float_eq(host_light(h, 9), 0.25, 0.005);
}

/* The datasheets' times for one duty step, with all lines scanned. */
static const struct chip {
    const char *keys, *leds;
    double steps, step_ms[7];
    double tolerance;
} chips[] = {{AN32183A, SQUARE_9, 255, {1.939, 3.879, 7.758, 11.636, 15.515, 19.394, 23.273}, 0.015},
             {AN32183A ", dimming: hybrid",
              SQUARE_9,
              255,
              {1.939, 3.879, 7.758, 11.636, 15.515, 19.394, 23.273},
              0.015},
             {AN32181B, SQUARE_12, 64, {10.28, 20.56, 41.12, 61.68, 82.24, 102.8, 124.0}, 0.035}};

Test(fade, takes_each_of_the_datasheets_times_and_one_frame_of_bytes)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (size_t i = 0; i < DWK_COUNT(chip->step_ms); i++) {
            const double full_ms = chip->steps * chip->step_ms[i];
            host *h =
                host_open(board_of(chip->keys, chip->leds, ""),
                          dwk_format(test_load(),
                                     "[{effect: solid, opacity: {input: a, smooth: %.0fms}, hardware: true}]",
                                     1.05 * full_ms));
            cr_assert_float_eq(setting_of(h->project, 0, "rise"), full_ms, 0.006 * full_ms);
            host_run(h, 90);
            host_set(h, 0, 1);
            host_run(h, 100);
            const uint64_t bytes = host_bytes(h);
            cr_assert_eq(h->still_ms, DWK_NEVER);
            cr_assert_lt(host_compare(h, 100 + (uint64_t)(full_ms / 2)), chip->tolerance);
            cr_assert_float_eq(host_light(h, 0), 0.5, 0.04);
            cr_assert_lt(host_compare(h, 200 + (uint64_t)full_ms), chip->tolerance);
            cr_assert_eq(host_bytes(h), bytes);
        }
    }
}

Test(fade, goes_between_states_and_turns_round_halfway)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(
            board_of(chip->keys, chip->leds, ""),
            "[{hardware: true, leds: 0..19, transition: 1s, states: [{when: a, layers: [{effect: solid}]},"
            " {layers: [{effect: solid, color: '#444'}]}]}, {effect: solid, color: '#888', leds: 30}]");
        for (uint32_t turn = 0; turn < 5; turn++) {
            host_set(h, 0, turn % 2);
            cr_assert_lt(host_compare(h, h->now_ms + 300 * turn), chip->tolerance);
        }
        cr_assert_eq(h->renders, 5);
    }
}

Test(fade, wakes_the_host_only_at_its_keys)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(
            board_of(chip->keys, chip->leds, ""),
            "[{effect: solid, hardware: true, opacity: {keys: [{at: 0s, value: 0}, {at: 1.3s, value: 1},"
            " {at: 2s, value: 1}], repeat: ping-pong}}]");
        cr_assert_lt(host_compare(h, 1500), chip->tolerance + 0.01);
        cr_assert_gt(host_light(h, 0), 0.98);
        cr_assert_lt(host_compare(h, 8000), chip->tolerance + 0.01);
        cr_assert_lt(h->renders, 16);
    }
}

Test(fade, moves_each_dot_of_an_an32183a_on_its_own)
{
    host *h =
        host_open(board_of(AN32183A, SQUARE_9, ""), "[{hardware: true, transition: 1s, each: 2s, playlist: "
                                                    "[{effect: gradient, palette: [black, white]}, {effect: "
                                                    "gradient, palette: [black, white], angle: 180}]}]");
    cr_assert_lt(host_compare(h, 5000), 0.015);
    cr_assert_eq(h->renders, 3);
}

Test(fade, is_taken_back_halfway_without_a_jump)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(board_of(chip->keys, chip->leds, ""),
                            "[{effect: solid, opacity: {input: a, smooth: 2s}, hardware: true},"
                            " {effect: solid, leds: 4, when: b}]");
        host_run(h, 0);
        host_set(h, 0, 1);
        host_run(h, 800);
        host_set(h, 1, 1);
        cr_assert_lt(host_compare(h, 1200), chip->tolerance);
        host_set(h, 1, 0);
        cr_assert_lt(host_compare(h, 3500), chip->tolerance);
        host_set(h, 0, 0);
        cr_assert_lt(host_compare(h, 4000), chip->tolerance);
        cr_assert_eq(h->still_ms, DWK_NEVER);
    }
}

Test(fade, wakes_the_chip_from_dark)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(board_of(chip->keys, chip->leds, "sleep_after: 2s"),
                            "[{effect: solid, opacity: {input: a, smooth: 1s}, hardware: true}]");
        for (uint32_t turn = 0; turn < 4; turn++) {
            host_set(h, 0, turn % 2);
            cr_assert_lt(host_compare(h, h->now_ms + 3000), chip->tolerance, "%s", chip->keys);
            cr_assert_eq(dwk_output_get_report(h->output).is_asleep, turn % 2 == 0);
        }
    }
}
