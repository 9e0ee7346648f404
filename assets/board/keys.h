/* The keys of a board file. A chip's own are in its type. */
#ifndef DWK_ASSETS_BOARD_KEYS_H
#define DWK_ASSETS_BOARD_KEYS_H

#include "assets/base/typed.h"
#include "assets/board/board.h"

#define DWK_FAR DWK_BOARD_MAX_COORDINATE
#define DWK_DAY_MS 864e5

/* What the words of a key stand for. */
enum {
    DWK_BUS_WORD_I2C,
    DWK_BUS_WORD_SPI,
    DWK_BUS_WORD_STRIP
};
enum {
    DWK_DIMMING_WORD_CURRENT,
    DWK_DIMMING_WORD_PWM,
    DWK_DIMMING_WORD_HYBRID
};
enum {
    DWK_SHAPE_SQUARE,
    DWK_SHAPE_ROUND
};
enum {
    DWK_ORDER_ROWS,
    DWK_ORDER_COLUMNS
};

#define DWK_BOARD_KEYS(P)                                                                                   \
    P(WHOLE, version, NULL, "The format's version: 1.", TREE)                                               \
    P(STRING, name, "", "Its title; by default, the file's name.", TEXT)                                    \
    P(SCALAR, current_limit, "", "The most that all dots may draw together, such as 450mA.", NUMBER, MA,    \
      0.001, 1e6)                                                                                           \
    P(DURATION, health_check, "", "How often each chip's set-up is verified or refreshed.", NUMBER, MS, 1,  \
      DWK_DAY_MS)                                                                                           \
    P(DURATION, sleep_after, "", "The chips sleep after this long of black.", NUMBER, MS, 1, DWK_DAY_MS)    \
    P(SCALAR, dim_when_hot, "", "The share of light while a chip reports that it is hot.", NUMBER, NUMBER,  \
      0, 1)                                                                                                 \
    P(PER_COLOR, white_balance, "1", "Linear factors from 0 to 1.", EACH, per_color)                        \
    P(EXTENT, extent, "", "The rectangle that shows fill; by default, the one round all the LEDs.", RECORD, \
      extent)                                                                                               \
    P(PANEL, panel, "", "A picture of its front, through which the previews show the LEDs.", RECORD, panel) \
    P(BUSES, buses, "", "The buses that the chips are on.", LIST, bus, DWK_BOARD_MAX_CHIPS)                 \
    P(PINS, pins, "", "Where the host's pins are, on Linux.", LIST, pin, DWK_BOARD_MAX_CHIPS)               \
    P(CHIPS, chips, "", "The driver chips.", LIST, chip, DWK_BOARD_MAX_CHIPS)                               \
    P(ROWS, key_matrix, "", "The LED under each switch of a keyboard, row by row; `_` for none.", TREE)     \
    P(LEDS, leds, NULL, "LEDs, grids, rings and digits. LEDs are numbered from 0, in this order.", LIST,    \
      led_item, DWK_BOARD_MAX_LEDS)

#define DWK_EXTENT_KEYS(P)                                                                                \
    P(SCALAR, left, NULL, "The x of its left edge.", NUMBER, NUMBER, -DWK_FAR, DWK_FAR)                   \
    P(SCALAR, top, NULL, "The y of its top edge.", NUMBER, NUMBER, -DWK_FAR, DWK_FAR)                     \
    P(SCALAR, width, NULL, "Its width, in the unit of the LEDs' places.", NUMBER, NUMBER, 0.001, DWK_FAR) \
    P(SCALAR, height, NULL, "Its height.", NUMBER, NUMBER, 0.001, DWK_FAR)

#define DWK_PANEL_KEYS(P)                                                                           \
    P(STRING, file, NULL, "A picture, which lets the light through where it is transparent.", TEXT) \
    P(EXTENT, extent, "", "Where its edges lie; by default, those of the board's extent.", RECORD, extent)

#define DWK_BUS_KEYS(P)                                                                                      \
    P(STRING, name, NULL, "One word.", TEXT)                                                                 \
    P(STRING, type, NULL, "`i2c`, `spi` or `strip`.", WORD, "bus type", bus_types)                           \
    P(SCALAR, speed, "", "Its clock; by default 400kHz for I2C, 1MHz for SPI, 3.2MHz for a WS2812.", NUMBER, \
      HZ, 1e3, 1e8)                                                                                          \
    P(STRING, device, "", "Its device on Linux, such as /dev/i2c-1.", TEXT)                                  \
    P(WHOLE, max_transfer, "", "The most bytes in one transfer, not counting the I2C address.", WHOLE, 2,    \
      65535)                                                                                                 \
    P(BOOLEAN, ignore_nack, "false", "Takes every I2C transfer as received.", FLAG)

#define DWK_PIN_KEYS(P)                                                     \
    P(STRING, name, NULL, "The name by which chips use it.", TEXT)          \
    P(STRING, device, NULL, "Its GPIO chip, such as /dev/gpiochip0.", TEXT) \
    P(WHOLE, line, NULL, "Its line there.", WHOLE, 0, 65535)

#define DWK_CHIP_KEYS(P)                                                                               \
    P(STRING, name, NULL, "One word.", TEXT)                                                           \
    P(STRING, type, NULL, "Which chip it is.", TEXT)                                                   \
    P(STRING, bus, "", "Its bus; may be left out if there is only one.", TEXT)                         \
    P(WHOLE, address, "", "Its 7-bit I2C address, or a W2RG012RN's strapped number.", WHOLE, 0, 255)   \
    P(WHOLE, select, "0", "Its SPI chip select.", WHOLE, 0, 255)                                       \
    P(WHOLE, lines, "", "Its scan lines; by default the fewest that reach every wired dot.", TREE)     \
    P(PER_COLOR, current, "", "A dot's peak current, such as 20mA; or 50% of the chip's most.", TREE)  \
    P(CHOICE, dimming, "current|pwm|hybrid",                                                           \
      "What moves the current registers: the master brightness, nothing, or dark pictures too.", WORD, \
      "dimming", dimmings)

