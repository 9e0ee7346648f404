/* A show file as a whole: its own keys, and the files that it includes. */
#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/show/compiler.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_INCLUDES 1000U
#define MOST_INCLUDED_MB 2U

dwk_compiler *dwk_compiler_new(dwk_load *load, dwk_writer *writer, const dwk_board *board)
{
    dwk_compiler *compiler = dwk_alloc(load, 1, sizeof *compiler);
    compiler->load = load;
    compiler->writer = writer;
    compiler->is_stand_in = board == NULL;
    compiler->board = board != NULL ? board : dwk_board_grid(load, 8, 8);
    compiler->chip_uses = dwk_alloc(load, compiler->board->chip_count + 1, sizeof *compiler->chip_uses);
    dwk_measure_board(compiler);
    return compiler;
}

void dwk_compiler_force(dwk_compiler *compiler, const dwk_place *places, size_t count)
{
    compiler->forced = places;
    compiler->forced_count = count;
}

bool dwk_is_forced(const dwk_scope *scope, const dwk_yaml *node)
{
    bool is_forced = false;
    for (size_t i = 0; node != NULL && i < scope->compiler->forced_count; i++) {
        is_forced |= dwk_is_same_place(scope->compiler->forced[i], node->place);
    }
    return is_forced;
}

static const char *identity_of(dwk_load *load, const char *path)
{
    char real[PATH_MAX];
    return dwk_format(load, "%s", realpath(path, real) != NULL ? real : path);
}

/* Only the outermost show has a name, a frame rate and a duration. In an included file they may hold
 * anything. */
static const dwk_yaml *without_outer_keys(dwk_load *load, const dwk_yaml *map)
{
    if (map->kind != DWK_YAML_MAP) {
        return map;
    }
    const dwk_yaml **keys = dwk_alloc(load, map->count + 1, sizeof(void *));
    const dwk_yaml **items = dwk_alloc(load, map->count + 1, sizeof(void *));
    dwk_yaml *rest = dwk_alloc(load, 1, sizeof *rest);
    *rest = (dwk_yaml){.kind = DWK_YAML_MAP, .place = map->place, .text = "", .items = items, .keys = keys};
    for (size_t i = 0; i < map->count; i++) {
        const char *key = map->keys[i]->text;
        if (!dwk_word_is(key, "name") && !dwk_word_is(key, "fps") && !dwk_word_is(key, "duration")) {
            keys[rest->count] = map->keys[i];
            items[rest->count++] = map->items[i];
        }
    }
    return rest;
}

/* Gives the file's own values, and its layers as a group. */
static dwk_draft *compile_file(const dwk_scope *outer, const dwk_yaml *file, const dwk_yaml *with,
                               const dwk_show_values **values)
{
    dwk_load *load = outer->load;
    dwk_draft *group = dwk_draft_new(outer, &dwk_effect_op_group, NULL);
    static const dwk_show_values none = {0};
    *values = &none;
    const dwk_yaml *version = dwk_yaml_get(file, "version");
    if (version != NULL && !dwk_yaml_version(load, version)) {
        return group;
    }
    if (dwk_yaml_get(file, "layers") == NULL &&
        (dwk_yaml_get(file, "leds") != NULL || dwk_yaml_get(file, "chips") != NULL)) {
        dwk_error(load, file->place, "this is a board file, not a show; give it with --board");
        return group;
    }
    const dwk_yaml *map = dwk_substitute(outer, file, with), *events = dwk_yaml_get(map, "events");
    *values =
        dwk_typed_load(load, outer->source != NULL ? without_outer_keys(load, map) : map, &dwk_show_typed);
    const dwk_show_file source = {outer->source, identity_of(load, file->place.file),
                                  dwk_gamma_read(load, dwk_yaml_get(map, "gamma")), events != NULL};
    dwk_scope scope = *outer;
    scope.source = &source;
    dwk_declare_signals(&scope, dwk_yaml_get(map, "inputs"), *values, events);
    dwk_compile_layers(&scope, dwk_yaml_get(map, "layers"), outer->source == NULL, group);
    dwk_dim(&scope, group, dwk_yaml_get(map, "brightness"));
    return group;
}

