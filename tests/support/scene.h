/* Playing a show that a test writes. Its text needs no `version`. */
#ifndef DWK_TESTS_SCENE_H
#define DWK_TESTS_SCENE_H

#include "assets/project.h"
#include "tests/support/support.h"

#include <math.h>
#include <stdlib.h>

#define assert_near(actual, expected, tolerance)                                                           \
    cr_assert(fabs((double)(actual) - (double)(expected)) <= (tolerance), "%s is %.2f, not %.2f", #actual, \
              (double)(actual), (double)(expected))

#define assert_rgb(color, red, green, blue)                                                                \
    cr_assert((color).r == (red) && (color).g == (green) && (color).b == (blue), "%s is %u %u %u", #color, \
              (color).r, (color).g, (color).b)

typedef struct test_scene {
    const dwk_project *project;
    dwk_scene *scene;
    const dwk_color *colors;
} test_scene;

/* On a bare grid. The test fails if the show has an error. */
test_scene test_play(uint32_t width, uint32_t height, const char *format, ...) DWK_PRINTF(3, 4);

/* In memory of exactly the size that it asks for, so that the sanitizer sees any overrun. */
test_scene test_open(const dwk_project *project, uint32_t start_ms);

/* The messages of a show that must be refused. */
const char *test_refusal(const char *format, ...) DWK_PRINTF(1, 2);

/* Renders, and gives the canvas. */
const dwk_color *test_at(test_scene show, uint32_t now_ms);

/* The picture as rows of '#' (full), '.' (dark) and '+' (between), with a space between rows. */
const char *test_art(test_scene show, uint32_t now_ms);

/* These happen at just that time. */
void test_set(test_scene show, uint32_t at_ms, const char *input, double value);
void test_fire(test_scene show, uint32_t at_ms, const char *event);
void test_press(test_scene show, uint32_t at_ms, uint32_t led);

/* The sRGB decoding of IEC 61966-2-1, from 0..1 to 0..65535. */
double test_srgb(double encoded);

#endif
