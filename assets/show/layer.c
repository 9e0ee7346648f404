/* A layer: what it shows, and the wrappers that its other keys put around that. */
#include "assets/show/compiler.h"
#include "effects/registry.h"
#include "engine/blend/blend.h"

#include <string.h>

#define MOST_KEYS 128U

typedef struct layer {
    dwk_scope scope; /* inside its selection and transform */
    const dwk_yaml *map;
    dwk_layer_keys keys;
    const dwk_record *kind; /* NULL after an error */
    const dwk_effect_info *info;
    dwk_draft *backdrop;
} layer;

static dwk_draft *compile_content(const layer *in)
{
    const dwk_scope *scope = &in->scope;
    const dwk_yaml *content = in->kind != NULL ? dwk_yaml_get(in->map, in->kind->keys->name) : NULL;
    if (in->kind == &dwk_effect_record) {
        dwk_draft *draft = dwk_compile_params(scope, in->info, in->map, in->backdrop);
        draft->label = in->info->effect->name;
        return draft;
    }
    if (in->kind == &dwk_include_record) {
        return dwk_compile_include(scope, content, dwk_yaml_get(in->map, "with"));
    }
    if (in->kind == &dwk_switch_record) {
        return dwk_compile_switch(scope, content, dwk_yaml_get(in->map, "transition"));
    }
    if (in->kind == &dwk_sequence_record || in->kind == &dwk_playlist_record) {
        return dwk_compile_sequence(scope, in->map, in->kind);
    }
    dwk_draft *group = dwk_draft_new(scope, &dwk_effect_op_group, NULL);
    group->label = "group";
    return dwk_compile_layers(scope, content, false, group);
}

static const dwk_record *kind_of(dwk_load *load, const dwk_yaml *map)
{
    const dwk_record *found = NULL;
    const char *names[DWK_LAYER_KIND_COUNT];
    for (size_t i = 0; i < DWK_LAYER_KIND_COUNT; i++) {
        names[i] = dwk_layer_kinds[i]->keys->name;
        const dwk_yaml *value = dwk_yaml_get(map, names[i]);
        if (value != NULL && found != NULL) {
            dwk_error(load, value->place, "a layer cannot have both '%s' and '%s'; make them two layers",
                      found->keys->name, names[i]);
            return NULL;
        }
        found = value != NULL ? dwk_layer_kinds[i] : found;
    }
    for (size_t i = 0; found == NULL && i < map->count; i++) {
        const dwk_yaml *key = map->keys[i];
        const char *near = dwk_suggest_near(load, key->text, names, DWK_COUNT(names));
        if (near != NULL) {
            dwk_error(load, key->place, "unknown key '%s' in a layer; %s", key->text, near);
            return NULL;
        }
    }
    if (found == NULL) {
        dwk_error(load, map->place,
                  "this layer shows nothing; give it an 'effect', 'layers', 'states', 'sequence', 'playlist' "
                  "or 'include'");
    }
    return found;
}

static const dwk_effect *read_blend(dwk_load *load, const dwk_yaml *node)
{
#define MODE(mode) &dwk_effect_as_##mode,
    static const dwk_effect *const modes[] = {DWK_BLEND_MODES(MODE)};
    const int mode = node != NULL ? dwk_yaml_choice(load, node, "blend mode", dwk_blend_names(load), 0) : 0;
    return mode != 0 ? modes[mode] : NULL;
}

static dwk_draft *wrap(const dwk_scope *scope, const dwk_effect *wrapper, const void *params,
                       dwk_draft *inner)
{
    return dwk_draft_add(scope, dwk_draft_new(scope, wrapper, params), inner);
}

void dwk_dim(const dwk_scope *scope, dwk_draft *group, const dwk_yaml *brightness)
{
    if (brightness != NULL) {
        dwk_draft *filter =
            dwk_draft_new(scope, &dwk_effect_brightness, (const int32_t[]){DWK_FULL, DWK_ONE});
        dwk_compile_number(scope, brightness, DWK_PARAM_LEVEL, filter, 0);
        dwk_draft_add(scope, group, wrap(scope, &dwk_effect_op_adjust, NULL, filter));
    }
}

