#include "cli/command.h"

#include "cli/help.h"

#include <dotwick/base.h>

#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>

enum {
    EXIT_BAD_INPUT = 1,
    EXIT_WRONG_CALL = 2
};

#define OPERAND 1 /* what getopt_long() returns for one */
#define FIRST_CODE 256

void dwk_call_misuse(dwk_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "dotwick%s%s: ", call->command ? " " : "", call->command ? call->command->name : "");
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    call->is_misused = true;
}

bool dwk_call_failed(const dwk_call *call)
{
    return call->is_misused || call->load->error_count > 0;
}

const char *dwk_call_value(const dwk_call *call, const dwk_option *option)
{
    for (size_t i = 0; i < call->argument_count; i++) {
        if (call->arguments[i].option == option) {
            return call->arguments[i].value;
        }
    }
    return NULL;
}

double dwk_call_number(dwk_call *call, const dwk_option *option, dwk_unit unit, double min, double max,
                       double fallback)
{
    const char *text = dwk_call_value(call, option);
    dwk_load scratch = {0};
    double value = fallback;
    if (text && !dwk_read_number(&scratch, text, (dwk_place){0}, unit, min, max, &value)) {
        dwk_call_misuse(call, "--%s: %s", option->name, scratch.messages[0].text);
    }
    dwk_load_free(&scratch);
    return value;
}

int dwk_call_choice(dwk_call *call, const dwk_option *option, const char *const *names, int fallback)
{
    const char *text = dwk_call_value(call, option);
    if (!text) {
        return fallback;
    }
    size_t count = 0;
    for (; names[count]; count++) {
        if (dwk_word_is(text, names[count])) {
            return (int)count;
        }
    }
    dwk_call_misuse(call, "--%s cannot be '%s'; %s", option->name, text,
                    dwk_suggest(call->load, text, names, count));
    return fallback;
}

static const dwk_command *find_command(dwk_call *call, const char *name)
{
    const char **names = NULL;
    size_t count = 0;
    for (; dwk_commands[count]; count++) {
        if (strcmp(dwk_commands[count]->name, name) == 0) {
            return dwk_commands[count];
        }
        names = dwk_grow(call->load, names, count, sizeof *names);
        names[count] = dwk_commands[count]->name;
    }
    if (name[0] == '-') {
        dwk_call_misuse(call, "unknown option '%s'; name a command first, or see 'dotwick --help'", name);
    } else {
        dwk_call_misuse(call, "unknown command '%s'; %s", name, dwk_suggest(call->load, name, names, count));
    }
    return NULL;
}

/* A command's options as getopt_long() takes them. An option is known by its index plus FIRST_CODE. */
typedef struct option_tables {
    struct option *longs;
    char *shorts;
    const char **names; /* with their dashes */
    size_t count;
} option_tables;

static option_tables make_tables(dwk_call *call)
{
    const dwk_option *const *options = call->command->options;
    option_tables tables = {.shorts =
                                dwk_format(call->load, "-:")}; /* operands in their order; no messages */
    while (options && options[tables.count]) {
        tables.count++;
    }
    tables.longs = dwk_alloc(call->load, tables.count + 1, sizeof *tables.longs);
    tables.names = dwk_alloc(call->load, tables.count + 1, sizeof *tables.names);
    for (size_t i = 0; i < tables.count; i++) {
        const dwk_option *option = options[i];
        tables.longs[i] = (struct option){option->name, option->value ? required_argument : optional_argument,
                                          NULL, FIRST_CODE + (int)i};
        tables.names[i] = dwk_format(call->load, "--%s", option->name);
        if (option->letter) {
            tables.shorts =
                dwk_format(call->load, "%s%c%s", tables.shorts, option->letter, option->value ? ":" : "::");
        }
    }
    return tables;
}

/* The option that getopt_long() found in `word`. An abbreviation is refused, since a new option would break
 * it. */
static const dwk_option *identify(dwk_call *call, const option_tables *tables, int code, const char *word)
{
    const char *spelled = dwk_format(call->load, "%.*s", (int)strcspn(word, "="), word);
    for (size_t i = 0; i < tables->count; i++) {
        const dwk_option *option = call->command->options[i];
        if (code == option->letter ||
            (code == FIRST_CODE + (int)i && strcmp(spelled, tables->names[i]) == 0)) {
            return option;
        }
    }
    dwk_call_misuse(call, "unknown option '%s'; %s", spelled,
                    dwk_suggest(call->load, spelled, tables->names, tables->count));
    return NULL;
}

