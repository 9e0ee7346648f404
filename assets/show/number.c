/* Numbers: constant, keyframed, an expression, or bound to an input. */
#include "assets/show/sound_names.h"
#include "assets/show/term.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

/* How a kind is written, its range as written, and what the parameter holds for a written 1. */
typedef struct measure {
    dwk_unit unit;
    double min, max, scale;
} measure;

static measure measure_of_kind(const dwk_scope *scope, uint32_t kind)
{
    const dwk_show_header *frame = &scope->compiler->frame;
    const double longer = dwk_max(frame->width, frame->height);
    switch (kind) {
    case DWK_PARAM_UNIT:
    case DWK_PARAM_LEVEL:
        return (measure){DWK_UNIT_NUMBER, 0, 1, DWK_FULL};
    case DWK_PARAM_NUMBER:
        return (measure){DWK_UNIT_NUMBER, -64, 64, DWK_ONE};
    case DWK_PARAM_COUNT:
        return (measure){DWK_UNIT_INTEGER, 0, UINT16_MAX, 1};
    case DWK_PARAM_FLAG:
        return (measure){DWK_UNIT_INTEGER, 0, 1, 1};
    case DWK_PARAM_X:
        return (measure){DWK_UNIT_NUMBER, -4, 4, frame->width};
    case DWK_PARAM_Y:
        return (measure){DWK_UNIT_NUMBER, -4, 4, frame->height};
    case DWK_PARAM_LENGTH:
        return (measure){DWK_UNIT_NUMBER, 0, 4, longer};
    case DWK_PARAM_ANGLE:
        return (measure){DWK_UNIT_DEGREES, -360 * 256, 360 * 256, DWK_ONE / 360.0};
    case DWK_PARAM_TIME:
        return (measure){DWK_UNIT_MS, 0, 60000, 1};
    case DWK_PARAM_PERIOD:
        return (measure){DWK_UNIT_MS, -DWK_MAX_TIME_MS, DWK_MAX_TIME_MS, 1};
    default:
        return (measure){DWK_UNIT_NUMBER, -INT16_MAX, INT16_MAX, DWK_ONE};
    }
}

static measure measure_of(const dwk_scope *scope, uint32_t kind)
{
    measure form = measure_of_kind(scope, kind);
    if (scope->bounds != NULL && scope->bounds->kind == kind) {
        form.min = scope->bounds->min;
        form.max = scope->bounds->max;
    }
    return form;
}

/* A term that has to be a constant within a range, as it would be written. */
static double constant_of(const dwk_scope *scope, const dwk_yaml *node, const dwk_term *term, measure form)
{
    const bool is_time = form.unit == DWK_UNIT_MS;
    const double value = term == NULL                    ? 0
                         : form.unit == DWK_UNIT_INTEGER ? round(term->number)
                                                         : term->number * (is_time ? 1000 : 1);
    const char *problem = term == NULL ? NULL
                          : term->depends != 0
                              ? "changes as the show runs, and this cannot; use only numbers and parameters"
                          : is_time && !term->is_time && value != 0
                              ? "has no unit; give one of its numbers one, as in 2 * 250ms"
                          : value < form.min || value > form.max
                              ? dwk_format(scope->load, "is %g%s, which is out of range; use %.15g to %.15g",
                                           value, is_time ? "ms" : "", form.min, form.max)
                              : NULL;
    if (problem != NULL) {
        dwk_error(scope->load, node->place, "'%.64s' %s", node->text, problem);
    }
    return term != NULL && problem == NULL ? value : fmax(form.min, 0);
}

static double read_measured(const dwk_scope *scope, const dwk_yaml *node, measure form, double fallback)
{
    return node != NULL && dwk_is_expression(scope, node)
               ? constant_of(scope, node, dwk_read_expression(scope, node, DWK_AS_NUMBER), form)
               : dwk_yaml_number(scope->load, node, form.unit, form.min, form.max, fallback);
}

static double read_written(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind)
{
    return kind == DWK_PARAM_FLAG && !isdigit((unsigned char)node->text[0]) && !dwk_is_expression(scope, node)
               ? dwk_yaml_flag(scope->load, node, false)
               : read_measured(scope, node, measure_of(scope, kind), 0);
}

int32_t dwk_read_constant(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind)
{
    const double value = read_written(scope, node, kind) * measure_of(scope, kind).scale;
    if (kind == DWK_PARAM_PERIOD && value != 0 && fabs(value) < 1) {
        dwk_error(scope->load, node->place,
                  "a period of '%s' is too short to play; use 1ms or more, or 0 to stand still", node->text);
    }
    return dwk_param_limit(kind, (int32_t)lround(value));
}

