/* The best split of a picture's tones into black and a few groups, by dynamic programming over a histogram.
 */
#include "backends/chips/an32181b_shades.h"
#include "backends/light/inverse.h"

#define BINS 26U /* three for each slot, and black's */

/* Running totals over the bins that hold a dot. The sums are of quarter tones, which fit 16 bits. */
typedef struct histogram {
    uint8_t counts[BINS + 1];
    uint16_t sums[BINS + 1];
    uint32_t squares;
} histogram;

/* Gives the number of bins. They span the picture's own range, so a dark one is split as finely as a bright.
 */
static uint32_t count_tones(const dwk_shading *shading, histogram *totals)
{
    const uint32_t scale = (BINS << 16) / (shading->brightest + 1U);
    for (uint32_t dot = 0; dot < DWK_SHADED_DOTS; dot++) {
        const uint32_t tone = shading->dots[dot] >> DWK_TONE_SHIFT;
        const uint32_t bin = 1 + (tone * scale >> 16);
        const uint32_t quarter = (tone + 2) / 4;
        totals->squares += quarter * quarter;
        totals->counts[bin]++;
        totals->sums[bin] = (uint16_t)(totals->sums[bin] + quarter);
    }
    uint32_t bins = 0;
    for (uint32_t bin = 1; bin <= BINS; bin++) {
        if (totals->counts[bin] != 0) {
            totals->counts[bins + 1] = (uint8_t)(totals->counts[bins] + totals->counts[bin]);
            totals->sums[bins + 1] = (uint16_t)(totals->sums[bins] + totals->sums[bin]);
            bins++;
        }
    }
    return bins;
}

/* What one shade at a group's mean takes off the sum of squared errors: sum x sum / count. A mean that is a
 * little off changes that hardly at all. */
static uint32_t saving_of(uint32_t count, uint32_t sum)
{
    const uint32_t mean = (sum * dwk_inverses[count - 1] + 32768) >> 16;
    return mean * (2 * sum - mean * count);
}

uint32_t dwk_shading_cluster(const dwk_shading *shading, uint16_t *centers, uint32_t *error)
{
    histogram totals = {{0}, {0}, 0};
    const uint32_t bins = count_tones(shading, &totals);

    /* The best saving for the bins before each, and where the last of k + 1 groups then starts. That never
     * moves down as the group's end moves up, or as groups are added. */
    uint32_t best[BINS + 1] = {0};
    uint8_t starts[DWK_SLOTS][BINS];
    for (uint32_t k = 0; k < shading->slot_count; k++) {
        uint32_t highest = bins - 1;
        for (uint32_t end = bins; end != 0; end--) {
            highest = highest < end ? highest : end - 1;
            const uint32_t lowest = k == 0                             ? 0
                                    : starts[k - 1][end - 1] < highest ? starts[k - 1][end - 1]
                                                                       : highest;
            uint32_t most = 0, chosen = lowest;
            for (uint32_t start = lowest; start <= highest; start++) {
                const uint32_t total =
                    best[start] + saving_of((uint32_t)(totals.counts[end] - totals.counts[start]),
                                            (uint32_t)(totals.sums[end] - totals.sums[start]));
                if (total >= most) {
                    most = total;
                    chosen = start;
                }
            }
            best[end] = most;
            starts[k][end - 1] = (uint8_t)(highest = chosen);
        }
    }
    *error = 16 * (totals.squares - best[bins]);
    uint32_t count = 0;
    for (uint32_t end = bins; end != 0 && count < shading->slot_count; count++) {
        const uint32_t start = starts[shading->slot_count - 1 - count][end - 1];
        const uint32_t mean = 4U * (uint32_t)(totals.sums[end] - totals.sums[start]) /
                              (uint32_t)(totals.counts[end] - totals.counts[start]);
        centers[count] = (uint16_t)(mean < 1023 ? mean : 1023);
        end = start;
    }
    return count;
}
