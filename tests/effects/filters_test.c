#include "tests/support/scene.h"

static dwk_color filtered(const char *color, const char *filter)
{
    return *test_at(test_play(1, 1, "gamma: linear\nlayers: [{effect: solid, color: \"%s\"}, {effect: %s}]",
                              color, filter),
                    0);
}

Test(filters, hue_turns_as_hsv_does)
{
    for (int from = 0; from < 360; from += 50) {
        for (int turn = -90; turn <= 360; turn += 45) {
            const dwk_color turned = filtered(dwk_format(test_load(), "hsv(%d, 0.8, 0.9)", from),
                                              dwk_format(test_load(), "hue, angle: %d", turn));
            const dwk_color expected =
                filtered(dwk_format(test_load(), "hsv(%d, 0.8, 0.9)", from + turn), "hue");
            cr_assert(abs(turned.r - expected.r) + abs(turned.g - expected.g) + abs(turned.b - expected.b) <=
                          3,
                      "%d + %d", from, turn);
        }
    }
}

Test(filters, saturation_keeps_rec_709_luminance_and_gain_multiplies)
{
    const dwk_color grey = filtered("red", "saturation, amount: 0");
    assert_rgb(grey, lround(0.2126 * 65535), grey.r, grey.r);
    assert_rgb(filtered("#336699", "saturation, amount: 1"), 0x3333, 0x6666, 0x9999);
    assert_rgb(filtered("#336699", "brightness, gain: 2"), 0x6666, 0xCCCC, 65535);
}

Test(filters, a_filter_obeys_its_opacity_its_leds_and_its_group)
{
    assert_near(filtered("white", "brightness, brightness: 0, opacity: 0.25").r, 0.75 * 65535, 1);
    cr_assert_str_eq(
        test_art(test_play(3, 1,
                           "layers: [{effect: solid, leds: 0}, {layers: [{effect: solid, leds: [1, 2]}, "
                           "{effect: brightness, brightness: 0, except: 2}]}]"),
                 0),
        "#.#");
}

Test(filters, blur_spreads_by_its_kernel_and_leaves_a_flat_picture_alone)
{
    const dwk_color *colors =
        test_at(test_play(15, 15, "layers: [{effect: solid, leds: 112}, {effect: blur, radius: 0.2}]"), 0);
    double total = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < 225; i++) {
            const double weight = pow(fmax(1 - (pow(i % 15 - 7, 2) + pow(floor(i / 15.0) - 7, 2)) / 9, 0), 2);
            total += pass == 0 ? weight : 0;
            if (pass == 1) {
                assert_near(colors[i].r, 65535 * weight / total, 4);
            }
        }
    }
    assert_rgb(
        *test_at(test_play(9, 4, "layers: [{effect: solid, color: red}, {effect: blur, radius: 0.5}]"), 0),
        65535, 0, 0);
}

static const dwk_color *play_on(const char *leds, const char *layers, const dwk_board **board)
{
    const dwk_project_request request = {
        .show = test_write("show.yaml", dwk_format(test_load(), "version: 1\nlayers: [%s]\n", layers)),
        .board = test_write("board.yaml", dwk_format(test_load(), "version: 1\nleds: [%s]\n", leds))};
    const dwk_project *project = dwk_project_load(test_load(), &request);
    cr_assert(project, "%s", test_messages(test_load()));
    *board = project->board;
    return test_at(test_open(project, 0), 0);
}

Test(filters, blur_is_the_weighted_mean_up_to_a_grids_edges_in_any_order_of_its_leds)
{
    static const char *const grids[] = {"{grid: 20x7}", "{grid: 20x7, serpentine: true}",
                                        "{grid: 20x7, order: columns}",
                                        "{grid: 7x20, order: columns, serpentine: true}", "{grid: 20x1}"};
    for (size_t grid = 0; grid < DWK_COUNT(grids); grid++) {
        const dwk_board *board;
        const dwk_color *sharp = play_on(grids[grid], "{effect: twinkle, form: flash, density: 0.6}", &board);
        const dwk_color *soft = play_on(
            grids[grid], "{effect: twinkle, form: flash, density: 0.6}, {effect: blur, radius: 0.2}", &board);
        for (size_t i = 0; i < board->led_count; i++) {
            double sum = 0, total = 0;
            for (size_t k = 0; k < board->led_count; k++) {
                const double apart =
                    hypot(board->leds[i].x - board->leds[k].x, board->leds[i].y - board->leds[k].y);
                const double weight = pow(fmax(1 - pow(apart / 4, 2), 0), 2);
                sum += weight * sharp[k].r;
                total += weight;
            }
            assert_near(soft[i].r, sum / total, 16);
        }
    }
}

Test(filters, a_trail_decays_to_a_250th_in_its_life_and_then_ends)
{
    const test_scene show =
        test_play(1, 1, "layers: [{effect: solid, duration: 161ms}, {effect: trails, life: 800ms}]");
    assert_near(test_at(show, 160 + 400)->r, 65535 / sqrt(250), 300);
    assert_near(test_at(show, 160 + 800)->r, 65535 / 250.0, 40);
    cr_assert(dwk_scene_render(show.scene, 3000) == DWK_NEVER && show.colors->r == 0);
}

Test(filters, trails_after_a_long_gap_are_as_if_every_frame_had_run)
{
    const char *text = "layers: [{effect: scanner, period: 1300ms}, {effect: trails, life: 300ms}]";
    const test_scene stepped = test_play(9, 1, "%s", text), leapt = test_play(9, 1, "%s", text);
    for (uint32_t ms = 0; ms < 20800; ms += 50) {
        test_at(stepped, ms);
    }
    /* 20.8 s is a whole number of both periods and ticks. */
    cr_assert(memcmp(test_at(stepped, 20800 + 77), test_at(leapt, 20800U * 200000 + 77),
                     9 * sizeof(dwk_color)) == 0);
}
