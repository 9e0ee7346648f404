/* The boards and shows of a storm. */
#ifndef DWK_TESTS_STORM_BOARDS_H
#define DWK_TESTS_STORM_BOARDS_H

#include "assets/project.h"

#define HEALTH_MS 200U

/* The show's inputs: whether its hardware layers are shown, and two levels of its still picture. */
enum {
    INPUT_HARDWARE,
    INPUT_LEVEL,
    INPUT_SPOT,
    INPUT_COUNT
};

typedef struct chip_kind {
    const char *name;
    const char *keys;       /* `@` is its place on the board */
    const char *layer;      /* the keys of its hardware layer, or NULL */
    double tolerance;       /* where its light depends on the pictures before */
    uint8_t address;        /* on I2C, of the first of two */
    uint8_t least_bytes[2]; /* of a write on I2C and on SPI; 0 if it is not put on that bus */
    bool moves;             /* that layer's light does */
    bool is_square;         /* all its 144 dots are wired */
} chip_kind;

typedef struct storm_board {
    const chip_kind *kinds[2];
    const char *name;
    uint32_t least_budget;
    const dwk_project *project; /* NULL if it did not compile as meant */
} storm_board;

storm_board storm_board_load(dwk_load *load, const char *folder, uint32_t index);

#endif
