/* Nodes that only images of earlier releases hold. The compiler no longer writes them. */
#include "engine/nodes/nodes.h"

/* Release 0.1's conditions: a table of terms in postfix order, over a stack of at most 32 truths. */
enum {
    TERM_CONSTANT, /* compares the input `signal` with `operand` */
    TERM_INPUT,    /* ... with the input whose signal is `operand` */
    TERM_SINCE,    /* compares the time since `signal` happened with `operand` */
    TERM_IDLE,     /* the same, but counts from the start if it has not happened */
    TERM_NOT,
    TERM_AND,
    TERM_OR
};

typedef struct term {
    uint8_t op;
    uint8_t outcomes; /* those of a comparison that make it true */
    uint16_t signal;
    int32_t operand;
} term;

static bool compare(dwk_layer *layer, const term *one)
{
    if (one->op != TERM_CONSTANT && one->op != TERM_INPUT) {
        return dwk_age_is(layer, one->signal,
                          one->outcomes % DWK_IF_IDLE | (one->op == TERM_IDLE ? DWK_IF_IDLE : 0U),
                          one->operand);
    }
    return dwk_compare(dwk_signal_of(layer, one->signal)->value,
                       one->op == TERM_INPUT ? dwk_signal_of(layer, (uint32_t)one->operand)->value
                                             : one->operand,
                       one->outcomes);
}

static void update_condition(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    uint32_t count;
    const term *terms =
        dwk_table(layer->scene->image, *(const uint32_t *)layer->params, sizeof *terms, &count);
    uint32_t truths = 0; /* a stack, with its top in bit 0 */
    for (uint32_t i = 0; i < count; i++) {
        if (terms[i].op == TERM_NOT) {
            truths ^= 1U;
        } else if (terms[i].op == TERM_AND) {
            truths = truths >> 1 & (truths | ~1U);
        } else if (terms[i].op == TERM_OR) {
            truths = truths >> 1 | (truths & 1U);
        } else {
            truths = truths << 1 | compare(layer, &terms[i]);
        }
    }
    dwk_yield(layer, 0, (int32_t)(truths & 1U));
}

static const dwk_operator value = {.role = DWK_ROLE_VALUE};
static const uint8_t kinds[] = {DWK_PARAM_TABLE, DWK_PARAM_END};

const dwk_effect dwk_effect_op_condition = {
    .name = "op_condition", .kinds = kinds, .update = update_condition, .internal = &value};
