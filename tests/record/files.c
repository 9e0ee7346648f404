#include "tests/record/common.h"

#include "assets/record/events.h"
#include "assets/record/pixels.h"
#include "assets/record/trace.h"

static const char *rewrite_trace(const char *text)
{
    const dwk_board *board = test_board();
    const dwk_trace_item *items;
    size_t count;
    if (!dwk_trace_read(test_load(), test_write("in.trace", text), board, &items, &count)) {
        return test_messages(test_load());
    }
    FILE *stream = fopen(test_path("out.trace"), "w");
    for (size_t i = 0; i < count; i++) {
        dwk_trace_write(stream, board, &items[i]);
    }
    fclose(stream);
    return test_read("out.trace", NULL);
}

static const char every_line[] = "i2c main 74 w fd 03\ni2c main 74 w 11 r 8a\ni2c main 74 r 00\nspi aux 1 w "
                                 "21 00 ff\npin vsync 1\nwait 200\nframe 0\n"
                                 "unplug sign\ni2c main 74 w 00 ff nack\nplug left\n";

Test(trace, every_kind_of_line_is_written_as_it_was_read)
{
    cr_assert_str_eq(rewrite_trace(every_line), every_line);
}

Test(trace, case_blanks_comments_and_line_ends_change_nothing)
{
    cr_assert_str_eq(rewrite_trace("\xEF\xBB\xBF# title\r\n\r\n  I2C\tMain 0x74 W FD 3#page\r\nFRAME 2 "),
                     "i2c main 74 w fd 03\nframe 2\n");
}

Test(trace, all_mistakes_are_reported_in_one_run)
{
    const char *messages =
        rewrite_trace("i2c mian 74 w 00\ni2c main e8 w 00\nspi main 0 w 00\ni2c main 74 w 100\nwait "
                      "1ms\nframe 3\nframe 3\npin vsync 1 0\nwiat 5\ni2c main 74 00\nunplug\n");
    static const char *const expected[] = {":1:5: there is no bus 'mian'; did you mean 'main'",
                                           ":2:10: address e8 is in 8-bit form; write the 7-bit 74",
                                           ":3:5: ",
                                           ":4:15: '100' is not a byte",
                                           ":5:6: ",
                                           ":7:7: frame 3 follows",
                                           ":8:13: '0' is one word too many",
                                           ":9:1: ",
                                           ":10:13: ",
                                           ":11:7: the chip is missing"};
    for (size_t i = 0; i < DWK_COUNT(expected); i++) {
        assert_contains(messages, expected[i]);
    }
}

static const dwk_project *project(void)
{
    static const char *const phases[] = {"idle", "busy"};
    static const dwk_project_input inputs[] = {{.name = "fault"},
                                               {.name = "level"},
                                               {.name = "volume", .max = 100 * DWK_ONE},
                                               {.name = "phase", .choices = phases, .choice_count = 2},
                                               {.name = "sign", .type = DWK_INPUT_TEXT, .length = 20}};
    static const char *const events[] = {"doorbell"};
    static dwk_project made = {
        .inputs = inputs, .input_count = DWK_COUNT(inputs), .events = events, .event_count = 1};
    made.board = test_board();
    return &made;
}

static const char *rewrite_events(const char *text)
{
    const dwk_event *events;
    size_t count;
    if (!dwk_events_read(test_load(), test_write("in.txt", text), project(), &events, &count)) {
        return test_messages(test_load());
    }
    FILE *stream = fopen(test_path("out.txt"), "w");
    for (size_t i = 0; i < count; i++) {
        dwk_event_write(stream, project(), &events[i]);
    }
    fclose(stream);
    return test_read("out.txt", NULL);
}

Test(events, every_kind_is_written_as_it_was_read)
{
    static const char text[] =
        "0.000s press \"# \\\"odd\\\"\"\n1.600s release 2\n2.000s set level -0.25\n2.000s brightness "
        "50%\n3.000s fire doorbell\n4.000s unplug left\n5000000.001s plug left\n";
    cr_assert_str_eq(rewrite_events(text), text);
}

