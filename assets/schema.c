#include "assets/schema.h"

#include "assets/board/keys.h"
#include "assets/board/types.h"
#include "assets/show/easing.h"
#include "assets/show/keys.h"
#include "assets/show/palettes.h"
#include "effects/registry.h"

#include <jansson.h>
#include <string.h>

#define REF(name) "{\"$ref\": \"#/definitions/" name "\"}"
#define LIST_OF(schema) "{\"type\": \"array\", \"items\": " schema "}"
#define ANY_OF(schemas) "{\"anyOf\": [" schemas "]}"
#define SCALAR "{\"type\": [\"number\", \"string\", \"boolean\"]}"
#define ANIMATED ANY_OF(SCALAR "," REF("keyed") "," REF("bound"))

/* Kinds that are not here are scalars. */
static const char *const forms[DWK_PARAM_FORMS] = {
    [DWK_PARAM_PALETTE] = ANY_OF(REF("palette") "," ANIMATED "," LIST_OF(ANY_OF(ANIMATED "," REF("stop")))),
    [DWK_PARAM_TEXT] = ANY_OF(SCALAR "," REF("bound")),
    [DWK_PARAM_BOOLEAN] = "{\"type\": [\"boolean\", \"string\"]}",
    [DWK_PARAM_NAMES] = ANY_OF(SCALAR "," LIST_OF(SCALAR)),
    [DWK_PARAM_PAIR] =
        ANY_OF(ANIMATED ", {\"type\": \"array\", \"minItems\": 2, \"maxItems\": 2, \"items\": " ANIMATED "}"),
    [DWK_PARAM_MAP] = "{\"type\": \"object\"}",
    [DWK_PARAM_ANY] = "{}",
    [DWK_PARAM_INPUTS] =
        "{\"type\": \"object\", \"additionalProperties\": " ANY_OF(SCALAR "," REF("input")) "}",
    [DWK_PARAM_LAYER] = REF("layer"),
    [DWK_PARAM_LAYERS] = LIST_OF(REF("layer")),
    [DWK_PARAM_ITEMS] = LIST_OF(ANY_OF(SCALAR "," REF("layer"))),
    [DWK_PARAM_STATES] = LIST_OF(REF("state")),
    [DWK_PARAM_PART] = REF("part"),
    [DWK_PARAM_TRANSITION] = ANY_OF(SCALAR "," REF("transition")),
    [DWK_PARAM_KEYFRAMES] = LIST_OF(REF("keyframe")),
    [DWK_PARAM_ROWS] = LIST_OF(LIST_OF(SCALAR)),
    [DWK_PARAM_PER_COLOR] = ANY_OF(SCALAR "," REF("per_color") "," LIST_OF(SCALAR)),
    [DWK_PARAM_EXTENT] = REF("extent"),
    [DWK_PARAM_PANEL] = REF("panel"),
    [DWK_PARAM_BUSES] = LIST_OF(REF("bus")),
    [DWK_PARAM_PINS] = LIST_OF(REF("pin")),
    [DWK_PARAM_CHIPS] = LIST_OF(REF("chip")),
    [DWK_PARAM_LEDS] = LIST_OF(ANY_OF(REF("led") "," REF("grid") "," REF("ring") "," REF("digits"))),
};

static json_t *array_of(const char *const *words)
{
    json_t *array = json_array();
    for (; *words != NULL; words++) {
        json_array_append_new(array, json_string(*words));
    }
    return array;
}

/* One of the words; or what matches `pattern`, such as a show's own $parameter. */
static json_t *one_of(json_t *words, const char *pattern)
{
    return json_pack("{s[{so}{ssss}]}", "anyOf", "enum", words, "type", "string", "pattern", pattern);
}

static void add_key(json_t *object, const char *key, const char *help, json_t *form)
{
    /* A "$ref" would hide a description beside it. */
    json_object_set_new(json_object_get(object, "properties"), key,
                        json_pack("{sss[o]}", "description", help, "allOf", form));
    json_array_append_new(json_object_get(json_object_get(object, "propertyNames"), "enum"),
                          json_string(key));
}

static json_t *object_of(dwk_load *load, const dwk_param *keys)
{
    json_t *object =
        json_pack("{sss{}s{s[]}s[]}", "type", "object", "properties", "propertyNames", "enum", "required");
    for (const dwk_param *key = keys; key->name != NULL; key++) {
        const char *form = forms[key->kind] != NULL       ? forms[key->kind]
                           : key->kind <= DWK_PARAM_COLOR ? ANIMATED
                                                          : SCALAR;
        const bool has_default = key->initial != NULL && key->initial[0] != '\0';
        add_key(object, key->name,
                has_default ? dwk_format(load, "%s Default: %.*s.", key->help,
                                         (int)strcspn(key->initial, "|"), key->initial)
                            : key->help,
                key->kind == DWK_PARAM_CHOICE && has_default
                    ? one_of(array_of(dwk_choices(load, key->initial)), "^\\$")
                    : json_loads(form, 0, NULL));
        if (key->initial == NULL) {
            json_array_append_new(json_object_get(object, "required"), json_string(key->name));
        }
    }
    return object;
}

static void narrow(json_t *object, const char *key, json_t *form)
{
    json_array_append_new(
        json_object_get(json_object_get(json_object_get(object, "properties"), key), "allOf"), form);
}

/* Where `condition` holds, the object has the keys of `more` too, and no others. */
static void add_case(json_t *object, const json_t *common_keys, json_t *condition, json_t *more)
{
    json_array_extend(json_object_get(json_object_get(more, "propertyNames"), "enum"), (json_t *)common_keys);
    json_array_append_new(json_object_get(object, "allOf"),
                          json_pack("{soso}", "if", condition, "then", more));
}

