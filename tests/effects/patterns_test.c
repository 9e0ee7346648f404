#include "effects/registry.h"
#include "tests/support/scene.h"

/* A mask of alpha shows a position in the palette as light. */
#define RAMP "palette: [transparent, white], edge: clamp"

static double total_of(const dwk_color *colors, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += colors[i].r / 65535.0;
    }
    return total;
}

static size_t brightest_of(const dwk_color *colors, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        best = colors[i].r > colors[best].r ? i : best;
    }
    return best;
}

Test(patterns, every_effect_plays_with_its_defaults)
{
    size_t count = 0;
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info != NULL; info++, count++) {
        const char *name = (*info)->effect->name;
        const char *needs = strcmp(name, "text") == 0 || strcmp(name, "scroll") == 0 ? ", text: A"
                            : strcmp(name, "image") == 0                             ? ", file: " SOURCE_DIR
                                                           "/examples/shows/art/heart.png"
                                                         : "";
        const test_scene show = test_play(9, 7, "layers: [{effect: %s%s}]", name, needs);
        test_press(show, 0, 31);
        test_at(show, 300);
        for (size_t i = 0; i < 63; i++) {
            cr_assert(show.colors[i].a == 65535, "%s", name);
        }
        cr_assert((*info)->help[strlen((*info)->help) - 1] == '.');
    }
    cr_assert(count >= 24);
}

Test(patterns, gradients_follow_their_shapes_and_circles_stay_round)
{
    static const char *const shapes[] = {"linear",  "linear, angle: 90",   "radial", "angular", "spiral",
                                         "diamond", "square, radius: 0.5", "order"};
    for (size_t s = 0; s < DWK_COUNT(shapes); s++) {
        const dwk_color *colors =
            test_at(test_play(16, 6, "layers: [{effect: gradient, " RAMP ", shape: %s}]", shapes[s]), 0);
        for (int i = 0; i < 96; i++) {
            const double x = i % 16 - 7.5, y = floor(i / 16.0) - 2.5;
            const double out = hypot(x, y) / hypot(8, 3), turn = atan2(x, -y) / (2 * M_PI) + 1;
            const double places[] = {x / 16 + 0.5,
                                     y / 6 + 0.5,
                                     out,
                                     fmod(turn, 1),
                                     fmod(turn + out, 1),
                                     (fabs(x) + fabs(y)) / 11,
                                     fmax(fabs(x), fabs(y)) / 8,
                                     (i + 0.5) / 96};
            assert_near(colors[i].r, 65535 * places[s], 40);
        }
    }
}

Test(patterns, a_moving_gradient_advances_a_palette_each_period)
{
    const test_scene show = test_play(8, 1, "layers: [{effect: gradient, period: 800ms}]");
    dwk_color first[8];
    memcpy(first, test_at(show, 0), sizeof first);
    test_at(show, 300);
    for (size_t i = 0; i < 8; i++) {
        assert_rgb(show.colors[(i + 3) % 8], first[i].r, first[i].g, first[i].b);
    }
}

Test(patterns, noise_plasma_and_fire_move_smoothly_and_seeds_differ)
{
    static const char *const effects[] = {"noise, detail: 1, drift_x: -1.5", "plasma", "fire, period: 4s"};
    for (size_t e = 0; e < DWK_COUNT(effects); e++) {
        const test_scene show =
            test_play(8, 8, "layers: [{effect: %s, palette: [transparent, white]}]", effects[e]);
        double low = 65535, high = 0;
        /* Through the 65536th cycle, where the count wraps. */
        for (uint32_t ms = 65536U * 4000 - 6000, before = test_at(show, ms)[44].r; ms < 65536U * 4000 + 6000;
             ms += 5) {
            const uint32_t now = test_at(show, ms)[44].r;
            assert_near(now, before, 700);
            low = fmin(low, before = now);
            high = fmax(high, now);
        }
        cr_assert(high - low > 10000, "%s hardly moves", effects[e]);
    }
    cr_assert(test_at(test_play(4, 4, "layers: [{effect: noise, seed: 1}]"), 0)->g !=
              test_at(test_play(4, 4, "layers: [{effect: noise, seed: 2}]"), 0)->g);
}

Test(patterns, fire_is_hottest_at_the_bottom)
{
    const dwk_color *colors =
        test_at(test_play(32, 8, "layers: [{effect: fire, palette: [transparent, white]}]"), 1234);
    cr_assert(total_of(colors + 224, 32) > 2 * total_of(colors + 96, 32) / 1.5 &&
              total_of(colors + 96, 32) > total_of(colors, 32));
}

Test(patterns, twinkle_lights_its_density_of_the_leds)
{
    const char *art = test_art(test_play(100, 100, "layers: [{effect: twinkle, density: 0.3}]"), 5000);
    size_t lit = 0;
    for (; *art != '\0'; art++) {
        lit += *art == '+' || *art == '#';
    }
    assert_near(lit, 3000, 200);
}

