/* Reads an expression:
 *
 *     either   = both {"or" both}
 *     both     = denial {"and" denial}
 *     denial   = {"not"} sum [relation sum]
 *     sum      = product {("+" | "-") product}
 *     product  = signed {("*" | "/") signed}
 *     signed   = {"-" | "+"} (number [unit] | name | name "(" [either {"," either}] ")" | "(" either ")")
 */
#include "assets/show/sound_names.h"
#include "assets/show/term.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_NESTING 14U
#define MOST_PARTS 3072U
#define MOST_ARGUMENTS 8U
#define MINUS_SIGN "\xE2\x88\x92"

typedef struct parser {
    const dwk_scope *scope;
    const dwk_yaml *node;
    dwk_grammar grammar;
    const char *at;
    uint32_t depth, parts;
    const dwk_project_input *compared; /* an input with choices, on the other side of a relation */
    bool has_failed;
} parser;

static dwk_place place_of(const parser *in)
{
    dwk_place place = in->node->place;
    place.column += place.column != 0 ? (uint32_t)(in->at - in->node->text) + in->node->is_quoted : 0;
    return place;
}

/* Gives a term to go on with. */
static const dwk_term *fail(parser *in, const char *remedy)
{
    dwk_load *load = in->scope->load;
    if (!in->has_failed) {
        dwk_error(load, place_of(in), "the %s goes wrong at %s; %s",
                  in->grammar == DWK_AS_CONDITION ? "condition" : "expression",
                  *in->at != '\0' ? dwk_format(load, "'%.30s'", in->at) : "its end", remedy);
    }
    in->has_failed = true;
    return dwk_term_constant(in->scope, 0);
}

static const dwk_term *fail_at(parser *in, const char *at, const char *remedy)
{
    in->at = in->has_failed ? in->at : at;
    return fail(in, remedy);
}

static const char *past_spaces(const char *at)
{
    while (isspace((unsigned char)*at) || dwk_odd_space(at) != 0) {
        at += dwk_max((uint32_t)dwk_odd_space(at), 1);
    }
    return at;
}

static bool take_mark(parser *in, const char *mark)
{
    in->at = past_spaces(in->at);
    const bool is_there = !in->has_failed && strncmp(in->at, mark, strlen(mark)) == 0;
    in->at += is_there ? strlen(mark) : 0;
    return is_there;
}

/* The name that comes next, or "", without taking it. A '-' is part of it only where that makes a known name.
 */
static const char *peek(parser *in)
{
    const char *start = in->at = past_spaces(in->at), *name = "";
    for (const char *end = start; isalpha((unsigned char)*start) && end - start < 100; end++) {
        while ((isalnum((unsigned char)*end) || *end == '_') && end - start < 100) {
            end++;
        }
        const char *longer = dwk_format(in->scope->load, "%.*s", (int)(end - start), start);
        name = *name == '\0' || dwk_is_known_name(in->scope, longer) ? longer : name;
        if (*end != '-') {
            break;
        }
    }
    return name;
}

