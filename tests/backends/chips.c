/* The drivers against their datasheets' own numbers. */
#include "assets/base/bundled.h"
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

TestSuite(chips, .timeout = 300);

/* Keeps the traffic as text: " 74:13aa" for each transfer. */
static void record(fixture *f, const dwk_transfer *transfer)
{
    char *text = f->context;
    text += strlen(text);
    text += sprintf(text, " %02x:", transfer->address);
    for (size_t i = 0; i < transfer->write_size; i++) {
        text += sprintf(text, "%02x", transfer->write[i]);
    }
}

static fixture *start(const char *bus, const char *chips, const char *leds)
{
    dwk_load *load = test_load();
    const char *text = dwk_format(load, "version: 1\nbuses: [{name: b, type: %s}]\nchips: [%s]\nleds: [%s]",
                                  bus, chips, leds);
    fixture *f = fixture_open(load, dwk_board_parse(load, text, "b"), 0);
    f->context = dwk_alloc(load, 1 << 16, 1);
    f->before = record;
    cr_assert_eq(fixture_flush(f, DWK_UNLIMITED), DWK_NEVER);
    cr_assert_null(f->complaint, "%s", f->complaint);
    return f;
}

static fixture *start_one(const char *bus, const char *keys, const char *dot)
{
    return start(bus, dwk_format(test_load(), "{name: u, %s}", keys),
                 dwk_format(test_load(), "{x: 0, y: 0, w: %s}", dot));
}

static const char *traffic(const fixture *f)
{
    return f->context;
}

static const char *show(fixture *f)
{
    *(char *)f->context = '\0';
    fixture_show(f);
    cr_assert_null(f->complaint, "%s", f->complaint);
    return traffic(f);
}

/* The board and the emulator must agree on it. */
static double peak_ma(fixture *f, uint32_t led, unsigned dot)
{
    fixture_fill(f, 65535);
    show(f);
    cr_assert_float_eq(dwk_rig_dot_peak_ma(f->rig, led, dot), f->board->leds[led].dots[dot].full_scale_ma,
                       1e-5);
    return dwk_rig_dot_peak_ma(f->rig, led, dot);
}

static double peak_for(const char *keys, const char *dot, double current_ma)
{
    return peak_ma(start_one("i2c", dwk_format(test_load(), "%s, current: %gmA", keys, current_ma), dot), 0,
                   DWK_DOT_W);
}

Test(chips, the_ckled2001_takes_the_highest_step_that_does_not_pass_the_current)
{
    static const double asked_and_given[][2] = {
        {32.03, 204 * 0.157}, {32, 203 * 0.157}, {40.4, 255 * 0.157}, {0.6, 0.47}};
    for (size_t i = 0; i < DWK_COUNT(asked_and_given); i++) {
        cr_assert_float_eq(peak_for("type: ckled2001, address: 0x74", "SW1-CS1", asked_and_given[i][0]),
                           asked_and_given[i][1], 1e-6);
    }
}

Test(chips, the_ckled2001_gets_its_pulls_scan_phase_delay_and_slew_rate)
{
    assert_contains(traffic(start_one("i2c", "type: ckled2001, address: 0x77, current: 9mA", "SW9-CS1")),
                    " 77:13aa0304c0");
    assert_contains(
        traffic(
            start_one("spi",
                      "type: ckled2001, current: 9mA, select: 2, lines: 1, pull_down: latch, pull_up: scan, "
                      "phase_delay: false, slew_rate: sink",
                      "SW1-CS1")),
        " 02:2313820b0040");
}

