/* Shapes and text in the window's pixels. Sizes are in points, which `scale` turns into pixels. */
#ifndef DWK_WINDOW_PAINT_H
#define DWK_WINDOW_PAINT_H

#include "assets/base/load.h"

#include <SDL_rect.h>

/* Colours are 0xAARRGGBB. */
#define DWK_INK_PANEL 0xFF17181CU
#define DWK_INK_RAISED 0xFF24262CU
#define DWK_INK_HOVER 0xFF31343CU
#define DWK_INK_RULE 0xFF2A2C33U
#define DWK_INK_TEXT 0xFFE2E4E9U
#define DWK_INK_DIM 0xFF9197A3U
#define DWK_INK_FAINT 0xFF5A5F6AU
#define DWK_INK_ACCENT 0xFF52B9FFU
#define DWK_INK_GOOD 0xFF5AD68CU
#define DWK_INK_WARNING 0xFFFFC157U
#define DWK_INK_ERROR 0xFFFF6B6BU

typedef struct dwk_box {
    float x, y, w, h;
} dwk_box;

typedef enum dwk_style {
    DWK_TEXT_BODY,
    DWK_TEXT_SMALL,
    DWK_TEXT_HEADING,
    DWK_TEXT_TITLE,
    DWK_TEXT_MONO,
    DWK_TEXT_STYLE_COUNT
} dwk_style;

typedef enum dwk_align {
    DWK_LEFT,
    DWK_CENTER,
    DWK_RIGHT
} dwk_align;

typedef struct dwk_paint {
    uint32_t *pixels; /* `own_pixels`, or the window's if they have the same form */
    uint32_t *own_pixels;
    int width, height;
    float scale;
    SDL_Rect clip;
    struct dwk_typesetter *type;
    dwk_load memory;
} dwk_paint;

/* Starts from a zeroed dwk_paint. False if there is no font. */
bool dwk_paint_resize(dwk_paint *paint, int width, int height, float scale);
void dwk_paint_free(dwk_paint *paint);

bool dwk_box_holds(dwk_box box, float x, float y);

/* Each takes a strip off one side of `box`, and returns it. */
dwk_box dwk_cut_left(dwk_box *box, float size);
dwk_box dwk_cut_right(dwk_box *box, float size);
dwk_box dwk_cut_top(dwk_box *box, float size);
dwk_box dwk_cut_bottom(dwk_box *box, float size);
dwk_box dwk_inset(dwk_box box, float across, float down);
dwk_box dwk_centered(dwk_box box, float width, float height);

uint32_t dwk_faded(uint32_t color, float opacity);
SDL_Rect dwk_paint_pixels(const dwk_paint *paint, dwk_box box);

/* Narrows the clip, and returns the one to put back in `clip` afterwards. */
SDL_Rect dwk_paint_clip(dwk_paint *paint, dwk_box box);

void dwk_paint_box(dwk_paint *paint, dwk_box box, float radius, uint32_t color);
void dwk_paint_card(dwk_paint *paint, dwk_box box, uint32_t color, uint32_t border);
void dwk_paint_outline(dwk_paint *paint, dwk_box box, float radius, float thickness, uint32_t color);
void dwk_paint_diamond(dwk_paint *paint, dwk_box box, uint32_t color);

/* Fills a box with the colours that `shade` gives for each place in it, from 0 to 1 across and down. */
typedef uint32_t dwk_shader(const void *context, float across, float down);
void dwk_paint_shaded(dwk_paint *paint, dwk_box box, float radius, dwk_shader *shade, const void *context);

void dwk_paint_triangle(dwk_paint *paint, dwk_box box, bool points_right, uint32_t color);

/* One line, centred on the box's height, and faded out where it is too long. Returns its width. */
float dwk_paint_text(dwk_paint *paint, dwk_box box, dwk_style style, dwk_align align, uint32_t color,
                     const char *text);
float dwk_paint_measure(dwk_paint *paint, dwk_style style, const char *text);

/* The same from the left, for what is better left out than cut. */
void dwk_paint_text_if_room(dwk_paint *paint, dwk_box box, dwk_style style, uint32_t color, const char *text);

#endif
