#include "preview/window/paint.h"

#include "preview/picture/font.h"

#include <math.h>
#include <string.h>

#define CACHED_TEXTS 1024U
#define MAX_TEXT_BYTES 256
#define FADE_POINTS 18

typedef struct cached_text {
    char text[MAX_TEXT_BYTES];
    dwk_style style;
    SDL_Surface *surface;
} cached_text;

struct dwk_typesetter {
    TTF_Font *fonts[DWK_TEXT_STYLE_COUNT];
    cached_text cache[CACHED_TEXTS];
};

static const struct {
    dwk_face face;
    float points;
} styles[] = {
    [DWK_TEXT_BODY] = {DWK_FACE_PLAIN, 13},   [DWK_TEXT_SMALL] = {DWK_FACE_PLAIN, 11},
    [DWK_TEXT_HEADING] = {DWK_FACE_BOLD, 10}, [DWK_TEXT_TITLE] = {DWK_FACE_BOLD, 14},
    [DWK_TEXT_MONO] = {DWK_FACE_MONO, 12},
};

void dwk_paint_free(dwk_paint *paint)
{
    for (size_t i = 0; paint->type && i < CACHED_TEXTS; i++) {
        SDL_FreeSurface(paint->type->cache[i].surface);
    }
    for (size_t i = 0; paint->type && i < DWK_TEXT_STYLE_COUNT; i++) {
        dwk_font_close(paint->type->fonts[i]);
    }
    dwk_load_free(&paint->memory);
    *paint = (dwk_paint){0};
}

bool dwk_paint_resize(dwk_paint *paint, int width, int height, float scale)
{
    dwk_paint_free(paint);
    *paint = (dwk_paint){.width = width, .height = height, .scale = scale, .clip = {0, 0, width, height}};
    paint->pixels = paint->own_pixels =
        dwk_alloc(&paint->memory, (size_t)width * (size_t)height, sizeof *paint->pixels);
    paint->type = dwk_alloc(&paint->memory, 1, sizeof *paint->type);
    for (size_t i = 0; i < DWK_TEXT_STYLE_COUNT; i++) {
        paint->type->fonts[i] = dwk_font_open(styles[i].face, (int)lroundf(styles[i].points * scale));
    }
    return paint->type->fonts[DWK_TEXT_BODY] != NULL;
}

bool dwk_box_holds(dwk_box box, float x, float y)
{
    return x >= box.x && y >= box.y && x < box.x + box.w && y < box.y + box.h;
}

dwk_box dwk_cut_left(dwk_box *box, float size)
{
    size = fminf(size, box->w);
    box->x += size;
    box->w -= size;
    return (dwk_box){box->x - size, box->y, size, box->h};
}

dwk_box dwk_cut_right(dwk_box *box, float size)
{
    size = fminf(size, box->w);
    box->w -= size;
    return (dwk_box){box->x + box->w, box->y, size, box->h};
}

dwk_box dwk_cut_top(dwk_box *box, float size)
{
    size = fminf(size, box->h);
    box->y += size;
    box->h -= size;
    return (dwk_box){box->x, box->y - size, box->w, size};
}

dwk_box dwk_cut_bottom(dwk_box *box, float size)
{
    size = fminf(size, box->h);
    box->h -= size;
    return (dwk_box){box->x, box->y + box->h, box->w, size};
}

dwk_box dwk_centered(dwk_box box, float width, float height)
{
    return (dwk_box){box.x + (box.w - width) / 2, box.y + (box.h - height) / 2, width, height};
}

dwk_box dwk_inset(dwk_box box, float across, float down)
{
    return dwk_centered(box, fmaxf(box.w - 2 * across, 0), fmaxf(box.h - 2 * down, 0));
}

uint32_t dwk_faded(uint32_t color, float opacity)
{
    return (uint32_t)((float)(color >> 24) * opacity) << 24 | (color & 0xFFFFFF);
}

SDL_Rect dwk_paint_pixels(const dwk_paint *paint, dwk_box box)
{
    const int left = (int)lroundf(box.x * paint->scale);
    const int top = (int)lroundf(box.y * paint->scale);
    return (SDL_Rect){left, top, (int)lroundf((box.x + box.w) * paint->scale) - left,
                      (int)lroundf((box.y + box.h) * paint->scale) - top};
}

