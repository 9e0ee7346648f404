/* Constant expressions, initializers and the arguments of a call. */
#include "assets/import/c_source.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DEPTH 32
#define MAX_MAGNITUDE 1e15
#define MAX_TEXT 80

typedef struct parser {
    const dwk_c_token *at, *end;
    bool is_condition, has_failed;
    unsigned depth;
} parser;

typedef struct number {
    double value;
    bool is_real;
} number;

static bool is_next(const parser *in, const char *text)
{
    return in->at < in->end && strcmp(in->at->text, text) == 0;
}

static bool take(parser *in, const char *text)
{
    const bool is_there = is_next(in, text);
    in->at += is_there;
    return is_there;
}

static number read_literal(parser *in, const char *text)
{
    char *end = NULL;
    number result = {.is_real = strchr(text, '.') != NULL};
    if (!isdigit((unsigned char)*text)) {
        in->has_failed |= !in->is_condition || !(isalpha((unsigned char)*text) || *text == '_');
        return result;
    }
    if (result.is_real) {
        result.value = strtod(text, &end);
    } else {
        const bool is_binary = tolower((unsigned char)text[1]) == 'b';
        result.value = (double)strtoull(is_binary ? text + 2 : text, &end, is_binary ? 2 : 0);
    }
    in->has_failed |= end[strspn(end, "uUlLfF")] != '\0' || result.value > MAX_MAGNITUDE;
    return in->has_failed ? (number){0} : result;
}

static number read_expression(parser *in, int least_rank);

static number read_operand(parser *in)
{
    number result = {0};
    if (in->at == in->end || ++in->depth > MAX_DEPTH) {
        in->has_failed = true;
        return result;
    }
    const char *text = in->at++->text;
    if (strcmp(text, "(") == 0) {
        result = read_expression(in, 1);
        in->has_failed |= !take(in, ")");
    } else if (!text[1] && strchr("-+!~", *text)) {
        result = read_operand(in);
        const double value = result.value;
        result.value = *text == '-' ? -value : *text == '!' ? value == 0 : *text == '~' ? -value - 1 : value;
    } else {
        result = read_literal(in, text);
    }
    in->depth--;
    return result;
}

/* Each operator with a letter for the switch below, and how tightly it binds. */
static const struct operation {
    const char *text;
    char letter;
    int rank;
} operations[] = {{"||", 'o', 1}, {"&&", 'a', 2}, {"|", '|', 3},  {"^", '^', 4}, {"&", '&', 5},
                  {"==", '=', 6}, {"!=", '!', 6}, {"<", '<', 7},  {">", '>', 7}, {"<=", 'l', 7},
                  {">=", 'g', 7}, {"<<", 'L', 8}, {">>", 'R', 8}, {"+", '+', 9}, {"-", '-', 9},
                  {"*", '*', 10}, {"/", '/', 10}, {"%", '%', 10}};

static double calculate(char letter, double a, double b)
{
    /* clang-format off */
    switch (letter) {
    case 'o': return a != 0 || b != 0;
    case 'a': return a != 0 && b != 0;
    case '|': return (double)((int64_t)a | (int64_t)b);
    case '^': return (double)((int64_t)a ^ (int64_t)b);
    case '&': return (double)((int64_t)a & (int64_t)b);
    case '=': return a == b;
    case '!': return a != b;
    case '<': return a < b;
    case '>': return a > b;
    case 'l': return a <= b;
    case 'g': return a >= b;
    case 'L': return a * exp2(b);
    case 'R': return floor(a * exp2(-b));
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b != 0 ? a / b : NAN;
    default: return fmod(a, b);
    }
    /* clang-format on */
}

static number read_expression(parser *in, int least_rank)
{
    number left = read_operand(in);
    for (size_t i = 0; i < DWK_COUNT(operations) && !in->has_failed;) {
        const struct operation *operation = &operations[i++];
        if (operation->rank >= least_rank && take(in, operation->text)) {
            const number right = read_expression(in, operation->rank + 1);
            const double value = calculate(operation->letter, left.value, right.value);
            in->has_failed |= !(fabs(value) <= MAX_MAGNITUDE);
            left.is_real |= right.is_real;
            left.value = in->has_failed ? 0 : left.is_real ? value : trunc(value);
            i = 0;
        }
    }
    return left;
}

