#include "engine/expression.h"
#include "tests/support/scene.h"

#define INPUTS                                                                                              \
    "inputs: {a: 3, b: -0.5, zero: 0, big: 30000, fan-speed: 2, phase: {choices: [idle, busy, on], value: " \
    "busy}}\n"

/* Through the light of one LED, for values from -8 to 8. */
static double value_at(const char *expression, uint32_t now_ms)
{
    const test_scene show =
        test_play(1, 1, INPUTS "layers: [{effect: solid, opacity: \"(%s) / 16 + 0.5\"}]", expression);
    return (test_at(show, now_ms)->r / 65535.0 - 0.5) * 16;
}

Test(expression, operators_and_functions_give_what_their_formulas_do)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {{"1 + a * 2 - 4 / b / 8", 8},
                 {"-a - -b", -3.5},
                 {"(1 + a) * b", -2},
                 {"a / zero", 0},
                 {"1 / a * 3", 1},
                 {"big * big / big", 32768.0 / 30000},
                 {"(-big - big) / 8192", -4},
                 {"a > 2 and not b > 0", 1},
                 {"(a == 3) + (a != 3) + (a <= b)", 1},
                 {"abs(b)", 0.5},
                 {"min(a, 1, b)", -0.5},
                 {"max(a, b)", 3},
                 {"clamp(a, b, 2)", 2},
                 {"mix(b, a, 25%)", 0.375},
                 {"floor(b)", -1},
                 {"round(a / 2)", 2},
                 {"fract(b - 0.25)", 0.25},
                 {"mod(b, a)", 2.5},
                 {"mod(a, zero)", 0},
                 {"sqrt(a)", sqrt(3)},
                 {"sqrt(b)", 0},
                 {"hypot(a, 4)", 5},
                 {"hypot(big, big / 3) / 8000", hypot(30000, 10000) / 8000},
                 {"smoothstep(2, 6, a)", 0.15625},
                 {"wave(a / 10)", (1 + sin(0.6 * M_PI)) / 2},
                 {"triangle(a / 4)", 0.5},
                 {"triangle(b)", 1},
                 {"square(a + 0.4) + 2 * square(b)", 1},
                 {"square(a + 0.4, 0.3)", 0},
                 {"fan-speed-a", -1},
                 {"a * 500ms", 1.5},
                 {"phase == busy", 1},
                 {"phase == idle or phase == on", 0},
                 {"busy == phase", 1},
                 {"time(4s)", 0.375},
                 {"time(-2 * 2s)", 0.625},
                 {"idle", 5.5}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const double value = value_at(cases[i].text, 5500);
        cr_expect(fabs(value - cases[i].value) < 1e-3, "%s is %g, not %g", cases[i].text, value,
                  cases[i].value);
    }
}

Test(expression, noise_is_smooth_and_random_is_not)
{
    double sum = 0;
    for (int i = 0; i < 40; i++) {
        const char *near = dwk_format(test_load(), "noise(a + %d.01, b) - noise(a + %d, b)", i, i);
        cr_assert(fabs(value_at(near, 0)) < 0.002);
        const double drawn = value_at(dwk_format(test_load(), "random(a + %d / 1000)", i), 0);
        cr_assert(drawn > -1e-3 && drawn < 1.001);
        sum += fabs(drawn - 0.5);
    }
    assert_near(sum / 40, 0.25, 0.08);
}

