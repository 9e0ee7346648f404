/* Layouts of keyboard-layout-editor.com, and the VIA definitions that hold one. */
#include "assets/import/draft.h"

#include "assets/base/value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_UNITS 1e4
#define VIA_OPTION_LEGEND 3
#define VIA_CENTER_LEGEND 9

typedef struct cursor {
    dwk_key_shape key;
    bool is_decal;
} cursor;

static double number(dwk_load *load, const dwk_yaml *state, const char *key, double min, double fallback)
{
    return dwk_yaml_number(load, dwk_yaml_get(state, key), DWK_UNIT_NUMBER, min, MAX_UNITS, fallback);
}

static void apply_state(dwk_load *load, cursor *at, const dwk_yaml *state)
{
    dwk_key_shape *key = &at->key;
    key->rotation = number(load, state, "r", -MAX_UNITS, key->rotation);
    if (dwk_yaml_get(state, "rx") || dwk_yaml_get(state, "ry")) {
        key->x = key->pivot_x = number(load, state, "rx", -MAX_UNITS, key->pivot_x);
        key->y = key->pivot_y = number(load, state, "ry", -MAX_UNITS, key->pivot_y);
    }
    key->x += number(load, state, "x", -MAX_UNITS, 0);
    key->y += number(load, state, "y", -MAX_UNITS, 0);
    key->width = number(load, state, "w", 0.001, key->width);
    key->height = number(load, state, "h", 0.001, key->height);
    at->is_decal = dwk_yaml_flag(load, dwk_yaml_get(state, "d"), at->is_decal);
}

/* The legend at `index`, which ends with a "\n" or with the text. */
static const char *legend_at(const char *text, size_t index)
{
    for (; index > 0; index--) {
        text += strcspn(text, "\n");
        text += *text != '\0';
    }
    return text;
}

static bool read_pair(const char *legend, unsigned long pair[2])
{
    for (size_t i = 0; i < 2; i++) {
        char *end = NULL;
        legend += strspn(legend, " ");
        pair[i] = isdigit((unsigned char)*legend) ? strtoul(legend, &end, 10) : 0;
        if (!end || (i == 0 && end[strspn(end, " ")] != ',')) {
            return false;
        }
        legend = end + strspn(end, " ") + 1;
    }
    return true;
}

/* Keys of the other layout options are drawn beside the board, and an encoder with no switch is no key. */
static void add_via_key(dwk_import_draft *draft, const dwk_key_shape *key, const dwk_yaml *legends)
{
    unsigned long matrix[2], option[2];
    if (read_pair(legend_at(legends->text, VIA_OPTION_LEGEND), option) && option[1] != 0) {
        return;
    }
    const bool is_encoder = *legends->text == 'e' || *legend_at(legends->text, VIA_CENTER_LEGEND) == 'e';
    if (read_pair(legends->text, matrix)) {
        dwk_board_led *led = dwk_import_draft_add_led(draft, legends->place);
        dwk_place_on_key(led, key);
        led->name = dwk_format(draft->load, "r%luc%lu", matrix[0], matrix[1]);
        led->is_round = is_encoder;
        dwk_import_draft_add_tag(draft, led, is_encoder ? "knob" : "key");
    } else if (!is_encoder) {
        dwk_warn(draft->load, legends->place,
                 "this key has no 'row,column' legend, so it is left out; give it one");
    }
}

static void read_row(dwk_import_draft *draft, cursor *at, const dwk_yaml *row, bool is_via)
{
    for (size_t i = 0; i < row->count; i++) {
        const dwk_yaml *item = row->items[i];
        if (item->kind == DWK_YAML_MAP) {
            apply_state(draft->load, at, item);
            continue;
        }
        if (item->kind == DWK_YAML_LIST) {
            dwk_error(draft->load, item->place, "a row holds another row; close the one before with ]");
        } else if (!at->is_decal && is_via) {
            add_via_key(draft, &at->key, item);
        } else if (!at->is_decal) {
            dwk_board_led *led = dwk_import_draft_add_led(draft, item->place);
            dwk_place_on_key(led, &at->key);
            led->label = item->text;
            dwk_import_draft_add_tag(draft, led, "key");
        }
        at->key.x += at->key.width;
        at->key.width = at->key.height = 1;
        at->is_decal = false;
    }
    at->key.x = at->key.pivot_x;
    at->key.y += 1;
}

void dwk_import_kle(dwk_import_draft *draft, const dwk_yaml *rows, bool is_via)
{
    cursor at = {.key = {.width = 1, .height = 1}};
    draft->source = is_via ? "a VIA definition" : "a KLE layout";
    if (!dwk_yaml_expect(draft->load, rows, DWK_YAML_LIST, "a layout")) {
        return;
    }
    for (size_t i = 0; i < rows->count; i++) {
        const dwk_yaml *row = rows->items[i], *name = dwk_yaml_get(row, "name");
        if (i == 0 && row->kind == DWK_YAML_MAP) {
            draft->name = name && *name->text && !is_via ? name->text : draft->name;
        } else if (dwk_yaml_expect(draft->load, row, DWK_YAML_LIST, "a row of keys")) {
            read_row(draft, &at, row, is_via);
        }
    }
    dwk_name_from_legends(draft);
}
