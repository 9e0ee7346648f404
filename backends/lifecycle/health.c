/* The health check: reads back where a chip allows it, and refreshes where it does not. */
#include "backends/lifecycle/lifecycle.h"

/* Ends an offload driver's probe with no answer and no refresh, which would start its layers again. */
static dwk_result go_blind(dwk_life *life)
{
    life->is_blind = true;
    life->runner.step = 0;
    return DWK_SENT;
}

/* A health check that cannot read the chip has it refreshed; a diagnosis just fails. */
static dwk_result give_up(dwk_lifecycle *lifecycle, dwk_life *life)
{
    if (life->task != DWK_TASK_PROBE) {
        return dwk_fail(dwk_shadow_of(lifecycle, life));
    }
    if (life->is_polled) {
        return go_blind(life);
    }
    dwk_begin_task(lifecycle, life, DWK_TASK_REFRESH);
    return DWK_SENT;
}

/* 00h and FFh are what a line gives that nothing drives. */
static dwk_result take_wrong_answer(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t answer)
{
    if (life->task != DWK_TASK_PROBE) {
        return give_up(lifecycle, life);
    }
    if (life->is_polled && life->failed_probes >= DWK_UNREADABLE && (answer == 0 || answer == UINT8_MAX)) {
        return go_blind(life);
    }
    life->resets++;
    if (life->failed_probes < DWK_MAX_STREAK) {
        life->failed_probes++;
    }
    dwk_begin_task(lifecycle, life, DWK_TASK_REFRESH);
    dwk_back_off(lifecycle, life);
    return DWK_WAITING;
}

static dwk_result begin_read(dwk_lifecycle *lifecycle, dwk_life *life, uint32_t reg)
{
    dwk_bus *bus = &lifecycle->bus;
    dwk_shadow *shadow = dwk_shadow_of(lifecycle, life);
    dwk_access access = {.reg = (uint16_t)reg, .is_read = true};
    const dwk_result result = dwk_bus_prepare(bus, shadow, &access);
    if (result != DWK_DONE) {
        return result;
    }
    if (access.header_size + 1U + 2 * dwk_address_size(shadow) > bus->left) {
        /* A budget that holds a write but never a read must not stall the picture. */
        const bool is_hopeless =
            !bus->has_sent && dwk_bus_cost(shadow, &access, 1) <= dwk_bus_room(bus, shadow);
        return is_hopeless ? give_up(lifecycle, life) : DWK_NO_ROOM;
    }
    if (shadow->driver->encode != NULL) {
        return give_up(lifecycle, life);
    }
    life->runner.state = DWK_RUNNER_READING;
    return dwk_bus_send(bus, shadow, &access, &bus->chunk[DWK_CHUNK_DATA], 0);
}

dwk_result dwk_read_step(dwk_lifecycle *lifecycle, dwk_life *life, const dwk_script_step *step)
{
    if (life->runner.state != DWK_RUNNER_READING) {
        return begin_read(lifecycle, life, (uint32_t)step->reg + life->runner.done);
    }
    life->runner.state = DWK_RUNNER_READY;
    const uint32_t answer = lifecycle->bus.chunk[DWK_CHUNK_READ];
    if (step->kind == DWK_STEP_HEAT) {
        life->is_hot = (answer & step->value) != 0;
    } else if (step->kind == DWK_STEP_LED_FAULTS) {
        life->has_open_led = (answer & step->value >> 8) != 0;
        life->has_shorted_led = (answer & step->value) != 0;
    } else if (step->kind == DWK_STEP_FLAG) {
        life->has_flag = (answer & step->value) != 0;
    } else if (step->kind == DWK_STEP_EXPECT && (answer & step->value >> 8) != (step->value & UINT8_MAX)) {
        return take_wrong_answer(lifecycle, life, answer);
    }
    return DWK_DONE;
}

static void check_health(dwk_lifecycle *lifecycle, bool is_dark)
{
    (void)is_dark;
    dwk_health_watch *watch = dwk_health_watch_of(lifecycle);
    const uint32_t now_ms = lifecycle->timer.now_ms;
    const uint32_t period_ms = lifecycle->bus.shadows.section->health_check_ms;
    if (period_ms == 0) {
        return;
    }
    const bool is_due = watch->has_checked && now_ms - watch->check_ms >= period_ms;
    if (is_due || !watch->has_checked) {
        watch->check_ms = now_ms;
        watch->has_checked = true;
    }
    DWK_EACH_LIFE (life, lifecycle) {
        if (is_due && life->task == DWK_SHOWING &&
            (life->request == DWK_SHOWING || life->request == DWK_TASK_PROBE)) {
            life->is_polled = false;
            life->request = dwk_shadow_of(lifecycle, life)->wired->scripts[DWK_TASK_PROBE] != 0
                                ? DWK_TASK_PROBE
                                : DWK_TASK_REFRESH;
        }
        if (life->task != DWK_ASLEEP) {
            dwk_flush_again_in(&lifecycle->timer, watch->check_ms + period_ms - now_ms);
        }
    }
}

const dwk_caretaker dwk_health_checker = {check_health, dwk_read_step};
