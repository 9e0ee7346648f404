#include "preview/picture/layout.h"

#include "preview/picture/font.h"
#include "preview/picture/keys.h"

#include <math.h>
#include <string.h>

#define BACKGROUND 0.0044F /* linear; DWK_PICTURE_BACKGROUND once encoded */
#define LEAST_GAP_PITCH 5  /* LEDs closer than this many pixels are drawn with no gap */
#define LEAST_LEGEND_PIXELS 6
#define LEGEND_SIZES 4
#define SPACING_SAMPLES 32U
#define PANEL_BLOOM 0.1F /* of the glow, what is seen over the opaque parts of a panel */

typedef struct material {
    float own, white, glow, ambient;
} material;

static const material frosted_panel = {0, 0, 0.5F, 0.012F};

typedef struct area {
    double left, top, right, bottom;
} area;

typedef struct painter {
    dwk_layout layout;
    const dwk_board *board;
    dwk_look look;
    area bounds;            /* of the LEDs */
    const dwk_light *panel; /* or NULL */
    float pitch;            /* the usual LED's shorter side, in pixels */
    bool has_keys;
    bool has_glow;
    bool is_frosted; /* the diffuser over LEDs of several sizes is a frosted panel; else a light guide */
    TTF_Font *fonts[LEGEND_SIZES];
} painter;

/* An LED in pixels. */
typedef struct shape {
    float x, y, half_width, half_height, sine, cosine;
    bool is_round;
} shape;

static double usual_size(const dwk_board *board)
{
    double sum = 0;
    for (size_t i = 0; i < board->led_count; i++) {
        sum += fmin(board->leds[i].width, board->leds[i].height);
    }
    return fmax(sum / (double)board->led_count, 1e-9);
}

/* From an LED to its nearest neighbour, on average. */
static double usual_spacing(const dwk_board *board)
{
    const size_t step = board->led_count / SPACING_SAMPLES + 1;
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < board->led_count && board->led_count > 1; i += step) {
        double nearest = INFINITY;
        for (size_t k = 0; k < board->led_count; k++) {
            const double x = board->leds[k].x - board->leds[i].x;
            const double y = board->leds[k].y - board->leds[i].y;
            nearest = k != i && x * x + y * y < nearest ? x * x + y * y : nearest;
        }
        sum += sqrt(nearest);
        count++;
    }
    const double size = usual_size(board);
    return count > 0 ? fmin(fmax(sum / count, size), 3 * size) : size;
}

static area including(area all, double x, double y, double half_width, double half_height)
{
    return (area){fmin(all.left, x - half_width), fmin(all.top, y - half_height),
                  fmax(all.right, x + half_width), fmax(all.bottom, y + half_height)};
}

/* The board's extent, and any LEDs that lie outside it. */
static area bounds_of(const dwk_board *board)
{
    area all = {board->left, board->top, board->left + board->width, board->top + board->height};
    for (const dwk_board_led *led = board->leds; led != board->leds + board->led_count; led++) {
        all = including(all, led->x, led->y, fmin(led->width, led->height) / 2,
                        fmin(led->width, led->height) / 2);
    }
    return all;
}

/* What the picture shows: the LEDs with a margin for their glow, or else the panel. */
static area view_of(const dwk_board *board)
{
    const area all = bounds_of(board);
    const dwk_board_panel *panel = &board->panel;
    const double edge = 0.01 * fmax(all.right - all.left, all.bottom - all.top);
    const double margin = edge + (panel->path != NULL ? 0 : 0.75 * usual_spacing(board));
    const area view = {all.left - margin, all.top - margin, all.right + margin, all.bottom + margin};
    return panel->path == NULL
               ? view
               : including(view, panel->left + panel->width / 2, panel->top + panel->height / 2,
                           panel->width / 2 + 2 * edge, panel->height / 2 + 2 * edge);
}

uint32_t dwk_picture_height(const dwk_board *board, uint32_t width)
{
    const area view = view_of(board);
    return (uint32_t)fmin(fmax(round(width * (view.bottom - view.top) / (view.right - view.left)), 1),
                          DWK_PICTURE_MAX_SIDE);
}

