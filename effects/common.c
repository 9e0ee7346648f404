#include "effects/common.h"

uint32_t dwk_overlap(int32_t offset, uint32_t width, uint32_t extent)
{
    const uint32_t apart = 2 * dwk_abs(offset);
    const uint32_t shared = width + extent > apart ? dwk_min(width + extent - apart, 2 * width) : 0;
    return shared == 0 ? 0 : dwk_fraction(shared, 2 * extent);
}

bool dwk_color_marks(const dwk_layer *layer, dwk_handle palette, const dwk_span *span, dwk_color *marks)
{
    dwk_palette_run_faded(dwk_data(layer, palette), marks, marks + span->count);
    return true;
}

void dwk_trail_init(dwk_trail *trail, uint32_t tail, uint32_t lead)
{
    dwk_ratio_init(&trail->tail, tail);
    dwk_ratio_init(&trail->lead, lead);
}
