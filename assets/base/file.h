/* Reading files as people save them, and writing files whole or not at all. */
#ifndef DWK_ASSETS_FILE_H
#define DWK_ASSETS_FILE_H

#include "assets/base/load.h"

#define DWK_FILE_MAX_BYTES ((size_t)1 << 30)

/* The file's bytes, aligned for any type and followed by a 0; or NULL, after an error at `named_at`,
 * the place that names the file. If that has no file, the error is given at `path`. */
const uint8_t *dwk_file_read(dwk_load *load, const char *path, dwk_place named_at, size_t *size);

/* The same as UTF-8 with "\n" line ends and no BOM, from UTF-8, UTF-16 or Windows-1252. */
char *dwk_file_text(dwk_load *load, const char *path, dwk_place named_at);
char *dwk_file_text_within(dwk_load *load, const char *path, dwk_place named_at, size_t limit);

/* How a text file was saved. */
typedef struct dwk_text_form {
    const char *encoding; /* NULL for UTF-8 */
    bool has_mark;        /* a byte-order mark */
    const char *line_end;
} dwk_text_form;

/* As dwk_file_text_within(); it also gives the file's form, and its bytes as they are. */
char *dwk_file_decode(dwk_load *load, const char *path, dwk_place named_at, size_t limit, dwk_text_form *form,
                      const uint8_t **bytes, size_t *size);

/* A text in that form; in UTF-8, if the form's encoding lacks one of its characters. */
const uint8_t *dwk_text_encode(dwk_load *load, const char *text, const dwk_text_form *form, size_t *size);

/* Adds `path` to the load's files, so that a change to it reloads the preview. Reading does this. */
void dwk_file_note(dwk_load *load, const char *path);

/* `path` as seen from the folder of the file that names it. */
const char *dwk_path_beside(dwk_load *load, const char *file, const char *path);

/* A path need not be UTF-8, where JSON and YAML must be. If it is not, all but its ASCII becomes '?'. */
const char *dwk_path_as_text(dwk_load *load, const char *path);

/* Whether `path` ends with `extension`, such as ".csv", in any letter case. */
bool dwk_path_is(const char *path, const char *extension);

/* A file being written. It takes its name only in dwk_save_finish(). */
typedef struct dwk_save {
    FILE *stream;
    const char *path;
    const char *target; /* `path` with its links followed; NULL for a pipe or device, written directly */
    char *temporary;    /* NULL while the file has no name at all */
} dwk_save;

bool dwk_save_begin(dwk_load *load, dwk_save *save, const char *path);
bool dwk_save_finish(dwk_load *load, dwk_save *save); /* reports any write that failed */
void dwk_save_abandon(dwk_save *save);

#endif
