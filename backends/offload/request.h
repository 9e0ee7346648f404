/* How the desktop asks a chip to play a layer by itself, and sets it up for that. Firmware links none of it.
 */
#ifndef DWK_OFFLOAD_REQUEST_H
#define DWK_OFFLOAD_REQUEST_H

#include "engine/offload/handover.h"

#include <dotwick/chip.h>

#define DWK_MAX_OFFLOADED 15U /* layers that one chip plays at once */

typedef struct dwk_offload_offer {
    dwk_motion motion;        /* the chip snaps it to the nearest that it can play */
    const dwk_motion *others; /* what it has taken that may be shown at the same time */
    uint32_t other_count;
    uint32_t lanes; /* as in dwk_offload */
    bool is_even;   /* all the layer's LEDs have one colour */
    bool is_own[DWK_CHIP_MAX_DOTS];
    dwk_pixel pixels[DWK_CHIP_MAX_DOTS];   /* of a bitmap */
    uint8_t thresholds[DWK_CHIP_MAX_DOTS]; /* the answer for bars */
} dwk_offload_offer;

typedef struct dwk_offload_layout dwk_offload_layout;

typedef struct dwk_offload_type {
    const dwk_driver *plain;  /* the driver that it stands in for */
    const dwk_driver *driver; /* with an offload driver */
    const char *driver_name;

    /* Returns NULL, or why not: words that follow the chip's name. */
    const char *(*take)(const dwk_setup *setup, dwk_offload_offer *offer);

    /* Optional: in how many even steps a dot's peak is set; 0 if they are as fine as its plain levels. */
    uint32_t (*steps)(const dwk_setup *setup, uint32_t kind, uint32_t dot);

    /* Changes a copy of the chip's set-up, for these kinds of motion. */
    void (*adapt)(dwk_setup *setup, uint32_t kinds, dwk_offload_layout *layout);

    /* Optional: whether the chip's own keys call for this driver, even with no layer to play. */
    bool (*is_needed)(const dwk_setup *setup);
} dwk_offload_type;

/* A bit for each dwk_motion_kind that it plays. */
uint32_t dwk_offload_kinds(const dwk_offload_type *type);

/* NULL if the chip plays nothing by itself. */
const dwk_offload_type *dwk_offload_type_of(const dwk_chip_type *type);

#endif
