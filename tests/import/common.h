#ifndef DWK_TESTS_IMPORT_COMMON_H
#define DWK_TESTS_IMPORT_COMMON_H

#include "assets/import/import.h"
#include "tests/support/support.h"

#include <math.h>

/* The board from a file or folder of the scratch folder; the test fails if there is none. */
static inline const dwk_board *import_as(const char *name, const char *chip)
{
    const dwk_import_request request = {
        .path = test_path(name), .chip = chip ? dwk_chip_type_find(chip) : NULL, .dots = "rgb"};
    const dwk_board *board = dwk_import(test_load(), &request);
    cr_assert(board, "%s", test_messages(test_load()));
    return board;
}

/* The messages with which it is refused. */
static inline const char *refusal(const char *name)
{
    dwk_load load = {0};
    cr_assert_null(dwk_import(&load, &(dwk_import_request){.path = test_path(name), .dots = "rgb"}));
    const char *messages = test_messages(&load);
    dwk_load_free(&load);
    return messages;
}

static inline void assert_at(const dwk_board_led *led, double x, double y, double width, double height)
{
    cr_assert(fabs(led->x - x) < 1e-3 && fabs(led->y - y) < 1e-3 && led->width == width &&
                  led->height == height,
              "it is %gx%g at %g, %g, not %gx%g at %g, %g", led->width, led->height, led->x, led->y, width,
              height, x, y);
}

static inline const char *names_of(const dwk_board *board)
{
    const char *names = "";
    for (size_t i = 0; i < board->led_count; i++) {
        names = dwk_format(test_load(), "%s%s%s", names, i ? " " : "",
                           board->leds[i].name ? board->leds[i].name : "-");
    }
    return names;
}

#endif
