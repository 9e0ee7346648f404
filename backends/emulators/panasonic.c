#include "backends/emulators/panasonic.h"

#include <math.h>

#define THRESHOLDS 8
#define EXTCLK 1U
#define CLKOUT 2U

dwk_emulator_shape dwk_panasonic_shape(uint32_t side, double full_duty)
{
    return (dwk_emulator_shape){side, side, side * side + side + 1, full_duty};
}

int32_t dwk_panasonic_find_cell(const dwk_emulator *chip, const char *name)
{
    int32_t side = (int32_t)chip->shape.rows;
    char letter = *name;
    bool is_pin = letter == 'Z' || letter == 'X';
    if (!is_pin && (letter < 'A' || letter >= 'A' + side)) {
        return -1;
    }
    name++;
    int32_t number = dwk_emulator_scan(&name, "", 1, is_pin ? side + 1 : side);
    return number < 0 || *name ? -1 : (is_pin ? side : letter - 'A') * side + number - 1;
}

static bool has(uint32_t mask, uint32_t pin)
{
    return (mask >> pin & 1) != 0;
}

/* What the sink on `pin` does while `column` is scanned. */
static dwk_emulator_dot sink_in_slot(const dwk_emulator *chip, const dwk_panasonic_scan *scan, uint32_t pin,
                                     uint32_t column)
{
    uint32_t side = chip->shape.rows;
    if (has(scan->constant_sinks, pin)) {
        return scan->drive(chip, side * side + pin);
    }
    if (pin == column || column >= scan->columns) {
        return (dwk_emulator_dot){0};
    }
    return scan->drive(chip, (pin > column ? pin - 1 : pin) * side + column);
}

dwk_emulator_dot dwk_panasonic_dot(const dwk_emulator *chip, const dwk_panasonic_scan *scan, uint32_t cell)
{
    uint32_t side = chip->shape.rows;
    if (cell >= side * side) {
        return has(scan->constant_sinks, cell - side * side) ? scan->drive(chip, cell)
                                                             : (dwk_emulator_dot){0};
    }
    uint32_t anode = cell % side, cathode = dwk_panasonic_cathode(cell / side, anode);
    uint32_t high = scan->high_switches & ~scan->off_switches & ~scan->constant_sinks;
    if (has(scan->constant_sinks | scan->off_switches, anode) || has(high, cathode)) {
        return (dwk_emulator_dot){0};
    }
    /* A switch that is held on feeds its dots in every slot. Dots that then share a sink are each given
     * all of its current, since how they split it depends on the LEDs. */
    uint32_t first = has(high, anode) ? 0 : anode, end = has(high, anode) ? scan->columns : anode + 1;
    dwk_emulator_dot dot = {0};
    for (uint32_t column = first; column < end && column < scan->columns; column++) {
        dwk_emulator_dot slot = sink_in_slot(chip, scan, cathode, column);
        if (slot.duty > 0) {
            dot.peak_ma = fmax(dot.peak_ma, slot.peak_ma);
            dot.duty += slot.duty;
            dot.average_ma += slot.peak_ma * slot.duty / scan->columns;
        }
    }
    return dot;
}

dwk_emulator_clock dwk_panasonic_clock(const dwk_emulator *chip, unsigned clock_bits, bool is_on,
                                       bool has_oscen)
{
    if (clock_bits & EXTCLK) {
        return is_on ? DWK_EMULATOR_CLOCK_NEEDED : DWK_EMULATOR_CLOCK_UNUSED;
    }
    if ((clock_bits & CLKOUT) && (is_on || has_oscen)) {
        return DWK_EMULATOR_CLOCK_GIVEN;
    }
    return chip->lost_power ? DWK_EMULATOR_CLOCK_LOST : DWK_EMULATOR_CLOCK_UNUSED;
}

uint32_t dwk_panasonic_clock_rate(const dwk_emulator *chip, unsigned clock_bits)
{
    const char *rate = clock_bits & EXTCLK ? chip->setup.clock_rate : NULL;
    return rate ? (uint32_t)(10 * (rate[0] - '0') + (rate[1] == '.' ? rate[2] - '0' : 0)) : 24;
}