Test(patterns, rain_falls_downward)
{
    const test_scene show = test_play(1, 40, "layers: [{effect: rain, density: 1, color: white, tail: 0.2}]");
    uint32_t ms = 0;
    while (brightest_of(test_at(show, ms), 40) != 10) {
        ms++;
    }
    /* A board and a half in 2 s, at 12 to 19 sixteenths of that pace. */
    assert_near(brightest_of(test_at(show, ms + 400), 40), 10 + 12 * 15.5 / 16, 3.7);
}

Test(patterns, heads_and_crests_are_where_their_period_puts_them)
{
    const test_scene comet = test_play(10, 1, "layers: [{effect: comet, period: 1s}]");
    cr_assert(brightest_of(test_at(comet, 650), 10) == 6 && comet.colors[5].r > comet.colors[4].r &&
              comet.colors[8].r == 0);
    const test_scene scanner = test_play(10, 1, "layers: [{effect: scanner, period: 2s}]");
    cr_assert(brightest_of(test_at(scanner, 1350), 10) == 6 && scanner.colors[7].r > 0 &&
              scanner.colors[4].r == 0);
    const test_scene wave = test_play(10, 1, "layers: [{effect: wave, period: 1s}]");
    cr_assert(brightest_of(test_at(wave, 750), 10) == 2);
    const test_scene spinner = test_play(
        10, 1, "layers: [{effect: spinner, shape: order, shortest: 0.2, longest: 0.6, period: 1s}]");
    cr_assert(test_at(spinner, 500)[1].r > 65000 && spinner.colors[8].r > 65000 && spinner.colors[4].r == 0);
}

Test(patterns, a_firefly_keeps_its_four_times_and_sleeps_through_the_level_ones)
{
    const test_scene show =
        test_play(2, 1, "layers: [{effect: firefly, rise: 100ms, hold: 200ms, fall: 300ms, rest: 400ms}]");
    cr_assert_str_eq(test_art(show, 99), "++");
    cr_assert(dwk_scene_render(show.scene, 100) == 200 && show.colors->r == 65535);
    cr_assert_str_eq(test_art(show, 301), "++");
    cr_assert(dwk_scene_render(show.scene, 600) == 400 && show.colors->r == 0);
}

Test(patterns, bars_fill_led_by_led)
{
    static const char *const bars[][2] = {{"value: 0", "....."},
                                          {"value: 0.5", "##+.."},
                                          {"value: 1", "#####"},
                                          {"value: 0.3, angle: 180", "...+#"},
                                          {"value: 0.75, shape: order, leds: [3, 4]", "...#+"}};
    for (size_t i = 0; i < DWK_COUNT(bars); i++) {
        cr_expect_str_eq(test_art(test_play(5, 1, "layers: [{effect: progress, %s}]", bars[i][0]), 0),
                         bars[i][1]);
    }
    cr_assert_str_eq(
        test_art(
            test_play(3, 4, "layers: [{effect: spectrum, color: white, bands: 3, band1: 1, band3: 0.4}]"), 0),
        "#.. #.. #.+ #.#");
}

Test(patterns, a_meters_peak_mark_stays_behind_and_falls)
{
    const test_scene show = test_play(
        10, 1, "inputs: {v: 1}\nlayers: [{effect: meter, value: v, color: blue, peak: red, fall: 1600ms}]");
    test_set(show, 1000, "v", 0);
    cr_assert(brightest_of(test_at(show, 1000), 10) == 9 && brightest_of(test_at(show, 1800), 10) == 4);
    cr_assert(dwk_scene_render(show.scene, 3000) == DWK_NEVER && total_of(show.colors, 10) == 0);
}

Test(patterns, shapes_give_as_much_light_as_their_area)
{
    static const struct {
        const char *shape;
        double area; /* in LEDs, of 40 x 40 */
    } cases[] = {{"box, width: 0.33, height: 0.21", 13.2 * 8.4},
                 {"circle, radius: 0.3", M_PI * 144},
                 {"ring, radius: 0.3, width: 0.1", 2 * M_PI * 12 * 4},
                 {"arc, radius: 0.3, width: 0.1, angle: 300, sweep: 120", 2 * M_PI * 12 * 4 / 3},
                 {"line, to_x: 0.813, to_y: 0.907, width: 0.05", 20 * 2}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const dwk_color *colors =
            test_at(test_play(40, 40, "layers: [{effect: %s, x: 0.513, y: 0.507}]", cases[i].shape), 0);
        assert_near(total_of(colors, 1600), cases[i].area, cases[i].area / 50);
    }
    const dwk_color *arc =
        test_at(test_play(2, 2, "layers: [{effect: arc, radius: 0.35, width: 1, sweep: 90}]"), 0);
    cr_assert(brightest_of(arc, 4) == 1 && arc[2].r == 0);
}

Test(patterns, pixels_shows_what_the_host_wrote)
{
    const test_scene show = test_play(2, 1, "layers: [{effect: pixels}]");
    cr_assert_str_eq(test_art(show, 0), "..");
    dwk_scene_pixels(show.scene)[1] = (dwk_color){1, 2, 3, 0};
    assert_rgb(test_at(show, 0)[1], 1, 2, 3);
    cr_assert(dwk_scene_pixels(test_play(1, 1, "layers: []").scene) == NULL);
}