Test(chips, the_lp5866_meets_its_datasheets_currents)
{
    static const double exact[] = {3, 5, 10, 15, 20, 30, 40, 50};
    for (size_t i = 0; i < DWK_COUNT(exact); i++) {
        cr_assert_float_eq(peak_for("type: lp5866, address: 0x40", "L0-CS0", exact[i]), exact[i], 1e-6);
    }
    /* The electrical table's settings for 0.1 mA and 1 mA pass neither current, so ours are at least as near.
     */
    const double tenth = peak_for("type: lp5866, address: 0x40", "L0-CS0", 0.1);
    const double one = peak_for("type: lp5866, address: 0x40", "L0-CS0", 1);
    cr_assert(tenth <= 0.1 && tenth >= 3 * 42 / 127.0 * 25 / 255 && one <= 1 + 1e-9 &&
              one >= 10 * 25 / 255.0);

    fixture *f = start("i2c", "{name: u, type: lp5866, address: 0x40, current: {r: 44mA, g: 33mA, b: 22mA}}",
                       "{grid: 6x6, dots: rgb}");
    for (unsigned dot = 0; dot < 3; dot++) {
        const double asked = 44 - 11.0 * dot;
        cr_assert(peak_ma(f, 35, dot) <= asked && peak_ma(f, 35, dot) > asked * 0.999);
        cr_assert_float_eq(dwk_rig_dot_ma(f->rig, 35, dot), peak_ma(f, 35, dot) / 6, 1e-6);
    }
}

Test(chips, the_lp586x_gets_its_options)
{
    const fixture *f = start_one(
        "i2c",
        "type: lp5868, address: 0x44, current: 50mA, mode: 2, vsync: v, pwm_frequency: 62.5 kHz, "
        "blank_time: 0.5us, phase_shift: true, on_shift: true, down_deghost: strong, up_deghost: 3V, "
        "compensation_1: weak, compensation_2: medium, compensation_3: strong, remove_open: true",
        "L7-CS0");
    assert_contains(traffic(f), " 44:a9ff 44:0001 44:01430be6ef 44:0000 44:0001");
}

Test(chips, one_vsync_pulse_latches_all_chips_that_share_the_pin)
{
    fixture *f = fixture_open(test_load(), dwk_board_load(test_load(), "matrix-16", (dwk_place){0}), 0);
    fixture_flush(f, DWK_UNLIMITED);
    const uint64_t before = f->pulses;
    fixture_fill(f, 1234);
    fixture_show(f);
    cr_assert_eq(f->pulses - before, 1);
    cr_assert_float_eq(dwk_rig_dot_light(f->rig, 255, DWK_DOT_B) * 65535, 1234, 0.01);
}

Test(chips, the_panasonic_chips_meet_their_current_tables)
{
    for (unsigned imax = 1; imax <= 8; imax++) {
        cr_assert_float_eq(peak_for("type: an32183a, address: 0x5C", "A1", 7.5 * imax), 7.5 * imax, 1e-6);
    }
    cr_assert_float_eq(peak_for("type: an32183a, address: 0x5C", "I9", 22), 22, 1e-6);
    cr_assert_float_eq(peak_for("type: an32183a, address: 0x5C", "I9", 29), 28, 1e-6);
    for (unsigned asked = 4; asked <= 60; asked++) {
        cr_assert_float_eq(peak_for("type: an32181b, address: 0x54", "L12", asked),
                           asked - asked % (asked < 32 ? 2 : 4), 1e-6);
    }
}

Test(chips, the_panasonic_chips_get_their_scan_deghost_and_clock)
{
    assert_contains(
        traffic(start_one("i2c", "type: an32183a, address: 0x5F, current: 30mA, clock: output", "A4")),
        " 5f:040a 5f:3603");
    assert_contains(
        traffic(start_one("spi", "type: an32181b, current: 40mA, clock: external, deghost: false", "B7")),
        " 00:0401 00:03d1 00:7e06");
}

