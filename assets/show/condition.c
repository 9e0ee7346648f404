/* Conditions:
 *
 *     either  = both {"or" both}
 *     both    = single {"and" single}
 *     single  = "not" single | "(" either ")" | "true" | "false"
 *             | input [relation (number | input)] | ("since(" signal ")" | "idle") relation time
 */
#include "assets/show/compiler.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Each bracket holds at most two truths while it waits, and the engine's stack has 32. */
#define MOST_NESTING 14U
#define MOST_TERMS 1024U

#define ANY_OUTCOME (DWK_IF_LESS | DWK_IF_EQUAL | DWK_IF_GREATER)

typedef struct parser {
    const dwk_scope *scope;
    const dwk_yaml *node;
    const char *at;
    dwk_term *terms;
    size_t count;
    bool has_failed;
} parser;

static void fail(parser *in, const char *expected)
{
    if (!in->has_failed) {
        dwk_error(in->scope->load, in->node->place, "the condition goes wrong at %s; %s",
                  *in->at != '\0' ? dwk_format(in->scope->load, "'%.30s'", in->at) : "its end", expected);
    }
    in->has_failed = true;
}

static void add(parser *in, uint32_t op, uint32_t outcomes, uint32_t signal, int32_t operand)
{
    if (in->count == MOST_TERMS) {
        fail(in, "make it shorter");
        return;
    }
    in->terms = dwk_grow(in->scope->load, in->terms, in->count, sizeof *in->terms);
    in->terms[in->count++] = (dwk_term){(uint8_t)op, (uint8_t)outcomes, (uint16_t)signal, operand};
}

static bool take_mark(parser *in, const char *mark)
{
    in->at += strspn(in->at, " \t\n");
    const bool is_there = strncmp(in->at, mark, strlen(mark)) == 0;
    in->at += is_there ? strlen(mark) : 0;
    return is_there;
}

/* The name or number that comes next, without taking it. */
static const char *peek(parser *in)
{
    take_mark(in, "");
    return dwk_format(in->scope->load, "%.*s", (int)dwk_min((uint32_t)strcspn(in->at, " \t\n()<>=!&|"), 100),
                      in->at);
}

static bool take_word(parser *in, const char *word)
{
    const char *next = peek(in);
    const bool is_there = dwk_word_is(next, word);
    in->at += is_there ? strlen(next) : 0;
    return is_there;
}

/* The outcomes that a relation accepts; 0 if none comes next. */
static uint32_t take_relation(parser *in)
{
    static const struct {
        const char *mark;
        uint32_t outcomes;
    } relations[] = {{"<=", DWK_IF_LESS | DWK_IF_EQUAL},
                     {">=", DWK_IF_GREATER | DWK_IF_EQUAL},
                     {"==", DWK_IF_EQUAL},
                     {"!=", DWK_IF_LESS | DWK_IF_GREATER},
                     {"<", DWK_IF_LESS},
                     {">", DWK_IF_GREATER},
                     {"=", DWK_IF_EQUAL}};
    for (size_t i = 0; i < DWK_COUNT(relations); i++) {
        if (take_mark(in, relations[i].mark)) {
            return relations[i].outcomes;
        }
    }
    return 0;
}

/* A number, whose unit may stand apart. */
static bool take_number(parser *in, dwk_unit unit, double min, double max, double *value)
{
    const char *start = in->at, *number = peek(in);
    in->at += strlen(number);
    const char *after = in->at, *apart = peek(in);
    const bool has_unit =
        *apart != '\0' && dwk_parse_number(dwk_format(in->scope->load, "%s %s", number, apart), unit, value);
    in->at = has_unit ? in->at + strlen(apart) : after;
    const bool is_valid =
        (has_unit || dwk_parse_number(number, unit, value)) && *value >= min && *value <= max;
    in->at = is_valid ? in->at : start + strspn(start, " \t\n");
    return is_valid;
}

static void read_age(parser *in, uint32_t op, uint32_t signal)
{
    const uint32_t outcomes = take_relation(in);
    double ms = 0;
    if (outcomes == 0 || !take_number(in, DWK_UNIT_MS, 0, DWK_MAX_TIME_MS, &ms)) {
        fail(in, "compare it with a time, as in idle > 30s");
    }
    add(in, op, outcomes, signal, (int32_t)lround(ms));
}

static int32_t take_input(parser *in)
{
    const char *name = peek(in);
    if (!isalpha((unsigned char)*name)) {
        fail(in, "put an input's name there, as in volume > 0.5");
    }
    in->at += strlen(name);
    const int32_t input = in->has_failed ? -1 : dwk_need_input(in->scope, name, in->node->place);
    in->has_failed |= input < 0;
    return input;
}

