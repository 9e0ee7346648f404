#include "assets/record/vcd.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#define NS_PER_S UINT64_C(1000000000)
#define NO_WIRE UINT32_MAX

/* A strip's bit is high for this long of its 1,250 ns: within the WS2812B's ranges, and a 1 for over half, as
 * decoders ask. They see the last bit only once the pause that ends a frame has passed. */
enum {
    STRIP_ZERO_NS = 300,
    STRIP_ONE_NS = 650,
    STRIP_TICK_NS = 10,
    LATCH_NS = 280000
};

/* A bus's wires are numbered from its clock. A strip's one wire stands in its place. */
enum {
    CLOCK,
    DATA_OUT, /* SDA or MOSI */
    DATA_IN
};

typedef struct vcd_wire {
    const char *name;
    bool level;
} vcd_wire;

typedef struct vcd_bus {
    uint32_t clock;
    uint32_t selects[UINT8_MAX + 1]; /* each one's wire, or NO_WIRE */
} vcd_bus;

struct dwk_vcd {
    FILE *stream;
    const dwk_board *board;
    vcd_wire *wires;
    uint32_t wire_count;
    vcd_bus *buses;
    uint32_t *pins;
    uint64_t tick_ns, written_tick;
    uint64_t now_ns;   /* or the start of the transfer that is being drawn */
    uint64_t quarters; /* of a clock period, since then */
    uint64_t end_ns;   /* the file lasts at least until then */
    uint32_t speed_hz;
};

static void write_code(FILE *stream, uint32_t wire)
{
    do {
        putc_unlocked((int)('A' + wire % 26), stream);
        wire /= 26;
    } while (wire);
}

static void write_level(const dwk_vcd *vcd, uint32_t wire)
{
    putc_unlocked(vcd->wires[wire].level ? '1' : '0', vcd->stream);
    write_code(vcd->stream, wire);
    putc_unlocked('\n', vcd->stream);
}

static uint32_t add_wire(dwk_load *load, dwk_vcd *vcd, char *name, bool level)
{
    for (char *letter = name; *letter; letter++) {
        *letter = (char)(isalnum((unsigned char)*letter) || *letter == '-' ? *letter : '_');
    }
    for (uint32_t i = 0; i < vcd->wire_count; i++) {
        if (strcmp(vcd->wires[i].name, name) == 0) {
            name = dwk_format(load, "%s_%u", name, (unsigned)vcd->wire_count);
        }
    }
    vcd->wires = dwk_grow(load, vcd->wires, vcd->wire_count, sizeof *vcd->wires);
    vcd->wires[vcd->wire_count] = (vcd_wire){name, level};
    fputs("$var wire 1 ", vcd->stream);
    write_code(vcd->stream, vcd->wire_count);
    fprintf(vcd->stream, " %s $end\n", name);
    return vcd->wire_count++;
}

static void add_bus(dwk_load *load, dwk_vcd *vcd, size_t index)
{
    const dwk_board *board = vcd->board;
    const dwk_board_bus *source = &board->buses[index];
    vcd_bus *bus = &vcd->buses[index];
    if (source->is_strip) {
        bus->clock = add_wire(load, vcd, dwk_format(load, "%s_din", source->name), false);
        return;
    }
    bool is_spi = source->is_spi;
    bus->clock =
        add_wire(load, vcd, dwk_format(load, "%s_%s", source->name, is_spi ? "sck" : "scl"), !is_spi);
    add_wire(load, vcd, dwk_format(load, "%s_%s", source->name, is_spi ? "mosi" : "sda"), !is_spi);
    memset(bus->selects, 0xFF, sizeof bus->selects);
    if (!is_spi) {
        return;
    }
    add_wire(load, vcd, dwk_format(load, "%s_miso", source->name), false);
    for (size_t i = 0; i < board->chip_count; i++) {
        const dwk_board_chip *chip = &board->chips[i];
        if (chip->bus == index && bus->selects[chip->select] == NO_WIRE) {
            bus->selects[chip->select] = add_wire(
                load, vcd, dwk_format(load, "%s_cs%u", source->name, chip->select), !chip->is_select_high);
        }
    }
}

