/* The AN32181B playing by itself. Each layer takes a driver for each lane, from the last one down, and the
 * other dots make do with the rest. Scrolling takes the whole chip. */
#include "backends/chips/an32181b.h"
#include "backends/chips/an32181b_shades.h"

/* The cells after the plain driver's. */
enum {
    LEDON_CELL = CELLS,
    FRAME2_CELL,
    THOLD_CELL = FRAME2_CELL + ON_CELLS,
    MELODY_CELL,
    INTREG_CELL,
    SCROLL1_CELL,
    SCROLL2_CELL,
    XCONST_CELL,
    MODE_CELL = XCONST_CELL + 2,
    CLKCTL_CELL,                /* two for the one register: written before the mode, and after it */
    LIT_CELL = CLKCTL_CELL + 2, /* no register: the most dots that the bitmap lights at once */
    TICK_CELL,
    ALL_CELLS
};

#define FRAME2 0x100U /* added to a register's number */
#define DRIVERS 7U
#define MOST_TAKEN 6U /* of the drivers */
#define SHARES 16U
#define STOP_ROWS 5U
#define SCLTIME_MS 25U
#define SCLTIME_COUNT 8U

/* A frame takes twelve steps to shift in. Seeing its interrupt within three leaves nine for the refill. */
#define POLL_STEPS 3U

static const dwk_panasonic *const model = &dwk_an32181b_model;

/* Both frames have the same registers, and FRMSEL is their page. */
static void address(const dwk_chip *chip, dwk_access *access)
{
    const uint16_t reg = access->reg;
    access->reg = reg % FRAME2;
    if ((uint32_t)(access->reg - MTXON1) < ON_CELLS) {
        access->page = (uint16_t)(FRMSEL << 8 | (reg >= FRAME2));
    }
    dwk_an32181b_address(chip, access);
    access->reg = reg;
}

static bool is_scrolling(const uint8_t *cells)
{
    return (cells[MODE_CELL] & MODE_MASK) == SCROLL_MODE;
}

/* Its first cell. */
static uint32_t shown_frame(const uint8_t *cells)
{
    return (cells[MODE_CELL] & MODE_MASK) == FRAME2_MODE ? FRAME2_CELL : 0;
}

/* Writing the mode also switches the chip on, which after an unnoticed reset would be at 30 mA. OSCEN does
 * nothing while the chip is on; it changes with the mode only to have IMAX written on both sides of that. */
static void set_mode(uint8_t *cells, uint32_t mode)
{
    cells[CLKCTL_CELL] = (uint8_t)((cells[CLKCTL_CELL] & ~(uint32_t)OSCEN) | (mode != 0 ? OSCEN : 0));
    cells[CLKCTL_CELL + 1] = cells[CLKCTL_CELL];
    cells[MODE_CELL] = (uint8_t)((cells[MODE_CELL] & ~(uint32_t)MODE_MASK) | mode);
}

static uint32_t level(const dwk_chip *chip, const uint8_t *cells, uint32_t dot)
{
    const uint32_t pin = dwk_pin_of(model, chip, dot);
    if (pin != 0) {
        return ((cells[XCONST_CELL] | (uint32_t)cells[XCONST_CELL + 1] << 8) & pin) != 0 ? UINT16_MAX : 0;
    }
    if (is_scrolling(cells)) {
        /* All dots weigh the same, so the lit ones' current can be spread over them. */
        return (((cells[BRT_CELL] & BRT_MASK) + 1U) * cells[LIT_CELL] * UINT16_MAX + SHARES * DOTS - 1) /
               (SHARES * DOTS);
    }
    return dwk_get_bit(&cells[shown_frame(cells)], dot) ? dwk_an32181b_lit_level(cells, dot) : 0;
}

static const dwk_scroll_bitmap *bitmap_of(const dwk_offload *offload)
{
    const dwk_scroll_bitmap *bitmap;
    for (uint32_t i = 0; i < sizeof(const dwk_scroll_bitmap *); i++) {
        ((uint8_t *)&bitmap)[i] = ((const uint8_t *)offload->bitmap)[i];
    }
    return bitmap;
}

