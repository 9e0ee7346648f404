/* Carries traffic, pins and time to a rig's chips. */
#include "preview/rig_parts.h"

#define NS_PER_US UINT64_C(1000)
#define NS_PER_S UINT64_C(1000000000)

static void move_clock(dwk_rig *rig, uint64_t time_ns)
{
    rig->time_ns = time_ns;
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        dwk_emulator_run_to(rig->chips[i].emulator, time_ns);
    }
}

static void report(const dwk_rig *rig, const dwk_trace_item *item)
{
    if (rig->watch.traffic) {
        rig->watch.traffic(rig->watch.context, item);
    }
}

/* On a board with no source, a chip's external clock comes from elsewhere and never stops. */
static void check_clock(dwk_rig *rig)
{
    bool is_stopped = false;
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        is_stopped |= rig->chips[i].is_clock_source &&
                      dwk_emulator_get_clock(rig->chips[i].emulator) == DWK_EMULATOR_CLOCK_UNUSED;
    }
    for (uint32_t i = 0; i < rig->board->chip_count; i++) {
        dwk_rig_chip *chip = &rig->chips[i];
        const bool was_starved = chip->is_starved;
        chip->is_starved = is_stopped && chip->is_at_source_rate &&
                           dwk_emulator_get_clock(chip->emulator) == DWK_EMULATOR_CLOCK_NEEDED;
        if (chip->is_starved && !was_starved) {
            dwk_rig_complain(
                rig, i,
                "it scans by CLKIO while no clock comes, so one line stays on; start the clock's "
                "source first, and stop it last");
        }
    }
}

static void settle(dwk_rig *rig)
{
    check_clock(rig);
    if (rig->watch.byte) {
        rig->watch.byte(rig->watch.context);
    }
}

/* One transfer under way. */
typedef struct wire {
    dwk_rig *rig;
    const dwk_board_bus *bus;
    dwk_emulator *listeners[UINT8_MAX + 1];
    size_t listener_count;
    uint64_t start_ns, clocks;
    uint32_t bytes, byte_limit;
    bool is_answered;
} wire;

static void tick(wire *line, unsigned clocks)
{
    line->clocks += clocks;
    move_clock(line->rig, line->start_ns + line->clocks * NS_PER_S / line->bus->speed_hz);
}

/* Spends the time of one more byte, unless the transfer is cut before it. */
static bool clock_byte(wire *line)
{
    if (line->bytes == line->byte_limit) {
        return false;
    }
    line->bytes++;
    tick(line, line->bus->is_spi ? 8 : 9);
    return true;
}

/* A start, a stop and an edge of a select each take a clock. A strip has none of them. */
static void clock_edge(wire *line)
{
    tick(line, line->bus->is_strip ? 0 : 1);
}

static bool goes_on(const wire *line, bool is_acknowledged)
{
    return is_acknowledged || line->bus->is_spi || line->bus->ignore_nack;
}

static bool send_address(wire *line, uint8_t address, bool is_read)
{
    if (line->bytes == line->byte_limit) {
        return false;
    }
    line->is_answered = false;
    for (size_t i = 0; i < line->listener_count; i++) {
        line->is_answered |= dwk_emulator_start(line->listeners[i], address, is_read);
    }
    clock_edge(line);
    if (!line->bus->is_spi) {
        clock_byte(line);
    }
    return goes_on(line, line->is_answered);
}

/* Makes `done` the part of the transfer that arrived, and says whether that is all of it. */
static bool carry(wire *line, const dwk_transfer *transfer, dwk_transfer *done)
{
    bool only_reads = !line->bus->is_spi && transfer->read_size && !transfer->write_size;
    bool is_going = send_address(line, transfer->address, only_reads);
    while (is_going && done->write_size < transfer->write_size && (is_going = clock_byte(line))) {
        bool is_taken = false;
        for (size_t i = 0; i < line->listener_count; i++) {
            is_taken |= dwk_emulator_write(line->listeners[i], transfer->write[done->write_size]);
        }
        done->write_size++;
        is_going = goes_on(line, is_taken);
        settle(line->rig);
    }
    if (is_going && transfer->read_size && !line->bus->is_spi && !only_reads) {
        is_going = send_address(line, transfer->address, true);
    }
    while (is_going && done->read_size < transfer->read_size && (is_going = clock_byte(line))) {
        uint8_t byte = 0xFF;
        for (size_t i = 0; i < line->listener_count; i++) {
            byte &= dwk_emulator_read(line->listeners[i]);
        }
        transfer->read[done->read_size++] = line->rig->stuck_byte < 0 ? byte : (uint8_t)line->rig->stuck_byte;
    }
    return is_going;
}

static dwk_status send(dwk_rig *rig, const dwk_transfer *transfer, dwk_place place, bool *is_answered)
{
    wire line;
    line.rig = rig;
    line.bus = &rig->board->buses[transfer->bus];
    line.start_ns = rig->time_ns;
    line.listener_count = line.clocks = line.bytes = 0;
    line.byte_limit = rig->is_cut ? rig->cut_after : UINT32_MAX;
    line.is_answered = false;
    for (size_t i = 0; i < rig->board->chip_count && line.listener_count < DWK_COUNT(line.listeners); i++) {
        if (rig->board->chips[i].bus == transfer->bus) {
            line.listeners[line.listener_count++] = rig->chips[i].emulator;
        }
    }
    bool was_cut = rig->is_cut;
    rig->is_cut = false;

    dwk_trace_item item = {
        .kind = DWK_TRACE_TRANSFER, .place = place, .transfer = *transfer, .time_ns = rig->time_ns};
    item.transfer.write_size = item.transfer.read_size = 0;
    bool is_whole = carry(&line, transfer, &item.transfer);
    for (size_t i = 0; i < line.listener_count; i++) {
        dwk_emulator_stop(line.listeners[i]);
    }
    clock_edge(&line);

    /* The trace gets what arrived, so that a replay does the same; or else what was meant, with "nack". */
    if (!line.bus->is_spi ? !line.is_answered && (!is_whole || !item.transfer.read_size) : line.bytes == 0) {
        item.nack = true;
        item.transfer.write_size = transfer->write_size;
        item.transfer.read_size = 0;
    }
    dwk_rig_load *load = &rig->loads[transfer->bus];
    load->bytes += line.bytes;
    load->transfers++;
    load->busy_ns += rig->time_ns - line.start_ns;
    report(rig, &item);
    *is_answered = line.is_answered;
    return is_whole && !was_cut ? DWK_OK : DWK_ERROR_BUS;
}

