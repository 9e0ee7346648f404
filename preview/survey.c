#include "preview/survey.h"

#include <math.h>
#include <string.h>

typedef struct traffic {
    double bytes, ms;
} traffic;

/* Plays one frame, and gives what each bus carried for it. */
static void play_frame(dwk_timeline *player, uint32_t frame, const dwk_canvas *canvas, traffic *buses,
                       size_t bus_count)
{
    const dwk_rig *rig = dwk_timeline_rig(player);
    for (uint32_t bus = 0; bus < bus_count; bus++) {
        const dwk_rig_load before = dwk_rig_bus_load(rig, bus);
        buses[bus] = (traffic){(double)before.bytes, (double)before.busy_ns};
    }
    dwk_timeline_frame(player, frame, canvas);
    for (uint32_t bus = 0; bus < bus_count; bus++) {
        const dwk_rig_load after = dwk_rig_bus_load(rig, bus);
        buses[bus] =
            (traffic){(double)after.bytes - buses[bus].bytes, ((double)after.busy_ns - buses[bus].ms) / 1e6};
    }
}

/* Reports what the chips' datasheets forbid, and the first dot that has more current than the board gives it.
 */
static void report_offences(dwk_load *load, const dwk_board *board, const dwk_rig *rig)
{
    size_t count;
    const dwk_rig_complaint *complaints = dwk_rig_complaints(rig, &count);
    for (size_t i = 0; i < count; i++) {
        dwk_error(load, complaints[i].place, "%s", complaints[i].text);
    }
    for (uint32_t i = 0; i < board->led_count * DWK_DOT_COUNT; i++) {
        const dwk_board_led *led = &board->leds[i / DWK_DOT_COUNT];
        const dwk_board_dot *dot = &led->dots[i % DWK_DOT_COUNT];
        const double peak_ma = dwk_rig_dot_peak_ma(rig, i / DWK_DOT_COUNT, i % DWK_DOT_COUNT);
        if (peak_ma > dot->full_scale_ma * 1.01) {
            dwk_error(load, board->chips[led->chip].place,
                      "on the emulated chip %s gets %.4g mA, not %.4g mA; do not use this board until that "
                      "is explained",
                      dot->name, peak_ma, dot->full_scale_ma);
            return;
        }
    }
}

static bool survey_white(dwk_load *load, const dwk_project *project, traffic *buses, dwk_survey *survey)
{
    const dwk_board *board = project->board;
    dwk_timeline *player = dwk_timeline_new(load, &(dwk_timeline_setup){.project = project});
    if (!player) {
        return false;
    }
    dwk_color *white = dwk_alloc(load, board->led_count, sizeof *white);
    memset(white, 0xFF, board->led_count * sizeof *white);
    play_frame(player, 0, &(dwk_canvas){.colors = white, .count = (uint32_t)board->led_count}, buses,
               board->bus_count);
    for (size_t bus = 0; bus < board->bus_count; bus++) {
        survey->buses[bus].white_bytes = buses[bus].bytes;
        survey->buses[bus].white_ms = buses[bus].ms;
    }
    survey->white_ma = dwk_rig_total_ma(dwk_timeline_rig(player));
    report_offences(load, board, dwk_timeline_rig(player));
    return true;
}

static void survey_show(dwk_timeline *player, const dwk_project *project, traffic *buses, dwk_survey *survey)
{
    for (uint32_t frame = 0; frame < survey->frame_count; frame++) {
        play_frame(player, frame, NULL, buses, project->board->bus_count);
        for (size_t bus = 0; bus < project->board->bus_count; bus++) {
            dwk_bus_survey *total = &survey->buses[bus];
            total->mean_bytes += buses[bus].bytes / survey->frame_count;
            total->mean_ms += buses[bus].ms / survey->frame_count;
            total->peak_bytes = fmax(total->peak_bytes, buses[bus].bytes);
            total->peak_ms = fmax(total->peak_ms, buses[bus].ms);
            total->late_frames += frame > 0 && buses[bus].ms > 1000.0 / project->fps;
        }
        const double current_ma = dwk_rig_total_ma(dwk_timeline_rig(player));
        survey->mean_ma += current_ma / survey->frame_count;
        survey->peak_ma = fmax(survey->peak_ma, current_ma);
    }
}

bool dwk_survey_take(dwk_load *load, const dwk_timeline_setup *setup, uint32_t frame_count,
                     dwk_survey *survey)
{
    const dwk_project *project = setup->project;
    *survey = (dwk_survey){.buses = dwk_alloc(load, project->board->bus_count, sizeof *survey->buses)};
    dwk_timeline *player = dwk_timeline_new(load, setup);
    if (!player || !dwk_timeline_rig(player)) {
        return player != NULL;
    }
    traffic *buses = dwk_alloc(load, project->board->bus_count, sizeof *buses);
    survey->frame_count = project->show.image ? frame_count : 0;
    const size_t errors_before = load->error_count;
    survey_show(player, project, buses, survey);
    report_offences(load, project->board, dwk_timeline_rig(player));
    return survey_white(load, project, buses, survey) && load->error_count == errors_before;
}
