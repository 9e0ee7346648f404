#include "assets/base/yaml_hints.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define MASKED_HASH '^'
#define MASKED_COMMA ';'

static uint32_t column_of(const char *line, const char *at)
{
    uint32_t column = 1;
    for (; line < at; line++) {
        column += (*line & 0xC0) != 0x80;
    }
    return column;
}

/* The number of hex digits at `text`, if they make a colour and nothing but the next value follows. */
static size_t color_digits(const char *text)
{
    const size_t digits = strspn(text, HEX_DIGITS);
    const char next = text[digits + strspn(text + digits, " \t")];
    return (digits == 3 || digits == 4 || digits == 6 || digits == 8) && strchr(",]}#\n", next) ? digits : 0;
}

/* Swaps one separator for another in a call such as rgb(1, 2, 3) at `text`. */
static void swap_in_call(char *text, char from, char to)
{
    size_t at = 0;
    while (at < 4 && isalpha((unsigned char)text[at])) {
        at++;
    }
    if (at < 3 || text[at] != '(') {
        return;
    }
    const size_t end = at + 1 + strspn(text + at + 1, "0123456789.,;% -/degturn\xC2\xB0");
    for (; text[end] == ')' && at < end; at++) {
        if (text[at] == from) {
            text[at] = to;
        }
    }
}

/* Returns the closing quote, or the last character of the line. */
static char *skip_quoted(char *at)
{
    const char quote = *at;
    while (at[1] && at[1] != '\n') {
        at++;
        if (quote == '"' ? at[0] == '\\' && at[1] && at[1] != '\n' : at[0] == quote && at[1] == quote) {
            at++;
        } else if (*at == quote) {
            break;
        }
    }
    return at;
}

static unsigned long escape_at(const char *text)
{
    char digits[5] = {0};
    const bool is_escape = text[0] == '\\' && text[1] == 'u' && strspn(text + 2, HEX_DIGITS) >= 4;
    return is_escape ? strtoul(memcpy(digits, text + 2, 4), NULL, 16) : 0;
}

/* JSON writes a character past U+FFFF as two escapes, and YAML as one that is two bytes shorter. Spaces
 * after `last`, the closing quote, make up for them. */
static void join_surrogates(char *at, char *last)
{
    for (; at < last; at += *at == '\\' ? 2 : 1) {
        const unsigned long high = escape_at(at), low = high >> 10 == 0x36 ? escape_at(at + 6) : 0;
        if (low >> 10 == 0x37) {
            snprintf(at, 11, "\\U%08lX", 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)));
            memmove(at + 10, at + 12, (size_t)(last + 1 - (at + 12)));
            memset(last - 1, ' ', 2);
        }
    }
}

static bool ends_key(const char *text)
{
    text += strspn(text, " ");
    return text[0] == ':' && (strchr(" \n", text[1]) || dwk_odd_space(text + 1));
}

static void mask_line(dwk_load *load, char *line, dwk_place place)
{
    const size_t indent = strspn(line, " \t");
    if (strchr("#\n", line[indent])) {
        memset(line, ' ', indent); /* libyaml refuses a tab even on a line with nothing on it */
    }
    const char *counted = line;
    char previous = 0;
    for (char *at = line + indent; *at && *at != '\n'; at++) {
        const bool starts_value = strchr(":,[{-", previous) != NULL;
        const size_t odd = dwk_odd_space(at);
        if (odd && ((starts_value && odd == 2) || ends_key(at + odd))) {
            dwk_error(load, (dwk_place){place.file, place.line, place.column + column_of(counted, at) - 1},
                      "YAML does not take a no-break space for a space; type a plain one");
            memset(at, ' ', previous ? odd : 0); /* so that no other error follows from it */
            return;
        }
        if (*at == '#') {
            const size_t digits = starts_value && previous ? color_digits(at + 1) : 0;
            if (digits) {
                place.column += column_of(counted, at) - 1;
                counted = at;
                dwk_error(load, place,
                          "YAML reads an unquoted '#' as a comment; put the colour in quotes: \"%.*s\"",
                          (int)digits + 1, at);
                *at = MASKED_HASH;
            } else if (at == line || at[-1] == ' ' || at[-1] == '\t') {
                return;
            }
        } else if (starts_value && (*at == '"' || *at == '\'')) {
            char *last = skip_quoted(at);
            if (*at == '"') {
                join_surrogates(at, last);
            }
            at = last;
        } else if (starts_value) {
            swap_in_call(at, ',', MASKED_COMMA);
        }
        if (*at != ' ' && *at != '\t') {
            previous = *at;
        }
    }
}

