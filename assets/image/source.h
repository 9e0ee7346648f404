/* A bundle as C source, for a firmware's build. */
#ifndef DWK_ASSETS_SOURCE_H
#define DWK_ASSETS_SOURCE_H

#include "assets/bundle.h"

/* Writes `path`, which ends with ".c", and its header. C names begin with `name`, or if that is NULL
 * with the file's. False after an error. */
bool dwk_source_write(dwk_load *load, const dwk_bundle *bundle, const char *path, const char *name);

#endif
