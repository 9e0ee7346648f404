/* What several effects share. */
#ifndef DWK_EFFECTS_COMMON_H
#define DWK_EFFECTS_COMMON_H

#include "effects/registry.h"
#include "engine/nodes/nodes.h"
#include "engine/noise.h"

DWK_INLINE const dwk_spot *dwk_spots_of(const dwk_layer *layer, dwk_handle spots, const dwk_span *span)
{
    return (const dwk_spot *)dwk_data(layer, spots) + span->first;
}

DWK_INLINE const int16_t *dwk_field_of(const dwk_layer *layer, dwk_handle field, const dwk_span *span)
{
    return (const int16_t *)dwk_data(layer, field) + span->first;
}

DWK_INLINE const dwk_show_header *dwk_board_of(const dwk_layer *layer)
{
    return layer->scene->header;
}

/* A place in a field, where DWK_ONE is 1. */
DWK_INLINE int32_t dwk_along(int16_t place)
{
    return place * (DWK_ONE / DWK_FIELD_ONE);
}

/* The same times a NUMBER, to a 1024th. */
DWK_INLINE int32_t dwk_along_times(int16_t place, int32_t number)
{
    return (place * (number >> 6)) >> 7;
}

/* How much of a stretch `extent` long, whose middle is `offset` from that of a band `width` wide,
 * lies in the band: as a unit. */
uint32_t dwk_overlap(int32_t offset, uint32_t width, uint32_t extent);

/* Colours times their weights, which add up to DWK_FULL at most. */
typedef struct dwk_sum {
    uint32_t r, g, b, a;
} dwk_sum;

DWK_INLINE void dwk_sum_add(dwk_sum *sum, const dwk_color *color, uint32_t weight)
{
    sum->r += color->r * weight;
    sum->g += color->g * weight;
    sum->b += color->b * weight;
    sum->a += color->a * weight;
}

/* Many effects first mark each LED with a position in their palette and a coverage, in a loop of their own,
 * and then colour them all. Two short loops suit a Cortex-M0's few registers better than a long one. */
DWK_INLINE void dwk_mark(dwk_color *led, uint32_t position, uint32_t coverage)
{
    led->r = (uint16_t)position;
    led->g = (uint16_t)coverage;
}

/* Returns true, for `paint` to return. */
bool dwk_color_marks(const dwk_layer *layer, dwk_handle palette, const dwk_span *span, dwk_color *marks);

/* The light behind something bright. Both lengths are units of its lap. It is felt `lead` early, so that it
 * glides from LED to LED. */
typedef struct dwk_trail {
    dwk_ratio tail, lead;
} dwk_trail;

void dwk_trail_init(dwk_trail *trail, uint32_t tail, uint32_t lead);

/* Marks an LED that it passed `since` ago with how far down the tail that is. */
DWK_INLINE void dwk_mark_trail(dwk_color *led, const dwk_trail *trail, uint32_t since)
{
    uint32_t place = dwk_ratio_of(&trail->tail, (uint16_t)since), fallen = place;
    const uint32_t until = DWK_FULL + 1 - (uint16_t)since;
    if (until < trail->lead.whole && dwk_ratio_of(&trail->lead, until) < place) {
        fallen = dwk_ratio_of(&trail->lead, until);
        place = 0;
    }
    dwk_mark(led, place, dwk_perceived(DWK_FULL - fallen));
}

#endif
