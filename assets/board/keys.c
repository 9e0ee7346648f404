#include "assets/board/keys.h"

DWK_BOARD_RECORDS(DWK_DEFINE_RECORD)

#define LED_FORM(P) DWK_ANY_LED_KEYS(P, NULL) DWK_SINGLE_LED_KEYS(P)
#define GRID_FORM(P) DWK_GRID_KEYS(P) DWK_ANY_LED_KEYS(P, "0")
#define RING_FORM(P) DWK_RING_KEYS(P) DWK_ANY_LED_KEYS(P, "0")
#define DIGITS_FORM(P) DWK_DIGITS_KEYS(P) DWK_ANY_LED_KEYS(P, "0")
DWK_KEY_TABLE(digits_table, DIGITS_FORM);
DWK_KEY_TABLE(led_table, LED_FORM);
DWK_KEY_TABLE(grid_table, GRID_FORM);
DWK_KEY_TABLE(ring_table, RING_FORM);

const dwk_record dwk_led_record = {"an LED", led_table, led_item_table};
const dwk_record dwk_grid_record = {"a grid", grid_table, led_item_table};
const dwk_record dwk_digits_record = {"a row of digits", digits_table, led_item_table};
const dwk_record dwk_ring_record = {"a ring", ring_table, led_item_table};

static const dwk_record *choose_led_keys(dwk_load *load, const dwk_yaml *map, const char *const **more)
{
    (void)load;
    (void)more;
    return dwk_yaml_get(map, "grid")     ? &dwk_grid_record
           : dwk_yaml_get(map, "digits") ? &dwk_digits_record
           : dwk_yaml_get(map, "ring")   ? &dwk_ring_record
                                         : &dwk_led_record;
}

static const cyaml_strval_t bus_types[] = {
    {"i2c", DWK_BUS_WORD_I2C}, {"spi", DWK_BUS_WORD_SPI}, {"strip", DWK_BUS_WORD_STRIP}};
static const cyaml_strval_t dimmings[] = {{"current", DWK_DIMMING_WORD_CURRENT},
                                          {"pwm", DWK_DIMMING_WORD_PWM},
                                          {"hybrid", DWK_DIMMING_WORD_HYBRID}};
static const cyaml_strval_t shapes[] = {{"square", DWK_SHAPE_SQUARE}, {"round", DWK_SHAPE_ROUND}};
static const cyaml_strval_t orders[] = {{"rows", DWK_ORDER_ROWS}, {"columns", DWK_ORDER_COLUMNS}};

#define PER_COLOR_FIELD(...) DWK_FIELD(per_color, __VA_ARGS__)
#define EXTENT_FIELD(...) DWK_FIELD(extent, __VA_ARGS__)
#define PANEL_FIELD(...) DWK_FIELD(panel, __VA_ARGS__)
#define BUS_FIELD(...) DWK_FIELD(bus, __VA_ARGS__)
#define PIN_FIELD(...) DWK_FIELD(pin, __VA_ARGS__)
#define CHIP_FIELD(...) DWK_FIELD(chip, __VA_ARGS__)
#define LED_ITEM_FIELD(...) DWK_FIELD(led_item, __VA_ARGS__)
#define BOARD_FIELD(...) DWK_FIELD(board, __VA_ARGS__)

DWK_DEFINE_TYPED(per_color, DWK_PER_COLOR_KEYS, PER_COLOR_FIELD, NULL);
DWK_DEFINE_TYPED(extent, DWK_EXTENT_KEYS, EXTENT_FIELD, NULL);
DWK_DEFINE_TYPED(panel, DWK_PANEL_KEYS, PANEL_FIELD, NULL);
DWK_DEFINE_TYPED(bus, DWK_BUS_KEYS, BUS_FIELD, NULL);
DWK_DEFINE_TYPED(pin, DWK_PIN_KEYS, PIN_FIELD, NULL);
DWK_DEFINE_TYPED(chip, DWK_CHIP_KEYS, CHIP_FIELD, dwk_choose_chip_keys);
DWK_DEFINE_TYPED(led_item, DWK_LED_ITEM_KEYS, LED_ITEM_FIELD, choose_led_keys);
DWK_DEFINE_TYPED(board, DWK_BOARD_KEYS, BOARD_FIELD, NULL);
