#include "assets/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MEGABYTE ((size_t)1 << 20)

/* A pipe's size is known only once it is in memory, so it gets a lower limit. */
#define MAX_PIPE_BYTES (128 * MEGABYTE)

#define MAX_WESTERN_RUN 3U
#define WESTERN "WINDOWS-1252"
#define MARK "\xEF\xBB\xBF"

static void refuse(dwk_load *load, const char *path, dwk_place named_at, const char *why)
{
    if (named_at.file) {
        dwk_error(load, named_at, "cannot read '%s': %s", path, why);
    } else {
        dwk_error(load, (dwk_place){.file = path}, "cannot read it: %s", why);
    }
}

static const char *explain(dwk_load *load, int error, size_t limit)
{
    switch (error) {
    case ENOENT:
        return "there is no such file; check its name and folder";
    case EISDIR:
        return "it is a folder; name a file in it";
    case EFBIG:
        return dwk_format(load, "it is larger than the limit of %zu MB; make it smaller", limit / MEGABYTE);
    default:
        return dwk_format(load, "%s; check the path and its permissions", strerror(error));
    }
}

void dwk_file_note(dwk_load *load, const char *path)
{
    for (size_t i = 0; i < load->file_count; i++) {
        if (strcmp(load->files[i], path) == 0) {
            return;
        }
    }
    load->files = dwk_grow(load, load->files, load->file_count, sizeof *load->files);
    load->files[load->file_count++] = dwk_format(load, "%s", path);
}

/* Reads until `room` is full or the file ends. Returns 0 or an errno. */
static int fill(int file, uint8_t *bytes, size_t room, size_t *size)
{
    for (*size = 0; *size < room;) {
        const ssize_t got = read(file, bytes + *size, room - *size);
        if (got == 0) {
            break;
        }
        if (got < 0 && errno != EINTR) {
            return errno;
        }
        *size += got > 0 ? (size_t)got : 0;
    }
    return 0;
}

static uint8_t *read_within(dwk_load *load, const char *path, dwk_place named_at, size_t limit, size_t *size)
{
    dwk_file_note(load, path);
    *size = 0;
    uint8_t *bytes = NULL;
    struct stat status;
    int error = EFBIG;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 || fstat(file, &status) != 0) {
        error = errno;
    } else if (!S_ISREG(status.st_mode)) {
        limit = limit < MAX_PIPE_BYTES ? limit : MAX_PIPE_BYTES;
        bytes = dwk_alloc(load, limit + 2, 1); /* pages that are never touched cost nothing */
        error = fill(file, bytes, limit + 1, size);
        error = *size > limit ? EFBIG : error;
    } else if ((uint64_t)status.st_size <= limit) {
        bytes = dwk_alloc(load, (size_t)status.st_size + 1, 1);
        error = fill(file, bytes, (size_t)status.st_size, size);
    }
    if (file >= 0) {
        close(file);
    }
    if (error) {
        refuse(load, path, named_at, explain(load, error, limit));
        return NULL;
    }
    return bytes;
}

const uint8_t *dwk_file_read(dwk_load *load, const char *path, dwk_place named_at, size_t *size)
{
    return read_within(load, path, named_at, DWK_FILE_MAX_BYTES, size);
}

static bool is_utf8(const uint8_t *bytes, size_t size)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    for (size_t at = 0; at < size;) {
        const uint8_t lead = bytes[at++];
        if (lead < 0x80) {
            continue;
        }
        const unsigned following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        if (lead < 0xC0 || lead > 0xF4 || size - at < following) {
            return false;
        }
        uint32_t code = lead & (0x3FU >> following);
        for (unsigned i = 0; i < following; i++, at++) {
            if ((bytes[at] & 0xC0) != 0x80) {
                return false;
            }
            code = code << 6 | (bytes[at] & 0x3FU);
        }
        if (code < least[following] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
            return false;
        }
    }
    return true;
}

/* NULL for UTF-8. UTF-16 with no BOM shows by the zero half of its first letter. */
static const char *encoding_of(const uint8_t *bytes, size_t size)
{
    if (size >= 2 && ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1]))) {
        return "UTF-16LE";
    }
    if (size >= 2 && ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1]))) {
        return "UTF-16BE";
    }
    return is_utf8(bytes, size) ? NULL : WESTERN;
}

/* Any bytes pass for Windows-1252, so this warns of what Western text does not have: a long run of letters
 * outside ASCII, as another code page gives, or a run that is UTF-8, as a file of two encodings has. */