/* The scroll layer, if it has reached `phase`. */
static const dwk_offloaded *scroll_of(const dwk_shadow *shadow, dwk_phase phase)
{
    const dwk_dot_role role = dwk_role_of(shadow, 0);
    return role.kind == DWK_MOTION_SCROLL && role.phase >= phase ? role.layer : NULL;
}

static void draw_frame(const dwk_offload *offload, const dwk_motion *scroll, uint32_t steps, uint8_t *frame)
{
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        const dwk_pixel pixel = {(uint16_t)(offload->origin.x + dot % SIDE),
                                 (uint16_t)(offload->origin.y + dot / SIDE)};
        dwk_put_bit(frame, dot, dwk_scroll_is_lit(bitmap_of(offload), scroll, steps, pixel));
    }
}

static uint32_t step_ms_of(const dwk_chip *chip, uint32_t scltime)
{
    return (scltime + 1) * SCLTIME_MS * DWK_PANASONIC_USUAL_RATE / dwk_panasonic_rate(chip);
}

/* The nearest step of whole milliseconds, which is all that a scene can keep in time with. */
static uint32_t scltime_of(const dwk_chip *chip, const dwk_motion *scroll)
{
    uint32_t best = 0, least = UINT32_MAX;
    for (uint32_t scltime = 0; scltime < SCLTIME_COUNT; scltime++) {
        const uint32_t step_ms = step_ms_of(chip, scltime);
        const uint32_t miss =
            step_ms > scroll->step_ms ? step_ms - scroll->step_ms : scroll->step_ms - step_ms;
        if (miss < least &&
            step_ms * dwk_panasonic_rate(chip) == (scltime + 1) * SCLTIME_MS * DWK_PANASONIC_USUAL_RATE) {
            least = miss;
            best = scltime;
        }
    }
    return best;
}

static uint32_t stopped_rows(const dwk_motion *scroll, dwk_pixel origin)
{
    return scroll->is_upward || scroll->fixed_rows < origin.y ? 0 : scroll->fixed_rows - origin.y;
}

/* Scroll mode ignores the drivers. Every dot is given a dark one, so that the chip is dark outside that mode,
 * while its frames are loaded and while what is left in them is cleared away. */
static void code_scroll(const dwk_shadow *shadow, const dwk_offloaded *layer, const uint16_t *levels,
                        uint8_t *cells)
{
    dwk_offload *offload = dwk_offload_of(shadow);
    const dwk_motion *scroll = &layer->motion;
    uint32_t peak = 0;
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        peak = levels[dot] > peak ? levels[dot] : peak;
        cells[SEL_CELL + dot / 2] = DRIVERS << 4 | DRIVERS;
    }
    cells[DUTY_CELL + DRIVERS] = PWMEN;
    cells[BRT_CELL] = (uint8_t)(peak != 0 ? dwk_peak_step(peak, SHARES) - 1 : 0);
    const uint32_t stopped = stopped_rows(scroll, offload->origin);
    cells[SCROLL1_CELL] = (uint8_t)(((1U << (stopped < STOP_ROWS ? stopped : STOP_ROWS)) - 1) << 2 |
                                    (scroll->is_upward ? UP : LEFT));
    cells[SCROLL2_CELL] = (uint8_t)scltime_of(&shadow->wired->chip, scroll);
    cells[LIT_CELL] = (uint8_t)(bitmap_of(offload)->most_lit < DOTS ? bitmap_of(offload)->most_lit : DOTS);
    const bool is_armed = dwk_offload_phase(offload, layer) == DWK_PHASE_ARM;
    if (is_armed) {
        draw_frame(offload, scroll, offload->next_steps, cells);
        draw_frame(offload, scroll, offload->next_steps + SIDE, &cells[FRAME2_CELL]);
    }
    offload->must_restart = peak != 0 && offload->phase == DWK_PHASE_SETTLED && !is_scrolling(cells);
    set_mode(cells, !is_armed && peak != 0 && !offload->must_restart ? SCROLL_MODE : 0);
}

