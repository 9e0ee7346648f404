/* Transfers: pages, the byte budget, and what a failure does. */
#include "backends/state.h"

void dwk_output_done(dwk_output *output, dwk_status status)
{
    output->status = status == DWK_OK ? DWK_OK : DWK_ERROR_BUS;
}

dwk_result dwk_bus_settle(dwk_output *output)
{
    if (output->status == DWK_PENDING) {
        return DWK_IN_FLIGHT;
    }
    dwk_device *sender = output->sender;
    output->is_busy = false;
    for (uint32_t i = 0; i < output->covered_size; i++) {
        ((uint8_t *)output->transfer.write)[i] = output->covered[i];
    }
    if (output->may_fail) {
        output->may_fail = false;
        sender->page = DWK_NO_PAGE;
        return DWK_SENT;
    }
    if (output->status == DWK_OK || (sender->wired->flags & DWK_WIRED_IGNORE_NACK) != 0) {
        sender->streak = 0;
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

dwk_result dwk_bus_send(dwk_output *output, dwk_device *device, const dwk_access *access, uint8_t *data,
                        uint32_t count)
{
    const dwk_chip *chip = &device->wired->chip;
    const uint32_t header_size = access->header_size;
    if (device->driver->encode != NULL) {
        count = device->driver->encode(chip, access, data, count, output->extras->wire);
        data = output->extras->wire;
        output->covered_size = 0;
    } else {
        data -= header_size;
        count += header_size;
        for (uint32_t i = 0; i < header_size; i++) {
            output->covered[i] = data[i];
            data[i] = access->header[i];
        }
        output->covered_size = (uint8_t)header_size;
    }
    dwk_transfer *transfer = &output->transfer;
    transfer->write = data;
    transfer->write_size = (uint16_t)count;
    transfer->read = access->is_read ? &output->read : NULL;
    transfer->read_size = access->is_read;
    transfer->bus = chip->bus;
    transfer->address = access->address;

    /* I2C sends the address before the write, and again before the read. */
    output->spent += count + access->is_read + ((1U - chip->is_spi) << access->is_read);
    output->sender = device;
    output->is_broadcast = access->is_broadcast;
    output->is_busy = true;
    output->status = DWK_PENDING;
    const dwk_status status = output->port.transfer(output->port.context, transfer);
    if (status != DWK_PENDING) {
        dwk_output_done(output, status);
    }
    return dwk_bus_settle(output);
}

uint32_t dwk_bus_room(const dwk_output *output, const dwk_device *device, const dwk_access *access)
{
    const uint32_t left = output->budget - output->spent;
    const uint32_t address_size = 1U - device->wired->chip.is_spi;
    const uint32_t most = device->wired->max_write + address_size;
    const uint32_t size = left < most ? left : most;
    const uint32_t overhead = address_size + access->header_size;
    return size > overhead ? size - overhead : 0;
}

dwk_result dwk_bus_prepare(dwk_output *output, dwk_device *device, dwk_access *access)
{
    access->address = device->wired->chip.address;
    access->header_size = access->page_size = 0;
    access->page[0] = access->page[1] = 0;
    device->driver->address(&device->wired->chip, access);
    const uint16_t page = (uint16_t)(access->page[0] << 8 | access->page[1]);
    if (access->page_size == 0 || page == device->page) {
        return DWK_DONE;
    }
    if (output->budget - output->spent < access->page_size + 1U - device->wired->chip.is_spi) {
        return DWK_NO_ROOM;
    }
    const bool is_read = access->is_read;
    device->page = page;
    output->chunk[0] = access->page[0];
    output->chunk[1] = access->page[1];
    access->header_size = 0;
    access->is_read = false;
    const dwk_result result = dwk_bus_send(output, device, access, output->chunk, access->page_size);
    access->is_read = is_read;
    return result;
}
