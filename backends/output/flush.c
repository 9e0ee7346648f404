/* The order of the stages. A flush works in rounds. Before each, the stages look at the time and the chips.
 * Then each chip in turn is swept, or runs its task; and a latch, if one is needed, ends the round. */
#include "backends/offload/offload.h"
#include "backends/output/output.h"

#define MAX_ROUNDS 32U /* of one flush; setting a chip up with an offloaded layer takes about ten */

DWK_NOINLINE static void tend_offload(dwk_lifecycle *lifecycle, dwk_keeper *keeper, dwk_life *life,
                                      dwk_shadow *shadow)
{
    dwk_offload_turn turn = {.shadow = shadow,
                             .timer = &lifecycle->timer,
                             .is_asleep = life->task == DWK_ASLEEP,
                             .has_flag = life->has_flag,
                             .is_blind = life->is_blind,
                             .can_probe = life->request == DWK_SHOWING};
    if (dwk_offload_driver_of(shadow->driver)->tend(&turn)) {
        dwk_keeper_recode(keeper, shadow);
        turn.wants_round = true;
    }
    if (shadow->is_showing) {
        life->has_flag = life->is_blind = false;
    }
    if (turn.wants_probe) {
        life->request = DWK_TASK_PROBE;
        life->is_polled = true;
    }
    lifecycle->bus.needs_round = lifecycle->bus.needs_round || turn.wants_round;
}

/* On a slow bus two pictures are seen mixed. If a mixture may draw too much, all that dims goes first. */
static void tend_keeper(dwk_output *output, dwk_keeper *keeper)
{
    dwk_lifecycle *lifecycle = &output->lifecycle;
    dwk_bus *bus = &lifecycle->bus;
    bool is_hot = false;
    dwk_life *life = dwk_life_at(lifecycle, 0);
    DWK_EACH_SHADOW (shadow, &bus->shadows) {
        is_hot = is_hot || life->is_hot;
        if (shadow->wired->offload_size != 0) {
            tend_offload(lifecycle, keeper, life, shadow);
        }
        life++;
    }
    if (keeper->levels->tend(keeper, &bus->shadows, &lifecycle->timer, is_hot)) {
        output->priority.needs_ranking = true;
        bus->needs_round = true;
    }
    output->only_dims = keeper->peak > bus->shadows.section->current_limit &&
                        (output->is_sliced || dwk_priority_is_slow(&output->priority, false));
    output->is_holding = keeper->is_held;
    keeper->peak = keeper->load;
}

DWK_NOINLINE static void begin_round(dwk_output *output)
{
    dwk_lifecycle *lifecycle = &output->lifecycle;
    dwk_bus *bus = &lifecycle->bus;
    const dwk_section *section = bus->shadows.section;
    bus->needs_round = false;
    output->turn = 0;
    lifecycle->timer.next_ms = DWK_NEVER;
    if (dwk_has_planners(section)) {
        dwk_planners_of(bus)->group_tried = 0;
    }
    dwk_keeper *keeper = dwk_keeper_of(output);
    if (keeper != NULL) {
        tend_keeper(output, keeper);
    }
    if (dwk_has_feature(section, DWK_FEATURE_HEALTH)) {
        dwk_health_watch_of(lifecycle)->health->tend(lifecycle, false);
    }
    if (lifecycle->diagnoser != NULL) {
        lifecycle->diagnoser->tend(lifecycle, false);
    }
    if (lifecycle->sleeper != NULL) {
        lifecycle->sleeper->tend(lifecycle, section->sleep_after_ms != 0 && dwk_light_is_dark(&bus->shadows));
    }
    DWK_EACH_SHADOW (shadow, &bus->shadows) {
        if (shadow->is_dirty && shadow->is_showing && !dwk_is_sweeping(shadow)) {
            shadow->is_dirty = false;
            shadow->is_untouched = true;
            shadow->pass = 0;
            shadow->cursor = 0;
        }
    }
}

static dwk_result serve_chip(dwk_output *output)
{
    dwk_lifecycle *lifecycle = &output->lifecycle;
    dwk_bus *bus = &lifecycle->bus;
    dwk_shadow *shadow = &bus->shadows.of[output->turn];
    const bool is_sweeping = dwk_is_sweeping(shadow);
    if (is_sweeping) {
        const dwk_result result =
            output->only_dims || !dwk_priority_is_slow(&output->priority, output->is_sliced)
                ? dwk_sweep(bus, shadow, output->only_dims)
                : dwk_priority_sweep(&output->priority, bus, shadow);
        if (result != DWK_DONE) {
            return result;
        }
    }
    dwk_life *life = dwk_life_at(lifecycle, output->turn);
    if (is_sweeping) {
        life->streak = 0;
        if (shadow->is_dirty || output->is_holding) {
            bus->needs_round = true;
        }
    }
    return shadow->is_showing && life->request == DWK_SHOWING ? DWK_DONE : dwk_run_tasks(lifecycle, life);
}

