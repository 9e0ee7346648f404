/* For chips whose dots get a global current register's value times a scaling register's of their own. */
#ifndef DWK_BACKENDS_CHIPS_SCALING_H
#define DWK_BACKENDS_CHIPS_SCALING_H

#include <dotwick/chip.h>

typedef struct dwk_scaling {
    uint16_t global_reg, scale_reg; /* the second is dot 0's; the other dots follow */
    uint8_t global;
    uint8_t scales[DWK_CHIP_MAX_DOTS];
} dwk_scaling;

/* Chooses the values, and answers with the dots' currents. It offers the global register to the master
 * brightness, or the scales to hybrid dimming. */
void dwk_scaling_choose(dwk_setup *setup, dwk_scaling *scaling);

/* A refresh's writes. The registers are 0 after a reset, so hybrid dimming's are left to the output. */
void dwk_scaling_refresh(dwk_setup *setup, const dwk_scaling *scaling);

#endif
