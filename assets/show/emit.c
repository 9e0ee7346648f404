/* Flattens a tree of drafts into the image's nodes. */
#include "assets/show/compiler.h"
#include "assets/show/own_color.h"
#include "effects/registry.h"
#include "engine/blend/blend.h"

/* The fastest typing for which no press is forgotten before it has faded. */
#define PRESSES_A_SECOND 15U

typedef struct emitter {
    const dwk_scope *scope;
    dwk_compiled_show *show;
    dwk_node *nodes;
    size_t node_count;
    bool is_too_large, is_too_deep;
} emitter;

/* The shows of an image share one list of names. */
static uint8_t name_index(emitter *out, const dwk_effect *effect)
{
    dwk_compiler *compiler = out->scope->compiler;
    size_t index = 0;
    while (index < compiler->effect_count && compiler->effects[index] != effect) {
        index++;
    }
    out->is_too_large |= index > UINT8_MAX;
    if (index == compiler->effect_count && !out->is_too_large) {
        compiler->effects = dwk_grow(compiler->load, compiler->effects, index, sizeof(void *));
        compiler->effects[compiler->effect_count++] = effect;
    }
    return (uint8_t)index;
}

static dwk_role role_of(const dwk_draft *draft)
{
    return draft->effect->internal != NULL ? (dwk_role)draft->effect->internal->role : DWK_ROLE_SOURCE;
}

#define LAYER_RANK 3U

/* The order of a node's children. */
static unsigned rank_of(const dwk_draft *child)
{
    return role_of(child) != DWK_ROLE_VALUE           ? LAYER_RANK
           : child->node.target == DWK_TARGET_WHEN    ? 0
           : child->node.target == DWK_TARGET_OPACITY ? 1
                                                      : 2;
}

static bool has_changing_time(const dwk_draft *draft)
{
    bool changes = false;
    uint32_t word = 0;
    for (const uint8_t *kind = draft->effect->kinds; *kind != DWK_PARAM_END;
         word += dwk_param_words(*kind++)) {
        changes |= *kind == DWK_PARAM_TIME && !dwk_is_constant(draft, word, draft->words[word]);
    }
    return changes;
}

static void note_presses(const emitter *out, const dwk_draft *draft)
{
    uint32_t longest_ms = has_changing_time(draft) ? 60000 : 0, word = 0;
    for (const uint8_t *kind = draft->effect->kinds; *kind != DWK_PARAM_END;
         word += dwk_param_words(*kind++)) {
        longest_ms = dwk_max(longest_ms, *kind == DWK_PARAM_TIME ? draft->words[word] : 0);
    }
    /* One that keeps its own memory only needs the presses that are new. */
    const bool remembers = (draft->effect->traits & DWK_EFFECT_REMEMBERS) != 0;
    const uint32_t needed = dwk_max(remembers ? 0 : longest_ms * PRESSES_A_SECOND / 1000, DWK_QUEUE_SIZE);
    uint8_t *capacity = &out->show->header.press_capacity;
    *capacity = (uint8_t)dwk_max(*capacity, dwk_min(needed, DWK_MAX_PRESSES));
}

static void list(const emitter *out, dwk_draft *draft, uint32_t level)
{
    dwk_compiled_show *show = out->show;
    if (!draft->is_listed) {
        draft->is_listed = true;
        show->layers = dwk_grow(out->scope->load, show->layers, show->layer_count, sizeof *show->layers);
        show->layers[show->layer_count++] =
            (dwk_project_layer){draft->label, level, draft->index, draft->is_state, draft->place};
    }
}

