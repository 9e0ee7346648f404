/* The real window under Xvfb, driven with xdotool and seen through its own screenshots. */
#include "tests/preview/drive.h"

static void write_files(void)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("lamp.yaml", TEST_PAD_SHOW("red"));
    test_write("ramp.yaml", TEST_RAMP_SHOW);
}

TestSuite(window, .init = write_files, .timeout = 120);

Test(window, typing_and_clicking_press_keys_and_shortcuts_do_not)
{
    drive("lamp.yaml -b pad.yaml",
          "xdotool key ctrl+r; titled recording\n"
          "xdotool key a ctrl+a Caps_Lock ctrl+s; await mv dotwick-1.png old.png; shot on.png\n"
          "click " AT(KEY_CAPS) "; shot off.png\n"
                                "xdotool key ctrl+r; await test -f dotwick-1.events\n");
    cr_assert_eq(color_in("on.png", KEY_A), 0xFF0000);
    cr_assert_eq(color_in("on.png", KEY_CAPS), 0x00FF00);
    cr_assert_eq(color_in("off.png", KEY_CAPS), 0xFF0000);
    cr_assert_str_eq(test_run_ok("cut -d' ' -f2- dotwick-1.events"),
                     "press a\nrelease a\npress caps\nset caps_lock 1\nrelease caps\n"
                     "press caps\nset caps_lock 0\nrelease caps\n");
}

Test(window, saving_reloads_and_an_error_leaves_the_last_good_show)
{
    test_write("blue.yaml", TEST_PAD_SHOW("blue"));
    test_write("bad.yaml", TEST_PAD_SHOW("bleu"));
    drive("lamp.yaml -b pad.yaml", "xdotool key Caps_Lock\n"
                                   "cp bad.yaml lamp.yaml; titled '(error)'; shot error.png\n"
                                   "mv blue.yaml lamp.yaml; titled 'Lamp - '; shot mended.png\n");
    cr_assert_eq(color_in("error.png", KEY_A + 60), 0xFF0000);
    cr_assert_eq(color_in("error.png", 1, 60), 0xFF6B6B); /* the edge of the banner */
    assert_contains(test_read("log", NULL), "lamp.yaml:6:28: ");
    cr_assert_eq(color_in("mended.png", KEY_A), 0x0000FF);
    cr_assert_eq(color_in("mended.png", KEY_CAPS), 0x00FF00);
}

Test(window, the_sidebar_sets_inputs_and_hides_layers)
{
    drive("lamp.yaml -b pad.yaml --paused", "click 1150 95; shot set.png\n"
                                            "click 1133 158; shot hidden.png\n");
    cr_assert_eq(color_in("set.png", KEY_CAPS), 0x00FF00);
    cr_assert_eq(color_in("hidden.png", KEY_A), 0);
    cr_assert_eq(color_in("hidden.png", KEY_CAPS), 0x00FF00);
}

Test(window, stepping_and_scrubbing_move_the_time)
{
    drive("ramp.yaml -b pad.yaml --paused --view canvas",
          "xdotool key ctrl+Right ctrl+Right ctrl+Right ctrl+Right ctrl+Left\n"
          "shot stepped.png; click 630 676; shot scrubbed.png\n"
          "xdotool key ctrl+space; titled 'Ramp - '\n");
    cr_assert_eq(color_in("stepped.png", KEY_A), 0x3F3F3F);                    /* 50 ms: 5 % of the light */
    cr_assert_float_eq((int)(color_in("scrubbed.png", KEY_A) & 0xFF), 188, 8); /* about half way */
}

Test(window, the_hardware_view_shows_an_unplugged_chip_and_the_canvas_does_not)
{
    test_write("e", "0s unplug u1\n");
    drive("lamp.yaml -b pad.yaml --events e", "shot hardware.png; xdotool key ctrl+2; shot canvas.png\n");
    cr_assert_eq(color_in("hardware.png", KEY_A), 0);
    cr_assert_eq(color_in("canvas.png", KEY_A), 0xFF0000);
}

Test(window, every_view_draws_at_small_and_large_sizes)
{
    drive("aurora", "for size in '1400 900' '560 340'; do\n"
                    "  xdotool windowsize $window $size mousemove --window $window 150 150\n"
                    "  for key in 3 l 4 l h h 1; do xdotool key ctrl+$key; sleep 0.05; done\n"
                    "  shot \"${size% *}.png\"\n"
                    "done\n");
    cr_assert_eq(color_in("1400.png", 1399, 899), 0x17181C); /* the transport bar reaches the corner */
    cr_assert_eq(color_in("560.png", 559, 339), 0x17181C);
}

Test(window, with_no_display_it_says_what_to_do)
{
    const test_result result = test_run(
        "env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER "
        "XDG_RUNTIME_DIR=\"$PWD\" DBUS_SESSION_BUS_ADDRESS=disabled: dotwick preview aurora --frames 1");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "there is no display");
}
