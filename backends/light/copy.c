/* The keeper's copy of the picture: each chip's levels before any gain, in the order of a walk. */
#include "backends/light/mapping.h"
#include "engine/handover.h"

uint32_t dwk_keeper_chip_size(const dwk_section *section, const dwk_wired_chip *wired)
{
    if (dwk_coding_of(wired) == DWK_CODING_DIRECT) {
        return 0;
    }
    uint32_t size = sizeof(dwk_copy);
    dwk_routes routes;
    dwk_routes_begin(&routes, section, wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        size += 2U * route->count;
        DWK_EACH_CHANNEL (channel, route) {
            size += 2U * route->count;
        }
    }
    return dwk_whole_words(size);
}

static void copy_stretch(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_route *route = stretch->route;
    uint16_t *stream = mapping->copy;
    uint32_t changes = 0, light = 0;
    for (const dwk_color *color = stretch->colors; color != stretch->colors + stretch->count; color++) {
        changes |= *stream ^ stretch->exemption;
        *stream++ = (uint16_t)stretch->exemption;
        DWK_EACH_CHANNEL (channel, route) {
            const uint16_t level = ((const uint16_t *)(const void *)color)[channel - route->channels];
            light |= level;
            changes |= (uint32_t)(*stream ^ level);
            *stream++ = level;
        }
    }
    mapping->copy = stream;
    dwk_copy *copy = dwk_copy_of(mapping->shadow);
    copy->is_uncoded = copy->is_uncoded || changes != 0;
    copy->is_lit = copy->is_lit || (light != 0 && (mapping->master | stretch->exemption) != 0);
}

static void copy_offloaded_led(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const dwk_editor *editor = mapping->shadow->driver->part;
    const dwk_handover *handover = editor->handover_at(mapping->shadow, mapping->canvas, stretch->led);
    if (handover == NULL) {
        copy_stretch(mapping, stretch);
        return;
    }
    dwk_color levels;
    dwk_route_levels(dwk_route_kind_of(stretch->route),
                     handover->colors != NULL ? &handover->colors[stretch->led] : &handover->color, &levels);
    dwk_stretch peak = *stretch;
    peak.colors = &levels;
    peak.exemption = handover->is_exempt && mapping->master != DWK_ONE ? UINT16_MAX : 0;
    dwk_copy *copy = dwk_copy_of(mapping->shadow);
    const bool was_lit = copy->is_lit;
    copy_stretch(mapping, &peak);
    copy->is_lit = handover->motion->kind == DWK_MOTION_DIM && handover->gain == 0 ? was_lit : copy->is_lit;
}

void dwk_copy_picture(dwk_mapping *mapping)
{
    const uint32_t *const changed = mapping->changed;
    mapping->changed = NULL;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (dwk_coding_of(shadow->wired) == DWK_CODING_DIRECT) {
            continue;
        }
        const dwk_editor *editor = shadow->driver->part;
        mapping->shadow = shadow;
        mapping->copy = dwk_copy_of(shadow)->stream;
        dwk_copy_of(shadow)->is_lit = false;
        if (editor != NULL && editor->take(mapping->shadows->section, shadow, mapping->canvas)) {
            dwk_copy_of(shadow)->is_uncoded = true;
        }
        mapping->is_one_by_one = editor != NULL;
        dwk_walk(mapping, editor != NULL ? copy_offloaded_led : copy_stretch);
    }
    mapping->is_one_by_one = false;
    mapping->changed = changed;
}

static void fetch(dwk_mapping *mapping, const dwk_stretch *stretch, dwk_color *colors, uint16_t *exempt)
{
    const dwk_route *route = stretch->route;
    uint16_t *stream = mapping->copy;
    for (uint32_t i = 0; i < stretch->count; i++) {
        exempt[i] = *stream++;
        DWK_EACH_CHANNEL (channel, route) {
            ((uint16_t *)(void *)&colors[i])[channel - route->channels] = *stream++;
        }
    }
    mapping->copy = stream;
}

void dwk_map_copy(dwk_mapping *mapping, const dwk_keeper *keeper, const dwk_shadows *shadows)
{
    *mapping = (dwk_mapping){.shadows = shadows,
                             .fetch = fetch,
                             .master = keeper->master,
                             .scale = keeper->scale,
                             .split = keeper->split,
                             .are_currents_due = true,
                             .hybrid = keeper->hybrid};
    dwk_forget_gains(mapping);
}
