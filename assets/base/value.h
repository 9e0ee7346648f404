/* Strict scalars: numbers with their units, keywords and flags. */
#ifndef DWK_ASSETS_VALUE_H
#define DWK_ASSETS_VALUE_H

#include "assets/base/yaml.h"

/* A space may stand before a unit. The result is in the first unit named. */
typedef enum dwk_unit {
    DWK_UNIT_NUMBER,  /* plain, or with % */
    DWK_UNIT_INTEGER, /* decimal, 0x or 0b */
    DWK_UNIT_MS,      /* ms, s, min, h, d; only 0 may go without */
    DWK_UNIT_MA,      /* mA, uA, A; only 0 may go without */
    DWK_UNIT_HZ,      /* Hz, kHz, MHz */
    DWK_UNIT_DEGREES, /* plain, deg, turn */
    DWK_UNIT_OHMS     /* plain, ohm, k, kohm */
} dwk_unit;

/* Whether all of `text` is such a number. It reports nothing. */
bool dwk_parse_number(const char *text, dwk_unit unit, double *value);

/* The same within [min, max], with an error at `place` otherwise. */
bool dwk_read_number(dwk_load *load, const char *text, dwk_place place, dwk_unit unit, double min, double max,
                     double *value);

/* These give `fallback` for a NULL node, and also after reporting a bad one. */
double dwk_yaml_number(dwk_load *load, const dwk_yaml *node, dwk_unit unit, double min, double max,
                       double fallback);
bool dwk_yaml_flag(dwk_load *load, const dwk_yaml *node, bool fallback);
const char *dwk_yaml_text(dwk_load *load, const dwk_yaml *node, const char *fallback);

/* The index of the node's word in `names`, which ends with NULL. `what` is "blend mode", "bus type". */
int dwk_yaml_choice(dwk_load *load, const dwk_yaml *node, const char *what, const char *const *names,
                    int fallback);

/* The number of items of a list of at most `limit`; 0 if `node` is NULL, or after an error. */
size_t dwk_yaml_list(dwk_load *load, const dwk_yaml *node, const char *what, size_t limit);

/* Checks a file's `version`, which must be 1. */
bool dwk_yaml_version(dwk_load *load, const dwk_yaml *node);

#endif