#define DWK_PER_COLOR_KEYS(P)                                 \
    P(SCALAR, r, "", "For red dots.", NUMBER, NUMBER, 0, 1)   \
    P(SCALAR, g, "", "For green dots.", NUMBER, NUMBER, 0, 1) \
    P(SCALAR, b, "", "For blue dots.", NUMBER, NUMBER, 0, 1)  \
    P(SCALAR, w, "", "For white and single-colour dots.", NUMBER, NUMBER, 0, 1)

#define DWK_ANY_LED_KEYS(P, usual_place)                                                                 \
    P(SCALAR, x, usual_place, "Its centre, or a grid's first LED's.", NUMBER, NUMBER, -DWK_FAR, DWK_FAR) \
    P(SCALAR, y, usual_place, "Its centre, or a grid's first LED's; y grows downward.", NUMBER, NUMBER,  \
      -DWK_FAR, DWK_FAR)                                                                                 \
    P(STRING, name, "", "What a show selects it by.", TEXT)                                              \
    P(SCALAR, size, "1x1", "An LED's footprint, such as 6.25x1.", SIZE, NUMBER, 0.001, DWK_FAR)          \
    P(SCALAR, rotation, "0", "Degrees clockwise about its centre.", NUMBER, DEGREES, -360, 360)          \
    P(STRING, shape, "", "`square` or `round`.", WORD, "shape", shapes)                                  \
    P(STRING, color, "", "For a single-colour LED, the colour in which the previews draw it.", TREE)     \
    P(NAMES, tags, "", "Groups that a show can select.", TEXTS, 64)                                      \
    P(PER_COLOR, trim, "1", "Linear factors from 0 to 1, on top of the white balance.", EACH, per_color) \
    P(NAMES, chip, "", "Its chip; may be left out if there is only one.", TEXTS, DWK_BOARD_MAX_CHIPS)    \
    P(STRING, dots, "", "The colours that take the chip's next free dots, such as `rgb` or `w`.", TEXT)

#define DWK_SINGLE_LED_KEYS(P)                                       \
    P(STRING, label, "", "The legend that the preview draws.", TEXT) \
    P(STRING, r, "", "The dot that its red is wired to.", TEXT)      \
    P(STRING, g, "", "The dot that its green is wired to.", TEXT)    \
    P(STRING, b, "", "The dot that its blue is wired to.", TEXT)     \
    P(STRING, w, "", "The dot that its white, or only colour, is wired to.", TEXT)

#define DWK_GRID_KEYS(P)                                                                                 \
    P(STRING, grid, NULL, "Columns x rows.", SIZE, INTEGER, 1, DWK_BOARD_MAX_LEDS)                       \
    P(SCALAR, pitch, "", "From centre to centre; by default the size.", SIZE, NUMBER, -DWK_FAR, DWK_FAR) \
    P(CHOICE, order, "rows|columns", "How its LEDs are numbered.", WORD, "order", orders)                \
    P(BOOLEAN, serpentine, "false", "Runs every second row or column backward.", FLAG)

#define DWK_RING_KEYS(P)                                                                                 \
    P(WHOLE, ring, NULL, "The number of its LEDs.", WHOLE, 1, DWK_BOARD_MAX_LEDS)                        \
    P(SCALAR, radius, "", "By default, one that leaves a quarter of an LED between neighbours.", NUMBER, \
      NUMBER, 0, DWK_FAR)                                                                                \
    P(SCALAR, start, "0", "The first LED's angle, clockwise from the top.", NUMBER, DEGREES, -360, 360)  \
    P(SCALAR, sweep, "360", "How far round it goes.", NUMBER, DEGREES, -360, 360)

#define DWK_DIGITS_KEYS(P)                                                                               \
    P(WHOLE, digits, NULL, "The number of seven-segment digits; `size` is one digit's, by default 3x5.", \
      WHOLE, 1, 32)

#define DWK_LED_ITEM_KEYS(P) \
    DWK_ANY_LED_KEYS(P, "") DWK_SINGLE_LED_KEYS(P) DWK_GRID_KEYS(P) DWK_RING_KEYS(P) DWK_DIGITS_KEYS(P)

/* clang-format off */
#define DWK_BOARD_RECORDS(X)                                                                     \
    X(board, DWK_BOARD_KEYS, "a board") X(bus, DWK_BUS_KEYS, "a bus") X(pin, DWK_PIN_KEYS, "a pin") \
    X(chip, DWK_CHIP_KEYS, "a chip")    X(per_color, DWK_PER_COLOR_KEYS, "a value for each colour") \
    X(extent, DWK_EXTENT_KEYS, "an extent") X(panel, DWK_PANEL_KEYS, "a panel") \
    X(led_item, DWK_LED_ITEM_KEYS, "an LED")
/* clang-format on */
DWK_BOARD_RECORDS(DWK_DECLARE_RECORD)
DWK_BOARD_RECORDS(DWK_DECLARE_TYPED)

/* A chip has the keys of its type too. */
dwk_key_chooser dwk_choose_chip_keys;

/* The four forms of an item of `leds`. Each is read into a dwk_led_item_values. */
extern const dwk_record dwk_led_record, dwk_grid_record, dwk_ring_record, dwk_digits_record;

#endif
