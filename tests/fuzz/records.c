/* Events, pixels or a trace, by the first byte: read, and then played on the sample board. */
#include "assets/record/pixels.h"
#include "assets/record/vcd.h"
#include "preview/playback.h"
#include "tests/fuzz/support.h"

static void try_events(dwk_load *load, const char *path)
{
    dwk_timeline_setup setup = {.project = fuzz_sample(true)};
    fuzz_check_outcome(load, dwk_events_read(load, path, setup.project, &setup.events, &setup.event_count));
    if (load->error_count == 0) {
        for (size_t i = 0; i < setup.event_count; i++) {
            dwk_event_write(fuzz_sink(), setup.project, &setup.events[i]);
        }
        fuzz_play_project(load, &setup, NULL);
    }
}

static void try_pixels(dwk_load *load, const char *path)
{
    const size_t count = fuzz_sample(false)->board->led_count;
    dwk_pixels *pixels = dwk_pixels_read(load, path, count);
    fuzz_check_outcome(load, pixels != NULL);
    if (pixels) {
        const uint32_t last = dwk_pixels_frame_count(pixels) - 1;
        const uint32_t frames[] = {0, last / 2, last + 1, 1};
        for (size_t i = 0; i < DWK_COUNT(frames); i++) {
            dwk_pixels_write_frame(fuzz_sink(), frames[i], dwk_pixels_frame(pixels, frames[i]), count);
        }
    }
}

static void on_traffic(void *context, const dwk_trace_item *item)
{
    dwk_trace_write(fuzz_sink(), fuzz_sample(false)->board, item);
    if (item->transfer.write_size < 8) { /* longer ones only take longer to draw */
        dwk_vcd_write(context, item);
    }
}

static void on_complaint(void *context, uint32_t chip, const char *message)
{
    (void)context;
    fprintf(fuzz_sink(), "%u %s", chip, message);
}

static void try_trace(dwk_load *load, const char *path)
{
    const dwk_board *board = fuzz_sample(false)->board;
    dwk_playback trace = {.fps = 60};
    fuzz_check_outcome(load, dwk_trace_read(load, path, board, &trace.items, &trace.count));
    if (load->error_count != 0) {
        return;
    }
    dwk_vcd *waves = dwk_vcd_begin(load, fuzz_sink(), board);
    dwk_rig *rig = dwk_rig_new(load, board, &(dwk_rig_watch){waves, on_traffic, on_complaint, NULL});
    dwk_color *colors = dwk_alloc(load, board->led_count, sizeof *colors);
    dwk_playback_start(&trace, rig);
    dwk_rig_light(rig, colors);
    dwk_playback_through(&trace, rig, dwk_playback_frame_count(&trace));
    dwk_rig_light(rig, colors);
    dwk_vcd_end(waves);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size != 0) {
        dwk_load load = {0};
        const char *path = fuzz_write(&load, "record", data + 1, size - 1);
        (data[0] == 'e' ? try_events : data[0] == 'p' ? try_pixels : try_trace)(&load, path);
        fuzz_finish(&load);
    }
    return 0;
}
