#include "preview/picture/font.h"

#include "assets/base/load.h"

#include <math.h>
#include <stdlib.h>

static const char *const folders[] = {
    "/usr/share/fonts/truetype/dejavu",
    "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/dejavu-sans-mono-fonts",
    "/usr/share/fonts/dejavu",
    "/usr/share/fonts/TTF",
    "/usr/share/fonts/truetype",
    "/usr/local/share/fonts/dejavu",
};

static const char *const files[] = {
    [DWK_FACE_PLAIN] = "DejaVuSans.ttf",
    [DWK_FACE_BOLD] = "DejaVuSans-Bold.ttf",
    [DWK_FACE_MONO] = "DejaVuSansMono.ttf",
};

TTF_Font *dwk_font_open(dwk_face face, int pixels)
{
    if (TTF_Init() != 0) {
        return NULL;
    }
    const char *chosen = getenv("DOTWICK_FONT");
    TTF_Font *font = chosen ? TTF_OpenFont(chosen, pixels) : NULL;
    for (size_t i = 0; !font && i < DWK_COUNT(folders); i++) {
        char path[128];
        snprintf(path, sizeof path, "%s/%s", folders[i], files[face]);
        font = TTF_OpenFont(path, pixels);
    }
    if (font) {
        TTF_SetFontHinting(font, TTF_HINTING_LIGHT);
    } else {
        TTF_Quit();
    }
    return font;
}

void dwk_font_close(TTF_Font *font)
{
    if (font) {
        TTF_CloseFont(font);
        TTF_Quit(); /* it counts the calls of TTF_Init() */
    }
}

SDL_Surface *dwk_font_render(TTF_Font *font, const char *text)
{
    return font && text && *text ? TTF_RenderUTF8_Blended(font, text, (SDL_Color){255, 255, 255, 255}) : NULL;
}

static float alpha_at(const SDL_Surface *text, int x, int y)
{
    if (x < 0 || y < 0 || x >= text->w || y >= text->h) {
        return 0;
    }
    const uint32_t *pixels = text->pixels;
    return (float)(pixels[y * (text->pitch / 4) + x] >> 24) / 255;
}

float dwk_font_coverage(const SDL_Surface *text, float x, float y)
{
    x += floorf((float)text->w / 2);
    y += floorf((float)text->h / 2);
    const int left = (int)floorf(x);
    const int top = (int)floorf(y);
    const float across = x - (float)left;
    const float down = y - (float)top;
    return (alpha_at(text, left, top) * (1 - across) + alpha_at(text, left + 1, top) * across) * (1 - down) +
           (alpha_at(text, left, top + 1) * (1 - across) + alpha_at(text, left + 1, top + 1) * across) * down;
}
