/* A board as an importer gathers it. Each part keeps the place that it came from, for messages. */
#ifndef DWK_ASSETS_IMPORT_DRAFT_H
#define DWK_ASSETS_IMPORT_DRAFT_H

#include "assets/base/yaml.h"
#include "assets/import/import.h"

#define DWK_DARK_TAG "dark" /* an LED with this tag is written with 'trim: 0' */

typedef struct dwk_import_draft_chip {
    dwk_place place;
    const char *name, *type, *bus;
    dwk_import_bus bus_type;
    dwk_board_option *settings; /* its other keys */
    size_t setting_count;
    const char *const *line_currents; /* in place of the setting `current`, or NULL */
    size_t line_count;
} dwk_import_draft_chip;

typedef struct dwk_import_draft {
    dwk_load *load;
    const dwk_import_request *request;
    const char *name;
    const char *source; /* what it was: "a KLE layout" */
    bool has_parts;     /* the file has more than LEDs, and --leds chooses among them */
    bool has_firmware;  /* where two LEDs share a dot, a firmware shows which one wins */
    uint32_t speed_hz;  /* of all its buses; 0 for each type's usual one */
    dwk_import_draft_chip *chips;
    size_t chip_count;
    dwk_board_led *leds; /* of their dots, only the names are set */
    size_t led_count;
    size_t columns, rows; /* of a grid that is the board's extent, whatever LEDs lie on it; or 0 */
    dwk_board_key_matrix key_matrix;
} dwk_import_draft;

/* An unwired LED of size 1 at the origin, valid until the next is added. */
dwk_board_led *dwk_import_draft_add_led(dwk_import_draft *draft, dwk_place place);
void dwk_import_draft_add_tag(dwk_import_draft *draft, dwk_board_led *led, const char *tag);
void dwk_import_draft_set(dwk_import_draft *draft, dwk_import_draft_chip *chip, const char *key,
                          const char *value);
int32_t dwk_import_draft_add_chip(dwk_import_draft *draft, dwk_import_draft_chip chip);

/* Positions may be in any unit, so this gives the LEDs a size that suits their spacing: the median, over some
 * of them, of the side at which each would touch another. */
void dwk_import_draft_size_to_spacing(dwk_import_draft *draft);

/* Adds a chip with the next free address or select of its type, or with `address` if that is not negative. */
int32_t dwk_import_draft_add_next_chip(dwk_import_draft *draft, dwk_place place, const char *name,
                                       const dwk_chip_type *type, const uint8_t *options, int address);

/* The options, as dwk_chip_dots() takes them, with which `fits` first holds as the matrix grows; failing
 * that, those of the largest matrix. */
typedef bool dwk_options_test(void *context, const dwk_chip_type *type, const uint8_t *options);
const uint8_t *dwk_smallest_options(dwk_load *load, const dwk_chip_type *type, dwk_options_test *fits,
                                    void *context);

/* Wires all LEDs, in order, to as many of the requested chips as they need. */
void dwk_import_draft_wire(dwk_import_draft *draft);

/* The board file. `origins` has the place that each of its lines came from. NULL after an error. */
const char *dwk_import_draft_write(const dwk_import_draft *draft, dwk_place **origins, size_t *line_count);

/* Writes the board file and loads it, to be sure that it is one. NULL after an error. */
const dwk_board *dwk_import_draft_finish(dwk_import_draft *draft);

/* Gives an LED the place of a key whose corner is at (x, y) before it turns clockwise about (pivot_x,
 * pivot_y). */
typedef struct dwk_key_shape {
    double x, y, width, height, rotation, pivot_x, pivot_y;
} dwk_key_shape;

void dwk_place_on_key(dwk_board_led *led, const dwk_key_shape *key);

/* Names the LEDs that have no name after their keys' legends, which `label` holds with "\n" between them,
 * as QMK would name the keys. A label stays only where the name does not tell it. */
void dwk_name_from_legends(dwk_import_draft *draft);
bool dwk_is_usual_key(const char *name);

/* The importers. */
void dwk_import_kle(dwk_import_draft *draft, const dwk_yaml *rows, bool is_via);
void dwk_import_ledmap(dwk_import_draft *draft, const dwk_yaml *root);
void dwk_import_gap_map(dwk_import_draft *draft, const dwk_yaml *cells);
void dwk_import_csv(dwk_import_draft *draft);
bool dwk_import_placement(
    dwk_import_draft *draft); /* false, with no message, if the file is of another kind */
void dwk_import_qmk(dwk_import_draft *draft, const char *folder,
                    const dwk_yaml *lone_info); /* one of the two */

/* The millimetres in the unit that a heading such as "X (mil)" names, or 0. */
double dwk_heading_millimetres(const char *heading);

#endif
