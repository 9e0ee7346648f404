/* The AN32181B's registers, shared by its files. Comments name the datasheet's operation sections. */
#ifndef DWK_EMULATORS_AN32181B_H
#define DWK_EMULATORS_AN32181B_H

#include "backends/emulators/panasonic.h"

enum {
    SIDE = 12,
    DOTS = SIDE * SIDE,
    FRAME_BYTES = DOTS / 8,
    DRIVERS = 7,
    COLUMN_CLOCKS = 1024 + 4,

    RST = 0x00,
    CLKCTL = 0x03,
    MTXON = 0x04,
    FRMSEL = 0x05,
    FRAME = 0x06,
    THOLD = 0x18,
    MELODY = 0x19,
    INTREG = 0x1A,
    INTMSK = 0x1B,
    DETECT = 0x1C,
    LEDON = 0x1D,
    PWMCTL = 0x1E,
    LED0 = 0x25,
    LEDSEL = 0x2D,
    SCROLL1 = 0x75,
    SCROLL2 = 0x76,
    XCONST = 0x77,
    YMSK = 0x79,
    SCANSET = 0x7E,
    MAP_END = 0x80,

    FRMINT = 0x01,
    SHORT = 0x02,
    OPEN = 0x04,
    TSTEND = 0x08
};

typedef struct dwk_an32181b_scroll {
    bool is_running;
    uint8_t shown[FRAME_BYTES];
    unsigned incoming; /* the frame that is shifting in; the other is free to be written */
    unsigned steps;    /* taken of its twelve */
    uint8_t control;   /* SCROLL1 as it was when that began */
    uint64_t waited_ns;
} dwk_an32181b_scroll;

typedef struct dwk_an32181b {
    dwk_emulator chip;
    uint8_t map[MAP_END];
    uint8_t frames[2][FRAME_BYTES];
    uint8_t pointer;
    bool increments, is_reading;
    uint64_t remainder, detection_end_ns;
    dwk_slope slopes[DRIVERS];
    dwk_an32181b_scroll scroll;
} dwk_an32181b;

static inline unsigned dwk_an32181b_selection(const dwk_an32181b *self, uint32_t cell)
{
    return dwk_emulator_field(self->map[LEDSEL + cell / 2], cell % 2 * 4, 3);
}

/* Starts or stops scrolling; either does nothing if it is so already. */
void dwk_an32181b_set_scrolling(dwk_an32181b *self, bool is_running);
void dwk_an32181b_run_scroll(dwk_an32181b *self, uint64_t elapsed_ns);

/* Puts the results of open and short detection in LEDSEL and INTREG. */
void dwk_an32181b_finish_detection(dwk_an32181b *self);

#endif
