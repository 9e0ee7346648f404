/* Cuts a chip's routes into stretches, leaves out those that have not changed, and finds their levels. */
#include "backends/light/mapping.h"
#include "engine/color.h"

void dwk_route_levels(dwk_route_kind kind, uint32_t count, const dwk_color *color, dwk_color *levels)
{
    for (const dwk_color *const end = color + count; color != end; color++, levels++) {
        if (kind == DWK_ROUTE_LUMINANCE) {
            levels->r = (uint16_t)dwk_luminance(color);
            continue;
        }
        uint32_t white = color->r < color->g ? color->r : color->g;
        white = kind == DWK_ROUTE_RGB ? 0 : white < color->b ? white : color->b;
        levels->r = (uint16_t)(kind == DWK_ROUTE_WHITE ? white : color->r - white);
        levels->g = (uint16_t)(color->g - white);
        levels->b = (uint16_t)(color->b - white);
    }
}

/* Narrows a stretch to run from its first changed LED to its last. False if it has none. */
DWK_NOINLINE static bool narrow(dwk_stretch *stretch, const uint32_t *changed)
{
    const uint32_t shift = stretch->led % 32;
    changed += stretch->led / 32;
    uint32_t bits = changed[0] >> shift;
    if (shift + stretch->count > 32) {
        bits |= changed[1] << (32 - shift);
    }
    uint32_t from_last = bits << (32 - stretch->count);
    if (from_last == 0) {
        return false;
    }
    uint32_t end = stretch->count, skipped = 0;
    for (; from_last >> 31 == 0; from_last <<= 1) {
        end--;
    }
    for (; bits << 31 == 0; bits >>= 1) {
        skipped++;
    }
    stretch->first += skipped;
    stretch->led += skipped;
    stretch->count = end - skipped;
    return true;
}

/* Visits the parts of a stretch in which the gain is the same. */
static void cut(dwk_mapping *mapping, dwk_stretch *stretch, const uint16_t *exempt, dwk_visitor *visit)
{
    for (uint32_t left = stretch->count;;) {
        uint32_t count = mapping->is_one_by_one ? 1 : left;
        if (mapping->split - stretch->led - 1 < count) {
            count = mapping->split - stretch->led;
        }
        stretch->exemption = 0;
        if (exempt != NULL) {
            const uint16_t *const end = exempt + count;
            for (stretch->exemption = *exempt; ++exempt != end && *exempt == stretch->exemption;) {
            }
            count -= (uint32_t)(end - exempt);
        }
        stretch->count = count;
        visit(mapping, stretch);
        left -= count;
        if (left == 0) {
            return;
        }
        stretch->colors += count;
        stretch->first += count;
        stretch->led += count;
    }
}

DWK_NOINLINE static void gather_and_cut(dwk_mapping *mapping, dwk_stretch *stretch, dwk_visitor *visit)
{
    dwk_color levels[DWK_STRETCH_LEDS];
    uint16_t exemptions[DWK_STRETCH_LEDS];
    const uint16_t *exempt = exemptions;
    stretch->colors = levels;
    if (mapping->fetch != NULL) {
        mapping->fetch(mapping, stretch, levels, exemptions);
    } else {
        const dwk_route_kind kind = dwk_route_kind_of(stretch->route);
        const dwk_color *colors = &mapping->canvas->colors[stretch->led];
        exempt = mapping->exempt != NULL ? &mapping->exempt[stretch->led] : NULL;
        stretch->colors = kind == DWK_ROUTE_RGB ? colors : levels;
        dwk_route_levels(kind, kind == DWK_ROUTE_RGB ? 0 : stretch->count, colors, levels);
    }
    cut(mapping, stretch, exempt, visit);
    stretch->colors = NULL;
}

DWK_NOINLINE static void walk_in_pieces(dwk_mapping *mapping, dwk_stretch *stretch, dwk_visitor *visit)
{
    const uint32_t first_led = stretch->led;
    for (uint32_t first = 0; first < stretch->route->count; first += DWK_STRETCH_LEDS) {
        stretch->first = first;
        stretch->led = first_led + first;
        stretch->count = dwk_min(stretch->route->count - first, DWK_STRETCH_LEDS);
        if (mapping->changed == NULL || narrow(stretch, mapping->changed)) {
            gather_and_cut(mapping, stretch, visit);
        }
    }
    stretch->exemption = 0;
}

void dwk_walk(dwk_mapping *mapping, dwk_visitor *visit)
{
    const dwk_wired_chip *wired = mapping->shadow->wired;
    mapping->is_even = ((uintptr_t)mapping->fetch | (uintptr_t)mapping->exempt | mapping->split |
                        mapping->is_one_by_one) == 0;
    mapping->has_even_gains &= mapping->is_even;
    if (mapping->fetch != NULL) {
        mapping->copy = dwk_copy_of(mapping->shadow)->stream;
    }
    dwk_routes routes;
    dwk_routes_begin(&routes, mapping->shadows->section, wired);
    dwk_stretch stretch;
    stretch.exemption = 0;
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        stretch.route = route;
        stretch.first = 0;
        stretch.count = route->count;
        stretch.led = dwk_route_led(wired, route);
        if (!mapping->is_even || dwk_route_kind_of(route) != DWK_ROUTE_RGB ||
            (mapping->changed != NULL && route->count > DWK_STRETCH_LEDS)) {
            walk_in_pieces(mapping, &stretch, visit);
        } else if (mapping->changed == NULL || narrow(&stretch, mapping->changed)) {
            stretch.colors = &mapping->canvas->colors[stretch.led];
            visit(mapping, &stretch);
        }
    }
}
