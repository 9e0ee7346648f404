/* Offload: a chip plays a layer by itself, such as a fade or a scroll. Such a chip has an offload driver.
 *
 * The scene hands such layers over beside its canvas, and each gets a place on the chip. A dot that joins or
 * leaves a layer goes through the phases below, and each phase is wholly sent before the next is coded. So a
 * driver can make every change safe in any order of writes. */
#ifndef DWK_OFFLOAD_OFFLOAD_H
#define DWK_OFFLOAD_OFFLOAD_H

#include "backends/offload/request.h"
#include "backends/shadow.h"

typedef enum dwk_phase {
    DWK_PHASE_RELEASE, /* the dot gets a plain level, with its old motion still set up */
    DWK_PHASE_CLEAR,   /* the old motion is taken away */
    DWK_PHASE_ARM,     /* the new one is set up */
    DWK_PHASE_RUN,     /* and started, at its peak level */
    DWK_PHASE_SETTLED  /* all that is sent */
} dwk_phase;

/* A layer on a chip. */
typedef struct dwk_offloaded {
    dwk_motion motion;
    uint32_t ticket;
    uint16_t gain;
    bool is_used;
    bool is_changing; /* it is in the chip's phase */
} dwk_offloaded;

/* One chip's state, after its shadow. Then come a mark for each dot, and the layers. Images state its size,
 * so that is fixed. */
typedef struct dwk_offload {
    volatile bool is_interrupted; /* by the chip's INT pin, since it was last polled */
    uint8_t tick;  /* the chip's last cell, which has no register: it shows which phase `want` is of */
    uint8_t lanes; /* the kinds of dot that the chip has: 1 for white alone, 3 for RGB, or 4 */
    uint8_t phase : 3;
    bool has_int_pin : 1; /* the host has passed on an interrupt, so the chip need not be polled */
    bool has_scrolled : 1;
    bool must_restart : 1; /* its scroll was stopped for want of light, and has light again */
    bool has_slept : 1;    /* so that its fades start from dark */
    uint32_t bitmap[2];    /* a pointer, with no more alignment than a word's */
    uint32_t steps;        /* of the bitmap, at the last submit */
    uint32_t next_steps;
    uint32_t poll_ms;
    dwk_pixel origin; /* dot 0's */
} dwk_offload;

/* What a driver learns of its chip before a round, and what it may ask for. */
typedef struct dwk_offload_turn {
    dwk_shadow *shadow;
    dwk_timer *timer;
    bool is_asleep;
    bool has_flag, is_blind; /* the last probe found its flag set, or could not read the chip */
    bool can_probe;
    bool wants_probe, wants_round;
} dwk_offload_turn;

/* A driver's `part` points at this. */
typedef struct dwk_offload_driver {
    dwk_offload_hooks hooks;
    uint8_t kinds; /* a bit for each dwk_motion_kind that it plays */
    bool (*fits)(const dwk_wired_chip *wired);

    /* Whether it plays a layer of the last canvas. It may not if its wiring is from another compile. */
    bool (*plays)(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover);

    /* Returns whether the chip must be coded anew. */
    bool (*tend)(dwk_offload_turn *turn);
} dwk_offload_driver;

static inline const dwk_offload_driver *dwk_offload_driver_of(const dwk_driver *driver)
{
    return driver->part;
}

static inline dwk_offload *dwk_offload_of(const dwk_shadow *shadow)
{
    return dwk_shadow_after(shadow, 0);
}

static inline uint32_t dwk_offload_size(uint32_t dot_count, uint32_t layer_count)
{
    return (uint32_t)sizeof(dwk_offload) + dwk_whole_words(dot_count) +
           layer_count * (uint32_t)sizeof(dwk_offloaded);
}

/* A dot's part in its layer. */
typedef struct dwk_dot_role {
    const dwk_offloaded *layer; /* NULL if it has none */
    uint32_t index;             /* of the layer */
    uint32_t kind;              /* DWK_MOTION_KINDS if it has none */
    uint32_t lane;
    uint32_t phase; /* never DWK_PHASE_SETTLED */
    bool is_dark;   /* until its layer runs; a fade shows its level meanwhile */
} dwk_dot_role;

/* layers.c */

dwk_offloaded *dwk_offload_layers(const dwk_shadow *shadow, uint32_t *count);
dwk_dot_role dwk_role_of(const dwk_shadow *shadow, uint32_t dot);
uint32_t dwk_offload_phase(const dwk_offload *offload, const dwk_offloaded *layer);

/* The first layer of this kind that has reached `phase`, or the handover's own; NULL if there is none. */
const dwk_offloaded *dwk_offload_find(const dwk_shadow *shadow, dwk_motion_kind kind, dwk_phase phase);
const dwk_offloaded *dwk_offload_layer_of(const dwk_shadow *shadow, const dwk_handover *handover);

/* Whether the chip has room for its state, and for so many cells after those of its duties. */
bool dwk_offload_fits(const dwk_wired_chip *wired, uint32_t most_dots, uint32_t own_cells);

/* Takes every layer and dot through the phases again. */
void dwk_offload_restart(const dwk_shadow *shadow);

/* What most drivers put in their dwk_offload_driver. The last goes on to the next phase once this one is
 * sent. */
bool dwk_offload_take(const dwk_section *section, const dwk_shadow *shadow, const dwk_canvas *canvas);
const dwk_handover *dwk_offload_handover_at(const dwk_shadow *shadow, const dwk_canvas *canvas, uint32_t led);
bool dwk_offload_plays(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover);
bool dwk_offload_tend(dwk_offload_turn *turn);

/* reach.c */

static inline bool dwk_lights_led(const dwk_handover *handover, uint32_t led)
{
    return handover->leds == NULL || (handover->leds[led / 32] >> led % 32 & 1) != 0;
}

bool dwk_lights_chip(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover);

/* Whether every chip plays each of the list that lights it. */
bool dwk_offload_plays_all(const dwk_shadows *shadows, const dwk_handover *handover);

static inline void dwk_put_bit(uint8_t *bits, uint32_t bit, bool value)
{
    bits[bit / 8] = (uint8_t)((bits[bit / 8] & ~(1U << bit % 8)) | (uint32_t)value << bit % 8);
}

static inline bool dwk_get_bit(const uint8_t *bits, uint32_t bit)
{
    return (bits[bit / 8] >> bit % 8 & 1) != 0;
}

#endif