static SDL_Rect visible(const dwk_paint *paint, SDL_Rect rect)
{
    SDL_Rect part;
    return SDL_IntersectRect(&rect, &paint->clip, &part) ? part : (SDL_Rect){0};
}

SDL_Rect dwk_paint_clip(dwk_paint *paint, dwk_box box)
{
    const SDL_Rect earlier = paint->clip;
    paint->clip = visible(paint, dwk_paint_pixels(paint, box));
    return earlier;
}

/* `share` is from 0 to 256. */
static uint32_t blend(uint32_t under, uint32_t over, uint32_t share)
{
    const uint32_t outer = ((over & 0xFF00FF) * share + (under & 0xFF00FF) * (256 - share)) >> 8;
    const uint32_t middle = ((over & 0xFF00) * share + (under & 0xFF00) * (256 - share)) >> 8;
    return 0xFF000000U | (outer & 0xFF00FF) | (middle & 0xFF00);
}

static uint32_t share_of(uint32_t color, float coverage)
{
    return coverage <= 0 ? 0
                         : (uint32_t)((float)((color >> 24) + (color >> 31)) * (coverage < 1 ? coverage : 1));
}

void dwk_paint_box(dwk_paint *paint, dwk_box box, float radius, uint32_t color)
{
    const SDL_Rect whole = dwk_paint_pixels(paint, box);
    const SDL_Rect part = visible(paint, whole);
    const float corner = fminf(radius * paint->scale, (float)SDL_min(whole.w, whole.h) / 2);
    const uint32_t share = share_of(color, 1);
    for (int y = part.y; y < part.y + part.h; y++) {
        uint32_t *row = paint->pixels + (size_t)y * (size_t)paint->width;
        const float down = corner - 0.5F - (float)SDL_min(y - whole.y, whole.y + whole.h - 1 - y);
        const int end = part.x + part.w;
        if (down > 0) {
            for (int x = part.x; x < end; x++) {
                const float across = corner - 0.5F - (float)SDL_min(x - whole.x, whole.x + whole.w - 1 - x);
                row[x] = blend(row[x], color,
                               across > 0 ? share_of(color, corner + 0.5F - hypotf(across, down)) : share);
            }
        } else if (share == 256) {
            SDL_memset4(row + part.x, color, (size_t)part.w);
        } else {
            for (int x = part.x; x < end; x++) {
                row[x] = blend(row[x], color, share);
            }
        }
    }
}

void dwk_paint_card(dwk_paint *paint, dwk_box box, uint32_t color, uint32_t border)
{
    dwk_paint_box(paint, box, 8, border);
    dwk_paint_box(paint, dwk_inset(box, 1, 1), 7, color);
}

/* How far a pixel lies inside a box with round corners. */
static float depth_in(SDL_Rect whole, float corner, int x, int y)
{
    const float across = corner - 0.5F - (float)SDL_min(x - whole.x, whole.x + whole.w - 1 - x);
    const float down = corner - 0.5F - (float)SDL_min(y - whole.y, whole.y + whole.h - 1 - y);
    return corner + 0.5F - (across > 0 && down > 0 ? hypotf(across, down) : across > down ? across : down);
}

static void blend_pixel(dwk_paint *paint, int x, int y, uint32_t color, float coverage)
{
    uint32_t *pixel = &paint->pixels[(size_t)y * (size_t)paint->width + (size_t)x];
    *pixel = blend(*pixel, color, share_of(color, coverage));
}

void dwk_paint_outline(dwk_paint *paint, dwk_box box, float radius, float thickness, uint32_t color)
{
    const SDL_Rect whole = dwk_paint_pixels(paint, box), part = visible(paint, whole);
    for (int y = part.y; y < part.y + part.h; y++) {
        for (int x = part.x; x < part.x + part.w; x++) {
            const float depth = depth_in(whole, radius * paint->scale, x, y);
            blend_pixel(paint, x, y, color, fminf(depth, thickness * paint->scale + 1 - depth));
        }
    }
}

void dwk_paint_diamond(dwk_paint *paint, dwk_box box, uint32_t color)
{
    const SDL_Rect whole = dwk_paint_pixels(paint, box), part = visible(paint, whole);
    const float half = (float)whole.w / 2;
    for (int y = part.y; y < part.y + part.h; y++) {
        for (int x = part.x; x < part.x + part.w; x++) {
            blend_pixel(paint, x, y, color,
                        half + 0.5F - fabsf((float)(x - whole.x) + 0.5F - half) -
                            fabsf((float)(y - whole.y) + 0.5F - half));
        }
    }
}

