/* Paths into a tree, and values as text. */
#include "assets/edit/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const dwk_yaml *dwk_yaml_at(const dwk_yaml *root, const char *path)
{
    for (size_t length; root != NULL && *path == '/'; path += length + 1) {
        char step[128];
        length = strcspn(path + 1, "/");
        snprintf(step, sizeof step, "%.*s", (int)length, path + 1);
        const size_t index = isdigit((unsigned char)*step) ? strtoul(step, NULL, 10) : SIZE_MAX;
        root = root->kind != DWK_YAML_LIST ? dwk_yaml_get(root, step)
               : index < root->count       ? root->items[index]
                                           : NULL;
    }
    return root;
}

const char *dwk_path_last(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *dwk_path_parent(dwk_load *load, const char *path)
{
    return dwk_format(load, "%.*s", (int)(dwk_path_last(path) - path) - (*path != '\0'), path);
}

size_t dwk_path_index(const char *path)
{
    return isdigit((unsigned char)*dwk_path_last(path)) ? strtoul(dwk_path_last(path), NULL, 10) : SIZE_MAX;
}

bool dwk_path_is_within(const char *path, const char *outer)
{
    return strncmp(path, outer, strlen(outer)) == 0 && strchr("/", path[strlen(outer)]) != NULL;
}

const char *dwk_path_shifted(dwk_load *load, const char *path, const char *item, int by)
{
    const size_t shared = (size_t)(dwk_path_last(item) - item);
    if (strncmp(path, item, shared) != 0) {
        return path;
    }
    char *rest;
    const size_t index = strtoul(path + shared, &rest, 10);
    return index < dwk_path_index(item) + (by < 0)
               ? path
               : dwk_format(load, "%.*s%zu%s", (int)shared, path, by < 0 ? index - 1 : index + 1, rest);
}

static void write_scalar(FILE *stream, const char *text)
{
    const char *first = text + (*text == '-' || *text == '$');
    bool is_plain = isalnum((unsigned char)*first) && text[strlen(text) - 1] != ' ';
    for (const char *at = first; *at != '\0'; at++) {
        is_plain &= isalnum((unsigned char)*at) || strchr(" ._%<>=!/()+*-", *at) != NULL;
    }
    if (is_plain) {
        fputs(text, stream);
        return;
    }
    fputc('"', stream);
    while (*text != '\0') {
        const char *start = text;
        const uint32_t character = dwk_next_character(&text);
        if (character < ' ' || (character >= 0x7F && character <= 0xA0) || character >> 1 == 0x1014 ||
            character == 0xFEFF || character >> 1 == 0x7FFF) {
            fprintf(stream, "\\u%04X", character); /* YAML forbids these, or takes them for line ends */
        } else {
            fprintf(stream, "%s%.*s", character == '"' || character == '\\' ? "\\" : "", (int)(text - start),
                    start);
        }
    }
    fputc('"', stream);
}

static void write_flow(FILE *stream, const dwk_yaml *node)
{
    if (node->kind == DWK_YAML_SCALAR) {
        write_scalar(stream, node->text);
        return;
    }
    fputc(node->kind == DWK_YAML_MAP ? '{' : '[', stream);
    for (size_t i = 0; i < node->count; i++) {
        fputs(i != 0 ? ", " : "", stream);
        if (node->kind == DWK_YAML_MAP) {
            write_scalar(stream, node->keys[i]->text);
            fputs(": ", stream);
        }
        write_flow(stream, node->items[i]);
    }
    fputc(node->kind == DWK_YAML_MAP ? '}' : ']', stream);
}

const char *dwk_yaml_flow(dwk_load *load, const dwk_yaml *node)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream != NULL) {
        write_flow(stream, node);
        fclose(stream);
    }
    const char *kept = dwk_format(load, "%s", text != NULL ? text : "");
    free(text);
    return kept;
}

const char *dwk_yaml_quote(dwk_load *load, const char *text)
{
    return dwk_yaml_flow(load, &(dwk_yaml){.kind = DWK_YAML_SCALAR, .text = text});
}
