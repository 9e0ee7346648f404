#include "assets/edit/text.h"

#include "assets/edit/spans.h"

#include <string.h>

#define INDENT 2

/* An entry of a list or map, which may be yet to come. Offsets are into `text`, which ends with a line end.
 */
typedef struct entry {
    dwk_load *load;
    const char *text;
    bool lacked_line_end;
    const dwk_text_span *outer, *holder; /* `outer` holds `holder`, or is NULL */
    size_t outer_index;
    size_t index;     /* a map's count if it lacks the key */
    const char *path; /* what was left of the path at `holder` */
} entry;

static const char *splice(const entry *at, size_t from, size_t to, const char *with)
{
    char *text = dwk_format(at->load, "%.*s%s%s", (int)from, at->text, with, at->text + to);
    const size_t length = strlen(text);
    if (at->lacked_line_end && length != 0 && text[length - 1] == '\n') {
        text[length - 1] = '\0';
    }
    return text;
}

static size_t line_start(const char *text, size_t at)
{
    while (at > 0 && text[at - 1] != '\n') {
        at--;
    }
    return at;
}

static size_t next_line(const char *text, size_t at)
{
    at += strcspn(text + at, "\n");
    return at + (text[at] != '\0');
}

static int column_of(const char *text, size_t at)
{
    return (int)(at - line_start(text, at));
}

static char first_on_line(const char *text, size_t line)
{
    return text[line + strspn(text + line, " \t")];
}

static bool starts_line(const char *text, size_t at)
{
    return strspn(text + line_start(text, at), " ") == (size_t)column_of(text, at);
}

/* Where an entry begins: at its key, its dash or its value. */
static size_t head_of(const char *text, const dwk_text_span *holder, size_t index)
{
    return holder->kind == DWK_YAML_MAP ? holder->keys[index]->start
           : !holder->is_block
               ? holder->items[index]->start
               : dwk_skip_gap(text, index == 0 ? holder->body : holder->items[index - 1]->end);
}

/* The first line of a block list's item, counting the comments right above it. */
static size_t lead_of(const char *text, const dwk_text_span *list, size_t index)
{
    const size_t least = index == 0 ? 0 : next_line(text, list->items[index - 1]->end);
    size_t line = line_start(text, head_of(text, list, index));
    while (line > least && first_on_line(text, line_start(text, line - 1)) == '#') {
        line = line_start(text, line - 1);
    }
    return line;
}

static size_t index_in(const dwk_text_span *holder, const char *step)
{
    if (holder->kind == DWK_YAML_LIST) {
        return dwk_path_index(step);
    }
    size_t index = 0;
    while (index < holder->count && !dwk_word_is(holder->keys[index]->text, step)) {
        index++;
    }
    return index;
}

static const dwk_yaml *value_at(dwk_load *load, const char *text, const char *path)
{
    return dwk_yaml_at(dwk_yaml_parse(load, text, NULL), path);
}

static const char *set_at(const entry *at, const char *value);

/* Follows the path as far as the text has it. What is only there by an alias or a `<<` is written out first.
 */
static bool find(dwk_load *load, const char *text, const char *path, entry *at)
{
    if (text == NULL || *text == '\0' || *path != '/') {
        return false;
    }
    const bool lacks_line_end = text[strlen(text) - 1] != '\n';
    *at = (entry){load, lacks_line_end ? dwk_format(load, "%s\n", text) : text, lacks_line_end, .path = path};
    at->holder = dwk_text_spans(load, at->text);
    while (at->holder != NULL && at->holder->kind != DWK_YAML_SCALAR) {
        const size_t length = strcspn(at->path + 1, "/");
        const char *rest = at->path + 1 + length;
        at->index = index_in(at->holder, dwk_format(load, "%.*s", (int)length, at->path + 1));
        if (*rest == '\0') {
            return true;
        }
        const dwk_text_span *inner = at->index < at->holder->count ? at->holder->items[at->index] : NULL;
        const bool is_bare_pair =
            inner != NULL && inner->kind == DWK_YAML_MAP && !inner->is_block && at->text[inner->body] != '{';
        if (inner == NULL || inner->is_alias || is_bare_pair) {
            const dwk_yaml *value = value_at(load, text, dwk_format(load, "%.*s", (int)(rest - path), path));
            if (value == NULL || value->kind == DWK_YAML_SCALAR) {
                return inner == NULL && value == NULL && at->holder->kind == DWK_YAML_MAP;
            }
            at->path = dwk_format(load, "%.*s", (int)length + 1, at->path);
            return find(load, set_at(at, dwk_yaml_flow(load, value)), path, at);
        }
        *at = (entry){load, at->text, lacks_line_end, at->holder, inner, at->index, 0, rest};
    }
    return false;
}