static void read_comparison(parser *in)
{
    const int32_t input = take_input(in);
    const uint32_t outcomes = take_relation(in), signal = DWK_SIGNAL_INPUT((uint32_t)input);
    double value = 0;
    if (input < 0) {
        return;
    }
    if (outcomes == 0) {
        add(in, DWK_TERM_CONSTANT, DWK_IF_LESS | DWK_IF_GREATER, signal, 0);
    } else if (take_word(in, "false") || (value = take_word(in, "true")) != 0) {
        add(in, DWK_TERM_CONSTANT, outcomes, signal, (int32_t)value * DWK_ONE);
    } else if (isalpha((unsigned char)*peek(in))) {
        add(in, DWK_TERM_INPUT, outcomes, signal, (int32_t)DWK_SIGNAL_INPUT((uint32_t)take_input(in)));
        dwk_note_range(in->scope, input, 0, 1);
    } else if (take_number(in, DWK_UNIT_NUMBER, -INT16_MAX, INT16_MAX, &value)) {
        add(in, DWK_TERM_CONSTANT, outcomes, signal, (int32_t)lround(value * DWK_ONE));
        dwk_note_range(in->scope, input, value,
                       fmin(value * (outcomes == DWK_IF_GREATER ? 1.25 : 1), INT16_MAX));
    } else {
        fail(in, "put a number from -32767 to 32767 there, or an input");
    }
}

static void read_either(parser *in, uint32_t depth);

static void read_single(parser *in, uint32_t depth)
{
    bool is_inverted = false;
    while (take_word(in, "not")) {
        is_inverted = !is_inverted;
    }
    bool needs_bracket = true;
    if (depth == MOST_NESTING) {
        fail(in, "use fewer brackets");
    } else if (take_mark(in, "(")) {
        read_either(in, depth + 1);
    } else if (take_word(in, "since")) {
        const char *name = take_mark(in, "(") ? peek(in) : "";
        in->at += strlen(name);
        if (*name == '\0' || !take_mark(in, ")")) {
            fail(in, "write since(doorbell) < 5s");
            return;
        }
        read_age(in, DWK_TERM_SINCE, dwk_read_signal(in->scope, name, in->node->place));
        needs_bracket = false;
    } else {
        const bool is_true = take_word(in, "true");
        if (is_true || take_word(in, "false")) {
            add(in, DWK_TERM_CONSTANT, is_true ? ANY_OUTCOME : 0, DWK_SIGNAL_KEY, 0);
        } else if (dwk_find_input(in->scope, "idle") < 0 && take_word(in, "idle")) {
            read_age(in, DWK_TERM_IDLE, DWK_SIGNAL_KEY);
        } else {
            read_comparison(in);
        }
        needs_bracket = false;
    }
    if (needs_bracket && !take_mark(in, ")")) {
        fail(in, "close the bracket");
    }
    if (is_inverted) {
        add(in, DWK_TERM_NOT, 0, 0, 0);
    }
}

static void read_both(parser *in, uint32_t depth)
{
    read_single(in, depth);
    while (!in->has_failed && take_word(in, "and")) {
        read_single(in, depth);
        add(in, DWK_TERM_AND, 0, 0, 0);
    }
}

static void read_either(parser *in, uint32_t depth)
{
    read_both(in, depth);
    while (!in->has_failed && take_word(in, "or")) {
        read_both(in, depth);
        add(in, DWK_TERM_OR, 0, 0, 0);
    }
}

dwk_draft *dwk_compile_gate(const dwk_scope *scope, const dwk_yaml *when, const dwk_yaml *timeout,
                            const dwk_yaml *on)
{
    dwk_load *load = scope->load;
    parser in = {scope, when, dwk_yaml_text(load, when, NULL), NULL, 0, false};
    if (in.at != NULL && dwk_spend(scope, when->place, 20 * strlen(in.at))) {
        read_either(&in, 0);
        if (take_mark(&in, "") && *in.at != '\0') {
            fail(&in, "join its parts with 'and' or 'or'");
        }
    }
    const uint32_t timeout_ms = dwk_read_ms(scope, timeout, 1, 0);
    if (on != NULL && timeout == NULL) {
        dwk_error(load, on->place, "a state with 'on' has to end; add a 'timeout'");
    } else if (on == NULL && when == NULL && timeout != NULL) {
        dwk_error(load, timeout->place,
                  "nothing starts this timeout; add 'when', or use 'duration' on a layer");
    }
    if (on != NULL && !in.has_failed) {
        in.node = on;
        in.at = "";
        add(&in, DWK_TERM_SINCE, DWK_IF_LESS,
            dwk_read_signal(scope, dwk_yaml_text(load, on, "key"), on->place), (int32_t)timeout_ms);
        if (when != NULL) {
            add(&in, DWK_TERM_AND, 0, 0, 0);
        }
    }
    if (in.count == 0) {
        return NULL;
    }
    const dwk_condition_params params = {dwk_add_table(scope, in.terms, in.count * sizeof *in.terms)};
    dwk_draft *condition = dwk_draft_new(scope, &dwk_effect_op_condition, &params);
    if (on != NULL || timeout == NULL) {
        return condition;
    }
    dwk_draft *limited = dwk_draft_new(scope, &dwk_effect_op_timeout, &(dwk_timeout_params){0, timeout_ms});
    dwk_draft_drive(scope, limited, DWK_WORD(dwk_timeout_params, when), condition);
    return limited;
}
