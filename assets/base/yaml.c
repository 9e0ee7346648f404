/* From libyaml's events to the tree. */
#include "assets/base/yaml.h"

#include "assets/base/file.h"
#include "assets/base/yaml_hints.h"

#include <ctype.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct anchor {
    const char *name;
    const dwk_yaml *node;
    size_t weight, height; /* its nodes and its levels, with the aliases within it expanded */
} anchor;

typedef struct reader {
    dwk_load *load;
    const char *file, *text;
    bool had_colors, failed;
    yaml_parser_t parser;
    yaml_event_t event; /* the next one to use */
    size_t weight, deepest;
    const dwk_yaml **stack; /* the children of every open list and map; NULL for a value left out */
    size_t stack_count, stack_made;
    void *anchors; /* a search tree */
} reader;

/* The next letter of a word as dwk_word_is() sees it. */
static int next_letter(const char *word, size_t *at)
{
    if ((word[*at] == 'u' || word[*at] == 'U') && *at >= 4 && strncasecmp(word + *at - 4, "colour", 6) == 0) {
        ++*at;
    }
    const char letter = word[(*at)++];
    return letter == '-' ? '_' : letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static int compare_words(const char *a, const char *b)
{
    for (size_t in_a = 0, in_b = 0;;) {
        const int left = next_letter(a, &in_a);
        const int right = next_letter(b, &in_b);
        if (left != right || !left) {
            return left - right;
        }
    }
}

bool dwk_word_is(const char *word, const char *name)
{
    return compare_words(word, name) == 0;
}

static dwk_place here(const reader *in)
{
    return (dwk_place){in->file, (uint32_t)in->event.start_mark.line + 1,
                       (uint32_t)in->event.start_mark.column + 1};
}

static void advance(reader *in)
{
    yaml_event_delete(&in->event);
    if (!in->failed && !yaml_parser_parse(&in->parser, &in->event)) {
        dwk_yaml_explain(in->load, &in->parser, in->text, in->file);
        in->failed = true;
    }
}

static void push(reader *in, const dwk_yaml *node)
{
    if (in->stack_count == in->stack_made) {
        in->stack = dwk_grow(in->load, in->stack, in->stack_made++, sizeof(void *));
    }
    in->stack[in->stack_count++] = node;
}

static bool spend(reader *in, size_t weight, size_t depth)
{
    in->weight += weight;
    in->deepest = depth > in->deepest ? depth : in->deepest;
    if (in->weight > DWK_YAML_MAX_NODES) {
        dwk_error(in->load, here(in),
                  "the file holds more than %u values, with its aliases expanded; make it smaller",
                  DWK_YAML_MAX_NODES);
        in->failed = true;
    } else if (depth > DWK_YAML_MAX_DEPTH) {
        dwk_error(in->load, here(in), "lists and mappings are nested more than %u deep; flatten them",
                  DWK_YAML_MAX_DEPTH);
        in->failed = true;
    }
    return !in->failed;
}

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const anchor *)a)->name, ((const anchor *)b)->name);
}

static void keep_anchor(void *mark)
{
    (void)mark; /* it belongs to the load */
}

static const dwk_yaml *read_alias(reader *in, size_t depth)
{
    const char *name = (const char *)in->event.data.alias.anchor;
    const anchor *const *slot = tfind(&(anchor){.name = name}, &in->anchors, compare_anchors);
    const anchor *found = slot ? *slot : NULL;
    if (!found) {
        dwk_error(in->load, here(in), "no '&%.64s' is complete before this alias; define it further up",
                  name);
        in->failed = true;
        return NULL;
    }
    spend(in, found->weight, depth + found->height);
    advance(in);
    return found->node;
}

/* NULL where nothing is written. */
static const dwk_yaml *read_scalar(reader *in, dwk_yaml *node)
{
    const size_t length = in->event.data.scalar.length;
    const bool is_plain = in->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    char *text = memcpy(dwk_alloc(in->load, length + 1, 1), in->event.data.scalar.value, length);
    if (strlen(text) != length) {
        dwk_error(in->load, node->place, "this text holds a NUL character; remove it");
    }
    if (is_plain) {
        dwk_yaml_unmask(text, in->had_colors);
    }
    node->text = text;
    node->is_quoted = !is_plain;
    advance(in);
    return is_plain && length == 0 ? NULL : node;
}

static bool is_digits(const char *text)
{
    text += *text == '-' || *text == '+';
    return *text && !text[strspn(text, "0123456789")];
}

/* Whether nothing but a comma stands between the whole number `a` and the digits that start `b`. */
static bool touches(const dwk_yaml *a, const dwk_yaml *b)
{
    return a && b && is_digits(a->text) && isdigit((unsigned char)b->text[0]) && !strpbrk(b->text, ".xX") &&
           a->place.line == b->place.line && a->place.column + strlen(a->text) + 1 == b->place.column;
}

