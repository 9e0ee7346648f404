/* Numbers: constant, keyframed, or bound to an input. */
#include "assets/show/compiler.h"
#include "assets/show/sound_names.h"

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

static double read_written(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind)
{
    const measure form = measure_of(scope, kind);
    return kind == DWK_PARAM_FLAG && !isdigit((unsigned char)node->text[0])
               ? dwk_yaml_flag(scope->load, node, false)
               : dwk_yaml_number(scope->load, node, form.unit, form.min, form.max, 0);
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
        dwk_yaml_number(scope->load, node, DWK_UNIT_MS, least_ms, DWK_MAX_TIME_MS, fallback));
}

/* What a number is bound to: an input, or the beat's pulse. */
typedef struct followed {
    const dwk_effect *reader;
    uint32_t signal;
    int32_t initial;
} followed;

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
    return dwk_draft_new(scope, input->reader, &params);
}

static bool is_pair(dwk_load *load, const dwk_yaml *node, const char *key)
{
    const bool is_two = node->kind == DWK_YAML_LIST && node->count == 2;
    if (!is_two) {
        dwk_error(load, node->place, "'%s' needs two values; write them as [low, high]", key);
    }
    return is_two;
}

/* `keys->to` is read as `kind`. */
static dwk_draft *bind(const dwk_scope *scope, const dwk_bound_keys *keys, uint32_t kind, int32_t *first)
{
    dwk_load *load = scope->load;
    const char *name = dwk_yaml_text(load, keys->input, NULL);
    const bool is_beat = name != NULL && dwk_word_is(name, DWK_SOUND_BEAT_NAME);
    const int32_t input = name != NULL && !is_beat ? dwk_need_input(scope, name, keys->input->place) : -1;
    const uint32_t smooth_ms = dwk_read_ms(scope, keys->smooth, 0, 0);
    if (input < 0 && !is_beat) {
        return NULL;
    }
    if (is_beat && keys->smooth != NULL) {
        dwk_error(load, keys->smooth->place,
                  "the beat falls at a pace of its own; remove 'smooth', or use a layer with 'on: %s'", name);
    }
    const followed source =
        is_beat ? (followed){&dwk_effect_op_pulse, dwk_read_signal(scope, name, keys->input->place), 0}
                : (followed){&dwk_effect_op_input, DWK_SIGNAL_INPUT((uint32_t)input),
                             scope->compiler->inputs[input].initial};
    const dwk_input_notes *notes =
        is_beat ? &(dwk_input_notes){.high = 1} : &scope->compiler->input_notes[input];
    const measure form = measure_of(scope, kind);
    const double per_input = form.unit == DWK_UNIT_MS ? 1000 : 1; /* an input counts time in seconds */
    double from[2] = {notes->low, notes->high}, to[2] = {0, 1};
    for (size_t i = 0; i < 2; i++) {
        if (keys->from != NULL && is_pair(load, keys->from, "from")) {
            from[i] = read_written(scope, keys->from->items[i], DWK_PARAM_VALUE);
        }
        if (keys->to != NULL && is_pair(load, keys->to, "to")) {
            to[i] = read_written(scope, keys->to->items[i], kind);
        }
    }
    const bool uses_range = keys->from == NULL && (keys->to != NULL || form.max == 1);
    if (uses_range && !notes->has_range && (source.initial < 0 || source.initial > DWK_ONE)) {
        dwk_warn(load, keys->input->place,
                 "'%s' starts at %g, but counts only from 0 to 1 here; give the input a 'min' and a 'max'",
                 name, (double)source.initial / DWK_ONE);
    }
    if (!is_beat) {
        dwk_note_range(scope, input, fmin(from[0], from[1]), fmax(from[0], from[1]));
    }
    if (keys->to == NULL && form.max != 1) {
        /* The input is the value itself, as far as it or the parameter reaches. */
        for (size_t i = 0; i < 2; i++) {
            const double reach = keys->from != NULL ? from[i] : i == 0 ? -INT16_MAX : INT16_MAX;
            from[i] = fmax(fmin(reach, form.max / per_input), form.min / per_input);
            to[i] = from[i] * per_input;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        from[i] = round(from[i] * DWK_ONE);
        to[i] = round(to[i] * form.scale);
    }
    if (from[0] == from[1]) {
        dwk_error(load, keys->input->place,
                  "the range of '%s' is empty here; give 'from' two different values", name);
        return NULL;
    }
    dwk_draft *value = map_input(scope, &source, from, to, first);
    if (smooth_ms == 0) {
        return value;
    }
    dwk_draft *smooth = dwk_draft_new(scope, &dwk_effect_op_smooth, &(dwk_smooth_params){0, smooth_ms});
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
    if (dwk_is_keyed(node)) {
        value = dwk_read_keyframes(scope, node, true, read_key, &kind, first);
    } else if (node->kind == DWK_YAML_MAP || names_input) {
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
    if (kind == DWK_PARAM_PERIOD && (value != NULL || first != 0)) {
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