/* Returns the node's flags. `level` is its depth among the layers that the designer wrote. */
static uint8_t emit(emitter *out, dwk_draft *draft, uint32_t depth, uint32_t level)
{
    out->is_too_deep |= depth == DWK_MAX_DEPTH;
    out->is_too_large |= out->node_count == DWK_MAX_NODES;
    if (out->is_too_deep || out->is_too_large) {
        return 0;
    }
    /* A chip may still be playing a state that has been left, so its memory must stay its own. */
    if (draft->only_cuts && !out->show->has_offload_nodes) {
        draft->effect = &dwk_effect_op_cut;
    }
    if (draft->effect == &dwk_effect_firefly && has_changing_time(draft)) {
        draft->effect = &dwk_effect_op_pacer;
    }
    dwk_node node = draft->node;
    draft->index = (uint32_t)out->node_count;
    out->nodes = dwk_grow(out->scope->load, out->nodes, out->node_count++, sizeof *out->nodes);
    if (draft->label != NULL) {
        list(out, draft, level++);
    }
    bool is_even = ((draft->effect->traits & DWK_EFFECT_EVEN) != 0 || draft->is_even) && node.selection == 0;
    for (unsigned rank = 0; rank <= LAYER_RANK; rank++) {
        for (size_t i = 0; i < draft->child_count; i++) {
            if (rank_of(draft->children[i]) == rank) {
                const uint8_t flags = emit(out, draft->children[i], depth + 1, level);
                node.flags |=
                    (flags & (DWK_NODE_EXEMPT | DWK_NODE_HOLDS_EXEMPT)) != 0 ? DWK_NODE_HOLDS_EXEMPT : 0;
                is_even = is_even && (rank != LAYER_RANK || (flags & DWK_NODE_EVEN) != 0);
            }
        }
    }
    node.flags |= is_even ? DWK_NODE_EVEN : 0;
    for (uint32_t word = 0; word < draft->word_count; word++) {
        draft->words[word] =
            draft->handles[word] != NULL ? 2 * draft->handles[word]->index + 1 : draft->words[word];
    }
    const dwk_effect *effect = draft->effect;
    if ((effect->traits & DWK_EFFECT_FILLS) != 0 && !draft->is_translucent && draft->blend == NULL &&
        node.selection == 0) {
        node.flags |= DWK_NODE_COVERS;
    }
    if ((effect->traits & DWK_EFFECT_KEYS) != 0) {
        note_presses(out, draft);
    }
    out->show->header.has_pixels |= effect == &dwk_effect_pixels;
    node.effect = name_index(out, effect);
    node.blend = name_index(out, draft->blend != NULL ? draft->blend : &dwk_effect_as_normal);
    node.size = (uint16_t)(out->node_count - draft->index);
    node.params = dwk_add_table(out->scope, draft->words, draft->word_count * sizeof *draft->words);
    out->nodes[draft->index] = node;
    return node.flags;
}

static bool holds_exempt(const dwk_draft *draft)
{
    bool holds = (draft->node.flags & DWK_NODE_EXEMPT) != 0;
    for (size_t i = 0; i < draft->child_count && !holds; i++) {
        const bool is_copy = i != 0 && draft->children[i] == draft->children[i - 1];
        holds = !is_copy && holds_exempt(draft->children[i]);
    }
    return holds;
}

bool dwk_emit_show(const dwk_scope *scope, dwk_draft *root, dwk_place place, dwk_compiled_show *show)
{
    if (holds_exempt(root)) {
        root->effect = &dwk_effect_op_exempt;
        root = dwk_draft_add(scope, dwk_draft_new(scope, &dwk_effect_op_group, NULL), root);
    }
    if (show->has_offload_nodes) {
        root->effect = &dwk_effect_op_handover;
    }
    emitter out = {.scope = scope, .show = show};
    show->header = scope->compiler->frame;
    show->header.fps = (uint16_t)show->fps;
    show->header.press_capacity = scope->compiler->reads_keys;
    dwk_state_own_color(scope->compiler, &show->header);
    emit(&out, root, 0, 0);
    if (out.is_too_deep || out.is_too_large) {
        dwk_error(
            scope->load, place, "%s",
            out.is_too_deep
                ? "the show compiles to more than 64 nodes within each other; nest its layers less deeply"
                : "the show compiles to more than 65535 nodes; use fewer layers, animations and one-shots");
        return false;
    }
    show->header.nodes = dwk_add_table(scope, out.nodes, out.node_count * sizeof *out.nodes);
    return true;
}
