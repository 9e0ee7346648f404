/* What an input holds: a number, a choice, a colour or a text. */
#include "assets/show/compiler.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define MOST_CHOICES 256U

bool dwk_is_name(const char *word)
{
    bool is_name = isalpha((unsigned char)word[0]) && strlen(word) <= 64;
    for (const char *at = word; *at != '\0'; at++) {
        is_name = is_name && (isalnum((unsigned char)*at) || *at == '_' || *at == '-');
    }
    return is_name;
}

const uint16_t *dwk_characters_of(dwk_load *load, const char *text, size_t *count)
{
    uint16_t *characters = dwk_alloc(load, strlen(text) + 1, sizeof *characters);
    for (*count = 0; *text != '\0'; ++*count) {
        const uint32_t character = dwk_next_character(&text);
        characters[*count] = character <= UINT16_MAX ? (uint16_t)character : 0xFFFD;
    }
    return characters;
}

static double read_value(dwk_load *load, const dwk_yaml *node, double fallback)
{
    static const char *const flags[] = {"false", "true", "no", "yes", "off", "on"};
    if (node == NULL || (!isalpha((unsigned char)node->text[0]) && node->text[0] != '#')) {
        return dwk_yaml_number(load, node, DWK_UNIT_NUMBER, -INT16_MAX, INT16_MAX, fallback);
    }
    for (size_t i = 0; i < DWK_COUNT(flags); i++) {
        if (dwk_word_is(node->text, flags[i])) {
            return (double)(i % 2);
        }
    }
    const char *near = dwk_suggest_near(load, node->text, flags, 2);
    dwk_error(load, node->place, "'%.40s' is not a number, true or false; %s", node->text,
              near != NULL
                  ? near
                  : dwk_format(load, "write {type: %s, value: \"%.40s\"}",
                               dwk_color_parse(node->text, &(dwk_rgba){0}) ? "color" : "text", node->text));
    return fallback;
}

static dwk_project_input read_number(dwk_load *load, const dwk_input_keys *keys, dwk_place place,
                                     dwk_input_notes *notes)
{
    *notes = (dwk_input_notes){.low = read_value(load, keys->min, 0),
                               .high = read_value(load, keys->max, 1),
                               .has_range = keys->min != NULL || keys->max != NULL};
    const double value = read_value(load, keys->value, notes->low);
    const double step = dwk_yaml_number(load, keys->step, DWK_UNIT_NUMBER, 1.0 / 1024, INT16_MAX, 0);
    const double steps = step != 0 ? (value - notes->low) / step : 0;
    if (notes->has_range && (notes->low >= notes->high || value < notes->low || value > notes->high)) {
        dwk_error(load, place,
                  "this input's range does not hold its value; 'min' must be below 'max', with 'value' "
                  "between them");
    } else if (fabs(steps - round(steps)) > 1e-6) {
        dwk_error(load, place,
                  "this input's value is not on one of its steps; make it 'min' plus a whole number of them");
    }
    return (dwk_project_input){.initial = (int32_t)lround(value * DWK_ONE),
                               .min = (int32_t)lround(fmin(notes->low, value) * DWK_ONE),
                               .max = (int32_t)lround(fmax(notes->high, value) * DWK_ONE),
                               .is_toggle = !notes->has_range && step == 0 && (value == 0 || value == 1),
                               .step = (int32_t)lround(step * DWK_ONE)};
}

static dwk_project_input read_choices(dwk_load *load, const dwk_input_keys *keys, dwk_input_notes *notes)
{
    const size_t count = dwk_yaml_list(load, keys->choices, "'choices'", MOST_CHOICES);
    const char **names = dwk_alloc(load, count + 1, sizeof *names);
    dwk_project_input input = {.step = DWK_ONE, .choices = names};
    for (size_t i = 0; i < count; i++) {
        const dwk_yaml *item = keys->choices->items[i];
        if (!dwk_is_name(item->text) || dwk_find_choice(&input, item->text) >= 0) {
            dwk_error(load, item->place,
                      "'%.64s' cannot name a choice; use each name once, with letters, digits, '_' and '-', "
                      "starting with a letter",
                      item->text);
        }
        names[input.choice_count++] = item->text;
    }
    if (count < 2 && keys->choices->kind == DWK_YAML_LIST && keys->choices->count < 2) {
        dwk_error(load, keys->choices->place, "there is nothing to choose between; list at least two names");
    }
    *notes = (dwk_input_notes){.high = count > 1 ? (double)count - 1 : 1, .has_range = true};
    input.max = (int32_t)notes->high * DWK_ONE;
    input.initial = count != 0 ? dwk_yaml_choice(load, keys->value, "choice", names, 0) * DWK_ONE : 0;
    return input;
}

