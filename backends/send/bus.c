/* Transactions: what goes before and around the cells, what that costs, and the port's answer. */
#include "backends/send/send.h"

/* A chain whose port makes the waveform has no room for one, and gets its cells as they are. */
DWK_INLINE bool is_encoded(const dwk_shadow *shadow)
{
    return shadow->driver->encode != NULL && shadow->wired->max_write != 0;
}

uint32_t dwk_bus_cost(const dwk_shadow *shadow, const dwk_access *access, uint32_t count)
{
    const dwk_driver *driver = shadow->driver;
    return dwk_address_size(shadow) + (is_encoded(shadow)
                                           ? driver->encode(&shadow->wired->chip, access, NULL, count, NULL)
                                           : access->header_size + count);
}

DWK_NOINLINE static dwk_result take_failure(dwk_bus *bus, dwk_shadow *sender)
{
    if (bus->may_fail) {
        bus->may_fail = false;
        sender->page = 0;
        return DWK_SENT;
    }
    if ((sender->wired->flags & DWK_WIRED_IGNORE_NACK) != 0) {
        return DWK_SENT;
    }
    bus->is_on_trip = false;
    DWK_EACH_SHADOW (shadow, &bus->shadows) {
        shadow->has_failed =
            shadow == sender || (bus->is_broadcast && shadow->wired->group == sender->wired->group);
    }
    return DWK_FAILED;
}

DWK_NOINLINE dwk_status dwk_bus_carry(dwk_bus *bus, uint8_t *data, uint32_t count, uint32_t header)
{
    uint8_t *kept = &bus->chunk[DWK_CHUNK_DATA];
    for (const uint8_t *const start = data - bus->covered; data != start; header >>= 8) {
        *--kept = *--data;
        *data = (uint8_t)header;
    }
    bus->transfer.write = data;
    bus->transfer.write_size = (uint16_t)(count + bus->covered);
    return bus->port.transfer(bus->port.context, &bus->transfer);
}

dwk_result dwk_bus_settle(dwk_bus *bus)
{
    const int32_t status = (int32_t)bus->status;
    if (status == DWK_PENDING) {
        return DWK_IN_FLIGHT;
    }
    dwk_shadow *sender = bus->sender;
    bus->sender = NULL;
    uint8_t *start = (uint8_t *)bus->transfer.write;
    for (uint32_t i = DWK_CHUNK_DATA - bus->covered; i != DWK_CHUNK_DATA; i++) {
        *start++ = bus->chunk[i];
    }
    return status != DWK_OK || bus->may_fail ? take_failure(bus, sender) : DWK_SENT;
}

DWK_NOINLINE dwk_result dwk_bus_await(dwk_bus *bus, dwk_shadow *shadow, dwk_status status)
{
    if (status != DWK_PENDING) {
        bus->status = (int8_t)status;
    }
    bus->sender = shadow;
    return dwk_bus_settle(bus); /* an interrupt may have ended it already */
}

void dwk_bus_aim(dwk_bus *bus, const dwk_shadow *shadow, const dwk_access *access)
{
    bus->covered = access->header_size;
    bus->is_broadcast = access->is_broadcast;
    bus->has_sent = true;
    bus->status = DWK_PENDING;
    dwk_transfer *transfer = &bus->transfer;
    transfer->bus = shadow->wired->chip.bus;
    transfer->address = access->address;
    transfer->read = access->is_read ? &bus->chunk[DWK_CHUNK_READ] : NULL;
    transfer->read_size = access->is_read;
}

dwk_result dwk_bus_send(dwk_bus *bus, dwk_shadow *shadow, const dwk_access *access, uint8_t *data,
                        uint32_t count)
{
    dwk_bus_aim(bus, shadow, access);
    if (is_encoded(shadow)) {
        uint8_t *const wire = dwk_planners_of(bus)->wire;
        count = shadow->driver->encode(&shadow->wired->chip, access, data, count, wire);
        data = wire;
        bus->covered = 0;
    }

    /* For a read, I2C sends the address again. */
    bus->left -= count + bus->covered + dwk_address_size(shadow) +
                 (access->is_read ? 1 + dwk_address_size(shadow) : 0);
    return dwk_bus_await(bus, shadow, dwk_bus_carry(bus, data, count, access->header));
}

/* While a chip is unlocked, its `page` is the write that unlocked it. */
dwk_result dwk_bus_open_page(dwk_bus *bus, dwk_shadow *shadow, dwk_access *access)
{
    if (bus->left < 2 + dwk_address_size(shadow)) {
        return DWK_NO_ROOM;
    }
    const uint16_t unlock = shadow->driver->unlock;
    shadow->page = unlock != 0 && shadow->page != unlock ? unlock : access->page;
    access->header = shadow->page;
    access->header_size = 2;
    access->is_read = false;
    return dwk_bus_send(bus, shadow, access, &bus->chunk[DWK_CHUNK_DATA], 0);
}
