/* A package is a folder with all that a firmware's build needs: the shows, the core, and what its target,
 * the kind of build, puts around them. A target is a row in package.c, and templates in integrations/. */
#ifndef DWK_ASSETS_PACKAGE_H
#define DWK_ASSETS_PACKAGE_H

#include "assets/bundle.h"
#include "assets/package/folder.h"

typedef struct dwk_placeholder {
    const char *key, *value;
} dwk_placeholder;

typedef struct dwk_package {
    dwk_load *load;
    const dwk_bundle *bundle;
    const dwk_board *board;
    const char *folder;
    dwk_folder_file *files;
    size_t file_count;
    dwk_placeholder *placeholders;
    size_t placeholder_count;
} dwk_package;

/* The targets' names, ending with NULL. */
const char *const *dwk_package_targets(dwk_load *load);

/* `target` is an index into those. With no `name`, the folder gives it. False after an error. */
bool dwk_package_write(dwk_load *load, const dwk_bundle *bundle, size_t target, const char *folder,
                       const char *name);

/* For a target's own function. */

/* Makes @key@ stand for `value`, in templates and in their names. Every target has these:
 *     @file@     the shows' files, without ".c" or ".h"
 *     @name@     what their C names begin with, and @NAME@ what their macros do
 *     @version@  Dotwick's */
void dwk_package_set(dwk_package *package, const char *key, const char *value);

/* `text` with the placeholders so far replaced. */
const char *dwk_package_fill(const dwk_package *package, const char *text);

/* Adds a file that is not to be edited, as it is. Templates may all be edited. */
void dwk_package_add(dwk_package *package, const char *path, const char *text);

/* Each is in the file of its name. */
void dwk_package_c(dwk_package *package);
void dwk_package_arduino(dwk_package *package);
void dwk_package_zephyr(dwk_package *package);

/* qmk.c */
void dwk_package_qmk(dwk_package *package);

#endif
