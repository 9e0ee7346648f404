#include "tests/support/scene.h"

Test(melody, automatic_mode_lights_an_eighth_for_each_threshold_passed)
{
    const test_scene plain = test_play(1, 1, "layers: [{effect: melody}]");
    const test_scene helped = test_play(1, 1, "layers: [{effect: melody, compensation: 25%%}]");
    for (uint32_t passed = 0; passed <= 8; passed++) {
        test_set(plain, passed, "sound_level", passed / 8.0);
        test_set(helped, passed, "sound_level", passed / 8.0);
        assert_near(test_at(plain, passed)->r, 65535 * passed / 8.0, 1);
        assert_near(test_at(helped, passed)->r, passed ? 65535 * fmin(passed / 8.0 + 0.25, 1) : 0, 1);
    }
}

Test(melody, a_fixed_threshold_switches_and_takes_no_compensation)
{
    const test_scene show = test_play(1, 1, "layers: [{effect: melody, threshold: 5, compensation: 0.5}]");
    test_set(show, 0, "sound_level", 4 / 8.0);
    cr_assert_str_eq(test_art(show, 0), ".");
    test_set(show, 1, "sound_level", 5 / 8.0);
    cr_assert_str_eq(test_art(show, 1), "#");
}

Test(names, one_band_declares_all_eight_in_order_and_nothing_else)
{
    const dwk_project *project =
        test_play(
            1, 1,
            "inputs: {a: 0, sound_band5: 0.5}\nlayers: [{effect: solid, color: red, opacity: sound_band2}]")
            .project;
    cr_assert(project->input_count == 9 && project->event_count == 0);
    for (int band = 1; band <= 8; band++) {
        cr_assert_str_eq(project->inputs[band].name, dwk_format(test_load(), "sound_band%d", band));
        cr_assert_eq(project->inputs[band].initial, band == 5 ? DWK_ONE / 2 : 0);
    }
}

Test(names, a_parameter_that_follows_the_beat_jumps_and_falls_in_256_ms)
{
    static const char *const declarations[] = {"", "inputs: {sound_beat: 0}\n", "events: [other]\n"};
    for (size_t i = 0; i < DWK_COUNT(declarations); i++) {
        const test_scene show = test_play(
            1, 1, "%slayers: [{effect: solid, color: white, opacity: sound_beat}]", declarations[i]);
        cr_assert_eq(test_at(show, 0)->r, 0);
        test_fire(show, 100, "sound_beat");
        cr_assert_eq(test_at(show, 100)->r, 65535);
        assert_near(test_at(show, 228)->r, 65535 / 4.0, 1);
        cr_assert_eq(test_at(show, 356)->r, 0);
        cr_assert_eq(dwk_scene_render(show.scene, 400), DWK_NEVER);
    }
}

Test(names, mistakes_get_a_remedy)
{
    assert_contains(test_refusal("layers: [{effect: melody, level: {input: sound_levl}}]"),
                    "did you mean 'sound_level'?");
    assert_contains(test_refusal("layers: [{effect: melody, level: sound_levl}]"),
                    "did you mean 'sound_level'?");
    assert_contains(test_refusal("layers: [{effect: solid, color: red, when: sound_beat}]"),
                    "since(sound_beat)");
    assert_contains(test_refusal("layers: [{effect: melody, level: {input: sound_beat, smooth: 1s}}]"),
                    "remove 'smooth'");
}
