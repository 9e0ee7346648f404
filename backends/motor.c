/* What all movers share: which dots have which job, and the phases of a change. */
#include "backends/motor.h"

_Static_assert(sizeof(const dwk_tape *) <= sizeof((dwk_motor *)NULL)->tape, "room for the pointer");

dwk_motor *dwk_motor_of(const dwk_device *device)
{
    const dwk_wired_chip *wired = device->wired;
    return (dwk_motor *)(void *)((uint8_t *)dwk_stage_of(device) + dwk_stage_size(wired) - wired->motor_size);
}

static uint8_t *marks_of(const dwk_device *device)
{
    return (uint8_t *)(dwk_motor_of(device) + 1);
}

dwk_job *dwk_jobs_of(const dwk_device *device, uint32_t *count)
{
    const uint32_t dots = device->wired->chip.dot_count;
    *count = (device->wired->motor_size - dwk_motor_size(dots, 0)) / (uint32_t)sizeof(dwk_job);
    return (dwk_job *)(void *)(marks_of(device) + dwk_whole_words(dots));
}

bool dwk_motor_fits(const dwk_wired_chip *wired, uint32_t most_dots, uint32_t own_cells)
{
    const uint32_t dots = wired->chip.dot_count;
    return wired->coding != DWK_CODING_DIRECT && wired->pass_count != 0 && dots <= most_dots &&
           wired->chip.cell_count >= own_cells && wired->motor_size % 4 == 0 &&
           wired->motor_size >= dwk_motor_size(dots, 0) &&
           wired->motor_size <= dwk_motor_size(dots, DWK_MAX_JOBS);
}

static uint32_t phase_of(const dwk_motor *motor, bool is_changing)
{
    return is_changing && motor->phase < DWK_PHASE_RUN ? motor->phase : DWK_PHASE_RUN;
}

uint32_t dwk_job_phase(const dwk_motor *motor, const dwk_job *job)
{
    return phase_of(motor, job->is_changing);
}

dwk_duty dwk_duty_of(const dwk_device *device, uint32_t dot)
{
    const uint32_t mark = marks_of(device)[dot];
    dwk_duty duty = {.index = (mark & DWK_MARK_JOB) - 1,
                     .kind = DWK_MOTION_KINDS,
                     .lane = mark >> DWK_MARK_LANE_SHIFT & 3,
                     .phase = phase_of(dwk_motor_of(device), (mark & DWK_MARK_CHANGING) != 0)};
    if ((mark & DWK_MARK_JOB) != 0) {
        uint32_t count;
        duty.job = &dwk_jobs_of(device, &count)[duty.index];
        duty.kind = duty.job->motion.kind;
        duty.is_dark =
            duty.phase != DWK_PHASE_RUN && (duty.kind != DWK_MOTION_FADE || dwk_motor_of(device)->has_slept);
    }
    return duty;
}

const dwk_job *dwk_find_job(const dwk_device *device, dwk_motion_kind kind, dwk_phase phase)
{
    uint32_t count;
    const dwk_job *job = dwk_jobs_of(device, &count);
    for (const dwk_job *end = job + count; job != end; job++) {
        if (job->is_used && job->motion.kind == kind && dwk_job_phase(dwk_motor_of(device), job) >= phase) {
            return job;
        }
    }
    return NULL;
}

static void enter(const dwk_device *device, uint32_t phase)
{
    dwk_motor *motor = dwk_motor_of(device);
    motor->phase = phase & 7U;
    motor->tick = (uint8_t)(device->want[device->wired->chip.cell_count - 1] + 1);
}

static void set_changing(const dwk_device *device, bool is_changing)
{
    uint32_t count;
    dwk_job *jobs = dwk_jobs_of(device, &count);
    for (uint32_t i = 0; i < count; i++) {
        jobs[i].is_changing = is_changing;
    }
    uint8_t *marks = marks_of(device);
    for (uint32_t dot = 0; dot < device->wired->chip.dot_count; dot++) {
        marks[dot] = (uint8_t)((marks[dot] & ~DWK_MARK_CHANGING) | (is_changing ? DWK_MARK_CHANGING : 0));
    }
}

