/* Driving the real window, and reading its screenshots. */
#ifndef DWK_TESTS_DRIVE_H
#define DWK_TESTS_DRIVE_H

#include "tests/support/pad.h"
#include "tests/support/support.h"

#include <stb_image.h>

/* Places in the window at its first size, with the pad. */
#define KEY_A 330, 250
#define KEY_CAPS 600, 250
#define AT(place) POINT(place)
#define POINT(x, y) #x " " #y

/* Runs `steps`, which may use the functions of drive.sh, on a window of its own display. */
static inline void drive(const char *arguments, const char *steps)
{
    test_write("steps.sh", steps);
    test_run_ok("bash '%s/tests/preview/drive.sh' steps.sh --scale 1 --look flat %s", SOURCE_DIR, arguments);
}

static inline uint32_t color_in(const char *name, int x, int y)
{
    int width;
    int height;
    uint8_t *pixels = stbi_load(test_path(name), &width, &height, NULL, 3);
    cr_assert(pixels && x < width && y < height, "%s", name);
    const uint8_t *pixel = pixels + (y * width + x) * 3;
    const uint32_t color = (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
    stbi_image_free(pixels);
    return color;
}

#endif
