/* The keys of a board file. A chip's own are in its type. */
#ifndef DWK_ASSETS_BOARD_KEYS_H
#define DWK_ASSETS_BOARD_KEYS_H

#include "assets/base/record.h"

#define DWK_BOARD_KEYS(P)                                                                           \
    P(WHOLE, version, NULL, "The format's version: 1.")                                             \
    P(STRING, name, "", "Its title; by default, the file's name.")                                  \
    P(SCALAR, current_limit, "", "The most that all dots may draw together, such as 450mA.")        \
    P(DURATION, health_check, "", "How often each chip's set-up is verified or refreshed.")         \
    P(DURATION, sleep_after, "", "The chips sleep after this long of black.")                       \
    P(SCALAR, dim_when_hot, "", "The share of light while a chip reports that it is hot.")          \
    P(PER_COLOR, white_balance, "1", "Linear factors from 0 to 1.")                                 \
    P(EXTENT, extent, "", "The rectangle that shows fill; by default, the one round all the LEDs.") \
    P(BUSES, buses, "", "The buses that the chips are on.")                                         \
    P(PINS, pins, "", "Where the host's pins are, on Linux.")                                       \
    P(CHIPS, chips, "", "The driver chips.")                                                        \
    P(LEDS, leds, NULL, "LEDs, grids and rings. LEDs are numbered from 0, in this order.")

#define DWK_EXTENT_KEYS(P)                                                \
    P(SCALAR, left, NULL, "The x of its left edge.")                      \
    P(SCALAR, top, NULL, "The y of its top edge.")                        \
    P(SCALAR, width, NULL, "Its width, in the unit of the LEDs' places.") \
    P(SCALAR, height, NULL, "Its height.")

#define DWK_BUS_KEYS(P)                                                                         \
    P(STRING, name, NULL, "One word.")                                                          \
    P(STRING, type, NULL, "`i2c` or `spi`.")                                                    \
    P(SCALAR, speed, "", "Its clock; by default 400kHz for I2C and 1MHz for SPI.")              \
    P(STRING, device, "", "Its device on Linux, such as /dev/i2c-1.")                           \
    P(WHOLE, max_transfer, "", "The most bytes in one transfer, not counting the I2C address.") \
    P(BOOLEAN, ignore_nack, "false", "Takes every I2C transfer as received.")

#define DWK_PIN_KEYS(P)                                               \
    P(STRING, name, NULL, "The name by which chips use it.")          \
    P(STRING, device, NULL, "Its GPIO chip, such as /dev/gpiochip0.") \
    P(WHOLE, line, NULL, "Its line there.")

#define DWK_CHIP_KEYS(P)                                                                     \
    P(STRING, name, NULL, "One word.")                                                       \
    P(STRING, type, NULL, "Which chip it is.")                                               \
    P(STRING, bus, "", "Its bus; may be left out if there is only one.")                     \
    P(WHOLE, address, "", "Its 7-bit I2C address, or a W2RG012RN's strapped number.")        \
    P(WHOLE, select, "0", "Its SPI chip select.")                                            \
    P(WHOLE, lines, "", "Its scan lines; by default the fewest that reach every wired dot.") \
    P(PER_COLOR, current, "", "A dot's peak current, such as 20mA.")                         \
    P(CHOICE, dimming, "pwm|hybrid", "`hybrid` also moves the current registers, for finer dark steps.")

#define DWK_PER_COLOR_KEYS(P)           \
    P(SCALAR, r, "", "For red dots.")   \
    P(SCALAR, g, "", "For green dots.") \
    P(SCALAR, b, "", "For blue dots.")  \
    P(SCALAR, w, "", "For white and single-colour dots.")

#define DWK_ANY_LED_KEYS(P, usual_place)                                                \
    P(SCALAR, x, usual_place, "Its centre, or a grid's first LED's.")                   \
    P(SCALAR, y, usual_place, "Its centre, or a grid's first LED's; y grows downward.") \
    P(STRING, name, "", "What a show selects it by.")                                   \
    P(SCALAR, size, "1x1", "An LED's footprint, such as 6.25x1.")                       \
    P(SCALAR, rotation, "0", "Degrees clockwise about its centre.")                     \
    P(STRING, shape, "", "`square` or `round`.")                                        \
    P(NAMES, tags, "", "Groups that a show can select.")                                \
    P(PER_COLOR, trim, "1", "Linear factors from 0 to 1, on top of the white balance.") \
    P(NAMES, chip, "", "Its chip; may be left out if there is only one.")               \
    P(STRING, dots, "", "The colours that take the chip's next free dots, such as `rgb` or `w`.")

#define DWK_SINGLE_LED_KEYS(P)                                 \
    P(STRING, label, "", "The legend that the preview draws.") \
    P(STRING, r, "", "The dot that its red is wired to.")      \
    P(STRING, g, "", "The dot that its green is wired to.")    \
    P(STRING, b, "", "The dot that its blue is wired to.")     \
    P(STRING, w, "", "The dot that its white, or only colour, is wired to.")

#define DWK_GRID_KEYS(P)                                                \
    P(STRING, grid, NULL, "Columns x rows.")                            \
    P(SCALAR, pitch, "", "From centre to centre; by default the size.") \
    P(CHOICE, order, "rows|columns", "How its LEDs are numbered.")      \
    P(BOOLEAN, serpentine, "false", "Runs every second row or column backward.")

#define DWK_RING_KEYS(P)                                                                         \
    P(WHOLE, ring, NULL, "The number of its LEDs.")                                              \
    P(SCALAR, radius, "", "By default, one that leaves a quarter of an LED between neighbours.") \
    P(SCALAR, start, "0", "The first LED's angle, clockwise from the top.")                      \
    P(SCALAR, sweep, "360", "How far round it goes.")

#define DWK_LED_ITEM_KEYS(P) DWK_ANY_LED_KEYS(P, "") DWK_SINGLE_LED_KEYS(P) DWK_GRID_KEYS(P) DWK_RING_KEYS(P)

/* clang-format off */
#define DWK_BOARD_RECORDS(X)                                                                     \
    X(board, DWK_BOARD_KEYS, "a board") X(bus, DWK_BUS_KEYS, "a bus") X(pin, DWK_PIN_KEYS, "a pin") \
    X(chip, DWK_CHIP_KEYS, "a chip")    X(per_color, DWK_PER_COLOR_KEYS, "a value for each colour") \
    X(extent, DWK_EXTENT_KEYS, "an extent") X(led_item, DWK_LED_ITEM_KEYS, "an LED")
/* clang-format on */
DWK_BOARD_RECORDS(DWK_DECLARE_RECORD)

/* The three forms of an item of `leds`. Each is read into a dwk_led_item_keys. */
extern const dwk_record dwk_led_record, dwk_grid_record, dwk_ring_record;

#endif
