#include "assets/base/record.h"

#include "assets/base/value.h"

#include <string.h>

#define MAX_SUGGESTED_KEYS 128

/* The index of a key in a table; or, for NULL, the table's length. */
static uint32_t index_of(const dwk_param *table, const char *key)
{
    uint32_t index = 0;
    while (table[index].name != NULL && (key == NULL || strcmp(table[index].name, key) != 0)) {
        index++;
    }
    return index;
}

static void report_unknown_keys(dwk_load *load, const dwk_yaml *map, const dwk_record *record,
                                const char *const *more)
{
    const char *names[MAX_SUGGESTED_KEYS];
    size_t count = 0;
    for (const dwk_param *key = record->keys; key->name && count < DWK_COUNT(names); key++) {
        names[count++] = key->name;
    }
    for (; more && *more && count < DWK_COUNT(names); more++) {
        names[count++] = *more;
    }
    for (size_t i = 0; i < map->count; i++) {
        const dwk_yaml *key = map->keys[i];
        bool is_known = false;
        for (size_t k = 0; !is_known && k < count; k++) {
            is_known = dwk_word_is(key->text, names[k]);
        }
        for (size_t k = 0; !is_known && more && more[k]; k++) {
            is_known = dwk_word_is(key->text, more[k]);
        }
        if (!is_known) {
            dwk_error(load, key->place, "%s has no key '%.64s'; %s", record->what, key->text,
                      dwk_suggest(load, key->text, names, count));
        }
    }
}

bool dwk_record_read(dwk_load *load, const dwk_yaml *map, const dwk_record *record, const char *const *more,
                     void *out)
{
    const dwk_yaml **nodes = memset(out, 0, index_of(record->members, NULL) * sizeof(void *));
    if (!dwk_yaml_expect(load, map, DWK_YAML_MAP, record->what)) {
        return false;
    }
    report_unknown_keys(load, map, record, more);
    bool is_complete = true;
    for (const dwk_param *key = record->keys; key->name != NULL; key++) {
        const dwk_yaml *value = dwk_yaml_get(map, key->name);
        if (value != NULL) {
            nodes[index_of(record->members, key->name)] = value;
        } else if (key->initial == NULL) {
            dwk_error(load, map->place, "%s needs the key '%s'; add it", record->what, key->name);
            is_complete = false;
        }
    }
    return is_complete;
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
