/* Colours and palettes. A colour that changes is a place that moves in a palette. */
#include "assets/base/file.h"
#include "assets/media/palette_file.h"
#include "assets/show/compiler.h"
#include "assets/show/own_color.h"
#include "assets/show/palettes.h"

#include <math.h>
#include <string.h>

/* How far a straight line may stray from the Oklab path, in cube roots of light: about 0.7 L*. */
#define TOLERANCE 0.006

/* A stop is a draft, so that its place and colour may be values. */
typedef struct stops {
    const dwk_scope *scope;
    dwk_draft **of;
    size_t count;
} stops;

static dwk_stop_params *params_of(const dwk_draft *stop)
{
    return (dwk_stop_params *)stop->words;
}

static dwk_draft *add_stop(stops *list, double at, dwk_rgba color)
{
    const dwk_stop_params params = {(uint32_t)lround(at * DWK_FULL), dwk_show_color(list->scope, color)};
    dwk_draft *stop = dwk_draft_new(list->scope, &dwk_effect_op_stop, &params);
    stop->is_translucent = params.color.a != DWK_FULL;
    list->of = dwk_grow(list->scope->load, list->of, list->count, sizeof(void *));
    return list->of[list->count++] = stop;
}

static double evenly(size_t index, size_t count)
{
    return count > 1 ? (double)index / (double)(count - 1) : 0;
}

typedef struct knots {
    dwk_load *load;
    dwk_knot *of;
    size_t count;
    const dwk_stop_params *from, *to;
} knots;

static void add_knot(knots *out, uint32_t position, dwk_color color)
{
    out->of = dwk_grow(out->load, out->of, out->count, sizeof *out->of);
    out->of[out->count++] = (dwk_knot){.position = (uint16_t)position, .color = color};
}

static dwk_color color_at(const knots *out, uint32_t position)
{
    dwk_color color = out->from->color;
    dwk_mix_perceptual(&color, &out->to->color,
                       dwk_fraction(position - out->from->position, out->to->position - out->from->position));
    return color;
}

static bool looks_the_same(dwk_color a, dwk_color b)
{
    const double brightest = dwk_max(dwk_max(a.r, a.g), dwk_max(a.b, DWK_FULL / 1000)) / (double)DWK_FULL;
    const double apart =
        dwk_max(dwk_max(dwk_abs(a.r - b.r), dwk_abs(a.g - b.g)), dwk_abs(a.b - b.b)) / (double)DWK_FULL;
    return apart / (3 * cbrt(brightest * brightest)) <= TOLERANCE;
}

/* Adds the knots after the last, up to `end`. */
static void follow(knots *out, uint32_t end)
{
    const dwk_knot start = out->of[out->count - 1];
    const dwk_color last = color_at(out, end);
    for (uint32_t quarter = 1; quarter < 4 && end - start.position > 4; quarter++) {
        dwk_color straight = start.color;
        dwk_mix(&straight, &last, quarter * DWK_FULL / 4);
        if (!looks_the_same(color_at(out, start.position + (end - start.position) * quarter / 4), straight)) {
            follow(out, (start.position + end) / 2);
            follow(out, end);
            return;
        }
    }
    add_knot(out, end, last);
}

static uint32_t bake(const stops *list)
{
    knots out = {list->scope->load, NULL, 0, NULL, NULL};
    dwk_stop_params reached = {0, params_of(list->of[0])->color};
    add_knot(&out, 0, reached.color);
    for (size_t i = 0; i < list->count; i++) {
        dwk_stop_params next = *params_of(list->of[i]);
        next.position = dwk_max(next.position, reached.position);
        out.from = &reached;
        out.to = &next;
        if (memcmp(&next, &reached, sizeof next) != 0) {
            follow(&out, next.position);
        }
        reached = next;
    }
    list->scope->compiler->work += 100 * out.count;
    const size_t size = sizeof(dwk_palette) + (out.count + 1) * sizeof(dwk_knot);
    dwk_palette *palette = dwk_alloc(out.load, 1, size);
    memcpy(palette->knots, out.of, out.count * sizeof(dwk_knot));
    dwk_palette_index(palette, (uint32_t)out.count);
    return dwk_add_table(list->scope, palette, size);
}

/* Sets the word to a table; or, if a stop changes, to a node that follows it. */
static void set_palette(stops *list, dwk_draft *draft, uint32_t word)
{
    if (list->count == 0) {
        add_stop(list, 0, (dwk_rgba){0, 0, 0, 0});
    }
    bool changes = false;
    for (size_t i = 0; i < list->count; i++) {
        changes |= list->of[i]->child_count != 0;
        draft->is_translucent |= list->of[i]->is_translucent;
    }
    if (!changes) {
        draft->words[word] = bake(list);
        return;
    }
    dwk_draft *palette = dwk_draft_new(list->scope, &dwk_effect_op_palette, NULL);
    for (size_t i = 0; i < list->count; i++) {
        dwk_draft_add(list->scope, palette, list->of[i]);
    }
    dwk_draft_provide(list->scope, draft, word, palette);
}

