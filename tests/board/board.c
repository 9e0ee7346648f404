#include "assets/board/board.h"
#include "assets/board/types.h"
#include "tests/support/support.h"

#include <math.h>

#define I2C "version: 1\nbuses: [{name: main, type: i2c}]\n"
#define SPI "version: 1\nbuses: [{name: main, type: spi}]\n"
#define CKLED "{name: u, type: ckled2001, address: 0x74, current: 20mA"
#define BARE "leds: [{x: 0, y: 0}]\n"

static const dwk_board *parse(const char *text)
{
    const dwk_board *board = dwk_board_parse(test_load(), text, "b.yaml");
    cr_assert_not_null(board, "%s", test_messages(test_load()));
    return board;
}

static const char *messages_of(const char *text, size_t error_count)
{
    dwk_load load = {0};
    const bool is_refused = dwk_board_parse(&load, text, "b.yaml") == NULL;
    const char *messages = dwk_format(test_load(), "%s", test_messages(&load));
    size_t errors = 0;
    for (size_t i = 0; i < load.message_count; i++) {
        errors += load.messages[i].is_error;
    }
    dwk_load_free(&load);
    cr_assert(is_refused == (error_count != 0) && errors == error_count, "%s\n%s", text, messages);
    return messages;
}

Test(board, a_board_gives_its_buses_chips_and_leds)
{
    const dwk_board *board = parse(
        "version: 1\nname: Pad\ncurrent_limit: 0.45A\nhealth_check: 1s\n"
        "buses: [{name: main, type: I2C, speed: 100 kHz}]\n"
        "chips: [{name: left, type: SNLED27351, bus: main, address: 0x74, current: 26mA}]\n"
        "leds:\n  - {name: esc, x: 0, y: 0, chip: left, r: SW3-CS1, g: sw1_cs1, b: SW2-CS1, tags: [key]}\n"
        "  - {name: space, x: 4, y: 5, size: 6.25x1, chip: left, w: SW4-CS2, label: Space}\n");
    cr_assert(board->current_limit_ma == 450 && board->health_check_ms == 1000 &&
              board->buses[0].speed_hz == 100000);
    cr_assert_str_eq(board->chips[0].type, "ckled2001");
    cr_assert_eq(board->chips[0].lines, 4);
    cr_assert_str_eq(board->leds[0].dots[DWK_DOT_G].name, "SW1-CS1");
    cr_assert_eq(board->leds[1].dots[DWK_DOT_W].index, 49);
    cr_assert_float_eq(board->leds[1].dots[DWK_DOT_W].full_scale_ma, 165 * 0.157, 1e-9);
    cr_assert(board->left == -0.5 && board->top == -0.5 && board->width == 7.625 && board->height == 6);
    cr_assert(dwk_board_find_led(board, "space") == 1 && dwk_board_find_led(board, "0") == 0);
    cr_assert(dwk_board_find_led(board, "2") == -1 && dwk_board_find_chip(board, "left") == 0);
}

