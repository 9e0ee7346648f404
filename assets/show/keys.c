#include "assets/show/keys.h"

#include "assets/show/compiler.h"
#include "engine/blend/blend.h"
#include "engine/nodes/nodes.h"

#include <string.h>

DWK_SHOW_RECORDS(DWK_DEFINE_RECORD)

#define SHOW_FIELD(...) DWK_FIELD(show, __VA_ARGS__)
DWK_DEFINE_TYPED(show, DWK_SHOW_KEYS, SHOW_FIELD, NULL);

const dwk_record *const dwk_layer_kinds[DWK_LAYER_KIND_COUNT] = {&dwk_effect_record,   &dwk_group_record,
                                                                 &dwk_switch_record,   &dwk_sequence_record,
                                                                 &dwk_playlist_record, &dwk_include_record};

const dwk_param *dwk_companions(uint32_t kind)
{
    switch (kind) {
    case DWK_PARAM_FIELD:
        return dwk_about_field.params;
    case DWK_PARAM_PICTURE:
        return picture_table;
    case DWK_PARAM_SEGMENTS:
        return segments_table;
    case DWK_PARAM_TEXT:
        return letters_table;
    case DWK_PARAM_DIGITS:
        return font_table;
    case DWK_PARAM_BITMAP:
        return scroll_table;
    default:
        return NULL;
    }
}

bool dwk_takes_color(const dwk_param *param)
{
    return param->kind == DWK_PARAM_PALETTE && strcmp(param->name, "palette") == 0;
}

const char *dwk_choices_from(dwk_load *load, const char *words, const char *first)
{
    const char *at = strstr(words, first);
    return at == NULL || at == words
               ? words
               : dwk_format(load, "%s|%.*s%s", first, (int)(at - words - 1), words, at + strlen(first));
}

const dwk_param *dwk_written_keys(dwk_load *load, const dwk_effect_info *info)
{
    dwk_param *keys = NULL;
    size_t count = 0;
    for (const dwk_param *param = info->params; param->name != NULL; param++) {
        if (param->help != NULL) {
            keys = dwk_grow(load, keys, count, sizeof *keys);
            keys[count++] = *param;
        }
        if (dwk_takes_color(param)) {
            keys = dwk_grow(load, keys, count, sizeof *keys);
            keys[count++] = (dwk_param){DWK_PARAM_PALETTE, "color", "",
                                        "Another name for `palette`, which reads better for one colour."};
        }
        for (const dwk_param *key = dwk_companions(param->kind); key != NULL && key->name != NULL; key++) {
            const bool is_shape = param->kind == DWK_PARAM_FIELD && key->kind == DWK_PARAM_CHOICE;
            if (key->help != NULL) {
                keys = dwk_grow(load, keys, count, sizeof *keys);
                keys[count++] = (dwk_param){key->kind, key->name,
                                            is_shape ? dwk_choices_from(load, key->initial, param->initial)
                                                     : key->initial,
                                            key->help};
            }
        }
    }
    return dwk_grow(load, keys, count, sizeof *keys);
}

const char *const *dwk_blend_names(dwk_load *load)
{
#define NAME(mode) #mode "|"
    char *names = dwk_format(load, "%s", DWK_BLEND_MODES(NAME));
    names[strlen(names) - 1] = '\0';
    for (char *at = strchr(names, '_'); at != NULL; at = strchr(at, '_')) {
        *at = '-';
    }
    return dwk_choices(load, names);
}
