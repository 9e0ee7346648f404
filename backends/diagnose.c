/* Open and short detection, by each chip type's own script. */
#include "backends/state.h"

/* Enters the flags of the register that was just read. */
static void note_faults(const dwk_output *output, const dwk_device *device, const dwk_script_step *step)
{
    const uint32_t group_dots = step->value & 63U;
    const uint32_t group_bits = step->value >> 6 & 63U;
    const uint32_t first_bit = step->value >> 12 & 7U;
    dwk_tap tap;
    for (dwk_taps_of(output, device, &tap); group_dots != 0 && dwk_next_tap(&tap);) {
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t dot = tap.dots[i];
            const uint32_t bit = first_bit + dot / group_dots * group_bits + dot % group_dots;
            const uint32_t color = tap.kind == DWK_TAP_LUMINANCE || tap.kind == DWK_TAP_WHITE ? 3 : i;
            if (dot != DWK_NO_DOT && bit / 8 == device->runner.done &&
                (output->chunk[DWK_CHUNK_READ] >> bit % 8 & 1) != 0) {
                output->diagnosis->faults[tap.led] |=
                    (uint8_t)(step->kind == DWK_STEP_OPENS ? DWK_FAULT_OPEN(color) : DWK_FAULT_SHORT(color));
            }
        }
    }
}

static dwk_result read_step(dwk_output *output, dwk_device *device, const dwk_script_step *step)
{
    dwk_diagnosis *diagnosis = output->diagnosis;
    if (step->kind == DWK_STEP_UNTESTED) {
        diagnosis->untested_pins = step->value;
        return DWK_DONE;
    }
    const dwk_result result = dwk_read_step(output, device, step);
    if (result != DWK_DONE) {
        return result;
    }
    if (step->kind == DWK_STEP_ID) {
        diagnosis->has_id = true;
        diagnosis->id = output->chunk[DWK_CHUNK_READ];
    } else if (step->kind == DWK_STEP_OPENS || step->kind == DWK_STEP_SHORTS) {
        diagnosis->has_tested = true;
        diagnosis->has_blind_spots = (step->value & DWK_FAULTS_UNSURE) != 0;
        if (output->chunk[DWK_CHUNK_READ] != 0) {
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
            finish(output, device, device->streak == 0 ? DWK_OK : DWK_ERROR_BUS);
        }
    } else if (device->task == DWK_SHOWING) {
        device->request = DWK_TASK_DIAGNOSE;
        output->is_diagnosing = true;
    } else if (device->streak >= DWK_GIVEN_UP) {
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

    output->diagnosis = diagnosis;
    output->diagnoser = &part;
    output->diagnosed = (uint8_t)chip;

    output->is_diagnosing = output->is_idle = false;
    dwk_tap tap;
    for (dwk_taps_of(output, &output->devices[chip], &tap); dwk_next_tap(&tap);) {
        diagnosis->faults[tap.led] = 0;
    }
    return DWK_OK;
}
