/* Failed transfers, resets and the health check. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

#define FAULT_COUNT 100000U
#define LEDS 10U

TestSuite(faults, .timeout = 300);

typedef struct storm {
    uint64_t seed;
    uint32_t left; /* of this bout's faults */
    uint32_t injected;
    uint32_t one_in; /* transfers */
    uint32_t unplugged_for;
    double most_of_current, most_light;
} storm;

static void inject(fixture *f, const dwk_transfer *transfer)
{
    storm *s = f->context;
    if (s->unplugged_for != 0 && --s->unplugged_for == 0) {
        fixture_plug(f, 0, true);
    }
    if (s->left == 0 || s->unplugged_for != 0 || random_below(&s->seed, s->one_in) != 0) {
        return;
    }
    s->left--;
    s->injected++;
    const uint32_t kind = random_below(&s->seed, 6);
    if (kind < 2) {
        dwk_rig_reset_chip(f->rig, 0);
    } else if (kind == 2) {
        fixture_plug(f, 0, false);
        s->unplugged_for = 1 + random_below(&s->seed, 3);
    } else {
        dwk_rig_cut_next(f->rig, kind == 3 ? 0 : random_below(&s->seed, transfer->write_size + 3U));
    }
}

static void watch_current(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    storm *s = f->context;
    for (uint32_t led = 0; led < LEDS; led++) {
        const double peak_ma = dwk_rig_dot_peak_ma(f->rig, led, DWK_DOT_W);
        s->most_of_current =
            fmax(s->most_of_current, peak_ma / f->board->leds[led].dots[DWK_DOT_W].full_scale_ma);
        s->most_light = peak_ma > 0 ? fmax(s->most_light, fixture_light(f, led)) : s->most_light;
    }
}

/* A second output, on a bus with no faults, says what exact is. */
static void weather(const variant *v, storm *s, uint32_t until)
{
    dwk_load load = {0};
    const char *text = variant_board(&load, v, LEDS, &s->seed, "health_check: 200ms", "");
    fixture *calm = fixture_start(&load, text, 0);
    fixture *f = fixture_open(&load, calm->board, random_below(&s->seed, 4));
    f->context = s;
    f->before = inject;
    f->after = watch_current;
    while (s->injected < until) {
        const uint32_t budget = random_below(&s->seed, 3) ? DWK_UNLIMITED : 8 + random_below(&s->seed, 24);
        s->left = 1 + random_below(&s->seed, 7);
        s->one_in = 1 + random_below(&s->seed, 8);
        while (s->left != 0 || s->unplugged_for != 0) {
            const uint32_t led = random_below(&s->seed, LEDS);
            static const uint32_t levels[] = {0, 256, 1024, 4096, 16384, 40000, 65535};
            fixture_set(f, led, levels[random_below(&s->seed, DWK_COUNT(levels))]);
            calm->colors[led] = f->colors[led];
            dwk_output_submit(f->output, &f->canvas);
            fixture_run(f, budget, 4);
        }
        fixture_run(f, budget, 700);
        fixture_drain(f, budget, 20);
        fixture_show(calm);
        for (size_t led = 0; led < LEDS; led++) {
            if (fabs(fixture_light(f, led) - fixture_light(calm, led)) >
                (v->scale == SCALE_PALETTE ? 1e-3 : 1e-9)) {
                cr_assert_fail("%s, fault %u: LED %zu shows %f, not %f", v->name, s->injected, led,
                               fixture_light(f, led), fixture_light(calm, led));
            }
        }
        if (s->most_of_current > 1 + 1e-6 || s->most_light > 1.001) {
            cr_assert_fail("%s, fault %u: %f of the current, %f of the light", v->name, s->injected,
                           s->most_of_current, s->most_light);
        }
    }
    dwk_load_free(&load);
}

Test(faults, after_each_of_100000_faults_the_light_is_exact_again_and_no_dot_passed_its_current)
{
    storm s = {.seed = 6};
    for (size_t board = 0; s.injected < FAULT_COUNT; board++) {
        weather(&variants[board % variant_count], &s, s.injected + 100);
    }
    cr_assert_gt(s.most_of_current, 0.999);
}

#define TWO_CHIPS                                                                    \
    "buses: [{name: b, type: i2c}]\nchips:\n"                                        \
    "  - {name: a, type: ckled2001, address: 0x74, current: 10mA}\n"                 \
    "  - {name: b, type: lp5866, address: 0x40, current: 10mA, mode: 2, vsync: v}\n" \
    "leds: [{grid: 4x1, chip: a, dots: w}, {grid: 4x1, y: 1, chip: b, dots: w}]\n"

static dwk_chip_report report_of(const fixture *f, uint32_t chip)
{
    dwk_chip_report report;
    cr_assert_eq(dwk_output_get_chip_report(f->output, chip, &report), DWK_OK);
    return report;
}

