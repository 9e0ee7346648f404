/* Suspend and resume: on request, and by itself after a time of black. */
#include "backends/state.h"

static bool is_lit(const dwk_device *device)
{
    uint32_t light = 0;
    if (device->wired->coding == DWK_CODING_DIRECT) {
        for (uint32_t cell = 0; cell < device->wired->chip.cell_count; cell++) {
            light |= device->want[cell];
        }
        return light != 0;
    }
    const dwk_stage *stage = dwk_stage_of(device);
    for (uint32_t i = 0; i < 3U * device->wired->tap_count; i++) {
        light |= stage->levels[i];
    }
    return light != 0 && stage->dimmer_gain != 0;
}

static bool has_been_dark(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    const uint32_t after_ms = output->section->sleep_after_ms;
    if (extras == NULL || after_ms == 0) {
        return false;
    }
    bool is_dark = output->diagnosis == NULL;
    for (uint32_t i = 0; is_dark && i < output->section->chip_count; i++) {
        is_dark = !is_lit(&output->devices[i]);
    }
    if (!extras->is_dark) {
        extras->dark_ms = output->now_ms;
    }
    extras->is_dark = is_dark;
    const uint32_t elapsed_ms = output->now_ms - extras->dark_ms;
    if (is_dark && elapsed_ms < after_ms && !output->is_asleep) {
        dwk_flush_again_in(output, after_ms - elapsed_ms);
        return false;
    }
    return is_dark;
}

static bool has_waking_follower(const dwk_output *output, uint32_t source)
{
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        const dwk_device *device = &output->devices[i];
        const dwk_script_step *step = dwk_script_of(output, device, DWK_TASK_REFRESH);
        for (; step->kind == DWK_STEP_CLOCK && device->task != DWK_ASLEEP; step++) {
            if (step->reg == source) {
                return true;
            }
        }
    }
    return false;
}

static void fall_asleep(dwk_output *output)
{
    bool are_all_asleep = true;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        if (has_waking_follower(output, i)) {
            /* Its clock outlives them. */
        } else if (device->task == DWK_SHOWING && device->request != DWK_TASK_DIAGNOSE) {
            device->request = DWK_TASK_SLEEP;
        } else if (device->streak >= DWK_GIVEN_UP && device->task < DWK_TASK_SLEEP) {
            dwk_begin_task(device, DWK_TASK_SLEEP); /* one try, since it may still be lit */
        }
        are_all_asleep = are_all_asleep && device->task == DWK_ASLEEP;
    }
    if (are_all_asleep && !output->is_asleep) {
        output->is_asleep = true;
        output->runner.step = output->section->sleep_script;
    }
}

static void wake_up(dwk_output *output)
{
    if (output->is_asleep) {
        output->is_asleep = false;
        output->runner.step = output->section->start_script;
    }
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        if (device->task == DWK_ASLEEP) {
            dwk_begin_task(device, DWK_TASK_START);
        } else if (device->request == DWK_TASK_SLEEP) {
            device->request =
                device->has_saved ? DWK_TASK_REFRESH : DWK_SHOWING; /* which it may have replaced */
        }
    }
}

static void begin_round(dwk_output *output)
{
    if (output->is_suspended || has_been_dark(output)) {
        fall_asleep(output);
    } else {
        wake_up(output);
    }
}

static const dwk_part part = {.begin_round = begin_round};
const dwk_driver dwk_part_sleep = {.id = DWK_PART_ID(DWK_PART_SLEEP), .part = &part};

void dwk_output_suspend(dwk_output *output)
{
    output->sleeper = &part;
    output->is_suspended = true;
    output->is_idle = false;
}

void dwk_output_resume(dwk_output *output)
{
    output->is_suspended = false;
    output->is_idle = false;
}
