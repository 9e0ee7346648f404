#include "tests/support/support.h"

#include "preview/picture/picture.h"

#include <math.h>
#include <stb_image_write.h>
#include <stdlib.h>

#define SIDE 200

static uint32_t pixels[SIDE][SIDE];

static dwk_picture *draw(const char *leds, dwk_look look, const dwk_color *colors)
{
    const dwk_board *board =
        dwk_board_parse(test_load(), dwk_format(test_load(), "version: 1\nleds: [%s]\n", leds), "b");
    cr_assert(board, "%s", test_messages(test_load()));
    dwk_picture *picture = dwk_picture_new(test_load(), board, look, SIDE, SIDE);
    dwk_picture_draw(picture, colors, pixels[0], SIDE);
    return picture;
}

static int red_at(int x, int y)
{
    return (int)(pixels[y][x] >> 16 & 0xFF);
}

static int area_of(const dwk_picture *picture, int32_t led)
{
    int area = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        area += dwk_picture_led_at(picture, i % SIDE, i / SIDE) == led;
    }
    return area;
}

Test(picture, the_flat_look_gives_back_every_srgb_code)
{
    const dwk_board *board = dwk_board_grid(test_load(), 1, 1);
    dwk_picture *picture = dwk_picture_new(test_load(), board, DWK_LOOK_FLAT, 20, 20);
    for (int code = 0; code < 256; code++) {
        const double value = code / 255.0;
        const double light = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
        dwk_picture_draw(picture, &(dwk_color){.r = (uint16_t)lround(light * 65535)}, pixels[0], SIDE);
        cr_assert_eq(pixels[10][10], 0xFF000000U | (uint32_t)code << 16);
    }
}

Test(picture, a_key_covers_its_size)
{
    const dwk_picture *picture =
        draw("{name: a, x: 0, y: 0}, {name: spc, x: 0, y: 1, size: 3x1}", DWK_LOOK_LEDS, (dwk_color[2]){0});
    cr_assert_float_eq((double)area_of(picture, 1) / area_of(picture, 0), 3, 0.15);
}

Test(picture, rotation_is_clockwise)
{
    const dwk_picture *picture =
        draw("{x: 0, y: 0, size: 6x1, rotation: 45}", DWK_LOOK_LEDS, (dwk_color[1]){0});
    cr_assert_eq(dwk_picture_led_at(picture, 140, 140), 0);
    cr_assert_eq(dwk_picture_led_at(picture, 140, 60), -1);
}

Test(picture, an_led_glows_less_with_distance_and_in_its_own_color)
{
    const dwk_picture *picture = draw("{x: 0, y: 0}", DWK_LOOK_LEDS, &(dwk_color){.r = 65535});
    int edge = SIDE / 2;
    while (dwk_picture_led_at(picture, edge, SIDE / 2) == 0) {
        edge++;
    }
    cr_assert_gt(red_at(SIDE / 2, SIDE / 2), 250);
    cr_assert_gt(red_at(edge, SIDE / 2), red_at(edge + 15, SIDE / 2) + 10);
    cr_assert_gt(red_at(edge + 15, SIDE / 2), red_at(0, 0) + 10);
    cr_assert_eq(pixels[SIDE / 2][edge] & 0xFFFF, DWK_PICTURE_BACKGROUND & 0xFFFF);
}

Test(picture, a_diffuser_mixes_neighbours_in_linear_light)
{
    draw("{x: 0, y: 0}, {x: 1, y: 0}", DWK_LOOK_DIFFUSER, (dwk_color[]){{.r = 65535}, {.g = 65535}});
    /* Half the light is code 188; mixing encoded values would give 128. */
    cr_assert_float_eq(red_at(SIDE / 2, SIDE / 2), 188, 6);
    cr_assert_float_eq((int)(pixels[SIDE / 2][SIDE / 2] >> 8 & 0xFF), 188, 6);
}

