#include "tests/record/common.h"

#include "assets/record/pixels.h"

#include <math.h>

static const dwk_color *replay_shared(const char *trace, const char *board, size_t led_count)
{
    test_run_ok("dotwick replay %s --board %s --strict -o out.csv", test_shared(trace), test_shared(board));
    dwk_pixels *pixels = dwk_pixels_read(test_load(), test_path("out.csv"), led_count);
    cr_assert(pixels && dwk_pixels_frame_count(pixels) == 1);
    return dwk_pixels_frame(pixels, 0);
}

Test(replay, qmks_recording_shows_every_key_full_red)
{
    const dwk_color *colors =
        replay_shared("traces/keychron-q1v2-ansi.trace", "boards/keychron-q1v2-ansi.yaml", 82);
    for (size_t i = 0; i < 82; i++) {
        cr_assert(colors[i].r == 65535 && colors[i].g == 0 && colors[i].b == 0);
    }
}

Test(replay, another_drivers_lp5866_recordings_show_the_values_in_their_headers)
{
    const double scale = 65535 * 64 / 127.0 * 128 / 255;
    const dwk_color *eight =
        replay_shared("traces/lp5866-i2c-mode1.trace", "traces/lp5866-i2c-mode1.yaml", 108);
    const dwk_color *sixteen =
        replay_shared("traces/lp5866-spi-mode3.trace", "traces/lp5866-spi-mode3.yaml", 108);
    for (int i = 0; i < 108; i++) {
        cr_assert_eq(eight[i].g, lround((7 * i + 3) % 256 / 255.0 * scale));
        cr_assert_eq(sixteen[i].b, lround((331 * i + 5) / 65535.0 * scale));
    }
}

Test(replay, each_frame_shows_the_light_at_the_end_of_its_section)
{
    test_board();
    test_write("a.trace",
               "frame 0\n" LIGHT_ESC "frame 2\nunplug left\ni2c main 74 w 00 01 nack\nplug left\n");
    test_run_ok("dotwick replay a.trace --board board.yaml --strict -o out.csv && dotwick replay a.trace "
                "--board board.yaml -o out.gif");
    cr_assert_str_eq(test_run_ok("grep '^.,0,' out.csv"),
                     "0,0,13107,26214,65535\n1,0,13107,26214,65535\n2,0,0,0,0\n");
    cr_assert_eq(strncmp(test_read("out.gif", NULL), "GIF89a", 6), 0);
}

Test(replay, start_picks_the_frame_that_shows_at_that_time)
{
    test_board();
    test_write("a.trace", "frame 0\n" LIGHT_ESC "frame 2\nunplug left\n");
    cr_assert_str_eq(
        test_run_ok("dotwick replay a.trace --board board.yaml --start 32ms -o - | grep '^.,0,'"),
        "0,0,13107,26214,65535\n1,0,0,0,0\n");
    cr_assert_str_eq(
        test_run_ok("dotwick replay a.trace --board board.yaml --start 33ms -o - | grep '^.,0,'"),
        "0,0,0,0,0\n");
    assert_contains(test_run_ok("! dotwick replay a.trace --board board.yaml --start 50ms 2>&1"),
                    "the trace ends at frame 2, before --start");
}

Test(replay, forbidden_traffic_is_a_warning_at_its_line_and_fails_strict)
{
    test_board();
    test_write("a.trace", LIGHT_ESC "i2c main 74 w fd 01\ni2c main 75 w 00\nspi aux 2 w 00\n");
    const test_result lenient = test_run("dotwick replay a.trace --board board.yaml -o out.csv");
    cr_assert_eq(lenient.status, 0);
    assert_contains(lenient.err,
                    "a.trace:7:1: warning: left: it is addressed 2 us after it left shutdown; wait 128 us");
    assert_contains(lenient.err, "a.trace:8:1: warning: no chip answers at address 75");
    assert_contains(lenient.err, "a.trace:9:1: warning: no chip is on select 2");
    cr_assert_eq(test_run("dotwick replay a.trace --board board.yaml --strict -o strict.csv").status, 1);
    cr_assert_not(test_exists("strict.csv"));
}

static const char *decode(const char *decoder, const char *annotations)
{
    return test_run_ok("sigrok-cli -I vcd -i out.vcd -P %s -A %s | sed 's/^[^:]*: //' | grep -vxE "
                       "'Write|Read' | tr '\\n' ','",
                       decoder, annotations);
}

Test(vcd, sigrok_decodes_it_back_to_the_traces_bytes)
{
    if (test_run("command -v sigrok-cli").status != 0) {
        test_skip("sigrok-cli is not installed");
    }
    test_board();
    test_write(
        "a.trace",
        "i2c main 74 w fd 03\nspi aux 0 w 00 20 01\npin vsync 1\nwait 200\npin vsync 0\nspi aux 1 w 83 r 78\n"
        "frame 1\ni2c main 74 w 11 r 8a 20\ni2c main 75 w 00 nack\n");
    test_run_ok("dotwick replay a.trace --board board.yaml --strict -o out.vcd");
    cr_assert_str_eq(decode("i2c:scl=main_scl:sda=main_sda",
                            "i2c=address-write:address-read:data-write:data-read:nack:stop"),
                     "Address write: 74,Data write: FD,Data write: 03,Stop,Address write: 74,Data write: "
                     "11,Address read: 74,"
                     "Data read: 8A,Data read: 20,NACK,Stop,Address write: 75,NACK,Stop,");
    cr_assert_str_eq(decode("spi:clk=aux_sck:mosi=aux_mosi:cs=aux_cs0", "spi=mosi-transfer"), "00 20 01,");
    cr_assert_str_eq(decode("spi:clk=aux_sck:mosi=aux_mosi:miso=aux_miso:cs=aux_cs1:cs_polarity=active-high",
                            "spi=mosi-transfer:miso-transfer"),
                     "00 78,83 00,");
    assert_contains(decode("timing:data=vsync", "timing=time"), "200.0");
}
