/* A bundle as C source, for a firmware's build. */
#ifndef DWK_ASSETS_SOURCE_H
#define DWK_ASSETS_SOURCE_H

#include "assets/bundle.h"

/* Writes `path`, which ends with ".c", and its header. C names begin with `name`, or if that is NULL
 * with the file's. False after an error. */
bool dwk_source_write(dwk_load *load, const dwk_bundle *bundle, const char *path, const char *name);

/* What C names begin with, for a name that a user gave; and a name as it stands in a macro. */
const char *dwk_source_prefix(dwk_load *load, const char *name);
const char *dwk_source_macro(dwk_load *load, const char *name);

typedef struct dwk_source_names {
    const char *prefix;
    const char *header; /* its file's name */
    const char *core;   /* the core's header, with its quotes or brackets */
} dwk_source_names;

/* The text of the two files. */
void dwk_source_print(dwk_load *load, const dwk_bundle *bundle, const dwk_source_names *names,
                      FILE *to_header, FILE *to_source);

#endif