Test(events, they_are_put_in_order_of_time_and_then_of_the_file)
{
    cr_assert_str_eq(rewrite_events("2 s SET Fault on\r\n0.5 s press ESC # first\n\n2000ms set level 50 %\n"),
                     "0.500s press esc\n2.000s set fault 1\n2.000s set level 0.5\n");
}

Test(events, all_mistakes_are_reported_in_one_run)
{
    const char *messages = rewrite_events("1s pres esc\n1s press ecs\npress esc\n1 press esc\n1s set "
                                          "fault\n1s brightness 150%\n1s fire bell\n2s\n");
    static const char *const expected[] = {":1:4: there is no action 'pres'; did you mean 'press'",
                                           ":2:10: there is no LED 'ecs'",
                                           ":3:1: the time is missing",
                                           ":4:1: ",
                                           ":5:13: the value is missing",
                                           ":6:15: ",
                                           ":7:9: there is no event",
                                           ":8:3: nothing happens"};
    for (size_t i = 0; i < DWK_COUNT(expected); i++) {
        assert_contains(messages, expected[i]);
    }
}

Test(events, a_value_that_is_unlikely_to_be_meant_is_pointed_out)
{
    rewrite_events("0s set volume 50\n0s set level 50%\n0s set phase 1\n0s set sign Open # now\n");
    cr_assert_str_empty(test_messages(test_load()));
    const char *messages = rewrite_events("0s set volume 40%\n0s set phase 2\n0s set sign “Back at 5”\n");
    assert_contains(
        messages, ":1:15: warning: this is 0.4, though 'volume' runs to 100; for that share of it, write 40");
    assert_contains(messages, ":2:14: warning: the choices of 'phase' count from 0 to 1");
    assert_contains(messages, "a text of several words needs straight double quotes");
    cr_assert_eq(test_load()->error_count, 1);
}

Test(events, a_lone_line_needs_no_time)
{
    dwk_event event;
    cr_assert(dwk_event_parse(test_load(), "set level 0.5\n", (dwk_place){0}, project(), &event));
    cr_assert(event.at_ms == 0 && event.kind == DWK_EVENT_SET && event.target == 1 &&
              event.value == DWK_ONE / 2);
    cr_assert_not(dwk_event_parse(test_load(), " # nothing", (dwk_place){0}, project(), &event));
    cr_assert_eq(test_load()->error_count, 0);
}

Test(pixels, what_is_left_out_keeps_its_value_and_all_start_black)
{
    dwk_pixels *pixels = dwk_pixels_read(
        test_load(), test_write("in.csv", "Take 2\nLED;Frame;R;G;B\n1;2E+00;4;5;6\n0;0;65535;2,0;3\n"), 2);
    cr_assert(pixels, "%s", test_messages(test_load()));
    cr_assert_eq(dwk_pixels_frame_count(pixels), 3);
    FILE *stream = fopen(test_path("out.csv"), "w");
    dwk_pixels_write_header(stream);
    dwk_pixels_write_frame(stream, 2, dwk_pixels_frame(pixels, 2), 2);
    dwk_pixels_write_frame(stream, 1, dwk_pixels_frame(pixels, 1), 2);
    fclose(stream);
    cr_assert_str_eq(test_read("out.csv", NULL),
                     "frame,led,r,g,b\n2,0,65535,2,3\n2,1,4,5,6\n1,0,65535,2,3\n1,1,0,0,0\n");
}

Test(pixels, values_that_could_be_misread_are_refused)
{
    cr_assert_null(dwk_pixels_read(
        test_load(),
        test_write("in.csv",
                   "frame,led,r,g,b\n0,2,0,0,0\n0,0,0.5,65536,1.000\n1,0,1,1\n2,0,1,1,1\n2,0,2,2,2\n"),
        2));
    static const char *const expected[] = {
        ":2:3: '2' does not fit column 'led'",    ":3:5: ", ":3:9: ", ":3:15: ", ":4:1: column 'b' is empty",
        ":6:1: line 5 gives LED 0 another colour"};
    for (size_t i = 0; i < DWK_COUNT(expected); i++) {
        assert_contains(test_messages(test_load()), expected[i]);
    }
}
