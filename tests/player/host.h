/* A player on a port that only counts. */
#ifndef DWK_TESTS_PLAYER_HOST_H
#define DWK_TESTS_PLAYER_HOST_H

#include "assets/bundle.h"
#include "tests/support/scene.h"

typedef struct rig {
    const char *first_path;
    dwk_program program;
    dwk_player *player;
    const dwk_canvas *canvas;
    uint32_t now_ms, bytes, frames, serial;
} rig;

/* On the first show's board, in memory of exactly the size that it asks for. `second` may be NULL. */
rig *open_shows(const char *first, const char *second);

/* Runs it as a host that sleeps for as long as it may, up to `end_ms`. Returns the last answer. */
uint32_t run_until(rig *board, uint32_t end_ms);

#endif
