/* The inside of the Linux port, shared by its kinds of device. */
#ifndef DWK_LINUX_PARTS_H
#define DWK_LINUX_PARTS_H

#include "backends/linux/buses.h"

#define DWK_LINUX_SLOTS (UINT8_MAX + 1)

typedef struct dwk_linux_spi {
    struct dwk_linux_spi *next;
    uint8_t select;
    int file;
    dwk_linux_select setup;
} dwk_linux_spi;

typedef struct dwk_linux_bus {
    uint32_t max_transfer;
    int error;
    dwk_linux_spi *selects; /* NULL on I2C */
    int file;               /* of an I2C adapter, or -1 */
    unsigned long functions;
    int address; /* that SMBus calls go to */
    bool ignore_nack, has_select;
    uint8_t select_pin;
    uint32_t longest_write, refused_size;
} dwk_linux_bus;

typedef struct dwk_linux_pin {
    int file, error;
} dwk_linux_pin;

struct dwk_linux {
    dwk_linux_bus buses[DWK_LINUX_SLOTS];
    dwk_linux_pin pins[DWK_LINUX_SLOTS];
    char problem[512];
};

const char *dwk_linux_problem(dwk_linux *buses, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Opens a device, or says why it cannot. `if_absent` is the remedy, and `group` the usual owner. */
const char *dwk_linux_open(dwk_linux *buses, const char *device, const char *if_absent, const char *group,
                           int *file);

/* Each is false with errno set. */
bool dwk_linux_i2c_transfer(dwk_linux_bus *bus, const dwk_transfer *transfer);
bool dwk_linux_spi_transfer(dwk_linux *buses, const dwk_transfer *transfer);
bool dwk_linux_set_pin(dwk_linux *buses, uint8_t pin, bool high);

#endif
