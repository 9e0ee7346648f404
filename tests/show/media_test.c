#include "tests/support/scene.h"

#include <stb_image_write.h>

static const uint8_t six[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 10, 20, 30, 128, 128, 128, 255, 255, 255};

static test_scene picture(uint32_t width, uint32_t height, const char *keys)
{
    return test_play(width, height, "inputs: {zero: 0}\nlayers: [{effect: image, %s}]", keys);
}

Test(media, a_picture_of_the_boards_size_maps_pixel_to_led_exactly)
{
    stbi_write_png(test_path("six.png"), 3, 2, 3, six, 0);
    stbi_write_bmp(test_path("six.bmp"), 3, 2, 3, six);
    static const char *const layers[] = {"file: six.png", "file: six.bmp, fit: stretch",
                                         "file: six.png, scale: 1", "file: six.png, move: [zero, 0]"};
    for (size_t i = 0; i < DWK_COUNT(layers); i++) {
        const dwk_color *colors = test_at(picture(3, 2, layers[i]), 0);
        for (size_t led = 0; led < 6; led++) {
            assert_rgb(colors[led], lround(test_srgb(six[3 * led] / 255.0)),
                       lround(test_srgb(six[3 * led + 1] / 255.0)),
                       lround(test_srgb(six[3 * led + 2] / 255.0)));
        }
    }
}

Test(media, a_large_picture_is_averaged_in_linear_light_and_costs_little)
{
    static uint8_t checks[1024 * 512];
    for (size_t i = 0; i < sizeof checks; i++) {
        checks[i] = (i + i / 1024) % 2 != 0 ? 255 : 0;
    }
    stbi_write_png(test_path("checks.png"), 1024, 512, 1, checks, 0);
    static const char *const layers[] = {"file: checks.png", "file: checks.png, move: [zero, 0]"};
    for (size_t i = 0; i < DWK_COUNT(layers); i++) {
        const test_scene show = picture(4, 2, layers[i]);
        assert_near(test_at(show, 0)[5].g, 32767.5, 2);
        cr_assert(show.project->flash_bytes < 1024);
    }
}

Test(media, fit_contains_covers_or_stretches_and_transparent_pixels_add_no_colour)
{
    stbi_write_png(test_path("pair.png"), 2, 1, 4, (const uint8_t[]){255, 0, 0, 255, 0, 255, 0, 0}, 0);
    cr_assert_str_eq(test_art(picture(4, 4, "file: pair.png"), 0), ".... ##.. ##.. ....");
    cr_assert_str_eq(test_art(picture(4, 4, "file: pair.png, fit: cover"), 0), "##.. ##.. ##.. ##..");
    assert_rgb(*test_at(picture(1, 1, "file: pair.png, fit: stretch"), 0), 32768, 0, 0);
}

Test(media, a_sprite_sheet_plays_its_cells_in_reading_order)
{
    stbi_write_png(test_path("six.png"), 3, 2, 3, six, 0);
    const test_scene show = picture(1, 1, "file: six.png, sprites: 3x2, frames: 5, frame_time: 40ms");
    assert_rgb(*test_at(show, 39), 65535, 0, 0);
    assert_rgb(*test_at(show, 40), 0, 65535, 0);
    assert_near(test_at(show, 199)->r, test_srgb(128 / 255.0), 0.5);
    cr_assert(dwk_scene_render(show.scene, 210) == 30 && show.colors->r == 65535);
    assert_rgb(*test_at(picture(1, 1, "file: six.png, sprites: 3x2, loop: false"), 9000), 65535, 65535,
               65535);
    assert_contains(test_refusal("layers: [{effect: image, file: six.png, sprites: 2x2}]"),
                    "3x2 pixels do not divide into 2x2 sprites");
}

Test(media, a_jpegs_exif_orientation_is_honoured)
{
    /* Stored 16 wide and 32 high, in cells of 8, with the second cell of the top row white. */
    static uint8_t stored[32][16];
    for (size_t y = 0; y < 8; y++) {
        memset(&stored[y][8], 255, 8);
    }
    stbi_write_jpg(test_path("plain.jpg"), 16, 32, 1, stored, 100);
    size_t size;
    const char *plain = test_read("plain.jpg", &size);
    /* Where the EXIF standard puts the stored top row's right end, among 8 LEDs. */
    static const size_t lit[] = {1, 0, 6, 7, 4, 7, 3, 0};
    for (uint8_t orientation = 1; orientation <= 8; orientation++) {
        const uint8_t head[] = {0xFF, 0xD8, 0xFF, 0xE1, 0, 34,          'E', 'x', 'i', 'f', 0,    0, 'M',
                                'M',  0,    42,   0,    0, 0,           8,   0,   1,   1,   0x12, 0, 3,
                                0,    0,    0,    1,    0, orientation, 0,   0,   0,   0,   0,    0};
        uint8_t *file = dwk_alloc(test_load(), sizeof head + size, 1);
        memcpy(file, head, sizeof head);
        memcpy(file + sizeof head, plain + 2, size - 2);
        test_write_bytes("turned.jpg", file, sizeof head + size - 2);
        const dwk_color *colors =
            test_at(picture(orientation < 5 ? 2 : 4, orientation < 5 ? 4 : 2, "file: turned.jpg"), 0);
        cr_expect(colors[lit[orientation - 1]].g > 60000, "orientation %u", orientation);
    }
}