static void refuse(const layer *in, const dwk_yaml *node, const char *message)
{
    if (node != NULL) {
        dwk_error(in->scope.load, node->place, "%s", message);
    }
}

static bool is_filter(const dwk_effect_info *info)
{
    return info != NULL && (info->effect->traits & DWK_EFFECT_FILTER) != 0;
}

/* How the layer meets what lies below: its blend, opacity, selection and mask. */
static dwk_draft *dress(const layer *in, dwk_draft *draft, uint32_t selection)
{
    const dwk_scope *scope = &in->scope;
    const dwk_layer_keys *keys = &in->keys;
    dwk_draft *content = draft;
    if (is_filter(in->info)) {
        refuse(in, keys->blend, "a filter has no blend mode; use 'opacity' to weaken it");
        refuse(in, keys->exempt, "a filter has no light of its own; put 'exempt' on the layers below it");
        refuse(in, draft->effect != &dwk_effect_brightness ? keys->brightness : NULL,
               "a filter has no brightness; add {effect: brightness} above it");
    } else if (keys->brightness != NULL) {
        draft = wrap(scope, &dwk_effect_op_group, NULL, content);
        draft->label = content->label;
        content->label = NULL;
        dwk_dim(scope, draft, keys->brightness);
    }
    draft->label = dwk_yaml_text(scope->load, keys->name, draft->label);
    draft->place = in->map->place;
    draft->blend = read_blend(scope->load, keys->blend);
    draft->node.selection = selection;
    draft->node.flags = dwk_yaml_flag(scope->load, keys->exempt, false) ? DWK_NODE_EXEMPT : 0;
    if (keys->opacity != NULL) {
        dwk_compile_number(scope, keys->opacity, DWK_PARAM_UNIT, draft, DWK_TARGET_OPACITY);
    }
    if (dwk_yaml_flag(scope->load, keys->hardware, false)) {
        dwk_request_hardware(scope, in->map, draft, content);
    }
    if (is_filter(in->info)) {
        draft = wrap(scope, &dwk_effect_op_adjust, NULL, draft);
    }
    if (keys->mask == NULL) {
        refuse(in, keys->mask_mode, "this layer has no mask; add 'mask', or remove 'mask_mode'");
        return draft;
    }
    const uint32_t mode = dwk_record_choice(scope->load, &dwk_layer_record, "mask_mode", keys->mask_mode);
    dwk_draft *mask = dwk_compile_layer(scope, keys->mask, false);
    mask->label = mask->label != NULL ? dwk_format(scope->load, "mask: %s", mask->label) : NULL;
    return dwk_draft_add(scope, wrap(scope, &dwk_effect_op_mask, &mode, mask), draft);
}

