#include "assets/show/term.h"

#include "effects/tables.h"

#include <math.h>
#include <string.h>

static int32_t fixed_of(double number)
{
    return (int32_t)lround(fmax(fmin(number * DWK_ONE, INT32_MAX), -INT32_MAX));
}

dwk_term *dwk_term_leaf(const dwk_scope *scope, dwk_op op, uint32_t small, uint32_t operand, uint32_t depends)
{
    dwk_term *term = dwk_alloc(scope->load, 1, sizeof *term);
    *term = (dwk_term){.op = op, .small = small, .operand = operand, .depends = depends, .height = 1};
    return term;
}

dwk_term *dwk_term_constant(const dwk_scope *scope, double number)
{
    dwk_term *term = dwk_term_leaf(scope, DWK_OP_CONSTANT, 0, (uint32_t)fixed_of(number), 0);
    term->number = number;
    return term;
}

typedef struct code {
    dwk_load *load;
    uint32_t *words;
    size_t count;
} code;

static void add_word(code *out, uint32_t word)
{
    out->words = dwk_grow(out->load, out->words, out->count, sizeof *out->words);
    out->words[out->count++] = word;
}

static void add_term(code *out, const dwk_term *term)
{
    for (uint32_t i = 0; i < dwk_operand_count(term->op); i++) {
        add_term(out, term->of[i]);
    }
    add_word(out, term->op | term->small << 8);
    if (dwk_has_long_operand(term->op)) {
        add_word(out, term->operand);
    }
}

static code code_of(const dwk_scope *scope, const dwk_term *term)
{
    code out = {scope->load, NULL, 0};
    add_term(&out, term);
    return out;
}

uint32_t dwk_add_code(const dwk_scope *scope, const dwk_term *term)
{
    const code made = code_of(scope, term);
    return dwk_add_table(scope, made.words, made.count * sizeof *made.words);
}

/* By the engine's own code, so that a sum is the same whenever it is worked out. Times are the exception:
 * they reach further than its numbers do. */
static const dwk_term *fold(const dwk_scope *scope, const dwk_term *term)
{
    const dwk_term *left = term->of[0], *right = term->of[1] != NULL ? term->of[1] : left;
    const double a = left->number, b = right->number;
    const code made = code_of(scope, term);
    double number =
        dwk_run(&(dwk_machine){.count = 1}, made.words, made.words + made.count) / (double)DWK_ONE;
    const bool has_time = left->is_time || right->is_time;
    if (has_time) {
        number = term->op == DWK_OP_NEGATE             ? -a
                 : term->op == DWK_OP_ADD              ? a + b
                 : term->op == DWK_OP_SUBTRACT         ? a - b
                 : term->op == DWK_OP_MULTIPLY         ? a * b
                 : term->op == DWK_OP_DIVIDE && b != 0 ? a / b
                                                       : number;
    }
    dwk_term *folded = dwk_term_constant(scope, fmax(fmin(number, 1e12), -1e12));
    folded->is_time =
        has_time && term->op != DWK_OP_COMPARE && !(term->op == DWK_OP_DIVIDE && right->is_time);
    return folded;
}

const dwk_term *dwk_term_of(const dwk_scope *scope, dwk_op op, uint32_t small, const dwk_term *a,
                            const dwk_term *b, const dwk_term *c)
{
    dwk_term *term = dwk_term_leaf(scope, op, small, 0, 0);
    const dwk_term *const operands[] = {a, b, c};
    for (uint32_t i = 0; i < DWK_COUNT(operands) && operands[i] != NULL; i++) {
        term->of[i] = operands[i];
        term->depends |= operands[i]->depends;
        term->height = dwk_max(term->height, i + operands[i]->height);
    }
    return term->depends == 0 ? fold(scope, term) : term;
}

int32_t dwk_term_first_value(const dwk_scope *scope, const dwk_term *term)
{
    if (term->op == DWK_OP_CONSTANT || term->op == DWK_OP_INPUT) {
        return term->op == DWK_OP_INPUT ? scope->compiler->inputs[term->small / 2].initial
                                        : (int32_t)term->operand;
    }
    const dwk_term *known[3] = {NULL};
    for (uint32_t i = 0; i < dwk_operand_count(term->op); i++) {
        known[i] = dwk_term_constant(scope, dwk_term_first_value(scope, term->of[i]) / (double)DWK_ONE);
    }
    return known[0] != NULL
               ? (int32_t)dwk_term_of(scope, term->op, term->small, known[0], known[1], known[2])->operand
               : 0;
}

