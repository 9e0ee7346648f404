/* The LP586x's registers, for its two drivers. */
#ifndef DWK_CHIPS_LP586X_H
#define DWK_CHIPS_LP586X_H

#include <dotwick/chip.h>

enum {
    CHIP_EN = 0x000,
    DEV_INITIAL = 0x001, /* then Dev_config1 to 3 */
    DEV_CONFIG3 = 0x004,
    GLOBAL_BRI = 0x005, /* then Group0_bri */
    R_CURRENT_SET = 0x009,
    DOT_GRP_SEL = 0x00C,
    FAULT_STATE = 0x064,
    DOT_LOD = 0x065,
    DOT_LSD = 0x086,
    LOD_CLEAR = 0x0A7, /* then LSD_clear */
    RESET = 0x0A9,
    DC = 0x100,
    PWM_BRI = 0x200
};

#define OUTPUTS 18U
#define MOST_LINES 11U
#define GROUPS 3U

extern const dwk_driver dwk_driver_lp586x;
void dwk_lp586x_address(const dwk_chip *chip, dwk_access *access);

#endif
