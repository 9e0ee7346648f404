/* Adding a chip: docs/extending.md has a whole example. It is one file with two constants:
 *
 *     const dwk_driver dwk_driver_NAME;   what firmware links: how registers are addressed
 *     const dwk_chip_type dwk_type_NAME;  what the desktop reads: dots, keys, currents and set-up
 *
 * The desktop turns the type's answers into tables in the show image, so none of it costs flash. */
#ifndef DOTWICK_CHIP_H
#define DOTWICK_CHIP_H

#include <dotwick/output.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DWK_CHIP_MAX_DOTS 512U /* a dwk_setup's lists hold at least so many; a chip may have more */
#define DWK_DOT_NAME_SIZE 16U

#define DWK_DRIVER_ID(a, b, c, d) \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)

/* One chip of a board. Its cells are the registers that change with the picture, a byte each. */
typedef struct dwk_chip {
    uint16_t dot_count;
    uint16_t cell_count;
    uint8_t bus;
    uint8_t address; /* the 7-bit I2C address, or the SPI chip select */
    uint8_t is_spi;
    uint8_t config[5]; /* from the type to its driver */
} dwk_chip;

/* How to reach a register. The output fills in the first four fields, and the driver the others. */
typedef struct dwk_access {
    uint16_t reg; /* in the driver's own numbering */
    bool is_read;
    bool is_broadcast;
    uint8_t address;     /* the chip's; the driver may change it */
    uint8_t header_size; /* up to 3 */
    uint16_t page;   /* if not 0: a two-byte write that must come first, unless it was the last of its kind */
    uint32_t header; /* its low `header_size` bytes precede the data, the highest first */
} dwk_access;

struct dwk_driver {
    uint32_t id; /* a DWK_DRIVER_ID of capitals and digits; lower case is Dotwick's own */
    void (*address)(const dwk_chip *chip, dwk_access *access);

    /* The rest is optional. */

    /* For a protocol that is not a header and then the cells: writes the whole transaction to `wire`, and
     * gives its size, which is at most count + count / 8 + 8 unless the chip is a chain. With `wire` NULL it
     * only gives the size. For a chain that is the most that the size can be, and 0 has the cells sent as
     * they are. */
    uint32_t (*encode)(const dwk_chip *chip, const dwk_access *access, const uint8_t *cells, uint32_t count,
                       uint8_t *wire);

    /* For cells that are not plain duties. `map` turns one linear level a dot, 65535 being full scale,
     * into cells, which hold its last answer; `level` is the way back. `fits` is asked once at open. */
    void (*map)(const dwk_chip *chip, const uint16_t *levels, uint8_t *cells);
    uint32_t (*level)(const dwk_chip *chip, const uint8_t *cells, uint32_t dot);
    bool (*fits)(const dwk_chip *chip);

    const void *part; /* NULL; Dotwick's own features and drivers keep their functions here */

    uint16_t unlock; /* if not 0: a two-byte write that must come before each `page` */
};

/* A run of registers that cells stand for. Banks are sent in order. */
typedef struct dwk_bank {
    uint16_t reg, first_cell, count;
    bool only_falling; /* an early visit, for the cells whose value falls */
} dwk_bank;

/* Where a chip keeps its picture; each run of registers lies within one page. Zero means that it lacks the
 * feature. */
typedef struct dwk_registers {
    uint16_t duty;     /* dot 0's duty; the other dots follow */
    uint8_t duty_size; /* 1 byte, or 2 with the low byte first */

    /* Current registers, which take the master brightness and hybrid dimming; current is in proportion to
     * their value. The refresh writes them as the board asks, and the output puts its own values there. */
    uint16_t current;
    uint8_t current_dots;  /* the dots that share one */
    uint8_t current_least; /* the lowest value in proportion */
    uint8_t current_shift;

    uint16_t dimmer; /* for a chip with none: a register, 255 after a reset, that scales every dot by n/255 */
    uint16_t fill;   /* a register that sets every cell */

    /* In place of `duty`, for a driver with its own `map`. */
    dwk_bank banks[4];
    bool is_cell_a_dot; /* a larger cell is a brighter dot, on a scale that looks even */

    bool is_latched;    /* duties wait for the `vsync` pin */
    bool is_single;     /* one register a transaction */
    bool starts_even;   /* a transaction starts on an even cell */
    bool is_paired;     /* a transaction holds an even number of cells */
    bool can_broadcast; /* to all chips of the type on the bus, or on the select */

    /* If not 0: there are only so many current registers. Dot n has number n / current_dots modulo this. */
    uint8_t current_count;

    /* If not 0: the chip has no registers, and is a chain whose links take so many duties each. A frame is
     * one transaction from the first duty on, and shows after a pause. The output starts and stops it with
     * black. */
    uint8_t link_size;
    uint16_t link_pause_us;
} dwk_registers;

