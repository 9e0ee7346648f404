/* The light stage's own files share this: one mapping of a picture onto the chips.
 *
 * A walk takes a chip's routes in stretches: a few neighbouring LEDs that have one gain. All factors are
 * multiplied once for each channel of a stretch, and a small loop then codes that row of dots. */
#ifndef DWK_LIGHT_MAPPING_H
#define DWK_LIGHT_MAPPING_H

#include "backends/light/light.h"
#include "backends/routes.h"

#define DWK_STRETCH_LEDS 16U

struct dwk_stretch {
    const dwk_route *route;
    const dwk_color *colors; /* r, g and b are the levels of the route's three channels */
    uint32_t first;          /* in the route */
    uint32_t count;
    uint32_t led;       /* on the board */
    uint32_t exemption; /* from the master brightness, to 65535 */
};

typedef void dwk_visitor(dwk_mapping *mapping, const dwk_stretch *stretch);

/* What one channel of a stretch is coded with. The next stretch mostly has the same, so it is kept. */
typedef struct dwk_gain {
    uint32_t factor; /* all the gains, times the mapping's `unit` */
    uint32_t weight; /* of a dot at full duty, under its present current */
    uint32_t tally;  /* under a current limit: 65536 for each step that an 8-bit duty rose, less 1 for each
                        that one fell */

    /* What the first two were worked out from. */
    uint32_t setting;   /* the channel's */
    uint32_t source;    /* the master brightness times 2, plus 1 before the split; UINT32_MAX for nothing */
    uint32_t registers; /* the current register's full value times 256, plus its present one; or 0 */
} dwk_gain;

/* Under a current limit: by how much dots rose and fell, each times its weight. */
typedef struct dwk_load_meter {
    uint64_t rise, fall;
} dwk_load_meter;

typedef struct dwk_load_meters {
    dwk_load_meter levels, bytes;       /* the second in 8-bit duties */
    uint32_t room;                      /* the LEDs that the gains' tallies still have room for */
    void (*read)(dwk_mapping *mapping); /* moves the tallies into `bytes` */
} dwk_load_meters;

struct dwk_mapping {
    bool is_one_by_one;  /* every stretch is one LED */
    bool is_even;        /* in this walk, a gain depends only on its channel's setting and current register */
    bool has_even_gains; /* and `gains` are such */
    bool are_currents_due;
    bool is_one_color;   /* the canvas */
    bool are_rows_level; /* so was the chip's last picture, and each row's duties are alike */
    uint8_t current_shift;
    uint8_t meaning; /* of the `registers` in `gains`: their shift plus 1, or 0 where all were full */
    const dwk_shadows *shadows;
    dwk_shadow *shadow;
    uint8_t *cells;          /* where duties go */
    const uint8_t *currents; /* the chip's current registers; NULL while all are full */
    const uint8_t *full_currents;
    uint32_t unit;           /* a coder's factor for a gain of 1 */
    dwk_load_meters *meters; /* NULL without a current limit */

    /* The picture. With `fetch`, that reads it from the keeper's copy, at `copy`. */
    const dwk_canvas *canvas;
    const uint16_t *exempt;
    const uint32_t *changed; /* a bit an LED; NULL for all */
    void (*fetch)(dwk_mapping *mapping, const dwk_stretch *stretch, dwk_color *colors, uint16_t *exempt);
    uint16_t *copy;

    uint32_t master, scale, split;
    const dwk_hybrid_feature *hybrid;
    void *context; /* the visitor's */
    dwk_gain gains[3];
};

/* a x b / DWK_ONE, to the nearest, for an `a` of at most DWK_ONE. */
DWK_INLINE uint32_t dwk_times(uint32_t a, uint32_t b)
{
    return a * (b >> 16) + dwk_scaled(b & UINT16_MAX, a);
}

DWK_INLINE const uint8_t *dwk_full_currents(const dwk_mapping *mapping)
{
    return dwk_section_at(mapping->shadows->section, mapping->shadow->wired->full_currents);
}

/* Has the gains allow for the chip's current registers. */
DWK_INLINE void dwk_use_currents(dwk_mapping *mapping)
{
    mapping->currents = mapping->shadow->want + dwk_first_current(mapping->shadow->wired);
    mapping->full_currents = dwk_full_currents(mapping);
    mapping->current_shift = mapping->shadow->wired->current_shift;
}

