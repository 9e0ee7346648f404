/* Time, signals and the life of an output on real or emulated chips. */
#include "cli/hardware.h"

#include "backends/setup.h"
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define US_PER_S 1000000U
#define START_PATIENCE_MS 500U
#define STOP_PATIENCE_S 3U
#define SEARCH_CHECK_MS 2U
#define SAFE_WRITE_BYTES 32U /* an SMBus block, which most adapters take */
#define MAX_IDLE_US (UINT64_C(3600) * US_PER_S)

static volatile sig_atomic_t must_stop;

static void on_alarm(int number)
{
    static const char message[] = "dotwick: a device does not respond, so the LEDs may still be lit\n";
    (void)number;
    _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? 2 : 1);
}

/* The alarm ends the command even if a device never lets the LEDs be darkened. */
static void on_signal(int number)
{
    (void)number;
    if (!must_stop) {
        alarm(STOP_PATIENCE_S);
    }
    must_stop = 1;
}

static void catch_signals(dwk_hardware *hardware)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    sigemptyset(&hardware->stop_signals);
    signal(SIGALRM, on_alarm);
    for (size_t i = 0; i < DWK_COUNT(numbers); i++) {
        struct sigaction action;
        sigaction(numbers[i], NULL, &action);
        if (numbers[i] != SIGHUP || action.sa_handler != SIG_IGN) { /* as under nohup */
            sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART}, NULL);
            sigaddset(&hardware->stop_signals, numbers[i]);
        }
    }
    sigprocmask(SIG_UNBLOCK, &hardware->stop_signals, NULL);
    signal(SIGTTIN, SIG_IGN); /* in the background, reading the terminal would stop the show */
    signal(SIGPIPE, SIG_IGN);
}

bool dwk_hardware_must_stop(void)
{
    return must_stop;
}

uint64_t dwk_hardware_now_us(const dwk_hardware *hardware)
{
    if (hardware->rig) {
        return dwk_rig_time_us(hardware->rig);
    }
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * US_PER_S + (uint64_t)now.tv_nsec / 1000 - hardware->origin_us;
}

bool dwk_hardware_open(dwk_hardware *hardware, dwk_call *call, dwk_timeline_setup setup, bool is_emulated)
{
    *hardware = (dwk_hardware){.load = call->load, .project = *setup.project};
    if (!setup.project->board->chip_count) {
        dwk_error(call->load, (dwk_place){.file = setup.project->board->file},
                  "the board has no chips to drive; add 'chips', or choose another --board");
        return false;
    }
    if (is_emulated) {
        hardware->rig = dwk_rig_new(call->load, setup.project->board, NULL);
    } else {
        dwk_hardware_open_devices(hardware, call);
        catch_signals(hardware);
    }
    if (dwk_call_failed(call)) {
        return false;
    }
    const dwk_port port = is_emulated ? dwk_rig_port(hardware->rig) : dwk_linux_port(hardware->buses);
    setup.project = &hardware->project;
    setup.port = &port;
    hardware->player = dwk_timeline_new(call->load, &setup);
    hardware->output = hardware->player ? dwk_timeline_output(hardware->player) : NULL;
    hardware->origin_us = dwk_hardware_now_us(hardware);
    return hardware->output != NULL;
}

uint64_t dwk_hardware_flush(dwk_hardware *hardware)
{
    const uint64_t now_ms = dwk_hardware_now_us(hardware) / 1000;
    const uint32_t wait_ms = dwk_output_flush(hardware->output, (uint32_t)now_ms, DWK_UNLIMITED);
    return wait_ms == DWK_NEVER ? UINT64_MAX : (now_ms + wait_ms) * 1000;
}

bool dwk_hardware_idle(dwk_hardware *hardware, uint64_t until_us, int file)
{
    if (hardware->rig) {
        dwk_rig_run_to(hardware->rig, until_us);
        return false;
    }
    const uint64_t now_us = dwk_hardware_now_us(hardware);
    const uint64_t rest_us = until_us < now_us                 ? 0
                             : until_us - now_us < MAX_IDLE_US ? until_us - now_us
                                                               : MAX_IDLE_US;
    const struct timespec timeout = {.tv_sec = (time_t)(rest_us / US_PER_S),
                                     .tv_nsec = (long)(rest_us % US_PER_S) * 1000};
    struct pollfd input = {.fd = file, .events = POLLIN};

    /* The signals are held until the wait has begun, so that none slips by before it. */
    sigset_t usual;
    sigprocmask(SIG_BLOCK, &hardware->stop_signals, &usual);
    const bool is_readable =
        (!must_stop || hardware->has_seen_stop) && ppoll(&input, 1, &timeout, &usual) > 0;
    hardware->has_seen_stop = must_stop;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return is_readable;
}

