/* Melody mode and the bar meters. The host hears nothing; only the chips and the software do. */
#include "tests/hardware/host.h"

TestSuite(sound, .timeout = 300);

#define SOUND_LEVEL 2U /* the input after `a` and `b` */

/* The datasheets' compensation for each step of MLDCOM, and each row's threshold. */
static const struct chip {
    const char *keys, *leds;
    uint32_t side;
    double compensation;
    uint8_t thresholds[12];
} chips[] = {{AN32183A, SQUARE_9, 9, 1.935 / 106.08, {8, 8, 7, 6, 5, 4, 3, 2, 1}},
             {AN32181B, SQUARE_12, 12, 0.125, {8, 7, 6, 5, 4, 4, 3, 3, 2, 2, 1, 1}}};

static void hear(host *h, uint32_t eighths)
{
    dwk_rig_set_sound(h->rig, eighths / 8.0);
    dwk_scene_set(h->software, SOUND_LEVEL, (int32_t)eighths * DWK_ONE / 8);
    cr_assert_lt(host_compare(h, h->now_ms), 0.02);
}

Test(sound, a_melody_follows_the_level_with_each_compensation)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (uint32_t step = 0; step < 8; step++) {
            const double added = step * chip->compensation;
            host *h = host_open(
                board_of(chip->keys, chip->leds, ""),
                dwk_format(
                    test_load(),
                    "[{effect: melody, compensation: %.4f, brightness: 0.5, leds: 0..20, hardware: true},"
                    " {effect: solid, leds: 30}]",
                    added + 0.004));
            cr_assert_float_eq(setting_of(h->project, 0, "compensation"), 100 * added, 0.02);
            host_run(h, 0);
            const uint64_t bytes = host_bytes(h);
            for (uint32_t eighths = 0; eighths <= 8; eighths++) {
                hear(h, eighths);
                cr_assert_float_eq(host_light(h, 4), eighths ? fmin(eighths / 8.0 + added, 1) / 2 : 0, 0.005);
            }
            cr_assert_eq(host_bytes(h), bytes);
            cr_assert_eq(h->still_ms, DWK_NEVER);
        }
    }
}

Test(sound, a_melody_switches_at_each_fixed_threshold)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        for (uint32_t threshold = 1; threshold <= 8; threshold++) {
            host *h = host_open(
                board_of(chip->keys, chip->leds, ""),
                dwk_format(test_load(), "[{effect: melody, threshold: %u, hardware: true}]", threshold));
            for (uint32_t eighths = 0; eighths <= 8; eighths++) {
                hear(h, eighths);
                cr_assert_float_eq(host_light(h, 11), eighths >= threshold, 0.02);
            }
            cr_assert_eq(h->renders, 1);
        }
    }
}

static const char *bars_of(const struct chip *chip)
{
    const uint32_t side = chip->side;
    return dwk_format(test_load(),
                      "{effect: meter, value: sound_level, color: white, brightness: 0.5, angle: -90, "
                      "except: %u..%u, hardware: true}",
                      2 * side, side * (side - 2) - 1);
}

Test(sound, bars_fill_by_the_datasheets_rows_beside_a_melody)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(
            board_of(chip->keys, chip->leds, ""),
            dwk_format(test_load(), "[%s, {effect: melody, leds: 40, hardware: true}]", bars_of(chip)));
        cr_assert_str_eq(h->project->handovers[0].feature, "bar meter");
        for (uint32_t eighths = 0; eighths <= 8; eighths++) {
            hear(h, eighths);
            for (uint32_t row = 0; row < chip->side; row++) {
                cr_assert_float_eq(host_light(h, chip->side * (chip->side - 1) + row),
                                   eighths >= chip->thresholds[row] ? 0.5 : 0, 0.005);
            }
        }
        cr_assert_eq(h->renders, 1);
    }
}

Test(sound, states_go_between_bars_a_fixed_threshold_and_plain_light_without_a_flash)
{
    for (const struct chip *chip = chips; chip != chips + DWK_COUNT(chips); chip++) {
        host *h = host_open(board_of(chip->keys, chip->leds, ""),
                            dwk_format(test_load(),
                                       "[{states: [{when: a, layers: [%s]},"
                                       " {when: b, layers: [{effect: melody, threshold: 3, hardware: true}]},"
                                       " {layers: [{effect: solid, color: '#222'}]}]}]",
                                       bars_of(chip)));
        host_watch(h);
        for (uint32_t turn = 0; turn < 12; turn++) {
            host_set(h, 0, turn % 3 == 1);
            host_set(h, 1, turn % 4 < 2);
            hear(h, 0);
        }
        for (uint32_t led = 0; led < chip->side * chip->side; led++) {
            cr_assert_lt(h->peaks[led], 0.15, "%s: LED %u", chip->keys, led);
        }
    }
}

Test(sound, a_second_threshold_on_one_chip_stays_in_software)
{
    const dwk_project *project = compile(board_of(AN32183A, SQUARE_9, ""),
                                         "[{effect: melody, leds: 0, hardware: true},"
                                         " {effect: melody, leds: 1, threshold: 2, hardware: true}]");
    cr_assert(project->handovers[0].feature);
    assert_contains(project->handovers[1].note, "one threshold");
}
