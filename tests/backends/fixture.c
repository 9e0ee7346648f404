#include "tests/backends/fixture.h"

#include "assets/image/writer.h"

#include <math.h>
#include <stdlib.h>

static void complain(void *context, uint32_t chip, const char *message)
{
    fixture *f = context;
    if (!f->complaint) {
        f->complaint = dwk_format(f->load, "chip %u: %s", chip, message);
    }
}

static dwk_status deliver(fixture *f, const dwk_transfer *transfer)
{
    if (f->before) {
        f->before(f, transfer);
    }
    const dwk_port port = dwk_rig_port(f->rig);
    const dwk_status status = port.transfer(port.context, transfer);
    if (f->after) {
        f->after(f, transfer);
    }
    return status;
}

static dwk_status start_transfer(void *context, const dwk_transfer *transfer)
{
    fixture *f = context;
    const uint32_t addresses = f->board->buses[transfer->bus].is_spi ? 0 : transfer->read_size ? 2 : 1;
    f->bytes += addresses + transfer->write_size + transfer->read_size;
    f->transfers++;
    if (f->flags & FIXTURE_DMA) {
        f->pending = transfer;
        return DWK_PENDING;
    }
    return deliver(f, transfer);
}

static void drive_pin(void *context, uint8_t pin, bool high)
{
    fixture *f = context;
    const dwk_port port = dwk_rig_port(f->rig);
    f->pulses += high;
    port.pin(port.context, pin, high);
    if (f->after) {
        f->after(f, NULL);
    }
}

static void delay(void *context, uint32_t delay_us)
{
    const fixture *f = context;
    const dwk_port port = dwk_rig_port(f->rig);
    port.delay(port.context, delay_us);
}

const dwk_image *fixture_image(dwk_load *load, const void *section, size_t size)
{
    dwk_writer *writer = dwk_writer_new(load, 1);
    dwk_writer_section(writer, DWK_TAG_WIRING, section, size);
    return dwk_writer_finish(writer);
}

fixture *fixture_open(dwk_load *load, const dwk_board *board, unsigned flags)
{
    if (!board) {
        dwk_load_print(load, stderr);
        abort();
    }
    fixture *f = dwk_alloc(load, 1, sizeof *f);
    *f = (fixture){.load = load, .board = board, .section = dwk_wiring_compile(load, board), .flags = flags};
    const dwk_image *image = fixture_image(load, f->section.data, f->section.size);
    f->wiring = (dwk_wiring){image, image->size, dwk_all_drivers};
    f->rig = dwk_rig_new(load, board, &(dwk_rig_watch){.context = f, .complaint = complain});
    f->colors = dwk_alloc(load, board->led_count, sizeof *f->colors);
    f->canvas = (dwk_canvas){.colors = f->colors, .count = (uint32_t)board->led_count};
    const dwk_port port = {f, start_transfer, drive_pin, flags & FIXTURE_NO_DELAY ? NULL : delay};
    const size_t size = f->section.memory.bytes + f->section.memory.pointers * sizeof(void *);
    if (dwk_output_open(&f->output, &f->wiring, &port, dwk_alloc(load, 1, size), size) != DWK_OK) {
        abort();
    }
    return f;
}

fixture *fixture_start(dwk_load *load, const char *text, unsigned flags)
{
    fixture *f = fixture_open(load, dwk_board_parse(load, text, "board.yaml"), flags);
    fixture_drain(f, DWK_UNLIMITED, 40);
    return f;
}

uint32_t fixture_flush(fixture *f, uint32_t budget)
{
    const uint64_t before = f->bytes, transfers_before = f->transfers;
    const bool is_chain =
        f->board->chip_count != 0 && f->board->chips[0].setup->type->is_chain; /* whose frame is never cut */
    uint32_t pause_ms = dwk_output_flush(f->output, (uint32_t)(dwk_rig_time_us(f->rig) / 1000), budget);
    if (f->bytes - before > budget && !(is_chain && f->transfers - transfers_before == 1)) {
        complain(f, 0, "a flush passed its budget");
    }
    if (f->pending) {
        const dwk_transfer *transfer = f->pending;
        f->pending = NULL;
        dwk_output_done(f->output, deliver(f, transfer));
        pause_ms = 0;
    }
    return pause_ms;
}

uint64_t fixture_drain(fixture *f, uint32_t budget, uint32_t idle_ms)
{
    const uint64_t before = f->bytes;
    for (uint32_t flushes = 0; flushes < 100000; flushes++) {
        const uint32_t pause_ms = fixture_flush(f, budget);
        if (pause_ms >= idle_ms) {
            return f->bytes - before;
        }
        delay(f, pause_ms * 1000);
    }
    complain(f, 0, "the flushes do not end");
    return f->bytes - before;
}

void fixture_run(fixture *f, uint32_t budget, uint32_t duration_ms)
{
    const uint64_t end_us = dwk_rig_time_us(f->rig) + duration_ms * UINT64_C(1000);
    while (dwk_rig_time_us(f->rig) < end_us) {
        const uint64_t pause_us = fixture_flush(f, budget) * UINT64_C(1000);
        const uint64_t next_us = dwk_rig_time_us(f->rig) + pause_us + 1;
        dwk_rig_run_to(f->rig, next_us < end_us ? next_us : end_us);
    }
}

uint64_t fixture_show(fixture *f)
{
    dwk_output_submit(f->output, &f->canvas);
    return fixture_drain(f, DWK_UNLIMITED, 8);
}

void fixture_set(fixture *f, size_t led, uint32_t level)
{
    f->colors[led] = (dwk_color){(uint16_t)level, (uint16_t)level, (uint16_t)level, UINT16_MAX};
}

void fixture_fill(fixture *f, uint32_t level)
{
    for (size_t led = 0; led < f->board->led_count; led++) {
        fixture_set(f, led, level);
    }
}

void fixture_plug(fixture *f, uint32_t chip, bool is_plugged)
{
    dwk_rig_apply(f->rig,
                  &(dwk_trace_item){.kind = is_plugged ? DWK_TRACE_PLUG : DWK_TRACE_UNPLUG, .number = chip});
}

double fixture_light(const fixture *f, size_t led)
{
    return dwk_rig_dot_light(f->rig, (uint32_t)led, DWK_DOT_W);
}

double l_star(double light)
{
    return light > 216.0 / 24389 ? 116 * cbrt(light) - 16 : light * 24389 / 27;
}

double from_l_star(double lightness)
{
    return lightness > 8 ? pow((lightness + 16) / 116, 3) : lightness * 27 / 24389;
}

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*seed >> 32) * limit >> 32);
}
