/* What is particular to the ISSI chips and the AW20216S. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

TestSuite(issi, .timeout = 300);

static fixture *start(const char *bus, const char *keys)
{
    fixture *f = fixture_start(test_load(),
                               dwk_format(test_load(),
                                          "version: 1\nbuses: [{name: b, type: %s}]\nchips: [{name: u, %s}]\n"
                                          "leds: [{grid: 2x1, dots: rgb}]\n",
                                          bus, keys),
                               0);
    fixture_fill(f, 65535);
    fixture_show(f);
    cr_assert_null(f->complaint, "%s: %s", keys, f->complaint);
    return f;
}

Test(issi, currents_follow_the_datasheets_formulas)
{
    static const struct {
        const char *keys;
        double mean_ma;
    } cases[] = {
        {"type: is31fl3733, address: 0x50, resistor: 20k, current: 100%", 840.0 / 20 * 255 / 256 / 12.75},
        {"type: is31fl3736, address: 0x50, resistor: 40k, current: 50%", 840.0 / 40 * 127 / 256 / 12.75},
        {"type: is31fl3733, address: 0x50, resistor: 27k, current: 10mA", 840.0 / 27 * 82 / 256 / 12.75},
        {"type: is31fl3741, address: 0x30, lines: 9, current: 100%",
         383.0 / 10 * 255 / 256 * 255 / 256 / 10.125},
        {"type: is31fl3731, address: 0x74, resistor: 33k", 64.7 / 33},
        {"type: is31fl3731, address: 0x74, current: 20%", 64.7 / 20 / 5},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const fixture *f = start("i2c", cases[i].keys);
        cr_assert_float_eq(dwk_rig_dot_ma(f->rig, 1, DWK_DOT_B), cases[i].mean_ma * 255 / 256, 1e-6, "%s",
                           cases[i].keys);
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, 1, DWK_DOT_B), 1, 1e-6, "%s", cases[i].keys);
    }
}

Test(issi, scaling_gives_each_colour_its_current_within_1_per_cent)
{
    static const char *const chips[][2] = {
        {"i2c", "is31fl3741, address: 0x30"}, {"i2c", "is31fl3743a, address: 0x20"}, {"spi", "aw20216s"}};
    static const double wanted_ma[] = {3, 11, 20};
    for (size_t i = 0; i < 2 * DWK_COUNT(chips); i++) {
        const fixture *f =
            start(chips[i / 2][0], dwk_format(test_load(), "type: %s, current: {r: 3mA, g: 11mA, b: 20mA}%s",
                                              chips[i / 2][1], i % 2 ? ", dimming: hybrid" : ""));
        for (unsigned dot = 0; dot < 3; dot++) {
            const double share = dwk_rig_dot_peak_ma(f->rig, 1, dot) / wanted_ma[dot];
            cr_assert(share <= 1 && share > 0.99, "%s: %f", chips[i / 2][1], share);
        }
    }
}

Test(issi, a_diagnosis_finds_a_fault_at_every_dot)
{
    static const char *const names[] = {"is31fl3736", "is31fl3737", "is31fl3741", "is31fl3743a"};
    for (size_t i = 0; i < 3 * DWK_COUNT(names); i++) {
        fixture *f = fixture_start(
            test_load(), variant_board(test_load(), variant_named(names[i / 3]), 0, NULL, "", ""), 0);
        const dwk_emulator_fault kinds[] = {DWK_EMULATOR_SOUND_LED, DWK_EMULATOR_OPEN_LED,
                                            DWK_EMULATOR_SHORTED_LED};
        const uint8_t flags[] = {0, DWK_FAULT_OPEN(3), DWK_FAULT_SHORT(3)};
        uint8_t *expected = dwk_alloc(f->load, f->canvas.count, 1);
        uint64_t seed = 31;
        for (uint32_t led = 0; led < f->canvas.count; led++) {
            const size_t kind = (random_below(&seed, 3) + i) % 3;
            dwk_rig_set_fault(f->rig, led, DWK_DOT_W, kinds[kind]);
            expected[led] = flags[kind];
        }
        dwk_diagnosis found = {dwk_alloc(f->load, f->canvas.count, 1), .led_count = f->canvas.count};
        dwk_output_diagnose(f->output, 0, &found);
        fixture_run(f, 16, 500);
        cr_assert_eq(found.status, DWK_OK);
        cr_assert_arr_eq(found.faults, expected, f->canvas.count, "%s", names[i / 3]);
    }
}

static void watch_total(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *most_ma = f->context;
    *most_ma = fmax(*most_ma, dwk_rig_total_ma(f->rig));
}

Test(issi, the_3731_never_shows_the_rubbish_that_a_loss_of_power_leaves)
{
    fixture *f = fixture_start(
        test_load(),
        variant_board(test_load(), variant_named("is31fl3731"), 0, NULL, "health_check: 100ms", ""), 0);
    fixture_set(f, 70, 65535);
    fixture_show(f);
    const double one_ma = dwk_rig_total_ma(f->rig);
    double most_ma = 0;
    f->context = &most_ma;
    f->after = watch_total;
    dwk_rig_reset_chip(f->rig, 0);
    fixture_run(f, 16, 300);
    cr_assert(most_ma == one_ma && dwk_rig_total_ma(f->rig) == one_ma, "%f mA", most_ma);
    cr_assert_null(f->complaint, "%s", f->complaint);
}

Test(issi, the_current_limit_holds_while_light_moves_between_the_3741s_pages)
{
    fixture *f = fixture_start(
        test_load(),
        variant_board(test_load(), variant_named("is31fl3741"), 0, NULL, "current_limit: 150mA", ""), 0);
    double most_ma = 0;
    f->context = &most_ma;
    f->after = watch_total;
    for (uint32_t step = 0; step < 40; step++) {
        for (size_t led = 0; led < 351; led++) {
            fixture_set(f, led, (led + 351 - step * 170 % 351) % 351 < 80 ? 65535 : 0);
        }
        dwk_output_submit(f->output, &f->canvas);
        fixture_run(f, 16, 1 + step % 8);
    }
    cr_assert(most_ma <= 150 && most_ma > 140, "%f mA", most_ma);
}
