/* A chain of WS2812 or SK6812 LEDs, from the WS2812B's datasheet V5. The SK6812 is assumed to be the same.
 *
 * It decodes the levels on DIN: MOSI's bits on SPI, or the waveform that a strip bus makes of its bytes. */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>

/* The table of transfer times. T0L and T1L have the range of T1H. */
enum {
    T0H_LEAST_NS = 220,
    T0H_MOST_NS = 380,
    LONG_LEAST_NS = 580,
    LONG_MOST_NS = 1000,
    RES_NS = 280000,

    STRIP_BIT_NS = 1250,
    STRIP_T0H_NS = 300,
    STRIP_T1H_NS = 650,

    TYPICAL_MA = 12
};

typedef struct chain_byte {
    uint8_t received, shown;
} chain_byte;

typedef struct ws2812 {
    dwk_emulator chip;
    bool is_high;
    bool was_idle;   /* the present low has lain between two transfers */
    double level_ns; /* how long DIN has been as it is */
    uint64_t bits;   /* since the last latch */
    chain_byte bytes[];
} ws2812;

static uint32_t led_bytes(const dwk_emulator_setup *setup)
{
    return setup->has_rgbw ? 4 : 3;
}

static uint32_t chain_bytes(const dwk_emulator_setup *setup)
{
    const uint32_t size = led_bytes(setup);
    return setup->dot_count ? (setup->dot_count + size - 1) / size * size : size;
}

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    return dwk_emulator_fold(chain_bytes(setup));
}

static size_t tail_size(const dwk_emulator_setup *setup)
{
    return shape(setup).cells * sizeof(chain_byte);
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    const int32_t number = dwk_emulator_scan(&name, "D", 0, (int32_t)chain_bytes(&chip->setup) - 1);
    return *name ? -1 : number;
}

static void reset(dwk_emulator *chip)
{
    (void)chip;
}

/* Only an LED that got all of its bits takes them. */
static void latch(ws2812 *self)
{
    const uint32_t size = led_bytes(&self->chip.setup), length = chain_bytes(&self->chip.setup);
    const uint64_t whole = self->bits / 8 / size * size;
    if (whole < length && whole * 8 != self->bits && !self->chip.lost_power) {
        dwk_emulator_complain(&self->chip, "a frame ends %u bits into an LED; send all %u of them",
                              (unsigned)(self->bits - whole * 8), (unsigned)size * 8);
    }
    for (uint32_t i = 0; i < whole && i < length; i++) {
        self->bytes[i].shown = self->bytes[i].received;
    }
    self->bits = 0;
    self->chip.lost_power = false;
}

static bool is_within(double time_ns, int least_ns, int most_ns)
{
    return round(time_ns) >= least_ns && round(time_ns) <= most_ns;
}

static void end_high(ws2812 *self)
{
    if (!is_within(self->level_ns, T0H_LEAST_NS, T0H_MOST_NS) &&
        !is_within(self->level_ns, LONG_LEAST_NS, LONG_MOST_NS)) {
        dwk_emulator_complain(
            &self->chip,
            "DIN is high for %.0f ns; a 0 takes %d to %d ns and a 1 %d to %d, so change the "
            "bus's speed",
            self->level_ns, T0H_LEAST_NS, T0H_MOST_NS, LONG_LEAST_NS, LONG_MOST_NS);
    }
    const uint64_t at = self->bits++ / 8;
    if (at < chain_bytes(&self->chip.setup)) {
        const bool is_one = self->level_ns > (T0H_MOST_NS + LONG_LEAST_NS) / 2.0;
        self->bytes[at].received = (uint8_t)(self->bytes[at].received << 1 | is_one);
        dwk_emulator_touch(&self->chip, (uint32_t)at, 1);
    }
}

static void end_low(ws2812 *self)
{
    if (self->bits && self->was_idle) {
        dwk_emulator_complain(
            &self->chip,
            "a frame follows the last after %u us, and so runs on down the chain; send a frame "
            "in one transfer, and then wait %d us",
            (unsigned)(self->level_ns / 1000), RES_NS / 1000);
    } else if (self->bits && !is_within(self->level_ns, LONG_LEAST_NS, LONG_MOST_NS)) {
        dwk_emulator_complain(
            &self->chip,
            "DIN is low for %.0f ns between two bits; that takes %d to %d ns, so change the "
            "bus's speed",
            self->level_ns, LONG_LEAST_NS, LONG_MOST_NS);
    }
    self->was_idle = false;
}

static void hold(ws2812 *self, bool is_high, double time_ns)
{
    if (is_high != self->is_high) {
        (is_high ? end_low : end_high)(self);
        self->is_high = is_high;
        self->level_ns = 0;
    }
    self->level_ns += time_ns;
    if (!is_high && self->bits && round(self->level_ns) >= RES_NS) {
        latch(self);
    }
}

/* An LED has no select, so it hears all that is sent on its bus. */
static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)address, (void)is_read;
    return chip->setup.is_spi;
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    ws2812 *self = (ws2812 *)chip;
    for (unsigned mask = 0x80; mask; mask >>= 1) {
        if (chip->setup.is_strip) {
            const int high_ns = byte & mask ? STRIP_T1H_NS : STRIP_T0H_NS;
            hold(self, true, high_ns);
            hold(self, false, STRIP_BIT_NS - high_ns);
        } else {
            hold(self, byte & mask, 1e9 / chip->setup.speed_hz);
        }
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    dwk_emulator_complain(chip, "it is read, and has no way to answer; only write to it");
    return 0xFF;
}

/* MOSI is taken to rest low. */
static void stop(dwk_emulator *chip)
{
    ws2812 *self = (ws2812 *)chip;
    hold(self, false, 0);
    self->was_idle = true;
    if (self->bits) {
        dwk_emulator_time(chip, (uint64_t)ceil(RES_NS - self->level_ns));
    }
}

/* Within a transfer, the bits count the time. */
static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    if (!chip->is_selected) {
        hold((ws2812 *)chip, false, (double)elapsed_ns);
    }
}

/* An `enable` pin can only switch the chain's supply. */
static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_ENABLE) {
        dwk_emulator_reset(chip);
    }
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    if (!chip->pins[DWK_EMULATOR_ENABLE]) {
        return (dwk_emulator_dot){0};
    }
    const double peak_ma = chip->resistor_ma[cell] > 0 ? chip->resistor_ma[cell] : TYPICAL_MA;
    return dwk_emulator_scanned(peak_ma, ((const ws2812 *)chip)->bytes[cell].shown / 255.0, 1);
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    snprintf(text, size, "PWM %u", ((const ws2812 *)chip)->bytes[cell].shown);
}

const dwk_emulator_model dwk_ws2812_emulator = {
    .size = sizeof(ws2812),
    .tail_size = tail_size,
    .shutdown_celsius = INFINITY,
    .is_folded = true,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .stop = stop,
    .pin_changed = pin_changed,
    .run = run,
    .dot = dot,
    .describe = describe,
};
