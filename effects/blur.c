#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                       \
    P(LENGTH, radius, "0.12", "How far light spreads.") \
    P(BACKDROP, backdrop, NULL, NULL)                   \
    P(CELLS, cells, NULL, NULL)
DWK_PARAMS(params, PARAMS);

/* The mean of the LEDs within the radius, the nearest counting most. */
static void gather(const dwk_cells *cells, uint32_t count, const dwk_color *below, uint32_t led,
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
    for (uint32_t i = 0; i < span->count; i++) {
        gather(cells, count, dwk_data(layer, p->backdrop), span->first + i, radius, &falloff, &out[i]);
    }
    return true;
}

DWK_DEFINE_EFFECT(blur, params, "A filter: softens what lies below.", .traits = DWK_EFFECT_FILTER,
                  .paint = paint);
