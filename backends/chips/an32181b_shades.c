/* Two plans leave most things alone: the shades stay, or each moves to the mean of its dots. In both, a dot
 * changes slots only if it clearly gains. The best shades for the picture would make many dots jump at once,
 * so they are taken only if the error that they remove outweighs that jump. Otherwise the shades drift toward
 * them. */
#include "backends/chips/an32181b_shades.h"

#include "backends/light/inverse.h"
#include "backends/light/lightness.h"
#include "engine/inline.h"

#include <stdbool.h>
#include <stddef.h>

#define HIGHEST_TONE 1024U /* or more */
#define HYSTERESIS 100U /* a dot changes slots only if it gains one part in so many of the brightest tone */
#define DRIFT 160U      /* and a shade drifts by one part in so many a picture */
#define JUMP_WEIGHT 4U  /* of a squared jump, against a squared error that lasts */
#define NEAR_ENOUGH 7U  /* the widest gap between a tone and a fine shade, at full light */

/* The squared errors of a ramp from black to white on evenly spaced shades, 3.6 L* each. Worse is never kept.
 */
#define EVEN_ERROR (DWK_SHADED_DOTS * 37U * 37U)

typedef struct plan {
    dwk_shade shades[DWK_SLOTS];
    uint16_t tones[DWK_SLOTS + 1]; /* of the shades, and 0 at DWK_SLOT_OFF */
    uint16_t usable;               /* a bit a slot */
    uint16_t hysteresis;

    /* What trying it gave: the sums of squares by which the dots are off and would jump. */
    bool moves_dots;
    uint32_t error, jump;
} plan;

/* The dots as they are grouped now. */
typedef struct groups {
    uint32_t of[DWK_SLOTS + 1]; /* the sum of a slot's tones times 256, plus their count */
    uint32_t squares;           /* of all tones */
} groups;

DWK_INLINE uint32_t square(uint32_t difference)
{
    return difference * difference;
}

DWK_INLINE uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

static uint16_t tone_of(dwk_shade shade)
{
    const uint32_t linear = 64U * shade.duty * shade.share;
    return (uint16_t)(dwk_lightness_of(linear > UINT16_MAX ? UINT16_MAX : linear) >> 6);
}

/* Of equally near shades, one that keeps the share of `shade` saves a write. */
static dwk_shade nearest_shade(uint32_t tone, dwk_shade shade, bool is_coarse)
{
    const uint32_t linear = dwk_lightness_to_linear(tone << 6 | 32);
    const uint32_t kept = shade.share;
    uint32_t least = UINT32_MAX;
    for (uint32_t share = 16; share != 0 && 4096 * (share + 1) > linear; share--) {
        const uint32_t exact = (linear + 32 * share) / 64 * (dwk_inverses[share - 1] + 1U) >> 16;
        const uint32_t duty = is_coarse ? 64 : exact > 63 ? 63 : exact;
        const uint32_t error = 2 * distance(64 * duty * share, linear) + (share != kept);
        if (error < least) {
            least = error;
            shade = (dwk_shade){(uint8_t)duty, (uint8_t)share};
        }
    }
    return shade;
}

static void set_shade(plan *way, uint32_t slot, uint32_t tone)
{
    way->shades[slot] = nearest_shade(tone, way->shades[slot], slot == 0);
    way->tones[slot] = tone_of(way->shades[slot]);
}

/* Slots from the darkest up, each with the highest tone that is nearest to it. */
typedef struct rung {
    uint16_t top, slot;
} rung;

/* Of off and the slots that have a bit in `usable`. Off wins ties. */
static void make_ladder(const uint16_t *tones, uint32_t usable, rung *ladder)
{
    ladder[0] = (rung){0, DWK_SLOT_OFF};
    rung *last = ladder;
    for (uint32_t slot = 0; usable >> slot != 0; slot++) {
        if ((usable >> slot & 1) != 0) {
            rung *place = ++last;
            for (; place[-1].top > tones[slot]; place--) {
                *place = place[-1];
            }
            *place = (rung){tones[slot], (uint16_t)slot};
        }
    }
    for (; ladder != last; ladder++) {
        ladder->top = (uint16_t)((ladder->top + ladder[1].top) / 2);
    }
    last->top = HIGHEST_TONE;
}

DWK_INLINE uint32_t nearest_slot(const rung *ladder, uint32_t tone)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): no tone is above the last rung. */
    while (tone > ladder->top) {
        ladder++;
    }
    return ladder->slot;
}

/* The tones at which a dot keeps its slot. */
typedef struct reach {
    uint16_t low, count;
} reach;

/* A slot that the plan does not use has none, and black is never left glowing. */
static void find_reaches(const plan *way, const rung *ladder, reach *reaches)
{
    const uint32_t margin = way->hysteresis / 2U;
    for (uint32_t low = 0;; low = ladder++->top + 1U) {
        const uint32_t least = way->tones[ladder->slot] != 0;
        const uint32_t from = low > least + margin ? low - margin : least;
        const uint32_t end = ladder->top + margin + 1U;
        reaches[ladder->slot] = (reach){(uint16_t)from, (uint16_t)(end > from ? end - from : 0)};
        if (ladder->top == HIGHEST_TONE) {
            return;
        }
    }
}