static void latch(dwk_lifecycle *lifecycle)
{
    lifecycle->bus.needs_latch = false;
    lifecycle->runner.step = lifecycle->bus.shadows.section->latch_script;
    DWK_EACH_SHADOW (shadow, &lifecycle->bus.shadows) {
        shadow->awaits_latch = false;
    }
}

static dwk_result work(dwk_output *output, dwk_result result)
{
    dwk_lifecycle *lifecycle = &output->lifecycle;
    dwk_bus *bus = &lifecycle->bus;
    uint32_t rounds = 0;
    while (result < DWK_IN_FLIGHT) {
        if (result == DWK_FAILED) {
            dwk_take_failures(lifecycle);
        }
        result = DWK_DONE;
        if ((lifecycle->runner.step | lifecycle->runner.state) != 0 &&
            dwk_run_script(lifecycle, NULL) != DWK_DONE) {
            return DWK_WAITING;
        }
        if (output->turn < bus->shadows.section->chip_count) {
            result = serve_chip(output);
            output->turn = (uint8_t)(output->turn + (result < DWK_FAILED));
        } else if (output->only_dims) {
            output->only_dims = false;
            output->turn = 0;
        } else if (bus->needs_latch) {
            latch(lifecycle);
        } else if (!bus->needs_round) {
            return DWK_DONE;
        } else if (++rounds > MAX_ROUNDS) {
            return DWK_NO_ROOM;
        } else {
            begin_round(output);
        }
    }
    return result;
}

static void follow_clock(dwk_output *output, uint32_t now_ms)
{
    dwk_timer *timer = &output->lifecycle.timer;
    /* A clock that steps back means that no time has passed. */
    const uint32_t elapsed_ms = now_ms - output->host_ms <= INT32_MAX ? now_ms - output->host_ms : 0;
    output->host_ms = now_ms;
    timer->now_ms += elapsed_ms;
    if (timer->next_ms != DWK_NEVER) {
        timer->next_ms -= elapsed_ms < timer->next_ms ? elapsed_ms : timer->next_ms;
    }
}

/* The rest of a flush, after what was under way has ended with `result`. */
DWK_NOINLINE static uint32_t go_on(dwk_output *output, uint32_t now_ms, uint32_t budget, dwk_result result)
{
    dwk_bus *bus = &output->lifecycle.bus;
    dwk_timer *timer = &output->lifecycle.timer;
    follow_clock(output, now_ms);
    if (output->has_news || timer->next_ms == 0) {
        output->has_news = false;
        timer->next_ms = DWK_NEVER;
        bus->needs_round = true;
    } else if (!output->is_busy) {
        return timer->next_ms;
    }
    bus->flush_count++;
    bus->has_sent = bus->left != budget;
    output->is_sliced = budget < bus->shadows.section->frame_bytes;
    result = work(output, result);
    bus->bytes += budget - bus->left;
    output->is_busy = result >= DWK_IN_FLIGHT;
    if (output->is_busy) {
        return result == DWK_IN_FLIGHT;
    }
    if (result == DWK_DONE) {
        dwk_priority_rest(&output->priority, output->is_sliced);
    }
    return output->has_news ? 0 : timer->next_ms;
}

uint32_t dwk_output_flush(dwk_output *output, uint32_t now_ms, uint32_t budget)
{
    dwk_bus *bus = &output->lifecycle.bus;
    if (budget / DWK_MOST_BUDGET != 0) {
        budget = DWK_MOST_BUDGET;
    }
    bus->left = budget;
    dwk_result result = bus->sender != NULL ? dwk_bus_settle(bus) : DWK_DONE;
    if (result != DWK_IN_FLIGHT && bus->is_on_trip) {
        result = dwk_go_on_trip(bus, &bus->shadows.of[output->turn]);
    }
    if (result < DWK_IN_FLIGHT) {
        return go_on(output, now_ms, budget, result);
    }
    bus->bytes += budget - bus->left;
    return result == DWK_IN_FLIGHT;
}
