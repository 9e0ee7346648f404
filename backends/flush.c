/* The rounds of a flush, and each chip's way through its tasks. */
#include "backends/state.h"

#define MAX_ROUNDS 32U /* of one flush; setting a chip up with a hardware layer takes about ten */
#define KEEPS_UP 30U   /* pictures in time, after which their cells are simply sent in order */

void dwk_flush_again_in(dwk_output *output, uint32_t delay_ms)
{
    if (delay_ms < output->next_ms) {
        output->next_ms = delay_ms;
    }
}

void dwk_reset_cells(const dwk_output *output, const dwk_device *device, uint8_t *cells)
{
    const dwk_pass *pass = dwk_passes(output, device);
    for (const dwk_pass *end = pass + device->wired->pass_count; pass != end; pass++) {
        for (uint32_t i = 0; i < pass->count; i++) {
            cells[pass->first + i] = pass->initial;
        }
    }
}

void dwk_begin_task(dwk_device *device, uint32_t task)
{
    device->task = (uint8_t)task;
    device->request = DWK_SHOWING;
    device->pass = device->wired->pass_count;
    device->page = 0;
    device->runner.step = device->wired->scripts[task];
    device->runner.done = 0;
    device->runner.state = DWK_RUNNER_READY;
    if (task == DWK_TASK_REFRESH) {
        device->is_stale = true;
    }
}

void dwk_back_off(dwk_output *output, dwk_device *device)
{
    const uint32_t setbacks = (uint32_t)device->streak + device->failed_probes;
    const uint32_t pause_ms = 1U << (setbacks < DWK_MAX_STREAK ? setbacks : DWK_MAX_STREAK) >> 1;
    device->runner.wake_ms = output->now_ms + pause_ms;
    device->runner.state = DWK_RUNNER_PAUSED;
    dwk_flush_again_in(output, pause_ms);
}

/* One missed transfer may be all that is seen of a loss of power, so every failure is taken for one.
 * A refresh leaves the picture standing if it was not. */
void dwk_fail(dwk_output *output, dwk_device *device)
{
    const uint32_t task = device->task;
    dwk_begin_task(device,
                   task == DWK_TASK_START || task == DWK_TASK_DIAGNOSE ? DWK_TASK_START : DWK_TASK_REFRESH);
    device->failures++;
    if (device->streak < DWK_MAX_STREAK) {
        device->streak++;
    }
    if (task == DWK_ASLEEP || (task == DWK_TASK_SLEEP && device->streak >= DWK_GIVEN_UP)) {
        device->task = DWK_ASLEEP;
        output->again = true;
    } else {
        dwk_back_off(output, device);
    }
}

static void end_task(dwk_output *output, dwk_device *device)
{
    const uint32_t task = device->task;
    output->again = true;
    if (task == DWK_TASK_START) {
        dwk_reset_cells(output, device, device->have);
        dwk_begin_task(device, DWK_TASK_REFRESH);
        device->is_stale = false;
        device->is_ordered = true;
    } else if (task == DWK_TASK_DIAGNOSE) {
        dwk_begin_task(device, DWK_TASK_START);
    } else {
        device->task = task == DWK_TASK_SLEEP ? DWK_ASLEEP : DWK_SHOWING;
        device->is_dirty = true;
        if (task == DWK_TASK_PROBE && !device->is_blind) {
            device->failed_probes = 0;
        }
    }
}

static dwk_result sweep(dwk_output *output, dwk_device *device)
{
    const uint32_t pass_count = device->wired->pass_count;
    if (output->is_falling && (device->is_stale || device->wired->plain_pass >= pass_count)) {
        return DWK_WAITING;
    }
    for (; device->pass < pass_count; device->pass++) {
        const dwk_pass *pass = &dwk_passes(output, device)[device->pass];
        const dwk_result result = dwk_send_pass(
            output, device, pass, output->is_falling ? DWK_RULE_FALLING : pass->rule, &device->cursor);
        if (result != DWK_DONE) {
            return result;
        }
        device->cursor = 0;
    }
    if (output->is_falling) {
        device->pass = 0;
        return DWK_WAITING;
    }
    device->is_stale = device->is_ordered = false;
    device->streak = 0;
    if (device->is_dirty || device->is_held) {
        output->again = true;
    }
    return DWK_DONE;
}

static dwk_result serve(dwk_output *output, dwk_device *device)
{
    dwk_result result = device->pass < device->wired->pass_count ? sweep(output, device) : DWK_DONE;
    if (result == DWK_DONE && device->request != DWK_SHOWING) {
        dwk_begin_task(device, device->request);
    }
    while (result == DWK_DONE && device->task < DWK_SHOWING) {
        result = dwk_run_script(output, device, &device->runner);
        if (result == DWK_DONE) {
            end_task(output, device);
        }
    }
    return result;
}

static void tell(dwk_output *output, const dwk_part *part)
{
    if (part != NULL && part->begin_round != NULL) {
        part->begin_round(output);
    }
}

