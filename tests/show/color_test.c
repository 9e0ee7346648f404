#include "tests/support/scene.h"

#include "assets/media/palette_file.h"

static dwk_color solid(const char *gamma, const char *color)
{
    return *test_at(test_play(1, 1, "gamma: %s\nlayers: [{effect: solid, color: \"%s\"}]", gamma, color), 0);
}

Test(color, each_gamma_is_applied_once_to_each_channel)
{
    const double e = 128 / 255.0;
    const dwk_color color = solid("srgb", "#80ff05");
    assert_rgb(color, lround(test_srgb(e)), 65535, lround(65535 * 5 / 255.0 / 12.92));
    cr_assert(solid("linear", "#808080").g == 128 * 257);
    cr_assert(solid("2.2", "#808080").g == lround(65535 * pow(e, 2.2)));
    cr_assert(solid("cie1931", "#808080").g == lround(65535 * pow((100 * e + 16) / 116, 3)));
}

Test(color, all_spellings_of_one_colour_agree)
{
    static const char *const spellings[] = {"#F60",
                                            "#ff6600ff",
                                            "rgb(255, 102, 0)",
                                            "RGB(100%% 40%% 0%%)",
                                            "rgba(255, 102, 0, 1)",
                                            "hsv(24, 100%%, 100%%)",
                                            "hsv(384deg, 1, 1)",
                                            "hsl(24, 100%%, 50%%)"};
    for (size_t i = 0; i < DWK_COUNT(spellings); i++) {
        const dwk_color color = solid("linear", dwk_format(test_load(), spellings[i], 0));
        assert_rgb(color, 65535, 102 * 257, 0);
    }
    const dwk_color named = solid("linear", "RebeccaPurple");
    assert_rgb(named, 0x66 * 257, 0x33 * 257, 0x99 * 257);
}

Test(color, a_temperature_has_the_black_bodys_chromaticity)
{
    /* CIE illuminant A is 2856 K, at x = 0.4476, y = 0.4074. */
    const dwk_color c = solid("srgb", "2856K");
    const double x = 0.4124 * c.r + 0.3576 * c.g + 0.1805 * c.b,
                 y = 0.2126 * c.r + 0.7152 * c.g + 0.0722 * c.b;
    const double z = 0.0193 * c.r + 0.1192 * c.g + 0.9505 * c.b;
    assert_near(1000 * x / (x + y + z), 447.6, 1);
    assert_near(1000 * y / (x + y + z), 407.4, 1);
}

Test(color, opacity_and_alpha_are_linear_and_brightness_goes_through_gamma)
{
    cr_assert(test_at(test_play(1, 1, "layers: [{effect: solid, opacity: 50%%}]"), 0)->r == 32768);
    cr_assert(solid("srgb", "#ffffff80").r == 128 * 257);
    assert_near(test_at(test_play(1, 1, "layers: [{effect: solid, brightness: 0.5}]"), 0)->r, test_srgb(0.5),
                0.5);
    assert_near(test_at(test_play(1, 1, "brightness: 0.5\nlayers: [{effect: solid}]"), 0)->r, test_srgb(0.5),
                0.5);
}

Test(color, dimming_keeps_a_colours_proportions)
{
    const dwk_color dim =
        *test_at(test_play(1, 1, "layers: [{effect: solid, color: \"#ff8040\", brightness: 0.4}]"), 0);
    assert_near(dim.g, dim.r * test_srgb(128 / 255.0) / 65535, 1);
    assert_near(dim.b, dim.r * test_srgb(64 / 255.0) / 65535, 1);
}

Test(color, a_dark_fade_follows_its_curve_with_no_steps)
{
    const test_scene show = test_play(
        1, 1, "layers: [{effect: solid, brightness: {keys: [{at: 0s, value: 0}, {at: 1s, value: 0.25}]}}]");
    int before = -1;
    for (uint32_t ms = 0; ms <= 1000; ms += 4) {
        const int light = test_at(show, ms)->r;
        assert_near(light, test_srgb(ms / 4000.0), 7);
        cr_assert(light > before, "a step at %u ms", ms);
        before = light;
    }
}

Test(color, a_palettes_stop_is_exactly_the_solid_colour)
{
    const dwk_color expected = solid("srgb", "#3a7bd5");
    static const char *const places[] = {"0.1", "0.25", "0.5", "0.9"};
    for (size_t i = 0; i < DWK_COUNT(places); i++) {
        const test_scene show =
            test_play(1, 1,
                      "inputs: {p: 0}\nlayers: [{effect: solid, color: {input: p, to: [{at: 0, color: red}, "
                      "{at: %s, color: \"#3a7bd5\"}, {at: 1, color: yellow}]}}]",
                      places[i]);
        test_set(show, 0, "p", round(strtod(places[i], NULL) * 65535) / 65535);
        assert_rgb(*test_at(show, 0), expected.r, expected.g, expected.b);
    }
    assert_rgb(
        *test_at(test_play(1, 1, "layers: [{effect: gradient, palette: [red, \"#3a7bd5\", lime]}]"), 0),
        expected.r, expected.g, expected.b);
    assert_rgb(*test_at(test_play(1, 1, "layers: [{effect: noise, color: \"#3a7bd5\"}]"), 77), expected.r,
               expected.g, expected.b);
}

