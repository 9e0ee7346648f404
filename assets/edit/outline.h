/* A project's layers and states as parts of its show file. */
#ifndef DWK_ASSETS_EDIT_OUTLINE_H
#define DWK_ASSETS_EDIT_OUTLINE_H

#include "assets/edit/text.h"
#include "assets/project.h"

/* One for each of the project's layers. One that comes from another file has no path and no node. */
typedef struct dwk_outline_row {
    const char *name, *path;
    const dwk_yaml *node;
    int32_t parent; /* or -1 */
    uint64_t hash;  /* of all that it is written as */
} dwk_outline_row;

typedef struct dwk_outline {
    const dwk_yaml *root; /* NULL for a show that has no text */
    dwk_outline_row *rows;
    size_t count;
} dwk_outline;

dwk_outline dwk_outline_new(dwk_load *load, const dwk_project *project, const dwk_yaml *root);

/* The row with this path, or -1. */
int32_t dwk_outline_find(const dwk_outline *outline, const char *path);

/* For each row of `from`, the row that it has become in `to`, or -1: the one that is written the same,
 * wherever that is now; failing that, the one most like it among the rest. */
int32_t *dwk_outline_follow(dwk_load *load, const dwk_outline *from, const dwk_outline *to);

/* The key of the list that holds a row's children, such as "layers" or "states"; or NULL. */
const char *dwk_outline_list_key(const dwk_yaml *node);

/* selection.c: a layer's `leds`, or `except`. */

/* A flag for each LED. NULL selects none. */
bool *dwk_selection_read(dwk_load *load, const dwk_board *board, const dwk_yaml *names);

/* The text with the value at `path` selecting just these LEDs. The names, tags and ranges that it has stay,
 * if all their LEDs do. */
const char *dwk_selection_write(dwk_load *load, const char *text, const char *path, const dwk_board *board,
                                const bool *is_selected);

#endif
