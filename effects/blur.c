#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                       \
    P(LENGTH, radius, "0.12", "How far light spreads.") \
    P(BACKDROP, backdrop, NULL, NULL)                   \
    P(CELLS, cells, NULL, NULL)
DWK_PARAMS(params, PARAMS);

/* The mean of the LEDs within the radius, the nearest counting most. */
DWK_NOINLINE static void gather(const dwk_cells *cells, uint32_t count, const dwk_color *below, uint32_t led,
                                uint32_t radius, const dwk_ratio *falloff, dwk_color *out)
{
    const uint32_t *order = cells->words + count, *starts = order + count;
    const uint32_t x = cells->words[led] & INT16_MAX, y = cells->words[led] >> 16 & INT16_MAX;
    const uint32_t left = dwk_min((x - dwk_min(x, radius)) / cells->size, cells->columns);
    const uint32_t right = dwk_min((x + radius) / cells->size + 1, cells->columns);
    const uint32_t bottom = dwk_min((y + radius) / cells->size + 1, cells->rows);
    uint64_t r = 0, g = 0, b = 0, a = 0;
    uint32_t total = 0, remainder;
    for (uint32_t row = (y - dwk_min(y, radius)) / cells->size; row < bottom; row++) {
        const uint32_t *cell = &starts[row * cells->columns];
        for (uint32_t at = cell[left]; at < dwk_min(cell[right], count); at++) {
            const uint32_t other = dwk_min(order[at], count - 1);
            const uint32_t dx = (cells->words[other] & INT16_MAX) - x,
                           dy = (cells->words[other] >> 16 & INT16_MAX) - y;
            if (dx * dx + dy * dy >= falloff->whole) {
                continue;
            }
            const uint32_t weight = dwk_perceived(DWK_FULL - dwk_ratio_of(falloff, dx * dx + dy * dy)) >> 4;
            r += weight * below[other].r;
            g += weight * below[other].g;
            b += weight * below[other].b;
            a += weight * below[other].a;
            total += weight;
        }
    }
    if (total != 0) {
        out->r = (uint16_t)dwk_divide(r + total / 2, total, &remainder);
        out->g = (uint16_t)dwk_divide(g + total / 2, total, &remainder);
        out->b = (uint16_t)dwk_divide(b + total / 2, total, &remainder);
        out->a = (uint16_t)dwk_divide(a + total / 2, total, &remainder);
    }
}

/* On a grid all LEDs weigh their neighbours alike, so the weights are worked out once. And LEDs in a line
 * share their work: each slice across the line is summed once for each distance, and serves the LEDs on both
 * sides. */
#define MOST_STEPS 7
#define MOST_IN_LINE 16

typedef struct stencil {
    int32_t steps;                                    /* how far it reaches each way */
    uint8_t lengths[MOST_STEPS + 1];                  /* of each row of `weights` */
    uint16_t weights[MOST_STEPS + 1][MOST_STEPS + 1]; /* one quarter; all four come to 32767 at most */
} stencil;

static void make_stencil(stencil *out, uint32_t pitch, const dwk_ratio *falloff)
{
    uint32_t total = 0;
    for (int32_t y = 0; y <= MOST_STEPS; y++) {
        for (int32_t x = 0; x <= MOST_STEPS; x++) {
            const uint32_t square = (uint32_t)(x * x + y * y) * pitch * pitch;
            if (square >= falloff->whole) {
                break;
            }
            const uint32_t weight = dwk_perceived(DWK_FULL - dwk_ratio_of(falloff, square));
            out->weights[y][x] = (uint16_t)weight;
            total += weight << ((x != 0) + (y != 0));
            out->lengths[y] = (uint8_t)(x + 1);
            out->steps = y;
        }
    }
    const uint32_t scale = (UINT32_C(32767) << 16) / dwk_max(total, 1);
    for (int32_t y = 0; y <= out->steps; y++) {
        for (uint16_t *weight = out->weights[y]; weight != out->weights[y] + out->lengths[y]; weight++) {
            *weight = (uint16_t)((*weight * scale) >> 16);
        }
    }
}

/* One of the grid's two directions. */
typedef struct axis {
    int32_t at, cells; /* where the line starts, of how many */
    int32_t stride;    /* from one cell to the next, in the cells' order */
} axis;