bool dwk_c_evaluate(const dwk_c_token *tokens, size_t count, bool is_condition, double *value)
{
    if (count == 0) {
        return false;
    }
    parser in = {.at = tokens, .end = tokens + count, .is_condition = is_condition};
    *value = read_expression(&in, 1).value;
    return !in.has_failed && in.at == in.end;
}

static int nesting(const dwk_c_token *token)
{
    return (strchr("({[", *token->text) != NULL) - (strchr(")}]", *token->text) != NULL);
}

/* Takes the tokens up to a comma or a closing bracket that is not their own. */
static dwk_yaml *read_scalar(dwk_load *load, parser *in, bool evaluates)
{
    const dwk_c_token *first = in->at;
    char text[MAX_TEXT] = "";
    size_t length = 0;
    for (int depth = 0; in->at < in->end && depth + nesting(in->at) >= 0 && (depth || !is_next(in, ","));
         in->at++) {
        depth += nesting(in->at);
        length += length < sizeof text
                      ? (size_t)snprintf(text + length, sizeof text - length, "%s", in->at->text)
                      : 0;
    }
    double value = 0;
    if (evaluates && dwk_c_evaluate(first, (size_t)(in->at - first), false, &value)) {
        snprintf(text, sizeof text, "%.0f", trunc(value) + 0.0);
    }
    dwk_yaml *node = dwk_alloc(load, 1, sizeof *node);
    *node = (dwk_yaml){.kind = DWK_YAML_SCALAR, .place = first->place, .text = dwk_format(load, "%s", text)};
    return node;
}

/* The items after an opening bracket, up to and with its closing one. */
static dwk_yaml *read_list(dwk_load *load, parser *in, bool evaluates)
{
    dwk_yaml *list = dwk_alloc(load, 1, sizeof *list);
    const dwk_yaml **items = NULL;
    *list = (dwk_yaml){.kind = DWK_YAML_LIST, .place = in->at++->place, .text = ""};
    in->depth++;
    while (in->at < in->end && nesting(in->at) >= 0) {
        /* The fields of `.x = 1` are taken to come in their own order. */
        if (is_next(in, ".") && in->end - in->at > 3 && strcmp(in->at[2].text, "=") == 0) {
            in->at += 3;
        }
        items = dwk_grow(load, (void *)items, list->count, sizeof(const dwk_yaml *));
        items[list->count++] = is_next(in, "{") && in->depth < MAX_DEPTH ? read_list(load, in, evaluates)
                                                                         : read_scalar(load, in, evaluates);
        take(in, ",");
    }
    in->depth--;
    in->at += in->at < in->end;
    list->items = items;
    return list;
}

static const dwk_yaml *read_value(dwk_load *load, dwk_c_tokens tokens)
{
    if (tokens.count == 0) {
        return NULL;
    }
    parser in = {.at = tokens.items, .end = tokens.items + tokens.count};
    return is_next(&in, "{") ? read_list(load, &in, true) : read_scalar(load, &in, true);
}

const dwk_yaml *dwk_c_macro_value(dwk_c_source *source, const char *name)
{
    return read_value(source->load, dwk_c_macro_tokens(source, name));
}

const dwk_yaml *dwk_c_initializer(dwk_c_source *source, const char *variable)
{
    const dwk_c_token *code = source->code.items;
    size_t first = 0, end = 0;
    for (size_t i = 0; i < source->code.count; i++) {
        if (strcmp(code[i].text, variable) != 0) {
            continue;
        }
        size_t equals = 0;
        for (; i < source->code.count && *code[i].text != ';' && (equals || *code[i].text != '.'); i++) {
            equals = !equals && strcmp(code[i].text, "=") == 0 ? i : equals;
        }
        if (equals && equals + 1 < i && *code[equals + 1].text == '{') {
            first = equals + 1;
            end = i;
        }
    }
    return end ? read_value(source->load, dwk_c_expand(source, code + first, end - first)) : NULL;
}

const dwk_yaml *dwk_c_next_call(dwk_c_source *source, const char *prefix, size_t *next)
{
    const dwk_c_token *code = source->code.items;
    for (; *next + 1 < source->code.count; ++*next) {
        if (strncmp(code[*next].text, prefix, strlen(prefix)) == 0 && *code[*next + 1].text == '(') {
            parser in = {.at = code + *next + 1, .end = code + source->code.count};
            dwk_yaml *call = read_list(source->load, &in, false);
            call->text = code[*next].text;
            *next = (size_t)(in.at - code);
            return call;
        }
    }
    return NULL;
}
