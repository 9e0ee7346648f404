#include "tests/storm/storm.h"

#include "preview/rig.h"
#include "tests/storm/boards.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Setting both chips up, with a hardware layer, takes a quarter of this. */
#define MOST_TRANSFERS 4000U

/* Two checks, and the longest pause after each. */
#define RECOVERY_MS (2 * (HEALTH_MS + 128) + 50)

#define WATCHED_LEDS 10U /* of each chip */
#define MOST_LEDS 288U

typedef enum fault {
    FAULT_RESET,
    FAULT_UNPLUG,
    FAULT_NACK,
    FAULT_CUT,
    FAULT_WRONG_READ,
    FAULT_STUCK_READS,
    FAULT_CLOCK,
    FAULT_COUNT
} fault;

/* A firmware, and the emulated board that it runs on. */
typedef struct firmware {
    storm *storm;
    dwk_load *load;
    storm_board board;
    dwk_rig *rig;
    dwk_port wires;
    dwk_scene *scene;
    dwk_output *output;
    uint32_t first_leds[3]; /* of each chip, and past the last */
    uint32_t budget, clock_offset_ms;
    bool has_dma, hears_int, was_int_low[2];
    const dwk_transfer *pending;
    uint32_t transfers, bytes; /* of this flush */

    uint32_t faults_left, one_in;
    uint32_t unplugged_for[2], stuck_for; /* transfers */
    bool spoils_read, is_suspended;
    dwk_diagnosis diagnosis;
    uint8_t led_faults[MOST_LEDS];
} firmware;

static uint32_t below(firmware *f, uint32_t limit)
{
    f->storm->seed = f->storm->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((f->storm->seed >> 32) * limit >> 32);
}

DWK_PRINTF(3, 4) static void require(firmware *f, bool holds, const char *format, ...)
{
    storm *s = f->storm;
    if (holds || s->failure[0] != '\0') {
        return;
    }
    const int length = snprintf(s->failure, sizeof s->failure,
                                "%s, budget %u, after fault %u: ", f->board.name, f->budget, s->faults);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses the va_start above */
    vsnprintf(s->failure + length, sizeof s->failure - (size_t)length, format, arguments);
    va_end(arguments);
}

static void plug(firmware *f, uint32_t chip, bool is_plugged)
{
    dwk_rig_apply(f->rig,
                  &(dwk_trace_item){.kind = is_plugged ? DWK_TRACE_PLUG : DWK_TRACE_UNPLUG, .number = chip});
}

static void inject(firmware *f, const dwk_transfer *transfer)
{
    const uint32_t chip = below(f, 2);
    switch ((fault)below(f, FAULT_COUNT)) {
    case FAULT_RESET:
        dwk_rig_reset_chip(f->rig, chip);
        break;
    case FAULT_UNPLUG:
        plug(f, chip, false);
        f->unplugged_for[chip] = 1 + below(f, below(f, 4) ? 3 : 300);
        break;
    case FAULT_NACK:
        dwk_rig_cut_next(f->rig, 0);
        break;
    case FAULT_CUT:
        dwk_rig_cut_next(f->rig, below(f, transfer->write_size + 3U));
        break;
    case FAULT_WRONG_READ:
        f->spoils_read = true;
        break;
    case FAULT_STUCK_READS:
        dwk_rig_stick_reads(f->rig, below(f, 3) ? 0xFF * (int)chip : (int)below(f, 256));
        f->stuck_for = 1 + below(f, below(f, 8) ? 100 : 2 * MOST_TRANSFERS);
        break;
    default:
        f->clock_offset_ms -= 1 + below(f, 1U << below(f, 30));
    }
    f->faults_left--;
    f->storm->faults++;
}

