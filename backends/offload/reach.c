/* Which chips a layer reaches, and whether they play it. */
#include "backends/offload/offload.h"
#include "backends/routes.h"

bool dwk_lights_chip(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover)
{
    dwk_routes routes;
    dwk_routes_begin(&routes, section, shadow->wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        for (uint32_t i = 0; i < route->count; i++) {
            if (dwk_lights_led(handover, dwk_route_led(shadow->wired, route) + i)) {
                return true;
            }
        }
    }
    return false;
}

bool dwk_offload_plays_all(const dwk_shadows *shadows, const dwk_handover *handover)
{
    for (; handover != NULL; handover = handover->next) {
        DWK_EACH_SHADOW (shadow, shadows) {
            const dwk_offload_driver *driver = dwk_offload_driver_of(shadow->driver);
            if ((driver == NULL || !driver->plays(shadows->section, shadow, handover)) &&
                dwk_lights_chip(shadows->section, shadow, handover)) {
                return false;
            }
        }
    }
    return true;
}
