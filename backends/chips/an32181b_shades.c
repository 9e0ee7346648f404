/* Two answers are tried that leave most things alone: the dots stay and the shades move, or the shades
 * stay and some dots move. Only if both are clearly worse than the best palette is that one taken. */
#include "backends/chips/an32181b_shades.h"

#include "backends/light/lightness.h"

#include <stdbool.h>

/* Lightness is counted in 1024ths here. */
#define ONE_L_STAR 10U
#define HYSTERESIS (2 * ONE_L_STAR) /* a dot moves only if it gains this much */
#define NEAR_ENOUGH 7U              /* the widest gap between a tone and a fine shade, at full light */
#define BIN_SHIFT 4U
#define BINS (1024U >> BIN_SHIFT)

typedef struct group {
    uint32_t count, sum;
} group;

/* A palette's shades as lightness, with off at DWK_SLOT_OFF. */
typedef struct tones {
    uint16_t of[DWK_PALETTE_SIZE + 1];
} tones;

typedef struct score {
    uint32_t squares, worst;
    bool is_settled; /* no dot would gain by moving */
} score;

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

static uint32_t tone_of(dwk_shade shade)
{
    const uint32_t linear = 64U * shade.duty * shade.share;
    return dwk_lightness_of(linear > UINT16_MAX ? UINT16_MAX : linear) >> 6;
}

static tones tones_of(const dwk_shade *shades)
{
    tones all = {{0}};
    for (uint32_t slot = 0; slot < DWK_PALETTE_SIZE; slot++) {
        all.of[slot] = (uint16_t)tone_of(shades[slot]);
    }
    return all;
}

static uint32_t mean(group members)
{
    return (members.sum + members.count / 2) / members.count;
}

/* Of equally near shades, one that keeps the share of `shade` saves a write. */
static dwk_shade nearest_shade(uint32_t tone, dwk_shade shade, bool is_coarse)
{
    const uint32_t linear = dwk_lightness_to_linear(tone << 6 | 32);
    const uint32_t kept = shade.share;
    uint32_t least = UINT32_MAX;
    for (uint32_t share = 16; share != 0; share--) {
        const uint32_t exact = (linear + 32 * share) / (64 * share);
        const uint32_t duty = is_coarse ? 64 : exact > 63 ? 63 : exact;
        const uint32_t error = 2 * distance(64 * duty * share, linear) + (share != kept);
        if (error < least) {
            least = error;
            shade = (dwk_shade){(uint8_t)duty, (uint8_t)share};
        }
    }
    return shade;
}

/* Only slots with their bit in `usable` count. Off wins ties. */
static uint32_t nearest_slot(const tones *all, uint32_t usable, uint32_t tone)
{
    uint32_t best = DWK_SLOT_OFF;
    for (uint32_t slot = DWK_PALETTE_SIZE; slot-- != 0;) {
        if ((usable >> slot & 1) != 0 && distance(all->of[slot], tone) < distance(all->of[best], tone)) {
            best = slot;
        }
    }
    return best;
}

static uint32_t used_slots(const dwk_palette *palette)
{
    uint32_t used = 0;
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        used |= 1U << palette->slots[dot];
    }
    return used;
}

/* The slot that a dot should have. Black is never left glowing. */
static uint32_t better_slot(const tones *all, uint32_t usable, uint32_t slot, uint32_t tone)
{
    const uint32_t best = nearest_slot(all, usable, tone);
    const uint32_t margin = tone == 0 ? 0 : HYSTERESIS;
    return distance(all->of[slot], tone) > distance(all->of[best], tone) + margin ? best : slot;
}

static score judge(const dwk_palette *palette, const uint16_t *wanted)
{
    const tones all = tones_of(palette->shades);
    const uint32_t used = used_slots(palette);
    score result = {.is_settled = true};
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        const uint32_t slot = palette->slots[dot];
        const uint32_t error = distance(all.of[slot], wanted[dot]);
        result.squares += error * error;
        result.worst = error > result.worst ? error : result.worst;
        result.is_settled = result.is_settled && better_slot(&all, used, slot, wanted[dot]) == slot;
    }
    return result;
}

