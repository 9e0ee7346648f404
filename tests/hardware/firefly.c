#include "tests/hardware/host.h"

#define FIREFLY "{effect: firefly, hardware: true"

TestSuite(firefly, .timeout = 300);

/* The datasheets' rise times in seconds, with all lines scanned. */
static const struct chip {
    const char *keys, *leds;
    double rises[7];
    double tolerance; /* a duty step, and the time that the set-up takes */
} chips[] = {{AN32183A, SQUARE_9, {0.248, 0.495, 0.99, 1.484, 1.979, 2.473, 2.968}, 0.02},
             {AN32181B, SQUARE_12, {0.33, 0.66, 1.32, 1.98, 2.64, 3.30, 3.96}, 0.04}};

static host *start(const struct chip *chip, const char *top, const char *layers)
{
    return host_open(board_of(chip->keys, chip->leds, top), layers);
}

/* The lowest and highest light of an LED until then. */
static void swing(host *h, uint32_t led, uint64_t until_ms, double *low, double *high)
{
    for (*low = 2, *high = 0; h->now_ms <= until_ms;) {
        host_run(h, h->now_ms);
        *low = fmin(*low, host_light(h, led));
        *high = fmax(*high, host_light(h, led));
    }
}

static void assert_pulses(host *h, uint32_t led, double peak)
{
    double low, high;
    swing(h, led, h->now_ms + 5000, &low, &high);
    cr_assert_eq(low, 0);
    cr_assert_float_eq(high, peak, 0.002);
}

Test(firefly, sends_nothing_after_the_first_frame_and_needs_no_render)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "", "[" FIREFLY "}]");
        host_run(h, 0);
        const uint64_t bytes = host_bytes(h);
        cr_assert_eq(h->still_ms, DWK_NEVER);
        cr_assert_eq(h->flush_ms, UINT64_MAX);
        assert_pulses(h, 5, 1);
        for (int i = 0; i < 300; i++) {
            host_wake(h);
            host_run(h, h->now_ms);
            cr_assert_eq(h->still_ms, DWK_NEVER);
        }
        cr_assert_eq(host_bytes(h), bytes);
    }
}

Test(firefly, rises_in_each_of_the_datasheets_times)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (size_t i = 0; i < DWK_COUNT(chip->rises); i++) {
            const double rise_ms = 1000 * chip->rises[i];
            host *h =
                start(chip, "", dwk_format(test_load(), "[" FIREFLY ", rise: %.0fms}]", 1.05 * rise_ms));
            cr_assert_float_eq(setting_of(h->project, 0, "rise"), rise_ms, 0.004 * rise_ms);
            while (host_light(h, 0) < 0.9999 && h->now_ms < 5000) {
                host_run(h, h->now_ms);
            }
            cr_assert_float_eq((double)h->now_ms - FRAME_MS, rise_ms, 0.004 * rise_ms + 2 * FRAME_MS);
        }
    }
}

Test(firefly, follows_the_software_in_every_shape)
{
    static const double ratios[] = {0.25, 0.5, 1, 2};
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (size_t i = 0; i < 8; i++) {
            const double rise = chip->rises[1], hold = ratios[i % 4], rest = ratios[(i + i / 4) % 4],
                         fall = i < 4 ? 1 : 2;
            host *h = start(chip, "",
                            dwk_format(test_load(),
                                       "[" FIREFLY ", rise: %.3fs, hold: %.3fs, fall: %.3fs, rest: %.3fs}]",
                                       rise, hold * rise, fall * rise, rest * rise));
            cr_assert_float_eq(setting_of(h->project, 0, "hold"), 1000 * hold * rise, 6);
            cr_assert_float_eq(setting_of(h->project, 0, "fall"), 1000 * fall * rise, 6);
            cr_assert_float_eq(setting_of(h->project, 0, "rest"), 1000 * rest * rise, 6);
            cr_assert_lt(host_compare(h, 6000), chip->tolerance);
            cr_assert_eq(h->renders, 1);
        }
    }
}

Test(firefly, is_quicker_with_fewer_scan_lines)
{
    host *h =
        host_open(board_of(AN32183A, "{grid: 2x9, order: columns, dots: w}", ""), "[" FIREFLY ", rise: 1s}]");
    cr_assert_float_eq(setting_of(h->project, 0, "rise"), 0.222 * 2968, 3);
    cr_assert_lt(host_compare(h, 4000), 0.02);
}