void dwk_hardware_pursue(dwk_hardware *hardware, dwk_hardware_goal *is_done, const void *context,
                         uint32_t patience_ms)
{
    const uint64_t end_us = dwk_hardware_now_us(hardware) + patience_ms * UINT64_C(1000);
    for (;;) {
        const uint64_t next_us = dwk_hardware_flush(hardware), now_us = dwk_hardware_now_us(hardware);
        if (is_done(hardware, context) || next_us > end_us || now_us > end_us) {
            return;
        }
        dwk_hardware_idle(hardware, next_us > now_us ? next_us : now_us + 1, -1);
    }
}

const char *dwk_hardware_describe(const dwk_hardware *hardware, dwk_load *load, size_t chip)
{
    const dwk_board *board = hardware->project.board;
    const dwk_board_chip *own = &board->chips[chip];
    const dwk_board_bus *bus = &board->buses[own->bus];
    const char *address = bus->is_spi ? dwk_format(load, "select %u", own->select)
                                      : dwk_format(load, "0x%02X", dwk_hardware_address(own));
    return dwk_format(load, "%s (%s at %s on %s)", own->name, own->type, address,
                      hardware->rig ? bus->name : dwk_hardware_device(load, board, own));
}

void dwk_hardware_blame(const dwk_hardware *hardware, dwk_load *load, size_t chip, bool is_error)
{
    const dwk_board *board = hardware->project.board;
    const dwk_board_chip *own = &board->chips[chip];
    const int error = hardware->buses ? dwk_linux_bus_error(hardware->buses, own->bus) : 0;
    (is_error ? dwk_error
              : dwk_warn)(load, own->place, "chip %s does not answer%s; check its power, its wires and %s",
                          dwk_hardware_describe(hardware, load, chip),
                          error ? dwk_format(load, " (%s)", strerror(error)) : " as it should",
                          board->buses[own->bus].is_spi ? "its select; MISO must be wired for it to be heard"
                                                        : "its address, which 'i2cdetect' lists");
}

bool dwk_hardware_check_adapters(const dwk_hardware *hardware)
{
    const dwk_board *board = hardware->project.board;
    const size_t errors_before = hardware->load->error_count;
    for (size_t i = 0; hardware->buses && i < board->bus_count; i++) {
        const dwk_board_bus *bus = &board->buses[i];
        const uint32_t refused = dwk_linux_refused_size(hardware->buses, (uint8_t)i);
        const int error = dwk_linux_bus_error(hardware->buses, (uint8_t)i);
        if (refused != 0) {
            dwk_error(hardware->load, bus->place,
                      "the adapter %s refuses a write of %u bytes; give the bus '%s' the adapter's limit, as "
                      "in 'max_transfer: %u'",
                      bus->device, refused, bus->name,
                      refused > SAFE_WRITE_BYTES ? SAFE_WRITE_BYTES : (refused + 1) / 2);
        } else if (bus->ignore_nack && error != 0) {
            dwk_error(hardware->load, bus->place,
                      "a write on %s failed (%s), so the adapter could not ignore a NACK, whatever it "
                      "claims; use an i2c-gpio bus, or put the chip on SPI",
                      bus->device, strerror(error));
        }
    }
    return hardware->load->error_count == errors_before;
}

static dwk_chip_report report_of(const dwk_hardware *hardware, size_t chip)
{
    dwk_chip_report report = {0};
    dwk_output_get_chip_report(hardware->output, (uint32_t)chip, &report);
    return report;
}

static bool is_running(const dwk_hardware *hardware, size_t chip)
{
    return report_of(hardware, chip).is_running;
}

