/* The mapper's part for all but plain 8-bit duties. It keeps the picture as 16-bit levels, so that heat and
 * the current limit can scale it again, and holds a new picture back while the order of writes matters. */
#include "backends/motor.h"

#define RAMP_STEP_MS 16U
#define HEAT_RATE 32U /* of DWK_ONE a millisecond: from full to nothing in 2 s */

static bool is_staged(const dwk_device *device)
{
    return device->wired->coding != DWK_CODING_DIRECT;
}

/* The chip's dimmer scales every dot, so it cannot serve while one is exempt. */
static bool can_dim(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas)
{
    bool can = (device->wired->flags & DWK_WIRED_DIMMER) != 0;
    dwk_tap tap;
    for (dwk_taps_of(output, device, &tap); can && canvas->exempt != NULL && dwk_next_tap(&tap);) {
        can = canvas->exempt[tap.led] == 0;
    }
    return can;
}

uint32_t dwk_levels_keep(const dwk_output *output, const dwk_device *device, const dwk_tap *tap,
                         uint32_t index, const uint32_t levels[3])
{
    const uint32_t table = device->wired->trims;
    const uint16_t *trims = table != 0 ? dwk_section_at(output->section, table) : NULL;
    uint16_t *stored = &dwk_stage_of(device)->levels[3 * index];
    uint32_t changes = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t trim = trims != NULL ? trims[3 * index + i] : UINT16_MAX;
        const uint32_t level = tap->dots[i] != DWK_NO_DOT ? dwk_scaled(levels[i], trim + (trim >> 15)) : 0;
        changes |= stored[i] ^ level;
        stored[i] = (uint16_t)level;
    }
    return changes;
}

/* Returns whether anything changed. */
static bool store(const dwk_output *output, const dwk_device *device, const dwk_canvas *canvas)
{
    if (dwk_mover_of(device->driver) != NULL) {
        return dwk_mover_of(device->driver)->store(output, device, canvas);
    }
    dwk_stage *stage = dwk_stage_of(device);
    const bool is_dimmed = can_dim(output, device, canvas);
    const uint32_t dimmer_gain = is_dimmed ? output->gain : DWK_ONE;
    uint32_t changes = stage->dimmer_gain ^ dimmer_gain;
    stage->dimmer_gain = dimmer_gain;
    dwk_tap tap;
    dwk_taps_of(output, device, &tap);
    for (uint32_t index = 0; dwk_next_tap(&tap); index++) {
        uint32_t levels[3];
        dwk_tap_levels(canvas, &tap, is_dimmed ? DWK_ONE : output->gain, levels);
        changes |= dwk_levels_keep(output, device, &tap, index, levels);
    }
    return changes != 0;
}

/* Two factors of n/255 come within 0.2 % of any gain, where one would be coarse in the dark. */
static void set_dimmer(uint8_t cells[2], uint32_t gain)
{
    const uint32_t product = dwk_scaled(255 * 255, gain);
    const uint32_t lowest = (product + 254) / 255;
    uint32_t least = UINT32_MAX;
    cells[0] = 0;
    cells[1] = UINT8_MAX;
    for (uint32_t first = lowest; first != 0 && first <= UINT8_MAX && first < lowest + 8 && least != 0;
         first++) {
        const uint32_t second = (product + first / 2) / first;
        const uint32_t error = first * second > product ? first * second - product : product - first * second;
        if (error < least) {
            least = error;
            cells[0] = (uint8_t)first;
            cells[1] = (uint8_t)second;
        }
    }
}

static void code(const dwk_output *output, const dwk_device *device, uint16_t *levels)
{
    const dwk_wired_chip *wired = device->wired;
    uint8_t *cells = dwk_next_cells(device);
    for (uint32_t cell = 0; cell < wired->chip.cell_count; cell++) {
        cells[cell] = device->want[cell];
    }
    if (wired->coding == DWK_CODING_DRIVER) {
        device->driver->map(&wired->chip, levels, cells);
    } else if (wired->coding == DWK_CODING_HYBRID) {
        output->extras->parts[DWK_PART_HYBRID]->code(output, device, levels, cells);
    } else if (wired->coding == DWK_CODING_WORD) {
        for (uint32_t dot = 0; dot < wired->chip.dot_count; dot++) {
            cells[2 * dot] = (uint8_t)levels[dot];
            cells[2 * dot + 1] = (uint8_t)(levels[dot] >> 8);
        }
    } else {
        for (uint32_t dot = 0; dot < wired->chip.dot_count; dot++) {
            cells[dot] = dwk_to_byte(levels[dot]);
        }
    }
    if ((wired->flags & DWK_WIRED_DIMMER) != 0) {
        set_dimmer(&cells[wired->chip.cell_count - 2], dwk_stage_of(device)->dimmer_gain);
    }
    if (dwk_mover_of(device->driver) != NULL) {
        dwk_mover_of(device->driver)->code(output, device, levels, cells);
    }
}

static void map_chip(dwk_output *output, const dwk_device *device, uint32_t scale, uint32_t high,
                     uint32_t split)
{
    const uint16_t *stored = dwk_stage_of(device)->levels;
    uint16_t *levels = output->extras->scratch;
    for (uint32_t dot = 0; dot < device->wired->chip.dot_count; dot++) {
        levels[dot] = 0;
    }
    dwk_tap tap;
    dwk_taps_of(output, device, &tap);
    for (uint32_t index = 0; dwk_next_tap(&tap); index++) {
        for (uint32_t i = 0; i < 3; i++) {
            if (tap.dots[i] != DWK_NO_DOT) {
                levels[tap.dots[i]] =
                    (uint16_t)dwk_scaled(stored[3 * index + i], index < split ? high : scale);
            }
        }
    }
    code(output, device, levels);
}

