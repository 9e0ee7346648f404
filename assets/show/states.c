/* Switches and sequences, and the transitions between their parts. */
#include "assets/show/compiler.h"

#include <math.h>

/* Between the parts of a switch that names no transition: interrupting an intro must not make a jump. */
#define PART_FADE_MS 200U

typedef struct mixer {
    const dwk_scope *scope;
    dwk_draft *draft;
    dwk_mixer_part parts[DWK_MAX_PARTS];
    uint32_t count;
    uint32_t forced; /* the first part of a state that plays whatever its condition, plus 1; or 0 */
} mixer;

static int32_t constant_or(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind, int32_t fallback)
{
    return node != NULL ? dwk_read_constant(scope, node, kind) : fallback;
}

static uint32_t transition_field(const dwk_scope *scope, const dwk_transition_keys *keys, uint32_t shape)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    const dwk_field_params params = {.shape = shape,
                                     .angle = constant_or(scope, keys->angle, DWK_PARAM_ANGLE, 0),
                                     .x = constant_or(scope, keys->x, DWK_PARAM_X, frame->width / 2),
                                     .y = constant_or(scope, keys->y, DWK_PARAM_Y, frame->height / 2)};
    int16_t *field = dwk_alloc(scope->load, frame->led_count, sizeof *field);
    scope->compiler->work += 3 * frame->led_count;
    scope->compiler->place_reads++;
    dwk_field_fill(&params, frame, scope->spots, field);
    const bool is_reversed = dwk_yaml_flag(scope->load, keys->reverse, false);
    for (uint32_t i = 0; i < frame->led_count && is_reversed; i++) {
        field[i] = (int16_t)(DWK_FIELD_ONE - dwk_clamp(field[i], 0, DWK_FIELD_ONE));
    }
    return dwk_add_table(scope, field, frame->led_count * sizeof *field);
}

/* A part with its transition set, and nothing else. */
static dwk_mixer_part read_transition(const dwk_scope *scope, const dwk_yaml *node, dwk_mixer_part fallback)
{
    static const uint32_t shapes[] = {0, DWK_SHAPE_LINEAR, DWK_SHAPE_RADIAL, DWK_SHAPE_ANGULAR,
                                      DWK_SHAPE_RANDOM};
    dwk_transition_keys keys = {.duration = node};
    if (node == NULL || (node->kind == DWK_YAML_MAP &&
                         !dwk_record_read(scope->load, node, &dwk_transition_record, NULL, &keys))) {
        return fallback;
    }
    const uint32_t type = dwk_record_choice(scope->load, &dwk_transition_record, "type", keys.type);
    const double softness = dwk_yaml_number(scope->load, keys.softness, DWK_UNIT_NUMBER, 0.01, 1, 0.25);
    const bool has_centre = shapes[type] != DWK_SHAPE_RANDOM;
    const struct {
        const dwk_yaml *node;
        bool is_used;
    } shaping[] = {{keys.angle, shapes[type] != DWK_SHAPE_RADIAL},
                   {keys.x, has_centre},
                   {keys.y, has_centre},
                   {keys.softness, true},
                   {keys.reverse, true}};
    for (size_t i = 0; i < DWK_COUNT(shaping); i++) {
        const dwk_yaml *given = shaping[i].node;
        if (given != NULL && keys.type == NULL) {
            dwk_error(scope->load, given->place, "a fade has no shape; add a 'type', such as wipe");
        } else if (given != NULL && scope->load->error_count == 0 && (type == 0 || !shaping[i].is_used)) {
            dwk_warn(scope->load, given->place,
                     "the transition '%s' has no use for this; remove it, or choose another 'type'",
                     keys.type->text);
        }
    }
    return (dwk_mixer_part){.fade_ms = dwk_read_ms(scope, keys.duration, 0, 0),
                            .field = type != 0 ? transition_field(scope, &keys, shapes[type]) : 0,
                            .softness = (uint16_t)lround(softness * DWK_FULL)};
}

static void add_part(mixer *out, dwk_mixer_part part, dwk_draft *layer, dwk_place place)
{
    if (out->count == DWK_MAX_PARTS) {
        dwk_error(out->scope->load, place,
                  "there are more than 254 states, parts or items here; nest some in another layer");
        return;
    }
    out->parts[out->count++] = part;
    dwk_draft_add(out->scope, out->draft, layer);
}

static dwk_draft *new_group(const dwk_scope *scope, const dwk_yaml *layers)
{
    return dwk_compile_layers(scope, layers, false, dwk_draft_new(scope, &dwk_effect_op_group, NULL));
}

