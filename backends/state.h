/* An output's memory, and what its files ask of one another.
 *
 * Each chip has two copies of its cells: `want`, the picture, and `have`, what was sent. A flush works in
 * rounds. In a round each chip in turn either runs the script of a task, or is swept: taken through its
 * passes until `have` equals `want`. A round ends with the VSYNC pulse, if a chip needs one. */
#ifndef DWK_BACKENDS_STATE_H
#define DWK_BACKENDS_STATE_H

#include "backends/section.h"
#include "engine/inline.h"

#define DWK_HEADER_ROOM 4U /* before `have`, so that a transfer can be sent from where its cells are */

/* The output's `chunk` holds a header, or the bytes of `have` that one covers; then a script's data, whose
 * last byte also takes what is read. */
#define DWK_CHUNK_DATA 3U
#define DWK_CHUNK_SIZE 16U
#define DWK_CHUNK_READ (DWK_CHUNK_SIZE - 1)

#define DWK_GIVEN_UP 3U   /* failures in a row after which nothing waits for a chip */
#define DWK_UNREADABLE 2U /* failed probes in a row that no single reset explains */
#define DWK_MAX_STREAK 8U /* the pause doubles with each failure in a row, from 1 ms to 128 ms */

/* A device's `task` is a dwk_task, or one of these. */
enum {
    DWK_SHOWING = DWK_TASK_COUNT,
    DWK_ASLEEP
};

/* Those from DWK_IN_FLIGHT on end the flush. */
typedef enum dwk_result {
    DWK_DONE,
    DWK_SENT,
    DWK_WAITING, /* for a time, for a latch, or after a failure: the others go on */
    DWK_IN_FLIGHT,
    DWK_NO_ROOM
} dwk_result;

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

/* Here and in dwk_output the bytes come first, since a Cortex-M0 reaches only 32 in one instruction. */
typedef struct dwk_device {
    uint8_t task;
    uint8_t request;           /* the task to begin after this round's sweep; DWK_SHOWING for none */
    uint8_t pass;              /* the chip's pass_count between sweeps */
    uint8_t streak : 4;        /* of failures, since it last took a whole picture */
    uint8_t failed_probes : 4; /* in a row */
    bool is_dirty;             /* `want` has changed since the last sweep began */
    bool is_stale;             /* `have` cannot be trusted */
    bool is_ordered : 1;       /* this sweep's passes must keep their order */
    bool awaits_latch : 1;
    bool is_fresh : 1; /* this sweep has sent nothing yet */
    bool is_held : 1;  /* a newer picture waits for this sweep to end */
    bool is_hot : 1;
    bool has_saved : 1; /* the host has set `saving` */
    bool has_open_led : 1;
    bool has_shorted_led : 1;
    bool has_flag : 1;  /* from a DWK_STEP_FLAG */
    bool is_polled : 1; /* its probe is a mover's, and no health check */
    bool is_blind : 1;  /* that probe could not read the chip */
    uint8_t saving : 4; /* added to a DWK_FILL_SAVING */
    uint16_t cursor;
    uint16_t page; /* 0 if unknown */
    uint16_t failures, resets;
    dwk_runner runner;
    const dwk_wired_chip *wired;
    const dwk_driver *driver;
    uint8_t *want;
    uint8_t *have;
} dwk_device;

#define DWK_DEVICE_POINTERS 4U

/* What a chip that is not DWK_CODING_DIRECT keeps after `have`: this, three levels a tap, and its next cells.
 */
typedef struct dwk_stage {
    uint32_t dimmer_gain; /* the part of the master brightness that the chip applies */
    uint16_t levels[];
} dwk_stage;

/* An optional part of the output. Each has only the functions that it needs. */
typedef struct dwk_part {
    void (*begin_round)(dwk_output *output);
    union {
        void (*submit)(dwk_output *output, const dwk_canvas *canvas);
        void (*code)(const dwk_output *output, const dwk_device *device, const uint16_t *levels,
                     uint8_t *cells);
        void (*limit)(dwk_output *output);
        dwk_result (*send)(dwk_output *output, dwk_device *device, const dwk_pass *pass, dwk_rule rule,
                           uint16_t *cursor);
        dwk_result (*read)(dwk_output *output, dwk_device *device, const dwk_script_step *step);
    };
} dwk_part;