/* 0 if there is none to spare. */
static uint32_t driver_of(const dwk_offload *offload, uint32_t layer, uint32_t lane)
{
    const uint32_t taken = layer * offload->lanes + lane;
    return taken < MOST_TAKEN ? DRIVERS - taken : 0;
}

static bool is_slope(uint32_t kind)
{
    return kind == DWK_MOTION_FIREFLY || kind == DWK_MOTION_FADE;
}

/* A driver with no slope time and no PWMEN is fully on. So that bit is cleared last, and set first. */
static void code_driver(const dwk_shadow *shadow, const dwk_offloaded *layer, uint32_t driver, uint32_t peak,
                        uint8_t *cells)
{
    const uint32_t phase = dwk_offload_phase(dwk_offload_of(shadow), layer);
    if (phase == DWK_PHASE_RELEASE) {
        cells[DUTY_CELL + driver] |= PWMEN;
        return;
    }
    const bool is_fade = layer->is_used && layer->motion.kind == DWK_MOTION_FADE;
    const uint32_t duty = is_fade ? dwk_scaled(peak, DUTY_STEPS) : 0;
    const uint32_t share = is_fade ? SHARES : dwk_peak_step(peak, SHARES);
    const uint32_t sdt =
        phase >= DWK_PHASE_ARM ? dwk_slope_codes_of(model, &shadow->wired->chip, &layer->motion).sdt : 0;
    cells[DUTY_CELL + driver] =
        (uint8_t)((is_fade || phase != DWK_PHASE_RUN ? PWMEN : 0) | (duty < DT_MASK ? duty : DT_MASK));
    cells[BRT_CELL + driver] = (uint8_t)(sdt << SDT_SHIFT | (share != 0 ? share - 1 : 0));
}

/* Returns the slots that are left for the other dots. */
static uint32_t code_drivers(const dwk_shadow *shadow, const uint16_t *peaks, uint8_t *cells)
{
    const dwk_offload *offload = dwk_offload_of(shadow);
    uint32_t count, left = DWK_SLOTS;
    const dwk_offloaded *layers = dwk_offload_layers(shadow, &count);
    for (uint32_t i = 0; i < count; i++) {
        const bool needs_drivers = (layers[i].is_used && is_slope(layers[i].motion.kind)) ||
                                   dwk_offload_phase(offload, &layers[i]) < DWK_PHASE_ARM;
        for (uint32_t lane = 0; needs_drivers && lane < offload->lanes && driver_of(offload, i, lane) != 0;
             lane++) {
            left = driver_of(offload, i, lane);
            code_driver(shadow, &layers[i], left, peaks[left], cells);
        }
    }
    return left;
}

static void code_dots(const dwk_shadow *shadow, uint16_t *levels, uint8_t *cells)
{
    const dwk_offload *offload = dwk_offload_of(shadow);
    uint16_t peaks[DWK_SLOTS] = {0};
    uint8_t joined[ON_CELLS] = {0};
    uint32_t pins = 0;
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        const dwk_dot_role role = dwk_role_of(shadow, dot);
        const uint32_t pin = dwk_pin_of(model, &shadow->wired->chip, dot);
        const uint32_t driver = is_slope(role.kind) ? driver_of(offload, role.index, role.lane) : 0;
        const bool is_fade = role.kind == DWK_MOTION_FADE;
        const bool has_joined = driver != 0 && role.phase >= DWK_PHASE_ARM;
        const uint16_t peak = is_fade && role.is_dark ? 0 : levels[dot];
        peaks[driver] = peak > peaks[driver] ? peak : peaks[driver];
        pins |= levels[dot] > INT16_MAX ? pin : 0;
        dwk_put_bit(joined, dot, has_joined && (is_fade || levels[dot] != 0));
        if (pin != 0 || has_joined || role.is_dark) {
            levels[dot] = 0;
        }
    }
    cells[XCONST_CELL] = (uint8_t)pins;
    cells[XCONST_CELL + 1] = (uint8_t)(pins >> 8);
    dwk_an32181b_map(levels, code_drivers(shadow, peaks, cells), cells);
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        if (dwk_get_bit(joined, dot)) {
            const dwk_dot_role role = dwk_role_of(shadow, dot);
            dwk_an32181b_light(cells, dot, driver_of(offload, role.index, role.lane));
        } else if (levels[dot] == 0) {
            dwk_put_bit(cells, dot, false); /* left on a dark driver, it would flash when that next rises */
        }
    }
}

