/* A render in short steps, for the player. dwk_scene_render() takes them all at once. */
#ifndef DWK_ENGINE_FRAME_H
#define DWK_ENGINE_FRAME_H

#include <dotwick/scene.h>

/* What a fade between shows needs for each LED, beyond the new show's memory. */
#define DWK_FADE_BYTES 6U

/* Advances. Returns whether there is a new picture to paint. */
bool dwk_frame_begin(dwk_scene *scene, uint32_t now_ms);

/* Paints some LEDs from `first` on, which is 0 at first, and returns where to go on; 0 when the picture
 * is whole. */
uint32_t dwk_frame_paint(dwk_scene *scene, uint32_t first);

/* As dwk_scene_render() returns it, counted from the last advance. */
uint32_t dwk_frame_rest_ms(const dwk_scene *scene);

#endif
