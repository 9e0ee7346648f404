/* How QMK spells each chip that Dotwick drives. */
#ifndef DWK_ASSETS_IMPORT_QMK_CHIPS_H
#define DWK_ASSETS_IMPORT_QMK_CHIPS_H

#include "assets/import/qmk.h"

#define DWK_QMK_MAX_DRIVERS 4

/* A define that stands for one of the chip's own keys. */
typedef struct dwk_qmk_option {
    const char *macro; /* after the chip's prefix; if it ends in _, the driver's number follows */
    const char *key;
    const char *const *endings; /* of QMK's name for each of the key's words */
    const char *codes;          /* the number for each, as a hex digit */
    uint8_t preset;             /* QMK's */
} dwk_qmk_option;

typedef struct dwk_qmk_chip {
    const char *driver;            /* `rgb_matrix.driver`, which in capitals is the prefix of its defines */
    const char *old_table;         /* what its table was once called */
    const char *enable_pin;        /* the define, after the prefix */
    const char *current, *scale;   /* likewise; either may be NULL */
    uint8_t usual_current;         /* of both */
    const dwk_qmk_option *options; /* ending with one that has no macro; or NULL */
} dwk_qmk_chip;

/* By `rgb_matrix.driver`; or NULL. */
const dwk_qmk_chip *dwk_qmk_chip_find(const char *driver);

/* What every chip of a keyboard is set to. */
typedef struct dwk_qmk_setup {
    dwk_qmk *qmk;
    const dwk_qmk_chip *spelling;
    const dwk_chip_type *type;
    bool is_spi;
    int lines;
    const char **line_currents; /* or NULL, if `current` is for all */
    const char *current;        /* or NULL */
} dwk_qmk_setup;

dwk_qmk_setup dwk_qmk_read_setup(dwk_qmk *qmk, const dwk_qmk_chip *spelling);

/* Gives a chip its address or select, and its other keys. `driver` counts from 0. False after an error. */
bool dwk_qmk_set_chip(const dwk_qmk_setup *setup, int driver, dwk_import_draft_chip *chip);

bool dwk_qmk_is_avr(const dwk_qmk *qmk);

/* The clock of its bus, from its processor and its defines. */
uint32_t dwk_qmk_i2c_hz(dwk_qmk *qmk);
uint32_t dwk_qmk_spi_hz(dwk_qmk *qmk, int divisor);

/* Adds the chips, and wires the LEDs by `table`, the initializer of g_is31fl3733_leds or the like. */
void dwk_qmk_wire(dwk_qmk *qmk, const dwk_qmk_chip *spelling, const dwk_yaml *table);

/* The same for WS2812, which have no table. */
void dwk_qmk_wire_chain(dwk_qmk *qmk);

#endif
