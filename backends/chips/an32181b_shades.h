/* The AN32181B has no duty for each dot. A dot takes one of eight slots, and each slot has one shade. This
 * chooses the shades and gives each dot its slot. */
#ifndef DWK_CHIPS_AN32181B_SHADES_H
#define DWK_CHIPS_AN32181B_SHADES_H

#include <stdint.h>

#define DWK_SHADED_DOTS 144U
#define DWK_SLOTS 8U
#define DWK_SLOT_OFF DWK_SLOTS

/* Slot 0 is coarse, in sixteenths. Slots 1 to 7 give duty/64 x share/16. */
typedef struct dwk_shade {
    uint8_t duty;  /* 0 to 63; 64 in slot 0 */
    uint8_t share; /* 1 to 16 */
} dwk_shade;

/* A tone is CIE L* in 1024ths. */
#define DWK_TONE_SHIFT 4U
#define DWK_SLOT_MASK 15U

typedef struct dwk_shading {
    dwk_shade shades[DWK_SLOTS];
    uint16_t slot_count;            /* that it may use: 2 or more */
    uint16_t brightest;             /* of the tones */
    uint16_t dots[DWK_SHADED_DOTS]; /* the tone that each should have, above its slot */
} dwk_shading;

/* Brings the shades and slots close to the tones, changing as little as it can. */
void dwk_shading_follow(dwk_shading *shading);

/* an32181b_clusters.c: up to `slot_count` tones that suit the dots best, beside black. Gives their number,
 * and about the sum of squared errors that they leave. */
uint32_t dwk_shading_cluster(const dwk_shading *shading, uint16_t *centers, uint32_t *error);

#endif
