/* A chip's own power saving, set at run time. */
#include "backends/lifecycle/lifecycle.h"

/* The quarters that a share takes off; more than 3 if it is not 100, 75, 50 or 25. */
static uint32_t quarters_off(uint32_t percent)
{
    uint32_t quarters = 0;
    while (quarters < 4 && percent != 100 - 25 * quarters) {
        quarters++;
    }
    return quarters;
}

static uint32_t excess(uint32_t asked, uint32_t of_board)
{
    return asked > of_board ? asked - of_board : 0;
}

dwk_status dwk_save_power(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t current_percent,
                          uint32_t duty_percent)
{
    const uint32_t current = quarters_off(current_percent);
    const uint32_t duty = quarters_off(duty_percent);
    if (current > 3 || duty > 3) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_script_step *step = dwk_steps_at(
        lifecycle->bus.shadows.section, dwk_shadow_of(lifecycle, life)->wired->scripts[DWK_TASK_REFRESH]);
    for (; step->kind != DWK_STEP_FILL || step->value < DWK_FILL_SAVING; step++) {
        if (step->kind == DWK_STEP_END) {
            return DWK_ERROR_MISSING;
        }
    }
    const uint32_t saving = excess(current, step->value >> 2 & 3U) << 2 | excess(duty, step->value & 3U);
    if (saving != life->saving) {
        life->saving = saving & 0x0FU;
        life->has_saved = true;

        /* Every other task ends in a refresh. */
        if ((life->task == DWK_SHOWING || life->task == DWK_TASK_REFRESH) &&
            life->request != DWK_TASK_DIAGNOSE) {
            life->request = DWK_TASK_REFRESH;
        }
    }
    return DWK_OK;
}