/* Ottosson's published conversion. */
static void oklab(dwk_color c, double lab[3])
{
    const double l = cbrt((0.4122214708 * c.r + 0.5363325363 * c.g + 0.0514459929 * c.b) / 65535);
    const double m = cbrt((0.2119034982 * c.r + 0.6806995451 * c.g + 0.1073969566 * c.b) / 65535);
    const double s = cbrt((0.0883024619 * c.r + 0.2817188376 * c.g + 0.6299787005 * c.b) / 65535);
    lab[0] = 0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s;
    lab[1] = 1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s;
    lab[2] = 0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s;
}

Test(color, keys_palettes_and_moving_stops_all_blend_along_a_line_in_oklab)
{
    static const char *const layers[] = {
        "{effect: solid, color: {keys: [{at: 0s, value: \"#203080\"}, {at: 1s, value: \"#ffd040\"}]}}",
        "{effect: gradient, count: 0, edge: clamp, offset: {keys: [{at: 0s, value: 0}, {at: 1s, value: 1}]}, "
        "palette: [\"#203080\", \"#ffd040\"]}",
        "{effect: gradient, count: 0, edge: clamp, offset: {keys: [{at: 0s, value: 0}, {at: 1s, value: 1}]}, "
        "palette: [\"#203080\", {input: a, to: [\"#ffd040\", red]}]}"};
    double from[3], to[3], now[3];
    oklab(solid("srgb", "#203080"), from);
    oklab(solid("srgb", "#ffd040"), to);
    for (size_t i = 0; i < DWK_COUNT(layers); i++) {
        const test_scene show = test_play(1, 1, "inputs: {a: 0}\nlayers: [%s]", layers[i]);
        for (uint32_t ms = 0; ms <= 1000; ms += 50) {
            oklab(*test_at(show, ms), now);
            for (unsigned axis = 0; axis < 3; axis++) {
                assert_near(100 * now[axis], 100 * (from[axis] + (to[axis] - from[axis]) * ms / 1000),
                            ms % 1000 == 0 ? 0 : 1);
            }
        }
    }
}

Test(color, fading_to_transparent_keeps_the_hue)
{
    const dwk_color middle =
        *test_at(test_play(1, 1, "layers: [{effect: gradient, palette: [red, transparent]}]"), 0);
    assert_near(middle.r, 32768, 2);
    cr_assert(middle.g == 0 && middle.b == 0);
}

static dwk_color from_file(const char *path, double place)
{
    return *test_at(
        test_play(
            1, 1,
            "gamma: linear\ninputs: {p: %.6f}\nlayers: [{effect: solid, color: {input: p, to: \"%s\"}}]",
            place, path),
        0);
}

Test(color, palettes_come_from_wled_and_gimp_files)
{
    test_write("numbers.json", "{\"palette\": [0, 255, 0, 0, 51, 0, 0, 255, 255, 1, 2, 3]}");
    test_write("hex.json", "{\"palette\": [0, \"ff0000\", 51, \"0000ff\", 255, \"010203\"]}");
    test_write(
        "three.gpl",
        "GIMP Palette\r\nName: Three\r\nColumns: 2\r\n#\r\n255 0 0 Red\r\n  0 0 255\tBlue\r\n1 2 3\r\n");
    test_write("turn.ggr", "GIMP Gradient\nName: Turn\n1\n0 0.25 1 1 0 0 1 0 0 1 1 0 1\n");
    assert_rgb(from_file("numbers.json", 0.2), 0, 0, 65535);
    assert_rgb(from_file("hex.json", 1), 257, 514, 771);
    assert_rgb(from_file("three.gpl", 0.5), 0, 0, 65535);
    /* At its middle point, a turn from red to blue by rising hue has reached green. */
    assert_rgb(from_file("turn.ggr", 0.25), 0, 65535, 0);
    test_write("bad.gpl", "GIMP Palette\n1 2 3\n1 2 300\n");
    assert_contains(test_refusal("layers: [{effect: gradient, palette: bad.gpl}]"),
                    "bad.gpl:3:1: this is not a colour");
}

Test(color, a_gimp_palette_may_have_alpha_and_no_break_spaces)
{
    test_write("glass.gpl", "GIMP Palette\nChannels: RGBA\n#\n255\u00A00\u00A00 51 Red\n0 0 255 255\n");
    assert_rgb(from_file("glass.gpl", 0), 13107, 0, 0);
    assert_rgb(from_file("glass.gpl", 1), 0, 0, 65535);
}

Test(color, a_palette_file_that_counts_to_1_gets_a_warning)
{
    static const char *const cases[][3] = {
        {"a.gpl", "GIMP Palette\n1.0 0.5 0\n0 0 1\n", "nearly black"},
        {"a.json", "{\"palette\": [0, \"ff0000\", 1, \"0000ff\"]}", "all stops lie at the palette's start"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        dwk_load load = {0};
        size_t count;
        dwk_palette_file_read(&load, test_write(cases[i][0], cases[i][1]), (dwk_place){0}, &count);
        cr_assert_eq(count, 2);
        assert_contains(test_messages(&load), cases[i][2]);
        dwk_load_free(&load);
    }
}

Test(color, real_palette_files_load)
{
    assert_rgb(from_file(test_shared("samples/wled/palette.json"), 0), 65535, 33 * 257, 4 * 257);
    assert_rgb(from_file(test_shared("samples/gimp/Caramel.gpl"), 0), 48 * 257, 48 * 257, 48 * 257);
    assert_near(from_file(test_shared("samples/gimp/Sunrise.ggr"), 1).r, 0.852165 * 65535, 1);
    cr_assert(from_file(test_shared("samples/gimp/mars.ggr"), 0.5).a == 65535);
}
