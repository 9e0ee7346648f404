/* Where each part of a YAML text lies in it, byte for byte. An alias stays an alias here. */
#ifndef DWK_ASSETS_EDIT_SPANS_H
#define DWK_ASSETS_EDIT_SPANS_H

#include "assets/base/yaml.h"

typedef struct dwk_text_span {
    dwk_yaml_kind kind;
    bool is_alias;
    bool is_block;           /* a list or map that is laid out by indentation */
    size_t start, body, end; /* `body` lies after any anchor */
    const char *text;        /* a scalar's */
    size_t count;
    const struct dwk_text_span **items, **keys;
} dwk_text_span;

/* NULL if the text is not YAML. */
const dwk_text_span *dwk_text_spans(dwk_load *load, const char *text);

/* The first byte from `at` on that is no blank and in no comment. */
size_t dwk_skip_gap(const char *text, size_t at);

#endif
