/* One emulated chip on a test bench, whose bus takes no time. */
#ifndef DWK_TESTS_EMULATORS_BENCH_H
#define DWK_TESTS_EMULATORS_BENCH_H

#include "backends/emulators/emulator.h"
#include "tests/support/support.h"

#define assert_near(actual, expected, tolerance)                                                   \
    cr_assert_float_eq(actual, expected, tolerance, "%s is %g, not %g", #actual, (double)(actual), \
                       (double)(expected))
#define assert_exact(actual, expected) assert_near(actual, expected, 1e-9)

/* Makes the chip that all else here refers to. */
dwk_emulator *bench_open(dwk_emulator_setup setup);

/* Each is one transaction of hex bytes, to the chip's own address or select unless one is given. */
bool put(const char *format, ...) DWK_PRINTF(1, 2);
bool put_at(uint8_t address, const char *format, ...) DWK_PRINTF(2, 3);
uint8_t get(const char *header);

void wait_us(uint64_t time_us);
void pulse(dwk_emulator_pin pin, bool high, uint64_t time_us);

uint32_t cell(const char *name);
dwk_emulator_dot dot(const char *name);

/* Each takes the complaints made since the last of them. */
void assert_complaint(const char *part);
void assert_no_complaint(void);

#endif
