/* The owner's settings. */
#include "assets/base/bundled.h"
#include "tests/player/host.h"

#include <dotwick/effect.h>

#include <math.h>

#define INDICATED \
    "layers: [{effect: solid, color: teal}, {effect: solid, color: gold, leds: [esc], exempt: true}]"

static void apply(const rig *board, dwk_settings settings)
{
    cr_assert_eq(dwk_player_apply(board->player, &settings), DWK_OK);
}

static void choose_color(const rig *board, uint8_t hue, uint8_t saturation)
{
    dwk_settings settings = dwk_player_settings(board->player);
    settings.has_color = true;
    settings.hue = hue;
    settings.saturation = saturation;
    apply(board, settings);
}

/* The usual formula from HSV, with the hue in turns. */
static void assert_hsv(dwk_color color, double hue, double saturation, double value, const char *what)
{
    const uint16_t channels[] = {color.r, color.g, color.b};
    for (size_t i = 0; i < DWK_COUNT(channels); i++) {
        const double k = fmod(5 - 2 * (double)i + 6 * hue, 6);
        cr_assert_float_eq(channels[i], value * (1 - saturation * fmax(0, fmin(1, fmin(k, 4 - k)))), 40,
                           "%s: channel %zu of hue %g, saturation %g is %u", what, i, hue, saturation,
                           channels[i]);
    }
}

static double value_of(dwk_color color)
{
    return fmax(color.r, fmax(color.g, color.b));
}

static const dwk_color *rendered(const char *show, const char *events, const char *time, size_t led)
{
    static dwk_color color;
    test_write("show.yaml", dwk_format(test_load(), "version: 1\n%s", show));
    test_write("owner.events", events);
    char *row =
        (char *)test_run_ok("dotwick render show.yaml --events owner.events --start %s --frames 1 -o - | "
                            "sed -n %zup | cut -d, -f3-",
                            time, led + 2);
    color.r = (uint16_t)strtoul(row, &row, 10);
    color.g = (uint16_t)strtoul(row + 1, &row, 10);
    color.b = (uint16_t)strtoul(row + 1, &row, 10);
    return &color;
}

Test(settings, erased_flash_is_refused)
{
    const rig *board = open_shows("layers: [{effect: solid}]", NULL);
    const dwk_settings first = dwk_player_settings(board->player);
    cr_assert(first.is_on && first.brightness == 255 && first.speed == 128 && !first.has_color);
    dwk_settings erased;
    memset(&erased, 0xFF, sizeof erased);
    erased.show = 0;
    cr_assert_eq(dwk_player_apply(board->player, &erased), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_player_settings(board->player).speed, 128);
}

Test(settings, a_show_of_one_color_takes_the_owners_exactly)
{
    static const char *const colors[] = {"red", "'#ff0050'", "teal", "'#c0a0ff'", "white", "gray"};
    for (size_t i = 0; i < DWK_COUNT(colors); i++) {
        rig *board =
            open_shows(dwk_format(test_load(), "layers: [{effect: solid, color: %s}]", colors[i]), NULL);
        run_until(board, 100);
        const dwk_color own = board->canvas->colors[40];
        for (uint32_t hue = 0; hue < 256; hue += 17) {
            const uint32_t saturation = hue % 2 != 0 ? 255 : hue;
            choose_color(board, (uint8_t)hue, (uint8_t)saturation);
            cr_assert_eq(run_until(board, board->now_ms + 400), DWK_NEVER);
            assert_hsv(board->canvas->colors[40], hue / 255.0, saturation / 255.0, value_of(own), colors[i]);
        }
        dwk_settings settings = dwk_player_settings(board->player);
        settings.has_color = false;
        apply(board, settings);
        run_until(board, board->now_ms + 400);
        cr_assert_arr_eq(&board->canvas->colors[40], &own, sizeof own, "%s", colors[i]);
    }
}

Test(settings, a_show_of_many_colors_turns_its_hues)
{
    rig *board =
        open_shows("layers: [{effect: solid, color: red}, {effect: solid, color: blue, leds: [esc]}]", NULL);
    choose_color(board, 85, 255);
    run_until(board, 1);
    assert_hsv(board->canvas->colors[1], 1.0 / 3, 1, DWK_FULL, "red");
    assert_hsv(board->canvas->colors[0], 0, 1, DWK_FULL, "blue");
}

