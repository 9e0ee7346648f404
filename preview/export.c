#include "preview/export.h"

#include "assets/base/file.h"
#include "assets/record/pixels.h"
#include "preview/picture/font.h"
#include "preview/picture/gif.h"
#include "preview/picture/png.h"

#include <math.h>

#define USUAL_WIDTH 800
#define USUAL_SHEET_WIDTH 1440
#define CAPTION_PIXELS 22U
#define RULE_COLOR 0xFF383838U
#define CAPTION_LIGHT 0.35

struct dwk_export {
    dwk_load *load;
    const dwk_board *board;
    dwk_export_setup setup;
    dwk_save save;
    uint32_t frame;
    bool has_failed;

    dwk_picture *picture; /* NULL for a pixels file */
    uint32_t *pixels;
    uint32_t width, height;
    dwk_gif *gif;
    uint32_t tile_width, tile_height; /* a PNG is a grid of tiles, and a GIF is one */
    uint32_t tile_count, tiles_drawn, columns;
};

/* Wide boards get the usual width, tall ones less, and fine grids two pixels an LED. */
static uint32_t usual_width(const dwk_board *board)
{
    const double aspect = (double)USUAL_WIDTH / dwk_picture_height(board, USUAL_WIDTH);
    const double for_detail = fmin(2.1 * sqrt((double)board->led_count * aspect), 2048 * fmin(aspect, 1));
    return (uint32_t)fmax(fmax(fmin(USUAL_WIDTH, 0.6 * USUAL_WIDTH * aspect), for_detail), 16);
}

static void lay_out(dwk_export *out)
{
    const dwk_export_setup *setup = &out->setup;
    out->tile_count = SDL_max(SDL_min(setup->sheet, setup->frame_count), 1);
    /* About four wide to three high, with a full last row if rounding down gives that. */
    const double count = out->tile_count;
    const double ideal = sqrt(count * 4 / 3 * dwk_picture_height(out->board, USUAL_WIDTH) / USUAL_WIDTH);
    const double fewer = fmin(fmax(floor(ideal), 1), count);
    const bool is_full = fmod(count, fewer) == 0 && (fewer > 1 || ideal < 1.5);
    out->columns = (uint32_t)(is_full ? fewer : fmin(fewer + 1, count));
    const uint32_t rows = (uint32_t)ceil(count / out->columns);

    out->width = setup->width ? setup->width : out->columns > 1 ? USUAL_SHEET_WIDTH : usual_width(out->board);
    out->width = SDL_max(out->width, out->columns);
    out->tile_width = out->width / out->columns;
    const uint32_t picture_height =
        SDL_min(dwk_picture_height(out->board, out->tile_width), DWK_PICTURE_MAX_SIDE / rows);
    out->tile_height = picture_height + (setup->sheet ? CAPTION_PIXELS : 0);
    out->height = rows * out->tile_height;

    out->picture = dwk_picture_new(out->load, out->board, setup->look, out->tile_width, picture_height);
    out->pixels = dwk_alloc(out->load, (size_t)out->width * out->height, sizeof *out->pixels);
    SDL_memset4(out->pixels, DWK_PICTURE_BACKGROUND, (size_t)out->width * out->height);
}

dwk_export *dwk_export_begin(dwk_load *load, const char *path, const dwk_board *board,
                             const dwk_export_setup *setup)
{
    dwk_export *out = dwk_alloc(load, 1, sizeof *out);
    *out = (dwk_export){.load = load, .board = board, .setup = *setup};
    if (!dwk_save_begin(load, &out->save, path)) {
        return NULL;
    }
    if (dwk_path_is(path, ".gif")) {
        out->setup.sheet = 0;
        lay_out(out);
        out->gif = dwk_gif_begin(load, out->save.stream, out->width, out->height);
        out->has_failed = !out->gif;
    } else if (dwk_path_is(path, ".png")) {
        lay_out(out);
    } else {
        dwk_pixels_write_header(out->save.stream);
    }
    return out;
}

