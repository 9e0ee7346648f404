/* The frame of the dotwick command. A subcommand is one file that defines a dwk_command, and one line
 * in cli/commands.c; its option table drives both parsing and --help. */
#ifndef DWK_CLI_COMMAND_H
#define DWK_CLI_COMMAND_H

#include "assets/base/value.h"

typedef struct dwk_option {
    const char *name;  /* without the dashes */
    const char *value; /* what --help calls its value, "FILE"; NULL for a flag */
    const char *help;
    char letter;  /* its short form, or 0 */
    bool repeats; /* it may be given more than once */
} dwk_option;

typedef struct dwk_argument {
    const dwk_option *option;
    const char *value; /* "" for a flag */
} dwk_argument;

/* One run of a subcommand. The frame prints the load's messages afterwards, and exits with 2 after
 * dwk_call_misuse(), else with 1 after an error in the load. */
typedef struct dwk_call {
    dwk_load *load;
    const struct dwk_command *command;
    const char **operands; /* ends with NULL */
    size_t operand_count;
    dwk_argument *arguments;
    size_t argument_count;
    bool is_misused;
} dwk_call;

typedef struct dwk_command {
    const char *name;
    const char *usage;   /* what follows the name: "SHOW -o FILE" */
    const char *summary; /* one line, in lower case and with no full stop */
    const char *details; /* more for --help, each line ending with "\n"; or NULL */
    size_t min_operands, max_operands;
    const dwk_option *const *options; /* ends with NULL; may be NULL */
    void (*run)(dwk_call *call);
} dwk_command;

/* Ends with NULL. */
extern const dwk_command *const dwk_commands[];

int dwk_cli_main(int argc, char **argv);

/* Reports a wrong call: "what is wrong; what to do". */
void dwk_call_misuse(dwk_call *call, const char *format, ...) DWK_PRINTF(2, 3);

/* Whether anything has gone wrong so far. */
bool dwk_call_failed(const dwk_call *call);

/* The option's value, "" for a flag, or NULL if it was not given. */
const char *dwk_call_value(const dwk_call *call, const dwk_option *option);

/* These give `fallback` if the option was not given, and also after reporting a misuse. */
double dwk_call_number(dwk_call *call, const dwk_option *option, dwk_unit unit, double min, double max,
                       double fallback);
int dwk_call_choice(dwk_call *call, const dwk_option *option, const char *const *names, int fallback);

#endif
