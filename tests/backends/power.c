/* Sleep, shared clocks and power saving. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

TestSuite(power, .timeout = 300);

Test(power, a_ckled2001_with_a_reset_pin_stays_asleep)
{
    fixture *f = fixture_start(test_load(),
                               "version: 1\nsleep_after: 100ms\nbuses: [{name: b, type: i2c}]\n"
                               "chips: [{name: u, type: ckled2001, address: 0x75, current: 9mA, reset: r}]\n"
                               "leds: [{grid: 2x1, dots: w}]\n",
                               0);
    for (int night = 0; night < 2; night++) {
        char registers[80];
        fixture_fill(f, 0);
        fixture_show(f);
        fixture_run(f, 16, 500);
        dwk_rig_dot_registers(f->rig, 0, DWK_DOT_W, registers, sizeof registers);
        assert_contains(registers, "asleep");
        fixture_fill(f, 65535);
        fixture_show(f);
        cr_assert_float_eq(fixture_light(f, 1), 1, 1e-9);
    }
    cr_assert_null(f->complaint, "%s", f->complaint);
}

static fixture *start_pair(const char *first, const char *second, unsigned flags)
{
    return fixture_start(
        test_load(),
        dwk_format(test_load(),
                   "version: 1\nbuses: [{name: b, type: i2c}]\nchips:\n"
                   "  - {name: a, current: 30mA, %s}\n  - {name: b, current: 30mA, %s}\n"
                   "leds: [{grid: 2x1, chip: a, dots: w}, {grid: 2x1, y: 1, chip: b, dots: w}]\n",
                   first, second),
        flags);
}

static void assert_lit(fixture *f, bool is_lit)
{
    fixture_run(f, 4, 400);
    for (size_t led = 0; led < 4; led++) {
        cr_assert_float_eq(fixture_light(f, led), is_lit, 0.02);
    }
    cr_assert_null(f->complaint, "%s", f->complaint);
}

#define SOURCE_83 "type: an32183a, address: 0x5E, clock: output"
#define FOLLOWER_83 "type: an32183a, address: 0x5F, clock: external"
#define SOURCE_81 "type: an32181b, address: 0x56, clock: output"
#define FOLLOWER_81 "type: an32181b, address: 0x57, clock: external"

Test(power, a_shared_clock_outlives_its_followers)
{
    static const char *const pairs[][2] = {
        {SOURCE_83, FOLLOWER_83},
        {FOLLOWER_83, SOURCE_81},
        {SOURCE_81, FOLLOWER_81},
        {FOLLOWER_81, SOURCE_83},
        {"type: is31fl3733, address: 0x50, sync: follower", "type: is31fl3736, address: 0x53, sync: master"},
        {"type: is31fl3743a, address: 0x20, sync: master",
         "type: is31fl3743a, address: 0x23, sync: follower"}};
    for (unsigned i = 0; i < 4 * DWK_COUNT(pairs); i++) {
        fixture *f = start_pair(pairs[i / 4][0], pairs[i / 4][1], i % 4);
        fixture_fill(f, 65535);
        dwk_output_submit(f->output, &f->canvas);
        assert_lit(f, true);
        for (uint32_t chip = 0; chip < 2; chip++) {
            uint8_t faults[4];
            dwk_diagnosis found = {.faults = faults, .led_count = 4};
            dwk_output_diagnose(f->output, chip, &found);
            assert_lit(f, true);
            cr_assert_eq(found.status, DWK_OK);
        }
        dwk_output_suspend(f->output);
        assert_lit(f, false);
        cr_assert(dwk_output_get_report(f->output).is_asleep);
        for (uint32_t flushes = 0; flushes < 6; flushes++) {
            dwk_output_resume(f->output);
            assert_lit(f, true);
            dwk_output_suspend(f->output);
            for (uint32_t k = 0; k < flushes; k++) {
                fixture_flush(f, 3);
            }
        }
    }
}

Test(power, a_follower_stays_dark_while_its_source_is_absent)
{
    fixture *f = start_pair(FOLLOWER_83, SOURCE_83, 0);
    dwk_output_suspend(f->output);
    fixture_fill(f, 65535);
    fixture_show(f);
    fixture_plug(f, 1, false);
    dwk_output_resume(f->output);
    assert_lit(f, false);
    dwk_output_suspend(f->output);
    assert_lit(f, false);
    cr_assert(dwk_output_get_report(f->output).is_asleep);
    fixture_plug(f, 1, true);
    dwk_output_resume(f->output);
    assert_lit(f, true);
}

Test(power, the_emulated_board_complains_of_a_clock_that_stops_under_a_follower)
{
    fixture *f = start_pair(SOURCE_83, FOLLOWER_83, 0);
    const dwk_port port = dwk_rig_port(f->rig);
    const uint8_t soft_reset[] = {0x01, 0x01};
    port.transfer(port.context, &(dwk_transfer){.write = soft_reset, .write_size = 2, .address = 0x5E});
    cr_assert_not_null(f->complaint);
    assert_contains(f->complaint, "chip 1: it scans by CLKIO while no clock comes");
}

Test(power, a_w2rg012rn_saves_power_at_run_time_and_keeps_that_through_sleep)
{
    fixture *f =
        start_pair("type: w2rg012rn, address: 3, saving_duty: 75%", "type: lp5862, address: 0x40", 0);
    fixture_fill(f, 65535);
    fixture_show(f);
    static const struct {
        uint32_t current, duty;
        double peak_ma, duty_share;
    } cases[] = {{50, 100, 15, 0.75}, {25, 25, 7.5, 0.25}, {75, 50, 22.5, 0.5}, {100, 100, 30, 0.75}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_assert_eq(dwk_output_save_power(f->output, 0, cases[i].current, cases[i].duty), DWK_OK);
        for (int round = 0; round < 2; round++) {
            fixture_run(f, 8, 50);
            cr_assert_float_eq(dwk_rig_dot_peak_ma(f->rig, 1, DWK_DOT_W), cases[i].peak_ma, 1e-9);
            cr_assert_float_eq(dwk_rig_dot_ma(f->rig, 1, DWK_DOT_W),
                               cases[i].peak_ma * cases[i].duty_share * 4032 / 4096, 1e-9);
            dwk_output_suspend(f->output);
            fixture_run(f, 8, 50);
            dwk_output_resume(f->output);
        }
        fixture_run(f, 8, 50);
    }
    cr_assert_eq(dwk_output_save_power(f->output, 0, 60, 100), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_output_save_power(f->output, 1, 50, 100), DWK_ERROR_MISSING);
    cr_assert_null(f->complaint, "%s", f->complaint);
}
