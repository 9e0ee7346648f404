/* The host's clock: a millisecond counter that wraps, and that may step back. */
#ifndef DWK_ENGINE_CLOCK_H
#define DWK_ENGINE_CLOCK_H

#include <stdint.h>

/* A host calls at least this often, which is 49 days. What seems longer is a step back. */
#define DWK_LONGEST_GAP_MS UINT32_C(4233600000)

/* The time from one reading to a later one; 0 for as long as the clock is behind `then_ms`. */
static inline uint32_t dwk_elapsed_ms(uint32_t then_ms, uint32_t now_ms)
{
    return now_ms - then_ms <= DWK_LONGEST_GAP_MS ? now_ms - then_ms : 0;
}

#endif