/* The current register of the route's `nth` LED. */
DWK_INLINE uint32_t dwk_current_of(const dwk_wired_chip *wired, const dwk_route *route,
                                   const dwk_channel *channel, uint32_t nth)
{
    return wired->current_dots == 1 ? dwk_route_dot(route, channel, nth) : channel->current;
}

/* Only duties that show at once may change in the middle of a sweep. */
DWK_INLINE bool dwk_needs_order(const dwk_wired_chip *wired)
{
    return wired->plain_pass >= wired->pass_count || wired->offload_size != 0;
}

/* walk.c: visits the stretches of `shadow` in which an LED has changed. */
void dwk_walk(dwk_mapping *mapping, dwk_visitor *visit);

/* The levels that a route of this kind draws from some colours. */
void dwk_route_levels(dwk_route_kind kind, uint32_t count, const dwk_color *color, dwk_color *levels);

/* A stretch's master brightness, and the factors that follow it. */
DWK_INLINE uint32_t dwk_master_of(const dwk_mapping *mapping, const dwk_stretch *stretch)
{
    return stretch->exemption == 0
               ? mapping->master
               : DWK_ONE - ((DWK_ONE - mapping->master) * (UINT16_MAX - stretch->exemption) >> 16);
}

DWK_INLINE uint32_t dwk_scale_of(const dwk_mapping *mapping, const dwk_stretch *stretch,
                                 const dwk_channel *channel)
{
    const uint32_t scale = mapping->scale + (stretch->led < mapping->split);
    return channel->trim == UINT16_MAX ? scale : dwk_scaled(channel->trim + (channel->trim >> 15U), scale);
}

/* duties.c */

/* Has every gain worked out anew. */
void dwk_forget_gains(dwk_mapping *mapping);

/* A coder begins with this. It then takes the stretch row by row: a row is the dots of one channel. */
void dwk_find_gains(dwk_mapping *mapping, const dwk_stretch *stretch);

/* A row's levels are a dwk_color apart. */
DWK_INLINE const uint16_t *dwk_levels_of(const dwk_stretch *stretch, uint32_t color)
{
    return (const uint16_t *)(const void *)stretch->colors + color;
}

/* Walks a chip with a coder, which writes its duties into the shadow under its current registers. */
void dwk_code_duties(dwk_mapping *mapping, dwk_visitor *code);

dwk_visitor dwk_code_bytes;

/* currents.c: brings the chip's current registers up to date. Returns whether any moved; then every duty must
 * be coded again. */
bool dwk_choose_currents(dwk_mapping *mapping);

/* copy.c: a keeper's copy of one chip's levels. */
typedef struct dwk_copy {
    bool is_uncoded; /* the chip's cells are not those of this picture */
    bool is_lit;
    uint16_t stream[]; /* for each LED of each route: its exemption, and a level for each wired channel */
} dwk_copy;

static inline dwk_copy *dwk_copy_of(const dwk_shadow *shadow)
{
    return dwk_shadow_after(shadow, shadow->wired->offload_size);
}

/* Copies the canvas for every chip that has a copy. */
void dwk_copy_picture(const dwk_keeper *keeper, dwk_mapping *mapping);

/* Adds a stretch to the copy. */
dwk_visitor dwk_copy_stretch;

/* A mapping of the keeper's copy, or of the canvas that it has been lent. */
void dwk_map_copy(dwk_mapping *mapping, const dwk_keeper *keeper, const dwk_shadows *shadows);

/* rows.c: makes the duties of the keeper's chips that are not coded whole. Returns whether current registers
 * moved; then the duties were cleared first, so that their rise is their whole load. */
bool dwk_code_duty_chips(const dwk_keeper *keeper, dwk_mapping *mapping, dwk_visitor *code_bytes);

/* wide.c */
struct dwk_wide_codings {
    dwk_visitor *code_words, *copy_offloaded_led;
    void (*code_whole_chips)(const dwk_keeper *keeper, const dwk_mapping *mapping);
    bool (*starts_afresh)(const dwk_shadows *shadows); /* the current limit, from a scale of 1 */
};

extern const dwk_wide_codings dwk_wide;

/* keeper.c: changes the keeper's scale, and has every cell made again. */
void dwk_rescale(dwk_keeper *keeper, dwk_mapping *mapping, uint32_t scale, uint32_t split);

#endif
