#include "engine/fixed.h"
#include "tests/support/scene.h"

#define RED "[{effect: solid, color: red}]"
#define GREEN "[{effect: solid, color: lime}]"
#define BLUE "[{effect: solid, color: blue}]"

static char primary_at(test_scene show, uint32_t ms)
{
    const dwk_color color = *test_at(show, ms);
    const unsigned sum = color.r + color.g + color.b;
    return (char)(sum == 0         ? '.'
                  : sum != 65535   ? '+'
                  : color.r == sum ? 'r'
                  : color.g == sum ? 'g'
                  : color.b == sum ? 'b'
                                   : '+');
}

Test(states, conditions_have_the_usual_meaning_and_precedence)
{
    static const struct {
        const char *text;
        bool holds;
    } cases[] = {{"one", true},
                 {"not one", false},
                 {"not not one", true},
                 {"one or zero and zero", true},
                 {"(one or zero) and zero", false},
                 {"not zero and one", true},
                 {"level > 40", false},
                 {"level >= 40", true},
                 {"level<40.5", true},
                 {"level == 40", true},
                 {"level != 40", false},
                 {"level <= one", false},
                 {"one > -1 and one > 50%", true},
                 {"zero == false", true},
                 {"true", true},
                 {"idle < 1 s", true},
                 {"since(bell) < 5s", false},
                 {"since(key) > 5s", true}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_scene show =
            test_play(1, 1, "inputs: {zero: 0, one: 1, level: 40}\nlayers: [{effect: solid, when: \"%s\"}]",
                      cases[i].text);
        cr_expect((test_at(show, 0)->r != 0) == cases[i].holds, "%s", cases[i].text);
    }
}

Test(states, the_first_that_holds_is_shown_and_fades_in_linear_light)
{
    const test_scene show =
        test_play(1, 1,
                  "inputs: {a: 0, b: 1}\nlayers: [{transition: 400ms, states: [{when: a, layers: " RED
                  "}, {when: b, layers: " BLUE "}]}]");
    cr_assert(primary_at(show, 0) == 'b');
    test_set(show, 1000, "a", 1);
    assert_near(test_at(show, 1100)->r, 0.25 * 65535, 1);
    assert_near(show.colors->b, 0.75 * 65535, 1);
    cr_assert(primary_at(show, 1400) == 'r' && dwk_scene_render(show.scene, 1400) == DWK_NEVER);
    test_set(show, 2000, "b", 0);
    test_set(show, 2000, "a", 0);
    cr_assert(primary_at(show, 2400) == '.');
}

Test(states, a_states_clock_starts_when_it_is_entered)
{
    const test_scene show = test_play(1, 1,
                                      "inputs: {a: 0}\nlayers: [{states: [{when: a, layers: [{effect: solid, "
                                      "opacity: {keys: [{at: 0s, value: 0}, {at: 1s, value: 1}]}}]}]}]");
    for (uint32_t start = 777; start < 9000; start += 3000) {
        test_set(show, start, "a", 1);
        assert_near(test_at(show, start + 500)->r, 32768, 1);
        test_set(show, start + 2000, "a", 0);
    }
}

#define PARTS                                                                                        \
    "inputs: {a: 0, b: 0}\nlayers: [{transition: 0s, states: [{when: b, urgent: true, layers: []}, " \
    "{when: a, intro: {duration: 1s, layers: " RED "}, layers: " GREEN                               \
    ", outro: {duration: 2s, layers: " BLUE "}}]}]"

Test(states, an_intro_leads_in_and_the_next_state_waits_for_the_outro)
{
    const test_scene show = test_play(1, 1, PARTS);
    test_set(show, 100, "a", 1);
    cr_assert(primary_at(show, 1099) == 'r' && primary_at(show, 1100) == 'g');
    test_set(show, 5000, "a", 0);
    cr_assert(primary_at(show, 5000) == 'b' && primary_at(show, 6999) == 'b' &&
              primary_at(show, 7000) == '.');
}

Test(states, an_outro_gives_way_to_its_own_state_and_to_an_urgent_one)
{
    const test_scene show = test_play(1, 1, PARTS);
    test_set(show, 100, "a", 1);
    test_set(show, 2000, "a", 0);
    test_set(show, 2500, "a", 1);
    cr_assert(primary_at(show, 2500) == 'g');
    test_set(show, 3000, "b", 1);
    cr_assert(primary_at(show, 3000) == '.');
}

Test(states, timeouts_events_and_idle_time_end_on_their_millisecond)
{
    const test_scene show =
        test_play(1, 1,
                  "inputs: {a: 0}\nlayers: [{states: [{when: a, timeout: 2s, layers: " RED "}, "
                  "{on: bell, timeout: 1s, layers: " GREEN "}, {when: idle >= 30s, layers: " BLUE "}]}]");
    test_set(show, 500, "a", 1);
    cr_assert(primary_at(show, 2499) == 'r' && primary_at(show, 2500) == '.');
    test_fire(show, 3000, "bell");
    test_fire(show, 3500, "bell");
    cr_assert(primary_at(show, 4499) == 'g' && primary_at(show, 4500) == '.');
    test_press(show, 10000, 0);
    cr_assert(dwk_scene_render(show.scene, 10000) == 30000);
    cr_assert(primary_at(show, 39999) == '.' && primary_at(show, 40000) == 'b');
}

