#include "tests/linux/stage.h"

#include "tests/linux/shim/message.h"

#include <dotwick/chip.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define FIRST_LINE 10
#define CHAIN_LATCH_US 280U
#define PATIENCE_MS 20000

static stage current;
static bool has_chain_frame;
static pid_t child;
static int line_to_child, input;
static bool levels[8];

static void note(void *context, uint32_t chip, const char *message)
{
    (void)context;
    current.complaints =
        dwk_format(test_load(), "%schip %u: %s\n", current.complaints, (unsigned)chip, message);
}

stage *stage_build(const char *bus, const char *chips, const char *rest)
{
    const char *text =
        dwk_format(test_load(), "version: 1\nbuses: [{name: main, %s}]\nchips: [%s]\n%s", bus, chips, rest);
    current = (stage){.board = dwk_board_load(test_load(), test_write("board.yaml", text), (dwk_place){0}),
                      .complaints = ""};
    cr_assert(current.board, "%s", test_messages(test_load()));
    current.rig = dwk_rig_new(test_load(), current.board, &(dwk_rig_watch){.complaint = note});
    return &current;
}

void stage_start(const char *arguments)
{
    const char *command =
        dwk_format(test_load(),
                   "ASAN_OPTIONS=verify_asan_link_order=0:abort_on_error=1 LD_PRELOAD=./shim.so "
                   "exec '%s' %s --board board.yaml >out 2>err",
                   DOTWICK, arguments);
    const char *folder = test_path(".");
    int pair[2] = {-1, -1}, keys[2] = {-1, -1};
    test_write("err", "");
    test_run_ok("ln -sf '%s' shim.so", SHIM); /* LD_PRELOAD cannot hold a path with a space */
    cr_assert(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, pair) == 0 && pipe(keys) == 0);
    child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        close(pair[0]);
        close(keys[1]);
        if (dup2(keys[0], STDIN_FILENO) >= 0 && dup2(pair[1], SHIM_SOCKET) >= 0 && chdir(folder) == 0) {
            execl("/bin/bash", "bash", "-c", command, (char *)NULL);
        }
        _exit(127);
    }
    close(pair[1]);
    close(keys[0]);
    has_chain_frame = false;
    line_to_child = pair[0];
    input = keys[1];
}

void stage_type(const char *text)
{
    cr_assert_eq(write(input, text, strlen(text)), (ssize_t)strlen(text));
}

void stage_signal(int number)
{
    kill(child, number);
}

/* The chip whose select is at its active level, by the device's own select or by a pin. */
static uint8_t selected(const shim_message *message)
{
    uint8_t found = UINT8_MAX;
    for (size_t i = 0; i < current.board->chip_count; i++) {
        const dwk_board_chip *chip = &current.board->chips[i];
        bool is_selected = message->has_select && message->number == chip->select &&
                           message->is_high == chip->is_select_high;
        for (size_t k = 0; k < chip->pin_count; k++) {
            if (strcmp(chip->pins[k].role, "select_pin") == 0) {
                is_selected = levels[chip->pins[k].pin] == chip->is_select_high;
            }
        }
        cr_assert(!is_selected || found == UINT8_MAX || found == chip->select, "two chips are selected");
        found = is_selected ? chip->select : found;
    }
    return found;
}

/* Answers one call, if one comes in time. False once the command has ended. */
static bool serve(int patience_ms)
{
    shim_message message;
    if (poll(&(struct pollfd){.fd = line_to_child, .events = POLLIN}, 1, patience_ms) == 0) {
        cr_assert_lt(patience_ms, PATIENCE_MS, "the command is silent:\n%s", test_read("err", NULL));
        return true;
    }
    if (read(line_to_child, &message, sizeof message) <= 0) {
        return false;
    }
    const dwk_port port = dwk_rig_port(current.rig);
    dwk_rig_run_to(current.rig, dwk_rig_time_us(current.rig) + 1 + message.idle_us);
    if (message.kind == SHIM_PIN) {
        levels[message.number - FIRST_LINE] = message.is_high;
        port.pin(port.context, (uint8_t)(message.number - FIRST_LINE), message.is_high);
    } else {
        const dwk_transfer transfer = {.write = message.bytes,
                                       .read = message.bytes,
                                       .write_size = message.write_size,
                                       .read_size = message.read_size,
                                       .address = message.kind == SHIM_I2C ? (uint8_t)message.number
                                                                           : selected(&message)};
        const int32_t enable = dwk_board_pin_of(&current.board->chips[0], "select_pin");
        cr_assert(message.kind != SHIM_I2C || enable < 0 || !levels[enable], "CE is high during a transfer");
        message.error = port.transfer(port.context, &transfer) == DWK_OK ? 0 : ENXIO;
        if (current.board->chips[0].setup->type->is_chain) {
            cr_assert(!has_chain_frame || message.idle_us >= CHAIN_LATCH_US, "two frames run together");
            has_chain_frame = true;
            dwk_rig_run_to(current.rig,
                           dwk_rig_time_us(current.rig) + CHAIN_LATCH_US); /* no call may follow */
        }
        current.longest_write =
            message.write_size > current.longest_write ? message.write_size : current.longest_write;
    }
    return send(line_to_child, &message, sizeof message, MSG_NOSIGNAL) > 0;
}

void stage_await(uint32_t led, uint16_t r, uint16_t g, uint16_t b)
{
    const int tolerance = UINT16_MAX / 50;
    dwk_color *colors = dwk_alloc(test_load(), current.board->led_count, sizeof *colors);
    dwk_rig_light(current.rig, colors);
    while (abs(colors[led].r - r) > tolerance || abs(colors[led].g - g) > tolerance ||
           abs(colors[led].b - b) > tolerance) {
        cr_assert(serve(PATIENCE_MS), "it ended with %u %u %u:\n%s", colors[led].r, colors[led].g,
                  colors[led].b, test_read("err", NULL));
        dwk_rig_light(current.rig, colors);
    }
}

void stage_await_error(const char *part)
{
    while (!strstr(test_read("err", NULL), part)) {
        cr_assert(serve(10), "it ended with:\n%s", test_read("err", NULL));
    }
}

test_result stage_finish(void)
{
    while (serve(PATIENCE_MS)) {
    }
    return stage_abandon();
}

test_result stage_abandon(void)
{
    int status = 0;
    waitpid(child, &status, 0);
    close(line_to_child);
    close(input);
    cr_assert(WIFEXITED(status), "it was killed:\n%s", test_read("err", NULL));
    return (test_result){WEXITSTATUS(status), test_read("out", NULL), test_read("err", NULL)};
}
