/* What the shim, inside the command, asks of the test that holds the emulated chips. */
#ifndef DWK_TESTS_LINUX_MESSAGE_H
#define DWK_TESTS_LINUX_MESSAGE_H

#include <stdbool.h>
#include <stdint.h>

#define SHIM_SOCKET 9 /* the file descriptor that the command inherits */

/* The answer is the same message, with `error` and the bytes read. */
typedef struct shim_message {
    enum {
        SHIM_I2C,
        SHIM_SPI,
        SHIM_PIN
    } kind;
    uint32_t idle_us; /* since the last answer */
    uint32_t number;  /* an address, a device's select, or a GPIO line */
    bool is_high;     /* a pin, or the active level of a device's select */
    bool has_select;
    int error;
    uint16_t write_size, read_size;
    uint8_t bytes[1024];
} shim_message;

#endif
