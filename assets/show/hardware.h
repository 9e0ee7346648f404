/* Layers with `hardware: true`. Once a show's drafts are whole, each such layer is described as a motion,
 * offered to the chips of its LEDs, and, if they all take it, replaced by an offload node. */
#ifndef DWK_ASSETS_SHOW_HARDWARE_H
#define DWK_ASSETS_SHOW_HARDWARE_H

#include "assets/show/compiler.h"
#include "effects/registry.h"
#include "engine/offload/node.h"

struct dwk_request {
    dwk_scope scope; /* the layer's own */
    const dwk_yaml *map;
    dwk_draft *draft;   /* that holds its opacity, blend mode and selection */
    dwk_draft *content; /* what it shows; `draft` itself unless it has a brightness */

    /* What is worked out. */
    const uint32_t *leds;
    bool chips[DWK_BOARD_MAX_CHIPS]; /* those of its LEDs */
    uint32_t kinds;                  /* those that all its chips play, a bit each */
    dwk_motion motion;
    dwk_color color; /* at its peak, if it has only one */
    bool has_color, is_even;
    uint8_t pure_colors; /* of a fade: a bit for each dwk_pure_color() that it shows */
    const dwk_scroll_bitmap *bitmap;
    size_t bitmap_size;
    uint8_t *thresholds; /* one an LED */
    bool is_taken;
};

static inline bool dwk_has_led(const uint32_t *leds, uint32_t led)
{
    return leds == NULL || (leds[led / 32] >> led % 32 & 1) != 0;
}

static inline bool dwk_is_value(const dwk_draft *draft)
{
    return draft->effect->internal != NULL && draft->effect->internal->role == DWK_ROLE_VALUE;
}

static inline bool dwk_is_mixer(const dwk_draft *draft)
{
    return draft->effect == &dwk_effect_op_switch || draft->effect == &dwk_effect_op_sequence;
}

/* A one-shot's runs, and a sequence's one item that fades into itself, are one draft several times. */
static inline bool dwk_is_copy(const dwk_draft *parent, size_t child)
{
    return child != 0 && parent->children[child] == parent->children[child - 1];
}

/* hardware_place.c */

/* Sets the request's LEDs, and each draft's parent. */
void dwk_locate(dwk_request *request, dwk_draft *root);

/* Returns NULL, or what about the layers around it keeps it from a chip. */
const char *dwk_check_surroundings(const dwk_request *request);

/* Whether two layers are in different states, or items of a sequence. */
bool dwk_are_exclusive(const dwk_draft *a, const dwk_draft *b);

/* Another layer on the same LEDs. */
typedef struct dwk_rival {
    const char *name; /* NULL if there is none */
    bool is_always;   /* shown whenever the request's is */
} dwk_rival;

dwk_rival dwk_find_rival(const dwk_request *request);

/* hardware_kinds.c */

/* The word of an effect's parameter; NULL if it has none of that name. */
uint32_t *dwk_word_of(const dwk_draft *draft, const char *name);

/* The value that sets `target`, or NULL. */
dwk_draft *dwk_value_of(const dwk_draft *draft, uint32_t target);

/* Fills in the request's motion. Returns NULL, or why there is none. */
const char *dwk_describe_motion(dwk_request *request);

/* Once the chips have given a bar's thresholds: returns NULL, or how they go against its shape. */
const char *dwk_check_thresholds(const dwk_request *request);

/* Puts an offload node in the layer's place. */
void dwk_make_offload_node(dwk_request *request);

/* hardware_still.c: for pictures that only fade or dim. Each returns NULL, or what else they do. */

const char *dwk_describe_dim(dwk_request *request);
const char *dwk_describe_fade(dwk_request *request);

/* Turns every fade within a draft into a jump at its start. */
void dwk_cut_fades(const dwk_scope *scope, dwk_draft *draft);

/* hardware_hue.c */

/* A colour is pure if its channels that are lit are equal, as in red, cyan or grey. Gives those channels, a
 * bit each from red up; or 0 if it is not pure. Black counts as red. */
uint32_t dwk_pure_color(dwk_color color);

/* Returns NULL, or how a chip would change the layer's hue. `snapped` is its colour in the chip's steps. */
const char *dwk_check_hue(const dwk_request *request, dwk_color snapped);

/* scroll.c */

/* NULL after an error. */
const dwk_scroll_bitmap *dwk_make_scroll_bitmap(const dwk_scope *scope, const dwk_yaml *map,
                                                const dwk_motion *scroll, size_t *size);
dwk_motion dwk_scroll_motion(const dwk_draft *scroll);

#endif
