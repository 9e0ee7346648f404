#include "assets/schema.h"

#include "cli/command.h"

#include <string.h>

static void run(dwk_call *call)
{
    const char *kind = call->operands[0];
    if (strcmp(kind, "show") == 0) {
        dwk_show_schema_write(call->load, stdout);
    } else if (strcmp(kind, "board") == 0) {
        dwk_board_schema_write(call->load, stdout);
    } else {
        dwk_call_misuse(call, "there is no schema for '%s'; use show or board", kind);
    }
}

const dwk_command dwk_command_schema = {
    .name = "schema",
    .usage = "show|board",
    .summary = "print a JSON Schema, for completion in an editor",
    .details = "Save it, and name it in the YAML file:\n"
               "  # yaml-language-server: $schema=show.schema.json\n",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
