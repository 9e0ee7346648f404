#include "tests/support/pad.h"
#include "tests/support/support.h"

#include <jansson.h>
#include <stdlib.h>

static void write_files(void)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("lamp.yaml", TEST_PAD_SHOW("red"));
    test_write("ramp.yaml", TEST_RAMP_SHOW);
}

TestSuite(commands, .init = write_files);

/* The red of LED 0 in a pixels file. */
static double red_in(const char *csv, unsigned frame)
{
    const char *prefix = dwk_format(test_load(), "\n%u,0,", frame);
    assert_contains(csv, prefix);
    return strtod(strstr(csv, prefix) + strlen(prefix), NULL);
}

Test(commands, frame_n_is_at_start_plus_n_over_fps_rounded_down)
{
    const char *csv = test_run_ok("dotwick render ramp.yaml --size 1x1 --start 100ms --frames 3 -o -");
    cr_assert_float_eq(red_in(csv, 0), 65535 * 0.100, 3);
    cr_assert_float_eq(red_in(csv, 1), 65535 * 0.116, 3);
    cr_assert_float_eq(red_in(csv, 2), 65535 * 0.133, 3);
}

Test(commands, time_does_not_wrap_after_49_days)
{
    const char *csv =
        test_run_ok("dotwick render ramp.yaml --size 1x1 --start 17280000250ms --frames 1 -o -");
    cr_assert_float_eq(red_in(csv, 0), 65535 * 0.25, 3);
}

Test(commands, render_writes_the_duration_when_frames_are_not_given)
{
    cr_assert_str_eq(test_run_ok("dotwick render lamp.yaml --size 2x1 -o - | sed -n '1p;$p'"),
                     "frame,led,r,g,b\n59,1,65535,0,0\n");
}

Test(commands, an_event_shows_from_its_own_frame_and_also_before_start)
{
    test_write("e", "50ms set caps_lock 1\n");
    const char *csv = test_run_ok("dotwick render lamp.yaml -b pad.yaml --events e --frames 4 -o -");
    assert_contains(csv, "\n2,1,65535,0,0\n");
    assert_contains(csv, "\n3,1,0,65535,0\n");
    assert_contains(test_run_ok("dotwick render lamp.yaml -b pad.yaml --events e --start 1h --frames 1 -o -"),
                    "\n0,1,0,65535,0\n");
}

Test(commands, a_trace_has_start_up_first_and_nothing_for_an_unchanged_frame)
{
    const char *trace = test_run_ok("dotwick trace lamp.yaml -b pad.yaml --frames 3 -o -");
    cr_assert_lt(strstr(trace, "i2c main 74 w"), strstr(trace, "frame 0\n"));
    assert_contains(trace, "frame 0\ni2c");
    cr_assert_str_eq(strstr(trace, "frame 1\n"), "frame 1\nframe 2\n");
}

Test(commands, pixels_come_back_from_their_trace)
{
    const char *pixels = "frame,led,r,g,b\n0,0,65535,0,257\n0,1,0,0,0\n1,0,65535,0,257\n1,1,0,32896,0\n";
    test_write("in.csv", pixels);
    test_run_ok("dotwick trace --pixels in.csv -b pad.yaml -o a.trace && dotwick replay a.trace -b pad.yaml "
                "--strict -o out.csv");
    cr_assert_str_eq(test_read("out.csv", NULL), pixels);
}

Test(commands, a_chip_that_is_plugged_in_again_gets_its_picture_back)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz") "health_check: 200ms\n");
    test_write("e", "100ms unplug u1\n300ms plug u1\n");
    test_run_ok("dotwick trace lamp.yaml -b pad.yaml --events e --frames 150 -o a.trace && dotwick replay "
                "a.trace -b pad.yaml -o a.csv");
    assert_contains(test_read("a.trace", NULL), "frame 6\nunplug u1\n");
    const char *csv = test_read("a.csv", NULL);
    cr_assert_eq(red_in(csv, 5), 65535);
    cr_assert_eq(red_in(csv, 6), 0);
    cr_assert_eq(red_in(csv, 149), 65535);
}

Test(commands, a_board_without_chips_has_no_trace)
{
    const test_result result = test_run("dotwick trace ramp.yaml --size 2x2 -o a.trace");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "has no chips");
    cr_assert_not(test_exists("a.trace"));
}

Test(commands, check_counts_the_bytes_that_trace_writes)
{
    /* Each transaction's line has three words that are not bytes on the wire. */
    const double bytes =
        strtod(test_run_ok("dotwick trace ramp.yaml -b pad.yaml -o - | sed -n '/^frame 0/,$p' | "
                           "awk '/^i2c/ { sum += NF - 3 } END { print sum }'"),
               NULL);
    json_t *report = json_loads(test_run_ok("dotwick check ramp.yaml -b pad.yaml --json"), 0, NULL);
    int is_ok = 0;
    double mean_bytes = 0;
    double mean_ma = 0;
    double white_ma = 0;
    cr_assert_eq(json_unpack(report, "{sb s[{sF}] s{sF sF}}", "ok", &is_ok, "buses", "mean_bytes",
                             &mean_bytes, "current", "mean_ma", &mean_ma, "white_ma", &white_ma),
                 0);
    json_decref(report);
    cr_assert(is_ok);
    cr_assert_float_eq(mean_bytes, bytes / 60, 0.001);
    cr_assert_float_eq(mean_ma / white_ma, 0.491, 0.005); /* the mean of n/60 */
    cr_assert(white_ma > 0 && white_ma <= 6 * 20.0 / 3);
}

