#include "assets/record/events.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/base/value.h"
#include "assets/media/color.h"
#include "assets/record/words.h"
#include "engine/format.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_TIME_MS 1e13 /* three centuries, which a rig's nanoseconds still hold */
#define MAX_INPUT 32767

/* By dwk_event_kind. */
static const char *const verbs[] = {"press",      "release", "set",  "fire",
                                    "brightness", "unplug",  "plug", "setting"};
static const char *const examples[] = {"1.5s press esc",   "1.6s release esc",    "2s set fault 1",
                                       "3s fire doorbell", "2s brightness 50%",   "4s unplug left",
                                       "5s plug left",     "2s setting speed 192"};

/* By dwk_setting. */
static const char *const settings[] = {"is_on", "brightness", "speed", "has_color", "hue", "saturation"};

static bool is_verb(const char *word)
{
    for (size_t i = 0; i < DWK_COUNT(verbs); i++) {
        if (dwk_word_is(word, verbs[i])) {
            return true;
        }
    }
    return false;
}

/* Reads the time that begins at `word`, whose unit may be a word of its own. Gives the word after it. */
static const char *read_time(dwk_words *words, const char *word, uint64_t *at_ms)
{
    dwk_place place = words->place;
    const char *next = dwk_words_next(words);
    char joined[64];
    double time_ms = 0;
    snprintf(joined, sizeof joined, "%.40s %.8s", word, next ? next : "");
    if (next && !is_verb(next) && dwk_parse_number(joined, DWK_UNIT_MS, &time_ms)) {
        word = joined;
        next = dwk_words_next(words);
    }
    if (dwk_read_number(words->load, word, place, DWK_UNIT_MS, 0, MAX_TIME_MS, &time_ms)) {
        *at_ms = (uint64_t)llround(time_ms);
    }
    if (!next) {
        dwk_error(words->load, words->place, "nothing happens at this time; write a line like '%s'",
                  examples[0]);
    }
    return next;
}

/* A valid number may still not be what was meant for this input. */
static void check_meaning(dwk_load *load, dwk_place place, const char *word, double value,
                          const dwk_project_input *input)
{
    if (input->choice_count != 0 && value > (double)input->choice_count - 1) {
        dwk_warn(load, place, "the choices of '%.40s' count from 0 to %zu; write one of their names",
                 input->name, input->choice_count - 1);
    } else if (strchr(word, '%') && value != 0 && input->max >= 10 * DWK_ONE) {
        dwk_warn(load, place, "this is %g, though '%.40s' runs to %g; for that share of it, write %g", value,
                 input->name, (double)input->max / DWK_ONE,
                 (input->min + value * ((double)input->max - input->min)) / DWK_ONE);
    }
}

static void read_value(dwk_words *words, const dwk_project *project, dwk_event *event)
{
    static const char *const switches[] = {"off", "on", "false", "true", "no", "yes"};
    const char *word = dwk_words_need(words, "the value", examples[event->kind]);
    if (!word) {
        return;
    }
    const bool is_setting = event->kind == DWK_EVENT_SETTING;
    const bool is_byte =
        is_setting && event->target != DWK_SETTING_IS_ON && event->target != DWK_SETTING_HAS_COLOR;
    for (size_t i = 0; i < DWK_COUNT(switches) && !is_byte; i++) {
        if (dwk_word_is(word, switches[i])) {
            event->value = i % 2 ? DWK_ONE : 0;
            return;
        }
    }
    dwk_place place = words->place;
    if (words->rest[strspn(words->rest, " \t\xC2\xA0")] == '%') {
        word = dwk_format(words->load, "%s%s", word, dwk_words_next(words));
    }
    bool is_input = event->kind == DWK_EVENT_SET;
    double value = 0;
    const bool is_share = is_byte && strchr(word, '%') != NULL;
    const double most = is_input ? MAX_INPUT : is_byte && !is_share ? UINT8_MAX : 1;
    if (!dwk_read_number(words->load, word, place, DWK_UNIT_NUMBER, is_input ? -MAX_INPUT : 0, most,
                         &value)) {
        return;
    }
    if (is_input) {
        check_meaning(words->load, place, word, value, &project->inputs[event->target]);
    }
    value = is_share ? round(value * UINT8_MAX) : value;
    event->value = (int32_t)lround(value * DWK_ONE);
    if (is_setting && value != floor(value)) {
        dwk_error(words->load, place, "%s has no steps between whole numbers; write %s",
                  settings[event->target], is_byte ? "0 to 255, or a percentage" : "on or off");
    }
}