/* Returns whether each slot's dots all want the same. */
static bool move_shades(dwk_palette *palette, const uint16_t *wanted)
{
    group members[DWK_PALETTE_SIZE + 1] = {{0}};
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        members[palette->slots[dot]].count++;
        members[palette->slots[dot]].sum += wanted[dot];
    }
    for (uint32_t slot = 0; slot < DWK_PALETTE_SIZE; slot++) {
        if (members[slot].count != 0) {
            palette->shades[slot] = nearest_shade(mean(members[slot]), palette->shades[slot], slot == 0);
        }
    }
    bool is_pure = true;
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        const group *own = &members[palette->slots[dot]];
        is_pure = is_pure && (palette->slots[dot] == DWK_SLOT_OFF || own->sum == own->count * wanted[dot]);
    }
    return is_pure;
}

static void move_dots(dwk_palette *palette, const uint16_t *wanted)
{
    const tones all = tones_of(palette->shades);
    const uint32_t used = used_slots(palette);
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        palette->slots[dot] = (uint8_t)better_slot(&all, used, palette->slots[dot], wanted[dot]);
    }
}

/* The picture's own tones, if the fine slots can hold them; else `size`. */
static uint32_t list_tones(const uint16_t *wanted, uint32_t size, uint16_t *centers)
{
    uint32_t count = 0;
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS && count < size; dot++) {
        bool is_known = wanted[dot] == 0;
        for (uint32_t i = 0; i < count; i++) {
            is_known = is_known || centers[i] == wanted[dot];
        }
        if (!is_known) {
            centers[count++] = wanted[dot];
        }
    }
    return count;
}

/* What one shade at a group's mean takes off the sum of squared errors: sum x sum / count. */
static uint32_t saving(uint32_t count, uint32_t sum)
{
    const uint32_t quotient = sum / count;
    return quotient * (2 * sum - quotient * count);
}

/* The best split of the sorted tones into off and `size` groups, by dynamic programming. */
static uint32_t cluster_tones(const uint16_t *wanted, uint32_t size, uint16_t *centers)
{
    /* Running totals over the bins that hold a dot. */
    uint8_t counts[BINS + 1] = {0};
    uint32_t sums[BINS + 1] = {0};
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        counts[1 + (wanted[dot] >> BIN_SHIFT)]++;
        sums[1 + (wanted[dot] >> BIN_SHIFT)] += wanted[dot];
    }
    uint32_t bins = 0;
    for (uint32_t bin = 1; bin <= BINS; bin++) {
        if (counts[bin] != 0) {
            counts[bins + 1] = (uint8_t)(counts[bins] + counts[bin]);
            sums[bins + 1] = sums[bins] + sums[bin];
            bins++;
        }
    }

    /* A group's best start never moves down as its end moves up, or as groups are added. */
    uint32_t best[BINS + 1] = {0};
    uint8_t starts[DWK_PALETTE_SIZE][BINS + 1] = {{0}};
    for (uint32_t k = 0; k < size; k++) {
        for (uint32_t end = bins; end != 0; end--) {
            const uint32_t highest = end < bins && starts[k][end + 1] < end ? starts[k][end + 1] : end - 1;
            const uint32_t lowest = k != 0 && starts[k - 1][end] < highest ? starts[k - 1][end]
                                    : k != 0                               ? highest
                                                                           : 0;
            best[end] = 0;
            for (uint32_t start = lowest; start <= highest; start++) {
                const uint32_t total =
                    best[start] + saving((uint32_t)(counts[end] - counts[start]), sums[end] - sums[start]);
                if (total >= best[end]) {
                    best[end] = total;
                    starts[k][end] = (uint8_t)start;
                }
            }
        }
    }
    uint32_t count = 0;
    for (uint32_t end = bins; end != 0 && count < size; count++) {
        const uint32_t start = starts[size - 1 - count][end];
        centers[count] =
            (uint16_t)mean((group){(uint32_t)(counts[end] - counts[start]), sums[end] - sums[start]});
        end = start;
    }
    return count;
}

/* Gives each centre a slot. With as many as slots, the one that suits it best takes the coarse slot. The
 * others take the slots that most of their dots already have. */