static float clamp(float value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

static float ease(float share)
{
    return share * share * (3 - 2 * share);
}

static material mix(material from, material to, float share)
{
    return (material){from.own + (to.own - from.own) * share, from.white + (to.white - from.white) * share,
                      from.glow + (to.glow - from.glow) * share,
                      from.ambient + (to.ambient - from.ambient) * share};
}

static uint16_t pack(float value)
{
    return (uint16_t)(clamp(value) * 65535 + 0.5F); // NOLINT(bugprone-incorrect-roundings): never negative
}

static material material_at(const dwk_layout *layout, size_t at)
{
    return (material){(float)layout->own[at] / 65535, (float)layout->white[at] / 65535,
                      (float)layout->glow[at] / 65535 * DWK_MAX_GLOW, (float)layout->ambient[0][at] / 65535};
}

static void cover(const dwk_layout *layout, size_t at, material with, float coverage)
{
    const material result = coverage < 1 ? mix(material_at(layout, at), with, coverage) : with;
    layout->own[at] = pack(result.own);
    layout->white[at] = pack(result.white);
    layout->glow[at] = pack(result.glow / DWK_MAX_GLOW);
    layout->ambient[0][at] = pack(result.ambient);
}

/* The distance in pixels from the edge of a box with round corners; negative inside. */
static float box_distance(float x, float y, float half_width, float half_height, float radius)
{
    const float across = fabsf(x) - half_width + radius;
    const float down = fabsf(y) - half_height + radius;
    return (across > 0 && down > 0 ? sqrtf(across * across + down * down)
            : across > down        ? across
                                   : down) -
           radius;
}

/* These give the material at a point of an LED, and how much of the pixel it covers. */
static material shade_key(const shape *key, float x, float y, float *coverage)
{
    const float unit = 2 * fminf(key->half_width, key->half_height);
    const float gap = 0.055F * unit;
    const float skirt = 0.15F * unit;
    *coverage = clamp(0.5F - box_distance(x, y, key->half_width - gap, key->half_height - gap, 0.13F * unit));
    const float top = clamp(0.5F - box_distance(x, y + 0.035F * unit, key->half_width - skirt,
                                                key->half_height - skirt, 0.09F * unit));
    const float across = x / key->half_width;
    const float down = y / key->half_height;
    const material side = {0.34F - 0.1F * down, 0, 0.02F, 0.009F - 0.002F * down};
    const material face = {0.95F - 0.2F * (across * across + down * down), 0, 0, 0.014F - 0.003F * down};
    return mix(side, face, top);
}

/* A bar of a digit, or the like. */
static bool is_segment(const shape *lamp)
{
    return !lamp->is_round &&
           fmaxf(lamp->half_width, lamp->half_height) >= 2.99F * fminf(lamp->half_width, lamp->half_height);
}

static material shade_lamp(const painter *paint, const shape *lamp, float x, float y, float *coverage)
{
    const float half = fminf(lamp->half_width, lamp->half_height);
    const bool is_flat = paint->look == DWK_LOOK_FLAT;
    if (paint->panel != NULL) {
        *coverage =
            clamp(0.5F - box_distance(x, y, lamp->half_width, lamp->half_height, lamp->is_round ? half : 0));
        return (material){0.95F, 0.03F, 0.02F, 0.022F};
    }
    if (paint->pitch < LEAST_GAP_PITCH) {
        *coverage = 1;
        const float glow = paint->has_glow ? 0.08F : 0;
        return (material){1 - glow, 0, glow, is_flat ? 0 : 0.006F};
    }
    const float gap = half * (is_flat || paint->is_frosted ? 0.08F : lamp->is_round ? 0.22F : 0.15F);
    const float radius = lamp->is_round ? half - gap
                                        : half * (is_flat             ? 0.1F
                                                  : paint->is_frosted ? 0.7F
                                                                      : 0.25F);
    float distance = box_distance(x, y, lamp->half_width - gap, lamp->half_height - gap, radius);
    if (is_segment(lamp) && !is_flat) {
        const float longer = fmaxf(lamp->half_width, lamp->half_height);
        distance = fmaxf(distance, (fabsf(x) + fabsf(y) - longer) * (float)M_SQRT1_2); /* pointed ends */
    }
    *coverage = clamp(0.5F - distance);
    if (is_flat) {
        return (material){1, 0, 0, 0};
    }
    const float depth = clamp(-distance / (half - gap));
    if (paint->is_frosted) {
        return mix(frosted_panel, (material){0.55F, 0, frosted_panel.glow, frosted_panel.ambient},
                   ease(clamp(1.6F * depth)));
    }
    const float core = lamp->is_round ? ease(depth) : 0;
    return (material){0.8F + 0.2F * clamp(2 * depth), 0.12F * core * core, 0.03F, 0.011F};
}

/* In the largest size that fits, or NULL. */
static SDL_Surface *render_legend(const painter *paint, const dwk_board_led *led, const shape *key)
{
    const char *legend =
        paint->fonts[0] && (paint->has_keys || led->label || !is_segment(key)) ? dwk_key_legend(led) : NULL;
    for (size_t i = legend && SDL_utf8strlen(legend) > 1; legend && i < LEGEND_SIZES && paint->fonts[i];
         i++) {
        /* The smallest size may reach the key's edges, which is better than a blank key. */
        const float margin = i + 1 < LEGEND_SIZES && paint->fonts[i + 1] ? 0.3F : 0.1F;
        int width = 0;
        if (TTF_SizeUTF8(paint->fonts[i], legend, &width, NULL) == 0 &&
            (float)width <= 2 * key->half_width - margin * paint->pitch) {
            return dwk_font_render(paint->fonts[i], legend);
        }
    }
    return NULL;
}

static shape shape_of(const painter *paint, const dwk_board_led *led)
{
    const double angle = led->rotation * M_PI / 180, scale = paint->layout.scale;
    return (shape){(float)(paint->layout.left + led->x * scale),
                   (float)(paint->layout.top + led->y * scale),
                   fmaxf((float)(led->width * scale / 2), 0.5F),
                   fmaxf((float)(led->height * scale / 2), 0.5F),
                   (float)sin(angle),
                   (float)cos(angle),
                   led->is_round};
}

static uint32_t pixel_within(float position, uint32_t size)
{
    return (uint32_t)fminf(fmaxf(position, 0), (float)size);
}

/* A light legend could not be read on a lit key, nor a dark one on an unlit key; so it is light, in a dark
 * rim. */
static material print_legend(const painter *paint, const SDL_Surface *legend, float x, float y, bool is_key,
                             material surface)
{
    const float inked = dwk_font_coverage(legend, x, y), reach = fmaxf(0.2F * sqrtf(paint->pitch), 1);
    if (!is_key) {
        return mix(surface, (material){0.02F, 0, 0, 0.09F}, sqrtf(inked));
    }
    if (fabsf(x) > (float)legend->w / 2 + 2 * reach || fabsf(y) > (float)legend->h / 2 + reach) {
        return surface;
    }
    float near = 0;
    for (int step = 0; step < 8; step++) {
        const float angle = (float)step * (float)M_PI / 4;
        near += dwk_font_coverage(legend, x + reach * cosf(angle), y + reach * sinf(angle));
    }
    const material rim = {0.13F, 0, 0, 0.004F}, ink = {0.3F, 0.6F, 0, 0.3F};
    return mix(mix(surface, rim, sqrtf(clamp(near / 1.6F))), ink, inked * inked);
}

static void paint_led(const painter *paint, uint32_t index)
{
    const dwk_layout *layout = &paint->layout;
    const dwk_board_led *led = &paint->board->leds[index];
    const shape at = shape_of(paint, led);
    const bool is_key = paint->has_keys && !led->is_round && paint->look == DWK_LOOK_LEDS;
    SDL_Surface *legend = render_legend(paint, led, &at);
    /* Legends are set on whole pixels, which keeps them sharp. */
    const float legend_x = floorf(at.x);
    const float legend_y = floorf(at.y - (is_key ? 0.035F * paint->pitch : 0));
    const float reach_x = fabsf(at.half_width * at.cosine) + fabsf(at.half_height * at.sine) + 1;
    const float reach_y = fabsf(at.half_width * at.sine) + fabsf(at.half_height * at.cosine) + 1;
    const uint32_t right = pixel_within(at.x + reach_x, layout->width);
    const uint32_t bottom = pixel_within(at.y + reach_y, layout->height);
    for (uint32_t row = pixel_within(at.y - reach_y, layout->height); row < bottom; row++) {
        for (uint32_t column = pixel_within(at.x - reach_x, layout->width); column < right; column++) {
            const float across = (float)column + 0.5F - at.x;
            const float down = (float)row + 0.5F - at.y;
            const float x = across * at.cosine + down * at.sine;
            const float y = down * at.cosine - across * at.sine;
            if (fabsf(x) > at.half_width + 1e-3F || fabsf(y) > at.half_height + 1e-3F) {
                continue;
            }
            float coverage;
            material surface =
                is_key ? shade_key(&at, x, y, &coverage) : shade_lamp(paint, &at, x, y, &coverage);
            if (legend) {
                const float text_x = (float)column - legend_x;
                const float text_y = (float)row - legend_y;
                surface = print_legend(paint, legend, text_x * at.cosine + text_y * at.sine,
                                       text_y * at.cosine - text_x * at.sine, is_key, surface);
            }
            const size_t pixel = (size_t)row * layout->width + column;
            if (coverage > 0 || (layout->leds[pixel] == 0 && !at.is_round)) {
                layout->leds[pixel] = index + 1;
            }
            if (coverage > 0) {
                cover(layout, pixel, surface, coverage);
            }
            if (coverage > 0 && paint->has_glow) {
                dwk_glow_add_source(
                    layout->spread, column, row, index + 1,
                    coverage * (paint->panel != NULL ? 1 - paint->panel[pixel].of[DWK_CHANNELS] : 1));
            }
        }
    }
    SDL_FreeSurface(legend);
}

/* The dark, and under keys the plate that they are set in. */
static void paint_ground(const painter *paint)
{
    const dwk_layout *layout = &paint->layout;
    const area *all = &paint->bounds;
    const bool is_flat = paint->look == DWK_LOOK_FLAT;
    const bool has_plate = paint->is_frosted || (paint->has_keys && paint->look == DWK_LOOK_LEDS);
    const float rim = 0.3F * paint->pitch;
    const float half_width = (float)((all->right - all->left) * layout->scale / 2) + rim;
    const float half_height = (float)((all->bottom - all->top) * layout->scale / 2) + rim;
    const float middle_x = (float)(layout->left + (all->left + all->right) / 2 * layout->scale);
    const float middle_y = (float)(layout->top + (all->top + all->bottom) / 2 * layout->scale);
    const material dark = {0, 0, is_flat ? 0 : has_plate ? 0.1F : 0.22F, is_flat ? 0.012F : BACKGROUND};
    for (uint32_t y = 0; y < layout->height; y++) {
        for (uint32_t x = 0; x < layout->width; x++) {
            const size_t pixel = (size_t)y * layout->width + x;
            cover(layout, pixel, dark, 1);
            const float distance = has_plate
                                       ? box_distance((float)x + 0.5F - middle_x, (float)y + 0.5F - middle_y,
                                                      half_width, half_height, rim)
                                       : 1;
            if (distance < 0.5F) {
                material plate = paint->is_frosted ? frosted_panel : (material){0, 0, 0.13F, 0.006F};
                plate.ambient += 0.014F * clamp(distance + 2);
                cover(layout, pixel, plate, clamp(0.5F - distance));
            }
        }
    }
}

/* The guide's outline is where the glow of all LEDs together falls to a set level. */
static void paint_light_guide(const painter *paint, float sigma)
{
    const dwk_layout *layout = &paint->layout;
    const float outline = 0.36F;
    for (uint32_t y = 0; y < layout->height; y++) {
        const dwk_glow_row row = dwk_glow_read(layout->spread, y);
        for (uint32_t x = 0; x < layout->width; x++) {
            const float level = (float)dwk_glow_at(&row, 0, x) / 65535;
            const material frosted = {0, 0, (0.62F + 0.38F * level) / fmaxf(level, 0.2F), 0.014F};
            const size_t pixel = (size_t)y * layout->width + x;
            cover(layout, pixel, (material){0, 0, 0.45F * level, BACKGROUND}, 1);
            cover(layout, pixel, frosted, clamp((level - outline) * sigma * 1.5F + 0.5F));
        }
    }
}

static void paint_panel(dwk_load *load, painter *paint)
{
    dwk_layout *layout = &paint->layout;
    const size_t count = (size_t)layout->width * layout->height;
    for (size_t channel = 1; channel < DWK_CHANNELS; channel++) {
        layout->ambient[channel] = dwk_alloc(load, count, sizeof(uint16_t));
    }
    for (size_t pixel = 0; pixel < count; pixel++) {
        const dwk_light *over = &paint->panel[pixel];
        cover(layout, pixel, (material){0, 0, PANEL_BLOOM, 0}, over->of[DWK_CHANNELS]);
        const float under = material_at(layout, pixel).ambient;
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            layout->ambient[channel][pixel] = pack(under + over->of[channel]);
        }
    }
}