static bool has_select(const dwk_board *board, const dwk_transfer *transfer)
{
    for (size_t i = 0; i < board->chip_count; i++) {
        if (board->chips[i].bus == transfer->bus && board->chips[i].select == transfer->address) {
            return true;
        }
    }
    return false;
}

static void replay_transfer(dwk_rig *rig, const dwk_trace_item *item)
{
    const dwk_board_bus *bus = &rig->board->buses[item->transfer.bus];
    dwk_transfer transfer = item->transfer;
    transfer.read = rig->replies;
    if (item->nack) {
        dwk_rig_cut_next(rig, bus->is_spi ? 0 : 1);
    }
    uint64_t complaints = rig->complaints;
    bool is_answered = false;
    send(rig, &transfer, item->place, &is_answered);
    if (!item->nack && rig->complaints == complaints &&
        !(bus->is_spi ? has_select(rig->board, &transfer) : is_answered)) {
        char message[100];
        snprintf(message, sizeof message,
                 bus->is_spi ? "no chip is on select %x; check the board file"
                             : "no chip answers at address %02x; check the board file",
                 transfer.address);
        dwk_rig_complain(rig, DWK_RIG_NO_CHIP, message);
    }
}

static void drive_pin(dwk_rig *rig, uint32_t pin, bool high)
{
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        for (unsigned role = 0; role < DWK_EMULATOR_PIN_COUNT; role++) {
            if (rig->chips[i].pins[role] == (int32_t)pin) {
                dwk_emulator_set_pin(rig->chips[i].emulator, (dwk_emulator_pin)role, high);
            }
        }
    }
}

void dwk_rig_apply(dwk_rig *rig, const dwk_trace_item *item)
{
    if (item->kind == DWK_TRACE_TRANSFER) {
        replay_transfer(rig, item);
        return;
    }
    dwk_trace_item timed = *item;
    timed.time_ns = rig->time_ns;
    report(rig, &timed);
    if (item->kind == DWK_TRACE_PIN) {
        drive_pin(rig, item->number, item->high);
        settle(rig);
    } else if (item->kind == DWK_TRACE_WAIT) {
        move_clock(rig, rig->time_ns + item->number * NS_PER_US);
        settle(rig);
    } else if (item->kind != DWK_TRACE_FRAME) {
        dwk_emulator_set_plugged(rig->chips[item->number].emulator, item->kind == DWK_TRACE_PLUG);
    }
}

static dwk_status port_transfer(void *context, const dwk_transfer *transfer)
{
    dwk_rig *rig = context;
    bool is_answered = false;
    return transfer->bus < rig->board->bus_count ? send(rig, transfer, (dwk_place){0}, &is_answered)
                                                 : DWK_ERROR_BUS;
}

static void port_pin(void *context, uint8_t pin, bool high)
{
    dwk_rig_apply(context, &(dwk_trace_item){.kind = DWK_TRACE_PIN, .number = pin, .high = high});
}

static void port_delay(void *context, uint32_t delay_us)
{
    dwk_rig_apply(context, &(dwk_trace_item){.kind = DWK_TRACE_WAIT, .number = delay_us});
}

dwk_port dwk_rig_port(dwk_rig *rig)
{
    return (dwk_port){.context = rig, .transfer = port_transfer, .pin = port_pin, .delay = port_delay};
}

uint64_t dwk_rig_time_us(const dwk_rig *rig)
{
    return rig->time_ns / NS_PER_US;
}

void dwk_rig_run_to(dwk_rig *rig, uint64_t time_us)
{
    uint64_t end_ns = time_us * NS_PER_US, timed_ns = 0;
    if (end_ns <= rig->time_ns) {
        return;
    }
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        uint64_t until_ns = dwk_emulator_timed_until(rig->chips[i].emulator);
        timed_ns = until_ns > timed_ns ? until_ns : timed_ns;
    }
    if (timed_ns > rig->time_ns) {
        uint64_t wait_ns = (timed_ns < end_ns ? timed_ns : end_ns) - rig->time_ns;
        report(rig, &(dwk_trace_item){.kind = DWK_TRACE_WAIT,
                                      .number = (uint32_t)((wait_ns + NS_PER_US - 1) / NS_PER_US),
                                      .time_ns = rig->time_ns});
    }
    move_clock(rig, end_ns);
}

void dwk_rig_cut_next(dwk_rig *rig, uint32_t bytes)
{
    rig->is_cut = true;
    rig->cut_after = bytes;
}

void dwk_rig_stick_reads(dwk_rig *rig, int byte)
{
    rig->stuck_byte = byte;
}

dwk_rig_load dwk_rig_bus_load(const dwk_rig *rig, uint32_t bus)
{
    return rig->loads[bus];
}