void dwk_motor_restart(const dwk_device *device)
{
    set_changing(device, true);
    enter(device, DWK_PHASE_RELEASE);
}

dwk_status dwk_output_interrupt(dwk_output *output, uint32_t chip)
{
    if (output == NULL || chip >= output->section->chip_count) {
        return DWK_ERROR_ARGUMENT;
    }
    if (output->devices[chip].wired->motor_size != 0) {
        dwk_motor_of(&output->devices[chip])->is_interrupted = true;
        output->is_idle = false;
    }
    return DWK_OK;
}

bool dwk_motor_tend(dwk_output *output, dwk_device *device)
{
    dwk_motor *motor = dwk_motor_of(device);
    if (device->task == DWK_ASLEEP && (!motor->has_slept || motor->phase != DWK_PHASE_RELEASE)) {
        motor->has_slept = true;
        dwk_motor_restart(device);
        return true;
    }
    if (motor->phase == DWK_PHASE_SETTLED || device->task != DWK_SHOWING) {
        return false;
    }
    output->again = true;

    /* A picture with a new tick is an ordered one, until its sweep has ended. */
    if (device->is_ordered || device->is_stale ||
        device->want[device->wired->chip.cell_count - 1] != motor->tick) {
        return false;
    }
    if (motor->phase == DWK_PHASE_RUN) {
        motor->phase = DWK_PHASE_SETTLED;
        motor->has_slept = false;
        set_changing(device, false);
        return false;
    }
    enter(device, motor->phase + 1U);
    return true;
}

const dwk_job *dwk_job_of(const dwk_device *device, const dwk_handover *handover)
{
    uint32_t count;
    const dwk_job *job = dwk_jobs_of(device, &count);
    for (const dwk_job *end = job + count; job != end; job++) {
        if (job->is_used && job->ticket == handover->ticket && job->motion.kind == handover->motion->kind) {
            return job;
        }
    }
    return NULL;
}

bool dwk_motor_plays(const dwk_output *output, const dwk_device *device, const dwk_handover *handover)
{
    (void)output;
    return dwk_job_of(device, handover) != NULL;
}

uint32_t dwk_motion_kinds(const dwk_motion_type *type)
{
    return dwk_mover_of(type->driver)->kinds;
}

static bool is_playable(const dwk_output *output, const dwk_device *device, const dwk_handover *handover)
{
    const uint32_t kind = handover->motion->kind;
    if (kind >= DWK_MOTION_KINDS || (dwk_mover_of(device->driver)->kinds >> kind & 1) == 0 ||
        (kind == DWK_MOTION_SCROLL && handover->tape == NULL)) {
        return false;
    }
    return dwk_lights_chip(output, device, handover);
}

/* Gives each job its handover. Returns a bit for each job that has begun or ended. */
static uint32_t match_jobs(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas,
                           const dwk_handover **held)
{
    uint32_t count, turned = 0;
    dwk_job *jobs = dwk_jobs_of(device, &count);
    for (uint32_t i = 0; i < count; i++) {
        const dwk_handover *handover = jobs[i].is_used ? canvas->handovers : NULL;
        while (handover != NULL &&
               (handover->ticket != jobs[i].ticket || handover->motion->kind != jobs[i].motion.kind)) {
            handover = handover->next;
        }
        held[i] = handover;
        turned |= (uint32_t)(jobs[i].is_used && handover == NULL) << i;
    }
    for (const dwk_handover *handover = canvas->handovers; handover != NULL; handover = handover->next) {
        uint32_t vacant = count;
        bool is_held = false;
        for (uint32_t i = count; i-- != 0;) {
            is_held = is_held || held[i] == handover;
            vacant = held[i] == NULL ? i : vacant;
        }
        if (!is_held && vacant != count && is_playable(output, device, handover)) {
            held[vacant] = handover;
            jobs[vacant].motion = *handover->motion;
            jobs[vacant].ticket = handover->ticket;
            turned |= 1U << vacant;
        }
    }
    return turned;
}

