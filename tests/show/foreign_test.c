/* Fonts, pictures and palettes as other tools write them. */
#include "tests/support/scene.h"

#include <stb_image_write.h>
#include <webp/encode.h>

static void write_font(const char *header, const char *glyphs)
{
    test_write("f.bdf", dwk_format(test_load(), "STARTFONT 2.1\n%s\n%sENDFONT\n", header, glyphs));
}

#define GLYPH(code, width, box, rows) \
    "STARTCHAR g\nENCODING " code "\nDWIDTH " width " 0\nBBX " box "\nBITMAP\n" rows "\nENDCHAR\n"

static const char *written(uint32_t width, uint32_t height, const char *text)
{
    return test_art(test_play(width, height,
                              "layers: [{effect: text, text: \"%s\", font: f.bdf, x: 0, align: left}]", text),
                    0);
}

Test(font, every_bit_is_drawn_even_outside_the_line_or_the_glyphs_width)
{
    write_font("FONT_ASCENT 1\nFONT_DESCENT 0",
               GLYPH("97", "2", "3 2 0 0", "20\n80") GLYPH("98", "2", "2 2 -1 -1", "40\n80"));
    cr_assert_str_eq(written(4, 3, "ab"), "..#. #.#. .#..");
    cr_assert_str_eq(written(3, 2, "b"), ".#. #..");
}

Test(font, any_metrics_or_none_will_do)
{
    static const char *const headers[] = {"", "FONT_ASCENT 0\nFONT_DESCENT 0",
                                          "FONT_ASCENT 50\nFONT_DESCENT 9",
                                          "COMMENT x\n\nFONTBOUNDINGBOX 2 2 0 0\nCHARS 7"};
    for (size_t i = 0; i < DWK_COUNT(headers); i++) {
        write_font(headers[i], GLYPH("97", "3", "2 2 0 0", "c000\n4"));
        cr_assert_str_eq(written(2, 2, "a"), "## .#");
    }
}

Test(font, codes_are_those_of_the_declared_character_set)
{
    static const char *const sets[][3] = {
        {"CHARSET_REGISTRY \"KOI8\"\nCHARSET_ENCODING \"R\"", "246", "Ж"},
        {"FONT -a-b-c-r-n--1-10-75-75-c-10-ISO8859-2", "163", "Ł"},
        {"CHARSET_REGISTRY microsoft\nCHARSET_ENCODING cp1251", "223", "Я"},
        {"CHARSET_REGISTRY JISX0208.1983\nCHARSET_ENCODING 0", "9250", "あ"},
        {"CHARSET_REGISTRY ISO8859\nCHARSET_ENCODING 1", "8364", "€"}};
    for (size_t i = 0; i < DWK_COUNT(sets); i++) {
        write_font(sets[i][0], dwk_format(test_load(), GLYPH("%s", "2", "1 1 0 0", "80"), sets[i][1]));
        cr_assert_str_eq(written(1, 1, sets[i][2]), "#");
    }
}

Test(font, pasted_punctuation_is_drawn_as_typed_punctuation)
{
    cr_assert_str_eq(test_art(test_play(40, 7, "layers: [{effect: text, text: \"‘a’\u00A0“b”—…\"}]"), 0),
                     test_art(test_play(40, 7, "layers: [{effect: text, text: \"'a' \\\"b\\\"-...\"}]"), 0));
}

static test_scene shown(uint32_t width, uint32_t height, const void *bytes, size_t size)
{
    test_write_bytes("picture", bytes, size);
    return test_play(width, height, "layers: [{effect: image, file: picture}]");
}

/* A BMP of 4x2 pixels, with a palette of black and white. */
static const char *bmp_art(uint8_t depth, uint8_t compression, const char *data, size_t size)
{
    uint8_t file[128] = {'B',        'M',      [10] = 62,    [14] = 40,          [18] = 4,
                         [22] = 2,   [26] = 1, [28] = depth, [30] = compression, [46] = 2,
                         [58] = 255, 255,      255};
    memcpy(file + 62, data, size);
    return test_art(shown(4, 2, file, 62 + size), 0);
}

Test(picture, a_bmp_may_have_runs_or_a_palette_that_it_does_not_need)
{
    cr_assert_str_eq(bmp_art(8, 1, "\3\1\0\0\0\3\0\1\0\0\1\1\0\1", 14), ".#.# ###.");
    cr_assert_str_eq(bmp_art(4, 2, "\4\x10\0\2\0\0\0\0\0\2\2\0\2\x11\0\1", 16), "..## #.#.");
    cr_assert_str_eq(bmp_art(1, 0, "\x90\0\0\0\x60", 5), ".##. #..#");
    cr_assert_str_eq(bmp_art(16, 0, "\xFF\x7F\0\0\0\0\0\0\0\0\0\0\0\0\xFF\x7F", 16), "...# #...");
}

Test(picture, an_icon_is_its_bitmap_under_its_mask)
{
    const uint8_t icon[] = {
        0,         0,           1,           0,        1,        0,        2,          1,
        [18] = 22, [22] = 40,   [26] = 2,    [30] = 2, [34] = 1, [36] = 1, [66] = 255, 255,
        255,       [70] = 0xC0, [74] = 0x80, 0,        0,        0};
    cr_assert_str_eq(test_art(shown(2, 1, icon, sizeof icon), 0), ".#");
}

Test(picture, a_gif_may_have_stray_zeros_and_lack_its_trailer)
{
    static const char gif[] = "GIF89a\1\0\1\0\x80\0\0\0\0\0\xFF\xFF\xFF\0\0,\0\0\0\0\1\0\1\0\0\2\2\x4C\1\0\0";
    cr_assert_str_eq(test_art(shown(1, 1, gif, sizeof gif - 1), 0), "#");
}

