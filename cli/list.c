#include "cli/common.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/board/types.h"
#include "assets/show/keys.h"
#include "effects/registry.h"

#include <string.h>

typedef struct table {
    struct row {
        const char *name, *about;
    } * rows;
    size_t count;
    int width;
} table;

static void add_row(dwk_load *load, table *to, const char *name, const char *about)
{
    to->rows = dwk_grow(load, to->rows, to->count, sizeof *to->rows);
    to->rows[to->count++] = (struct row){name, about};
    to->width = (int)strlen(name) > to->width ? (int)strlen(name) : to->width;
}

static void print_table(const table *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        printf("%-*s  %s\n", rows->width, rows->rows[i].name, rows->rows[i].about);
    }
}

static void list_effects(dwk_call *call)
{
    table effects = {0};
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info; info++) {
        add_row(call->load, &effects, (*info)->effect->name, (*info)->help);
    }
    print_table(&effects);
}

static void list_parameters(dwk_call *call, const char *effect)
{
    const char **names = NULL;
    size_t count = 0;
    for (; dwk_effect_infos[count] && !dwk_word_is(effect, dwk_effect_infos[count]->effect->name); count++) {
        names = dwk_grow(call->load, names, count, sizeof *names);
        names[count] = dwk_effect_infos[count]->effect->name;
    }
    if (!dwk_effect_infos[count]) {
        dwk_call_misuse(call, "unknown effect '%s'; %s", effect,
                        dwk_suggest(call->load, effect, names, count));
        return;
    }
    table parameters = {0};
    for (const dwk_param *key = dwk_written_keys(call->load, dwk_effect_infos[count]); key->name; key++) {
        const char *initial = key->initial ? key->initial : "required";
        add_row(call->load, &parameters, key->name,
                *initial ? dwk_format(call->load, "%s [%s]", key->help, initial) : key->help);
    }
    print_table(&parameters);
}

static void list_chips(dwk_call *call)
{
    table chips = {0};
    size_t count;
    const dwk_chip_type *const *types = dwk_chip_types(call->load, &count);
    for (size_t i = 0; i < count; i++) {
        add_row(call->load, &chips, types[i]->name, types[i]->help);
    }
    print_table(&chips);
}

/* An example describes itself in the comment on its first line. */
static void list_bundled(dwk_call *call, const char *kind)
{
    table examples = {0};
    size_t count;
    const char *const *names = dwk_bundled_names(call->load, kind, &count);
    for (size_t i = 0; i < count; i++) {
        char *text = dwk_file_text(call->load, dwk_bundled_path(call->load, kind, names[i]), (dwk_place){0});
        if (text) {
            text[text[0] == '#' ? strcspn(text, "\n") : 0] = 0;
            add_row(call->load, &examples, names[i], text + strspn(text, "# "));
        }
    }
    print_table(&examples);
}

/* A spreadsheet would take a leading =, +, - or @ for a formula; an apostrophe keeps it text. */
static void print_field(const char *text)
{
    text = text ? text : "";
    const bool is_quoted = strpbrk(text, ",;\"\n\r") != NULL;
    printf(",%s%s", is_quoted ? "\"" : "", text[0] && text[1] && strchr("=+-@\t\r", text[0]) ? "'" : "");
    for (; *text; text++) {
        printf(*text == '"' ? "\"%c" : "%c", *text);
    }
    fputs(is_quoted ? "\"" : "", stdout);
}

static void list_leds(dwk_call *call, const char *show)
{
    const dwk_project *project = dwk_call_project(call, show);
    if (!project) {
        return;
    }
    const dwk_board *board = project->board;
    puts("led,name,x,y,chip,r,g,b,w");
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_board_led *led = &board->leds[i];
        printf("%zu", i);
        print_field(led->name);
        printf(",%.10g,%.10g", led->x, led->y);
        print_field(led->chip < 0 ? NULL : board->chips[led->chip].name);
        for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
            print_field(led->dots[dot].name);
        }
        putchar('\n');
    }
}

static void list(dwk_call *call)
{
    static const char *const kinds[] = {"effects", "chips", "boards", "shows", "leds"};
    const char *kind = call->operands[0];
    const char *subject = call->operands[1];
    if (strcmp(kind, "leds") == 0) {
        list_leds(call, subject);
    } else if (strcmp(kind, "effects") == 0 && subject) {
        list_parameters(call, subject);
    } else if (subject) {
        dwk_call_misuse(call, "'%s' is one argument too many; only 'effects' and 'leds' take one", subject);
    } else if (strcmp(kind, "effects") == 0) {
        list_effects(call);
    } else if (strcmp(kind, "chips") == 0) {
        list_chips(call);
    } else if (strcmp(kind, "boards") == 0 || strcmp(kind, "shows") == 0) {
        list_bundled(call, kind);
    } else {
        dwk_call_misuse(call, "cannot list '%s'; %s", kind,
                        dwk_suggest(call->load, kind, kinds, DWK_COUNT(kinds)));
    }
}

const dwk_command dwk_command_list = {
    .name = "list",
    .usage = "effects|chips|boards|shows|leds",
    .summary = "list the effects, the chips, the bundled examples or a board's LEDs",
    .details = "'list effects NAME' gives that effect's parameters, with their defaults in brackets.\n"
               "'list leds' gives CSV, for --board, or for the board of a SHOW named after it.\n",
    .min_operands = 1,
    .max_operands = 2,
    .options = (const dwk_option *const[]){DWK_BOARD_OPTIONS, NULL},
    .run = list,
};
