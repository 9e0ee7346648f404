#include "assets/bundle.h"
#include "engine/inspect.h"
#include "tests/support/scene.h"

#include <dotwick/effect.h>

#define BLINK \
    "{keys: [{at: 0s, value: 1}, {at: 300ms, value: 0, ease: hold}, {at: 1s, value: 0}], repeat: loop}"

Test(scene, a_still_show_needs_no_frame_and_keeps_its_serial)
{
    const test_scene show = test_play(2, 1, "inputs: {lit: 0}\nlayers: [{effect: solid, when: lit}]");
    cr_assert(dwk_scene_render(show.scene, 0) == DWK_NEVER);
    const uint32_t serial = dwk_scene_canvas(show.scene)->serial;
    dwk_scene_set(show.scene, 0, 0);
    cr_assert(dwk_scene_render(show.scene, 5000) == DWK_NEVER &&
              dwk_scene_canvas(show.scene)->serial == serial);
    dwk_scene_set(show.scene, 0, DWK_ONE);
    cr_assert_str_eq(test_art(show, 5001), "##");
    cr_assert(dwk_scene_canvas(show.scene)->serial != serial);
}

Test(scene, it_says_when_it_must_next_run)
{
    const test_scene blink = test_play(1, 1, "layers: [{effect: solid, opacity: " BLINK "}]");
    cr_assert(dwk_scene_render(blink.scene, 0) == 300 && dwk_scene_render(blink.scene, 100) == 200);
    cr_assert(dwk_scene_render(blink.scene, 300) == 700);
    const test_scene fast = test_play(1, 1, "layers: [{effect: solid, speed: 4, opacity: " BLINK "}]");
    cr_assert(dwk_scene_render(fast.scene, 0) == 75);
    const test_scene ripple = test_play(8, 1, "layers: [{effect: ripple, life: 500ms}]");
    cr_assert(dwk_scene_render(ripple.scene, 0) == DWK_NEVER);
    dwk_scene_press(ripple.scene, 3);
    cr_assert(dwk_scene_render(ripple.scene, 60000) == 0 &&
              dwk_scene_render(ripple.scene, 60500) == DWK_NEVER);
}

Test(scene, movement_that_is_hidden_needs_no_frames)
{
    static const char *const covers[] = {"}, {effect: solid", ", opacity: 0", ", when: false"};
    for (size_t i = 0; i < DWK_COUNT(covers); i++) {
        cr_assert(dwk_scene_render(test_play(4, 1, "layers: [{effect: plasma%s}]", covers[i]).scene, 0) ==
                  DWK_NEVER);
    }
}

Test(scene, a_press_after_a_long_sleep_starts_at_its_own_time)
{
    const test_scene show = test_play(2, 1, "layers: [{effect: key}]");
    test_at(show, 0);
    dwk_scene_press(show.scene, 1);
    cr_assert_str_eq(test_art(show, 3600000), ".#");
}

Test(scene, wrong_indexes_and_a_full_queue_are_refused)
{
    const test_scene show = test_play(2, 1, "inputs: {a: 0}\nlayers: []");
    cr_assert(dwk_scene_set(show.scene, 1, 0) == DWK_ERROR_ARGUMENT &&
              dwk_scene_fire(show.scene, 0) == DWK_ERROR_ARGUMENT);
    cr_assert(dwk_scene_press(show.scene, 2) == DWK_ERROR_ARGUMENT);
    for (int i = 0; i < 16; i++) {
        cr_assert(dwk_scene_press(show.scene, 0) == DWK_OK);
    }
    cr_assert(dwk_scene_release(show.scene, 0) == DWK_ERROR_BUSY);
    dwk_scene_advance(show.scene, 0);
    cr_assert(dwk_scene_release(show.scene, 0) == DWK_OK);
}

Test(scene, periods_do_not_drift_or_freeze_over_a_year)
{
    const test_scene show =
        test_play(7, 1,
                  "layers: [{effect: gradient, period: 1237ms, opacity: {keys: [{at: 0s, value: 0}, "
                  "{at: 1237ms, value: 1}], repeat: ping-pong}}]");
    dwk_color first[7];
    memcpy(first, test_at(show, 500), sizeof first);
    uint64_t now_ms = 500;
    while (now_ms < 366 * UINT64_C(86400000)) {
        now_ms += UINT64_C(2) * 1237 * 26189; /* about 18 hours */
        cr_assert(memcmp(first, test_at(show, (uint32_t)now_ms), sizeof first) == 0, "after %llu ms",
                  (unsigned long long)now_ms);
    }
}