static void code_settings(const dwk_shadow *shadow, uint8_t *cells)
{
    dwk_slope_codes slope;
    if (dwk_shared_slope(model, shadow, &slope)) {
        cells[BRT_CELL] = (uint8_t)(slope.hold << 6 | slope.rest << 4 | (cells[BRT_CELL] & BRT_MASK));
        cells[LEDON_CELL] = (slope.falls_slowly ? FADTIM : 0) | ALL_DRIVERS;
    }
    dwk_melody_codes melody = {cells[MELODY_CELL] & 0x0F, cells[THOLD_CELL], cells[MELODY_CELL] >> 4};
    set_mode(cells, dwk_code_melody(model, shadow, &melody, &cells[FRAME2_CELL]) ? MELODY_MODE : 0);
    cells[THOLD_CELL] = melody.thold;
    cells[MELODY_CELL] = (uint8_t)(melody.mldcom << 4 | melody.bars);
}

/* Dots that switch go to the frame that is not shown, and the mode then shows it. */
static void code_flipping(const dwk_shadow *shadow, uint16_t *levels, uint8_t *cells)
{
    const uint8_t *have = shadow->have;
    const uint32_t shown = shown_frame(have);
    for (uint32_t i = 0; i < ON_CELLS; i++) {
        cells[i] = have[shown + i];
    }
    code_dots(shadow, levels, cells);
    bool has_switched = false;
    for (uint32_t i = 0; i < ON_CELLS; i++) {
        has_switched = has_switched || cells[i] != have[shown + i];
    }
    set_mode(cells, has_switched == (shown == 0) ? FRAME2_MODE : 0);
    for (uint32_t i = 0; i < ON_CELLS; i++) {
        const uint8_t bits = cells[i];
        cells[i] = have[i];
        cells[FRAME2_CELL + i] = have[FRAME2_CELL + i];
        cells[shown_frame(cells) + i] = bits;
    }
}

static void edit(const dwk_section *section, const dwk_shadow *shadow, uint16_t *levels)
{
    uint8_t *const cells = shadow->want;
    (void)section;
    const dwk_offload *offload = dwk_offload_of(shadow);
    const dwk_offloaded *scroll = scroll_of(shadow, DWK_PHASE_ARM);
    cells[TICK_CELL] = offload->tick;
    if ((shadow->wired->chip.config[0] & FLIPS_FRAMES) != 0) {
        code_flipping(shadow, levels, cells);
    } else if (scroll != NULL) {
        code_scroll(shadow, scroll, levels, cells);
    } else if (offload->has_scrolled) {
        set_mode(cells, 0);
        for (uint32_t i = 0; i < ON_CELLS && offload->phase == DWK_PHASE_CLEAR; i++) {
            cells[i] = cells[FRAME2_CELL + i] = 0;
        }
    } else {
        code_dots(shadow, levels, cells);
        code_settings(shadow, cells);
    }
}

/* The frame that is free is written whole, since the two take turns behind the same registers. */
static void refill(dwk_shadow *shadow, const dwk_motion *scroll)
{
    dwk_offload *offload = dwk_offload_of(shadow);
    draw_frame(offload, scroll, offload->next_steps + 2 * SIDE, shadow->want);
    offload->next_steps = (offload->next_steps + SIDE) % dwk_scroll_length(bitmap_of(offload), scroll);
    for (uint32_t i = 0; i < ON_CELLS; i++) {
        shadow->have[i] = (uint8_t)~shadow->want[i];
    }
    shadow->have[INTREG_CELL] = FRMINT;
    shadow->is_dirty = true;
}

