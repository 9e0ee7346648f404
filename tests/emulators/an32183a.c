#include "tests/emulators/bench.h"

static dwk_emulator *start(void)
{
    return bench_open((dwk_emulator_setup){.type = "an32183a", .address = 0x5C});
}

/* Seconds until A1's duty is, or is no longer, `duty`; to a tenth of a millisecond. */
static double time_until(bool is, double duty)
{
    unsigned steps = 0;
    for (; (dot("A1").duty == duty) != is; steps++) {
        cr_assert_lt(steps, 200000);
        wait_us(100);
    }
    return steps * 1e-4;
}

Test(an32183a, currents_are_the_examples_of_constant_current_mode)
{
    static const unsigned table[][3] = {{3, 15, 30}, {7, 15, 60}, {7, 7, 28}, {3, 10, 20}, {3, 11, 22}};
    start();
    for (size_t i = 0; i < DWK_COUNT(table); i++) {
        put("05 %x", 2 * table[i][0] + 1);
        put("e1 %x0", table[i][1]);
        assert_exact(dot("I9").peak_ma, table[i][2]);
        assert_exact(dot("I9").average_ma, table[i][2] / 9.0);
    }
    cr_assert_eq(get("05"), 0x17);
}

Test(an32183a, duty_is_in_256ths_and_scanset_counts_the_digits)
{
    start();
    put("05 1f");
    put("0d 80 01");
    put("7f 03 fe");
    put("d0 f0 f0");
    assert_near(dot("H1").duty, 0.0117, 0.0001);
    assert_near(dot("H2").duty, 0.992, 0.001);
    put("36 00");
    assert_exact(dot("H1").average_ma, 60 * 3 / 256.0);
    assert_exact(dot("H2").duty, 0);
    put("01 02");
    assert_exact(dot("H1").average_ma, 0);
    assert_no_complaint();
}

Test(an32183a, fades_and_fireflies_keep_the_timing_tables)
{
    static const double step_ms[] = {1.939, 3.879, 7.758, 11.636, 15.515, 19.394, 23.273};
    static const double rise_s[] = {0.248, 0.495, 0.99, 1.484, 1.979, 2.473, 2.968};
    for (unsigned sdt = 1; sdt <= 7; sdt++) {
        start();
        put("91 f%u", sdt);
        put("05 1f");
        const double rise = time_until(true, 255 / 256.0);
        assert_near(rise, rise_s[sdt - 1], 0.003 * rise);
        put("01 01");
        put("91 f%u", sdt);
        put("05 1f 01");
        put("40 64");
        const double fade = time_until(true, 100 / 256.0);
        assert_near(fade, step_ms[sdt - 1] / 10, 0.006 * fade);
    }
}

Test(an32183a, a_firefly_holds_falls_and_rests_as_slptime_and_scanset_say)
{
    const double rise = 0.495 / 3;
    start();
    put("32 1d");
    put("36 02");
    put("91 f2");
    put("05 1f");
    const double times[] = {time_until(true, 255 / 256.0), time_until(false, 255 / 256.0),
                            time_until(true, 0), time_until(false, 0)};
    const double expected[] = {rise, rise / 4, 2 * rise, 2 * rise};
    for (size_t i = 0; i < DWK_COUNT(times); i++) {
        assert_near(times[i], expected[i], 0.002);
    }
}

Test(an32183a, melody_follows_the_thresholds_that_the_sound_passes)
{
    dwk_emulator *chip = start();
    put("93 f0");
    put("11 04");
    put("04 04 1f");
    assert_exact(dot("A3").duty, 0);
    dwk_emulator_set_sound(chip, 0.5);
    assert_near(dot("A3").duty, 0.5 + 5.8 / 106.08, 0.001);
    put("2b 08");
    assert_exact(dot("A3").duty, 1);
    put("2b 10");
    assert_exact(dot("A3").duty, 0);
    assert_no_complaint();
}

Test(an32183a, the_bar_meter_lights_rows_f_to_i_at_threshold_4)
{
    dwk_emulator *chip = start();
    put("bc f0");
    put("c5 f0");
    put("2a 04");
    put("04 04 1f");
    dwk_emulator_set_sound(chip, 0.5);
    assert_exact(dot("E8").duty, 0);
    assert_exact(dot("F8").duty, 1);
    put("2b 01");
    assert_complaint("bar meter");
}

Test(an32183a, constant_pins_and_masks_go_before_the_matrix)
{
    start();
    put("05 1f");
    put("91 f0 f0");
    put("d9 50");
    put("2d 08");
    assert_exact(dot("Z10").average_ma, 20);
    put("30 01");
    assert_exact(dot("A1").duty, 0);
    assert_exact(dot("A2").duty, 1);
}

Test(an32183a, forbidden_traffic_gets_a_complaint)
{
    static const char *const cases[][2] = {{"02 01 00", "03h is reserved"},
                                           {"e1 00 00", "E2h is reserved"},
                                           {"04 03", "CLKIO"},
                                           {"04 06", "CLKIO"},
                                           {"2b 03", "at most one"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        start();
        put("%s", cases[i][0]);
        assert_complaint(cases[i][1]);
    }
    pulse(DWK_EMULATOR_RESET, false, 1000);
    wait_us(4999);
    cr_assert_not(put("05 1f"));
    assert_complaint("wait 5000 us");
}

Test(an32183a, thermal_shutdown_resets_it)
{
    dwk_emulator *chip = start();
    put("05 11");
    dwk_emulator_set_temperature(chip, 150);
    dwk_emulator_set_temperature(chip, 25);
    cr_assert_eq(get("05"), 0x1E);
}
