/* Preloaded into the command, this answers its ioctl() calls as Linux's drivers would.
 *
 * A device is a plain file whose text is "device", a kind and a number: "i2c", "smbus" or "smbus-bytes" with
 * an address that a kernel driver holds; "i2c-61", which refuses longer writes; "i2c-strict", which claims to
 * ignore NACKs and does not; "spi" or "spi-low" with its select; "gpio" with a line in use. */
#include "tests/linux/shim/message.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define MAX_FILES 256

/* An I2C adapter's address, or an SPI device's mode. */
static uint8_t settings[MAX_FILES];

static int fail(int error)
{
    errno = error;
    return -1;
}

static int64_t now_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

static int ask(shim_message message, const void *written, void *answer)
{
    static int64_t answered_us;
    if (message.write_size > sizeof message.bytes || message.read_size > sizeof message.bytes) {
        return fail(EMSGSIZE);
    }
    if (written) {
        memcpy(message.bytes, written, message.write_size);
    }
    message.idle_us = answered_us ? (uint32_t)(now_us() - answered_us) : 0;
    if (write(SHIM_SOCKET, &message, sizeof message) < 0 ||
        read(SHIM_SOCKET, &message, sizeof message) <= 0) {
        abort();
    }
    answered_us = now_us();
    if (answer) {
        memcpy(answer, message.bytes, message.read_size);
    }
    return message.error ? fail(message.error) : 0;
}

static int call_rdwr(const char *kind, const struct i2c_rdwr_ioctl_data *call)
{
    const struct i2c_msg *first = &call->msgs[0], *last = &call->msgs[call->nmsgs - 1];
    const bool reads = last->flags & I2C_M_RD;
    if (call->nmsgs != 1U + reads || (first->flags & I2C_M_RD)) {
        return fail(EOPNOTSUPP);
    }
    if (strcmp(kind, "i2c-61") == 0 && first->len > 61) {
        return fail(EINVAL);
    }
    if (strcmp(kind, "i2c-strict") == 0) {
        return fail(EREMOTEIO);
    }
    const shim_message message = {.kind = SHIM_I2C,
                                  .number = first->addr,
                                  .write_size = first->len,
                                  .read_size = reads ? last->len : 0};
    return ask(message, first->buf, reads ? last->buf : NULL) < 0 && !(first->flags & I2C_M_IGNORE_NAK)
               ? -1
               : (int)call->nmsgs;
}

static int call_smbus(int file, const struct i2c_smbus_ioctl_data *call, bool has_blocks)
{
    const bool is_block = call->size == I2C_SMBUS_I2C_BLOCK_DATA, reads = call->read_write == I2C_SMBUS_READ;
    const uint16_t size = is_block ? call->data->block[0] : call->size == I2C_SMBUS_BYTE_DATA;
    if (is_block && (!has_blocks || size > I2C_SMBUS_BLOCK_MAX)) {
        return fail(EINVAL);
    }
    uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = {call->command}, *data = call->data->block + is_block;
    memcpy(bytes + 1, data, size);
    const shim_message message = {.kind = SHIM_I2C,
                                  .number = settings[file],
                                  .write_size = reads ? 1 : 1 + size,
                                  .read_size = reads ? size : 0};
    return ask(message, bytes, reads ? data : NULL);
}

static int call_i2c(int file, const char *kind, unsigned held, unsigned long request, void *argument)
{
    const bool is_plain = strncmp(kind, "i2c", 3) == 0, has_blocks = strcmp(kind, "smbus-bytes") != 0;
    switch (request) {
    case I2C_FUNCS:
        *(unsigned long *)argument = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
                                     (has_blocks ? I2C_FUNC_SMBUS_I2C_BLOCK : 0) |
                                     (is_plain ? I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING : 0);
        return 0;
    case I2C_SLAVE:
        settings[file] = (uint8_t)(uintptr_t)argument;
        return settings[file] == held ? fail(EBUSY) : 0;
    case I2C_RDWR:
        return is_plain ? call_rdwr(kind, argument) : fail(EOPNOTSUPP);
    case I2C_SMBUS:
        return call_smbus(file, argument, has_blocks);
    default:
        return fail(ENOTTY);
    }
}

