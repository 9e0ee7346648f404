/* Tokens and the preprocessor. */
#include "assets/import/c_source.h"

#include "assets/base/file.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#define MAX_FILE_BYTES (2U << 20)
#define MAX_FILES 256
#define MAX_INCLUDE_DEPTH 8
#define MAX_EXPANSION_DEPTH 16
#define MAX_PARAMETERS 16
#define MAX_CALL_TOKENS 256U
#define MAX_TOKENS 1000000U /* read, and again made by macros */

typedef struct dwk_c_macro {
    struct dwk_c_macro *next;
    const char *name;
    dwk_c_tokens body;
    bool is_defined, has_parameters, is_expanding;
    size_t first_token; /* of the code that was read after it */
} macro;

typedef struct scanner {
    dwk_c_source *source;
    const char *at, *line_start;
    dwk_place place;
    unsigned depth; /* of includes */
    /* Of the conditions that are open: how many, and how many of the innermost leave code out. */
    size_t open, skipping;
    bool is_taken; /* the outermost of those has had its branch */
} scanner;

static void append(dwk_load *load, dwk_c_tokens *tokens, dwk_c_token token)
{
    tokens->items = dwk_grow(load, tokens->items, tokens->count, sizeof *tokens->items);
    tokens->items[tokens->count++] = token;
}

static macro **bucket_of(dwk_c_source *source, const char *name)
{
    uint32_t hash = 0;
    for (; *name; name++) {
        hash = hash * 31 + (uint8_t)*name;
    }
    return &source->macros[hash % DWK_C_BUCKETS];
}

static macro *find(dwk_c_source *source, const char *name)
{
    macro *found = *bucket_of(source, name);
    while (found && strcmp(found->name, name) != 0) {
        found = found->next;
    }
    return found && found->is_defined ? found : NULL;
}

bool dwk_c_is_defined(dwk_c_source *source, const char *name)
{
    return find(source, name) != NULL;
}

/* The items between the bracket at `tokens` and its partner. Gives the tokens taken; 0 if there is no such
 * list. */
static size_t split_list(const dwk_c_token *tokens, size_t count, dwk_c_tokens items[MAX_PARAMETERS],
                         size_t *item_count)
{
    size_t depth = 0, first = 1;
    *item_count = 0;
    for (size_t i = 0;
         i < count && i < MAX_CALL_TOKENS && *tokens[0].text == '(' && *item_count < MAX_PARAMETERS; i++) {
        const char letter = *tokens[i].text;
        depth += (size_t)((letter == '(') - (letter == ')'));
        if (depth == 0 || (depth == 1 && letter == ',')) {
            items[(*item_count)++] = (dwk_c_tokens){(dwk_c_token *)&tokens[first], i - first};
            first = i + 1;
        }
        if (depth == 0) {
            return i + 1;
        }
    }
    return 0;
}

static size_t expand_into(dwk_c_source *source, dwk_c_tokens *out, const dwk_c_token *tokens, size_t count,
                          const dwk_place *place, unsigned depth);

static void expand_all(dwk_c_source *source, dwk_c_tokens *out, dwk_c_tokens tokens, const dwk_place *place,
                       unsigned depth)
{
    for (size_t i = 0; i < tokens.count && source->expanded_count++ < MAX_TOKENS;) {
        i += expand_into(source, out, &tokens.items[i], tokens.count - i, place, depth);
    }
}

/* A macro's body with the arguments at `tokens` put in. Gives the tokens taken; 0 for what is not followed
 * here: a name with no arguments, `...`, `#` and `##`. */
static size_t call(dwk_c_source *source, const macro *called, const dwk_c_token *tokens, size_t count,
                   unsigned depth, dwk_c_tokens *body)
{
    dwk_c_tokens names[MAX_PARAMETERS], arguments[MAX_PARAMETERS];
    size_t name_count, argument_count;
    const size_t head = split_list(called->body.items, called->body.count, names, &name_count);
    const size_t taken = split_list(tokens, count, arguments, &argument_count);
    source->expanded_count += called->body.count + (taken != 0 ? taken : MAX_CALL_TOKENS);
    bool is_plain = head != 0 && taken != 0 && name_count == argument_count;
    for (size_t i = 0; i < called->body.count; i++) {
        is_plain = is_plain && *called->body.items[i].text != '#' &&
                   (i >= head || *called->body.items[i].text != '.');
    }
    for (size_t i = head; is_plain && i < called->body.count; i++) {
        size_t k = 0;
        while (k < name_count &&
               (names[k].count != 1 || strcmp(names[k].items->text, called->body.items[i].text) != 0)) {
            k++;
        }
        if (k < name_count) {
            expand_all(source, body, arguments[k], NULL, depth + 1);
        } else {
            append(source->load, body, called->body.items[i]);
        }
    }
    return is_plain ? taken : 0;
}

/* Expands the first of `tokens`, and gives how many it took. What it makes lies at `place`, if that is given.
 */
