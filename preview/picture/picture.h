/* A picture of a board, lit by one colour an LED. Light that spreads is mixed linearly. */
#ifndef DWK_PREVIEW_PICTURE_H
#define DWK_PREVIEW_PICTURE_H

#include "assets/board/board.h"

#include <dotwick/base.h>

#define DWK_PICTURE_MAX_SIDE 8192U
#define DWK_PICTURE_BACKGROUND 0xFF0E0E0EU

typedef enum dwk_look {
    DWK_LOOK_LEDS,     /* keys and LEDs with legends and a glow */
    DWK_LOOK_DIFFUSER, /* behind frosted plastic */
    DWK_LOOK_FLAT,     /* each footprint in its exact colour */
    DWK_LOOK_COUNT
} dwk_look;

/* Ends with NULL. */
extern const char *const dwk_look_names[];

typedef struct dwk_picture dwk_picture;

/* The height that fits the board at this width. */
uint32_t dwk_picture_height(const dwk_board *board, uint32_t width);

/* Lays the board out in the middle of width x height pixels. It lives as long as `load`, which gets a
 * warning if its panel cannot be read. */
dwk_picture *dwk_picture_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                             uint32_t height);

/* Writes pixels as 0xffRRGGBB, with `stride` pixels from one row to the next. */
void dwk_picture_draw(dwk_picture *picture, const dwk_color *colors, uint32_t *pixels, size_t stride);

/* The same where `pixels` already hold this picture in some other light: it writes only those that light can
 * change, and gives the rectangle round them. */
typedef struct dwk_pixel_rect {
    uint32_t left, top, right, bottom; /* the last two lie just outside it */
} dwk_pixel_rect;

dwk_pixel_rect dwk_picture_relight(dwk_picture *picture, const dwk_color *colors, uint32_t *pixels,
                                   size_t stride);

/* The sRGB code of linear light from 0 to 1. */
uint8_t dwk_picture_encode(double light);

/* The LED at a pixel, or -1. */
int32_t dwk_picture_led_at(const dwk_picture *picture, int x, int y);

#endif
