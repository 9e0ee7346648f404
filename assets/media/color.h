/* Colours as designers write them, and the gamma that makes them light. */
#ifndef DWK_ASSETS_COLOR_H
#define DWK_ASSETS_COLOR_H

#include "assets/base/yaml.h"

#include <dotwick/base.h>

typedef struct dwk_gamma {
    enum {
        DWK_GAMMA_SRGB,
        DWK_GAMMA_CIE1931,
        DWK_GAMMA_POWER
    } curve;
    double exponent;
} dwk_gamma;

/* Encoded red, green and blue, and linear coverage, each from 0 to 1. */
typedef struct dwk_rgba {
    double r, g, b, a;
} dwk_rgba;

/* sRGB for a NULL node, and after reporting a bad one. */
dwk_gamma dwk_gamma_read(dwk_load *load, const dwk_yaml *node);
double dwk_gamma_decode(const dwk_gamma *gamma, double encoded);

bool dwk_color_parse(const char *text, dwk_rgba *color);

/* The same, with an error if the node is no colour. `others` are more words that it could have been. */
dwk_rgba dwk_color_read(dwk_load *load, const dwk_yaml *node, const char *const *others, size_t other_count);

dwk_color dwk_color_light(const dwk_gamma *gamma, dwk_rgba color);

/* Its encoded channels as 0xRRGGBB, which is what a colour input holds. */
int32_t dwk_color_code(dwk_rgba color);

/* `hue` is in degrees. */
dwk_rgba dwk_color_from_hsv(double hue, double saturation, double value, double alpha);

#endif
