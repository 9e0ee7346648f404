#include "assets/base/bundled.h"

#include "assets/base/file.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXTENSION ".yaml"

static bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static const char *folder_of(dwk_load *load, const char *kind)
{
    char program[PATH_MAX] = {0};
    const bool is_known = readlink("/proc/self/exe", program, sizeof program - 1) > 0;
    const char *const places[] = {is_known ? dwk_path_beside(load, program, DWK_EXAMPLES_BESIDE) : "",
                                  DWK_EXAMPLES_SOURCE, DWK_EXAMPLES_INSTALLED};
    for (size_t i = 0; i < DWK_COUNT(places); i++) {
        char found[PATH_MAX];
        if (realpath(places[i], found)) {
            return dwk_format(load, "%s/%s", found, kind);
        }
    }
    return dwk_format(load, "/usr/share/dotwick/examples/%s", kind); /* a .deb's, whatever the prefix */
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *const *dwk_bundled_names(dwk_load *load, const char *kind, size_t *count)
{
    const char **names = dwk_grow(load, NULL, 0, sizeof *names);
    *count = 0;
    DIR *folder = opendir(folder_of(load, kind));
    if (!folder) {
        return names;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (name[0] != '_' && name[0] != '.' && dwk_path_is(name, EXTENSION)) {
            names = dwk_grow(load, names, *count, sizeof *names);
            names[(*count)++] = dwk_format(load, "%.*s", (int)(strlen(name) - strlen(EXTENSION)), name);
        }
    }
    closedir(folder);
    qsort(names, *count, sizeof *names, compare_names);
    return names;
}

const char *dwk_bundled_path(dwk_load *load, const char *kind, const char *name)
{
    return dwk_format(load, "%s/%s" EXTENSION, folder_of(load, kind), name);
}

const char *dwk_bundled_events(dwk_load *load, const char *name)
{
    const char *path = dwk_format(load, "%s/%s.events", folder_of(load, "events"), name);
    return !strchr(name, '/') && is_file(path) ? path : NULL;
}

const char *dwk_bundled_find(dwk_load *load, const char *kind, const char *name, dwk_place named_at)
{
    const char *path = dwk_path_beside(load, named_at.file, name);
    if (is_file(path)) {
        return path;
    }
    dwk_file_note(load, path);
    size_t count;
    const char *const *names = dwk_bundled_names(load, kind, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(name, names[i]) == 0) {
            return dwk_bundled_path(load, kind, names[i]);
        }
    }
    if (is_file(dwk_format(load, "%s" EXTENSION, path))) {
        dwk_error(load, named_at, "there is no file '%s'; did you mean '%s" EXTENSION "'?", path, name);
    } else if (strpbrk(name, "./")) {
        size_t size;
        dwk_file_read(load, path, named_at, &size); /* it says why not */
    } else {
        dwk_error(load, named_at, "'%s' is neither a file nor one of the bundled %s; %s", name, kind,
                  dwk_suggest(load, name, names, count));
    }
    return NULL;
}
