/* dotwick diagnose: tests a board's chips and LEDs, real or emulated. */
#include "cli/hardware.h"

#include <string.h>

#define PATIENCE_MS 2000U

static const dwk_option emulate = {.name = "emulate", .help = "test emulated chips in place of real ones"};
static const dwk_option open_led = {.name = "open",
                                    .value = "LED[:r|g|b|w]",
                                    .help = "emulate with this LED, or one colour of it, open",
                                    .repeats = true};
static const dwk_option shorted_led = {
    .name = "short", .value = "LED[:r|g|b|w]", .help = "emulate with it shorted", .repeats = true};
static const dwk_option temperature = {
    .name = "temperature", .value = "CELSIUS", .help = "emulate with the chips this hot"};
static const dwk_option wiring = {.name = "wiring", .help = "instead, light each LED and colour in turn"};
static const dwk_option step = {
    .name = "step", .value = "TIME", .help = "how long --wiring lights each (default 500ms)"};

static const char color_letters[] = "rgbw";
static const char *const color_names[DWK_DOT_COUNT] = {"red", "green", "blue", "white"};

static void break_led(dwk_call *call, const dwk_hardware *hardware, const dwk_argument *argument)
{
    const dwk_board *board = hardware->project.board;
    const char *colon = strrchr(argument->value, ':');
    const char *letter = colon && colon[1] && !colon[2] ? strchr(color_letters, colon[1]) : NULL;
    const char *name = letter
                           ? dwk_format(call->load, "%.*s", (int)(colon - argument->value), argument->value)
                           : argument->value;
    const int32_t led = dwk_board_find_led(board, name);
    bool is_wired = false;
    for (unsigned dot = 0; led >= 0 && dot < DWK_DOT_COUNT; dot++) {
        if (board->leds[led].dots[dot].name && (!letter || letter == &color_letters[dot])) {
            dwk_rig_set_fault(hardware->rig, (uint32_t)led, dot,
                              argument->option == &open_led ? DWK_EMULATOR_OPEN_LED
                                                            : DWK_EMULATOR_SHORTED_LED);
            is_wired = true;
        }
    }
    if (!is_wired) {
        dwk_call_misuse(call, "--%s %s names no wired LED or colour; see 'dotwick list leds'",
                        argument->option->name, argument->value);
    }
}

static void set_conditions(dwk_call *call, const dwk_hardware *hardware)
{
    for (size_t i = 0; i < call->argument_count; i++) {
        if (call->arguments[i].option == &open_led || call->arguments[i].option == &shorted_led) {
            break_led(call, hardware, &call->arguments[i]);
        }
    }
    const double celsius = dwk_call_number(call, &temperature, DWK_UNIT_NUMBER, -60, 200, 25);
    for (uint32_t i = 0; i < hardware->project.board->chip_count; i++) {
        dwk_rig_set_temperature(hardware->rig, i, celsius);
    }
}

static void print_dot(const dwk_board *board, size_t led, unsigned dot)
{
    const dwk_board_led *own = &board->leds[led];
    printf(own->name ? "LED %zu (%s)" : "LED %zu%s", led, own->name ? own->name : "");
    printf(" %s, %s of %s", color_names[dot], own->dots[dot].name, board->chips[own->chip].name);
}

static size_t print_faults(const dwk_board *board, size_t chip, const uint8_t *faults)
{
    size_t count = 0;
    for (size_t led = 0; led < board->led_count; led++) {
        for (unsigned dot = 0; board->leds[led].chip == (int32_t)chip && dot < DWK_DOT_COUNT; dot++) {
            if (faults[led] & (DWK_FAULT_OPEN(dot) | DWK_FAULT_SHORT(dot))) {
                fputs("  ", stdout);
                print_dot(board, led, dot);
                puts(faults[led] & DWK_FAULT_SHORT(dot) ? ": shorted" : ": open");
                count++;
            }
        }
    }
    return count;
}

static size_t print_untested(const dwk_board *board, size_t chip)
{
    size_t count = 0;
    for (size_t led = 0; led < board->led_count; led++) {
        for (unsigned dot = 0; board->leds[led].chip == (int32_t)chip && dot < DWK_DOT_COUNT; dot++) {
            if (board->leds[led].dots[dot].is_constant) {
                fputs("  ", stdout);
                print_dot(board, led, dot);
                puts(": untested, since it is outside the scan");
                count++;
            }
        }
    }
    return count;
}

static bool is_finished(const dwk_hardware *hardware, const void *diagnosis)
{
    (void)hardware;
    return ((const dwk_diagnosis *)diagnosis)->status != DWK_PENDING;
}

