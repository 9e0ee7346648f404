/* The boards, shows and events that come with Dotwick. */
#ifndef DWK_ASSETS_BUNDLED_H
#define DWK_ASSETS_BUNDLED_H

#include "assets/base/load.h"

#define DWK_DEFAULT_BOARD "keyboard-75"
#define DWK_DEFAULT_SHOW "borealis"

/* `kind` is "boards" or "shows". The names are sorted. */
const char *const *dwk_bundled_names(dwk_load *load, const char *kind, size_t *count);

const char *dwk_bundled_path(dwk_load *load, const char *kind, const char *name);

/* The bundled events file of this name, or NULL. One that is named after a show walks through its states. */
const char *dwk_bundled_events(dwk_load *load, const char *name);

/* The path of the file `name`, beside `named_at.file` if that is set; failing that, of the bundled
 * example `name`; failing that NULL, after an error. */
const char *dwk_bundled_find(dwk_load *load, const char *kind, const char *name, dwk_place named_at);

#endif