Test(media, a_cut_or_foreign_picture_is_refused)
{
    stbi_write_png(test_path("a.png"), 3, 2, 3, six, 0);
    stbi_write_bmp(test_path("a.bmp"), 3, 2, 3, six);
    test_run_ok("dotwick render rainbow --size 2x2 --frames 3 --width 100 -o a.gif; for f in a.*; do head -c "
                "-20 $f >cut.${f#a.}; done; echo hello >cut.jpg");
    static const char *const names[] = {"png", "bmp", "gif", "jpg"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        assert_contains(test_refusal("layers: [{effect: image, file: cut.%s}]", names[i]), "; save it a");
    }
}

/* A frame of one row. Each pixel follows a clear code, so that every code has three bits. */
static size_t put_gif_frame(uint8_t *file, uint8_t disposal, uint8_t delay_cs, uint8_t left,
                            const char *pixels)
{
    const uint8_t width = (uint8_t)strlen(pixels);
    uint32_t codes = 5; /* the end, which goes last */
    for (size_t i = width; i-- != 0;) {
        codes = (codes << 3 | (uint32_t)(pixels[i] - '0')) << 3 | 4;
    }
    const uint8_t control[] = {0x21,     0xF9, 4, (uint8_t)(disposal << 2 | 1),
                               delay_cs, 0,    3, 0}; /* colour 3 is clear */
    const uint8_t picture[] = {0x2C,
                               left,
                               0,
                               0,
                               0,
                               width,
                               0,
                               1,
                               0,
                               0,
                               2,
                               3,
                               (uint8_t)codes,
                               (uint8_t)(codes >> 8),
                               (uint8_t)(codes >> 16),
                               0};
    memcpy(file, control, sizeof control);
    memcpy(file + sizeof control, picture, sizeof picture);
    return sizeof control + sizeof picture;
}

Test(media, a_gifs_frames_are_kept_erased_or_undone_as_it_says)
{
    enum {
        KEEP = 1,
        ERASE,
        UNDO
    };
    uint8_t file[200] = "GIF89a\3\0\1\0\x81\0\0"
                        "\xFF\0\0"
                        "\0\xFF\0"
                        "\xFF\xFF\xFF"
                        "\0\0\0";
    size_t size = 25;
    size += put_gif_frame(file + size, KEEP, 20, 0, "003");
    size += put_gif_frame(file + size, UNDO, 30, 1, "11");
    size += put_gif_frame(file + size, ERASE, 0, 0, "2"); /* no delay is 100 ms, as in browsers */
    size += put_gif_frame(file + size, KEEP, 40, 1, "31");
    file[size++] = 0x3B;
    test_write_bytes("own.gif", file, size);
    static const struct {
        uint32_t at_ms;
        const char *colors; /* `b` is the layer below */
    } looks[] = {{0, "rrb"},   {199, "rrb"}, {200, "rgg"}, {499, "rgg"}, {500, "wrb"},
                 {599, "wrb"}, {600, "brg"}, {999, "brg"}, {1000, "rrb"}};
    const test_scene show =
        test_play(3, 1, "layers: [{effect: solid, color: blue}, {effect: image, file: own.gif}]");
    for (size_t i = 0; i < DWK_COUNT(looks); i++) {
        const dwk_color *colors = test_at(show, looks[i].at_ms);
        for (size_t led = 0; led < 3; led++) {
            const char color = looks[i].colors[led];
            assert_rgb(colors[led], strchr("rw", color) ? 65535 : 0, strchr("gw", color) ? 65535 : 0,
                       strchr("bw", color) ? 65535 : 0);
        }
    }
}

