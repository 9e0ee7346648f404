/* When a layer or a state shows: `when`, `timeout` and `on`. */
#include "assets/show/term.h"

static bool remembers(const dwk_draft *draft)
{
    bool is_found = (draft->effect->traits & DWK_EFFECT_REMEMBERS) != 0;
    for (size_t i = 0; i < draft->child_count && !is_found; i++) {
        const bool is_copy = i != 0 && draft->children[i] == draft->children[i - 1];
        is_found = !is_copy && remembers(draft->children[i]);
    }
    return is_found;
}

/* `gated` is the layer, or NULL if something else remembers when the answer changed. */
static dwk_draft *test_of(const dwk_scope *scope, const dwk_term *term, const dwk_draft *gated)
{
    if (term->op == DWK_OP_INPUT) {
        return dwk_draft_new(scope, &dwk_effect_op_flag, &term->small);
    }
    const uint32_t code = dwk_add_code(scope, term);
    const bool moves = (term->depends & DWK_ON_TIME) != 0;
    dwk_draft *test = dwk_draft_new(scope,
                                    moves && (gated == NULL || remembers(gated)) ? &dwk_effect_op_sampled_test
                                                                                 : &dwk_effect_op_test,
                                    &code);
    test->moves = moves;
    return test;
}

dwk_draft *dwk_compile_gate(const dwk_scope *scope, const dwk_yaml *when, const dwk_yaml *timeout,
                            const dwk_yaml *on, const dwk_draft *layer)
{
    dwk_load *load = scope->load;
    const dwk_term *term = when != NULL ? dwk_read_expression(scope, when, DWK_AS_CONDITION) : NULL;
    const uint32_t timeout_ms = dwk_read_ms(scope, timeout, 1, 0);
    if (on != NULL && timeout == NULL) {
        dwk_error(load, on->place, "a state with 'on' has to end; add a 'timeout'");
    } else if (on == NULL && when == NULL && timeout != NULL) {
        dwk_error(load, timeout->place,
                  "nothing starts this timeout; add 'when', or use 'duration' on a layer");
    }
    if (on != NULL) {
        const uint32_t signal = dwk_read_signal(scope, dwk_yaml_text(load, on, "key"), on->place);
        const dwk_term *recent =
            dwk_term_leaf(scope, DWK_OP_AGE_IS, signal << 4 | DWK_IF_LESS, timeout_ms, DWK_ON_NEWS);
        term = term != NULL ? dwk_term_of(scope, DWK_OP_AND, 0, term, recent, NULL) : recent;
    }
    if (term == NULL || on != NULL || timeout == NULL) {
        return term != NULL ? test_of(scope, term, layer) : NULL;
    }
    dwk_draft *limited = dwk_draft_new(scope, &dwk_effect_op_timeout, &(dwk_timeout_params){0, timeout_ms});
    dwk_draft_drive(scope, limited, DWK_WORD(dwk_timeout_params, when), test_of(scope, term, NULL));
    return limited;
}