/* A colour, a text or a choice. Returns whether the input takes one. */
static bool read_typed_value(dwk_words *words, const dwk_project_input *input, dwk_event *event)
{
    dwk_load *load = words->load;
    const char next = words->rest[strspn(words->rest, " \t")];
    if (input->type == DWK_INPUT_NUMBER && (input->choice_count == 0 || isdigit((unsigned char)next))) {
        return false;
    }
    const char *example = input->type == DWK_INPUT_COLOR  ? "1s set tint \"#ff8000\""
                          : input->type == DWK_INPUT_TEXT ? "1s set message \"Back at 5\""
                                                          : "1s set phase thinking";
    const char *word =
        dwk_words_need(words, next == '#' ? "a '#' starts a comment, so the value" : "the value", example);
    if (word == NULL) {
        return true;
    }
    if (input->type == DWK_INPUT_NUMBER) {
        event->value = DWK_ONE * dwk_words_find(words, word, "choice", input->choices, input->choice_count,
                                                sizeof *input->choices);
    } else if (input->type == DWK_INPUT_COLOR) {
        const dwk_rgba color =
            dwk_color_read(load, &(dwk_yaml){.place = words->place, .text = word}, NULL, 0);
        event->value = dwk_color_code(color);
        if (color.a != 1) {
            dwk_error(load, words->place, "a colour input is opaque; leave out the alpha");
        }
    } else {
        size_t length = 0;
        for (const char *at = word; *at != '\0'; at++) {
            length += ((unsigned char)*at & 0xC0U) != 0x80;
        }
        if (length > input->length) {
            dwk_warn(load, words->place,
                     "this text is cut from %zu characters to %u; shorten it, or raise the input's 'length'",
                     length, input->length);
        }
        event->text = dwk_format(load, "%s", word);
        if (next != '"' && dwk_words_next(words)) {
            dwk_error(load, words->place, "a text of several words needs straight double quotes, as in '%s'",
                      example);
            words->rest += strlen(words->rest);
        }
    }
    return true;
}

/* One events file serves many shows, so an input that this one lacks is only left out. */
static int32_t find_input(dwk_words *words, const char *word, const dwk_project *project)
{
    const char *names[DWK_MAX_SIGNALS];
    size_t count = 0;
    for (; word != NULL && count < project->input_count && count < DWK_MAX_SIGNALS; count++) {
        names[count] = project->inputs[count].name;
        if (dwk_word_is(word, names[count])) {
            return (int32_t)count;
        }
    }
    if (word != NULL) {
        const char *near = dwk_suggest_near(words->load, word, names, count);
        dwk_warn(words->load, words->place, "there is no input '%.40s', so this line is left out; %s", word,
                 near != NULL ? near : "check that this file is for this show");
    }
    return -1;
}

static int32_t read_target(dwk_words *words, const dwk_project *project, dwk_event_kind kind)
{
    const dwk_board *board = project->board;
    const char *word = dwk_words_need(words, "a name", examples[kind]);
    switch (kind) {
    case DWK_EVENT_SET:
        return find_input(words, word, project);
    case DWK_EVENT_FIRE:
        return dwk_words_find(words, word, "event", project->events, project->event_count,
                              sizeof *project->events);
    case DWK_EVENT_SETTING:
        return dwk_words_find(words, word, "setting", settings, DWK_COUNT(settings), sizeof *settings);
    case DWK_EVENT_UNPLUG:
    case DWK_EVENT_PLUG:
        return dwk_words_find(words, word, "chip", board->chip_count ? &board->chips->name : NULL,
                              board->chip_count, sizeof *board->chips);
    default: {
        int32_t led = word ? dwk_board_find_led(board, word) : -1;
        return led >= 0 ? led
                        : dwk_words_find(words, word, "LED", &board->leds->name, board->led_count,
                                         sizeof *board->leds);
    }
    }
}

static bool read_event(dwk_words *words, const dwk_project *project, bool needs_time, dwk_event *event)
{
    size_t errors = words->load->error_count;
    const char *word = dwk_words_next(words);
    *event = (dwk_event){0};
    if (word && needs_time && is_verb(word)) {
        dwk_error(words->load, words->place, "the time is missing; write a line like '%s'", examples[0]);
    } else if (word && (needs_time || strchr("0123456789.+-", *word))) {
        word = read_time(words, word, &event->at_ms);
    }
    int32_t kind = dwk_words_find(words, word, "action", verbs, DWK_COUNT(verbs), sizeof *verbs);
    if (kind < 0) {
        return false;
    }
    event->kind = (dwk_event_kind)kind;
    int32_t target = event->kind == DWK_EVENT_BRIGHTNESS ? 0 : read_target(words, project, event->kind);
    if (target < 0) {
        return false;
    }
    event->target = (uint32_t)target;
    if (event->kind == DWK_EVENT_BRIGHTNESS || event->kind == DWK_EVENT_SETTING ||
        (event->kind == DWK_EVENT_SET && !read_typed_value(words, &project->inputs[target], event))) {
        read_value(words, project, event);
    }
    return dwk_words_end(words) && words->load->error_count == errors;
}

