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
    survey_show(player, project, buses, survey);
    return survey_white(load, project, buses, survey);
}
