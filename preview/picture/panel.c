/* The picture of a board's front. */
#include "preview/picture/layout.h"

#include "assets/media/bitmap.h"
#include "assets/media/color.h"

#include <math.h>

typedef struct scaler {
    const dwk_board_panel *panel;
    const dwk_layout *layout;
    dwk_light *pixels;
} scaler;

/* The mean round a point of the bitmap, weighted by nearness within `reach` of its pixels each way. */
static dwk_light sample(const dwk_bitmap *bitmap, const float *decoded, const double centre[2],
                        const double reach[2])
{
    dwk_light sum = {{0}};
    float total = 0;
    for (ptrdiff_t y = (ptrdiff_t)ceil(centre[1] - reach[1]); (double)y < centre[1] + reach[1]; y++) {
        for (ptrdiff_t x = (ptrdiff_t)ceil(centre[0] - reach[0]); (double)x < centre[0] + reach[0]; x++) {
            const float weight = (float)((1 - fabs((double)x - centre[0]) / reach[0]) *
                                         (1 - fabs((double)y - centre[1]) / reach[1]));
            total += weight;
            if (x < 0 || y < 0 || x >= (ptrdiff_t)bitmap->width || y >= (ptrdiff_t)bitmap->height) {
                continue;
            }
            uint8_t codes[4];
            for (ptrdiff_t c = 0, at = 4 * (x * bitmap->right + y * bitmap->down); c < 4; c++) {
                codes[c] = bitmap->is_deep ? (uint8_t)(((const uint16_t *)bitmap->pixels)[at + c] >> 8)
                                           : ((const uint8_t *)bitmap->pixels)[at + c];
            }
            for (size_t c = 0; c < 4; c++) {
                sum.of[c] +=
                    weight * (float)codes[3] / UINT8_MAX * (c < DWK_CHANNELS ? decoded[codes[c]] : 1);
            }
        }
    }
    for (size_t c = 0; c < 4; c++) {
        sum.of[c] /= total;
    }
    return sum;
}

static bool scale_frame(void *context, const dwk_bitmap *bitmap)
{
    const scaler *in = context;
    const dwk_layout *layout = in->layout;
    float decoded[UINT8_MAX + 1];
    for (size_t i = 0; i < DWK_COUNT(decoded); i++) {
        decoded[i] = (float)dwk_gamma_decode(&(dwk_gamma){DWK_GAMMA_SRGB, 0}, (double)i / UINT8_MAX);
    }
    const double across = bitmap->width / (in->panel->width * layout->scale),
                 down = bitmap->height / (in->panel->height * layout->scale);
    const double left = layout->left + in->panel->left * layout->scale,
                 top = layout->top + in->panel->top * layout->scale;
    const double reach[2] = {fmin(fmax(0.75 * across, 1), bitmap->width),
                             fmin(fmax(0.75 * down, 1), bitmap->height)};
    for (uint32_t y = 0; y < layout->height; y++) {
        for (uint32_t x = 0; x < layout->width; x++) {
            const double centre[2] = {(x + 0.5 - left) * across - 0.5, (y + 0.5 - top) * down - 0.5};
            if (centre[0] > -1 && centre[1] > -1 && centre[0] < bitmap->width && centre[1] < bitmap->height) {
                in->pixels[(size_t)y * layout->width + x] = sample(bitmap, decoded, centre, reach);
            }
        }
    }
    return false; /* of an animation, the first frame is enough */
}

const dwk_light *dwk_panel_read(dwk_load *load, dwk_load *memory, const dwk_board *board,
                                const dwk_layout *layout)
{
    scaler in = {&board->panel, layout,
                 dwk_alloc(memory, (size_t)layout->width * layout->height, sizeof *in.pixels)};
    if (dwk_bitmap_read(memory, board->panel.path, board->panel.place,
                        &(dwk_bitmap_sink){&in, scale_frame})) {
        return in.pixels;
    }
    dwk_warn(load, board->panel.place, "the panel is not drawn: %s",
             memory->messages[memory->message_count - 1].text);
    return NULL;
}
