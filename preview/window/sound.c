#include "preview/window/sound.h"

#include <SDL.h>

#define DEVICE_SAMPLES 512
#define QUEUED_MS 400U
#define MOST_DRIFT_MS 100U
#define MICROPHONE_HZ 44100

static SDL_AudioDeviceID open_device(bool is_capture, uint32_t rate_hz, uint32_t channel_count)
{
    const SDL_AudioSpec spec = {.freq = (int)rate_hz,
                                .format = AUDIO_S16SYS,
                                .channels = (Uint8)channel_count,
                                .samples = DEVICE_SAMPLES};
    const bool has_driver = SDL_WasInit(SDL_INIT_AUDIO) || SDL_InitSubSystem(SDL_INIT_AUDIO) == 0;
    const SDL_AudioDeviceID device = has_driver ? SDL_OpenAudioDevice(NULL, is_capture, &spec, NULL, 0) : 0;
    if (device) {
        SDL_PauseAudioDevice(device, 0);
    }
    return device;
}

bool dwk_speaker_open(dwk_speaker *speaker, const dwk_audio *audio)
{
    speaker->device = open_device(false, audio->rate_hz, audio->channel_count);
    return speaker->device != 0;
}

void dwk_speaker_follow(dwk_speaker *speaker, const dwk_audio *audio, uint64_t time_us, bool is_playing)
{
    if (!speaker->device) {
        return;
    }
    const size_t bytes_each = audio->channel_count * sizeof *audio->samples;
    const size_t wanted = (size_t)SDL_min((double)time_us * audio->rate_hz / 1e6, (double)audio->length);
    const size_t heard = speaker->next - SDL_GetQueuedAudioSize(speaker->device) / bytes_each;
    const size_t drift = SDL_max(heard, wanted) - SDL_min(heard, wanted);
    const bool is_audible = is_playing && !speaker->is_muted;
    if (!is_audible || heard == speaker->next || drift > audio->rate_hz * MOST_DRIFT_MS / 1000) {
        SDL_ClearQueuedAudio(speaker->device);
        /* A speaker that is a little ahead does not play the end twice. */
        speaker->next = is_audible && heard == audio->length && drift < audio->rate_hz * MOST_DRIFT_MS / 1000
                            ? heard
                            : wanted;
    }
    const size_t end = SDL_min(wanted + audio->rate_hz * QUEUED_MS / 1000, audio->length);
    if (is_audible && end > speaker->next &&
        SDL_QueueAudio(speaker->device, audio->samples + speaker->next * audio->channel_count,
                       (Uint32)((end - speaker->next) * bytes_each)) == 0) {
        speaker->next = end;
    }
}

bool dwk_microphone_open(dwk_microphone *microphone)
{
    dwk_sound_open(&microphone->sound, MICROPHONE_HZ, microphone->memory, sizeof microphone->memory);
    microphone->device = open_device(true, MICROPHONE_HZ, 1);
    return microphone->device != 0;
}

void dwk_microphone_close(dwk_microphone *microphone)
{
    SDL_CloseAudioDevice(microphone->device);
    microphone->device = 0;
}

dwk_reading dwk_microphone_read(dwk_microphone *microphone)
{
    int16_t samples[4096];
    bool has_beat = false;
    size_t count;
    dwk_reading reading;
    do {
        count = SDL_DequeueAudio(microphone->device, samples, sizeof samples) / sizeof *samples;
        reading = dwk_reading_take(microphone->sound, samples, count);
        has_beat = has_beat || reading.is_beat;
    } while (count == DWK_COUNT(samples));
    reading.is_beat = has_beat;
    return reading;
}