/* Neighbouring LEDs in one row or column. It runs the way of `along`. */
typedef struct line {
    axis along, across;
    int32_t count;
    uint32_t last_led;
    const uint32_t *first; /* cell */
    const dwk_color *below;
} line;

static void find_line(const dwk_cells *cells, uint32_t led, uint32_t most, line *out)
{
    const uint32_t *place = &cells->words[led], size = cells->size;
    const axis columns = {(int32_t)dwk_min((*place & INT16_MAX) / size, cells->columns - 1U), cells->columns,
                          1};
    const axis rows = {(int32_t)dwk_min((*place >> 16) / size, cells->rows - 1U), cells->rows,
                       cells->columns};
    const uint32_t step = most > 1 ? place[1] - place[0] : 0, distance = dwk_abs((int32_t)step);
    out->first = cells->words + out->last_led + 1 + rows.at * rows.stride + columns.at;
    out->along = distance == size ? columns : rows;
    out->across = distance == size ? rows : columns;
    if (step != distance) {
        out->along.at = out->along.cells - 1 - out->along.at;
        out->along.stride = -out->along.stride;
    }
    most = distance == size || distance == size << 16
               ? dwk_min(most, (uint32_t)(out->along.cells - out->along.at))
               : 1;
    for (out->count = 1; (uint32_t)out->count < most && place[out->count] - place[out->count - 1] == step;) {
        out->count++;
    }
}

/* Adds up the two cells at each distance from the line. Returns whether any has light. */
DWK_NOINLINE static bool fold_slice(const line *leds, const uint32_t *cell, int32_t steps, dwk_sum *pairs)
{
    static const dwk_color nothing = {0, 0, 0, 0};
    uint32_t bits = 0;
    for (int32_t apart = 0; apart <= steps; apart++, pairs++) {
        const dwk_color *near = &nothing, *far = &nothing;
        if (apart <= leds->across.at) {
            near = &leds->below[dwk_min(cell[-apart * leds->across.stride], leds->last_led)];
        }
        if (apart != 0 && apart < leds->across.cells - leds->across.at) {
            far = &leds->below[dwk_min(cell[apart * leds->across.stride], leds->last_led)];
        }
        bits |= pairs->r = (uint32_t)near->r + far->r;
        bits |= pairs->g = (uint32_t)near->g + far->g;
        bits |= pairs->b = (uint32_t)near->b + far->b;
        bits |= pairs->a = (uint32_t)near->a + far->a;
    }
    return bits != 0;
}

/* Adds the weighed pairs to two sums. */
DWK_NOINLINE static void add_pairs(const dwk_sum *pair, const uint16_t *weight, const uint16_t *end,
                                   dwk_sum *const sums[2])
{
    uint32_t r = 0, g = 0, b = 0, a = 0;
    do {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): a stencil is round, so no row is longer than a slice */
        r += pair->r * *weight;
        g += pair->g * *weight;
        b += pair->b * *weight;
        a += pair->a * *weight;
        pair++;
    } while (++weight != end);
    for (uint32_t i = 0; i < 2; i++) {
        dwk_sum *sum = sums[i];
        if (sum != NULL) {
            sum->r += r;
            sum->g += g;
            sum->b += b;
            sum->a += a;
        }
    }
}

static void sum_line(const line *leds, const stencil *shape, dwk_sum *sums)
{
    dwk_zero(sums, (uint32_t)leds->count * sizeof *sums);
    const int32_t end = dwk_clamp(leds->count + shape->steps, 0, leds->along.cells - leds->along.at);
    for (int32_t slice = -dwk_clamp(shape->steps, 0, leds->along.at); slice < end; slice++) {
        dwk_sum pairs[MOST_STEPS + 1];
        if (!fold_slice(leds, leds->first + slice * leds->along.stride, shape->steps, pairs)) {
            continue;
        }
        for (int32_t apart = 0; apart <= shape->steps; apart++) {
            dwk_sum *const sides[2] = {
                (uint32_t)(slice - apart) < (uint32_t)leds->count ? &sums[slice - apart] : NULL,
                (uint32_t)(slice + apart) < (uint32_t)leds->count && apart != 0 ? &sums[slice + apart]
                                                                                : NULL};
            if (sides[0] != NULL || sides[1] != NULL) {
                add_pairs(pairs, shape->weights[apart], shape->weights[apart] + shape->lengths[apart], sides);
            }
        }
    }
}