static dwk_project_input read_color(dwk_load *load, const dwk_input_keys *keys)
{
    const dwk_rgba color =
        keys->value != NULL ? dwk_color_read(load, keys->value, NULL, 0) : (dwk_rgba){1, 1, 1, 1};
    if (keys->value != NULL && color.a != 1) {
        dwk_error(load, keys->value->place,
                  "a colour input is opaque; bind the layer's 'opacity' to another input");
    }
    return (dwk_project_input){.type = DWK_INPUT_COLOR, .initial = dwk_color_code(color), .max = 0xFFFFFF};
}

static dwk_project_input read_text(dwk_load *load, const dwk_input_keys *keys, dwk_input_notes *notes)
{
    const char *text = dwk_yaml_text(load, keys->value, "");
    const uint32_t length =
        (uint32_t)dwk_yaml_number(load, keys->length, DWK_UNIT_INTEGER, 1, DWK_MAX_TEXT, 32);
    size_t count;
    dwk_characters_of(load, text, &count);
    if (keys->value != NULL && count > length) {
        dwk_error(load, keys->value->place,
                  "this text has %zu characters, and its input holds %u; raise 'length'", count, length);
    }
    notes->glyphs = dwk_yaml_text(load, keys->glyphs, NULL);
    return (dwk_project_input){.type = DWK_INPUT_TEXT, .max = 1, .text = text, .length = length};
}

dwk_project_input dwk_read_input(const dwk_scope *scope, const dwk_yaml *node, dwk_input_notes *notes)
{
    dwk_load *load = scope->load;
    dwk_input_keys keys = {.value = node};
    if (node->kind == DWK_YAML_MAP) {
        dwk_record_read(load, node, &dwk_input_record, NULL, &keys);
    }
    const dwk_input_type type = (dwk_input_type)dwk_record_choice(load, &dwk_input_record, "type", keys.type);
    const bool is_number = type == DWK_INPUT_NUMBER, has_range = is_number && keys.choices == NULL;
    const struct {
        const dwk_yaml *node;
        bool is_used;
    } given[] = {{keys.min, has_range},
                 {keys.max, has_range},
                 {keys.step, has_range},
                 {keys.choices, is_number},
                 {keys.length, type == DWK_INPUT_TEXT},
                 {keys.glyphs, type == DWK_INPUT_TEXT}};
    for (size_t i = 0; i < DWK_COUNT(given); i++) {
        if (given[i].node != NULL && !given[i].is_used) {
            dwk_error(load, given[i].node->place,
                      "this key is for another type of input; remove it, or change 'type' or 'choices'");
        }
    }
    *notes = (dwk_input_notes){.high = 1, .has_range = true};
    return has_range                 ? read_number(load, &keys, node->place, notes)
           : is_number               ? read_choices(load, &keys, notes)
           : type == DWK_INPUT_COLOR ? read_color(load, &keys)
                                     : read_text(load, &keys, notes);
}

uint32_t dwk_add_input_forms(const dwk_compiler *compiler)
{
    dwk_input_form *forms = dwk_alloc(compiler->load, compiler->input_count + 1, sizeof *forms);
    bool is_needed = false;
    for (size_t i = 0; i < compiler->input_count; i++) {
        const dwk_project_input *input = &compiler->inputs[i];
        forms[i] = (dwk_input_form){.origin = (int32_t)lround(compiler->input_notes[i].low * DWK_ONE),
                                    .step = input->step,
                                    .length = (uint16_t)input->length};
        if (input->type == DWK_INPUT_TEXT) {
            size_t count;
            const uint16_t *characters = dwk_characters_of(compiler->load, input->text, &count);
            forms[i].first_text = dwk_writer_table(compiler->writer, characters, count * sizeof *characters);
        }
        is_needed |= input->step != 0 || input->length != 0;
    }
    return is_needed ? dwk_writer_table(compiler->writer, forms, compiler->input_count * sizeof *forms) : 0;
}
