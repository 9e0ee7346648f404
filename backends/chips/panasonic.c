#include "backends/chips/panasonic.h"

_Static_assert(DWK_MOTION_TICKS == 2400, "a tick is one clock of 2.4 MHz");

#define SDT_COUNT 8U
#define EXTENT_COUNT 4U
#define MLDCOM_MAX 7U

/* Scan frames for each duty step of a firefly, by SDT; a fade takes twice as many. */
static const uint8_t sdt_frames[SDT_COUNT] = {0, 1, 2, 4, 6, 8, 10, 12};

/* A firefly's hold or rest, in quarters of its rise. */
static const uint8_t extent_quarters[EXTENT_COUNT] = {4, 1, 2, 8};

/* The index of the factor that brings `unit` nearest to `wanted`. */
static uint8_t nearest(const uint8_t *factors, uint32_t count, uint32_t unit, uint32_t wanted)
{
    uint32_t best = 0, least = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t value = factors[i] * unit;
        const uint32_t miss = value > wanted ? value - wanted : wanted - value;
        if (value != 0 && miss < least) {
            least = miss;
            best = i;
        }
    }
    return (uint8_t)best;
}

/* The ticks of so many scan frames. */
static uint32_t ticks_of(const dwk_panasonic *model, const dwk_chip *chip, uint32_t frames)
{
    return frames * chip->config[DWK_PANASONIC_LINES] * model->line_clocks * DWK_PANASONIC_USUAL_RATE /
           dwk_panasonic_rate(chip);
}

static uint32_t slope_unit(const dwk_panasonic *model, const dwk_chip *chip, const dwk_motion *motion)
{
    return ticks_of(model, chip, model->duty_steps * (motion->kind == DWK_MOTION_FADE ? 2U : 1U));
}

dwk_slope_codes dwk_slope_codes_of(const dwk_panasonic *model, const dwk_chip *chip, const dwk_motion *motion)
{
    const uint32_t unit = slope_unit(model, chip, motion);
    const uint8_t sdt = nearest(sdt_frames, SDT_COUNT, unit, motion->rise);
    const uint32_t rise = sdt_frames[sdt] * unit;
    return (dwk_slope_codes){.sdt = sdt != 0 ? sdt : 1,
                             .hold = nearest(extent_quarters, EXTENT_COUNT, rise / 4, motion->hold),
                             .rest = nearest(extent_quarters, EXTENT_COUNT, rise / 4, motion->rest),
                             .falls_slowly = motion->fall > rise + rise / 2};
}

bool dwk_shared_slope(const dwk_panasonic *model, const dwk_shadow *shadow, dwk_slope_codes *codes)
{
    const dwk_offloaded *layer = dwk_offload_find(shadow, DWK_MOTION_FIREFLY, DWK_PHASE_ARM);
    layer = layer != NULL ? layer : dwk_offload_find(shadow, DWK_MOTION_FADE, DWK_PHASE_ARM);
    if (layer != NULL) {
        *codes = dwk_slope_codes_of(model, &shadow->wired->chip, &layer->motion);
    }
    return layer != NULL;
}

static uint8_t mldcom_of(const dwk_panasonic *model, const dwk_motion *motion)
{
    const uint32_t steps = (motion->compensation + model->compensation_step / 2U) / model->compensation_step;
    return (uint8_t)(steps < MLDCOM_MAX ? steps : MLDCOM_MAX);
}

/* A column's bit among the four bars, or 0. */
static uint32_t bar_of(const dwk_panasonic *model, uint32_t column)
{
    uint32_t bit = model->bar_columns >> column & 1U;
    for (uint32_t before = 0; before < column; before++) {
        bit <<= model->bar_columns >> before & 1U;
    }
    return bit;
}