static bool is_white(const dwk_tap *tap)
{
    return tap->kind == DWK_TAP_LUMINANCE || tap->kind == DWK_TAP_WHITE;
}

static uint8_t count_lanes(const dwk_output *output, const dwk_device *device)
{
    uint32_t white = 0, colors = 0;
    dwk_tap tap;
    for (dwk_taps_of(output, device, &tap); dwk_next_tap(&tap);) {
        *(is_white(&tap) ? &white : &colors) = 1;
    }
    return (uint8_t)(white + 3 * colors);
}

/* A tap's levels at its handover's peak. */
static void peak_levels(const dwk_handover *handover, dwk_tap tap, uint32_t gain, uint32_t levels[3])
{
    const dwk_canvas one = {.colors =
                                handover->colors != NULL ? &handover->colors[tap.led] : &handover->color};
    tap.led = 0;
    dwk_tap_levels(&one, &tap, handover->is_exempt ? DWK_ONE : gain, levels);
}

static void keep_tape(dwk_motor *motor, const dwk_handover *handover, uint32_t led)
{
    for (uint32_t i = 0; i < sizeof(const dwk_tape *); i++) {
        ((uint8_t *)motor->tape)[i] = ((const uint8_t *)&handover->tape)[i];
    }
    motor->steps = handover->steps;
    motor->origin = handover->tape->pixels[led];
}

bool dwk_motor_store(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas)
{
    const dwk_handover *held[DWK_MAX_JOBS];
    const uint32_t turned = match_jobs(output, device, canvas, held);
    dwk_motor *motor = dwk_motor_of(device);
    uint32_t count, changes = turned, light = 0;
    dwk_job *jobs = dwk_jobs_of(device, &count);
    for (uint32_t i = 0; i < count; i++) {
        const uint16_t gain = held[i] != NULL ? held[i]->gain : 0;
        changes |= (uint32_t)(gain ^ jobs[i].gain);
        jobs[i].gain = gain;
        jobs[i].is_used = held[i] != NULL;
        jobs[i].is_changing = jobs[i].is_changing || (turned >> i & 1) != 0;
    }
    if (turned != 0) {
        motor->lanes = count_lanes(output, device);
        enter(device, DWK_PHASE_RELEASE);
    }
    dwk_stage *stage = dwk_stage_of(device);
    dwk_tap tap;
    dwk_taps_of(output, device, &tap);
    for (uint32_t index = 0; dwk_next_tap(&tap); index++) {
        uint32_t job = 0, levels[3];
        while (job < count && (held[job] == NULL || !dwk_lights(held[job], tap.led))) {
            job++;
        }
        if (job == count) {
            dwk_tap_levels(canvas, &tap, output->gain, levels);
        } else {
            peak_levels(held[job], tap, output->gain, levels);
        }
        changes |= dwk_levels_keep(output, device, &tap, index, levels);
        const bool is_out = job != count && jobs[job].motion.kind == DWK_MOTION_DIM && jobs[job].gain == 0;
        for (uint32_t i = 0; i < 3; i++) {
            if (tap.dots[i] == DWK_NO_DOT) {
                continue;
            }
            light |= is_out ? 0 : levels[i];
            uint8_t *mark = &marks_of(device)[tap.dots[i]];
            const uint32_t lane = is_white(&tap) ? motor->lanes - 1U : i;
            const uint32_t now = job != count ? (job + 1) | lane << DWK_MARK_LANE_SHIFT : 0;
            if (turned != 0 && (now != (*mark & ~(uint32_t)DWK_MARK_CHANGING) || (turned >> job & 1) != 0)) {
                *mark = (uint8_t)(now | DWK_MARK_CHANGING);
            }
            if (job != count && tap.dots[i] == 0 && held[job]->tape != NULL) {
                keep_tape(motor, held[job], tap.led);
            }
        }
    }
    stage->dimmer_gain = light != 0 ? DWK_ONE : 0; /* which tells the sleep part of a gain of 0 */
    return changes != 0;
}
