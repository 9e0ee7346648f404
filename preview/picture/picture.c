/* Encoding every pixel of every frame would take most of the window's time. So each pixel's sRGB code is
 * worked out once, unlit and fully lit; and in a frame only the LEDs and the glow's grid are encoded, as how
 * far they rise between those two. That is exact for the flat look and the usual face of an LED, and near it
 * elsewhere. */
#include "preview/picture/picture.h"

#include "assets/media/color.h"
#include "preview/picture/layout.h"

#include <math.h>
#include <string.h>

#define CODE_BITS 5 /* below the point, in the layout once it holds codes */
#define CODE_ONE (1 << CODE_BITS)
#define UNSEEN_GLOW 100    /* of 65535: it adds under one code to the dark ground */
#define FACE_FLOOR 0.014F  /* the share of its full light that a key's or an LED's face has while unlit */
#define GROUND_FLOOR 0.03F /* and the ground that the glow falls on */

const char *const dwk_look_names[] = {"leds", "diffuser", "flat", NULL};

/* Pixels of a row that have one LED, up to `end`. */
typedef struct run {
    uint32_t led, end;
} run;

typedef struct rises {
    uint16_t of[DWK_CHANNELS + 1];
} rises;

struct dwk_picture {
    dwk_layout layout; /* in which light has become codes */
    size_t led_count;
    float face_floor, glow_floor;
    dwk_light *lights; /* black, then one an LED */
    rises *rises;      /* likewise */
    dwk_light *tints;  /* of single-colour LEDs; the last lane is 0 for the others */
    run *runs;
    size_t *first_runs;              /* of each row; one like the row above shares its runs */
    uint16_t *row[DWK_CHANNELS + 1]; /* the rise of each pixel's LED, in the row that is being drawn */
    dwk_pixel_rect lit;              /* what light can change */
};

uint8_t dwk_picture_encode(double light)
{
    return (uint8_t)lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

/* Turns a row's light into codes: the ambient's own, and for each other part what it adds at full rise. */
DWK_WIDE static void encode_row(const dwk_layout *layout, size_t start, const dwk_glow_row glow,
                                float glow_floor)
{
    uint16_t *restrict owns = layout->own + start, *restrict whites = layout->white + start,
                       *restrict glows = layout->glow + start;
    const uint16_t *ambients = layout->ambient[1] + start;
    for (size_t x = 0, width = layout->width; x < width; x++) {
        const float level = (float)dwk_glow_at(&glow, 0, x) / 65535, ambient = (float)ambients[x] / 65535;
        const float own = (float)owns[x] / 65535, white = (float)whites[x] / 65535,
                    spread = (float)glows[x] / 65535 * DWK_MAX_GLOW * level;
        const float unlit = dwk_code_of(ambient);
        const float by_own = fabsf(dwk_code_of(ambient + own) - unlit),
                    by_white = fabsf(dwk_code_of(ambient + white) - unlit),
                    by_glow = fabsf(dwk_code_of(ambient + spread) - unlit);
        const float share = CODE_ONE * fabsf(dwk_code_of(ambient + own + white + spread) - unlit) /
                            (by_own + by_white + by_glow + 1e-6F);
        const float per_rise = by_glow * share * 65535 / ((float)dwk_rise(level, glow_floor) + 1);
        owns[x] = (uint16_t)(int32_t)(by_own * share);
        whites[x] = (uint16_t)(int32_t)(by_white * share);
        glows[x] = (uint16_t)(int32_t)(per_rise < 50000 ? per_rise : 50000);
    }
}

DWK_WIDE static void encode_ambient(uint16_t *ambient, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ambient[i] = (uint16_t)(int32_t)((dwk_code_of((float)ambient[i] / 65535) + 0.5F) *
                                         CODE_ONE); /* the half rounds the sum */
    }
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
        encode_row(layout, (size_t)y * layout->width, glow, picture->glow_floor);
        const uint32_t *leds = layout->leds + (size_t)y * layout->width;
        const bool is_repeat = y > 0 && memcmp(leds, leds - layout->width, layout->width * sizeof *leds) == 0;
        picture->first_runs[y] = is_repeat ? picture->first_runs[y - 1] : count;
        for (uint32_t x = 0; x < layout->width; x++) {
            if (!is_repeat && (x + 1 == layout->width || leds[x] != leds[x + 1])) {
                picture->runs = dwk_grow(load, picture->runs, count, sizeof(run));
                picture->runs[count++] = (run){leds[x], x + 1};
            }
            if (leds[x] != 0 || dwk_glow_at(&glow, 0, x) > UNSEEN_GLOW) {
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
    picture->face_floor = look == DWK_LOOK_FLAT ? 0 : FACE_FLOOR;
    picture->glow_floor = look == DWK_LOOK_DIFFUSER ? FACE_FLOOR : GROUND_FLOOR;
    picture->rises = dwk_alloc(load, board->led_count + 1, sizeof(rises));
    picture->tints = dwk_alloc(load, board->led_count, sizeof(dwk_light));
    for (size_t lane = 0; lane <= DWK_CHANNELS; lane++) {
        picture->row[lane] = dwk_alloc(load, width + DWK_LANES, sizeof(uint16_t));
        for (size_t i = 0; i < board->led_count; i++) {
            const uint32_t code = board->leds[i].color >> (lane < DWK_CHANNELS ? 16 - 8 * lane : 24) & 0xFF;
            picture->tints[i].of[lane] =
                code != 0 ? (float)dwk_gamma_decode(&(dwk_gamma){DWK_GAMMA_SRGB, 0}, code / 255.0) : 0;
        }
    }
    survey_pixels(load, picture);
    uint16_t *const *ambient = picture->layout.ambient;
    for (size_t channel = 0; channel < (ambient[0] == ambient[1] ? 1 : DWK_CHANNELS); channel++) {
        encode_ambient(ambient[channel], (size_t)width * height);
    }
    return picture;
}

DWK_WIDE static void encode_lights(const dwk_light *restrict lights, rises *restrict encoded, size_t count,
                                   float floor)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t lane = 0; lane <= DWK_CHANNELS; lane++) {
            encoded[i].of[lane] = dwk_rise(lights[i].of[lane], floor);
        }
    }
}