/* A block that gives way to a value on one line leaves its key's comment there. */
static const char *replace(const entry *at, const dwk_text_span *holder, size_t index, const char *value)
{
    const char *text = at->text;
    const dwk_text_span *old = holder->items[index];
    if (!old->is_block || holder->kind != DWK_YAML_MAP) {
        return splice(at, old->body, old->end, value);
    }
    const size_t colon = dwk_skip_gap(text, holder->keys[index]->end) + 1;
    const size_t after = old->start != old->body && old->start < next_line(text, colon)
                             ? old->start + strcspn(text + old->start, " \t\n")
                             : colon;
    return splice(
        at, after, next_line(text, old->end),
        dwk_format(at->load, " %s%.*s", value, (int)(next_line(text, after) - after), text + after));
}

static const char *add_to_flow(const entry *at, const char *written)
{
    const dwk_text_span *holder = at->holder;
    if (holder->count == 0) {
        return splice(at, holder->body + 1, holder->body + 1, written);
    }
    const bool is_last = at->index == holder->count;
    const size_t beside = head_of(at->text, holder, at->index - is_last);
    const char *joint = starts_line(at->text, beside)
                            ? dwk_format(at->load, ",\n%*s", column_of(at->text, beside), "")
                            : ", ";
    const size_t place = is_last ? holder->items[at->index - 1]->end : beside;
    return splice(at, place, place,
                  dwk_format(at->load, "%s%s", is_last ? joint : written, is_last ? written : joint));
}

/* A new key goes after the short ones at the map's top, and so before a long list of layers. */
static const char *add_key(const entry *at, const char *written)
{
    const dwk_text_span *map = at->holder;
    size_t before = 0;
    while (before < map->count && !map->items[before]->is_block &&
           (map->items[before]->kind != DWK_YAML_LIST || map->items[before]->count != 0)) {
        before++;
    }
    const size_t first = map->keys[0]->start,
                 place = before != 0 ? next_line(at->text, map->items[before - 1]->end) : first;
    const int column = column_of(at->text, first);
    return splice(at, place, place,
                  dwk_format(at->load, "%*s%s\n%*s", before != 0 ? column : 0, "", written,
                             before != 0 ? 0 : column, ""));
}

static const char *set_at(const entry *at, const char *value)
{
    if (at->index < at->holder->count) {
        return replace(at, at->holder, at->index, value);
    }
    if (at->holder->kind != DWK_YAML_MAP) {
        return NULL;
    }
    const char *path = at->path;
    for (; dwk_path_last(path) != path + 1; path = dwk_path_parent(at->load, path)) {
        value = dwk_format(at->load, "{%s: %s}", dwk_yaml_quote(at->load, dwk_path_last(path)), value);
    }
    const char *written = dwk_format(at->load, "%s: %s", dwk_yaml_quote(at->load, path + 1), value);
    return (at->holder->is_block ? add_key : add_to_flow)(at, written);
}

const char *dwk_text_set(dwk_load *load, const char *text, const char *path, const char *value)
{
    entry at;
    return find(load, text, path, &at) ? set_at(&at, value) : NULL;
}