/* Tries a plan on the dots, whose slots have `old_tones` now; or, with `moved`, writes their new slots there.
 * Both sums are first taken as if no dot moved, from the groups. */
static void run_plan(const dwk_shading *shading, const groups *members, plan *way, const uint16_t *old_tones,
                     uint16_t *moved)
{
    rung ladder[DWK_SLOTS + 1];
    reach reaches[DWK_SLOTS + 1] = {{0}};
    make_ladder(way->tones, way->usable, ladder);
    find_reaches(way, ladder, reaches);
    way->error = members->squares;
    way->jump = 0;
    way->moves_dots = false;
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        const uint32_t tone = way->tones[slot], count = members->of[slot] & UINT8_MAX;
        way->error += tone * (count * tone - 2 * (members->of[slot] >> 8));
        way->jump += count * square(tone - old_tones[slot]);
    }
    for (uint32_t dot = 0; dot < DWK_SHADED_DOTS; dot++) {
        const uint32_t tone = shading->dots[dot] >> DWK_TONE_SHIFT, old = shading->dots[dot] & DWK_SLOT_MASK;
        if (tone - reaches[old].low < reaches[old].count) {
            continue;
        }
        const uint32_t slot = nearest_slot(ladder, tone);
        const uint32_t was = way->tones[old], is = way->tones[slot];
        way->error += square(is - tone) - square(was - tone);
        way->jump += square(is - old_tones[old]) - square(was - old_tones[old]);
        way->moves_dots = true;
        if (moved != NULL) {
            moved[dot] = (uint16_t)(tone << DWK_TONE_SHIFT | slot);
        }
    }
}

/* The plan that keeps the shades, and the one that moves them. */
DWK_NOINLINE static void make_steady_plans(const dwk_shading *shading, groups *members, plan *staying,
                                           plan *following)
{
    *members = (groups){{0}, 0};
    for (const uint16_t *dot = shading->dots; dot != shading->dots + DWK_SHADED_DOTS; dot++) {
        members->of[*dot & DWK_SLOT_MASK] += (uint32_t)(*dot >> DWK_TONE_SHIFT) << 8 | 1;
        members->squares += square(*dot >> DWK_TONE_SHIFT);
    }
    *staying = (plan){.hysteresis = (uint16_t)(shading->brightest / HYSTERESIS)};
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        staying->shades[slot] = shading->shades[slot];
        staying->tones[slot] = tone_of(shading->shades[slot]);
        staying->usable |= (uint16_t)((members->of[slot] != 0) << slot);
    }
    *following = *staying;
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        const uint32_t count = members->of[slot] & UINT8_MAX;
        if (count != 0) {
            set_shade(following, slot, ((members->of[slot] >> 8) + count / 2) / count);
        }
    }
}

/* The picture's own tones, if the fine slots can hold them; else `slot_count`. */
static uint32_t list_tones(const dwk_shading *shading, uint16_t *centers)
{
    uint32_t count = 0, last = 0;
    for (uint32_t dot = 0; dot < DWK_SHADED_DOTS && count < shading->slot_count; dot++) {
        const uint32_t tone = shading->dots[dot] >> DWK_TONE_SHIFT;
        bool is_known = tone == 0 || tone == last;
        for (uint32_t i = 0; i < count && !is_known; i++) {
            is_known = centers[i] == tone;
        }
        if (!is_known) {
            centers[count++] = (uint16_t)tone;
        }
        last = tone;
    }
    return count;
}

/* Gives each centre a slot. With as many as slots, the one that suits it best takes the coarse slot. The
 * others take the slots that most of their dots already have. */
DWK_NOINLINE static void make_fresh_plan(const dwk_shading *shading, const plan *staying,
                                         const uint16_t *centers, uint32_t count, plan *fresh)
{
    uint8_t shared[DWK_SLOTS + 1][DWK_SLOTS + 1] = {{0}};
    rung ladder[DWK_SLOTS + 1];
    make_ladder(centers, (1U << count) - 1, ladder);
    for (const uint16_t *dot = shading->dots; dot != shading->dots + DWK_SHADED_DOTS; dot++) {
        shared[nearest_slot(ladder, *dot >> DWK_TONE_SHIFT)][*dot & DWK_SLOT_MASK]++;
    }
    *fresh = *staying;
    fresh->usable = fresh->hysteresis = 0;
    for (uint32_t turn = 0, seated = 0; turn < count; turn++) {
        const bool is_coarse = count == shading->slot_count && turn == 0;
        uint32_t center = 0, slot = 0;
        int32_t most = INT32_MIN;
        for (uint32_t i = 0; i < count; i++) {
            for (uint32_t j = !is_coarse;
                 (seated >> i & 1) == 0 && j < (is_coarse ? 1U : shading->slot_count); j++) {
                const uint32_t tone = is_coarse ? tone_of(nearest_shade(centers[i], staying->shades[0], true))
                                                : staying->tones[j];
                const int32_t miss = (int32_t)distance(tone, centers[i]);
                const int32_t merit = is_coarse ? shared[i][j] - 2 * miss : shared[i][j] * 1024 - miss;
                if (merit > most && (fresh->usable >> j & 1) == 0) {
                    most = merit;
                    center = i;
                    slot = j;
                }
            }
        }
        seated |= 1U << center;
        fresh->usable |= (uint16_t)(1U << slot);
        set_shade(fresh, slot, centers[center]);
    }
}

