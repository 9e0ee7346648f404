#include "assets/base/bundled.h"
#include "engine/fixed.h"
#include "tests/support/scene.h"

/* Uses every node that remembers or decides something. */
static const char memory_show[] =
    "version: 1\ninputs: {a: 0, b: 0}\nlayers:\n"
    "- {effect: comet, period: {input: a, to: [3s, 700ms], smooth: 900ms}}\n"
    "- {effect: meter, opacity: 0.5, value: {keys: [{at: 0s, value: 0}, {at: 330ms, value: 1}], repeat: "
    "loop}}\n"
    "- speed: {input: b, to: [0.3, 2.7], smooth: 500ms}\n"
    "  repeat: loop\n  transition: 130ms\n  each: 1100ms\n  sequence:\n"
    "  - {effect: heatmap, opacity: {keys: [{at: 0s, value: 0}, {at: 400ms, value: 0, ease: hold}, {at: 1s, "
    "value: 1}]}}\n"
    "  - {transition: 210ms, start: 90ms, speed: 1.7, states: [{when: idle > 170ms, timeout: 250ms, layers: "
    "[{effect: wave}]},\n"
    "     {on: ping, timeout: 300ms, intro: {duration: 110ms, layers: [{effect: rain}]}, layers: [{effect: "
    "twinkle}]}]}\n"
    "- {effect: scanner, on: key, duration: 900ms, retrigger: overlap, blend: add}\n"
    "- {effect: trails, life: 200ms}\n- {effect: blur}\n- {effect: trails, life: 90ms}\n";

static void happen(test_scene show, uint32_t step)
{
    const dwk_project *project = show.project;
    const uint32_t bits = dwk_hash(step, 5);
    dwk_scene_press(show.scene, bits % project->board->led_count);
    if (project->input_count != 0 && step % 2 == 0) {
        const uint32_t input = (bits >> 8) % project->input_count;
        dwk_scene_set(show.scene, input,
                      bits >> 31 != 0 ? project->inputs[input].max : project->inputs[input].min);
    }
    if (step % 3 == 0) {
        dwk_scene_fire(show.scene, 0);
    }
}

/* Plays the same events to a scene that renders often and to one that renders seldom, whose clock also wraps.
 */
static void compare_rates(const char *name)
{
    dwk_load *load = test_load();
    const dwk_project *project = dwk_project_load(load, &(dwk_project_request){.show = name});
    cr_assert(project && load->message_count == 0, "%s", test_messages(load));
    const uint32_t offset = UINT32_MAX - 2500;
    const test_scene often = test_open(project, 0), seldom = test_open(project, offset);
    const size_t size = project->board->led_count * sizeof(dwk_color);
    uint64_t light = 0;
    for (uint32_t ms = 0; ms < 12000; ms++) {
        if (ms % 257 == 100 && ms < 5000) {
            happen(often, ms);
            happen(seldom, ms);
            dwk_scene_advance(often.scene, ms);
            dwk_scene_advance(seldom.scene, ms + offset);
        }
        const bool is_shared = ms % 613 == 0 && (ms < 7000 || ms > 11500);
        if (is_shared || dwk_hash(ms, 9) % 40 == 0) {
            test_at(often, ms);
        }
        if (is_shared) {
            cr_assert(memcmp(often.colors, test_at(seldom, ms + offset), size) == 0, "%s differs at %u ms",
                      name, ms);
            for (size_t i = 0; i < project->board->led_count; i++) {
                light += often.colors[i].r + often.colors[i].g + often.colors[i].b;
            }
        }
    }
    cr_assert(light > 65535, "%s stays dark", name);
}

Test(library, every_bundled_show_is_lit_and_the_same_at_any_frame_rate_across_the_clocks_wrap)
{
    size_t count;
    const char *const *names = dwk_bundled_names(test_load(), "shows", &count);
    cr_assert(count >= 56);
    for (size_t i = 0; i < count; i++) {
        compare_rates(names[i]);
    }
}

Test(library, so_is_a_show_of_everything_that_remembers)
{
    compare_rates(test_write("memory.yaml", memory_show));
}

