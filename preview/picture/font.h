/* The typeface of legends, captions and the window: DejaVu, or the file that DOTWICK_FONT names. */
#ifndef DWK_PREVIEW_FONT_H
#define DWK_PREVIEW_FONT_H

#include <SDL_ttf.h>

typedef enum dwk_face {
    DWK_FACE_PLAIN,
    DWK_FACE_BOLD,
    DWK_FACE_MONO
} dwk_face;

/* NULL if there is no font. */
TTF_Font *dwk_font_open(dwk_face face, int pixels);
void dwk_font_close(TTF_Font *font);

/* White text on nothing, for the caller to free; NULL for no font or no text. */
SDL_Surface *dwk_font_render(TTF_Font *font, const char *text);

/* How much of a point the text covers, 0 to 1. The point is in pixels from the text's centre. */
float dwk_font_coverage(const SDL_Surface *text, float x, float y);

#endif
