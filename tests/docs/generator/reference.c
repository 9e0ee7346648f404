/* Prints docs/reference.md, from the tables that load a show. */
#include "assets/show/compiler.h"
#include "assets/show/easing.h"
#include "assets/show/keys.h"
#include "assets/show/palettes.h"
#include "effects/registry.h"
#include "engine/nodes/nodes.h"

#include <string.h>

static const char *const kinds[DWK_PARAM_FORMS] = {[DWK_PARAM_UNIT] = "0 to 1 ~",
                                                   [DWK_PARAM_LEVEL] = "0 to 1 ~",
                                                   [DWK_PARAM_NUMBER] = "number ~",
                                                   [DWK_PARAM_VALUE] = "value ~",
                                                   [DWK_PARAM_COUNT] = "whole ~",
                                                   [DWK_PARAM_FLAG] = "flag ~",
                                                   [DWK_PARAM_X] = "x ~",
                                                   [DWK_PARAM_Y] = "y ~",
                                                   [DWK_PARAM_LENGTH] = "length ~",
                                                   [DWK_PARAM_ANGLE] = "angle ~",
                                                   [DWK_PARAM_TIME] = "time ~",
                                                   [DWK_PARAM_PERIOD] = "period ~",
                                                   [DWK_PARAM_COLOR] = "colour ~",
                                                   [DWK_PARAM_PALETTE] = "palette ~",
                                                   [DWK_PARAM_PAIR] = "pair ~",
                                                   [DWK_PARAM_DURATION] = "time",
                                                   [DWK_PARAM_FORMULA] = "[formula](expressions.md#formulas)",
                                                   [DWK_PARAM_BOOLEAN] = "flag",
                                                   [DWK_PARAM_WHOLE] = "whole"};

/* `effect` is NULL for a record's keys. */
static void print_row(dwk_load *load, const dwk_effect *effect, const dwk_param *key)
{
    printf("| `%s` | ", key->name);
    if (key->kind == DWK_PARAM_CHOICE) {
        const char *const *words = dwk_choices(load, key->initial);
        for (const char *const *word = words; *word != NULL; word++) {
            printf("%s`%s`", word == words ? "" : ", ", *word);
        }
        printf(" | `%s`", words[0]);
    } else {
        const char *initial = key->initial == NULL    ? "required"
                              : *key->initial == '\0' ? ""
                                                      : dwk_format(load, "`%s`", key->initial);
        const char *kind = kinds[key->kind] != NULL ? kinds[key->kind] : "";
        printf("%.*s | %s", (int)strlen(kind) - (dwk_jumps(effect, key->name) ? 2 : 0), kind, initial);
    }
    printf(" | %s |\n", key->help);
}

static void print_table(dwk_load *load, const dwk_effect *effect, const dwk_param *keys)
{
    puts("\n| Key | Takes | Default | Meaning |\n|---|---|---|---|");
    for (const dwk_param *key = keys; key->name != NULL; key++) {
        if (key->kind == DWK_PARAM_FIELD) {
            printf("| `shape` | [a shape](#shapes) | `%s` | The path that it follows. |\n", key->initial);
        } else if (key->help != NULL) {
            print_row(load, effect, key);
        }
    }
}

static void print_words(const char *const *words)
{
    size_t column = 0;
    for (const char *const *word = words; *word != NULL; word++) {
        column += strlen(*word) + 4;
        printf("%s`%s`%s",
               word == words  ? "\n"
               : column > 116 ? "\n"
                              : " ",
               *word, word[1] != NULL ? "," : ".\n");
        column = column > 116 ? strlen(*word) + 4 : column;
    }
}

int main(void)
{
    static const struct {
        const char *title;
        const dwk_record *record;
    } sections[] = {{"The show", &dwk_show_record},           {"An input", &dwk_input_record},
                    {"Every layer", &dwk_layer_record},       {"A group", &dwk_group_record},
                    {"An include", &dwk_include_record},      {"A sequence", &dwk_sequence_record},
                    {"A playlist", &dwk_playlist_record},     {"A switch", &dwk_switch_record},
                    {"A state", &dwk_state_record},           {"An intro or outro", &dwk_part_record},
                    {"A transition", &dwk_transition_record}, {"Keyframes", &dwk_keyed_record},
                    {"A keyframe", &dwk_keyframe_record},     {"A binding", &dwk_bound_record},
                    {"A palette's stop", &dwk_stop_record}};
    dwk_load load = {0};
    puts("# Show reference\n\n<!-- Written by scripts/docs from the loader's own tables. -->\n\n"
         "Every key of a show file; [shows](shows.md) explains how they work together, and what [each kind "
         "of\n"
         "value](shows.md#values) is. A key marked ~ also takes keyframes, an input or an "
         "[expression](expressions.md).");
    for (size_t i = 0; i < DWK_COUNT(sections); i++) {
        printf("\n## %s\n", sections[i].title);
        print_table(&load, NULL, sections[i].record->keys);
    }
    puts("\n## Blend modes");
    print_words(dwk_blend_names(&load));
    puts("\n## Easings\n\n`steps(n)`, `steps(n, start)`, `cubic-bezier(x1, y1, x2, y2)`, and:");
    print_words(dwk_easing_names(&load));
    puts("\n## Palettes\n\n| Name | Colours, evenly spaced |\n|---|---|");
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        printf("| `%s` | `%s` |\n", dwk_palettes[i].name, dwk_palettes[i].colors);
    }
    puts("\n## Shapes\n\nAn effect that has a `shape` takes all these keys.");
    print_table(&load, NULL, dwk_about_field.params);
    puts("\n## Effects\n\nWherever an effect has a `palette`, `color` is another name for it.");
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info != NULL; info++) {
        printf("\n### %s\n\n%s\n", (*info)->effect->name, (*info)->help);
        print_table(&load, (*info)->effect, (*info)->params);
        for (const dwk_param *param = (*info)->params; param->name != NULL; param++) {
            const dwk_param *more = param->kind != DWK_PARAM_FIELD ? dwk_companions(param->kind) : NULL;
            for (; more != NULL && more->name != NULL; more++) {
                print_row(&load, NULL, more);
            }
        }
    }
    dwk_load_free(&load);
    return 0;
}