Test(board, each_mistake_gets_its_place_its_cause_and_a_remedy)
{
    static const char *const cases[][2] = {
        {I2C "chips: [" CKLED "}, {name: v, type: ckled2001, address: 0x74, current: 9mA}]\n" BARE,
         "both answer the address 0x74"},
        {SPI "chips: [{name: u, type: lp5860, current: 9mA}, {name: v, type: an32181b, current: 9mA}]\n" BARE,
         "both use select 0"},
        {SPI
         "chips: [{name: u, type: w2rg012rn, current: 9mA}, {name: v, type: w2rg012rn, current: 9mA}]\n" BARE,
         "both answer"},
        {SPI "chips: [{name: u, type: w2rg012rn, current: 9mA}, {name: v, type: w2rg012rn, current: 9mA, "
             "address: 1, protocol: sp-d8}]\n" BARE,
         "both use select 0"},
        {I2C "chips: [{name: u, type: ckled2001, address: 0xE8, current: 9mA}]\n" BARE,
         "b.yaml:3:45: 0xE8 is an address in its 8-bit form; write the 7-bit form, 0x74"},
        {I2C "chips: [{name: u, type: ckled2001, address: 74, current: 9mA}]\n" BARE, "write 0x74 for hex"},
        {I2C "chips: [{name: u, type: lp5866, address: 0x41, current: 9mA}]\n" BARE,
         "use 0x40, 0x44, 0x48 or 0x4C"},
        {I2C "chips: [{name: u, type: w2rg012rn, address: 15, current: 9mA}]\n" BARE, "0 to 14"},
        {I2C "chips: [{name: u, type: lp5866, current: 9mA}]\n" BARE, "needs an 'address'"},
        {I2C "chips: [{name: u, type: cklde2001, address: 0x74, mode: 1}]\nleds: [{x: 0, y: 0, w: A1}]",
         "did you mean 'ckled2001'?"},
        {SPI "chips: [{name: u, type: an32183a, current: 9mA}]\n" BARE, "has no SPI"},
        {I2C "chips: [" CKLED ", bus: mian}]\n" BARE, "did you mean 'main'?"},
        {I2C "chips: [" CKLED ", mode: 2}]\n" BARE, "has no key 'mode'"},
        {I2C "chips: [" CKLED "}]\nleds:\n- {name: a, x: 0, y: 0, w: SW1-CS1}\n- {x: 1, y: 0, w: SW1-CS1}",
         "b.yaml:6:19: SW1-CS1 of the chip 'u' is wired twice, first to the LED 'a' on line 5"},
        {I2C "chips: [" CKLED "}]\nleds: [{x: 0, y: 0, w: SW13-CS1}]", "use SW1-CS1 to SW12-CS16"},
        {I2C "chips: [" CKLED ", lines: 3}]\nleds: [{x: 0, y: 0, w: SW4-CS1}]", "needs 4 scan lines"},
        {SPI "chips: [{name: u, type: lp5862, current: 9mA}]\nleds: [{x: 0, y: 0, w: L2-CS0}]",
         "use L0-CS0 to L1-CS17"},
        {SPI
         "chips: [{name: u, type: w2rg012rn, matrix: 16x8, current: 9mA}]\nleds: [{x: 0, y: 0, w: S0-OUT5G}]",
         "to S7-OUT5R"},
        {SPI "chips: [{name: u, type: lp5860, current: 50.6mA}]\n" BARE, "use at most 50 mA"},
        {SPI "chips: [{name: u, type: an32181b, current: 1mA}]\nleds: [{x: 0, y: 0, w: A1}]",
         "as low as asked"},
        {SPI "chips: [{name: u, type: lp5860, current: [9mA]}]\n" BARE, "no current for each line"},
        {SPI "chips: [{name: u, type: ckled2001, current: [9mA]}]\nleds: [{x: 0, y: 0, w: SW2-CS1}]",
         "more lines are wired"},
        {SPI "chips: [{name: u, type: lp5860, current: {r: 9mA}}]\nleds: [{x: 0, y: 0, dots: rg}]",
         "add 'g'"},
        {SPI "chips: [{name: u, type: lp5860, current: 9}]\nleds: [{x: 0, y: 0, dots: rg}]", "has no unit"},
        {SPI "chips: [{name: u, type: lp5860, current: 9mA, mode: 3}]\n" BARE, "'vsync: sync'"},
        {SPI "chips: [{name: u, type: lp5860, current: 9mA, vsync: p, enable: p}]\n" BARE,
         "already serves as 'vsync'"},
        {SPI "chips: [{name: u, type: an32181b, current: 8mA, dimming: hybrid}]\n" BARE,
         "use 'dimming: pwm'"},
        {SPI "chips: [{name: u, type: an32181b, current: 8mA, burst: true}]\n" BARE, "no burst on SPI"},
        {SPI "chips: [{name: u, type: w2rg012rn, current: 9mA, protocol: sp-d7, word: 4}]\n" BARE,
         "7-bit words only"},
        {SPI "chips: [{name: u, type: w2rg012rn, current: 9mA, lines: 2}]\n" BARE, "scans 1 line"},
        {SPI "chips: [{name: u, type: w2rg012rn, current: {r: 9mA, g: 8mA}}]\nleds: [{x: 0, y: 0, r: "
             "S0-OUT0R, g: S0-OUT1R}]",
         "one resistor"},
        {"version: 1\nbuses: [{name: b, type: spi, max_transfer: 2}]\nchips: [{name: u, type: lp5860, "
         "current: 9mA}]\n" BARE,
         "transfers of 3 bytes"},
        {I2C "chips: [" CKLED "}]\nleds: [{grid: 13x5, dots: rgb}]", "only 64 of these 65"},
        {I2C "chips: [" CKLED "}]\nleds: [{x: 0, y: 0, chip: u}]", "names a chip but no dots"},
        {I2C "chips: [" CKLED "}]\nleds: [{ring: 3, dots: rgr}]", "not an order of colours"},
        {"version: 1\nleds: [{x: 0, y: 0, w: A1}]", "the board has none"},
        {"version: 1\nleds: [{name: a1, x: 0, y: 0}, {name: a, ring: 3}]", "already named 'a1'"},
        {"version: 1\nleds: [{x: 0, y: 0, size: 0x1}]", "out of range"},
        {"version: 1\nleds: [{grid: 8}]", "like 8x1"},
        {"version: 1\nleds: [{grid: 600x600}]", "more than 262144 LEDs"},
        {"version: 1\nleds: []", "has no LEDs"},
        {"version: 1\nbuses: [{name: a b, type: spi}]\n" BARE, "one word"},
        {"version: 1\nlayers: []", "this is a show"},
        {"version: 2\nlights: []", "newer Dotwick"},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *messages = messages_of(cases[i][0], 1);
        cr_expect(strstr(messages, cases[i][1]), "expected \"%s\" in %s", cases[i][1], messages);
    }
}

