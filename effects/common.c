#include "effects/common.h"

uint32_t dwk_overlap(int32_t offset, uint32_t width, uint32_t extent)
{
    const uint32_t apart = 2 * dwk_abs(offset);
    const uint32_t shared = width + extent > apart ? dwk_min(width + extent - apart, 2 * width) : 0;
    return shared == 0 ? 0 : dwk_fraction(shared, 2 * extent);
}

void dwk_ink_init(dwk_ink *ink, const dwk_layer *layer, dwk_handle palette)
{
    const dwk_palette *colors = dwk_data(layer, palette);
    *ink = dwk_has_one_color(colors) ? (dwk_ink){&colors->knots->color, dwk_color_pen}
                                     : (dwk_ink){colors, dwk_palette_pen};
}

void dwk_trail_init(dwk_trail *trail, const dwk_layer *layer, dwk_handle palette, uint32_t tail,
                    uint32_t lead)
{
    dwk_ink_init(&trail->ink, layer, palette);
    dwk_ratio_init(&trail->tail, tail);
    dwk_ratio_init(&trail->lead, lead);
}
