/* dotwick replay: anyone's bus traffic through the emulated chips. */
#include "cli/common.h"

#include "assets/base/file.h"
#include "assets/record/vcd.h"
#include "preview/playback.h"

#define MAX_FRAMES 10000000

static const dwk_option strict = {.name = "strict", .help = "fail on what a datasheet forbids"};
static const dwk_option fps = {.name = "fps", .value = "N", .help = "the trace's frame rate (default 60)"};
static const dwk_option frames = {
    .name = "frames", .value = "N", .help = "how many frames to play (default: to the trace's last)"};

typedef struct replay {
    dwk_load *load;
    const dwk_board *board;
    dwk_playback trace;
    uint32_t first_frame, frame_count;
    bool is_strict;
    dwk_export *pictures;
    dwk_vcd *waves;
} replay;

static void on_complaint(void *context, uint32_t chip, const char *message)
{
    const replay *run = context;
    const dwk_place place = run->trace.items[run->trace.next].place;
    const bool has_chip = chip != DWK_RIG_NO_CHIP;
    (run->is_strict ? dwk_error : dwk_warn)(run->load, place, "%s%s%s",
                                            has_chip ? run->board->chips[chip].name : "",
                                            has_chip ? ": " : "", message);
}

static void on_traffic(void *context, const dwk_trace_item *item)
{
    const replay *run = context;
    if (run->waves) {
        dwk_vcd_write(run->waves, item);
    }
}

static void play(replay *run)
{
    const dwk_rig_watch watch = {.context = run, .traffic = on_traffic, .complaint = on_complaint};
    dwk_rig *rig = dwk_rig_new(run->load, run->board, &watch);
    dwk_color *colors = dwk_alloc(run->load, run->board->led_count, sizeof *colors);
    dwk_progress progress = {0};
    dwk_playback_start(&run->trace, rig);
    for (uint32_t frame = 0; frame < run->frame_count; frame++) {
        dwk_playback_through(&run->trace, rig, run->first_frame + frame);
        if (run->pictures) {
            dwk_rig_light(rig, colors);
            if (!dwk_export_add(run->pictures, colors)) {
                return;
            }
        }
        dwk_progress_step(&progress, "Replaying", frame + 1, run->frame_count);
    }
}

static void play_to_pictures(dwk_call *call, replay *run, const char *path, dwk_export_setup setup)
{
    setup.fps = run->trace.fps;
    setup.frame_count = run->frame_count;
    setup.start_ms = (uint64_t)run->first_frame * 1000 / setup.fps;
    run->pictures = dwk_export_begin(run->load, path, run->board, &setup);
    if (!run->pictures) {
        return;
    }
    play(run);
    if (dwk_call_failed(call)) {
        dwk_export_abandon(run->pictures);
    } else {
        dwk_export_finish(run->pictures);
    }
}

static void play_to_waves(dwk_call *call, replay *run, const char *path)
{
    dwk_save save;
    if (!dwk_save_begin(run->load, &save, path)) {
        return;
    }
    run->waves = dwk_vcd_begin(run->load, save.stream, run->board);
    play(run);
    dwk_vcd_end(run->waves);
    if (dwk_call_failed(call)) {
        dwk_save_abandon(&save);
    } else {
        dwk_save_finish(run->load, &save);
    }
}

static void run_replay(dwk_call *call)
{
    static const char *const extensions[] = {".csv", ".png", ".gif", ".vcd", NULL};
    const char *trace = call->operands[0], *path = NULL;
    replay run = {.load = call->load,
                  .is_strict = dwk_call_value(call, &strict) != NULL,
                  .trace.fps = (uint32_t)dwk_call_number(call, &fps, DWK_UNIT_INTEGER, 1, 1000, 60),
                  .frame_count =
                      (uint32_t)dwk_call_number(call, &frames, DWK_UNIT_INTEGER, 1, MAX_FRAMES, 0)};
    if (dwk_call_value(call, &dwk_option_output)) {
        dwk_call_output(call, extensions, &path);
    }
    const uint64_t start_ms = dwk_call_start_ms(call);
    const dwk_export_setup setup = dwk_call_export(call);
    const dwk_project *project = dwk_call_project(call, NULL);
    const dwk_audio *audio = dwk_call_audio(call);
    if (dwk_call_failed(call)) {
        return;
    }
    run.trace.sound = audio ? &audio->track : NULL;
    run.board = project->board;
    if (!run.board->chip_count) {
        dwk_error(run.load, (dwk_place){.file = run.board->file},
                  "the board has no chips to replay through; name one that has with --board");
        return;
    }
    if (!dwk_trace_read(run.load, trace, run.board, &run.trace.items, &run.trace.count)) {
        return;
    }
    if (!run.trace.count) {
        dwk_error(run.load, (dwk_place){trace, 1, 1},
                  "the trace is empty; write lines like 'i2c main 74 w fd 03'");
        return;
    }
    /* The last frame whose time, rounded down to 1 ms, is no later than the start. */
    const uint64_t first_frame = ((start_ms + 1) * run.trace.fps - 1) / 1000;
    const uint32_t total = dwk_playback_frame_count(&run.trace);
    if (first_frame >= total) {
        dwk_error(run.load, run.trace.items[run.trace.count - 1].place,
                  "the trace ends at frame %u, before --start; give an earlier time", total - 1);
        return;
    }
    run.first_frame = (uint32_t)first_frame;
    run.frame_count = run.frame_count ? run.frame_count : total - run.first_frame;
    if (!path) {
        play(&run);
    } else if (dwk_path_is(path, ".vcd")) {
        play_to_waves(call, &run, path);
    } else {
        play_to_pictures(call, &run, path, setup);
    }
}

const dwk_command dwk_command_replay = {
    .name = "replay",
    .usage = "FILE.trace [-o FILE]",
    .summary = "run recorded bus traffic through the emulated chips",
    .details = "Warns of what a datasheet forbids, at the trace's line. The output is the light of each\n"
               "frame as .csv, .png or .gif, or the waveforms as .vcd.\n",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const dwk_option *const[]){&dwk_option_output, &dwk_option_board, &strict, &fps, &frames,
                                           &dwk_option_start, &dwk_option_audio, DWK_PICTURE_OPTIONS, NULL},
    .run = run_replay,
};