static bool take_word(parser *in, const char *word)
{
    const char *next = peek(in);
    const bool is_there = !in->has_failed && dwk_word_is(next, word);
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

static const dwk_term *combine(parser *in, dwk_op op, uint32_t small, const dwk_term *a, const dwk_term *b,
                               const dwk_term *c)
{
    const dwk_term *term = dwk_term_of(in->scope, op, small, a, b, c);
    const bool is_logical = op == DWK_OP_NOT || op == DWK_OP_AND || op == DWK_OP_OR;
    for (size_t i = 0; i < DWK_COUNT(term->of) && term->of[i] != NULL && !is_logical; i++) {
        if (term->of[i]->op == DWK_OP_INPUT) {
            dwk_note_range(in->scope, (int32_t)term->of[i]->small / 2, 0, 1);
        }
    }
    return ++in->parts > MOST_PARTS          ? fail(in, "make it shorter")
           : term->height >= DWK_STACK_DEPTH ? fail(in, "use fewer brackets")
                                             : term;
}

/* A number, whose unit may stand apart. */
static const dwk_term *read_number(parser *in)
{
    static const dwk_unit units[] = {DWK_UNIT_NUMBER, DWK_UNIT_DEGREES, DWK_UNIT_MS};
    const char *start = in->at;
    char *digits_end;
    strtod(start, &digits_end);
    const char *end = past_spaces(digits_end);
    end += *end == '%' ? 1 : strncmp(end, "\xC2\xB0", 2) == 0 ? 2 : 0;
    while (isalpha((unsigned char)*end)) {
        end++;
    }
    const char *const ends[] = {end, digits_end};
    for (size_t i = 0; i < 2 * DWK_COUNT(units); i++) {
        const dwk_unit unit = units[i % DWK_COUNT(units)];
        in->at = ends[i / DWK_COUNT(units)];
        double value;
        if (dwk_parse_number(dwk_format(in->scope->load, "%.*s", (int)(in->at - start), start), unit,
                             &value)) {
            dwk_term *term = dwk_term_constant(in->scope, unit == DWK_UNIT_MS ? value / 1000 : value);
            term->is_time = unit == DWK_UNIT_MS;
            return value <= (term->is_time ? DWK_MAX_TIME_MS : INT16_MAX)
                       ? term
                       : fail_at(in, start,
                                 term->is_time ? "put a time of up to 11 days there"
                                               : "put a number from -32767 to 32767 there");
        }
    }
    return fail_at(in, start, "write a number like 0.5, 50% or 250ms");
}

static const dwk_term *read_either(parser *in);

static const dwk_term *read_since(parser *in)
{
    take_mark(in, "");
    const dwk_place place = place_of(in);
    const char *name = dwk_format(in->scope->load, "%.*s",
                                  (int)dwk_min((uint32_t)strcspn(in->at, " \t\n()<>=,"), 100), in->at);
    in->at += strlen(name);
    if (*name == '\0' || !take_mark(in, ")")) {
        return fail(in, "write since(doorbell) < 5s");
    }
    return dwk_term_leaf(in->scope, DWK_OP_AGE, dwk_read_signal(in->scope, name, place) << 4, 0, DWK_ON_TIME);
}

static const dwk_term *time_of(parser *in, const char *at, const dwk_term *period)
{
    const double ms = round(period->number * 1000);
    if (!period->is_time || ms == 0 || fabs(ms) > DWK_MAX_TIME_MS) {
        return fail_at(
            in, at,
            "give it a constant time, as in time(4s); for a pace that changes, bind the layer's 'speed'");
    }
    return dwk_term_leaf(in->scope, DWK_OP_TIME, 0, (uint32_t)(int32_t)ms, DWK_ON_TIME);
}

/* Arguments that are left out are 0, or the last is `last`. */
static const struct function {
    const char *name, *example;
    dwk_op op;
    uint32_t least, most;
    double last;
} functions[] = {
    {"abs", "abs(v)", DWK_OP_ABS, 1, 1, 0},
    {"min", "min(a, b)", DWK_OP_MIN, 2, MOST_ARGUMENTS, 0},
    {"max", "max(a, b)", DWK_OP_MAX, 2, MOST_ARGUMENTS, 0},
    {"clamp", "clamp(v, low, high)", DWK_OP_CLAMP, 3, 3, 0},
    {"mix", "mix(from, to, t)", DWK_OP_MIX, 3, 3, 0},
    {"floor", "floor(v)", DWK_OP_FLOOR, 1, 1, 0},
    {"round", "round(v)", DWK_OP_ROUND, 1, 1, 0},
    {"fract", "fract(v)", DWK_OP_FRACT, 1, 1, 0},
    {"mod", "mod(a, b)", DWK_OP_MOD, 2, 2, 0},
    {"sqrt", "sqrt(v)", DWK_OP_SQRT, 1, 1, 0},
    {"hypot", "hypot(a, b)", DWK_OP_HYPOT, 2, MOST_ARGUMENTS, 0},
    {"smoothstep", "smoothstep(low, high, v)", DWK_OP_SMOOTHSTEP, 3, 3, 0},
    {"wave", "wave(v)", DWK_OP_WAVE, 1, 1, 0},
    {"triangle", "triangle(v)", DWK_OP_TRIANGLE, 1, 1, 0},
    {"square", "square(v) or square(v, width)", DWK_OP_SQUARE, 1, 2, 0.5},
    {"noise", "noise(a), noise(a, b) or noise(a, b, c)", DWK_OP_NOISE, 1, 3, 0},
    {"random", "random(a) or random(a, b), which is the same for the same numbers", DWK_OP_RANDOM, 1, 2, 0},
    {"time", "time(4s)", DWK_OP_TIME, 1, 1, 0}};

/* After the opening bracket. */
static const dwk_term *read_call(parser *in, const char *start, const char *name)
{
    const char *names[DWK_COUNT(functions) + 1] = {"since"};
    const struct function *function = NULL;
    for (size_t i = 0; i < DWK_COUNT(functions); i++) {
        names[1 + i] = functions[i].name;
        function = dwk_word_is(name, functions[i].name) ? &functions[i] : function;
    }
    if (function == NULL) {
        return fail_at(in, start,
                       dwk_format(in->scope->load, "there is no such function; %s",
                                  dwk_suggest(in->scope->load, name, names, DWK_COUNT(names))));
    }
    const dwk_term *given[MOST_ARGUMENTS] = {NULL};
    uint32_t count = 0;
    for (bool has_more = *past_spaces(in->at) != ')'; has_more && count < function->most;
         has_more = count < function->most && take_mark(in, ",")) {
        given[count++] = read_either(in);
    }
    if (count < function->least || !take_mark(in, ")")) {
        /* YAML ends a value at a comma within {}, unless it is quoted. */
        return fail(in, dwk_format(in->scope->load, "write %s%s", function->example,
                                   *in->at == '\0' && !in->node->is_quoted && function->most > 1
                                       ? ", and put the whole expression in quotes"
                                       : ""));
    }
    if (function->op == DWK_OP_TIME) {
        return time_of(in, start, given[0]);
    }
    const uint32_t taken = dwk_operand_count(function->op);
    for (uint32_t i = count; i < taken; i++) {
        given[i] = dwk_term_constant(in->scope, i + 1 == taken ? function->last : 0);
    }
    const dwk_term *term = combine(in, function->op, 0, given[0], given[1], taken == 3 ? given[2] : NULL);
    for (uint32_t i = taken; i < count; i++) {
        term = combine(in, function->op, 0, term, given[i], NULL);
    }
    return term;
}

/* NULL if the name is none of an LED's own numbers. */
static const dwk_term *led_number(const parser *in, const char *name)
{
    static const char *const places[] = {"x", "y", "radius", "angle"};
    const dwk_scope *scope = in->scope;
    for (uint32_t i = 0; i < DWK_COUNT(places); i++) {
        if (dwk_word_is(name, places[i])) {
            return dwk_term_leaf(scope, (dwk_op)(DWK_OP_X + i), 0, 0, DWK_ON_PLACE);
        }
    }
    if (!dwk_word_is(name, "count")) {
        return dwk_word_is(name, "index") ? dwk_term_leaf(scope, DWK_OP_SLOT, 0, 0, DWK_ON_INDEX) : NULL;
    }
    uint32_t count = 0;
    for (uint32_t led = 0; led < scope->compiler->frame.led_count; led++) {
        count += dwk_is_selected(scope, led);
    }
    return dwk_term_constant(scope, count);
}

static const dwk_term *key_place(const dwk_scope *scope, bool is_x)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    int32_t *places = dwk_alloc(scope->load, frame->led_count, sizeof *places);
    for (uint32_t i = 0; i < frame->led_count; i++) {
        const double part =
            is_x ? scope->spots[i].x / (double)frame->width : scope->spots[i].y / (double)frame->height;
        places[i] = (int32_t)lround(part * DWK_ONE);
    }
    scope->compiler->reads_keys = true;
    return dwk_term_leaf(scope, DWK_OP_KEY_OWN, 0,
                         dwk_add_table(scope, places, frame->led_count * sizeof *places), DWK_ON_NEWS);
}