/* A show too fast for a GIF gives it every second or third frame, which keeps motion even. */
static void add_to_gif(dwk_export *out, const dwk_color *colors)
{
    const uint32_t step = (out->setup.fps + DWK_GIF_MAX_FPS - 1) / DWK_GIF_MAX_FPS;
    if (out->frame % step == 0) {
        const uint32_t end = SDL_min(out->frame + step, out->setup.frame_count);
        dwk_picture_draw(out->picture, colors, out->pixels, out->width);
        out->has_failed = !dwk_gif_add(out->gif, out->pixels, (double)end / out->setup.fps);
    }
}

static void draw_caption(const dwk_export *out, uint32_t *strip)
{
    const uint64_t time_ms = out->setup.start_ms + (uint64_t)out->frame * 1000 / out->setup.fps;
    TTF_Font *font = dwk_font_open(DWK_FACE_PLAIN, 13);
    SDL_Surface *text = dwk_font_render(font, dwk_format(out->load, "%.3f s", (double)time_ms / 1000));
    const uint32_t ground = DWK_PICTURE_BACKGROUND & 0xFF;
    const float contrast = (float)(dwk_picture_encode(CAPTION_LIGHT) - ground);
    for (uint32_t y = 0; text && y < CAPTION_PIXELS; y++) {
        for (uint32_t x = 0; x < out->tile_width; x++) {
            const float coverage =
                dwk_font_coverage(text, (float)x - floorf((float)out->tile_width / 2), (float)y - 8);
            strip[(size_t)y * out->width + x] =
                DWK_PICTURE_BACKGROUND + (uint32_t)(coverage * contrast) * 0x010101U;
        }
    }
    SDL_memset4(strip + (size_t)(CAPTION_PIXELS - 1) * out->width, RULE_COLOR, out->tile_width);
    SDL_FreeSurface(text);
    dwk_font_close(font);
}

static void add_to_png(dwk_export *out, const dwk_color *colors)
{
    const uint32_t tile = out->tiles_drawn;
    const uint64_t wanted = out->setup.sheet ? (uint64_t)tile * out->setup.frame_count / out->tile_count
                                             : out->setup.frame_count - 1;
    if (tile == out->tile_count || out->frame != wanted) {
        return;
    }
    uint32_t *corner = out->pixels + (size_t)(tile / out->columns) * out->tile_height * out->width +
                       (size_t)(tile % out->columns) * out->tile_width;
    dwk_picture_draw(out->picture, colors, corner, out->width);
    if (out->setup.sheet) {
        draw_caption(out, corner + (size_t)(out->tile_height - CAPTION_PIXELS) * out->width);
    }
    out->tiles_drawn++;
}

bool dwk_export_add(dwk_export *out, const dwk_color *colors)
{
    if (out->has_failed) {
        return false;
    }
    if (out->gif) {
        add_to_gif(out, colors);
    } else if (out->picture) {
        add_to_png(out, colors);
    } else {
        dwk_pixels_write_frame(out->save.stream, out->frame, colors, out->board->led_count);
    }
    out->frame++;
    out->has_failed = out->has_failed || ferror(out->save.stream);
    return !out->has_failed;
}

bool dwk_export_finish(dwk_export *out)
{
    if (out->gif) {
        out->has_failed = !dwk_gif_end(out->gif) || out->has_failed;
    } else if (out->picture && !out->has_failed) {
        out->has_failed = !dwk_png_write(out->save.stream, out->pixels, out->width, out->height);
    }
    if (out->has_failed && !ferror(out->save.stream)) {
        dwk_error(out->load, (dwk_place){.file = out->save.path},
                  "cannot encode the picture; use a smaller --width");
        dwk_save_abandon(&out->save);
        return false;
    }
    return dwk_save_finish(out->load, &out->save);
}

void dwk_export_abandon(dwk_export *out)
{
    if (out->gif) {
        dwk_gif_end(out->gif);
    }
    dwk_save_abandon(&out->save);
}