static dwk_layout place_board(dwk_load *load, const dwk_board *board, uint32_t width, uint32_t height)
{
    const area view = view_of(board);
    const size_t count = (size_t)width * height;
    uint16_t *planes = dwk_alloc(load, 4 * count, sizeof *planes), *ambient = planes + 3 * count;
    dwk_layout layout = {.width = width,
                         .height = height,
                         .leds = dwk_alloc(load, count, sizeof *layout.leds),
                         .own = planes,
                         .white = planes + count,
                         .glow = planes + 2 * count,
                         .ambient = {ambient, ambient, ambient},
                         .scale = fmin(width / (view.right - view.left), height / (view.bottom - view.top))};
    if (layout.scale > LEAST_GAP_PITCH && layout.scale < 16) {
        layout.scale = floor(layout.scale); /* a fine grid at a fractional pitch shimmers */
    }
    layout.left = round(width / 2.0 - ((view.left + view.right) / 2 - board->left) * layout.scale) -
                  board->left * layout.scale;
    layout.top = round(height / 2.0 - ((view.top + view.bottom) / 2 - board->top) * layout.scale) -
                 board->top * layout.scale;
    return layout;
}

static bool is_keyboard_key(const dwk_board_led *led)
{
    bool is_key = dwk_key_scancode(led) != SDL_SCANCODE_UNKNOWN;
    for (size_t i = 0; i < led->tag_count; i++) {
        is_key |= strcmp(led->tags[i], "key") == 0;
    }
    return is_key && !led->is_round;
}