Test(settings, saturation_0_makes_every_bundled_keyboard_show_white)
{
    size_t count, lit = 0;
    const char *const *names = dwk_bundled_names(test_load(), "shows", &count);
    for (size_t i = 0; i < count; i++) {
        if (strstr(test_read(dwk_bundled_path(test_load(), "shows", names[i]), NULL), "\nboard:") != NULL) {
            continue;
        }
        rig *board = open_shows(dwk_format(test_load(), "layers: [{include: %s}]", names[i]), NULL);
        choose_color(board, 10, 0);
        dwk_scene_press(dwk_player_scene(board->player), 40);
        run_until(board, 100);
        for (const dwk_color *color = board->canvas->colors; color != board->canvas->colors + 82; color++) {
            cr_assert(color->r == color->g && color->g == color->b, "%s", names[i]);
            lit += color->r != 0;
        }
    }
    cr_assert_gt(lit, 2000);
}

Test(settings, a_color_glides_the_short_way_round)
{
    rig *board = open_shows("layers: [{effect: solid, color: red}]", NULL);
    run_until(board, 1000);
    choose_color(board, 213, 255); /* magenta */
    uint32_t last = 0, steps = 0;
    while (run_until(board, board->now_ms + 1) != DWK_NEVER) {
        const dwk_color color = board->canvas->colors[0];
        cr_assert(color.g == 0 && color.b >= last && color.b - last < 6000);
        steps += color.b != last;
        last = color.b;
    }
    cr_assert_geq(steps, 14);
}

Test(settings, an_indicator_keeps_its_light_whatever_the_owner_chooses)
{
    const dwk_color own = *rendered(INDICATED, "", "1s", 0);
    static const char *const choices[] = {"0s setting is_on off", "0.1s setting brightness 20%",
                                          "0s setting hue 200"};
    for (size_t i = 0; i < DWK_COUNT(choices); i++) {
        cr_assert_arr_eq(rendered(INDICATED, choices[i], "1s", 0), &own, sizeof own, "%s", choices[i]);
    }
    cr_assert_eq(value_of(*rendered(INDICATED, choices[0], "1s", 1)), 0);

    /* The same on the chips. */
    test_run_ok("dotwick trace show.yaml --events owner.events --frames 1 -o off.trace");
    assert_contains(test_run_ok("dotwick replay off.trace -o - | cut -d, -f3- | sort | uniq -c"),
                    " 81 0,0,0\n");
}

Test(settings, brightness_is_even_in_lightness)
{
    const double light = rendered("layers: [{effect: solid}]", "1s setting brightness 128", "2s", 0)->r;
    cr_assert_float_eq(light / DWK_FULL, pow((100 * 128 / 255.0 + 16) / 116, 3), 0.001);
}

Test(settings, a_show_that_is_off_lets_the_host_sleep)
{
    rig *board = open_shows("layers: [{effect: plasma}]", NULL);
    dwk_settings settings = dwk_player_settings(board->player);
    run_until(board, 100);
    settings.is_on = false;
    apply(board, settings);
    cr_assert_eq(run_until(board, 1000), DWK_NEVER);
    const uint32_t bytes = board->bytes;
    settings.is_on = true;
    apply(board, settings);
    cr_assert(run_until(board, 2000) < 20 && board->bytes > bytes + 1000);
}

static rig *switched_off_under(const char *indicator)
{
    char show[200];
    snprintf(show, sizeof show,
             "inputs: {lock: 0}\nlayers: [{effect: plasma}, {effect: solid, exempt: true, leds: [0], %s}]",
             indicator);
    rig *board = open_shows(show, NULL);
    dwk_settings settings = dwk_player_settings(board->player);
    settings.is_on = false;
    apply(board, settings);
    return board;
}

static bool is_exempt(const rig *board)
{
    return board->canvas->exempt != NULL && board->canvas->exempt[0] == UINT16_MAX;
}

