/* What all offload drivers share: which dots are in which layer, and the phases of a change. */
#include "backends/offload/offload.h"
#include "backends/routes.h"

_Static_assert(sizeof(const dwk_scroll_bitmap *) <= sizeof((dwk_offload *)NULL)->bitmap,
               "room for the pointer");
_Static_assert(sizeof(dwk_offload) == 28, "as in the images of version 1");

/* A dot's mark. */
enum {
    MARK_LAYER = 0x0F, /* its layer's index plus 1, or 0 */
    MARK_LANE_SHIFT = 4,
    MARK_CHANGING = 0x80
};

static uint8_t *marks_of(const dwk_shadow *shadow)
{
    return (uint8_t *)(dwk_offload_of(shadow) + 1);
}

dwk_offloaded *dwk_offload_layers(const dwk_shadow *shadow, uint32_t *count)
{
    const uint32_t dots = shadow->wired->chip.dot_count;
    *count = (shadow->wired->offload_size - dwk_offload_size(dots, 0)) / (uint32_t)sizeof(dwk_offloaded);
    return (dwk_offloaded *)(void *)(marks_of(shadow) + dwk_whole_words(dots));
}

bool dwk_offload_fits(const dwk_wired_chip *wired, uint32_t most_dots, uint32_t own_cells)
{
    const uint32_t dots = wired->chip.dot_count;
    return dwk_coding_of(wired) != DWK_CODING_DIRECT && wired->pass_count != 0 && dots <= most_dots &&
           wired->chip.cell_count >= own_cells && wired->offload_size % 4 == 0 &&
           wired->offload_size >= dwk_offload_size(dots, 0) &&
           wired->offload_size <= dwk_offload_size(dots, DWK_MAX_OFFLOADED);
}

static uint32_t phase_of(const dwk_offload *offload, bool is_changing)
{
    return is_changing && offload->phase < DWK_PHASE_RUN ? offload->phase : DWK_PHASE_RUN;
}

uint32_t dwk_offload_phase(const dwk_offload *offload, const dwk_offloaded *layer)
{
    return phase_of(offload, layer->is_changing);
}

dwk_dot_role dwk_role_of(const dwk_shadow *shadow, uint32_t dot)
{
    const uint32_t mark = marks_of(shadow)[dot];
    dwk_dot_role role = {.index = (mark & MARK_LAYER) - 1,
                         .kind = DWK_MOTION_KINDS,
                         .lane = mark >> MARK_LANE_SHIFT & 3,
                         .phase = phase_of(dwk_offload_of(shadow), (mark & MARK_CHANGING) != 0)};
    if ((mark & MARK_LAYER) != 0) {
        uint32_t count;
        role.layer = &dwk_offload_layers(shadow, &count)[role.index];
        role.kind = role.layer->motion.kind;
        role.is_dark = role.phase != DWK_PHASE_RUN &&
                       (role.kind != DWK_MOTION_FADE || dwk_offload_of(shadow)->has_slept);
    }
    return role;
}

const dwk_offloaded *dwk_offload_find(const dwk_shadow *shadow, dwk_motion_kind kind, dwk_phase phase)
{
    uint32_t count;
    const dwk_offloaded *layer = dwk_offload_layers(shadow, &count);
    for (const dwk_offloaded *end = layer + count; layer != end; layer++) {
        if (layer->is_used && layer->motion.kind == kind &&
            dwk_offload_phase(dwk_offload_of(shadow), layer) >= phase) {
            return layer;
        }
    }
    return NULL;
}

static void enter_phase(const dwk_shadow *shadow, uint32_t phase)
{
    dwk_offload *offload = dwk_offload_of(shadow);
    offload->phase = phase & 7U;
    offload->tick = (uint8_t)(shadow->want[shadow->wired->chip.cell_count - 1] + 1);
}

