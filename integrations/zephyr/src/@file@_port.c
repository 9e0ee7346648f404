#include "@file@_port.h"

#include <errno.h>
#include <zephyr/device.h>
#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/drivers/spi.h>
#include <zephyr/version.h>

/* No other flag means a controller in mode 0, with the top bit first. Zephyr 4.3 dropped the last argument. */
#if KERNEL_VERSION_NUMBER >= 0x040300
#define SPI_SPEC(node, flags) SPI_DT_SPEC_GET(node, SPI_WORD_SET(8) | (flags))
#else
#define SPI_SPEC(node, flags) SPI_DT_SPEC_GET(node, SPI_WORD_SET(8) | (flags), 0)
#endif

/* An I2C bus, or one select of an SPI bus. */
struct link {
    uint8_t bus, select;
    int16_t select_pin; /* or -1 */
    bool is_select_high;
    const struct device *i2c; /* NULL on SPI */
    struct spi_dt_spec spi;
};

static const struct link links[] = {
@links@};

static const struct gpio_dt_spec pins[] = {
@pins@    {0},
};

static void set_pin(void *context, uint8_t pin, bool high)
{
    (void)context;
    gpio_pin_set_dt(&pins[pin], high);
}

static void set_selected(const struct link *link, bool is_selected)
{
    if (link->select_pin >= 0) {
        set_pin(NULL, (uint8_t)link->select_pin, is_selected == link->is_select_high);
    }
}

static int send_on_i2c(const struct device *bus, const dwk_transfer *transfer)
{
    if (transfer->read_size == 0) {
        return i2c_write(bus, transfer->write, transfer->write_size, transfer->address);
    }
    return i2c_write_read(bus, transfer->address, transfer->write, transfer->write_size, transfer->read,
                          transfer->read_size);
}

/* A buffer with no address sends zeros, or skips what arrives. */
static int send_on_spi(const struct spi_dt_spec *spec, const dwk_transfer *transfer)
{
    const struct spi_buf out[] = {{(void *)transfer->write, transfer->write_size}, {NULL, transfer->read_size}};
    const struct spi_buf in[] = {{NULL, transfer->write_size}, {transfer->read, transfer->read_size}};
    const bool reads = transfer->read_size != 0;
    const struct spi_buf_set out_set = {out, reads ? 2 : 1}, in_set = {in, 2};
    return spi_transceive_dt(spec, &out_set, reads ? &in_set : NULL);
}

static dwk_status send_transfer(void *context, const dwk_transfer *transfer)
{
    (void)context;
    for (const struct link *link = links; link != links + ARRAY_SIZE(links); link++) {
        if (link->bus == transfer->bus && (link->i2c != NULL || link->select == transfer->address)) {
            set_selected(link, true);
            const int error = link->i2c != NULL ? send_on_i2c(link->i2c, transfer) : send_on_spi(&link->spi, transfer);
            set_selected(link, false);
            return error < 0 ? DWK_ERROR_BUS : DWK_OK;
        }
    }
    return DWK_ERROR_BUS;
}

const dwk_port @name@_port = {.transfer = send_transfer, .pin = set_pin};

int @name@_port_init(void)
{
    for (const struct gpio_dt_spec *pin = pins; pin->port != NULL; pin++) {
        const int error = gpio_is_ready_dt(pin) ? gpio_pin_configure_dt(pin, GPIO_OUTPUT_INACTIVE) : -ENODEV;
        if (error != 0) {
            return error;
        }
    }
    for (const struct link *link = links; link != links + ARRAY_SIZE(links); link++) {
        if (link->i2c != NULL ? !device_is_ready(link->i2c) : !spi_is_ready_dt(&link->spi)) {
            return -ENODEV;
        }
        set_selected(link, false);
    }
    return 0;
}
