/* Seeded faults on boards of two emulated chips, driven through the public calls alone.
 *
 * Throughout, no flush may pass its budget or run on, and no dot may pass its current. After each bout of
 * faults the light must be right again, a diagnosis must have ended, and a suspended board must be asleep. */
#ifndef DWK_TESTS_STORM_H
#define DWK_TESTS_STORM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct storm {
    const char *folder; /* for its board and show files */
    uint64_t seed;
    uint32_t faults, bouts, boards;
    uint32_t most_transfers; /* of one flush */
    double most_of_current;  /* the highest that any dot had, as a share of its board's */
    char failure[400];       /* the first; empty if there was none */
} storm;

/* The boards are every pair of kinds of chip, on each type of bus that both can share. */
uint32_t storm_board_count(void);

/* Injects at least so many faults on one of them. False after a failure. */
bool storm_run(storm *s, uint32_t board, uint32_t faults);

#endif
