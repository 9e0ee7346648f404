/* The AN32181B's scroll mode, 10.6. */
#include "backends/emulators/an32181b.h"

#include <string.h>

enum {
    LEFT = 0x01,
    UP = 0x02,
    A_STOP_BIT = 2,
    STOPPABLE_ROWS = 5
};

#define SCLTIME_NS UINT64_C(25000000) /* at 2.4 MHz */

void dwk_an32181b_set_scrolling(dwk_an32181b *self, bool is_running)
{
    if (is_running && !self->scroll.is_running) {
        self->scroll = (dwk_an32181b_scroll){.incoming = 1, .control = self->map[SCROLL1]};
        memcpy(self->scroll.shown, self->frames[0], FRAME_BYTES);
        self->map[INTREG] |= FRMINT;
    }
    self->scroll.is_running = is_running;
}

static void step(dwk_an32181b *self)
{
    dwk_an32181b_scroll *scroll = &self->scroll;
    const uint8_t *incoming = self->frames[scroll->incoming];
    bool is_left = scroll->control & LEFT;
    for (uint32_t cell = 0; cell < DOTS; cell++) {
        uint32_t row = cell / SIDE, column = cell % SIDE;
        if (is_left && row < STOPPABLE_ROWS && (scroll->control >> (A_STOP_BIT + row) & 1)) {
            continue;
        }
        bool is_edge = (is_left ? column : row) == SIDE - 1;
        uint32_t entering = is_left ? row * SIDE + scroll->steps : scroll->steps * SIDE + column;
        dwk_emulator_put_bit(scroll->shown, cell,
                             is_edge ? dwk_emulator_bit(incoming, entering)
                                     : dwk_emulator_bit(scroll->shown, cell + (is_left ? 1 : SIDE)));
    }
    if (++scroll->steps == SIDE) {
        memcpy(scroll->shown, incoming, FRAME_BYTES); /* the stopped rows change in one go */
        scroll->steps = 0;
        scroll->incoming ^= 1;
        scroll->control = self->map[SCROLL1];
        self->map[INTREG] |= FRMINT;
    }
}

void dwk_an32181b_run_scroll(dwk_an32181b *self, uint64_t elapsed_ns)
{
    dwk_an32181b_scroll *scroll = &self->scroll;
    if (!(scroll->control & (LEFT | UP))) {
        scroll->control = self->map[SCROLL1]; /* standing between two frames, it takes a direction at once */
        scroll->waited_ns = 0;
    }
    uint32_t rate = dwk_panasonic_clock_rate(&self->chip, self->map[CLKCTL]);
    uint64_t step_ns = SCLTIME_NS * (self->map[SCROLL2] + 1U) * 24 / rate, round_ns = step_ns * 2 * SIDE;
    scroll->waited_ns += elapsed_ns;
    if (scroll->waited_ns > 2 * round_ns) {
        scroll->waited_ns = round_ns + scroll->waited_ns % round_ns; /* left alone, it repeats both frames */
    }
    for (; scroll->waited_ns >= step_ns && (scroll->control & (LEFT | UP)); scroll->waited_ns -= step_ns) {
        step(self);
    }
}
