/* The AN32181B's registers, for its two drivers. */
#ifndef DWK_CHIPS_AN32181B_H
#define DWK_CHIPS_AN32181B_H

#include "backends/chips/panasonic.h"

enum {
    RST = 0x00,
    CLKCTL = 0x03,
    MTXON = 0x04,
    FRMSEL = 0x05,
    MTXON1 = 0x06,
    THOLD = 0x18, /* then MELODY */
    INTREG = 0x1A,
    INTMSK = 0x1B,
    DETECT = 0x1C,
    LEDON = 0x1D,
    PWM1CTL = 0x1E,
    LED0 = 0x25,
    LEDSEL1 = 0x2D,
    SCROLL1 = 0x75, /* then SCROLL2, and two of XCONST */
    YMSK = 0x79,
    SCANSET = 0x7E
};

enum {
    RESET_ALL = 0x07,
    RAM1RST = 0x02,
    RAM2RST = 0x04,
    OSCEN = 0x04,
    ALL_MASKED = 0x0F, /* in INTMSK */
    ONLY_FRMINT = 0x0E,
    ZPDEN = 0x08,
    ON = 0x01,
    MODE_MASK = 0x06,
    FRAME2_MODE = 0x02,
    MELODY_MODE = 0x04,
    SCROLL_MODE = 0x06,
    LEFT = 0x01,
    UP = 0x02,
    FADTIM = 0x80,
    SDT_SHIFT = 4,
    YMSKVAL = 0x10,
    FRMINT = 0x01,
    TSTEND = 0x08,
    INTREG_UNUSED = 0xF0, /* they read 0, which an absent chip on SPI may not */
    ALL_DRIVERS = 0x7F,
    PWMEN = 0x40,
    DT_MASK = 0x3F,
    BRT_MASK = 0x0F,
    SEL_MASK = 0x07,
    SEL_DETECT = 0x04,
    READ_OR_INCREMENT = 0x80 /* of the register byte: on SPI, and on I2C */
};

#define SIDE 12U
#define DOTS (SIDE * SIDE)
#define DUTY_STEPS 64U

/* The cells: the dots' on bits, then all from PWM1CTL to LEDSEL72. */
enum {
    ON_CELLS = DOTS / 8,
    DUTY_CELL = ON_CELLS - 1, /* plus the driver, 1 to 7 */
    BRT_CELL = ON_CELLS + LED0 - PWM1CTL,
    SEL_CELL = ON_CELLS + LEDSEL1 - PWM1CTL,
    CELLS = SEL_CELL + DOTS / 2
};

enum {
    BURST,
    DEGHOST,
    CLOCK,
    CLOCK_RATE,
    DOUBLE_BUFFER,
    OPTION_COUNT
};

/* The bits of the first byte of `config`. */
enum {
    IS_BURST = 0x01,
    FLIPS_FRAMES = 0x02
};

extern const dwk_panasonic dwk_an32181b_model;
extern const dwk_driver dwk_driver_an32181b;
void dwk_an32181b_address(const dwk_chip *chip, dwk_access *access);
uint32_t dwk_an32181b_level(const dwk_chip *chip, const uint8_t *cells, uint32_t dot);

/* The same for a dot that is on. */
uint32_t dwk_an32181b_lit_level(const uint8_t *cells, uint32_t dot);

/* The desktop's: CLKCTL, with the current that is asked for. */
uint8_t dwk_an32181b_clkctl(dwk_setup *setup);

/* Codes the levels with the first `slots` of the constant current and the seven drivers. */
void dwk_an32181b_map(const uint16_t *levels, uint32_t slots, uint8_t *cells);

/* Switches a dot on, in one of those. */
void dwk_an32181b_light(uint8_t *cells, uint32_t dot, uint32_t slot);

#endif
