#include "cli/common.h"

#include "assets/base/file.h"
#include "assets/record/vcd.h"

typedef struct recorder {
    const dwk_board *board;
    dwk_save save;
    dwk_vcd *vcd; /* NULL for a trace file */
} recorder;

static void record(void *context, const dwk_trace_item *item)
{
    const recorder *to = context;
    if (to->vcd) {
        dwk_vcd_write(to->vcd, item);
    } else {
        dwk_trace_write(to->save.stream, to->board, item);
    }
}

static void play(dwk_timeline *player, const recorder *to, dwk_pixels *pixels, uint64_t first,
                 uint32_t frame_count)
{
    dwk_progress progress = {0};
    bool is_going = true;
    for (uint32_t frame = 0; is_going && frame < frame_count; frame++) {
        const dwk_canvas canvas = {.colors = pixels ? dwk_pixels_frame(pixels, first + frame) : NULL,
                                   .count = (uint32_t)to->board->led_count};
        dwk_timeline_frame(player, frame, pixels ? &canvas : NULL);
        is_going = !ferror(to->save.stream);
        dwk_progress_step(&progress, "Tracing", is_going ? frame + 1 : frame_count, frame_count);
    }
}

static void trace(dwk_call *call)
{
    const char *path;
    const bool is_vcd = dwk_call_output(call, (const char *const[]){".trace", ".vcd", NULL}, &path) == 1;
    const char *show = call->operands[0];
    if (!show && !dwk_call_value(call, &dwk_option_pixels)) {
        dwk_call_misuse(call, "there is nothing to send; give either SHOW or --pixels FILE");
    }
    dwk_timeline_setup setup;
    uint32_t frame_count;
    if (!dwk_call_setup(call, show, &setup, &frame_count)) {
        return;
    }
    dwk_project project = *setup.project;
    recorder to = {.board = project.board};
    if (project.board->chip_count == 0) {
        dwk_error(
            call->load,
            (dwk_place){.file = dwk_call_value(call, &dwk_option_size) ? NULL : project.board->file},
            "the board has no chips, so there is no bus traffic; add 'chips', or choose another --board");
        return;
    }
    dwk_pixels *pixels = show ? NULL : setup.pixels;
    if (!dwk_save_begin(call->load, &to.save, path)) {
        return;
    }
    const uint64_t first = (setup.start_ms * DWK_PIXELS_FPS + DWK_PIXELS_FPS - 1) / 1000;
    if (pixels) {
        project.fps = DWK_PIXELS_FPS;
        if (!dwk_call_value(call, &dwk_option_frames)) {
            frame_count =
                first < dwk_pixels_frame_count(pixels) ? dwk_pixels_frame_count(pixels) - (uint32_t)first : 1;
        }
    }
    to.vcd = is_vcd ? dwk_vcd_begin(call->load, to.save.stream, project.board) : NULL;
    setup.project = &project;
    setup.watch = &(dwk_rig_watch){.context = &to, .traffic = record};
    dwk_timeline *player = dwk_timeline_new(call->load, &setup);
    if (!player) {
        dwk_save_abandon(&to.save);
        return;
    }
    play(player, &to, pixels, first, frame_count);
    if (to.vcd) {
        dwk_vcd_end(to.vcd);
    }
    dwk_save_finish(call->load, &to.save);
}

const dwk_command dwk_command_trace = {
    .name = "trace",
    .usage = "SHOW -o FILE",
    .summary = "write the bus traffic that a show makes",
    .details = "The extension chooses what is written:\n"
               "  .trace  one transaction a line, which 'dotwick replay' reads\n"
               "  .vcd    waveforms for PulseView or GTKWave\n"
               "With --pixels and no SHOW, it sends the file's frames as they are.\n",
    .max_operands = 1,
    .options = (const dwk_option *const[]){&dwk_option_output, DWK_BOARD_OPTIONS, DWK_TIME_OPTIONS, NULL},
    .run = trace,
};
