/* The options that several subcommands share, and what they mean. */
#ifndef DWK_CLI_COMMON_H
#define DWK_CLI_COMMON_H

#include "cli/command.h"
#include "preview/audio.h"
#include "preview/export.h"
#include "preview/timeline.h"

extern const dwk_option dwk_option_output, dwk_option_board, dwk_option_size;
extern const dwk_option dwk_option_frames, dwk_option_start, dwk_option_events, dwk_option_audio,
    dwk_option_pixels;
extern const dwk_option dwk_option_width, dwk_option_look, dwk_option_sheet;

#define DWK_MAX_FRAMES 100000000

#define DWK_BOARD_OPTIONS &dwk_option_board, &dwk_option_size
#define DWK_TIME_OPTIONS \
    &dwk_option_frames, &dwk_option_start, &dwk_option_events, &dwk_option_audio, &dwk_option_pixels
#define DWK_PICTURE_OPTIONS &dwk_option_width, &dwk_option_look, &dwk_option_sheet

/* The index of -o's extension in `extensions` ({".csv", ".png", NULL}); -1 after a misuse. */
int dwk_call_output(dwk_call *call, const char *const *extensions, const char **path);

/* Each is 0 if its option was not given. */
uint32_t dwk_call_frames(dwk_call *call);
uint64_t dwk_call_start_ms(dwk_call *call);

/* `show`, which may be NULL, with the board options. */
dwk_project_request dwk_call_request(dwk_call *call, const char *show);

/* Loads that request. NULL if the call has failed, now or earlier. */
const dwk_project *dwk_call_project(dwk_call *call, const char *show);

/* The file of --audio; NULL if there is none, or after an error. */
const dwk_audio *dwk_call_audio(dwk_call *call);

/* The project, with --events, --audio, --pixels and --start, into a zeroed `setup`. `frame_count` is
 * --frames, or else the show's duration. False if the call has failed. */
bool dwk_call_setup(dwk_call *call, const char *show, dwk_timeline_setup *setup, uint32_t *frame_count);

/* The picture options. The caller adds `fps` and `frame_count`. */
dwk_export_setup dwk_call_export(dwk_call *call);

/* Shows how far a long job is, if standard error is a terminal. Zero it, then call after each step. */
typedef struct dwk_progress {
    uint64_t next_ms;
    bool is_shown;
} dwk_progress;

void dwk_progress_step(dwk_progress *progress, const char *what, uint32_t done, uint32_t total);

#endif
