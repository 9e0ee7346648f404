/* Goes through a chip's routes, whichever version of the image holds them. */
#ifndef DWK_BACKENDS_ROUTES_H
#define DWK_BACKENDS_ROUTES_H

#include "backends/format.h"
#include "engine/inline.h"

typedef struct dwk_routes {
    const dwk_route *next, *end;

    /* Version 1 has runs instead, and each route is made from a part of one. */
    const dwk_section *section;
    const dwk_wired_chip *wired;
    uint32_t runs_left, done, slot;
    dwk_route made;
} dwk_routes;

void dwk_routes_begin(dwk_routes *routes, const dwk_section *section, const dwk_wired_chip *wired);
const dwk_route *dwk_route_from_run(dwk_routes *routes);

/* NULL after the last. */
DWK_INLINE const dwk_route *dwk_routes_next(dwk_routes *routes)
{
    return routes->next != routes->end ? routes->next++
           : routes->runs_left != 0    ? dwk_route_from_run(routes)
                                       : NULL;
}

DWK_INLINE uint32_t dwk_route_led(const dwk_wired_chip *wired, const dwk_route *route)
{
    return wired->first_led + (route->led & DWK_ROUTE_LED_MASK);
}

DWK_INLINE dwk_route_kind dwk_route_kind_of(const dwk_route *route)
{
    return (dwk_route_kind)(route->led >> DWK_ROUTE_KIND_SHIFT);
}

DWK_INLINE bool dwk_route_is_white(const dwk_route *route)
{
    return dwk_route_kind_of(route) == DWK_ROUTE_LUMINANCE || dwk_route_kind_of(route) == DWK_ROUTE_WHITE;
}

DWK_INLINE bool dwk_route_lacks_a_color(const dwk_route *route)
{
    return route->channels[0].dot == DWK_NO_DOT || route->channels[1].dot == DWK_NO_DOT ||
           route->channels[2].dot == DWK_NO_DOT;
}

/* The dot of the route's `nth` LED in a channel that is wired. */
DWK_INLINE uint32_t dwk_route_dot(const dwk_route *route, const dwk_channel *channel, uint32_t nth)
{
    return (uint32_t)(channel->dot + route->step * (int32_t)nth);
}

#define DWK_EACH_CHANNEL(channel, route)                                                                    \
    for (const dwk_channel *(channel) = (route)->channels; (channel) != (route)->channels + 3; (channel)++) \
        if ((channel)->dot != DWK_NO_DOT)

#endif