/* Only a board that uses an optional part has this. */
typedef struct dwk_extras {
    const dwk_part *parts[DWK_PART_COUNT];
    uint16_t *scratch; /* one more than any chip has dots or cells */
    uint8_t *wire;     /* for a driver's `encode` */
    uint32_t ceiling;  /* the gain that heat allows; DWK_ONE is 1 */
    uint32_t scale;    /* and what the current limit leaves of it */
    uint32_t load, latched_load;
    uint32_t ramp_ms, check_ms, dark_ms;
    bool is_limited, is_ramping, has_checked, is_dark;
    uint8_t group_tried;
} dwk_extras;

#define DWK_EXTRAS_POINTERS (DWK_PART_COUNT + 2U)

struct dwk_output {
    volatile int8_t status; /* of the transfer */
    bool may_fail;          /* the transfer */
    bool is_broadcast;
    volatile bool is_idle; /* until `next_ms` after `now_ms` */
    bool again;            /* another round is needed */
    bool needs_latch;
    bool is_falling; /* this round only dims, to keep within the current limit */
    bool is_suspended, is_asleep;
    uint8_t turn; /* the chip being served; chip_count between rounds */
    uint8_t flush_count;
    uint8_t diagnosed; /* the chip */
    bool is_diagnosing;

    bool has_unsent;
    uint8_t in_time; /* 0 when a picture was dropped; then counts those that small budgets got through */
    bool is_slow;    /* so that the order of cells may be seen */
    bool needs_ranking;
    bool owes;
    uint8_t threshold; /* of an urgent error */
    uint8_t urgent_turn;
    uint16_t urgent_cursor;
    uint16_t debt; /* bytes by which urgent cells are ahead of the others */

    uint8_t chunk[DWK_CHUNK_SIZE];
    dwk_runner runner; /* the board's own scripts */
    uint32_t now_ms, next_ms;
    uint32_t budget, spent;
    uint32_t serial;
    uint32_t gain; /* the master brightness as linear light; DWK_ONE is 1 */
    uint32_t bytes, dropped_frames;

    const dwk_section *section;
    const dwk_color *colors;
    dwk_device *sender; /* of a transfer that is still to be settled */
    uint8_t *covered;   /* where its header lies */
    dwk_extras *extras;
    dwk_port port;
    dwk_transfer transfer;
    const dwk_part *sleeper, *diagnoser;
    dwk_diagnosis *diagnosis;
    dwk_device devices[];
};

#define DWK_OUTPUT_POINTERS 14U

/* Goes through a chip's taps: start with dwk_taps_of(), and call dwk_next_tap() before each. */
typedef struct dwk_tap {
    const dwk_tap_run *run, *end;
    uint32_t first_led, done;
    uint32_t led; /* on the board */
    uint16_t dots[3];
    uint8_t kind;
} dwk_tap;

static inline uint32_t dwk_whole_words(uint32_t size)
{
    return (size + 3) & ~3U;
}

static inline const dwk_pass *dwk_passes(const dwk_output *output, const dwk_device *device)
{
    return dwk_section_at(output->section, device->wired->passes);
}

static inline const dwk_script_step *dwk_script_of(const dwk_output *output, const dwk_device *device,
                                                   dwk_task task)
{
    const dwk_script_step *steps = dwk_section_at(output->section, output->section->steps);
    return &steps[device->wired->scripts[task]];
}

static inline const dwk_part *dwk_part_of(const dwk_output *output, dwk_part_index index)
{
    return output->extras != NULL ? output->extras->parts[index] : NULL;
}

static inline dwk_stage *dwk_stage_of(const dwk_device *device)
{
    return (dwk_stage *)(void *)(device->have + dwk_whole_words(device->wired->chip.cell_count));
}

/* With the chip's motor, which comes last. */
static inline uint32_t dwk_stage_size(const dwk_wired_chip *wired)
{
    return wired->coding == DWK_CODING_DIRECT
               ? 0
               : dwk_whole_words((uint32_t)sizeof(dwk_stage) + 6U * wired->tap_count +
                                 wired->chip.cell_count) +
                     wired->motor_size;
}

static inline uint8_t *dwk_next_cells(const dwk_device *device)
{
    return (uint8_t *)&dwk_stage_of(device)->levels[3 * device->wired->tap_count];
}

#define DWK_BYTE_FACTOR 65281U /* 2^24 / 257, rounded up */

/* The nearest of 0 to 255. */
static inline uint8_t dwk_to_byte(uint32_t level)
{
    return (uint8_t)((level + 128) * DWK_BYTE_FACTOR >> 24);
}

