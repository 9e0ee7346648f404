/* Keyboard keys by their QMK names: what is printed on each, and which key of the desktop it is. */
#ifndef DWK_PREVIEW_KEYS_H
#define DWK_PREVIEW_KEYS_H

#include "assets/board/board.h"

#include <SDL_scancode.h>

/* SDL_SCANCODE_UNKNOWN if the LED is no key that a desktop has. */
SDL_Scancode dwk_key_scancode(const dwk_board_led *led);

/* The LED's label, or else what its name stands for; NULL for nothing to draw. */
const char *dwk_key_legend(const dwk_board_led *led);

#endif
