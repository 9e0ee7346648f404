#include "engine/offload/handover.h"

const dwk_scroll_bitmap *dwk_scroll_check(const void *table, uint32_t size, uint32_t led_count)
{
    const dwk_scroll_bitmap *bitmap = table;
    const uint32_t head = (uint32_t)sizeof *bitmap + led_count * (uint32_t)sizeof(dwk_pixel);
    const bool is_whole = size >= head && bitmap->led_count == led_count && bitmap->width != 0 &&
                          bitmap->height != 0 &&
                          ((uint32_t)bitmap->width * bitmap->height + 7) / 8 <= size - head;
    return is_whole ? bitmap : NULL;
}

uint32_t dwk_scroll_length(const dwk_scroll_bitmap *bitmap, const dwk_motion *scroll)
{
    return scroll->is_upward ? bitmap->height : bitmap->width;
}

bool dwk_scroll_is_lit(const dwk_scroll_bitmap *bitmap, const dwk_motion *scroll, uint32_t steps,
                       dwk_pixel pixel)
{
    uint32_t x = pixel.x, y = pixel.y;
    if (scroll->is_upward) {
        y = (y + steps) % bitmap->height;
    } else if (y >= scroll->fixed_rows) {
        x = (x + steps) % bitmap->width;
    }
    const uint8_t *bits = (const uint8_t *)&bitmap->pixels[bitmap->led_count];
    const uint32_t bit = y * bitmap->width + x;
    return x < bitmap->width && y < bitmap->height && (bits[bit / 8] >> bit % 8 & 1) != 0;
}
