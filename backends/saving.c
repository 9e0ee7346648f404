/* A chip's own power saving, set at run time. */
#include "backends/state.h"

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

dwk_status dwk_output_save_power(dwk_output *output, uint32_t chip, uint32_t current_percent,
                                 uint32_t duty_percent)
{
    const uint32_t current = quarters_off(current_percent);
    const uint32_t duty = quarters_off(duty_percent);
    if (output == NULL || chip >= output->section->chip_count || current > 3 || duty > 3) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_device *device = &output->devices[chip];
    const dwk_script_step *step = dwk_script_of(output, device, DWK_TASK_REFRESH);
    for (; step->kind != DWK_STEP_FILL || step->value < DWK_FILL_SAVING; step++) {
        if (step->kind == DWK_STEP_END) {
            return DWK_ERROR_MISSING;
        }
    }
    const uint32_t saving = excess(current, step->value >> 2 & 3U) << 2 | excess(duty, step->value & 3U);
    if (saving != device->saving) {
        device->saving = saving & 0x0FU;
        device->has_saved = true;

        /* Every other task ends in a refresh. */
        if ((device->task == DWK_SHOWING || device->task == DWK_TASK_REFRESH) &&
            device->request != DWK_TASK_DIAGNOSE) {
            device->request = DWK_TASK_REFRESH;
        }
        output->is_idle = false;
    }
    return DWK_OK;
}
