#include "assets/base/typed.h"

#include <stdlib.h>
#include <string.h>

#define MAX_KEYS 64U
#define MAX_WORDS 16U
#define MAX_CANONICAL_BYTES (8 * DWK_YAML_MAX_BYTES) /* an alias can repeat a long text many times */

const cyaml_schema_value_t dwk_text_schema = {
    CYAML_VALUE_STRING(CYAML_FLAG_POINTER, char, 0, CYAML_UNLIMITED)};
const cyaml_schema_value_t dwk_number_schema = {CYAML_VALUE_FLOAT(CYAML_FLAG_DEFAULT, double)};

typedef struct writer {
    dwk_load *load;
    FILE *stream;
    size_t text_bytes;
} writer;

/* libcyaml grows a list by one item at a time, so a block has room to spare, which is noted before it. */
static void *reallocate(void *context, void *memory, size_t size)
{
    const size_t room = memory != NULL ? ((const size_t *)memory)[-1] : 0;
    if (size <= room) {
        return size != 0 ? memory : NULL;
    }
    const size_t larger = memory != NULL ? 2 * size : size;
    size_t *block = dwk_alloc(context, 1, sizeof *block + larger);
    *block = larger;
    return memory != NULL ? memcpy(block + 1, memory, room) : block + 1;
}

cyaml_config_t dwk_cyaml_config(dwk_load *load)
{
    return (cyaml_config_t){.mem_fn = reallocate, .mem_ctx = load, .log_level = CYAML_LOG_ERROR};
}

static void write_text(writer *out, const char *text)
{
    fputc('"', out->stream);
    while (*text != '\0' && out->text_bytes <= MAX_CANONICAL_BYTES) {
        const uint32_t character = dwk_next_character(&text);
        if (character >= ' ' && character < 0x7F && character != '"' && character != '\\') {
            fputc((int)character, out->stream);
            out->text_bytes++;
        } else {
            out->text_bytes +=
                (size_t)fprintf(out->stream, character <= 0xFFFF ? "\\u%04X" : "\\U%08X", character);
        }
    }
    fputc('"', out->stream);
}

/* libcyaml refuses a number that is too small for a double's full precision. */
static double flushed(double number)
{
    return number > -1e-300 && number < 1e-300 ? 0 : number;
}

static bool read_size(dwk_load *load, const dwk_yaml *node, const dwk_key_rule *rule, double sides[2])
{
    const char *text = dwk_yaml_text(load, node, NULL);
    if (!text) {
        return false;
    }
    const char *times = strstr(text, "\xC3\x97");
    const size_t length = times ? (size_t)(times - text) : strcspn(text, "xX");
    const char *rest = text[length] == '\0' ? text : text + length + (times ? 2 : 1);
    size_t trimmed = length;
    while (trimmed > 0 && text[trimmed - 1] == ' ') {
        trimmed--;
    }
    if (trimmed == 0 || *rest == '\0') {
        dwk_error(load, node->place, "'%.64s' is not a size; write width x height, like 2x1", text);
        return false;
    }
    return dwk_read_number(load, dwk_format(load, "%.*s", (int)trimmed, text), node->place, rule->unit,
                           rule->min, rule->max, &sides[0]) &&
           dwk_read_number(load, rest + strspn(rest, " "), node->place, rule->unit, rule->min, rule->max,
                           &sides[1]);
}

static void write_word(writer *out, const cyaml_schema_field_t *field, const dwk_key_rule *rule,
                       const dwk_yaml *node)
{
    const char *words[MAX_WORDS + 1] = {NULL};
    for (uint32_t i = 0; i < field->value.enumeration.count && i < MAX_WORDS; i++) {
        words[i] = field->value.enumeration.strings[i].str;
    }
    const int index = dwk_yaml_choice(out->load, node, rule->what, words, -1);
    if (index >= 0) {
        fprintf(out->stream, "%s: %s, ", field->key, words[index]);
    }
}

static void write_record(writer *out, const dwk_yaml *node, const dwk_typed *typed, bool spreads);

