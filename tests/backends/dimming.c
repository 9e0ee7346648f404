/* The master brightness in the current registers, and mapping only what changed. */
#include "backends/light/inverse.h"
#include "engine/changes.h"
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

#define KEYS 82U

TestSuite(dimming, .timeout = 300);

static bool has_currents(const variant *v)
{
    return (v->scale == SCALE_8 || v->scale == SCALE_16) && !v->has_fixed_current;
}

static fixture *start_keyboard(const char *top, const char *chip_keys)
{
    dwk_load *load = test_load();
    const char *text = test_run_ok(
        "sed 's/type: ckled2001,/& %s/' '" SOURCE_DIR "/examples/boards/keyboard-75.yaml'", chip_keys);
    return fixture_start(load, dwk_format(load, "%s%s\n", text, top), 0);
}

static size_t count_levels(fixture *f, int32_t brightness)
{
    dwk_output_brightness(f->output, brightness);
    size_t count = 0;
    double last = -1;
    for (uint32_t step = 0; step < 256; step++) {
        fixture_fill(f, 257 * step);
        fixture_show(f);
        count += fixture_light(f, 0) != last;
        last = fixture_light(f, 0);
    }
    return count;
}

/* L* 30 is 6.2 % of the light. Of 26 mA, that takes 11 of 165 steps, which leaves 255 x 10.3 / 11 duties. */
Test(dimming, a_dimmed_chip_keeps_most_of_its_duties_unless_it_dims_by_pwm)
{
    dwk_load *load = test_load();
    variant v = *variant_named("ckled2001_i2c");
    cr_assert_float_eq((double)count_levels(fixture_start(load, variant_board(load, &v, 4, NULL, "", ""), 0),
                                            DWK_ONE * 3 / 10),
                       1 + 255 * 165 * from_l_star(30) / 11, 1);
    v.keys = dwk_format(load, "%s, dimming: pwm", v.keys);
    fixture *f = fixture_start(load, variant_board(load, &v, 4, NULL, "", ""), 0);
    cr_assert_eq(count_levels(f, DWK_ONE * 3 / 10), 1 + (size_t)lround(255 * from_l_star(30)));
    cr_assert_float_eq(dwk_rig_dot_peak_ma(f->rig, 0, DWK_DOT_W), 165 * 0.157, 1e-3);
}

Test(dimming, every_chip_with_current_registers_lowers_them_and_gives_the_light)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, 6, NULL, "", ""), 0);
        fixture_fill(f, 40000);
        dwk_output_brightness(f->output, DWK_ONE * 3 / 10);
        fixture_show(f);
        if (has_currents(v)) {
            const double share =
                dwk_rig_dot_peak_ma(f->rig, 5, DWK_DOT_W) / f->board->leds[5].dots[DWK_DOT_W].full_scale_ma;
            cr_assert(share > 0 && share < 0.12, "%s: %f", v->name, share);
            cr_assert_float_eq(fixture_light(f, 5), from_l_star(30) * 40000 / 65535, share / 400, "%s",
                               v->name);
        }
        cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
    }
}

static void watch_brightest(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *brightest = f->context;
    for (size_t led = 0; led < f->board->led_count; led++) {
        *brightest = fmax(*brightest, fixture_light(f, led) * 65535 / f->colors[led].r);
    }
}

/* Pictures come faster than the bus takes them, and transfers fail. */
Test(dimming, no_dot_flashes_while_the_brightness_moves)
{
    uint64_t seed = 12;
    for (size_t trial = 0; trial < 4 * variant_count; trial++) {
        const variant *v = &variants[trial / 4];
        if (!has_currents(v)) {
            continue;
        }
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, 40, &seed, "", ""), trial % 4);
        for (size_t led = 0; led < f->board->led_count; led++) {
            fixture_set(f, led, 40000 + random_below(&seed, 25536));
        }
        double brightest = 0;
        f->context = &brightest;
        f->after = watch_brightest;
        uint32_t percent = 0;
        for (unsigned frame = 0; frame < 300; frame++) {
            percent = 10 + random_below(&seed, 31);
            dwk_output_brightness(f->output, DWK_ONE * (int32_t)percent / 100);
            dwk_output_submit(f->output, &f->canvas);
            if (frame % 50 == 25 && v->bus[0] == 'i') {
                dwk_rig_cut_next(f->rig, random_below(&seed, 3));
            }
            for (uint32_t flushes = random_below(&seed, 14); flushes != 0; flushes--) {
                fixture_flush(f, 12);
                dwk_rig_run_to(f->rig, dwk_rig_time_us(f->rig) + 300);
            }
        }
        fixture_drain(f, 12, DWK_NEVER);
        cr_assert_leq(brightest, from_l_star(40) * 1.01, "%s: %f", v->name, brightest);
        cr_assert_float_eq(l_star(fixture_light(f, 0) * 65535 / f->colors[0].r), percent, 0.3, "%s", v->name);
    }
}

