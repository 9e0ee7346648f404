#include "backends/linux/parts.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

dwk_linux *dwk_linux_new(void)
{
    dwk_linux *buses = calloc(1, sizeof *buses);
    for (size_t i = 0; buses && i < DWK_LINUX_SLOTS; i++) {
        buses->buses[i].file = buses->pins[i].file = -1;
    }
    return buses;
}

static void close_file(int file)
{
    if (file >= 0) {
        close(file);
    }
}

void dwk_linux_free(dwk_linux *buses)
{
    for (size_t i = 0; buses && i < DWK_LINUX_SLOTS; i++) {
        close_file(buses->buses[i].file);
        close_file(buses->pins[i].file);
        for (dwk_linux_spi *select = buses->buses[i].selects, *next; select; select = next) {
            next = select->next;
            close_file(select->file);
            free(select);
        }
    }
    free(buses);
}

const char *dwk_linux_problem(dwk_linux *buses, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buses->problem, sizeof buses->problem, format, arguments);
    va_end(arguments);
    return buses->problem;
}

const char *dwk_linux_open(dwk_linux *buses, const char *device, const char *if_absent, const char *group,
                           int *file)
{
    *file = open(device, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (*file >= 0) {
        return NULL;
    }
    if (errno == EACCES || errno == EPERM) {
        return dwk_linux_problem(
            buses,
            "there is no permission to open %s; join its group (usually '%s') and log in again, or use sudo",
            device, group);
    }
    return dwk_linux_problem(buses, "%s cannot be opened (%s); %s", device, strerror(errno), if_absent);
}

uint32_t dwk_linux_max_transfer(const dwk_linux *buses, uint8_t bus)
{
    return buses->buses[bus].max_transfer;
}

void dwk_linux_set_i2c_select(dwk_linux *buses, uint8_t bus, uint8_t pin)
{
    buses->buses[bus].has_select = true;
    buses->buses[bus].select_pin = pin;
}

uint32_t dwk_linux_refused_size(const dwk_linux *buses, uint8_t bus)
{
    return buses->buses[bus].refused_size;
}

int dwk_linux_bus_error(const dwk_linux *buses, uint8_t bus)
{
    return buses->buses[bus].error;
}

int dwk_linux_pin_error(const dwk_linux *buses, uint8_t pin)
{
    return buses->pins[pin].error;
}

/* No call gives an adapter's limit. Over it, hid-cp2112 says EINVAL, and the kernel's own check EOPNOTSUPP.
 */
static bool transfer_on_i2c(dwk_linux *buses, dwk_linux_bus *bus, const dwk_transfer *transfer)
{
    if (bus->has_select && !dwk_linux_set_pin(buses, bus->select_pin, false)) {
        return false;
    }
    const bool is_sent = dwk_linux_i2c_transfer(bus, transfer);
    const int error = errno;
    if (transfer->write_size > bus->longest_write && transfer->read_size == 0) {
        if (is_sent) {
            bus->longest_write = transfer->write_size;
        } else if (bus->longest_write != 0 && (error == EINVAL || error == EOPNOTSUPP || error == EMSGSIZE)) {
            bus->refused_size = transfer->write_size;
        }
    }
    if (bus->has_select && !dwk_linux_set_pin(buses, bus->select_pin, true)) {
        return false;
    }
    errno = error;
    return is_sent;
}

static dwk_status port_transfer(void *context, const dwk_transfer *transfer)
{
    dwk_linux *buses = context;
    dwk_linux_bus *bus = &buses->buses[transfer->bus];
    if (bus->selects ? dwk_linux_spi_transfer(buses, transfer) : transfer_on_i2c(buses, bus, transfer)) {
        return DWK_OK;
    }
    bus->error = errno;
    return DWK_ERROR_BUS;
}

static void port_pin(void *context, uint8_t pin, bool high)
{
    dwk_linux_set_pin(context, pin, high);
}

static void port_delay(void *context, uint32_t delay_us)
{
    struct timespec rest = {.tv_sec = (time_t)(delay_us / 1000000),
                            .tv_nsec = (long)(delay_us % 1000000) * 1000};
    (void)context;
    while (clock_nanosleep(CLOCK_MONOTONIC, 0, &rest, &rest) == EINTR) {
    }
}

dwk_port dwk_linux_port(dwk_linux *buses)
{
    return (dwk_port){.context = buses, .transfer = port_transfer, .pin = port_pin, .delay = port_delay};
}