/* The sum of the weights at up to `count` distances from `at` on both sides, as far as the grid goes. */
static uint32_t total_of(const uint16_t *weights, int32_t count, int32_t at, int32_t cells)
{
    uint32_t total = weights[0];
    for (int32_t apart = 1; apart < count; apart++) {
        total += weights[apart] * (uint32_t)((apart <= at) + (apart < cells - at));
    }
    return total;
}

/* One channel's mean, which over one colour is exactly that. `inverse` is 2^29 over the total weight. */
DWK_INLINE uint16_t mean_of(uint32_t own, uint32_t sum, uint32_t total, uint32_t inverse)
{
    const int32_t apart = (int32_t)(sum - own * total);
    const uint32_t size = ((dwk_abs(apart) >> 14) * inverse + 16384) >> 15;
    return (uint16_t)dwk_saturate((int32_t)(apart < 0 ? own - size : own + size));
}

DWK_NOINLINE static void blur_line(const line *leds, const stencil *shape, const dwk_color *own,
                                   dwk_color *out)
{
    dwk_sum sums[MOST_IN_LINE];
    sum_line(leds, shape, sums);
    uint16_t slices[MOST_STEPS + 1];
    for (int32_t apart = 0; apart <= shape->steps; apart++) {
        slices[apart] = (uint16_t)total_of(shape->weights[apart], shape->lengths[apart], leds->across.at,
                                           leds->across.cells);
    }
    uint32_t total = 0, inverse = 0;
    for (int32_t i = 0; i < leds->count; i++, own++) {
        const int32_t at = leds->along.at + i;
        if (i == 0 || at <= shape->steps || at >= leds->along.cells - shape->steps) {
            total = total_of(slices, shape->steps + 1, at, leds->along.cells);
            inverse = (UINT32_C(1) << 29) / dwk_max(total, 1);
        }
        out[i].r = mean_of(own->r, sums[i].r, total, inverse);
        out[i].g = mean_of(own->g, sums[i].g, total, inverse);
        out[i].b = mean_of(own->b, sums[i].b, total, inverse);
        out[i].a = mean_of(own->a, sums[i].a, total, inverse);
    }
}

DWK_NOINLINE static void paint_grid(const dwk_cells *cells, const dwk_ratio *falloff, line *leds,
                                    const dwk_span *span, dwk_color *out)
{
    stencil shape = {0};
    make_stencil(&shape, cells->size, falloff);
    for (uint32_t done = 0; done != span->count; done += (uint32_t)leds->count) {
        find_line(cells, span->first + done, dwk_min(span->count - done, MOST_IN_LINE), leds);
        blur_line(leds, &shape, &leds->below[span->first + done], &out[done]);
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    const uint32_t count = layer->scene->canvas.count;
    uint32_t words;
    const dwk_cells *cells = dwk_table(layer->scene->image, p->cells, 4, &words);
    const uint32_t fixed_words = (uint32_t)sizeof *cells / 4 + 2 * count + 1;
    if (words < fixed_words || words - fixed_words < (uint32_t)cells->columns * cells->rows ||
        cells->size == 0) {
        return true;
    }
    const uint32_t radius = (uint32_t)p->radius;
    dwk_ratio falloff;
    dwk_ratio_init(&falloff, radius * radius);
    const dwk_color *below = dwk_data(layer, p->backdrop);
    if (cells->is_grid && (uint32_t)cells->columns * cells->rows == count && radius != 0 &&
        radius <= (MOST_STEPS + 1U) * cells->size) {
        paint_grid(cells, &falloff, &(line){.last_led = count - 1, .below = below}, span, out);
        return true;
    }
    for (uint32_t i = 0; i < span->count; i++) {
        gather(cells, count, below, span->first + i, radius, &falloff, &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(blur, params, "A filter: softens what lies below.", .traits = DWK_EFFECT_FILTER,
                  .paint = paint);
