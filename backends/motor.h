/* Layers that a chip plays by itself. Such a chip has a driver with a mover, and keeps a motor.
 *
 * Each handed-over layer is a job. When a dot changes jobs it goes through the phases below, and each phase
 * is wholly sent before the next is coded. So a mover can make every change safe in any order of writes. */
#ifndef DWK_BACKENDS_MOTOR_H
#define DWK_BACKENDS_MOTOR_H

#include "backends/offer.h"
#include "backends/state.h"

typedef enum dwk_phase {
    DWK_PHASE_RELEASE, /* the dot gets a plain level, with its old motion still set up */
    DWK_PHASE_CLEAR,   /* the old motion is taken away */
    DWK_PHASE_ARM,     /* the new one is set up */
    DWK_PHASE_RUN,     /* and started, at its peak level */
    DWK_PHASE_SETTLED  /* all that is sent */
} dwk_phase;

typedef struct dwk_job {
    dwk_motion motion;
    uint32_t ticket;
    uint16_t gain;
    bool is_used;
    bool is_changing; /* it is in the motor's phase */
} dwk_job;

/* After this come a mark for each dot, and the jobs. */
typedef struct dwk_motor {
    volatile bool is_interrupted; /* by the chip's INT pin, since it was last polled */
    uint8_t tick;  /* the chip's last cell, which has no register: it shows which phase `want` is of */
    uint8_t lanes; /* the kinds of dot that the chip has: 1 for white alone, 3 for RGB, or 4 */
    uint8_t phase : 3;
    bool has_int_pin : 1; /* the host has passed on an interrupt, so the chip need not be polled */
    bool has_scrolled : 1;
    bool has_slept : 1; /* so that its fades start from dark */
    uint32_t tape[2];   /* a pointer, with no more alignment than a word's */
    uint32_t steps;     /* of the tape, at the last submit */
    uint32_t next_steps;
    uint32_t poll_ms;
    dwk_pixel origin; /* dot 0's */
} dwk_motor;

/* A dot's mark. */
enum {
    DWK_MARK_JOB = 0x0F, /* its job's index plus 1, or 0 */
    DWK_MARK_LANE_SHIFT = 4,
    DWK_MARK_CHANGING = 0x80
};

/* A driver's `part` points at this. */
typedef struct dwk_mover {
    dwk_part part; /* unused */
    uint8_t kinds; /* a bit for each dwk_motion_kind that it plays */
    bool (*fits)(const dwk_wired_chip *wired);

    /* dwk_motor_store(), by a pointer so that only a mover links it. */
    bool (*store)(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas);

    /* Whether it plays a handover of the last canvas. It may not if its wiring is from another compile. */
    bool (*plays)(const dwk_output *output, const dwk_device *device, const dwk_handover *handover);

    /* Corrects cells that were coded as if no dot had a job. It may change `levels`. */
    void (*code)(const dwk_output *output, const dwk_device *device, uint16_t *levels, uint8_t *cells);

    /* Before each round. Returns whether the chip must be coded anew. */
    bool (*tend)(dwk_output *output, dwk_device *device);
} dwk_mover;

static inline const dwk_mover *dwk_mover_of(const dwk_driver *driver)
{
    return (const dwk_mover *)driver->part;
}

static inline uint32_t dwk_motor_size(uint32_t dot_count, uint32_t job_count)
{
    return (uint32_t)sizeof(dwk_motor) + dwk_whole_words(dot_count) + job_count * (uint32_t)sizeof(dwk_job);
}

dwk_motor *dwk_motor_of(const dwk_device *device);
dwk_job *dwk_jobs_of(const dwk_device *device, uint32_t *count);

/* A dot's part in its job. */
typedef struct dwk_duty {
    const dwk_job *job; /* NULL if it has none */
    uint32_t index;     /* of the job */
    uint32_t kind;      /* DWK_MOTION_KINDS if it has none */
    uint32_t lane;
    uint32_t phase; /* never DWK_PHASE_SETTLED */
    bool is_dark;   /* until its job runs; a fade shows its level meanwhile */
} dwk_duty;

dwk_duty dwk_duty_of(const dwk_device *device, uint32_t dot);
uint32_t dwk_job_phase(const dwk_motor *motor, const dwk_job *job);

/* The first job of this kind that has reached `phase`, or NULL. */
const dwk_job *dwk_find_job(const dwk_device *device, dwk_motion_kind kind, dwk_phase phase);

/* Whether the chip has room for a motor, and for so many cells after those of its duties. */
bool dwk_motor_fits(const dwk_wired_chip *wired, uint32_t most_dots, uint32_t own_cells);

/* Takes a canvas's handovers and levels. Returns whether anything changed. */
bool dwk_motor_store(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas);

/* The handover's job, or NULL. */
const dwk_job *dwk_job_of(const dwk_device *device, const dwk_handover *handover);
bool dwk_motor_plays(const dwk_output *output, const dwk_device *device, const dwk_handover *handover);

static inline bool dwk_lights(const dwk_handover *handover, uint32_t led)
{
    return handover->leds == NULL || (handover->leds[led / 32] >> led % 32 & 1) != 0;
}

bool dwk_lights_chip(const dwk_output *output, const dwk_device *device, const dwk_handover *handover);

/* Goes on to the next phase once this one is sent. */
bool dwk_motor_tend(dwk_output *output, dwk_device *device);

/* Takes every job and dot through the phases again. */
void dwk_motor_restart(const dwk_device *device);

static inline void dwk_put_bit(uint8_t *bits, uint32_t bit, bool value)
{
    bits[bit / 8] = (uint8_t)((bits[bit / 8] & ~(1U << bit % 8)) | (uint32_t)value << bit % 8);
}

static inline bool dwk_get_bit(const uint8_t *bits, uint32_t bit)
{
    return (bits[bit / 8] >> bit % 8 & 1) != 0;
}

#endif