Test(firefly, snaps_each_colour_to_the_chips_steps)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(board_of(chip->keys, "{grid: 3x3, dots: rgb}", ""),
                            "[" FIREFLY ", color: '#ff8003', leds: 0..3, brightness: 0.7, exempt: true},"
                            " {effect: solid, color: '#204060', leds: 4..8}]");
        cr_assert_lt(host_compare(h, 4000), chip->tolerance);
        cr_assert_eq(h->renders, 1);
    }
}

#define STATES(transition)      \
    "[{transition: " transition \
    ", states: [{when: a, layers: [{effect: solid, color: '#333'}]}, {layers: [" FIREFLY "}]}]}]"

Test(firefly, is_taken_back_in_step_after_an_hour)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "", STATES("500ms"));
        host_run(h, 0);
        h->now_ms = 3600 * 1000;
        cr_assert_lt(host_compare(h, h->now_ms + 1500), chip->tolerance);
        host_set(h, 0, 1);
        cr_assert_lt(host_compare(h, h->now_ms + 1000), chip->tolerance);
        cr_assert_eq(h->still_ms, DWK_NEVER);
    }
}

Test(firefly, never_flashes_as_it_is_taken_back)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (uint32_t at_ms = 10; at_ms < 3600; at_ms += 590) {
            host *h = start(chip, "", STATES("0s"));
            host_run(h, at_ms);
            const double before = host_light(h, 0);
            h->budget = at_ms % 20 ? 4 : DWK_UNLIMITED;
            host_watch(h);
            host_set(h, 0, 1);
            host_run(h, at_ms + 300);
            for (uint32_t led = 0; led < h->project->board->led_count; led++) {
                cr_assert_lt(h->peaks[led], fmax(before, 0.2) + 0.08, "%s at %u", chip->keys, at_ms);
                cr_assert_float_eq(host_light(h, led), 0.2, 0.005);
            }
        }
    }
}

Test(firefly, goes_back_to_the_chip_at_the_first_cycle_after_a_transition)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "", STATES("500ms"));
        host_set(h, 0, 1);
        host_run(h, 990);
        host_set(h, 0, 0);
        cr_assert_lt(host_compare(h, 2000), chip->tolerance);
        cr_assert_neq(h->still_ms, DWK_NEVER);
        cr_assert_lt(host_compare(h, 9000), chip->tolerance + 0.01);
        cr_assert_eq(h->still_ms, DWK_NEVER);
    }
}

Test(firefly, starts_afresh_when_one_state_cuts_to_another)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "",
                        "[{states: [{when: a, layers: [" FIREFLY
                        ", rise: 500ms, fall: 1s}]}, {layers: [" FIREFLY "}]}]}]");
        host_run(h, 690);
        host_set(h, 0, 1);
        cr_assert_lt(host_compare(h, 5000), chip->tolerance);
        cr_assert_eq(h->renders, 2);
    }
}

Test(firefly, yields_to_a_layer_over_it_and_leaves_the_others_running)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "",
                        "[" FIREFLY ", leds: 0..9}, " FIREFLY ", leds: 10..19, rise: 2s},"
                        " {effect: solid, opacity: 0.5, leds: 3, when: a, name: alert}]");
        assert_contains(h->project->handovers[0].note, "while 'alert' covers");
        host_run(h, 500);
        host_set(h, 0, 1);
        cr_assert_lt(host_compare(h, 2000), chip->tolerance);
        host_set(h, 0, 0);
        cr_assert_lt(host_compare(h, 9000), chip->tolerance + 0.01);
        cr_assert_eq(h->still_ms, DWK_NEVER);
    }
}

Test(firefly, counts_at_its_peak_for_the_current_limit)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h =
            start(chip, "current_limit: 60mA", "[" FIREFLY ", leds: 0..49}, {effect: solid, leds: 50..70}]");
        host_watch(h);
        host_run(h, 4000);
        cr_assert(h->peak_ma <= 60 && h->peak_ma > 54, "%g mA", h->peak_ma);
        cr_assert_eq(h->renders, 1);
    }
}

