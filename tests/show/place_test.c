#include "tests/support/scene.h"

Test(place, a_layer_scaled_to_nothing_leaves_no_led_lit)
{
    cr_assert_str_eq(test_art(test_play(3, 3, "layers: [{effect: circle, radius: 0.5, scale: 0}]"), 0),
                     "... ... ...");
    const test_scene wide = test_play(129, 1, "layers: [{effect: box, width: 1, scale: [0, 1]}]");
    cr_assert(test_at(wide, 0)[64].r == 0);
}

Test(place, an_led_over_many_tiles_shows_their_mean)
{
    const test_scene show = test_play(4, 1, "layers: [{effect: box, width: 0.5, height: 1, tile: [64, 1]}]");
    assert_near(test_at(show, 0)[1].r, 65535 / 2.0, 2);
}

Test(place, a_bar_ends_where_its_shape_does)
{
    cr_assert_str_eq(test_art(test_play(8, 1, "layers: [{effect: progress, value: 1, scale: 0.5}]"), 0),
                     "..####..");
    cr_assert_str_eq(test_art(test_play(8, 1, "layers: [{effect: progress, radius: 0.25}]"), 0), "..##....");
    cr_assert_str_eq(
        test_art(test_play(8, 1, "layers: [{effect: meter, value: 1, color: white, move: [-0.5, 0]}]"), 0),
        "####....");
    cr_assert_str_eq(
        test_art(test_play(4, 4, "layers: [{effect: spectrum, bands: 1, band1: 1, color: red, scale: 0.5}]"),
                 0),
        ".... .##. .##. ....");
}

Test(place, a_bar_over_some_of_the_leds_is_as_sharp_as_over_all)
{
    cr_assert_str_eq(test_art(test_play(8, 1, "layers: [{effect: progress, leds: 2..5}]"), 0), "..##....");
}

Test(place, a_bar_that_grew_from_nothing_is_as_sharp_as_any)
{
    const test_scene show = test_play(
        8, 1, "layers: [{effect: progress, scale: {keys: [{at: 0s, value: 0}, {at: 1s, value: 1}]}}]");
    cr_assert_str_eq(test_art(show, 1000), "####....");
}
