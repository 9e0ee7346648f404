#include "preview/picture/picture.h"

#include "assets/media/color.h"
#include "preview/picture/layout.h"
#include "preview/picture/wide.h"

#include <math.h>

#define UNSEEN_LIGHT 3e-4F /* under one sRGB code on the dark ground */

const char *const dwk_look_names[] = {"leds", "diffuser", "flat", NULL};

/* Pixels of a row that have one LED, up to `end`. */
typedef struct run {
    uint32_t led, end;
} run;

struct dwk_picture {
    dwk_layout layout;
    size_t led_count;
    dwk_light *lights; /* black, then one an LED */
    dwk_light *tints;  /* of single-colour LEDs; the last lane is 0 for the others */
    run *runs;
    size_t *first_runs;           /* of each row */
    float *row[DWK_CHANNELS + 1]; /* the light of each pixel's LED, in the row that is being drawn */
    dwk_pixel_rect lit;           /* what light can change */
};

uint8_t dwk_picture_encode(double light)
{
    return (uint8_t)lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

/* The same within 0.2 of a code before rounding, by a polynomial in the square root that needs no table. */
static inline uint32_t encode(float light)
{
    const float root = sqrtf(light);
    const float curved =
        (((-78.9582F * root + 214.9693F) * root - 240.9976F) * root + 369.2354F) * root - 8.9384F;
    const float straight = 3294.6F * light + 0.5F;
    return (uint32_t)(int32_t)(light <= 0.0031308F ? straight : curved);
}

/* With the glow of every LED at full light still to be read. */
static void survey_pixels(dwk_load *load, dwk_picture *picture)
{
    const dwk_layout *layout = &picture->layout;
    dwk_pixel_rect *lit = &picture->lit;
    *lit = (dwk_pixel_rect){layout->width, layout->height, 0, 0};
    picture->first_runs = dwk_alloc(load, layout->height, sizeof(size_t));
    size_t count = 0;
    for (uint32_t y = 0; y < layout->height; y++) {
        const dwk_glow_row glow = dwk_glow_read(layout->spread, y);
        picture->first_runs[y] = count;
        for (uint32_t x = 0; x < layout->width; x++) {
            const size_t at = (size_t)y * layout->width + x;
            if (x == 0 || layout->leds[at] != layout->leds[at - 1]) {
                picture->runs = dwk_grow(load, picture->runs, count++, sizeof(run));
            }
            picture->runs[count - 1] = (run){layout->leds[at], x + 1};
            if (layout->leds[at] != 0 ||
                dwk_glow_at(&glow, 0, x) * (float)layout->glow[at] * (DWK_MAX_GLOW / 65535) > UNSEEN_LIGHT) {
                *lit = (dwk_pixel_rect){x < lit->left ? x : lit->left, y < lit->top ? y : lit->top,
                                        x < lit->right ? lit->right : x + 1, y + 1};
            }
        }
    }
    *lit = lit->right != 0 ? *lit : (dwk_pixel_rect){0};
}

dwk_picture *dwk_picture_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                             uint32_t height)
{
    dwk_picture *picture = dwk_alloc(load, 1, sizeof *picture);
    picture->layout = dwk_layout_new(load, board, look, width, height);
    picture->led_count = board->led_count;
    picture->lights = dwk_alloc(load, board->led_count + 1, sizeof(dwk_light));
    picture->tints = dwk_alloc(load, board->led_count, sizeof(dwk_light));
    for (size_t lane = 0; lane <= DWK_CHANNELS; lane++) {
        picture->row[lane] = dwk_alloc(load, width + DWK_LANES, sizeof(float));
        for (size_t i = 0; i < board->led_count; i++) {
            const uint32_t code = board->leds[i].color >> (lane < DWK_CHANNELS ? 16 - 8 * lane : 24) & 0xFF;
            picture->tints[i].of[lane] =
                code != 0 ? (float)dwk_gamma_decode(&(dwk_gamma){DWK_GAMMA_SRGB, 0}, code / 255.0) : 0;
        }
    }
    survey_pixels(load, picture);
    return picture;
}

