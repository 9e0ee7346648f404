#include "preview/picture/picture.h"

#include "preview/picture/layout.h"

#include <math.h>

/* Steps of linear light from 0 to 1: five to the darkest sRGB code, so that dark fades do not band. */
#define LEVELS 16384

typedef int32_t levels __attribute__((vector_size(16)));

const char *const dwk_look_names[] = {"leds", "diffuser", "flat", NULL};

struct dwk_picture {
    dwk_layout layout;
    size_t led_count;
    dwk_light *lights; /* black, then one an LED, with its strongest channel in the spare lane */
    uint8_t encoded[LEVELS + 1];
};

uint8_t dwk_picture_encode(double light)
{
    return (uint8_t)lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

dwk_picture *dwk_picture_new(dwk_load *load, const dwk_board *board, dwk_look look, uint32_t width,
                             uint32_t height)
{
    dwk_picture *picture = dwk_alloc(load, 1, sizeof *picture);
    picture->layout = dwk_layout_new(load, board, look, width, height);
    picture->led_count = board->led_count;
    picture->lights = dwk_alloc(load, board->led_count + 1, sizeof(dwk_light));
    for (size_t i = 0; i <= LEVELS; i++) {
        picture->encoded[i] = dwk_picture_encode((double)i / LEVELS);
    }
    return picture;
}

static void draw_row(const dwk_picture *picture, const dwk_texel *texels, dwk_glow_row glow, uint32_t *pixels)
{
    const dwk_light *lights = picture->lights;
    const uint8_t *encoded = picture->encoded;
    const levels full = {LEVELS, LEVELS, LEVELS, LEVELS};
    for (uint32_t x = 0, width = picture->layout.width; x < width; x++) {
        const dwk_texel texel = texels[x];
        const dwk_light own = lights[texel.led];
        const dwk_light spread = glow.above[x] + (glow.below[x] - glow.above[x]) * glow.mix;
        const dwk_light sum = own * (float)texel.own + spread * ((float)texel.glow * DWK_TEXEL_MAX_GLOW) +
                              (own[3] * (float)texel.white + (float)texel.ambient);
        levels level = __builtin_convertvector(sum * (LEVELS / 65535.0F) + 0.5F, levels);
        const levels is_over = level > full;
        level = (level & ~is_over) | (full & is_over);
        pixels[x] = 0xFF000000U | (uint32_t)encoded[level[0]] << 16 | (uint32_t)encoded[level[1]] << 8 |
                    encoded[level[2]];
    }
}

void dwk_picture_draw(dwk_picture *picture, const dwk_color *colors, uint32_t *pixels, size_t stride)
{
    for (size_t i = 0; i < picture->led_count; i++) {
        const dwk_color color = colors[i];
        const uint16_t warm = color.r > color.g ? color.r : color.g;
        const uint16_t strongest = warm > color.b ? warm : color.b;
        picture->lights[i + 1] = (dwk_light){color.r, color.g, color.b, strongest} / 65535;
    }
    const dwk_layout *layout = &picture->layout;
    dwk_glow_update(layout->glow, picture->lights);
    for (uint32_t y = 0; y < layout->height; y++) {
        draw_row(picture, layout->texels + (size_t)y * layout->width, dwk_glow_read(layout->glow, y),
                 pixels + y * stride);
    }
}

int32_t dwk_picture_led_at(const dwk_picture *picture, int x, int y)
{
    const dwk_layout *layout = &picture->layout;
    if (x < 0 || y < 0 || x >= (int)layout->width || y >= (int)layout->height) {
        return -1;
    }
    return (int32_t)layout->texels[(size_t)y * layout->width + (size_t)x].led - 1;
}
