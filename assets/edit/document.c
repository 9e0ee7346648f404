#include "assets/edit/document.h"

#include "assets/base/yaml.h"

#include <string.h>
#include <sys/stat.h>

const char *dwk_document_text(const dwk_document *document)
{
    return document->count != 0 ? document->revisions[document->current].text : NULL;
}

bool dwk_document_is_changed(const dwk_document *document)
{
    return document->count != 0 && strcmp(dwk_document_text(document), document->saved_text) != 0;
}

static void keep_revisions(dwk_document *document, size_t count)
{
    while (document->count > count) {
        dwk_load_free(&document->revisions[--document->count].memory);
    }
}

void dwk_document_change(dwk_document *document, const char *text, uint32_t gesture)
{
    if (document->count != 0 && strcmp(text, dwk_document_text(document)) == 0) {
        return;
    }
    dwk_revision added = {0};
    added.text = dwk_format(&added.memory, "%s", text);
    keep_revisions(document, document->current + (gesture == 0 || gesture != document->gesture));
    if (document->count == DWK_COUNT(document->revisions)) {
        /* The first stays, so that undoing everything still gives the file as it was. */
        dwk_load_free(&document->revisions[1].memory);
        memmove(&document->revisions[1], &document->revisions[2], (--document->count - 1) * sizeof added);
    }
    document->current = document->count++;
    document->revisions[document->current] = added;
    document->gesture = gesture;
}

bool dwk_document_can_step(const dwk_document *document, int by)
{
    return by < 0 ? document->current > 0 : document->current + 1 < document->count;
}

bool dwk_document_step(dwk_document *document, int by)
{
    if (!dwk_document_can_step(document, by)) {
        return false;
    }
    document->current = by < 0 ? document->current - 1 : document->current + 1;
    document->gesture = 0;
    return true;
}

bool dwk_document_read(dwk_document *document, dwk_load *load, const char *path)
{
    dwk_text_form form;
    const uint8_t *bytes = NULL;
    size_t size = 0;
    const char *text = dwk_file_decode(load, path, (dwk_place){0}, DWK_YAML_MAX_BYTES, &form, &bytes, &size);
    if (text == NULL) {
        return false;
    }
    dwk_load memory = {0};
    document->path = dwk_format(&memory, "%s", path);
    document->form = form;
    document->first_text = document->saved_text = dwk_format(&memory, "%s", text);
    document->first_bytes = document->bytes = memcpy(dwk_alloc(&memory, size + 1, 1), bytes, size);
    document->first_size = document->size = size;
    dwk_load_free(&document->memory);
    document->memory = memory;
    dwk_document_change(document, text, 0);
    return true;
}

void dwk_document_close(dwk_document *document)
{
    keep_revisions(document, 0);
    dwk_load_free(&document->memory);
    *document = (dwk_document){0};
}

bool dwk_document_is_outdated(const dwk_document *document)
{
    dwk_load scratch = {0};
    size_t size = 0;
    const uint8_t *bytes = dwk_file_read(&scratch, document->path, (dwk_place){0}, &size);
    const bool differs =
        bytes != NULL && (size != document->size || memcmp(bytes, document->bytes, size) != 0);
    dwk_load_free(&scratch);
    return differs;
}

bool dwk_document_save(dwk_document *document, dwk_load *load, const char *path)
{
    struct stat status;
    const bool is_copy = strcmp(path, document->path) != 0;
    if (is_copy ? lstat(path, &status) == 0 : dwk_document_is_outdated(document)) {
        dwk_error(load, (dwk_place){.file = path}, "%s",
                  is_copy ? "it is there already; choose another name"
                          : "another program has changed it meanwhile; load that version, or save a copy");
        return false;
    }
    /* The bytes that were read are kept for this, since a file may mix its line ends. */
    const char *text = dwk_document_text(document);
    size_t size = document->first_size;
    const uint8_t *bytes = strcmp(text, document->first_text) == 0
                               ? document->first_bytes
                               : dwk_text_encode(&document->memory, text, &document->form, &size);
    dwk_save save;
    if (!dwk_save_begin(load, &save, path)) {
        return false;
    }
    fwrite(bytes, 1, size, save.stream);
    if (!dwk_save_finish(load, &save)) {
        return false;
    }
    document->path = dwk_format(&document->memory, "%s", path);
    document->saved_text = dwk_format(&document->memory, "%s", text);
    document->bytes = bytes;
    document->size = size;
    document->gesture = 0;
    return true;
}