Test(picture, a_legend_is_drawn_on_its_key)
{
    static uint32_t blank[SIDE][SIDE];
    draw("{name: spc, x: 0, y: 0}", DWK_LOOK_LEDS, (dwk_color[1]){0});
    memcpy(blank, pixels, sizeof blank);
    draw("{name: i, x: 0, y: 0}", DWK_LOOK_LEDS, (dwk_color[1]){0});
    cr_assert_gt(red_at(SIDE / 2, SIDE / 2), (int)(blank[SIDE / 2][SIDE / 2] & 0xFF) + 50);
    cr_assert_eq(pixels[SIDE / 2][SIDE / 2 - 20], blank[SIDE / 2][SIDE / 2 - 20]);
}

Test(picture, leds_finer_than_pixels_still_show_at_any_size)
{
    const dwk_board *board = dwk_board_grid(test_load(), 160, 120);
    dwk_color *white = memset(dwk_alloc(test_load(), board->led_count, sizeof *white), 0xFF,
                              board->led_count * sizeof *white);
    for (dwk_look look = 0; look < DWK_LOOK_COUNT; look++) {
        for (uint32_t side = 3; side < SIDE; side *= 4) {
            dwk_picture_draw(dwk_picture_new(test_load(), board, look, side, side), white, pixels[0], SIDE);
            cr_assert_gt(red_at((int)side / 2, (int)side / 2), 200, "look %d at %u", look, side);
        }
    }
}

Test(picture, a_white_key_is_white_and_its_legend_stands_out_lit_or_not)
{
    for (int is_lit = 0; is_lit < 2; is_lit++) {
        const uint16_t level = is_lit ? 65535 : 0;
        draw("{name: i, x: 0, y: 0}", DWK_LOOK_LEDS, &(dwk_color){level, level, level, 65535});
        int darkest = 255, lightest = 0;
        for (int x = SIDE / 2 - 12; x < SIDE / 2 + 12; x++) {
            darkest = red_at(x, SIDE / 2) < darkest ? red_at(x, SIDE / 2) : darkest;
            lightest = red_at(x, SIDE / 2) > lightest ? red_at(x, SIDE / 2) : lightest;
        }
        cr_assert_gt(lightest - darkest, 100);
    }
    cr_assert_geq(red_at(SIDE / 2 - 22, SIDE / 2 + 18), 217);
}

Test(picture, a_single_colour_led_is_drawn_in_its_colour)
{
    draw("{x: 0, y: 0, color: orange}", DWK_LOOK_FLAT, &(dwk_color){65535, 65535, 65535, 65535});
    cr_assert_eq(pixels[SIDE / 2][SIDE / 2], 0xFFFFA500U);
}

Test(picture, light_comes_through_a_panel_only_where_it_is_transparent)
{
    static uint8_t front[16][16][4];
    for (size_t i = 0; i < 16 * 8; i++) {
        memcpy(front[i / 8][i % 8], (const uint8_t[]){0, 0, 200, 255}, 4);
    }
    stbi_write_png(test_path("front.png"), 16, 16, 4, front, 0);
    draw(dwk_format(test_load(), "{x: 0, y: 0}]\npanel: {file: '%s'}\nchips: [", test_path("front.png")),
         DWK_LOOK_LEDS, &(dwk_color){.r = 65535});
    cr_assert_gt(red_at(150, SIDE / 2), 245);
    cr_assert_lt(red_at(30, SIDE / 2), 89); /* under the tenth of the light that blooms over it */
    cr_assert_float_eq((int)(pixels[SIDE / 2][30] & 0xFF), 200, 1);
}

Test(picture, relighting_gives_what_drawing_afresh_does)
{
    static uint32_t relit[SIDE][SIDE];
    const dwk_color lit[] = {{.r = 65535}, {.g = 30000}};
    dwk_picture *picture = draw("{x: 0, y: 0}, {x: 6, y: 0}", DWK_LOOK_LEDS, (dwk_color[2]){0});
    memcpy(relit, pixels, sizeof relit);
    const dwk_pixel_rect changed = dwk_picture_relight(picture, lit, relit[0], SIDE);
    dwk_picture_draw(picture, lit, pixels[0], SIDE);
    cr_assert_lt(changed.bottom - changed.top, SIDE / 2);
    for (int i = 0; i < SIDE * SIDE; i++) {
        cr_assert_leq(abs(red_at(i % SIDE, i / SIDE) - (int)(relit[i / SIDE][i % SIDE] >> 16 & 0xFF)), 1);
    }
}
