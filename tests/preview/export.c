/* The files are read back with giflib and stb_image. */
#include "tests/support/support.h"

#include "preview/export.h"

#include <gif_lib.h>
#include <math.h>
#include <stb_image.h>

#define COLUMNS 24
#define ROWS 8

/* A rainbow that fades downward and moves with `frame`. */
static void export_rainbow(const char *name, dwk_export_setup setup)
{
    dwk_export *out =
        dwk_export_begin(test_load(), test_path(name), dwk_board_grid(test_load(), COLUMNS, ROWS), &setup);
    cr_assert(out);
    for (uint32_t frame = 0; frame < setup.frame_count; frame++) {
        dwk_color colors[COLUMNS * ROWS];
        for (int i = 0; i < COLUMNS * ROWS; i++) {
            const double angle = (i % COLUMNS + frame) * 2 * M_PI / COLUMNS;
            const double level = 32767.0 / (1 << i / COLUMNS);
            colors[i] =
                (dwk_color){(uint16_t)(level * (1 + cos(angle))), (uint16_t)(level * (1 + cos(angle + 2))),
                            (uint16_t)(level * (1 + cos(angle + 4))), 0};
        }
        cr_assert(dwk_export_add(out, colors));
    }
    cr_assert(dwk_export_finish(out));
}

static GifFileType *read_gif(const char *name)
{
    GifFileType *gif = DGifOpenFileName(test_path(name), NULL);
    cr_assert(gif && DGifSlurp(gif) == GIF_OK);
    return gif;
}

Test(export, a_gif_lasts_as_long_as_its_frames_with_no_delay_that_browsers_stretch)
{
    static const uint32_t rates[] = {1, 24, 30, 50, 60, 144};
    for (size_t i = 0; i < DWK_COUNT(rates); i++) {
        export_rainbow("a.gif",
                       (dwk_export_setup){.fps = rates[i], .frame_count = 2 * rates[i], .width = 48});
        GifFileType *gif = read_gif("a.gif");
        int total = 0;
        for (int frame = 0; frame < gif->ImageCount; frame++) {
            GraphicsControlBlock control;
            DGifSavedExtensionToGCB(gif, frame, &control);
            cr_assert_geq(control.DelayTime, 2);
            total += control.DelayTime;
        }
        cr_assert_eq(total, 200, "%u fps", rates[i]);
        DGifCloseFile(gif, NULL);
    }
}

Test(export, the_last_frame_of_a_gif_is_within_two_percent_of_the_png)
{
    const dwk_export_setup setup = {.fps = 25, .frame_count = 4, .width = 400};
    export_rainbow("a.gif", setup);
    export_rainbow("a.png", setup);
    int width;
    int height;
    uint8_t *exact = stbi_load(test_path("a.png"), &width, &height, NULL, 3);
    GifFileType *gif = read_gif("a.gif");
    cr_assert(exact && gif->SWidth == width && gif->SHeight == height);
    GifColorType *screen = dwk_alloc(test_load(), (size_t)width * height, sizeof *screen);
    for (int frame = 0; frame < gif->ImageCount; frame++) {
        GraphicsControlBlock control;
        DGifSavedExtensionToGCB(gif, frame, &control);
        const GifImageDesc *part = &gif->SavedImages[frame].ImageDesc;
        for (int i = 0; i < part->Width * part->Height; i++) {
            const int index = gif->SavedImages[frame].RasterBits[i];
            if (index != control.TransparentColor) {
                screen[(part->Top + i / part->Width) * width + part->Left + i % part->Width] =
                    part->ColorMap->Colors[index];
            }
        }
    }
    double squares = 0;
    for (int i = 0; i < width * height * 3; i++) {
        squares += pow(((const uint8_t *)screen)[i] - exact[i], 2);
    }
    const double error = sqrt(squares / (width * height * 3));
    cr_assert_lt(error, 0.02 * 255, "rms error %.2f", error);
    DGifCloseFile(gif, NULL);
    stbi_image_free(exact);
}

Test(export, a_contact_sheet_spreads_its_frames_evenly)
{
    const dwk_export_setup setup = {
        .fps = 60, .frame_count = 12, .width = 200, .look = DWK_LOOK_FLAT, .sheet = 4};
    dwk_export *out =
        dwk_export_begin(test_load(), test_path("a.png"), dwk_board_grid(test_load(), 1, 1), &setup);
    for (uint16_t frame = 0; frame < 12; frame++) {
        /* Near black, sRGB is a line of slope 12.92: these are the codes 0 to 11. */
        dwk_export_add(out, &(dwk_color){.r = (uint16_t)lround(frame * 257 / 12.92)});
    }
    cr_assert(dwk_export_finish(out));
    int width;
    int height;
    uint8_t *sheet = stbi_load(test_path("a.png"), &width, &height, NULL, 3);
    cr_assert(sheet);
    for (int tile = 0; tile < 4; tile++) {
        cr_assert_eq(sheet[((tile / 2 * height / 2 + 50) * width + tile % 2 * 100 + 50) * 3], tile * 3);
    }
    stbi_image_free(sheet);
}
