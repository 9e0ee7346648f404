/* dotwick play: a show on real chips, in real time. */
#include "cli/hardware.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define US_PER_S UINT64_C(1000000)
#define MAX_LINE 1024

static const dwk_option frames = {
    .name = "frames", .value = "N", .help = "stop after this many frames, and leave the last one lit"};

typedef struct chip_state {
    uint16_t failures;
    bool is_lost;
} chip_state;

typedef struct performance {
    dwk_hardware hardware;
    uint64_t origin_us, start_ms;
    uint64_t next_frame, last_frame; /* the earliest that may differ from the picture; where to stop */
    uint64_t frames_shown;           /* one more than the latest that was rendered */
    chip_state *chips;
    int input; /* -1 once it has ended */
    char line[MAX_LINE];
    size_t length;
    uint32_t line_number;
} performance;

/* Frame times are counted from the start, never added up, so they do not drift. */
static uint64_t next_frame_us(const performance *show)
{
    const uint64_t frame = show->next_frame < show->last_frame ? show->next_frame : show->last_frame;
    const uint32_t fps = show->hardware.project.fps;
    return frame == UINT64_MAX ? UINT64_MAX : show->origin_us + (frame * US_PER_S + fps - 1) / fps;
}

static uint64_t first_frame_from(const performance *show, uint64_t time_ms)
{
    return ((time_ms - show->start_ms) * show->hardware.project.fps + 999) / 1000;
}

static uint64_t elapsed_us(const performance *show)
{
    return dwk_hardware_now_us(&show->hardware) - show->origin_us;
}

static void take_line(performance *show)
{
    dwk_load load = {0};
    const dwk_place place = {"standard input", ++show->line_number, 1};
    const uint64_t real_ms = show->start_ms + (show->frames_shown ? elapsed_us(show) / 1000 : 0);
    const uint64_t last_ms = show->last_frame == UINT64_MAX
                                 ? UINT64_MAX
                                 : dwk_timeline_frame_ms(show->hardware.player, show->last_frame);
    const uint64_t now_ms = real_ms < last_ms ? real_ms : last_ms;
    dwk_event event;
    if (show->length == MAX_LINE) {
        dwk_error(&load, place, "the line is over %d bytes; send one event a line", MAX_LINE - 1);
    } else if (dwk_event_parse(&load, dwk_format(&load, "%.*s", (int)show->length, show->line), place,
                               &show->hardware.project, &event)) {
        if (event.at_ms > now_ms) {
            dwk_timeline_add(show->hardware.player, &event);
        } else {
            event.at_ms = now_ms;
            dwk_timeline_apply(show->hardware.player, &event);
        }
        const uint64_t frame = first_frame_from(show, now_ms);
        show->next_frame = frame > show->frames_shown ? frame : show->frames_shown;
    }
    show->length = 0;
    dwk_load_print(&load, stderr);
    dwk_load_free(&load);
}

static void read_input(performance *show)
{
    char bytes[4096];
    const ssize_t count = read(show->input, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n') {
            take_line(show);
        } else if (show->length < MAX_LINE) {
            show->line[show->length++] = bytes[i];
        }
    }
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
        take_line(show);
        show->input = -1;
    }
}

/* Renders the frame that is due, dropping any that a slow bus has made late. */
static void render(performance *show)
{
    dwk_hardware *hardware = &show->hardware;
    const uint64_t due = elapsed_us(show) * hardware->project.fps / US_PER_S;
    const uint64_t frame = !show->frames_shown ? 0 : due < show->last_frame ? due : show->last_frame;
    const uint64_t time_ms = dwk_timeline_frame_ms(hardware->player, frame);
    const uint32_t still_ms = dwk_timeline_render(hardware->player, time_ms);
    dwk_output_submit(hardware->output, dwk_timeline_canvas(hardware->player));
    show->frames_shown = frame + 1;
    const uint64_t change = still_ms == DWK_NEVER ? UINT64_MAX : first_frame_from(show, time_ms + still_ms);
    show->next_frame = change > frame ? change : frame + 1;
}

