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

/* What an effect that overlays draws with. */
typedef struct dwk_ink {
    const void *source;
    dwk_pen *pen;
} dwk_ink;

void dwk_ink_init(dwk_ink *ink, const dwk_layer *layer, dwk_handle palette);

DWK_INLINE void dwk_draw(const dwk_ink *ink, uint32_t position, uint32_t coverage, dwk_color *led)
{
    ink->pen(ink->source, position, coverage, led);
}

/* The light behind something bright. Both lengths are units of its lap. It is felt `lead` early, so that it
 * glides from LED to LED. */
typedef struct dwk_trail {
    dwk_ratio tail, lead;
    dwk_ink ink;
} dwk_trail;

void dwk_trail_init(dwk_trail *trail, const dwk_layer *layer, dwk_handle palette, uint32_t tail,
                    uint32_t lead);

/* How far the light has fallen at an LED that it passed `since` ago, and how far down the tail that is. */
DWK_INLINE uint32_t dwk_trail_fall(const dwk_trail *trail, uint16_t since, uint32_t *place)
{
    *place = dwk_ratio_of(&trail->tail, since);
    const uint32_t until = DWK_FULL + 1 - since;
    if (until < trail->lead.whole && dwk_ratio_of(&trail->lead, until) < *place) {
        *place = 0;
        return dwk_ratio_of(&trail->lead, until);
    }
    return *place;
}

DWK_INLINE void dwk_draw_trail(const dwk_trail *trail, uint32_t since, dwk_color *led)
{
    uint32_t place;
    const uint32_t level = DWK_FULL - dwk_trail_fall(trail, (uint16_t)since, &place);
    if (level != 0) {
        dwk_draw(&trail->ink, place, dwk_perceived(level), led);
    }
}

#endif
