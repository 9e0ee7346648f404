/* YAML as a tree, from libyaml: every node knows its place, and aliases and `<<` are resolved within limits.
 */
#ifndef DWK_ASSETS_YAML_H
#define DWK_ASSETS_YAML_H

#include "assets/base/load.h"

typedef enum dwk_yaml_kind {
    DWK_YAML_SCALAR,
    DWK_YAML_LIST,
    DWK_YAML_MAP
} dwk_yaml_kind;

typedef struct dwk_yaml {
    dwk_yaml_kind kind;
    dwk_place place;
    const char *text; /* a scalar's; "" for the others */
    bool is_quoted;   /* a scalar that is written as a string */
    size_t count;
    const struct dwk_yaml *const *items; /* a list's items, or a map's values */
    const struct dwk_yaml *const *keys;  /* a map's keys: scalars, none given twice */
} dwk_yaml;

#define DWK_YAML_MAX_BYTES ((size_t)16 << 20)
#define DWK_YAML_MAX_NODES 1000000U /* with every alias counted as what it stands for */
#define DWK_YAML_MAX_DEPTH 100U

/* NULL after an error that leaves nothing to go on with. After a lesser one (a key given twice or with
 * no value, an unquoted "#ff8000") it gives the rest, so that one run finds all: see `error_count`. */
const dwk_yaml *dwk_yaml_read(dwk_load *load, const char *path, dwk_place named_at);
const dwk_yaml *dwk_yaml_parse(dwk_load *load, const char *text, const char *file);

/* Whether two keys or keywords are the same but for letter case, '-' for '_', and "colour" for "color". */
bool dwk_word_is(const char *word, const char *name);

/* The value of a key, or NULL if `map` is NULL, is no map or lacks it. */
const dwk_yaml *dwk_yaml_get(const dwk_yaml *map, const char *key);

/* True if `node` is of this kind; otherwise an error says that `what` ("'layers'", "a chip") must be. */
bool dwk_yaml_expect(dwk_load *load, const dwk_yaml *node, dwk_yaml_kind kind, const char *what);

/* Where a key's value stands; or, if the map lacks it, the map. */
dwk_place dwk_yaml_place(const dwk_yaml *map, const char *key);

#endif
