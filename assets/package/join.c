/* Each file is copied once, a header where it is first included. Files may use the same private name, as
 * every chip does `set_up`: all but the first get their file's name after it, `set_up_lp586x`, in that file
 * and in those that include it. Names that begin with dwk_ are never changed, so they must differ. */
#include "assets/package/join.h"

#include "assets/base/file.h"
#include "assets/package/carried.h"
#include "assets/package/tokens.h"

#include <ctype.h>
#include <string.h>

#define NOTICE "/* Written by dotwick compile: Dotwick's core, joined into one file. Do not edit it. */\n"

typedef struct private_name {
    const char *written, *joined;
} private_name;

typedef struct name_list {
    private_name *items;
    size_t count;
} name_list;

typedef struct joined_file {
    const dwk_carried *carried;
    name_list names; /* its own, and those of the headers that it includes */
} joined_file;

typedef struct joiner {
    dwk_load *load;
    FILE *stream;
    joined_file *files;
    size_t file_count;
    name_list pasted; /* these keep their names if they can, so all others give way */
    name_list taken;  /* by their joined names */
} joiner;

static const private_name *find_name(const name_list *list, const char *text, size_t length)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *name = list->items[i].written;
        if (*name == *text && strncmp(name, text, length) == 0 && name[length] == '\0') {
            return &list->items[i];
        }
    }
    return NULL;
}

static void add_name(dwk_load *load, name_list *list, private_name name)
{
    if (find_name(list, name.written, strlen(name.written)) == NULL) {
        list->items = dwk_grow(load, list->items, list->count, sizeof name);
        list->items[list->count++] = name;
    }
}

static void find_pasted(dwk_load *load, name_list *list, const dwk_token *token)
{
    for (; token->length != 0; token++) {
        if (token->may_be_pasted) {
            add_name(load, list,
                     (private_name){dwk_format(load, "%.*s", (int)token->length, token->text), NULL});
        }
    }
}

static void declare(joiner *out, joined_file *file, const dwk_token *token, const name_list *pasted)
{
    if (strncasecmp(token->text, "dwk_", 4) == 0 || strncmp(token->text, "DOTWICK_", 8) == 0 ||
        find_name(&file->names, token->text, token->length) != NULL) {
        return;
    }
    const char *written = dwk_format(out->load, "%.*s", (int)token->length, token->text), *joined = written;
    const char *path = file->carried->path,
               *stem = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    int length = 0;
    while (isalnum((unsigned char)stem[length]) || stem[length] == '_') {
        length++;
    }
    const bool gives_way = find_name(&out->pasted, written, token->length) != NULL &&
                           find_name(pasted, written, token->length) == NULL;
    while ((gives_way && joined == written) || find_name(&out->taken, joined, strlen(joined)) != NULL) {
        joined = dwk_format(out->load, "%s_%.*s", joined, length, stem);
    }
    add_name(out->load, &out->taken, (private_name){joined, joined});
    add_name(out->load, &file->names, (private_name){written, joined});
}

/* NULL if it is not carried, as with a header of the system. */
static const dwk_carried *find_file(dwk_load *load, const char *name)
{
    const dwk_carried *const tables[] = {dwk_carried_core, dwk_carried_effects, dwk_carried_chips};
    const char *as_public = dwk_format(load, "engine/include/%s", name);
    for (size_t i = 0; i < DWK_COUNT(tables); i++) {
        for (const dwk_carried *file = tables[i]; file->path != NULL; file++) {
            if (strcmp(file->path, name) == 0 || strcmp(file->path, as_public) == 0) {
                return file;
            }
        }
    }
    return NULL;
}

static name_list join_file(joiner *out, const dwk_carried *carried);

/* Takes an #include line. Returns where it ends. */
static const char *include(joiner *out, joined_file *file, const dwk_token *token)
{
    const char *name = token[2].text + (token[2].length != 0), *end = name + strcspn(name, "\">\n");
    const dwk_carried *header = find_file(out->load, dwk_format(out->load, "%.*s", (int)(end - name), name));
    end += *end == '"' || *end == '>';
    if (header == NULL) {
        fwrite(token->text, 1, (size_t)(end - token->text), out->stream);
        return end;
    }
    const name_list names = join_file(out, header);
    for (size_t i = 0; i < names.count; i++) {
        add_name(out->load, &file->names, names.items[i]);
    }
    return end + (*end == '\n');
}