void dwk_levels_map(dwk_output *output, uint32_t scale, uint32_t high, uint32_t split)
{
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        const dwk_device *device = &output->devices[i];
        if (is_staged(device)) {
            map_chip(output, device, scale, high, split);
        }
        split -= split < device->wired->tap_count ? split : device->wired->tap_count;
    }
}

/* Whether the next cells differ from the wanted ones anywhere outside the plain pass. */
static bool needs_order(const dwk_output *output, const dwk_device *device)
{
    const dwk_wired_chip *wired = device->wired;
    if (wired->plain_pass >= wired->pass_count) {
        return true;
    }
    const dwk_pass *plain = &dwk_passes(output, device)[wired->plain_pass];
    for (uint32_t cell = plain->first + (uint32_t)plain->count; cell < wired->chip.cell_count; cell++) {
        if (dwk_next_cells(device)[cell] != device->want[cell]) {
            return true;
        }
    }
    return false;
}

static void release(dwk_output *output, dwk_device *device)
{
    const uint8_t *next = dwk_next_cells(device);
    device->is_ordered = device->is_ordered || needs_order(output, device);
    for (uint32_t cell = 0; cell < device->wired->chip.cell_count; cell++) {
        device->want[cell] = next[cell];
    }
    device->is_held = false;
    device->is_dirty = output->needs_ranking = true;
}

/* Under a current limit every picture is held, since a mixture of many may draw more than any one. */
static void offer(dwk_output *output, dwk_device *device)
{
    device->is_held = true;
    if (output->extras->parts[DWK_PART_LIMIT] == NULL && !device->is_ordered &&
        !needs_order(output, device)) {
        release(output, device);
    }
}

static void map_board(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    if (extras->parts[DWK_PART_LIMIT] != NULL) {
        extras->parts[DWK_PART_LIMIT]->limit(output);
    } else {
        extras->scale = extras->ceiling;
        dwk_levels_map(output, extras->scale, 0, 0);
    }
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        if (is_staged(&output->devices[i])) {
            offer(output, &output->devices[i]);
        }
    }
}

static void submit(dwk_output *output, const dwk_canvas *canvas)
{
    const bool is_limited = output->extras->parts[DWK_PART_LIMIT] != NULL;
    bool has_changed = false;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        if (!is_staged(device) || !store(output, device, canvas)) {
            continue;
        }
        has_changed = true;
        if (!is_limited) {
            map_chip(output, device, output->extras->scale, 0, 0);
            offer(output, device);
        }
    }
    if (has_changed && is_limited) {
        map_board(output);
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
static void ramp(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    uint32_t goal = DWK_ONE;
    for (uint32_t i = 0; i < output->section->chip_count && output->section->hot_gain != UINT16_MAX; i++) {
        goal = output->devices[i].is_hot ? output->section->hot_gain : goal;
    }
    if (extras->ceiling == goal && (extras->is_limited || extras->scale >= goal)) {
        extras->is_ramping = false;
        return;
    }
    uint32_t elapsed_ms = extras->is_ramping ? output->now_ms - extras->ramp_ms : 0;
    if (elapsed_ms >= RAMP_STEP_MS) {
        elapsed_ms = elapsed_ms < 4 * RAMP_STEP_MS ? elapsed_ms : 4 * RAMP_STEP_MS;
        extras->ceiling = toward(extras->ceiling, goal, HEAT_RATE * elapsed_ms);
        extras->scale = toward(extras->scale, DWK_ONE, ((extras->scale >> 7) + 8) * elapsed_ms);
        map_board(output);
        elapsed_ms = 0;
    }
    extras->is_ramping = true;
    extras->ramp_ms = output->now_ms - elapsed_ms;
    dwk_flush_again_in(output, RAMP_STEP_MS - elapsed_ms);
}

static void tend_motors(dwk_output *output)
{
    bool has_changed = false;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        const dwk_mover *mover = dwk_mover_of(device->driver);
        has_changed = (mover != NULL && mover->tend(output, device)) || has_changed;
    }
    if (has_changed) {
        map_board(output);
    }
}

static void begin_round(dwk_output *output)
{
    dwk_extras *extras = output->extras;
    ramp(output);
    tend_motors(output);
    bool has_released = false;
    for (uint32_t i = 0; i < output->section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        if (device->is_held && device->pass == device->wired->pass_count) {
            release(output, device);
            has_released = true;
        }
    }
    if (has_released) {
        /* On a slow bus two pictures are seen mixed. If together they are too much, all dimming goes first.
         */
        const uint32_t limit = output->section->current_limit;
        output->is_falling = (output->is_slow || output->budget < output->section->frame_bytes) &&
                             extras->parts[DWK_PART_LIMIT] != NULL &&
                             (extras->load > limit || extras->latched_load > limit - extras->load);
        extras->latched_load = extras->load;
    }
}

static const dwk_part part = {.begin_round = begin_round, .submit = submit};
const dwk_driver dwk_part_levels = {.id = DWK_PART_ID(DWK_PART_LEVELS), .part = &part};
