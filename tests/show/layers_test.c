#include "tests/support/scene.h"

#define CORNER "effect: box, x: 0.25, y: 0.125, width: 0.5, height: 0.25"

static const char *art(const char *layers)
{
    return test_art(test_play(4, 4, "inputs: {one: 1}\nlayers: [%s]", layers), 0);
}

Test(layers, a_group_is_composited_alone_and_then_blended_as_one)
{
    const dwk_color faded =
        *test_at(test_play(1, 1,
                           "layers: [{effect: solid, color: lime}, {opacity: 0.5, layers: [{effect: solid, "
                           "color: red}, {effect: solid, color: blue}]}]"),
                 0);
    assert_rgb(faded, 0, 32767, 32768);
    /* Multiplying with nothing leaves the source; with the black of the show, black. */
    cr_assert_str_eq(art("{layers: [{effect: solid, blend: multiply}]}"), "#### #### #### ####");
    cr_assert_str_eq(art("{effect: solid, blend: multiply}"), ".... .... .... ....");
}

Test(layers, blend_modes_are_named_as_in_css)
{
    const dwk_color color = *test_at(test_play(1, 1,
                                               "gamma: linear\nlayers: [{effect: solid, color: \"#333\"}, "
                                               "{effect: solid, color: \"#999\", blend: color-dodge}]"),
                                     0);
    assert_near(color.r, 65535 * 0.2 / (1 - 0.6), 1);
}

Test(layers, leds_are_selected_by_number_range_and_exception)
{
    cr_assert_str_eq(art("{effect: solid, leds: [0, 5..10], except: 7}"), "#... .##. ###. ....");
    cr_assert_str_eq(art("{except: 0..11, layers: [{effect: solid, leds: [1, 13]}]}"), ".... .... .... .#..");
    const test_scene wide = test_play(100, 1, "layers: [{effect: solid, leds: [31, 32, 99]}]");
    cr_assert(strcspn(test_art(wide, 0), "#") == 31 && wide.colors[32].r != 0 && wide.colors[33].r == 0 &&
              wide.colors[99].r != 0);
}

Test(layers, names_and_tags_select_and_a_missing_one_only_warns)
{
    dwk_load *load = test_load();
    const char *show =
        test_write("show.yaml", "version: 1\nlayers:\n- {effect: solid, leds: [arrow, esc, capz]}");
    const dwk_project *project = dwk_project_load(load, &(dwk_project_request){.show = show});
    cr_assert(project);
    assert_contains(test_messages(load), "show.yaml:3:38: warning: the board has no LED or tag 'capz', so it "
                                         "selects nothing; did you mean 'caps'?");
    const dwk_color *colors = test_at(test_open(project, 0), 0);
    unsigned lit = 0;
    for (size_t i = 0; i < project->board->led_count; i++) {
        lit += colors[i].r != 0;
    }
    cr_assert(lit == 5 && colors[dwk_board_find_led(project->board, "esc")].r == 65535);
}

Test(layers, a_transform_gives_the_same_picture_still_or_driven)
{
    static const struct {
        const char *still, *driven, *picture;
    } cases[] = {
        {"move: [0.25, 0.5]", "move: [{input: one, to: [0, 0.25]}, 0.5]", ".... .... .##. ...."},
        {"rotate: 90", "rotate: {input: one, to: [0, 90]}", "...# ...# .... ...."},
        {"scale: [-1, 1]", "scale: [{input: one, to: [1, -1]}, 1]", "..## .... .... ...."},
        {"scale: 2, pivot: [0, 0]", "scale: {input: one, to: [1, 2]}, pivot: [0, 0]", "#### #### .... ...."},
        {"mirror: y", "mirror: y, rotate: {input: one, to: [9, 0]}", "##.. .... .... ##.."},
        {"tile: [2, 0]", "tile: [{input: one, to: [1, 2]}, 0]", "#.#. .... .... ...."},
        {"tile: 1, move: [-0.25, -0.25]", "tile: one, move: [-0.25, -0.25]", ".... .... .... #..#"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_expect_str_eq(art(dwk_format(test_load(), "{" CORNER ", %s}", cases[i].still)), cases[i].picture);
        cr_expect_str_eq(art(dwk_format(test_load(), "{layers: [{" CORNER "}], %s}", cases[i].driven)),
                         cases[i].picture);
    }
}

Test(layers, transforms_nest_and_carry_gradients_with_them)
{
    cr_assert_str_eq(art("{rotate: {input: one, to: [0, 90]}, layers: [{" CORNER ", move: [0.5, 0]}]}"),
                     ".... .... ...# ...#");
    const test_scene turned = test_play(
        4, 4, "layers: [{effect: gradient, rotate: {keys: [{at: 0s, value: 0}, {at: 1s, value: 90}]}}]");
    test_at(turned, 0);
    cr_assert(memcmp(test_at(turned, 1000),
                     test_at(test_play(4, 4, "layers: [{effect: gradient, angle: 90}]"), 0),
                     16 * sizeof(dwk_color)) == 0);
}

Test(layers, any_layer_masks_by_its_light_or_its_coverage)
{
    cr_assert_str_eq(art("{effect: solid, mask: {" CORNER "}}"), "##.. .... .... ....");
    cr_assert_str_eq(art("{effect: solid, mask: {" CORNER ", color: black}, mask_mode: inverse-alpha}"),
                     "..## #### #### ####");
    assert_near(
        test_at(test_play(1, 1, "layers: [{effect: solid, mask: {effect: solid, color: lime}}]"), 0)->r,
        0.7152 * 65535, 1);
    cr_assert_str_eq(art("{effect: solid}, {effect: brightness, brightness: 0, mask: {" CORNER "}}"),
                     "..## #### #### ####");
}

Test(layers, an_include_takes_parameters_and_keeps_its_own_gamma_and_folder)
{
    test_write("parts/dot.yaml",
               "version: 1\ngamma: linear\nparams: {tint: red, where: [0]}\ninputs: {lit: 1}\n"
               "layers: [{effect: solid, color: $tint, leds: $where, when: lit}, {include: empty.yaml}]");
    test_write("parts/empty.yaml", "version: 1\nlayers: []");
    const test_scene show = test_play(3, 1,
                                      "layers: [{include: parts/dot.yaml}, {include: parts/dot.yaml, with: "
                                      "{tint: \"#808080\", where: [2]}}]");
    assert_rgb(test_at(show, 0)[0], 65535, 0, 0);
    cr_assert(show.colors[1].r == 0 && show.colors[2].g == 128 * 257);
    test_set(show, 1, "lit", 0);
    cr_assert_str_eq(test_art(show, 1), "...");
}

Test(layers, exempt_light_is_marked_as_far_as_it_shows)
{
    const test_scene show = test_play(4, 1,
                                      "layers:\n- {effect: plasma}\n"
                                      "- states: [{layers: [{effect: solid, leds: 1..3, exempt: true}]}]\n"
                                      "- {effect: solid, leds: 2, opacity: 0.25}\n- {effect: solid, leds: 3, "
                                      "blend: add}\n- {effect: hue, angle: 90}");
    test_at(show, 0);
    const uint16_t *exempt = dwk_scene_canvas(show.scene)->exempt;
    cr_assert(exempt[0] == 0 && exempt[1] == 65535 && exempt[2] == 49151 && exempt[3] == 65535);
    const test_scene plain = test_play(1, 1, "layers: [{effect: solid}]");
    test_at(plain, 0);
    cr_assert(dwk_scene_canvas(plain.scene)->exempt == NULL);
}
