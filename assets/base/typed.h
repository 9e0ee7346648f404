/* Records as C structs of values, loaded by libcyaml.
 *
 * libcyaml takes one form for each key, reads numbers loosely and knows no places. So the tree is first
 * checked against the same list of keys, and written out as canonical text: numbers in their base unit, words
 * as the schema spells them, and every shorthand in full. A value that is wrong is reported there, and left
 * out.
 *
 * A typed key is listed as P(KIND, key, default, help, FORM, ...), with one of these forms:
 *
 *   TEXT                     const char *
 *   TEXTS, limit             const char **, with key_count; one text stands for a list of one
 *   NUMBER, UNIT, min, max   const double *
 *   WHOLE, min, max          const uint32_t *
 *   SIZE, UNIT, min, max     const double *, to two: "6.25x1", or one number for both
 *   FLAG                     bool
 *   WORD, what, words        const int *, from a table of cyaml_strval_t
 *   RECORD, name             const dwk_name_values *
 *   EACH, name               the same, where one value stands for each of its keys
 *   LIST, name, limit        const dwk_name_values *, with key_count; item i is that of the tree's item i
 *   TREE                     nothing: it has several forms, and is read from the tree
 *
 * A key that is not given is NULL. */
#ifndef DWK_ASSETS_TYPED_H
#define DWK_ASSETS_TYPED_H

#include "assets/base/record.h"
#include "assets/base/value.h"

#include <cyaml/cyaml.h>

typedef enum dwk_form {
    DWK_FORM_TREE,
    DWK_FORM_TEXT,
    DWK_FORM_TEXTS,
    DWK_FORM_NUMBER,
    DWK_FORM_SIZE,
    DWK_FORM_FLAG,
    DWK_FORM_WORD,
    DWK_FORM_RECORD,
    DWK_FORM_EACH,
    DWK_FORM_LIST
} dwk_form;

/* What a key may hold, beyond what its libcyaml field says. */
typedef struct dwk_key_rule {
    dwk_form form;
    dwk_unit unit;
    double min, max; /* of a number; or `max` items */
    const char *what;
    const struct dwk_typed *inner;
} dwk_key_rule;

/* Where a record's keys depend on its contents: gives the record to check `map` by, and any further keys. */
typedef const dwk_record *dwk_key_chooser(dwk_load *load, const dwk_yaml *map, const char *const **more);

typedef struct dwk_typed {
    const dwk_record *record;
    const dwk_key_rule *rules; /* one a key */
    const cyaml_schema_value_t *schema;
    dwk_key_chooser *choose; /* or NULL */
} dwk_typed;

/* The struct of values, which lives as long as `load`. After an error it holds what was right. */
const void *dwk_typed_load(dwk_load *load, const dwk_yaml *map, const dwk_typed *typed)
    __attribute__((returns_nonnull));

/* Makes libcyaml allocate from `load`. */
cyaml_config_t dwk_cyaml_config(dwk_load *load);

#define DWK_OR(value, fallback) ((value) != NULL ? *(value) : (fallback))

/* clang-format off */
#define DWK_VALUE_MEMBER(kind, key, initial, help, ...) DWK_VALUE_MEMBER_OF(key, __VA_ARGS__, )
#define DWK_VALUE_MEMBER_OF(key, form, ...) DWK_MEMBER_##form(key, __VA_ARGS__)
#define DWK_MEMBER_TREE(key, ...)
#define DWK_MEMBER_TEXT(key, ...) const char *key;
#define DWK_MEMBER_TEXTS(key, ...) const char *const *key; uint32_t key##_count;
#define DWK_MEMBER_NUMBER(key, ...) const double *key;
#define DWK_MEMBER_WHOLE(key, ...) const uint32_t *key;
#define DWK_MEMBER_SIZE(key, ...) const double *key;
#define DWK_MEMBER_FLAG(key, ...) bool key;
#define DWK_MEMBER_WORD(key, ...) const int *key;
#define DWK_MEMBER_RECORD(key, name, ...) const struct dwk_##name##_values *key;
#define DWK_MEMBER_EACH DWK_MEMBER_RECORD
#define DWK_MEMBER_LIST(key, name, ...) const struct dwk_##name##_values *key; uint32_t key##_count;

