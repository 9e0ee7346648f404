/* This file is yours to fill in: `dotwick compile` keeps it once you have edited it. */
#include "@file@_port.h"

#include "@file@.h"

/* On the bus `transfer->bus`, send `write_size` bytes from `write` to the chip at `address`. Then, if
 * `read_size` is not 0, read that many into `read`. Return DWK_OK, or DWK_ERROR_BUS if it failed. */
static dwk_status send(void *context, const dwk_transfer *transfer)
{
    (void)context;
    (void)transfer;
    return DWK_ERROR_BUS;
}

/* Drive one of the board's pins, if it has any. */
static void set_pin(void *context, uint8_t pin, bool high)
{
    (void)context;
    (void)pin;
    (void)high;
}

const dwk_port @name@_port = {.transfer = send, .pin = set_pin};
