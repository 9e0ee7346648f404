/* The compositor's kernels beside pixman's 8-bit ones: a background and four layers (over with opacity,
 * add, multiply, screen), each with random alpha in every pixel. Ours run as a scene runs them: the
 * kernels that it would choose, a span at a time through all the layers. */
#include "engine/blend/blend.h"
#include "tests/bench/clock.h"

#include <pixman.h>
#include <stdio.h>
#include <stdlib.h>

#define LAYERS 4U
#define OPACITY 0xC0C0U

typedef struct workload {
    int width, height;
    uint32_t layer_count;
    dwk_kernel *kernels[LAYERS];
    dwk_color *ours[LAYERS + 2]; /* the layers, the background, the result */
    pixman_image_t *theirs[LAYERS + 2], *opacity;
} workload;

static void run_ours(void *context)
{
    const workload *work = context;
    const uint32_t total = (uint32_t)(work->width * work->height);
    for (uint32_t first = 0; first < total; first += DWK_SPAN) {
        const uint32_t count = dwk_min(total - first, DWK_SPAN);
        dwk_color *out = work->ours[LAYERS + 1] + first;
        /* As the effect `pixels` copies. gcc makes a short memcpy() a `rep movsq`, which takes longer than a
         * blend. */
        for (uint32_t i = 0; i < count; i++) {
            out[i] = work->ours[LAYERS][first + i];
        }
        for (uint32_t i = 0; i < work->layer_count; i++) {
            work->kernels[i](out, work->ours[i] + first, count, i == 0 ? OPACITY : DWK_FULL);
        }
    }
}

static void run_theirs(void *context)
{
    static const pixman_op_t ops[LAYERS] = {PIXMAN_OP_OVER, PIXMAN_OP_ADD, PIXMAN_OP_MULTIPLY,
                                            PIXMAN_OP_SCREEN};
    const workload *work = context;
    pixman_image_t *out = work->theirs[LAYERS + 1];
    pixman_image_composite32(PIXMAN_OP_SRC, work->theirs[LAYERS], NULL, out, 0, 0, 0, 0, 0, 0, work->width,
                             work->height);
    for (uint32_t i = 0; i < work->layer_count; i++) {
        pixman_image_composite32(ops[i], work->theirs[i], i == 0 ? work->opacity : NULL, out, 0, 0, 0, 0, 0,
                                 0, work->width, work->height);
    }
}

/* Both get the same picture. */
static void fill(workload *work, uint32_t layer)
{
    const uint32_t total = (uint32_t)(work->width * work->height);
    work->ours[layer] = calloc(total, sizeof(dwk_color));
    work->theirs[layer] = pixman_image_create_bits(PIXMAN_a8r8g8b8, work->width, work->height, NULL, 0);
    for (uint32_t i = 0; i < total; i++) {
        const uint32_t bits = dwk_hash(layer, i), a = layer >= LAYERS ? 255 : bits >> 24;
        const uint32_t r = (bits >> 16 & 255U) * a / 255, g = (bits >> 8 & 255U) * a / 255,
                       b = (bits & 255U) * a / 255;
        work->ours[layer][i] =
            (dwk_color){(uint16_t)(r * 257), (uint16_t)(g * 257), (uint16_t)(b * 257), (uint16_t)(a * 257)};
        pixman_image_get_data(work->theirs[layer])[i] = a << 24 | r << 16 | g << 8 | b;
    }
}

/* The two must have done the same work: they may differ only by pixman's rounding. */
static bool agree(const workload *work)
{
    for (int i = 0; i < work->width * work->height; i++) {
        const uint32_t green = pixman_image_get_data(work->theirs[LAYERS + 1])[i] >> 8 & 255U;
        if (abs((int)green * 257 - work->ours[LAYERS + 1][i].g) > 4 * 257) {
            return false;
        }
    }
    return true;
}

static bool measure(const char *name, int width, int height, uint32_t layer_count, dwk_simd simd)
{
    static const dwk_effect *const modes[LAYERS] = {&dwk_effect_as_normal, &dwk_effect_as_add,
                                                    &dwk_effect_as_multiply, &dwk_effect_as_screen};
    workload work = {.width = width, .height = height, .layer_count = layer_count};
    work.opacity = pixman_image_create_solid_fill(&(pixman_color_t){0, 0, 0, OPACITY});
    for (uint32_t i = 0; i < LAYERS + 2; i++) {
        fill(&work, i);
    }
    for (uint32_t i = 0; i < LAYERS; i++) {
        work.kernels[i] = modes[i]->internal->kernels[simd];
    }
    /* In turns, so that a busy moment of the machine costs both alike. */
    double ours = 1e30, theirs = 1e30;
    for (int round = 0; round < 400; round++) {
        ours = fmin(ours, bench_time_ns(run_ours, &work));
        theirs = fmin(theirs, bench_time_ns(run_theirs, &work));
    }
    const bool is_same = agree(&work);
    if (is_same) {
        printf("dotwick_ns_per_pixel_%s %.2f\npixman_ns_per_pixel_%s %.2f\npixman_ratio_%s %.2f\n", name,
               ours / (width * height), name, theirs / (width * height), name, theirs / ours);
    } else {
        fprintf(stderr, "%s: the two pictures differ\n", name);
    }
    for (uint32_t i = 0; i < LAYERS + 2; i++) {
        free(work.ours[i]);
        pixman_image_unref(work.theirs[i]);
    }
    pixman_image_unref(work.opacity);
    return is_same;
}

int main(void)
{
    const dwk_simd best = dwk_best_simd();
    return !(measure("22x6", 22, 6, LAYERS, best) && measure("64x64", 64, 64, LAYERS, best) &&
             measure("512x512", 512, 512, LAYERS, best) && measure("over_add_64x64", 64, 64, 2, best) &&
             measure("over_64x64", 64, 64, 1, best) &&
             measure("portable_64x64", 64, 64, LAYERS, DWK_SIMD_NONE));
}
