#include "assets/package/package.h"

#include "assets/image/source.h"
#include "assets/package/carried.h"
#include "assets/package/join.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct package_target {
    const char *name; /* also of its folder in integrations/ */
    const char *code; /* where the core and the shows go: "" or "src/" */
    /* Optional. It may refuse the bundle with dwk_error(), set placeholders and add files. */
    void (*prepare)(dwk_package *package);
} package_target;

static const package_target targets[] = {
    {"c", "", dwk_package_c},
    {"qmk", "src/", dwk_package_qmk},
    {"arduino", "src/", dwk_package_arduino},
    {"zephyr", "src/", dwk_package_zephyr},
};

const char *const *dwk_package_targets(dwk_load *load)
{
    const char **names = dwk_alloc(load, DWK_COUNT(targets) + 1, sizeof *names);
    for (size_t i = 0; i < DWK_COUNT(targets); i++) {
        names[i] = targets[i].name;
    }
    return names;
}

void dwk_package_set(dwk_package *package, const char *key, const char *value)
{
    package->placeholders = dwk_grow(package->load, package->placeholders, package->placeholder_count,
                                     sizeof *package->placeholders);
    package->placeholders[package->placeholder_count++] =
        (dwk_placeholder){dwk_format(package->load, "@%s@", key), value};
}

const char *dwk_package_fill(const dwk_package *package, const char *text)
{
    const char *filled = "";
    for (const char *at = text; (at = strchr(at, '@')) != NULL;) {
        const dwk_placeholder *found = package->placeholders, *end = found + package->placeholder_count;
        while (found != end && strncmp(at, found->key, strlen(found->key)) != 0) {
            found++;
        }
        if (found == end) {
            at++;
        } else {
            filled = dwk_format(package->load, "%s%.*s%s", filled, (int)(at - text), text, found->value);
            text = at += strlen(found->key);
        }
    }
    return dwk_format(package->load, "%s%s", filled, text);
}

static void add_file(dwk_package *package, dwk_folder_file file)
{
    for (size_t i = 0; i < package->file_count; i++) {
        if (strcasecmp(package->files[i].path, file.path) == 0) {
            dwk_error(package->load, (dwk_place){.file = package->folder},
                      "two files would be called '%s'; choose another --name", file.path);
        }
    }
    package->files = dwk_grow(package->load, package->files, package->file_count, sizeof file);
    package->files[package->file_count++] = file;
}

void dwk_package_add(dwk_package *package, const char *path, const char *text)
{
    add_file(package, (dwk_folder_file){path, text, false});
}

/* The name of the shows' files: the one asked for, or the folder's, as every build system can spell it. */
static const char *file_name(dwk_load *load, const char *folder, const char *asked)
{
    char real[PATH_MAX];
    char *path = dwk_format(load, "%s", *basename(folder) == '.' && realpath(folder, real) ? real : folder);
    for (size_t length = strlen(path); length != 0 && path[length - 1] == '/'; length--) {
        path[length - 1] = '\0';
    }
    char *name = dwk_format(load, "%s", asked != NULL ? asked : basename(path));
    for (char *letter = name; *letter != '\0'; letter++) {
        if (!isalnum((unsigned char)*letter) && (*letter != '-' || letter == name)) {
            *letter = '_';
        }
    }
    return *name == '\0' || (asked == NULL && strcasecmp(name, "dotwick") == 0) ? "shows" : name;
}

typedef struct text_stream {
    FILE *stream;
    char *text;
    size_t size;
} text_stream;

static void add_code(dwk_package *package, const char *code, const char *file, const char *prefix)
{
    dwk_load *load = package->load;
    const char *header_name = dwk_format(load, "%s.h", file);
    const char *const names[] = {"dotwick.h", "dotwick.c", header_name, dwk_format(load, "%s.c", file)};
    text_stream out[DWK_COUNT(names)] = {0};
    bool is_good = true;
    for (size_t i = 0; i < DWK_COUNT(out); i++) {
        out[i].stream = open_memstream(&out[i].text, &out[i].size);
        is_good = is_good && out[i].stream != NULL;
    }
    if (is_good) {
        dwk_join_core(load, out[0].stream, out[1].stream);
        dwk_source_print(load, package->bundle, &(dwk_source_names){prefix, header_name, "\"dotwick.h\""},
                         out[2].stream, out[3].stream);
    }
    for (size_t i = 0; i < DWK_COUNT(out); i++) {
        if (out[i].stream != NULL && fclose(out[i].stream) == 0 && out[i].text != NULL) {
            dwk_package_add(package, dwk_format(load, "%s%s", code, names[i]),
                            dwk_format(load, "%s", out[i].text));
        } else {
            dwk_error(load, (dwk_place){.file = package->folder}, "there is not enough memory to write it");
        }
        free(out[i].text);
    }
}

static void add_templates(dwk_package *package, const char *target)
{
    const size_t length = strlen(target);
    for (const dwk_carried *file = dwk_carried_templates; file->path != NULL; file++) {
        if (strncmp(file->path, target, length) == 0 && file->path[length] == '/') {
            add_file(package, (dwk_folder_file){dwk_package_fill(package, file->path + length + 1),
                                                dwk_package_fill(package, file->text), true});
        }
    }
}

bool dwk_package_write(dwk_load *load, const dwk_bundle *bundle, size_t target, const char *folder,
                       const char *name)
{
    const size_t errors = load->error_count;
    dwk_package package = {
        .load = load, .bundle = bundle, .board = bundle->projects->board, .folder = folder};
    const char *file = file_name(load, folder, name), *prefix = dwk_source_prefix(load, file);
    dwk_package_set(&package, "file", file);
    dwk_package_set(&package, "name", prefix);
    dwk_package_set(&package, "NAME", dwk_source_macro(load, prefix));
    dwk_package_set(&package, "version", DWK_VERSION);
    if (targets[target].prepare != NULL) {
        targets[target].prepare(&package);
    }
    if (load->error_count == errors) {
        add_code(&package, targets[target].code, file, prefix);
        add_templates(&package, targets[target].name);
    }
    return load->error_count == errors && dwk_folder_write(load, folder, package.files, package.file_count);
}
