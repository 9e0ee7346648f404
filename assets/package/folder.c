#include "assets/package/folder.h"

#include "assets/base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define LIST_NAME ".dotwick"
#define LIST_TITLE "What dotwick compile wrote here. Keep this with the files."
#define SUM_DIGITS 8

typedef struct listed_file {
    const char *path;
    unsigned long sum;
    bool is_wanted;
} listed_file;

typedef struct writer {
    dwk_load *load;
    const char *folder;
    listed_file *listed; /* last time */
    size_t listed_count;
    dwk_folder_file *changed; /* to be written, by their whole paths */
    size_t changed_count;
    const char **made; /* folders */
    size_t made_count;
} writer;

/* Git may change the line ends, which is no edit. */
static unsigned long sum_of(const char *text, size_t size)
{
    unsigned long sum = 0;
    for (const char *end = text + size; text < end;) {
        const char *stop = memchr(text, '\r', (size_t)(end - text));
        sum = crc32_z(sum, (const Bytef *)text, (size_t)((stop != NULL ? stop : end) - text));
        text = stop != NULL ? stop + 1 : end;
    }
    return sum;
}

static const char *whole_path(const writer *out, const char *path)
{
    return dwk_format(out->load, "%s%s%s", out->folder, dwk_path_is(out->folder, "/") ? "" : "/", path);
}

/* NULL if nothing has this name. A folder or a link is no file of ours, and reads as "". */
static const char *read_present(const writer *out, const char *path, size_t *size)
{
    struct stat status;
    *size = 0;
    if (lstat(path, &status) != 0) {
        return NULL;
    }
    return S_ISREG(status.st_mode) ? (const char *)dwk_file_read(out->load, path, (dwk_place){0}, size) : "";
}

static void refuse_foreign(const writer *out, const char *path)
{
    dwk_error(out->load, (dwk_place){.file = path},
              "this is in the way, and Dotwick did not write it; move it, or choose another folder");
}

static void read_list(writer *out)
{
    size_t size;
    const char *path = whole_path(out, LIST_NAME), *line = read_present(out, path, &size);
    if (line != NULL && strncmp(line, LIST_TITLE, strlen(LIST_TITLE)) != 0) {
        refuse_foreign(out, path);
        return;
    }
    while (line != NULL && (line = strchr(line, '\n')) != NULL) {
        char *end;
        const unsigned long sum = strtoul(++line, &end, 16);
        if (end != line + SUM_DIGITS || *end != ' ') {
            continue;
        }
        const char *name = dwk_format(out->load, "%.*s", (int)strcspn(end + 1, "\r\n"), end + 1);
        if (strstr(name, "..") == NULL) {
            out->listed = dwk_grow(out->load, out->listed, out->listed_count, sizeof *out->listed);
            out->listed[out->listed_count++] = (listed_file){name, sum, false};
        }
    }
}

static void plan_write(writer *out, const char *path, const char *text)
{
    out->changed = dwk_grow(out->load, out->changed, out->changed_count, sizeof *out->changed);
    out->changed[out->changed_count++] = (dwk_folder_file){path, text, false};
}

/* Decides what becomes of a file, and returns its checksum for the list. */
static unsigned long plan(writer *out, const dwk_folder_file *file)
{
    const listed_file *listed = NULL;
    for (size_t i = 0; i < out->listed_count; i++) {
        if (strcmp(out->listed[i].path, file->path) == 0) {
            out->listed[i].is_wanted = true;
            listed = &out->listed[i];
        }
    }
    size_t size;
    const char *path = whole_path(out, file->path), *present = read_present(out, path, &size);
    const unsigned long sum = sum_of(file->text, strlen(file->text));
    if (present != NULL && strcmp(present, file->text) == 0) {
        return sum;
    }
    if (present == NULL || (listed != NULL && sum_of(present, size) == listed->sum)) {
        plan_write(out, path, file->text);
    } else if (listed == NULL) {
        refuse_foreign(out, path);
    } else if (!file->is_editable) {
        dwk_error(out->load, (dwk_place){.file = path},
                  "this was edited after Dotwick wrote it; delete it, and it is written again");
    } else if (sum != listed->sum) {
        dwk_warn(
            out->load, (dwk_place){.file = path},
            "your edits are kept, but Dotwick would now write this differently; to see how, move it away "
            "and compile again");
    }
    return sum;
}

static bool make_folders(writer *out, const char *path)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        const char *folder = dwk_format(out->load, "%.*s", (int)(slash - path), path);
        struct stat status;
        if (stat(folder, &status) == 0 && S_ISDIR(status.st_mode)) {
            continue;
        }
        if (mkdir(folder, 0777) != 0) {
            dwk_error(out->load, (dwk_place){.file = folder}, "cannot make this folder: %s; choose another",
                      errno == EEXIST ? "a file has its name" : strerror(errno));
            return false;
        }
        out->made = dwk_grow(out->load, out->made, out->made_count, sizeof *out->made);
        out->made[out->made_count++] = folder;
    }
    return true;
}

/* No file takes its name before all are on the disk. */
static bool write_changed(writer *out)
{
    dwk_save *saves = dwk_alloc(out->load, out->changed_count, sizeof *saves);
    bool is_good = true;
    for (size_t i = 0; is_good && i < out->changed_count; i++) {
        const dwk_folder_file *file = &out->changed[i];
        is_good = make_folders(out, file->path) && dwk_save_begin(out->load, &saves[i], file->path);
        if (is_good && (fputs(file->text, saves[i].stream) == EOF || fflush(saves[i].stream) != 0)) {
            dwk_save_finish(out->load, &saves[i]); /* it says why not */
            is_good = false;
        }
    }
    for (size_t i = 0; i < out->changed_count; i++) {
        is_good = is_good && dwk_save_finish(out->load, &saves[i]);
        dwk_save_abandon(&saves[i]);
    }
    while (!is_good && out->made_count != 0) {
        rmdir(out->made[--out->made_count]);
    }
    return is_good;
}

static void remove_unwanted(const writer *out, const listed_file *file)
{
    size_t size;
    char *path = dwk_format(out->load, "%s", whole_path(out, file->path));
    const char *present = read_present(out, path, &size);
    if (present != NULL && (size == 0 || sum_of(present, size) != file->sum)) {
        dwk_warn(out->load, (dwk_place){.file = path},
                 "this is no longer needed, but has your edits; delete it when you have moved them");
    } else if (present != NULL && unlink(path) == 0) {
        do {
            *strrchr(path, '/') = '\0';
        } while (strlen(path) > strlen(out->folder) && rmdir(path) == 0);
    }
}

bool dwk_folder_write(dwk_load *load, const char *folder, const dwk_folder_file *files, size_t count)
{
    const size_t errors = load->error_count;
    writer out = {.load = load, .folder = folder};
    read_list(&out);
    const char *list = LIST_TITLE "\n";
    for (size_t i = 0; i < count; i++) {
        list = dwk_format(load, "%s%0*lx %s\n", list, SUM_DIGITS, plan(&out, &files[i]), files[i].path);
    }
    plan_write(&out, whole_path(&out, LIST_NAME), list);
    if (load->error_count != errors || !write_changed(&out)) {
        return false;
    }
    for (size_t i = 0; i < out.listed_count; i++) {
        if (!out.listed[i].is_wanted) {
            remove_unwanted(&out, &out.listed[i]);
        }
    }
    return true;
}