typedef struct dwk_chip_type dwk_chip_type;

/* What a board file asks of one chip, and its type's answer. */
typedef struct dwk_setup {
    const dwk_chip_type *type;
    const uint8_t *options;    /* the index of each option's word */
    const uint32_t *wanted_na; /* one a dot; 0 if it is not wired */
    uint8_t address;           /* as the board file gives it */
    uint8_t lines;
    bool is_hybrid;
    bool has_enable; /* the host drives its `enable` pin */
    bool is_alone;   /* on its bus */

    /* Of a cross-plexed chip, a bit a pin: it sinks a constant current; its scan switch is held on; or off.
     */
    uint16_t constant_pins, pins_on, pins_off;

    dwk_chip chip; /* filled in, with `dot_count` reaching the last wired dot; the type may change it */
    dwk_registers registers;
    uint32_t *peak_na;     /* one a dot: what it is set to */
    uint8_t *full_current; /* one a current register: its value at full scale */
    uint32_t full_duty;    /* the share of its line's time that a dot at full scale is on; DWK_ONE is all */
    bool has_blind_spots;  /* as in dwk_diagnosis; set it before the reads */
    const char *problem;   /* "what is wrong; what to do", if the chip cannot do what is asked */
    struct dwk_script *script;

    /* Resistors set the currents and take the heat, so the chip's limits on both do not apply. */
    bool has_series_resistors;

    /* More of what is asked. */
    uint32_t max_na; /* the most that a dot can get, with the board's resistor */
    uint32_t bus_hz;
    bool is_on_strip; /* a bus that counts as SPI, but makes a chain's waveform itself */
    bool has_rgbw;    /* one of its LEDs has four dots */

    /* More of the answer. A chip that takes its clock runs only while the board's that give one do. */
    bool gives_clock, takes_clock;
} dwk_setup;

/* One of a chip's own keys in the board file. */
typedef struct dwk_chip_option {
    const char *key;
    const char *const *words; /* ending with NULL; "false" and "true" make it a flag */
    uint8_t preset;
    const char *help;
} dwk_chip_option;

struct dwk_chip_type {
    const char *name;
    const char *alias; /* or NULL */
    const char *help;
    const dwk_driver *driver;
    const dwk_chip_type *next; /* another member of the family, or NULL */

    uint32_t i2c_hz, spi_hz; /* the datasheet's clocks; 0 if it lacks the interface */
    uint32_t max_ua;
    uint8_t first_address, last_address;
    uint8_t address_step; /* the I2C addresses that one chip answers, if more than one */
    uint8_t lines;
    bool has_current_per_line; /* then `current` may be a list, and an RGB LED takes three lines */
    bool has_address_on_spi;   /* then chips may share a select */
    bool is_select_high;
    bool is_cross_plexed; /* its `lines` x `lines` dots hang between the pins Z1 and up, row by row */

    /* The pauses that its pins ask for; 0 if it lacks the pin. */
    uint16_t enable_us;           /* after `enable` rises */
    uint16_t reset_us, reboot_us; /* `reset` low, and after it rises */
    uint16_t vsync_us;            /* `vsync` high */
    uint16_t power_us;            /* after power comes */

    const dwk_chip_option *options;
    uint8_t option_count;

    /* Names a dot and gives its scan line, counted from 1; or gives 0 past the last dot. An empty name leaves
     * the number out, for a gap in the registers. */
    uint32_t (*dot)(const dwk_chip_type *type, const uint8_t *options, uint32_t dot,
                    char name[DWK_DOT_NAME_SIZE]);