uint32_t dwk_read_ms(const dwk_scope *scope, const dwk_yaml *node, double least_ms, uint32_t fallback)
{
    return (uint32_t)lround(
        read_measured(scope, node, (measure){DWK_UNIT_MS, least_ms, DWK_MAX_TIME_MS, 1}, fallback));
}

/* What a number is bound to: an input, the beat's pulse, or an expression. */
typedef struct followed {
    const dwk_effect *reader; /* NULL after an error */
    uint32_t signal;
    int32_t initial;
    int32_t input; /* or -1 */
    bool moves;
} followed;

static followed follow_term(const dwk_scope *scope, const dwk_term *term)
{
    return term == NULL
               ? (followed){0}
               : (followed){&dwk_effect_op_expression, dwk_add_code(scope, term),
                            dwk_term_first_value(scope, term), -1, (term->depends & DWK_ON_TIME) != 0};
}

static followed follow(const dwk_scope *scope, const dwk_yaml *node)
{
    const char *name = dwk_yaml_text(scope->load, node, NULL);
    if (name != NULL && dwk_word_is(name, DWK_SOUND_BEAT_NAME)) {
        return (followed){&dwk_effect_op_pulse, dwk_read_signal(scope, name, node->place), 0, -1, false};
    }
    if (name != NULL && dwk_is_expression(scope, node)) {
        return follow_term(scope, dwk_read_expression(scope, node, DWK_AS_NUMBER));
    }
    const int32_t input = name != NULL ? dwk_need_number(scope, name, node->place) : -1;
    return input < 0 ? (followed){0}
                     : (followed){&dwk_effect_op_input, DWK_SIGNAL_INPUT((uint32_t)input),
                                  scope->compiler->inputs[input].initial, input, false};
}

/* The node that takes an input from `from` to `to`, which are in the input's and the result's own numbers. */
static dwk_draft *map_input(const dwk_scope *scope, const followed *input, const double from[2],
                            const double to[2], int32_t *first)
{
    const int low = from[0] > from[1];
    const double gain = (to[1] - to[0]) / (from[1] - from[0]);
    int exponent = 0;
    frexp(gain, &exponent);
    const int shift = dwk_clamp(30 - exponent, 1, 62);
    const dwk_input_params params = {input->signal,
                                     (int32_t)from[low],
                                     (int32_t)from[!low],
                                     (int32_t)lround(to[low]),
                                     (int32_t)lround(fmax(fmin(ldexp(gain, shift), INT32_MAX), -INT32_MAX)),
                                     (uint32_t)shift - 1};
    const int32_t initial = dwk_clamp(input->initial, params.low, params.high);
    *first = (int32_t)lround(to[0] + gain * (initial - from[0]));
    dwk_draft *value = dwk_draft_new(scope, input->reader, &params);
    value->moves = input->moves;
    return value;
}

static bool is_pair(dwk_load *load, const dwk_yaml *node, const char *key)
{
    const bool is_two = node->kind == DWK_YAML_LIST && node->count == 2;
    if (!is_two) {
        dwk_error(load, node->place, "'%s' needs two values; write them as [low, high]", key);
    }
    return is_two;
}

/* Makes the range a circle: lengthens it by a step, and has what is outside come round. */
static void wrap_range(const dwk_scope *scope, const dwk_bound_keys *keys, uint32_t kind, followed *source,
                       double from[2], double to[2])
{
    const double step =
        source->input >= 0 ? scope->compiler->inputs[source->input].step / (double)DWK_ONE : 0;
    const double span = from[1] - from[0];
    /* Without a step, an angle still comes round after a turn. */
    const double stretch = step == 0 && kind == DWK_PARAM_ANGLE && to[0] != to[1]
                               ? fmax(360 / fabs(to[1] - to[0]), 1)
                               : 1 + step / fabs(span);
    from[1] = fmax(fmin(from[0] + span * stretch, INT16_MAX), -INT16_MAX);
    to[1] = to[0] + (to[1] - to[0]) * (from[1] - from[0]) / span;
    const dwk_term *low = dwk_term_constant(scope, from[0]),
                   *term = dwk_read_expression(scope, keys->input, DWK_AS_NUMBER);
    if (term != NULL) {
        term = dwk_term_of(scope, DWK_OP_SUBTRACT, 0, term, low, NULL);
        term = dwk_term_of(scope, DWK_OP_MOD, 0, term, dwk_term_constant(scope, from[1] - from[0]), NULL);
        *source = follow_term(scope, dwk_term_of(scope, DWK_OP_ADD, 0, term, low, NULL));
    }
}

