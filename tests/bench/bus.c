/* Bus bytes of the bundled shows beside a whole-page flush, and each chip's error and bytes. */
#include "assets/base/bundled.h"
#include "preview/timeline.h"
#include "tests/backends/fixture.h"

#include <math.h>
#include <stdlib.h>

#define FRAMES 625U
#define FRAME_MS 16U
#define PRESS_MS 200U

/* A CKLED2001's page, selected and then sent as twelve writes of 16 registers. */
#define WHOLE_PAGE_BYTES (3U + 12U * (2U + 16U))

static void note_chip(fixture *f, const dwk_transfer *transfer)
{
    *(unsigned *)f->context |= transfer->address == f->board->chips[0].address ? 1U : 2U;
}

static bool measure_show(const char *name)
{
    dwk_load load = {0};
    const dwk_project *project =
        dwk_project_load(&load, &(dwk_project_request){.show = name, .board = DWK_DEFAULT_BOARD});
    dwk_timeline *player =
        project ? dwk_timeline_new(&load, &(dwk_timeline_setup){project, .is_canvas_only = true}) : NULL;
    if (!player) {
        dwk_load_print(&load, stderr);
        dwk_load_free(&load);
        return false;
    }
    fixture *f = fixture_open(&load, project->board, 0);
    unsigned changed = 0;
    f->context = &changed;
    f->before = note_chip;
    uint64_t seed = 1, bytes = 0, whole_bytes = 0;
    for (uint32_t at_ms = PRESS_MS; at_ms < FRAMES * FRAME_MS; at_ms += PRESS_MS) {
        const uint32_t led = random_below(&seed, f->canvas.count);
        dwk_timeline_add(player, &(dwk_event){at_ms, DWK_EVENT_PRESS, .target = led});
        dwk_timeline_add(player, &(dwk_event){at_ms + PRESS_MS / 2, DWK_EVENT_RELEASE, .target = led});
    }
    for (uint32_t frame = 0; frame <= FRAMES; frame++) {
        dwk_timeline_render(player, frame * FRAME_MS);
        f->canvas = *dwk_timeline_canvas(player);
        changed = 0;
        const uint64_t sent = fixture_show(f);
        if (frame != 0) {
            bytes += sent;
            whole_bytes += WHOLE_PAGE_BYTES * ((changed & 1) + (changed >> 1));
        }
    }
    printf("bus_bytes_%s %.1f\n", name, (double)bytes / FRAMES);
    printf("whole_page_bytes_%s %.1f\n", name, (double)whole_bytes / FRAMES);
    dwk_load_free(&load);
    return true;
}

static double error_of(const fixture *f, size_t led)
{
    return fabs(l_star(fixture_light(f, led)) - l_star(f->colors[led].r / 65535.0));
}

static uint32_t level_at(double lightness)
{
    return (uint32_t)lround(from_l_star(lightness) * 65535);
}

/* Every dot of the chip is wired. The fade takes 1,000 even steps of L*; the ramp moves by a dot a frame. */
static void measure_chip(const variant *v)
{
    dwk_load load = {0};
    fixture *f = fixture_start(&load, variant_board(&load, v, 0, NULL, "", ""), 0);
    const size_t count = f->board->led_count;
    double worst = 0, squares = 0;
    uint64_t fade_bytes = 0, ramp_bytes = 0;
    for (unsigned step = 1; step <= 1000; step++) {
        fixture_fill(f, level_at(step / 10.0));
        fade_bytes += fixture_show(f);
        worst = fmax(worst, error_of(f, 0));
    }
    for (size_t frame = 0; frame <= count; frame++) {
        for (size_t led = 0; led < count; led++) {
            fixture_set(f, led, level_at(100.0 * (double)((led + frame) % count) / (double)(count - 1)));
        }
        const uint64_t sent = fixture_show(f);
        for (size_t led = 0; frame != 0 && led < count; led++) {
            squares += pow(error_of(f, led), 2);
        }
        ramp_bytes += frame != 0 ? sent : 0;
    }
    printf("%s_dots %zu\n", v->name, count);
    printf("%s_fade_worst_lstar %.2f\n", v->name, worst);
    printf("%s_fade_bytes %.1f\n", v->name, (double)fade_bytes / 1000);
    printf("%s_ramp_rms_lstar %.2f\n", v->name, sqrt(squares) / (double)count);
    printf("%s_ramp_bytes %.1f\n", v->name, (double)ramp_bytes / (double)count);
    dwk_load_free(&load);
}

int main(void)
{
    dwk_load load = {0};
    size_t count;
    const char *const *shows = dwk_bundled_names(&load, "shows", &count);
    bool have_loaded = true;
    for (size_t i = 0; i < count; i++) {
        have_loaded = measure_show(shows[i]) && have_loaded;
    }
    for (size_t i = 0; i < variant_count; i++) {
        measure_chip(&variants[i]);
    }
    dwk_load_free(&load);
    return have_loaded ? EXIT_SUCCESS : EXIT_FAILURE;
}
