#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                       \
    P(LENGTH, radius, "0.12", "How far light spreads.") \
    P(BACKDROP, backdrop, NULL, NULL)                   \
    P(CELLS, cells, NULL, NULL)
DWK_PARAMS(params, PARAMS);

/* The mean of the LEDs within the radius, the nearest counting most. */
DWK_APART static void gather(const dwk_cells *cells, uint32_t count, const dwk_color *below, uint32_t led,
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

/* On a grid all LEDs weigh their neighbours alike, so the weights are worked out once. */
#define MOST_STEPS 7

typedef struct stencil {
    int32_t steps;                                        /* how many rows it reaches each way */
    int8_t across[MOST_STEPS + 1];                        /* and how many columns, in each of them */
    uint16_t weights[MOST_STEPS + 1][2 * MOST_STEPS + 1]; /* all together, 32767 at most */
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
            out->weights[y][MOST_STEPS + x] = (uint16_t)weight;
            total += weight << ((x != 0) + (y != 0));
            out->across[y] = (int8_t)x;
            out->steps = y;
        }
    }
    const uint32_t scale = (UINT32_C(32767) << 16) / dwk_max(total, 1);
    for (int32_t y = 0; y <= out->steps; y++) {
        uint16_t *middle = &out->weights[y][MOST_STEPS];
        for (int32_t x = 0; x <= out->across[y]; x++) {
            middle[x] = middle[-x] = (uint16_t)((middle[x] * scale) >> 16);
        }
    }
}

/* Only neighbours that differ from the LED are added up: pictures are mostly flat. */
typedef struct gathering {
    dwk_sum sum;
    uint32_t differing, total; /* weights */
    uint32_t last;             /* the highest LED */
    const dwk_color *below;
    dwk_color_words own;
} gathering;

DWK_APART static void add_differing(gathering *near, const dwk_color *color, uint32_t weight)
{
    dwk_sum_add(&near->sum, color, weight);
    near->differing += weight;
}

DWK_APART static void gather_row(gathering *near, const uint32_t *led, const uint32_t *end,
                                 const uint16_t *weight)
{
    uint32_t total = near->total;
    do {
        const dwk_color *color = &near->below[dwk_min(*led++, near->last)];
        if (!dwk_is_same_color(color, &near->own.color)) {
            add_differing(near, color, *weight);
        }
        total += *weight++;
    } while (led != end);
    near->total = total;
}

/* One channel's mean. `inverse` is 2^29 over the total weight. */
static uint16_t mean_of(const gathering *near, uint32_t own, uint32_t sum, uint32_t inverse)
{
    const int32_t apart = (int32_t)(sum - own * near->differing);
    const uint32_t size = ((dwk_abs(apart) >> 14) * inverse + 16384) >> 15;
    return (uint16_t)dwk_saturate((int32_t)(apart < 0 ? own - size : own + size));
}

static void gather_on_grid(const dwk_cells *cells, const stencil *shape, gathering *near, uint32_t led,
                           dwk_color *out)
{
    const uint32_t *order = cells->words + near->last + 1;
    const int32_t column =
        (int32_t)dwk_min((cells->words[led] & INT16_MAX) / cells->size, cells->columns - 1U);
    const int32_t row = (int32_t)dwk_min((cells->words[led] >> 16) / cells->size, cells->rows - 1U);
    near->sum.r = near->sum.g = near->sum.b = near->sum.a = near->differing = near->total = 0;
    near->own.color = near->below[led];
    const int32_t last = dwk_clamp(row + shape->steps, 0, cells->rows - 1);
    for (int32_t y = row > shape->steps ? row - shape->steps : 0; y <= last; y++) {
        const uint32_t apart = dwk_abs(y - row), steps = (uint32_t)shape->across[apart];
        const uint32_t left = dwk_min(steps, (uint32_t)column),
                       right = dwk_min(steps, cells->columns - 1U - (uint32_t)column);
        const uint32_t *middle = order + y * cells->columns + column;
        gather_row(near, middle - left, middle + right + 1, &shape->weights[apart][MOST_STEPS - left]);
    }
    *out = near->own.color;
    if (near->differing != 0) {
        const uint32_t inverse = (UINT32_C(1) << 29) / near->total;
        *out = (dwk_color){
            mean_of(near, out->r, near->sum.r, inverse), mean_of(near, out->g, near->sum.g, inverse),
            mean_of(near, out->b, near->sum.b, inverse), mean_of(near, out->a, near->sum.a, inverse)};
    }
}

DWK_APART static void paint_grid(const dwk_cells *cells, const dwk_ratio *falloff, gathering *near,
                                 const dwk_span *span, dwk_color *out)
{
    stencil shape = {0};
    make_stencil(&shape, cells->size, falloff);
    for (uint32_t i = 0; i < span->count; i++) {
        gather_on_grid(cells, &shape, near, span->first + i, &out[i]);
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
        paint_grid(cells, &falloff, &(gathering){.last = count - 1, .below = below}, span, out);
        return true;
    }
    for (uint32_t i = 0; i < span->count; i++) {
        gather(cells, count, below, span->first + i, radius, &falloff, &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(blur, params, "A filter: softens what lies below.", .traits = DWK_EFFECT_FILTER,
                  .paint = paint);
