#include "backends/routes.h"

void dwk_routes_begin(dwk_routes *routes, const dwk_section *section, const dwk_wired_chip *wired)
{
    routes->next = routes->end = dwk_section_at(section, wired->routes);
    routes->runs_left = 0;
    if ((wired->coding & DWK_CODING_HAS_ROUTES) != 0) {
        routes->end += wired->route_count;
    } else {
        routes->section = section;
        routes->wired = wired;
        routes->runs_left = wired->route_count;
        routes->done = routes->slot = 0;
    }
}

/* The tables of version 1 have an entry for each dot, so a chip that has any gets a route for each LED. The
 * indexes are checked here, since opening checks the routes that this makes. */
const dwk_route *dwk_route_from_run(dwk_routes *routes)
{
    const dwk_wired_chip *wired = routes->wired;
    const dwk_run_1 *run = (const dwk_run_1 *)dwk_section_at(routes->section, wired->routes) +
                           (wired->route_count - routes->runs_left);
    const uint16_t *trims = dwk_section_at(routes->section, wired->trims_1);
    const uint16_t *weights = dwk_section_at(routes->section, wired->weights);
    const bool is_single = (wired->trims_1 | wired->weights | wired->current_dots) != 0 && run->count != 0;
    dwk_route *route = &routes->made;
    route->led = (uint16_t)(run->led + routes->done);
    route->count = is_single ? 1 : run->count;
    route->step = run->step;
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t dot = run->dots[i] == DWK_NO_DOT
                                 ? DWK_NO_DOT
                                 : (uint32_t)(run->dots[i] + run->step * (int32_t)routes->done);
        dwk_channel *channel = &route->channels[i];
        channel->dot = (uint16_t)dot;
        channel->current =
            (uint16_t)(wired->current_dots != 0 && dot != DWK_NO_DOT ? dot / wired->current_dots : 0);
        channel->trim = wired->trims_1 != 0 && routes->slot < wired->slot_count ? trims[3 * routes->slot + i]
                                                                                : UINT16_MAX;
        channel->weight = wired->weights != 0 && dot < wired->chip.dot_count ? weights[dot] : 0;
    }
    routes->slot += route->count;
    routes->done += route->count;
    if (routes->done == run->count) {
        routes->done = 0;
        routes->runs_left--;
    }
    return route;
}