void dwk_paint_shaded(dwk_paint *paint, dwk_box box, float radius, dwk_shader *shade, const void *context)
{
    const SDL_Rect whole = dwk_paint_pixels(paint, box), part = visible(paint, whole);
    for (int y = part.y; y < part.y + part.h; y++) {
        for (int x = part.x; x < part.x + part.w; x++) {
            blend_pixel(paint, x, y,
                        shade(context, ((float)(x - whole.x) + 0.5F) / (float)whole.w,
                              ((float)(y - whole.y) + 0.5F) / (float)whole.h),
                        depth_in(whole, radius * paint->scale, x, y));
        }
    }
}

void dwk_paint_triangle(dwk_paint *paint, dwk_box box, bool points_right, uint32_t color)
{
    const SDL_Rect whole = dwk_paint_pixels(paint, box);
    const SDL_Rect part = visible(paint, whole);
    const float half = (float)whole.h / 2;
    for (int y = part.y; y < part.y + part.h; y++) {
        for (int x = part.x; x < part.x + part.w; x++) {
            const float along = ((float)(x - whole.x) + 0.5F) / (float)whole.w;
            const float inside =
                half * (points_right ? 1 - along : along) - fabsf((float)(y - whole.y) + 0.5F - half);
            blend_pixel(paint, x, y, color, inside + 0.5F);
        }
    }
}

static const SDL_Surface *typeset(dwk_paint *paint, dwk_style style, const char *text)
{
    char kept[MAX_TEXT_BYTES] = "";
    SDL_utf8strlcpy(kept, text, sizeof kept);
    uint32_t hash = style;
    for (const char *at = kept; *at; at++) {
        hash = hash * 16777619U + (unsigned char)*at;
    }
    cached_text *entry = &paint->type->cache[(hash ^ hash >> 15) % CACHED_TEXTS];
    if (entry->style != style || strcmp(entry->text, kept) != 0) {
        SDL_FreeSurface(entry->surface);
        memcpy(entry->text, kept, sizeof kept);
        entry->style = style;
        entry->surface = dwk_font_render(paint->type->fonts[style], kept);
    }
    return entry->surface;
}

float dwk_paint_measure(dwk_paint *paint, dwk_style style, const char *text)
{
    const SDL_Surface *glyphs = typeset(paint, style, text);
    return glyphs ? (float)glyphs->w / paint->scale : 0;
}

float dwk_paint_text(dwk_paint *paint, dwk_box box, dwk_style style, dwk_align align, uint32_t color,
                     const char *text)
{
    const SDL_Surface *glyphs = typeset(paint, style, text);
    if (!glyphs) {
        return 0;
    }
    const SDL_Rect room = dwk_paint_pixels(paint, box);
    const bool is_cut = glyphs->w > room.w + 1;
    const SDL_Rect whole = {room.x + (is_cut ? 0 : (room.w - glyphs->w) * (int)align / 2),
                            room.y + (room.h - glyphs->h) / 2, is_cut ? room.w : glyphs->w, glyphs->h};
    const SDL_Rect part = visible(paint, whole);
    for (int y = part.y; y < part.y + part.h; y++) {
        const uint32_t *from = (const uint32_t *)glyphs->pixels + (y - whole.y) * (glyphs->pitch / 4);
        uint32_t *row = paint->pixels + (size_t)y * (size_t)paint->width;
        for (int x = part.x; x < part.x + part.w; x++) {
            const uint32_t alpha = from[x - whole.x] >> 24;
            if (alpha) {
                const float fade =
                    is_cut ? fminf((float)(whole.x + whole.w - x) / (FADE_POINTS * paint->scale), 1) : 1;
                row[x] = blend(row[x], color, share_of(color, fade * (float)alpha / 255));
            }
        }
    }
    return (float)whole.w / paint->scale;
}

void dwk_paint_text_if_room(dwk_paint *paint, dwk_box box, dwk_style style, uint32_t color, const char *text)
{
    if (dwk_paint_measure(paint, style, text) <= box.w) {
        dwk_paint_text(paint, box, style, DWK_LEFT, color, text);
    }
}