Test(picture, a_webp_is_shown)
{
    uint8_t *file = NULL;
    const size_t size = WebPEncodeLosslessRGB((const uint8_t[]){0, 0, 0, 255, 255, 255}, 2, 1, 6, &file);
    cr_assert_str_eq(test_art(shown(2, 1, file, size), 0), ".#");
    WebPFree(file);
}

static void add_chunk(FILE *file, const char *type, const void *data, size_t size)
{
    fprintf(file, "%c%c%c%c%s", 0, 0, 0, (int)size, type);
    fwrite(data, 1, size, file);
    fputs("CRC!", file);
}

Test(picture, an_animated_png_lays_each_frame_over_the_last)
{
    /* Two red pixels for 200 ms; then a blue one, at half cover, over the second. zlib stores them as they
     * are. */
    FILE *file = fopen(test_path("a.png"), "wb");
    fputs("\x89PNG\r\n\x1A\n", file);
    add_chunk(file, "IHDR", "\0\0\0\2\0\0\0\1\x08\6\0\0\0", 13);
    add_chunk(file, "acTL", "\0\0\0\2\0\0\0\0", 8);
    add_chunk(file, "fcTL", (const uint8_t[26]){[7] = 2, [11] = 1, [21] = 1, [23] = 5}, 26);
    add_chunk(file, "IDAT", "\x78\1\1\x09\0\xF6\xFF\0\xFF\0\0\xFF\xFF\0\0\xFFSUM!", 20);
    add_chunk(file, "fcTL", (const uint8_t[26]){[3] = 1, [7] = 1, [11] = 1, [15] = 1, [21] = 30, [25] = 1},
              26);
    add_chunk(file, "fdAT", "\0\0\0\2\x78\1\1\5\0\xFA\xFF\0\0\0\xFF\x80SUM!", 20);
    add_chunk(file, "IEND", "", 0);
    fclose(file);
    const test_scene show = test_play(2, 1, "gamma: linear\nlayers: [{effect: image, file: a.png}]");
    assert_rgb(test_at(show, 199)[1], 65535, 0, 0);
    assert_rgb(test_at(show, 200)[1], 127 * 257, 0, 128 * 257);
    assert_rgb(test_at(show, 499)[0], 65535, 0, 0);
    assert_rgb(test_at(show, 500)[1], 65535, 0, 0);
}

Test(picture, a_kind_that_is_not_read_is_named_and_not_called_damaged)
{
    test_write("a.png", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    assert_contains(test_refusal("layers: [{effect: image, file: a.png}]"), "is an SVG drawing");
    test_write_bytes("a.jpg", "\xFF\xD8\xFF\xC9\0\x0B\x08\0\1\0\1\1\1\x11\0", 15);
    assert_contains(test_refusal("layers: [{effect: image, file: a.jpg}]"), "arithmetic");
}

Test(picture, at_a_whole_scale_it_lies_on_whole_leds)
{
    stbi_write_png(test_path("a.png"), 2, 1, 1, (const uint8_t[]){255, 0}, 0);
    cr_assert_str_eq(test_art(test_play(7, 2, "layers: [{effect: image, file: a.png}]"), 0),
                     ".##.... .##....");
    cr_assert_str_eq(
        test_art(
            test_play(2, 4, "inputs: {zero: 0}\nlayers: [{effect: image, file: a.png, move: [zero, 0]}]"), 0),
        ".. #. .. ..");
}

static const dwk_color *gradient(const char *segment)
{
    test_write("g.ggr", dwk_format(test_load(), "GIMP Gradient\n1\n%s\n", segment));
    return test_at(test_play(100, 1, "gamma: linear\nlayers: [{effect: gradient, palette: g.ggr}]"), 0);
}

Test(palette, a_gimp_gradient_keeps_its_midpoint_and_its_pure_hues)
{
    const dwk_color *colors = gradient("0 0.01 1 0 0 0 1 1 1 1 1 0 0");
    assert_near(colors[0].r, 65535 * 0.25, 200);
    assert_near(colors[1].r, 65535 * (0.5 + 0.5 * 0.005 / 0.99), 200);
    colors = gradient("0 0.05 1 0 0 1 1 0 0 1 1 0 2");
    for (size_t i = 0; i < 100; i++) {
        cr_assert(fmin(colors[i].r, fmin(colors[i].g, colors[i].b)) < 100 &&
                  fmax(colors[i].r, fmax(colors[i].g, colors[i].b)) > 65400);
    }
}

Test(palette, a_wled_palette_is_read_as_leniently_as_any_json)
{
    test_write("p.json", "// mine\n{palette: [0, '000000', 255, 255, 255, 255,],}");
    cr_assert_eq(test_at(test_play(2, 1, "layers: [{effect: gradient, palette: p.json}]"), 0)[1].g,
                 test_at(test_play(2, 1, "layers: [{effect: gradient, palette: [black, white]}]"), 0)[1].g);
}

Test(yaml, a_surrogate_pair_is_one_character_and_moves_no_column)
{
    assert_contains(test_refusal("layers: [{effect: text, text: \"\\ud83d\\ude80\", x: q}]"), "(U+1F680)");
    assert_contains(test_refusal("layers: [{name: \"\\ud83d\\ude80\", effect: q}]"), ":41: ");
}

Test(yaml, a_no_break_space_is_named_wherever_it_spoils_a_word)
{
    assert_contains(test_refusal("layers:\n  - effect\u00A0: solid"), "no-break space");
    assert_contains(test_refusal("layers:\n  - effect: solid\u00A0"), "no-break or invisible space");
}