static dwk_draft *finish(const mixer *out, const char *label)
{
    out->draft->words[DWK_WORD(dwk_mixer_params, parts)] =
        dwk_add_table(out->scope, out->parts, out->count * sizeof *out->parts);
    out->draft->label = label;
    return out->draft;
}

/* Returns the state's condition, or NULL if it always holds. */
static dwk_draft *add_state(mixer *out, const dwk_yaml *map, dwk_mixer_part usual, uint32_t number)
{
    const dwk_scope *scope = out->scope;
    dwk_load *load = scope->load;
    dwk_state_keys keys;
    dwk_record_read(load, map, &dwk_state_record, NULL, &keys);
    dwk_mixer_part part = read_transition(scope, keys.transition, usual);
    part.state = (uint8_t)number;
    part.main = (uint8_t)(out->count + (keys.intro != NULL));
    part.outro = keys.outro != NULL ? (uint8_t)(part.main + 1) : DWK_NO_PART;
    part.is_urgent = dwk_yaml_flag(load, keys.urgent, false);
    const char *name = dwk_yaml_text(load, keys.name, dwk_format(load, "state %u", number + 1));
    const bool is_exempt = dwk_yaml_flag(load, keys.exempt, false);
    const struct {
        const dwk_yaml *node;
        const char *suffix;
    } pieces[] = {{keys.intro, " (intro)"}, {map, ""}, {keys.outro, " (outro)"}};
    for (size_t i = 0; i < DWK_COUNT(pieces); i++) {
        dwk_part_keys piece = {.layers = keys.layers};
        if (pieces[i].node == NULL) {
            continue;
        }
        if (pieces[i].node != map) {
            dwk_record_read(load, pieces[i].node, &dwk_part_record, NULL, &piece);
        }
        dwk_scope inner = *scope;
        inner.is_exempt = scope->is_exempt || is_exempt;
        dwk_draft *group = new_group(&inner, piece.layers);
        group->label = dwk_format(load, "%s%s", name, pieces[i].suffix);
        group->is_state = true;
        group->place = pieces[i].node->place;
        out->forced =
            dwk_is_forced(scope, pieces[i].node) ? part.main + 1U - (keys.intro != NULL) : out->forced;
        group->node.flags = is_exempt ? DWK_NODE_EXEMPT : 0;
        part.duration_ms = dwk_read_ms(scope, piece.duration, 1, 0);
        add_part(out, part, group, pieces[i].node->place);
        /* Its own shape leads into the state; its parts then fade into each other. */
        part.field = 0;
    }
    return dwk_compile_gate(scope, keys.when, keys.timeout, keys.on, NULL);
}

static bool is_filled_list(dwk_load *load, const dwk_yaml *node, const char *what)
{
    if (dwk_yaml_expect(load, node, DWK_YAML_LIST, what) && node->count == 0) {
        dwk_error(load, node->place, "%s is empty; put something in it, or remove the layer", what);
    }
    return node->kind == DWK_YAML_LIST && node->count != 0;
}

dwk_draft *dwk_compile_switch(const dwk_scope *scope, const dwk_yaml *states, const dwk_yaml *transition)
{
    mixer *out = dwk_alloc(scope->load, 1, sizeof *out);
    *out = (mixer){.scope = scope, .draft = dwk_draft_new(scope, &dwk_effect_op_switch, NULL)};
    const size_t count = is_filled_list(scope->load, states, "'states'")
                             ? dwk_min((uint32_t)states->count, DWK_MAX_PARTS + 1)
                             : 0;
    dwk_mixer_part usual = {0};
    for (size_t i = 0; i < count; i++) {
        const bool has_parts = dwk_yaml_get(states->items[i], "intro") != NULL ||
                               dwk_yaml_get(states->items[i], "outro") != NULL;
        usual.fade_ms = has_parts ? PART_FADE_MS : usual.fade_ms;
    }
    usual = read_transition(scope, transition, usual);

    dwk_draft *cases[DWK_MAX_PARTS + 2];
    size_t case_count = 0;
    bool is_closed = false; /* by a state that always holds */
    for (size_t i = 0; i <= count && (i < count || !is_closed) && dwk_spend(scope, states->place, 1000);
         i++) {
        const dwk_case_params params = {1, dwk_min(out->count, DWK_MAX_PARTS - 1)};
        dwk_draft *condition = NULL;
        const size_t errors = scope->load->error_count;
        if (i == count) {
            usual.state = (uint8_t)i;
            usual.main = (uint8_t)out->count;
            usual.outro = DWK_NO_PART;
            add_part(out, usual, new_group(scope, NULL), states->place);
        } else {
            condition = add_state(out, states->items[i], usual, (uint32_t)i);
        }
        if (is_closed) {
            dwk_warn(scope->load, states->items[i]->place,
                     "this state is never shown, since one above it has no 'when'; move that one to the end");
            continue;
        }
        cases[case_count] = dwk_draft_new(scope, &dwk_effect_op_case, &params);
        dwk_draft_drive(scope, cases[case_count++], DWK_WORD(dwk_case_params, when), condition);
        is_closed = condition == NULL && scope->load->error_count == errors;
    }
    if (out->forced != 0) {
        cases[0] = dwk_draft_new(scope, &dwk_effect_op_case, &(dwk_case_params){1, out->forced - 1});
        case_count = 1;
    }
    /* The last case that holds wins, so the first state goes last. */
    while (case_count != 0) {
        dwk_draft_drive(scope, out->draft, DWK_WORD(dwk_mixer_params, choice), cases[--case_count]);
    }
    out->draft->only_cuts = true;
    for (uint32_t i = 0; i < out->count; i++) {
        out->draft->only_cuts &= out->parts[i].fade_ms == 0;
    }
    return finish(out, "states");
}

