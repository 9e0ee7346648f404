#include "assets/board/scripts.h"

#include "backends/setup.h"

#include <string.h>

/* A script being put together: room for every pin twice, and the waits between. */
typedef struct draft {
    dwk_script_step steps[4 * DWK_BOARD_MAX_CHIPS];
    size_t count;
} draft;

static uint16_t store_steps(dwk_scripts *scripts, draft *script)
{
    script->steps[script->count++] = (dwk_script_step){.kind = DWK_STEP_END};
    const size_t size = script->count * sizeof(dwk_script_step);
    for (size_t i = 0; i + script->count <= scripts->step_count; i++) {
        if (memcmp(&scripts->steps[i], script->steps, size) == 0) {
            return (uint16_t)i;
        }
    }
    for (size_t i = 0; i < script->count; i++) {
        scripts->steps =
            dwk_grow(scripts->load, scripts->steps, scripts->step_count, sizeof(dwk_script_step));
        scripts->steps[scripts->step_count++] = script->steps[i];
    }
    return (uint16_t)(scripts->step_count - script->count);
}

static uint16_t store_data(dwk_scripts *scripts, const uint8_t *data, size_t size)
{
    const uint8_t *known = scripts->data ? memmem(scripts->data, scripts->data_size, data, size) : NULL;
    if (known) {
        return (uint16_t)(known - scripts->data);
    }
    for (size_t i = 0; i < size; i++) {
        scripts->data = dwk_grow(scripts->load, scripts->data, scripts->data_size, 1);
        scripts->data[scripts->data_size++] = data[i];
    }
    return (uint16_t)(scripts->data_size - size);
}

typedef enum pause {
    PAUSE_NONE,
    PAUSE_ENABLE,
    PAUSE_RESET,
    PAUSE_REBOOT,
    PAUSE_VSYNC
} pause;

/* Drives the pins of a role. Gives the longest pause that their chips ask for. */
static uint16_t drive(draft *script, const dwk_board *board, const char *role, bool high, pause kind)
{
    bool is_driven[DWK_BOARD_MAX_CHIPS] = {false};
    uint16_t longest_us = 0;
    for (size_t i = 0; i < board->chip_count; i++) {
        const dwk_board_chip *chip = &board->chips[i];
        const dwk_chip_type *type = chip->setup->type;
        const uint16_t pauses_us[] = {0, type->enable_us, type->reset_us, type->reboot_us, type->vsync_us};
        for (size_t k = 0; k < chip->pin_count; k++) {
            const uint8_t pin = chip->pins[k].pin;
            if (strcmp(chip->pins[k].role, role) != 0) {
                continue;
            }
            if (!is_driven[pin]) {
                script->steps[script->count++] =
                    (dwk_script_step){.kind = DWK_STEP_PIN, .reg = pin, .value = high};
            }
            is_driven[pin] = true;
            longest_us = pauses_us[kind] > longest_us ? pauses_us[kind] : longest_us;
        }
    }
    return longest_us;
}

static void add_wait(draft *script, uint16_t first_us, uint16_t second_us)
{
    const uint16_t delay_us = first_us > second_us ? first_us : second_us;
    if (delay_us != 0) {
        script->steps[script->count++] = (dwk_script_step){.kind = DWK_STEP_WAIT, .value = delay_us};
    }
}

/* A chip whose start begins by waking it sleeps by its registers, and any edge on its reset pin ends that. */
static bool would_wake(const dwk_board *board, uint32_t pin)
{
    for (const dwk_board_chip *chip = board->chips; chip != DWK_END(board->chips, board->chip_count);
         chip++) {
        for (size_t i = 0; i < chip->pin_count; i++) {
            if (chip->pins[i].pin == pin &&
                chip->setup->script->steps[DWK_TASK_START][0].kind == DWK_STEP_POKE) {
                return true;
            }
        }
    }
    return false;
}

static void drive_reset_for_sleep(draft *script, const dwk_board *board)
{
    drive(script, board, "reset", false, PAUSE_NONE);
    size_t kept = 0;
    for (size_t i = 0; i < script->count; i++) {
        script->steps[kept] = script->steps[i];
        kept += !would_wake(board, script->steps[i].reg);
    }
    script->count = kept;
}

dwk_scripts dwk_scripts_begin(dwk_load *load, const dwk_board *board, dwk_section *section)
{
    dwk_scripts scripts = {.load = load, .board = board};
    draft *script = dwk_alloc(load, 1, sizeof *script);
    store_steps(&scripts, script);

    uint16_t power_us = 0, link_pause_us = 0;
    for (size_t i = 0; i < board->chip_count; i++) {
        const uint16_t own_us = board->chips[i].setup->type->power_us;
        const uint16_t pause_us = board->chips[i].setup->registers.link_pause_us;
        power_us = own_us > power_us ? own_us : power_us;
        link_pause_us = pause_us > link_pause_us ? pause_us : link_pause_us;
    }
    script->count = 0;
    drive(script, board, "vsync", false, PAUSE_NONE);
    const uint16_t enable_us = drive(script, board, "enable", true, PAUSE_ENABLE);
    add_wait(script, drive(script, board, "reset", false, PAUSE_RESET), 0);
    add_wait(script, drive(script, board, "reset", true, PAUSE_REBOOT),
             enable_us > power_us ? enable_us : power_us);
    section->start_script = store_steps(&scripts, script);

    script->count = 0;
    add_wait(script, drive(script, board, "vsync", true, PAUSE_VSYNC), link_pause_us);
    drive(script, board, "vsync", false, PAUSE_NONE);
    section->latch_script = store_steps(&scripts, script);

    script->count = 0;
    drive(script, board, "enable", false, PAUSE_NONE);
    if (script->count == 0) {
        drive_reset_for_sleep(script, board);
    }
    section->sleep_script = store_steps(&scripts, script);
    return scripts;
}