static bool are_all_running(const dwk_hardware *hardware, const void *context)
{
    bool are_running = true;
    (void)context;
    for (size_t i = 0; i < hardware->project.board->chip_count; i++) {
        are_running &= is_running(hardware, i);
    }
    return are_running;
}

bool dwk_hardware_start(dwk_hardware *hardware)
{
    dwk_hardware_pursue(hardware, are_all_running, NULL, START_PATIENCE_MS);
    if (!dwk_hardware_check_adapters(hardware)) {
        return false;
    }
    for (size_t i = 0; i < hardware->project.board->chip_count; i++) {
        if (!is_running(hardware, i)) {
            dwk_hardware_blame(hardware, hardware->load, i, true);
        }
    }
    return are_all_running(hardware, NULL);
}

static bool is_asleep(const dwk_hardware *hardware, const void *context)
{
    (void)context;
    return dwk_output_get_report(hardware->output).is_asleep;
}

static bool has_no_doubt(const dwk_hardware *hardware, const void *context)
{
    bool is_sure = true;
    (void)context;
    for (size_t i = 0; i < hardware->project.board->chip_count; i++) {
        const dwk_chip_report report = report_of(hardware, i);
        is_sure &= report.resets == 0 || report.answers_wrongly;
    }
    return is_sure;
}

/* It lends the chips to an output of its own, whose health checks come at once. */
bool dwk_hardware_find_spi_chips(dwk_hardware *hardware)
{
    dwk_board board = *hardware->project.board;
    const bool has_miso = board.health_check_ms != 0;
    bool has_spi = false, are_found = true;
    for (const dwk_board_chip *chip = board.chips; chip != DWK_END(board.chips, board.chip_count); chip++) {
        has_spi |= board.buses[chip->bus].is_spi && chip->setup->script->step_counts[DWK_TASK_PROBE] != 0;
    }
    board.health_check_ms = SEARCH_CHECK_MS;
    board.sleep_after_ms = 0;
    const dwk_wiring wiring = dwk_hardware_compile(hardware, &board);
    const dwk_port port = dwk_linux_port(hardware->buses);
    dwk_hardware search = *hardware;
    size_t size = 0;
    if (!has_spi || dwk_output_size(&wiring, &size) != DWK_OK ||
        dwk_output_open(&search.output, &wiring, &port, dwk_alloc(hardware->load, 1, size), size) != DWK_OK) {
        return true;
    }
    dwk_hardware_pursue(&search, are_all_running, NULL, START_PATIENCE_MS);
    dwk_hardware_idle(&search, dwk_hardware_now_us(&search) + UINT64_C(2000) * SEARCH_CHECK_MS, -1);
    dwk_hardware_pursue(&search, has_no_doubt, NULL, START_PATIENCE_MS);
    for (size_t i = 0; i < board.chip_count; i++) {
        if (report_of(&search, i).answers_wrongly) {
            dwk_hardware_blame(hardware, hardware->load, i, has_miso);
            are_found = false;
        }
    }
    dwk_hardware_darken(&search);
    return are_found || !has_miso;
}

/* Black goes first, since traffic for another chip can wake a sleeping one, and a freed pin can too. */
void dwk_hardware_darken(dwk_hardware *hardware)
{
    const size_t count = hardware->project.board->led_count;
    const dwk_canvas black = {.colors = dwk_alloc(hardware->load, count, sizeof(dwk_color)),
                              .count = (uint32_t)count};
    dwk_output_submit(hardware->output, &black);
    dwk_hardware_pursue(hardware, are_all_running, NULL, 0);
    dwk_output_suspend(hardware->output);
    dwk_hardware_pursue(hardware, is_asleep, NULL, START_PATIENCE_MS);
}

void dwk_hardware_close(dwk_hardware *hardware)
{
    const dwk_board *board = hardware->project.board;
    for (size_t i = 0; hardware->buses && i < board->pin_count; i++) {
        const int error = dwk_linux_pin_error(hardware->buses, (uint8_t)i);
        if (error) {
            dwk_error(hardware->load, board->pins[i].place,
                      "pin '%s' on %s could not be driven (%s); check that the device is still there",
                      board->pins[i].name, board->pins[i].device, strerror(error));
        }
    }
    dwk_linux_free(hardware->buses);
    hardware->buses = NULL;
}