static const char *remove_from_flow(const entry *at)
{
    const char *text = at->text;
    const dwk_text_span *holder = at->holder;
    const size_t head = head_of(text, holder, at->index), end = holder->items[at->index]->end;
    if (at->index + 1 < holder->count) {
        return splice(at, head, head_of(text, holder, at->index + 1), "");
    }
    const size_t before = holder->items[at->index - 1]->end, comma = dwk_skip_gap(text, before);
    const bool has_comment = memchr(text + before, '#', head - before) != NULL;
    return splice(at, has_comment ? comma : before, end,
                  has_comment ? dwk_format(at->load, "%.*s", (int)(head - comma - 1), text + comma + 1) : "");
}

static const char *remove_from_block(const entry *at)
{
    const char *text = at->text;
    const dwk_text_span *holder = at->holder;
    const size_t head = head_of(text, holder, at->index);
    size_t end = next_line(text, holder->items[at->index]->end);
    if (!starts_line(text, head)) {
        return splice(at, head, end + strspn(text + end, " "), ""); /* the next entry moves up to the dash */
    }
    size_t start = holder->kind == DWK_YAML_LIST ? lead_of(text, holder, at->index) : line_start(text, head);
    /* An item takes the blank line that sets it off. */
    if (holder->kind == DWK_YAML_LIST && at->index + 1 < holder->count && first_on_line(text, end) == '\n') {
        end = next_line(text, end);
    } else if (holder->kind == DWK_YAML_LIST && at->index + 1 == holder->count &&
               first_on_line(text, line_start(text, start - 1)) == '\n') {
        start = line_start(text, start - 1);
    }
    return splice(at, start, end, "");
}

const char *dwk_text_remove(dwk_load *load, const char *text, const char *path)
{
    entry at;
    if (!find(load, text, path, &at) || at.index >= at.holder->count) {
        return NULL;
    }
    if (at.holder->count == 1) {
        return at.outer != NULL
                   ? replace(&at, at.outer, at.outer_index, at.holder->kind == DWK_YAML_MAP ? "{}" : "[]")
                   : NULL;
    }
    return (at.holder->is_block ? remove_from_block : remove_from_flow)(&at);
}

/* Moves every line that is not empty right, or left as far as it has spaces. */
static const char *shifted(dwk_load *load, const char *lines, int by)
{
    char *moved = dwk_alloc(load, strlen(lines) + 1, 1 + (size_t)(by > 0 ? by : 0)), *out = moved;
    for (size_t at = 0, end; lines[at] != '\0'; at = end) {
        const int spaces = (int)strspn(lines + at, " ");
        end = next_line(lines, at);
        at += (size_t)spaces;
        out += sprintf(out, "%*s%.*s", lines[at] != '\n' && spaces + by > 0 ? spaces + by : 0, "",
                       (int)(end - at), lines + at);
    }
    return moved;
}

static bool holds_maps(const dwk_yaml *node)
{
    return node->kind == DWK_YAML_LIST && (node->count == 0 || node->items[0]->kind == DWK_YAML_MAP);
}

/* An item of a block list. One that holds lists of maps, such as a group, gets a line for each key. */
static const char *lines_of(dwk_load *load, const dwk_yaml *item)
{
    bool is_long = false;
    for (size_t i = 0; item->kind == DWK_YAML_MAP && i < item->count; i++) {
        is_long |= holds_maps(item->items[i]);
    }
    const char *lines = is_long ? "" : dwk_format(load, "- %s\n", dwk_yaml_flow(load, item));
    for (size_t i = 0; is_long && i < item->count; i++) {
        const dwk_yaml *value = item->items[i];
        const bool is_block = holds_maps(value) && value->count != 0;
        lines =
            dwk_format(load, "%s%c %s:%s%s\n", lines, i == 0 ? '-' : ' ', dwk_yaml_flow(load, item->keys[i]),
                       is_block ? "" : " ", is_block ? "" : dwk_yaml_flow(load, value));
        for (size_t k = 0; is_block && k < value->count; k++) {
            lines =
                dwk_format(load, "%s%s", lines, shifted(load, lines_of(load, value->items[k]), 2 * INDENT));
        }
    }
    return lines;
}

