/* Changes to a YAML text that leave the rest of it as it is: its comments, order, spacing and spelling.
 *
 * A path names a value by keys and indexes, with a slash before each: "/layers/2/opacity". "" is the whole.
 */
#ifndef DWK_ASSETS_EDIT_TEXT_H
#define DWK_ASSETS_EDIT_TEXT_H

#include "assets/base/yaml.h"

/* Each gives the new text, or NULL if `text` is NULL or has no such place. A `value` is YAML on one line.
 * A path that leads through an alias or a `<<` changes only that use of it. */

/* Replaces a value, or adds its key, and any maps on the way to it. */
const char *dwk_text_set(dwk_load *load, const char *text, const char *path, const char *value);

/* Removes a key, or an item with the comments that belong to it. */
const char *dwk_text_remove(dwk_load *load, const char *text, const char *path);

/* Adds an item to a list, where it gets the index that `path` ends with. */
const char *dwk_text_insert(dwk_load *load, const char *text, const char *path, const char *value);

/* Moves an item and its comments to before the item that is now at `to`, in this list or another. */
const char *dwk_text_move(dwk_load *load, const char *text, const char *from, const char *to);

/* paths.c */

const dwk_yaml *dwk_yaml_at(const dwk_yaml *root, const char *path); /* NULL if there is none */
const char *dwk_path_parent(dwk_load *load, const char *path);
const char *dwk_path_last(const char *path); /* its last key or index */
size_t dwk_path_index(const char *path);
bool dwk_path_is_within(const char *path, const char *outer); /* or is the same */

/* What `path` becomes when an item is inserted (+1) or removed (-1) at `item`. */
const char *dwk_path_shifted(dwk_load *load, const char *path, const char *item, int by);

/* A text as a YAML scalar, in quotes if it needs them; and a whole value on one line. */
const char *dwk_yaml_quote(dwk_load *load, const char *text);
const char *dwk_yaml_flow(dwk_load *load, const dwk_yaml *node);

#endif
