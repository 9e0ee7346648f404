/* Finds a node's effect, and checks its parameters. */
#include "engine/plan.h"

bool dwk_plan_require(dwk_plan *plan, bool condition)
{
    if (!condition && plan->status == DWK_OK) {
        plan->status = DWK_ERROR_IMAGE;
    }
    return plan->status == DWK_OK;
}

static bool is_named(const dwk_effect *effect, const dwk_any_word *wanted)
{
    const dwk_any_word *name = (const dwk_any_word *)effect; /* its first member */
    return name[0] == wanted[0] && name[1] == wanted[1] && name[2] == wanted[2] && name[3] == wanted[3];
}

const dwk_effect *dwk_plan_effect(dwk_plan *plan, uint32_t index)
{
    if (!dwk_plan_require(plan, index < plan->name_count)) {
        return NULL;
    }
    const dwk_any_word *wanted = plan->names[index].words;
    /* Generated C lists the effects in the order of the image's names. */
    if (index < plan->effect_count && is_named(plan->effects[index], wanted)) {
        return plan->effects[index];
    }
    for (const dwk_effect *const *effect = plan->effects; *effect != NULL; effect++) {
        if (is_named(*effect, wanted)) {
            return *effect;
        }
    }
    plan->status = DWK_ERROR_MISSING;
    return NULL;
}

const dwk_operator *dwk_operator_of(const dwk_effect *effect)
{
    static const dwk_operator plain_source = {.role = DWK_ROLE_SOURCE};
    return effect != NULL && effect->internal != NULL ? effect->internal : &plain_source;
}

const dwk_operator *dwk_plan_operator(dwk_plan *plan, const dwk_node *node)
{
    return dwk_operator_of(dwk_plan_effect(plan, node->effect));
}

static bool is_palette(const dwk_palette *palette, uint32_t size)
{
    if (size < sizeof *palette + 2 * sizeof(dwk_knot)) {
        return false;
    }
    const uint32_t last = (size - (uint32_t)sizeof *palette) / (uint32_t)sizeof(dwk_knot) - 2;
    for (uint32_t slot = 0; slot < DWK_PALETTE_SLOTS; slot++) {
        if (palette->first[slot] > last) {
            return false;
        }
    }
    return palette->knots[last].beyond == 0;
}

/* Whether `provider` is laid out whenever `user` is. */
static bool is_in_reach(dwk_plan *plan, const dwk_node *user, const dwk_node *provider)
{
    for (const dwk_node *node = plan->nodes; node != provider;) {
        const bool takes_turns = dwk_plan_operator(plan, node++)->takes_turns;
        while (node->size != 0 && node->size <= provider - node) {
            node += node->size;
        }
        if (takes_turns && (user < node || user - node >= node->size)) {
            return false;
        }
    }
    return true;
}

static bool is_valid_param(dwk_plan *plan, const dwk_node *node, uint32_t kind, uint32_t word)
{
    const bool is_array = kind == DWK_PARAM_FIELD || kind == DWK_PARAM_SPOTS;
    const bool is_handle = is_array || kind == DWK_PARAM_PALETTE || kind == DWK_PARAM_BACKDROP;
    if (is_handle && word % 2 != 0) {
        return word / 2 < plan->node_count &&
               dwk_plan_operator(plan, &plan->nodes[word / 2])->provides == kind &&
               is_in_reach(plan, node, &plan->nodes[word / 2]);
    }
    uint32_t size;
    const void *table = dwk_table(plan->image, word, 1, &size);
    if (is_array) {
        return size >=
               plan->header->led_count * (kind == DWK_PARAM_FIELD ? sizeof(int16_t) : sizeof(dwk_spot));
    }
    if (is_handle) {
        return kind == DWK_PARAM_PALETTE && is_palette(table, size);
    }
    if (kind >= DWK_PARAM_TABLE) {
        return word == 0 || table != NULL;
    }
    return dwk_param_limit(kind, (int32_t)word) == (int32_t)word;
}

uint32_t dwk_target_kind(const dwk_effect *effect, uint32_t target)
{
    if (target >= DWK_TARGET_NONE) {
        return DWK_PARAM_UNIT;
    }
    uint32_t word = 0;
    for (const uint8_t *kind = effect->kinds; *kind != DWK_PARAM_END; word += dwk_param_words(*kind++)) {
        if (word == target && (*kind <= DWK_PARAM_PALETTE || *kind == DWK_PARAM_WORD)) {
            return *kind;
        }
    }
    return DWK_PARAM_END;
}

void dwk_plan_check_params(dwk_plan *plan, const dwk_node *node, const dwk_effect *effect)
{
    uint32_t words;
    const uint32_t *params = dwk_table(plan->image, node->params, 4, &words);
    uint32_t word = 0;
    for (const uint8_t *kind = effect->kinds; *kind != DWK_PARAM_END; word += dwk_param_words(*kind++)) {
        if (!dwk_plan_require(plan, word < words && is_valid_param(plan, node, *kind, params[word]))) {
            return;
        }
    }
    uint32_t selection_words;
    dwk_table(plan->image, node->selection, 4, &selection_words);
    dwk_plan_require(plan, word == words &&
                               (node->selection == 0 || selection_words * 32 >= plan->header->led_count));
}
