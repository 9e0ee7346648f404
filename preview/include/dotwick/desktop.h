/* For desktop programs: loads show and board files, and emulates the board's chips. Link dotwick::desktop.
 * What it gives is played with <dotwick/dotwick.h>, just as in a firmware. */
#ifndef DOTWICK_DESKTOP_H
#define DOTWICK_DESKTOP_H

#include <dotwick/dotwick.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A show on a board. It owns all that the functions below give. One thread at a time may use it. */
typedef struct dwk_desktop dwk_desktop;

/* `show` is a YAML file, a .dwk file or a bundled show; NULL loads the board alone. `board` is a file or a
 * bundled board; NULL takes the show's own, or else the default. Gives NULL after an error.
 *
 * Errors and warnings go to `messages`, a line each, unless it is NULL. So does, later, whatever an
 * emulated chip is sent that its datasheet forbids. */
dwk_desktop *dwk_desktop_open(const char *show, const char *board, FILE *messages);

/* Takes NULL too. */
void dwk_desktop_close(dwk_desktop *desktop);

/* For dwk_scene_open(); NULL if there is no show. */
const dwk_show *dwk_desktop_show(const dwk_desktop *desktop);

/* For dwk_output_open(); NULL if the board has no chips. */
const dwk_wiring *dwk_desktop_wiring(const dwk_desktop *desktop);

/* The index that a scene takes for this name, in any letter case; or -1. */
int32_t dwk_desktop_find_input(const dwk_desktop *desktop, const char *name);
int32_t dwk_desktop_find_event(const dwk_desktop *desktop, const char *name);
int32_t dwk_desktop_find_led(const dwk_desktop *desktop, const char *name);

/* The value that dwk_scene_set() takes for one of an input's choices; or -1. */
int32_t dwk_desktop_find_choice(const dwk_desktop *desktop, uint32_t input, const char *name);

/* A port into the emulated chips. Their clock moves with its transfers and with its `delay`, which returns
 * at once: call that to let time pass between frames. */
const dwk_port *dwk_desktop_port(dwk_desktop *desktop);

/* What the emulated chips emit now, until the next call. 65535 is a dot's full scale, and a single-colour
 * LED fills all three channels. */
const dwk_canvas *dwk_desktop_light(dwk_desktop *desktop);

#ifdef __cplusplus
}
#endif

#endif
