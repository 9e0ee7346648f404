/* What the parts of the board loader share. */
#ifndef DWK_ASSETS_BOARD_READER_H
#define DWK_ASSETS_BOARD_READER_H

#include "assets/base/value.h"
#include "assets/board/board.h"
#include "assets/board/keys.h"
#include "assets/board/types.h"

/* A chip while its board is being read. */
typedef struct dwk_chip_draft {
    const dwk_chip_type *type; /* NULL after an error that leaves its dots unknown */
    const dwk_yaml *node;
    const uint8_t *options;
    const dwk_chip_dot *dots;
    size_t dot_count;
    uint32_t *owners;                              /* for each dot: its LED's index plus 1, or 0 */
    const dwk_chip_dot *orders[DWK_DOT_COUNT + 1]; /* the wiring order for LEDs of so many dots */
    size_t order_counts[DWK_DOT_COUNT + 1], order_cursors[DWK_DOT_COUNT + 1];
    uint16_t constant_pins, pins_on, pins_off; /* as in dwk_setup */
    size_t last_found;                         /* of `dots`, by name; the next is mostly near */
    double max_ma;                             /* a dot's most, with the board's resistor */
    bool has_bus, has_address, is_hybrid;
} dwk_chip_draft;

typedef struct dwk_board_reader {
    dwk_load *load;
    const dwk_board_values *values;
    dwk_board *board;
    dwk_board_bus *buses;
    dwk_board_pin *pins;
    dwk_board_chip *chips;
    dwk_chip_draft *drafts;
    dwk_board_led *leds;
    const char **bus_names, **chip_names;
} dwk_board_reader;

extern const char *const dwk_dot_keys[DWK_DOT_COUNT + 1]; /* "r", "g", "b", "w", NULL */

/* Values come from the typed records. Their nodes give the places, and what has several forms. */

/* The index of `name` among `names`; -1 after an error. With no name, the only one that there is. */
int32_t dwk_board_pick(dwk_load *load, const char *name, dwk_place place, const char *what,
                       const char *const *names, size_t count);

/* The name of the `index`th of its kind, which must differ from those before it. */
const char *dwk_board_name(dwk_load *load, const char *name, dwk_place place, const char *what,
                           const char *const *names, size_t index);

/* A white balance or a trim for one colour. */
double dwk_board_factor(const dwk_per_color_values *factors, size_t color);

/* The index of the pin with this name, which is added if it is new. */
uint8_t dwk_board_use_pin(dwk_board_reader *reader, const char *name, dwk_place place);

void dwk_board_read_chips(dwk_board_reader *reader, const dwk_yaml *node);
void dwk_board_read_key_matrix(dwk_board_reader *reader, const dwk_yaml *node);
void dwk_board_read_leds(dwk_board_reader *reader, const dwk_yaml *node);

/* Gives an LED the dot with this name, or the next free dots of the first of `chips` with room.
 * `colors` are letters of "rgbw". */
void dwk_board_wire(dwk_board_reader *reader, size_t led, unsigned color, const char *name, dwk_place place);
bool dwk_board_wire_next(dwk_board_reader *reader, size_t led, const char *colors, const int32_t *chips,
                         size_t chip_count);

/* Of one of a chip's keys, or else of the chip. */
static inline dwk_place dwk_chip_place(const dwk_chip_draft *draft, const char *key)
{
    const dwk_yaml *node = dwk_yaml_get(draft->node, key);
    return (node ? node : draft->node)->place;
}

/* ratings.c */

/* Warns of currents, heat and bus settings that a chip, once it is set up, is not made for. */
void dwk_board_check_ratings(const dwk_board_reader *reader, size_t index);

/* Refuses a chain that mixes LEDs of two sizes, or is too long for a transfer. */
void dwk_board_check_chain(const dwk_board_reader *reader, size_t index);

/* Whether two chips of one I2C bus clash by a broadcast address or a select, which is then reported. */
bool dwk_board_check_neighbours(const dwk_board_reader *reader, size_t earlier, size_t later);

/* fixed_pins.c */

void dwk_board_read_fixed_lines(dwk_load *load, dwk_chip_draft *draft);

/* If the name is a pin's, makes that a constant-current pin and gives a dot for it, on line 0; or NULL. */
const dwk_chip_dot *dwk_board_pin_dot(dwk_load *load, dwk_chip_draft *draft, const char *name);

/* The pins outside the scan that a dot of the matrix would need, a bit each. */
uint32_t dwk_board_blocking_pins(const dwk_chip_draft *draft, uint32_t dot);
void dwk_board_check_fixed_pins(dwk_load *load, const dwk_chip_draft *draft, const dwk_board_led *led,
                                const dwk_board_dot *dot);

/* Chooses each chip's scan lines and currents, once all LEDs are wired. */
void dwk_board_set_up_chips(dwk_board_reader *reader);

#endif