static void set_changing(const dwk_shadow *shadow, bool is_changing)
{
    uint32_t count;
    dwk_offloaded *layers = dwk_offload_layers(shadow, &count);
    for (uint32_t i = 0; i < count; i++) {
        layers[i].is_changing = is_changing;
    }
    uint8_t *marks = marks_of(shadow);
    for (uint32_t dot = 0; dot < shadow->wired->chip.dot_count; dot++) {
        marks[dot] = (uint8_t)((marks[dot] & ~MARK_CHANGING) | (is_changing ? MARK_CHANGING : 0));
    }
}

void dwk_offload_restart(const dwk_shadow *shadow)
{
    set_changing(shadow, true);
    enter_phase(shadow, DWK_PHASE_RELEASE);
}

bool dwk_offload_tend(dwk_offload_turn *turn)
{
    const dwk_shadow *shadow = turn->shadow;
    dwk_offload *offload = dwk_offload_of(shadow);
    if (turn->is_asleep && (!offload->has_slept || offload->phase != DWK_PHASE_RELEASE)) {
        offload->has_slept = true;
        dwk_offload_restart(shadow);
        return true;
    }
    if (offload->phase == DWK_PHASE_SETTLED || !shadow->is_showing) {
        return false;
    }
    turn->wants_round = true;

    /* A picture with a new tick is an ordered one, until its sweep has ended. */
    if (shadow->is_ordered || shadow->is_stale ||
        shadow->want[shadow->wired->chip.cell_count - 1] != offload->tick) {
        return false;
    }
    if (offload->phase == DWK_PHASE_RUN) {
        offload->phase = DWK_PHASE_SETTLED;
        offload->has_slept = false;
        set_changing(shadow, false);
        return false;
    }
    enter_phase(shadow, offload->phase + 1U);
    return true;
}

const dwk_offloaded *dwk_offload_layer_of(const dwk_shadow *shadow, const dwk_handover *handover)
{
    uint32_t count;
    const dwk_offloaded *layer = dwk_offload_layers(shadow, &count);
    for (const dwk_offloaded *end = layer + count; layer != end; layer++) {
        if (layer->is_used && layer->ticket == handover->ticket &&
            layer->motion.kind == handover->motion->kind) {
            return layer;
        }
    }
    return NULL;
}

bool dwk_offload_plays(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover)
{
    (void)section;
    return dwk_offload_layer_of(shadow, handover) != NULL;
}

uint32_t dwk_offload_kinds(const dwk_offload_type *type)
{
    return dwk_offload_driver_of(type->driver)->kinds;
}

static bool is_playable(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover)
{
    const uint32_t kind = handover->motion->kind;
    if (kind >= DWK_MOTION_KINDS || (dwk_offload_driver_of(shadow->driver)->kinds >> kind & 1) == 0 ||
        (kind == DWK_MOTION_SCROLL && handover->bitmap == NULL)) {
        return false;
    }
    return dwk_lights_chip(section, shadow, handover);
}

/* Gives each layer its handover. Returns a bit for each layer that has begun or ended. */
static uint32_t match_layers(const dwk_section *section, const dwk_shadow *shadow, const dwk_canvas *canvas,
                             const dwk_handover **held)
{
    uint32_t count, turned = 0;
    dwk_offloaded *layers = dwk_offload_layers(shadow, &count);
    for (uint32_t i = 0; i < count; i++) {
        const dwk_handover *handover = layers[i].is_used ? canvas->handovers : NULL;
        while (handover != NULL &&
               (handover->ticket != layers[i].ticket || handover->motion->kind != layers[i].motion.kind)) {
            handover = handover->next;
        }
        held[i] = handover;
        turned |= (uint32_t)(layers[i].is_used && handover == NULL) << i;
    }
    for (const dwk_handover *handover = canvas->handovers; handover != NULL; handover = handover->next) {
        uint32_t vacant = count;
        bool is_held = false;
        for (uint32_t i = count; i-- != 0;) {
            is_held = is_held || held[i] == handover;
            vacant = held[i] == NULL ? i : vacant;
        }
        if (!is_held && vacant != count && is_playable(section, shadow, handover)) {
            held[vacant] = handover;
            layers[vacant].motion = *handover->motion;
            layers[vacant].ticket = handover->ticket;
            turned |= 1U << vacant;
        }
    }
    return turned;
}