static void read_list(stops *list, const dwk_yaml *node)
{
    const dwk_scope *scope = list->scope;
    if (node->count == 0 || node->count > DWK_MAX_STOPS) {
        dwk_error(scope->load, node->place, "the palette has %zu colours; give it 1 to %u", node->count,
                  DWK_MAX_STOPS);
        return;
    }
    const bool has_places = dwk_yaml_get(node->items[0], "at") != NULL;
    for (size_t i = 0; i < node->count && dwk_spend(scope, node->place, 1000); i++) {
        const dwk_yaml *item = node->items[i];
        dwk_stop_keys keys = {.color = item};
        if (has_places != (dwk_yaml_get(item, "at") != NULL) ||
            (!has_places && dwk_yaml_get(item, "color") != NULL)) {
            dwk_error(
                scope->load, item->place,
                "this stop is not like the first; write all as colours, or all as {at: 0.5, color: red}");
            continue;
        }
        if (has_places && !dwk_record_read(scope->load, item, &dwk_stop_record, NULL, &keys)) {
            continue;
        }
        dwk_draft *stop = add_stop(list, evenly(i, node->count), (dwk_rgba){0, 0, 0, 1});
        if (has_places) {
            dwk_compile_number(scope, keys.at, DWK_PARAM_UNIT, stop, DWK_WORD(dwk_stop_params, position));
        }
        if (has_places && list->count > 1 &&
            params_of(stop)->position < params_of(list->of[list->count - 2])->position) {
            dwk_error(scope->load, keys.at->place,
                      "this stop lies before the last one; put the stops in order");
        }
        dwk_compile_color(scope, keys.color, stop, DWK_WORD(dwk_stop_params, color));
    }
}

static void read_named(stops *list, const dwk_yaml *node)
{
    dwk_load *load = list->scope->load;
    const char *names[DWK_COUNT(dwk_palettes)];
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        names[i] = dwk_palettes[i].name;
        if (!dwk_word_is(node->text, names[i])) {
            continue;
        }
        const char *colors = dwk_palettes[i].colors;
        size_t count = 0;
        for (const char *at = colors; *at != '\0'; at++) {
            count += *at == '#';
        }
        for (char *rest = dwk_format(load, "%s", colors); rest != NULL;) {
            dwk_rgba color;
            dwk_color_parse(strsep(&rest, " "), &color);
            add_stop(list, evenly(list->count, count), color);
        }
        return;
    }
    add_stop(list, 0, dwk_color_read(load, node, names, DWK_COUNT(names)));
}

static bool is_palette(const dwk_yaml *node)
{
    bool is_found = node->kind == DWK_YAML_LIST || dwk_is_palette_file(node->text);
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        is_found |= dwk_word_is(node->text, dwk_palettes[i].name);
    }
    return is_found;
}

/* A binding whose `to` lists palettes. Returns whether it is one. */
static bool compile_pick(const dwk_scope *scope, const dwk_yaml *node, dwk_draft *draft, uint32_t word)
{
    const dwk_yaml *to = dwk_yaml_get(node, "to");
    bool has_palette = false;
    for (size_t i = 0; to != NULL && to->kind == DWK_YAML_LIST && i < to->count; i++) {
        has_palette |= is_palette(to->items[i]);
    }
    if (!has_palette) {
        return false;
    }
    dwk_draft *pick = dwk_draft_new(scope, &dwk_effect_op_pick, NULL);
    dwk_draft_drive(scope, pick, 0, dwk_read_index_binding(scope, node, to->count));
    for (size_t i = 0; i < to->count && dwk_spend(scope, to->place, 1000); i++) {
        dwk_draft *option = dwk_draft_new(scope, &dwk_effect_op_option, NULL);
        dwk_compile_palette(scope, to->items[i], option, 0);
        draft->is_translucent |= option->is_translucent;
        draft->words[word] = option->words[0]; /* any valid palette, until the first update */
        draft->handles[word] = option->handles[0];
        dwk_draft_add(scope, pick, option);
    }
    dwk_draft_drive(scope, draft, word, pick);
    return true;
}

