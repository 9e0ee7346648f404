/* A file that is being edited: its text now, the steps that led to it, and what is on disk. */
#ifndef DWK_ASSETS_EDIT_DOCUMENT_H
#define DWK_ASSETS_EDIT_DOCUMENT_H

#include "assets/base/file.h"

#define DWK_MAX_UNDO_STEPS 200U

typedef struct dwk_revision {
    dwk_load memory;
    const char *text;
} dwk_revision;

typedef struct dwk_document {
    dwk_load memory; /* of what is on disk */
    const char *path;
    dwk_text_form form;
    const char *saved_text;
    const uint8_t *bytes, *first_bytes; /* on disk now, and when it was read */
    size_t size, first_size;
    const char *first_text;
    dwk_revision revisions[DWK_MAX_UNDO_STEPS + 1];
    size_t count, current;
    uint32_t gesture; /* that made the last revision, or 0 */
} dwk_document;

/* Reads the file, as a step that can be undone if it differs. A zeroed document is ready for this.
 * False after an error in `load`. */
bool dwk_document_read(dwk_document *document, dwk_load *load, const char *path);
void dwk_document_close(dwk_document *document);

const char *dwk_document_text(const dwk_document *document); /* NULL before it is read */
bool dwk_document_is_changed(const dwk_document *document);

/* Changes in a row with the same `gesture`, unless that is 0, are undone as one. */
void dwk_document_change(dwk_document *document, const char *text, uint32_t gesture);

/* Goes back (-1) or on (+1) by one step. False if there is none. */
bool dwk_document_can_step(const dwk_document *document, int by);
bool dwk_document_step(dwk_document *document, int by);

/* Whether another program has written the file since it was read or saved. */
bool dwk_document_is_outdated(const dwk_document *document);

/* Writes it in the encoding and with the line ends that it had. An outdated file is not overwritten, and nor
 * is one at another `path`, which becomes the document's. False after an error in `load`. */
bool dwk_document_save(dwk_document *document, dwk_load *load, const char *path);

#endif