static void watch_chips(performance *show)
{
    dwk_hardware *hardware = &show->hardware;
    dwk_load load = {0};
    for (uint32_t i = 0; i < hardware->project.board->chip_count; i++) {
        dwk_chip_report report = {0};
        dwk_output_get_chip_report(hardware->output, i, &report);
        chip_state *state = &show->chips[i];
        const bool has_failed = !report.is_running && report.failures != state->failures;
        if ((has_failed || report.answers_wrongly) && !state->is_lost) {
            state->is_lost = true;
            dwk_hardware_blame(hardware, &load, i, false);
        } else if (report.is_running && !report.answers_wrongly && state->is_lost) {
            state->is_lost = false;
            fprintf(stderr, "dotwick: chip %s answers again\n", dwk_hardware_describe(hardware, &load, i));
        }
        state->failures = report.failures;
    }
    dwk_load_print(&load, stderr);
    dwk_load_free(&load);
}

/* False if an adapter cannot carry the show. */
static bool perform(performance *show)
{
    dwk_hardware *hardware = &show->hardware;
    uint64_t flush_us = 0;
    show->origin_us = dwk_hardware_now_us(hardware);
    while (!dwk_hardware_must_stop() &&
           (show->frames_shown <= show->last_frame || flush_us <= dwk_hardware_now_us(hardware))) {
        const bool has_frames = show->frames_shown <= show->last_frame;
        const uint64_t frame_us = next_frame_us(show);
        if (dwk_hardware_idle(hardware, frame_us < flush_us ? frame_us : flush_us, show->input)) {
            read_input(show);
        }
        if (has_frames && dwk_hardware_now_us(hardware) >= next_frame_us(show)) {
            render(show);
        }
        flush_us = dwk_hardware_flush(hardware);
        if (!dwk_hardware_check_adapters(hardware)) {
            return false;
        }
        watch_chips(show);
    }
    return true;
}

static void run_play(dwk_call *call)
{
    const uint64_t count = (uint64_t)dwk_call_number(call, &frames, DWK_UNIT_INTEGER, 1, UINT32_MAX, 0);
    dwk_timeline_setup setup;
    uint32_t exported_frames;
    if (!dwk_call_setup(call, call->operands[0], &setup, &exported_frames)) {
        return;
    }
    performance show = {.start_ms = setup.start_ms,
                        .last_frame = count - 1, /* which wraps to never */
                        .chips = dwk_alloc(call->load, setup.project->board->chip_count, sizeof *show.chips),
                        .input = isatty(STDIN_FILENO) || errno != EBADF ? STDIN_FILENO : -1};
    dwk_hardware *hardware = &show.hardware;
    if (dwk_hardware_open(hardware, call, setup, false) && dwk_hardware_find_spi_chips(hardware) &&
        dwk_hardware_start(hardware)) {
        dwk_load_print(call->load, stderr); /* the warnings, which must not wait for the end */
        call->load->message_count = 0;
        if (!perform(&show) || dwk_hardware_must_stop()) {
            dwk_hardware_darken(hardware);
        }
        for (size_t i = 0; i < setup.project->board->chip_count && !dwk_hardware_must_stop(); i++) {
            if (show.chips[i].is_lost) {
                dwk_hardware_blame(hardware, call->load, i, true);
            }
        }
    }
    dwk_hardware_close(hardware);
}

const dwk_command dwk_command_play = {
    .name = "play",
    .usage = "SHOW",
    .summary = "play a show on real chips, from Linux",
    .details = "It plays until it is interrupted, and then darkens the LEDs. Lines of an events file on\n"
               "standard input take effect as they come, and may leave out the time: 'set fault 1'.\n",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const dwk_option *const[]){&dwk_option_board, &dwk_option_device, &frames, &dwk_option_start,
                                           &dwk_option_events, &dwk_option_audio, &dwk_option_pixels, NULL},
    .run = run_play,
};
