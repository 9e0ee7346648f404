#include "assets/bundle.h"
#include "tests/support/scene.h"

Test(inputs, a_colour_is_the_same_as_one_that_is_written)
{
    static const char *const uses[] = {"effect: solid, color: %s", "effect: comet, color: %s"};
    for (size_t i = 0; i < DWK_COUNT(uses); i++) {
        const test_scene bound = test_play(5, 1, "inputs: {tint: {type: color, value: teal}}\nlayers: [{%s}]",
                                           dwk_format(test_load(), uses[i], "tint"));
        const test_scene teal = test_play(5, 1, "layers: [{%s}]", dwk_format(test_load(), uses[i], "teal"));
        const test_scene orange =
            test_play(5, 1, "layers: [{%s}]", dwk_format(test_load(), uses[i], "'#ff8003'"));
        cr_assert(memcmp(test_at(bound, 0), test_at(teal, 0), 5 * sizeof(dwk_color)) == 0);
        dwk_scene_set_color(bound.scene, 0, 0xFF, 0x80, 0x03);
        cr_assert(memcmp(test_at(bound, 700), test_at(orange, 700), 5 * sizeof(dwk_color)) == 0);
    }
}

Test(inputs, a_colour_can_be_smoothed)
{
    const test_scene show = test_play(1, 1,
                                      "inputs: {tint: {type: color, value: red}}\nlayers: [{effect: solid, "
                                      "color: {input: tint, smooth: 1s}}]");
    test_at(show, 0);
    dwk_scene_set_color(show.scene, 0, 0, 0, 255);
    assert_rgb(*test_at(show, 100), 65535, 0, 0);
    assert_near(test_at(show, 600)->r, 65535 / 4.0, 2);
    assert_rgb(*test_at(show, 1100), 0, 0, 65535);
}

Test(inputs, a_number_keeps_to_its_steps)
{
    const test_scene show = test_play(
        2, 1,
        "inputs: {mode: {value: 1, min: -1, max: 5, step: 2}}\nlayers:\n"
        "- {effect: solid, leds: 0, when: mode == 3}\n- {effect: solid, leds: 1, when: since(mode) < 1s}");
    test_at(show, 0);
    test_set(show, 10, "mode", 1.9);
    cr_assert_str_eq(test_art(show, 10), "..");
    test_set(show, 20, "mode", 2.1);
    cr_assert_str_eq(test_art(show, 20), "##");
}

#define SIGN "inputs: {message: {type: text, value: Hi, length: 6}}\n"

static void assert_reads(test_scene show, uint32_t now_ms, const char *text)
{
    cr_assert_str_eq(test_art(show, now_ms),
                     test_art(test_play(40, 7, "layers: [{effect: text, text: '%s'}]", text), 0));
}

Test(inputs, a_text_is_drawn_as_one_that_is_written)
{
    const test_scene show = test_play(40, 7, SIGN "layers: [{effect: text, text: {input: message}}]");
    assert_reads(show, 0, "Hi");
    dwk_scene_set_text(show.scene, 0, "never");
    dwk_scene_set_text(show.scene, 0, "Café € and more");
    assert_reads(show, 1, "Café €");
    dwk_scene_set_text(show.scene, 0, "日\xFF\xF0\x9F\x98\x80!\xC3");
    assert_reads(show, 2,
                 "?"
                 "??"
                 "!?");
    const uint32_t serial = dwk_scene_canvas(show.scene)->serial;
    dwk_scene_set_text(show.scene, 0, "日\xFF\xFF!\xFF");
    test_at(show, 3);
    cr_assert(dwk_scene_canvas(show.scene)->serial == serial);
    cr_assert(dwk_scene_set_text(show.scene, 1, "") == DWK_ERROR_ARGUMENT &&
              dwk_scene_set_text(show.scene, 0, "") == DWK_OK);
    assert_reads(show, 4, "");
}

Test(inputs, a_text_has_only_the_glyphs_that_it_allows)
{
    const test_scene few = test_play(
        40, 7, "inputs: {m: {type: text, glyphs: '0123456789'}}\nlayers: [{effect: text, text: {input: m}}]");
    dwk_scene_set_text(few.scene, 0, "4 A2");
    assert_reads(few, 0, "4 ?2");
    cr_assert(few.project->flash_bytes + 800 <
              test_play(40, 7, SIGN "layers: [{effect: text, text: {input: message}}]").project->flash_bytes);
}

static uint32_t first_lit_column(test_scene show, uint32_t now_ms)
{
    const char *art = test_art(show, now_ms);
    return (uint32_t)strcspn(art, "#");
}

