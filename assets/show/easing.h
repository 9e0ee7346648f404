/* Easings: the shapes of the way into a keyframe. */
#ifndef DWK_ASSETS_EASING_H
#define DWK_ASSETS_EASING_H

#include "assets/base/yaml.h"

typedef struct dwk_easing {
    enum {
        DWK_EASE_LINEAR,
        DWK_EASE_IN,
        DWK_EASE_OUT,
        DWK_EASE_IN_OUT,
        DWK_EASE_BEZIER,
        DWK_EASE_STEPS
    } form;
    const struct dwk_ease_family *family;
    double points[4]; /* a Bézier's x1, y1, x2, y2 */
    uint32_t steps;
    bool jumps_first; /* at the start of each step, not at its end */
} dwk_easing;

/* Linear for a NULL node, and after reporting a bad one. */
dwk_easing dwk_easing_read(dwk_load *load, const dwk_yaml *node);

/* For any form but steps. */
double dwk_easing_at(const dwk_easing *easing, double t);

/* Those that take no arguments; they end with NULL. */
const char *const *dwk_easing_names(dwk_load *load);

#endif
