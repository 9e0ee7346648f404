/* What tells the IS31FL37xx parts with a page lock apart. */
#ifndef DWK_EMULATORS_IS31FL37XX_PARTS_H
#define DWK_EMULATORS_IS31FL37XX_PARTS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum dwk_issi_role {
    DWK_ISSI_END,
    DWK_ISSI_PWM,
    DWK_ISSI_SCALING,
    DWK_ISSI_ON,
    DWK_ISSI_OPEN,
    DWK_ISSI_SHORT,
    DWK_ISSI_FAULT, /* open or short, whichever was tested last */
    DWK_ISSI_SETTING,
    DWK_ISSI_RESET_BY_READ,
    DWK_ISSI_RESET_BY_WRITE
} dwk_issi_role;

/* A run of registers. Where several have one role, each goes on where the one before ends. */
typedef struct dwk_issi_run {
    dwk_issi_role role;
    uint8_t page, first, last;
} dwk_issi_run;

/* A field of a function register, with a bit in `allowed` for each value that the datasheet defines. */
typedef struct dwk_issi_rule {
    const char *name;
    uint8_t address, lowest_bit, width;
    uint16_t allowed;
} dwk_issi_rule;

typedef struct dwk_issi_part {
    const char *type;
    uint32_t rows, columns;
    const dwk_issi_run *runs;
    const dwk_issi_rule *rules; /* to one with no name */

    /* From a dot's SW and CS, counted from 0: its byte of PWM and scaling, and its bit in a bitmap. */
    uint32_t (*byte_of)(uint32_t sw, uint32_t cs);
    uint32_t (*bit_of)(uint32_t sw, uint32_t cs);

    double volts;         /* the peak in mA is this over the resistor in kilohms, times GCC/256 and SL/256 */
    double usual_kilohms; /* for a board that names no resistor */
    double lit_share;     /* of a scan slot; the rest is blanking */

    /* Such a part has SL in place of on bits, SWS and OSDE in 00h, an ID, and registers that read back. */
    bool has_scaling;
    bool has_interrupts;
    uint8_t function_page;
    uint8_t pulls;                     /* the reset value of 02h, where that has the pulls */
    uint8_t sync_address, sync_master; /* SYNC is bits 7 and 6; a `sync_master` of 0 means no such pin */
    uint32_t detection_us;
    bool detects_at_least_current; /* GCC must be 1 */
} dwk_issi_part;

const dwk_issi_part *dwk_issi_find_part(const char *type);

#endif
