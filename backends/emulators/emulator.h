/* An emulated chip: wire bytes, pins and time go in; each dot's current comes out.
 *
 * It is a second reading of the datasheet, and shares nothing with the chip's driver. */
#ifndef DWK_EMULATORS_EMULATOR_H
#define DWK_EMULATORS_EMULATOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct dwk_emulator dwk_emulator;

typedef enum dwk_emulator_pin {
    DWK_EMULATOR_ENABLE, /* SDB, VIO_EN: high is running */
    DWK_EMULATOR_RESET,  /* SYSRST, NRST, RST: low is reset */
    DWK_EMULATOR_VSYNC,
    DWK_EMULATOR_PIN_COUNT
} dwk_emulator_pin;

typedef enum dwk_emulator_fault {
    DWK_EMULATOR_SOUND_LED,
    DWK_EMULATOR_OPEN_LED,    /* no current and no light */
    DWK_EMULATOR_SHORTED_LED, /* current but no light */
    DWK_EMULATOR_NO_LED       /* it tests as open, but what its registers ask for can still be seen */
} dwk_emulator_fault;

/* How a chip is strapped and wired. The strings are spelled as in a board file, and outlive the chip. */
typedef struct dwk_emulator_setup {
    const char *type;
    bool is_spi;
    bool is_strip;     /* the bus makes a WS2812's waveform of its bytes; `is_spi` is set too */
    uint32_t speed_hz; /* of the bus */
    uint8_t address, select;
    const char *matrix, *protocol; /* a W2RG012RN's */
    bool burst;                    /* an AN32181B may be sent bursts */
    const char *clock_rate;        /* on a Panasonic chip's CLKIO; NULL for 2.4MHz */
    const char *resistor;          /* that sets the current, such as "20k"; NULL for the usual one */
    uint32_t dot_count;            /* up to the last that is wired, for a chip of no fixed size */
    bool has_rgbw;                 /* the LEDs of a chain take four bytes each, not three */
    dwk_emulator *neighbour;       /* another chip of the board, or NULL; their SYNC pins are joined */
    /* A pin that the host drives starts low. Any other is tied to running, and long since settled. */
    bool host_drives[DWK_EMULATOR_PIN_COUNT];
    void *context;
    void (*complain)(void *context, const char *message); /* of what the datasheet forbids; may be NULL */
} dwk_emulator_setup;

/* Cell `row * columns + column` is a dot of the scan matrix. Cells past those are constant-current pins. */
typedef struct dwk_emulator_shape {
    uint32_t rows, columns, cells;
    double full_duty; /* the duty that the chip's highest level gives */
} dwk_emulator_shape;

typedef struct dwk_emulator_dot {
    double peak_ma;    /* while it conducts; 0 if it never does */
    double duty;       /* of its own scan slot */
    double average_ma; /* an upper bound, where `duty` leaves out the blanking between slots */
    bool is_shorted;
} dwk_emulator_dot;

/* A type with no emulator gets a stand-in, which takes all that it is sent and lights nothing. */
bool dwk_emulator_exists(const char *type);

/* Whether its emulator comes from outside Dotwick. Then its cells have the driver's numbers, and no names. */
bool dwk_emulator_is_extra(const char *type);

/* The bytes that such a chip needs. */
size_t dwk_emulator_size(const dwk_emulator_setup *setup);

/* Makes a chip, just powered at time 0, in `memory`, which is aligned for any type. */
dwk_emulator *dwk_emulator_open(void *memory, const dwk_emulator_setup *setup);

dwk_emulator_shape dwk_emulator_get_shape(const dwk_emulator *chip);

/* Whether its dots form no matrix, and are only laid out in rows to be shown. */
bool dwk_emulator_is_folded(const dwk_emulator *chip);

/* The cell with this dot name, in any letter case, or -1. */
int32_t dwk_emulator_find_cell(const dwk_emulator *chip, const char *name);

/* Moves the chip's clock; all else happens at the time last given here. */
void dwk_emulator_run_to(dwk_emulator *chip, uint64_t time_ns);

/* When the last delay, pulse or test that the datasheet times is over. */
uint64_t dwk_emulator_timed_until(const dwk_emulator *chip);

/* The wire. Every chip on a bus is given all of its traffic. `address` is the 7-bit I2C address after a
 * start or a repeated start, or the SPI select that is asserted. True is an acknowledgement. */
bool dwk_emulator_start(dwk_emulator *chip, uint8_t address, bool is_read);
bool dwk_emulator_write(dwk_emulator *chip, uint8_t byte);
uint8_t dwk_emulator_read(dwk_emulator *chip); /* FFh from a chip that does not drive the line */
void dwk_emulator_stop(dwk_emulator *chip);

void dwk_emulator_set_pin(dwk_emulator *chip, dwk_emulator_pin pin, bool high);
bool dwk_emulator_interrupts(const dwk_emulator *chip); /* whether its INT pin is asserted */

/* What a chip does with a clock pin that it shares with others. */
typedef enum dwk_emulator_clock {
    DWK_EMULATOR_CLOCK_UNUSED,
    DWK_EMULATOR_CLOCK_GIVEN,
    DWK_EMULATOR_CLOCK_NEEDED, /* it scans by the pin */
    DWK_EMULATOR_CLOCK_LOST    /* it gives none because it lost power, which no host can help */
} dwk_emulator_clock;

dwk_emulator_clock dwk_emulator_get_clock(const dwk_emulator *chip);

/* An unplugged chip is dark and deaf, and returns with its reset values. */
void dwk_emulator_set_plugged(dwk_emulator *chip, bool is_plugged);
void dwk_emulator_brown_out(dwk_emulator *chip); /* the same, too briefly to be seen */

void dwk_emulator_set_fault(dwk_emulator *chip, uint32_t cell, dwk_emulator_fault fault);
void dwk_emulator_set_temperature(dwk_emulator *chip, double celsius);

/* The loudness on the melody pin, 0 to 1, over which the eight thresholds are spread evenly. */
void dwk_emulator_set_sound(dwk_emulator *chip, double level);

/* The current that a resistor sets for a cell, on a chip that has no register for it. */
void dwk_emulator_set_resistor(dwk_emulator *chip, uint32_t cell, double peak_ma);

dwk_emulator_dot dwk_emulator_get_dot(const dwk_emulator *chip, uint32_t cell);

/* The registers that decide a cell's light, such as "PWM 128, CCS 166, on". */
void dwk_emulator_describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size);

/* Whether one of a cell's own registers was written since the last mark. */
bool dwk_emulator_was_written(const dwk_emulator *chip, uint32_t cell);
void dwk_emulator_mark(dwk_emulator *chip);

#endif
