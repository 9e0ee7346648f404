#include "tests/support/scene.h"

static test_scene fading(const char *opacity)
{
    return test_play(
        1, 1, "inputs: {a: 0, volume: {value: 0, min: 0, max: 100}}\nlayers: [{effect: solid, opacity: %s}]",
        opacity);
}

static double level_at(test_scene show, uint32_t ms)
{
    return test_at(show, ms)->r / 655.35; /* per cent */
}

Test(animation, keys_hold_at_both_ends_loop_and_return)
{
    static const char *const repeats[] = {"none", "loop", "ping-pong"};
    static const uint32_t times[] = {0, 1000, 1500, 2999, 3000, 3500, 5000, 5999, 7500};
    static const double levels[][DWK_COUNT(times)] = {{20, 20, 40, 99.96, 100, 100, 100, 100, 100},
                                                      {20, 20, 40, 99.96, 20, 20, 60, 99.96, 40},
                                                      {20, 20, 40, 99.96, 100, 80, 20, 20, 40}};
    for (size_t r = 0; r < DWK_COUNT(repeats); r++) {
        const test_scene show = fading(dwk_format(
            test_load(), "{keys: [{at: 1s, value: 0.2}, {at: 3s, value: 1}], repeat: %s}", repeats[r]));
        for (size_t i = 0; i < DWK_COUNT(times); i++) {
            assert_near(level_at(show, times[i]), levels[r][i], 0.005);
        }
    }
}

/* Penner's formulas, in their usual spelling. */
static double out_bounce(double t)
{
    const double n = 7.5625, d = 2.75;
    return t < 1 / d     ? n * t * t
           : t < 2 / d   ? n * pow(t - 1.5 / d, 2) + 0.75
           : t < 2.5 / d ? n * pow(t - 2.25 / d, 2) + 0.9375
                         : n * pow(t - 2.625 / d, 2) + 0.984375;
}

static double ease_in(size_t family, double t)
{
    const double values[] = {1 - cos(t * M_PI / 2),
                             t * t,
                             t * t * t,
                             pow(t, 4),
                             pow(t, 5),
                             pow(2, 10 * t - 10),
                             1 - sqrt(1 - t * t),
                             2.70158 * t * t * t - 1.70158 * t * t,
                             -pow(2, 10 * t - 10) * sin((t * 10 - 10.75) * 2 * M_PI / 3),
                             1 - out_bounce(1 - t)};
    return values[family];
}

static double ease_in_out(size_t family, double t)
{
    const double back = 1.70158 * 1.525, u = 2 * fmin(t, 1 - t);
    const double half = family == 7   ? u * u * ((back + 1) * u - back)
                        : family == 8 ? -pow(2, 10 * u - 10) * sin((10 * u - 11.125) * 2 * M_PI / 4.5)
                                      : ease_in(family, u);
    return t < 0.5 ? half / 2 : 1 - half / 2;
}

Test(animation, the_thirty_easings_follow_their_formulas)
{
    static const char *const families[] = {"sine", "quad", "cubic", "quart",   "quint",
                                           "expo", "circ", "back",  "elastic", "bounce"};
    static const char *const ways[] = {"in", "out", "in-out"};
    for (size_t i = 0; i < 30; i++) {
        /* Between 0.3 and 0.7, so that overshoot shows. */
        const test_scene show = fading(
            dwk_format(test_load(), "{keys: [{at: 0s, value: 0.3}, {at: 1024ms, value: 0.7, ease: %s-%s}]}",
                       ways[i % 3], families[i / 3]));
        assert_near(level_at(show, 0), 30, 0.001);
        double worst = 0;
        for (uint32_t ms = 1; ms < 1024; ms++) {
            const double t = ms / 1024.0;
            const double eased = i % 3 == 0   ? ease_in(i / 3, t)
                                 : i % 3 == 1 ? 1 - ease_in(i / 3, 1 - t)
                                              : ease_in_out(i / 3, t);
            worst = fmax(worst, fabs(level_at(show, ms) - 30 - 40 * eased));
        }
        cr_expect(worst < 0.02, "%s-%s is off by %.3f %%", ways[i % 3], families[i / 3], worst);
        assert_near(level_at(show, 1024), 70, 0.001);
    }
}

Test(animation, a_bezier_passes_through_its_own_points)
{
    /* With x1 = 1/3 and x2 = 2/3, x is the curve's own parameter. */
    const test_scene show = fading("{keys: [{at: 0s, value: 0}, {at: 1s, value: 1, ease: "
                                   "\"cubic-bezier(0.333333, 0.9, 0.666667, 0.2)\"}]}");
    for (uint32_t ms = 0; ms <= 1000; ms += 20) {
        const double s = ms / 1000.0;
        assert_near(level_at(show, ms),
                    100 * (2.7 * s * (1 - s) * (1 - s) + 0.6 * s * s * (1 - s) + s * s * s), 0.02);
    }
}

Test(animation, steps_fall_on_their_millisecond)
{
    const test_scene late = fading("{keys: [{at: 0s, value: 0}, {at: 1s, value: 1, ease: steps(4)}]}");
    const test_scene early =
        fading("{keys: [{at: 0s, value: 0}, {at: 1s, value: 1, ease: \"steps(4, start)\"}]}");
    for (uint32_t ms = 0; ms <= 1000; ms++) {
        assert_near(level_at(late, ms), 25 * floor(ms / 250.0), 0.002);
        assert_near(level_at(early, ms), fmin(25 * floor(ms / 250.0) + 25, 100), 0.002);
    }
}

