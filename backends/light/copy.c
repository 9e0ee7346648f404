/* The keeper's copy of the picture: each chip's levels before any gain, in the order of a walk. */
#include "backends/light/mapping.h"

/* The halfwords of one LED in the copy. */
static uint32_t stride_of(const dwk_route *route)
{
    uint32_t stride = 1;
    DWK_EACH_CHANNEL (channel, route) {
        stride++;
    }
    return stride;
}

uint32_t dwk_keeper_chip_size(const dwk_section *section, const dwk_wired_chip *wired, bool borrows)
{
    if (dwk_coding_of(wired) == DWK_CODING_DIRECT) {
        return 0;
    }
    uint32_t size = sizeof(dwk_copy);
    dwk_routes routes;
    dwk_routes_begin(&routes, section, wired);
    for (const dwk_route *route; !borrows && (route = dwk_routes_next(&routes)) != NULL;) {
        size += 2 * stride_of(route) * route->count;
    }
    return dwk_whole_words(size);
}

/* Gives all the bits that the values have, times 65536, plus those that have changed. */
DWK_NOINLINE static uint32_t copy_row(uint16_t *to, uint32_t to_step, const uint16_t *from,
                                      uint32_t from_step, uint32_t count)
{
    uint32_t bits = 0, changes = 0;
    do {
        bits |= *from;
        changes |= (uint32_t)(*to ^ *from);
        *to = *from;
        to += to_step;
        from += from_step;
    } while (--count != 0);
    return bits << 16 | changes;
}

void dwk_copy_stretch(dwk_mapping *mapping, const dwk_stretch *stretch)
{
    const uint32_t stride = stride_of(stretch->route);
    const uint16_t exemption = (uint16_t)stretch->exemption;
    uint16_t *stream = mapping->copy;
    uint32_t bits = copy_row(stream, stride, &exemption, 0, stretch->count) & UINT16_MAX;
    DWK_EACH_CHANNEL (channel, stretch->route) {
        bits |=
            copy_row(++stream, stride, dwk_levels_of(stretch, (uint32_t)(channel - stretch->route->channels)),
                     4, stretch->count);
    }
    mapping->copy += stride * stretch->count;
    dwk_copy *copy = dwk_copy_of(mapping->shadow);
    copy->is_uncoded = copy->is_uncoded || (bits & UINT16_MAX) != 0;
    copy->is_lit = copy->is_lit || (bits >> 16 != 0 && (mapping->master | exemption) != 0);
}

void dwk_copy_picture(const dwk_keeper *keeper, dwk_mapping *mapping)
{
    if (keeper->borrows) {
        return;
    }
    const uint32_t *const changed = mapping->changed;
    mapping->changed = NULL;
    DWK_EACH_SHADOW (shadow, mapping->shadows) {
        if (dwk_coding_of(shadow->wired) == DWK_CODING_DIRECT) {
            continue;
        }
        const dwk_offload_hooks *hooks = shadow->driver->part;
        mapping->shadow = shadow;
        mapping->copy = dwk_copy_of(shadow)->stream;
        dwk_copy_of(shadow)->is_lit = false;
        if (hooks != NULL && hooks->take(mapping->shadows->section, shadow, mapping->canvas)) {
            dwk_copy_of(shadow)->is_uncoded = true;
        }
        mapping->is_one_by_one = hooks != NULL;
        dwk_walk(mapping, hooks != NULL ? keeper->levels->wide->copy_offloaded_led : dwk_copy_stretch);
    }
    mapping->is_one_by_one = false;
    mapping->changed = changed;
}

DWK_NOINLINE static void fetch_row(uint16_t *to, uint32_t to_step, const uint16_t *from, uint32_t from_step,
                                   uint32_t count)
{
    do {
        *to = *from;
        to += to_step;
        from += from_step;
    } while (--count != 0);
}

static void fetch(dwk_mapping *mapping, const dwk_stretch *stretch, dwk_color *colors, uint16_t *exempt)
{
    const uint32_t stride = stride_of(stretch->route);
    const uint16_t *stream = mapping->copy;
    fetch_row(exempt, 1, stream, stride, stretch->count);
    DWK_EACH_CHANNEL (channel, stretch->route) {
        fetch_row((uint16_t *)(void *)colors + (channel - stretch->route->channels), 4, ++stream, stride,
                  stretch->count);
    }
    mapping->copy += stride * stretch->count;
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
    if (keeper->borrows) {
        mapping->fetch = NULL;
        mapping->canvas = keeper->lent;
        mapping->exempt = keeper->master != DWK_ONE ? keeper->lent->exempt : NULL;
    }
}
