/* Random series of edits, checked against the same edits made on a plain tree. */
#include "assets/base/bundled.h"
#include "assets/edit/document.h"
#include "assets/edit/text.h"
#include "tests/support/support.h"

#include <stdlib.h>

static const char *const samples[] = {
    "# title\r\nversion: 1\r\nlayers:\r\n- effect: solid # keep\n  color: red\r\n\r\n# above\r\n- {effect: "
    "noise}",
    "{\"version\": 1, \"layers\": [\n  {\"effect\":\"solid\",\"color\":\"red\"}, # keep\n  {\"effect\": "
    "\"fire\"},\n]}\n",
    "version: 1 # keep\nname: |\n  é\n  # no comment\n\nlayers:\n  -\n    effect: wave\n    move:\n    - "
    "0.1\n    - keys: [{at: 0s, value: 0}]\n"
    "  - layers: [{effect: solid, color: rgb(1, 2, 3)},\n             {effect: fire}]\n  - layers: []\n  -   "
    "name: \"a\n        b\"\n      effect: rain\n"
    "nest:\n  - - a\n    - b: 1\n      c: 2\n  - [x: 1]\n",
};

static uint32_t state;

static size_t pick(size_t count)
{
    state = state * 1664525 + 1013904223;
    return (state >> 8) % count;
}

static dwk_yaml *copy_of(dwk_load *load, const dwk_yaml *node)
{
    dwk_yaml *copy = memcpy(dwk_alloc(load, 1, sizeof *copy), node, sizeof *copy);
    const dwk_yaml **items = dwk_alloc(load, 2 * node->count + 2, sizeof(void *)),
                   **keys = items + node->count + 1;
    for (size_t i = 0; i < node->count; i++) {
        items[i] = copy_of(load, node->items[i]);
        keys[i] = node->kind == DWK_YAML_MAP ? node->keys[i] : NULL;
    }
    copy->items = items;
    copy->keys = keys;
    return copy;
}

static void put_in(dwk_yaml *holder, size_t index, const dwk_yaml *key, const dwk_yaml *value)
{
    const dwk_yaml **items = (const dwk_yaml **)holder->items, **keys = (const dwk_yaml **)holder->keys;
    for (size_t i = holder->count++; i > index; i--) {
        items[i] = items[i - 1];
        keys[i] = keys[i - 1];
    }
    items[index] = value;
    keys[index] = key;
}

static void take_out(dwk_yaml *holder, size_t index)
{
    const dwk_yaml **items = (const dwk_yaml **)holder->items, **keys = (const dwk_yaml **)holder->keys;
    for (holder->count--; index < holder->count; index++) {
        items[index] = items[index + 1];
        keys[index] = keys[index + 1];
    }
}

static bool is_same(const dwk_yaml *a, const dwk_yaml *b)
{
    bool same = b && a->kind == b->kind && a->count == b->count && strcmp(a->text, b->text) == 0;
    for (size_t i = 0; same && i < a->count; i++) {
        same =
            is_same(a->items[i], a->kind == DWK_YAML_MAP ? dwk_yaml_get(b, a->keys[i]->text) : b->items[i]);
    }
    return same;
}

static const char *path_to(dwk_load *load, const char *path, const dwk_yaml *holder, size_t index)
{
    return holder->kind == DWK_YAML_MAP ? dwk_format(load, "%s/%s", path, holder->keys[index]->text)
                                        : dwk_format(load, "%s/%zu", path, index);
}

/* Some list or map within the tree. */
static dwk_yaml *wander(dwk_load *load, const dwk_yaml *node, const char **path)
{
    *path = "";
    for (size_t tries = pick(24); tries > 0 && node->count > 0; tries--) {
        const size_t index = pick(node->count);
        if (node->items[index]->kind != DWK_YAML_SCALAR) {
            *path = path_to(load, *path, node, index);
            node = node->items[index];
        }
    }
    return (dwk_yaml *)node;
}