#define QUICKENING \
    "layers: [{effect: wave, period: {keys: [{at: 0s, value: 2s}, {at: 3s, value: 500ms}], repeat: loop}}]"

Test(scene, time_stands_still_while_the_clock_is_behind)
{
    const test_scene steady = test_play(1, 1, QUICKENING), jolted = test_play(1, 1, QUICKENING);
    const uint16_t before = test_at(jolted, 700)->r;
    cr_assert(test_at(jolted, 699)->r == before && test_at(jolted, 700U - 3600000U)->r == before);
    cr_assert(test_at(jolted, 900)->r == test_at(steady, 900)->r && jolted.colors->r != before);
}

Test(scene, a_gap_of_weeks_ends_with_the_show_still_moving, .timeout = 10)
{
    const test_scene show = test_play(1, 1, QUICKENING);
    const uint32_t later_ms = 48U * 86400000U;
    const uint16_t first = test_at(show, later_ms)->r;
    cr_assert(test_at(show, later_ms + 100)->r != first);
}

Test(scene, the_preview_can_hide_a_layer_and_see_which_state_runs)
{
    const test_scene show = test_play(
        1, 1,
        "inputs: {a: 0}\nlayers:\n- {effect: solid, color: red}\n"
        "- states: [{when: a, layers: [{effect: solid}]}, {layers: [{effect: solid, color: blue}]}]");
    const dwk_project_layer *layers = show.project->layers;
    assert_rgb(*test_at(show, 0), 0, 0, 65535);
    cr_assert(!dwk_inspect_is_active(show.scene, layers[3].node) &&
              dwk_inspect_is_active(show.scene, layers[5].node));
    dwk_inspect_hide(show.scene, layers[5].node, true);
    assert_rgb(*test_at(show, 0), 65535, 0, 0);
}

static const dwk_bundle *red_and_blue(void)
{
    const char *paths[] = {
        test_write("red.yaml",
                   "version: 1\ninputs: {lit: 0}\nlayers: [{effect: solid, color: red, when: lit}]"),
        test_write(
            "blue.yaml",
            "version: 1\ninputs: {other: 0, lit: 0}\nlayers: [{effect: solid, color: blue, when: lit}]")};
    const dwk_bundle *bundle =
        dwk_bundle_load(test_load(), &(dwk_project_request){.width = 40, .height = 1}, paths, 2);
    cr_assert(bundle);
    return bundle;
}

Test(scene, switching_shows_crossfades_and_keeps_the_inputs)
{
    const dwk_project *shows = red_and_blue()->projects;
    static _Alignas(8) uint8_t memory[4096];
    dwk_scene *scene;
    cr_assert(dwk_scene_open(&scene, &shows[0].show, memory, sizeof memory, 0) == DWK_OK);
    const dwk_color *last = &dwk_scene_canvas(scene)->colors[39];
    dwk_scene_set(scene, 0, DWK_ONE);
    dwk_scene_render(scene, 1000);
    cr_assert(dwk_scene_switch(scene, &shows[1].show, 1000, 400) == DWK_OK &&
              dwk_scene_render(scene, 1100) == 0);
    assert_near(last->r, 0.75 * 65535, 1);
    assert_near(last->b, 0.25 * 65535, 1);
    /* Back again, in the middle of it: no jump. */
    cr_assert(dwk_scene_switch(scene, &shows[0].show, 1100, 400) == DWK_OK &&
              dwk_scene_render(scene, 1100) == 0);
    assert_near(last->b, 0.25 * 65535, 1);
    cr_assert(dwk_scene_render(scene, 1500) == DWK_NEVER);
    assert_rgb(*last, 65535, 0, 0);
}

