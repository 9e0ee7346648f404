/* From a board file's buses and pins to Linux's devices. */
#include "cli/hardware.h"

#include "assets/board/types.h"
#include "assets/image/writer.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

const dwk_option dwk_option_device = {.name = "device",
                                      .value = "[BUS=]PATH",
                                      .help = "a bus's device, in place of the board's own",
                                      .repeats = true};

static void take_device(dwk_call *call, dwk_board_bus *buses, size_t count, const char *value)
{
    const size_t length = strcspn(value, "=");
    for (size_t i = 0; i < count; i++) {
        if (value[length] ? strlen(buses[i].name) == length && strncmp(buses[i].name, value, length) == 0
                          : count == 1) {
            buses[i].device = value[length] ? value + length + 1 : value;
            return;
        }
    }
    dwk_call_misuse(call, "--device %s names none of the board's buses; write it like --device %s=/dev/%s",
                    value, buses[0].name, buses[0].is_spi ? "spidev0.0" : "i2c-1");
}

static int select_pin(const dwk_board_chip *chip)
{
    const int32_t pin = dwk_board_pin_of(chip, "select_pin");
    return pin >= 0 ? pin : DWK_LINUX_NO_PIN;
}

uint8_t dwk_hardware_address(const dwk_board_chip *chip)
{
    /* A W2RG012RN's address in the board file is its strapping alone. */
    return dwk_chip_type_find(chip->type)->has_address_on_spi ? (uint8_t)(0x20 + chip->address)
                                                              : chip->address;
}

/* Selects count up from the bus's device: select 1 of /dev/spidev0.0 is /dev/spidev0.1. Chips that all
 * have a GPIO as their select share the bus's own. */
const char *dwk_hardware_device(dwk_load *load, const dwk_board *board, const dwk_board_chip *chip)
{
    const dwk_board_bus *bus = &board->buses[chip->bus];
    if (!bus->is_spi) {
        return bus->device;
    }
    bool has_own_selects = false;
    for (size_t i = 0; i < board->chip_count; i++) {
        has_own_selects |=
            board->chips[i].bus == chip->bus && select_pin(&board->chips[i]) == DWK_LINUX_NO_PIN;
    }
    const unsigned select = has_own_selects ? chip->select : 0;
    const char *dot = strrchr(bus->device, '.');
    if (dot && dot[1] && !dot[1 + strspn(dot + 1, DIGITS)]) {
        return dwk_format(load, "%.*s.%lu", (int)(dot - bus->device), bus->device,
                          strtoul(dot + 1, NULL, 10) + select);
    }
    return select || strstr(bus->device, "/spidev") ? dwk_format(load, "%s.%u", bus->device, select)
                                                    : bus->device;
}

static void open_pin(dwk_hardware *hardware, size_t index)
{
    const dwk_board *board = hardware->project.board;
    const dwk_board_pin *pin = &board->pins[index];
    bool starts_high = false;
    for (size_t i = 0; i < board->chip_count; i++) {
        starts_high |= select_pin(&board->chips[i]) == (int)index && !board->chips[i].is_select_high;
    }
    const char *problem =
        pin->device ? dwk_linux_add_pin(hardware->buses, (uint8_t)index, pin->device, pin->line, starts_high)
                    : dwk_format(hardware->load,
                                 "it has no GPIO line; add 'pins: [{name: %s, device: /dev/gpiochip0, line: "
                                 "N}]' to the board",
                                 pin->name);
    if (problem) {
        dwk_error(hardware->load, pin->place, "pin '%s': %s", pin->name, problem);
    }
}

/* A kernel driver's writes to any address that the chip listens on would change its settings. */
static const char *open_on_i2c(dwk_hardware *hardware, const dwk_board_chip *chip, const dwk_board_bus *bus)
{
    const dwk_chip_type *type = chip->setup->type;
    const uint32_t count = dwk_chip_address_count(type);
    if (select_pin(chip) != DWK_LINUX_NO_PIN) {
        dwk_linux_set_i2c_select(hardware->buses, chip->bus, (uint8_t)select_pin(chip));
    }
    for (uint32_t i = 0; i < (type->broadcast_address ? 2 * count : count); i++) {
        const uint32_t address =
            i < count ? dwk_hardware_address(chip) + i : type->broadcast_address + i - count;
        const char *problem =
            dwk_linux_add_i2c(hardware->buses, chip->bus, bus->device, (uint8_t)address, bus->ignore_nack);
        if (problem) {
            return i == 0 ? problem
                          : dwk_format(hardware->load, "the %s also listens on 0x%02X, and %s", chip->type,
                                       address, problem);
        }
    }
    return NULL;
}

