/* As much of C as it takes to read tables from firmware: macros without # or ..., conditions, constant
 * expressions and initializers. */
#ifndef DWK_ASSETS_IMPORT_C_SOURCE_H
#define DWK_ASSETS_IMPORT_C_SOURCE_H

#include "assets/base/yaml.h"

typedef struct dwk_c_token {
    const char *text;
    dwk_place place;
} dwk_c_token;

typedef struct dwk_c_tokens {
    dwk_c_token *items;
    size_t count;
} dwk_c_tokens;

#define DWK_C_BUCKETS 1024U

/* Zero it and set `load`. */
typedef struct dwk_c_source {
    dwk_load *load;
    struct dwk_c_macro *macros[DWK_C_BUCKETS];
    dwk_c_tokens code; /* of all files read, without directives and what they leave out */
    size_t file_count, expanded_count;
} dwk_c_source;

/* Reads a file, if it is there, and the files beside it that it includes. */
void dwk_c_read(dwk_c_source *source, const char *path);
void dwk_c_read_text(dwk_c_source *source, const char *text, const char *path);

/* `tokens` with their macros replaced. */
dwk_c_tokens dwk_c_expand(dwk_c_source *source, const dwk_c_token *tokens, size_t count);

bool dwk_c_is_defined(dwk_c_source *source, const char *name);

/* What a macro stands for, expanded; `items` is NULL if it is not defined or is empty. */
dwk_c_tokens dwk_c_macro_tokens(dwk_c_source *source, const char *name);

/* Whether the tokens are a constant expression. In a condition, unknown names are 0. */
bool dwk_c_evaluate(const dwk_c_token *tokens, size_t count, bool is_condition, double *value);

/* These give lists for braces, and for anything else a scalar: its value in decimal if it is a constant
 * expression, or else its text. Each is NULL if there is no such thing. */
const dwk_yaml *dwk_c_macro_value(dwk_c_source *source, const char *name);
const dwk_yaml *dwk_c_initializer(dwk_c_source *source, const char *variable); /* the last one read */

/* The next call from token `*next` on of a macro whose name begins with `prefix`: a list of its
 * arguments' texts, whose own text is that name. */
const dwk_yaml *dwk_c_next_call(dwk_c_source *source, const char *prefix, size_t *next);

#endif
