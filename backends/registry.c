/* Every chip, and every optional part of the output. A build adds its own chips by defining
 * DWK_EXTRA_DRIVERS as `DWK_DRIVER(name) ...`. */
#include "backends/registry.h"

#include "backends/offer.h"

#ifndef DWK_EXTRA_DRIVERS
#define DWK_EXTRA_DRIVERS
#endif

#define CHIPS             \
    DWK_DRIVER(ckled2001) \
    DWK_DRIVER(lp586x)    \
    DWK_DRIVER(an32183a)  \
    DWK_DRIVER(an32181b)  \
    DWK_DRIVER(w2rg012rn) \
    DWK_EXTRA_DRIVERS

/* The chips that can play layers by themselves. */
#define MOVERS      \
    MOVER(lp586x)   \
    MOVER(an32183a) \
    MOVER(an32181b)

#define PARTS    \
    PART(levels) \
    PART(hybrid) \
    PART(limit)  \
    PART(search) \
    PART(health) \
    PART(sleep)

#define DWK_DRIVER(name)                       \
    extern const dwk_driver dwk_driver_##name; \
    extern const dwk_chip_type dwk_type_##name;
#define PART(name) extern const dwk_driver dwk_part_##name;
#define MOVER(name)                                     \
    extern const dwk_driver dwk_driver_##name##_motion; \
    extern const dwk_motion_type dwk_motion_##name;
CHIPS
MOVERS
PARTS
#undef DWK_DRIVER
#undef MOVER
#undef PART

#define DWK_DRIVER(name) &dwk_driver_##name,
#define PART(name) &dwk_part_##name,
#define MOVER(name) &dwk_driver_##name##_motion,
const dwk_driver *const dwk_all_drivers[] = {CHIPS MOVERS PARTS NULL};
#undef MOVER
#undef DWK_DRIVER

#define DWK_DRIVER(name) {&dwk_type_##name, "dwk_driver_" #name},
const dwk_chip_family dwk_chip_families[] = {CHIPS{NULL, NULL}};

const dwk_motion_type *dwk_motion_type_of(const dwk_chip_type *type)
{
#define MOVER(name) &dwk_motion_##name,
    static const dwk_motion_type *const all[] = {MOVERS NULL};
    const dwk_motion_type *const *found = all;
    while (*found != NULL && (*found)->plain != type->driver) {
        found++;
    }
    return *found;
}
