/* The health check: reads back where a chip allows it, and refreshes where it does not. */
#include "backends/state.h"

/* Ends a mover's probe with no answer and no refresh, which would start its motion again. */
static dwk_result go_blind(dwk_device *device)
{
    device->is_blind = true;
    device->runner.step = 0;
    return DWK_SENT;
}

/* A health check that cannot read the chip has it refreshed; a diagnosis just fails. */
static dwk_result give_up(dwk_output *output, dwk_device *device)
{
    if (device->task != DWK_TASK_PROBE) {
        dwk_fail(output, device);
        return DWK_WAITING;
    }
    if (device->is_polled) {
        return go_blind(device);
    }
    dwk_begin_task(device, DWK_TASK_REFRESH);
    return DWK_SENT;
}

/* 00h and FFh are what a line gives that nothing drives. */
static dwk_result take_wrong_answer(dwk_output *output, dwk_device *device, uint8_t answer)
{
    if (device->task != DWK_TASK_PROBE) {
        return give_up(output, device);
    }
    if (device->is_polled && device->failed_probes >= DWK_UNREADABLE &&
        (answer == 0 || answer == UINT8_MAX)) {
        return go_blind(device);
    }
    device->resets++;
    if (device->failed_probes < DWK_MAX_STREAK) {
        device->failed_probes++;
    }
    dwk_begin_task(device, DWK_TASK_REFRESH);
    dwk_back_off(output, device);
    return DWK_WAITING;
}

dwk_result dwk_read_step(dwk_output *output, dwk_device *device, const dwk_script_step *step)
{
    dwk_runner *runner = &device->runner;
    if (runner->state != DWK_RUNNER_READING) {
        dwk_access access = {.reg = (uint16_t)(step->reg + runner->done), .is_read = true};
        const dwk_result result = dwk_bus_prepare(output, device, &access);
        if (result != DWK_DONE) {
            return result;
        }
        const uint32_t size = access.header_size + (device->wired->chip.is_spi ? 1U : 3U);
        if (size > output->budget - output->spent) {
            /* A budget that holds a write but never a read must not stall the picture. */
            const bool is_hopeless = output->spent == 0 && dwk_bus_room(output, device, &access) != 0;
            return is_hopeless ? give_up(output, device) : DWK_NO_ROOM;
        }
        if (device->driver->encode != NULL) {
            return give_up(output, device);
        }
        runner->state = DWK_RUNNER_READING;
        return dwk_bus_send(output, device, &access, &output->chunk[DWK_CHUNK_DATA], 0);
    }
    runner->state = DWK_RUNNER_READY;
    if (step->kind == DWK_STEP_HEAT) {
        device->is_hot = (output->chunk[DWK_CHUNK_READ] & step->value) != 0;
    } else if (step->kind == DWK_STEP_LED_FAULTS) {
        device->has_open_led = (output->chunk[DWK_CHUNK_READ] & step->value >> 8) != 0;
        device->has_shorted_led = (output->chunk[DWK_CHUNK_READ] & step->value) != 0;
    } else if (step->kind == DWK_STEP_FLAG) {
        device->has_flag = (output->chunk[DWK_CHUNK_READ] & step->value) != 0;
    } else if (step->kind == DWK_STEP_EXPECT &&
               (output->chunk[DWK_CHUNK_READ] & step->value >> 8) != (step->value & UINT8_MAX)) {
        return take_wrong_answer(output, device, output->chunk[DWK_CHUNK_READ]);
    }
    return DWK_DONE;
}

static void begin_round(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    const uint32_t period_ms = output->section->health_check_ms;
    const bool is_due = extras->has_checked && output->now_ms - extras->check_ms >= period_ms;
    if (is_due || !extras->has_checked) {
        extras->check_ms = output->now_ms;
        extras->has_checked = true;
    }
    for (uint32_t i = 0; i < output->section->chip_count && period_ms != 0; i++) {
        dwk_device *device = &output->devices[i];
        if (is_due && device->task == DWK_SHOWING &&
            (device->request == DWK_SHOWING || device->request == DWK_TASK_PROBE)) {
            device->is_polled = false;
            device->request = device->wired->scripts[DWK_TASK_PROBE] != 0 ? DWK_TASK_PROBE : DWK_TASK_REFRESH;
        }
        if (device->task != DWK_ASLEEP) {
            dwk_flush_again_in(output, extras->check_ms + period_ms - output->now_ms);
        }
    }
}

static const dwk_part part = {.begin_round = begin_round, .read = dwk_read_step};
const dwk_driver dwk_part_health = {.id = DWK_PART_ID(DWK_PART_HEALTH), .part = &part};
