/* The analyser is a chain of stages. Each splits off the upper octave of what it is given, and hands the
 * rest on at half the rate, so the whole chain costs twice its first stage. The stages' rates are fixed,
 * which fixes the bands; samples are interpolated to the nearest of them. */
#include "engine/fixed.h"

#include <dotwick/sound.h>

#define TOP_RATE_HZ 176400U /* of stage 0 */
#define STAGES 10U
#define BLOCK_BITS 11U /* the results are renewed every 2048 samples at the top rate: 11.6 ms */
#define BATCH 32U      /* samples go through a stage together, so that its state stays in registers */
#define LEAST_RATE_HZ 4000U
#define MOST_RATE_HZ 192000U

/* Two allpass sections, in 1024ths, whose sum and difference are the two halves. They leave the least of
 * a tone in the middle of the next octave: -42 dB. */
#define NEWER_GAIN 200
#define OLDER_GAIN 682

/* A power is half a mean square, so that of a full-scale sine is 2^28. Levels begin at 2^12. */
#define QUIET_BITS 12U
#define FALL (DWK_FULL / 40) /* a block */

#define BASS_BANDS 3U
#define BEAT_LEAST_POWER (1U << (QUIET_BITS + 2))
#define BEAT_GAP_BLOCKS 20U

typedef struct stage {
    int32_t waiting; /* its last sample, which may be the first of a pair */
    int32_t newer, older;
    uint32_t power; /* of its upper half, so far in this block */
} stage;

typedef struct beat_finder {
    uint32_t power, mean, peak;
    uint16_t blocks_to_wait;
    bool is_within; /* the last beat's sound is still going */
} beat_finder;

struct dwk_sound {
    uint32_t phase, step; /* TOP_RATE_HZ is the time from one of the caller's samples to the next */
    int32_t previous;
    uint32_t first, clock; /* the stage that samples enter, and those of this block so far */
    int32_t offset;        /* a converter's, which is no sound */
    uint32_t lowest_power;
    beat_finder beat;
    uint16_t level, bands[DWK_SOUND_BANDS];
    uint32_t powers[DWK_SOUND_BANDS];
    stage stages[STAGES];
};

_Static_assert(sizeof(dwk_sound) <= DWK_SOUND_BYTES, "stated memory");

dwk_status dwk_sound_open(dwk_sound **sound, uint32_t rate_hz, void *memory, size_t size)
{
    if (sound == NULL || memory == NULL || (uintptr_t)memory % alignof(dwk_sound) != 0 ||
        rate_hz < LEAST_RATE_HZ || rate_hz > MOST_RATE_HZ) {
        return DWK_ERROR_ARGUMENT;
    }
    if (size < DWK_SOUND_BYTES) {
        return DWK_ERROR_MEMORY;
    }
    dwk_sound *self = memory;
    *self = (dwk_sound){.step = rate_hz};
    for (; self->step * 2 <= MOST_RATE_HZ; self->step *= 2) {
        self->first++;
    }
    *sound = self;
    return DWK_OK;
}

static uint32_t level_of(uint32_t power)
{
    if (power < 1U << QUIET_BITS) {
        return 0;
    }
    uint32_t doublings = 0;
    for (; power >= 2U << QUIET_BITS; power >>= 1) {
        doublings++;
    }
    /* log2(1 + x) is within 0.008 of x + 0.345 x (1 - x). */
    const uint32_t x = power - 4096;
    return dwk_min(doublings * 4096 + x + ((x * (4096 - x) * 177) >> 21), DWK_FULL);
}

/* It rises at once and falls slowly, so that no peak is lost between two frames. */
static void show(uint16_t *level, uint32_t power)
{
    *level = (uint16_t)dwk_max(level_of(power), *level - dwk_min(*level, FALL));
}

/* One step toward `power`, over about 2^shift blocks. */
static uint32_t follow(uint32_t mean, uint32_t power, uint32_t shift)
{
    return mean - (mean >> shift) + (power >> shift);
}

/* A beat is a rise to twice the recent mean, unless it is slight beside the beats before it. */
static bool find_beat(beat_finder *beat, uint32_t power)
{
    beat->power = follow(beat->power, power, 1);
    const uint32_t least = dwk_max(dwk_max(beat->mean * 2, beat->peak / 4), BEAT_LEAST_POWER);
    const bool begins = beat->power > least && !beat->is_within && beat->blocks_to_wait == 0;
    beat->is_within = beat->power > (beat->is_within ? least / 2 + least / 8 : least);
    beat->blocks_to_wait = (uint16_t)(begins ? BEAT_GAP_BLOCKS : dwk_max(beat->blocks_to_wait, 1) - 1);
    beat->mean = follow(beat->mean, beat->power, 5);
    beat->peak = dwk_max(follow(beat->peak, 0, 7), beat->power);
    return begins;
}

static uint32_t take(uint32_t *power)
{
    const uint32_t taken = *power;
    *power = 0;
    return taken;
}