static void shuffle(const mixer *out, dwk_mixer_part *parts, uint32_t seed)
{
    for (uint32_t left = out->count; left > 1; left--) {
        const uint32_t pick = dwk_hash(seed, left) % left;
        const dwk_mixer_part part = parts[pick];
        dwk_draft *layer = out->draft->children[pick];
        parts[pick] = parts[left - 1];
        out->draft->children[pick] = out->draft->children[left - 1];
        parts[left - 1] = part;
        out->draft->children[left - 1] = layer;
    }
}

dwk_draft *dwk_compile_sequence(const dwk_scope *scope, const dwk_yaml *map, const dwk_record *record)
{
    dwk_load *load = scope->load;
    const char *key = record->keys->name;
    const bool is_playlist = record == &dwk_playlist_record;
    const dwk_yaml *items = dwk_yaml_get(map, key), *seed = dwk_yaml_get(map, "shuffle");
    const bool loops =
        (dwk_record_choice(load, record, "repeat", dwk_yaml_get(map, "repeat")) == 0) == is_playlist;
    const uint32_t each_ms = dwk_read_ms(scope, dwk_yaml_get(map, "each"), 1, is_playlist ? 10000 : 0);
    mixer *out = dwk_alloc(load, 1, sizeof *out);
    *out = (mixer){.scope = scope,
                   .draft = dwk_draft_new(scope, &dwk_effect_op_sequence, &(dwk_mixer_params){0, loops})};
    dwk_mixer_part part = read_transition(scope, dwk_yaml_get(map, "transition"), (dwk_mixer_part){0});
    const size_t count = is_filled_list(load, items, dwk_format(load, "'%s'", key)) ? items->count : 0;
    uint64_t total_ms = 0;
    for (size_t i = 0; i < count && i <= DWK_MAX_PARTS && dwk_spend(scope, items->place, 1000); i++) {
        const dwk_yaml *item = items->items[i];
        const size_t errors = load->error_count;
        part.duration_ms = dwk_read_ms(scope, dwk_yaml_get(item, "duration"), 1, each_ms);
        total_ms += part.duration_ms;
        if (part.duration_ms == 0 && errors == load->error_count &&
            (loops || seed != NULL || i + 1 != count)) {
            dwk_error(load, item->place, "this item never ends; give it a 'duration', or the %s an 'each'",
                      key);
        } else if (part.duration_ms != 0 && part.duration_ms < part.fade_ms) {
            dwk_error(load, item->place,
                      "this item is shorter than the transition into it; lengthen it, or shorten that");
        }
        dwk_scope inner = *scope;
        inner.depth += inner.depth < DWK_MAX_NESTING;
        add_part(out, part,
                 item->kind == DWK_YAML_SCALAR ? dwk_compile_include(&inner, item, NULL)
                                               : dwk_compile_layer(scope, item, true),
                 item->place);
    }
    if (total_ms > DWK_MAX_MS / 2) {
        dwk_error(load, items->place, "the items last more than 12 days together; shorten them");
    }
    if (seed != NULL) {
        shuffle(out, out->parts, (uint32_t)dwk_yaml_number(load, seed, DWK_UNIT_INTEGER, 0, UINT32_MAX, 0));
    }
    if (loops && out->count == 1 && part.fade_ms != 0) {
        add_part(out, part, out->draft->children[0], items->place); /* so that it can fade into itself */
    } else if (!loops && part.duration_ms != 0) {
        part.duration_ms = 0;
        add_part(out, part, new_group(scope, NULL), items->place);
    }
    return finish(out, key);
}
