/* Runs the scripts that the desktop made from each chip type's tasks. */
#include "backends/lifecycle/lifecycle.h"

#define LONGEST_PAUSE_MS 256U

/* A flush's time is that of its start, so a pause after a transfer can only be timed from the next one. */
static dwk_result pause_script(dwk_lifecycle *lifecycle, dwk_runner *runner, uint32_t delay_us)
{
    const dwk_bus *bus = &lifecycle->bus;
    if (bus->port.delay != NULL) {
        bus->port.delay(bus->port.context, delay_us);
    } else if (runner->state == DWK_RUNNER_ARMED ? runner->done != bus->flush_count : !bus->has_sent) {
        /* Rounded up, and one more since `now_ms` may be about to tick. */
        runner->wake_ms = lifecycle->timer.now_ms + (delay_us * 1049 >> 20) + 2;
        runner->state = DWK_RUNNER_PAUSED;
    } else {
        runner->state = DWK_RUNNER_ARMED;
        runner->done = bus->flush_count;
        dwk_flush_again_in(&lifecycle->timer, 0);
        return DWK_WAITING;
    }
    return DWK_DONE;
}

static uint8_t byte_of_step(const dwk_section *section, const dwk_life *life, dwk_shadow *shadow,
                            const dwk_script_step *step, uint32_t index)
{
    index += step->value;
    if (step->kind == DWK_STEP_WRITE) {
        return ((const uint8_t *)dwk_section_at(section, section->data))[index];
    }
    if (step->kind != DWK_STEP_CURRENTS || index >= shadow->wired->chip.cell_count) {
        return (uint8_t)(step->value + (step->value >= DWK_FILL_SAVING ? life->saving : 0));
    }

    /* A chip that has just started is dark. Any other has duties that suit the currents last sent. */
    if (!shadow->is_stale && index >= dwk_first_current(shadow->wired)) {
        shadow->have[index] = shadow->want[index];
    }
    return shadow->have[index];
}

static dwk_result write_step(dwk_bus *bus, dwk_life *life, dwk_shadow *shadow, const dwk_script_step *step)
{
    dwk_runner *runner = &life->runner;
    const uint32_t done = runner->done;
    if (step->kind != DWK_STEP_PAGE && done >= step->count) {
        return DWK_DONE;
    }
    dwk_access access;
    access.reg = (uint16_t)(step->reg + done);
    access.is_read = access.is_broadcast = false;

    /* Any transfer wakes a chip, so the write that opens a page serves as the poke. */
    bus->may_fail = step->kind == DWK_STEP_POKE;
    runner->done = (uint8_t)(done + bus->may_fail);
    dwk_result result = dwk_bus_prepare(bus, shadow, &access);
    if (result == DWK_DONE && step->kind != DWK_STEP_PAGE) {
        uint32_t count = shadow->driver->encode != NULL ? 1 : DWK_CHUNK_SIZE - DWK_CHUNK_DATA;
        count = count < step->count - done ? count : step->count - done;
        while (count != 0 && dwk_bus_cost(shadow, &access, count) > dwk_bus_room(bus, shadow)) {
            count--;
        }
        uint8_t *const data = &bus->chunk[DWK_CHUNK_DATA];
        for (uint32_t i = 0; i < count; i++) {
            data[i] = byte_of_step(bus->shadows.section, life, shadow, step, done + i);
        }
        runner->done = (uint8_t)(done + count);
        result = count != 0 ? dwk_bus_send(bus, shadow, &access, data, count) : DWK_NO_ROOM;
    }
    if (result == DWK_NO_ROOM) {
        bus->may_fail = false;
        runner->done = (uint8_t)done;
    }
    return result;
}

/* A chip that scans with no clock would stay on one line. The end of its source's refresh brings a new round.
 */
static dwk_result await_clock(dwk_shadow *shadow, const dwk_life *source)
{
    if (source->task == DWK_SHOWING || source->task == DWK_TASK_PROBE) {
        return DWK_DONE;
    }
    return source->streak >= DWK_GIVEN_UP ? dwk_fail(shadow) : DWK_WAITING;
}

/* DWK_DONE when the step is over, DWK_SENT when it has more to do. */
static dwk_result run_chip_step(dwk_lifecycle *lifecycle, dwk_life *life, const dwk_script_step *step)
{
    dwk_bus *bus = &lifecycle->bus;
    dwk_shadow *shadow = dwk_shadow_of(lifecycle, life);
    if (step->kind == DWK_STEP_LATCH) {
        life->runner.step++;
        bus->needs_latch = bus->needs_round = true;
        return DWK_WAITING;
    }
    if (step->kind == DWK_STEP_CLOCK) {
        return await_clock(shadow, dwk_life_at(lifecycle, step->reg));
    }
    if (step->kind == DWK_STEP_BLANK) {
        if (life->runner.done != 0 || (shadow->wired->coding & DWK_CODING_CHAIN) == 0) {
            return DWK_DONE;
        }
        const dwk_result result = dwk_planners_of(bus)->chain->send(bus, shadow, NULL, 0, NULL);
        life->runner.done = result != DWK_NO_ROOM;
        return result;
    }
    if (step->kind < DWK_STEP_EXPECT || step->kind == DWK_STEP_CURRENTS) {
        return write_step(bus, life, shadow, step);
    }
    const dwk_caretaker *reader =
        life->task == DWK_TASK_DIAGNOSE ? lifecycle->diagnoser
        : life->task == DWK_TASK_PROBE && dwk_has_feature(bus->shadows.section, DWK_FEATURE_HEALTH)
            ? dwk_health_watch_of(lifecycle)->health
            : NULL;
    return reader != NULL ? reader->read(lifecycle, life, step) : DWK_DONE;
}

dwk_result dwk_run_script(dwk_lifecycle *lifecycle, dwk_life *life)
{
    const dwk_port *port = &lifecycle->bus.port;
    dwk_runner *runner = life != NULL ? &life->runner : &lifecycle->runner;
    for (;;) {
        if (runner->state == DWK_RUNNER_PAUSED) {
            const uint32_t left_ms = runner->wake_ms - lifecycle->timer.now_ms;
            if (left_ms != 0 && left_ms <= LONGEST_PAUSE_MS) {
                dwk_flush_again_in(&lifecycle->timer, left_ms);
                return DWK_WAITING;
            }
            runner->state = DWK_RUNNER_READY;
        }
        const dwk_script_step *step = dwk_steps_at(lifecycle->bus.shadows.section, runner->step);
        dwk_result result = DWK_DONE;
        if (step->kind == DWK_STEP_END) {
            runner->step = 0;
            return DWK_DONE;
        }
        if (step->kind == DWK_STEP_WAIT) {
            result = pause_script(lifecycle, runner, step->value);
        } else if (step->kind != DWK_STEP_PIN) {
            result = life != NULL ? run_chip_step(lifecycle, life, step) : DWK_DONE;
        } else if (port->pin != NULL) {
            port->pin(port->context, (uint8_t)step->reg, step->value != 0);
        }
        if (result == DWK_DONE) {
            runner->step++;
            runner->done = 0;
        } else if (result != DWK_SENT) {
            return result;
        }
    }
}
