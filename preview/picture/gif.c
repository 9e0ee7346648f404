#include "preview/picture/gif.h"

#include "preview/picture/quantize.h"

#include <cgif.h>
#include <math.h>

#define TICKS_A_SECOND 100

struct dwk_gif {
    CGIF *encoder;
    uint32_t width, height;
    dwk_quantizer *quantizer;
    uint8_t *indices;
    uint64_t ticks; /* so far: each delay is rounded against the total, so that no error adds up */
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
    *gif = (dwk_gif){cgif_newgif(&config),           width, height, dwk_quantizer_new(load),
                     dwk_alloc(load, width, height), 0};
    return gif->encoder ? gif : NULL;
}

bool dwk_gif_add(dwk_gif *gif, const uint32_t *pixels, double end_s)
{
    uint8_t palette[DWK_PALETTE_COLORS * 3];
    const size_t colors =
        dwk_quantize(gif->quantizer, pixels, gif->width, gif->height, palette, gif->indices);
    const double delay =
        fmax(round(end_s * TICKS_A_SECOND) - (double)gif->ticks, (double)TICKS_A_SECOND / DWK_GIF_MAX_FPS);
    gif->ticks += (uint64_t)delay;
    CGIF_FrameConfig frame = {.pLocalPalette = palette,
                              .pImageData = gif->indices,
                              .attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE,
                              .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                              .delay = (uint16_t)delay,
                              .numLocalPaletteEntries = (uint16_t)colors};
    return cgif_addframe(gif->encoder, &frame) == CGIF_OK;
}

bool dwk_gif_end(dwk_gif *gif)
{
    return cgif_close(gif->encoder) == CGIF_OK;
}