static uint8_t count_lanes(const dwk_section *section, const dwk_shadow *shadow)
{
    uint32_t white = 0, colors = 0;
    dwk_routes routes;
    dwk_routes_begin(&routes, section, shadow->wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        *(dwk_route_is_white(route) ? &white : &colors) = 1;
    }
    return (uint8_t)(white + 3 * colors);
}

static void keep_bitmap(dwk_offload *offload, const dwk_handover *handover, uint32_t led)
{
    for (uint32_t i = 0; i < sizeof(const dwk_scroll_bitmap *); i++) {
        ((uint8_t *)offload->bitmap)[i] = ((const uint8_t *)&handover->bitmap)[i];
    }
    offload->steps = handover->steps;
    offload->origin = handover->bitmap->pixels[led];
}

/* Marks the dots of a route's `nth` LED. `turned` has a bit for each layer that has begun or ended. */
static void mark_led(const dwk_shadow *shadow, const dwk_route *route, uint32_t nth,
                     const dwk_handover *const *held, uint32_t turned)
{
    const uint32_t led = dwk_route_led(shadow->wired, route) + nth;
    uint32_t count, index = 0;
    dwk_offload_layers(shadow, &count);
    while (index < count && (held[index] == NULL || !dwk_lights_led(held[index], led))) {
        index++;
    }
    DWK_EACH_CHANNEL (channel, route) {
        const uint32_t dot = dwk_route_dot(route, channel, nth);
        const uint32_t lane = dwk_route_is_white(route) ? dwk_offload_of(shadow)->lanes - 1U
                                                        : (uint32_t)(channel - route->channels);
        const uint32_t now = index != count ? (index + 1) | lane << MARK_LANE_SHIFT : 0;
        uint8_t *mark = &marks_of(shadow)[dot];
        if (turned != 0 && (now != (*mark & ~(uint32_t)MARK_CHANGING) || (turned >> index & 1) != 0)) {
            *mark = (uint8_t)(now | MARK_CHANGING);
        }
        if (index != count && dot == 0 && held[index]->bitmap != NULL) {
            keep_bitmap(dwk_offload_of(shadow), held[index], led);
        }
    }
}

bool dwk_offload_take(const dwk_section *section, const dwk_shadow *shadow, const dwk_canvas *canvas)
{
    const dwk_handover *held[DWK_MAX_OFFLOADED];
    const uint32_t turned = match_layers(section, shadow, canvas, held);
    uint32_t count, changes = turned;
    dwk_offloaded *layers = dwk_offload_layers(shadow, &count);
    for (uint32_t i = 0; i < count; i++) {
        const uint16_t gain = held[i] != NULL ? held[i]->gain : 0;
        changes |= (uint32_t)(gain ^ layers[i].gain);
        layers[i].gain = gain;
        layers[i].is_used = held[i] != NULL;
        layers[i].is_changing = layers[i].is_changing || (turned >> i & 1) != 0;
    }
    if (turned != 0) {
        dwk_offload_of(shadow)->lanes = count_lanes(section, shadow);
        enter_phase(shadow, DWK_PHASE_RELEASE);
    }
    dwk_routes routes;
    dwk_routes_begin(&routes, section, shadow->wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        for (uint32_t i = 0; i < route->count; i++) {
            mark_led(shadow, route, i, held, turned);
        }
    }
    return changes != 0;
}

const dwk_handover *dwk_offload_handover_at(const dwk_shadow *shadow, const dwk_canvas *canvas, uint32_t led)
{
    const dwk_handover *found = NULL;
    const dwk_offloaded *first = NULL;
    for (const dwk_handover *handover = canvas->handovers; handover != NULL; handover = handover->next) {
        const dwk_offloaded *layer =
            dwk_lights_led(handover, led) ? dwk_offload_layer_of(shadow, handover) : NULL;
        if (layer != NULL && (first == NULL || layer < first)) {
            first = layer;
            found = handover;
        }
    }
    return found;
}
