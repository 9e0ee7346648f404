/* The chips that a board can name. */
#ifndef DWK_BACKENDS_REGISTRY_H
#define DWK_BACKENDS_REGISTRY_H

#include <dotwick/chip.h>

typedef struct dwk_chip_family {
    const dwk_chip_type *first;
    const char *driver_name; /* in C */
} dwk_chip_family;

/* Ends with zeros. */
extern const dwk_chip_family dwk_chip_families[];

#endif
