/* spidev, with the device's own chip select or a GPIO as one. */
#include "backends/linux/parts.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#define USUAL_BUFFER_BYTES 4096

/* The Raspberry Pi sends a shorter transfer without DMA, and then pauses after each byte. */
#define LEAST_WAVEFORM_BYTES 96U

static uint32_t buffer_bytes(void)
{
    char text[16] = "";
    FILE *parameter = fopen("/sys/module/spidev/parameters/bufsiz", "re");
    const unsigned long bytes =
        parameter && fgets(text, sizeof text, parameter) ? strtoul(text, NULL, 10) : 0;
    if (parameter) {
        fclose(parameter);
    }
    return bytes == 0 ? USUAL_BUFFER_BYTES : bytes < UINT16_MAX ? (uint32_t)bytes : UINT16_MAX;
}

static bool set_mode(int file, uint8_t mode)
{
    uint8_t taken = mode;
    return ioctl(file, SPI_IOC_WR_MODE, &mode) >= 0 && ioctl(file, SPI_IOC_RD_MODE, &taken) >= 0 &&
           (taken & mode) == mode;
}

static const char *configure(dwk_linux *buses, int file, const dwk_linux_select *setup)
{
    if (!set_mode(file, SPI_MODE_0)) {
        return dwk_linux_problem(buses, "%s is not an SPI device; name one like /dev/spidev0.0",
                                 setup->device);
    }
    if (setup->pin != DWK_LINUX_NO_PIN) {
        set_mode(file, SPI_NO_CS); /* if the controller cannot, its own select moves too, unconnected */
    } else if (setup->is_active_high && !set_mode(file, SPI_CS_HIGH)) {
        return dwk_linux_problem(buses,
                                 "%s cannot make its select active high; wire the select to a GPIO, and name "
                                 "that as the chip's 'select_pin'",
                                 setup->device);
    }
    if (ioctl(file, SPI_IOC_WR_MAX_SPEED_HZ, &setup->speed_hz) < 0) {
        return dwk_linux_problem(buses, "%s refuses a clock of %u Hz (%s); change the bus's 'speed'",
                                 setup->device, (unsigned)setup->speed_hz, strerror(errno));
    }
    return NULL;
}

static dwk_linux_spi *find_select(const dwk_linux_bus *bus, uint8_t select)
{
    dwk_linux_spi *found = bus->selects;
    while (found && found->select != select) {
        found = found->next;
    }
    return found;
}

const char *dwk_linux_add_spi(dwk_linux *buses, uint8_t bus, uint8_t select, const dwk_linux_select *setup)
{
    dwk_linux_bus *own = &buses->buses[bus];
    if (find_select(own, select)) {
        return NULL;
    }
    dwk_linux_spi *added = malloc(sizeof *added);
    if (!added) {
        return "out of memory; close other programs";
    }
    *added = (dwk_linux_spi){.next = own->selects, .select = select, .setup = *setup};
    own->selects = added;
    own->max_transfer = buffer_bytes();
    const char *problem = dwk_linux_open(
        buses, setup->device, "enable SPI and this chip select in the device tree, and see 'ls /dev/spidev*'",
        "spi", &added->file);
    return problem ? problem : configure(buses, added->file, setup);
}

bool dwk_linux_spi_transfer(dwk_linux *buses, const dwk_transfer *transfer)
{
    const dwk_linux_spi *select = find_select(&buses->buses[transfer->bus], transfer->address);
    if (!select) {
        errno = ENODEV;
        return false;
    }
    const dwk_linux_select *setup = &select->setup;
    struct spi_ioc_transfer parts[] = {{.tx_buf = (uintptr_t)transfer->write,
                                        .len = transfer->write_size,
                                        .speed_hz = setup->speed_hz,
                                        .bits_per_word = 8},
                                       {.rx_buf = (uintptr_t)transfer->read,
                                        .len = transfer->read_size,
                                        .speed_hz = setup->speed_hz,
                                        .bits_per_word = 8}};
    uint8_t padded[LEAST_WAVEFORM_BYTES] = {0};
    if (setup->is_waveform && transfer->write_size < sizeof padded) {
        parts[0].tx_buf = (uintptr_t)memcpy(padded, transfer->write, transfer->write_size);
        parts[0].len = sizeof padded;
    }
    const bool has_pin = setup->pin != DWK_LINUX_NO_PIN;
    if (has_pin && !dwk_linux_set_pin(buses, (uint8_t)setup->pin, setup->is_active_high)) {
        return false;
    }
    const bool is_sent =
        ioctl(select->file, transfer->read_size ? SPI_IOC_MESSAGE(2) : SPI_IOC_MESSAGE(1), parts) >= 0;
    return (!has_pin || dwk_linux_set_pin(buses, (uint8_t)setup->pin, !setup->is_active_high)) && is_sent;
}