/* Ends the faults that last, as their transfers run out. */
static void age_faults(firmware *f, uint32_t transfers)
{
    for (uint32_t chip = 0; chip < 2; chip++) {
        if (f->unplugged_for[chip] != 0 && f->unplugged_for[chip] <= transfers) {
            plug(f, chip, true);
        }
        f->unplugged_for[chip] -= f->unplugged_for[chip] < transfers ? f->unplugged_for[chip] : transfers;
    }
    if (f->stuck_for != 0 && f->stuck_for <= transfers) {
        dwk_rig_stick_reads(f->rig, -1);
    }
    f->stuck_for -= f->stuck_for < transfers ? f->stuck_for : transfers;
}

/* Passes on each fall of an INT pin and, during a bout, some that never were. True if it did. */
static bool pass_interrupts(firmware *f)
{
    bool has_passed = false;
    for (uint32_t chip = 0; f->hears_int && chip < 2; chip++) {
        const bool is_low = dwk_rig_interrupts(f->rig, chip);
        if ((is_low && !f->was_int_low[chip]) || (f->faults_left != 0 && below(f, 50) == 0)) {
            dwk_output_interrupt(f->output, chip);
            has_passed = true;
        }
        f->was_int_low[chip] = is_low;
    }
    return has_passed;
}

static void watch_currents(firmware *f)
{
    for (uint32_t i = 0; i < 2 * WATCHED_LEDS; i++) {
        const uint32_t led = f->first_leds[i / WATCHED_LEDS] + i % WATCHED_LEDS;
        const double share = dwk_rig_dot_peak_ma(f->rig, led, DWK_DOT_W) /
                             f->board.project->board->leds[led].dots[DWK_DOT_W].full_scale_ma;
        if (share > f->storm->most_of_current) {
            f->storm->most_of_current = share;
            require(f, share < 1 + 1e-6, "LED %u has %g of its current", led, share);
        }
    }
}

static dwk_status deliver(firmware *f, const dwk_transfer *transfer)
{
    age_faults(f, 1);
    if (f->faults_left != 0 && below(f, f->one_in) == 0) {
        inject(f, transfer);
    }
    const dwk_status status = f->wires.transfer(f->wires.context, transfer);
    if (f->spoils_read && transfer->read_size != 0) {
        f->spoils_read = false;
        transfer->read[0] ^= (uint8_t)(1 + below(f, 255));
    }
    watch_currents(f);
    pass_interrupts(f);
    return status;
}

/* With DMA, a transfer ends before this returns, after the flush, or some flushes later. */
static dwk_status start_transfer(void *context, const dwk_transfer *transfer)
{
    firmware *f = context;
    const bool is_spi = f->board.project->board->buses[0].is_spi;
    f->bytes += (is_spi ? 0U : transfer->read_size ? 2U : 1U) + transfer->write_size + transfer->read_size;
    require(f, f->pending == NULL, "a transfer began during another");
    require(f, ++f->transfers <= MOST_TRANSFERS, "a flush runs on");
    if (f->storm->failure[0] != '\0') {
        return DWK_PENDING; /* which ends any flush */
    }
    if (!f->has_dma) {
        return deliver(f, transfer);
    }
    if (below(f, 3) == 0) {
        dwk_output_done(f->output, deliver(f, transfer));
    } else {
        f->pending = transfer;
    }
    return DWK_PENDING;
}

static void drive_pin(void *context, uint8_t pin, bool high)
{
    firmware *f = context;
    f->wires.pin(f->wires.context, pin, high);
    watch_currents(f);
    pass_interrupts(f);
}

static void delay(void *context, uint32_t delay_us)
{
    firmware *f = context;
    f->wires.delay(f->wires.context, delay_us);
    pass_interrupts(f);
}

static uint32_t now_ms(const firmware *f)
{
    return (uint32_t)(dwk_rig_time_us(f->rig) / 1000);
}