/* Returns whether the chip's test has blind spots. */
static bool diagnose_chip(dwk_hardware *hardware, uint32_t chip)
{
    dwk_load *load = hardware->load;
    const dwk_board *board = hardware->project.board;
    dwk_diagnosis *result = dwk_alloc(load, 1, sizeof *result);
    *result = (dwk_diagnosis){.faults = dwk_alloc(load, board->led_count, 1),
                              .led_count = (uint32_t)board->led_count};
    const bool has_begun = dwk_output_diagnose(hardware->output, chip, result) >= DWK_OK;
    if (has_begun) {
        dwk_hardware_pursue(hardware, is_finished, result, PATIENCE_MS);
    }
    printf("chip %s\n", dwk_hardware_describe(hardware, load, chip));
    if (!has_begun || result->status != DWK_OK) {
        puts("  no answer");
        dwk_hardware_blame(hardware, load, chip, true);
        return false;
    }
    if (result->has_id) {
        printf("  ID %02Xh\n", result->id);
    }
    if (result->is_hot) {
        puts("  hot");
        dwk_warn(load, board->chips[chip].place, "chip '%s' is hot; lower its current, or set 'dim_when_hot'",
                 board->chips[chip].name);
    }
    const size_t count = print_faults(board, chip, result->faults);
    const size_t untested = result->untested_pins != 0 ? print_untested(board, chip) : 0;
    if (count) {
        dwk_error(load, board->chips[chip].place,
                  "chip '%s' has %zu faulty dot%s; check the LEDs that are listed, and their joints",
                  board->chips[chip].name, count, count == 1 ? "" : "s");
    } else {
        puts(untested             ? "  no other LED is open or shorted"
             : result->has_tested ? "  no LED is open or shorted"
                                  : "  this chip cannot test its LEDs; look at them with --wiring");
    }
    return result->has_blind_spots;
}

static void diagnose_chips(dwk_hardware *hardware)
{
    const dwk_board *board = hardware->project.board;
    const char *half_blind = NULL;
    for (uint32_t chip = 0; chip < board->chip_count && !dwk_hardware_must_stop(); chip++) {
        half_blind = diagnose_chip(hardware, chip) ? board->chips[chip].type : half_blind;
    }
    if (half_blind) {
        printf("The %s has blind spots: a short hides the open LEDs of its column and makes sound LEDs on\n"
               "its pins read as shorted, and open LEDs are missed above twice their forward voltage.\n",
               half_blind);
    }
    fflush(stdout); /* before the errors, where both go to one file */
}

static void light_dot(dwk_hardware *hardware, dwk_color *colors, uint32_t led, unsigned dot, uint64_t step_us)
{
    static const dwk_color lights[DWK_DOT_COUNT] = {
        {.r = UINT16_MAX}, {.g = UINT16_MAX}, {.b = UINT16_MAX}, {UINT16_MAX, UINT16_MAX, UINT16_MAX, 0}};
    const dwk_board *board = hardware->project.board;
    const uint64_t end_us = dwk_hardware_now_us(hardware) + step_us;
    colors[led] = lights[dot];
    dwk_output_submit(hardware->output, &(dwk_canvas){.colors = colors, .count = (uint32_t)board->led_count});
    print_dot(board, led, dot);
    fflush(stdout);
    do {
        const uint64_t next_us = dwk_hardware_flush(hardware);
        dwk_hardware_idle(hardware, next_us < end_us ? next_us : end_us, -1);
    } while (dwk_hardware_now_us(hardware) < end_us && !dwk_hardware_must_stop());
    puts(!hardware->rig ? "" : dwk_rig_dot_light(hardware->rig, led, dot) > 0 ? ": lit" : ": dark");
    colors[led] = (dwk_color){0};
}

static void test_wiring(dwk_hardware *hardware, uint64_t step_us)
{
    const dwk_board *board = hardware->project.board;
    dwk_color *colors = dwk_alloc(hardware->load, board->led_count, sizeof *colors);
    for (uint32_t led = 0; led < board->led_count; led++) {
        for (unsigned dot = 0; dot < DWK_DOT_COUNT && !dwk_hardware_must_stop(); dot++) {
            if (board->leds[led].dots[dot].name) {
                light_dot(hardware, colors, led, dot, step_us);
            }
        }
    }
}

static void run_diagnose(dwk_call *call)
{
    const bool is_emulated = dwk_call_value(call, &emulate) || dwk_call_value(call, &open_led) ||
                             dwk_call_value(call, &shorted_led) || dwk_call_value(call, &temperature);
    const uint64_t step_us = (uint64_t)(1000 * dwk_call_number(call, &step, DWK_UNIT_MS, 1, 3600e3, 500));
    if (is_emulated && dwk_call_value(call, &dwk_option_device)) {
        dwk_call_misuse(call,
                        "--device is for real chips, and these are emulated; leave out one or the other");
    }
    const dwk_project *project = dwk_call_project(call, NULL);
    if (!project) {
        return;
    }
    dwk_hardware hardware;
    if (dwk_hardware_open(&hardware, call, (dwk_timeline_setup){.project = project}, is_emulated) &&
        is_emulated) {
        set_conditions(call, &hardware);
    }
    if (!dwk_call_failed(call)) {
        const bool has_started = dwk_hardware_start(&hardware);
        if (!dwk_call_value(call, &wiring)) {
            diagnose_chips(&hardware);
        } else if (has_started) {
            test_wiring(&hardware, step_us);
        }
        dwk_hardware_darken(&hardware);
    }
    dwk_hardware_close(&hardware);
}

const dwk_command dwk_command_diagnose = {
    .name = "diagnose",
    .usage = "--board BOARD",
    .summary = "test real or emulated chips, and name the faulty LEDs",
    .details =
        "Reads each chip's ID and thermal flag, and finds open and shorted LEDs, as far as the chip can.\n"
        "The exit status is 1 if a chip does not answer or an LED is faulty.\n",
    .options = (const dwk_option *const[]){&dwk_option_board, &dwk_option_device, &wiring, &step, &emulate,
                                           &open_led, &shorted_led, &temperature, NULL},
    .run = run_diagnose,
};
