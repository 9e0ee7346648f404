/* The effects that a show can name. */
#ifndef DWK_EFFECTS_REGISTRY_H
#define DWK_EFFECTS_REGISTRY_H

#include <dotwick/effect.h>

/* A build adds effects of its own by defining this as DWK_EFFECT(name) for each. */
#ifndef DWK_EXTRA_EFFECTS
#define DWK_EXTRA_EFFECTS
#endif

/* clang-format off */
#define DWK_EFFECTS                                                                                   \
    DWK_EFFECT(solid) DWK_EFFECT(gradient) DWK_EFFECT(wave) DWK_EFFECT(noise) DWK_EFFECT(plasma)      \
    DWK_EFFECT(fire) DWK_EFFECT(twinkle) DWK_EFFECT(firefly) DWK_EFFECT(rain)                         \
    DWK_EFFECT(comet) DWK_EFFECT(scanner) DWK_EFFECT(spinner) DWK_EFFECT(melody)                      \
    DWK_EFFECT(progress) DWK_EFFECT(meter) DWK_EFFECT(spectrum)                                       \
    DWK_EFFECT(box) DWK_EFFECT(circle) DWK_EFFECT(ring) DWK_EFFECT(arc) DWK_EFFECT(line)              \
    DWK_EFFECT(key) DWK_EFFECT(wide) DWK_EFFECT(cross) DWK_EFFECT(nexus) DWK_EFFECT(splash)           \
    DWK_EFFECT(ripple) DWK_EFFECT(heatmap)                                                            \
    DWK_EFFECT(text) DWK_EFFECT(number) DWK_EFFECT(image) DWK_EFFECT(pixels) DWK_EFFECT(scroll)       \
    DWK_EFFECT(brightness) DWK_EFFECT(hue) DWK_EFFECT(saturation) DWK_EFFECT(blur) DWK_EFFECT(trails) \
    DWK_EFFECT(colorize) DWK_EFFECT(formula) DWK_EFFECT(flame) DWK_EFFECT(particles)                  \
    DWK_EFFECT(segments) DWK_EFFECT(blink)                                                            \
    DWK_EXTRA_EFFECTS
/* clang-format on */

#define DWK_EFFECT(name)                       \
    extern const dwk_effect dwk_effect_##name; \
    extern const dwk_effect_info dwk_about_##name;
DWK_EFFECTS
#undef DWK_EFFECT

/* Ends with NULL. An effect's name is info->effect->name. */
extern const dwk_effect_info *const dwk_effect_infos[];

#endif