static uint32_t seat(dwk_palette *palette, const uint16_t *wanted, const uint16_t *centers, uint32_t count)
{
    tones proposed = {{0}};
    for (uint32_t i = 0; i < count; i++) {
        proposed.of[i] = centers[i];
    }
    uint8_t shared[DWK_PALETTE_SIZE + 1][DWK_PALETTE_SIZE + 1] = {{0}};
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        shared[nearest_slot(&proposed, (1U << count) - 1, wanted[dot])][palette->slots[dot]]++;
    }
    uint32_t seated = 0;
    uint32_t taken = 0;
    for (uint32_t turn = 0; turn < count; turn++) {
        const bool is_coarse = count == palette->size && turn == 0;
        uint32_t center = 0;
        uint32_t slot = 0;
        int32_t most = INT32_MIN;
        for (uint32_t i = 0; i < count; i++) {
            for (uint32_t j = is_coarse ? 0 : 1; j < (is_coarse ? 1U : palette->size); j++) {
                if ((seated >> i & 1) != 0 || (taken >> j & 1) != 0) {
                    continue;
                }
                const dwk_shade shade =
                    is_coarse ? nearest_shade(centers[i], palette->shades[0], true) : palette->shades[j];
                const int32_t miss = (int32_t)distance(tone_of(shade), centers[i]);
                const int32_t merit = is_coarse ? shared[i][j] - 2 * miss : shared[i][j] * 1024 - miss;
                if (merit > most) {
                    most = merit;
                    center = i;
                    slot = j;
                }
            }
        }
        seated |= 1U << center;
        taken |= 1U << slot;
        palette->shades[slot] = nearest_shade(centers[center], palette->shades[slot], is_coarse);
    }
    return taken;
}

static void start_afresh(dwk_palette *palette, const uint16_t *wanted, const uint16_t *centers,
                         uint32_t count)
{
    const uint32_t taken = seat(palette, wanted, centers, count);
    const tones all = tones_of(palette->shades);
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        const uint32_t slot = palette->slots[dot];
        const uint32_t best = nearest_slot(&all, taken, wanted[dot]);
        if ((taken >> slot & 1) == 0 || all.of[slot] != all.of[best]) {
            palette->slots[dot] = (uint8_t)best;
        }
    }
}

/* With few tones, each gets the fine shade nearest to it. */
static void follow_few(dwk_palette *palette, const uint16_t *wanted, const uint16_t *centers, uint32_t count)
{
    dwk_palette tried = *palette;
    if (move_shades(&tried, wanted)) {
        const score fading = judge(&tried, wanted);
        if (fading.is_settled && fading.worst <= NEAR_ENOUGH) {
            *palette = tried;
            return;
        }
    }
    start_afresh(palette, wanted, centers, count);
}

static void follow_many(dwk_palette *palette, const uint16_t *wanted, const uint16_t *centers, uint32_t count)
{
    dwk_palette fresh = *palette;
    start_afresh(&fresh, wanted, centers, count);
    const uint32_t least = judge(&fresh, wanted).squares;
    const uint32_t allowed = least + least / 8;

    dwk_palette faded = *palette;
    move_shades(&faded, wanted);
    const score fading = judge(&faded, wanted);
    move_dots(palette, wanted);
    const score moving = judge(palette, wanted);
    if (fading.is_settled && fading.squares <= allowed && fading.squares < moving.squares) {
        *palette = faded;
    } else if (moving.squares > allowed) {
        *palette = fresh;
    }
}

void dwk_palette_follow(dwk_palette *palette, const uint16_t *levels)
{
    uint16_t wanted[DWK_PALETTE_DOTS];
    for (uint32_t dot = 0; dot < DWK_PALETTE_DOTS; dot++) {
        wanted[dot] = (uint16_t)(dwk_lightness_of(levels[dot]) >> 6);
    }
    uint16_t centers[DWK_PALETTE_SIZE];
    const uint32_t count = list_tones(wanted, palette->size, centers);
    if (count < palette->size) {
        follow_few(palette, wanted, centers, count);
    } else {
        follow_many(palette, wanted, centers, cluster_tones(wanted, palette->size, centers));
    }
}
