/* --help, written from the command table. */
#ifndef DWK_CLI_HELP_H
#define DWK_CLI_HELP_H

#include "cli/command.h"

void dwk_help_overview(FILE *stream);
void dwk_help_command(FILE *stream, const dwk_command *command);

#endif
