#include "assets/package/tokens.h"

#include <ctype.h>
#include <string.h>

#define MAX_DEPTH 64U

bool dwk_token_is(const dwk_token *token, const char *text)
{
    return token->length == strlen(text) && strncmp(token->text, text, token->length) == 0;
}

bool dwk_token_begins(const dwk_token *token, const char *directive)
{
    return dwk_token_is(token, "#") && dwk_token_is(token + 1, directive);
}

static bool is_any(const dwk_token *token, const char *marks)
{
    return token->length == 1 && strchr(marks, *token->text) != NULL;
}

static const char *token_end(const char *text)
{
    const char *end = text + 1;
    if (*text == '"' || *text == '\'') {
        while (*end != '\0' && *end != *text && *end != '\n') {
            end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;
        }
        return end + (*end == *text);
    }
    if (isalnum((unsigned char)*text) || *text == '_') {
        while (isalnum((unsigned char)*end) || *end == '_') {
            end++;
        }
        return end;
    }
    return end + (strncmp(text, "->", 2) == 0 || strncmp(text, "##", 2) == 0);
}

static dwk_token *split(dwk_load *load, const char *text)
{
    dwk_token *tokens = NULL;
    size_t count = 0;
    for (; count < 2; count++) {
        tokens = dwk_grow(load, tokens, count, sizeof *tokens);
        tokens[count].text = text;
    }
    bool in_directive = false;
    for (size_t end_count = 0; end_count < 3;) {
        if (strncmp(text, "/*", 2) == 0) {
            const char *end = strstr(text + 2, "*/");
            text = end != NULL ? end + 2 : text + strlen(text);
        } else if (strncmp(text, "//", 2) == 0) {
            text += strcspn(text, "\n");
        } else if (*text == '\\') {
            text += 1 + strspn(text + 1, "\r");
            text += *text == '\n';
        } else if (isspace((unsigned char)*text)) {
            in_directive = in_directive && *text != '\n';
            text++;
        } else {
            const char *end = *text != '\0' ? token_end(text) : text;
            end_count += end == text;
            in_directive = end != text && (in_directive || *text == '#');
            tokens = dwk_grow(load, tokens, count, sizeof *tokens);
            tokens[count++] = (dwk_token){.text = text,
                                          .length = (size_t)(end - text),
                                          .is_name = isalpha((unsigned char)*text) || *text == '_',
                                          .in_directive = in_directive};
            text = end;
        }
    }
    return tokens + 2;
}

/* What an opening bracket holds. */
typedef enum bracket {
    OTHER,
    MEMBERS,
    ENUMERATORS,
    POINTER /* the "(*name)" of a pointer to a function */
} bracket;

typedef struct reader {
    bracket open[MAX_DEPTH];
    size_t depth;
    bool is_private, has_value; /* of the declaration that is being read */
} reader;

static bracket bracket_at(const dwk_token *token)
{
    if (!is_any(token, "{")) {
        return is_any(token, "(") && is_any(token + 1, "*") ? POINTER : OTHER;
    }
    for (const dwk_token *word = token - 1; word >= token - 2 && word->is_name; word--) {
        if (dwk_token_is(word, "enum")) {
            return ENUMERATORS;
        }
        if (dwk_token_is(word, "struct") || dwk_token_is(word, "union")) {
            return MEMBERS;
        }
    }
    return OTHER;
}

static bracket outwards(const reader *in, size_t steps)
{
    return in->depth > steps && in->depth <= MAX_DEPTH ? in->open[in->depth - 1 - steps] : OTHER;
}

static void read_name(reader *in, dwk_token *token)
{
    const bool is_pointer = outwards(in, 0) == POINTER && is_any(token + 1, ")[");
    const bool is_declared = is_pointer || is_any(token + 1, "([=;,:");
    if (outwards(in, is_pointer) == MEMBERS) {
        token->is_fixed = token->is_fixed || (is_declared && !is_any(token - 1, ":"));
    } else if (outwards(in, 0) == ENUMERATORS) {
        token->is_private = in->depth == 1 && is_any(token - 1, "{,");
    } else if (in->depth == is_pointer) {
        in->is_private = in->is_private || dwk_token_is(token, "static") || dwk_token_is(token, "typedef") ||
                         dwk_token_is(token, "DWK_INLINE");
        const bool is_tag = is_any(token + 1, "{") && !dwk_token_is(token, "enum") &&
                            !dwk_token_is(token, "struct") && !dwk_token_is(token, "union");
        const bool is_type = is_any(token + 1, "(") && is_any(token + 2, "*");
        const bool is_keyword = *token->text == '_' || dwk_token_is(token, "alignas");
        token->is_private =
            is_tag || (in->is_private && !in->has_value && is_declared && !is_type && !is_keyword);
    }
}

static void read_mark(reader *in, const dwk_token *token)
{
    if (is_any(token, "([{")) {
        if (in->depth == 0 && is_any(token, "{") && is_any(token - 1, ")") && !in->has_value) {
            in->is_private = false; /* a function's body ends its declaration */
        }
        if (in->depth++ < MAX_DEPTH) {
            in->open[in->depth - 1] = bracket_at(token);
        }
    } else if (is_any(token, ")]}")) {
        in->depth -= in->depth != 0;
    } else if (in->depth == 0 && is_any(token, "=,;")) {
        in->has_value = is_any(token, "=");
        in->is_private = in->is_private && !is_any(token, ";");
    }
}

/* Whether it is this argument of a macro, after others of one word each. The macros of <dotwick/effect.h>
 * make names out of some of theirs. */
static bool is_argument(const dwk_token *token, const char *macro, size_t index)
{
    for (; index != 0 && is_any(token - 1, ","); index--) {
        token -= 2;
    }
    return index == 0 && is_any(token - 1, "(") && dwk_token_is(token - 2, macro);
}

const dwk_token *dwk_tokens_read(dwk_load *load, const char *text)
{
    dwk_token *tokens = split(load, text);
    reader in = {0};
    for (dwk_token *token = tokens; token->length != 0; token++) {
        token->is_fixed = is_any(token - 1, ".") || dwk_token_is(token - 1, "->") ||
                          is_argument(token, "offsetof", 1) || is_argument(token, "DWK_DEFINE_EFFECT", 0) ||
                          (token->in_directive && is_argument(token, "P", 1));
        token->may_be_pasted = !token->in_directive && in.depth == 1 && is_any(token - 1, "(") &&
                               is_any(token + 1, ",)") && isupper((unsigned char)*token[-2].text);
        if (token->in_directive) {
            token->is_private = dwk_token_begins(token - 2, "define");
        } else if (is_argument(token, "DWK_PARAMS", 0) || is_argument(token, "DWK_PARAM_STRUCT", 0)) {
            token->is_private = true;
        } else if (token->is_name) {
            read_name(&in, token);
        } else {
            read_mark(&in, token);
        }
    }
    return tokens;
}