/* The flag is read all the same, since chips may share the pin. */
static void answer_interrupt(dwk_offload_turn *turn, const dwk_motion *scroll)
{
    dwk_shadow *shadow = turn->shadow;
    dwk_offload *offload = dwk_offload_of(shadow);
    if (turn->has_flag || turn->is_blind) {
        offload->is_interrupted = false;
        refill(shadow, scroll);
    } else if (offload->is_interrupted && turn->can_probe) {
        turn->wants_probe = true;
        offload->is_interrupted = false;
    }
}

/* Returns whether the scrolling has to start again. */
static bool keep_scrolling(dwk_offload_turn *turn, const dwk_motion *scroll)
{
    dwk_shadow *shadow = turn->shadow;
    const uint32_t now_ms = turn->timer->now_ms;
    dwk_offload *offload = dwk_offload_of(shadow);
    const bool was_reset =
        shadow->is_stale || (shadow->is_ordered && shadow->have[MODE_CELL] != shadow->want[MODE_CELL]);
    if (was_reset || offload->must_restart) {
        offload->must_restart = false;
        return true;
    }
    const uint32_t step_ms = step_ms_of(&shadow->wired->chip, scltime_of(&shadow->wired->chip, scroll));
    if (offload->phase != DWK_PHASE_SETTLED || !is_scrolling(shadow->want)) {
        offload->poll_ms = now_ms + POLL_STEPS * step_ms;
        return false;
    }
    offload->has_int_pin = offload->has_int_pin || offload->is_interrupted;
    if (offload->has_int_pin) {
        answer_interrupt(turn, scroll);
        return false;
    }

    /* `poll_ms` keeps to its beat, so that a chip which cannot be read gets a frame every twelve steps. */
    if (turn->has_flag || turn->is_blind) {
        refill(shadow, scroll);
        offload->poll_ms = (turn->has_flag ? now_ms : offload->poll_ms) + (SIDE - POLL_STEPS) * step_ms;
    } else if (offload->poll_ms - now_ms - 1 >= SIDE * step_ms) {
        turn->wants_probe = turn->can_probe;
        const bool is_on_beat = now_ms - offload->poll_ms < POLL_STEPS * step_ms;
        offload->poll_ms = (is_on_beat ? offload->poll_ms : now_ms) + POLL_STEPS * step_ms;
    }
    const uint32_t left_ms = offload->poll_ms - now_ms;
    dwk_flush_again_in(turn->timer, left_ms <= SIDE * step_ms ? left_ms : 1);
    return false;
}

static bool tend(dwk_offload_turn *turn)
{
    dwk_shadow *shadow = turn->shadow;
    dwk_offload *offload = dwk_offload_of(shadow);
    if (!shadow->is_showing) {
        return dwk_offload_tend(turn);
    }
    const dwk_offloaded *scroll = scroll_of(shadow, DWK_PHASE_RUN);
    if (scroll != NULL && keep_scrolling(turn, &scroll->motion)) {
        dwk_offload_restart(shadow);
        return true;
    }
    if (!dwk_offload_tend(turn)) {
        return false;
    }
    for (uint32_t i = 0; i < ON_CELLS && offload->phase == DWK_PHASE_CLEAR && offload->has_scrolled; i++) {
        shadow->have[i] = shadow->have[FRAME2_CELL + i] = UINT8_MAX;
    }
    if (offload->phase == DWK_PHASE_ARM) {
        offload->has_scrolled = scroll_of(shadow, DWK_PHASE_ARM) != NULL;
        offload->next_steps = offload->steps;
        shadow->have[INTREG_CELL] =
            offload->has_scrolled ? FRMINT : 0; /* so that the start makes an edge on INT */
    }
    return true;
}