Test(library, a_host_that_sleeps_as_long_as_it_is_told_misses_nothing)
{
    static const char *const names[] = {"washer", "sleepy", "voice-ring", "key-glow", "timer", "heatmap"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        const dwk_project *project = dwk_project_load(test_load(), &(dwk_project_request){.show = names[i]});
        const test_scene sleeper = test_open(project, 0), watcher = test_open(project, 0);
        uint64_t wake_ms = 0;
        for (uint32_t ms = 0; ms < 16000; ms += 20) {
            if (ms % 1500 == 0 && ms < 6000) {
                happen(sleeper, ms / 750);
                happen(watcher, ms / 750);
                wake_ms = ms;
            }
            wake_ms = ms >= wake_ms ? (uint64_t)ms + dwk_scene_render(sleeper.scene, ms) : wake_ms;
            dwk_scene_pixels(watcher.scene); /* makes it paint afresh */
            cr_assert(memcmp(sleeper.colors, test_at(watcher, ms),
                             project->board->led_count * sizeof(dwk_color)) == 0,
                      "%s at %u ms", names[i], ms);
        }
    }
}

Test(library, every_bundled_show_plays_on_boards_of_any_shape)
{
    static const uint32_t sizes[][2] = {{1, 1}, {300, 1}, {2, 33}};
    size_t count;
    const char *const *names = dwk_bundled_names(test_load(), "shows", &count);
    for (size_t i = 0; i < count * DWK_COUNT(sizes); i++) {
        dwk_load load = {0};
        const dwk_project *project = dwk_project_load(
            &load, &(dwk_project_request){
                       .show = names[i / 3], .width = sizes[i % 3][0], .height = sizes[i % 3][1]});
        cr_assert(project, "%s", test_messages(&load));
        const test_scene show = test_open(project, 0);
        happen(show, 0);
        test_at(show, 0);
        cr_assert(test_at(show, 400)->a == 65535);
        dwk_load_free(&load);
    }
}

Test(library, the_demo_plays_on_real_keyboards)
{
    static const char *const boards[] = {"akko-acr87", "keychron-q0-base", "keychron-q1v2-ansi",
                                         "keychron-s1-ansi-white"};
    for (size_t i = 0; i < DWK_COUNT(boards); i++) {
        const char *board = test_shared(dwk_format(test_load(), "boards/%s.yaml", boards[i]));
        test_run_ok("dotwick trace aurora --board %s --frames 30 -o t.trace && dotwick replay t.trace "
                    "--strict --board %s -o t.csv",
                    board, board);
        cr_assert(strtol(test_run_ok("grep -cE '^29,[0-9]+,0,0,0$' t.csv || true"), NULL, 10) == 0,
                  "an LED of %s is dark", boards[i]);
    }
}

Test(library, an_indicator_is_steady_and_stays_lit_with_the_lights_turned_off)
{
    test_write("show.yaml",
               "version: 1\nlayers: [{effect: plasma}, {effect: solid, leds: caps, exempt: true}]");
    test_write("e.events", "500ms brightness 0");
    test_run_ok("dotwick trace show.yaml --frames 60 --events e.events -o t.trace && dotwick replay t.trace "
                "-b keyboard-75 -o t.csv");
    cr_assert_str_eq(test_run_ok("grep -c '^[0-9]*,45,65535,65535,65535$' t.csv"), "60\n");
    cr_assert_str_eq(test_run_ok("grep -c '^59,[0-9]*,0,0,0$' t.csv"), "81\n");
    cr_assert_str_eq(test_run_ok("sed -n '/^frame 31/,$p' t.trace | grep -vc ^frame || true"), "0\n");
}

Test(library, each_appliances_events_fit_its_show)
{
    const test_result result = test_run(
        "for file in '" SOURCE_DIR "'/examples/events/*.events; do name=$(basename \"$file\" .events); "
        "[ $name = typing ] || dotwick render $name --events \"$file\" --start 15s --frames 1 -o $name.csv; "
        "done; ls *.csv | wc -l");
    cr_assert(result.err[0] == '\0' && strtol(result.out, NULL, 10) >= 10, "%s", result.err);
}