static uint32_t flush(firmware *f)
{
    f->transfers = f->bytes = 0;
    const uint32_t pause_ms = dwk_output_flush(f->output, now_ms(f) + f->clock_offset_ms, f->budget);
    require(f, f->bytes <= f->budget, "a flush sent %u bytes", f->bytes);
    f->storm->most_transfers =
        f->transfers > f->storm->most_transfers ? f->transfers : f->storm->most_transfers;
    const dwk_transfer *transfer = f->pending;
    if (transfer != NULL && below(f, 4) != 0) {
        f->pending = NULL;
        dwk_output_done(f->output, deliver(f, transfer));
    }
    return transfer != NULL ? 0 : pause_ms;
}

/* Flushes only when the output or an interrupt asks, for so long; or until a pause of `idle_ms`, if it says
 * so. */
static bool run(firmware *f, uint32_t duration_ms, uint32_t idle_ms)
{
    const uint64_t end_us = dwk_rig_time_us(f->rig) + duration_ms * UINT64_C(1000);
    while (dwk_rig_time_us(f->rig) < end_us && f->storm->failure[0] == '\0') {
        const uint32_t pause_ms = flush(f);
        if (pause_ms >= idle_ms && idle_ms != DWK_NEVER) {
            return true;
        }
        const uint64_t due_us = dwk_rig_time_us(f->rig) + pause_ms * UINT64_C(1000) + 2;
        const uint64_t until_us = due_us < end_us ? due_us : end_us;
        do {
            const uint64_t look_us = dwk_rig_time_us(f->rig) + 10000;
            dwk_rig_run_to(f->rig, f->hears_int && look_us < until_us ? look_us : until_us);
        } while (!pass_interrupts(f) && dwk_rig_time_us(f->rig) < until_us);
    }
    return false;
}

static void show(firmware *f)
{
    dwk_scene_render(f->scene, now_ms(f));
    require(f, dwk_output_submit(f->output, dwk_scene_canvas(f->scene)) == DWK_OK, "a picture was refused");
}

static void set_suspended(firmware *f, bool is_suspended)
{
    f->is_suspended = is_suspended;
    (is_suspended ? dwk_output_suspend : dwk_output_resume)(f->output);
}

/* What a product might do at any time. */
static void act(firmware *f)
{
    const uint32_t choice = below(f, 40);
    if (choice == 0 || (f->is_suspended && choice < 6)) {
        set_suspended(f, !f->is_suspended);
    } else if (choice == 1 && f->diagnosis.status != DWK_PENDING) {
        dwk_output_diagnose(f->output, below(f, 2), &f->diagnosis);
    } else if (choice < 8) {
        dwk_scene_set(f->scene, INPUT_HARDWARE, (int32_t)below(f, 2) * DWK_ONE);
    } else {
        dwk_scene_set(f->scene, INPUT_LEVEL + below(f, 2), DWK_ONE >> below(f, 9));
    }
    show(f);
}

static double chip_light(const firmware *f, uint32_t chip)
{
    double sum = 0;
    for (uint32_t led = f->first_leds[chip]; led < f->first_leds[chip + 1]; led++) {
        sum += (1 + led) * dwk_rig_dot_light(f->rig, led, DWK_DOT_W);
    }
    return sum;
}

static bool has_handover(const firmware *f, uint32_t chip)
{
    return f->board.kinds[chip]->moves && dwk_scene_canvas(f->scene)->handovers != NULL;
}

static void check_motion(firmware *f, uint32_t chip)
{
    uint32_t changes = 0;
    double light = chip_light(f, chip);
    for (uint32_t look = 0; look < 100 && changes < 3; look++) {
        run(f, 15, DWK_NEVER);
        const double before = light;
        light = chip_light(f, chip);
        changes += light != before;
    }
    require(f, changes == 3, "the layer of chip %u stands still", chip);
}