/* `gain` is at most DWK_ONE. */
static inline uint32_t dwk_scaled(uint32_t level, uint32_t gain)
{
    return (level * gain + 32768) >> 16;
}

/* flush.c */
void dwk_flush_again_in(dwk_output *output, uint32_t delay_ms);
void dwk_begin_task(dwk_device *device, uint32_t task);
void dwk_reset_cells(const dwk_output *output, const dwk_device *device, uint8_t *cells);

/* Forgets what the chip holds, and has it set up anew after a pause. */
void dwk_fail(dwk_output *output, dwk_device *device);

/* Has the chip's task begin only after a pause, which grows with its failures and failed probes. */
void dwk_back_off(dwk_output *output, dwk_device *device);

/* script.c. `device` is NULL for the board's runner. */
dwk_result dwk_run_script(dwk_output *output, dwk_device *device, dwk_runner *runner);

/* bus.c */

dwk_result dwk_bus_open_page(dwk_output *output, dwk_device *device, dwk_access *access);

/* Has the driver say how to reach a register. */
DWK_INLINE void dwk_bus_address(const dwk_device *device, dwk_access *access)
{
    access->address = device->wired->chip.address;
    access->header_size = 0;
    access->page = 0;
    device->driver->address(&device->wired->chip, access);
}

/* Fills in `access` for its register. DWK_DONE if its page is open; otherwise it tries to open it, and
 * `access` is used up. */
DWK_INLINE dwk_result dwk_bus_prepare(dwk_output *output, dwk_device *device, dwk_access *access)
{
    dwk_bus_address(device, access);
    return access->page == device->page || access->page == 0 ? DWK_DONE
                                                             : dwk_bus_open_page(output, device, access);
}

/* The cells that can follow the header now. */
DWK_INLINE uint32_t dwk_bus_room(const dwk_output *output, const dwk_device *device, const dwk_access *access)
{
    const uint32_t left = output->budget - output->spent;
    const uint32_t address_size = 1U - device->wired->chip.is_spi;
    const uint32_t most = device->wired->max_write + address_size;
    const uint32_t size = left < most ? left : most;
    const uint32_t overhead = address_size + access->header_size;
    return size > overhead ? size - overhead : 0;
}

/* Writes `data`, which has room for the header before it; or reads one byte, into the output's `chunk`. */
dwk_result dwk_bus_send(dwk_output *output, dwk_device *device, const dwk_access *access, uint8_t *data,
                        uint32_t count);

/* Takes the result of the last transfer. */
dwk_result dwk_bus_settle(dwk_output *output);

/* planner.c */
bool dwk_is_due(const dwk_output *output, const dwk_device *device, dwk_rule rule, uint32_t cell);

/* Enters cells in `have`, as they are about to be sent. */
void dwk_commit(dwk_device *device, dwk_rule rule, uint32_t first, uint32_t end);

/* Sends what is due in a pass from `cursor` on. */
dwk_result dwk_send_pass(dwk_output *output, dwk_device *device, const dwk_pass *pass, dwk_rule rule,
                         uint16_t *cursor);

/* Sends the largest visible errors, ahead of their turn. */
dwk_result dwk_send_urgent(dwk_output *output);

/* mapper.c */
void dwk_taps_of(const dwk_output *output, const dwk_device *device, dwk_tap *tap);
bool dwk_next_tap(dwk_tap *tap);

/* A tap's three levels, under a master brightness of `gain`. */
void dwk_tap_levels(const dwk_canvas *canvas, const dwk_tap *tap, uint32_t gain, uint32_t levels[3]);

/* levels.c: works out every chip's next cells. The board's first `split` taps are scaled by `high`. */
void dwk_levels_map(dwk_output *output, uint32_t scale, uint32_t high, uint32_t split);

/* Trims the levels of a chip's `index`th tap, and keeps them in its stage. Not 0 if they have changed. */
uint32_t dwk_levels_keep(const dwk_output *output, const dwk_device *device, const dwk_tap *tap,
                         uint32_t index, const uint32_t levels[3]);

/* handovers.c: DWK_ERROR_MISSING unless every chip has a job for each of the list that lights it. */
dwk_status dwk_check_handovers(const dwk_output *output, const dwk_handover *handover);

/* health.c: reads the step's next register into the output's `chunk`, and acts on an expectation or the heat
 * flag. DWK_DONE when the value is there. */
dwk_result dwk_read_step(dwk_output *output, dwk_device *device, const dwk_script_step *step);

#endif
