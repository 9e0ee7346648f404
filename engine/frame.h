/* A render in short steps, for the player. dwk_scene_render() takes them all at once. */
#ifndef DWK_ENGINE_FRAME_H
#define DWK_ENGINE_FRAME_H

#include "engine/fixed.h"
#include "engine/format.h"

/* What a fade between shows needs beyond the new show's memory. It keeps 6 bytes an LED, of which up to half
 * lie over the span that ends that memory: nothing is compared during a fade. */
static inline uint32_t dwk_fade_bytes(const dwk_show_header *header)
{
    const uint32_t half = 3 * header->led_count;
    return 2 * half - (header->fps != 0 ? dwk_min(half, DWK_SPAN * (uint32_t)sizeof(dwk_color)) : 0);
}

/* Advances. Returns whether there is a new picture to paint. */
bool dwk_frame_begin(dwk_scene *scene, uint32_t now_ms);

/* Changes each span as it is painted. A fade between shows comes after that. */
typedef struct dwk_tint dwk_tint;
struct dwk_tint {
    void (*apply)(const dwk_tint *tint, const dwk_scene *scene, const dwk_span *span, dwk_color *colors);
};

/* Paints some LEDs from `first` on, which is 0 at first, and returns where to go on; 0 when the picture
 * is whole. `tint` may be NULL. */
uint32_t dwk_frame_paint(dwk_scene *scene, uint32_t first, const dwk_tint *tint);

/* As dwk_scene_render() returns it, counted from the last advance. */
uint32_t dwk_frame_rest_ms(const dwk_scene *scene);

/* The same at a master brightness of 0, where only exempt layers can be seen. */
uint32_t dwk_frame_dark_rest_ms(const dwk_scene *scene);

#endif
