/* A record is a kind of mapping in a file. One list of its keys gives its struct of nodes, its part of the
 * JSON Schema, and its table in the manual; and with typed.h, its struct of values and its libcyaml schema.
 */
#ifndef DWK_ASSETS_RECORD_H
#define DWK_ASSETS_RECORD_H

#include "assets/base/yaml.h"
#include "engine/format.h"

/* What a key holds, where that is none of the kinds of parameter. */
enum {
    DWK_PARAM_STRING = DWK_PARAM_KINDS,
    DWK_PARAM_DURATION,
    DWK_PARAM_BOOLEAN,
    DWK_PARAM_WHOLE,
    DWK_PARAM_SCALAR,
    DWK_PARAM_NAMES,
    DWK_PARAM_PAIR,
    DWK_PARAM_MAP,
    DWK_PARAM_ANY,
    DWK_PARAM_INPUTS,
    DWK_PARAM_LAYER,
    DWK_PARAM_LAYERS,
    DWK_PARAM_ITEMS,
    DWK_PARAM_STATES,
    DWK_PARAM_PART,
    DWK_PARAM_TRANSITION,
    DWK_PARAM_KEYFRAMES,
    DWK_PARAM_ROWS,
    DWK_PARAM_PER_COLOR,
    DWK_PARAM_EXTENT,
    DWK_PARAM_PANEL,
    DWK_PARAM_BUSES,
    DWK_PARAM_PINS,
    DWK_PARAM_CHIPS,
    DWK_PARAM_LEDS,
    DWK_PARAM_FORMS
};

/* Keys are listed as an effect's parameters are: P(KIND, key, default, help). A default of NULL makes
 * the key required, and "" means that there is none. Tables end with a NULL name. */
typedef struct dwk_record {
    const char *what; /* "a chip" */
    const dwk_param *keys;
    const dwk_param *members; /* of its struct, which several records may share */
} dwk_record;

#define DWK_RECORD_MEMBER(kind, key, ...) const dwk_yaml *key;
#define DWK_RECORD_ROW(...) DWK_RECORD_ROW_OF(__VA_ARGS__, )
#define DWK_RECORD_ROW_OF(kind, key, initial, help, ...) DWK_PARAM_ROW(kind, key, initial, help)

/* Declares dwk_<name>_record, and struct dwk_<name>_keys with a node, or NULL, for each key. */
#define DWK_DECLARE_RECORD(name, LIST, what) \
    typedef struct dwk_##name##_keys {       \
        LIST(DWK_RECORD_MEMBER)              \
    } dwk_##name##_keys;                     \
    extern const dwk_record dwk_##name##_record;

#define DWK_KEY_TABLE(name, LIST) \
    static const dwk_param name[] = {LIST(DWK_RECORD_ROW){DWK_PARAM_END, NULL, NULL, NULL}}

#define DWK_DEFINE_RECORD(name, LIST, what) \
    DWK_KEY_TABLE(name##_table, LIST);      \
    const dwk_record dwk_##name##_record = {what, name##_table, name##_table};

/* Fills `out`, the record's struct of nodes, and reports unknown and missing keys. The map may also hold the
 * keys in `more`, which ends with NULL. False if it is no map, or lacks a key that it needs. */
bool dwk_record_read(dwk_load *load, const dwk_yaml *map, const dwk_record *record, const char *const *more,
                     void *out);

/* The words of a CHOICE, from its "first|second|third"; they end with NULL. */
const char *const *dwk_choices(dwk_load *load, const char *initial);

/* The index of the word that a record's CHOICE key has; 0 if `node` is NULL or wrong. */
uint32_t dwk_record_choice(dwk_load *load, const dwk_record *record, const char *key, const dwk_yaml *node);

#endif