/* When the layer runs: its speed, start and duration, and what sets it off. */
static dwk_draft *schedule(const layer *in, dwk_draft *draft, bool is_item)
{
    const dwk_scope *scope = &in->scope;
    const dwk_layer_keys *keys = &in->keys;
    dwk_clock_params clock = {DWK_ONE, dwk_read_ms(scope, keys->start, 0, 0),
                              is_item ? 0 : dwk_read_ms(scope, keys->duration, 1, 0)};
    static const dwk_bounds forward = {DWK_PARAM_NUMBER, 0, 64};
    dwk_scope bounded = *scope; /* a negative constant gets a better message, below */
    bounded.bounds = keys->speed != NULL && keys->speed->kind == DWK_YAML_MAP ? &forward : NULL;
    dwk_draft *speed = keys->speed != NULL
                           ? dwk_read_number_value(&bounded, keys->speed, DWK_PARAM_NUMBER, &clock.speed)
                           : NULL;
    refuse(in, clock.speed < 0 ? keys->speed : NULL,
           "a layer's time cannot run backward; give its effect a negative 'period'");
    if (speed != NULL) {
        draft = wrap(scope, &dwk_effect_op_throttle, &clock.speed, draft);
        dwk_draft_drive(scope, draft, 0, speed);
        clock.speed = DWK_ONE;
    }
    dwk_trigger_params trigger = {.duration_ms = clock.start_ms + clock.duration_ms};
    clock.duration_ms = keys->on != NULL ? 0 : clock.duration_ms;
    if (clock.speed != DWK_ONE || clock.start_ms != 0 || clock.duration_ms != 0) {
        draft = wrap(scope, &dwk_effect_op_clock, &clock, draft);
    }
    if (keys->on == NULL) {
        refuse(in, keys->retrigger, "this layer is no one-shot; add 'on', or remove 'retrigger'");
        return draft;
    }
    refuse(in, keys->duration == NULL || is_item ? keys->on : NULL,
           is_item ? "an item of a sequence cannot be a one-shot; put the one-shot in the item's 'layers'"
                   : "a one-shot has to end; add a 'duration'");
    trigger.signal = dwk_read_signal(scope, dwk_yaml_text(scope->load, keys->on, "key"), keys->on->place);
    trigger.retrigger = dwk_record_choice(scope->load, &dwk_layer_record, "retrigger", keys->retrigger);
    static const unsigned runs_at_once[] = {
        [DWK_RETRIGGER_RESTART] = 2, [DWK_RETRIGGER_OVERLAP] = 4, [DWK_RETRIGGER_IGNORE] = 1};
    dwk_draft *runs = dwk_draft_new(scope, &dwk_effect_op_trigger, &trigger);
    for (unsigned i = 0; i < runs_at_once[trigger.retrigger]; i++) {
        dwk_draft_add(scope, runs, draft);
    }
    return runs;
}

/* A filter that needs the whole picture below gets the group's layers so far, moved into a capture. */
static dwk_draft *capture_below(const layer *in, dwk_draft *group, bool is_over_black)
{
    if (group == NULL || memchr(in->info->effect->kinds, DWK_PARAM_BACKDROP,
                                strlen((const char *)in->info->effect->kinds)) == NULL) {
        return NULL;
    }
    dwk_draft *capture = dwk_draft_new(&in->scope, &dwk_effect_op_capture, NULL);
    if (is_over_black) {
        dwk_draft_add(&in->scope, capture,
                      dwk_draft_new(&in->scope, &dwk_effect_solid, &(dwk_color){0, 0, 0, DWK_FULL}));
    }
    for (size_t i = 0; i < group->child_count; i++) {
        dwk_draft_add(&in->scope, capture, group->children[i]);
    }
    group->children = NULL;
    group->child_count = 0;
    dwk_draft_add(&in->scope, group, capture);
    return capture;
}

static size_t add_names(const dwk_param *keys, const char **names, size_t count)
{
    for (; keys->name != NULL && count + 1 < MOST_KEYS; keys++) {
        names[count++] = keys->name;
    }
    return count;
}

static void read_keys(layer *in)
{
    dwk_load *load = in->scope.load;
    if (!dwk_spend(&in->scope, in->map->place, 1000) ||
        !dwk_yaml_expect(load, in->map, DWK_YAML_MAP, "a layer")) {
        return;
    }
    if (in->scope.depth++ == DWK_MAX_NESTING) {
        dwk_error(load, in->map->place, "layers are nested more than %u deep, includes counted; flatten some",
                  DWK_MAX_NESTING);
        return;
    }
    in->kind = kind_of(load, in->map);
    const char *names[MOST_KEYS] = {NULL};
    dwk_record record = dwk_layer_record;
    if (in->kind == &dwk_effect_record) {
        in->info = dwk_find_effect(load, dwk_yaml_get(in->map, "effect"));
        in->kind = in->info != NULL ? in->kind : NULL;
    }
    if (in->kind != NULL) {
        const size_t count = add_names(in->kind->keys, names, 0);
        record.what =
            in->info != NULL ? dwk_format(load, "a '%s' layer", in->info->effect->name) : in->kind->what;
        add_names(in->info != NULL ? dwk_written_keys(load, in->info) : &(dwk_param){0}, names, count);
    }
    /* With no kind, any key may be right; those that all layers have are still checked. */
    for (size_t i = 0; in->kind == NULL && i < in->map->count && i + 1 < MOST_KEYS; i++) {
        names[i] = in->map->keys[i]->text;
    }
    dwk_record_read(load, in->map, &record, names, &in->keys);
}

