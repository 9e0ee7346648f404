/* An effect's parameters, read by its table. */
#include "assets/show/compiler.h"
#include "effects/registry.h"

#include <string.h>

/* Past these the engine stops at the end, which a designer should hear of. */
static const struct {
    const dwk_effect *effect;
    const char *param;
    dwk_bounds bounds;
} narrowed[] = {{&dwk_effect_spectrum, "bands", {DWK_PARAM_COUNT, 1, 8}},
                {&dwk_effect_number, "digits", {DWK_PARAM_COUNT, 0, 8}},
                {&dwk_effect_segments, "digits", {DWK_PARAM_COUNT, 0, 32}},
                {&dwk_effect_particles, "count", {DWK_PARAM_COUNT, 0, 64}},
                {&dwk_effect_melody, "threshold", {DWK_PARAM_COUNT, 0, 8}},
                {&dwk_effect_box, "width", {DWK_PARAM_X, 0, 4}},
                {&dwk_effect_box, "height", {DWK_PARAM_Y, 0, 4}},
                {&dwk_effect_fire, "height", {DWK_PARAM_Y, 0, 4}},
                {&dwk_effect_text, "size", {DWK_PARAM_Y, 0, 4}},
                {&dwk_effect_number, "size", {DWK_PARAM_Y, 0, 4}},
                {&dwk_effect_scroll, "step", {DWK_PARAM_TIME, 1, 60000}},
                {&dwk_effect_brightness, "gain", {DWK_PARAM_NUMBER, 0, 64}},
                {&dwk_effect_op_transform, "tile_x", {DWK_PARAM_NUMBER, 0, 64}},
                {&dwk_effect_op_transform, "tile_y", {DWK_PARAM_NUMBER, 0, 64}}};

static const dwk_bounds *bounds_of(const dwk_effect *effect, const dwk_param *param)
{
    for (size_t i = 0; i < DWK_COUNT(narrowed); i++) {
        if (narrowed[i].effect == effect && strcmp(narrowed[i].param, param->name) == 0) {
            return &narrowed[i].bounds;
        }
    }
    return NULL;
}

const dwk_effect_info *dwk_find_effect(dwk_load *load, const dwk_yaml *name)
{
    const char *names[UINT8_MAX + 1] = {NULL};
    for (size_t i = 0; dwk_effect_infos[i] != NULL && i < UINT8_MAX; i++) {
        names[i] = dwk_effect_infos[i]->effect->name;
    }
    const int index = dwk_yaml_choice(load, name, "effect", names, -1);
    return index >= 0 ? dwk_effect_infos[index] : NULL;
}

void dwk_compile_param(const dwk_scope *scope, const dwk_param *param, const dwk_yaml *node, dwk_place place,
                       dwk_draft *draft, uint32_t word)
{
    dwk_load *load = scope->load;
    if (param->kind == DWK_PARAM_CHOICE) {
        draft->words[word] = node == NULL ? 0
                                          : (uint32_t)dwk_yaml_choice(load, node, param->name,
                                                                      dwk_choices(load, param->initial), 0);
        return;
    }
    const dwk_yaml scalar = {.kind = DWK_YAML_SCALAR, .place = place, .text = param->initial};
    if (node == NULL && param->initial != NULL) {
        node = param->initial[0] == '[' ? dwk_yaml_parse(load, param->initial, place.file) : &scalar;
    }
    if (node == NULL) {
        return;
    }
    if (param->kind == DWK_PARAM_COLOR) {
        dwk_compile_color(scope, node, draft, word);
    } else if (param->kind == DWK_PARAM_PALETTE) {
        dwk_compile_palette(scope, node, draft, word);
    } else {
        dwk_scope bounded = *scope;
        bounded.bounds = bounds_of(draft->effect, param);
        dwk_compile_number(&bounded, node, param->kind, draft, word);
    }
}

static const dwk_yaml *given_value(dwk_load *load, const dwk_param *param, const dwk_yaml *map)
{
    const dwk_yaml *node = dwk_yaml_get(map, param->name);
    const dwk_yaml *color = dwk_takes_color(param) ? dwk_yaml_get(map, "color") : NULL;
    if (node != NULL && color != NULL) {
        dwk_error(load, color->place, "'color' and 'palette' set the same thing; keep one");
    }
    return node != NULL ? node : color;
}

/* While this parameter stays 0, the effect gives every LED the same colour. */
static const struct {
    const dwk_effect *effect;
    const char *param;
} spreads[] = {{&dwk_effect_gradient, "count"}, {&dwk_effect_firefly, "stagger"}};

static bool is_spread(const dwk_effect *effect, const dwk_param *param)
{
    bool is_listed = false;
    for (size_t i = 0; i < DWK_COUNT(spreads); i++) {
        is_listed |= spreads[i].effect == effect && strcmp(spreads[i].param, param->name) == 0;
    }
    return is_listed;
}

dwk_draft *dwk_compile_params(const dwk_scope *scope, const dwk_effect_info *info, const dwk_yaml *map,
                              dwk_draft *backdrop)
{
    dwk_draft *draft = dwk_draft_new(scope, info->effect, NULL);
    uint32_t word = 0, grain = 0;
    for (const dwk_param *param = info->params; param->name != NULL; word += dwk_param_words(param++->kind)) {
        const dwk_yaml *node = given_value(scope->load, param, map);
        if (node == NULL && param->initial == NULL && param->help != NULL) {
            dwk_error(scope->load, map->place, "the effect '%s' lacks '%s'; add it", info->effect->name,
                      param->name);
            continue;
        }
        switch (param->kind) {
        case DWK_PARAM_SPOTS:
            dwk_compile_spots(scope, draft, word);
            break;
        case DWK_PARAM_FIELD:
            grain = dwk_compile_field(scope, map, param->initial, draft, word);
            break;
        case DWK_PARAM_GRAIN:
            draft->words[word] = grain;
            break;
        case DWK_PARAM_BACKDROP:
            draft->handles[word] = backdrop;
            break;
        case DWK_PARAM_CELLS:
            draft->words[word] = dwk_compile_cells(scope);
            break;
        case DWK_PARAM_BITMAP:
            draft->words[word] = dwk_compile_scroll_bitmap(scope, map, draft);
            break;
        case DWK_PARAM_PICTURE:
            draft->words[word] = dwk_compile_picture(scope, node, map);
            break;
        case DWK_PARAM_FORMULA:
            draft->words[word] = dwk_compile_formula(
                scope, node != NULL ? node : &(dwk_yaml){.place = map->place, .text = param->initial});
            break;
        case DWK_PARAM_SEGMENTS:
            draft->words[word] = dwk_compile_segments(scope, map);
            break;
        case DWK_PARAM_TEXT:
            draft->words[word] = dwk_yaml_get(node, "input") != NULL || dwk_yaml_get(map, "step") != NULL
                                     ? dwk_compile_live_text(scope, node, map, draft)
                                     : dwk_compile_lettering(scope, node, map);
            break;
        case DWK_PARAM_DIGITS:
            draft->words[word] = dwk_compile_lettering(scope, node, map);
            break;
        default:
            dwk_compile_param(scope, param, node, map->place, draft, word);
            draft->is_even |= is_spread(info->effect, param) && dwk_is_constant(draft, word, 0);
        }
    }
    dwk_advise(scope, info, map, draft);
    return draft;
}