static void set_lights(dwk_picture *picture, const dwk_color *colors)
{
    for (size_t i = 0; i < picture->led_count; i++) {
        const float *tint = picture->tints[i].of;
        float red = (float)colors[i].r / 65535, green = (float)colors[i].g / 65535,
              blue = (float)colors[i].b / 65535;
        if (tint[DWK_CHANNELS] != 0) {
            const float luminance = 0.2126F * red + 0.7152F * green + 0.0722F * blue;
            red = tint[0] * luminance;
            green = tint[1] * luminance;
            blue = tint[2] * luminance;
        }
        const float stronger = red > green ? red : green;
        picture->lights[i + 1] = (dwk_light){{red, green, blue, stronger > blue ? stronger : blue}};
    }
    encode_lights(picture->lights + 1, picture->rises + 1, picture->led_count, picture->face_floor);
    dwk_glow_update(picture->layout.spread, picture->lights, picture->glow_floor);
}

DWK_WIDE static void spread_runs(const dwk_picture *picture, uint32_t y)
{
    typedef uint16_t lanes
        __attribute__((vector_size(DWK_LANES * sizeof(uint16_t)), aligned(sizeof(uint16_t)), may_alias));
    uint16_t *const rows[] = {picture->row[0], picture->row[1], picture->row[2], picture->row[3]};
    const run *at = &picture->runs[picture->first_runs[y]];
    for (size_t x = 0, width = picture->layout.width; x < width; x = at++->end) {
        const rises own = picture->rises[at->led];
        for (const size_t end = at->end; x < end; x += DWK_LANES) {
            for (size_t lane = 0; lane <= DWK_CHANNELS; lane++) {
                *(lanes *)(rows[lane] + x) = own.of[lane] + (lanes){0};
            }
        }
    }
}

DWK_WIDE static void draw_row(const dwk_picture *picture, uint32_t y, const dwk_glow_row glow, size_t left,
                              size_t right, uint32_t *restrict pixels)
{
    const dwk_layout layout = picture->layout;
    const size_t start = (size_t)y * layout.width;
    const uint16_t *const rows[] = {picture->row[0], picture->row[1], picture->row[2], picture->row[3]};
    for (size_t x = left; x < right; x++) {
        const uint16_t white = dwk_scaled(rows[DWK_CHANNELS][x], layout.white[start + x]);
        uint16_t codes[DWK_CHANNELS];
        for (size_t channel = 0; channel < DWK_CHANNELS; channel++) {
            const uint16_t sum =
                (uint16_t)(dwk_scaled(rows[channel][x], layout.own[start + x]) +
                           dwk_scaled(dwk_glow_at(&glow, channel, x), layout.glow[start + x]) + white +
                           layout.ambient[channel][start + x]);
            const uint16_t code = sum >> CODE_BITS;
            codes[channel] = code < UINT8_MAX ? code : UINT8_MAX;
        }
        pixels[x] = (uint32_t)(uint16_t)(0xFF00 | codes[0]) << 16 | (uint16_t)(codes[1] << 8 | codes[2]);
    }
}

static void draw_rect(dwk_picture *picture, const dwk_color *colors, dwk_pixel_rect rect, uint32_t *pixels,
                      size_t stride)
{
    set_lights(picture, colors);
    for (uint32_t y = rect.top; y < rect.bottom; y++) {
        if (y == rect.top || picture->first_runs[y] != picture->first_runs[y - 1]) {
            spread_runs(picture, y);
        }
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
