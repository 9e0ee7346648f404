#include "preview/picture/gif.h"

#include "preview/picture/quantize.h"

#include <cgif.h>
#include <math.h>
#include <stdlib.h>

#define TICKS_A_SECOND 100

/* A moving pixel may stay as it is while its three channels are off by no more than this in all.
 * It takes a closer match to begin a run of such pixels than to go on, since long runs pack best. */
#define SLACK_TO_BEGIN 6
#define SLACK_TO_GO_ON 15
#define SLACK_AT_REST 3

struct dwk_gif {
    CGIF *encoder;
    uint32_t width, height;
    dwk_quantizer *quantizer;
    uint8_t *indices;
    uint32_t *shown, *wanted; /* after the last frame: what a viewer has on screen, and the exact picture */
    uint64_t ticks;           /* so far: each delay is rounded against the total, so that no error adds up */
};

static int write_bytes(void *stream, const uint8_t *bytes, size_t size)
{
    return fwrite(bytes, 1, size, stream) == size ? 0 : -1;
}

dwk_gif *dwk_gif_begin(dwk_load *load, FILE *stream, uint32_t width, uint32_t height)
{
    CGIF_Config config = {.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE,
                          .width = (uint16_t)width,
                          .height = (uint16_t)height,
                          .pWriteFn = write_bytes,
                          .pContext = stream};
    dwk_gif *gif = dwk_alloc(load, 1, sizeof *gif);
    const size_t count = (size_t)width * height;
    *gif = (dwk_gif){.encoder = cgif_newgif(&config),
                     .width = width,
                     .height = height,
                     .quantizer = dwk_quantizer_new(load),
                     .indices = dwk_alloc(load, count, 1),
                     .shown = dwk_alloc(load, count, sizeof(uint32_t)),
                     .wanted = dwk_alloc(load, count, sizeof(uint32_t))};
    return gif->encoder ? gif : NULL;
}

static int difference(uint32_t a, uint32_t b)
{
    int sum = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        sum += abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF));
    }
    return sum;
}

/* Gives the index `unchanged` to each pixel that the screen already shows well enough. */
static void keep_what_is_close(dwk_gif *gif, const uint32_t *pixels, const uint8_t *palette,
                               uint8_t unchanged)
{
    bool is_kept = false;
    for (size_t i = 0; i < (size_t)gif->width * gif->height; i++) {
        const uint8_t *entry = palette + gif->indices[i] * 3;
        const uint32_t offered = (uint32_t)entry[0] << 16 | (uint32_t)entry[1] << 8 | entry[2];
        const int slack = is_kept ? SLACK_TO_GO_ON : SLACK_TO_BEGIN;
        const int offered_error = difference(offered, pixels[i]);
        const int error = difference(gif->shown[i], pixels[i]);
        /* A pixel that has come to rest is put right, so that nothing leaves a trail. */
        is_kept = gif->ticks > 0 && (pixels[i] == gif->wanted[i] ? error <= offered_error + SLACK_AT_REST
                                                                 : error <= slack || error <= offered_error);
        gif->wanted[i] = pixels[i];
        gif->shown[i] = is_kept ? gif->shown[i] : offered;
        gif->indices[i] = is_kept ? unchanged : gif->indices[i];
    }
}

bool dwk_gif_add(dwk_gif *gif, const uint32_t *pixels, double end_s)
{
    uint8_t palette[(DWK_PALETTE_COLORS + 1) * 3] = {0};
    const size_t colors =
        dwk_quantize(gif->quantizer, pixels, gif->width, gif->height, palette, gif->indices);
    keep_what_is_close(gif, pixels, palette, (uint8_t)colors);
    const uint32_t transparency = gif->ticks > 0 ? CGIF_FRAME_ATTR_HAS_SET_TRANS : 0;
    const double delay =
        fmax(round(end_s * TICKS_A_SECOND) - (double)gif->ticks, (double)TICKS_A_SECOND / DWK_GIF_MAX_FPS);
    gif->ticks += (uint64_t)delay;
    CGIF_FrameConfig frame = {.pLocalPalette = palette,
                              .pImageData = gif->indices,
                              .attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE | transparency,
                              .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                              .delay = (uint16_t)delay,
                              .numLocalPaletteEntries = (uint16_t)(colors + 1),
                              .transIndex = (uint8_t)colors};
    return cgif_addframe(gif->encoder, &frame) == CGIF_OK;
}

bool dwk_gif_end(dwk_gif *gif)
{
    return cgif_close(gif->encoder) == CGIF_OK;
}