static void open_chip(dwk_hardware *hardware, size_t index)
{
    const dwk_board *board = hardware->project.board;
    const dwk_board_chip *chip = &board->chips[index];
    const dwk_board_bus *bus = &board->buses[chip->bus];
    if (!bus->device) {
        dwk_error(hardware->load, bus->place,
                  "bus '%s' has no device; add 'device: /dev/%s' to it, or give --device", bus->name,
                  bus->is_spi ? "spidev0.0" : "i2c-1");
        return;
    }
    const dwk_linux_select select = {.device = dwk_hardware_device(hardware->load, board, chip),
                                     .speed_hz = bus->speed_hz,
                                     .is_active_high = chip->is_select_high,
                                     .pin = select_pin(chip),
                                     .is_waveform = chip->setup->type->is_chain};
    const char *problem = bus->is_spi ? dwk_linux_add_spi(hardware->buses, chip->bus, chip->select, &select)
                                      : open_on_i2c(hardware, chip, bus);
    if (problem) {
        dwk_error(hardware->load, bus->place, "bus '%s': %s", bus->name, problem);
        return;
    }
    const uint32_t limit = dwk_linux_max_transfer(hardware->buses, chip->bus);
    if (select.is_waveform && dwk_board_smallest_write(chip->setup) > limit) {
        dwk_error(hardware->load, chip->place,
                  "a frame of '%s' takes %u bytes and cannot be split, but spidev takes %u; add "
                  "'spidev.bufsiz=65536' to the kernel's command line, and reboot",
                  chip->name, dwk_board_smallest_write(chip->setup), limit);
    }
}

dwk_wiring dwk_hardware_compile(const dwk_hardware *hardware, const dwk_board *board)
{
    const dwk_wiring_section section =
        dwk_wiring_compile_for(hardware->load, board, hardware->project.chip_uses);
    dwk_writer *writer = dwk_writer_new(hardware->load, 1);
    dwk_writer_section(writer, DWK_TAG_WIRING, section.data, section.size);
    const dwk_image *image = dwk_writer_finish(writer);
    return (dwk_wiring){image, image->size, hardware->project.wiring.drivers};
}

/* Only the output can cut a write in two, so an adapter's limit has to be compiled into the wiring. */
static void compile_limits(dwk_hardware *hardware, dwk_board_bus *buses)
{
    dwk_project *project = &hardware->project;
    for (size_t i = 0; i < project->board->bus_count; i++) {
        const uint32_t limit = dwk_linux_max_transfer(hardware->buses, (uint8_t)i);
        if (limit && (!buses[i].max_transfer || buses[i].max_transfer > limit)) {
            buses[i].max_transfer = limit;
        }
    }
    project->wiring = dwk_hardware_compile(hardware, project->board);
}

void dwk_hardware_open_devices(dwk_hardware *hardware, dwk_call *call)
{
    dwk_board *board = dwk_alloc(call->load, 1, sizeof *board);
    *board = *hardware->project.board;
    dwk_board_bus *buses = dwk_alloc(call->load, board->bus_count, sizeof *buses);
    board->buses = memcpy(buses, board->buses, board->bus_count * sizeof *buses);
    hardware->project.board = board;
    for (size_t i = 0; i < call->argument_count; i++) {
        if (call->arguments[i].option == &dwk_option_device) {
            take_device(call, buses, board->bus_count, call->arguments[i].value);
        }
    }
    for (size_t i = 0; i < board->bus_count; i++) {
        if (buses[i].is_strip) {
            dwk_error(call->load, buses[i].place,
                      "Linux cannot drive a strip bus; wire the first LED's DIN to MOSI, and give bus '%s' "
                      "'type: spi' and 'device: /dev/spidev0.0'; it then runs at 3.2MHz",
                      buses[i].name);
        }
    }
    hardware->buses = dwk_linux_new();
    if (!hardware->buses) {
        dwk_error(call->load, (dwk_place){0}, "out of memory; close other programs");
    }
    if (dwk_call_failed(call)) {
        return;
    }
    for (size_t i = 0; i < board->pin_count; i++) {
        open_pin(hardware, i);
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        open_chip(hardware, i);
    }
    if (!dwk_call_failed(call)) {
        compile_limits(hardware, buses);
    }
}
