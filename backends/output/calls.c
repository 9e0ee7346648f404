/* The public calls that hand something to one stage, or ask it something. */
#include "backends/offload/offload.h"
#include "backends/output/output.h"

static bool has_chip(const dwk_output *output, uint32_t chip)
{
    return output != NULL && chip < output->lifecycle.bus.shadows.section->chip_count;
}

dwk_status dwk_output_size(const dwk_wiring *wiring, size_t *size)
{
    return dwk_output_size_for(wiring, size, false);
}

dwk_status dwk_output_open(dwk_output **output, const dwk_wiring *wiring, const dwk_port *port, void *memory,
                           size_t size)
{
    return dwk_output_open_for(output, wiring, port, memory, size, false);
}

dwk_status dwk_output_submit(dwk_output *output, const dwk_canvas *canvas)
{
    if (output == NULL || canvas == NULL || canvas->colors == NULL ||
        canvas->count != output->lifecycle.bus.shadows.section->led_count) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_shadows *shadows = &output->lifecycle.bus.shadows;
    if (!dwk_light_has_taken(&output->light, canvas)) {
        dwk_light_take(&output->light, dwk_keeper_of(output), shadows, canvas);
        output->lifecycle.bus.is_on_trip = false;
        output->dropped_frames += dwk_priority_take_picture(&output->priority);
        output->has_news = true;
    }
    return canvas->handovers == NULL || dwk_offload_plays_all(shadows, canvas->handovers) ? DWK_OK
                                                                                          : DWK_ERROR_MISSING;
}

void dwk_output_brightness(dwk_output *output, int32_t brightness)
{
    dwk_light_dim(&output->light, brightness);
}

void dwk_output_done(dwk_output *output, dwk_status status)
{
    output->lifecycle.bus.status = status == DWK_OK ? DWK_OK : DWK_ERROR_BUS;
}

dwk_status dwk_output_interrupt(dwk_output *output, uint32_t chip)
{
    if (!has_chip(output, chip)) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_shadow *shadow = &output->lifecycle.bus.shadows.of[chip];
    if (shadow->wired->offload_size != 0) {
        dwk_offload_of(shadow)->is_interrupted = true;
        output->has_news = true;
    }
    return DWK_OK;
}

void dwk_output_suspend(dwk_output *output)
{
    output->lifecycle.sleeper = &dwk_sleeper;
    output->lifecycle.is_suspended = true;
    output->has_news = true;
}

void dwk_output_resume(dwk_output *output)
{
    output->lifecycle.is_suspended = false;
    output->has_news = true;
}

dwk_status dwk_output_save_power(dwk_output *output, uint32_t chip, uint32_t current_percent,
                                 uint32_t duty_percent)
{
    if (!has_chip(output, chip)) {
        return DWK_ERROR_ARGUMENT;
    }
    output->has_news = true;
    return dwk_save_power(&output->lifecycle, dwk_life_at(&output->lifecycle, chip), current_percent,
                          duty_percent);
}

dwk_status dwk_output_diagnose(dwk_output *output, uint32_t chip, dwk_diagnosis *diagnosis)
{
    if (!has_chip(output, chip)) {
        return DWK_ERROR_ARGUMENT;
    }
    output->has_news = true;
    return dwk_begin_diagnosis(&output->lifecycle, chip, diagnosis);
}

dwk_output_report dwk_output_get_report(const dwk_output *output)
{
    return (dwk_output_report){output->lifecycle.bus.bytes, output->dropped_frames,
                               output->lifecycle.is_asleep};
}

dwk_status dwk_output_get_chip_report(const dwk_output *output, uint32_t chip, dwk_chip_report *report)
{
    if (!has_chip(output, chip) || report == NULL) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_life *life = dwk_life_at((dwk_lifecycle *)&output->lifecycle, chip);
    report->failures = life->failures;
    report->resets = life->resets;
    report->is_running = life->task == DWK_SHOWING || life->task == DWK_TASK_PROBE;
    report->is_hot = life->is_hot;
    report->answers_wrongly = life->failed_probes >= DWK_UNREADABLE;
    report->has_open_led = life->has_open_led;
    report->has_shorted_led = life->has_shorted_led;
    return DWK_OK;
}

/* A firmware links only the features that its wiring names. */
const dwk_driver dwk_part_levels = {.id = DWK_FEATURE_ID(DWK_FEATURE_LEVELS), .part = &dwk_levels};
const dwk_driver dwk_part_hybrid = {.id = DWK_FEATURE_ID(DWK_FEATURE_HYBRID), .part = &dwk_hybrid};
const dwk_driver dwk_part_limit = {.id = DWK_FEATURE_ID(DWK_FEATURE_LIMIT), .part = &dwk_limit};
const dwk_driver dwk_part_search = {.id = DWK_FEATURE_ID(DWK_FEATURE_SEARCH), .part = &dwk_search_planner};
const dwk_driver dwk_part_health = {.id = DWK_FEATURE_ID(DWK_FEATURE_HEALTH), .part = &dwk_health_checker};
const dwk_driver dwk_part_sleep = {.id = DWK_FEATURE_ID(DWK_FEATURE_SLEEP), .part = &dwk_sleeper};
const dwk_driver dwk_part_chain = {.id = DWK_FEATURE_ID(DWK_FEATURE_CHAIN), .part = &dwk_chain_planner};
const dwk_driver dwk_part_byte_levels = {.id = DWK_FEATURE_ID(DWK_FEATURE_BYTE_LEVELS),
                                         .part = &dwk_byte_levels};