/* The input's range, and what that becomes as it would be written. */
static void read_ranges(const dwk_scope *scope, const dwk_bound_keys *keys, uint32_t kind,
                        const followed *source, double from[2], double to[2])
{
    dwk_load *load = scope->load;
    const dwk_input_notes *notes = source->input < 0 ? &(dwk_input_notes){.high = 1, .has_range = true}
                                                     : &scope->compiler->input_notes[source->input];
    const measure form = measure_of(scope, kind);
    const double per_input = form.unit == DWK_UNIT_MS ? 1000 : 1; /* an input counts time in seconds */
    for (size_t i = 0; i < 2; i++) {
        const bool has_from = keys->from != NULL && is_pair(load, keys->from, "from");
        from[i] = has_from ? read_written(scope, keys->from->items[i], DWK_PARAM_VALUE)
                  : i == 0 ? notes->low
                           : notes->high;
        to[i] = keys->to != NULL && is_pair(load, keys->to, "to")
                    ? read_written(scope, keys->to->items[i], kind)
                    : (double)i;
    }
    const bool uses_range = keys->from == NULL && (keys->to != NULL || form.max == 1);
    if (uses_range && !notes->has_range && (source->initial < 0 || source->initial > DWK_ONE)) {
        dwk_warn(load, keys->input->place,
                 "'%s' starts at %g, but counts only from 0 to 1 here; give the input a 'min' and a 'max'",
                 keys->input->text, (double)source->initial / DWK_ONE);
    }
    if (source->input >= 0) {
        dwk_note_range(scope, source->input, fmin(from[0], from[1]), fmax(from[0], from[1]));
    }
    for (size_t i = 0; i < 2 && keys->to == NULL && form.max != 1; i++) {
        /* The input is the value itself, as far as it or the parameter reaches. */
        const double reach = keys->from != NULL || keys->wrap != NULL ? from[i]
                             : i == 0                                 ? -INT16_MAX
                                                                      : INT16_MAX;
        from[i] = fmax(fmin(reach, form.max / per_input), form.min / per_input);
        to[i] = from[i] * per_input;
    }
    if (kind == DWK_PARAM_PERIOD && keys->to != NULL && to[0] * to[1] <= 0 && to[0] != to[1] &&
        load->error_count == 0) {
        dwk_warn(load, keys->to->place,
                 "on its way to or from 0 a period gets very short, and strobes; keep 'period' constant, and "
                 "bind the layer's 'speed'");
    }
}

/* `keys->to` is read as `kind`. */
static dwk_draft *bind(const dwk_scope *scope, const dwk_bound_keys *keys, uint32_t kind, int32_t *first)
{
    dwk_load *load = scope->load;
    followed source = follow(scope, keys->input);
    const uint32_t smooth_ms = dwk_read_ms(scope, keys->smooth, 0, 0);
    if (source.reader == NULL) {
        return NULL;
    }
    if (source.reader == &dwk_effect_op_pulse && keys->smooth != NULL) {
        dwk_error(load, keys->smooth->place,
                  "the beat falls at a pace of its own; remove 'smooth', or use a layer with 'on: %s'",
                  keys->input->text);
    } else if (source.moves && keys->smooth != NULL) {
        dwk_error(load, keys->smooth->place,
                  "this expression moves by itself, so it has no change to catch up with; remove 'smooth'");
    }
    double from[2], to[2];
    read_ranges(scope, keys, kind, &source, from, to);
    if (round(from[0] * DWK_ONE) == round(from[1] * DWK_ONE)) {
        dwk_error(load, keys->input->place,
                  "the range of '%s' is empty here; give 'from' two different values", keys->input->text);
        return NULL;
    }
    const bool wraps = dwk_yaml_flag(load, keys->wrap, false);
    if (wraps) {
        wrap_range(scope, keys, kind, &source, from, to);
    }
    for (size_t i = 0; i < 2; i++) {
        from[i] = round(from[i] * DWK_ONE);
        to[i] = fmax(fmin(round(to[i] * measure_of(scope, kind).scale), INT32_MAX), -INT32_MAX);
    }
    dwk_draft *value = map_input(scope, &source, from, to, first);
    if (smooth_ms == 0) {
        return value;
    }
    const dwk_wrap_params params = {
        {0, smooth_ms}, (int32_t)fmin(to[0], to[1]), (int32_t)fmin(fabs(to[1] - to[0]), INT32_MAX)};
    dwk_draft *smooth = dwk_draft_new(scope, wraps ? &dwk_effect_op_wrap : &dwk_effect_op_smooth, &params);
    smooth->moves = wraps;
    dwk_draft_drive(scope, smooth, DWK_WORD(dwk_smooth_params, value), value);
    return smooth;
}

static dwk_bound_keys read_binding(const dwk_scope *scope, const dwk_yaml *node)
{
    dwk_bound_keys keys = {.input = node};
    if (node->kind == DWK_YAML_MAP) {
        dwk_record_read(scope->load, node, &dwk_bound_record, NULL, &keys);
    }
    return keys;
}