/* "-board" stands for "--board", and not for "-b oard". */
static char *with_two_dashes(dwk_call *call, const option_tables *tables, char *word)
{
    const size_t length = strcspn(word, "=");
    for (size_t i = 0; i < tables->count; i++) {
        if (length + 1 == strlen(tables->names[i]) && strncmp(word, tables->names[i] + 1, length) == 0) {
            return dwk_format(call->load, "-%s", word);
        }
    }
    return word;
}

static void add_argument(dwk_call *call, const dwk_option *option, const char *value)
{
    if (option->value && (!value || !*value)) {
        dwk_call_misuse(call, "--%s needs a value; write --%s %s", option->name, option->name, option->value);
    } else if (!option->value && value) {
        dwk_call_misuse(call, "--%s takes no value; remove '%s'", option->name, value);
    } else if (!option->repeats && dwk_call_value(call, option)) {
        dwk_call_misuse(call, "--%s is given twice; remove one", option->name);
    } else {
        call->arguments[call->argument_count++] = (dwk_argument){option, value ? value : ""};
    }
}

/* `given` begins with the command's name. */
static void parse(dwk_call *call, char *const *given, size_t count)
{
    const option_tables tables = make_tables(call);
    char **words = memcpy(dwk_alloc(call->load, count + 1, sizeof *words), given, count * sizeof *words);
    call->operands = dwk_alloc(call->load, count, sizeof *call->operands);
    call->arguments = dwk_alloc(call->load, count, sizeof *call->arguments);
    optind = 0; /* starts afresh */
    for (int next = 1; next < (int)count && !call->is_misused; next = optind) {
        const char *word = words[next] = with_two_dashes(call, &tables, words[next]);
        const int code = getopt_long((int)count, words, tables.shorts, tables.longs, NULL);
        if (code == -1) {
            for (; optind < (int)count; optind++) {
                call->operands[call->operand_count++] = words[optind];
            }
        } else if (code == OPERAND) {
            call->operands[call->operand_count++] = optarg;
        } else {
            const dwk_option *option = identify(call, &tables, code == ':' ? optopt : code, word);
            const char *value = code == ':' ? NULL : optarg;
            if (value && optind > next + 1) {
                value = strncmp(value, "--", 2) == 0 ? NULL : value; /* that is the next option */
            } else if (value && code < FIRST_CODE) {
                value += *value == '=';
            }
            if (option) {
                add_argument(call, option, value);
            }
        }
    }
    const dwk_command *command = call->command;
    if (call->is_misused) {
        return;
    }
    if (call->operand_count < command->min_operands) {
        dwk_call_misuse(call, "an argument is missing; write dotwick %s %s", command->name, command->usage);
    } else if (call->operand_count > command->max_operands) {
        dwk_call_misuse(call, "'%s' is one argument too many; write dotwick %s %s",
                        call->operands[command->max_operands], command->name, command->usage);
    }
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static void dispatch(dwk_call *call, char *const *words, size_t count)
{
    if (count == 0) {
        dwk_help_overview(stderr);
        call->is_misused = true;
        return;
    }
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "-V") == 0) {
        puts("dotwick " DWK_VERSION);
        return;
    }
    bool wants_help = asks_for_help(words[0]) || strcmp(words[0], "help") == 0;
    if (wants_help && count == 1) {
        dwk_help_overview(stdout);
        return;
    }
    call->command = find_command(call, words[wants_help]);
    if (!call->command) {
        return;
    }
    for (size_t i = 1; i < count && strcmp(words[i], "--") != 0; i++) {
        wants_help = wants_help || asks_for_help(words[i]);
    }
    if (wants_help) {
        dwk_help_command(stdout, call->command);
        return;
    }
    parse(call, words, count);
    if (!call->is_misused) {
        call->command->run(call);
    }
}

int dwk_cli_main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is an error with a message, like a full disk */
    dwk_load load = {0};
    dwk_call call = {.load = &load};
    dispatch(&call, argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        dwk_error(&load, (dwk_place){0}, "cannot write to standard output: %s; send it elsewhere",
                  strerror(errno));
    }
    dwk_load_print(&load, stderr);
    const int status = call.is_misused ? EXIT_WRONG_CALL : load.error_count ? EXIT_BAD_INPUT : 0;
    dwk_load_free(&load);
    return status;
}
