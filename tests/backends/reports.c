/* What health checks and diagnoses tell of LEDs. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

TestSuite(reports, .timeout = 300);

static fixture *start_lit(const char *chip, const char *leds)
{
    fixture *f = fixture_start(test_load(),
                               dwk_format(test_load(),
                                          "version: 1\nhealth_check: 100ms\nbuses: [{name: b, type: i2c}]\n"
                                          "chips: [{name: u, current: 10mA, %s}]\nleds: [%s]\n",
                                          chip, leds),
                               0);
    fixture_fill(f, 65535);
    fixture_show(f);
    return f;
}

static dwk_chip_report report_after_checks(fixture *f)
{
    dwk_chip_report report;
    fixture_run(f, 16, 350);
    dwk_output_get_chip_report(f->output, 0, &report);
    cr_assert_null(f->complaint, "%s", f->complaint);
    return report;
}

Test(reports, an_lp5861_passes_its_health_check_and_a_reset_is_still_found)
{
    for (int mode = 1; mode <= 3; mode++) {
        fixture *f =
            start_lit(dwk_format(test_load(), "type: lp5861, address: 0x44, vsync: v, mode: %d", mode),
                      "{grid: 5x1, dots: w}");
        cr_assert_eq(report_after_checks(f).resets, 0);
        dwk_rig_reset_chip(f->rig, 0);
        cr_assert_eq(report_after_checks(f).resets, 1);
        cr_assert_float_eq(fixture_light(f, 4), 1, 1e-9);
    }
}

Test(reports, the_health_check_gives_an_lp586xs_fault_flags)
{
    fixture *f = start_lit("type: lp5864, address: 0x40", "{grid: 30x1, dots: w}");
    dwk_chip_report report = report_after_checks(f);
    cr_assert(!report.has_open_led && !report.has_shorted_led);
    dwk_rig_set_fault(f->rig, 21, DWK_DOT_W, DWK_EMULATOR_SHORTED_LED);
    report = report_after_checks(f);
    cr_assert(!report.has_open_led && report.has_shorted_led);
    dwk_rig_set_fault(f->rig, 2, DWK_DOT_W, DWK_EMULATOR_OPEN_LED);
    report = report_after_checks(f);
    cr_assert(report.has_open_led && report.has_shorted_led && report.resets == 0);
}

Test(reports, a_constant_current_pin_is_listed_as_untested_and_never_as_open)
{
    fixture *f = start_lit("type: an32181b, address: 0x55",
                           "{x: 0, y: 0, w: Z12}, {x: 1, y: 0, w: A1}, {x: 2, y: 0, w: B1}");
    dwk_rig_set_fault(f->rig, 2, DWK_DOT_W, DWK_EMULATOR_OPEN_LED);
    uint8_t faults[3];
    dwk_diagnosis found = {.faults = faults, .led_count = 3};
    dwk_output_diagnose(f->output, 0, &found);
    report_after_checks(f);
    cr_assert_eq(found.status, DWK_OK);
    cr_assert_eq(found.untested_pins, 1 << 11);
    cr_assert_arr_eq(faults, ((uint8_t[]){0, 0, DWK_FAULT_OPEN(3)}), 3);
}

static void note_config3(fixture *f, const dwk_transfer *transfer)
{
    if (transfer->address == 0x40 && transfer->write[0] == 0x01 && transfer->write_size == 5) {
        *(int *)f->context = transfer->write[4] >> 1 & 7;
    }
}

Test(reports, a_t_part_gets_the_maximum_current_code_of_its_own_table)
{
    static const char *const parts[] = {"lp5860t", "lp5861t", "lp5866t"};
    static const double currents_ma[] = {7.5, 12.5, 25, 37.5, 50, 75, 100};
    for (int code = 0; code < 7; code++) {
        const char *text =
            dwk_format(test_load(),
                       "version: 1\nbuses: [{name: b, type: i2c}]\nleds: [{grid: 3x1, dots: w}]\n"
                       "chips: [{name: u, type: %s, address: 0x40, current: %gmA}]\n",
                       parts[code % 3], currents_ma[code]);
        fixture *f = fixture_open(test_load(), dwk_board_parse(test_load(), text, "b.yaml"), 0);
        int written = -1;
        f->context = &written;
        f->before = note_config3;
        fixture_fill(f, 65535);
        fixture_show(f);
        cr_assert_eq(written, code);
        cr_assert_float_eq(dwk_rig_dot_peak_ma(f->rig, 2, DWK_DOT_W), currents_ma[code], 1e-9);
        cr_assert_null(f->complaint, "%s", f->complaint);
    }
}
