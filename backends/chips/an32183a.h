/* The AN32183A's registers, for its two drivers. */
#ifndef DWK_CHIPS_AN32183A_H
#define DWK_CHIPS_AN32183A_H

#include "backends/chips/panasonic.h"

enum {
    RST = 0x01,
    POWERCNT = 0x02,
    OPTION = 0x04,
    MTXON = 0x05,
    PWMEN = 0x06,
    MLDEN = 0x11,
    MLDMODE = 0x2A, /* then THOLD */
    CONSTX = 0x2C,  /* then CONSTY and MASKY, each two registers of six pins */
    SLPTIME = 0x32,
    MLDCOM = 0x33,
    SCANSET = 0x36,
    DT = 0x40,
    BRT = 0x91
};

enum {
    RAMRST = 0x02,
    SRST = 0x01,
    OSCEN = 0x01,
    ZPDEN = 0x08,
    MLDACT = 0x04,
    FADTIM = 0x10,
    MLDCOM_RESET = 0x03,
    SDT_MASK = 0x07,
    IMAX_RESERVED = 0x10,
    ON = 0x01
};

#define SIDE 9U
#define DOTS (SIDE * SIDE)
#define IMAX_COUNT 8U
#define BRT_MAX 15U
#define BRT_SHIFT 4U
#define STEP_NA 500000U /* a BRT step at the lowest IMAX, 7.5 mA */

enum {
    DEGHOST,
    CLOCK,
    CLOCK_RATE,
    OPTION_COUNT
};

extern const dwk_driver dwk_driver_an32183a;
void dwk_an32183a_address(const dwk_chip *chip, dwk_access *access);

#endif
