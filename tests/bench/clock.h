#ifndef DWK_TESTS_BENCH_CLOCK_H
#define DWK_TESTS_BENCH_CLOCK_H

#include <math.h>
#include <time.h>

static double bench_now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* The mean time of one run, in a batch that takes at least 0.2 ms: short enough that some go uninterrupted.
 */
static double bench_time_ns(void (*run)(void *context), void *context)
{
    for (int count = 1;; count *= 4) {
        const double start = bench_now_ns();
        for (int i = 0; i < count; i++) {
            run(context);
        }
        const double took = bench_now_ns() - start;
        if (took >= 2e5) {
            return took / count;
        }
    }
}

#endif