    /* Fills in the answer, and describes the tasks. */
    void (*set_up)(dwk_setup *setup);

    /* What a board is checked against; 0 where the datasheet gives nothing. */
    uint32_t min_ua;      /* the least current that it is specified for */
    uint32_t spi_read_hz; /* if reads need a slower clock than `spi_hz` */
    uint16_t max_mw;      /* the heat that its package takes at 25 C */

    /* The first of `address_step` I2C addresses at which every chip of the type also takes writes. */
    uint8_t broadcast_address;

    bool has_current_per_output; /* then `current` may be a list, one for each dot of a line */
    bool has_spi_pins_on_i2c;    /* it has a select there too, and acknowledges on SDO instead of SDA */

    /* If not 0: a dot's most current is this over the board's `resistor`, and `max_ua` only a rating. */
    uint32_t resistor_uv;
    uint32_t resistor_ohms;       /* if the board gives none */
    uint8_t address_gap;          /* the I2C addresses between two that it can have */
    bool is_current_assumed;      /* no datasheet vouches for its currents */
    bool has_fixed_current;       /* no register sets it, so `current` may be left out and is then its most */
    bool has_colors_across_lines; /* an RGB LED takes three lines, as with `has_current_per_line` */

    /* It answers with a `link_size`. It may be on a strip bus, or alone on SPI, where `spi_hz` is only the
     * default clock. Its `current` says what a dot draws, and may pass `max_ua`. */
    bool is_chain;
};

/* In `pattern`, each # takes the next of `numbers` in decimal, each @ as a letter from A, each & as R, G or
 * B. */
void dwk_name_dot(char name[DWK_DOT_NAME_SIZE], const char *pattern, const uint32_t *numbers);

typedef enum dwk_task {
    DWK_TASK_START,   /* from any state to dark, with every cell 0; DWK_TASK_REFRESH follows */
    DWK_TASK_REFRESH, /* writes every setting and switches on, whether or not the chip was reset */
    DWK_TASK_PROBE,   /* optional: reads what shows that a whole refresh has come since the last reset */
    DWK_TASK_SLEEP,   /* DWK_TASK_START ends it */
    DWK_TASK_DIAGNOSE /* optional; DWK_TASK_START follows */
} dwk_task;

/* The steps that follow belong to this task. */
void dwk_setup_task(dwk_setup *setup, dwk_task task);

/* Where the refresh writes the duties, the output puts the picture in their place. */
void dwk_setup_write(dwk_setup *setup, uint32_t reg, const uint8_t *data, uint32_t count);
void dwk_setup_fill(dwk_setup *setup, uint32_t reg, uint8_t value, uint32_t count);
void dwk_setup_wait(dwk_setup *setup, uint16_t delay_us);

/* A write that only serves to wake the chip, and may fail. */
void dwk_setup_poke(dwk_setup *setup, uint32_t reg, uint8_t value);

/* Has the `vsync` pin pulsed. */
void dwk_setup_latch(dwk_setup *setup);

/* Reads, for a probe or a diagnosis: the task fails unless the bits of `mask` are `value`; the chip is hot if
 * one of `mask` is set; the register is the chip's ID. */
void dwk_setup_expect(dwk_setup *setup, uint32_t reg, uint8_t mask, uint8_t value);
void dwk_setup_read_heat(dwk_setup *setup, uint32_t reg, uint8_t mask);
void dwk_setup_read_id(dwk_setup *setup, uint32_t reg);

/* Reads which dots are open, or short. Counting from bit 0 of `reg`, dot n's flag is bit
 * first_bit + n / group_dots * group_bits + n % group_dots. */
void dwk_setup_read_faults(dwk_setup *setup, bool is_short, uint32_t reg, uint8_t group_dots,
                           uint8_t group_bits, uint8_t first_bit);

/* Has the dwk_setup_read_faults() that comes next cover only these dots, and count n from `first`. */
void dwk_setup_select_dots(dwk_setup *setup, uint16_t first, uint16_t count);

#ifdef __cplusplus
}
#endif

#endif
