/* Dotwick: light shows for LED matrix driver chips.
 *
 * A player does it all in short steps:
 *
 *     dwk_scene_set(dwk_player_scene(player), AURORA_CAPS_LOCK, DWK_ONE);
 *     dwk_player_run(player, now_ms, 16);
 *
 * Inside it, a scene renders a canvas, and an output sends that to chips. Each also works alone.
 * None of them allocates, blocks or keeps anything outside the memory that the caller hands it. */
#ifndef DOTWICK_DOTWICK_H
#define DOTWICK_DOTWICK_H

#include <dotwick/base.h>
#include <dotwick/output.h>
#include <dotwick/player.h>
#include <dotwick/port.h>
#include <dotwick/scene.h>
#include <dotwick/sound.h>

#endif
