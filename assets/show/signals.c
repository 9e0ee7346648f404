/* The inputs and events that shows declare and name. */
#include "assets/show/compiler.h"
#include "assets/show/sound_names.h"

#include <math.h>
#include <string.h>

static const char *const sound_inputs[] = {DWK_SOUND_LEVEL_NAME, DWK_SOUND_BAND_NAMES};

static int32_t find_declared(const dwk_compiler *compiler, const char *name)
{
    for (size_t i = 0; i < compiler->input_count; i++) {
        if (dwk_word_is(name, compiler->inputs[i].name)) {
            return (int32_t)i;
        }
    }
    return -1;
}

static int32_t add_input(const dwk_scope *scope, const char *name)
{
    dwk_compiler *compiler = scope->compiler;
    const size_t index = compiler->input_count++;
    compiler->inputs = dwk_grow(scope->load, compiler->inputs, index, sizeof *compiler->inputs);
    compiler->input_notes = dwk_grow(scope->load, compiler->input_notes, index, sizeof(dwk_input_notes));
    compiler->inputs[index] = (dwk_project_input){.name = name, .max = DWK_ONE};
    compiler->input_notes[index] = (dwk_input_notes){.high = 1, .is_implied = true};
    return (int32_t)index;
}

/* Naming one of the sound's inputs declares it; the bands come together, so that a loop can set them. */
int32_t dwk_find_input(const dwk_scope *scope, const char *name)
{
    const dwk_compiler *compiler = scope->compiler;
    const int32_t found = find_declared(compiler, name);
    for (size_t i = 0; i < DWK_COUNT(sound_inputs) && found < 0; i++) {
        const size_t count = i == 0 ? 1 : DWK_COUNT(sound_inputs) - 1;
        if (dwk_word_is(name, sound_inputs[i]) &&
            compiler->input_count + compiler->event_count + count <= DWK_MAX_SIGNALS) {
            for (size_t added = 0; added < count; added++) {
                add_input(scope, sound_inputs[(i != 0) + added]);
            }
            return find_declared(compiler, name);
        }
    }
    return found;
}

static int32_t find_event(const dwk_compiler *compiler, const char *name)
{
    for (size_t i = 0; i < compiler->event_count; i++) {
        if (dwk_word_is(name, compiler->events[i])) {
            return (int32_t)i;
        }
    }
    return -1;
}

static const char *suggest_near(const dwk_scope *scope, const char *name, bool with_events)
{
    const dwk_compiler *compiler = scope->compiler;
    const char **names =
        dwk_alloc(scope->load, compiler->input_count + compiler->event_count + DWK_COUNT(sound_inputs) + 1,
                  sizeof *names);
    size_t count = 0;
    for (; count < compiler->input_count; count++) {
        names[count] = compiler->inputs[count].name;
    }
    for (size_t i = 0; i < compiler->event_count && with_events; i++) {
        names[count++] = compiler->events[i];
    }
    memcpy(names + count, sound_inputs, sizeof sound_inputs);
    count += DWK_COUNT(sound_inputs);
    names[count++] = DWK_SOUND_BEAT_NAME;
    return dwk_suggest_near(scope->load, name, names, count);
}

static const char *suggest(const dwk_scope *scope, const char *name, bool with_events)
{
    const char *near = suggest_near(scope, name, with_events);
    return near != NULL ? near : with_events ? "add it to 'events'" : "add it to 'inputs'";
}

int32_t dwk_need_input(const dwk_scope *scope, const char *name, dwk_place place)
{
    const int32_t input = dwk_find_input(scope, name);
    if (input < 0 && (find_event(scope->compiler, name) >= 0 || dwk_word_is(name, DWK_SOUND_BEAT_NAME))) {
        dwk_error(scope->load, place, "'%s' is an event, which has no value; use 'on: %s', or since(%s) < 2s",
                  name, name, name);
    } else if (input < 0) {
        dwk_error(scope->load, place, "the show has no input '%.60s'; %s", name, suggest(scope, name, false));
    }
    return input;
}

int32_t dwk_need_number(const dwk_scope *scope, const char *name, dwk_place place)
{
    const int32_t input = dwk_need_input(scope, name, place);
    const dwk_input_type type = input >= 0 ? scope->compiler->inputs[input].type : DWK_INPUT_NUMBER;
    if (type != DWK_INPUT_NUMBER) {
        dwk_error(scope->load, place, "'%s' is %s, not a number; use it as '%s: {input: %s}'", name,
                  type == DWK_INPUT_COLOR ? "a colour" : "a text", type == DWK_INPUT_COLOR ? "color" : "text",
                  name);
    }
    return type == DWK_INPUT_NUMBER ? input : -1;
}

int32_t dwk_named_input(const dwk_scope *scope, const dwk_yaml *node, dwk_input_type type)
{
    const dwk_yaml *name = node->kind == DWK_YAML_MAP ? dwk_yaml_get(node, "input") : node;
    const int32_t input = name != NULL ? find_declared(scope->compiler, name->text) : -1;
    return input >= 0 && scope->compiler->inputs[input].type == type ? input : -1;
}

int32_t dwk_find_any_choice(const dwk_scope *scope, const char *name)
{
    int32_t found = -1;
    for (size_t i = 0; i < scope->compiler->input_count; i++) {
        const int32_t choice = dwk_find_choice(&scope->compiler->inputs[i], name);
        if (choice >= 0 && found >= 0 && choice != found) {
            return -1;
        }
        found = choice >= 0 ? choice : found;
    }
    return found;
}

bool dwk_is_known_name(const dwk_scope *scope, const char *name)
{
    bool is_known = dwk_find_input(scope, name) >= 0;
    for (size_t i = 0; i < scope->compiler->input_count && !is_known; i++) {
        is_known = dwk_find_choice(&scope->compiler->inputs[i], name) >= 0;
    }
    return is_known;
}

