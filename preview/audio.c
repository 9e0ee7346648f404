#include "preview/audio.h"

#include "assets/base/file.h"

#include <SDL_audio.h>
#include <SDL_endian.h>
#include <math.h>
#include <string.h>

#define RIFF_HEADER_BYTES 12U
#define TAIL_MS 2000U /* of silence after the end, in which all levels fall to 0 */
#define CONVERT "convert it to 16-bit PCM, as with 'ffmpeg -i FILE -ar 48000 sound.wav'"

/* Not SDL's converter, whose rounding depends on the CPU. */
static int16_t sample_at(const uint8_t *bytes, SDL_AudioFormat format)
{
    const size_t size = (size_t)SDL_AUDIO_BITSIZE(format) / 8;
    if (SDL_AUDIO_ISFLOAT(format)) {
        float value;
        memcpy(&value, bytes, sizeof value);
        value = SDL_SwapFloatLE(value) * 32768;
        return (int16_t)(isnan(value) ? 0 : lroundf(fminf(fmaxf(value, INT16_MIN), INT16_MAX)));
    }
    if (size == 1) {
        return (int16_t)((bytes[0] - 128) * 256);
    }
    const bool is_big_endian = SDL_AUDIO_ISBIGENDIAN(format);
    return (int16_t)(bytes[is_big_endian ? 0 : size - 1] << 8 | bytes[is_big_endian ? 1 : size - 2]);
}

static void decode(dwk_load *load, const char *path, const uint8_t *file, size_t size, dwk_audio *audio)
{
    const dwk_place place = {.file = path};
    if (size < RIFF_HEADER_BYTES || memcmp(file + 8, "WAVE", 4) != 0) {
        dwk_error(load, place, "this is not a WAV file; " CONVERT);
        return;
    }
    SDL_AudioSpec spec;
    uint8_t *bytes;
    uint32_t byte_count;
    if (!SDL_LoadWAV_RW(SDL_RWFromConstMem(file, (int)size), 1, &spec, &bytes, &byte_count)) {
        dwk_error(load, place, "cannot read this WAV file (%s); " CONVERT, SDL_GetError());
        return;
    }
    const size_t sample_bytes = (size_t)SDL_AUDIO_BITSIZE(spec.format) / 8;
    const size_t count = byte_count / sample_bytes;
    int16_t *samples = dwk_alloc(load, count, sizeof *samples);
    for (size_t i = 0; i < count; i++) {
        samples[i] = sample_at(bytes + i * sample_bytes, spec.format);
    }
    SDL_FreeWAV(bytes);
    *audio = (dwk_audio){.rate_hz = (uint32_t)spec.freq,
                         .channel_count = spec.channels,
                         .length = count / spec.channels,
                         .samples = samples};
    uint32_t stated; /* a file that was written to a pipe states a size of 2 GB or more */
    memcpy(&stated, file + 4, sizeof stated);
    stated = SDL_SwapLE32(stated);
    if (audio->length == 0) {
        dwk_error(load, place, "this WAV file holds no samples; record or export it again");
    } else if (stated > size && stated <= DWK_FILE_MAX_BYTES) {
        dwk_warn(load, place, "the file is cut short, after %.1f s; copy or export it again",
                 (double)audio->length / audio->rate_hz);
    }
}

static int16_t mono_at(const dwk_audio *audio, size_t index)
{
    int32_t sum = 0;
    for (uint32_t channel = 0; index < audio->length && channel < audio->channel_count; channel++) {
        sum += audio->samples[index * audio->channel_count + channel];
    }
    return (int16_t)(audio->channel_count > 1 ? sum / (int32_t)audio->channel_count : sum);
}

static void analyse(dwk_load *load, const char *path, dwk_audio *audio)
{
    dwk_sound *sound;
    if (dwk_sound_open(&sound, audio->rate_hz, dwk_alloc(load, DWK_SOUND_BYTES, 1), DWK_SOUND_BYTES) !=
        DWK_OK) {
        dwk_error(load, (dwk_place){.file = path}, "its rate of %u Hz is outside 4000 to 192000; " CONVERT,
                  audio->rate_hz);
        return;
    }
    int16_t *mono = dwk_alloc(load, (size_t)audio->rate_hz * DWK_READING_MS / 1000 + 1, sizeof *mono);
    const uint64_t end_ms = (uint64_t)audio->length * 1000 / audio->rate_hz + TAIL_MS;
    size_t next = 0;
    for (uint64_t at_ms = 0; at_ms < end_ms; at_ms += DWK_READING_MS) {
        size_t count = 0;
        while (next < at_ms * audio->rate_hz / 1000) {
            mono[count++] = mono_at(audio, next++);
        }
        dwk_reading reading = dwk_reading_take(sound, mono, count);
        reading.at_ms = at_ms;
        dwk_soundtrack_add(load, &audio->track, &reading);
    }
}

const dwk_audio *dwk_audio_read(dwk_load *load, const char *path)
{
    const size_t errors_before = load->error_count;
    dwk_audio *audio = dwk_alloc(load, 1, sizeof *audio);
    size_t size;
    const uint8_t *file = dwk_file_read(load, path, (dwk_place){0}, &size);
    if (file) {
        decode(load, path, file, size, audio);
    }
    if (load->error_count == errors_before) {
        analyse(load, path, audio);
    }
    audio->name = dwk_format(load, "%s", strrchr(path, '/') ? strrchr(path, '/') + 1 : path);
    return load->error_count == errors_before ? audio : NULL;
}
