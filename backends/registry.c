/* Every chip, and every feature of the output. A build adds its own chips by defining
 * DWK_EXTRA_DRIVERS as `DWK_DRIVER(name) ...`. */
#include "backends/registry.h"

#include "backends/offload/request.h"

#ifndef DWK_EXTRA_DRIVERS
#define DWK_EXTRA_DRIVERS
#endif

#define CHIPS              \
    DWK_DRIVER(ckled2001)  \
    DWK_DRIVER(lp586x)     \
    DWK_DRIVER(an32183a)   \
    DWK_DRIVER(an32181b)   \
    DWK_DRIVER(w2rg012rn)  \
    DWK_DRIVER(is31fl3731) \
    DWK_DRIVER(is31fl3733) \
    DWK_DRIVER(is31fl3741) \
    DWK_DRIVER(aw20216s)   \
    DWK_DRIVER(ws2812)     \
    DWK_EXTRA_DRIVERS

/* The chips that can play layers by themselves. */
#define OFFLOADERS      \
    OFFLOADER(lp586x)   \
    OFFLOADER(an32183a) \
    OFFLOADER(an32181b)

#define FEATURES    \
    FEATURE(levels) \
    FEATURE(hybrid) \
    FEATURE(limit)  \
    FEATURE(search) \
    FEATURE(health) \
    FEATURE(sleep)  \
    FEATURE(chain)

#define DWK_DRIVER(name)                       \
    extern const dwk_driver dwk_driver_##name; \
    extern const dwk_chip_type dwk_type_##name;
#define FEATURE(name) extern const dwk_driver dwk_part_##name;
#define OFFLOADER(name)                                 \
    extern const dwk_driver dwk_driver_##name##_motion; \
    extern const dwk_offload_type dwk_offload_##name;
CHIPS
OFFLOADERS
FEATURES
#undef DWK_DRIVER
#undef OFFLOADER
#undef FEATURE

#define DWK_DRIVER(name) &dwk_driver_##name,
#define FEATURE(name) &dwk_part_##name,
#define OFFLOADER(name) &dwk_driver_##name##_motion,
const dwk_driver *const dwk_all_drivers[] = {CHIPS OFFLOADERS FEATURES NULL};
#undef OFFLOADER
#undef DWK_DRIVER

#define DWK_DRIVER(name) {&dwk_type_##name, "dwk_driver_" #name},
const dwk_chip_family dwk_chip_families[] = {CHIPS{NULL, NULL}};

const dwk_offload_type *dwk_offload_type_of(const dwk_chip_type *type)
{
#define OFFLOADER(name) &dwk_offload_##name,
    static const dwk_offload_type *const all[] = {OFFLOADERS NULL};
    const dwk_offload_type *const *found = all;
    while (*found != NULL && (*found)->plain != type->driver) {
        found++;
    }
    return *found;
}