/* Viewers make a sample of every tick, so it is the longest that keeps a clock's quarters apart. */
static void write_timescale(dwk_vcd *vcd)
{
    vcd->tick_ns = 1000;
    for (size_t i = 0; i < vcd->board->bus_count; i++) {
        while (vcd->tick_ns > 1 && vcd->tick_ns * 4 * vcd->board->buses[i].speed_hz > NS_PER_S) {
            vcd->tick_ns /= 10;
        }
        if (vcd->board->buses[i].is_strip && vcd->tick_ns > STRIP_TICK_NS) {
            vcd->tick_ns = STRIP_TICK_NS;
        }
    }
    if (vcd->tick_ns == 1000) {
        fputs("$timescale 1 us $end\n", vcd->stream);
    } else {
        fprintf(vcd->stream, "$timescale %u ns $end\n", (unsigned)vcd->tick_ns);
    }
}

dwk_vcd *dwk_vcd_begin(dwk_load *load, FILE *stream, const dwk_board *board)
{
    dwk_vcd *vcd = dwk_alloc(load, 1, sizeof *vcd);
    vcd->stream = stream;
    vcd->board = board;
    vcd->speed_hz = 1;
    vcd->buses = dwk_alloc(load, board->bus_count, sizeof *vcd->buses);
    vcd->pins = dwk_alloc(load, board->pin_count, sizeof *vcd->pins);
    fputs("$version Dotwick " DWK_VERSION " $end\n", stream);
    write_timescale(vcd);
    fputs("$scope module board $end\n", stream);
    for (size_t i = 0; i < board->bus_count; i++) {
        add_bus(load, vcd, i);
    }
    for (size_t i = 0; i < board->pin_count; i++) {
        vcd->pins[i] = add_wire(load, vcd, dwk_format(load, "%s", board->pins[i].name), false);
    }
    fputs("$upscope $end\n$enddefinitions $end\n#0\n", stream);
    for (uint32_t wire = 0; wire < vcd->wire_count; wire++) {
        write_level(vcd, wire);
    }
    return vcd;
}

static uint64_t time_ns(const dwk_vcd *vcd)
{
    return vcd->now_ns + vcd->quarters * (NS_PER_S / 4) / vcd->speed_hz;
}

/* Lets `quarters` of a clock period pass, and then sets a wire. */
static void set(dwk_vcd *vcd, unsigned quarters, uint32_t wire, bool level)
{
    vcd->quarters += quarters;
    if (wire == NO_WIRE || vcd->wires[wire].level == level) {
        return;
    }
    uint64_t tick = time_ns(vcd) / vcd->tick_ns + 1; /* tick 0 has the idle levels */
    if (tick > vcd->written_tick) {
        fprintf(vcd->stream, "#%" PRIu64 "\n", tick);
        vcd->written_tick = tick;
    }
    vcd->wires[wire].level = level;
    write_level(vcd, wire);
}

/* The data changes while the clock is low, on I2C and in SPI mode 0 alike. */
static void draw_bits(dwk_vcd *vcd, uint32_t clock, uint32_t data, unsigned value, unsigned count)
{
    while (count-- > 0) {
        set(vcd, 1, clock + data, value >> count & 1);
        set(vcd, 1, clock, true);
        set(vcd, 2, clock, false);
    }
}

static void draw_i2c_byte(dwk_vcd *vcd, uint32_t clock, unsigned byte, bool is_acknowledged)
{
    draw_bits(vcd, clock, DATA_OUT, byte << 1 | !is_acknowledged, 9);
}

static void draw_i2c_start(dwk_vcd *vcd, uint32_t clock, unsigned address_byte, bool is_acknowledged)
{
    set(vcd, 1, clock + DATA_OUT, true);
    set(vcd, 1, clock, true);
    set(vcd, 1, clock + DATA_OUT, false);
    set(vcd, 1, clock, false);
    draw_i2c_byte(vcd, clock, address_byte, is_acknowledged);
}

