/* Runs the scripts that the desktop made from each chip type's tasks. */
#include "backends/state.h"

#define LONGEST_PAUSE_MS 256U

/* A flush's time is that of its start, so a pause after a transfer can only be timed from the next one. */
static dwk_result pause(dwk_output *output, dwk_runner *runner, uint32_t delay_us)
{
    if (output->port.delay != NULL) {
        output->port.delay(output->port.context, delay_us);
    } else if (runner->state == DWK_RUNNER_ARMED ? runner->done != output->flush_count : output->spent == 0) {
        /* Rounded up, and one more since `now_ms` may be about to tick. */
        runner->wake_ms = output->now_ms + (delay_us * 1049 >> 20) + 2;
        runner->state = DWK_RUNNER_PAUSED;
    } else {
        runner->state = DWK_RUNNER_ARMED;
        runner->done = output->flush_count;
        dwk_flush_again_in(output, 0);
        return DWK_WAITING;
    }
    return DWK_DONE;
}

static dwk_result write(dwk_output *output, dwk_device *device, const dwk_script_step *step)
{
    dwk_runner *runner = &device->runner;
    const uint32_t done = runner->done;
    if (step->kind != DWK_STEP_PAGE && done >= step->count) {
        return DWK_DONE;
    }
    dwk_access access;
    access.reg = (uint16_t)(step->reg + done);
    access.is_read = access.is_broadcast = false;

    /* Opening a page is poke enough. */
    output->may_fail = step->kind == DWK_STEP_POKE;
    runner->done = (uint8_t)(done + output->may_fail);
    dwk_result result = dwk_bus_prepare(output, device, &access);
    if (result == DWK_DONE && step->kind != DWK_STEP_PAGE) {
        uint32_t count = dwk_bus_room(output, device, &access);
        if (device->driver->encode != NULL) {
            count = count >= device->driver->encode(&device->wired->chip, &access, NULL, 1, NULL);
        }
        count = count < step->count - done ? count : step->count - done;
        count = count < DWK_CHUNK_SIZE - DWK_CHUNK_DATA ? count : DWK_CHUNK_SIZE - DWK_CHUNK_DATA;
        const uint8_t *data = dwk_section_at(output->section, output->section->data);
        for (uint32_t i = 0; i < count; i++) {
            output->chunk[DWK_CHUNK_DATA + i] =
                step->kind == DWK_STEP_WRITE
                    ? data[step->value + done + i]
                    : (uint8_t)(step->value + (step->value >= DWK_FILL_SAVING ? device->saving : 0));
        }
        runner->done = (uint8_t)(done + count);
        result = count != 0 ? dwk_bus_send(output, device, &access, &output->chunk[DWK_CHUNK_DATA], count)
                            : DWK_NO_ROOM;
    }
    if (result == DWK_NO_ROOM) {
        output->may_fail = false;
        runner->done = (uint8_t)done;
    }
    return result;
}

/* A chip that scans with no clock would stay on one line. The end of its source's refresh brings a new round.
 */
static dwk_result await_clock(dwk_output *output, dwk_device *device, const dwk_device *source)
{
    if (source->task == DWK_SHOWING || source->task == DWK_TASK_PROBE) {
        return DWK_DONE;
    }
    if (source->streak >= DWK_GIVEN_UP) {
        dwk_fail(output, device);
    }
    return DWK_WAITING;
}

/* DWK_DONE when the step is over, DWK_SENT when it has more to do. */
static dwk_result run_step(dwk_output *output, dwk_device *device, dwk_runner *runner,
                           const dwk_script_step *step)
{
    if (step->kind == DWK_STEP_WAIT) {
        return pause(output, runner, step->value);
    }
    if (step->kind == DWK_STEP_PIN && output->port.pin != NULL) {
        output->port.pin(output->port.context, (uint8_t)step->reg, step->value != 0);
    }
    if (step->kind == DWK_STEP_PIN || device == NULL) {
        return DWK_DONE;
    }
    if (step->kind == DWK_STEP_LATCH) {
        runner->step++;
        output->needs_latch = output->again = true;
        return DWK_WAITING;
    }
    if (step->kind == DWK_STEP_CLOCK) {
        return await_clock(output, device, &output->devices[step->reg]);
    }
    if (step->kind < DWK_STEP_EXPECT) {
        return write(output, device, step);
    }
    const dwk_part *reader = device->task == DWK_TASK_DIAGNOSE ? output->diagnoser
                             : device->task == DWK_TASK_PROBE  ? output->extras->parts[DWK_PART_HEALTH]
                                                               : NULL;
    return reader != NULL ? reader->read(output, device, step) : DWK_DONE;
}

dwk_result dwk_run_script(dwk_output *output, dwk_device *device, dwk_runner *runner)
{
    const dwk_script_step *steps = dwk_section_at(output->section, output->section->steps);
    for (;;) {
        if (runner->state == DWK_RUNNER_PAUSED) {
            const uint32_t left_ms = runner->wake_ms - output->now_ms;
            if (left_ms != 0 && left_ms <= LONGEST_PAUSE_MS) {
                dwk_flush_again_in(output, left_ms);
                return DWK_WAITING;
            }
            runner->state = DWK_RUNNER_READY;
        }
        if (steps[runner->step].kind == DWK_STEP_END) {
            runner->step = 0;
            return DWK_DONE;
        }
        const dwk_result result = run_step(output, device, runner, &steps[runner->step]);
        if (result == DWK_DONE) {
            runner->step++;
            runner->done = 0;
        } else if (result != DWK_SENT) {
            return result;
        }
    }
}
