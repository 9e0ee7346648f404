/* How far the light of emulated chips is from a show's canvas, in CIE76 against the dimmed white. */
#ifndef DWK_TESTS_BACKENDS_COLOR_ERROR_H
#define DWK_TESTS_BACKENDS_COLOR_ERROR_H

#include "tests/backends/fixture.h"

typedef struct color_error {
    double mean;
    double jumps; /* the share of frames in which a quarter of the LEDs change by 5 or more */
    double bytes; /* a frame */
} color_error;

/* Plays frames of 16 ms on a board file or a bundled board. The program ends if either cannot be loaded. */
color_error color_error_of(const char *show, const char *board, uint32_t brightness_percent, uint32_t frames);

/* The text of a board with one such chip and a grid of RGB LEDs. */
const char *color_board(dwk_load *load, const variant *v, const char *grid);

#endif