bool dwk_code_melody(const dwk_panasonic *model, const dwk_shadow *shadow, dwk_melody_codes *codes,
                     uint8_t *gates)
{
    const uint32_t old_bars = codes->bars;
    uint32_t bars = 0;
    bool has_gates = false;
    for (uint32_t dot = 0; dot < shadow->wired->chip.dot_count; dot++) {
        const dwk_dot_role role = dwk_role_of(shadow, dot);
        const bool is_armed = role.phase >= DWK_PHASE_ARM;
        if (role.phase != DWK_PHASE_RELEASE) {
            dwk_put_bit(gates, dot, is_armed && role.kind == DWK_MOTION_MELODY);
        }
        has_gates = has_gates || dwk_get_bit(gates, dot);
        if (role.phase == DWK_PHASE_RELEASE || (is_armed && role.kind == DWK_MOTION_BARS)) {
            bars |= bar_of(model, dot % model->side) & (is_armed ? UINT8_MAX : old_bars);
        }
    }
    const dwk_offloaded *melody = dwk_offload_find(shadow, DWK_MOTION_MELODY, DWK_PHASE_ARM);
    if (melody != NULL) {
        const uint32_t threshold = melody->motion.threshold;
        codes->thold = (uint8_t)(threshold - 1 < DWK_MOTION_THRESHOLDS ? 1U << (threshold - 1) : 0);
        codes->mldcom = mldcom_of(model, &melody->motion);
    }
    codes->bars = (uint8_t)bars;
    codes->thold = bars != 0 ? 0 : codes->thold;
    return has_gates || bars != 0;
}

uint32_t dwk_peak_step(uint32_t level, uint32_t steps)
{
    const uint32_t step = dwk_scaled(level, steps);
    return step == 0 && level != 0 && steps != 0 ? 1 : step;
}

uint32_t dwk_pin_of(const dwk_panasonic *model, const dwk_chip *chip, uint32_t dot)
{
    const uint32_t side = model->side;
    const uint32_t pins = chip->config[DWK_PANASONIC_PINS] | (uint32_t)chip->config[DWK_PANASONIC_PINS + 1]
                                                                 << 8;
    return pins & (dot < side ? 1U << dot : dot == side * (side - 1) ? 1U << side : 0);
}

const char *const dwk_panasonic_clocks[] = {"internal", "external", "output", NULL};

/* What the usual crystals and timers give, within the datasheets' 1.2 to 4.8 MHz. */
const char *const dwk_panasonic_rates[] = {"2.4MHz", "1.2MHz", "1.5MHz", "1.6MHz", "2MHz",   "2.5MHz", "3MHz",
                                           "3.2MHz", "3.6MHz", "4MHz",   "4.5MHz", "4.8MHz", NULL};
static const uint8_t rates[] = {0, 12, 15, 16, 20, 25, 30, 32, 36, 40, 45, 48};

void dwk_panasonic_configure(dwk_setup *setup, uint32_t clock, uint32_t rate)
{
    if (rate != 0 && clock != DWK_CLOCK_EXTERNAL) {
        setup->problem =
            "the chip's own clock runs at 2.4 MHz; remove 'clock_rate', or add 'clock: external'";
    }
    setup->chip.config[DWK_PANASONIC_RATE] = rates[rate];
    setup->gives_clock = clock == DWK_CLOCK_OUTPUT;
    setup->takes_clock = clock == DWK_CLOCK_EXTERNAL && rate == 0; /* no chip gives another rate */
    setup->chip.config[DWK_PANASONIC_PINS] = (uint8_t)setup->constant_pins;
    setup->chip.config[DWK_PANASONIC_PINS + 1] = (uint8_t)(setup->constant_pins >> 8);
    setup->chip.config[DWK_PANASONIC_LINES] = setup->lines;
}

