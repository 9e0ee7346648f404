/* Hybrid dimming, the AN32181B's shades, master brightness, white balance and the current limit. */
#include "backends/light/lightness.h"
#include "tests/backends/color_error.h"
#include "tests/support/support.h"

#include <math.h>

TestSuite(light, .timeout = 300);

static fixture *start(const char *name, size_t count, const char *top)
{
    return fixture_start(test_load(), variant_board(test_load(), variant_named(name), count, NULL, top, ""),
                         0);
}

static uint32_t level_at(double lightness)
{
    return (uint32_t)lround(from_l_star(lightness) * 65535);
}

static double error_of(const fixture *f, size_t led)
{
    return fabs(l_star(fixture_light(f, led)) - l_star(f->colors[led].r / 65535.0));
}

static double worst_of_fade(fixture *f)
{
    double worst = 0;
    for (int step = 1000; step >= 0; step--) {
        fixture_fill(f, level_at(step / 10.0));
        fixture_show(f);
        worst = fmax(worst, error_of(f, 0));
    }
    return worst;
}

Test(light, integer_lightness_follows_the_cie_formula)
{
    double forth = 0, back = 0;
    for (uint32_t value = 0; value <= 65535; value++) {
        forth = fmax(forth, fabs(dwk_lightness_of(value) / 655.35 - l_star(value / 65535.0)));
        back = fmax(back, fabs(l_star(dwk_lightness_to_linear(value) / 65535.0) - value / 655.35));
        if (dwk_lightness_of(value) > 65535 || dwk_lightness_to_linear(value) > 65535) {
            cr_assert_fail("%u is taken out of range", value);
        }
    }
    cr_assert_lt(forth, 0.1);
    cr_assert_lt(back, 0.02);
}

Test(light, a_hybrid_fade_is_within_0_3_l_star_where_pwm_is_off_by_1_8)
{
    cr_assert_float_eq(worst_of_fade(start("ckled2001_i2c", 20, "")), 1.77, 0.1);
    for (const variant *v = variants; v < variants + variant_count; v++) {
        if (v->is_hybrid) {
            const double worst = worst_of_fade(start(v->name, 20, ""));
            cr_assert_lt(worst, 0.3, "%s: %f", v->name, worst);
        }
    }
}

static void watch_peaks(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *peaks = f->context;
    for (size_t led = 0; led < f->board->led_count; led++) {
        peaks[led] = fmax(peaks[led], fixture_light(f, led));
    }
}

Test(light, no_write_makes_a_dot_brighter_than_both_its_old_and_its_new_value)
{
    uint64_t seed = 3;
    for (const variant *v = variants; v < variants + variant_count; v++) {
        if (v->scale == SCALE_PALETTE && !v->is_single) {
            continue;
        }
        fixture *f = start(v->name, 40, "");
        double old[200] = {0}, peaks[200] = {0}, worst = 0;
        fixture_show(f); /* an AN32181B's drivers come into PWM mode with its first picture */
        f->context = peaks;
        f->after = watch_peaks;
        for (unsigned frame = 0; frame < 60; frame++) {
            for (size_t led = 0; led < f->board->led_count; led++) {
                peaks[led] = old[led] = fixture_light(f, led);
                /* Now and then black, and after it a part of the board. */
                const bool is_dark = frame % 10 == 7 || (frame % 10 == 8 && led % 3 != 0);
                const uint32_t level =
                    is_dark ? 0 : random_below(&seed, 65536) >> (frame * 7 + led / 16 * 3) % 8;
                fixture_set(f, led, v->scale == SCALE_EXPONENTIAL ? (level > 1000) * 65535U : level);
            }
            dwk_output_submit(f->output, &f->canvas);
            fixture_drain(f, frame % 2 ? DWK_UNLIMITED : 8, DWK_NEVER);
            for (size_t led = 0; led < f->board->led_count; led++) {
                worst = fmax(worst, peaks[led] - fmax(old[led], fixture_light(f, led)));
            }
        }
        cr_assert_leq(worst, 1e-4, "%s: %f", v->name, worst);
    }
}

