/* Each chip's way through its tasks, and what a failure does. */
#include "backends/lifecycle/lifecycle.h"

void dwk_reset_cells(const dwk_section *section, const dwk_wired_chip *wired, uint8_t *cells)
{
    const dwk_pass *pass = dwk_passes_of(section, wired);
    for (const dwk_pass *end = pass + wired->pass_count; pass != end; pass++) {
        for (uint32_t i = 0; i < pass->count; i++) {
            cells[pass->first + i] = pass->initial;
        }
    }
}

void dwk_begin_task(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t task)
{
    dwk_shadow *shadow = dwk_shadow_of(lifecycle, life);
    life->task = task & 15U;
    life->request = DWK_SHOWING;
    life->runner.step = shadow->wired->scripts[task];
    life->runner.done = 0;
    life->runner.state = DWK_RUNNER_READY;
    shadow->is_showing = false;
    shadow->is_stale = shadow->is_stale || task == DWK_TASK_REFRESH;
    shadow->pass = shadow->wired->pass_count;
    shadow->page = 0;
}

void dwk_back_off(dwk_lifecycle *lifecycle, dwk_life *life)
{
    const uint32_t setbacks = (uint32_t)life->streak + life->failed_probes;
    const uint32_t pause_ms = 1U << (setbacks < DWK_MAX_STREAK ? setbacks : DWK_MAX_STREAK) >> 1;
    life->runner.wake_ms = lifecycle->timer.now_ms + pause_ms;
    life->runner.state = DWK_RUNNER_PAUSED;
    dwk_flush_again_in(&lifecycle->timer, pause_ms);
}

/* One missed transfer may be all that is seen of a loss of power, so every failure is taken for one.
 * A refresh leaves the picture standing if it was not. */
void dwk_take_failures(dwk_lifecycle *lifecycle)
{
    dwk_shadow *shadow = lifecycle->bus.shadows.of;
    DWK_EACH_LIFE (life, lifecycle) {
        const bool has_failed = shadow->has_failed;
        shadow++->has_failed = false;
        if (!has_failed) {
            continue;
        }
        const uint32_t task = life->task;
        dwk_begin_task(lifecycle, life,
                       task == DWK_TASK_START || task == DWK_TASK_DIAGNOSE ? DWK_TASK_START
                                                                           : DWK_TASK_REFRESH);
        life->failures++;
        if (life->streak < DWK_MAX_STREAK) {
            life->streak++;
        }
        if (task == DWK_ASLEEP || (task == DWK_TASK_SLEEP && life->streak >= DWK_GIVEN_UP)) {
            life->task = DWK_ASLEEP;
            lifecycle->bus.needs_round = true;
        } else {
            dwk_back_off(lifecycle, life);
        }
    }
}

static void end_task(dwk_lifecycle *lifecycle, dwk_life *life)
{
    dwk_shadow *shadow = dwk_shadow_of(lifecycle, life);
    const uint32_t task = life->task;
    lifecycle->bus.needs_round = true;
    if (task == DWK_TASK_START) {
        dwk_reset_cells(lifecycle->bus.shadows.section, shadow->wired, shadow->have);
        dwk_begin_task(lifecycle, life, DWK_TASK_REFRESH);
        shadow->is_stale = false;
        shadow->is_ordered = true;
    } else if (task == DWK_TASK_DIAGNOSE) {
        dwk_begin_task(lifecycle, life, DWK_TASK_START);
    } else if (task == DWK_TASK_SLEEP) {
        life->task = DWK_ASLEEP;
    } else {
        life->task = DWK_SHOWING;
        shadow->is_showing = shadow->is_dirty = true;
        if (task == DWK_TASK_PROBE && !life->is_blind) {
            life->failed_probes = 0;
        }
    }
}

dwk_result dwk_run_tasks(dwk_lifecycle *lifecycle, dwk_life *life)
{
    if (life->request != DWK_SHOWING) {
        dwk_begin_task(lifecycle, life, life->request);
    }
    while (life->task < DWK_SHOWING) {
        const dwk_result result = dwk_run_script(lifecycle, life);
        if (result != DWK_DONE) {
            return result;
        }
        end_task(lifecycle, life);
    }
    return DWK_DONE;
}