Test(faults, a_dead_chip_is_tried_less_and_less_and_stalls_no_other)
{
    for (uint32_t dead = 0; dead < 2; dead++) {
        fixture *f = fixture_start(test_load(), "version: 1\n" TWO_CHIPS, 0);
        fixture_plug(f, dead, false);
        for (uint32_t frame = 1; frame <= 100; frame++) {
            fixture_fill(f, 257 * frame);
            dwk_output_submit(f->output, &f->canvas);
            fixture_run(f, 16, 10);
            cr_assert_float_eq(fixture_light(f, dead ? 0 : 4), frame / 255.0, 1e-9);
        }
        /* At 0, 1, 3, 7 ... 127 ms, and then every 128 ms. */
        cr_assert_eq(report_of(f, dead).failures, 14, "%u", report_of(f, dead).failures);
        cr_assert(!report_of(f, dead).is_running && report_of(f, !dead).is_running);
        cr_assert_eq(report_of(f, !dead).failures, 0);

        fixture_plug(f, dead, true);
        fixture_drain(f, 16, DWK_NEVER);
        cr_assert(report_of(f, dead).is_running);
        cr_assert_float_eq(fixture_light(f, 4 * dead), 100 / 255.0, 1e-9);
    }
}

static void watch_darkest(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *darkest = f->context;
    *darkest = fmin(*darkest, fixture_light(f, 0));
}

Test(faults, a_glitch_is_mended_without_darkening_the_picture)
{
    static const char *const names[] = {"ckled2001_i2c",      "lp5860_i2c_mode1",  "an32183a",
                                        "an32181b_i2c",       "w2rg012rn_i2c",     "is31fl3731",
                                        "is31fl3733",         "is31fl3733_hybrid", "is31fl3741",
                                        "is31fl3743a_hybrid", "aw20216s",          "ws2812_strip"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        fixture *f = fixture_start(test_load(),
                                   variant_board(test_load(), variant_named(names[i]), 9, NULL, "", ""), 0);
        fixture_fill(f, 65535);
        fixture_show(f);
        double darkest = 1;
        f->context = &darkest;
        f->after = watch_darkest;
        fixture_set(f, 8, 0);
        dwk_rig_cut_next(f->rig, 1);
        fixture_show(f);
        cr_assert(darkest > 0.98 && fixture_light(f, 8) == 0 && report_of(f, 0).failures == 1, "%s",
                  names[i]);
    }
}

Test(faults, the_health_check_finds_a_silent_reset_under_a_still_picture)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        for (uint32_t budget = variant_smallest_write(v); budget < 100; budget += 60) {
            fixture *f = fixture_start(test_load(),
                                       variant_board(test_load(), v, 20, NULL, "health_check: 1s", ""), 0);
            fixture_fill(f, 65535);
            fixture_show(f);
            fixture_run(f, budget, 2500);
            cr_assert_eq(report_of(f, 0).resets, 0, "%s", v->name);
            cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
            dwk_rig_reset_chip(f->rig, 0);
            cr_assert_eq(fixture_light(f, 19), 0);
            fixture_run(f, budget, 1000);
            cr_assert_gt(fixture_light(f, 19), 0.98, "%s", v->name);
            cr_assert(budget < 60 ||
                          report_of(f, 0).resets == (v->scale != SCALE_EXPONENTIAL && !v->is_write_only),
                      "%s", v->name);
        }
    }
}

Test(faults, pauses_and_checks_go_on_when_the_millisecond_counter_wraps)
{
    dwk_load *load = test_load();
    fixture *f = fixture_open(load, dwk_board_parse(load, "version: 1\nhealth_check: 50ms\n" TWO_CHIPS, "b"),
                              FIXTURE_NO_DELAY);
    dwk_rig_run_to(f->rig, (UINT32_MAX - UINT64_C(2)) * 1000);
    fixture_fill(f, 65535);
    dwk_output_submit(f->output, &f->canvas);
    fixture_run(f, 16, 30);
    dwk_rig_reset_chip(f->rig, 0);
    fixture_run(f, 16, 60);
    cr_assert_null(f->complaint, "%s", f->complaint);
    cr_assert_float_eq(fixture_light(f, 0) + fixture_light(f, 4), 2, 1e-9);
}

Test(faults, a_bus_may_ignore_nacks)
{
    const char *text =
        variant_board(test_load(), variant_named("w2rg012rn_i2c"), 4, NULL, "", ", ignore_nack: true");
    fixture *f = fixture_start(test_load(), text, 0);
    fixture_set(f, 1, 65535);
    dwk_rig_cut_next(f->rig, 100);
    cr_assert_eq(fixture_show(f), 3);
    cr_assert_eq(report_of(f, 0).failures, 0);
}