static void *buffer_at(uint64_t address)
{
    return (void *)(uintptr_t)address; /* NOLINT(performance-no-int-to-ptr): this is how spidev takes it */
}

static int call_spi(int file, const char *kind, unsigned select, unsigned long request, void *argument)
{
    const struct spi_ioc_transfer *parts = argument;
    const bool reads = request == SPI_IOC_MESSAGE(2);
    if (request == SPI_IOC_WR_MODE) {
        settings[file] = *(uint8_t *)argument & (strcmp(kind, "spi-low") == 0 ? ~SPI_CS_HIGH : 0xFF);
    } else if (request == SPI_IOC_RD_MODE) {
        *(uint8_t *)argument = settings[file];
    } else if (reads || request == SPI_IOC_MESSAGE(1)) {
        const shim_message message = {.kind = SHIM_SPI,
                                      .number = select,
                                      .is_high = settings[file] & SPI_CS_HIGH,
                                      .has_select = !(settings[file] & SPI_NO_CS),
                                      .write_size = (uint16_t)parts[0].len,
                                      .read_size = reads ? (uint16_t)parts[1].len : 0};
        return ask(message, buffer_at(parts[0].tx_buf), reads ? buffer_at(parts[1].rx_buf) : NULL);
    } else if (request != SPI_IOC_WR_MAX_SPEED_HZ) {
        return fail(ENOTTY);
    }
    return 0;
}

static int call_gpio(const char *kind, unsigned line, unsigned long request, void *argument)
{
    if (request == GPIO_V2_LINE_SET_VALUES_IOCTL && strcmp(kind, "line") == 0) {
        const struct gpio_v2_line_values *values = argument;
        return ask(
            (shim_message){.kind = SHIM_PIN, .number = line, .is_high = values->bits & values->mask & 1},
            NULL, NULL);
    }
    struct gpio_v2_line_request *wanted = argument;
    if (request != GPIO_V2_GET_LINE_IOCTL || !(wanted->config.flags & GPIO_V2_LINE_FLAG_OUTPUT)) {
        return fail(ENOTTY);
    }
    if (wanted->offsets[0] == line) {
        return fail(EBUSY);
    }
    wanted->fd = memfd_create("line", 0);
    dprintf(wanted->fd, "device line %u", wanted->offsets[0]);
    return ask((shim_message){.kind = SHIM_PIN,
                              .number = wanted->offsets[0],
                              .is_high = wanted->config.attrs[0].attr.values & 1},
               NULL, NULL);
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    char text[64] = "", *kind = text + strlen("device ");
    if (fd >= MAX_FILES || pread(fd, text, sizeof text - 1, 0) <= 0 ||
        strncmp(text, "device ", strlen("device ")) != 0) {
        return fail(ENOTTY);
    }
    const size_t length = strcspn(kind, " ");
    const unsigned number = (unsigned)strtoul(kind + length, NULL, 0);
    kind[length] = '\0';
    if (strncmp(kind, "spi", 3) == 0) {
        return call_spi(fd, kind, number, request, argument);
    }
    return *kind == 'g' || *kind == 'l' ? call_gpio(kind, number, request, argument)
                                        : call_i2c(fd, kind, number, request, argument);
}

/* Tests may run as root, whom no file's mode stops. */
int open(const char *file, int oflag, ...)
{
    va_list arguments;
    va_start(arguments, oflag);
    const mode_t mode = oflag & O_CREAT || (oflag & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return strstr(file, "forbidden") ? fail(EACCES) : openat(AT_FDCWD, file, oflag, mode);
}