dwk_draft *dwk_read_index_binding(const dwk_scope *scope, const dwk_yaml *node, size_t count)
{
    dwk_bound_keys keys = read_binding(scope, node);
    if (keys.smooth != NULL) {
        dwk_error(scope->load, keys.smooth->place,
                  "a palette is chosen at once; remove 'smooth', or fade between states");
    }
    const dwk_yaml ends[] = {{.place = node->place, .text = "0"},
                             {.place = node->place, .text = dwk_format(scope->load, "%zu", count - 1)}};
    keys.to = &(dwk_yaml){.kind = DWK_YAML_LIST,
                          .text = "",
                          .count = 2,
                          .items = (const dwk_yaml *const[]){&ends[0], &ends[1]}};
    int32_t first;
    return bind(scope, &keys, DWK_PARAM_COUNT, &first);
}

dwk_draft *dwk_read_unit_binding(const dwk_scope *scope, const dwk_yaml *node, const dwk_yaml **to)
{
    dwk_bound_keys keys = read_binding(scope, node);
    *to = keys.to;
    keys.to = NULL;
    int32_t first;
    return bind(scope, &keys, DWK_PARAM_UNIT, &first);
}

bool dwk_is_keyed(const dwk_yaml *node)
{
    /* By any key that only keyframes have, so that a misspelt 'keys' is reported as such. */
    return node->kind == DWK_YAML_MAP &&
           (dwk_yaml_get(node, "keys") != NULL || dwk_yaml_get(node, "repeat") != NULL ||
            (node->count != 0 && node->keys[0]->text[0] == 'k'));
}

static int32_t read_key(const dwk_scope *scope, const dwk_yaml *value, size_t index, size_t count, void *kind)
{
    (void)index;
    (void)count;
    return dwk_read_constant(scope, value, *(const uint32_t *)kind);
}

dwk_draft *dwk_read_number_value(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind, int32_t *first)
{
    *first = 0;
    dwk_draft *value = NULL;
    const bool is_word = isalpha((unsigned char)node->text[0]) || node->text[0] == '_';
    const bool may_be_input = scope->compiler->input_count != 0 || strncasecmp(node->text, "sound", 5) == 0;
    const bool names_input =
        is_word && ((kind != DWK_PARAM_FLAG && may_be_input) || dwk_find_input(scope, node->text) >= 0 ||
                    dwk_word_is(node->text, DWK_SOUND_BEAT_NAME));
    const bool is_expression = dwk_is_expression(scope, node);
    const dwk_term *term = is_expression ? dwk_read_expression(scope, node, DWK_AS_NUMBER) : NULL;
    if (is_expression && term == NULL) {
        return NULL;
    }
    if (dwk_is_keyed(node)) {
        value = dwk_read_keyframes(scope, node, true, read_key, &kind, first);
    } else if (node->kind == DWK_YAML_MAP || (term != NULL ? term->depends != 0 : names_input)) {
        const dwk_bound_keys keys = read_binding(scope, node);
        value = bind(scope, &keys, kind, first);
    } else {
        *first = dwk_read_constant(scope, node, kind);
    }
    *first = dwk_param_limit(kind, *first);
    return value;
}

static double decode(const void *gamma, double level)
{
    return dwk_gamma_decode(gamma, level);
}

void dwk_compile_number(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind, dwk_draft *draft,
                        uint32_t target)
{
    int32_t first;
    dwk_draft *value = dwk_read_number_value(scope, node, kind, &first);
    dwk_draft *inner = value;
    const uint8_t traits = draft->effect->traits;
    if (kind == DWK_PARAM_TIME && value != NULL &&
        (traits & (DWK_EFFECT_KEYS | DWK_EFFECT_REMEMBERS)) == DWK_EFFECT_KEYS) {
        value = dwk_draft_new(scope, &dwk_effect_op_life, &first);
        dwk_draft_drive(scope, value, 0, inner);
    } else if (kind == DWK_PARAM_PERIOD && (value != NULL || first != 0)) {
        value = dwk_draft_new(scope, inner != NULL ? &dwk_effect_op_spin : &dwk_effect_op_cycle, &first);
        dwk_draft_drive(scope, value, 0, inner);
        first = 0;
    } else if (kind == DWK_PARAM_LEVEL && value != NULL) {
        const dwk_curve_params curve = {0, dwk_add_curve(scope, decode, &scope->source->gamma)};
        value = dwk_draft_new(scope, &dwk_effect_op_curve, &curve);
        dwk_draft_drive(scope, value, DWK_WORD(dwk_curve_params, value), inner);
    } else if (kind == DWK_PARAM_LEVEL && first != 0) {
        first = (int32_t)lround(DWK_FULL * decode(&scope->source->gamma, read_written(scope, node, kind)));
    }
    if (target == DWK_TARGET_OPACITY) {
        draft->node.opacity = (uint16_t)first;
    } else {
        draft->words[target] = (uint32_t)first;
    }
    dwk_draft_drive(scope, draft, target, value);
}
