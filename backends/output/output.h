/* An output's memory: the state of each stage, and what the order of the stages needs.
 *
 *     dwk_output | a dwk_life a chip | dwk_health_watch | a dwk_shadow a chip | dwk_planners | dwk_keeper |
 *     for each chip: want, have, dwk_offload, dwk_copy | scratch | wire
 *
 * What the board does not need is left out. The block is never larger than an earlier release stated for the
 * same image, so that its generated headers stay right. */
#ifndef DWK_OUTPUT_OUTPUT_H
#define DWK_OUTPUT_OUTPUT_H

#include "backends/lifecycle/lifecycle.h"
#include "backends/light/light.h"

struct dwk_output {
    volatile bool has_news; /* from a call or an interrupt since the last flush began */
    uint8_t turn;           /* the chip being served; chip_count between rounds */
    bool is_busy;           /* the last flush stopped in the middle of its work */
    bool only_dims : 1;     /* this half of the round, to keep within the current limit */
    bool is_sliced : 1;     /* the flush's budget may not hold a frame */
    bool is_holding : 1;    /* a picture waits for a sweep that has lasted into this round */
    dwk_priority priority;
    uint32_t host_ms; /* at the last flush */
    uint32_t dropped_frames;
    dwk_light_stage light;
    dwk_lifecycle lifecycle; /* last, since its chips follow it */
};

/* With two gaps that only wide pointers leave. */
#define DWK_OUTPUT_POINTERS (DWK_LIFECYCLE_POINTERS + 3U)

_Static_assert(sizeof(dwk_output) == 80 + DWK_OUTPUT_POINTERS * sizeof(void *), "within what version 1 had");

DWK_INLINE bool dwk_has_planners(const dwk_section *section)
{
    return (section->features & (1U << DWK_FEATURE_SEARCH | 1U << DWK_FEATURE_CHAIN)) != 0;
}

/* NULL on a board without one. */
static inline dwk_keeper *dwk_keeper_of(const dwk_output *output)
{
    const dwk_bus *bus = &output->lifecycle.bus;
    if (!dwk_has_keeper(bus->shadows.section)) {
        return NULL;
    }
    return (dwk_keeper *)(void *)(dwk_planners_of(bus) + dwk_has_planners(bus->shadows.section));
}

/* check.c: checks an image and its wiring wholly. */
dwk_status dwk_check_wiring(const dwk_wiring *wiring, const dwk_section **checked);

/* NULL if the wiring lacks it. */
const dwk_driver *dwk_find_driver(const dwk_wiring *wiring, uint32_t id);

/* The functions of a feature that the section names; otherwise NULL, as when the wiring lacks them. */
const void *dwk_find_feature(const dwk_wiring *wiring, const dwk_section *section, dwk_feature feature);

/* open.c. A caller that `lends` submits only one canvas, and changes it only just before a submit. That may
 * spare the output its copy of the picture. */

/* The memory block's size for a checked section, on a CPU with pointers of this size. */
uint32_t dwk_section_memory(const dwk_section *section, uint32_t pointer_size, bool lends);

/* As the public calls. */
dwk_status dwk_output_size_for(const dwk_wiring *wiring, size_t *size, bool lends);
dwk_status dwk_output_open_for(dwk_output **output, const dwk_wiring *wiring, const dwk_port *port,
                               void *memory, size_t size, bool lends);

#endif