Test(light, the_an32181b_shows_any_seven_levels_within_1_l_star)
{
    fixture *f = start("an32181b_spi", 0, "");
    uint64_t seed = 4;
    uint32_t levels[8] = {0};
    for (unsigned frame = 0; frame < 600; frame++) {
        const uint32_t range = frame % 3 ? 1001 : 100;
        for (size_t i = 1; i < 8; i++) {
            levels[i] = random_below(&seed, 2) ? level_at(random_below(&seed, range) / 10.0) : levels[i];
        }
        for (size_t led = 0; led < 144; led++) {
            fixture_set(f, led, levels[frame % 5 ? led % 8 : random_below(&seed, 8)]);
        }
        fixture_show(f);
        double worst = 0;
        for (size_t led = 0; led < 144; led++) {
            worst = fmax(worst, error_of(f, led));
        }
        cr_assert_leq(worst, 1, "frame %u: %f", frame, worst);
    }
}

Test(light, the_an32181b_shows_a_ramp_within_3_7_l_star_rms_whatever_came_before)
{
    fixture *f = start("an32181b_spi", 0, "");
    for (unsigned frame = 0; frame < 200; frame++) {
        const double top = frame % 50 < 25 ? 1 : frame % 50 / 49.0;
        for (size_t led = 0; led < 144; led++) {
            const double place = (double)((led + frame) % 144) / 143 * top;
            fixture_set(f, led, frame < 100 ? level_at(100 * place) : (uint32_t)lround(65535 * place));
        }
        fixture_show(f);
        double squares = 0;
        for (size_t led = 0; led < 144; led++) {
            squares += pow(error_of(f, led), 2);
        }
        cr_assert_leq(sqrt(squares / 144), 3.7, "frame %u: %f", frame, sqrt(squares / 144));
    }
}

static void count_dot_writes(fixture *f, const dwk_transfer *transfer)
{
    *(unsigned *)f->context += transfer && (transfer->write[0] < 0x1E || transfer->write[0] > 0x2C);
}

Test(light, on_the_an32181b_a_uniform_fade_moves_the_drivers_and_not_the_dots)
{
    for (size_t level_count = 1; level_count <= 7; level_count += 3) {
        fixture *f = start("an32181b_spi", 0, "");
        unsigned dot_writes = 0;
        f->context = &dot_writes;
        for (int step = -100; step <= 100; step++) {
            for (size_t led = 0; led < 144; led++) {
                fixture_set(f, led, level_at(abs(step)) / (1 + (uint32_t)(led % level_count)));
            }
            cr_assert(fixture_show(f) <= 4 * level_count || step == -100);
            f->after = count_dot_writes;
        }
        cr_assert_eq(dot_writes, 0);
    }
}

Test(light, on_the_an32181b_scrolling_text_writes_only_on_bits_once_its_dots_know_their_driver)
{
    fixture *f = start("an32181b_spi", 0, "");
    uint64_t seed = 11;
    for (unsigned frame = 0; frame < 60; frame++) {
        for (size_t led = 0; led < 144; led++) {
            fixture_set(f, led, frame == 0 || random_below(&seed, 3) == 0 ? 40000 : 0);
        }
        cr_assert(fixture_show(f) <= 2 * 18 || frame == 0);
    }
}

Test(light, on_the_an32181b_one_fading_dot_leaves_the_light_of_a_still_ramp_alone)
{
    fixture *f = start("an32181b_spi", 0, "");
    for (size_t led = 0; led < 144; led++) {
        fixture_set(f, led, level_at((double)led / 1.43));
    }
    fixture_show(f);
    double first[144];
    for (size_t led = 0; led < 144; led++) {
        first[led] = l_star(fixture_light(f, led));
    }
    double worst = 0;
    for (unsigned step = 0; step < 300; step++) {
        fixture_set(f, 0, level_at(step < 100 ? step : step * 37 % 101));
        fixture_show(f);
        for (size_t led = 1; led < 144; led++) {
            worst = fmax(worst, fabs(l_star(fixture_light(f, led)) - first[led]));
        }
    }
    cr_assert_leq(worst, 1, "%f", worst);
}

Test(light, master_brightness_is_even_in_lightness_on_every_chip)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        fixture *f = start(v->name, 6, "");
        fixture_fill(f, 65535);
        for (int32_t per_cent = 100; per_cent >= 0; per_cent -= 5) {
            dwk_output_brightness(f->output, DWK_ONE * per_cent / 100);
            fixture_show(f);
            cr_assert_float_eq(l_star(fixture_light(f, 5)), per_cent, v->word_bits == 4 ? 6 : 1.8, "%s",
                               v->name);
        }
        cr_assert_eq(fixture_light(f, 0), 0);
    }
}

