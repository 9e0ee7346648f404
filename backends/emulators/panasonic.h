/* What the AN32183A and AN32181B have in common: the cross-plexed matrix, slope timers and melody input. */
#ifndef DWK_EMULATORS_PANASONIC_H
#define DWK_EMULATORS_PANASONIC_H

#include "backends/emulators/model.h"

/* A matrix of N by N dots hangs on pins Z1 to Z(N + 1), which are also its last N + 1 cells. */
dwk_emulator_shape dwk_panasonic_shape(uint32_t side, double full_duty);
int32_t dwk_panasonic_find_cell(const dwk_emulator *chip, const char *name);

/* Pins count from 0. A dot's anode is on the pin of its column. */
static inline uint32_t dwk_panasonic_cathode(uint32_t row, uint32_t column)
{
    return row >= column ? row + 1 : row;
}

/* What the registers ask of the pins. Each mask has a bit a pin. */
typedef struct dwk_panasonic_scan {
    uint32_t columns;
    uint32_t constant_sinks, high_switches, off_switches;
    /* The current and the duty that a cell's own registers set. */
    dwk_emulator_dot (*drive)(const dwk_emulator *chip, uint32_t cell);
} dwk_panasonic_scan;

dwk_emulator_dot dwk_panasonic_dot(const dwk_emulator *chip, const dwk_panasonic_scan *scan, uint32_t cell);

/* `clock_bits` are EXTCLK and CLKOUT. The oscillator runs with OSCEN, or while the matrix is on. */
dwk_emulator_clock dwk_panasonic_clock(const dwk_emulator *chip, unsigned clock_bits, bool is_on,
                                       bool has_oscen);

/* The clock that the chip runs by, in 100 kHz. */
uint32_t dwk_panasonic_clock_rate(const dwk_emulator *chip, unsigned clock_bits);

/* Adds time at that rate to `*remainder`, and takes from it the whole scan frames, which it returns. */
uint64_t dwk_panasonic_frames(uint64_t *remainder, uint64_t elapsed_ns, uint32_t rate, uint32_t frame_clocks);

typedef struct dwk_slope_setting {
    bool is_on, is_pwm, falls_slowly;
    unsigned sdt, hold, rest; /* the registers' codes */
    unsigned target, top;     /* duty steps: of PWM mode, and of a firefly's crest */
} dwk_slope_setting;

/* One timer, which fades towards a duty or cycles as a firefly. It starts zeroed. */
typedef struct dwk_slope {
    bool is_firefly;
    unsigned level;
    uint64_t frames; /* into the fade's step, or into the firefly's cycle */
} dwk_slope;

/* Lets `frames` scan frames pass. Call it with 0 when the setting has changed. */
void dwk_slope_run(dwk_slope *slope, const dwk_slope_setting *setting, uint64_t frames);

/* The duty, where `period` steps are the whole scan slot. */
double dwk_slope_duty(const dwk_slope *slope, const dwk_slope_setting *setting, unsigned period);
const char *dwk_slope_mode(const dwk_slope_setting *setting);

/* How many of the eight thresholds the sound passes. */
unsigned dwk_melody_thresholds(const dwk_emulator *chip);

/* The share of the time for which the sound lets a dot conduct. */
double dwk_melody_gate(const dwk_emulator *chip, uint8_t thold, double compensation);

/* Complains of settings of the CLKIO pin and of the thresholds that exclude each other. */
void dwk_melody_check(dwk_emulator *chip, bool is_melody, unsigned clock_bits, uint8_t thold,
                      bool is_bar_meter);

#endif