/* A group starts from nothing, so its lowest layer has nothing to change or to blend with. */
static void warn_of_nothing_below(const layer *in, bool is_over_black)
{
    if (is_filter(in->info)) {
        dwk_warn(
            in->scope.load, in->map->place,
            "this filter changes nothing, since it is the first of its 'layers'; put it after the layers "
            "that it is to change, in the same list");
    } else if (!is_over_black && in->keys.blend != NULL && !dwk_word_is(in->keys.blend->text, "normal")) {
        dwk_warn(in->scope.load, in->keys.blend->place,
                 "this layer has nothing to blend with, since a group, state, item or mask is composited "
                 "alone; put 'blend' on the layer that holds it");
    }
}

static void warn_of_idle_transform(const layer *in, bool reads_places)
{
    const dwk_layer_keys *keys = &in->keys;
    const dwk_yaml *const transform_keys[] = {keys->move, keys->scale, keys->rotate, keys->tile,
                                              keys->mirror};
    for (size_t i = 0; i < DWK_COUNT(transform_keys) && !reads_places; i++) {
        if (transform_keys[i] != NULL) {
            dwk_warn(in->scope.load, transform_keys[i]->place,
                     "this moves nothing, since the layer does not depend on where the LEDs lie; remove it, "
                     "or give the layer a 'mask' to move");
        }
    }
    if (keys->pivot != NULL && keys->scale == NULL && keys->rotate == NULL) {
        dwk_warn(in->scope.load, keys->pivot->place,
                 "a pivot does nothing alone; add 'scale' or 'rotate', or use 'move'");
    }
}

/* `group` holds the layers below it, if it may have any. */
static dwk_draft *compile(const dwk_scope *outer, const dwk_yaml *map, dwk_draft *group, bool is_over_black,
                          bool is_item)
{
    layer in = {.scope = *outer, .map = map};
    read_keys(&in);
    if (is_filter(in.info) && group == NULL) {
        refuse(&in, map, "this filter has nothing below it; put it in 'layers', above what it is to change");
        in.kind = NULL;
    }
    if (in.kind != NULL && (group == NULL || group->child_count == 0)) {
        warn_of_nothing_below(&in, is_over_black);
    }
    in.backdrop = in.info != NULL ? capture_below(&in, group, is_over_black) : NULL;
    in.scope.is_exempt = dwk_yaml_flag(outer->load, in.keys.exempt, false) || outer->is_exempt;
    const uint32_t selection = dwk_select(&in.scope, in.keys.leds, in.keys.except);
    dwk_draft *transform = dwk_transform(&in.scope, &in.keys, map->place);
    const uint32_t place_reads = outer->compiler->place_reads;
    dwk_draft *draft = dress(&in, compile_content(&in), selection);
    if (outer->load->error_count == 0) {
        warn_of_idle_transform(&in, outer->compiler->place_reads != place_reads);
    }
    draft = schedule(&in, transform != NULL ? dwk_draft_add(outer, transform, draft) : draft, is_item);
    dwk_draft *gate = dwk_compile_gate(outer, in.keys.when, in.keys.timeout, NULL, draft);
    dwk_draft_drive(outer, draft, DWK_TARGET_WHEN, dwk_is_forced(outer, map) ? NULL : gate);
    return draft;
}

dwk_draft *dwk_compile_layer(const dwk_scope *scope, const dwk_yaml *map, bool is_item)
{
    return compile(scope, map, NULL, false, is_item);
}

dwk_draft *dwk_compile_layers(const dwk_scope *scope, const dwk_yaml *list, bool is_over_black,
                              dwk_draft *group)
{
    if (list != NULL && dwk_yaml_expect(scope->load, list, DWK_YAML_LIST, "'layers'")) {
        for (size_t i = 0; i < list->count && dwk_spend(scope, list->place, 0); i++) {
            dwk_draft_add(scope, group, compile(scope, list->items[i], group, is_over_black, false));
        }
    }
    return group;
}