static void take_plan(dwk_shading *shading, const groups *members, plan *way)
{
    if (way->moves_dots) {
        run_plan(shading, members, way, way->tones, shading->dots);
    }
    for (uint32_t slot = 0; slot < DWK_SLOTS; slot++) {
        shading->shades[slot] = way->shades[slot];
    }
}

/* A picture that jumps by itself hides the jump of its shades. */
static bool is_worth_the_jump(uint32_t error, uint32_t jump, const plan *steady)
{
    jump = jump > steady->jump && steady->jump <= 2 * steady->error ? JUMP_WEIGHT * (jump - steady->jump) : 0;
    return steady->error > (steady->error > EVEN_ERROR ? error : error + error / 8 + jump);
}

/* Each of a few tones gets the fine shade nearest to it. */
DWK_NOINLINE static void follow_few(dwk_shading *shading, const uint16_t *centers, uint32_t count)
{
    groups members;
    plan staying, way;
    make_steady_plans(shading, &members, &staying, &way);
    for (uint32_t dot = 0; dot < DWK_SHADED_DOTS && !way.moves_dots; dot++) {
        const uint32_t tone = shading->dots[dot] >> DWK_TONE_SHIFT;
        way.moves_dots =
            distance(way.tones[shading->dots[dot] & DWK_SLOT_MASK], tone) > (tone != 0 ? NEAR_ENOUGH : 0);
    }
    if (way.moves_dots) {
        make_fresh_plan(shading, &staying, centers, count, &way);
        way.moves_dots = true;
    }
    take_plan(shading, &members, &way);
}

/* Moves each fine shade a little toward the centre of its rank, and gives unused slots the centres left over.
 */
static void drift(const dwk_shading *shading, const uint16_t *centers, uint32_t count, plan *way)
{
    rung ladder[DWK_SLOTS + 1];
    make_ladder(way->tones, way->usable, ladder);
    uint32_t used = 0;
    while (ladder[used].top != HIGHEST_TONE) {
        used++;
    }
    const uint32_t step = shading->brightest / DRIFT + 1U;
    for (uint32_t rank = 0; rank < used && rank < count; rank++) {
        const uint32_t slot = ladder[used - rank].slot, tone = way->tones[slot], center = centers[rank];
        if (slot != 0) {
            set_shade(way, slot,
                      center > tone + step   ? tone + step
                      : center + step < tone ? tone - step
                                             : center);
        }
    }
    for (uint32_t slot = 1; slot < shading->slot_count && used < count; slot++) {
        if ((way->usable >> slot & 1) == 0) {
            way->usable |= (uint16_t)(1U << slot);
            set_shade(way, slot, centers[used++]);
        }
    }
}

DWK_NOINLINE static void follow_many(dwk_shading *shading, const uint16_t *centers, uint32_t count,
                                     uint32_t least_error)
{
    groups members;
    plan staying, following, fresh;
    make_steady_plans(shading, &members, &staying, &following);
    run_plan(shading, &members, &following, staying.tones, NULL);
    run_plan(shading, &members, &staying, staying.tones, NULL);
    const uint32_t margin = following.moves_dots ? staying.error / 16 : 0;
    plan *chosen = following.error + margin < staying.error ? &following : &staying;

    /* Fresh shades would move the dots by a good part of their present error, so they are seldom worked out.
     */
    if (is_worth_the_jump(least_error, chosen->jump + chosen->error / 4, chosen)) {
        make_fresh_plan(shading, &staying, centers, count, &fresh);
        run_plan(shading, &members, &fresh, staying.tones, NULL);
        chosen = is_worth_the_jump(fresh.error, fresh.jump, chosen) ? &fresh : chosen;
    }
    if (chosen != &fresh && chosen->error > least_error + 3 * (least_error / 8)) {
        drift(shading, centers, count, chosen);
        chosen->moves_dots = true;
    }
    take_plan(shading, &members, chosen);
}

void dwk_shading_follow(dwk_shading *shading)
{
    uint16_t centers[DWK_SLOTS] = {0};
    uint32_t count = list_tones(shading, centers), least_error;
    if (count < shading->slot_count) {
        follow_few(shading, centers, count);
    } else {
        count = dwk_shading_cluster(shading, centers, &least_error);
        follow_many(shading, centers, count, least_error);
    }
}