static void report_comma(reader *in, const dwk_yaml *a, const dwk_yaml *b)
{
    dwk_error(in->load, a->place,
              "'%.20s,%.20s' may be two values or one; for two, put a space after the comma, and for one, "
              "write %.20s.%.20s",
              a->text, b->text, a->text, b->text);
}

static void finish_list(reader *in, dwk_yaml *list, const dwk_yaml *const *children, size_t count)
{
    const dwk_yaml **items = dwk_alloc(in->load, count, sizeof(void *));
    for (size_t i = 0; i < count; i++) {
        /* Three or more in a row, as in [1,2,3], cannot be one decimal number. */
        if (i + 1 < count && touches(children[i], children[i + 1]) &&
            !(i > 0 && touches(children[i - 1], children[i])) &&
            !(i + 2 < count && touches(children[i + 1], children[i + 2]))) {
            report_comma(in, children[i], children[i + 1]);
        }
        items[i] = children[i];
    }
    list->items = items;
    list->count = count;
}

typedef struct map_entry {
    const dwk_yaml *key, *value;
    size_t order;
    bool is_merged;
} entry;

/* Among equal keys the one that counts comes first: the map's own, then the earliest merged. */
static int compare_keys(const void *left, const void *right)
{
    const entry *a = left;
    const entry *b = right;
    const int order = compare_words(a->key->text, b->key->text);
    return order                          ? order
           : a->is_merged != b->is_merged ? a->is_merged - b->is_merged
           : a->order < b->order          ? -1
                                          : 1;
}

static int compare_order(const void *left, const void *right)
{
    return ((const entry *)left)->order < ((const entry *)right)->order ? -1 : 1;
}

static entry *add_entry(dwk_load *scratch, entry *entries, size_t *count, entry added)
{
    entries = dwk_grow(scratch, entries, *count, sizeof *entries);
    added.order = *count;
    entries[(*count)++] = added;
    return entries;
}

static entry *merge(reader *in, dwk_load *scratch, entry *entries, size_t *count, const dwk_yaml *from)
{
    const bool is_list = from->kind == DWK_YAML_LIST;
    for (size_t i = 0; i < (is_list ? from->count : 1); i++) {
        const dwk_yaml *map = is_list ? from->items[i] : from;
        if (dwk_yaml_expect(in->load, map, DWK_YAML_MAP, "what '<<' merges")) {
            for (size_t k = 0; k < map->count; k++) {
                entries = add_entry(scratch, entries, count, (entry){map->keys[k], map->items[k], 0, true});
            }
        }
    }
    return entries;
}

static void keep_first_of_each(reader *in, dwk_yaml *map, entry *entries, size_t count)
{
    qsort(entries, count, sizeof *entries, compare_keys);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        const dwk_yaml *first = entries[kept - 1].key;
        if (!dwk_word_is(first->text, entries[i].key->text)) {
            entries[kept++] = entries[i];
        } else if (!entries[i].is_merged) {
            dwk_error(
                in->load, entries[i].key->place,
                "the key '%.64s' is given twice, first on line %u; remove one, or start a new item with '-'",
                entries[i].key->text, first->place.line);
        }
    }
    qsort(entries, kept, sizeof *entries, compare_order);
    const dwk_yaml **nodes = dwk_alloc(in->load, kept * 2, sizeof(void *));
    for (size_t i = 0; i < kept; i++) {
        nodes[i] = entries[i].key;
        nodes[kept + i] = entries[i].value;
    }
    map->keys = nodes;
    map->items = nodes + kept;
    map->count = kept;
}

static void finish_map(reader *in, dwk_yaml *map, const dwk_yaml *const *children, size_t child_count)
{
    dwk_load scratch = {0};
    entry *entries = NULL;
    size_t count = 0;
    for (size_t i = 0; i + 1 < child_count; i += 2) {
        const dwk_yaml *key = children[i];
        const dwk_yaml *value = children[i + 1];
        if (!key || key->kind != DWK_YAML_SCALAR) {
            dwk_error(in->load, key ? key->place : map->place, "a key must be a word; write 'key: value'");
        } else if (!value && i > 0 && touches(children[i - 1], key)) {
            report_comma(in, children[i - 1], key);
        } else if (!value) {
            dwk_error(in->load, key->place, "'%.64s' has no value; %s", key->text,
                      strchr(key->text, ':') ? "put a space after the colon" : "give it one, or remove it");
        } else if (strcmp(key->text, "<<") == 0) {
            entries = merge(in, &scratch, entries, &count, value);
        } else {
            entries = add_entry(&scratch, entries, &count, (entry){key, value, 0, false});
        }
    }
    if (entries) {
        keep_first_of_each(in, map, entries, count);
    }
    dwk_load_free(&scratch);
}

static const dwk_yaml *read_node(reader *in, size_t depth);