Test(scene, a_switch_that_cannot_be_made_leaves_the_old_show_playing)
{
    const dwk_project *shows = red_and_blue()->projects;
    const test_scene show = test_open(&shows[0], 0);
    test_set(show, 0, "lit", 1);
    cr_assert(dwk_scene_switch(show.scene, &shows[1].show, 0, 100) == DWK_ERROR_MEMORY);
    cr_assert(dwk_scene_switch(show.scene, &test_play(3, 1, "layers: []").project->show, 0, 0) ==
              DWK_ERROR_ARGUMENT);
    assert_rgb(*test_at(show, 10), 65535, 0, 0);
}

Test(scene, a_scene_opened_in_an_old_ones_memory_is_not_taken_for_it)
{
    const dwk_project *shows = red_and_blue()->projects;
    static _Alignas(8) uint8_t memory[4096];
    uint32_t serials[2];
    for (size_t i = 0; i < 2; i++) {
        dwk_scene *scene;
        cr_assert(dwk_scene_open(&scene, &shows[i].show, memory, sizeof memory, 0) == DWK_OK);
        dwk_scene_render(scene, 0);
        serials[i] = dwk_scene_canvas(scene)->serial;
    }
    cr_assert(serials[0] != serials[1]);
}

static size_t size_of_states(unsigned count, const char *transition)
{
    const char *states = "";
    for (unsigned i = 0; i < count; i++) {
        states = dwk_format(test_load(), "%s  - {when: n == %u, layers: [{effect: heatmap}]}\n", states, i);
    }
    size_t size = 0;
    dwk_scene_size(
        &test_play(1000, 1, "inputs: {n: 0}\nlayers:\n- transition: %s\n  states:\n%s", transition, states)
             .project->show,
        &size);
    return size;
}

Test(scene, states_that_cannot_show_together_share_their_memory)
{
    /* A heatmap keeps 2 bytes an LED. */
    cr_assert(size_of_states(3, "0s") - size_of_states(2, "0s") < 200);
    cr_assert(size_of_states(3, "1ms") - size_of_states(2, "1ms") > 2000);
}

Test(scene, states_that_share_memory_play_as_those_that_do_not)
{
    /* The transition is into a state that never comes. */
    static const char *const form =
        "inputs: {n: 0}\nlayers:\n- rotate: {keys: [{at: 0s, value: 0}, {at: 9s, value: 90}]}\n  states:\n"
        "  - {when: n == 9, transition: %s, layers: []}\n"
        "  - {when: n == 1, transition: 0s, intro: {duration: 120ms, layers: [{effect: comet}]},\n"
        "     outro: {duration: 70ms, layers: [{effect: solid}]}, layers: [{effect: plasma}, {effect: "
        "trails}]}\n"
        "  - {when: n == 2, transition: 0s, layers: [{states: [{when: idle > 1s, layers: [{effect: fire}]}, "
        "{layers: [{effect: heatmap}]}]}]}\n"
        "  - {transition: 0s, layers: [{effect: wave, angle: {input: n, to: [0, 90]}}, {effect: blur}]}";
    const test_scene shared = test_play(9, 5, form, "0s"), apart = test_play(9, 5, form, "1s");
    for (uint32_t frame = 0; frame < 300; frame++) {
        const uint32_t state = dwk_hash(frame / 11, 0) % 4;
        test_set(shared, 20 * frame, "n", state);
        test_set(apart, 20 * frame, "n", state);
        if (frame % 90 == 0) {
            test_press(shared, 20 * frame, 7);
            test_press(apart, 20 * frame, 7);
        }
        cr_assert(memcmp(test_at(shared, 20 * frame), test_at(apart, 20 * frame), 45 * sizeof(dwk_color)) ==
                      0,
                  "frame %u", frame);
    }
}

Test(scene, an_input_that_is_set_before_the_first_frame_has_not_changed)
{
    for (uint32_t first_ms = 0; first_ms < 20; first_ms += 10) {
        const test_scene show = test_play(
            1, 1,
            "inputs: {gain: 0.5}\nlayers: [{states: [{on: gain, timeout: 1s, layers: [{effect: solid}]}]}]");
        dwk_scene_set(show.scene, 0, DWK_ONE);
        cr_assert_str_eq(test_art(show, first_ms), ".");
        dwk_scene_set(show.scene, 0, 0);
        cr_assert_str_eq(test_art(show, 30), "#");
    }
}