Test(chips, a_whole_w2rg012rn_frame_has_the_datasheets_bits)
{
    static const struct {
        const char *bus, *keys;
        unsigned bits;
    } totals[] = {{"spi", "protocol: sp-d8", 896},
                  {"spi", "protocol: sp-d7", 800},
                  {"spi", "protocol: ce-d8", 784},
                  {"i2c", "word: 8", 882},
                  {"spi", "protocol: sp-d8, word: 4", 464},
                  {"spi", "protocol: ce-d8, word: 4", 400},
                  {"i2c", "word: 4", 450}};
    for (size_t i = 0; i < DWK_COUNT(totals); i++) {
        fixture *f = start(
            totals[i].bus,
            dwk_format(test_load(), "{name: u, type: w2rg012rn, address: 3, current: 20mA, matrix: 24x4, %s}",
                       totals[i].keys),
            "{grid: 24x4, dots: w}");
        for (size_t led = 0; led < 96; led++) {
            fixture_set(f, led, 65535U >> led % 5);
        }
        cr_assert_eq(fixture_show(f) * (totals[i].bus[0] == 'i' ? 9 : 8), totals[i].bits, "%s",
                     totals[i].keys);
    }
}

Test(chips, the_w2rg012rn_curve_is_inverted_by_its_short_duty_table)
{
    static const double per_cent[] = {0.37, 0.76,  1.15,  1.54,  2.29,  3.08,  4.59,  6.15,
                                      9.18, 12.30, 18.36, 24.61, 36.72, 49.22, 73.44, 98.44};
    fixture *f = start_one("i2c", "type: w2rg012rn, address: 0, current: 20mA", "S0-OUT0G");
    for (unsigned row = 0; row < 16; row++) {
        fixture_set(f, 0, (uint32_t)(per_cent[row] / 98.44 * 65535));
        cr_assert_str_eq(show(f), dwk_format(test_load(), " 20:01%02x", 16 * row + 15));
    }
}

Test(chips, w2rg012rn_power_saving_scales_current_and_duty)
{
    fixture *f = start_one(
        "spi", "type: w2rg012rn, current: 40mA, protocol: sp-d7, saving_current: 50%, saving_duty: 75%",
        "S0-OUT0R");
    assert_contains(traffic(f), " 00:ff207809ff");
    fixture_fill(f, 65535);
    show(f);
    cr_assert_float_eq(dwk_rig_total_ma(f->rig), 40 * 0.5 * 0.75 * 0.9844, 0.001);
}

static fixture *start_fifteen(const char *bus)
{
    const char *chips = "", *leds = "";
    for (unsigned i = 0; i < 15; i++) {
        chips = dwk_format(test_load(),
                           "%s{name: u%u, type: w2rg012rn, address: %u, current: 20mA, matrix: 16x8},", chips,
                           i, i);
        leds = dwk_format(test_load(), "%s{grid: 128x1, y: %u, chip: u%u, dots: w},", leds, i, i);
    }
    return start(bus, chips, leds);
}

static void assert_black_and_white(const fixture *f)
{
    for (size_t led = 0; led < f->board->led_count; led++) {
        if ((fixture_light(f, led) > 0.5) != (f->colors[led].r != 0)) {
            cr_assert_fail("LED %zu is wrong", led);
        }
    }
}

Test(chips, fifteen_w2rg012rn_share_a_bus_and_hear_broadcasts)
{
    fixture *f = start_fifteen("i2c");
    fixture_fill(f, 65535);
    cr_assert_str_eq(show(f), " 2f:7fff");
    for (size_t chip = 0; chip < 15; chip++) {
        fixture_set(f, 128 * chip + 4, 0);
    }
    fixture_set(f, 128 * 14 + 100, 0);
    cr_assert_str_eq(show(f), " 2f:0200 2e:3200");
    fixture_fill(f, 0);
    fixture_set(f, 128 * 3 + 2, 65535);
    cr_assert_str_eq(show(f), " 2f:7f00 23:01ff");
    assert_black_and_white(f);
}

