/* A player runs a program's shows on its board: a scene and an output behind one call.
 *
 *     alignas(8) static uint8_t memory[AURORA_PLAYER_BYTES];
 *     dwk_player *player;
 *     dwk_player_open(&player, &aurora_program, &port, memory, sizeof memory, now_ms);
 *
 *     uint32_t idle_ms = dwk_player_run(player, now_ms, 16);
 *
 * Inputs, events and keys go to its scene, and those calls may interrupt any of the player's. */
#ifndef DOTWICK_PLAYER_H
#define DOTWICK_PLAYER_H

#include <dotwick/output.h>
#include <dotwick/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dwk_player dwk_player;

/* All the shows of an image, and its board. `dotwick compile` defines one; fill one in for a loaded .dwk
 * file. It and all that it points to are read for as long as it plays. */
typedef struct dwk_program {
    const void *image; /* aligned to 4 bytes */
    size_t size;
    const dwk_effect *const *effects; /* those that it may use, ending with NULL */
    const dwk_driver *const *drivers; /* likewise; NULL to drive no chips, and read the scene's canvas */
} dwk_program;

/* What the product's owner chooses. A product may store these bytes as they are. */
typedef struct dwk_settings {
    uint16_t show;      /* its number; 0 at first */
    bool is_on;         /* off leaves only the `exempt` layers; true at first */
    uint8_t brightness; /* in steps that look even; 255 at first */
    uint8_t speed;      /* 128, as at first, is as written; 64 more doubles it, and 64 less halves it */

    /* The owner's colour, as in QMK: hue 85 is green, and saturation 0 is white. A show of one colour takes
     * it exactly, and any other turns its hues to match. `exempt` layers keep their own. False at first. */
    bool has_color;
    uint8_t hue, saturation;
} dwk_settings;

/* Checks the program, and gives the bytes of memory that dwk_player_open() needs for it. */
dwk_status dwk_player_size(const dwk_program *program, size_t *size);

/* Checks the program and starts its first show at `now_ms`, in `memory`, which is aligned to 8 bytes.
 * It copies `port` and sends nothing. There is nothing to close. */
dwk_status dwk_player_open(dwk_player **player, const dwk_program *program, const dwk_port *port,
                           void *memory, size_t size, uint32_t now_ms);

/* Does one short step of rendering, mapping or sending, and sends at most `budget` bytes. Returns the
 * milliseconds until it has more to do: 0 if it has now, and DWK_NEVER if only the host can give it any.
 * Run it again sooner after telling it, its scene or its output anything. */
uint32_t dwk_player_run(dwk_player *player, uint32_t now_ms, uint32_t budget);

dwk_scene *dwk_player_scene(const dwk_player *player);

/* NULL if the program has no drivers. It reads the scene's canvas in place, so submit no other to it. */
dwk_output *dwk_player_output(const dwk_player *player);

dwk_settings dwk_player_settings(const dwk_player *player);

/* Takes effect from the next frame on, smoothly; before the first frame, at once. Settings that make no
 * sense, such as erased flash, get DWK_ERROR_ARGUMENT and change nothing. */
dwk_status dwk_player_apply(dwk_player *player, const dwk_settings *settings);

#ifdef __cplusplus
}
#endif

#endif
