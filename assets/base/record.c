#include "assets/base/record.h"

#include "assets/base/value.h"

#include <string.h>

#define MOST_KEYS 48U

typedef struct member {
    const dwk_yaml *node;
} member;

/* The index of a key in a table; or, for NULL, the table's length. */
static uint32_t index_of(const dwk_param *table, const char *key)
{
    uint32_t index = 0;
    while (table[index].name != NULL && (key == NULL || strcmp(table[index].name, key) != 0)) {
        index++;
    }
    return index;
}

bool dwk_record_read(dwk_load *load, const dwk_yaml *map, const dwk_record *record, const char *const *more,
                     void *out)
{
    static const cyaml_schema_field_t required = DWK_YAML_REQUIRED(member, node),
                                      optional = DWK_YAML_OPTIONAL(member, node);
    cyaml_schema_field_t fields[MOST_KEYS + 1];
    uint32_t count = 0;
    for (const dwk_param *key = record->keys; key->name != NULL && count < MOST_KEYS; key++, count++) {
        fields[count] = key->initial == NULL ? required : optional;
        fields[count].key = key->name;
        fields[count].data_offset =
            (record->members == record->keys ? count : index_of(record->members, key->name)) *
            (uint32_t)sizeof(member);
    }
    fields[count] = (cyaml_schema_field_t)CYAML_FIELD_END;
    const dwk_yaml_schema schema = {record->what, fields, index_of(record->members, NULL) * sizeof(member)};
    memset(out, 0, schema.size);
    return dwk_yaml_bind(load, map, &schema, more, out);
}

const char *const *dwk_choices(dwk_load *load, const char *initial)
{
    const char **words = dwk_alloc(load, strlen(initial) / 2 + 2, sizeof *words);
    char *rest = dwk_format(load, "%s", initial);
    for (size_t count = 0; rest != NULL; count++) {
        words[count] = strsep(&rest, "|");
    }
    return words;
}

uint32_t dwk_record_choice(dwk_load *load, const dwk_record *record, const char *key, const dwk_yaml *node)
{
    const char *words = record->keys[index_of(record->keys, key)].initial;
    return node == NULL ? 0 : (uint32_t)dwk_yaml_choice(load, node, key, dwk_choices(load, words), 0);
}
