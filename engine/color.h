/* Arithmetic on colours, and the layout of a palette. */
#ifndef DWK_ENGINE_COLOR_H
#define DWK_ENGINE_COLOR_H

#include "engine/fixed.h"

/* A colour as two words, for testing and copying it whole. */
typedef union dwk_color_words {
    dwk_color color;
    uint32_t words[2];
} dwk_color_words;

DWK_INLINE bool dwk_is_same_color(const dwk_color *one, const dwk_color *other)
{
    const uint32_t *a = ((const dwk_color_words *)one)->words, *b = ((const dwk_color_words *)other)->words;
    return a[0] == b[0] && a[1] == b[1]; /* NOLINT(clang-analyzer-core.*): it does not follow a union */
}

/* Assigning a colour of zeroes would call memset(). */
DWK_INLINE void dwk_erase(dwk_color *color)
{
    ((dwk_color_words *)color)->words[0] = ((dwk_color_words *)color)->words[1] = 0;
}

DWK_INLINE bool dwk_is_clear(const dwk_color *color)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.*): it does not follow a union */
    return (((const dwk_color_words *)color)->words[0] | ((const dwk_color_words *)color)->words[1]) == 0;
}

/* dwk_fade() into another colour. */
DWK_INLINE void dwk_faded(const dwk_color *color, uint32_t coverage, dwk_color *out)
{
    out->r = (uint16_t)dwk_scale(color->r, coverage);
    out->g = (uint16_t)dwk_scale(color->g, coverage);
    out->b = (uint16_t)dwk_scale(color->b, coverage);
    out->a = (uint16_t)dwk_scale(color->a, coverage);
}

/* With the Rec. 709 weights, which sum to 65536 here so that grey stays as it is. */
DWK_INLINE uint32_t dwk_luminance(const dwk_color *color)
{
    return (13933U * color->r + 46871U * color->g + 4732U * color->b + 32768U) >> 16;
}

void dwk_fill(dwk_color *out, uint32_t count, const dwk_color *color);
void dwk_clear(dwk_color *out, uint32_t count);

/* Zeroes memory that is aligned to 4 bytes, up to the end of its last word. */
void dwk_zero(void *memory, uint32_t bytes);

/* Moves `color` towards `other` by the unit `t`, in linear light. */
void dwk_mix(dwk_color *color, const dwk_color *other, uint32_t t);

/* The same along the straight line in Oklab, which looks even. */
void dwk_mix_perceptual(dwk_color *color, const dwk_color *other, uint32_t t);

/* The light of a colour without its coverage, as three units. */
void dwk_straighten(const dwk_color *color, uint32_t light[3]);

/* A palette is straight lines in linear light between knots, set close enough to follow its curve. */
typedef struct dwk_knot {
    uint16_t position;
    uint16_t beyond; /* how many positions lie after this knot's line; so 0 ends a search */
    uint32_t slope;  /* 2^31 over the distance to the next knot; 0 if the colour stays */
    dwk_color color;
} dwk_knot;

#define DWK_PALETTE_SLOTS 32U

struct dwk_palette {
    uint8_t first[DWK_PALETTE_SLOTS]; /* for each 32nd of the positions, the knot to search from */
    dwk_knot knots[];                 /* and a spare one after the last */
};

/* Completes a palette whose `count` knots have their colours and their positions, rising from 0. */
void dwk_palette_index(dwk_palette *palette, uint32_t count);

/* Turns one or more colours, each of which has a position in its `r`, into the palette's colours there. */
void dwk_palette_run(const dwk_palette *palette, dwk_color *color, const dwk_color *end);

/* A pen lays a colour, times a coverage, over an LED's. It takes the colour from `source`, at the unit
 * `position`. */
typedef void dwk_pen(const void *source, uint32_t position, uint32_t coverage, dwk_color *led);

dwk_pen dwk_color_pen;   /* its source is one dwk_color */
dwk_pen dwk_palette_pen; /* its source is a dwk_palette */

static inline bool dwk_has_one_color(const dwk_palette *palette)
{
    return palette->first[DWK_PALETTE_SLOTS - 1] == 0 && palette->knots->beyond == 0 &&
           palette->knots->slope == 0;
}

#endif