void dwk_compile_palette(const dwk_scope *scope, const dwk_yaml *node, dwk_draft *draft, uint32_t word)
{
    if (compile_pick(scope, node, draft, word)) {
        return;
    }
    stops list = {scope, NULL, 0};
    if (node->kind == DWK_YAML_LIST) {
        read_list(&list, node);
    } else if (node->kind == DWK_YAML_MAP || dwk_named_input(scope, node, DWK_INPUT_COLOR) >= 0) {
        dwk_compile_color(scope, node, add_stop(&list, 0, (dwk_rgba){0, 0, 0, 1}),
                          DWK_WORD(dwk_stop_params, color));
    } else if (dwk_is_palette_file(node->text)) {
        size_t count;
        const dwk_color_stop *read = dwk_palette_file_read(
            scope->load, dwk_path_beside(scope->load, node->place.file, node->text), node->place, &count);
        for (size_t i = 0; i < count; i++) {
            add_stop(&list, read[i].at, read[i].color);
        }
    } else {
        read_named(&list, node);
    }
    set_palette(&list, draft, word);
}

static int32_t read_key(const dwk_scope *scope, const dwk_yaml *value, size_t index, size_t count,
                        void *context)
{
    stops *list = context;
    if (is_palette(value)) {
        dwk_error(scope->load, value->place,
                  "a keyframe takes one colour, not a palette; give each of the palette's colours keys of "
                  "its own, or fade between two layers");
        return 0;
    }
    const dwk_stop_params *added =
        params_of(add_stop(list, evenly(index, count), dwk_color_read(scope->load, value, NULL, 0)));
    /* A colour that is held keeps its place, so that the engine sees that nothing moves. */
    const dwk_stop_params *before = list->count > 1 ? params_of(list->of[list->count - 2]) : NULL;
    if (before != NULL && memcmp(&before->color, &added->color, sizeof added->color) == 0) {
        list->count--;
        return (int32_t)before->position;
    }
    return (int32_t)added->position;
}

static dwk_draft *follow_color(const dwk_scope *scope, const dwk_yaml *node, uint32_t input)
{
    dwk_bound_keys keys = {0};
    if (node->kind == DWK_YAML_MAP) {
        dwk_record_read(scope->load, node, &dwk_bound_record, NULL, &keys);
    }
    if (keys.from != NULL || keys.to != NULL || keys.wrap != NULL) {
        dwk_error(scope->load, node->place, "this input is a colour already; keep only 'input' and 'smooth'");
    }
    uint16_t lights[UINT8_MAX + 1];
    for (size_t i = 0; i < DWK_COUNT(lights); i++) {
        lights[i] = dwk_color_light(&scope->source->gamma, (dwk_rgba){(double)i / UINT8_MAX, 0, 0, 1}).r;
    }
    const dwk_color_params params = {DWK_SIGNAL_INPUT(input), dwk_add_table(scope, lights, sizeof lights),
                                     dwk_read_ms(scope, keys.smooth, 0, 0)};
    dwk_draft *value = dwk_draft_new(scope, &dwk_effect_op_color, &params);
    value->moves = params.smooth_ms != 0;
    return value;
}

void dwk_compile_color(const dwk_scope *scope, const dwk_yaml *node, dwk_draft *draft, uint32_t word)
{
    const int32_t input = dwk_named_input(scope, node, DWK_INPUT_COLOR);
    if (input >= 0) {
        dwk_draft_drive(scope, draft, word, follow_color(scope, node, (uint32_t)input));
        return;
    }
    if (node->kind != DWK_YAML_MAP) {
        const dwk_color color = dwk_show_color(scope, dwk_color_read(scope->load, node, NULL, 0));
        memcpy(&draft->words[word], &color, sizeof color);
        draft->is_translucent |= color.a != DWK_FULL;
        return;
    }
    dwk_draft *tint = dwk_draft_new(scope, &dwk_effect_op_tint, NULL);
    const uint32_t palette = DWK_WORD(dwk_tint_params, palette),
                   position = DWK_WORD(dwk_tint_params, position);
    if (dwk_is_keyed(node)) {
        stops list = {scope, NULL, 0};
        int32_t first;
        dwk_draft_drive(scope, tint, position,
                        dwk_read_keyframes(scope, node, false, read_key, &list, &first));
        set_palette(&list, tint, palette);
    } else {
        const dwk_yaml *to;
        dwk_draft_drive(scope, tint, position, dwk_read_unit_binding(scope, node, &to));
        if (to == NULL) {
            dwk_error(scope->load, node->place,
                      "the input has no colours to choose from; add 'to', such as [red, green]");
            return;
        }
        dwk_compile_palette(scope, to, tint, palette);
    }
    draft->is_translucent |= tint->is_translucent;
    dwk_draft_drive(scope, draft, word, tint);
}
