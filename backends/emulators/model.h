/* What one chip family supplies to be emulated, and what it is given. */
#ifndef DWK_EMULATORS_MODEL_H
#define DWK_EMULATORS_MODEL_H

#include "backends/emulators/emulator.h"

#include <dotwick/emulator.h>

#define DWK_NS_PER_US UINT64_C(1000)

/* A model's state is a struct that begins with a dwk_emulator; the rest is zeroed before `reset`. */
typedef struct dwk_emulator_model {
    size_t size;
    size_t (*tail_size)(
        const dwk_emulator_setup *setup); /* optional: of a flexible array that ends the state */
    double shutdown_celsius, restart_celsius;
    bool heat_resets;
    bool is_folded; /* its shape comes from dwk_emulator_fold() */

    dwk_emulator_shape (*shape)(const dwk_emulator_setup *setup);
    int32_t (*find_cell)(const dwk_emulator *chip, const char *upper_case_name);
    void (*reset)(dwk_emulator *chip);

    /* On SPI `address` means nothing, and `is_selected` has the answer. The other three are called only
     * after a `start` that returned true; `position` counts the bytes since then. */
    bool (*start)(dwk_emulator *chip, uint8_t address, bool is_read);
    bool (*write)(dwk_emulator *chip, uint8_t byte);
    uint8_t (*read)(dwk_emulator *chip);
    void (*stop)(dwk_emulator *chip); /* optional */

    void (*pin_changed)(dwk_emulator *chip, dwk_emulator_pin pin);
    void (*run)(dwk_emulator *chip, uint64_t elapsed_ns);  /* optional; `now_ns` is already the new time */
    bool (*interrupts)(const dwk_emulator *chip);          /* optional */
    dwk_emulator_clock (*clock)(const dwk_emulator *chip); /* optional */

    dwk_emulator_dot (*dot)(const dwk_emulator *chip, uint32_t cell); /* as if its LED were sound */
    void (*describe)(const dwk_emulator *chip, uint32_t cell, char *text, size_t size);
} dwk_emulator_model;

struct dwk_emulator {
    const dwk_emulator_model *model;
    dwk_emulator_setup setup;
    dwk_emulator_shape shape;
    dwk_emulator *next; /* the chips of a board form a ring */

    uint64_t now_ns, ready_ns, timed_ns;
    uint32_t pause_us;
    const char *pause_cause;

    bool is_plugged, is_hot, is_selected;
    bool lost_power; /* the host cannot know of that, until the model sees it set the chip up again */
    uint32_t position;
    const char *last_complaint;

    bool pins[DWK_EMULATOR_PIN_COUNT];
    double celsius, sound;
    uint32_t fault_count;

    /* One of each for every cell. They lie behind the model's state, and outlast a reset. */
    double *resistor_ma;
    dwk_emulator_fault *faults;
    bool *written;
};

const dwk_emulator_model *dwk_emulator_find_model(const char *type);
const dwk_emulated_chip *dwk_emulator_find_extra(const char *type); /* or NULL */

/* "What is wrong; what to do". A burst that repeats one mistake gets one complaint. */
void dwk_emulator_complain(dwk_emulator *chip, const char *format, ...) __attribute__((format(printf, 2, 3)));

void dwk_emulator_complain_of_register(dwk_emulator *chip, uint8_t page, uint8_t address); /* that it lacks */

/* Gives every register its reset value. */
void dwk_emulator_reset(dwk_emulator *chip);

/* Notes that something which the host must wait for ends this long from now. */
void dwk_emulator_time(dwk_emulator *chip, uint64_t duration_ns);

/* Starts a pause that the host must leave after `cause`; the second complains if it is not over. */
void dwk_emulator_pause(dwk_emulator *chip, uint32_t pause_us, const char *cause);
bool dwk_emulator_check_pause(dwk_emulator *chip);

/* Complains, and gives false, if `pin`, which the datasheet calls `name`, is low. */
bool dwk_emulator_check_pin(dwk_emulator *chip, dwk_emulator_pin pin, const char *name);

/* Marks `count` cells from `first` as written, as far as the chip has them. */
void dwk_emulator_touch(dwk_emulator *chip, uint32_t first, uint32_t count);

/* Reads `prefix` and a decimal number in [min, max] from `*text`, and moves past them. -1 if not there. */
int32_t dwk_emulator_scan(const char **text, const char *prefix, int32_t min, int32_t max);

/* The cell of a name such as "SW3-CS12": a prefix and its row, then a prefix and its column, each from 1. Or
 * -1. */
int32_t dwk_emulator_find_crossing(const dwk_emulator *chip, const char *name, const char *row_prefix,
                                   const char *column_prefix);

/* A shape for dots that form no matrix, in rows that suit a screen. Its last row may have cells to spare. */
dwk_emulator_shape dwk_emulator_fold(uint32_t dots);

/* The board's resistor, written as "20k", "4k7" or "20000"; or `usual` if it names none. */
double dwk_emulator_kilohms(const dwk_emulator *chip, double usual);

static inline bool dwk_emulator_tests_open(dwk_emulator_fault fault)
{
    return fault == DWK_EMULATOR_OPEN_LED || fault == DWK_EMULATOR_NO_LED;
}

static inline bool dwk_emulator_is_broken(dwk_emulator_fault fault)
{
    return fault == DWK_EMULATOR_OPEN_LED || fault == DWK_EMULATOR_SHORTED_LED;
}

static inline unsigned dwk_emulator_field(unsigned value, unsigned lowest_bit, unsigned width)
{
    return value >> lowest_bit & ((1U << width) - 1);
}

static inline bool dwk_emulator_bit(const uint8_t *bytes, uint32_t bit)
{
    return (bytes[bit / 8] >> (bit % 8) & 1) != 0;
}

static inline void dwk_emulator_put_bit(uint8_t *bytes, uint32_t bit, bool value)
{
    bytes[bit / 8] = (uint8_t)((bytes[bit / 8] & ~(1U << (bit % 8))) | (unsigned)value << (bit % 8));
}

/* A dot that conducts for `duty` of one in `lines` scan slots. */
static inline dwk_emulator_dot dwk_emulator_scanned(double peak_ma, double duty, uint32_t lines)
{
    return (dwk_emulator_dot){.peak_ma = peak_ma, .duty = duty, .average_ma = peak_ma * duty / lines};
}

#endif