/* A slope needs its drivers; a scroll needs the whole chip, and a probe that reads the frame's flag. */
static bool plays(const dwk_section *section, const dwk_shadow *shadow, const dwk_handover *handover)
{
    const dwk_offload *offload = dwk_offload_of(shadow);
    const dwk_offloaded *layer = dwk_offload_layer_of(shadow, handover);
    uint32_t count;
    if (layer == NULL || layer->motion.kind != DWK_MOTION_SCROLL) {
        return layer != NULL && (!is_slope(layer->motion.kind) ||
                                 driver_of(offload, (uint32_t)(layer - dwk_offload_layers(shadow, &count)),
                                           offload->lanes - 1U) != 0);
    }
    const dwk_script_step *step = dwk_steps_at(section, shadow->wired->scripts[DWK_TASK_PROBE]);
    while (step->kind != DWK_STEP_END && step->kind != DWK_STEP_FLAG) {
        step++;
    }
    return step->kind == DWK_STEP_FLAG && dwk_role_of(shadow, 0).layer == layer;
}

static bool fits(const dwk_wired_chip *wired)
{
    return dwk_offload_fits(wired, DOTS, ALL_CELLS) && dwk_coding_of(wired) == DWK_CODING_DRIVER &&
           wired->chip.dot_count == DOTS && wired->chip.cell_count == ALL_CELLS;
}

static const dwk_offload_driver offload_driver = {.kinds =
                                                      (1 << DWK_MOTION_KINDS) - 1 - (1 << DWK_MOTION_DIM),
                                                  .fits = fits,
                                                  .hooks = {dwk_offload_take, dwk_offload_handover_at, edit},
                                                  .plays = plays,
                                                  .tend = tend};

const dwk_driver dwk_driver_an32181b_motion = {
    .id = DWK_DRIVER_ID('m', 'n', '8', '1'), .address = address, .level = level, .part = &offload_driver};

static const char *take_scroll(const dwk_setup *setup, dwk_offload_offer *offer)
{
    const dwk_pixel origin = offer->pixels[0];
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        if (!offer->is_own[dot] || offer->lanes != 1 || setup->constant_pins != 0) {
            return "scrolls only all its 144 dots at once, as single-colour LEDs";
        }
    }
    for (uint32_t dot = 0; dot < DOTS; dot++) {
        if (offer->pixels[dot].x != origin.x + dot % SIDE || offer->pixels[dot].y != origin.y + dot / SIDE) {
            return "scrolls only a square with A1 at the top left and A12 at the top right";
        }
    }
    if (stopped_rows(&offer->motion, origin) > STOP_ROWS) {
        return "keeps at most 5 rows fixed";
    }
    offer->motion.step_ms = step_ms_of(&setup->chip, scltime_of(&setup->chip, &offer->motion));
    return NULL;
}

static const char *take(const dwk_setup *setup, dwk_offload_offer *offer)
{
    if (offer->motion.kind == DWK_MOTION_SCROLL) {
        return take_scroll(setup, offer);
    }
    if (offer->motion.kind == DWK_MOTION_FADE && !offer->is_even) {
        return "fades its shared drivers, so all the layer's LEDs must have one colour";
    }
    if ((offer->other_count + 1) * offer->lanes > MOST_TAKEN) {
        return "has no more drivers to spare";
    }
    return dwk_panasonic_take(model, setup, setup->options[CLOCK] == 0, offer);
}

static uint32_t steps(const dwk_setup *setup, uint32_t kind, uint32_t dot)
{
    (void)setup, (void)dot;
    return kind == DWK_MOTION_FIREFLY || kind == DWK_MOTION_SCROLL ? SHARES : 0;
}

static bool is_needed(const dwk_setup *setup)
{
    return setup->options[DOUBLE_BUFFER] != 0;
}