/* Adds `count` of a write's or a fill's registers, after leaving out `skipped`. */
static void add_write(dwk_scripts *scripts, draft *script, const dwk_script *source, dwk_script_step step,
                      uint32_t skipped, uint32_t count)
{
    if (count == 0) {
        return;
    }
    step.reg = (uint16_t)(step.reg + skipped);
    step.count = (uint8_t)count;
    if (step.kind == DWK_STEP_WRITE) {
        const uint8_t *data = &source->data[step.value + skipped];
        const bool is_uniform = memcmp(data, data + 1, count - 1) == 0;
        step.kind = is_uniform ? DWK_STEP_FILL : DWK_STEP_WRITE;
        step.value = is_uniform ? data[0] : store_data(scripts, data, count);
    }
    script->steps[script->count++] = step;
}

static uint32_t clamped(uint32_t value, uint32_t least, uint32_t most)
{
    return value < least ? least : value > most ? most : value;
}

/* Where a write reaches the registers of `cells`, it takes their values from the shadow. */
static void add_refreshing_write(dwk_scripts *scripts, draft *script, const dwk_script *source,
                                 dwk_script_step step, dwk_pass cells)
{
    const uint32_t end = (uint32_t)step.reg + step.count;
    const uint32_t from = clamped(cells.reg, step.reg, end);
    const uint32_t to = clamped((uint32_t)cells.reg + cells.count, step.reg, end);
    add_write(scripts, script, source, step, 0, from - step.reg);
    if (from != to) {
        script->steps[script->count++] =
            (dwk_script_step){DWK_STEP_CURRENTS, (uint8_t)(to - from), (uint16_t)from,
                              (uint16_t)(cells.first + from - cells.reg)};
    }
    add_write(scripts, script, source, step, to - step.reg, end - to);
}

/* What the output adds before a task's own steps. */
static void begin_task(const dwk_board *board, draft *script, const dwk_setup *setup, size_t task)
{
    script->count = 0;
    for (size_t i = 0; task == DWK_TASK_REFRESH && setup->takes_clock && i < board->chip_count; i++) {
        if (board->chips[i].setup->gives_clock) {
            script->steps[script->count++] = (dwk_script_step){.kind = DWK_STEP_CLOCK, .reg = (uint16_t)i};
        }
    }
    if (setup->registers.link_size != 0 && (task == DWK_TASK_START || task == DWK_TASK_SLEEP)) {
        script->steps[script->count++] = (dwk_script_step){.kind = DWK_STEP_BLANK};
        script->steps[script->count++] = (dwk_script_step){.kind = DWK_STEP_LATCH};
    }
}

void dwk_scripts_add(dwk_scripts *scripts, const dwk_setup *setup, const dwk_currents *currents,
                     dwk_wired_chip *wired)
{
    const dwk_script *source = setup->script;
    const dwk_registers *registers = &setup->registers;
    dwk_access access = {.reg = registers->duty_size ? registers->duty : registers->banks[0].reg};
    const dwk_script_step open_page = {.kind = DWK_STEP_PAGE, .reg = access.reg};
    setup->type->driver->address(&setup->chip, &access);
    const dwk_pass duties = {.reg = registers->duty,
                             .count = (uint16_t)(setup->chip.dot_count * registers->duty_size)};
    const dwk_pass refreshed = {.reg = (uint16_t)currents->reg,
                                .first = duties.count,
                                .count = (uint16_t)(currents->are_refreshed ? currents->count : 0)};
    draft script;
    for (size_t task = 0; task < DWK_TASK_COUNT; task++) {
        begin_task(scripts->board, &script, setup, task);
        for (size_t i = 0; i < source->step_counts[task]; i++) {
            const dwk_script_step step = source->steps[task][i];
            if (step.kind != DWK_STEP_WRITE && step.kind != DWK_STEP_FILL) {
                script.steps[script.count++] = step;
            } else if (task == DWK_TASK_REFRESH) {
                const bool has_duties =
                    step.reg < duties.reg + duties.count && duties.reg < step.reg + step.count;
                add_refreshing_write(scripts, &script, source, step, has_duties ? duties : refreshed);
            } else {
                add_write(scripts, &script, source, step, 0, step.count);
            }
        }
        /* Start-up pays for the page, so that the first frame need not. */
        if (task == DWK_TASK_REFRESH && access.page != 0) {
            script.steps[script.count++] = open_page;
        }
        wired->scripts[task] = store_steps(scripts, &script);
    }
}
