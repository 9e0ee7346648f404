/* Particles keep no state: where each one is follows from the seed and the time. */
#include "effects/common.h"

#define MOST_PARTICLES 64U

#define PARAMS(P)                                                                                            \
    P(PALETTE, palette, "rainbow", "A spark goes through these as it ages; each firework and ball has one.") \
    P(CHOICE, form, "sparks|fireworks|bouncing",                                                             \
      "Sparks fly from one place; fireworks burst anywhere; balls bounce.")                                  \
    P(COUNT, count, "12", "How many there are, up to 64.")                                                   \
    P(LENGTH, size, "0.08", "How far each one's light reaches.")                                             \
    P(LENGTH, reach, "0.35", "How far sparks and fireworks fly.")                                            \
    P(NUMBER, gravity, "0.5", "How far those fall meanwhile, as a part of `reach`.")                         \
    P(X, x, "0.5", "Where sparks start.")                                                                    \
    P(Y, y, "1", "Where sparks start.")                                                                      \
    P(PERIOD, period, "1.5s", "How long a spark or a firework lasts, or about one bounce.")                  \
    P(COUNT, seed, "0", "Picks other paths and colours.")                                                    \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

enum {
    SPARKS,
    FIREWORKS,
    BOUNCING
};

#define FRAGMENTS 8U /* of one firework */

typedef struct particle {
    int32_t x, y;
    uint32_t position, level; /* in the palette, and as it looks */
} particle;

/* Moves it `distance` in a direction, and down by the square of its age. It comes on quickly, and fades. */
static void fly(const params *p, particle *one, uint32_t angle, uint32_t distance, uint32_t age)
{
    const int32_t fall = (int32_t)dwk_scale((uint32_t)p->reach, dwk_perceived(age));
    one->x += (dwk_sine(angle) * (int32_t)distance) >> 15;
    one->y += dwk_interpolate(0, fall, p->gravity) -
              ((dwk_sine(angle + DWK_QUARTER_TURN) * (int32_t)distance) >> 15);
    one->level = dwk_min(16 * age, DWK_FULL - dwk_perceived(age));
}

static particle spark(const params *p, uint32_t index)
{
    const uint32_t own = dwk_hash(index, p->seed), time = p->period + own;
    const uint32_t bits = dwk_hash(own, time >> 16), age = time & DWK_FULL;
    particle one = {p->x, p->y, age, 0};
    /* Upward, to within 60 degrees, and at half speed or more. */
    const uint32_t distance = dwk_scale((uint32_t)p->reach, dwk_scale(age, bits >> 17 | 0x8000U));
    fly(p, &one, (bits & DWK_FULL) / 3 - DWK_ONE / 6, distance, age);
    return one;
}

static particle fragment(const params *p, const dwk_show_header *board, uint32_t index)
{
    /* Steps of the golden ratio keep the bursts apart in time. */
    const uint32_t burst = index / FRAGMENTS, time = p->period + burst * 40503U;
    const uint32_t bits = dwk_hash(dwk_hash(burst, p->seed), time >> 16), age = time & DWK_FULL;
    particle one = {(int32_t)(board->width * (32 + (bits & 0xFFU) * 3 / 4) / 256),
                    (int32_t)(board->height * (48 + (bits >> 8 & 0xFFU) / 2) / 256), bits >> 16, 0};
    const uint32_t distance = dwk_scale((uint32_t)p->reach, DWK_FULL - dwk_perceived(DWK_FULL - age));
    fly(p, &one, (bits >> 3) + index * (DWK_ONE / FRAGMENTS), distance, age);
    return one;
}

static particle ball(const params *p, const dwk_show_header *board, uint32_t index)
{
    /* Each has a pace of its own, in eighths, so that all come round when the period's count wraps. */
    const uint32_t bits = dwk_hash(index, p->seed), pace = 6 + bits % 6;
    const uint32_t phase = ((p->period * pace + bits) >> 3) & DWK_FULL;
    const uint32_t height =
        dwk_scale(dwk_min((phase * (DWK_FULL - phase)) >> 14, DWK_FULL), DWK_FULL * 6 / pace);
    const uint32_t across = dwk_triangle((p->period * (2 + (bits >> 8) % 4) + (bits << 5)) >> 5);
    const uint32_t floor = board->height - dwk_min(board->pitch / 2U, board->height);
    return (particle){(int32_t)dwk_scale(board->width, across), (int32_t)dwk_scale(floor, DWK_FULL - height),
                      (index * 40503U) & DWK_FULL, DWK_FULL};
}

static void add_glow(const particle *one, const dwk_color *color, const dwk_ratio *falloff, int32_t size,
                     const dwk_spot *spot, const dwk_spot *end, dwk_color *out)
{
    for (; spot != end; spot++, out++) {
        const uint32_t x = dwk_abs(spot->x - one->x), y = dwk_abs(spot->y - one->y);
        if (x < (uint32_t)size && y < (uint32_t)size) {
            const uint32_t level = dwk_scale(DWK_FULL - dwk_ratio_of(falloff, x * x + y * y), one->level);
            const uint32_t share = dwk_perceived(level);
            out->r = dwk_add(out->r, dwk_scale(color->r, share));
            out->g = dwk_add(out->g, dwk_scale(color->g, share));
            out->b = dwk_add(out->b, dwk_scale(color->b, share));
            out->a = dwk_add(out->a, dwk_scale(color->a, share));
        }
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const dwk_show_header *board = dwk_board_of(layer);
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    dwk_ratio falloff;
    dwk_ratio_init(&falloff, (uint32_t)(p->size * p->size));
    dwk_clear(out, span->count);
    for (uint32_t i = 0; i < dwk_min(p->count, MOST_PARTICLES); i++) {
        const particle one = p->form == SPARKS      ? spark(p, i)
                             : p->form == FIREWORKS ? fragment(p, board, i)
                                                    : ball(p, board, i);
        dwk_color color;
        dwk_palette_color(dwk_data(layer, p->palette), one.position, &color);
        add_glow(&one, &color, &falloff, p->size, spots, spots + span->count, out);
    }
    return true;
}

DWK_DEFINE_EFFECT(particles, params, "Sparks, fireworks or bouncing balls.", .paint = paint);