/* NULL if the name is not one of the language's own, or of a choice. */
static const dwk_term *built_in(const parser *in, const char *name)
{
    const dwk_scope *scope = in->scope;
    const int32_t choice = dwk_find_any_choice(scope, name);
    return dwk_word_is(name, "true") || dwk_word_is(name, "false")
               ? dwk_term_constant(scope, dwk_word_is(name, "true"))
           : choice >= 0 ? dwk_term_constant(scope, choice)
           : dwk_word_is(name, "key_x") || dwk_word_is(name, "key_y")
               ? key_place(scope, dwk_word_is(name, "key_x"))
               : NULL;
}

static const dwk_term *read_name(parser *in, const char *name)
{
    const dwk_scope *scope = in->scope;
    const dwk_project_input *compared = in->compared;
    const int32_t choice = compared != NULL ? dwk_find_choice(compared, name) : -1;
    const bool is_input = dwk_find_input(scope, name) >= 0;
    if (choice < 0 && compared != NULL && !is_input) {
        return fail(in,
                    dwk_format(scope->load, "'%s' has no such choice; %s", compared->name,
                               dwk_suggest(scope->load, name, compared->choices, compared->choice_count)));
    }
    /* `idle` is a choice only on the right of its input. */
    const bool is_idle = !is_input && dwk_word_is(name, "idle");
    const dwk_term *own =
        choice >= 0 ? dwk_term_constant(scope, choice)
        : is_idle   ? dwk_term_leaf(scope, DWK_OP_AGE, DWK_SIGNAL_KEY << 4 | DWK_IF_IDLE, 0, DWK_ON_TIME)
        : in->grammar == DWK_AS_FORMULA ? led_number(in, name)
                                        : NULL;
    own = own == NULL && !is_input ? built_in(in, name) : own;
    if (own == NULL && !is_input && led_number(in, name) != NULL) {
        return fail(in, "only a formula's 'value' knows the LED; use {effect: formula}, perhaps as a 'mask'");
    }
    const int32_t input = own == NULL ? dwk_need_number(scope, name, place_of(in)) : 0;
    in->has_failed |= input < 0;
    in->at += strlen(name);
    return own != NULL ? own
           : input < 0
               ? dwk_term_constant(scope, 0)
               : dwk_term_leaf(scope, DWK_OP_INPUT, DWK_SIGNAL_INPUT((uint32_t)input), 0, DWK_ON_NEWS);
}

