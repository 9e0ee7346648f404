/* A port to real chips, through Linux's i2c-dev, spidev and GPIO character devices. */
#ifndef DWK_LINUX_BUSES_H
#define DWK_LINUX_BUSES_H

#include <dotwick/port.h>

#define DWK_LINUX_NO_PIN (-1)

typedef struct dwk_linux dwk_linux;

/* NULL with no memory left. Freeing it closes all devices and lets go of the pins. */
dwk_linux *dwk_linux_new(void);
void dwk_linux_free(dwk_linux *buses);

/* Each of these gives NULL, or else "what is wrong; what to do", valid until the next call. `bus` and `pin`
 * are the numbers that the port will be given. */

/* Once for each address that a chip on the bus listens on. */
const char *dwk_linux_add_i2c(dwk_linux *buses, uint8_t bus, const char *device, uint8_t address,
                              bool ignore_nack);

/* Has an added pin held low during each transfer of an I2C bus. */
void dwk_linux_set_i2c_select(dwk_linux *buses, uint8_t bus, uint8_t pin);

typedef struct dwk_linux_select {
    const char *device; /* "/dev/spidev0.1" */
    uint32_t speed_hz;
    bool is_active_high;
    int pin;          /* an added pin that is the select, in place of the device's own; or DWK_LINUX_NO_PIN */
    bool is_waveform; /* MOSI carries a chain's waveform, which may not pause and may end in zeros */
} dwk_linux_select;

const char *dwk_linux_add_spi(dwk_linux *buses, uint8_t bus, uint8_t select, const dwk_linux_select *setup);
const char *dwk_linux_add_pin(dwk_linux *buses, uint8_t pin, const char *device, uint32_t line,
                              bool starts_high);

/* The most bytes after the I2C address that the kernel and the adapter take in one write. */
uint32_t dwk_linux_max_transfer(const dwk_linux *buses, uint8_t bus);

/* The size of a write that an I2C adapter refused although it took shorter ones; 0 for none. */
uint32_t dwk_linux_refused_size(const dwk_linux *buses, uint8_t bus);

/* The errno of the bus's last failed transfer, and of the last failure to drive a pin; 0 for none. */
int dwk_linux_bus_error(const dwk_linux *buses, uint8_t bus);
int dwk_linux_pin_error(const dwk_linux *buses, uint8_t pin);

/* Its transfers and delays block. */
dwk_port dwk_linux_port(dwk_linux *buses);

#endif
