/* A port is how an output reaches its chips: the few callbacks that a host supplies. */
#ifndef DOTWICK_PORT_H
#define DOTWICK_PORT_H

#include <dotwick/base.h>

/* One transaction. On I2C: start, address, `write`; then, if `read_size` is not 0, a repeated start
 * and the read; stop. On SPI: one assertion of the select, with `write` and then the read. */
typedef struct dwk_transfer {
    const uint8_t *write;
    uint8_t *read;
    uint16_t write_size;
    uint16_t read_size;
    uint8_t bus;     /* its place in the board's `buses` */
    uint8_t address; /* the 7-bit I2C address, or the SPI chip select */
} dwk_transfer;

typedef struct dwk_port {
    void *context;

    /* Returns DWK_OK or DWK_ERROR_BUS when the transfer is over. Or starts it, returns DWK_PENDING
     * and later calls dwk_output_done(); the transfer and its buffers stay valid until then. */
    dwk_status (*transfer)(void *context, const dwk_transfer *transfer);

    /* Drives a pin, numbered in the order in which the board first names them. NULL if it has none. */
    void (*pin)(void *context, uint8_t pin, bool high);

    /* Optional, for hosts that may block. Without it a flush returns when a chip needs a pause,
     * and a later one goes on when `now_ms` shows that the pause is over. */
    void (*delay)(void *context, uint32_t delay_us);
} dwk_port;

#endif
