#include "engine/handover.h"

const dwk_tape *dwk_tape_check(const void *table, uint32_t size, uint32_t led_count)
{
    const dwk_tape *tape = table;
    const uint32_t head = (uint32_t)sizeof *tape + led_count * (uint32_t)sizeof(dwk_pixel);
    const bool is_whole = size >= head && tape->led_count == led_count && tape->width != 0 &&
                          tape->height != 0 && ((uint32_t)tape->width * tape->height + 7) / 8 <= size - head;
    return is_whole ? tape : NULL;
}

uint32_t dwk_tape_length(const dwk_tape *tape, const dwk_motion *scroll)
{
    return scroll->is_upward ? tape->height : tape->width;
}

bool dwk_tape_is_lit(const dwk_tape *tape, const dwk_motion *scroll, uint32_t steps, dwk_pixel pixel)
{
    uint32_t x = pixel.x, y = pixel.y;
    if (scroll->is_upward) {
        y = (y + steps) % tape->height;
    } else if (y >= scroll->fixed_rows) {
        x = (x + steps) % tape->width;
    }
    const uint8_t *bits = (const uint8_t *)&tape->pixels[tape->led_count];
    const uint32_t bit = y * tape->width + x;
    return x < tape->width && y < tape->height && (bits[bit / 8] >> bit % 8 & 1) != 0;
}