static const dwk_term *read_single(parser *in)
{
    const char *name = peek(in), *start = in->at;
    const bool opens = *past_spaces(start + strlen(name)) == '(';
    if (in->has_failed || ++in->parts > MOST_PARTS ||
        (opens && in->depth + 1 == MOST_NESTING && !dwk_word_is(name, "since"))) {
        return fail(in, in->parts > MOST_PARTS ? "make it shorter" : "use fewer brackets");
    }
    if (!opens) {
        return *name != '\0'                                     ? read_name(in, name)
               : isdigit((unsigned char)*start) || *start == '.' ? read_number(in)
               : *start == '$' ? fail(in, "the show has no such parameter; add it to 'params'")
                               : fail(in, "put a number or an input's name there, as in volume > 0.5");
    }
    in->at = past_spaces(start + strlen(name)) + 1;
    in->depth++;
    in->compared = NULL;
    const dwk_term *term = *name == '\0'                ? read_either(in)
                           : dwk_word_is(name, "since") ? read_since(in)
                                                        : read_call(in, start, name);
    in->depth--;
    return *name != '\0' || take_mark(in, ")") ? term : fail(in, "close the bracket");
}

static bool take_minus(parser *in)
{
    return take_mark(in, "-") || take_mark(in, MINUS_SIGN);
}

static const dwk_term *read_signed(parser *in)
{
    bool is_negative = false;
    for (bool is_minus; (is_minus = take_minus(in)) || take_mark(in, "+");) {
        is_negative ^= is_minus;
    }
    const dwk_term *term = read_single(in);
    return is_negative ? combine(in, DWK_OP_NEGATE, 0, term, NULL, NULL) : term;
}

static const dwk_term *read_product(parser *in)
{
    const dwk_term *term = read_signed(in);
    for (bool is_times; (is_times = take_mark(in, "*")) || take_mark(in, "/");) {
        term = combine(in, is_times ? DWK_OP_MULTIPLY : DWK_OP_DIVIDE, 0, term, read_signed(in), NULL);
    }
    return term;
}

static const dwk_term *read_sum(parser *in)
{
    const dwk_term *term = read_product(in);
    for (bool is_plus; (is_plus = take_mark(in, "+")) || take_minus(in);) {
        term = combine(in, is_plus ? DWK_OP_ADD : DWK_OP_SUBTRACT, 0, term, read_product(in), NULL);
    }
    return term;
}

/* An age against a constant changes at a known moment, so the show can sleep until then. */
static const dwk_term *compare_age(parser *in, const char *at, const dwk_term *age, uint32_t outcomes,
                                   const dwk_term *time)
{
    if ((!time->is_time && time->number != 0) || time->number < 0 || time->number * 1000 > DWK_MAX_TIME_MS) {
        return fail_at(in, at, "compare it with a time, as in idle > 30s");
    }
    return dwk_term_leaf(in->scope, DWK_OP_AGE_IS, age->small | outcomes,
                         (uint32_t)lround(time->number * 1000), DWK_ON_NEWS);
}

