/* Whole frames of the demo on the desktop (render, map and flush, into a port that does nothing), with
 * five key presses a second: on the keyboard, and on walls of single-colour LEDs, 192 to a chip. */
#include "assets/project.h"
#include "tests/bench/clock.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct product {
    dwk_scene *scene;
    dwk_output *output;
    uint32_t now_ms;
} product;

static dwk_status ignore(void *context, const dwk_transfer *transfer)
{
    (void)context;
    (void)transfer;
    return DWK_OK;
}

static void one_second(void *context)
{
    product *running = context;
    const dwk_canvas *canvas = dwk_scene_canvas(running->scene);
    for (uint32_t frame = 0; frame < 60; frame++, running->now_ms += 16) {
        if (frame % 12 == 0) {
            dwk_scene_press(running->scene, running->now_ms * 7919 % canvas->count);
        }
        dwk_scene_render(running->scene, running->now_ms);
        dwk_output_submit(running->output, canvas);
        dwk_output_flush(running->output, running->now_ms, DWK_UNLIMITED);
    }
}

static bool measure(const char *board)
{
    dwk_load load = {0};
    const dwk_project *project =
        dwk_project_load(&load, &(dwk_project_request){.show = "aurora", .board = board});
    size_t scene_size = 0, output_size = 0;
    product running = {0};
    const bool is_open = project != NULL && dwk_scene_size(&project->show, &scene_size) == DWK_OK &&
                         dwk_output_size(&project->wiring, &output_size) == DWK_OK &&
                         dwk_scene_open(&running.scene, &project->show, dwk_alloc(&load, scene_size, 1),
                                        scene_size, 0) == DWK_OK &&
                         dwk_output_open(&running.output, &project->wiring, &(dwk_port){.transfer = ignore},
                                         dwk_alloc(&load, output_size, 1), output_size) == DWK_OK;
    double best = 1e30;
    for (int round = 0; round < 10 && is_open; round++) {
        best = fmin(best, bench_time_ns(one_second, &running));
    }
    if (is_open) {
        const size_t leds = project->board->led_count;
        printf("frame_us_%zu %.1f\nframe_memory_bytes_%zu %zu\n", leds, best / 60e3, leds,
               scene_size + output_size);
    } else {
        dwk_load_print(&load, stderr);
    }
    dwk_load_free(&load);
    return is_open;
}

static bool measure_wall(int columns, int rows)
{
    char path[] = "/tmp/dotwick-wall-XXXXXX.yaml";
    FILE *file = fdopen(mkstemps(path, sizeof ".yaml" - 1), "w");
    if (file == NULL) {
        return false;
    }
    fputs("version: 1\nname: wall\nbuses:\n", file);
    for (int bus = 0; bus * 4 < columns * rows; bus++) {
        fprintf(file, "  - {name: b%d, type: i2c, speed: 400kHz}\n", bus);
    }
    fputs("chips:\n", file);
    for (int chip = 0; chip < columns * rows; chip++) {
        fprintf(file, "  - {name: u%d, type: ckled2001, bus: b%d, address: 0x%x, current: 20mA}\n", chip,
                chip / 4, 0x74 + chip % 4);
    }
    fputs("leds:\n", file);
    for (int chip = 0; chip < columns * rows; chip++) {
        fprintf(file, "  - {grid: 16x12, x: %d, y: %d, chip: u%d, dots: w}\n", chip % columns * 16,
                chip / columns * 12, chip);
    }
    const bool is_measured = fclose(file) == 0 && measure(path);
    unlink(path);
    return is_measured;
}

int main(void)
{
    return !(measure("keyboard-75") && measure_wall(5, 2) && measure_wall(10, 10));
}
