/* Boards that would overdrive their LEDs or their chips, or could not be heard. */
#include "assets/board/board.h"
#include "tests/support/support.h"

#define RGB "{grid: 4x1, dots: rgb}"
#define PAIR "{x: 0, y: 0, chip: a, dots: w}, {x: 1, y: 0, chip: b, dots: w}"
#define IS33 "name: a, type: is31fl3733, address: 0x50, "
#define W2RG "name: a, type: w2rg012rn, address: 2"

static const dwk_board *parse(dwk_load *load, const char *top, const char *bus, const char *chips,
                              const char *leds)
{
    return dwk_board_parse(
        load,
        dwk_format(load, "version: 1\n%s\nbuses: [{name: main, type: %s}]\nchips: [{%s}]\nleds: [%s]\n", top,
                   bus, chips, leds),
        "b.yaml");
}

Test(ratings, each_fault_of_a_board_has_its_message_and_its_remedy_has_none)
{
    static const struct {
        const char *top, *bus, *chips, *leds, *message;
        bool is_error;
    } cases[] = {
        {"", "i2c",
         "name: a, type: an32181b, address: 0x57, current: 4mA}, {name: b, type: lp5862, address: 0x48, "
         "current: 4mA",
         PAIR, "0x57 is also a broadcast address of every lp5862, so 'b' would take what is written to 'a'",
         true},
        {"", "i2c",
         "name: a, type: lp5866t, address: 0x40, current: 4mA}, {name: b, type: an32181b, address: 0x55, "
         "current: 4mA",
         PAIR, "0x55 is also a broadcast", true},
        {"", "spi", "name: a, type: lp5866, current: 4mA}, {name: b, type: an32181b, select: 1, current: 4mA",
         PAIR, NULL, false},
        {"", "spi", "name: a, type: lp5864t, current: 4mA", RGB, "similar name may give other currents",
         true},
        {"", "spi", "name: a, type: lp5863, current: 4mA", RGB, "similar name may give other currents", true},
        {"", "spi", "name: a, type: pl5866t, current: 4mA", RGB, "'lp5866t'", true},
        {"", "spi", "name: a, type: lp5860, current: 80mA", RGB, "at most 50 mA", true},
        {"", "spi", "name: a, type: lp5860t, current: 80mA", RGB, NULL, false},
        {"", "spi", "name: a, type: lp5860, current: 0.05mA", RGB, "0.05 mA is under the 0.1 mA", false},
        {"", "spi", W2RG ", current: {r: 10mA, g: 9mA, b: 10mA}", RGB, "9 mA is under the 10 mA", false},
        {"", "spi", W2RG ", current: 2mA, drive: voltage", RGB, NULL, false},
        {"", "spi", W2RG ", current: [10mA, 20mA, 30mA, 40mA]", "{grid: 4x1, dots: w}", "'drive: voltage'",
         true},
        {"", "spi", W2RG ", current: [10mA, 20mA], drive: voltage", RGB, "ends at output 2", true},
        {"", "spi", W2RG ", current: 9mA, drive: voltage, saving_current: 50%", RGB, "use 'saving_duty'",
         true},
        {"", "i2c", IS33 "current: 42mA, resistor: 20k\xCE\xA9", RGB, NULL, false},
        {"", "i2c", IS33 "current: 30mA, resistor: 40000", RGB, "with this 'resistor'; use at most 20.92 mA",
         true},
        {"", "i2c", IS33 "current: 100%, resistor: 10k", RGB,
         "83.67 mA, and the is31fl3733 is made for 42 mA", false},
        {"", "i2c", IS33 "current: 40mA, resistor: 10k", RGB, NULL, false},
        {"", "i2c", IS33 "current: 9mA, resistor: 20", RGB, "'20' is out of range", true},
        {"", "i2c", IS33 "current: 101%", RGB, "use 0% to 100%", true},
        {"", "i2c", IS33 "current: {r: 25%, g: 50%, b: 50%}", RGB, "coarse or shared", false},
        {"", "i2c", IS33 "current: 9mA, lines: 3", RGB, "scans 12 lines", true},
        {"", "i2c", "name: a, type: is31fl3737, address: 0x51, current: 9mA", RGB,
         "use 0x50, 0x55, 0x5A or 0x5F", true},
        {"", "i2c", "name: a, type: is31fl3736, address: 0x51, current: 9mA", "{x: 0, y: 0, w: SW1-CS9}",
         "use SW1-CS1 to SW12-CS8", true},
        {"", "i2c", "name: a, type: is31fl3731, address: 0x74", RGB, NULL, false},
        {"", "i2c", "name: a, type: is31fl3731, address: 0x74, current: 20mA", RGB,
         "still has a peak of 33.97 mA", false},
        {"", "spi", "name: a, type: lp5860, current: 9mA, resistor: 10k", RGB, "'resistor'", true},
        {"", "spi", "name: a, type: ws2812, current: 20mA", RGB, NULL, false},
        {"", "spi", "name: a, type: ws2812, current: 50%", RGB, "what a dot draws", true},
        {"", "spi, speed: 2.4MHz", "name: a, type: ws2812", RGB, "use 3.2MHz", true},
        {"", "spi", "name: a, type: ws2812}, {name: b, type: aw20216s, select: 1, current: 4mA", PAIR,
         "cannot share an SPI bus", true},
        {"", "strip", "name: a, type: ws2812}, {name: b, type: sk6812, select: 1", PAIR, NULL, false},
        {"", "i2c", "name: a, type: ws2812", RGB, "no I2C interface", true},
        {"", "spi, max_transfer: 59", "name: a, type: ws2812", RGB, "needs transfers of 60 bytes", true},
        {"", "strip, max_transfer: 11", "name: a, type: ws2812", RGB, "needs transfers of 12 bytes", true},
        {"", "spi", "name: a, type: ws2812", "{grid: 4370x1, dots: grb}", "at most 4369 LEDs", true},
        {"", "strip", "name: a, type: sk6812", "{grid: 2x1, dots: grb}, {grid: 2x1, dots: grbw}",
         "give all its LEDs four dots", true},
        {"key_matrix: [[0, _], [3, 1]]", "strip", "name: a, type: ws2812", RGB, NULL, false},
        {"key_matrix: [[0, 4]]", "strip", "name: a, type: ws2812", RGB, "no LED '4'", true},
        {"key_matrix: [[0, 1], [2]]", "strip", "name: a, type: ws2812", RGB, "lists of one length", true},
        /* Twelve dots conduct at a time. */
        {"", "spi", "name: a, type: an32181b, current: 40mA", "{grid: 12x12, dots: w}",
         "480 mA through this chip: with 1.5 V across it that is 0.72 W, and its package takes 0.569 W; "
         "lower the current, set 'current_limit: 379mA'",
         false},
        {"current_limit: 379mA", "spi", "name: a, type: an32181b, current: 40mA", "{grid: 12x12, dots: w}",
         NULL, false},
        {"", "i2c", W2RG ", current: 20mA", RGB, "acknowledges on SDO", false},
        {"", "i2c, ignore_nack: true", W2RG ", current: 20mA, select_pin: ce", RGB, NULL, false},
        {"", "i2c, ignore_nack: true",
         W2RG ", current: 20mA, select_pin: ce}, {name: b, type: w2rg012rn, address: 3, current: 20mA, "
              "select_pin: other",
         PAIR, "an I2C bus has one 'select_pin'", true},
        {"health_check: 1s", "spi, speed: 4MHz", "name: a, type: ckled2001, current: 20mA", RGB,
         "may not answer in time", false},
        {"", "spi, speed: 4MHz", "name: a, type: ckled2001, current: 20mA", RGB, NULL, false},
        {"", "spi", "name: a, type: an32181b, current: 20mA, clock_rate: 3MHz", RGB, "add 'clock: external'",
         true},
        {"", "spi", "name: a, type: an32181b, current: 20mA, clock: external, clock_rate: 1.5 MHz", RGB,
         "2 MHz or more", true}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        dwk_load load = {0};
        const dwk_board *board = parse(&load, cases[i].top, cases[i].bus, cases[i].chips, cases[i].leds);
        const char *messages = test_messages(&load);
        cr_expect_eq(board == NULL, cases[i].is_error, "case %zu: %s", i, messages);
        cr_expect(cases[i].message ? strstr(messages, cases[i].message) != NULL : load.message_count == 0,
                  "case %zu: %s", i, messages);
        dwk_load_free(&load);
    }
}

Test(ratings, constant_voltage_drive_gives_each_output_its_current)
{
    const dwk_board *board =
        parse(test_load(), "", "spi", W2RG ", drive: voltage, matrix: 24x2, current: [3mA, 14mA, 5mA, 60mA]",
              "{x: 0, y: 0, r: S1-OUT0R, g: S1-OUT0G, b: S1-OUT0B}, {x: 1, y: 0, w: S0-OUT1R}");
    cr_assert_not_null(board, "%s", test_messages(test_load()));
    cr_assert(board->leds[0].dots[DWK_DOT_R].full_scale_ma == 3 &&
              board->leds[0].dots[DWK_DOT_G].full_scale_ma == 14);
    cr_assert_eq(board->leds[1].dots[DWK_DOT_W].full_scale_ma, 60);
}
