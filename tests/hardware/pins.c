/* Constant-current pins and masked scan lines. */
#include "tests/hardware/host.h"

TestSuite(pins, .timeout = 300);

Test(pins, of_an_an32183a_give_sixteen_unscanned_levels)
{
    host *h =
        host_open(board_of(AN32183A, "{x: 0, y: 0, w: Z10}, {x: 1, y: 0, w: z7}, {x: 2, y: 0, w: B3}", ""),
                  "[{effect: solid, opacity: a}]");
    for (int step = 0; step <= 15; step++) {
        host_set(h, 0, step / 15.0);
        cr_assert_lt(host_compare(h, h->now_ms), 0.001);
        cr_assert_float_eq(dwk_rig_dot_ma(h->rig, 0, DWK_DOT_W), step, 1e-6);
        cr_assert_float_eq(dwk_rig_dot_ma(h->rig, 1, DWK_DOT_W), step, 1e-6);
    }
    cr_assert_float_eq(dwk_rig_dot_ma(h->rig, 2, DWK_DOT_W), 15.0 / 3 * 255 / 256, 1e-6);
}

Test(pins, of_an_an32181b_are_on_from_half_light)
{
    host *h =
        host_open(board_of(AN32181B, "{x: 0, y: 0, w: Z13}, {x: 1, y: 0, w: Z5}, {x: 2, y: 0, w: A2}", ""),
                  "[{effect: solid, opacity: a}]");
    for (int step = 0; step <= 5; step++) {
        host_set(h, 0, step / 5.0);
        host_run(h, h->now_ms);
        cr_assert_eq(dwk_rig_dot_ma(h->rig, 0, DWK_DOT_W), step < 3 ? 0 : 20);
        cr_assert_eq(dwk_rig_dot_ma(h->rig, 1, DWK_DOT_W), step < 3 ? 0 : 20);
        cr_assert_float_eq(host_light(h, 2), step / 5.0, 0.02);
    }
}

Test(pins, count_whole_for_the_current_limit)
{
    host *h = host_open(
        board_of(AN32183A ", lines: 9", "{x: 0, y: 0, w: Z10}, {x: 1, y: 0, w: Z9}", "current_limit: 20mA"),
        "[{effect: solid}]");
    host_watch(h);
    host_run(h, 100);
    cr_assert(h->peak_ma <= 20 && h->peak_ma >= 18, "%g mA", h->peak_ma);
}

Test(pins, masks_reach_the_datasheets_registers)
{
    static const struct {
        const char *chip, *write;
    } cases[] = {{AN32183A ", lines_on: [Z6, Z8]", "5c w 2e 20 02"},
                 {AN32183A ", lines_off: Z9", "5c w 30 00 04"},
                 {AN32181B ", lines_on: [Z10]", "54 w 7a 02"},
                 {AN32181B ", lines_off: [Z12]", "54 w 7a 18"},
                 {AN32181B ", lines_off: [Z4]", "54 w 79 08"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        host *h = host_open(board_of(cases[i].chip, "{grid: 4x5, dots: w}", ""), "[{effect: solid}]");
        cr_assert_lt(host_compare(h, 0), 0.02, "automatic wiring goes round the masked lines");
        test_run_ok("dotwick trace show.yaml --board board.yaml --frames 1 -o out.trace");
        assert_contains(test_read("out.trace", NULL), cases[i].write);
    }
}

Test(pins, that_clash_are_errors)
{
    static const struct {
        const char *chip, *leds, *error;
    } cases[] = {
        {AN32183A, "{x: 0, y: 0, w: Z3}, {x: 1, y: 0, w: B1}",
         "B1 needs the pin Z3, which sinks a constant current"},
        {AN32183A, "{x: 0, y: 0, w: Z3}, {x: 1, y: 0, w: Z3}", "wired twice"},
        {AN32183A, "{x: 0, y: 0, w: Z11}", "has no dot 'Z11'"},
        {AN32183A ", lines_off: [Z2]", "{x: 0, y: 0, w: C2}", "C2 needs the pin Z2, which is in 'lines_off'"},
        {AN32183A ", lines_on: [Z2]", "{x: 0, y: 0, w: Z2}", "Z2 needs the pin Z2, which is in 'lines_on'"},
        {AN32183A ", lines_on: [Z10]", "{x: 0, y: 0, w: A1}", "no scan line on 'Z10'; use Z1 to Z9"},
        {AN32183A ", lines_on: Z5, lines_off: Z5", "{x: 0, y: 0, w: A1}", "in both"},
        {AN32181B ", lines_on: Z5, lines_off: Z6", "{x: 0, y: 0, w: A1}", "at one level"},
        {LP5866 ", lines_on: Z5", "{x: 0, y: 0, w: L0-CS0}", "no key 'lines_on'"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        dwk_load *load = test_load();
        cr_assert_null(dwk_board_parse(load, board_of(cases[i].chip, cases[i].leds, ""), "board.yaml"));
        assert_contains(test_messages(load), cases[i].error);
    }
}