Test(light, an_exempt_led_escapes_master_brightness)
{
    static const uint16_t exempt[] = {0, 65535, 32768};
    for (const variant *v = variants; v < variants + variant_count; v++) {
        fixture *f = start(v->name, 3, "");
        fixture_fill(f, 65535);
        dwk_output_brightness(f->output, 0);
        fixture_show(f);
        f->canvas.exempt = exempt;
        fixture_show(f);
        cr_assert_eq(fixture_light(f, 0), 0, "%s", v->name);
        cr_assert_float_eq(fixture_light(f, 1), 1, 0.02, "%s", v->name);
        cr_assert_float_eq(fixture_light(f, 2), 0.5, 0.01, "%s", v->name);
    }
}

Test(light, an_rgb_keyboard_shows_the_nearest_duty_at_any_brightness_and_exemption)
{
    uint64_t seed = 10;
    fixture *f = fixture_open(test_load(), dwk_board_load(test_load(), "keyboard-75", (dwk_place){0}), 0);
    uint16_t exempt[82];
    for (unsigned frame = 0; frame < 60; frame++) {
        const uint32_t brightness = frame % 3 ? random_below(&seed, 65536) : DWK_ONE;
        for (size_t led = 0; led < 82; led++) {
            f->colors[led] =
                (dwk_color){(uint16_t)random_below(&seed, 65536), (uint16_t)random_below(&seed, 65536),
                            (uint16_t)random_below(&seed, 65536), 0};
            exempt[led] = (uint16_t)(frame % 2 && led % 5 == 0 ? random_below(&seed, 65536) : 0);
        }
        f->canvas.exempt = frame % 2 ? exempt : NULL;
        dwk_output_brightness(f->output, (int32_t)brightness);
        fixture_show(f);
        double worst = 0;
        for (uint32_t i = 0; i < 3 * 82; i++) {
            const dwk_color color = f->colors[i / 3];
            const double master = from_l_star(brightness / 655.36);
            const uint32_t exemption = exempt[i / 3];
            const double gain = master + (1 - master) * exemption / 65535;
            const double duty = (double[]){color.r, color.g, color.b}[i % 3] * gain / 257;
            worst = fmax(worst, fabs(255 * dwk_rig_dot_light(f->rig, i / 3, i % 3) - duty));
        }
        cr_assert_leq(worst, brightness == DWK_ONE ? 0.5 : 0.53);
    }
}

#define LP_MODE_3 \
    "buses: [{name: b, type: spi}]\nchips: [{name: u, type: lp5860, mode: 3, vsync: v, current: 20mA}]\n"

Test(light, white_balance_and_trims_multiply)
{
    fixture *f =
        fixture_start(test_load(),
                      "version: 1\nwhite_balance: {g: 80%, b: 0.5}\n" LP_MODE_3
                      "leds: [{x: 0, y: 0, dots: rgb}, {x: 1, y: 0, dots: rgb, trim: {r: 0.9, b: 0.5}}]",
                      0);
    fixture_fill(f, 65535);
    fixture_show(f);
    static const double expected[2][3] = {{1, 0.8, 0.5}, {0.9, 0.8, 0.25}};
    for (uint32_t i = 0; i < 6; i++) {
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, i / 3, i % 3), expected[i / 3][i % 3], 1e-4);
    }
}

Test(light, a_lone_w_shows_luminance_and_beside_rgb_it_takes_their_common_part)
{
    fixture *f =
        fixture_start(test_load(),
                      "version: 1\n" LP_MODE_3
                      "leds: [{x: 0, y: 0, dots: w}, {x: 1, y: 0, dots: rgbw}, {x: 2, y: 0, dots: g}]",
                      0);
    f->colors[0] = f->colors[1] = f->colors[2] = (dwk_color){60000, 20000, 30000, 0};
    fixture_show(f);
    cr_assert_float_eq(fixture_light(f, 0) * 65535, 0.2126 * 60000 + 0.7152 * 20000 + 0.0722 * 30000, 1);
    static const double expected[] = {40000, 0, 10000, 20000};
    for (unsigned dot = 0; dot < DWK_DOT_COUNT; dot++) {
        cr_assert_float_eq(dwk_rig_dot_light(f->rig, 1, dot) * 65535, expected[dot], 0.01);
    }
    cr_assert_float_eq(dwk_rig_dot_light(f->rig, 2, DWK_DOT_G) * 65535, 20000, 0.01);
}

/* A board of 60 LEDs whose limit is this share of what it draws at full white. */
static fixture *start_limited(const variant *v, double share)
{
    fixture *unlimited = start(v->name, 60, "");
    fixture_fill(unlimited, 65535);
    fixture_show(unlimited);
    return start(v->name, 60,
                 dwk_format(test_load(), "current_limit: %.4fmA", share * dwk_rig_total_ma(unlimited->rig)));
}

