/* The keeper decides when cells are made. It holds a new picture back while the order of writes matters, and
 * makes the cells again as heat and the current limit let go. It copies the picture only if it may need to.
 */
#include "backends/light/mapping.h"

#define RAMP_STEP_MS 16U
#define HEAT_RATE 32U /* of DWK_ONE a millisecond: from full to nothing in 2 s */

void dwk_keeper_open(dwk_keeper *keeper, const dwk_section *section)
{
    keeper->ceiling = keeper->scale = DWK_ONE;
    keeper->copies_all = section->hot_gain != UINT16_MAX;
    for (const dwk_wired_chip *wired = section->chips; wired != section->chips + section->chip_count;
         wired++) {
        keeper->holds_all |= wired->offload_size != 0;
        keeper->copies_all |= dwk_is_coded_whole(wired);
    }
}

/* Under a current limit every picture waits, since a mixture of many may draw more than any two. */
static bool must_wait(const dwk_keeper *keeper, const dwk_shadows *shadows)
{
    DWK_EACH_SHADOW (shadow, shadows) {
        if (dwk_is_sweeping(shadow) &&
            (keeper->limit != NULL || shadow->is_ordered || dwk_needs_order(shadow->wired))) {
            return true;
        }
    }
    return false;
}

static bool is_recovering(const dwk_keeper *keeper)
{
    return !keeper->is_limited && keeper->scale < keeper->ceiling;
}

static void uncode(const dwk_shadows *shadows)
{
    DWK_EACH_SHADOW (shadow, shadows) {
        if (dwk_is_coded_whole(shadow->wired)) {
            dwk_copy_of(shadow)->is_uncoded = true;
        }
    }
}

void dwk_keeper_recode(dwk_keeper *keeper, const dwk_shadow *shadow)
{
    dwk_copy_of(shadow)->is_uncoded = keeper->is_held = true;
}

void dwk_rescale(dwk_keeper *keeper, dwk_mapping *mapping, uint32_t scale, uint32_t split)
{
    mapping->scale = keeper->scale = scale;
    mapping->split = keeper->split = split;
    mapping->changed = NULL;
    dwk_forget_gains(mapping);
    uncode(mapping->shadows);
}

static void make_cells(dwk_keeper *keeper, dwk_mapping *mapping)
{
    keeper->is_held = false;
    if (keeper->limit != NULL) {
        keeper->limit->map(keeper, mapping);
    } else {
        dwk_code_duty_chips(keeper, mapping, dwk_code_bytes);
        if (keeper->levels->wide != NULL) {
            keeper->levels->wide->code_whole_chips(keeper, mapping);
        }
    }
}

static void take_picture(dwk_keeper *keeper, dwk_mapping *mapping)
{
    mapping->scale = keeper->scale;
    mapping->split = keeper->split;
    mapping->hybrid = keeper->hybrid;
    mapping->unit = 0;
    if (keeper->borrows) {
        keeper->lent = mapping->canvas;
    }
    if (keeper->master != mapping->master) {
        keeper->master = mapping->master;
        uncode(mapping->shadows);
    }
    if (keeper->is_held) {
        mapping->changed = NULL;
        mapping->are_currents_due = true;
    }
    keeper->is_held = keeper->holds_all || must_wait(keeper, mapping->shadows);
    const bool is_copied = keeper->copies_all || keeper->is_held;
    if (is_copied) {
        dwk_copy_picture(keeper, mapping);
    }
    if (!keeper->is_held) {
        make_cells(keeper, mapping);
    }
    if (!is_copied && is_recovering(keeper)) {
        dwk_copy_picture(keeper, mapping);
    }
}

static uint32_t toward(uint32_t value, uint32_t goal, uint32_t step)
{
    if (value > goal) {
        return value - goal > step ? value - step : goal;
    }
    return goal - value > step ? value + step : goal;
}

/* Follows the heat slowly, and gives back what the current limit took by 13 % a step. */
DWK_NOINLINE static void ramp(dwk_keeper *keeper, const dwk_shadows *shadows, dwk_timer *timer, uint32_t goal)
{
    uint32_t elapsed_ms = keeper->is_ramping ? timer->now_ms - keeper->ramp_ms : 0;
    if (elapsed_ms >= RAMP_STEP_MS) {
        elapsed_ms = elapsed_ms < 4 * RAMP_STEP_MS ? elapsed_ms : 4 * RAMP_STEP_MS;
        keeper->ceiling = toward(keeper->ceiling, goal, HEAT_RATE * elapsed_ms);
        const uint32_t freed = keeper->limit == NULL ? DWK_ONE
                               : keeper->is_limited  ? keeper->scale
                                                    : keeper->scale + ((keeper->scale >> 7) + 8) * elapsed_ms;
        keeper->scale = freed < keeper->ceiling ? freed : keeper->ceiling;
        keeper->split = 0;
        keeper->is_held = true;
        uncode(shadows);
        elapsed_ms = 0;
    }
    keeper->ramp_ms = timer->now_ms - elapsed_ms;
    dwk_flush_again_in(timer, RAMP_STEP_MS - elapsed_ms);
}

DWK_NOINLINE static void make_cells_from_copy(dwk_keeper *keeper, const dwk_shadows *shadows)
{
    dwk_mapping mapping;
    dwk_map_copy(&mapping, keeper, shadows);
    make_cells(keeper, &mapping);
}

static bool tend_picture(dwk_keeper *keeper, const dwk_shadows *shadows, dwk_timer *timer, bool is_hot)
{
    const uint32_t hot_gain = shadows->section->hot_gain;
    const uint32_t goal = is_hot && hot_gain != UINT16_MAX ? hot_gain : DWK_ONE;
    const bool is_ramping = keeper->ceiling != goal || is_recovering(keeper);
    if (is_ramping) {
        ramp(keeper, shadows, timer, goal);
    }
    keeper->is_ramping = is_ramping;
    if (!keeper->is_held || must_wait(keeper, shadows) || (keeper->borrows && keeper->lent == NULL)) {
        return false;
    }
    make_cells_from_copy(keeper, shadows);
    if (is_recovering(keeper)) {
        dwk_flush_again_in(timer, RAMP_STEP_MS);
    }
    return true;
}

const dwk_levels_feature dwk_levels = {take_picture, tend_picture, &dwk_wide};
const dwk_levels_feature dwk_byte_levels = {take_picture, tend_picture, NULL};
