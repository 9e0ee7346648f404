#include "assets/board/keys.h"

DWK_BOARD_RECORDS(DWK_DEFINE_RECORD)

#define LED_FORM(P) DWK_ANY_LED_KEYS(P, NULL) DWK_SINGLE_LED_KEYS(P)
#define GRID_FORM(P) DWK_GRID_KEYS(P) DWK_ANY_LED_KEYS(P, "0")
#define RING_FORM(P) DWK_RING_KEYS(P) DWK_ANY_LED_KEYS(P, "0")
DWK_KEY_TABLE(led_table, LED_FORM);
DWK_KEY_TABLE(grid_table, GRID_FORM);
DWK_KEY_TABLE(ring_table, RING_FORM);

const dwk_record dwk_led_record = {"an LED", led_table, led_item_table};
const dwk_record dwk_grid_record = {"a grid", grid_table, led_item_table};
const dwk_record dwk_ring_record = {"a ring", ring_table, led_item_table};
