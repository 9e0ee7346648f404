#include "engine/changes.h"
#include "tests/support/scene.h"

#include <glob.h>

static bool is_flagged(const dwk_canvas *canvas, uint32_t led)
{
    return canvas->changes->leds == NULL || (canvas->changes->leds[led / 32] >> led % 32 & 1U) != 0;
}

static void check_frames(const dwk_project *project)
{
    const test_scene show = test_open(project, 0);
    const dwk_canvas *canvas = dwk_scene_canvas(show.scene);
    dwk_color *before = dwk_alloc(test_load(), canvas->count, sizeof *before);
    uint16_t *was_exempt = dwk_alloc(test_load(), canvas->count, sizeof *was_exempt);
    for (uint32_t frame = 0; frame < 60; frame++) {
        const uint32_t serial = canvas->serial;
        dwk_scene_set(show.scene, frame / 6 % 5, frame % 6 < 3 ? DWK_ONE : 0);
        dwk_scene_press(show.scene, frame % 9 == 0 ? frame % canvas->count : UINT32_MAX);
        dwk_scene_render(show.scene, 70 * frame);
        cr_assert(canvas->serial == serial || canvas->changes->since == serial);
        bool is_any_exempt = false, is_right = true;
        for (uint32_t i = 0; i < canvas->count; i++) {
            const uint16_t exempt = canvas->exempt != NULL ? canvas->exempt[i] : 0;
            const bool is_same =
                memcmp(&before[i], &show.colors[i], sizeof *before) == 0 && exempt == was_exempt[i];
            is_right &= is_same || is_flagged(canvas, i);
            is_any_exempt |= exempt != 0;
            before[i] = show.colors[i];
            was_exempt[i] = exempt;
        }
        cr_assert(is_right && is_any_exempt == (canvas->exempt != NULL), "%s, frame %u", project->name,
                  frame);
    }
}

Test(changes, no_bundled_show_changes_an_led_without_saying_so)
{
    glob_t shows;
    cr_assert(glob(SOURCE_DIR "/examples/shows/*.yaml", 0, NULL, &shows) == 0);
    for (size_t i = 0; i < shows.gl_pathc; i++) {
        check_frames(dwk_project_load(test_load(), &(dwk_project_request){.show = shows.gl_pathv[i]}));
    }
    globfree(&shows);
}

Test(changes, only_the_leds_that_changed_are_flagged)
{
    const test_scene show = test_play(40, 1,
                                      "inputs: {on: 0}\nlayers:\n- {effect: gradient}\n- {effect: key}\n"
                                      "- {effect: solid, leds: 35, color: black, when: on}");
    const dwk_canvas *canvas = dwk_scene_canvas(show.scene);
    test_press(show, 0, 3);
    for (uint32_t frame = 0; frame < 10; frame++) {
        test_at(show, 16 * frame);
    }
    test_set(show, 200, "on", 1);
    test_at(show, 200);
    cr_assert(canvas->changes->leds[0] == 1U << 3 && canvas->changes->leds[1] == 1U << 3);
}

Test(changes, the_shorter_steps_of_fast_typing_paint_and_flag_the_same)
{
    static const char *const form =
        "layers: [{effect: gradient, leds: 3..60, period: 2s}, {effect: solid, leds: [20, 41], exempt: true, "
        "opacity: time(1s)}, {effect: wide, reach: 0.01, width: 0, color: transparent, life: %s}]";
    const test_scene calm = test_play(70, 1, form, "0s"), busy = test_play(70, 1, form, "9s");
    for (uint32_t frame = 0; frame < 16; frame++) {
        test_press(busy, 30 * frame, 69);
        cr_assert(memcmp(test_at(calm, 30 * frame), test_at(busy, 30 * frame), 70 * sizeof(dwk_color)) == 0);
        const dwk_canvas *canvas = dwk_scene_canvas(busy.scene);
        for (uint32_t led = 0; led < 70 && frame != 0; led++) {
            cr_assert(canvas->exempt[led] == dwk_scene_canvas(calm.scene)->exempt[led]);
            cr_assert(is_flagged(canvas, led) || led < 3 || led > 60, "LED %u in frame %u", led, frame);
        }
    }
}

/* The second scene has news before every frame, so it paints all its LEDs. */
Test(changes, painting_only_the_fading_keys_gives_the_whole_picture)
{
    static const char *const shows[] = {
        "{effect: gradient}, {effect: key}",
        "{effect: key, hold: true, life: 300ms}, {effect: solid, leds: [3, 50], exempt: true, opacity: 0.5}",
        "{effect: solid, color: blue}, {effect: key, exempt: true, blend: difference, speed: 0.5}",
        "{effect: key}, {effect: blur, radius: 0.3}",
        "{effect: key}, {effect: trails}",
        "{effect: plasma, period: 0, mask: {effect: key}}",
        "{effect: key, presses: last}, {effect: blink, leds: 60, count: 1, period: 200ms}",
        "{effect: key}, {effect: solid, color: red, opacity: 0.5, on: key, duration: 90ms}"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        const test_scene sparing = test_play(14, 5, "layers: [%s]", shows[i]),
                         whole = test_play(14, 5, "layers: [%s]", shows[i]);
        const dwk_canvas *one = dwk_scene_canvas(sparing.scene), *other = dwk_scene_canvas(whole.scene);
        for (uint32_t frame = 0; frame < 200; frame++) {
            if (frame % 7 == 0 && frame < 100) {
                const uint32_t led = frame / 14 * 31 % 70;
                (frame % 14 == 0 ? dwk_scene_press : dwk_scene_release)(sparing.scene, led);
                (frame % 14 == 0 ? dwk_scene_press : dwk_scene_release)(whole.scene, led);
            }
            dwk_scene_pixels(whole.scene);
            cr_assert(
                memcmp(test_at(sparing, 16 * frame), test_at(whole, 16 * frame), 70 * sizeof(dwk_color)) == 0,
                "%s, frame %u", shows[i], frame);
            for (uint32_t led = 0; led < 70; led++) {
                if ((one->exempt ? one->exempt[led] : 0) != (other->exempt ? other->exempt[led] : 0)) {
                    cr_assert_fail("%s: the exemption of LED %u in frame %u", shows[i], led, frame);
                }
            }
        }
    }
}