Test(light, the_current_limit_holds_on_every_frame_and_95_per_cent_of_it_is_used)
{
    uint64_t seed = 5;
    for (size_t trial = 0; trial < 2 * variant_count; trial++) {
        const variant *v = &variants[trial / 2];
        fixture *f = start_limited(v, trial % 2 ? 0.3 : 0.03);
        for (unsigned frame = 0; frame < 12; frame++) {
            for (size_t led = 0; led < f->board->led_count; led++) {
                fixture_set(f, led,
                            frame % 4 == 0 ? 65535 - 2000 * frame : 20000 + random_below(&seed, 45536));
            }
            fixture_show(f);
            const double used = dwk_rig_total_ma(f->rig) / f->board->current_limit_ma;
            cr_assert(used <= 1 && used >= 0.95, "%s, frame %u: %f", v->name, frame, used);
        }
    }
}

static void watch_total(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    double *most_ma = f->context;
    *most_ma = fmax(*most_ma, dwk_rig_total_ma(f->rig));
}

Test(light, on_a_slow_bus_the_current_limit_holds_between_writes_too)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        if (v->scale == SCALE_PALETTE) {
            continue;
        }
        fixture *f = start_limited(v, 0.2);
        double most_ma = 0;
        f->context = &most_ma;
        f->after = watch_total;
        for (size_t frame = 0; frame < 60; frame++) {
            const size_t count = f->board->led_count;
            for (size_t led = 0; led < count; led++) {
                fixture_set(f, led, (led + frame * 7) % count < count / 4 ? 65535 : 0);
            }
            dwk_output_submit(f->output, &f->canvas);
            fixture_flush(f, 10);
        }
        cr_assert(most_ma <= f->board->current_limit_ma && most_ma > 0, "%s: %f", v->name, most_ma);
    }
}

Test(light, the_current_limit_keeps_hue_and_lets_go_smoothly)
{
    fixture *f = fixture_start(
        test_load(), "version: 1\ncurrent_limit: 30mA\n" LP_MODE_3 "leds: [{grid: 6x6, dots: rgb}]", 0);
    for (size_t led = 0; led < 36; led++) {
        f->colors[led] = (dwk_color){60000, 30000, 15000, 0};
    }
    fixture_show(f);
    double red = dwk_rig_dot_light(f->rig, 0, DWK_DOT_R);
    cr_assert_lt(red, 0.2);
    cr_assert_float_eq(dwk_rig_dot_light(f->rig, 0, DWK_DOT_G) / red, 0.5, 0.001);
    cr_assert_float_eq(dwk_rig_dot_light(f->rig, 0, DWK_DOT_B) / red, 0.25, 0.001);
    memset(&f->colors[1], 0, 35 * sizeof *f->colors);
    dwk_output_submit(f->output, &f->canvas);
    for (unsigned ms = 0; ms < 400; ms++) {
        fixture_run(f, DWK_UNLIMITED, 1);
        const double now = dwk_rig_dot_light(f->rig, 0, DWK_DOT_R);
        cr_assert(now >= red && l_star(now) - l_star(red) < 5);
        red = now;
    }
    cr_assert_float_eq(red * 65535, 60000, 0.01);
    cr_assert_eq(fixture_flush(f, DWK_UNLIMITED), DWK_NEVER);
}

Test(light, dimmed_shows_keep_their_colours_on_the_keyboard)
{
    static const char *const shows[] = {"aurora", "rainbow"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        cr_assert_leq(color_error_of(shows[i], "keyboard-75", 30, 200).mean, 1, "%s", shows[i]);
        cr_assert_leq(color_error_of(shows[i], "keyboard-75", 10, 200).mean, 2, "%s", shows[i]);
    }
}

Test(light, on_the_an32181b_drifting_colours_seldom_jump_together)
{
    test_write("board.yaml", color_board(test_load(), variant_named("an32181b_spi"), "8x6"));
    test_write("show.yaml", "version: 1\nlayers: [{effect: noise, palette: aurora, size: 0.35, period: 3s, "
                            "drift_x: 0.5, opacity: 0.75}]\n");
    const color_error error = color_error_of(test_path("show.yaml"), test_path("board.yaml"), 100, 4000);
    cr_assert(error.jumps < 1.0 / 200 && error.mean <= 5.5, "%f, %f", error.jumps, error.mean);
}