/* `calm` is the same board with no faults, and says what right is. */
static void check_light(firmware *f, firmware *calm)
{
    require(f, run(f, 2000, 10), "the flushes do not end");
    dwk_output_submit(calm->output, dwk_scene_canvas(f->scene));
    run(calm, 2000, 10);
    for (uint32_t led = 0; led < f->first_leds[2]; led++) {
        const uint32_t chip = led >= f->first_leds[1];
        const double light = dwk_rig_dot_light(f->rig, led, DWK_DOT_W);
        const double right = dwk_rig_dot_light(calm->rig, led, DWK_DOT_W);
        require(f, has_handover(f, chip) || fabs(light - right) <= f->board.kinds[chip]->tolerance + 1e-9,
                "LED %u shows %g, not %g", led, light, right);
    }
    for (uint32_t chip = 0; chip < 2; chip++) {
        if (has_handover(f, chip)) {
            check_motion(f, chip);
        }
    }
}

static void run_bout(firmware *f, firmware *calm)
{
    const uint32_t budgets[] = {DWK_UNLIMITED, f->board.least_budget, f->board.least_budget + below(f, 32)};
    f->budget = budgets[below(f, DWK_COUNT(budgets))];
    f->faults_left = 1 + below(f, 16);
    f->one_in = 1 + below(f, 1U << below(f, 7));
    for (uint32_t turn = 0; turn < 2000 && f->faults_left != 0 && f->storm->failure[0] == '\0'; turn++) {
        act(f);
        run(f, 1 + below(f, below(f, 8) ? 6 : HEALTH_MS), DWK_NEVER);
    }
    f->faults_left = 0;
    run(f, below(f, 2 * HEALTH_MS), DWK_NEVER);
    age_faults(f, UINT32_MAX);
    f->spoils_read = false;
    run(f, RECOVERY_MS, DWK_NEVER);
    require(f, f->diagnosis.status != DWK_PENDING, "a diagnosis does not end");
    if (f->is_suspended) {
        require(f, dwk_output_get_report(f->output).is_asleep, "it does not fall asleep");
        set_suspended(f, false);
        run(f, RECOVERY_MS, DWK_NEVER);
    }
    check_light(f, calm);
    f->storm->bouts++;
}

static void open_firmware(firmware *f, bool may_block)
{
    const dwk_project *project = f->board.project;
    f->rig = dwk_rig_new(f->load, project->board, NULL);
    f->wires = dwk_rig_port(f->rig);
    f->first_leds[1] = f->board.kinds[0]->is_square ? 144 : 10;
    f->first_leds[2] = (uint32_t)project->board->led_count;
    f->budget = DWK_UNLIMITED;
    f->diagnosis = (dwk_diagnosis){.faults = f->led_faults, .led_count = MOST_LEDS};
    const dwk_port port = {
        .context = f, .transfer = start_transfer, .pin = drive_pin, .delay = may_block ? delay : NULL};
    size_t sizes[2] = {0};
    if (dwk_scene_size(&project->show, &sizes[0]) != DWK_OK ||
        dwk_output_size(&project->wiring, &sizes[1]) != DWK_OK ||
        dwk_scene_open(&f->scene, &project->show, dwk_alloc(f->load, 1, sizes[0]), sizes[0], 0) != DWK_OK ||
        dwk_output_open(&f->output, &project->wiring, &port, dwk_alloc(f->load, 1, sizes[1]), sizes[1]) !=
            DWK_OK) {
        abort();
    }
}

bool storm_run(storm *s, uint32_t board, uint32_t faults)
{
    dwk_load load = {0};
    firmware f = {.storm = s, .load = &load, .board = storm_board_load(&load, s->folder, board)};
    firmware calm = f;
    if (f.board.project == NULL) {
        dwk_load_print(&load, stderr);
        require(&f, false, "it does not compile");
    } else {
        f.has_dma = below(&f, 2);
        f.hears_int = below(&f, 2);
        f.clock_offset_ms = UINT32_MAX - below(&f, 3000);
        open_firmware(&f, below(&f, 2));
        open_firmware(&calm, true);
    }
    for (const uint32_t until = s->faults + faults; s->faults < until && s->failure[0] == '\0';) {
        run_bout(&f, &calm);
    }
    s->boards++;
    dwk_load_free(&load);
    return s->failure[0] == '\0';
}