static void doubt_code_page(dwk_load *load, const char *path, const uint8_t *bytes, size_t size)
{
    dwk_place place = {path, 1, 1};
    for (size_t at = 0, run = 0; at <= size; at++) {
        if (bytes[at] >= 0x80) {
            run++;
            continue;
        }
        if (run > MAX_WESTERN_RUN || (run != 0 && is_utf8(bytes + at - run, run))) {
            dwk_warn(load, place,
                     "the file is not UTF-8, so it is read as Windows-1252, which may garble this line; save "
                     "it as "
                     "UTF-8");
            return;
        }
        place.line += bytes[at] == '\n';
        run = 0;
    }
}

static char *convert(dwk_load *load, const char *to, const char *from, char *bytes, size_t *size)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return NULL;
    }
    char *text = dwk_alloc(load, *size + 1, 3);
    char *end = text;
    size_t room = *size * 3;
    const bool converted = iconv(converter, &bytes, size, &end, &room) != (size_t)-1;
    iconv_close(converter);
    *size = (size_t)(end - text);
    return converted ? text : NULL;
}

char *dwk_file_decode(dwk_load *load, const char *path, dwk_place named_at, size_t limit, dwk_text_form *form,
                      const uint8_t **bytes, size_t *size)
{
    char *text = (char *)read_within(load, path, named_at, limit, size);
    if (!text) {
        return NULL;
    }
    *bytes = (const uint8_t *)text;
    *form = (dwk_text_form){.encoding = encoding_of(*bytes, *size)};
    size_t length = *size;
    if (form->encoding) {
        text = convert(load, "UTF-8", form->encoding, text, &length);
    }
    if (!text || memchr(text, 0, length)) {
        refuse(load, path, named_at,
               "it is not text in UTF-8, UTF-16 or Windows-1252; save it as plain text in UTF-8");
        return NULL;
    }
    if (form->encoding && strcmp(form->encoding, WESTERN) == 0) {
        doubt_code_page(load, path, *bytes, *size);
    }
    form->has_mark = strncmp(text, MARK, strlen(MARK)) == 0;
    text += form->has_mark ? strlen(MARK) : 0;
    const char *first_end = text + strcspn(text, "\r\n");
    form->line_end = *first_end != '\r' ? "\n" : first_end[1] == '\n' ? "\r\n" : "\r";
    if (!strchr(text, '\r')) {
        return text;
    }
    char *plain = dwk_alloc(load, length + 1, 1), *end = plain;
    for (const char *at = text; *at; at++) {
        if (*at != '\r') {
            *end++ = *at;
        } else if (at[1] != '\n') {
            *end++ = '\n';
        }
    }
    return plain;
}

const uint8_t *dwk_text_encode(dwk_load *load, const char *text, const dwk_text_form *form, size_t *size)
{
    char *bytes = dwk_alloc(load, strlen(text) + sizeof MARK, 2),
         *end = stpcpy(bytes, form->has_mark ? MARK : "");
    for (; *text; text++) {
        end = *text == '\n' ? stpcpy(end, form->line_end) : mempcpy(end, text, 1);
    }
    size_t length = *size = (size_t)(end - bytes);
    const char *converted = form->encoding ? convert(load, form->encoding, "UTF-8", bytes, &length) : NULL;
    *size = converted ? length : *size;
    return (const uint8_t *)(converted ? converted : bytes);
}

char *dwk_file_text_within(dwk_load *load, const char *path, dwk_place named_at, size_t limit)
{
    dwk_text_form form;
    const uint8_t *bytes;
    size_t size;
    return dwk_file_decode(load, path, named_at, limit, &form, &bytes, &size);
}

char *dwk_file_text(dwk_load *load, const char *path, dwk_place named_at)
{
    return dwk_file_text_within(load, path, named_at, DWK_FILE_MAX_BYTES);
}

const char *dwk_path_beside(dwk_load *load, const char *file, const char *path)
{
    const char *slash = file && path[0] != '/' ? strrchr(file, '/') : NULL;
    return slash ? dwk_format(load, "%.*s/%s", (int)(slash - file), file, path)
                 : dwk_format(load, "%s", path);
}

const char *dwk_path_as_text(dwk_load *load, const char *path)
{
    if (is_utf8((const uint8_t *)path, strlen(path))) {
        return path;
    }
    char *ascii = dwk_format(load, "%s", path);
    for (char *at = ascii; *at; at++) {
        if (*at & 0x80) {
            *at = '?';
        }
    }
    return ascii;
}

bool dwk_path_is(const char *path, const char *extension)
{
    const size_t length = strlen(path);
    const size_t tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}