static void draw_i2c(dwk_vcd *vcd, uint32_t clock, const dwk_trace_item *item)
{
    const dwk_transfer *transfer = &item->transfer;
    bool goes_on = !item->nack || vcd->board->buses[transfer->bus].ignore_nack;
    if (transfer->write_size || !transfer->read_size) {
        draw_i2c_start(vcd, clock, transfer->address * 2U, !item->nack);
    }
    for (size_t i = 0; goes_on && i < transfer->write_size; i++) {
        draw_i2c_byte(vcd, clock, transfer->write[i], !item->nack);
    }
    if (transfer->read_size && (goes_on || !transfer->write_size)) {
        draw_i2c_start(vcd, clock, transfer->address * 2U + 1, !item->nack);
    }
    for (size_t i = 0; goes_on && i < transfer->read_size; i++) {
        draw_i2c_byte(vcd, clock, transfer->read[i], i + 1 < transfer->read_size);
    }
    set(vcd, 1, clock + DATA_OUT, false);
    set(vcd, 1, clock, true);
    set(vcd, 1, clock + DATA_OUT, true);
    vcd->quarters++;
}

static void draw_spi(dwk_vcd *vcd, const vcd_bus *bus, const dwk_transfer *transfer)
{
    uint32_t select = bus->selects[transfer->address];
    bool idle = select != NO_WIRE && vcd->wires[select].level;
    set(vcd, 2, select, !idle);
    vcd->quarters += 2;
    for (size_t i = 0; i < transfer->write_size; i++) {
        draw_bits(vcd, bus->clock, DATA_OUT, transfer->write[i], 8);
    }
    set(vcd, 0, bus->clock + DATA_OUT, false);
    for (size_t i = 0; i < transfer->read_size; i++) {
        draw_bits(vcd, bus->clock, DATA_IN, transfer->read[i], 8);
    }
    set(vcd, 2, select, idle);
    set(vcd, 0, bus->clock + DATA_IN, false);
    vcd->quarters += 2;
}

static void draw_strip(dwk_vcd *vcd, uint32_t wire, const dwk_transfer *transfer)
{
    for (uint32_t bit = 0; bit < transfer->write_size * 8U; bit++) {
        const uint64_t high_ns = transfer->write[bit / 8] & 0x80 >> bit % 8 ? STRIP_ONE_NS : STRIP_ZERO_NS;
        set(vcd, 0, wire, true);
        vcd->now_ns += high_ns;
        set(vcd, 0, wire, false);
        vcd->now_ns += NS_PER_S / DWK_BOARD_STRIP_HZ - high_ns;
    }
}

void dwk_vcd_write(dwk_vcd *vcd, const dwk_trace_item *item)
{
    vcd->now_ns = item->time_ns > vcd->now_ns ? item->time_ns : vcd->now_ns;
    if (item->kind == DWK_TRACE_TRANSFER) {
        const dwk_board_bus *bus = &vcd->board->buses[item->transfer.bus];
        vcd->speed_hz = bus->speed_hz;
        if (bus->is_strip) {
            draw_strip(vcd, vcd->buses[item->transfer.bus].clock, &item->transfer);
        } else if (bus->is_spi) {
            draw_spi(vcd, &vcd->buses[item->transfer.bus], &item->transfer);
        } else {
            draw_i2c(vcd, vcd->buses[item->transfer.bus].clock, item);
        }
        vcd->now_ns = time_ns(vcd);
        vcd->quarters = 0;
        vcd->end_ns = bus->is_spi ? vcd->now_ns + LATCH_NS : vcd->end_ns;
    } else if (item->kind == DWK_TRACE_PIN) {
        if (vcd->now_ns / vcd->tick_ns < vcd->written_tick) {
            vcd->now_ns += vcd->tick_ns; /* so that even a pulse of no length can be seen */
        }
        set(vcd, 0, vcd->pins[item->number], item->high);
    } else if (item->kind == DWK_TRACE_WAIT) {
        vcd->now_ns += item->number * UINT64_C(1000);
    }
}

void dwk_vcd_end(dwk_vcd *vcd)
{
    /* Readers drop the last change unless a time follows it. */
    fprintf(vcd->stream, "#%" PRIu64 "\n",
            (vcd->end_ns > vcd->now_ns ? vcd->end_ns : vcd->now_ns) / vcd->tick_ns + 10);
}
