/* The light stage turns a canvas into the cells that each chip should hold.
 *
 * A chip with 8-bit duties and no other need gets its cells from the canvas at once. For any other chip the
 * stage has a keeper, which can keep a copy of the picture and make the cells later, or make them again. */
#ifndef DWK_LIGHT_LIGHT_H
#define DWK_LIGHT_LIGHT_H

#include "backends/shadow.h"

typedef struct dwk_mapping dwk_mapping;
typedef struct dwk_stretch dwk_stretch;

typedef struct dwk_light_stage {
    const dwk_color *colors; /* of the last canvas, only to know it again */
    uint32_t serial;         /* 0 once the cells no longer follow from that canvas alone */
    uint32_t master : 17;    /* the master brightness as linear light; DWK_ONE is 1 */
    uint32_t are_currents_due : 1;
} dwk_light_stage;

typedef struct dwk_keeper dwk_keeper;
typedef struct dwk_wide_codings dwk_wide_codings;

/* What the features `levels`, `hybrid` and `limit` bring. */
typedef struct dwk_levels_feature {
    void (*take)(dwk_keeper *keeper, dwk_mapping *mapping);

    /* Before each round: follows the heat, gives back what the limit took, and makes the cells of a picture
     * that was held. Returns whether it made any. */
    bool (*tend)(dwk_keeper *keeper, const dwk_shadows *shadows, dwk_timer *timer, bool is_hot);

    const dwk_wide_codings *wide; /* NULL if it serves only 8-bit duties */
} dwk_levels_feature;

typedef struct dwk_hybrid_feature {
    uint32_t (*lower)(const dwk_mapping *mapping, const dwk_stretch *stretch, const dwk_channel *channel,
                      uint32_t full, uint32_t current);
} dwk_hybrid_feature;

typedef struct dwk_limit_feature {
    void (*map)(dwk_keeper *keeper, dwk_mapping *mapping);
} dwk_limit_feature;

struct dwk_keeper {
    bool is_held;    /* the copy is newer than the cells */
    bool is_limited; /* the picture would pass the current limit */
    bool is_ramping;
    bool borrows : 1;    /* the canvas stays as it was submitted, so it serves as the copy */
    bool holds_all : 1;  /* pictures: an offload driver looks at its chip before the cells are made */
    bool copies_all : 1; /* heat or a chip that is coded whole may need any picture again */
    uint32_t master;     /* when the picture was taken */
    uint32_t ceiling;    /* the gain that heat allows */
    uint32_t scale;      /* what the current limit leaves of that */
    uint32_t split;      /* the LEDs before this one have a scale that is higher by 1 */
    uint32_t ramp_ms;
    uint32_t load, peak;   /* of the picture, and of any mixture of it with what the chips hold; in weights */
    uint32_t duty_load[2]; /* the exact part of `load` that the mapping sums; low word first */
    const dwk_levels_feature *levels;
    const dwk_hybrid_feature *hybrid;
    const dwk_limit_feature *limit;
    union {
        uint16_t *scratch; /* a level for each dot of any chip that is coded whole */
        const dwk_canvas *lent;
    };
};

#define DWK_KEEPER_POINTERS 4U

extern const dwk_levels_feature dwk_levels, dwk_byte_levels;
extern const dwk_hybrid_feature dwk_hybrid;
extern const dwk_limit_feature dwk_limit;

/* Gives a new chip's current registers their full values. */
void dwk_light_open(const dwk_section *section, dwk_shadow *shadow);

/* `brightness` is CIE L*, 0 to DWK_ONE. */
void dwk_light_dim(dwk_light_stage *light, int32_t brightness);

DWK_INLINE bool dwk_light_has_taken(const dwk_light_stage *light, const dwk_canvas *canvas)
{
    return canvas->serial == light->serial && canvas->serial != 0 && canvas->colors == light->colors;
}

/* `keeper` is NULL on a board without one. */
void dwk_light_take(dwk_light_stage *light, dwk_keeper *keeper, const dwk_shadows *shadows,
                    const dwk_canvas *canvas);

/* Completes a keeper that has its features and its memory. */
void dwk_keeper_open(dwk_keeper *keeper, const dwk_section *section);

/* Has a chip that is coded whole coded again. */
void dwk_keeper_recode(dwk_keeper *keeper, const dwk_shadow *shadow);

/* The bytes that a keeper needs after a chip's shadow. */
uint32_t dwk_keeper_chip_size(const dwk_section *section, const dwk_wired_chip *wired, bool borrows);

bool dwk_light_is_dark(const dwk_shadows *shadows);

#endif
