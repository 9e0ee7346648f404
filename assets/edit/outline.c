#include "assets/edit/outline.h"

#include <string.h>

#define MAX_SEARCHED_ROWS 4096U /* past this many, the search for each would make loading slow */

static const char *const list_keys[] = {"layers", "states", "sequence", "playlist"};

const char *dwk_outline_list_key(const dwk_yaml *node)
{
    for (size_t i = 0; i < DWK_COUNT(list_keys); i++) {
        const dwk_yaml *list = dwk_yaml_get(node, list_keys[i]);
        if (list != NULL && list->kind == DWK_YAML_LIST) {
            return list_keys[i];
        }
    }
    return NULL;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    do {
        hash = (hash ^ (uint8_t)*text) * 0x100000001B3U;
    } while (*text++ != '\0');
    return hash;
}

static uint64_t hash_of(uint64_t hash, const dwk_yaml *node)
{
    hash = hash_text(hash + node->count, node->text);
    for (size_t i = 0; i < node->count; i++) {
        hash =
            hash_of(node->kind == DWK_YAML_MAP ? hash_text(hash, node->keys[i]->text) : hash, node->items[i]);
    }
    return hash;
}

int32_t dwk_outline_find(const dwk_outline *outline, const char *path)
{
    for (size_t i = 0; path != NULL && i < outline->count; i++) {
        if (outline->rows[i].path != NULL && strcmp(outline->rows[i].path, path) == 0) {
            return (int32_t)i;
        }
    }
    return -1;
}

/* A layer is an item of its parent's list, or the mask, intro or outro of one. An alias stands at the same
 * place as its anchor, so each item is taken once. */
static void locate(dwk_load *load, dwk_outline *outline, dwk_place place, dwk_outline_row *row)
{
    static const char *const attached[] = {"", "/intro", "/outro", "/mask", "/mask/mask"};
    const dwk_outline_row *parent = row->parent >= 0 ? &outline->rows[row->parent]
                                                     : &(dwk_outline_row){.path = "", .node = outline->root};
    const char *key = dwk_outline_list_key(parent->node);
    const dwk_yaml *list = key != NULL ? dwk_yaml_get(parent->node, key) : NULL;
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        for (size_t k = 0; k < DWK_COUNT(attached); k++) {
            const dwk_yaml *node = dwk_yaml_at(list->items[i], attached[k]);
            const char *path = node != NULL && dwk_is_same_place(node->place, place)
                                   ? dwk_format(load, "%s/%s/%zu%s", parent->path, key, i, attached[k])
                                   : NULL;
            if (path != NULL && dwk_outline_find(outline, path) < 0) {
                row->path = path;
                row->node = node;
                return;
            }
        }
    }
}

dwk_outline dwk_outline_new(dwk_load *load, const dwk_project *project, const dwk_yaml *root)
{
    dwk_outline outline = {root, dwk_alloc(load, project->layer_count + 1, sizeof *outline.rows), 0};
    for (size_t i = 0; i < project->layer_count; i++) {
        const dwk_project_layer *layer = &project->layers[i];
        dwk_outline_row row = {.name = layer->name, .parent = (int32_t)i - 1};
        while (row.parent >= 0 && project->layers[row.parent].depth >= layer->depth) {
            row.parent = outline.rows[row.parent].parent;
        }
        if (project->layer_count <= MAX_SEARCHED_ROWS) {
            locate(load, &outline, layer->place, &row);
        }
        row.hash =
            row.node != NULL
                ? hash_of(0, row.node)
                : hash_text(row.parent >= 0 ? hash_text(0, outline.rows[row.parent].name) : 0, row.name);
        outline.rows[outline.count++] = row;
    }
    return outline;
}

static bool has_same_path(const dwk_outline_row *a, const dwk_outline_row *b)
{
    return a->path != NULL && b->path != NULL && strcmp(a->path, b->path) == 0;
}

/* 0 for layers that have nothing to do with each other. */
static size_t likeness(const dwk_outline_row *a, const dwk_outline_row *b, bool is_same_length)
{
    const bool has_same_name = strcmp(a->name, b->name) == 0;
    size_t shared = 0;
    for (size_t i = 0; a->node != NULL && a->node->kind == DWK_YAML_MAP && i < a->node->count; i++) {
        const dwk_yaml *other = dwk_yaml_get(b->node, a->node->keys[i]->text);
        shared += other != NULL && hash_of(0, other) == hash_of(0, a->node->items[i]);
    }
    const bool is_in_place = has_same_path(a, b) && is_same_length;
    return has_same_name || is_in_place || shared > 1
               ? 5U * has_same_name + 2 * shared + (is_in_place ? 3U : 0U)
               : 0;
}

int32_t *dwk_outline_follow(dwk_load *load, const dwk_outline *from, const dwk_outline *to)
{
    int32_t *next = dwk_alloc(load, from->count + 1, sizeof *next);
    bool *is_taken = dwk_alloc(load, to->count + 1, sizeof *is_taken);
    const bool is_same_length = from->count == to->count;
    for (size_t i = 0; i < from->count; i++) {
        const bool stays = is_same_length && from->rows[i].hash == to->rows[i].hash;
        next[i] = stays ? (int32_t)i : -1;
        is_taken[stays ? i : to->count] = true;
    }
    for (int is_exact = 1; is_exact >= 0 && to->count <= MAX_SEARCHED_ROWS; is_exact--) {
        for (size_t i = 0; i < from->count; i++) {
            size_t best = to->count, best_score = 0;
            for (size_t k = 0; next[i] < 0 && k < to->count; k++) {
                const size_t score = is_taken[k] ? 0
                                     : is_exact  ? from->rows[i].hash == to->rows[k].hash
                                                 : likeness(&from->rows[i], &to->rows[k], is_same_length);
                best = score > best_score ? k : best;
                best_score = score > best_score ? score : best_score;
            }
            next[i] = best_score != 0 ? (int32_t)best : next[i];
            is_taken[best] = true;
        }
    }
    return next;
}