static void copy_text(joiner *out, joined_file *file, const dwk_token *token)
{
    const char *copied = file->carried->text;
    for (; token->length != 0; token++) {
        if (token->text < copied) {
            continue;
        }
        if (dwk_token_begins(token, "pragma") && dwk_token_is(token + 2, "once")) {
            fwrite(copied, 1, (size_t)(token->text - copied), out->stream);
            copied = token[2].text + token[2].length;
            continue;
        }
        const private_name *name =
            token->is_name && !token->is_fixed ? find_name(&file->names, token->text, token->length) : NULL;
        if (name == NULL && !dwk_token_begins(token, "include")) {
            continue;
        }
        fwrite(copied, 1, (size_t)(token->text - copied), out->stream);
        if (name != NULL) {
            fputs(name->joined, out->stream);
        }
        copied = name != NULL ? token->text + token->length : include(out, file, token);
    }
    fprintf(out->stream, "%s\n", copied);
}

static name_list join_file(joiner *out, const dwk_carried *carried)
{
    for (size_t i = 0; i < out->file_count; i++) {
        if (out->files[i].carried == carried) {
            return out->files[i].names;
        }
    }
    joined_file file = {.carried = carried};
    const size_t index = out->file_count++;
    out->files = dwk_grow(out->load, out->files, index, sizeof file);
    out->files[index] = file;
    const dwk_token *tokens = dwk_tokens_read(out->load, carried->text);
    name_list pasted = {0};
    find_pasted(out->load, &pasted, tokens);
    for (const dwk_token *token = tokens; token->length != 0; token++) {
        if (token->is_private) {
            declare(out, &file, token, &pasted);
        }
    }
    fprintf(out->stream, "/* ---- %s ---- */\n", carried->path);
    copy_text(out, &file, tokens);
    /* A C file's macros end with it. */
    for (const dwk_token *token = tokens; token->length != 0 && dwk_path_is(carried->path, ".c"); token++) {
        const private_name *name = token->is_private && token->in_directive
                                       ? find_name(&file.names, token->text, token->length)
                                       : NULL;
        if (name != NULL) {
            fprintf(out->stream, "#undef %s\n", name->joined);
        }
    }
    out->files[index] = file;
    return file.names;
}

static void join_sources(joiner *out, const dwk_carried *file)
{
    for (; file->path != NULL; file++) {
        if (dwk_path_is(file->path, ".c")) {
            join_file(out, file);
        }
    }
}

static void register_own(FILE *stream, const char *list, const char *entry, const dwk_carried *file)
{
    fprintf(stream, "#define %s", list);
    for (; file->path != NULL; file++) {
        if (dwk_path_is(file->path, ".c")) {
            fprintf(stream, " %s(%.*s)", entry, (int)strlen(file->path) - 2, file->path);
        }
    }
    fputc('\n', stream);
}

void dwk_join_core(dwk_load *load, FILE *header, FILE *source)
{
    joiner out = {.load = load, .stream = header};
    fputs(NOTICE "#ifdef __AVR__\n#error \"Dotwick needs a 32-bit CPU; it does not run on AVR.\"\n#endif\n\n",
          header);
    join_file(&out, find_file(load, "dotwick/dotwick.h"));

    for (const dwk_carried *file = dwk_carried_core; file->path != NULL; file++) {
        find_pasted(load, &out.pasted, dwk_tokens_read(load, file->text));
    }
    out.stream = source;
    fprintf(source, NOTICE "/*\n%s*/\n#include \"dotwick.h\"\n\n#define DWK_NO_SIMD\n",
            find_file(load, "LICENSE")->text);
    register_own(source, "DWK_EXTRA_EFFECTS", "DWK_EFFECT", dwk_carried_effects);
    register_own(source, "DWK_EXTRA_DRIVERS", "DWK_DRIVER", dwk_carried_chips);
    join_sources(&out, dwk_carried_core);
    join_sources(&out, dwk_carried_effects);
    join_sources(&out, dwk_carried_chips);
}
