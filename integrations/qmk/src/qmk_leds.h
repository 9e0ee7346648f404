/* The way from the player to the keyboard's LEDs: Dotwick's own output, or QMK's driver. */
#pragma once

#include "dotwick.h"

void dotwick_leds_init(void);

/* Opens the player, or opens it anew, at time 0. NULL if the shows do not open. */
dwk_player *dotwick_leds_open(void);

/* Does one short step, and returns what dwk_player_run() does. */
uint32_t dotwick_leds_run(dwk_player *player, uint32_t now_ms, bool is_suspended);
