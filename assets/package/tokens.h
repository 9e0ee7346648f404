/* Just enough of C to join files: its tokens, and the names that a file keeps to itself. */
#ifndef DWK_ASSETS_TOKENS_H
#define DWK_ASSETS_TOKENS_H

#include "assets/base/load.h"

typedef struct dwk_token {
    const char *text;
    size_t length;
    bool is_name;
    bool in_directive;
    bool is_fixed;   /* a name that is not the file's to change, such as a member's */
    bool is_private; /* it declares something static, a type, an enumerator or a macro, outside functions */
    bool may_be_pasted; /* the first argument of a macro outside functions, which may make names of it */
} dwk_token;

/* Comments and spaces are left out. There are two empty tokens before the first, and the list ends with
 * three, whose text is the file's end. */
const dwk_token *dwk_tokens_read(dwk_load *load, const char *text);

bool dwk_token_is(const dwk_token *token, const char *text);

/* Whether it is the '#' of this directive, such as "include". */
bool dwk_token_begins(const dwk_token *token, const char *directive);

#endif
