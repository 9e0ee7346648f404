#include "tests/hardware/host.h"

#define TEXT "{effect: scroll, text: 'Wash at 40', hardware: true"

TestSuite(scroll, .timeout = 300);

static host *start(const char *top, const char *layers)
{
    return host_open(board_of(AN32181B, SQUARE_12, top), layers);
}

/* The chip starts a few milliseconds after the software, so they are compared in the middle of each step. */
static void assert_in_step(host *h, uint32_t step_ms, uint32_t first_step, uint32_t steps)
{
    double light = 0;
    for (uint32_t step = first_step; step < first_step + steps; step++) {
        host_run(h, step * step_ms + step_ms / 2 - 5);
        cr_assert_lt(host_compare(h, h->now_ms), 0.001, "at step %u", step);
        light += dwk_rig_total_ma(h->rig);
    }
    cr_assert_gt(light, 0);
}

/* A BMP of 24 bits a pixel, white where `x * 7 + y * y` is a multiple of 3. */
static void write_picture(uint32_t width, uint32_t height)
{
    const uint32_t row = (3 * width + 3) / 4 * 4, size = 54 + row * height;
    uint8_t *bytes = dwk_alloc(test_load(), size, 1);
    memcpy(bytes, "BM", sizeof "BM");
    memcpy(bytes + 2, (const uint32_t[]){size, 0, 54, 40, width, height, 24 << 16 | 1}, 28);
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++) {
            memset(bytes + 54 + (height - 1 - y) * row + 3 * x, (x * 7 + y * y) % 3 ? 0 : 255, 3);
        }
    }
    test_write_bytes("picture.bmp", bytes, size);
}

Test(scroll, keeps_each_of_the_datasheets_step_times_with_no_render)
{
    for (uint32_t step_ms = 25; step_ms <= 200; step_ms += 25) {
        host *h = start("", dwk_format(test_load(), "[" TEXT ", step: %ums}]", step_ms + 9));
        cr_assert_eq(setting_of(h->project, 0, "step"), step_ms);
        assert_in_step(h, step_ms, 0, 150);
        cr_assert_eq(h->renders, 1);
    }
}

Test(scroll, sends_one_frame_for_twelve_steps)
{
    host *h = start("", "[" TEXT "}]");
    host_run(h, 990);
    const uint64_t bytes = host_bytes(h);
    host_run(h, 990 + 10 * 1200);
    /* 18 registers, FRMSEL and INTREG of 3 bytes each, and at most three polls of two reads of 4. */
    cr_assert_geq(host_bytes(h) - bytes, 10 * 18 * 3);
    cr_assert_leq(host_bytes(h) - bytes, 10 * (20 * 3 + 3 * 8));
}

Test(scroll, moves_a_picture_left_under_fixed_rows)
{
    write_picture(31, 12);
    host *h =
        start("", "[{effect: scroll, file: picture.bmp, fixed_rows: 5, brightness: 0.5, hardware: true}]");
    assert_in_step(h, 100, 0, 71);
    for (uint32_t led = 0; led < 144; led++) {
        const uint32_t y = led % 12, x = (led / 12 + (y < 5 ? 0 : 70)) % 31;
        cr_assert_float_eq(host_light(h, led), (x * 7 + y * y) % 3 ? 0 : 0.5, 1e-6);
    }
}

Test(scroll, moves_a_picture_and_words_up)
{
    write_picture(12, 29);
    host *h = start("", "[{effect: scroll, file: picture.bmp, direction: up, hardware: true}]");
    assert_in_step(h, 100, 0, 71);
    for (uint32_t led = 0; led < 144; led++) {
        const uint32_t y = (led % 12 + 70) % 29, x = led / 12;
        cr_assert_float_eq(host_light(h, led), (x * 7 + y * y) % 3 ? 0 : 1, 1e-6);
    }
    assert_in_step(start("", "[{effect: scroll, text: 'GO UP', direction: up, hardware: true}]"), 100, 0, 60);
}

Test(scroll, takes_a_text_layer_with_a_period)
{
    host *h = start("", "[{effect: text, text: Hi, period: 2s, hardware: true}]");
    cr_assert_float_eq(setting_of(h->project, 0, "period"), 2000, 300);
    assert_in_step(h, (uint32_t)setting_of(h->project, 0, "step"), 0, 50);
    cr_assert_eq(h->renders, 1);
}

Test(scroll, runs_across_the_four_chips_of_the_sign)
{
    host *h = host_open(test_read(SOURCE_DIR "/examples/boards/sign.yaml", NULL), "[" TEXT "}]");
    assert_in_step(h, 100, 0, 130);
    cr_assert_eq(h->renders, 1);
}

