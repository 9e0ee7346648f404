/* Open and short detection, by each chip type's own script. */
#include "backends/state.h"

static uint8_t *faults_of(const dwk_output *output, const dwk_device *device, const dwk_tap *tap)
{
    return &output->diagnosis->faults[device->wired->first_led + (tap->led & DWK_TAP_LED_MASK)];
}

/* Enters the flags of the register that was just read. */
static void note_faults(const dwk_output *output, const dwk_device *device, const dwk_step *step)
{
    const uint32_t group_dots = step->value & 63U;
    const uint32_t group_bits = step->value >> 6 & 63U;
    const uint32_t first_bit = step->value >> 12 & 7U;
    const dwk_tap *tap = dwk_taps(output, device);
    for (const dwk_tap *end = tap + device->wired->tap_count; tap != end && group_dots != 0; tap++) {
        const uint32_t kind = tap->led >> DWK_TAP_KIND_SHIFT;
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t dot = tap->dots[i];
            const uint32_t bit = first_bit + dot / group_dots * group_bits + dot % group_dots;
            const uint32_t color = kind == DWK_TAP_LUMINANCE || kind == DWK_TAP_WHITE ? 3 : i;
            if (dot != DWK_NO_DOT && bit / 8 == device->runner.done && (output->read >> bit % 8 & 1) != 0) {
                *faults_of(output, device, tap) |=
                    (uint8_t)(step->kind == DWK_STEP_OPENS ? DWK_FAULT_OPEN(color) : DWK_FAULT_SHORT(color));
            }
        }
    }
}

static dwk_result read_step(dwk_output *output, dwk_device *device, const dwk_step *step)
{
    dwk_diagnosis *diagnosis = output->diagnosis;
    const dwk_result result = dwk_read_step(output, device, step);
    if (result != DWK_DONE) {
        return result;
    }
    if (step->kind == DWK_STEP_ID) {
        diagnosis->has_id = true;
        diagnosis->id = output->read;
    } else if (step->kind == DWK_STEP_OPENS || step->kind == DWK_STEP_SHORTS) {
        diagnosis->has_tested = true;
        diagnosis->has_blind_spots = (step->value & DWK_FAULTS_UNSURE) != 0;
        if (output->read != 0) {
            note_faults(output, device, step);
        }
    }
    return ++device->runner.done < step->count ? DWK_SENT : DWK_DONE;
}

static void finish(dwk_output *output, const dwk_device *device, dwk_status status)
{
    output->diagnosis->is_hot = device->is_hot;
    output->diagnosis->status = status;
    output->diagnosis = NULL;
    output->diagnoser = NULL;
}

static void begin_round(dwk_output *output)
{
    dwk_device *device = &output->devices[output->diagnosed];
    if (output->is_diagnosing) {
        if (device->request != DWK_TASK_DIAGNOSE && device->task != DWK_TASK_DIAGNOSE) {
            finish(output, device, device->failures == output->diagnosis_failures ? DWK_OK : DWK_ERROR_BUS);
        }
    } else if (device->task == DWK_SHOWING) {
        device->request = DWK_TASK_DIAGNOSE;
        output->diagnosis_failures = device->failures;
        output->is_diagnosing = true;
    } else if (device->streak >= DWK_GIVEN_UP && device->failures != output->diagnosis_failures) {
        finish(output, device, DWK_ERROR_BUS);
    } else if (device->task == DWK_ASLEEP && output->is_suspended) {
        finish(output, device, DWK_ERROR_BUSY);
    }
}

static const dwk_part part = {.begin_round = begin_round, .read = read_step};

dwk_status dwk_output_diagnose(dwk_output *output, uint32_t chip, dwk_diagnosis *diagnosis)
{
    if (output == NULL || chip >= output->section->chip_count || diagnosis == NULL ||
        diagnosis->faults == NULL || diagnosis->led_count < output->section->led_count) {
        return DWK_ERROR_ARGUMENT;
    }
    if (output->diagnosis != NULL || output->is_suspended) {
        return DWK_ERROR_BUSY;
    }
    *diagnosis = (dwk_diagnosis){
        .faults = diagnosis->faults, .led_count = diagnosis->led_count, .status = DWK_PENDING};
    const dwk_device *device = &output->devices[chip];
    output->diagnosis = diagnosis;
    output->diagnoser = &part;
    output->diagnosed = (uint8_t)chip;
    output->diagnosis_failures = device->failures;
    output->is_diagnosing = output->is_idle = false;
    for (uint32_t i = 0; i < device->wired->tap_count; i++) {
        *faults_of(output, device, &dwk_taps(output, device)[i]) = 0;
    }
    return DWK_OK;
}