Test(states, shaped_transitions_reach_the_leds_in_their_order)
{
    static const char *const cases[][2] = {{"type: wipe", "##.. ##.. ##.. ##.."},
                                           {"type: wipe, angle: -90", ".... .... #### ####"},
                                           {"type: iris", ".... .##. .##. ...."},
                                           {"type: iris, reverse: true", "#### #..# #..# ####"},
                                           {"type: clock", "..## ..## ..## ..##"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_scene show = test_play(4, 4,
                                          "inputs: {a: 0}\nlayers: [{transition: {duration: 1s, softness: "
                                          "0.01, %s}, states: [{when: a, layers: " RED "}]}]",
                                          cases[i][0]);
        test_set(show, 100, "a", 1);
        cr_expect_str_eq(test_art(show, 600), cases[i][1]);
    }
}

/* The most that any dot moves in one millisecond, while the inputs are changed at random. */
static int largest_jump(test_scene show)
{
    dwk_color before[36];
    int largest = 0;
    memcpy(before, test_at(show, 0), sizeof before);
    for (uint32_t ms = 1; ms < 30000; ms++) {
        const uint32_t bits = dwk_hash(ms, 7);
        if (bits % (ms < 15000 ? 11 : 300) == 0) {
            dwk_scene_set(show.scene, bits >> 16 & 3U, (int32_t)(bits >> 20 & 1U) * DWK_ONE);
            dwk_scene_fire(show.scene, 0);
        }
        test_at(show, ms);
        for (size_t i = 0; i < DWK_COUNT(before); i++) {
            const dwk_color now = show.colors[i];
            largest = (int)fmax(largest, fmax(abs(now.r - before[i].r),
                                              fmax(abs(now.g - before[i].g), abs(now.b - before[i].b))));
            before[i] = now;
        }
    }
    return largest;
}

#define SWELL "{keys: [{at: 0s, value: 0}, {at: 500ms, value: 1}], repeat: ping-pong}"

Test(states, no_interruption_of_any_transition_makes_a_dot_jump)
{
    static const char *const types[] = {"fade", "wipe", "iris", "clock", "dissolve"};
    for (size_t i = 0; i < DWK_COUNT(types); i++) {
        const int jump = largest_jump(test_play(
            6, 6,
            "inputs: {a: 0, b: 0, c: 0, d: 0}\nlayers: [{transition: {duration: 400ms, type: %s}, states: ["
            "{when: a, urgent: true, layers: " RED
            ", transition: {duration: 400ms, type: wipe, angle: 180}}, "
            "{when: b, intro: {duration: 300ms, layers: [{effect: solid}]}, layers: [{effect: solid, "
            "opacity: " SWELL "}], outro: {duration: 200ms, layers: " GREEN "}}, "
            "{when: c, layers: [{transition: 400ms, states: [{when: d, layers: " BLUE "}, {layers: " GREEN
            "}]}]}]}]",
            types[i]));
        /* An edge a quarter wide crosses an LED in 80 ms; two may meet there, over a layer that moves itself.
         */
        cr_expect(jump > 0 && jump <= 65535 * (2 / 80.0 + 1 / 400.0), "%s jumps by %d", types[i], jump);
    }
}

Test(states, no_retriggering_of_a_one_shot_makes_a_dot_jump)
{
    static const char *const modes[] = {"restart", "overlap", "ignore"};
    for (size_t i = 0; i < DWK_COUNT(modes); i++) {
        const int jump = largest_jump(test_play(
            6, 6, "layers: [{effect: solid, on: bell, duration: 1s, retrigger: %s, opacity: " SWELL "}]",
            modes[i]));
        cr_expect(jump > 0 && jump <= 65535 * (1 / 100.0 + 4 / 500.0), "%s jumps by %d", modes[i], jump);
    }
}

Test(states, a_one_shot_restarts_overlaps_or_ignores)
{
    static const char *const modes[] = {"restart", "overlap", "ignore"};
    static const double expected[][3] = {{5, 17.5, 0}, {20, 17.5, 0}, {15, 0, 0}};
    static const uint32_t times[] = {1600, 2100, 2400};
    for (size_t i = 0; i < DWK_COUNT(modes); i++) {
        const test_scene show =
            test_play(1, 1,
                      "layers: [{effect: solid, blend: add, on: bell, duration: 1s, retrigger: %s, "
                      "opacity: {keys: [{at: 0s, value: 0}, {at: 1s, value: 0.25}]}}]",
                      modes[i]);
        cr_assert(dwk_scene_render(show.scene, 500) == DWK_NEVER && show.colors->r == 0);
        test_fire(show, 1000, "bell");
        test_fire(show, 1400, "bell");
        for (size_t t = 0; t < DWK_COUNT(times); t++) {
            assert_near(test_at(show, times[t])->r / 655.35, expected[i][t], 0.01);
        }
    }
}

Test(states, a_key_that_is_held_stays_lit_however_much_is_typed_meanwhile)
{
    const test_scene show = test_play(3, 1, "layers: [{effect: key, hold: true, life: 10ms}]");
    test_press(show, 0, 0);
    for (uint32_t i = 1; i <= 300; i++) {
        test_press(show, 100 * i, 1 + i % 2);
        dwk_scene_release(show.scene, 1 + i % 2);
        test_at(show, 100 * i);
    }
    cr_assert_str_eq(test_art(show, 31000), "#..");
}
