/* Open and short detection, by each chip type's own script. */
#include "backends/lifecycle/lifecycle.h"
#include "backends/routes.h"

/* Enters the flags of the register that was just read. With no `step`, clears the faults of the chip's LEDs.
 */
static void note_faults(dwk_lifecycle *lifecycle, const dwk_life *life, const dwk_script_step *step)
{
    const dwk_wired_chip *wired = dwk_shadow_of(lifecycle, life)->wired;
    const uint32_t layout = step != NULL ? step->value : 0;
    const uint32_t group_dots = layout & 63U, group_bits = layout >> 6 & 63U, first_bit = layout >> 12 & 7U;
    const bool is_selected = step != NULL && step[-1].kind == DWK_STEP_DOTS;
    const uint32_t first_dot = is_selected ? step[-1].reg : 0;
    const uint32_t dot_count = is_selected ? step[-1].value : UINT32_MAX;
    dwk_routes routes;
    dwk_routes_begin(&routes, lifecycle->bus.shadows.section, wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        uint8_t *const faults = &lifecycle->diagnosis->faults[dwk_route_led(wired, route)];
        for (uint32_t i = 0; i < route->count; i++) {
            faults[i] = step != NULL ? faults[i] : 0;
            DWK_EACH_CHANNEL (channel, route) {
                const uint32_t dot = dwk_route_dot(route, channel, i) - first_dot;
                const uint32_t bit = group_dots != 0 && dot < dot_count
                                         ? first_bit + dot / group_dots * group_bits + dot % group_dots
                                         : UINT32_MAX;
                const uint32_t color = dwk_route_is_white(route) ? 3 : (uint32_t)(channel - route->channels);
                if (step != NULL && bit / 8 == life->runner.done &&
                    (lifecycle->bus.chunk[DWK_CHUNK_READ] >> bit % 8 & 1) != 0) {
                    faults[i] |= (uint8_t)(step->kind == DWK_STEP_OPENS ? DWK_FAULT_OPEN(color)
                                                                        : DWK_FAULT_SHORT(color));
                }
            }
        }
    }
}

static dwk_result read_for_diagnosis(dwk_lifecycle *lifecycle, dwk_life *life, const dwk_script_step *step)
{
    dwk_diagnosis *diagnosis = lifecycle->diagnosis;
    if (step->kind == DWK_STEP_DOTS) {
        return DWK_DONE;
    }
    if (step->kind == DWK_STEP_UNTESTED) {
        diagnosis->untested_pins = step->value;
        return DWK_DONE;
    }
    const dwk_result result = dwk_read_step(lifecycle, life, step);
    if (result != DWK_DONE) {
        return result;
    }
    const uint8_t answer = lifecycle->bus.chunk[DWK_CHUNK_READ];
    if (step->kind == DWK_STEP_ID) {
        diagnosis->has_id = true;
        diagnosis->id = answer;
    } else if (step->kind == DWK_STEP_OPENS || step->kind == DWK_STEP_SHORTS) {
        diagnosis->has_tested = true;
        diagnosis->has_blind_spots = (step->value & DWK_FAULTS_UNSURE) != 0;
        if (answer != 0) {
            note_faults(lifecycle, life, step);
        }
    }
    return ++life->runner.done < step->count ? DWK_SENT : DWK_DONE;
}

static void end_diagnosis(dwk_lifecycle *lifecycle, const dwk_life *life, dwk_status status)
{
    lifecycle->diagnosis->is_hot = life->is_hot;
    lifecycle->diagnosis->status = status;
    lifecycle->diagnosis = NULL;
    lifecycle->diagnoser = NULL;
}

static void tend_diagnosis(dwk_lifecycle *lifecycle, bool is_dark)
{
    (void)is_dark;
    dwk_life *life = dwk_life_at(lifecycle, lifecycle->diagnosed);
    if (lifecycle->is_diagnosing) {
        if (life->request != DWK_TASK_DIAGNOSE && life->task != DWK_TASK_DIAGNOSE) {
            end_diagnosis(lifecycle, life, life->streak == 0 ? DWK_OK : DWK_ERROR_BUS);
        }
    } else if (life->task == DWK_SHOWING) {
        life->request = DWK_TASK_DIAGNOSE;
        lifecycle->is_diagnosing = true;
    } else if (life->streak >= DWK_GIVEN_UP) {
        end_diagnosis(lifecycle, life, DWK_ERROR_BUS);
    } else if (life->task == DWK_ASLEEP && lifecycle->is_suspended) {
        end_diagnosis(lifecycle, life, DWK_ERROR_BUSY);
    }
}

const dwk_caretaker dwk_diagnoser = {tend_diagnosis, read_for_diagnosis};

dwk_status dwk_begin_diagnosis(dwk_lifecycle *lifecycle, uint32_t chip, dwk_diagnosis *diagnosis)
{
    if (diagnosis == NULL || diagnosis->faults == NULL ||
        diagnosis->led_count < lifecycle->bus.shadows.section->led_count) {
        return DWK_ERROR_ARGUMENT;
    }
    if (lifecycle->diagnosis != NULL || lifecycle->is_suspended) {
        return DWK_ERROR_BUSY;
    }
    *diagnosis = (dwk_diagnosis){
        .faults = diagnosis->faults, .led_count = diagnosis->led_count, .status = DWK_PENDING};
    lifecycle->diagnosis = diagnosis;
    lifecycle->diagnoser = &dwk_diagnoser;
    lifecycle->diagnosed = (uint8_t)chip;
    lifecycle->is_diagnosing = false;
    note_faults(lifecycle, dwk_life_at(lifecycle, chip), NULL);
    return DWK_OK;
}
