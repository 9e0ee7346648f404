/* The AN32183A playing by itself. Its currents are cells, as in hybrid dimming, since they share a register
 * with each dot's slope time. */
#include "backends/chips/an32183a.h"

#define BIT_CELLS ((DOTS + 7) / 8)

/* The cells after the duties and the currents. */
enum {
    PWMEN_CELL = 0,
    MLDEN_CELL = BIT_CELLS,
    MLDMODE_CELL = 2 * BIT_CELLS,
    THOLD_CELL,
    SLPTIME_CELL,
    MLDCOM_CELL,
    OPTION_CELL,
    TICK_CELL,
    OWN_CELLS
};

/* A step of compensation is 1.935 us of a line's 106.08 us. */
static const dwk_panasonic model = {SIDE, 255, 255 + 4, 1195, 0x183, {8, 8, 7, 6, 5, 4, 3, 2, 1}};

/* A dot with a current, no slope time and no PWM bit is fully on. So the bit is cleared last, and set first.
 */
static void code_dot(const dwk_shadow *shadow, uint32_t dot, uint32_t level, uint32_t full, uint8_t *cells)
{
    const dwk_chip *chip = &shadow->wired->chip;
    const dwk_dot_role role = dwk_role_of(shadow, dot);
    const bool is_firefly = role.kind == DWK_MOTION_FIREFLY;
    const uint8_t old = shadow->have[chip->dot_count + dot];
    uint8_t *current = &cells[chip->dot_count + dot];
    *current &= (uint8_t)~SDT_MASK;
    if (dwk_pin_of(&model, chip, dot) != 0) {
        *current = (uint8_t)(dwk_scaled(level, full) << BRT_SHIFT);
        cells[dot] = UINT8_MAX; /* unused by the chip; it tells the current limit */
    } else if (role.phase == DWK_PHASE_RELEASE && (old & SDT_MASK) != 0) {
        *current = old;
        cells[dot] = dwk_byte_of(level, DWK_BYTE_FACTOR);
    } else if (is_firefly || role.kind == DWK_MOTION_FADE) {
        const uint32_t sdt = dwk_slope_codes_of(&model, chip, &role.layer->motion).sdt;
        *current = (uint8_t)((is_firefly ? dwk_peak_step(level, full) : full) << BRT_SHIFT |
                             (role.phase >= DWK_PHASE_ARM ? sdt : 0));
        cells[dot] = is_firefly ? UINT8_MAX : dwk_byte_of(level, DWK_BYTE_FACTOR);
    }
    cells[dot] = role.is_dark ? 0 : cells[dot];
    dwk_put_bit(&cells[chip->cell_count - OWN_CELLS + PWMEN_CELL], dot,
                !is_firefly || role.phase != DWK_PHASE_RUN);
}

static void edit(const dwk_section *section, const dwk_shadow *shadow, uint16_t *levels)
{
    uint8_t *const cells = shadow->want;
    const dwk_wired_chip *wired = shadow->wired;
    const uint8_t *full = dwk_section_at(section, wired->full_currents);
    for (uint32_t dot = 0; dot < wired->chip.dot_count; dot++) {
        code_dot(shadow, dot, levels[dot], full[dot], cells);
    }
    uint8_t *own = &cells[wired->chip.cell_count - OWN_CELLS];
    dwk_slope_codes slope;
    if (dwk_shared_slope(&model, shadow, &slope)) {
        own[SLPTIME_CELL] = (uint8_t)((slope.falls_slowly ? FADTIM : 0) | slope.rest << 2 | slope.hold);
    }
    dwk_melody_codes melody = {own[MLDMODE_CELL], own[THOLD_CELL], own[MLDCOM_CELL]};
    const bool is_listening = dwk_code_melody(&model, shadow, &melody, &own[MLDEN_CELL]);
    own[MLDMODE_CELL] = melody.bars;
    own[THOLD_CELL] = melody.thold;
    own[MLDCOM_CELL] = melody.mldcom;
    own[OPTION_CELL] = (uint8_t)((own[OPTION_CELL] & ~MLDACT) | (is_listening ? MLDACT : 0));
    own[TICK_CELL] = dwk_offload_of(shadow)->tick;
}

static bool fits(const dwk_wired_chip *wired)
{
    return dwk_offload_fits(wired, DOTS, OWN_CELLS) && dwk_has_currents(wired) && dwk_duty_size(wired) == 1 &&
           dwk_coding_of(wired) != DWK_CODING_DRIVER && wired->current_dots == 1;
}

static const dwk_offload_driver offload_driver = {.kinds = 1 << DWK_MOTION_FIREFLY | 1 << DWK_MOTION_FADE |
                                                           1 << DWK_MOTION_MELODY | 1 << DWK_MOTION_BARS,
                                                  .fits = fits,
                                                  .hooks = {dwk_offload_take, dwk_offload_handover_at, edit},
                                                  .plays = dwk_offload_plays,
                                                  .tend = dwk_offload_tend};

const dwk_driver dwk_driver_an32183a_motion = {
    .id = DWK_DRIVER_ID('m', 'n', '8', '3'), .address = dwk_an32183a_address, .part = &offload_driver};

static const char *take(const dwk_setup *setup, dwk_offload_offer *offer)
{
    return dwk_panasonic_take(&model, setup, setup->options[CLOCK] == 0, offer);
}

static uint32_t steps(const dwk_setup *setup, uint32_t kind, uint32_t dot)
{
    return kind == DWK_MOTION_FIREFLY ? setup->full_current[dot] : 0;
}

static void adapt(dwk_setup *setup, uint32_t kinds, dwk_offload_layout *layout)
{
    setup->is_hybrid = true;
    *setup->script = (dwk_script){0};
    if ((kinds & DWK_SOUND_KINDS) != 0) {
        dwk_setup_task(setup, DWK_TASK_REFRESH);
        dwk_setup_fill(setup, BRT, 0, setup->chip.dot_count); /* before the refresh ends melody mode */
    }
    setup->type->set_up(setup);
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, PWMEN, UINT8_MAX, BIT_CELLS);
    const uint8_t option = (uint8_t)((setup->options[DEGHOST] ? ZPDEN : 0) | setup->options[CLOCK]);

    /* After a fault, the sound must gate a dot before that gets its current back. */
    *layout = (dwk_offload_layout){.before = {{PWMEN, PWMEN_CELL, BIT_CELLS, DWK_RULE_FALLING, UINT8_MAX},
                                              {MLDEN, MLDEN_CELL, BIT_CELLS, DWK_RULE_CHANGED, 0},
                                              {MLDMODE, MLDMODE_CELL, 2, DWK_RULE_CHANGED, 0},
                                              {OPTION, OPTION_CELL, 1, DWK_RULE_CHANGED, option}},
                                   .after = {{PWMEN, PWMEN_CELL, BIT_CELLS, DWK_RULE_CHANGED, UINT8_MAX},
                                             {SLPTIME, SLPTIME_CELL, 1, DWK_RULE_CHANGED, 0},
                                             {MLDCOM, MLDCOM_CELL, 1, DWK_RULE_CHANGED, MLDCOM_RESET}},
                                   .cell_count = OWN_CELLS};
}

const dwk_offload_type dwk_offload_an32183a = {&dwk_driver_an32183a,
                                               &dwk_driver_an32183a_motion,
                                               "dwk_driver_an32183a_motion",
                                               take,
                                               steps,
                                               adapt,
                                               NULL};
