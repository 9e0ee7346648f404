#include "cli/common.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "preview/window/window.h"

static const dwk_option view_option = {
    .name = "view", .value = "VIEW", .help = "hardware (default), canvas, both or chips"};
static const dwk_option paused_option = {.name = "paused", .help = "start paused"};
static const dwk_option scale_option = {
    .name = "scale", .value = "FACTOR", .help = "the size of text and controls (default: the display's)"};
static const dwk_option microphone_option = {.name = "microphone", .help = "start with the microphone on"};

static void preview(dwk_call *call)
{
    const char *file = call->operands[0] ? call->operands[0] : DWK_DEFAULT_SHOW;
    const bool is_trace = dwk_path_is(file, ".trace");
    dwk_window_setup setup = {
        .request = dwk_call_request(call, is_trace ? NULL : file),
        .trace = is_trace ? file : NULL,
        .events = dwk_call_value(call, &dwk_option_events),
        .pixels = dwk_call_value(call, &dwk_option_pixels),
        .start_ms = dwk_call_start_ms(call),
        .frame_count = dwk_call_frames(call),
        .view = (dwk_view)dwk_call_choice(call, &view_option, dwk_view_names, DWK_VIEW_HARDWARE),
        .look = dwk_call_export(call).look,
        .scale = (float)dwk_call_number(call, &scale_option, DWK_UNIT_NUMBER, 0.5, 4, 0),
        .is_listening = dwk_call_value(call, &microphone_option) != NULL,
        .is_paused = dwk_call_value(call, &paused_option) != NULL,
    };
    if (is_trace && (setup.events || setup.pixels)) {
        const char *what = setup.events ? "events" : "pixels";
        dwk_call_misuse(call, "a trace takes no %s; remove --%s", what, what);
    }
    if (setup.is_listening && dwk_call_value(call, &dwk_option_audio)) {
        dwk_call_misuse(call, "--audio and --microphone both give the sound; use one of them");
    }
    setup.audio = dwk_call_audio(call);
    if (!dwk_call_failed(call)) {
        dwk_load_flush(call->load, stderr);
        dwk_window_run(call->load, &setup);
    }
}

const dwk_command dwk_command_preview = {
    .name = "preview",
    .usage = "[SHOW | FILE.trace]",
    .summary = "play a show in a window, on emulated chips",
    .details = "Type or click to press keys, and click a layer to change it. Saving a file reloads it.\n"
               "Ctrl+H lists the shortcuts. With --frames, the window closes after that many.\n",
    .max_operands = 1,
    .options =
        (const dwk_option *const[]){DWK_BOARD_OPTIONS, DWK_TIME_OPTIONS, &view_option, &dwk_option_look,
                                    &microphone_option, &paused_option, &scale_option, NULL},
    .run = preview,
};
