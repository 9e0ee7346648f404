/* YAML in two steps. libyaml gives a tree in which every node knows its place, with aliases and `<<`
 * resolved within limits. libcyaml then loads each mapping into a record, by the record's schema. */
#ifndef DWK_ASSETS_YAML_H
#define DWK_ASSETS_YAML_H

#include "assets/base/load.h"

#include <cyaml/cyaml.h>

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

/* A record is a struct of `const dwk_yaml *`, each named as its key, and NULL where the key is absent. */
#define DWK_YAML_REQUIRED(record, key) CYAML_FIELD_UINT(#key, CYAML_FLAG_DEFAULT, record, key)
#define DWK_YAML_OPTIONAL(record, key) CYAML_FIELD_UINT(#key, CYAML_FLAG_OPTIONAL, record, key)

typedef struct dwk_yaml_schema {
    const char *what;                   /* "a chip" */
    const cyaml_schema_field_t *fields; /* ends with CYAML_FIELD_END */
    size_t size;                        /* of the record */
} dwk_yaml_schema;

/* Fills `record` from `map`, and reports unknown and missing keys. `more` lists further keys that are
 * allowed here, ending with NULL, for the caller to fetch with dwk_yaml_get(); it may be NULL.
 * Returns false only if `map` is no map or lacks a required key; it fills what it can all the same. */
bool dwk_yaml_bind(dwk_load *load, const dwk_yaml *map, const dwk_yaml_schema *schema,
                   const char *const *more, void *record);

#endif
