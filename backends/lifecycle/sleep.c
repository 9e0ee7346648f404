/* Suspend and resume: on request, and by itself after a time of black. */
#include "backends/lifecycle/lifecycle.h"

static bool has_been_dark(dwk_lifecycle *lifecycle, bool is_dark)
{
    const dwk_section *section = lifecycle->bus.shadows.section;
    if (!dwk_has_feature(section, DWK_FEATURE_SLEEP) || section->sleep_after_ms == 0) {
        return false;
    }
    dwk_health_watch *watch = dwk_health_watch_of(lifecycle);
    if (!watch->is_dark) {
        watch->dark_ms = lifecycle->timer.now_ms;
    }
    watch->is_dark = is_dark && lifecycle->diagnosis == NULL;
    const uint32_t elapsed_ms = lifecycle->timer.now_ms - watch->dark_ms;
    if (watch->is_dark && elapsed_ms < section->sleep_after_ms && !lifecycle->is_asleep) {
        dwk_flush_again_in(&lifecycle->timer, section->sleep_after_ms - elapsed_ms);
        return false;
    }
    return watch->is_dark;
}

/* A chip that gives its clock to others outlives them. */
static bool has_waking_follower(dwk_lifecycle *lifecycle, const dwk_life *source)
{
    DWK_EACH_LIFE (life, lifecycle) {
        const dwk_script_step *step = dwk_steps_at(
            lifecycle->bus.shadows.section, dwk_shadow_of(lifecycle, life)->wired->scripts[DWK_TASK_REFRESH]);
        for (; step->kind == DWK_STEP_CLOCK && life->task != DWK_ASLEEP; step++) {
            if (dwk_life_at(lifecycle, step->reg) == source) {
                return true;
            }
        }
    }
    return false;
}

static void fall_asleep(dwk_lifecycle *lifecycle)
{
    bool are_all_asleep = true;
    DWK_EACH_LIFE (life, lifecycle) {
        are_all_asleep = are_all_asleep && life->task == DWK_ASLEEP;
        if (has_waking_follower(lifecycle, life)) {
            continue;
        }
        if (life->task == DWK_SHOWING && life->request != DWK_TASK_DIAGNOSE) {
            life->request = DWK_TASK_SLEEP;
        } else if (life->streak >= DWK_GIVEN_UP && life->task < DWK_TASK_SLEEP) {
            dwk_begin_task(lifecycle, life, DWK_TASK_SLEEP); /* one try, since it may still be lit */
        }
    }
    if (are_all_asleep && !lifecycle->is_asleep) {
        lifecycle->is_asleep = true;
        lifecycle->runner.step = lifecycle->bus.shadows.section->sleep_script;
    }
}

static void wake_up(dwk_lifecycle *lifecycle)
{
    if (lifecycle->is_asleep) {
        lifecycle->is_asleep = false;
        lifecycle->runner.step = lifecycle->bus.shadows.section->start_script;
    }
    DWK_EACH_LIFE (life, lifecycle) {
        if (life->task == DWK_ASLEEP) {
            dwk_begin_task(lifecycle, life, DWK_TASK_START);
        } else if (life->request == DWK_TASK_SLEEP) {
            life->request = life->has_saved ? DWK_TASK_REFRESH : DWK_SHOWING; /* which it may have replaced */
        }
    }
}

static void tend_sleep(dwk_lifecycle *lifecycle, bool is_dark)
{
    if (lifecycle->is_suspended || has_been_dark(lifecycle, is_dark)) {
        fall_asleep(lifecycle);
    } else {
        wake_up(lifecycle);
    }
}

const dwk_caretaker dwk_sleeper = {tend_sleep, NULL};
