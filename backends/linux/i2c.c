/* i2c-dev, by plain I2C messages where the adapter has them and by SMBus commands where not. */
#include "backends/linux/parts.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

#define MAX_MESSAGE 8192

static const char *open_adapter(dwk_linux *buses, dwk_linux_bus *bus, const char *device)
{
    const char *problem = dwk_linux_open(
        buses, device, "enable the I2C bus, run 'modprobe i2c-dev', and find its number with 'i2cdetect -l'",
        "i2c", &bus->file);
    if (problem) {
        return problem;
    }
    if (ioctl(bus->file, I2C_FUNCS, &bus->functions) < 0) {
        return dwk_linux_problem(buses, "%s is not an I2C adapter; name one like /dev/i2c-1", device);
    }
    bus->max_transfer = bus->functions & I2C_FUNC_I2C                     ? MAX_MESSAGE
                        : bus->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK ? 1 + I2C_SMBUS_BLOCK_MAX
                        : bus->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? 2
                                                                          : 0;
    return bus->max_transfer
               ? NULL
               : dwk_linux_problem(buses, "the adapter %s cannot write registers; use another", device);
}

static bool select_address(dwk_linux_bus *bus, uint8_t address)
{
    const bool is_selected = ioctl(bus->file, I2C_SLAVE, (unsigned long)address) >= 0;
    bus->address = is_selected ? address : -1;
    return is_selected;
}

const char *dwk_linux_add_i2c(dwk_linux *buses, uint8_t bus, const char *device, uint8_t address,
                              bool ignore_nack)
{
    const unsigned long mangling = I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING;
    dwk_linux_bus *own = &buses->buses[bus];
    const char *problem = own->file < 0 ? open_adapter(buses, own, device) : NULL;
    if (problem || !own->max_transfer) {
        return problem;
    }
    own->ignore_nack = ignore_nack;
    if (ignore_nack && (own->functions & mangling) != mangling) {
        return dwk_linux_problem(
            buses, "the adapter %s cannot ignore NACKs; use an i2c-gpio bus, or put the chip on SPI", device);
    }
    if (!select_address(own, address) && errno == EBUSY) {
        return dwk_linux_problem(
            buses,
            "a kernel driver holds address 0x%02X on %s; unbind it, or take the chip out of the device tree",
            address, device);
    }
    return NULL;
}

static bool send_messages(const dwk_linux_bus *bus, const dwk_transfer *transfer)
{
    const uint16_t flags = bus->ignore_nack ? I2C_M_IGNORE_NAK : 0;
    struct i2c_msg messages[] = {{.addr = transfer->address,
                                  .flags = flags,
                                  .len = transfer->write_size,
                                  .buf = (uint8_t *)transfer->write},
                                 {.addr = transfer->address,
                                  .flags = flags | I2C_M_RD,
                                  .len = transfer->read_size,
                                  .buf = transfer->read}};
    const bool only_reads = transfer->read_size && !transfer->write_size;
    struct i2c_rdwr_ioctl_data call = {.msgs = messages + only_reads,
                                       .nmsgs = transfer->read_size && !only_reads ? 2 : 1};
    errno = EIO; /* for an adapter that sends only some of them */
    return ioctl(bus->file, I2C_RDWR, &call) == (int)call.nmsgs;
}

static bool call_smbus(const dwk_linux_bus *bus, uint8_t direction, uint8_t command, uint32_t kind,
                       union i2c_smbus_data *data)
{
    struct i2c_smbus_ioctl_data call = {
        .read_write = direction, .command = command, .size = kind, .data = data};
    return ioctl(bus->file, I2C_SMBUS, &call) >= 0;
}

static bool write_smbus(const dwk_linux_bus *bus, const uint8_t *bytes, size_t size)
{
    union i2c_smbus_data data = {.byte = size == 2 ? bytes[1] : (uint8_t)(size - 1)};
    if (size > 2) {
        memcpy(data.block + 1, bytes + 1, size - 1);
    }
    return call_smbus(bus, I2C_SMBUS_WRITE, bytes[0],
                      size == 1   ? I2C_SMBUS_BYTE
                      : size == 2 ? I2C_SMBUS_BYTE_DATA
                                  : I2C_SMBUS_I2C_BLOCK_DATA,
                      &data);
}

/* A long read is of registers that follow each other, so it can be made in pieces. */
static bool read_smbus(const dwk_linux_bus *bus, uint8_t first_register, uint8_t *bytes, size_t size)
{
    const size_t most = bus->functions & I2C_FUNC_SMBUS_READ_I2C_BLOCK ? I2C_SMBUS_BLOCK_MAX : 1;
    for (size_t done = 0; done < size; done += most) {
        const size_t count = size - done < most ? size - done : most;
        union i2c_smbus_data data = {.block = {(uint8_t)count}};
        if (!call_smbus(bus, I2C_SMBUS_READ, (uint8_t)(first_register + done),
                        count == 1 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_I2C_BLOCK_DATA, &data)) {
            return false;
        }
        memcpy(bytes + done, data.block + (count > 1), count);
    }
    return true;
}

bool dwk_linux_i2c_transfer(dwk_linux_bus *bus, const dwk_transfer *transfer)
{
    if (bus->functions & I2C_FUNC_I2C) {
        return send_messages(bus, transfer);
    }
    if (transfer->write_size == 0 || transfer->write_size > (transfer->read_size ? 1 : bus->max_transfer)) {
        errno = EOPNOTSUPP;
        return false;
    }
    if (bus->address != transfer->address && !select_address(bus, transfer->address)) {
        return false;
    }
    return transfer->read_size ? read_smbus(bus, transfer->write[0], transfer->read, transfer->read_size)
                               : write_smbus(bus, transfer->write, transfer->write_size);
}