static void set_lights(dwk_picture *picture, const dwk_color *colors)
{
    for (size_t i = 0; i < picture->led_count; i++) {
        float *light = picture->lights[i + 1].of;
        const float *tint = picture->tints[i].of;
        const float given[DWK_CHANNELS] = {(float)colors[i].r / 65535, (float)colors[i].g / 65535,
                                           (float)colors[i].b / 65535};
        const float luminance = 0.2126F * given[0] + 0.7152F * given[1] + 0.0722F * given[2];
        light[DWK_CHANNELS] = 0;
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            light[channel] = tint[DWK_CHANNELS] != 0 ? tint[channel] * luminance : given[channel];
            light[DWK_CHANNELS] = light[channel] > light[DWK_CHANNELS] ? light[channel] : light[DWK_CHANNELS];
        }
    }
    dwk_glow_update(picture->layout.spread, picture->lights);
}

DWK_WIDE static void spread_runs(const dwk_picture *picture, uint32_t y)
{
    typedef float lanes
        __attribute__((vector_size(DWK_LANES * sizeof(float)), aligned(sizeof(float)), may_alias));
    float *const rows[] = {picture->row[0], picture->row[1], picture->row[2], picture->row[3]};
    const run *at = &picture->runs[picture->first_runs[y]];
    for (size_t x = 0; x < picture->layout.width; x = at++->end) {
        const dwk_light light = picture->lights[at->led];
        for (const size_t end = at->end; x < end; x += DWK_LANES) {
            for (size_t lane = 0; lane <= DWK_CHANNELS; lane++) {
                *(lanes *)(rows[lane] + x) = light.of[lane] - (lanes){0};
            }
        }
    }
}

DWK_WIDE static void draw_row(const dwk_picture *picture, uint32_t y, const dwk_glow_row glow, size_t left,
                              size_t right, uint32_t *restrict pixels)
{
    const dwk_layout layout = picture->layout;
    const size_t start = (size_t)y * layout.width;
    const float *const rows[] = {picture->row[0], picture->row[1], picture->row[2], picture->row[3]};
    for (size_t x = left; x < right; x++) {
        const float own = layout.own[start + x], spread = (float)layout.glow[start + x] * DWK_MAX_GLOW;
        const float white = rows[DWK_CHANNELS][x] * (float)layout.white[start + x];
        uint32_t pixel = 0xFF;
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            const float light = (rows[channel][x] * own + dwk_glow_at(&glow, channel, x) * spread + white +
                                 (float)layout.ambient[channel][start + x]) *
                                (1.0F / 65535);
            pixel = pixel << 8 | encode(light < 1 ? light : 1);
        }
        pixels[x] = pixel;
    }
}

static void draw_rect(dwk_picture *picture, const dwk_color *colors, dwk_pixel_rect rect, uint32_t *pixels,
                      size_t stride)
{
    set_lights(picture, colors);
    for (uint32_t y = rect.top; y < rect.bottom; y++) {
        spread_runs(picture, y);
        draw_row(picture, y, dwk_glow_read(picture->layout.spread, y), rect.left, rect.right,
                 pixels + y * stride);
    }
}

void dwk_picture_draw(dwk_picture *picture, const dwk_color *colors, uint32_t *pixels, size_t stride)
{
    draw_rect(picture, colors, (dwk_pixel_rect){0, 0, picture->layout.width, picture->layout.height}, pixels,
              stride);
}

dwk_pixel_rect dwk_picture_relight(dwk_picture *picture, const dwk_color *colors, uint32_t *pixels,
                                   size_t stride)
{
    draw_rect(picture, colors, picture->lit, pixels, stride);
    return picture->lit;
}

int32_t dwk_picture_led_at(const dwk_picture *picture, int x, int y)
{
    const dwk_layout *layout = &picture->layout;
    if (x < 0 || y < 0 || x >= (int)layout->width || y >= (int)layout->height) {
        return -1;
    }
    return (int32_t)layout->leds[(size_t)y * layout->width + (size_t)x] - 1;
}
