/* What the AN32183A and AN32181B share: slope timers, the melody input, and pins outside the scan. */
#ifndef DWK_CHIPS_PANASONIC_H
#define DWK_CHIPS_PANASONIC_H

#include "backends/offload/offload.h"
#include "backends/setup.h"

#define DWK_SOUND_KINDS (1U << DWK_MOTION_MELODY | 1U << DWK_MOTION_BARS)

/* In `config`. */
enum {
    DWK_PANASONIC_PINS = 1, /* two bytes: those that sink a constant current */
    DWK_PANASONIC_LINES = 3,
    DWK_PANASONIC_RATE /* of an external clock, in 100 kHz; 0 for the usual 2.4 MHz */
};

typedef struct dwk_panasonic {
    uint8_t side;
    uint8_t duty_steps;   /* of a slope */
    uint16_t line_clocks; /* of one scan line, with the gap after it */
    uint16_t compensation_step;
    uint16_t bar_columns;       /* a bit each */
    uint8_t bar_thresholds[12]; /* by row */
} dwk_panasonic;

#define DWK_PANASONIC_USUAL_RATE 24U

/* The chip's clock, in 100 kHz. */
static inline uint32_t dwk_panasonic_rate(const dwk_chip *chip)
{
    return chip->config[DWK_PANASONIC_RATE] != 0 ? chip->config[DWK_PANASONIC_RATE]
                                                 : DWK_PANASONIC_USUAL_RATE;
}

/* The registers' codes for a firefly or a fade. */
typedef struct dwk_slope_codes {
    uint8_t sdt, hold, rest;
    bool falls_slowly;
} dwk_slope_codes;

dwk_slope_codes dwk_slope_codes_of(const dwk_panasonic *model, const dwk_chip *chip,
                                   const dwk_motion *motion);

/* The codes that all of a chip's slopes share. False if it has none. */
bool dwk_shared_slope(const dwk_panasonic *model, const dwk_shadow *shadow, dwk_slope_codes *codes);

/* The melody input's registers. */
typedef struct dwk_melody_codes {
    uint8_t bars, thold, mldcom;
} dwk_melody_codes;

/* Brings `codes` and the bits that gate single dots up to date. Returns whether the input is in use. */
bool dwk_code_melody(const dwk_panasonic *model, const dwk_shadow *shadow, dwk_melody_codes *codes,
                     uint8_t *gates);

/* The nearest of 1 to `steps`; 0 only for no light at all. */
uint32_t dwk_peak_step(uint32_t level, uint32_t steps);

/* The constant-current pin that a dot stands for, as a bit; or 0. */
uint32_t dwk_pin_of(const dwk_panasonic *model, const dwk_chip *chip, uint32_t dot);

/* The desktop's part. */
enum {
    DWK_CLOCK_INTERNAL,
    DWK_CLOCK_EXTERNAL, /* EXTCLK */
    DWK_CLOCK_OUTPUT    /* CLKOUT */
};

extern const char *const dwk_panasonic_clocks[], *const dwk_panasonic_rates[];

#define DWK_PANASONIC_CLOCK_OPTIONS                                                            \
    {"clock", dwk_panasonic_clocks, 0,                                                         \
     "The chip's clock: its own, taken from CLKIO, or its own and given out on CLKIO"},        \
    {                                                                                          \
        "clock_rate", dwk_panasonic_rates, 0, "With `clock: external`: the frequency on CLKIO" \
    }

/* `clock` and `rate` are the choices of those two. */
void dwk_panasonic_configure(dwk_setup *setup, uint32_t clock, uint32_t rate);
const char *dwk_panasonic_take(const dwk_panasonic *model, const dwk_setup *setup, bool is_clock_internal,
                               dwk_offload_offer *offer);

#endif