bool dwk_event_parse(dwk_load *load, const char *line, dwk_place place, const dwk_project *project,
                     dwk_event *event)
{
    char *copy = dwk_format(load, "%s", line);
    dwk_words words = {.load = load, .line = copy, .rest = copy, .place = place};
    return read_event(&words, project, false, event);
}

typedef struct numbered_event {
    dwk_event event;
    uint32_t line;
} numbered_event;

static int by_time(const void *left, const void *right)
{
    const numbered_event *a = left, *b = right;
    if (a->event.at_ms != b->event.at_ms) {
        return a->event.at_ms < b->event.at_ms ? -1 : 1;
    }
    return (a->line > b->line) - (a->line < b->line);
}

bool dwk_events_read(dwk_load *load, const char *path, const dwk_project *project, const dwk_event **events,
                     size_t *count)
{
    size_t errors = load->error_count;
    struct stat status;
    const char *bundled =
        stat(path, &status) == 0 && !S_ISDIR(status.st_mode) ? NULL : dwk_bundled_events(load, path);
    path = bundled ? bundled : path;
    char *text = dwk_file_text(load, path, (dwk_place){0});
    dwk_words words = {.load = load, .place = {.file = path}};
    numbered_event *list = NULL;
    *count = 0;
    while (load->error_count - errors < DWK_RECORD_MAX_ERRORS && dwk_words_line(&words, &text)) {
        dwk_event event;
        if (read_event(&words, project, true, &event)) {
            list = dwk_grow(load, list, *count, sizeof *list);
            list[(*count)++] = (numbered_event){event, words.place.line};
        }
    }
    dwk_event *sorted = dwk_alloc(load, *count, sizeof *sorted);
    if (list) {
        qsort(list, *count, sizeof *list, by_time);
        for (size_t i = 0; i < *count; i++) {
            sorted[i] = list[i].event;
        }
    }
    *events = sorted;
    return load->error_count == errors;
}

static void write_value(FILE *stream, const dwk_project_input *input, const dwk_event *event)
{
    if (input->type == DWK_INPUT_COLOR) {
        fprintf(stream, " \"#%06x\"", (unsigned)event->value & 0xFFFFFFU);
    } else if (input->type == DWK_INPUT_TEXT) {
        dwk_words_write(stream, event->text != NULL ? event->text : "");
    } else if (event->value % DWK_ONE == 0 && (size_t)(event->value / DWK_ONE) < input->choice_count) {
        dwk_words_write(stream, input->choices[event->value / DWK_ONE]);
    } else {
        fprintf(stream, " %.10g", round(event->value * 1e5 / DWK_ONE) / 1e5);
    }
}

void dwk_event_write(FILE *stream, const dwk_project *project, const dwk_event *event)
{
    const dwk_board *board = project->board;
    fprintf(stream, "%" PRIu64 ".%03us %s", event->at_ms / 1000, (unsigned)(event->at_ms % 1000),
            verbs[event->kind]);
    switch (event->kind) {
    case DWK_EVENT_SET:
        dwk_words_write(stream, project->inputs[event->target].name);
        write_value(stream, &project->inputs[event->target], event);
        break;
    case DWK_EVENT_BRIGHTNESS:
        fprintf(stream, " %g%%", round(event->value * 1e5 / DWK_ONE) / 1e3);
        break;
    case DWK_EVENT_SETTING:
        fprintf(stream, " %s %d", settings[event->target], (int)(event->value / DWK_ONE));
        break;
    case DWK_EVENT_FIRE:
        dwk_words_write(stream, project->events[event->target]);
        break;
    case DWK_EVENT_UNPLUG:
    case DWK_EVENT_PLUG:
        dwk_words_write(stream, board->chips[event->target].name);
        break;
    default:
        if (board->leds[event->target].name) {
            dwk_words_write(stream, board->leds[event->target].name);
        } else {
            fprintf(stream, " %u", (unsigned)event->target);
        }
    }
    fputc('\n', stream);
}