static const dwk_yaml *read_collection(reader *in, dwk_yaml *node, size_t depth)
{
    const bool is_map = in->event.type == YAML_MAPPING_START_EVENT;
    const size_t base = in->stack_count;
    node->kind = is_map ? DWK_YAML_MAP : DWK_YAML_LIST;
    advance(in);
    while (!in->failed && in->event.type != (is_map ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT)) {
        const dwk_place place = here(in);
        const dwk_yaml *child = read_node(in, depth + 1);
        if (child || is_map) {
            push(in, child);
        } else if (!in->failed) {
            dwk_error(in->load, place, "this item of the list is empty; fill it in, or remove its '-'");
        }
    }
    if (!in->failed) {
        (is_map ? finish_map : finish_list)(in, node, in->stack + base, in->stack_count - base);
        advance(in);
    }
    in->stack_count = base;
    return node;
}

static const dwk_yaml *read_node(reader *in, size_t depth)
{
    const yaml_event_t *event = &in->event;
    if (event->type == YAML_ALIAS_EVENT) {
        return read_alias(in, depth);
    }
    const bool is_scalar = event->type == YAML_SCALAR_EVENT;
    const bool is_map = event->type == YAML_MAPPING_START_EVENT;
    const yaml_char_t *name = is_scalar ? event->data.scalar.anchor
                              : is_map  ? event->data.mapping_start.anchor
                                        : event->data.sequence_start.anchor;
    const yaml_char_t *tag = is_scalar ? event->data.scalar.tag
                             : is_map  ? event->data.mapping_start.tag
                                       : event->data.sequence_start.tag;
    if (tag && tag[0] == '!') {
        dwk_error(in->load, here(in), "YAML reads '%.64s' as a tag; put the value in quotes",
                  (const char *)tag);
    }
    anchor *mark = name ? dwk_alloc(in->load, 1, sizeof *mark) : NULL;
    if (mark) {
        mark->name = dwk_format(in->load, "%s", (const char *)name);
    }
    const size_t weight_before = in->weight;
    const size_t deepest_before = in->deepest;
    in->deepest = depth;
    if (!spend(in, 1, depth)) {
        return NULL;
    }
    dwk_yaml *node = dwk_alloc(in->load, 1, sizeof *node);
    *node = (dwk_yaml){.place = here(in), .text = ""};
    const dwk_yaml *result = is_scalar ? read_scalar(in, node) : read_collection(in, node, depth);
    if (mark) {
        *mark = (anchor){mark->name, result, in->weight - weight_before, in->deepest - depth};
        anchor **slot = tsearch(mark, &in->anchors, compare_anchors);
        if (slot) {
            *slot = mark; /* a later anchor hides an earlier one of its name */
        }
    }
    in->deepest = deepest_before > in->deepest ? deepest_before : in->deepest;
    return result;
}

static const dwk_yaml *read_stream(reader *in)
{
    const dwk_yaml *root = NULL;
    advance(in);
    for (advance(in); !in->failed && in->event.type == YAML_DOCUMENT_START_EVENT; advance(in)) {
        const dwk_place start = here(in);
        advance(in);
        const dwk_yaml *document = in->failed ? NULL : read_node(in, 0);
        if (root && document) {
            dwk_error(in->load, start,
                      "a second YAML document starts here; remove the '---', or split the file");
            break;
        }
        root = root ? root : document;
    }
    if (!root && !in->failed) {
        dwk_error(in->load, (dwk_place){in->file, 1, 1}, "the file is empty; start it with 'version: 1'");
    }
    return in->failed ? NULL : root;
}

const dwk_yaml *dwk_yaml_parse(dwk_load *load, const char *text, const char *file)
{
    reader in = {.load = load, .file = file ? dwk_format(load, "%s", file) : NULL};
    const size_t errors_before = load->error_count;
    in.text = dwk_yaml_mask(load, text, in.file);
    in.had_colors = load->error_count > errors_before;
    in.stack = dwk_grow(load, NULL, 0, sizeof(void *));
    if (!yaml_parser_initialize(&in.parser)) {
        dwk_error(load, (dwk_place){.file = file}, "out of memory; close other programs");
        return NULL;
    }
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)in.text, strlen(in.text));
    const dwk_yaml *root = read_stream(&in);
    yaml_event_delete(&in.event);
    yaml_parser_delete(&in.parser);
    tdestroy(in.anchors, keep_anchor);
    return root;
}

const dwk_yaml *dwk_yaml_read(dwk_load *load, const char *path, dwk_place named_at)
{
    const char *text = dwk_file_text_within(load, path, named_at, DWK_YAML_MAX_BYTES);
    return text ? dwk_yaml_parse(load, text, path) : NULL;
}

const dwk_yaml *dwk_yaml_get(const dwk_yaml *map, const char *key)
{
    for (size_t i = 0; map && map->kind == DWK_YAML_MAP && i < map->count; i++) {
        if (dwk_word_is(map->keys[i]->text, key)) {
            return map->items[i];
        }
    }
    return NULL;
}

dwk_place dwk_yaml_place(const dwk_yaml *map, const char *key)
{
    const dwk_yaml *value = dwk_yaml_get(map, key);
    return (value ? value : map)->place;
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
