/* From the common options to a loaded project. */
#include "cli/common.h"

const dwk_project *dwk_call_project(dwk_call *call, const char *show)
{
    const dwk_project_request request = dwk_call_request(call, show);
    const dwk_project *project = call->is_misused ? NULL : dwk_project_load(call->load, &request);
    return dwk_call_failed(call) ? NULL : project;
}

const dwk_audio *dwk_call_audio(dwk_call *call)
{
    const char *path = dwk_call_value(call, &dwk_option_audio);
    return path && !call->is_misused ? dwk_audio_read(call->load, path) : NULL;
}

bool dwk_call_setup(dwk_call *call, const char *show, dwk_timeline_setup *setup, uint32_t *frame_count)
{
    *frame_count = dwk_call_frames(call);
    *setup = (dwk_timeline_setup){.start_ms = dwk_call_start_ms(call)};
    setup->project = dwk_call_project(call, show);
    const dwk_audio *audio = dwk_call_audio(call);
    if (!setup->project) {
        return false;
    }
    setup->sound = audio ? &audio->track : NULL;
    if (audio && show && !dwk_ears_of(setup->project).has_any) {
        dwk_warn(call->load, (dwk_place){.file = show}, DWK_DEAF_SHOW);
    }
    const char *events = dwk_call_value(call, &dwk_option_events);
    if (events) {
        dwk_events_read(call->load, events, setup->project, &setup->events, &setup->event_count);
    }
    const char *pixels = dwk_call_value(call, &dwk_option_pixels);
    setup->pixels = pixels ? dwk_timeline_read_pixels(call->load, pixels, setup->project) : NULL;
    if (*frame_count == 0) {
        const uint64_t frames = ((uint64_t)setup->project->duration_ms * setup->project->fps + 999) / 1000;
        *frame_count = frames < 1 ? 1 : frames > DWK_MAX_FRAMES ? DWK_MAX_FRAMES : (uint32_t)frames;
    }
    return !dwk_call_failed(call);
}
