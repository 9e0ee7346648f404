/* Blink codes, digits, and the effects that follow a list of LEDs. */
#include "tests/support/scene.h"

static const char *blinks_of(test_scene show, uint32_t from_ms, uint32_t count)
{
    char *seen = dwk_alloc(test_load(), count + 1, 1);
    for (uint32_t i = 0; i < count; i++) {
        seen[i] = *test_art(show, from_ms + 100 * i);
    }
    return seen;
}

Test(blink, it_counts_then_pauses_and_finishes_a_code_before_the_next)
{
    const test_scene show = test_play(
        1, 1, "inputs: {code: 0}\nlayers: [{effect: blink, count: code, period: 200ms, pause: 300ms}]");
    cr_assert(dwk_scene_render(show.scene, 0) == DWK_NEVER);
    test_set(show, 1000, "code", 3);
    cr_assert_str_eq(blinks_of(show, 1000, 12), "#.#.#....#.#");
    test_set(show, 2150, "code", 1);
    cr_assert_str_eq(blinks_of(show, 2200, 12), ".#....#....#");
    cr_assert(dwk_scene_render(show.scene, 3400) == 400);
}

/* The lit segments of each digit, by their usual letters. */
static const char *segments_of(const char *keys)
{
    const char *art = test_art(test_play(29, 1, "layers: [{effect: segments, except: 0, %s}]", keys), 0) + 1;
    char *letters = dwk_alloc(test_load(), 40, 1), *at = letters;
    for (int i = 0; i < 28; i++) {
        *at = "abcdefg"[i % 7];
        at += art[i] == '#';
        *at = '|';
        at += i % 7 == 6;
    }
    *at = '\0';
    return letters;
}

Test(segments, numbers_times_and_codes)
{
    static const char *const cases[][2] = {{"value: 754, format: time", "bc|abdeg|abcdg|bcfg|"},
                                           {"value: 5, format: time", "|abcdef|abcdef|acdfg|"},
                                           {"value: 6789", "acdefg|abc|abcdefg|abcdfg|"},
                                           {"value: -7", "||g|abc|"},
                                           {"value: 7, digits: 3", "|abcdef|abcdef|abc|"},
                                           {"value: 10000", "g|g|g|g|"},
                                           {"value: -1000", "g|g|g|g|"},
                                           {"value: 175, format: hex", "||abcefg|aefg|"},
                                           {"text: E4", "adefg|bcfg|||"},
                                           {"text: '  E', value: 4", "||adefg|bcfg|"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_expect_str_eq(segments_of(cases[i][0]), cases[i][1], "%s gave %s", cases[i][0],
                         segments_of(cases[i][0]));
    }
}

Test(segments, a_board_lays_digits_out_from_a_to_g)
{
    const char *board =
        test_write("b.yaml", "version: 1\nname: b\nleds: [{digits: 2, name: clock, x: 10, y: 20}]");
    const dwk_board *made = dwk_project_load(test_load(), &(dwk_project_request){.board = board})->board;
    const dwk_board_led *led = made->leds;
    cr_assert(made->led_count == 14 && strcmp(led[13].name, "clock1g") == 0 &&
              strcmp(led[13].tags[0], "clock") == 0);
    cr_assert(led[6].x == 10 && led[6].y == 20 && led[13].x == 14 && led[0].y < led[1].y && led[1].y < 20 &&
              led[1].x > 10);
    cr_assert(led[4].x < 10 && led[4].y > 20 && led[0].width > led[0].height && led[1].width < led[1].height);
}

Test(listed, it_follows_the_order_in_which_the_leds_are_written)
{
    cr_assert_str_eq(
        test_art(test_play(8, 1, "layers: [{effect: progress, shape: listed, leds: 7..0, value: 0.25}]"), 0),
        "......##");
    cr_assert_str_eq(
        test_art(
            test_play(8, 1, "layers: [{effect: progress, shape: listed, leds: [5..7, 0..4], value: 0.5}]"),
            0),
        "#....###");
}

Test(flame, every_led_of_a_strip_but_the_last_few_flickers_and_the_base_is_hottest)
{
    const test_scene show = test_play(30, 1, "layers: [{effect: flame}]");
    double sums[30] = {0};
    uint32_t changes[30] = {0}, last[30] = {0};
    for (uint32_t frame = 0; frame < 300; frame++) {
        test_at(show, 50 * frame);
        for (uint32_t i = 0; i < 30; i++) {
            const uint32_t light = (uint32_t)show.colors[i].r + show.colors[i].g;
            sums[i] += light;
            changes[i] += light != last[i];
            last[i] = light;
        }
    }
    for (uint32_t i = 0; i < 24; i++) {
        cr_assert(changes[i] > 100 && sums[i] > sums[i + 4], "LED %u", i);
    }
}

Test(colorize, brightness_picks_from_the_palette)
{
    const test_scene show =
        test_play(3, 1,
                  "layers: [{effect: solid, leds: 1, opacity: 0.25, color: lime}, {effect: solid, leds: 2},\n"
                  "  {effect: colorize, palette: [blue, red, lime]}]");
    assert_rgb(test_at(show, 0)[0], 0, 0, 65535);
    assert_near(show.colors[1].r, 65535, 20);
    assert_rgb(show.colors[2], 0, 65535, 0);
}

Test(particles, sparks_rise_from_their_place_and_another_seed_gives_others)
{
    const test_scene show =
        test_play(21, 21, "layers: [{effect: particles, color: white, y: 0.5, gravity: 0, size: 0.05}]");
    const test_scene other = test_play(
        21, 21, "layers: [{effect: particles, color: white, y: 0.5, gravity: 0, size: 0.05, seed: 1}]");
    double above = 0;
    for (uint32_t ms = 0; ms < 5000; ms += 250) {
        cr_assert(memcmp(test_at(show, ms), test_at(other, ms), 441 * sizeof(dwk_color)) != 0);
        for (int i = 0; i < 441; i++) {
            const int row = i / 21;
            cr_assert(show.colors[i].r == 0 || (row <= 11 && hypot(i % 21 - 10, row - 10) <= 21 * 0.4));
            above += row < 8 ? show.colors[i].r : 0;
        }
    }
    cr_assert(above > 10 * 65535);
}