static const dwk_term *read_comparison(parser *in)
{
    const char *start = past_spaces(in->at);
    const dwk_term *left = read_sum(in);
    const uint32_t outcomes = take_relation(in);
    if (outcomes == 0) {
        return left->op == DWK_OP_AGE && in->grammar == DWK_AS_CONDITION && in->depth == 0
                   ? fail(in, "compare it with a time, as in idle > 30s")
                   : left;
    }
    const char *second = past_spaces(in->at);
    const dwk_project_input *input =
        left->op == DWK_OP_INPUT ? &in->scope->compiler->inputs[left->small / 2] : NULL;
    in->compared = input != NULL && input->choice_count != 0 ? input : NULL;
    const dwk_term *right = read_sum(in);
    in->compared = NULL;
    if (left->op == DWK_OP_AGE && right->depends == 0) {
        return compare_age(in, second, left, outcomes, right);
    }
    if (right->op == DWK_OP_AGE && left->depends == 0) {
        const uint32_t unequal = outcomes & (DWK_IF_LESS | DWK_IF_GREATER);
        const bool is_one_sided = unequal == DWK_IF_LESS || unequal == DWK_IF_GREATER;
        return compare_age(in, start, right, outcomes ^ (is_one_sided ? DWK_IF_LESS | DWK_IF_GREATER : 0U),
                           left);
    }
    if (left->op == DWK_OP_INPUT && right->depends == 0) {
        if (!isalpha((unsigned char)*second)) { /* `== true` leaves it a toggle */
            const double value = fmax(fmin(right->number, INT16_MAX), -INT16_MAX);
            const bool asks_equal = outcomes == DWK_IF_EQUAL || outcomes == (DWK_IF_LESS | DWK_IF_GREATER);
            dwk_note_comparison(in->scope, (int32_t)left->small / 2, value, asks_equal);
            dwk_note_range(in->scope, (int32_t)left->small / 2, value,
                           fmin(value * (outcomes == DWK_IF_GREATER ? 1.25 : 1), INT16_MAX));
        }
        return dwk_term_of(in->scope, DWK_OP_COMPARE, outcomes, left, right, NULL);
    }
    return combine(in, DWK_OP_COMPARE, outcomes, left, right, NULL);
}

static const dwk_term *read_denial(parser *in)
{
    uint32_t denials = 0;
    while (take_word(in, "not")) {
        denials = denials == 1 ? 2 : 1;
    }
    const dwk_term *term = read_comparison(in);
    for (; denials != 0; denials--) {
        term = combine(in, DWK_OP_NOT, 0, term, NULL, NULL);
    }
    return term;
}

static const dwk_term *read_both(parser *in)
{
    const dwk_term *term = read_denial(in);
    while (take_word(in, "and")) {
        term = combine(in, DWK_OP_AND, 0, term, read_denial(in), NULL);
    }
    return term;
}

static const dwk_term *read_either(parser *in)
{
    const dwk_term *term = read_both(in);
    while (take_word(in, "or")) {
        term = combine(in, DWK_OP_OR, 0, term, read_both(in), NULL);
    }
    return term;
}

bool dwk_is_expression(const dwk_scope *scope, const dwk_yaml *node)
{
    const char *text = node->text;
    double number;
    if (dwk_parse_number(text, DWK_UNIT_DEGREES, &number) || dwk_parse_number(text, DWK_UNIT_MS, &number) ||
        dwk_parse_number(text, DWK_UNIT_NUMBER, &number) || dwk_word_is(text, DWK_SOUND_BEAT_NAME) ||
        (isalpha((unsigned char)*text) && dwk_find_input(scope, text) >= 0)) {
        return false;
    }
    const bool has_sign = *text == '-' && (isdigit((unsigned char)text[1]) || text[1] == '.');
    return strpbrk(text + has_sign, "+-*/(<>=") != NULL ||
           (isalpha((unsigned char)*text) && strchr(text, ' ') != NULL) || dwk_word_is(text, "key_x") ||
           dwk_word_is(text, "key_y") || dwk_word_is(text, "idle");
}

const dwk_term *dwk_read_expression(const dwk_scope *scope, const dwk_yaml *node, dwk_grammar grammar)
{
    parser in = {
        .scope = scope, .node = node, .grammar = grammar, .at = dwk_yaml_text(scope->load, node, NULL)};
    if (in.at == NULL || !dwk_spend(scope, node->place, 20 * strlen(in.at))) {
        return NULL;
    }
    const dwk_term *term = read_either(&in);
    in.at = past_spaces(in.at);
    if (*in.at != '\0') {
        fail(&in, *in.at == ')'                 ? "remove this bracket, or open it"
                  : grammar == DWK_AS_CONDITION ? "join its parts with 'and' or 'or'"
                                                : "join its parts with +, -, * or /");
    }
    return in.has_failed ? NULL : term;
}