Test(scroll, is_refilled_in_bursts_and_under_small_budgets)
{
    host *h = host_open(board_of(AN32181B ", burst: true", SQUARE_12, "health_check: 70ms"), "[" TEXT "}]");
    h->budget = 5;
    assert_in_step(h, 100, 0, 130);
}

Test(scroll, gives_the_chip_back_and_takes_it_again)
{
    host *h = start("", "[" TEXT
                        "}, {effect: solid, color: black, when: a}, {effect: solid, leds: 0..11, when: a}]");
    assert_in_step(h, 100, 0, 30);
    host_set(h, 0, 1);
    host_run(h, h->now_ms);
    cr_assert_lt(host_compare(h, 3330), 0.02);
    host_set(h, 0, 0);
    assert_in_step(h, 100, 35, 50);
    cr_assert_eq(h->still_ms, DWK_NEVER);
}

Test(scroll, counts_its_fullest_picture_for_the_current_limit)
{
    host *h = start("current_limit: 30mA", "[" TEXT "}]");
    host_watch(h);
    host_run(h, 8000);
    cr_assert(h->peak_ma <= 30 && h->peak_ma > 25, "%g mA", h->peak_ma);
}

static double light_over(host *h, uint32_t ms)
{
    host_run(h, h->now_ms + 200);
    host_watch(h);
    host_run(h, h->now_ms + ms);
    return h->peak_ma;
}

Test(scroll, comes_back_after_a_reset_a_suspension_and_darkness)
{
    host *h = start("", "[" TEXT "}]");
    const double full_ma = light_over(h, 8000);
    dwk_rig_reset_chip(h->rig, 0);
    cr_assert_float_eq(light_over(h, 9000), full_ma, 1e-6);
    dwk_output_suspend(h->output);
    host_wake(h);
    cr_assert_eq(light_over(h, 2000), 0);
    host_run(h, h->now_ms / 100 * 100 + 90);
    dwk_output_resume(h->output);
    host_wake(h);
    assert_in_step(h, 100, (uint32_t)(h->now_ms / 100 + 2), 40);
    dwk_output_brightness(h->output, 0);
    host_wake(h);
    cr_assert_eq(light_over(h, 2000), 0);
    dwk_output_brightness(h->output, DWK_ONE);
    host_wake(h);
    cr_assert_float_eq(light_over(h, 9000), full_ma, 1e-6);
}

Test(scroll, with_its_int_pin_wakes_the_host_once_a_frame)
{
    for (int answer = -1; answer <= 0; answer++) {
        host *h = start("", "[" TEXT "}]");
        h->hears_int = true;
        dwk_rig_stick_reads(h->rig, answer);
        assert_in_step(h, 100, 1, 23);
        const uint32_t flushes = h->flushes;
        assert_in_step(h, 100, 24, 120);
        cr_assert_eq(h->flushes - flushes, 10);
        cr_assert_eq(h->flush_ms, UINT64_MAX);
        cr_assert_eq(h->renders, 1);
    }
}

Test(scroll, with_its_int_pin_ignores_a_false_interrupt_and_goes_on_after_a_fault)
{
    host *h = start("", "[" TEXT "}]");
    h->hears_int = true;
    for (uint32_t step = 0; step < 6; step++) {
        assert_in_step(h, 100, 12 * step + 1, 12);
        dwk_output_interrupt(h->output, 0);
        h->flush_ms = h->now_ms;
    }
    cr_assert_eq(dwk_output_interrupt(h->output, 1), DWK_ERROR_ARGUMENT);
    for (int fault = 0; fault < 2; fault++) {
        dwk_rig_cut_next(h->rig, 0);
        host_run(h, h->now_ms + 3000);
        const uint32_t flushes = h->flushes;
        host_run(h, h->now_ms + 6000 - FRAME_MS);
        cr_assert_eq(h->flushes - flushes, 5);
    }
}

Test(scroll, keeps_time_by_an_external_clock)
{
    /* The chip counts clocks: 25 ms are 60,000 of them. */
    static const struct {
        const char *rate;
        uint32_t step_ms;
    } cases[] = {{"1.2MHz", 100}, {"2MHz", 90}, {"3.2MHz", 75}, {"4MHz", 105}, {"4.8MHz", 100}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *chip =
            dwk_format(test_load(), AN32181B ", clock: external, clock_rate: %s", cases[i].rate);
        host *h = host_open(board_of(chip, SQUARE_12, ""), "[" TEXT ", step: 100ms}]");
        cr_assert_eq(setting_of(h->project, 0, "step"), cases[i].step_ms, "%s", cases[i].rate);
        assert_in_step(h, cases[i].step_ms, 0, 100);
    }
}