Test(board, all_mistakes_come_in_one_run)
{
    messages_of(I2C "chips: [{name: u, type: ckled2001, address: 0x10, current: 99mA}, 7]\n"
                    "leds: [{x: 0, y: up, chip: u, w: SW0-CS1}, {x: 0, shape: oval}, [1]]",
                8);
}

Test(board, doubtful_settings_get_a_warning)
{
    assert_contains(
        messages_of("version: 1\nbuses: [{name: b, type: i2c, speed: 1MHz}]\nchips: [" CKLED "}]\n" BARE, 0),
        "above the 400 kHz");
    assert_contains(messages_of(SPI "chips: [{name: u, type: lp5860}]\n" BARE, 0), "10 mA is assumed");
    assert_contains(messages_of(I2C "chips: [" CKLED "}]\nleds: [{grid: 4x4}]", 0),
                    "no LED is wired to the chip 'u'");
    assert_contains(
        messages_of(
            SPI
            "chips: [{name: u, type: an32181b, current: {r: 10mA, g: 20mA}}]\nleds: [{x: 0, y: 0, dots: rg}]",
            0),
        "gets 10 mA, not 20 mA");
}

Test(board, a_grid_counts_along_rows_or_columns_and_may_snake)
{
    const dwk_board *board =
        parse("version: 1\nleds:\n- {grid: 3x2, name: p, x: 10, pitch: 2x3, serpentine: true, tags: top}\n"
              "- {grid: 2x2, order: columns}");
    cr_assert_eq(board->led_count, 10);
    cr_assert(board->leds[3].x == 14 && board->leds[3].y == 3 && board->leds[7].x == 0 &&
              board->leds[7].y == 1);
    cr_assert(dwk_board_find_led(board, "p5") == 5 && strcmp(board->leds[5].tags[0], "top") == 0);

    const dwk_board *bare = dwk_board_grid(test_load(), 4, 3);
    cr_assert(bare->led_count == 12 && bare->leds[9].x == 1 && bare->leds[9].y == 2 && bare->width == 4);
    cr_assert_eq(parse(bare->text)->led_count, 12);
    cr_assert_null(dwk_board_grid(test_load(), 65536, 65536));
}

