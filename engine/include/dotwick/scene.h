/* A scene plays a compiled show into a canvas.
 *
 * Times are a free-running millisecond counter that may wrap. If it steps back, time stands still until
 * it has caught up. Inputs, events and keys take effect at the time of the next dwk_scene_advance()
 * or dwk_scene_render().
 *
 * The calls that set inputs, fire events, and press and release keys may come from an interrupt, if all such
 * calls for one scene come from one priority level and none interrupts dwk_scene_switch(). */
#ifndef DOTWICK_SCENE_H
#define DOTWICK_SCENE_H

#include <dotwick/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dwk_scene dwk_scene;
typedef struct dwk_effect dwk_effect;

/* A show within an image. `dotwick compile` defines these; fill one in to play a loaded .dwk file. */
typedef struct dwk_show {
    const void *image; /* aligned to 4 bytes; read in place for as long as it plays */
    size_t size;
    const dwk_effect *const *effects; /* those that it may use, ending with NULL */
    uint32_t index;                   /* which of the image's shows */
} dwk_show;

/* Every built-in effect and blend mode. Naming it links them all. */
extern const dwk_effect *const dwk_all_effects[];

/* Checks the image, and gives the bytes of memory that dwk_scene_open() needs for it. */
dwk_status dwk_scene_size(const dwk_show *show, size_t *size);

/* Checks the image and starts the show at `now_ms`, in `memory`, which is aligned to 8 bytes.
 * There is nothing to close. */
dwk_status dwk_scene_open(dwk_scene **scene, const dwk_show *show, void *memory, size_t size,
                          uint32_t now_ms);

/* Starts another show for the same LEDs in the same memory, fading from the last picture rendered.
 * A fade needs up to 6 bytes an LED beyond dwk_scene_size(). Shows of one image keep
 * their inputs. After an error the old show plays on. */
dwk_status dwk_scene_switch(dwk_scene *scene, const dwk_show *show, uint32_t now_ms, uint32_t fade_ms);

/* A number, where DWK_ONE is 1; or one of the input's choices. */
dwk_status dwk_scene_set(dwk_scene *scene, uint32_t input, int32_t value);

/* For an input of type `color`. The channels are as in "#ff8000": the show's gamma makes them light. */
dwk_status dwk_scene_set_color(dwk_scene *scene, uint32_t input, uint8_t red, uint8_t green, uint8_t blue);

/* For an input of type `text`. It copies UTF-8, up to the input's `length` in characters. */
dwk_status dwk_scene_set_text(dwk_scene *scene, uint32_t input, const char *text);

dwk_status dwk_scene_fire(dwk_scene *scene, uint32_t event);

/* Up to 16 presses and releases wait for the next advance; one more gets DWK_ERROR_BUSY. */
dwk_status dwk_scene_press(dwk_scene *scene, uint32_t led);
dwk_status dwk_scene_release(dwk_scene *scene, uint32_t led);

/* The buffer, one colour an LED, that the show's `pixels` layers display; NULL if it has none.
 * Call this for each new picture: the call is what tells the scene to render again. */
dwk_color *dwk_scene_pixels(dwk_scene *scene);

/* Moves the clock without rendering, to give an event its exact time between two frames. */
void dwk_scene_advance(dwk_scene *scene, uint32_t now_ms);

/* Advances, and brings the canvas up to date. Returns the milliseconds until the picture may next
 * change by itself: 0 while it moves, DWK_NEVER if only an input, event or key can change it.
 * What the chips play by themselves does not count. */
uint32_t dwk_scene_render(dwk_scene *scene, uint32_t now_ms);

const dwk_canvas *dwk_scene_canvas(const dwk_scene *scene);

#ifdef __cplusplus
}
#endif

#endif