static void open_fonts(painter *paint)
{
    static const float shares[LEGEND_SIZES] = {0.33F, 0.23F, 0.21F, 0.18F};
    for (size_t i = 0;
         i < LEGEND_SIZES && paint->panel == NULL && (paint->look == DWK_LOOK_LEDS || paint->is_frosted);
         i++) {
        const int pixels = (int)lroundf(fminf(paint->pitch * shares[i], 200));
        paint->fonts[i] = pixels >= LEAST_LEGEND_PIXELS ? dwk_font_open(DWK_FACE_BOLD, pixels) : NULL;
    }
}

dwk_layout dwk_layout_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                          uint32_t height)
{
    dwk_load scratch = {0};
    painter paint = {.layout = place_board(load, board, width, height),
                     .board = board,
                     .look = look,
                     .bounds = bounds_of(board)};
    paint.pitch = (float)(usual_size(board) * paint.layout.scale);
    paint.panel = board->panel.path != NULL && look != DWK_LOOK_FLAT
                      ? dwk_panel_read(load, &scratch, board, &paint.layout)
                      : NULL;
    const bool is_diffused = look == DWK_LOOK_DIFFUSER && paint.panel == NULL;
    for (size_t i = 0; i < board->led_count && is_diffused && !paint.is_frosted; i++) {
        paint.is_frosted =
            board->leds[i].width != board->leds[0].width || board->leds[i].height != board->leds[0].height;
    }
    const bool is_guide = is_diffused && !paint.is_frosted;
    const float spacing = (float)(usual_spacing(board) * paint.layout.scale);
    const float sigma = is_guide ? 0.52F * spacing
                        : paint.is_frosted || paint.panel != NULL
                            ? 0.3F * paint.pitch
                            : 0.36F * fminf(spacing, 1.5F * paint.pitch);
    /* Among LEDs so close that there is no gap, a glow has nothing to fall on. */
    paint.has_glow = look != DWK_LOOK_FLAT &&
                     (is_diffused || paint.panel != NULL || fmaxf(spacing, paint.pitch) >= LEAST_GAP_PITCH);
    /* A panel's bloom is faint, so a coarser grid does not show. */
    const float cells_per_sigma = is_diffused ? 3.5F : paint.panel != NULL ? 1.3F : 2.2F;
    paint.layout.spread = dwk_glow_new(load, width, height, sigma, cells_per_sigma);
    for (size_t i = 0;
         i < board->led_count && paint.pitch >= 2 * LEAST_GAP_PITCH && paint.panel == NULL && !paint.has_keys;
         i++) {
        paint.has_keys = is_keyboard_key(&board->leds[i]);
    }
    open_fonts(&paint);
    paint_ground(&paint);
    /* Keys go last: underglow LEDs share their places. */
    for (int on_top = 0; on_top < 2; on_top++) {
        for (uint32_t i = 0; i < board->led_count; i++) {
            if ((paint.has_keys && dwk_key_legend(&board->leds[i])) == on_top) {
                paint_led(&paint, i);
            }
        }
    }
    for (size_t i = 0; i < LEGEND_SIZES; i++) {
        dwk_font_close(paint.fonts[i]);
    }
    dwk_glow_normalize(paint.layout.spread);
    if (is_guide) {
        paint_light_guide(&paint, sigma);
    }
    if (paint.panel != NULL) {
        paint_panel(load, &paint);
    }
    dwk_load_free(&scratch);
    return paint.layout;
}