Test(chips, broadcasts_stay_right_through_budgets_and_failures)
{
    uint64_t seed = 8;
    fixture *f = start_fifteen("spi");
    f->before = NULL;
    for (unsigned frame = 0; frame < 150; frame++) {
        const uint32_t period = (uint32_t[]){1, 128, 256, 1920}[random_below(&seed, 4)];
        for (size_t led = 0; led < 1920; led++) {
            fixture_set(f, led,
                        led >= period ? f->colors[led - period].r
                                      : (random_below(&seed, 10) < frame % 10) * 65535U);
        }
        fixture_set(f, random_below(&seed, 1920), 65535);
        dwk_output_submit(f->output, &f->canvas);
        if (frame % 7 == 0) {
            dwk_rig_cut_next(f->rig, random_below(&seed, 4));
        }
        fixture_flush(f, 4 + random_below(&seed, 300));
        if (frame % 2 == 0) {
            fixture_drain(f, frame % 4 ? 20 : DWK_UNLIMITED, DWK_NEVER);
            assert_black_and_white(f);
        }
    }
}

#define ALL_FIVE                                                                                             \
    "buses: [{name: i, type: i2c}, {name: s, type: spi}]\nchips:\n"                                          \
    "- {name: a, type: ckled2001, bus: i, address: 0x74, current: 20mA, reset: r}\n"                         \
    "- {name: b, type: lp5862, bus: s, mode: 3, vsync: v, current: 20mA}\n"                                  \
    "- {name: c, type: an32183a, bus: i, address: 0x5C, current: 30mA, dimming: hybrid, reset: r}\n"         \
    "- {name: d, type: an32181b, bus: i, address: 0x54, current: 20mA, reset: r}\n"                          \
    "- {name: e, type: w2rg012rn, bus: s, select: 1, current: 20mA, protocol: sp-d8}\n"                      \
    "leds: [{grid: 4x1, chip: a}, {grid: 4x1, chip: b}, {grid: 4x1, chip: c}, {grid: 4x1, chip: d}, {grid: " \
    "4x1, chip: e}]"

Test(chips, one_board_mixes_all_five_on_two_buses_under_one_current_limit)
{
    for (unsigned flags = 0; flags < 4; flags++) {
        fixture *f = fixture_start(test_load(), "version: 1\ncurrent_limit: 200mA\n" ALL_FIVE, flags);
        for (uint32_t frame = 0; frame < 10; frame++) {
            for (size_t led = 0; led < 20; led++) {
                f->colors[led] = (dwk_color){(uint16_t)(65535 - 999 * frame), 30000, 0, 0};
            }
            dwk_output_submit(f->output, &f->canvas);
            fixture_drain(f, frame % 2 ? 9 : DWK_UNLIMITED, DWK_NEVER);
            cr_assert_null(f->complaint, "%s", f->complaint);
            cr_assert_float_eq(dwk_rig_total_ma(f->rig), 195, 5);
            for (uint32_t led = 0; led < 20; led++) {
                cr_assert_float_eq(dwk_rig_dot_light(f->rig, led, DWK_DOT_R),
                                   dwk_rig_dot_light(f->rig, 4, DWK_DOT_R), 0.01);
            }
        }
    }
}

Test(chips, every_bundled_board_lights_every_led_with_no_complaint)
{
    size_t count;
    const char *const *names = dwk_bundled_names(test_load(), "boards", &count);
    cr_assert_geq(count, 6);
    for (size_t i = 0; i < count; i++) {
        fixture *f = fixture_open(test_load(), dwk_board_load(test_load(), names[i], (dwk_place){0}), 0);
        fixture_fill(f, 16384);
        fixture_show(f);
        dwk_rig_light(f->rig, f->colors);
        for (size_t led = 0; led < f->board->led_count; led++) {
            cr_assert_float_eq(f->colors[led].g, 16384, 300, "%s", names[i]);
        }
        cr_assert_null(f->complaint, "%s: %s", names[i], f->complaint);
    }
    cr_assert_eq(test_load()->message_count, 0, "%s", test_messages(test_load()));
}