Test(commands, check_warns_of_a_show_too_fast_for_its_bus)
{
    test_write("slow.yaml", TEST_PAD_BOARD("10kHz"));
    test_write("fast.yaml", TEST_RAMP_SHOW "fps: 200\n");
    const test_result result = test_run("dotwick check fast.yaml -b slow.yaml");
    cr_assert_eq(result.status, 0);
    assert_contains(result.err, "warning: the show needs more bus time than a frame has");
    cr_assert_str_empty(test_run("dotwick check fast.yaml -b pad.yaml").err);
}

Test(commands, check_takes_a_board_alone)
{
    assert_contains(test_run_ok("dotwick check --board pad.yaml"), "Pad: 2 LEDs, 1 chip\n");
}

Test(commands, check_reports_the_errors_of_all_files_as_json)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz") "nme: x\n");
    test_write("lamp.yaml", TEST_PAD_SHOW("#ff0000") "\"fp\\\"s\": 1\n");
    const test_result result = test_run("dotwick check lamp.yaml -b pad.yaml --json");
    cr_assert_eq(result.status, 1);
    json_t *report = json_loads(result.out, 0, NULL);
    cr_assert(json_is_false(json_object_get(report, "ok")));
    cr_assert_eq(json_array_size(json_object_get(report, "errors")), 3, "%s", result.out);
    json_decref(report);
    assert_contains(result.err, "pad.yaml:8:1: ");
    assert_contains(result.err, "lamp.yaml:6:28: ");
    assert_contains(result.err, "lamp.yaml:8:1: ");
}

Test(commands, list_leds_gives_positions_and_dots)
{
    cr_assert_str_eq(test_run_ok("dotwick list leds -b pad.yaml"),
                     "led,name,x,y,chip,r,g,b,w\n"
                     "0,a,0,0,u1,SW1-CS1,SW2-CS1,SW3-CS1,\n"
                     "1,caps,1,0,u1,SW1-CS2,SW2-CS2,SW3-CS2,\n");
}

Test(commands, list_leds_keeps_names_as_text_for_a_spreadsheet)
{
    test_write("odd.yaml",
               "version: 1\nleds:\n- {name: '=1+1', x: -1.5, y: 0}\n- {name: 'a,\"b\"', x: 1, y: 0}\n");
    assert_contains(test_run_ok("dotwick list leds -b odd.yaml"),
                    "0,'=1+1,-1.5,0,,,,,\n1,\"a,\"\"b\"\"\",1,0,,,,,\n");
}

Test(commands, lists_put_the_name_first)
{
    test_run_ok("has() { dotwick list $1 | cut -d' ' -f1 | grep -qx $2; }\n"
                "has effects solid && has effects ripple && has chips ckled2001 && has chips lp5866 &&\n"
                "has boards keyboard-75 && has shows aurora");
}

Test(commands, new_writes_files_that_check_without_a_warning_and_overwrites_nothing)
{
    test_run_ok("dotwick new 'my é/pad'");
    const test_result checked = test_run("dotwick check 'my é/pad/show.yaml'");
    cr_assert_eq(checked.status, 0);
    cr_assert_str_empty(checked.err);
    assert_contains(checked.out, "12 LEDs, 1 chip");

    test_write("other/board.yaml", "mine");
    cr_assert_eq(test_run("dotwick new other").status, 1);
    cr_assert_str_eq(test_run_ok("ls other; cat other/board.yaml"), "board.yaml\nmine");
}

Test(commands, the_demo_plays_on_real_keyboards)
{
    test_run_ok(
        "for board in '%s'/*.yaml; do dotwick check aurora --board \"$board\" --frames 20 || exit; done",
        test_shared("boards"));
}

Test(commands, check_lists_memory_by_layer_largest_first)
{
    test_write("costs.yaml",
               "version: 1\nlayers:\n- {effect: solid, name: small}\n"
               "- {name: outer, layers: [{effect: heatmap, name: warm}]}\n"
               "- {effect: circle, name: moved, rotate: {keys: [{at: 0s, value: 0}, {at: 1s, value: 9}]}}");
    /* A moving transform keeps 8 bytes an LED, and a heatmap 2. */
    const char *listed = test_run_ok("dotwick check costs.yaml --size 1000x1 --frames 1 | "
                                     "sed -nE 's/.* ([0-9])[0-9]{3} bytes  (.*)/\\1 \\2/p'");
    cr_assert_str_eq(listed, "8 moved\n2 outer > warm\n");
}

Test(commands, bundled_events_go_by_their_name_unless_a_file_has_it)
{
    const char *still = test_run_ok("dotwick render oven --start 5s --frames 1 -o -");
    const char *played = test_run_ok("dotwick render oven --events oven --start 5s --frames 1 -o -");
    cr_assert_str_neq(played, still);
    cr_assert_str_eq(
        played,
        test_run_ok(
            "dotwick render oven --events '%s/examples/events/oven.events' --start 5s --frames 1 -o -",
            SOURCE_DIR));
    test_write("oven", "# nothing happens\n");
    cr_assert_str_eq(
        test_run_ok("dotwick render '%s/examples/shows/oven.yaml' --events oven --start 5s --frames 1 -o -",
                    SOURCE_DIR),
        still);
}