/* Makes an object's keys depend on its cases, and gives those that it always has. */
static json_t *open_cases(json_t *object)
{
    json_t *keys = json_incref(json_object_get(json_object_get(object, "propertyNames"), "enum"));
    json_object_del(object, "propertyNames");
    json_object_set_new(object, "allOf", json_array());
    return keys;
}

static json_t *key_is(const char *key, const char *word)
{
    return json_pack("{s[s]s{s{ss}}}", "required", key, "properties", key, "const", word);
}

static void describe_layers(dwk_load *load, json_t *layer)
{
    json_t *effects = json_array(), *kinds = json_array();
    for (size_t i = 0; i < DWK_LAYER_KIND_COUNT; i++) {
        const dwk_param *first = dwk_layer_kinds[i]->keys;
        add_key(layer, first->name, first->help, json_object());
        json_array_append_new(kinds, json_pack("{s[s]}", "required", first->name));
    }
    json_object_set_new(layer, "oneOf", kinds);
    json_t *common_keys = open_cases(layer);
    for (size_t i = 1; i < DWK_LAYER_KIND_COUNT; i++) {
        add_case(layer, common_keys, json_incref(json_array_get(kinds, i)),
                 object_of(load, dwk_layer_kinds[i]->keys));
    }
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info != NULL; info++) {
        const char *name = (*info)->effect->name;
        json_array_append_new(effects, json_pack("{ssss}", "const", name, "description", (*info)->help));
        add_case(layer, common_keys, key_is("effect", name), object_of(load, dwk_written_keys(load, *info)));
    }
    json_decref(common_keys);
    json_array_append_new(effects, json_pack("{ssss}", "type", "string", "pattern", "^\\$"));
    narrow(layer, "effect", json_pack("{so}", "anyOf", effects));
    narrow(layer, "blend", one_of(array_of(dwk_blend_names(load)), "^\\$"));
}

static void write_schema(FILE *stream, json_t *definitions, const char *root)
{
    json_t *schema = json_pack("{ssso}", "$schema", "http://json-schema.org/draft-07/schema#", "title",
                               json_sprintf("Dotwick %s", root));
    json_object_update(schema, json_object_get(definitions, root));
    json_object_del(definitions, root);
    json_object_set_new(schema, "definitions", definitions);
    json_dumpf(schema, stream, JSON_INDENT(1));
    fputc('\n', stream);
    json_decref(schema);
}

#define DEFINE(name, LIST, what) \
    json_object_set_new(definitions, #name, object_of(load, dwk_##name##_record.keys));

void dwk_show_schema_write(dwk_load *load, FILE *stream)
{
    json_t *definitions = json_object(), *palettes = json_array();
    DWK_SHOW_RECORDS(DEFINE)
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        json_array_append_new(palettes, json_string(dwk_palettes[i].name));
    }
    json_object_set_new(definitions, "palette", json_pack("{so}", "enum", palettes));
    narrow(json_object_get(definitions, "keyframe"), "ease",
           one_of(array_of(dwk_easing_names(load)), "^(\\$|steps\\(|cubic-bezier\\()"));
    describe_layers(load, json_object_get(definitions, "layer"));
    write_schema(stream, definitions, "show");
}

static json_t *own_keys_of(dwk_load *load, const dwk_chip_type *type)
{
    json_t *own = object_of(load, &(dwk_param){0});
    for (const dwk_chip_option *option = type->options; option != DWK_END(type->options, type->option_count);
         option++) {
        json_t *words = array_of(option->words);
        for (const char *const *word = option->words; *word != NULL; word++) {
            json_array_append_new(words,
                                  json_loads(*word, JSON_DECODE_ANY, NULL)); /* as a number or a flag too */
        }
        add_key(own, option->key, option->help, json_pack("{so}", "enum", words));
    }
    for (const char *const *pin = dwk_chip_pin_keys(load, type); *pin != NULL; pin++) {
        add_key(own, *pin, "The name of the host's pin for this.", json_loads(SCALAR, 0, NULL));
    }
    if (type->resistor_ohms != 0) {
        add_key(own, "resistor", "The resistor that sets its current, such as 20k.",
                json_loads(SCALAR, 0, NULL));
    }
    if (type->is_cross_plexed) {
        add_key(own, "lines_on", "Pins, such as Z3, whose scan switch is held on.", json_object());
        add_key(own, "lines_off", "Pins whose scan switch is held off.", json_object());
    }
    return own;
}

void dwk_board_schema_write(dwk_load *load, FILE *stream)
{
    json_t *definitions = json_object(), *names = json_array();
    DWK_BOARD_RECORDS(DEFINE)
    DEFINE(led, , )
    DEFINE(grid, , )
    DEFINE(ring, , )
    DEFINE(digits, , )
    json_t *chip = json_object_get(definitions, "chip"), *common_keys = open_cases(chip);
    size_t count;
    const dwk_chip_type *const *types = dwk_chip_types(load, &count);
    for (size_t i = 0; i < 2 * count; i++) {
        const char *name = i % 2 == 0 ? types[i / 2]->name : types[i / 2]->alias;
        if (name != NULL) {
            json_array_append_new(names,
                                  json_pack("{ssss}", "const", name, "description", types[i / 2]->help));
            add_case(chip, common_keys, key_is("type", name), own_keys_of(load, types[i / 2]));
        }
    }
    json_decref(common_keys);
    narrow(chip, "type", json_pack("{so}", "anyOf", names));
    narrow(json_object_get(definitions, "bus"), "type", json_pack("{s[sss]}", "enum", "i2c", "spi", "strip"));
    write_schema(stream, definitions, "board");
}