static size_t expand_into(dwk_c_source *source, dwk_c_tokens *out, const dwk_c_token *tokens, size_t count,
                          const dwk_place *place, unsigned depth)
{
    macro *found = find(source, tokens->text);
    place = place ? place : &tokens->place;
    dwk_c_tokens body = {0};
    const bool may_expand = found && !found->is_expanding && depth < MAX_EXPANSION_DEPTH;
    const size_t arguments =
        may_expand && found->has_parameters ? call(source, found, tokens + 1, count - 1, depth, &body) : 0;
    if (!may_expand || (found->has_parameters && arguments == 0)) {
        append(source->load, out, (dwk_c_token){tokens->text, *place});
        return 1;
    }
    found->is_expanding = true;
    expand_all(source, out, found->has_parameters ? body : found->body, place, depth + 1);
    found->is_expanding = false;
    return 1 + arguments;
}

dwk_c_tokens dwk_c_expand(dwk_c_source *source, const dwk_c_token *tokens, size_t count)
{
    dwk_c_tokens out = {0};
    for (size_t i = 0; i < count;) {
        const dwk_place place = tokens[i].place;
        i += expand_into(source, &out, &tokens[i], count - i, NULL, 0);
        if (source->expanded_count > MAX_TOKENS) {
            dwk_error(source->load, place, "macros grow to over %u tokens; write the table out", MAX_TOKENS);
            break;
        }
    }
    return out;
}

dwk_c_tokens dwk_c_macro_tokens(dwk_c_source *source, const char *name)
{
    const macro *found = find(source, name);
    return found && !found->has_parameters ? dwk_c_expand(source, found->body.items, found->body.count)
                                           : (dwk_c_tokens){0};
}

static void advance(scanner *in, size_t count)
{
    for (; count > 0 && *in->at; count--) {
        if (*in->at++ == '\n') {
            in->place.line++;
            in->line_start = in->at;
        }
    }
}

static size_t token_length(const char *at)
{
    static const char pairs[] = "&& || == != <= >= << >> ";
    size_t length = 1;
    if (*at == '"' || *at == '\'') {
        while (at[length] && at[length] != *at && at[length] != '\n') {
            length += at[length] == '\\' && at[length + 1] ? 2 : 1;
        }
        return length + (at[length] == *at);
    }
    if (isalnum((unsigned char)*at) || *at == '_') {
        while (isalnum((unsigned char)at[length]) || at[length] == '_' ||
               (at[length] == '.' && isdigit((unsigned char)*at))) {
            length++;
        }
        return length;
    }
    for (const char *pair = pairs; *pair; pair += 3) {
        length = strncmp(at, pair, 2) == 0 ? 2 : length;
    }
    return length;
}

/* The tokens of the next line, with its continuations. */
static dwk_c_tokens scan_line(scanner *in)
{
    dwk_load *load = in->source->load;
    dwk_c_tokens line = {0};
    while (*in->at && *in->at != '\n' && line.count <= MAX_TOKENS) {
        const char *at = in->at;
        if (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            advance(in, end ? (size_t)(end + 2 - at) : SIZE_MAX);
        } else if (strncmp(at, "//", 2) == 0) {
            advance(in, strcspn(at, "\n"));
        } else if (*at == '\\' && at[1 + strspn(at + 1, " \t")] == '\n') {
            advance(in, 2 + strspn(at + 1, " \t"));
        } else if (isspace((unsigned char)*at)) {
            advance(in, 1);
        } else {
            const size_t length = token_length(at);
            in->place.column = (uint32_t)(at - in->line_start) + 1;
            append(load, &line, (dwk_c_token){memcpy(dwk_alloc(load, length + 1, 1), at, length), in->place});
            advance(in, length);
        }
    }
    advance(in, 1);
    return line;
}

static bool holds(dwk_c_source *source, const char *directive, const dwk_c_token *tokens, size_t count)
{
    if (strstr(directive, "def")) {
        return count > 0 && (find(source, tokens[0].text) != NULL) == !strstr(directive, "ndef");
    }
    dwk_c_tokens plain = {0};
    for (size_t i = 0; i < count; i++) {
        dwk_c_token token = tokens[i];
        const size_t bracket = i + 1 < count && strcmp(tokens[i + 1].text, "(") == 0;
        if (strcmp(token.text, "defined") == 0 && i + 1 + bracket < count) {
            token.text = find(source, tokens[i + 1 + bracket].text) ? "1" : "0";
            i += 1 + 2 * bracket;
        }
        append(source->load, &plain, token);
    }
    const dwk_c_tokens expanded = dwk_c_expand(source, plain.items, plain.count);
    double value = 0;
    return dwk_c_evaluate(expanded.items, expanded.count, true, &value) && value != 0;
}

static void take_condition(scanner *in, const char *directive, const dwk_c_token *tokens, size_t count)
{
    if (strncmp(directive, "if", 2) == 0) {
        in->open++;
        in->is_taken = in->skipping ? in->is_taken : false;
        in->skipping += in->skipping || !holds(in->source, directive, tokens, count);
    } else if (strcmp(directive, "endif") == 0) {
        in->open -= in->open > 0;
        in->skipping -= in->skipping > 0;
    } else if (in->open && in->skipping == 0) {
        in->skipping = 1;
        in->is_taken = true;
    } else if (in->skipping == 1 && !in->is_taken) {
        in->skipping = strcmp(directive, "else") != 0 && !holds(in->source, directive, tokens, count);
    }
}

