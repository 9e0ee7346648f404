/* The subcommands, in the order of --help. */
#include "cli/command.h"

/* clang-format off */
#define COMMANDS(X) \
    X(new)          \
    X(preview)      \
    X(check)        \
    X(render)       \
    X(trace)        \
    X(replay)       \
    X(compile)      \
    X(play)         \
    X(diagnose)     \
    X(import)       \
    X(schema)       \
    X(list)
/* clang-format on */

#define DECLARE(name) extern const dwk_command dwk_command_##name;
#define ADDRESS(name) &dwk_command_##name,

COMMANDS(DECLARE)

const dwk_command *const dwk_commands[] = {COMMANDS(ADDRESS) NULL};
