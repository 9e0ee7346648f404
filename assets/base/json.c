#include "assets/base/json.h"

#include "assets/base/file.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

#define MAX_DEPTH 64
#define MAX_VALUES 300000U

/* Where a key or a value begins, in the file and in the strict text. */
typedef struct mark {
    uint32_t line, column, offset;
} mark;

/* Rewrites the file as strict JSON. */
typedef struct tidier {
    dwk_load *load;
    const char *in, *line_start;
    dwk_place place;
    char *strict, *out;
    mark *marks;
    size_t mark_count, marks_used;
    uint32_t most_values;
} tidier;

static void skip(tidier *self, size_t count)
{
    for (; count > 0 && *self->in; count--) {
        if (*self->in++ == '\n') {
            self->place.line++;
            self->line_start = self->in;
        }
    }
    self->place.column = (uint32_t)(self->in - self->line_start) + 1;
}

/* Commas go with the blanks: they are put back where they belong. */
static void skip_blanks(tidier *self)
{
    for (;;) {
        const char *in = self->in;
        if (*in == '#' || strncmp(in, "//", 2) == 0) {
            skip(self, strcspn(in, "\n"));
        } else if (strncmp(in, "/*", 2) == 0) {
            const char *end = strstr(in + 2, "*/");
            skip(self, end ? (size_t)(end + 2 - in) : SIZE_MAX);
        } else if (*in == ',' || isspace((unsigned char)*in)) {
            skip(self, 1);
        } else if (strncmp(in, "\xC2\xA0", 2) == 0) {
            skip(self, 2);
        } else {
            return;
        }
    }
}

static void copy(tidier *self, size_t length)
{
    self->out = mempcpy(self->out, self->in, length);
    skip(self, length);
}

static void copy_string(tidier *self)
{
    const char quote = *self->in, *in = self->in + 1;
    *self->out++ = '"';
    for (; *in && *in != quote && *in != '\n'; in++) {
        const bool is_escaped = *in == '\\' && in[1] && in[1] != '\n';
        in += is_escaped;
        if (*in == '"' || *in == '\t' || (is_escaped && strchr("\\bfnrtu", *in))) {
            *self->out++ = '\\';
        }
        *self->out++ = (char)(*in == '\t' ? 't' : *in);
    }
    if (*in) {
        *self->out++ = (char)(*in == quote ? '"' : '\n'); /* jansson reports a string that is left open */
        in++;
    }
    skip(self, (size_t)(in - self->in));
}

static void copy_word(tidier *self)
{
    const size_t length = 1 + strcspn(self->in + 1, " \t\n,:[]{}\"/#");
    const char *after = self->in + length + strspn(self->in + length, " \t");
    if (*after == ':') {
        *self->out++ = '"';
        copy(self, length);
        *self->out++ = '"';
        return;
    }
    const size_t sign = *self->in == '-';
    copy(self, sign);
    if (*self->in == '.') {
        *self->out++ = '0';
    }
    copy(self, length - sign);
}

static void add_mark(tidier *self)
{
    self->marks = dwk_grow(self->load, self->marks, self->mark_count, sizeof *self->marks);
    self->marks[self->mark_count++] =
        (mark){self->place.line, self->place.column, (uint32_t)(self->out - self->strict)};
}

static bool tidy(tidier *self)
{
    int depth = 0;
    add_mark(self);
    *self->out++ = '[';
    for (skip_blanks(self); *self->in; skip_blanks(self)) {
        const char first = *self->in;
        depth += (first == '[' || first == '{') - (first == ']' || first == '}');
        if (depth < 0) {
            dwk_error(self->load, self->place, "this bracket closes nothing; remove it");
            return false;
        }
        if (depth > MAX_DEPTH || self->mark_count > self->most_values) {
            dwk_error(self->load, self->place,
                      "the file has over %u values or %d levels; check that it is the right file",
                      self->most_values, MAX_DEPTH);
            return false;
        }
        if (!strchr("]}:", first)) {
            if (!strchr("[{:", self->out[-1])) {
                *self->out++ = ',';
            }
            add_mark(self);
        }
        if (first == '"' || first == '\'') {
            copy_string(self);
        } else if (strchr("[]{}:", first)) {
            copy(self, 1);
        } else {
            copy_word(self);
        }
    }
    *self->out++ = ']';
    return true;
}