uint64_t dwk_panasonic_frames(uint64_t *remainder, uint64_t elapsed_ns, uint32_t rate, uint32_t frame_clocks)
{
    /* Nanoseconds times the rate count 10,000 to a clock. */
    uint64_t frame = UINT64_C(10000) * frame_clocks;
    *remainder += rate * elapsed_ns;
    if (*remainder < frame) {
        return 0;
    }
    uint64_t frames = *remainder / frame;
    *remainder %= frame;
    return frames;
}

/* Scan frames a step of a firefly, by SDT. A fade's step takes twice as many. */
static const uint8_t firefly_frames[8] = {0, 1, 2, 4, 6, 8, 10, 12};

static void run_firefly(dwk_slope *slope, const dwk_slope_setting *setting, uint64_t frames)
{
    static const uint8_t quarters[4] = {4, 1, 2, 8};
    uint64_t step = firefly_frames[setting->sdt];
    uint64_t fall_step = setting->falls_slowly ? 2 * step : step;
    uint64_t rise = step * setting->top;
    uint64_t fall_start = rise + rise * quarters[setting->hold] / 4;
    uint64_t rest_start = fall_start + fall_step * setting->top;
    uint64_t at = slope->frames =
        (slope->frames + frames) % (rest_start + rise * quarters[setting->rest] / 4);
    if (at < fall_start) {
        slope->level = at < rise ? (unsigned)(at / step) : setting->top;
    } else {
        slope->level = at < rest_start ? setting->top - (unsigned)((at - fall_start) / fall_step) : 0;
    }
}

static void run_fade(dwk_slope *slope, const dwk_slope_setting *setting, uint64_t frames)
{
    bool is_falling = setting->target < slope->level;
    uint64_t step = firefly_frames[setting->sdt] * (is_falling && setting->falls_slowly ? 4U : 2U);
    unsigned distance = is_falling ? slope->level - setting->target : setting->target - slope->level;
    slope->frames += frames;
    if (slope->frames >= step * distance) {
        slope->level = setting->target;
        slope->frames = 0;
        return;
    }
    unsigned steps = (unsigned)(slope->frames / step);
    slope->level = is_falling ? slope->level - steps : slope->level + steps;
    slope->frames %= step;
}

void dwk_slope_run(dwk_slope *slope, const dwk_slope_setting *setting, uint64_t frames)
{
    bool is_firefly = setting->is_on && !setting->is_pwm && setting->sdt;
    if (is_firefly != slope->is_firefly) {
        slope->is_firefly = is_firefly;
        slope->frames = 0;
    }
    if (is_firefly) {
        run_firefly(slope, setting, frames);
    } else if (setting->is_on && setting->is_pwm) {
        run_fade(slope, setting, frames);
    } else {
        *slope = (dwk_slope){0};
    }
}

double dwk_slope_duty(const dwk_slope *slope, const dwk_slope_setting *setting, unsigned period)
{
    return !setting->is_on ? 0 : setting->is_pwm || setting->sdt ? (double)slope->level / period : 1;
}

const char *dwk_slope_mode(const dwk_slope_setting *setting)
{
    if (!setting->is_on) {
        return "off";
    }
    return setting->is_pwm ? (setting->sdt ? "fade" : "PWM") : (setting->sdt ? "firefly" : "constant");
}

unsigned dwk_melody_thresholds(const dwk_emulator *chip)
{
    return (unsigned)lround(fmin(fmax(chip->sound, 0), 1) * THRESHOLDS);
}

double dwk_melody_gate(const dwk_emulator *chip, uint8_t thold, double compensation)
{
    unsigned passed = dwk_melody_thresholds(chip);
    if (thold) {
        return (thold & ((1U << passed) - 1)) != 0;
    }
    /* The automatic mode sweeps the thresholds, so a dot conducts for as many eighths as are passed. */
    return passed ? fmin((double)passed / THRESHOLDS + compensation, 1) : 0;
}

void dwk_melody_check(dwk_emulator *chip, bool is_melody, unsigned clock_bits, uint8_t thold,
                      bool is_bar_meter)
{
    if (clock_bits == 3 || (is_melody && clock_bits)) {
        dwk_emulator_complain(chip,
                              "CLKIO is given two jobs; set only one of EXTCLK, CLKOUT and melody mode");
    } else if (thold & (thold - 1)) {
        dwk_emulator_complain(chip, "THOLD is %02Xh; set at most one of its bits", thold);
    } else if (is_melody && is_bar_meter && thold) {
        dwk_emulator_complain(chip, "the bar meter runs with a fixed threshold; clear THOLD");
    }
}
