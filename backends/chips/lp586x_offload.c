/* The LP586x dimming layers with its three group PWM registers. */
#include "backends/chips/lp586x.h"
#include "backends/offload/offload.h"
#include "backends/setup.h"

#define LINE_CELLS 5U

/* The cells after the duties and the currents. */
enum {
    GROUP_CELL = 0,
    SELECT_CELL = GROUPS,
    TICK_CELL = SELECT_CELL + MOST_LINES * LINE_CELLS,
    OWN_CELLS
};

static void scale_duty(const dwk_wired_chip *wired, uint32_t dot, uint32_t gain, uint8_t *cells)
{
    if (dwk_coding_of(wired) == DWK_CODING_WORD) {
        const uint32_t duty = dwk_scaled(cells[2 * dot] | (uint32_t)cells[2 * dot + 1] << 8, gain);
        cells[2 * dot] = (uint8_t)duty;
        cells[2 * dot + 1] = (uint8_t)(duty >> 8);
    } else {
        cells[dot] = (uint8_t)dwk_scaled(cells[dot], gain);
    }
}

/* A dot has its peak duty only while it is in its group; before and after, its duty alone gives its light. */
static void edit(const dwk_section *section, const dwk_shadow *shadow,
                 uint16_t *levels) /* NOLINT: its type */
{
    uint8_t *const cells = shadow->want;
    (void)section, (void)levels;
    const dwk_wired_chip *wired = shadow->wired;
    const dwk_offload *offload = dwk_offload_of(shadow);
    uint8_t *own = &cells[wired->chip.cell_count - OWN_CELLS];
    uint32_t count;
    const dwk_offloaded *layers = dwk_offload_layers(shadow, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (layers[i].is_used && dwk_offload_phase(offload, &layers[i]) >= DWK_PHASE_ARM) {
            own[GROUP_CELL + i] = dwk_byte_of(layers[i].gain, DWK_BYTE_FACTOR);
        }
    }
    for (uint32_t dot = 0; dot < wired->chip.dot_count; dot++) {
        const dwk_dot_role role = dwk_role_of(shadow, dot);
        if (role.layer != NULL && role.phase != DWK_PHASE_RUN) {
            scale_duty(wired, dot, role.layer->gain, cells);
        }
        if (role.phase != DWK_PHASE_RELEASE) {
            const uint32_t group = role.phase >= DWK_PHASE_ARM ? role.index + 1 : 0;
            const uint32_t bit = dot / OUTPUTS * LINE_CELLS * 8 + dot % OUTPUTS * 2;
            dwk_put_bit(&own[SELECT_CELL], bit, (group & 1) != 0);
            dwk_put_bit(&own[SELECT_CELL], bit + 1, (group & 2) != 0);
        }
    }
    own[TICK_CELL] = offload->tick;
}

static bool fits(const dwk_wired_chip *wired)
{
    return dwk_offload_fits(wired, MOST_LINES * OUTPUTS, OWN_CELLS) &&
           dwk_coding_of(wired) != DWK_CODING_DRIVER &&
           wired->offload_size <= dwk_offload_size(wired->chip.dot_count, GROUPS);
}

static const dwk_offload_driver offload_driver = {.kinds = 1 << DWK_MOTION_DIM,
                                                  .fits = fits,
                                                  .hooks = {dwk_offload_take, dwk_offload_handover_at, edit},
                                                  .plays = dwk_offload_plays,
                                                  .tend = dwk_offload_tend};

const dwk_driver dwk_driver_lp586x_motion = {
    .id = DWK_DRIVER_ID('m', 'p', '5', '8'), .address = dwk_lp586x_address, .part = &offload_driver};

static const char *take(const dwk_setup *setup, dwk_offload_offer *offer)
{
    (void)setup;
    return offer->other_count < GROUPS ? NULL : "has three groups, and other layers have taken them";
}

static void adapt(dwk_setup *setup, uint32_t kinds, dwk_offload_layout *layout)
{
    (void)kinds;
    *layout = (dwk_offload_layout){
        .before = {{GLOBAL_BRI + 1, GROUP_CELL, GROUPS, DWK_RULE_CHANGED, UINT8_MAX},
                   {DOT_GRP_SEL, SELECT_CELL, (uint16_t)(setup->lines * LINE_CELLS), DWK_RULE_CHANGED, 0}},
        .cell_count = OWN_CELLS};
}

const dwk_offload_type dwk_offload_lp586x = {
    &dwk_driver_lp586x, &dwk_driver_lp586x_motion, "dwk_driver_lp586x_motion", take, NULL, adapt, NULL};