Test(firefly, follows_the_master_brightness_unless_it_is_exempt)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "", "[" FIREFLY ", leds: 0}, " FIREFLY ", leds: 1, exempt: true}]");
        host_run(h, 300);
        dwk_output_brightness(h->output, DWK_ONE * 76 / 100); /* L* 76 is half the light */
        host_wake(h);
        assert_pulses(h, 0, chip == chips ? 7 / 15.0 : 0.5);
        assert_pulses(h, 1, 1);
        dwk_output_brightness(h->output, 0);
        host_wake(h);
        assert_pulses(h, 0, 0);
    }
}

Test(firefly, is_not_disturbed_by_health_checks_or_sleep_after)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "health_check: 100ms\nsleep_after: 200ms", "[" FIREFLY "}]");
        cr_assert_lt(host_compare(h, 8000), chip->tolerance);
    }
}

Test(firefly, comes_back_after_a_reset_a_suspension_and_a_diagnosis)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = start(chip, "health_check: 100ms", "[" FIREFLY ", brightness: 0.25}]");
        const double peak = setting_of(h->project, 0, "peak") / 100;
        host_run(h, 700);
        host_watch(h);
        dwk_rig_reset_chip(h->rig, 0);
        assert_pulses(h, 7, peak);
        dwk_output_suspend(h->output);
        host_wake(h);
        assert_pulses(h, 7, 0);
        dwk_output_resume(h->output);
        host_wake(h);
        assert_pulses(h, 7, peak);
        cr_assert_float_eq(h->peaks[7], peak, 0.002);
        dwk_diagnosis diagnosis = {dwk_alloc(test_load(), 144, 1), .led_count = 144};
        cr_assert_eq(dwk_output_diagnose(h->output, 0, &diagnosis), DWK_OK);
        host_wake(h);
        assert_pulses(h, 7, peak);
        cr_assert_eq(diagnosis.status, DWK_OK);
    }
}

Test(firefly, is_taken_back_for_a_crossfade_between_shows)
{
    host *h = host_open(board_of(AN32183A, SQUARE_9, ""), "[" FIREFLY "}]");
    const size_t size = 1 << 14;
    cr_assert_eq(dwk_scene_open(&h->scene, &h->project->show, dwk_alloc(test_load(), 1, size), size, 0),
                 DWK_OK);
    host_run(h, 990);
    dwk_scene_render(h->scene, 1000);
    cr_assert_eq(dwk_scene_switch(h->scene, &h->project->show, 1000, 500), DWK_OK);
    host_wake(h);
    host_run(h, 1250);
    cr_assert_float_eq(host_light(h, 0), (1 + 250 / 990.0) / 2, 0.01);
    host_run(h, 5000);
    cr_assert_eq(h->still_ms, DWK_NEVER);
}

Test(firefly, stays_in_software_across_chips_with_different_lines)
{
    const dwk_project *project =
        compile(board_of(AN32183A "}, {name: other, type: an32183a, address: 0x5D, current: 15mA",
                         "{grid: 9x10, chip: [chip, other], dots: w}", ""),
                "[" FIREFLY "}]");
    assert_contains(project->handovers[0].note, "keeps other times");
}

Test(firefly, shares_its_shape_with_the_others_on_the_chip)
{
    const dwk_project *project =
        compile(board_of(AN32183A, SQUARE_9, ""), "[" FIREFLY ", leds: 0, rise: 1s, hold: 2s}, " FIREFLY
                                                  ", leds: 1, rise: 500ms, hold: 100ms}]");
    cr_assert_float_eq(setting_of(project, 1, "hold"), 2 * 495, 2);
}

Test(firefly, keeps_time_by_an_external_clock)
{
    /* 255 steps of 6 scans, each 9 lines of 259 clocks. */
    host *h =
        host_open(board_of(AN32183A ", clock: external, clock_rate: 4MHz", SQUARE_9, ""),
                  "[{effect: firefly, rise: 900ms, hold: 900ms, fall: 900ms, rest: 900ms, hardware: true}]");
    cr_assert_float_eq(setting_of(h->project, 0, "rise"), 255 * 6 * 9 * 259 / 4000.0, 0.001);
    cr_assert_lt(host_compare(h, 20000), 0.02);
    cr_assert_eq(h->renders, 1);
}