/* Makes one edit in both `model` and the text; gives the text unchanged if the one drawn does not apply. */
static const char *edit_both(dwk_load *load, const char *text, dwk_yaml *model)
{
    static const char *const values[] = {"0.5",
                                         "\"#ff8000\"",
                                         "idle > 5s",
                                         "[a, \"b, c\"]",
                                         "{effect: solid}",
                                         "{layers: [{effect: fire}], name: \"ü: #\"}",
                                         "[]"};
    const char *value = values[pick(DWK_COUNT(values))], *path, *other_path;
    const dwk_yaml *parsed = dwk_yaml_parse(load, value, NULL);
    dwk_yaml *holder = wander(load, model, &path), *other = wander(load, model, &other_path);
    const size_t kind = pick(5),
                 index = pick(holder->count + (kind == 0) + (holder->count == 0 && kind != 0));
    if (kind == 0 && holder->kind == DWK_YAML_LIST) {
        put_in(holder, index, NULL, parsed);
        return dwk_text_insert(load, text, path_to(load, path, holder, index), value);
    }
    if (kind == 0) {
        put_in(holder, index, dwk_yaml_parse(load, dwk_format(load, "k%u", state), NULL), parsed);
        return dwk_text_set(load, text, path_to(load, path, holder, index), value);
    }
    if (holder->count == 0 || holder == model) {
        return text;
    }
    path = path_to(load, path, holder, index);
    if (kind == 1) {
        ((const dwk_yaml **)holder->items)[index] = parsed;
        return dwk_text_set(load, text, path, value);
    }
    if (kind == 2) {
        take_out(holder, index);
        return dwk_text_remove(load, text, path);
    }
    if (holder->kind != DWK_YAML_LIST || other->kind != DWK_YAML_LIST ||
        dwk_path_is_within(other_path, path)) {
        return text;
    }
    const size_t to = pick(other->count + 1);
    const dwk_yaml *item = holder->items[index];
    take_out(holder, index);
    put_in(other, to - (other == holder && to > index), NULL, item);
    return dwk_text_move(load, text, path, path_to(load, other_path, other, to));
}

static void try_series(const char *bytes, uint32_t seed)
{
    dwk_load load = {0};
    dwk_document *document = dwk_alloc(&load, 1, sizeof *document);
    const char *path = test_write("show.yaml", bytes);
    cr_assert(dwk_document_read(document, &load, path));
    state = seed;
    for (int step = 0; step < 25; step++) {
        const char *before = dwk_document_text(document);
        dwk_yaml *model = copy_of(&load, dwk_yaml_parse(&load, before, NULL));
        const char *after = edit_both(&load, before, model);
        if (!after || !is_same(model, dwk_yaml_parse(&load, after, NULL)) || load.error_count) {
            cr_assert_fail("%s\n-- became --\n%s\n-- and not --\n%s", before, after,
                           dwk_yaml_flow(&load, model));
        }
        dwk_document_change(document, after, (uint32_t)pick(3));
    }
    cr_assert(dwk_document_save(document, &load, path));
    cr_assert_str_eq(dwk_file_text(&load, path, (dwk_place){0}), dwk_document_text(document));
    while (dwk_document_step(document, -1)) {
    }
    cr_assert(dwk_document_save(document, &load, path));
    cr_assert_str_eq(test_read("show.yaml", NULL), bytes);
    dwk_document_close(document);
    dwk_load_free(&load);
}

Test(properties, edits_change_what_they_name_and_undoing_them_gives_the_same_bytes)
{
    const char *asked = getenv("DOTWICK_ROUNDS");
    const uint32_t rounds = asked ? (uint32_t)strtoul(asked, NULL, 10) : 40;
    for (uint32_t seed = 0; seed < rounds; seed++) {
        for (size_t i = 0; i < DWK_COUNT(samples); i++) {
            try_series(samples[i], seed);
        }
        try_series(test_read(dwk_bundled_path(test_load(), seed % 2 ? "starter" : "shows",
                                              seed % 2 ? "show" : "washer"),
                             NULL),
                   seed);
    }
}

Test(properties, setting_values_keeps_every_comment_and_every_other_line)
{
    const char *text = test_read(dwk_bundled_path(test_load(), "starter", "show"), NULL);
    const dwk_yaml *root = dwk_yaml_parse(test_load(), text, NULL);
    for (int round = 0; round < 200; round++) {
        const char *path;
        const dwk_yaml *holder = wander(test_load(), root, &path);
        const size_t index = pick(holder->count);
        const dwk_yaml *old = holder->items[index];
        if (old->kind == DWK_YAML_SCALAR) {
            path = path_to(test_load(), path, holder, index);
            const char *changed = dwk_text_set(test_load(), text, path, "zebra");
            cr_assert_str_eq(dwk_text_set(test_load(), changed, path, dwk_yaml_flow(test_load(), old)), text);
        }
    }
}
