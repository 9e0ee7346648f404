/* From the tree to records. */
#include "assets/base/yaml.h"

#include <inttypes.h>
#include <string.h>

#define MAX_CANONICAL_BYTES 4096
#define MAX_SUGGESTED_KEYS 128

const dwk_yaml *dwk_yaml_get(const dwk_yaml *map, const char *key)
{
    for (size_t i = 0; map && map->kind == DWK_YAML_MAP && i < map->count; i++) {
        if (dwk_word_is(map->keys[i]->text, key)) {
            return map->items[i];
        }
    }
    return NULL;
}

bool dwk_yaml_expect(dwk_load *load, const dwk_yaml *node, dwk_yaml_kind kind, const char *what)
{
    static const char *const demands[] = {
        [DWK_YAML_SCALAR] = "a single value; remove the brackets, or put it in quotes",
        [DWK_YAML_LIST] = "a list; write [a, b], or start each item's line with '- '",
        [DWK_YAML_MAP] = "a mapping; write 'key: value' pairs, with a space after each colon",
    };
    if (node && node->kind != kind) {
        dwk_error(load, node->place, "%s must be %s", what, demands[kind]);
    }
    return node && node->kind == kind;
}

static void report_unknown_keys(dwk_load *load, const dwk_yaml *map, const dwk_yaml_schema *schema,
                                const char *const *more)
{
    const char *names[MAX_SUGGESTED_KEYS];
    size_t count = 0;
    for (const cyaml_schema_field_t *field = schema->fields; field->key && count < DWK_COUNT(names);
         field++) {
        names[count++] = field->key;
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
            dwk_error(load, key->place, "%s has no key '%.64s'; %s", schema->what, key->text,
                      dwk_suggest(load, key->text, names, count));
        }
    }
}

/* In the canonical form every key is spelled as in the schema, and every value is its node's address. */
static bool load_canonical(const char *text, size_t size, const dwk_yaml_schema *schema, void *record)
{
    const cyaml_config_t config = {.mem_fn = cyaml_mem, .log_level = CYAML_LOG_ERROR};
    const cyaml_schema_value_t top = {.type = CYAML_MAPPING,
                                      .flags = CYAML_FLAG_POINTER,
                                      .data_size = (uint32_t)schema->size,
                                      .mapping.fields = schema->fields};
    cyaml_data_t *loaded = NULL;
    if (cyaml_load_data((const uint8_t *)text, size, &config, &top, &loaded, NULL) != CYAML_OK || !loaded) {
        return false;
    }
    memcpy(record, loaded, schema->size);
    cyaml_free(&config, &top, loaded, 0);
    return true;
}

bool dwk_yaml_bind(dwk_load *load, const dwk_yaml *map, const dwk_yaml_schema *schema,
                   const char *const *more, void *record)
{
    memset(record, 0, schema->size);
    if (!dwk_yaml_expect(load, map, DWK_YAML_MAP, schema->what)) {
        return false;
    }
    report_unknown_keys(load, map, schema, more);

    char text[MAX_CANONICAL_BYTES];
    size_t size = 0;
    bool is_complete = true;
    for (const cyaml_schema_field_t *field = schema->fields; field->key && size < sizeof text; field++) {
        const dwk_yaml *value = dwk_yaml_get(map, field->key);
        const bool is_required = !(field->value.flags & CYAML_FLAG_OPTIONAL);
        if (!value && is_required) {
            dwk_error(load, map->place, "%s needs the key '%s'; add it", schema->what, field->key);
            is_complete = false;
        }
        if (value || is_required) {
            size += (size_t)snprintf(text + size, sizeof text - size, "%s: %" PRIuPTR "\n", field->key,
                                     (uintptr_t)value);
        }
    }
    if (size >= sizeof text || (size > 0 && !load_canonical(text, size, schema, record))) {
        dwk_error(load, map->place, "libcyaml could not load %s; report this as a bug", schema->what);
        return false;
    }
    return is_complete;
}
