/* The subcommands, in the order of --help. */
#include "cli/command.h"

const dwk_command *const dwk_commands[] = {
    NULL,
};