static dwk_place place_of(const tidier *self, size_t index)
{
    const mark *found = &self->marks[index < self->mark_count ? index : self->mark_count - 1];
    return (dwk_place){self->place.file, found->line, found->column};
}

static dwk_yaml *new_node(tidier *self, const char *text)
{
    dwk_yaml *node = dwk_alloc(self->load, 1, sizeof *node);
    *node = (dwk_yaml){.kind = DWK_YAML_SCALAR, .place = place_of(self, self->marks_used++), .text = text};
    return node;
}

/* jansson keeps an object's keys in the file's order, so the marks come up in theirs. */
static const dwk_yaml *convert(tidier *self, json_t *value)
{
    dwk_load *load = self->load;
    if (json_is_string(value)) {
        dwk_yaml *string = new_node(self, dwk_format(load, "%s", json_string_value(value)));
        string->is_quoted = true;
        return string;
    }
    if (json_is_number(value)) {
        return new_node(self, dwk_format(load, "%.15g", json_number_value(value)));
    }
    dwk_yaml *node = new_node(self, json_is_true(value) ? "true" : json_is_false(value) ? "false" : "");
    if (!json_is_array(value) && !json_is_object(value)) {
        return node;
    }
    node->kind = json_is_array(value) ? DWK_YAML_LIST : DWK_YAML_MAP;
    node->count = json_array_size(value) + json_object_size(value);
    const dwk_yaml **items = dwk_alloc(load, node->count, sizeof(const dwk_yaml *));
    const dwk_yaml **keys =
        json_is_object(value) ? dwk_alloc(load, node->count, sizeof(const dwk_yaml *)) : NULL;
    void *member = json_object_iter(value);
    for (size_t i = 0; i < node->count; i++) {
        if (keys) {
            keys[i] = new_node(self, dwk_format(load, "%s", json_object_iter_key(member)));
        }
        items[i] = convert(self, keys ? json_object_iter_value(member) : json_array_get(value, i));
        member = json_object_iter_next(value, member);
    }
    node->items = items;
    node->keys = keys;
    return node;
}

const dwk_yaml *dwk_json_parse(dwk_load *load, const char *text, const char *file, uint32_t most_values)
{
    /* No character grows to more than itself, a comma and two quotes. */
    char *strict = dwk_alloc(load, strlen(text) + 1, 4);
    tidier self = {.load = load,
                   .in = text,
                   .line_start = text,
                   .place = {file, 1, 1},
                   .strict = strict,
                   .out = strict,
                   .most_values = most_values};
    if (!tidy(&self)) {
        return NULL;
    }
    json_error_t error;
    json_t *root = json_loads(strict, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    if (!root) {
        size_t index = 0;
        while (index + 1 < self.mark_count && self.marks[index + 1].offset < (uint32_t)error.position) {
            index++;
        }
        const bool is_at_end = strict + error.position >= self.out;
        dwk_error(load, place_of(&self, index), "this is not JSON: %s; %s",
                  is_at_end ? "it ends too soon" : error.text,
                  is_at_end ? "close its brackets, or export it again" : "correct it, or export it again");
        return NULL;
    }
    const dwk_yaml *tree = convert(&self, root);
    json_decref(root);
    return tree;
}

const dwk_yaml *dwk_json_read(dwk_load *load, const char *path, dwk_place named_at)
{
    const char *text = dwk_file_text_within(load, path, named_at, DWK_JSON_MAX_BYTES);
    return text ? dwk_json_parse(load, text, path, MAX_VALUES) : NULL;
}
