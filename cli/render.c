#include "cli/common.h"

#include "assets/base/file.h"

static const dwk_option canvas_option = {.name = "canvas",
                                         .help = "draw the canvas, not what the emulated chips emit"};

static void render(dwk_call *call)
{
    const char *path;
    dwk_call_output(call, (const char *const[]){".csv", ".png", ".gif", NULL}, &path);
    dwk_export_setup picture = dwk_call_export(call);
    dwk_timeline_setup setup;
    if (!dwk_call_setup(call, call->operands[0], &setup, &picture.frame_count)) {
        return;
    }
    const bool is_png = dwk_path_is(path, ".png");
    if (is_png && !picture.sheet && !dwk_call_value(call, &dwk_option_frames)) {
        picture.frame_count = 1;
    }
    picture.fps = setup.project->fps;
    picture.start_ms = setup.start_ms;
    setup.is_canvas_only = !(is_png || dwk_path_is(path, ".gif")) || dwk_call_value(call, &canvas_option);
    dwk_timeline *player = dwk_timeline_new(call->load, &setup);
    dwk_export *out = player ? dwk_export_begin(call->load, path, setup.project->board, &picture) : NULL;
    if (!out) {
        return;
    }
    dwk_progress progress = {0};
    bool is_going = true;
    for (uint32_t frame = 0; is_going && frame < picture.frame_count; frame++) {
        dwk_timeline_frame(player, frame, NULL);
        is_going = dwk_export_add(out, dwk_timeline_light(player));
        dwk_progress_step(&progress, "Rendering", is_going ? frame + 1 : picture.frame_count,
                          picture.frame_count);
    }
    dwk_export_finish(out);
}

const dwk_command dwk_command_render = {
    .name = "render",
    .usage = "SHOW -o FILE",
    .summary = "write a show as a pixels file, a picture or a GIF",
    .details = "The extension chooses what is written:\n"
               "  .csv  the canvas, in linear light from 0 to 65535\n"
               "  .png  the board as the emulated chips light it, at --start or at the last of --frames\n"
               "  .gif  the same, moving\n",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const dwk_option *const[]){&dwk_option_output, DWK_BOARD_OPTIONS, DWK_TIME_OPTIONS,
                                           DWK_PICTURE_OPTIONS, &canvas_option, NULL},
    .run = render,
};
