/* What the stages of an output hand to one another.
 *
 * A cell is a byte of a chip's registers that changes with the picture. A shadow keeps two copies of a chip's
 * cells: `want`, which the light stage writes, and `have`, which the send stage makes equal to it. That takes
 * a sweep: one trip through the chip's passes. */
#ifndef DWK_BACKENDS_SHADOW_H
#define DWK_BACKENDS_SHADOW_H

#include "backends/format.h"

/* Bytes before `have`, so that a header can be put in front of any cell. */
#define DWK_HEADER_ROOM 4U

#define DWK_PASS_DONE UINT16_MAX /* as a cursor */

typedef struct dwk_shadow {
    uint8_t pass;            /* the chip's pass_count between sweeps */
    bool is_dirty;           /* `want` has changed since the last sweep began */
    bool is_stale;           /* `have` cannot be trusted */
    bool is_ordered : 1;     /* the passes must keep their order until `want` is sent */
    bool is_showing : 1;     /* the chip is set up and awake, and takes pictures */
    bool is_untouched : 1;   /* this sweep has sent nothing yet */
    bool awaits_latch : 1;   /* the chip holds duties that it does not show yet */
    bool has_failed : 1;     /* a transfer to it has, and nothing has been done about that yet */
    bool allows_trips : 1;   /* see send/trip.c */
    bool has_level_rows : 1; /* `want` was made from one colour, with one gain a row */
    uint16_t cursor;         /* the cell that the sweep has reached */
    uint16_t page;           /* the last page write; 0 if unknown */
    const dwk_wired_chip *wired;
    const dwk_driver *driver;
    uint8_t *want, *have; /* each starts on a word and is padded to one */
} dwk_shadow;

#define DWK_SHADOW_POINTERS 4U

/* The wiring, and a shadow for each of its chips. */
typedef struct dwk_shadows {
    const dwk_section *section;
    dwk_shadow *of;
} dwk_shadows;

#define DWK_EACH_SHADOW(shadow, shadows)                                                       \
    for (dwk_shadow * (shadow) = (shadows)->of, *const shadow##_end =                          \
                                                    (shadow) + (shadows)->section->chip_count; \
         (shadow) != shadow##_end; (shadow)++)

static inline uint32_t dwk_whole_words(uint32_t size)
{
    return (size + 3) & ~3U;
}

static inline bool dwk_is_sweeping(const dwk_shadow *shadow)
{
    return shadow->pass < shadow->wired->pass_count;
}

/* The chip's memory goes on after `have`: the offload stage's share, and then the light stage's. */
static inline void *dwk_shadow_after(const dwk_shadow *shadow, uint32_t offset)
{
    return shadow->have + dwk_whole_words(shadow->wired->chip.cell_count) + offset;
}

/* How the light stage lets an offload driver change a chip's picture and cells. */
typedef struct dwk_offload_hooks {
    /* Takes the layers that a canvas hands over. Returns whether anything about them has changed. */
    bool (*take)(const dwk_section *section, const dwk_shadow *shadow, const dwk_canvas *canvas);

    /* The layer that an LED is in, or NULL. The LED's levels are then those of the layer's peak. */
    const dwk_handover *(*handover_at)(const dwk_shadow *shadow, const dwk_canvas *canvas, uint32_t led);

    /* Corrects `want`, whose duties were made as if there were no layers. It may change the dots' `levels`.
     */
    void (*edit)(const dwk_section *section, const dwk_shadow *shadow, uint16_t *levels);
} dwk_offload_hooks;

/* The time of the flush, on a clock that never steps back, and how soon a stage wants the next. */
typedef struct dwk_timer {
    uint32_t now_ms, next_ms;
} dwk_timer;

static inline void dwk_flush_again_in(dwk_timer *timer, uint32_t delay_ms)
{
    if (delay_ms < timer->next_ms) {
        timer->next_ms = delay_ms;
    }
}

#endif
