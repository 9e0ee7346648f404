/* The lifecycle stage brings each chip to where it shows pictures, and keeps it there.
 *
 * A chip that does not show pictures runs a task, such as its start or a health check. A task is a script:
 * steps that the desktop made from the chip's type. A failure, a request or the end of one task begins the
 * next. */
#ifndef DWK_LIFECYCLE_LIFECYCLE_H
#define DWK_LIFECYCLE_LIFECYCLE_H

#include "backends/send/send.h"

#define DWK_GIVEN_UP 3U   /* failures in a row after which nothing waits for a chip */
#define DWK_UNREADABLE 2U /* failed probes in a row that no single reset explains */
#define DWK_MAX_STREAK 8U /* the pause doubles with each failure in a row, from 1 ms to 128 ms */

/* A chip's `task` is a dwk_task, or one of these. */
enum {
    DWK_SHOWING = DWK_TASK_COUNT,
    DWK_ASLEEP
};

typedef enum dwk_runner_state {
    DWK_RUNNER_READY,
    DWK_RUNNER_ARMED, /* a pause starts with the next flush, whose time is later than the last transfer */
    DWK_RUNNER_PAUSED,
    DWK_RUNNER_READING
} dwk_runner_state;

/* A place in a script. */
typedef struct dwk_runner {
    uint32_t wake_ms;
    uint16_t step;
    uint8_t done; /* of the step's count */
    uint8_t state;
} dwk_runner;

/* One chip's. */
typedef struct dwk_life {
    uint8_t task : 4;
    uint8_t request : 4;       /* the task to begin after this round's sweep; DWK_SHOWING for none */
    uint8_t streak : 4;        /* of failures, since it last took a whole picture */
    uint8_t failed_probes : 4; /* in a row */
    uint8_t saving : 4;        /* added to a DWK_FILL_SAVING */
    bool has_saved : 1;        /* the host has set that */
    bool is_hot : 1;
    bool has_open_led : 1;
    bool has_shorted_led : 1;
    bool is_polled : 1; /* its probe is an offload driver's, and no health check */
    bool is_blind : 1;  /* that probe could not read the chip */
    bool has_flag : 1;  /* or found its DWK_STEP_FLAG set */
    uint16_t failures, resets;
    dwk_runner runner;
} dwk_life;

typedef struct dwk_lifecycle dwk_lifecycle;

/* Something optional that acts before each round, and may carry out a task's reads. */
typedef struct dwk_caretaker {
    void (*tend)(dwk_lifecycle *lifecycle, bool is_dark);
    dwk_result (*read)(dwk_lifecycle *lifecycle, dwk_life *life, const dwk_script_step *step);
} dwk_caretaker;

/* A dwk_life for each chip follows this; and, on a board with a health check or `sleep_after`, a
 * dwk_health_watch.
 */
struct dwk_lifecycle {
    dwk_bus bus;
    dwk_timer timer;
    dwk_runner runner; /* the board's own scripts */
    uint8_t diagnosed; /* the chip */
    bool is_diagnosing;
    bool is_suspended, is_asleep;
    const dwk_caretaker *sleeper, *diagnoser;
    dwk_diagnosis *diagnosis;
};

#define DWK_LIFECYCLE_POINTERS (DWK_BUS_POINTERS + 3U)

typedef struct dwk_health_watch {
    const dwk_caretaker *health;
    uint32_t check_ms, dark_ms; /* of the last health check, and since when the picture is black */
    bool has_checked, is_dark;
} dwk_health_watch;

#define DWK_WATCH_POINTERS 1U

extern const dwk_caretaker dwk_health_checker, dwk_sleeper, dwk_diagnoser;

DWK_INLINE dwk_life *dwk_life_at(dwk_lifecycle *lifecycle, uint32_t chip)
{
    return (dwk_life *)(void *)(lifecycle + 1) + chip;
}

#define DWK_EACH_LIFE(life, lifecycle)                    \
    for (dwk_life * (life) = dwk_life_at((lifecycle), 0); \
         (life) != dwk_life_at((lifecycle), (lifecycle)->bus.shadows.section->chip_count); (life)++)

static inline dwk_health_watch *dwk_health_watch_of(dwk_lifecycle *lifecycle)
{
    return (dwk_health_watch *)(void *)dwk_life_at(lifecycle, lifecycle->bus.shadows.section->chip_count);
}

static inline dwk_shadow *dwk_shadow_of(dwk_lifecycle *lifecycle, const dwk_life *life)
{
    return &lifecycle->bus.shadows.of[life - dwk_life_at(lifecycle, 0)];
}

/* tasks.c */

/* Gives cells the values that they have after DWK_TASK_START. */
void dwk_reset_cells(const dwk_section *section, const dwk_wired_chip *wired, uint8_t *cells);

void dwk_begin_task(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t task);

/* Goes on with a chip's task, or begins the one that is requested. */
dwk_result dwk_run_tasks(dwk_lifecycle *lifecycle, dwk_life *life);

/* Has the chip's task begin only after a pause, which grows with its failures and failed probes. */
void dwk_back_off(dwk_lifecycle *lifecycle, dwk_life *life);

/* Forgets what each chip that `has_failed` holds, and has it set up anew after a pause. */
void dwk_take_failures(dwk_lifecycle *lifecycle);

/* Counts as a failed transfer. */
static inline dwk_result dwk_fail(dwk_shadow *shadow)
{
    shadow->has_failed = true;
    return DWK_FAILED;
}

/* script.c. `life` is NULL for the board's own scripts. */
dwk_result dwk_run_script(dwk_lifecycle *lifecycle, dwk_life *life);

/* health.c: reads the step's next register into the bus's chunk, and acts on an expectation or a flag.
 * DWK_DONE when the value is there. */
dwk_result dwk_read_step(dwk_lifecycle *lifecycle, dwk_life *life, const dwk_script_step *step);

/* diagnose.c and saving.c: as the public calls, with the chip's number checked. */
dwk_status dwk_begin_diagnosis(dwk_lifecycle *lifecycle, uint32_t chip, dwk_diagnosis *diagnosis);
dwk_status dwk_save_power(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t current_percent,
                          uint32_t duty_percent);

#endif
