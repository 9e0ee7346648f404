#include "assets/record/vcd.h"
#include "preview/rig.h"
#include "tests/support/support.h"

/* Two WS2812s on one bus. */
static const dwk_board *chain_board(dwk_board_bus bus)
{
    static const char *const names[] = {"D1", "D0", "D2", "D4", "D3", "D5"};
    static const dwk_board_chip chip = {.name = "chain", .type = "ws2812", .lines = 1};
    static dwk_board_bus buses[1];
    static dwk_board_led leds[2];
    static const dwk_board board = {
        .buses = buses, .bus_count = 1, .chips = &chip, .chip_count = 1, .leds = leds, .led_count = 2};
    buses[0] = bus;
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        leds[i / 3].dots[i % 3] =
            (dwk_board_dot){.name = names[i], .index = (uint16_t)(names[i][1] - '0'), .full_scale_ma = 20};
    }
    return &board;
}

static const dwk_board_bus strip = {.name = "main", .is_spi = true, .is_strip = true, .speed_hz = 800000};

/* Plays a trace on a rig, and writes it again as out.trace and out.vcd. */
static dwk_rig *play(const dwk_board *board, const char *text)
{
    const dwk_trace_item *items;
    size_t count;
    cr_assert(dwk_trace_read(test_load(), test_write("a.trace", text), board, &items, &count), "%s",
              test_messages(test_load()));
    dwk_rig *rig = dwk_rig_new(test_load(), board, NULL);
    FILE *trace = fopen(test_path("out.trace"), "w"), *waves = fopen(test_path("out.vcd"), "w");
    dwk_vcd *vcd = dwk_vcd_begin(test_load(), waves, board);
    for (size_t i = 0; i < count; i++) {
        dwk_rig_apply(rig, &items[i]);
        dwk_trace_write(trace, board, &items[i]);
        dwk_vcd_write(vcd, &items[i]);
    }
    dwk_vcd_end(vcd);
    fclose(trace);
    fclose(waves);
    dwk_rig_complaints(rig, &count);
    cr_assert_eq(count, 0);
    return rig;
}

static const char *decode_colors(const char *wire)
{
    if (test_run("command -v sigrok-cli").status != 0) {
        test_skip("sigrok-cli is not installed");
    }
    return test_run_ok("sigrok-cli -I vcd -i out.vcd -P rgb_led_ws281x:din=%s | grep -o '#.*' | tr -d '\\n'",
                       wire);
}

Test(strip, its_bytes_take_10_us_each_and_sigrok_decodes_them)
{
    static const char text[] = "strip main 0 w 00 ff 00 12 34 57\nwait 280\nstrip main 0 w 01 02 80\n";
    dwk_rig *rig = play(chain_board(strip), text);
    cr_assert_str_eq(test_read("out.trace", NULL), text);
    cr_assert_eq(dwk_rig_bus_load(rig, 0).busy_ns, 90000);
    cr_assert_eq(dwk_rig_dot_ma(rig, 0, DWK_DOT_R), 20);
    cr_assert_str_eq(decode_colors("main_din"), "#ff0000#341257#020180");
}

Test(strip, a_waveform_on_spi_lights_the_leds_and_sigrok_decodes_it)
{
    /* Eight 0s, each 1000, and then sixteen 1s, each 11100. */
    dwk_rig *rig = play(chain_board((dwk_board_bus){.name = "main", .is_spi = true, .speed_hz = 3200000}),
                        "spi main 0 w 88 88 88 88 e7 39 ce 73 9c e7 39 ce 73 9c\nwait 280\n");
    cr_assert(dwk_rig_dot_ma(rig, 0, DWK_DOT_G) == 0 && dwk_rig_total_ma(rig) == 40);
    cr_assert_str_eq(decode_colors("main_mosi"), "#ff00ff");
}

Test(strip, sigrok_decodes_the_drivers_waveform_to_the_canvas)
{
    static const char *const buses[][2] = {{"strip", "main_din"},
                                           {"spi", "main_mosi"},
                                           {"spi, speed: 4MHz", "main_mosi"},
                                           {"spi, speed: 8MHz", "main_mosi"}};
    test_write("show.yaml", "version: 1\ngamma: linear\nlayers: [{effect: solid, color: '#12a5fe'}, {effect: "
                            "solid, color: '#80017f', leds: [1]}]\n");
    for (size_t i = 0; i < DWK_COUNT(buses); i++) {
        test_write("b.yaml", dwk_format(test_load(),
                                        "version: 1\nbuses: [{name: main, type: %s}]\nchips: [{name: a, "
                                        "type: ws2812}]\nleds: [{grid: 2x1, dots: grb}]\n",
                                        buses[i][0]));
        test_run_ok("dotwick trace show.yaml --board b.yaml --frames 1 -o out.vcd");
        cr_assert_str_eq(decode_colors(buses[i][1]), "#000000#000000#12a5fe#80017f", "%s", buses[i][0]);
    }
}

Test(strip, a_trace_may_neither_read_it_nor_call_it_spi)
{
    const dwk_trace_item *items;
    size_t count;
    cr_assert_not(dwk_trace_read(test_load(), test_write("a.trace", "strip main 0 r 00\nspi main 0 w 00\n"),
                                 chain_board(strip), &items, &count));
    assert_contains(test_messages(test_load()), "a strip cannot be read");
    assert_contains(test_messages(test_load()), "begin the line with 'strip'");
}

static const char *write_board(const char *strip_keys, const char *chip_bus)
{
    return test_write("board.yaml",
                      dwk_format(test_load(),
                                 "version: 1\nbuses: [{name: main, type: strip%s}, {name: aux, type: spi}]\n"
                                 "chips: [{name: a, type: lp5861, bus: %s, current: 5mA}]\n"
                                 "leds: [{grid: 1x1, dots: rgb}]\n",
                                 strip_keys, chip_bus));
}

Test(strip, a_board_gives_it_no_other_speed_and_no_other_chip)
{
    cr_assert_null(dwk_board_load(test_load(), write_board(", speed: 1MHz", "main"), (dwk_place){0}));
    assert_contains(test_messages(test_load()), "always runs at 800kHz");
    assert_contains(test_messages(test_load()), "the lp5861 has no strip interface");
}

Test(strip, play_refuses_it_and_points_to_spi)
{
    write_board("", "aux");
    const test_result result = test_run("dotwick play aurora --board board.yaml");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "Linux cannot drive a strip bus");
    assert_contains(result.err, "'type: spi'");
}