Test(board, a_ring_runs_clockwise_from_the_top_and_an_arc_has_an_led_at_each_end)
{
    const dwk_board_led *leds =
        parse("version: 1\nleds: [{ring: 4, radius: 2}, {ring: 3, radius: 1, start: -90, sweep: 180}]")->leds;
    cr_assert(leds[0].x == 0 && leds[0].y == -2 && leds[1].x == 2 && leds[1].y == 0 && leds[0].is_round);
    cr_assert(leds[4].x == -1 && leds[5].y == -1 && leds[6].x == 1);
}

Test(board, the_bounding_box_holds_a_rotated_key)
{
    const dwk_board *board = parse("version: 1\nleds: [{x: 0, y: 0, size: 2x1, rotation: 30}]");
    cr_assert_float_eq(board->width, sqrt(3) + 0.5, 1e-9);
    cr_assert_float_eq(board->height, 1 + sqrt(3) / 2, 1e-9);
}

Test(board, automatic_wiring_leaves_named_dots_alone_and_goes_on_to_the_next_chip)
{
    const dwk_board_led *leds =
        parse(SPI "chips: [{name: a, type: ckled2001, current: 9mA, lines: 3}, {name: b, type: lp5861, "
                  "current: 9mA, select: 1}]\n"
                  "leds: [{grid: 16x1, chip: [a, b], dots: grb}, {x: 0, y: 1, chip: a, w: SW2-CS1}]")
            ->leds;
    cr_assert_str_eq(leds[0].dots[DWK_DOT_G].name, "SW1-CS2");
    cr_assert_str_eq(leds[0].dots[DWK_DOT_B].name, "SW3-CS2");
    cr_assert_eq(leds[15].chip, 1);
    cr_assert_str_eq(leds[15].dots[DWK_DOT_R].name, "L0-CS1");
}

Test(board, each_type_has_the_dots_and_rgb_leds_of_its_datasheet)
{
    static const struct {
        const char *name, *last;
        size_t dots;
    } types[] = {{"ckled2001", "SW12-CS16", 192}, {"lp5860", "L10-CS17", 198}, {"lp5866", "L5-CS17", 108},
                 {"an32183a", "I9", 81},          {"an32181b", "L12", 144},    {"w2rg012rn", "S0-OUT7B", 24}};
    for (size_t i = 0; i < DWK_COUNT(types); i++) {
        size_t count;
        const dwk_chip_type *type = dwk_chip_type_find(types[i].name);
        cr_assert_str_eq(dwk_chip_dots(test_load(), type, NULL, &count)[types[i].dots - 1].name,
                         types[i].last);
        cr_assert_eq(count, types[i].dots);
        dwk_chip_wiring_order(test_load(), type, NULL, 3, &count);
        cr_assert_eq(count, types[i].dots);
    }
}

Test(board, pins_are_numbered_as_the_file_first_names_them)
{
    const char *chips = "chips: [{name: u, type: lp5860, current: 9mA, enable: en, vsync: sync}]\n";
    const char *pins = "pins: [{name: sync, device: /dev/gpiochip0, line: 17}]\n";
    const dwk_board *board = parse(dwk_format(test_load(), SPI "%s%s" BARE, chips, pins));
    cr_assert(board->pin_count == 2 && board->pins[1].line == 17 && !board->pins[0].device);
    cr_assert_eq(parse(dwk_format(test_load(), SPI "%s%s" BARE, pins, chips))->pins[0].line, 17);
}

Test(board, real_keyboards_load_with_no_message)
{
    static const char *const names[] = {"akko-acr87", "keychron-q0-base", "keychron-q1v2-ansi",
                                        "keychron-s1-ansi-white"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        const char *path = test_shared(dwk_format(test_load(), "boards/%s.yaml", names[i]));
        cr_assert(dwk_board_load(test_load(), path, (dwk_place){0}) && test_load()->message_count == 0, "%s",
                  test_messages(test_load()));
    }
}
