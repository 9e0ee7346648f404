/* Makes a board file from another tool's files: QMK, KLE, VIA, a WLED map, a PCB
 * tool's placement file or CSV. */
#ifndef DWK_ASSETS_IMPORT_H
#define DWK_ASSETS_IMPORT_H

#include "assets/board/board.h"
#include "assets/board/types.h"

/* Each LED is written out, so this is lower than a board's own limit, which grids can reach. */
#define DWK_IMPORT_MAX_LEDS 100000U
#define DWK_IMPORT_MAX_BYTES (16U << 20) /* of each file */

typedef enum dwk_import_bus {
    DWK_IMPORT_USUAL_BUS, /* I2C where a chip has it, and a strip bus for a chain */
    DWK_IMPORT_I2C,
    DWK_IMPORT_SPI,
    DWK_IMPORT_STRIP
} dwk_import_bus;

typedef struct dwk_import_request {
    const char *path; /* a file, or a QMK keyboard's folder */
    const dwk_chip_type
        *chip;          /* wires an unwired layout in order, or says what a CSV's dots are on; or NULL */
    const char *dots;   /* each LED's colours in the order of wiring: "rgb", "grb", "w" */
    double current_ma;  /* for chips whose files give none; 0 for a cautious default */
    uint32_t columns;   /* of a ledmap, in place of its own width; or 0 */
    const char *leds;   /* patterns for the parts of a placement file that are LEDs: "D*,LED?"; or NULL */
    bool is_mirrored;   /* left and right change places */
    dwk_import_bus bus; /* for the chips that the files do not place */
    bool refuses_avr;   /* the board is for a firmware that is to hold the core */
} dwk_import_request;

/* The board, whose `text` is its file; NULL after an error. */
const dwk_board *dwk_import(dwk_load *load, const dwk_import_request *request);

#endif