static void write_list(writer *out, const char *key, const dwk_key_rule *rule, const dwk_yaml *node)
{
    const bool is_single = rule->form == DWK_FORM_TEXTS && node->kind == DWK_YAML_SCALAR;
    const size_t count =
        is_single ? 1 : dwk_yaml_list(out->load, node, dwk_format(out->load, "'%s'", key), (size_t)rule->max);
    fprintf(out->stream, "%s: [", key);
    for (size_t i = 0; i < count; i++) {
        const dwk_yaml *item = is_single ? node : node->items[i];
        if (rule->form == DWK_FORM_TEXTS) {
            write_text(out, dwk_yaml_text(out->load, item, ""));
        } else {
            write_record(out, item, rule->inner, false);
        }
        fputs(",\n ", out->stream);
    }
    fputs("], ", out->stream);
}

static void write_value(writer *out, const cyaml_schema_field_t *field, const dwk_key_rule *rule,
                        const dwk_yaml *node)
{
    dwk_load *load = out->load;
    const size_t errors = load->error_count;
    double numbers[2];
    switch (rule->form) {
    case DWK_FORM_TEXT:
        if (dwk_yaml_text(load, node, NULL) != NULL) {
            fprintf(out->stream, "%s: ", field->key);
            write_text(out, node->text);
            fputs(", ", out->stream);
        }
        break;
    case DWK_FORM_NUMBER:
        numbers[0] = dwk_yaml_number(load, node, rule->unit, rule->min, rule->max, 0);
        if (load->error_count == errors) {
            fprintf(out->stream, "%s: %.17g, ", field->key, flushed(numbers[0]));
        }
        break;
    case DWK_FORM_SIZE:
        if (read_size(load, node, rule, numbers)) {
            fprintf(out->stream, "%s: [%.17g, %.17g], ", field->key, flushed(numbers[0]),
                    flushed(numbers[1]));
        }
        break;
    case DWK_FORM_FLAG:
        fprintf(out->stream, "%s: %s, ", field->key, dwk_yaml_flag(load, node, false) ? "true" : "false");
        break;
    case DWK_FORM_WORD:
        write_word(out, field, rule, node);
        break;
    case DWK_FORM_RECORD:
    case DWK_FORM_EACH:
        fprintf(out->stream, "%s: ", field->key);
        write_record(out, node, rule->inner, rule->form == DWK_FORM_EACH && node->kind != DWK_YAML_MAP);
        fputs(", ", out->stream);
        break;
    case DWK_FORM_TEXTS:
    case DWK_FORM_LIST:
        write_list(out, field->key, rule, node);
        break;
    case DWK_FORM_TREE:
        break;
    }
}

/* With `spreads`, the node is the value of every key. */
static void write_record(writer *out, const dwk_yaml *node, const dwk_typed *typed, bool spreads)
{
    const dwk_yaml *values[MAX_KEYS] = {NULL};
    if (!spreads) {
        const char *const *more = NULL;
        const dwk_record *record =
            typed->choose != NULL ? typed->choose(out->load, node, &more) : typed->record;
        dwk_record_read(out->load, node, record, more, (void *)values);
    }
    fputc('{', out->stream);
    const cyaml_schema_field_t *fields = typed->schema->mapping.fields;
    for (size_t i = 0; fields[i].key != NULL; i++) {
        if (spreads || values[i] != NULL) {
            write_value(out, &fields[i], &typed->rules[i], spreads ? node : values[i]);
        }
    }
    fputc('}', out->stream);
}

const void *dwk_typed_load(dwk_load *load, const dwk_yaml *map, const dwk_typed *typed)
{
    char *text = NULL;
    size_t size = 0;
    writer out = {load, open_memstream(&text, &size), 0};
    cyaml_err_t status = CYAML_ERR_OOM;
    cyaml_data_t *values = NULL;
    if (out.stream != NULL) {
        write_record(&out, map, typed, false);
    }
    if (out.stream != NULL && fclose(out.stream) == 0 && out.text_bytes <= MAX_CANONICAL_BYTES) {
        const cyaml_config_t config = dwk_cyaml_config(load);
        cyaml_schema_value_t top = *typed->schema;
        top.flags = CYAML_FLAG_POINTER;
        status = cyaml_load_data((const uint8_t *)text, size, &config, &top, &values, NULL);
    }
    free(text);
    if (status != CYAML_OK) {
        dwk_error(load, map->place, "%s cannot be loaded: %s", typed->record->what,
                  status == CYAML_ERR_OOM
                      ? "it is too large, with its aliases expanded; make it smaller"
                      : dwk_format(load, "%s; report this as a bug", cyaml_strerror(status)));
    }
    return status == CYAML_OK && values != NULL ? values : dwk_alloc(load, 1, typed->schema->data_size);
}