void dwk_note_comparison(const dwk_scope *scope, int32_t input, double value, bool asks_equal)
{
    dwk_project_input *about = &scope->compiler->inputs[input];
    dwk_input_notes *notes = &scope->compiler->input_notes[input];
    notes->has_fractions |= value != round(value);
    /* A level from 0 to 1 that is asked whether it is 0 is still a level. */
    const bool is_level = value == 0 && about->max - (int64_t)about->min <= DWK_ONE;
    about->is_whole = (about->is_whole || (asks_equal && !is_level)) && !notes->has_fractions &&
                      about->initial % DWK_ONE == 0;
}

void dwk_note_range(const dwk_scope *scope, int32_t input, double low, double high)
{
    dwk_project_input *about = &scope->compiler->inputs[input];
    about->is_toggle = false;
    if (!scope->compiler->input_notes[input].has_range) {
        about->min = (int32_t)fmin(about->min, low * DWK_ONE);
        about->max = (int32_t)fmax(about->max, high * DWK_ONE);
    }
}

/* Whether a new input or event may have this name, which must do in a condition and in C. */
static bool is_free(const dwk_scope *scope, const char *name, dwk_place place)
{
    static const char *const reserved[] = {"and", "or", "not", "true", "false", "key", "since"};
    const bool is_word = dwk_is_name(name);
    bool is_taken = dwk_find_input(scope, name) >= 0 || find_event(scope->compiler, name) >= 0;
    for (size_t i = 0; i < DWK_COUNT(reserved); i++) {
        is_taken |= dwk_word_is(name, reserved[i]);
    }
    const bool is_full = scope->compiler->input_count + scope->compiler->event_count == DWK_MAX_SIGNALS;
    if (!is_word || is_taken || is_full) {
        dwk_error(scope->load, place, "'%.64s' cannot name an input or event; %s", name,
                  !is_word   ? "use up to 64 letters, digits, '_' and '-', starting with a letter"
                  : is_taken ? "the word has another meaning here, so choose another"
                             : "there are 1024 already, so use fewer");
    }
    return is_word && !is_taken && !is_full;
}

static int32_t declare_event(const dwk_scope *scope, const char *name, dwk_place place)
{
    dwk_compiler *compiler = scope->compiler;
    if (find_event(compiler, name) < 0 && is_free(scope, name, place)) {
        compiler->events =
            dwk_grow(scope->load, compiler->events, compiler->event_count, sizeof *compiler->events);
        compiler->events[compiler->event_count++] = name;
    }
    return find_event(compiler, name);
}

static void declare_input(const dwk_scope *scope, const dwk_yaml *name, const dwk_yaml *node)
{
    dwk_compiler *compiler = scope->compiler;
    dwk_input_notes notes;
    dwk_project_input declared = dwk_read_input(scope, node, &notes);
    if (dwk_word_is(name->text, DWK_SOUND_BEAT_NAME)) {
        declare_event(scope, DWK_SOUND_BEAT_NAME, name->place);
        return;
    }
    /* The show that declares it first, which is the including one, has the say. */
    int32_t input = dwk_find_input(scope, name->text);
    const bool is_sound = input >= 0;
    if (input >= 0 && compiler->inputs[input].type != declared.type) {
        dwk_error(scope->load, name->place, "the input '%s' already has another type; rename one of the two",
                  name->text);
        return;
    }
    if (input >= 0 ? !compiler->input_notes[input].is_implied : !is_free(scope, name->text, name->place)) {
        return;
    }
    input = is_sound ? input : add_input(scope, name->text);
    declared.name = compiler->inputs[input].name;
    declared.is_toggle &= !is_sound;
    compiler->input_notes[input] = notes;
    compiler->inputs[input] = declared;
}

void dwk_declare_signals(const dwk_scope *scope, const dwk_yaml *inputs, const dwk_show_values *values,
                         const dwk_yaml *events)
{
    if (inputs != NULL && dwk_yaml_expect(scope->load, inputs, DWK_YAML_MAP, "'inputs'")) {
        for (size_t i = 0; i < inputs->count && dwk_spend(scope, inputs->place, 1000); i++) {
            declare_input(scope, inputs->keys[i], inputs->items[i]);
        }
    }
    for (size_t i = 0; i < values->events_count && dwk_spend(scope, events->place, 1000); i++) {
        declare_event(scope, values->events[i], (events->count != 0 ? events->items[i] : events)->place);
    }
}

uint32_t dwk_read_signal(const dwk_scope *scope, const char *name, dwk_place place)
{
    const int32_t input = dwk_find_input(scope, name);
    if (input >= 0 || dwk_word_is(name, "key")) {
        return input >= 0 ? DWK_SIGNAL_INPUT((uint32_t)input) : DWK_SIGNAL_KEY;
    }
    if (scope->source->lists_events && find_event(scope->compiler, name) < 0 &&
        !dwk_word_is(name, DWK_SOUND_BEAT_NAME)) {
        dwk_error(scope->load, place, "the show has no event or input '%.60s'; %s", name,
                  suggest(scope, name, true));
        return DWK_SIGNAL_KEY;
    }
    if (find_event(scope->compiler, name) < 0 && !dwk_word_is(name, DWK_SOUND_BEAT_NAME)) {
        const char *near = suggest_near(scope, name, false);
        if (near != NULL) {
            dwk_warn(scope->load, place, "'%.60s' is taken as a new event; %s If not, add it to 'events'",
                     name, near);
        }
    }
    const int32_t event = declare_event(scope, name, place);
    return event >= 0 ? DWK_SIGNAL_EVENT((uint32_t)event) : DWK_SIGNAL_KEY;
}
