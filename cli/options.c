#include "cli/common.h"

#include "assets/base/file.h"

#include <string.h>

#define MAX_START_MS (365 * 864e5 * 100)
#define MAX_SHEET_FRAMES 256

const dwk_option dwk_option_output = {
    .name = "output", .value = "FILE", .help = "the file to write", .letter = 'o'};
const dwk_option dwk_option_board = {.name = "board",
                                     .value = "FILE|NAME",
                                     .help = "a board file, a QMK keyboard's folder, or a bundled board",
                                     .letter = 'b'};
const dwk_option dwk_option_size = {
    .name = "size", .value = "WxH", .help = "a bare grid in place of a board"};
const dwk_option dwk_option_frames = {
    .name = "frames", .value = "N", .help = "how many frames (default: all)"};
const dwk_option dwk_option_start = {
    .name = "start", .value = "TIME", .help = "the time of the first frame, such as 1.5s"};
const dwk_option dwk_option_events = {.name = "events",
                                      .value = "FILE",
                                      .help =
                                          "key presses, inputs and faults to play; or a bundled file's name"};
const dwk_option dwk_option_audio = {
    .name = "audio", .value = "FILE", .help = "a WAV file for the show to follow"};
const dwk_option dwk_option_pixels = {
    .name = "pixels", .value = "FILE", .help = "a pixels file, at 60 fps, for the show's `pixels` layers"};
const dwk_option dwk_option_width = {.name = "width", .value = "PIXELS", .help = "the width of the picture"};
const dwk_option dwk_option_look = {
    .name = "look", .value = "LOOK", .help = "leds (default), diffuser or flat"};
const dwk_option dwk_option_sheet = {
    .name = "sheet", .value = "N", .help = "make a .png a contact sheet of N frames"};

int dwk_call_output(dwk_call *call, const char *const *extensions, const char **path)
{
    *path = dwk_call_value(call, &dwk_option_output);
    const char *kinds = "";
    for (int i = 0; extensions[i]; i++) {
        if (*path && dwk_path_is(*path, extensions[i])) {
            return i;
        }
        kinds = dwk_format(call->load, "%s%s%s", kinds,
                           i == 0              ? ""
                           : extensions[i + 1] ? ", "
                                               : " or ",
                           extensions[i]);
    }
    if (!*path) {
        dwk_call_misuse(call, "no output file is named; add -o FILE, ending in %s", kinds);
    } else if (strcmp(*path, "-") == 0 || strcmp(*path, "/dev/stdout") == 0 ||
               strcmp(*path, "/dev/null") == 0) {
        *path = **path == '-' ? "/dev/stdout" : *path;
        return 0;
    } else {
        dwk_call_misuse(call, "cannot tell what to write to '%s'; end its name in %s", *path, kinds);
    }
    return -1;
}

dwk_project_request dwk_call_request(dwk_call *call, const char *show)
{
    dwk_project_request request = {.show = show, .board = dwk_call_value(call, &dwk_option_board)};
    const char *size = dwk_call_value(call, &dwk_option_size);
    if (!size) {
        return request;
    }
    const size_t split = strcspn(size, "xX");
    double width = 0;
    double height = 0;
    if (request.board) {
        dwk_call_misuse(call, "--board and --size both give the board; use one of them");
    } else if (!size[split] ||
               !dwk_parse_number(dwk_format(call->load, "%.*s", (int)split, size), DWK_UNIT_INTEGER,
                                 &width) ||
               !dwk_parse_number(size + split + 1, DWK_UNIT_INTEGER, &height) || width < 1 || height < 1) {
        dwk_call_misuse(call, "--size: '%s' is not a size; write it like 16x8", size);
    } else if (width * height > DWK_BOARD_MAX_LEDS) {
        dwk_call_misuse(call, "--size: %s is over the limit of %u LEDs; make it smaller", size,
                        DWK_BOARD_MAX_LEDS);
    } else {
        request.width = (uint32_t)width;
        request.height = (uint32_t)height;
    }
    return request;
}

uint32_t dwk_call_frames(dwk_call *call)
{
    return (uint32_t)dwk_call_number(call, &dwk_option_frames, DWK_UNIT_INTEGER, 1, DWK_MAX_FRAMES, 0);
}

uint64_t dwk_call_start_ms(dwk_call *call)
{
    return (uint64_t)dwk_call_number(call, &dwk_option_start, DWK_UNIT_MS, 0, MAX_START_MS, 0);
}

dwk_export_setup dwk_call_export(dwk_call *call)
{
    const dwk_export_setup setup = {
        .width =
            (uint32_t)dwk_call_number(call, &dwk_option_width, DWK_UNIT_INTEGER, 16, DWK_PICTURE_MAX_SIDE, 0),
        .look = (dwk_look)dwk_call_choice(call, &dwk_option_look, dwk_look_names, DWK_LOOK_LEDS),
        .sheet = (uint32_t)dwk_call_number(call, &dwk_option_sheet, DWK_UNIT_INTEGER, 1, MAX_SHEET_FRAMES, 0),
    };
    const char *path = dwk_call_value(call, &dwk_option_output);
    if (setup.sheet && path && !dwk_path_is(path, ".png")) {
        dwk_call_misuse(call, "a contact sheet is a PNG file; end the name in .png, or remove --sheet");
    }
    return setup;
}