Test(media, gifs_have_the_conformance_suites_frames_and_times)
{
    static const struct {
        const char *gif, *frames;
        uint32_t delay_ms;
    } cases[] = {{"dispose-keep", "animation-fill", 500},
                 {"dispose-restore-background", "animation-erase", 500},
                 {"dispose-restore-previous", "animation", 500},
                 {"animation-zero-delays", "animation", 100}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_scene show = test_play(
            2, 2, "gamma: linear\nlayers: [{effect: solid, color: blue}, {effect: image, file: \"%s\"}]",
            test_shared(dwk_format(test_load(), "samples/gif/%s.gif", cases[i].gif)));
        for (uint32_t half = 0; half < 16; half++) {
            const uint8_t *rgba = (const uint8_t *)test_read(
                test_shared(dwk_format(test_load(), "samples/gif/%s.%u.rgba", cases[i].frames, half / 2 % 4)),
                NULL);
            const dwk_color *colors =
                test_at(show, half / 2 * cases[i].delay_ms + half % 2 * (cases[i].delay_ms - 1));
            for (size_t led = 0; led < 4; led++, rgba += 4) {
                assert_rgb(colors[led], rgba[3] ? 257 * rgba[0] : 0, rgba[3] ? 257 * rgba[1] : 0,
                           rgba[3] ? 257 * rgba[2] : 65535);
            }
        }
    }
}

Test(media, text_is_crisp_on_a_grid_and_scrolls_off_both_edges)
{
    cr_assert_str_eq(test_art(test_play(9, 5, "layers: [{effect: text, text: hi}]"), 0),
                     ".#.#.###. .#.#..#.. .###..#.. .#.#..#.. .#.#.###.");
    cr_assert_str_eq(test_art(test_play(4, 7, "layers: [{effect: text, text: é}]"), 0),
                     "...# ..#. .##. #..# #### #... .###");
    const test_scene show = test_play(4, 5, "layers: [{effect: text, text: T, period: 700ms}]");
    cr_assert_str_eq(test_art(show, 0), ".... .... .... .... ....");
    cr_assert_str_eq(test_art(show, 200), "..## ...# ...# ...# ...#");
    cr_assert_str_eq(test_art(show, 600), "#... .... .... .... ....");
}

Test(media, a_number_looks_like_the_same_text)
{
    static const char *const cases[][2] = {{"value: 7, digits: 3", "007"},
                                           {"value: -2.46, format: tenths", "-2.5"},
                                           {"value: 0.05, format: hundredths", "0.05"},
                                           {"value: 754, format: time", "12:34"},
                                           {"value: -0.2", "0"},
                                           {"value: big", "32767"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_expect_str_eq(
            test_art(test_play(26, 7, "inputs: {big: 32767}\nlayers: [{effect: number, %s}]", cases[i][0]),
                     0),
            test_art(test_play(26, 7, "layers: [{effect: text, text: \"%s\"}]", cases[i][1]), 0));
    }
}

Test(media, a_bdf_font_gives_its_own_glyphs)
{
    test_write("tiny.bdf", "STARTFONT 2.1\nFONT tiny\nSIZE 3 75 75\nFONTBOUNDINGBOX 2 3 0 "
                           "-1\nSTARTPROPERTIES 2\nFONT_ASCENT 2\nFONT_DESCENT 1\nENDPROPERTIES\n"
                           "CHARS 1\nSTARTCHAR omega\nENCODING 937\nSWIDTH 750 0\nDWIDTH 3 0\nBBX 2 2 0 "
                           "-1\nBITMAP\nC0\n40\nENDCHAR\nENDFONT\n");
    cr_assert_str_eq(test_art(test_play(5, 3, "layers: [{effect: text, text: ΩΩ, font: tiny.bdf}]"), 0),
                     "..... ##.## .#..#");
}

Test(media, real_bdf_fonts_give_their_own_glyphs)
{
    /* The rows of "T" in each file. */
    cr_assert_str_eq(test_art(test_play(3, 6, "layers: [{effect: text, text: T, font: \"%s\"}]",
                                        test_shared("samples/bdf/4x6.bdf")),
                              0),
                     "### .#. .#. .#. .#. ...");
    cr_assert_str_eq(test_art(test_play(3, 6, "layers: [{effect: text, text: T, font: \"%s\"}]",
                                        test_shared("samples/bdf/tom-thumb.bdf")),
                              0),
                     "### .#. .#. .#. .#. ...");
    cr_assert_str_eq(test_art(test_play(4, 7, "layers: [{effect: text, text: T, font: \"%s\"}]",
                                        test_shared("samples/bdf/5x7.bdf")),
                              0),
                     ".### ..#. ..#. ..#. ..#. ..#. ....");
}