static const char *take_slope(const dwk_panasonic *model, const dwk_chip *chip, dwk_offload_offer *offer)
{
    dwk_motion *motion = &offer->motion;
    dwk_slope_codes codes = dwk_slope_codes_of(model, chip, motion);
    bool has_fall = false, has_extents = false;
    for (const dwk_motion *other = offer->others; other != offer->others + offer->other_count; other++) {
        const bool are_fireflies = other->kind == DWK_MOTION_FIREFLY && motion->kind == DWK_MOTION_FIREFLY;
        if (other->kind != DWK_MOTION_FIREFLY && other->kind != DWK_MOTION_FADE) {
            continue;
        }
        const dwk_slope_codes set = dwk_slope_codes_of(model, chip, other);
        if ((has_fall && set.falls_slowly != codes.falls_slowly) ||
            (has_extents && are_fireflies && (set.hold != codes.hold || set.rest != codes.rest))) {
            return "has one shape for all its slopes, and the other layers need different ones";
        }
        codes.falls_slowly = set.falls_slowly;
        codes.hold = are_fireflies ? set.hold : codes.hold;
        codes.rest = are_fireflies ? set.rest : codes.rest;
        has_fall = true;
        has_extents = has_extents || are_fireflies;
    }
    const uint32_t frames = (uint32_t)sdt_frames[codes.sdt] * model->duty_steps;
    motion->rise = sdt_frames[codes.sdt] * slope_unit(model, chip, motion);
    motion->fall = motion->rise * (codes.falls_slowly ? 2 : 1);
    if (motion->kind == DWK_MOTION_FIREFLY) {
        motion->hold = ticks_of(model, chip, frames * extent_quarters[codes.hold] / 4);
        motion->rest = ticks_of(model, chip, frames * extent_quarters[codes.rest] / 4);
    }
    return NULL;
}

static const char *take_bars(const dwk_panasonic *model, const dwk_setup *setup, dwk_offload_offer *offer)
{
    uint32_t own = 0, foreign = 0;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        *(offer->is_own[dot] ? &own : &foreign) |= (uint32_t)(setup->wanted_na[dot] != 0)
                                                   << dot % model->side;
        offer->thresholds[dot] = model->bar_thresholds[dot / model->side];
    }
    if ((own & ~(uint32_t)model->bar_columns) != 0) {
        return "has bar meters only on its first two and last two columns";
    }
    return (own & foreign) != 0
               ? "makes a bar meter of a whole column, and the layer leaves out some LEDs of one"
               : NULL;
}

static const char *take_sound(const dwk_panasonic *model, const dwk_setup *setup, dwk_offload_offer *offer)
{
    dwk_motion *motion = &offer->motion;
    const bool is_melody = motion->kind == DWK_MOTION_MELODY;
    motion->compensation = mldcom_of(model, motion) * (uint32_t)model->compensation_step;
    for (const dwk_motion *other = offer->others; other != offer->others + offer->other_count; other++) {
        const bool are_melodies = is_melody && other->kind == DWK_MOTION_MELODY;
        if ((other->kind == DWK_MOTION_MELODY || other->kind == DWK_MOTION_BARS) &&
            (other->threshold != motion->threshold ||
             (are_melodies && other->compensation != motion->compensation))) {
            return "has one threshold and one compensation for all its dots, and another layer sets them "
                   "otherwise";
        }
    }
    return is_melody ? NULL : take_bars(model, setup, offer);
}

const char *dwk_panasonic_take(const dwk_panasonic *model, const dwk_setup *setup, bool is_clock_internal,
                               dwk_offload_offer *offer)
{
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        if (offer->is_own[dot] && dwk_pin_of(model, &setup->chip, dot) != 0) {
            return "cannot animate a constant-current pin";
        }
    }
    if (offer->motion.kind == DWK_MOTION_FIREFLY || offer->motion.kind == DWK_MOTION_FADE) {
        return take_slope(model, &setup->chip, offer);
    }
    return is_clock_internal ? take_sound(model, setup, offer)
                             : "takes sound on its CLKIO pin, which its 'clock' key gives another use";
}
