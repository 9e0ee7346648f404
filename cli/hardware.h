/* A board's chips as `play` and `diagnose` drive them: real ones through Linux, or emulated ones. */
#ifndef DWK_CLI_HARDWARE_H
#define DWK_CLI_HARDWARE_H

#include "backends/linux/buses.h"
#include "cli/common.h"

#include <signal.h>

extern const dwk_option dwk_option_device;

typedef struct dwk_hardware {
    dwk_load *load;
    dwk_project project; /* its board has the devices that were opened, and their limits */
    dwk_linux *buses;    /* NULL if the chips are emulated */
    dwk_rig *rig;        /* NULL if they are real */
    dwk_timeline *player;
    dwk_output *output;
    uint64_t origin_us;
    sigset_t stop_signals;
    bool has_seen_stop;
} dwk_hardware;

/* Opens the devices and the player, and sends nothing. False after an error; close it all the same. */
bool dwk_hardware_open(dwk_hardware *hardware, dwk_call *call, dwk_timeline_setup setup, bool is_emulated);

/* Sets the chips up, and reports each that does not answer. False if there is one. */
bool dwk_hardware_start(dwk_hardware *hardware);

/* Nothing acknowledges on SPI, so this reads each chip there back, and reports those that give no answer. It
 * comes before the start. False after an error, which that is only if the board has a `health_check`, and so
 * a MISO wire. */
bool dwk_hardware_find_spi_chips(dwk_hardware *hardware);

/* Reports what is an adapter's fault and no chip's: a write that is too long, or a NACK that it was to
 * ignore. False if there is such a thing. */
bool dwk_hardware_check_adapters(const dwk_hardware *hardware);

/* Time since it was opened, on a clock that never steps. */
uint64_t dwk_hardware_now_us(const dwk_hardware *hardware);

/* Sends what there is to send, and gives the time at which there will be more, or UINT64_MAX. */
uint64_t dwk_hardware_flush(dwk_hardware *hardware);

/* Waits until then, or a signal to stop, or until `file`, unless it is -1, can be read: true for that. */
bool dwk_hardware_idle(dwk_hardware *hardware, uint64_t until_us, int file);

/* Flushes until `is_done` holds, or for `patience_ms` in all; a signal does not cut it short. */
typedef bool dwk_hardware_goal(const dwk_hardware *hardware, const void *context);
void dwk_hardware_pursue(dwk_hardware *hardware, dwk_hardware_goal *is_done, const void *context,
                         uint32_t patience_ms);

/* Whether SIGINT, SIGTERM or SIGHUP has come. */
bool dwk_hardware_must_stop(void);

/* "left (ckled2001 at 0x74 on /dev/i2c-1)". */
const char *dwk_hardware_describe(const dwk_hardware *hardware, dwk_load *load, size_t chip);

/* Says why a chip is not running, as an error or as a warning. */
void dwk_hardware_blame(const dwk_hardware *hardware, dwk_load *load, size_t chip, bool is_error);

void dwk_hardware_darken(dwk_hardware *hardware);
void dwk_hardware_close(dwk_hardware *hardware);

/* The part of opening that is Linux's. It replaces the project's board and wiring. */
void dwk_hardware_open_devices(dwk_hardware *hardware, dwk_call *call);

/* A wiring for the project's show on this variant of its board. */
dwk_wiring dwk_hardware_compile(const dwk_hardware *hardware, const dwk_board *board);

/* A chip's address on I2C, and its spidev device on SPI. */
uint8_t dwk_hardware_address(const dwk_board_chip *chip);
const char *dwk_hardware_device(dwk_load *load, const dwk_board *board, const dwk_board_chip *chip);

#endif