Test(dimming, an_exempt_led_raises_only_the_currents_that_it_shares)
{
    fixture *f = start_keyboard("", "");
    uint16_t exempt[KEYS] = {[0] = 65535};
    fixture_fill(f, 65535);
    dwk_output_brightness(f->output, DWK_ONE * 3 / 10);
    for (unsigned turn = 0; turn < 4; turn++) {
        f->canvas.exempt = turn % 2 ? exempt : NULL;
        fixture_show(f);
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, 0, DWK_DOT_G), turn % 2 ? 1 : from_l_star(30), 0.002);
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, 1, DWK_DOT_G), from_l_star(30), 0.002);
        cr_assert_eq(dwk_rig_dot_peak_ma(f->rig, 1, DWK_DOT_G) > 19, turn % 2);
        cr_assert_lt(dwk_rig_dot_peak_ma(f->rig, KEYS - 1, DWK_DOT_G), 1.5);
    }
}

static void watch_total(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *most_ma = f->context;
    *most_ma = fmax(*most_ma, dwk_rig_total_ma(f->rig));
}

/* The other output is told nothing about what changed. */
Test(dimming, mapping_only_the_changed_leds_gives_the_same_light_within_the_limit)
{
    uint64_t seed = 13;
    for (unsigned trial = 0; trial < 6; trial++) {
        const char *top = trial % 2 ? "current_limit: 60mA\nwhite_balance: {g: 0.8, b: 0.7}" : "";
        const char *keys = (const char *[]){"", "dimming: pwm,", "dimming: hybrid,"}[trial / 2];
        fixture *told = start_keyboard(top, keys), *untold = start_keyboard(top, keys);
        uint32_t leds[3];
        uint16_t exempt[KEYS] = {0};
        dwk_changes changes = {.colors = told->colors, .leds = leds};
        told->canvas.changes = &changes;
        told->canvas.exempt = untold->canvas.exempt = exempt;
        double most_ma = 0;
        told->context = &most_ma;
        told->after = watch_total;
        for (uint32_t frame = 1; frame < 400; frame++) {
            memset(leds, 0, sizeof leds);
            for (uint32_t count = random_below(&seed, frame % 20 ? 4 : 80); count != 0; count--) {
                const uint32_t led = random_below(&seed, KEYS), range = frame % 100 < 50 ? 65536 : 2000;
                told->colors[led] = untold->colors[led] =
                    (dwk_color){(uint16_t)random_below(&seed, range), (uint16_t)random_below(&seed, range),
                                (uint16_t)random_below(&seed, range), 0};
                exempt[led] = random_below(&seed, 30) == 0 ? 50000 : 0;
                leds[led / 32] |= 1U << led % 32;
            }
            changes.since = frame - 1;
            told->canvas.serial = frame;
            const int32_t brightness = frame % 60 < 30 ? DWK_ONE : DWK_ONE * 6 / 10;
            for (fixture *f = told; f != NULL; f = f == told ? untold : NULL) {
                dwk_output_brightness(f->output, brightness);
                dwk_output_submit(f->output, &f->canvas);
                while (dwk_output_flush(f->output, 1000 + 16 * frame, 16) == 0) {
                }
            }
            for (uint32_t i = 0; i < 3 * KEYS; i++) {
                if (dwk_rig_dot_light(told->rig, i / 3, i % 3) !=
                    dwk_rig_dot_light(untold->rig, i / 3, i % 3)) {
                    cr_assert_fail("trial %u, frame %u, LED %u", trial, frame, i / 3);
                }
            }
        }
        cr_assert(trial % 2 ? most_ma <= 60 && most_ma > 57 : most_ma > 60, "trial %u: %f", trial, most_ma);
    }
}

Test(dimming, a_copy_of_a_scenes_canvas_with_other_colours_is_mapped_whole)
{
    fixture *f = start_keyboard("", "");
    const uint32_t none[3] = {0};
    const dwk_color others[KEYS] = {{0}};
    f->canvas.changes = &(dwk_changes){.colors = others, .leds = none, .since = 1};
    for (uint32_t serial = 1; serial <= 2; serial++) {
        f->canvas.serial = serial;
        fixture_fill(f, 257 * serial);
        fixture_show(f);
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, 40, DWK_DOT_B), serial / 255.0, 1e-9);
    }
}

Test(dimming, dividing_by_a_byte_is_exact)
{
    uint64_t seed = 14;
    for (uint32_t i = 0; i < 255 * 4000; i++) {
        const uint32_t divisor = 1 + i % 255,
                       dividend = i < 255 ? 1U << 24 : random_below(&seed, 1U << (1 + i % 24));
        if (dwk_divide_by_byte(dividend, divisor) != dividend / divisor) {
            cr_assert_fail("%u / %u", dividend, divisor);
        }
    }
}