#define DWK_KEY_RULE(kind, key, initial, help, ...) DWK_KEY_RULE_OF(__VA_ARGS__, ),
#define DWK_KEY_RULE_OF(form, ...) DWK_KEY_RULE_##form(__VA_ARGS__)
#define DWK_KEY_RULE_TREE(...) {.form = DWK_FORM_TREE}
#define DWK_KEY_RULE_TEXT(...) {.form = DWK_FORM_TEXT}
#define DWK_KEY_RULE_TEXTS(limit, ...) {.form = DWK_FORM_TEXTS, .max = (limit)}
#define DWK_KEY_RULE_NUMBER(unit, min, max, ...) {DWK_FORM_NUMBER, DWK_UNIT_##unit, min, max, NULL, NULL}
#define DWK_KEY_RULE_WHOLE(min, max, ...) {DWK_FORM_NUMBER, DWK_UNIT_INTEGER, min, max, NULL, NULL}
#define DWK_KEY_RULE_SIZE(unit, min, max, ...) {DWK_FORM_SIZE, DWK_UNIT_##unit, min, max, NULL, NULL}
#define DWK_KEY_RULE_FLAG(...) {.form = DWK_FORM_FLAG}
#define DWK_KEY_RULE_WORD(noun, ...) {.form = DWK_FORM_WORD, .what = (noun)}
#define DWK_KEY_RULE_RECORD(name, ...) {.form = DWK_FORM_RECORD, .inner = &dwk_##name##_typed}
#define DWK_KEY_RULE_EACH(name, ...) {.form = DWK_FORM_EACH, .inner = &dwk_##name##_typed}
#define DWK_KEY_RULE_LIST(name, limit, ...) {.form = DWK_FORM_LIST, .max = (limit), .inner = &dwk_##name##_typed}

#define DWK_FIELD(name, kind, member, initial, help, ...) DWK_FIELD_OF(dwk_##name##_values, member, __VA_ARGS__, ),
#define DWK_FIELD_OF(T, member, form, ...) DWK_FIELD_##form(T, member, __VA_ARGS__)
#define DWK_OPTIONAL (CYAML_FLAG_OPTIONAL | CYAML_FLAG_POINTER)
#define DWK_FIELD_TREE(T, member, ...) CYAML_FIELD_IGNORE(#member, CYAML_FLAG_OPTIONAL)
#define DWK_FIELD_TEXT(T, member, ...) CYAML_FIELD_STRING_PTR(#member, DWK_OPTIONAL, T, member, 0, CYAML_UNLIMITED)
#define DWK_FIELD_TEXTS(T, member, ...) CYAML_FIELD_SEQUENCE(#member, DWK_OPTIONAL, T, member, &dwk_text_schema, 0, CYAML_UNLIMITED)
#define DWK_FIELD_NUMBER(T, member, ...) CYAML_FIELD_FLOAT_PTR(#member, DWK_OPTIONAL, T, member)
#define DWK_FIELD_WHOLE(T, member, ...) CYAML_FIELD_UINT_PTR(#member, DWK_OPTIONAL, T, member)
#define DWK_FIELD_SIZE(T, member, ...) CYAML_FIELD_SEQUENCE_FIXED(#member, DWK_OPTIONAL, T, member, &dwk_number_schema, 2)
#define DWK_FIELD_FLAG(T, member, ...) CYAML_FIELD_BOOL(#member, CYAML_FLAG_OPTIONAL, T, member)
#define DWK_FIELD_WORD(T, member, noun, words, ...) CYAML_FIELD_ENUM_PTR(#member, DWK_OPTIONAL | CYAML_FLAG_STRICT, T, member, words, DWK_COUNT(words))
#define DWK_FIELD_RECORD(T, member, name, ...) CYAML_FIELD_MAPPING_PTR(#member, DWK_OPTIONAL, T, member, name##_fields)
#define DWK_FIELD_EACH DWK_FIELD_RECORD
#define DWK_FIELD_LIST(T, member, name, ...) CYAML_FIELD_SEQUENCE(#member, DWK_OPTIONAL, T, member, &name##_schema, 0, CYAML_UNLIMITED)
/* clang-format on */

extern const cyaml_schema_value_t dwk_text_schema, dwk_number_schema;

/* Declares struct dwk_<name>_values, and dwk_<name>_typed. */
#define DWK_DECLARE_TYPED(name, LIST, what) \
    typedef struct dwk_##name##_values {    \
        LIST(DWK_VALUE_MEMBER)              \
    } dwk_##name##_values;                  \
    extern const dwk_typed dwk_##name##_typed;

/* `FIELD(...)` is DWK_FIELD(name, ...). Define a record before those that hold it. */
#define DWK_DEFINE_TYPED(name, LIST, FIELD, chooser)                                   \
    static const cyaml_schema_field_t name##_fields[] = {LIST(FIELD) CYAML_FIELD_END}; \
    static const cyaml_schema_value_t name##_schema = {                                \
        CYAML_VALUE_MAPPING(CYAML_FLAG_DEFAULT, dwk_##name##_values, name##_fields)};  \
    static const dwk_key_rule name##_rules[] = {LIST(DWK_KEY_RULE)};                   \
    const dwk_typed dwk_##name##_typed = {&dwk_##name##_record, name##_rules, &name##_schema, chooser}

#endif
