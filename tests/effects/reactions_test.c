#include "tests/support/scene.h"

static const char *after_press(const char *effect, uint32_t ms)
{
    const test_scene show = test_play(7, 7, "layers: [{effect: %s, color: white, life: 1s}]", effect);
    test_press(show, 0, 24);
    char *art = (char *)test_art(show, ms);
    for (char *at = strchr(art, '+'); at != NULL; at = strchr(at, '+')) {
        *at = '#';
    }
    cr_assert(strchr(test_art(show, 1000), '+') == NULL && dwk_scene_render(show.scene, 1000) == DWK_NEVER);
    return art;
}

Test(reactions, each_has_its_shape_and_is_gone_after_its_life)
{
    cr_expect_str_eq(after_press("key", 500), "....... ....... ....... ...#... ....... ....... .......");
    cr_expect_str_eq(after_press("wide, reach: 0.25", 500),
                     "....... ....... ..###.. ..###.. ..###.. ....... .......");
    cr_expect_str_eq(after_press("cross, reach: 0.4", 500),
                     "....... ...#... ...#... .#####. ...#... ...#... .......");
    cr_expect_str_eq(after_press("nexus, reach: 0.57", 500),
                     "....... ...#... ....... .#...#. ....... ...#... .......");
    cr_expect_str_eq(after_press("ripple, reach: 0.57, width: 0.05", 500),
                     "....... ..###.. .#...#. .#...#. .#...#. ..###.. .......");
    cr_expect_str_eq(after_press("splash, reach: 0.57, width: 0.05", 500),
                     "....... ..###.. .#####. .#####. .#####. ..###.. .......");
}

Test(reactions, a_backlight_stays_under_them_and_presses_may_replace_each_other)
{
    static const char *const cases[][2] = {{"all", "++#"}, {"last", ".+#"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_scene show = test_play(
            3, 1, "layers: [{effect: solid, color: blue, leds: 2}, {effect: key, presses: %s}]", cases[i][0]);
        test_press(show, 0, 0);
        test_press(show, 100, 1);
        cr_assert_str_eq(test_art(show, 200), cases[i][1]);
    }
}

Test(reactions, a_held_key_fades_from_its_release)
{
    const test_scene show = test_play(1, 1, "layers: [{effect: key, hold: true, life: 1s}]");
    test_press(show, 0, 0);
    cr_assert(dwk_scene_render(show.scene, 100000) == DWK_NEVER && show.colors->r == 65535);
    dwk_scene_release(show.scene, 0);
    dwk_scene_advance(show.scene, 100000);
    assert_near(test_at(show, 100500)->r, 65535 / 4.0, 2);
}

Test(reactions, fast_typing_cuts_no_fade_short)
{
    const test_scene show = test_play(80, 1, "layers: [{effect: key, life: 5s}]");
    for (uint32_t i = 0; i < 70; i++) {
        test_press(show, 67 * i, i);
    }
    cr_assert(test_at(show, 4700)[0].r != 0);
}

Test(reactions, heat_adds_up_spreads_and_cools_in_a_straight_line)
{
    const test_scene show = test_play(
        9, 1, "layers: [{effect: heatmap, palette: [transparent, white], gain: 0.25, reach: 0.2, life: 8s}]");
    test_press(show, 0, 4);
    test_press(show, 0, 4);
    assert_near(test_at(show, 0)[4].r, 0.5 * 65535, 3);
    cr_assert(show.colors[3].r > 0 && show.colors[3].r == show.colors[5].r && show.colors[2].r == 0);
    assert_near(test_at(show, 3000)[4].r, 0.125 * 65535, 3);
    cr_assert(dwk_scene_render(show.scene, 4001) == DWK_NEVER);
}