static const dwk_yaml *read_included(const dwk_scope *scope, const char *path, dwk_place named_at)
{
    dwk_compiler *compiler = scope->compiler;
    const size_t most_bytes = (size_t)MOST_INCLUDED_MB << 20;
    const char *text = dwk_file_text_within(scope->load, path, named_at, most_bytes);
    compiler->included_bytes += text != NULL ? strlen(text) : 0;
    if (++compiler->include_count > MOST_INCLUDES || compiler->included_bytes > most_bytes) {
        dwk_error(scope->load, named_at,
                  "the show includes more than %u files or %u MB, repeats counted; include fewer",
                  MOST_INCLUDES, MOST_INCLUDED_MB);
        compiler->work = DWK_WORK_REFUSED;
        return NULL;
    }
    return text != NULL ? dwk_yaml_parse(scope->load, text, path) : NULL;
}

dwk_draft *dwk_compile_include(const dwk_scope *scope, const dwk_yaml *name, const dwk_yaml *with)
{
    dwk_load *load = scope->load;
    const char *text = dwk_yaml_text(load, name, NULL);
    const char *path = text != NULL ? dwk_bundled_find(load, "shows", text, name->place) : NULL;
    const char *identity = path != NULL ? identity_of(load, path) : "";
    for (const dwk_show_file *source = scope->source; source != NULL && path != NULL;
         source = source->includer) {
        if (strcmp(source->identity, identity) == 0) {
            dwk_error(load, name->place,
                      "'%s' includes itself, by way of this line; remove one of the includes", text);
            path = NULL;
        }
    }
    const dwk_yaml *file = path != NULL ? read_included(scope, path, name->place) : NULL;
    const dwk_show_values *values;
    dwk_draft *group = file != NULL ? compile_file(scope, file, with, &values)
                                    : dwk_draft_new(scope, &dwk_effect_op_group, NULL);
    group->label = text;
    group->place = name->place;
    return group;
}

static const char *stem_of(dwk_load *load, const char *path)
{
    const char *name = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return dwk_format(load, "%.*s", (int)(dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name)),
                      name);
}

void dwk_compile_show(dwk_compiler *compiler, const dwk_yaml *file, dwk_compiled_show *show)
{
    dwk_load *load = compiler->load;
    const dwk_scope scope = {.compiler = compiler, .load = load, .spots = compiler->spots};
    const dwk_show_values *values;
    compiler->reads_keys = false;
    compiler->own_color = (dwk_color){0};
    compiler->include_count = 0;
    compiler->included_bytes = 0;
    compiler->work = 0;
    compiler->requests = NULL;
    compiler->request_count = 0;
    const size_t errors = load->error_count;
    dwk_draft *root = compile_file(&scope, file, NULL, &values);
    show->name = values->name != NULL ? values->name : stem_of(load, file->place.file);
    show->fps = DWK_OR(values->fps, 60);
    show->duration_ms = (uint32_t)lround(DWK_OR(values->duration, 10000));
    show->has_offload_nodes = load->error_count == errors && dwk_hand_over_layers(compiler, root, show);
    if (dwk_spend(&scope, file->place, 0)) {
        dwk_emit_show(&scope, root, file->place, show);
    }
}

dwk_compiled_signals dwk_compiler_finish(dwk_compiler *compiler, dwk_compiled_show *shows, size_t count)
{
    int32_t *initial = dwk_alloc(compiler->load, compiler->input_count + 1, sizeof *initial);
    for (size_t i = 0; i < compiler->input_count; i++) {
        initial[i] = compiler->inputs[i].initial;
    }
    char(*names)[sizeof(*compiler->effects)->name] =
        dwk_alloc(compiler->load, compiler->effect_count + 1, sizeof *names);
    for (size_t i = 0; i < compiler->effect_count; i++) {
        memcpy(names[i], compiler->effects[i]->name, sizeof *names);
    }
    for (size_t i = 0; i < count; i++) {
        shows[i].header.names =
            dwk_writer_table(compiler->writer, names, compiler->effect_count * sizeof *names);
        shows[i].header.inputs =
            dwk_writer_table(compiler->writer, initial, compiler->input_count * sizeof *initial);
        shows[i].header.forms = dwk_add_input_forms(compiler);
        shows[i].header.event_count = (uint16_t)compiler->event_count;
        dwk_writer_section(compiler->writer, DWK_TAG_SHOW, &shows[i].header, sizeof shows[i].header);
    }
    return (dwk_compiled_signals){compiler->inputs,      compiler->input_count, compiler->events,
                                  compiler->event_count, compiler->effects,     compiler->effect_count,
                                  compiler->chip_uses};
}