static void begin_round(dwk_output *output)
{
    output->again = false;
    output->turn = 0;
    output->next_ms = DWK_NEVER;
    for (uint32_t part = 0; output->extras != NULL && part < DWK_PART_SLEEP; part++) {
        tell(output, output->extras->parts[part]);
    }
    tell(output, output->diagnoser);
    tell(output, output->sleeper);
    dwk_device *device = output->devices;
    for (const dwk_device *end = device + output->section->chip_count; device != end; device++) {
        if (device->is_dirty && device->task == DWK_SHOWING && device->pass == device->wired->pass_count) {
            device->is_dirty = false;
            device->is_fresh = true;
            device->pass = 0;
            device->cursor = 0;
        }
    }
}

/* Urgent cells go first, but run up a debt that the next picture repays, so that the others never starve. */
static dwk_result take_turn(dwk_output *output)
{
    uint32_t spent = output->spent;
    if (output->is_slow && !output->owes && !output->is_falling) {
        const dwk_result result = dwk_send_urgent(output);
        const uint32_t debt = output->debt + output->spent - spent;
        output->debt = (uint16_t)(debt < UINT16_MAX ? debt : UINT16_MAX);
        if (result != DWK_DONE) {
            return result;
        }
        spent = output->spent;
    }
    const dwk_result result = serve(output, &output->devices[output->turn]);
    spent = output->spent - spent;
    output->debt = (uint16_t)(spent < output->debt ? output->debt - spent : 0);
    output->owes = output->owes && output->debt != 0;
    if (result < DWK_IN_FLIGHT) {
        output->turn++;
    }
    return result;
}

static dwk_result work(dwk_output *output)
{
    const uint32_t chip_count = output->section->chip_count;
    uint32_t rounds = 0;
    dwk_result result = output->sender != NULL ? dwk_bus_settle(output) : DWK_DONE;
    while (result < DWK_IN_FLIGHT) {
        if ((output->runner.step != 0 || output->runner.state != DWK_RUNNER_READY) &&
            dwk_run_script(output, NULL, &output->runner) != DWK_DONE) {
            return DWK_WAITING;
        }
        if (output->turn < chip_count) {
            result = take_turn(output);
        } else if (output->is_falling) {
            output->is_falling = false;
            output->turn = 0;
        } else if (output->needs_latch) {
            output->needs_latch = false;
            output->runner.step = output->section->latch_script;
            for (uint32_t i = 0; i < chip_count; i++) {
                output->devices[i].awaits_latch = false;
            }
        } else if (output->again) {
            if (++rounds > MAX_ROUNDS) {
                return DWK_NO_ROOM;
            }
            begin_round(output);
        } else {
            return DWK_DONE;
        }
    }
    return result;
}

/* A clock that steps back means that no time has passed, so every time that is kept steps back with it. */
static void step_back(dwk_output *output, uint32_t by_ms)
{
    output->now_ms -= by_ms;
    output->runner.wake_ms -= by_ms;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        output->devices[i].runner.wake_ms -= by_ms;
    }
    if (output->extras != NULL) {
        output->extras->ramp_ms -= by_ms;
        output->extras->check_ms -= by_ms;
        output->extras->dark_ms -= by_ms;
    }
}

uint32_t dwk_output_flush(dwk_output *output, uint32_t now_ms, uint32_t budget)
{
    if (output->is_idle && output->next_ms == DWK_NEVER) {
        return DWK_NEVER;
    }
    if (now_ms - output->now_ms > INT32_MAX) {
        step_back(output, output->now_ms - now_ms);
    }
    if (output->is_idle && now_ms - output->now_ms < output->next_ms) {
        return output->next_ms - (now_ms - output->now_ms);
    }
    output->now_ms = now_ms;
    output->next_ms = DWK_NEVER;
    output->budget = budget;
    output->spent = 0;
    output->flush_count++;
    output->again = true;
    const bool is_tight = budget < output->section->frame_bytes && output->in_time < KEEPS_UP;
    output->is_slow = is_tight || output->in_time == 0;
    output->is_idle = true; /* before the work, so that an interrupt during it is not lost */
    const dwk_result result = work(output);
    output->bytes += output->spent;
    if (result != DWK_DONE) {
        output->is_idle = false;
    } else {
        output->next_ms = output->is_idle ? output->next_ms : 0;
        if (output->has_unsent && output->is_slow) {
            output->in_time++;
        }
        output->has_unsent = output->owes = false;
        output->debt = 0;
    }
    return result == DWK_NO_ROOM ? 0 : result == DWK_IN_FLIGHT ? 1 : output->next_ms;
}

dwk_output_report dwk_output_get_report(const dwk_output *output)
{
    return (dwk_output_report){output->bytes, output->dropped_frames, output->is_asleep};
}

dwk_status dwk_output_get_chip_report(const dwk_output *output, uint32_t chip, dwk_chip_report *report)
{
    if (output == NULL || report == NULL || chip >= output->section->chip_count) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_device *device = &output->devices[chip];
    report->failures = device->failures;
    report->resets = device->resets;
    report->is_running = device->task == DWK_SHOWING || device->task == DWK_TASK_PROBE;
    report->is_hot = device->is_hot;
    report->has_open_led = device->has_open_led;
    report->has_shorted_led = device->has_shorted_led;
    report->answers_wrongly = device->failed_probes >= DWK_UNREADABLE;
    return DWK_OK;
}
