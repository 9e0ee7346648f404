/* Writes the man page and the bash completion from the command tables, so that they cannot drift from them:
 *
 *     dotwick_manual PAGE COMPLETION */
#include "assets/base/file.h"
#include "cli/command.h"

#include <dotwick/base.h>

#include <ctype.h>
#include <string.h>

static void put_roff(FILE *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        const char *escape = *at == '-' ? "\\-" : *at == '\\' ? "\\e" : *at == '\'' ? "\\(aq" : NULL;
        if (*at == '.' && (at == text || at[-1] == '\n')) {
            fputs("\\&", out);
        }
        escape ? fputs(escape, out) : fputc(*at, out);
    }
}

/* Prose is filled to the page's width; a line that is indented is a table's, and keeps its shape. */
static void put_details(dwk_load *load, FILE *out, const char *details)
{
    char *rest = dwk_format(load, "%s", details);
    for (const char *line; (line = strsep(&rest, "\n")) && rest;) {
        fputs(*line == ' ' ? ".nf\n" : *line ? "" : ".PP", out);
        put_roff(out, line);
        fputs(*line == ' ' ? "\n.fi\n" : "\n", out);
    }
}

static void put_section(dwk_load *load, FILE *out, const dwk_command *command)
{
    fputs(".SS ", out);
    put_roff(out, dwk_format(load, "dotwick %s %s\n%c%s.\n", command->name, command->usage,
                             toupper((unsigned char)command->summary[0]), command->summary + 1));
    if (command->details) {
        fputs(".PP\n", out);
        put_details(load, out, command->details);
    }
    for (const dwk_option *const *each = command->options; each && *each; each++) {
        const dwk_option *option = *each;
        fputs(".TP\n\\fB", out);
        put_roff(out,
                 dwk_format(load, "%s--%s", option->letter ? dwk_format(load, "-%c, ", option->letter) : "",
                            option->name));
        fprintf(out, "\\fR \\fI%s\\fR\n", option->value ? option->value : "");
        put_roff(out, dwk_format(load, "%s\n", option->help));
    }
}

static void put_page(dwk_load *load, FILE *out)
{
    fputs(".TH DOTWICK 1 \"\" \"Dotwick " DWK_VERSION "\"\n.nh\n.ad l\n"
          ".SH NAME\ndotwick \\- design, preview and compile light shows for LED matrix driver chips\n"
          ".SH SYNOPSIS\n\\fBdotwick\\fR \\fICOMMAND\\fR [\\fIARGUMENTS\\fR]\n.br\n"
          "\\fBdotwick\\fR [\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n.br\n\\fBdotwick \\-\\-version\\fR\n"
          ".SH DESCRIPTION\nA SHOW is a YAML file, a compiled .dwk file, or the name of a bundled show.\n"
          "Start with \\fBdotwick preview borealis\\fR.\n.SH COMMANDS\n",
          out);
    for (const dwk_command *const *command = dwk_commands; *command; command++) {
        put_section(load, out, *command);
    }
    fputs(".SH EXIT STATUS\n0; 1 for bad input or a hardware fault; 2 for a wrong call.\n"
          ".SH FILES\nUnder the prefix, such as /usr:\n"
          ".TP\n.I share/doc/dotwick/docs\nThe manual.\n"
          ".TP\n.I share/dotwick/examples\nThe bundled boards and shows, and example programs.\n",
          out);
}

/* What may be typed for what --help calls `value`, as words for the script below. */
static const char *offer(dwk_load *load, const char *value)
{
    static const struct {
        const char *part, *words;
    } kinds[] = {{"SHOW", "@shows @files"}, {"FILE|NAME", "@boards @files"},
                 {"TYPE", "@chips"},        {"FILE", "@files"},
                 {"PATH", "@files"},        {"FOLDER", "@files"}};
    for (size_t i = 0; i < DWK_COUNT(kinds); i++) {
        if (strstr(value, kinds[i].part)) {
            return kinds[i].words;
        }
    }
    char *words = dwk_format(load, "%s", islower((unsigned char)*value) ? value : "");
    for (char *bar; (bar = strchr(words, '|'));) {
        *bar = ' ';
    }
    return words;
}

static void put_cases(dwk_load *load, FILE *out, const dwk_command *command)
{
    const char *flags = "--help";
    for (const dwk_option *const *each = command->options; each && *each; each++) {
        const dwk_option *option = *each;
        flags = dwk_format(load, "%s --%s", flags, option->name);
        if (option->value) {
            fprintf(out, "    '%s --%s '*%s) words='%s' ;;\n", command->name, option->name,
                    option->letter ? dwk_format(load, " | '%s -%c '*", command->name, option->letter) : "",
                    offer(load, option->value));
        }
    }
    fprintf(out, "    '%s '*' dash') words='%s' ;;\n    '%s '*) words='%s' ;;\n", command->name, flags,
            command->name, offer(load, command->usage));
}

static void put_completion(dwk_load *load, FILE *out)
{
    fputs("# Bash completion for dotwick. The build writes this file.\n"
          "# shellcheck shell=bash\n"
          "_dotwick() {\n"
          "    local word=$2 before=$3 command=${COMP_WORDS[1]} kind=plain words each\n"
          "    [[ $word == = ]] && word=\n"
          "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
          "    [[ $word == -* ]] && kind=dash\n"
          "    ((COMP_CWORD > 1)) || command=help\n"
          "    case \"$command $before $kind\" in\n",
          out);
    const char *names = "--help --version";
    for (const dwk_command *const *command = dwk_commands; *command; command++) {
        put_cases(load, out, *command);
        names = dwk_format(load, "%s %s", names, (*command)->name);
    }
    fprintf(out, "    'help '*) words='%s' ;;\n", names);
    fputs("    esac\n"
          "    mapfile -t COMPREPLY < <(\n"
          "        for each in $words; do\n"
          "            case $each in\n"
          "            @files) compgen -f -- \"$word\" ;;\n"
          "            @*) compgen -W \"$(\"$1\" list \"${each#@}\" 2>/dev/null | cut -d ' ' -f 1)\" -- "
          "\"$word\" ;;\n"
          "            *) compgen -W \"$each\" -- \"$word\" ;;\n"
          "            esac\n"
          "        done\n"
          "    )\n"
          "}\n"
          "complete -o filenames -F _dotwick dotwick\n",
          out);
}

int main(int argc, char **argv)
{
    void (*const writers[])(dwk_load *, FILE *) = {put_page, put_completion};
    dwk_load load = {0};
    for (int i = 1; i < argc && i <= (int)DWK_COUNT(writers); i++) {
        dwk_save save;
        if (dwk_save_begin(&load, &save, argv[i])) {
            writers[i - 1](&load, save.stream);
            dwk_save_finish(&load, &save);
        }
    }
    dwk_load_print(&load, stderr);
    const bool has_failed = load.error_count != 0;
    dwk_load_free(&load);
    return has_failed;
}
