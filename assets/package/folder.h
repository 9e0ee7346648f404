/* Writing a folder of files, all or none. A list in the folder, .dotwick, has a checksum of each, and so
 * tells which files are ours and which of those have been edited. */
#ifndef DWK_ASSETS_FOLDER_H
#define DWK_ASSETS_FOLDER_H

#include "assets/base/load.h"

typedef struct dwk_folder_file {
    const char *path; /* within the folder */
    const char *text;
    bool is_editable; /* once edited it is kept; any other edited file is an error */
} dwk_folder_file;

/* It makes any folders that are missing, and removes the unedited files of last time that are not among
 * these. False after an error. */
bool dwk_folder_write(dwk_load *load, const char *folder, const dwk_folder_file *files, size_t count);

#endif
