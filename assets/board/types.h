/* The chip types and their dots, for the board loader, importers, `list chips` and the schema. */
#ifndef DWK_ASSETS_BOARD_TYPES_H
#define DWK_ASSETS_BOARD_TYPES_H

#include "assets/base/load.h"

#include <dotwick/chip.h>

/* Every type, family members too. Each has a name, help, and its own keys in `options`. */
const dwk_chip_type *const *dwk_chip_types(dwk_load *load, size_t *count);

/* By name or alias, in any letter case; NULL if there is none. */
const dwk_chip_type *dwk_chip_type_find(const char *name);

/* What its driver is called in C. */
const char *dwk_chip_driver_name(const dwk_chip_type *type);

/* How many neighbouring I2C addresses one chip answers. */
static inline uint32_t dwk_chip_address_count(const dwk_chip_type *type)
{
    return type->address_step ? type->address_step : 1;
}

/* From one address that a chip can have to the next. */
static inline uint32_t dwk_chip_address_stride(const dwk_chip_type *type)
{
    return dwk_chip_address_count(type) + type->address_gap;
}

/* The index of each option's default word. */
uint8_t *dwk_chip_presets(dwk_load *load, const dwk_chip_type *type);

bool dwk_chip_option_is_flag(const dwk_chip_option *option);

/* The keys that name the pins of this type, ending with NULL. */
const char *const *dwk_chip_pin_keys(dwk_load *load, const dwk_chip_type *type);

typedef struct dwk_chip_dot {
    char name[DWK_DOT_NAME_SIZE];
    uint16_t index; /* the driver's number for it */
    uint8_t line;   /* from 1 */
} dwk_chip_dot;

/* The length of a list that has an item for each dot. */
static inline size_t dwk_chip_list_size(size_t dot_count)
{
    return dot_count > DWK_CHIP_MAX_DOTS ? dot_count : DWK_CHIP_MAX_DOTS;
}

/* All dots, by index; a gap between them has an empty name. `options` is NULL for the defaults. */
const dwk_chip_dot *dwk_chip_dots(dwk_load *load, const dwk_chip_type *type, const uint8_t *options,
                                  size_t *count);

/* The dots in the order in which to wire LEDs of `colors` dots each, so that they take the fewest scan lines
 * and each colour can have its own current. `count` is a multiple of `colors`. */
const dwk_chip_dot *dwk_chip_wiring_order(dwk_load *load, const dwk_chip_type *type, const uint8_t *options,
                                          size_t colors, size_t *count);

#endif
