/* What several effects share. */
#ifndef DWK_EFFECTS_COMMON_H
#define DWK_EFFECTS_COMMON_H

#include "effects/registry.h"
#include "engine/nodes/nodes.h"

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

/* Something bright went by `since` ago, as a unit of its lap, and leaves a tail that long.
 * It is felt `lead` early, so that it glides from LED to LED. Gives the coverage; `place` is how far
 * down the tail that is. */
uint32_t dwk_trail(uint32_t since, uint32_t lead, const dwk_ratio *tail, uint32_t *place);

/* Smooth noise, as a unit, of coordinates in cells of DWK_ONE. It repeats every 4096 cells. */
uint32_t dwk_noise(uint32_t x, uint32_t y, uint32_t z, uint32_t seed);

#endif
