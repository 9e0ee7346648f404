/* Takes a canvas and the master brightness. */
#include "backends/light/lightness.h"
#include "backends/light/mapping.h"
#include "engine/changes.h"

void dwk_light_open(const dwk_section *section, dwk_shadow *shadow)
{
    const dwk_wired_chip *wired = shadow->wired;
    const uint8_t *full = dwk_section_at(section, wired->full_currents);
    const uint32_t count =
        dwk_has_currents(wired) && dwk_coding_of(wired) != DWK_CODING_HYBRID ? wired->current_count : 0;
    for (uint32_t i = 0; i < count; i++) {
        shadow->want[dwk_first_current(wired) + i] = (uint8_t)(full[i] << wired->current_shift);
    }
}

void dwk_light_dim(dwk_light_stage *light, int32_t brightness)
{
    const uint32_t master = brightness >= DWK_ONE ? DWK_ONE
                            : brightness <= 0     ? 0
                                                  : dwk_lightness_to_linear((uint32_t)brightness);
    if (master != light->master) {
        light->master = master & (2 * DWK_ONE - 1);
        light->serial = 0;
        light->are_currents_due = true;
    }
}

/* NULL if every LED has its bit, which spares the walks from looking. */
static const uint32_t *unless_all(const uint32_t *leds, uint32_t count)
{
    const uint32_t *word = leds;
    for (; leds != NULL && count >= 32 && *word == UINT32_MAX; count -= 32) {
        word++;
    }
    return leds == NULL || count == 0 || (count < 32 && ~*word << (32 - count) == 0) ? NULL : leds;
}

void dwk_light_take(dwk_light_stage *light, dwk_keeper *keeper, const dwk_shadows *shadows,
                    const dwk_canvas *canvas)
{
    const uint32_t last = canvas->colors == light->colors ? light->serial : 0;
    const dwk_changes *changes = canvas->changes;
    const bool are_changes_known = last != 0 && canvas->serial != 0 && changes != NULL &&
                                   changes->since == last && changes->colors == canvas->colors;
    const uint32_t *const changed = are_changes_known ? unless_all(changes->leds, canvas->count) : NULL;

    /* Filled in by hand, since clearing all of it takes a small CPU as long as ten LEDs. */
    dwk_mapping mapping;
    mapping.shadows = shadows;
    mapping.canvas = canvas;
    mapping.master = light->master;
    mapping.exempt = mapping.master != DWK_ONE ? canvas->exempt : NULL;
    mapping.are_currents_due = light->are_currents_due || mapping.exempt != NULL;
    mapping.fetch = NULL;
    mapping.scale = DWK_ONE;
    mapping.split = 0;
    mapping.is_one_by_one = false;
    mapping.currents = NULL;
    mapping.meters = NULL;
    mapping.has_even_gains = false;
    mapping.is_one_color = are_changes_known && changes->is_one_color;
    mapping.unit = mapping.meaning = 0;
    mapping.changed = changed;

    light->colors = canvas->colors;
    light->serial = canvas->serial;
    light->are_currents_due = mapping.exempt != NULL;
    DWK_EACH_SHADOW (shadow, shadows) {
        if (dwk_coding_of(shadow->wired) == DWK_CODING_DIRECT) {
            mapping.shadow = shadow;
            if (dwk_choose_currents(&mapping)) {
                mapping.changed = NULL;
            }
            dwk_code_duties(&mapping, dwk_code_bytes);
            mapping.changed = changed;
        }
    }
    if (keeper != NULL) {
        keeper->levels->take(keeper, &mapping);
    }
}

bool dwk_light_is_dark(const dwk_shadows *shadows)
{
    uint32_t light = 0;
    DWK_EACH_SHADOW (shadow, shadows) {
        const bool is_whole = dwk_is_coded_whole(shadow->wired);
        light |= is_whole && dwk_copy_of(shadow)->is_lit;
        for (uint32_t cell = is_whole ? 0 : dwk_first_current(shadow->wired); cell != 0 && light == 0;
             cell--) {
            light = shadow->want[cell - 1];
        }
    }
    return light == 0;
}