Test(animation, an_input_is_mapped_from_its_range_and_held_within_it)
{
    static const struct {
        const char *binding, *input;
        double value, level;
    } cases[] = {{"a", "a", 0.25, 25},
                 {"a", "a", 7, 100},
                 {"volume", "volume", 30, 30},
                 {"{input: volume, to: [1, 0.5]}", "volume", 50, 75},
                 {"{input: a, from: [10, -10]}", "a", 5, 25},
                 {"{input: a, from: [2, 4], to: [0.2, 0.4]}", "a", 0, 20}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_scene show = fading(cases[i].binding);
        test_set(show, 0, cases[i].input, cases[i].value);
        assert_near(level_at(show, 0), cases[i].level, 0.002);
    }
}

Test(animation, a_smoothed_input_arrives_on_time_and_never_jumps_when_changed_again)
{
    const test_scene show = fading("{input: a, smooth: 200ms}");
    double before = level_at(show, 0);
    for (uint32_t ms = 1; ms < 2000; ms++) {
        if (ms % 37 == 0) {
            test_set(show, ms, "a", ms % 5 / 4.0);
        }
        assert_near(level_at(show, ms), before, 1.01); /* twice the mean pace, at the start */
        before = level_at(show, ms);
    }
    test_set(show, 2000, "a", 1);
    cr_assert(level_at(show, 2190) < 100 && level_at(show, 2200) == 100 &&
              dwk_scene_render(show.scene, 2200) == DWK_NEVER);
}

Test(animation, start_duration_and_speed_give_a_layer_its_own_clock)
{
    const test_scene show =
        fading("{keys: [{at: 0s, value: 0.2}, {at: 4s, value: 1}]}, start: 1s, duration: 1500ms, speed: 2");
    static const double expected[][2] = {{999, 0}, {1000, 20}, {2000, 60}, {2499, 79.96}, {2500, 0}};
    for (size_t i = 0; i < DWK_COUNT(expected); i++) {
        assert_near(level_at(show, (uint32_t)expected[i][0]), expected[i][1], 0.005);
    }
}

Test(animation, changing_a_speed_changes_the_pace_and_not_the_picture)
{
    const test_scene show =
        fading("{keys: [{at: 0s, value: 0}, {at: 10s, value: 1}]}, speed: {input: a, to: [1, 3]}");
    test_set(show, 1600, "a", 1);
    assert_near(level_at(show, 1600), 16, 0.005);
    assert_near(level_at(show, 2600), 46, 0.005);
}

Test(animation, changing_a_period_changes_the_pace_and_not_the_picture)
{
    const test_scene bound = test_play(
        1, 1,
        "inputs: {a: 0}\nlayers: [{effect: wave, count: 0, form: saw, period: {input: a, to: [4s, 1s]}}]");
    test_set(bound, 1600, "a", 1);
    /* A saw's light is the square of what is left of its cycle. */
    assert_near(level_at(bound, 1600), 100 * 0.6 * 0.6, 0.01);
    assert_near(level_at(bound, 1800), 100 * 0.4 * 0.4, 0.01);
}

Test(animation, a_sequence_restarts_each_items_clock_fades_and_loops)
{
    const test_scene show = test_play(1, 1,
                                      "layers:\n- repeat: loop\n  transition: 200ms\n  sequence:\n"
                                      "  - {effect: solid, color: red, duration: 1s}\n"
                                      "  - {effect: solid, color: blue, duration: 2s, opacity: {keys: [{at: "
                                      "0s, value: 1}, {at: 1s, value: 1}, {at: 2s, value: 0.5}]}}");
    assert_rgb(*test_at(show, 0), 65535, 0, 0);
    assert_near(test_at(show, 1050)->b, 0.25 * 65535, 1);
    assert_near(show.colors->r, 0.75 * 65535, 1);
    assert_near(test_at(show, 2500)->b, 0.75 * 65535, 1);
    assert_near(test_at(show, 3100)->b, 0.25 * 65535, 1);
    assert_rgb(*test_at(show, 3000 * 1000 + 500), 65535, 0, 0);
}

Test(animation, a_sequence_ends_dark_unless_its_last_item_has_no_duration)
{
    cr_assert_str_eq(test_art(test_play(1, 1, "layers: [{sequence: [{effect: solid}], each: 1s}]"), 1000),
                     ".");
    cr_assert_str_eq(
        test_art(test_play(1, 1, "layers: [{sequence: [{layers: [], duration: 1s}, {effect: solid}]}]"),
                 900000),
        "#");
}

Test(animation, a_shuffled_playlist_plays_each_item_once_a_round)
{
    const test_scene show = test_play(
        5, 1,
        "layers: [{each: 1s, shuffle: 3, playlist: [{effect: solid, leds: 0}, {effect: solid, leds: 1}, "
        "{effect: solid, leds: 2}, {effect: solid, leds: 3}, {effect: solid, leds: 4}]}]");
    unsigned seen = 0, in_place = 0;
    for (uint32_t i = 0; i < 5; i++) {
        const size_t lit = strcspn(test_art(show, 5500 + 1000 * i), "#");
        seen |= 1U << lit;
        in_place += lit == i;
    }
    cr_assert(seen == 31 && in_place < 5);
}