Test(settings, an_indicator_that_is_out_lets_the_host_sleep)
{
    rig *board = switched_off_under("when: lock");
    cr_assert_eq(run_until(board, 1000), DWK_NEVER);
    dwk_scene_set(dwk_player_scene(board->player), 0, DWK_ONE);
    run_until(board, 1100);
    cr_assert(is_exempt(board));
    dwk_scene_set(dwk_player_scene(board->player), 0, 0);
    cr_assert_eq(run_until(board, 1200), DWK_NEVER);
    cr_assert_not(is_exempt(board));
}

Test(settings, an_indicator_comes_on_in_time_while_the_show_is_off)
{
    static const char *const after_two_seconds[] = {
        "when: idle > 2s", "when: time(4s) > 0.5", "start: 2s",
        "opacity: {keys: [{at: 0s, value: 0}, {at: 1990ms, value: 0}, {at: 2s, value: 1}]}"};
    for (size_t i = 0; i < DWK_COUNT(after_two_seconds); i++) {
        rig *board = switched_off_under(after_two_seconds[i]);
        run_until(board, 1950);
        cr_assert_not(is_exempt(board), "%s", after_two_seconds[i]);
        run_until(board, 2050);
        cr_assert(is_exempt(board), "%s", after_two_seconds[i]);
    }
}

Test(settings, speed_doubles_with_every_64_and_keys_follow_it)
{
    static const char show[] = "gamma: linear\nlayers: [{effect: gradient, period: 7s}, {effect: ripple}]";
    static const char *const same[][2] = {{"0s setting speed 192\n0.5s press a", "600ms"},
                                          {"0s setting speed 64\n2s press a", "2400ms"},
                                          {"0s setting speed 0\n4s press a\n4s setting speed 128", "4200ms"},
                                          {"0s setting speed 160\n708ms press a", "849ms"}};
    const dwk_color plain = *rendered(show, "1s press a", "1200ms", 48);
    for (size_t i = 0; i < DWK_COUNT(same); i++) {
        const dwk_color *color = rendered(show, same[i][0], same[i][1], 48);
        const double room = i < 3 ? 0 : 600; /* the last is a millisecond off */
        cr_assert(fabs((double)color->r - plain.r) <= room && fabs((double)color->g - plain.g) <= room, "%zu",
                  i);
    }
}

Test(settings, a_host_sleeps_as_long_as_the_speed_allows)
{
    rig *board = open_shows("layers: [{effect: solid, start: 8s}]", NULL);
    dwk_settings settings = dwk_player_settings(board->player);
    settings.speed = 192;
    apply(board, settings);
    run_until(board, 1000);
    cr_assert_eq(run_until(board, 1000), 3000);
    run_until(board, 4000);
    cr_assert_eq(board->canvas->colors[0].r, DWK_FULL);
}

Test(settings, an_events_file_says_what_a_setting_takes)
{
    test_write("bad.events",
               "1s setting sped 3\n1s setting speed 256\n1s setting hue 0.5\n1s setting is_on 2\n");
    const char *said = test_run("dotwick check solid --events bad.events").err;
    assert_contains(said, "did you mean 'speed'");
    assert_contains(said, "bad.events:2:18:");
    assert_contains(said, "bad.events:3:16: hue has no steps");
    assert_contains(said, "bad.events:4:18:");
}

Test(settings, a_pixels_file_colors_single_keys_over_a_show)
{
    test_write("show.yaml",
               "version: 1\nlayers: [{effect: solid, color: blue}, {effect: pixels, opaque: false}]");
    test_write("keys.csv", "frame,led,r,g,b\n1,0,65535,0,0\n2,0,0,0,0\n2,1,0,900,0\n");
    cr_assert_str_eq(test_run_ok("dotwick render show.yaml --size 2x1 --pixels keys.csv --frames 3 -o -"),
                     "frame,led,r,g,b\n0,0,0,0,65535\n0,1,0,0,65535\n1,0,65535,0,0\n1,1,0,0,65535\n"
                     "2,0,0,0,65535\n2,1,0,900,0\n");
    assert_contains(test_run("dotwick check solid --pixels keys.csv").err, "the show does not display it");
}
