/* Makes a scene and an output follow the owner's settings. A player has these, and so has the desktop's
 * timeline. Speed bends the scene's clock, colour tints each span as it is painted, and brightness goes to
 * the output; without one, it is part of the tint. */
#ifndef DWK_PLAYER_CONTROLS_H
#define DWK_PLAYER_CONTROLS_H

#include "engine/frame.h"

#include <dotwick/player.h>

#define DWK_USUAL_SPEED 128U
#define DWK_FIRST_SETTINGS \
    ((dwk_settings){       \
        .is_on = true, .brightness = UINT8_MAX, .speed = DWK_USUAL_SPEED, .saturation = UINT8_MAX})

/* What the settings come to. It glides from one value to the next. */
typedef struct dwk_adjustment {
    uint16_t lightness; /* CIE L*, to DWK_FULL */
    uint16_t turn;      /* of every hue; 65536 is a whole one */
    uint16_t vividness; /* what saturation is multiplied by; 4096 is 1 */
} dwk_adjustment;

typedef struct dwk_controls dwk_controls;

/* Only a program that changes a setting links these. */
typedef struct dwk_control_calls {
    /* Before a frame: moves the adjustment on, and gives the scene's time. `output` may be NULL. */
    uint32_t (*follow)(dwk_controls *controls, dwk_scene *scene, dwk_output *output, uint32_t now_ms);

    /* As dwk_frame_rest_ms(), but on the host's clock, counted from the last `follow`. */
    uint32_t (*rest_ms)(const dwk_controls *controls, const dwk_scene *scene);
} dwk_control_calls;

struct dwk_controls {
    dwk_tint tint;                  /* first, so that it leads back here */
    const dwk_control_calls *calls; /* NULL for as long as only the show has been changed */
    dwk_settings settings;
    uint32_t host_ms, scene_ms; /* at the last `follow` */
    dwk_adjustment from, now;
    uint16_t rate;     /* of the scene's clock since then; 16384 is 1 */
    uint16_t fraction; /* of a millisecond on it, likewise */
    uint16_t glide_ms; /* still to go */
    bool is_new : 1;   /* the glide has yet to start */
    bool dims : 1;     /* the tint does, for want of an output */
};

/* Takes settings for the next `follow`. Without `glides` they are there at once. */
void dwk_controls_set(dwk_controls *controls, const dwk_scene *scene, const dwk_settings *settings,
                      bool glides);

static inline uint32_t dwk_controls_follow(dwk_controls *controls, dwk_scene *scene, dwk_output *output,
                                           uint32_t now_ms)
{
    return controls->calls != NULL ? controls->calls->follow(controls, scene, output, now_ms) : now_ms;
}

static inline uint32_t dwk_controls_rest_ms(const dwk_controls *controls, const dwk_scene *scene)
{
    return controls->calls != NULL ? controls->calls->rest_ms(controls, scene) : dwk_frame_rest_ms(scene);
}

/* For dwk_frame_paint(). */
static inline const dwk_tint *dwk_controls_tint(const dwk_controls *controls)
{
    return controls->tint.apply != NULL ? &controls->tint : NULL;
}

#endif
