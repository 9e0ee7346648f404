/* Choosing a few levels that serve many dots. */
#ifndef DWK_BACKENDS_PALETTE_H
#define DWK_BACKENDS_PALETTE_H

#include <stdint.h>

#define DWK_PALETTE_DOTS 144U
#define DWK_PALETTE_SIZE 8U

/* Slot 0 is coarse, in sixteenths. Slots 1 to 7 give duty/64 x share/16. */
typedef struct dwk_shade {
    uint8_t duty;  /* 0 to 63; 64 in slot 0 */
    uint8_t share; /* 1 to 16 */
} dwk_shade;

#define DWK_SLOT_OFF DWK_PALETTE_SIZE

typedef struct dwk_palette {
    dwk_shade shades[DWK_PALETTE_SIZE];
    uint8_t slots[DWK_PALETTE_DOTS];
    uint8_t size; /* the slots that it may use: 2 or more */
} dwk_palette;

/* Brings `palette` close to the linear `levels`, in CIE L*, changing as little of it as it can. */
void dwk_palette_follow(dwk_palette *palette, const uint16_t *levels);

#endif