static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : NULL;
}

char *dwk_yaml_mask(dwk_load *load, const char *text, const char *file)
{
    char *masked = dwk_format(load, "%s", text);
    dwk_place place = {file, 1, 1};
    for (const char *line = text; line; line = next_line(line), place.line++) {
        mask_line(load, masked + (line - text), place);
    }
    return masked;
}

void dwk_yaml_unmask(char *scalar, bool had_colors)
{
    if (had_colors && scalar[0] == MASKED_HASH && color_digits(scalar + 1)) {
        scalar[0] = '#';
    }
    for (char *at = scalar; *at; at++) {
        swap_in_call(at, MASKED_COMMA, ',');
    }
}

/* If the line at fault is indented with a tab, reports it and every later one that is. */
static bool explain_tabs(dwk_load *load, const char *line, dwk_place place)
{
    bool found = false;
    for (; line; line = next_line(line), place.line++) {
        const size_t indent = strspn(line, " -");
        if (line[indent] == '\t') {
            place.column = (uint32_t)indent + 1;
            dwk_error(load, place, "YAML does not allow a tab as indentation; use spaces");
            found = true;
        } else if (!found) {
            break;
        }
    }
    return found;
}

static const char *remedy_for(const char *problem)
{
    static const struct {
        const char *problem, *remedy;
    } remedies[] = {
        {"',' or ']'", "close the '[', and put commas between its items"},
        {"',' or '}'", "close the '{', and put commas between its keys"},
        {"mapping values", "check this line's indentation, and put text that holds ': ' in quotes"},
        {"expected ':'", "write 'key: value', with a space after the colon"},
        {"end of stream", "close the quotes"},
        {"cannot start any token", "put the value in quotes"},
        {"escape", "write '/' in paths, or use single quotes"},
        {"characters are not allowed", "remove it"},
    };
    for (size_t i = 0; i < DWK_COUNT(remedies); i++) {
        if (strstr(problem, remedies[i].problem)) {
            return remedies[i].remedy;
        }
    }
    return "check the indentation, brackets and quotes up to here";
}

void dwk_yaml_explain(dwk_load *load, const yaml_parser_t *parser, const char *text, const char *file)
{
    const bool has_offset = parser->error == YAML_READER_ERROR;
    const char *line = text;
    dwk_place place = {file, 1, (uint32_t)parser->problem_mark.column + 1};
    for (const char *next; (next = next_line(line)); line = next, place.line++) {
        if (has_offset ? next > text + parser->problem_offset : place.line > parser->problem_mark.line) {
            break;
        }
    }
    if (has_offset) {
        place.column = column_of(line, text + parser->problem_offset);
    }
    if (explain_tabs(load, line, place)) {
        return;
    }
    if (strncmp(line, "```", 3) == 0) {
        dwk_error(load, place, "this Markdown fence is not YAML; remove the lines with ```");
        return;
    }
    const char *problem = parser->problem ? parser->problem : "it cannot be read";
    const char *since = parser->context && parser->context_mark.line + 1 < place.line
                            ? dwk_format(load, " in what begins on line %zu", parser->context_mark.line + 1)
                            : "";
    dwk_error(load, place, "this is not valid YAML: %s%s; %s", problem, since, remedy_for(problem));
}