/* A formula is split by what its parts depend on. */
typedef struct splitting {
    const dwk_scope *scope;
    dwk_place place;
    code frame;                       /* leaves a slot for each part that is the same for all LEDs */
    size_t starts[DWK_MAX_SLOTS + 1]; /* of each slot's code */
    uint32_t slot_count;
    bool is_too_large;
} splitting;

/* A table of the term's value for each LED. An LED's index is in slot 0 meanwhile. */
static uint32_t tabulate(const splitting *in, const dwk_term *term)
{
    const dwk_scope *scope = in->scope;
    const dwk_show_header *frame = &scope->compiler->frame;
    const code made = code_of(scope, term);
    if (!dwk_spend(scope, in->place, (uint64_t)frame->led_count * made.count)) {
        return 0;
    }
    int32_t *values = dwk_alloc(scope->load, frame->led_count, sizeof *values), slots[DWK_MAX_SLOTS] = {0};
    dwk_machine machine = {.slots = slots, .board = frame, .spots = scope->spots, .count = 1};
    for (uint32_t index = 0; machine.led < frame->led_count; machine.led++) {
        slots[0] = fixed_of(index);
        index += dwk_is_selected(scope, machine.led);
        values[machine.led] = dwk_run(&machine, made.words, made.words + made.count);
    }
    return dwk_add_table(scope, values, frame->led_count * sizeof *values);
}

static uint32_t slot_for(splitting *in, const dwk_term *term)
{
    const code made = code_of(in->scope, term);
    for (uint32_t slot = 0; slot < in->slot_count; slot++) {
        if (in->starts[slot + 1] - in->starts[slot] == made.count &&
            memcmp(in->frame.words + in->starts[slot], made.words, made.count * sizeof *made.words) == 0) {
            return slot;
        }
    }
    in->is_too_large |= in->slot_count == DWK_MAX_SLOTS || in->slot_count + term->height >= DWK_STACK_DEPTH;
    if (in->is_too_large) {
        return 0;
    }
    add_term(&in->frame, term);
    in->starts[++in->slot_count] = in->frame.count;
    return in->slot_count - 1;
}

static const dwk_term *split(splitting *in, const dwk_term *term)
{
    const dwk_scope *scope = in->scope;
    const uint32_t of_led = DWK_ON_PLACE | DWK_ON_INDEX,
                   fixed = scope->moving_transform != NULL ? DWK_ON_INDEX : of_led;
    if (term->depends == 0) {
        return term;
    }
    if ((term->depends & of_led) == 0) {
        return dwk_term_leaf(scope, DWK_OP_SLOT, slot_for(in, term), 0, term->depends);
    }
    if ((term->depends & ~fixed) == 0) {
        return dwk_term_leaf(scope, DWK_OP_LED_OWN, 0, tabulate(in, term), term->depends);
    }
    dwk_term *rest = dwk_alloc(scope->load, 1, sizeof *rest);
    *rest = *term;
    rest->height = 1;
    for (uint32_t i = 0; i < dwk_operand_count(term->op); i++) {
        rest->of[i] = split(in, term->of[i]);
        rest->height = dwk_max(rest->height, i + rest->of[i]->height);
    }
    return rest;
}

uint32_t dwk_compile_formula(const dwk_scope *scope, const dwk_yaml *node)
{
    const dwk_term *term = dwk_read_expression(scope, node, DWK_AS_FORMULA);
    if (term == NULL) {
        return 0;
    }
    splitting in = {.scope = scope, .place = node->place, .frame.load = scope->load};
    term = split(&in, term);
    if (in.is_too_large) {
        dwk_error(
            scope->load, node->place,
            "the formula has more than %u parts that are the same for all LEDs; split it over two layers",
            DWK_MAX_SLOTS);
    }
    code whole = {scope->load, NULL, 0};
    _Static_assert(offsetof(dwk_formula, code) == sizeof *whole.words, "one word comes before the code");
    add_word(&whole, (uint32_t)in.frame.count | term->height << 16);
    for (size_t i = 0; i < in.frame.count; i++) {
        add_word(&whole, in.frame.words[i]);
    }
    add_term(&whole, term);
    return dwk_add_table(scope, whole.words, whole.count * sizeof *whole.words);
}