static bool end_block(dwk_sound *self)
{
    uint32_t total = 0, weighted = 0;
    for (uint32_t band = 0; band < DWK_SOUND_BANDS; band++) {
        uint32_t power = take(band == 0 ? &self->lowest_power : &self->stages[STAGES - band].power);
        if (band == DWK_SOUND_BANDS - 1) {
            power += take(&self->stages[STAGES - DWK_SOUND_BANDS].power); /* up to 22 kHz */
        }
        total += power;
        weighted += band < BASS_BANDS ? power : power / 4;
        /* A block holds only a few samples of the low bands. */
        self->powers[band] = follow(self->powers[band], power, band < 2 ? 2 : band < 4);
        show(&self->bands[band], self->powers[band]);
    }
    show(&self->level, total);
    return find_beat(&self->beat, weighted);
}

DWK_INLINE int32_t allpass(int32_t *state, int32_t sample, int32_t gain)
{
    const int32_t out = ((sample * gain) >> 10) + *state;
    *state = sample - ((out * gain) >> 10);
    return out;
}

DWK_INLINE uint32_t square(int32_t sample)
{
    return (uint32_t)sample * (uint32_t)sample;
}

/* Replaces the pairs from `in` up to `end` with their lower half, at `out`. */
DWK_NOINLINE static void split(stage *at, const int32_t *in, const int32_t *end, int32_t *out,
                               uint32_t mean_bits)
{
    int32_t newer_state = at->newer, older_state = at->older;
    uint32_t power = at->power;
    for (; in != end; in += 2) {
        const int32_t older = allpass(&older_state, in[0], OLDER_GAIN);
        const int32_t newer = allpass(&newer_state, in[1], NEWER_GAIN);
        const int32_t lower = (newer + older) >> 1;
        *out++ = lower;
        power += square(newer - lower) >> mean_bits;
    }
    at->newer = newer_state;
    at->older = older_state;
    at->power = power;
}

/* `batch` has a free place before it. Each bit of the clock says whether one stage has a sample waiting. */
static void run_stages(dwk_sound *self, int32_t *batch, uint32_t count)
{
    uint32_t clock = self->clock;
    self->clock += count;
    for (uint32_t index = self->first; index < STAGES && count != 0; index++, clock /= 2) {
        stage *at = &self->stages[index];
        const int32_t *in = batch - clock % 2;
        batch[-1] = at->waiting;
        at->waiting = batch[count - 1];
        count = (count + clock % 2) / 2;
        split(at, in, in + 2 * (size_t)count, batch, BLOCK_BITS - index);
    }
    for (uint32_t i = 0; i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): split() wrote `count` */
        const int32_t drift = (batch[i] - self->offset) >> 4;
        self->lowest_power += square(batch[i] - self->offset - drift) >> (BLOCK_BITS - (STAGES - 1));
        self->offset += 2 * drift;
    }
}

/* Fills `out` at the first stage's rate, up to `out_end` or until the samples end. Returns how far it got. */
DWK_NOINLINE static int32_t *interpolate(dwk_sound *self, const int16_t **samples, const int16_t *end,
                                         int32_t *out, const int32_t *out_end)
{
    const int16_t *next = *samples;
    const uint32_t step = self->step;
    uint32_t phase = self->phase;
    int32_t previous = self->previous;
    while (next != end) {
        if (phase >= TOP_RATE_HZ) {
            phase -= TOP_RATE_HZ;
            previous = *next++;
        } else if (out != out_end) {
            const int32_t along = (int32_t)((phase * (UINT32_MAX / TOP_RATE_HZ)) >> 20);
            *out++ = previous + (((*next - previous) * along) >> 12);
            phase += step;
        } else {
            break;
        }
    }
    *samples = next;
    self->phase = phase;
    self->previous = previous;
    return out;
}

bool dwk_sound_feed(dwk_sound *sound, const int16_t *samples, size_t count)
{
    int32_t room[1 + BATCH];
    int32_t *batch = room + 1;
    bool has_beat = false;
    for (const int16_t *end = count != 0 ? samples + count : samples; samples != end;) {
        /* A block is a whole number of batches. */
        const int32_t *made = interpolate(sound, &samples, end, batch, batch + BATCH - sound->clock % BATCH);
        run_stages(sound, batch, (uint32_t)(made - batch));
        if (sound->clock << sound->first >> BLOCK_BITS != 0) {
            sound->clock = 0;
            has_beat = end_block(sound) || has_beat;
        }
    }
    return has_beat;
}

int32_t dwk_sound_level(const dwk_sound *sound)
{
    return sound->level + (sound->level == DWK_FULL);
}

int32_t dwk_sound_band(const dwk_sound *sound, uint32_t band)
{
    return band < DWK_SOUND_BANDS ? sound->bands[band] + (sound->bands[band] == DWK_FULL) : 0;
}
