/* Key names from a QMK keyboard's default keymap. */
#include "assets/import/qmk.h"

#include "assets/base/json.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

/* KC_ESC is "esc", KC_1 is "n1" so that it is not taken for an LED's number, and a layer key is "fn". */
static const char *key_name(dwk_load *load, const char *keycode)
{
    if (strncmp(keycode, "MO(", 3) == 0) {
        return "fn";
    }
    if (strcmp(keycode, "QK_GESC") == 0) {
        return "esc";
    }
    /* A key that does two things is named for the tap, which comes last: LT(1,KC_SPC). */
    const char *basic = NULL;
    for (const char *at = keycode; (at = strstr(at, "KC_")) != NULL; at++) {
        basic = at + strlen("KC_");
    }
    if (!basic &&
        (!isalpha((unsigned char)*keycode) || strchr(keycode, '(') || strcmp(keycode, "XXXXXXX") == 0)) {
        return "";
    }
    basic = basic ? basic : keycode;
    char *name = dwk_format(load, "%s%.*s", isdigit((unsigned char)*basic) ? "n" : "",
                            (int)strcspn(basic, "),"), basic);
    for (char *letter = name; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return strcmp(name, "no") == 0 || strcmp(name, "trns") == 0 ? "" : name;
}

typedef struct choice {
    const dwk_yaml *names;
    size_t usual_keys;
} choice;

/* A Mac layer has media keys where the caps say F1, so the layer with the most usual keys wins. */
static void consider(dwk_load *load, choice *best, const dwk_yaml *layer, const char *layout)
{
    dwk_yaml *nodes = dwk_alloc(load, layer->count + 1, sizeof *nodes);
    const dwk_yaml **items = dwk_alloc(load, layer->count, sizeof(const dwk_yaml *));
    size_t usual_keys = 0;
    for (size_t i = 0; i < layer->count; i++) {
        nodes[i].text = key_name(load, layer->items[i]->text);
        items[i] = &nodes[i];
        usual_keys += dwk_is_usual_key(nodes[i].text);
    }
    if (usual_keys > best->usual_keys || !best->names) {
        nodes[layer->count] =
            (dwk_yaml){.kind = DWK_YAML_LIST, .text = layout, .count = layer->count, .items = items};
        *best = (choice){&nodes[layer->count], usual_keys};
    }
}

static void read_json_keymap(dwk_load *load, const char *path, choice *best)
{
    const dwk_yaml *top = dwk_json_read(load, path, (dwk_place){0}),
                   *root = top && top->count ? top->items[0] : NULL;
    const dwk_yaml *layout = dwk_yaml_get(root, "layout"), *layers = dwk_yaml_get(root, "layers");
    for (size_t i = 0; layout && layers && i < layers->count; i++) {
        consider(load, best, layers->items[i], layout->text);
    }
}

const dwk_yaml *dwk_qmk_key_names(dwk_qmk *qmk)
{
    dwk_load *load = qmk->draft->load;
    choice best = {0};
    for (size_t i = 0; i < qmk->folder_count && !best.names; i++) {
        size_t next = qmk->source.code.count;
        dwk_c_read(&qmk->source, dwk_format(load, "%s/keymaps/default/keymap.c", qmk->folders[i]));
        for (const dwk_yaml *layer; (layer = dwk_c_next_call(&qmk->source, "LAYOUT", &next)) != NULL;) {
            consider(load, &best, layer, layer->text);
        }
        const char *json = dwk_format(load, "%s/keymaps/default/keymap.json", qmk->folders[i]);
        if (!best.names && access(json, F_OK) == 0) {
            read_json_keymap(load, json, &best);
        }
    }
    return best.names;
}
