#include "assets/show/keys.h"

#include "assets/base/value.h"
#include "engine/nodes/nodes.h"

#include <string.h>

#define MOST_KEYS 32

#define DEFINE_RECORD(name, LIST, what)                                                             \
    static const dwk_param name##_table[] = {LIST(DWK_PARAM_ROW){DWK_PARAM_END, NULL, NULL, NULL}}; \
    _Static_assert(DWK_COUNT(name##_table) <= MOST_KEYS, "room in dwk_record_read()");              \
    const dwk_record dwk_##name##_record = {what, name##_table};
DWK_RECORDS(DEFINE_RECORD)

bool dwk_record_read(dwk_load *load, const dwk_yaml *map, const dwk_record *record, const char *const *more,
                     void *out)
{
    /* A record's members are all alike, so the field of the nth lies n members in. */
    static const cyaml_schema_field_t required = DWK_YAML_REQUIRED(dwk_font_keys, font);
    static const cyaml_schema_field_t optional = DWK_YAML_OPTIONAL(dwk_font_keys, font);
    cyaml_schema_field_t fields[MOST_KEYS] = {CYAML_FIELD_END};
    uint32_t count = 0;
    for (; record->keys[count].name != NULL; count++) {
        fields[count] = record->keys[count].initial == NULL ? required : optional;
        fields[count].key = record->keys[count].name;
        fields[count].data_offset = count * (uint32_t)sizeof(dwk_font_keys);
    }
    const dwk_yaml_schema schema = {record->what, fields, count * sizeof(dwk_font_keys)};
    memset(out, 0, schema.size);
    return dwk_yaml_bind(load, map, &schema, more, out);
}

const dwk_param *dwk_companions(uint32_t kind)
{
    switch (kind) {
    case DWK_PARAM_FIELD:
        return dwk_about_field.params;
    case DWK_PARAM_PICTURE:
        return picture_table;
    case DWK_PARAM_TEXT:
    case DWK_PARAM_DIGITS:
        return font_table;
    default:
        return NULL;
    }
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
    const dwk_param *row = record->keys;
    while (strcmp(row->name, key) != 0) {
        row++;
    }
    return node == NULL ? 0 : (uint32_t)dwk_yaml_choice(load, node, key, dwk_choices(load, row->initial), 0);
}