/* Drivers fall, dots move to theirs, the hidden frame is written and shown, and drivers rise. */
static void lay_out_flipping(dwk_setup *setup, uint8_t running, uint8_t clkctl, dwk_offload_layout *layout)
{
    setup->chip.config[0] |= FLIPS_FRAMES;
    setup->registers = (dwk_registers){.banks = {{PWM1CTL, ON_CELLS, SEL_CELL - ON_CELLS, true},
                                                 {LEDSEL1, SEL_CELL, CELLS - SEL_CELL, false},
                                                 {MTXON1, 0, ON_CELLS, false}},
                                       .is_single = setup->registers.is_single};
    *layout = (dwk_offload_layout){
        .after = {{FRAME2 + MTXON1, FRAME2_CELL - CELLS, ON_CELLS, DWK_RULE_CHANGED, 0},
                  {CLKCTL, CLKCTL_CELL - CELLS, 1, DWK_RULE_CHANGED, clkctl},
                  {MTXON, MODE_CELL - CELLS, 1, DWK_RULE_CHANGED, running},
                  {CLKCTL, CLKCTL_CELL + 1 - CELLS, 1, DWK_RULE_CHANGED, clkctl},
                  {PWM1CTL, (uint16_t)(ON_CELLS - CELLS), SEL_CELL - ON_CELLS, DWK_RULE_CHANGED, 0},
                  {SCROLL1, SCROLL1_CELL - CELLS, MODE_CELL - SCROLL1_CELL, DWK_RULE_CHANGED, 0}},
        .cell_count = ALL_CELLS - CELLS};
}

static void adapt(dwk_setup *setup, uint32_t kinds, dwk_offload_layout *layout)
{
    const uint8_t running = (setup->options[DEGHOST] ? ZPDEN : 0) | ON;
    const uint8_t clkctl = dwk_an32181b_clkctl(setup);

    /* After a fault, the sound must gate a dot before that is switched on again. */
    *layout = (dwk_offload_layout){
        .before = {{FRAME2 + MTXON1, FRAME2_CELL - CELLS, ON_CELLS, DWK_RULE_CHANGED, 0},
                   {THOLD, THOLD_CELL - CELLS, SCROLL1_CELL - THOLD_CELL, DWK_RULE_CHANGED, 0},
                   {CLKCTL, CLKCTL_CELL - CELLS, 1, DWK_RULE_CHANGED, clkctl},
                   {MTXON, MODE_CELL - CELLS, 1, DWK_RULE_CHANGED, running},
                   {CLKCTL, CLKCTL_CELL + 1 - CELLS, 1, DWK_RULE_CHANGED, clkctl}},
        .after = {{LEDON, LEDON_CELL - CELLS, 1, DWK_RULE_CHANGED, ALL_DRIVERS},
                  {SCROLL1, SCROLL1_CELL - CELLS, MODE_CELL - SCROLL1_CELL, DWK_RULE_CHANGED, 0}},
        .cell_count = ALL_CELLS - CELLS,
        .polls = (kinds >> DWK_MOTION_SCROLL & 1) != 0};

    /* MTXON no longer shows a reset, so the probe reads INTMSK, which only a refresh writes. */
    *setup->script = (dwk_script){0};
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, INTMSK, ONLY_FRMINT, 1);
    if ((kinds & DWK_SOUND_KINDS) != 0) {
        dwk_setup_fill(setup, RST, RAM1RST, 1); /* dark, before the refresh ends melody mode */
    }
    setup->type->set_up(setup);
    if (kinds == 0 && is_needed(setup)) { /* a layer has other uses for the second frame and the mode */
        lay_out_flipping(setup, running, clkctl, layout);
    }
    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, CLKCTL, clkctl, 1);
    setup->script->step_counts[DWK_TASK_PROBE] = 0;
    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, INTMSK, UINT8_MAX, ONLY_FRMINT);
    if (layout->polls) {
        dwk_setup_read_flag(setup, INTREG, FRMINT);
    }
}

const dwk_offload_type dwk_offload_an32181b = {&dwk_driver_an32181b,
                                               &dwk_driver_an32181b_motion,
                                               "dwk_driver_an32181b_motion",
                                               take,
                                               steps,
                                               adapt,
                                               is_needed};