Test(inputs, a_text_scrolls_at_one_speed_whatever_its_length)
{
    const test_scene show =
        test_play(40, 7, SIGN "layers: [{effect: text, text: {input: message}, step: 50ms}]");
    cr_assert(first_lit_column(show, 500) == 30 && dwk_scene_render(show.scene, 510) == 40);
    dwk_scene_set_text(show.scene, 0, "HHHHHH");
    dwk_scene_advance(show.scene, 1000);
    cr_assert(first_lit_column(show, 1500) == 30 && first_lit_column(show, 2000) == 20);
    cr_assert(first_lit_column(test_play(40, 7, "layers: [{effect: text, text: Hello, step: 50ms}]"), 500) ==
              30);
}

Test(inputs, one_chooses_a_palette)
{
    const test_scene show = test_play(
        9, 1,
        "inputs: {look: {choices: [sea, rock, plain]}}\n"
        "layers: [{effect: gradient, count: 2, palette: {input: look, to: [ocean, rainbow, [red, blue]]}}]");
    static const char *const palettes[] = {"ocean", "rainbow", "[red, blue]"};
    for (uint32_t i = 0; i < 3; i++) {
        test_set(show, i, "look", i);
        const test_scene fixed =
            test_play(9, 1, "layers: [{effect: gradient, count: 2, palette: %s}]", palettes[i]);
        cr_assert(memcmp(test_at(show, i), test_at(fixed, 0), 9 * sizeof(dwk_color)) == 0, "%s", palettes[i]);
    }
}

Test(inputs, a_binding_that_wraps_goes_the_short_way)
{
    const test_scene show =
        test_play(1, 1,
                  "inputs: {dial: {value: 11, max: 11, step: 1}}\n"
                  "layers: [{effect: solid, opacity: {input: dial, to: [0, 0.55], smooth: 1s, wrap: true}}]");
    assert_near(test_at(show, 0)->r, 0.55 * 65535, 2);
    test_set(show, 10, "dial", 0);
    assert_near(test_at(show, 510)->r, (0.6 - 0.05 / 4) * 65535, 3);
    cr_assert(test_at(show, 1010)->r == 0);
    test_set(show, 2000, "dial", 13);
    assert_near(test_at(show, 3000)->r, 0.05 * 65535, 2);
}

Test(inputs, an_events_file_sets_each_type_in_a_show_and_in_its_image)
{
    test_write(
        "s.yaml",
        "version: 1\ninputs: {tint: {type: color}, phase: {choices: [idle, busy]}, code: {type: text}}\n"
        "layers: [{effect: segments, text: {input: code}, color: tint, when: phase == busy}]");
    test_write("s.events", "0s set tint \"#00f\"\n0s set phase busy\n0s set code \"1\"\n0s set absent 1");
    test_run_ok("dotwick compile s.yaml --size 7x1 -o s.dwk && dotwick compile s.dwk -o s.c && grep -q "
                "'S_PHASE_BUSY (1 . DWK_ONE)' s.h");
    static const char *const shows[] = {"s.yaml --size 7x1", "s.dwk"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        const test_result result =
            test_run("dotwick render %s --events s.events --frames 1 -o - | grep 65535", shows[i]);
        cr_assert_str_eq(result.out, "0,1,0,0,65535\n0,2,0,0,65535\n");
        assert_contains(result.err, "s.events:4:8: warning: there is no input 'absent'");
    }
}

Test(inputs, a_mistake_gets_a_remedy_that_works)
{
    static const char *const cases[][3] = {
        {"m: hello", "effect: solid", "write {type: text, value: \"hello\"}"},
        {"m: '#f80'", "effect: solid", "write {type: color, value: \"#f80\"}"},
        {"m: {type: color, max: 3}", "effect: solid", "another type of input"},
        {"m: {choices: [a, a]}", "effect: solid", "use each name once"},
        {"m: {type: text, value: long, length: 3}", "effect: solid", "raise 'length'"},
        {"m: {value: 0.5, step: 1}", "effect: solid", "not on one of its steps"},
        {"m: {type: color}", "effect: solid, opacity: m", "'m' is a colour, not a number"},
        {"m: 0", "effect: text, text: {input: m}", "{effect: number, value: m}"},
        {"m: {type: text}", "effect: scroll, text: {input: m}", "use {effect: text} with a 'step'"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *messages = test_refusal("inputs: {%s}\nlayers: [{%s}]", cases[i][0], cases[i][1]);
        cr_expect(strstr(messages, cases[i][2]), "%s gave: %s", cases[i][0], messages);
    }
}
