/* Diagnosis, heat and sleep. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

#define LEDS 70U

TestSuite(care, .timeout = 300);

static void watch_current(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    for (uint32_t led = 0; led < f->board->led_count; led++) {
        if (dwk_rig_dot_peak_ma(f->rig, led, DWK_DOT_W) >
            f->board->leds[led].dots[DWK_DOT_W].full_scale_ma + 1e-5) {
            cr_assert_fail("LED %u passed its current", led);
        }
    }
}

static dwk_diagnosis diagnose(fixture *f, uint32_t budget)
{
    dwk_diagnosis diagnosis = {dwk_alloc(f->load, f->board->led_count, 1), .led_count = f->canvas.count};
    cr_assert_eq(dwk_output_diagnose(f->output, 0, &diagnosis), DWK_OK);
    cr_assert_eq(dwk_output_diagnose(f->output, 0, &diagnosis), DWK_ERROR_BUSY);
    fixture_run(f, budget, 500);
    cr_assert_neq(diagnosis.status, DWK_PENDING);
    return diagnosis;
}

Test(care, a_diagnosis_names_open_and_shorted_leds_and_brings_the_picture_back)
{
    uint64_t seed = 7;
    for (size_t trial = 0; trial < 2 * variant_count; trial++) {
        const variant *v = &variants[trial / 2];
        const bool is_short = trial % 2;
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, LEDS, &seed, "", ""),
                                   random_below(&seed, 4));
        const bool can_test =
            v->scale != SCALE_EXPONENTIAL && !strstr(v->name, "an32183a") && !v->has_no_detection;
        const uint32_t broken = 1 + random_below(&seed, f->canvas.count - 1);
        dwk_rig_set_fault(f->rig, broken, DWK_DOT_W,
                          is_short ? DWK_EMULATOR_SHORTED_LED : DWK_EMULATOR_OPEN_LED);
        fixture_set(f, 0, 9000);
        dwk_output_brightness(f->output, DWK_ONE / 2);
        fixture_show(f);
        const double before = fixture_light(f, 0);
        f->after = watch_current;

        const dwk_diagnosis found = diagnose(f, is_short ? 8 : DWK_UNLIMITED);
        cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
        cr_assert(found.status == DWK_OK && found.has_tested == can_test, "%s", v->name);
        cr_assert_eq(found.has_blind_spots, v->scale == SCALE_PALETTE);
        cr_assert_eq(found.faults[broken],
                     !can_test  ? 0
                     : is_short ? DWK_FAULT_SHORT(3)
                                : DWK_FAULT_OPEN(3),
                     "%s", v->name);
        size_t flagged = 0;
        for (uint32_t led = 0; led < f->canvas.count; led++) {
            flagged += found.faults[led] != 0;
        }
        cr_assert(flagged == can_test || (found.has_blind_spots && is_short), "%s", v->name);
        cr_assert(before > 0 && fixture_light(f, 0) == before, "%s", v->name);
    }
}

#define PAD                                                                                             \
    "buses: [{name: b, type: i2c}]\nchips: [{name: u, type: ckled2001, address: 0x74, current: 9mA}]\n" \
    "leds: [{grid: 3x1, dots: rgb}, {x: 0, y: 1, dots: w}]\n"

Test(care, a_diagnosis_gives_the_colour_the_id_and_the_heat)
{
    fixture *f = fixture_start(test_load(), "version: 1\n" PAD, 0);
    dwk_rig_set_fault(f->rig, 2, DWK_DOT_G, DWK_EMULATOR_OPEN_LED);
    dwk_rig_set_fault(f->rig, 2, DWK_DOT_B, DWK_EMULATOR_SHORTED_LED);
    dwk_rig_set_temperature(f->rig, 0, 75);
    const dwk_diagnosis found = diagnose(f, 16);
    cr_assert_eq(found.faults[2], DWK_FAULT_OPEN(1) | DWK_FAULT_SHORT(2));
    cr_assert(found.has_id && found.id == 0x8A && found.is_hot);
}

Test(care, the_diagnosis_of_an_absent_chip_fails)
{
    for (const variant *v = variants; v->scale != SCALE_EXPONENTIAL; v++) {
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, 4, NULL, "", ""), 0);
        fixture_plug(f, 0, false);
        cr_assert_eq(diagnose(f, 16).status, DWK_ERROR_BUS, "%s", v->name);
        cr_assert_eq(diagnose(f, 16).status, DWK_ERROR_BUS, "%s", v->name);
    }
}

Test(care, a_hot_chip_dims_the_board_gradually_until_it_has_cooled)
{
    fixture *f = fixture_start(test_load(), "version: 1\ndim_when_hot: 40%\n" PAD, 0);
    fixture_fill(f, 65535);
    fixture_show(f);
    for (unsigned phase = 0; phase < 2; phase++) {
        dwk_rig_set_temperature(f->rig, 0, phase == 0 ? 70 : 60);
        for (unsigned step = 0; step < 300; step++) {
            const double before = fixture_light(f, 3);
            fixture_run(f, 16, 10);
            cr_assert_lt(fabs(fixture_light(f, 3) - before), 0.02);
        }
        cr_assert_float_eq(fixture_light(f, 3), phase == 0 ? 0.4 : 1, 0.002);
    }
}

Test(care, every_chip_sleeps_dark_and_silent_and_wakes_with_the_latest_picture)
{
    for (size_t trial = 0; trial < 4 * variant_count; trial++) {
        const variant *v = &variants[trial / 4];
        fixture *f = fixture_start(test_load(),
                                   variant_board(test_load(), v, 8, NULL, "health_check: 1s", ""), trial % 4);
        fixture_fill(f, 65535);
        fixture_show(f);
        dwk_output_suspend(f->output);
        fixture_drain(f, 16, DWK_NEVER);
        cr_assert(dwk_output_get_report(f->output).is_asleep && dwk_rig_total_ma(f->rig) == 0, "%s", v->name);
        fixture_set(f, 1, 0);
        cr_assert_eq(fixture_show(f), 0);
        dwk_output_resume(f->output);
        fixture_run(f, 16, 200);
        cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
        cr_assert(fixture_light(f, 0) > 0.98 && fixture_light(f, 1) == 0, "%s", v->name);
        cr_assert_not(dwk_output_get_report(f->output).is_asleep);
    }
}

Test(care, a_dead_chip_does_not_keep_the_board_awake)
{
    fixture *f = fixture_start(test_load(), "version: 1\n" PAD, 0);
    fixture_plug(f, 0, false);
    dwk_output_suspend(f->output);
    fixture_drain(f, 16, DWK_NEVER);
    cr_assert(dwk_output_get_report(f->output).is_asleep && !f->complaint);
}

Test(care, a_board_sleeps_by_itself_after_a_time_of_black)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        fixture *f =
            fixture_start(test_load(), variant_board(test_load(), v, 8, NULL, "sleep_after: 2s", ""), 0);
        for (unsigned night = 0; night < 2; night++) {
            fixture_set(f, 3, 65535);
            fixture_show(f);
            fixture_run(f, 16, 5000);
            cr_assert(fixture_light(f, 3) > 0.98 && !dwk_output_get_report(f->output).is_asleep, "%s",
                      v->name);
            fixture_set(f, 3, 0);
            fixture_show(f);
            fixture_run(f, 16, 1950);
            cr_assert_not(dwk_output_get_report(f->output).is_asleep);
            fixture_run(f, 16, 100);
            cr_assert(dwk_output_get_report(f->output).is_asleep && fixture_flush(f, 16) == DWK_NEVER, "%s",
                      v->name);
        }
        cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
    }
}
