#include "cli/help.h"

#include <ctype.h>

#define HELP_COLUMN 26

void dwk_help_overview(FILE *stream)
{
    fputs("Usage: dotwick COMMAND [ARGUMENTS]\n\n"
          "Designs, previews and compiles light shows for LED matrix driver chips.\n\n"
          "Commands:\n",
          stream);
    for (const dwk_command *const *command = dwk_commands; *command; command++) {
        fprintf(stream, "  %-10s %s\n", (*command)->name, (*command)->summary);
    }
    fputs("\nStart with 'dotwick preview borealis'. 'dotwick COMMAND --help' lists a command's options,\n"
          "and 'dotwick --version' gives the version.\n"
          "Exit status: 0; 1 for bad input or a hardware fault; 2 for a wrong call.\n",
          stream);
}

static void print_option(FILE *stream, const dwk_option *option)
{
    int width = option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "      ");
    width += fprintf(stream, "--%s %s", option->name, option->value ? option->value : "");
    fprintf(stream, "%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
}

void dwk_help_command(FILE *stream, const dwk_command *command)
{
    fprintf(stream, "Usage: dotwick %s %s%s\n\n%c%s.\n", command->name, command->usage,
            command->options ? " [OPTIONS]" : "", toupper((unsigned char)command->summary[0]),
            command->summary + 1);
    if (command->details) {
        fprintf(stream, "\n%s", command->details);
    }
    fputs("\nOptions:\n", stream);
    for (const dwk_option *const *option = command->options; option && *option; option++) {
        print_option(stream, *option);
    }
    print_option(stream, &(dwk_option){.name = "help", .help = "show this help", .letter = 'h'});
}
