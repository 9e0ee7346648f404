/* Transfers: pages, the byte budget, and what a failure does. */
#include "backends/state.h"

void dwk_output_done(dwk_output *output, dwk_status status)
{
    output->status = status == DWK_OK ? DWK_OK : DWK_ERROR_BUS;
}

DWK_APART static dwk_result take_failure(dwk_output *output, dwk_device *sender)
{
    if (output->may_fail) {
        output->may_fail = false;
        sender->page = 0;
        return DWK_SENT;
    }
    if ((sender->wired->flags & DWK_WIRED_IGNORE_NACK) != 0) {
        return DWK_SENT;
    }
    dwk_device *device = output->devices;
    for (const dwk_device *end = device + output->section->chip_count; device != end; device++) {
        if (device == sender || (output->is_broadcast && device->wired->group == sender->wired->group)) {
            dwk_fail(output, device);
        }
    }
    return DWK_WAITING;
}

dwk_result dwk_bus_settle(dwk_output *output)
{
    const int8_t status = output->status;
    if (status == DWK_PENDING) {
        return DWK_IN_FLIGHT;
    }
    dwk_device *sender = output->sender;
    uint8_t *covered = output->covered;
    covered[0] = output->chunk[0];
    covered[1] = output->chunk[1];
    covered[2] = output->chunk[2];
    output->sender = NULL;
    if (status != DWK_OK || output->may_fail) {
        return take_failure(output, sender);
    }
    return DWK_SENT;
}

dwk_result dwk_bus_send(dwk_output *output, dwk_device *device, const dwk_access *access, uint8_t *data,
                        uint32_t count)
{
    const dwk_chip *chip = &device->wired->chip;
    dwk_transfer *transfer = &output->transfer;
    uint8_t *covered = output->covered = data - DWK_CHUNK_DATA;
    output->chunk[0] = covered[0];
    output->chunk[1] = covered[1];
    output->chunk[2] = covered[2];
    output->sender = device;
    output->is_broadcast = access->is_broadcast;
    output->status = DWK_PENDING;
    if (device->driver->encode != NULL) {
        count = device->driver->encode(chip, access, data, count, output->extras->wire);
        data = output->extras->wire;
    } else {
        const uint8_t *start = data - access->header_size;
        count += access->header_size;
        for (uint32_t header = access->header; data != start; header >>= 8) {
            *--data = (uint8_t)header;
        }
    }
    transfer->write = data;
    transfer->write_size = (uint16_t)count;
    transfer->bus = chip->bus;
    transfer->address = access->address;
    transfer->read = NULL;
    transfer->read_size = access->is_read;
    count += 1U - chip->is_spi;
    if (access->is_read) {
        transfer->read = &output->chunk[DWK_CHUNK_READ];
        count += 2U - chip->is_spi; /* I2C sends the address again */
    }
    output->spent += count;
    const dwk_status status = output->port.transfer(output->port.context, transfer);
    if (status != DWK_PENDING) {
        output->status = (int8_t)status;
    }
    return dwk_bus_settle(output);
}

dwk_result dwk_bus_open_page(dwk_output *output, dwk_device *device, dwk_access *access)
{
    if (output->budget - output->spent < 3U - device->wired->chip.is_spi) {
        return DWK_NO_ROOM;
    }
    device->page = access->page;
    access->header = access->page;
    access->header_size = 2;
    access->is_read = false;
    return dwk_bus_send(output, device, access, &output->chunk[DWK_CHUNK_DATA], 0);
}