Test(expression, a_mistake_gets_its_column)
{
    static const char *const cases[][2] = {
        {"opacity: a + * 2", "3:39: the expression goes wrong at '* 2'"},
        {"opacity: \"a + wav(1)\"",
         "3:40: the expression goes wrong at 'wav(1)'; there is no such function; did you mean 'wave'?"},
        {"opacity: 2 * zro", "3:39: the show has no input 'zro'; did you mean 'zero'?"},
        {"opacity: x / 2", "only a formula's 'value' knows the LED"},
        {"opacity: time(a)", "give it a constant time"},
        {"opacity: 3 / 2", "is 1.5, which is out of range"},
        {"opacity: \"mix(a, b)\"", "write mix(from, to, t)"},
        {"duration: a * 1s", "changes as the show runs"},
        {"duration: 2 * 2", "has no unit"},
        {"when: phase == bussy", "did you mean 'busy'?"},
        {"when: a > 40000", "from -32767 to 32767"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *messages = test_refusal(INPUTS "\nlayers: [{effect: solid, %s}]", cases[i][0]);
        cr_expect(strstr(messages, cases[i][1]), "%s gave: %s", cases[i][0], messages);
    }
}

Test(expression, parameters_stand_inside_it_but_not_inside_text)
{
    const test_scene show =
        test_play(2, 1,
                  "inputs: {n0: 1}\nparams: {n: n0, half: 1 - 0.5, pace: 250ms}\nlayers:\n"
                  "- {effect: solid, name: costs $half, leds: 0, when: $n == 1, opacity: $half * $half, "
                  "duration: 2 * $pace}");
    assert_near(test_at(show, 499)->r, 16384, 1);
    cr_assert_str_eq(test_art(show, 500), "..");
    cr_assert_str_eq(show.project->layers->name, "costs $half");
}

Test(expression, constants_are_folded_and_a_show_without_one_links_no_machine)
{
    test_write("plain.yaml", "version: 1\ninputs: {a: 0}\nlayers: [{effect: solid, when: a, opacity: sqrt(2) "
                             "/ 2, brightness: a}]");
    test_run_ok("dotwick compile plain.yaml -o plain.c && ! grep -E 'op_(expression|test)' plain.c");
}

Test(expression, one_that_does_not_move_needs_no_frames)
{
    const test_scene show =
        test_play(1, 1, INPUTS "layers: [{effect: solid, opacity: a / 4, when: 2s > idle}]");
    cr_assert(dwk_scene_render(show.scene, 0) == 2000);
    cr_assert_str_eq(test_art(show, 2000), ".");
}

Test(expression, a_state_that_it_moves_is_the_same_at_any_frame_rate)
{
    static const char *const text =
        "layers: [{transition: 300ms, states: [{when: wave(time(1s)) > 0.7, layers: [{effect: solid}]}]}]";
    const test_scene often = test_play(1, 1, "%s", text), seldom = test_play(1, 1, "%s", text);
    for (uint32_t ms = 0; ms < 5000; ms += 7) {
        test_at(often, ms);
        cr_assert(ms % 301 != 0 || test_at(seldom, ms)->r == often.colors->r);
    }
    cr_assert(test_at(often, 5400)->r > 60000 && test_at(often, 5900)->r == 0);
}

Test(expression, a_one_shot_knows_its_own_key)
{
    const test_scene show = test_play(8, 1,
                                      "layers: [{effect: box, on: key, duration: 1s, retrigger: overlap, x: "
                                      "key_x, y: key_y, width: 0.125, height: 1}]");
    test_press(show, 0, 2);
    test_press(show, 300, 6);
    cr_assert_str_eq(test_art(show, 400), "..#...#.");
}

Test(expression, any_words_are_safe_to_run)
{
    const test_scene show = test_play(2, 1, "layers: []");
    uint32_t differing = 0;
    for (uint32_t round = 0; round < 20000; round++) {
        uint32_t code[12];
        for (uint32_t i = 0; i < DWK_COUNT(code); i++) {
            /* Pushes first, or hardly any would get past its first instruction. */
            code[i] = dwk_hash(round, i) & (i < 4 ? 0xFFFFFF17U : i % 3 == 1 ? UINT32_MAX : 0xFFFFFF67U);
        }
        dwk_machine machine = {.layer = show.scene->layers, .time_ms = round, .count = 1 + round % 20};
        differing += dwk_run(&machine, code, code + 5 + round % 8) != 0;
    }
    cr_assert(differing > 100);
}

static void assert_formula(const char *keys, const char *formula,
                           double (*expected)(double x, double y, uint32_t index))
{
    const test_scene show =
        test_play(6, 4,
                  "gamma: linear\ninputs: {gain: 0.5}\nlayers: [{effect: formula, %s value: \"%s\",\n"
                  "  palette: [transparent, white]}]",
                  keys, formula);
    test_at(show, 1000);
    for (uint32_t i = 0; i < 24; i++) {
        const uint32_t row = i / 6;
        assert_near(show.colors[i].r,
                    65535 * fmin(fmax(expected((i % 6 + 0.5) / 6, (row + 0.5) / 4, i), 0), 1), 30);
    }
}

static double travelling(double x, double y, uint32_t index)
{
    return (1 + sin(2 * M_PI * (2 * x + 0.25))) / 2 * 0.5 + y - index / 24.0;
}

static double polar(double x, double y, uint32_t index)
{
    const double across = 6 * (x - 0.5), down = 4 * (y - 0.5);
    (void)index;
    return (hypot(across, down) / hypot(3, 2) + fmod(atan2(across, -down) / (2 * M_PI) + 1, 1)) / 2;
}

static double moved(double x, double y, uint32_t index)
{
    return travelling(x - 0.25, y, index);
}

Test(formula, it_has_each_leds_place_and_index)
{
    assert_formula("", "wave(2 * x + time(4s)) * gain + y - index / count", travelling);
    assert_formula("", "(radius + angle) / 2", polar);
    assert_formula("move: [gain / 2, 0],", "wave(2 * x + time(4s)) * gain + y - index / count", moved);
}

Test(formula, one_without_time_needs_no_frames_and_counts_its_own_leds)
{
    const test_scene show =
        test_play(6, 1, "layers: [{effect: formula, leds: 2..5, value: index == count - 1 or index == 0}]");
    cr_assert(dwk_scene_render(show.scene, 0) == DWK_NEVER);
    cr_assert_str_eq(test_art(show, 0), "..#..#");
}
