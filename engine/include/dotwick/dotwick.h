/* Dotwick: light shows for LED matrix driver chips.
 *
 * A scene renders a canvas; an output sends any canvas to chips. Each works without the other:
 *
 *     dwk_scene_set(scene, AURORA_CAPS_LOCK, DWK_ONE);
 *     dwk_scene_press(scene, led);
 *     dwk_scene_render(scene, now_ms);
 *     dwk_output_submit(output, dwk_scene_canvas(scene));
 *     dwk_output_flush(output, now_ms, 16);
 *
 * Neither allocates, blocks or keeps anything outside the memory that the caller hands it. */
#ifndef DOTWICK_DOTWICK_H
#define DOTWICK_DOTWICK_H

#include <dotwick/base.h>
#include <dotwick/output.h>
#include <dotwick/port.h>
#include <dotwick/scene.h>
#include <dotwick/sound.h>

#endif
