/* Warnings about parameters that are allowed, but will not do what the designer hopes. */
#include "assets/show/compiler.h"
#include "effects/registry.h"

#include <string.h>

/* These are multiplied or divided into the time that the show has run. */
static const struct {
    const dwk_effect *effect;
    const char *param, *remedy;
} jumping[] = {{&dwk_effect_noise, "drift_x", "bind 'period' or 'move'"},
               {&dwk_effect_noise, "drift_y", "bind 'period' or 'move'"},
               {&dwk_effect_scroll, "step", "bind the layer's 'speed'"}};

bool dwk_jumps(const dwk_effect *effect, const char *param)
{
    bool is_listed = false;
    for (size_t i = 0; i < DWK_COUNT(jumping); i++) {
        is_listed |= jumping[i].effect == effect && strcmp(jumping[i].param, param) == 0;
    }
    return is_listed;
}

/* The first word of a parameter that the effect has. */
static uint32_t word_of(const dwk_effect_info *info, const char *name)
{
    uint32_t word = 0;
    for (const dwk_param *param = info->params; strcmp(param->name, name) != 0; param++) {
        word += dwk_param_words(param->kind);
    }
    return word;
}

void dwk_advise(const dwk_scope *scope, const dwk_effect_info *info, const dwk_yaml *map,
                const dwk_draft *draft)
{
    dwk_load *load = scope->load;
    if (load->error_count != 0) {
        return;
    }
    for (size_t i = 0; i < DWK_COUNT(jumping); i++) {
        const uint32_t word =
            jumping[i].effect == info->effect ? word_of(info, jumping[i].param) : UINT32_MAX;
        if (word != UINT32_MAX && !dwk_is_constant(draft, word, draft->words[word])) {
            dwk_warn(load, dwk_yaml_place(map, jumping[i].param),
                     "the picture jumps whenever '%s' changes; keep it constant, and %s", jumping[i].param,
                     jumping[i].remedy);
        }
    }
    const dwk_yaml *form = dwk_yaml_get(map, "form");
    if (info == &dwk_about_wave && form != NULL && dwk_word_is(form->text, "square") &&
        dwk_is_constant(draft, word_of(info, "width"), DWK_FULL)) {
        dwk_warn(load, form->place, "a square wave whose 'width' is 1 is always lit; add 'width: 0.5'");
    }
    const dwk_show_header *frame = &scope->compiler->frame;
    if (info == &dwk_about_fire && frame->height < 2 * frame->pitch && frame->width >= 4 * frame->pitch) {
        dwk_warn(
            load, map->place,
            "a fire needs rows to rise through, and this board has one; {effect: flame} burns along a strip");
    }
}
