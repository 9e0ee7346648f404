/* A colour that a chip fades or pulses keeps its hue, or else the layer stays in software. */
#include "tests/hardware/host.h"

#define RGB "{grid: 3x2, dots: rgb}"
#define FADE "[{effect: solid, color: '%s', opacity: {input: a, smooth: 1s}, hardware: true}]"
#define FIREFLY \
    "[{effect: firefly, color: '%s', rise: 500ms, hold: 500ms, fall: 500ms, rest: 500ms, hardware: true%s}]"

TestSuite(hue, .timeout = 300);

/* The most that green over red strays from `ratio`, while red is well lit, on the way up and down. */
static double hue_error(host *h, double ratio, double brightness)
{
    double worst = 0, peak = 0;
    dwk_output_brightness(h->output, (int32_t)(brightness * DWK_ONE));
    for (uint32_t at_ms = 0; at_ms < 4000; at_ms += 50) {
        if (at_ms % 2000 == 100) {
            host_set(h, 0, at_ms < 2000);
        }
        host_run(h, at_ms);
        const double red = dwk_rig_dot_light(h->rig, 0, DWK_DOT_R),
                     green = dwk_rig_dot_light(h->rig, 0, DWK_DOT_G);
        worst = red > 0.05 ? fmax(worst, fabs(green / red - ratio)) : worst;
        peak = fmax(peak, red);
    }
    cr_assert_gt(peak, 0.05);
    return worst;
}

Test(hue, holds_in_fades_and_fireflies_at_any_brightness)
{
    static const struct {
        const char *color, *top;
        double ratio;
        bool is_handed;
    } cases[] = {{"#ffff00", "", 1, true},
                 {"#ff0000", "white_balance: {g: 0.5}", 0, true},
                 {"#ff6600", "", 0.4, false},
                 {"#ffff00", "white_balance: {g: 0.5}", 0.5, false}};
    for (size_t i = 0; i < 8 * DWK_COUNT(cases); i++) {
        const char *color = cases[i / 8].color;
        host *h = host_open(board_of(i & 1 ? AN32181B : AN32183A, RGB, cases[i / 8].top),
                            i & 2 ? dwk_format(test_load(), FIREFLY, color, "")
                                  : dwk_format(test_load(), FADE, color));
        const dwk_project_handover *report = h->project->handovers;
        cr_assert_eq(report->feature != NULL, cases[i / 8].is_handed, "case %zu: %s", i, report->note);
        cr_assert(report->feature || strstr(report->note, "hue"));
        cr_assert_lt(hue_error(h, cases[i / 8].ratio, i & 4 ? 0.35 : 1), 0.06, "case %zu", i);
    }
}

Test(hue, an_exempt_firefly_may_have_any_colour_that_the_chips_steps_reach)
{
    host *h =
        host_open(board_of(AN32183A, RGB, ""), dwk_format(test_load(), FIREFLY, "#ff6600", ", exempt: true"));
    cr_assert_not_null(h->project->handovers->feature);
    cr_assert_lt(hue_error(h, 0.4, 0.2), 0.01);
    const char *dim = dwk_format(test_load(), FIREFLY, "#110700", ", exempt: true");
    assert_contains(compile(board_of(AN32183A, RGB, ""), dim)->handovers->note, "hue");
}

Test(hue, pure_colours_may_follow_each_other_but_not_mix_and_single_colour_leds_take_any)
{
    const char *board = board_of(AN32183A, RGB, "");
    cr_assert_not_null(
        compile(board, "[{states: [{when: a, layers: [{effect: solid, color: red, brightness: 0.5}]}, "
                       "{layers: [{effect: solid, color: cyan}]}], transition: 1s, hardware: true}]")
            ->handovers->feature);
    assert_contains(compile(board, "[{layers: [{effect: solid, color: red}, {effect: solid, color: blue, "
                                   "opacity: 0.3}], opacity: {input: a, smooth: 1s}, hardware: true}]")
                        ->handovers->note,
                    "hue");
    cr_assert_not_null(compile(board_of(AN32183A, SQUARE_9, ""), dwk_format(test_load(), FADE, "#ff6600"))
                           ->handovers->feature);
}
