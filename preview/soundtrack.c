#include "preview/soundtrack.h"

#include "assets/base/yaml.h"
#include "assets/show/sound_names.h"

#include <string.h>

dwk_reading dwk_reading_take(dwk_sound *sound, const int16_t *samples, size_t count)
{
    dwk_reading reading = {.is_beat = dwk_sound_feed(sound, samples, count)};
    reading.levels[0] = dwk_sound_level(sound);
    for (uint32_t band = 0; band < DWK_SOUND_BANDS; band++) {
        reading.levels[1 + band] = dwk_sound_band(sound, band);
    }
    return reading;
}

void dwk_soundtrack_add(dwk_load *load, dwk_soundtrack *track, const dwk_reading *reading)
{
    while (track->count && track->readings[track->count - 1].at_ms >= reading->at_ms) {
        track->count--;
    }
    const dwk_reading *last = track->count ? &track->readings[track->count - 1] : NULL;
    if (!last || reading->is_beat || memcmp(last->levels, reading->levels, sizeof last->levels) != 0) {
        track->readings = dwk_grow(load, track->readings, track->count, sizeof *reading);
        track->readings[track->count++] = *reading;
    }
}

const dwk_reading *dwk_soundtrack_at(const dwk_soundtrack *track, uint64_t time_ms)
{
    static const dwk_reading silence = {0};
    size_t low = 0;
    for (size_t high = track ? track->count : 0; low < high;) {
        const size_t middle = (low + high) / 2;
        if (track->readings[middle].at_ms <= time_ms) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low ? &track->readings[low - 1] : &silence;
}

dwk_ears dwk_ears_of(const dwk_project *project)
{
    static const char *const names[1 + DWK_SOUND_BANDS] = {DWK_SOUND_LEVEL_NAME, DWK_SOUND_BAND_NAMES};
    dwk_ears ears = {.beat = -1};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        ears.inputs[i] = -1;
        for (size_t input = 0; input < project->input_count; input++) {
            if (dwk_word_is(project->inputs[input].name, names[i])) {
                ears.inputs[i] = (int32_t)input;
                ears.has_any = true;
            }
        }
    }
    for (size_t event = 0; event < project->event_count; event++) {
        if (dwk_word_is(project->events[event], DWK_SOUND_BEAT_NAME)) {
            ears.beat = (int32_t)event;
            ears.has_any = true;
        }
    }
    return ears;
}

void dwk_ears_tell(const dwk_ears *ears, dwk_scene *scene, const dwk_reading *reading)
{
    for (size_t i = 0; i < DWK_COUNT(ears->inputs); i++) {
        if (ears->inputs[i] >= 0) {
            dwk_scene_set(scene, (uint32_t)ears->inputs[i], reading->levels[i]);
        }
    }
    if (ears->beat >= 0 && reading->is_beat) {
        dwk_scene_fire(scene, (uint32_t)ears->beat);
    }
}
