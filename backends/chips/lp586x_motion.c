/* The LP586x dimming layers with its three group PWM registers. The master brightness then goes into the
 * duties, since the plain driver needs one of the groups for that. */
#include "backends/chips/lp586x.h"
#include "backends/motor.h"
#include "backends/setup.h"

#define GROUPS 3U
#define MOST_LINES 11U
#define LINE_CELLS 5U

/* The cells after the duties and the currents. */
enum {
    GROUP_CELL = 0,
    SELECT_CELL = GROUPS,
    TICK_CELL = SELECT_CELL + MOST_LINES * LINE_CELLS,
    OWN_CELLS
};

static void scale_duty(const dwk_wired_chip *wired, uint32_t dot, uint32_t gain, uint8_t *cells)
{
    if (wired->coding == DWK_CODING_WORD) {
        const uint32_t duty = dwk_scaled(cells[2 * dot] | (uint32_t)cells[2 * dot + 1] << 8, gain);
        cells[2 * dot] = (uint8_t)duty;
        cells[2 * dot + 1] = (uint8_t)(duty >> 8);
    } else {
        cells[dot] = (uint8_t)dwk_scaled(cells[dot], gain);
    }
}

/* A dot has its peak duty only while it is in its group; before and after, its duty alone gives its light. */
static void code(const dwk_output *output, const dwk_device *device, uint16_t *levels, /* NOLINT: its type */
                 uint8_t *cells)
{
    (void)output, (void)levels;
    const dwk_wired_chip *wired = device->wired;
    const dwk_motor *motor = dwk_motor_of(device);
    uint8_t *own = &cells[wired->chip.cell_count - OWN_CELLS];
    uint32_t count;
    const dwk_job *jobs = dwk_jobs_of(device, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (jobs[i].is_used && dwk_job_phase(motor, &jobs[i]) >= DWK_PHASE_ARM) {
            own[GROUP_CELL + i] = dwk_to_byte(jobs[i].gain);
        }
    }
    for (uint32_t dot = 0; dot < wired->chip.dot_count; dot++) {
        const dwk_duty duty = dwk_duty_of(device, dot);
        if (duty.job != NULL && duty.phase != DWK_PHASE_RUN) {
            scale_duty(wired, dot, duty.job->gain, cells);
        }
        if (duty.phase != DWK_PHASE_RELEASE) {
            const uint32_t group = duty.phase >= DWK_PHASE_ARM ? duty.index + 1 : 0;
            const uint32_t bit = dot / OUTPUTS * LINE_CELLS * 8 + dot % OUTPUTS * 2;
            dwk_put_bit(&own[SELECT_CELL], bit, (group & 1) != 0);
            dwk_put_bit(&own[SELECT_CELL], bit + 1, (group & 2) != 0);
        }
    }
    own[TICK_CELL] = motor->tick;
}

static bool fits(const dwk_wired_chip *wired)
{
    return dwk_motor_fits(wired, MOST_LINES * OUTPUTS, OWN_CELLS) && wired->coding != DWK_CODING_DRIVER &&
           wired->motor_size <= dwk_motor_size(wired->chip.dot_count, GROUPS);
}

static const dwk_mover mover = {.kinds = 1 << DWK_MOTION_DIM,
                                .fits = fits,
                                .store = dwk_motor_store,
                                .plays = dwk_motor_plays,
                                .code = code,
                                .tend = dwk_motor_tend};

const dwk_driver dwk_driver_lp586x_motion = {
    .id = DWK_DRIVER_ID('m', 'p', '5', '8'), .address = dwk_lp586x_address, .part = &mover.part};

static const char *take(const dwk_setup *setup, dwk_offer *offer)
{
    (void)setup;
    return offer->other_count < GROUPS ? NULL : "has three groups, and other layers have taken them";
}

static void adapt(dwk_setup *setup, uint32_t kinds, dwk_motion_layout *layout)
{
    (void)kinds;
    dwk_script *script = setup->script;
    setup->registers.dimmer = 0;

    /* A refresh must leave the dots in their groups, and a diagnosis needs every group at full. */
    dwk_script_step *steps = script->steps[DWK_TASK_REFRESH];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < script->step_counts[DWK_TASK_REFRESH]; i++) {
        steps[kept] = steps[i];
        kept += steps[i].reg < DOT_GRP_SEL || steps[i].reg >= DOT_GRP_SEL + MOST_LINES * LINE_CELLS;
    }
    script->step_counts[DWK_TASK_REFRESH] = kept;
    for (uint32_t i = 0; i < script->step_counts[DWK_TASK_DIAGNOSE]; i++) {
        dwk_script_step *step = &script->steps[DWK_TASK_DIAGNOSE][i];
        step->count = step->reg == GLOBAL_BRI ? 1 + GROUPS : step->count;
    }
    *layout = (dwk_motion_layout){
        .before = {{GLOBAL_BRI + 1, GROUP_CELL, GROUPS, DWK_RULE_CHANGED, UINT8_MAX},
                   {DOT_GRP_SEL, SELECT_CELL, (uint16_t)(setup->lines * LINE_CELLS), DWK_RULE_CHANGED, 0}},
        .cell_count = OWN_CELLS};
}

const dwk_motion_type dwk_motion_lp586x = {
    &dwk_driver_lp586x, &dwk_driver_lp586x_motion, "dwk_driver_lp586x_motion", take, NULL, adapt, NULL};