/* Whether blank lines set a list's items off. */
static bool is_spaced(const char *text, const dwk_text_span *list)
{
    return list->is_block && list->count > 1 &&
           first_on_line(text, next_line(text, list->items[0]->end)) == '\n';
}

/* `lines` are the item as it stands in a block list at the left edge, and `flow` is the same on one line. */
static const char *add_item(dwk_load *load, const char *text, const char *path, const char *flow,
                            const char *lines, bool was_spaced)
{
    entry at;
    if (!find(load, text, path, &at) || at.holder->kind != DWK_YAML_LIST || at.index > at.holder->count) {
        return NULL;
    }
    text = at.text;
    const dwk_text_span *list = at.holder;
    if (list->count == 0 && *flow == '{' && at.outer != NULL && at.outer->is_block &&
        at.outer->kind == DWK_YAML_MAP && list->start == list->body) {
        const dwk_text_span *key = at.outer->keys[at.outer_index];
        const size_t end = next_line(text, list->end);
        return splice(&at, dwk_skip_gap(text, key->end) + 1, end,
                      dwk_format(load, "%.*s%s", (int)(end - list->end), text + list->end,
                                 shifted(load, lines, column_of(text, key->start) + INDENT)));
    }
    if (!list->is_block) {
        return add_to_flow(&at, flow);
    }
    const size_t dash = head_of(text, list, 0);
    lines = shifted(load, lines, column_of(text, dash));
    if (at.index == 0 && !starts_line(text, dash)) {
        return splice(&at, dash, dash, dwk_format(load, "- %s\n%*s", flow, column_of(text, dash), ""));
    }
    const char *gap = is_spaced(text, list) || (was_spaced && list->count == 1) ? "\n" : "";
    const bool is_last = at.index == list->count;
    const size_t place =
        is_last ? next_line(text, list->items[at.index - 1]->end) : lead_of(text, list, at.index);
    return splice(&at, place, place, dwk_format(load, "%s%s", is_last ? gap : lines, is_last ? lines : gap));
}

const char *dwk_text_insert(dwk_load *load, const char *text, const char *path, const char *value)
{
    const dwk_yaml *item = dwk_yaml_parse(load, value, NULL);
    return item != NULL ? add_item(load, text, path, value, lines_of(load, item), false) : NULL;
}

const char *dwk_text_move(dwk_load *load, const char *text, const char *from, const char *to)
{
    entry at;
    const dwk_yaml *item = text != NULL ? value_at(load, text, from) : NULL;
    if (item == NULL || !find(load, text, from, &at) || at.holder->kind != DWK_YAML_LIST ||
        (dwk_path_is_within(to, from) && strcmp(to, from) != 0)) {
        return NULL;
    }
    const dwk_text_span *span = at.holder->items[at.index];
    const char *own = dwk_format(load, "%.*s", (int)(span->end - span->start), at.text + span->start);
    const bool is_one_line = !span->is_block && span->kind != DWK_YAML_SCALAR &&
                             strchr("[{&", *own) != NULL && strchr(own, '\n') == NULL;
    const char *flow = is_one_line || span->is_alias ? own : dwk_yaml_flow(load, item),
               *lines = dwk_format(load, "- %s\n", flow);
    const size_t dash = head_of(at.text, at.holder, at.index);
    if (at.holder->is_block && starts_line(at.text, dash)) {
        const size_t start = lead_of(at.text, at.holder, at.index);
        lines = shifted(
            load, dwk_format(load, "%.*s", (int)(next_line(at.text, span->end) - start), at.text + start),
            -column_of(at.text, dash));
    }
    const bool is_same_list = strcmp(dwk_path_parent(load, from), dwk_path_parent(load, to)) == 0;
    return add_item(load, dwk_text_remove(load, text, from), dwk_path_shifted(load, to, from, -1), flow,
                    lines, is_same_list && is_spaced(at.text, at.holder));
}