static void define(dwk_c_source *source, dwk_c_token *tokens, size_t count)
{
    macro *old = find(source, tokens[0].text), **bucket = bucket_of(source, tokens[0].text);
    macro *entry = old ? old : dwk_alloc(source->load, 1, sizeof *entry);
    const bool has_parameters = count > 1 && strcmp(tokens[1].text, "(") == 0 &&
                                tokens[1].place.column == tokens[0].place.column + strlen(tokens[0].text);
    *entry = (macro){
        old ? old->next : *bucket, tokens[0].text, {tokens + 1, count - 1}, true, has_parameters, false,
        source->code.count};
    *bucket = old ? *bucket : entry;
}

/* Tables are expanded once all is read, so a macro that ends is first put into the code that it applied to.
 */
static void undefine(dwk_c_source *source, macro *entry)
{
    dwk_c_tokens *code = &source->code;
    const size_t count = code->count > entry->first_token ? code->count - entry->first_token : 0;
    source->expanded_count += count / 16; /* which bounds the time spent here */
    size_t first = entry->first_token;
    while (source->expanded_count <= MAX_TOKENS && first < code->count &&
           strcmp(code->items[first].text, entry->name) != 0) {
        first++;
    }
    if (first < code->count && source->expanded_count <= MAX_TOKENS) {
        dwk_c_tokens tail = {0};
        for (size_t i = first; i < code->count;) {
            if (strcmp(code->items[i].text, entry->name) == 0 && source->expanded_count <= MAX_TOKENS) {
                i += expand_into(source, &tail, &code->items[i], code->count - i, NULL, 0);
            } else {
                append(source->load, &tail, code->items[i++]);
            }
        }
        source->expanded_count += tail.count;
        for (size_t i = 0; i < tail.count; i++) {
            if (first + i < code->count) {
                code->items[first + i] = tail.items[i];
            } else {
                append(source->load, code, tail.items[i]);
            }
        }
        code->count = first + tail.count;
    }
    entry->is_defined = false;
}

static void read_file(dwk_c_source *source, const char *path, unsigned depth);

static void take_directive(scanner *in, const char *directive, dwk_c_token *tokens, size_t count)
{
    dwk_c_source *source = in->source;
    if (strncmp(directive, "if", 2) == 0 || strncmp(directive, "el", 2) == 0 ||
        strcmp(directive, "endif") == 0) {
        take_condition(in, directive, tokens, count);
    } else if (in->skipping || count == 0) {
        return;
    } else if (strcmp(directive, "define") == 0) {
        define(source, tokens, count);
    } else if (strcmp(directive, "undef") == 0 && find(source, tokens[0].text)) {
        undefine(source, find(source, tokens[0].text));
    } else if (strcmp(directive, "include") == 0 && *tokens[0].text == '"') {
        const char *name = tokens[0].text + 1;
        name = dwk_format(source->load, "%.*s", (int)strcspn(name, "\""), name);
        if (*name && *name != '/') {
            read_file(source, dwk_path_beside(source->load, in->place.file, name), in->depth + 1);
        }
    }
}

static void read_text(dwk_c_source *source, const char *text, const char *path, unsigned depth)
{
    scanner in = {.source = source, .at = text, .line_start = text, .place = {path, 1, 1}, .depth = depth};
    while (*in.at) {
        const dwk_c_tokens line = scan_line(&in);
        if (source->code.count + line.count > MAX_TOKENS) {
            dwk_error(source->load, in.place, "the sources have over %u tokens; give one keyboard's folder",
                      MAX_TOKENS);
            source->file_count = MAX_FILES;
            return;
        }
        if (line.count > 1 && strcmp(line.items[0].text, "#") == 0) {
            take_directive(&in, line.items[1].text, line.items + 2, line.count - 2);
            continue;
        }
        for (size_t i = 0; i < line.count && !in.skipping; i++) {
            append(source->load, &source->code, line.items[i]);
        }
    }
}

static void read_file(dwk_c_source *source, const char *path, unsigned depth)
{
    if (access(path, F_OK) != 0) {
        return;
    }
    if (source->file_count >= MAX_FILES || depth > MAX_INCLUDE_DEPTH) {
        dwk_warn(source->load, (dwk_place){path, 0, 0},
                 "this file is left out here, being past %d files or %d includes deep; check the "
                 "board's chips and wiring against it",
                 MAX_FILES, MAX_INCLUDE_DEPTH);
        return;
    }
    const char *text = dwk_file_text_within(source->load, path, (dwk_place){0}, MAX_FILE_BYTES);
    source->file_count++;
    read_text(source, text ? text : "", path, depth);
}

void dwk_c_read(dwk_c_source *source, const char *path)
{
    read_file(source, path, 0);
}

void dwk_c_read_text(dwk_c_source *source, const char *text, const char *path)
{
    read_text(source, text, path, 0);
}
