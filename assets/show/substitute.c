/* A show's `params`: each scalar `$name` stands for a value, which may be a whole list or map. A scalar
 * one may also stand inside an expression. */
#include "assets/show/compiler.h"

#include <ctype.h>
#include <string.h>

#define MARKS "+-*/()<>= "
#define MOST_BYTES 65536U /* of an expression with its parameters put in */

typedef struct substitution {
    const dwk_scope *scope;
    const dwk_yaml *params, *with;
} substitution;

static void report_unknown(const substitution *in, const char *name, dwk_place place)
{
    dwk_load *load = in->scope->load;
    const size_t count = in->params != NULL ? in->params->count : 0;
    const char **names = dwk_alloc(load, count + 1, sizeof *names);
    for (size_t i = 0; i < count; i++) {
        names[i] = in->params->keys[i]->text;
    }
    dwk_error(load, place, "the show has no parameter '%.60s'; %s", name,
              count != 0 ? dwk_suggest(load, name, names, count) : "it has no 'params' at all");
}

static bool is_reference(const dwk_yaml *node)
{
    return node->text[0] == '$' && isalpha((unsigned char)node->text[1]);
}

static void refuse_references(const substitution *in, const dwk_yaml *node)
{
    if (is_reference(node) && dwk_spend(in->scope, node->place, in->params->count) &&
        dwk_yaml_get(in->params, node->text + 1) != NULL) {
        dwk_error(in->scope->load, node->place,
                  "one parameter cannot stand in another; write the value out, or use a YAML anchor");
    }
    for (size_t i = 0; i < node->count && dwk_spend(in->scope, node->place, 1); i++) {
        refuse_references(in, node->items[i]);
    }
}

/* The longest parameter whose name `text` starts with, as a whole word; or NULL. */
static const dwk_yaml *parameter_at(const substitution *in, const char *text, size_t *length)
{
    const dwk_yaml *value = NULL;
    for (size_t end = 1;
         end <= 64 && (isalnum((unsigned char)text[end - 1]) || text[end - 1] == '_' || text[end - 1] == '-');
         end++) {
        const char *name = isalnum((unsigned char)text[end]) || text[end] == '_'
                               ? NULL
                               : dwk_format(in->scope->load, "%.*s", (int)end, text);
        if (name != NULL && dwk_yaml_get(in->params, name) != NULL) {
            value = dwk_yaml_get(dwk_yaml_get(in->with, name) != NULL ? in->with : in->params, name);
            *length = end;
        }
    }
    return value;
}

DWK_NOINLINE static const dwk_yaml *replace_within(const substitution *in, const dwk_yaml *node)
{
    dwk_load *load = in->scope->load;
    char text[MOST_BYTES + 1];
    size_t size = 0;
    for (const char *at = node->text;
         *at != '\0' && size < MOST_BYTES &&
         dwk_spend(in->scope, node->place, *at == '$' ? 1000 + in->params->count : 0);) {
        size_t length = 0;
        const dwk_yaml *value = *at == '$' ? parameter_at(in, at + 1, &length) : NULL;
        if (value == NULL) {
            text[size++] = *at++;
            continue;
        }
        if (value->kind != DWK_YAML_SCALAR) {
            dwk_error(load, node->place,
                      "'%.*s' is a list or a mapping, which cannot stand in an expression; make it a number",
                      (int)length + 1, at);
        }
        /* Brackets keep a parameter that is an expression itself together. */
        const bool is_compound = strpbrk(value->text, MARKS) != NULL &&
                                 (at == node->text || at[-1] != '(' || at[1 + length] != ')');
        size += (size_t)snprintf(text + size, MOST_BYTES + 1 - size, is_compound ? "(%s)" : "%s",
                                 value->kind == DWK_YAML_SCALAR ? value->text : "0");
        at += 1 + length;
    }
    if (size >= MOST_BYTES) {
        dwk_error(load, node->place,
                  "with its parameters put in, this expression is longer than %u bytes; shorten it",
                  MOST_BYTES - 1);
    }
    dwk_yaml *copy = dwk_alloc(load, 1, sizeof *copy);
    *copy = *node;
    copy->text = dwk_format(load, "%.*s", (int)(size < MOST_BYTES ? size : 0), text);
    return copy;
}

/* What people read may hold a '$' of its own. */
static bool is_prose(const char *key)
{
    static const char *const keys[] = {"text",    "name",  "file",   "font",
                                       "include", "board", "glyphs", "inputs"};
    bool is_found = false;
    for (size_t i = 0; i < DWK_COUNT(keys); i++) {
        is_found |= dwk_word_is(key, keys[i]);
    }
    return is_found;
}

static const dwk_yaml *replace(const substitution *in, const dwk_yaml *node, bool in_prose)
{
    dwk_load *load = in->scope->load;
    if (node == in->params || !dwk_spend(in->scope, node->place, 40)) {
        return node;
    }
    if (in->params != NULL && !in_prose && strchr(node->text, '$') != NULL &&
        strpbrk(node->text, MARKS) != NULL &&
        !(is_reference(node) && dwk_yaml_get(in->params, node->text + 1) != NULL)) {
        return replace_within(in, node);
    }
    if (in->params != NULL && is_reference(node)) {
        const dwk_yaml *declared = dwk_yaml_get(in->params, node->text + 1);
        const dwk_yaml *given = dwk_yaml_get(in->with, node->text + 1);
        if (declared == NULL) {
            report_unknown(in, node->text + 1, node->place);
        }
        dwk_spend(in->scope, node->place, in->params->count);
        return declared == NULL ? node : given != NULL ? given : declared;
    }
    const dwk_yaml **items = NULL;
    for (size_t i = 0; i < node->count; i++) {
        const dwk_yaml *item = replace(
            in, node->items[i], in_prose || (node->kind == DWK_YAML_MAP && is_prose(node->keys[i]->text)));
        if (item != node->items[i] && items == NULL) {
            items = dwk_alloc(load, node->count, sizeof(void *));
            for (size_t same = 0; same < i; same++) {
                items[same] = node->items[same];
            }
        }
        if (items != NULL) {
            items[i] = item;
        }
    }
    if (items == NULL) {
        return node;
    }
    dwk_yaml *copy = dwk_alloc(load, 1, sizeof *copy);
    *copy = *node;
    copy->items = items;
    return copy;
}

const dwk_yaml *dwk_substitute(const dwk_scope *scope, const dwk_yaml *file, const dwk_yaml *with)
{
    const dwk_yaml *params = dwk_yaml_get(file, "params");
    const substitution in = {
        scope,
        params != NULL && dwk_yaml_expect(scope->load, params, DWK_YAML_MAP, "'params'") ? params : NULL,
        with != NULL && dwk_yaml_expect(scope->load, with, DWK_YAML_MAP, "'with'") ? with : NULL};
    for (size_t i = 0; in.with != NULL && i < in.with->count; i++) {
        const dwk_yaml *key = in.with->keys[i];
        if (dwk_spend(scope, key->place, in.params != NULL ? in.params->count : 0) &&
            dwk_yaml_get(in.params, key->text) == NULL) {
            report_unknown(&in, key->text, key->place);
        }
    }
    if (in.params != NULL) {
        refuse_references(&in, in.params);
    }
    return replace(&in, file, false);
}
