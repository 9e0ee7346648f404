/* Checks a wiring section wholly, and lays an output out in its memory. */
#include "backends/motor.h"
#include "engine/image.h"

#define PLAIN_BYTES(type, pointers) ((uint32_t)(sizeof(type) - (pointers) * sizeof(void *) + 7) & ~7U)

/* The most dots or cells of any chip, plus one. */
static uint32_t scratch_count(const dwk_section *section)
{
    uint32_t most = 0;
    for (const dwk_wired_chip *wired = section->chips; wired < section->chips + section->chip_count;
         wired++) {
        most = wired->chip.cell_count > most ? wired->chip.cell_count : most;
        most = wired->chip.dot_count > most ? wired->chip.dot_count : most;
    }
    return most + 1;
}

uint32_t dwk_section_memory(const dwk_section *section, uint32_t pointer_size)
{
    uint32_t size = PLAIN_BYTES(dwk_output, DWK_OUTPUT_POINTERS) + DWK_OUTPUT_POINTERS * pointer_size;
    for (const dwk_wired_chip *wired = section->chips; wired < section->chips + section->chip_count;
         wired++) {
        size += PLAIN_BYTES(dwk_device, DWK_DEVICE_POINTERS) + DWK_DEVICE_POINTERS * pointer_size +
                2 * dwk_whole_words(wired->chip.cell_count) + DWK_HEADER_ROOM + dwk_stage_size(wired);
    }
    if (section->parts != 0) {
        const uint32_t count = scratch_count(section);
        size += PLAIN_BYTES(dwk_extras, DWK_EXTRAS_POINTERS) + DWK_EXTRAS_POINTERS * pointer_size + 2 * count;
        size += (section->parts >> DWK_PART_SEARCH & 1) != 0 ? count + count / 8 + 8 : 0;
    }
    return size;
}

static const dwk_driver *find_driver(const dwk_wiring *wiring, uint32_t id)
{
    const dwk_driver *const *driver = wiring->drivers;
    while (*driver != NULL && (*driver)->id != id) {
        driver++;
    }
    return *driver;
}

static bool holds(uint32_t section_size, uint32_t offset, uint32_t size)
{
    return offset % 4 == 0 && offset <= section_size && size <= section_size - offset;
}

static bool are_taps_sound(const dwk_section *section, const dwk_wired_chip *wired)
{
    const dwk_tap_run *run = dwk_section_at(section, wired->runs);
    const bool is_full_rgb = (wired->flags & DWK_WIRED_FULL_RGB) != 0;
    uint32_t count = 0;
    for (const dwk_tap_run *end = run + wired->run_count; run < end; run++) {
        const uint32_t led = is_full_rgb ? run->led : run->led & DWK_TAP_LED_MASK;
        if (run->count == 0 || led + run->count > section->led_count - wired->first_led) {
            return false;
        }
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t last = (uint32_t)(run->dots[i] + run->step * (run->count - 1));
            if ((run->dots[i] >= wired->chip.dot_count || last >= wired->chip.dot_count) &&
                (is_full_rgb || run->dots[i] != DWK_NO_DOT)) {
                return false;
            }
        }
        count += run->count;
    }
    return count == wired->tap_count && wired->first_led <= section->led_count;
}

static bool are_passes_sound(const dwk_section *section, const dwk_wired_chip *wired)
{
    const dwk_pass *pass = dwk_section_at(section, wired->passes);
    for (const dwk_pass *end = pass + wired->pass_count; pass < end; pass++) {
        if (pass->rule >= DWK_RULE_URGENT || pass->count > 256 ||
            pass->first + pass->count > wired->chip.cell_count) {
            return false;
        }
    }
    return true;
}

/* Whether the chip has the cells, tables, parts and driver functions that its coding and flags call for. */
static bool is_equipped(const dwk_section *section, uint32_t size, const dwk_wired_chip *wired,
                        const dwk_driver *driver)
{
    const uint32_t dots = wired->chip.dot_count;
    uint32_t cells = (wired->flags & DWK_WIRED_DIMMER) != 0 ? 2 : 0;
    uint32_t parts = wired->coding != DWK_CODING_DIRECT ? 1U << DWK_PART_LEVELS : 0;
    if (wired->coding == DWK_CODING_DRIVER) {
        if (driver->map == NULL || driver->level == NULL ||
            (driver->fits != NULL && !driver->fits(&wired->chip))) {
            return false;
        }
    } else if (wired->coding == DWK_CODING_HYBRID) {
        uint32_t groups = 0;
        for (uint32_t dot = 0; dot < dots && wired->current_dots != 0; dot += wired->current_dots) {
            groups++;
        }
        if (groups == 0 || wired->current_shift > 7 || !holds(size, wired->full_currents, groups)) {
            return false;
        }
        cells += dots + groups;
        parts |= 1U << DWK_PART_HYBRID;
    } else {
        cells += wired->coding == DWK_CODING_WORD ? 2 * dots : dots;
    }
    if (driver->part != NULL ? !dwk_mover_of(driver)->fits(wired) : wired->motor_size != 0) {
        return false;
    }
    if ((wired->flags & DWK_WIRED_SEARCH) != 0) {
        parts |= 1U << DWK_PART_SEARCH;
    } else if (driver->encode != NULL) {
        return false;
    }
    return wired->coding <= DWK_CODING_DRIVER && cells <= wired->chip.cell_count &&
           (parts & ~section->parts) == 0;
}

static bool is_chip_sound(const dwk_section *section, uint32_t size, const dwk_wired_chip *wired,
                          const dwk_driver *driver)
{
    for (uint32_t task = 0; task < DWK_TASK_COUNT; task++) {
        if (wired->scripts[task] >= section->step_count) {
            return false;
        }
    }
    return wired->chip.bus < section->bus_count && wired->chip.is_spi <= 1 &&
           wired->chip.dot_count <= DWK_CHIP_MAX_DOTS && wired->chip.cell_count <= DWK_MAX_CELLS &&
           holds(size, wired->runs, wired->run_count * (uint32_t)sizeof(dwk_tap_run)) &&
           holds(size, wired->passes, wired->pass_count * (uint32_t)sizeof(dwk_pass)) &&
           holds(size, wired->trims, wired->trims != 0 ? 6U * wired->tap_count : 0) &&
           holds(size, wired->weights, wired->weights != 0 ? 2U * wired->chip.dot_count : 0) &&
           are_taps_sound(section, wired) && are_passes_sound(section, wired) &&
           is_equipped(section, size, wired, driver);
}

static bool are_scripts_sound(const dwk_section *section, uint32_t size)
{
    const uint32_t count = section->step_count;
    if (section->start_script >= count || section->latch_script >= count || section->sleep_script >= count ||
        !holds(size, section->steps, count * (uint32_t)sizeof(dwk_script_step)) ||
        !holds(size, section->data, section->data_size)) {
        return false;
    }
    const dwk_script_step *steps = dwk_section_at(section, section->steps);
    for (const dwk_script_step *step = steps; step < steps + count; step++) {
        if (step->kind >= DWK_STEP_KINDS || (step->kind == DWK_STEP_PIN && step->reg >= section->pin_count) ||
            (step->kind == DWK_STEP_CLOCK && step->reg >= section->chip_count) ||
            (step->kind == DWK_STEP_WRITE && step->value + step->count > section->data_size)) {
            return false;
        }
    }
    return steps[0].kind == DWK_STEP_END && steps[count - 1].kind == DWK_STEP_END;
}

static dwk_status check(const dwk_wiring *wiring, const dwk_section **checked)
{
    if (wiring == NULL || wiring->drivers == NULL) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_status status = dwk_image_check(wiring->image, wiring->size);
    if (status != DWK_OK) {
        return status;
    }
    const dwk_image_section *entry = dwk_image_find(wiring->image, DWK_TAG_WIRING, 0);
    if (entry == NULL || entry->size < sizeof(dwk_section)) {
        return DWK_ERROR_IMAGE;
    }
    const dwk_section *section = dwk_section_at(wiring->image, entry->offset);
    if (!holds(entry->size, sizeof *section, section->chip_count * (uint32_t)sizeof(dwk_wired_chip)) ||
        !are_scripts_sound(section, entry->size)) {
        return DWK_ERROR_IMAGE;
    }
    for (uint32_t part = 0; section->parts >> part != 0; part++) {
        if ((section->parts >> part & 1) != 0 && find_driver(wiring, DWK_PART_ID(part)) == NULL) {
            return DWK_ERROR_MISSING;
        }
    }
    for (const dwk_wired_chip *wired = section->chips; wired < section->chips + section->chip_count;
         wired++) {
        const dwk_driver *driver = find_driver(wiring, wired->driver);
        if (driver == NULL) {
            return DWK_ERROR_MISSING;
        }
        if (driver->address == NULL || !is_chip_sound(section, entry->size, wired, driver)) {
            return DWK_ERROR_IMAGE;
        }
    }
    *checked = section;
    return DWK_OK;
}

dwk_status dwk_output_size(const dwk_wiring *wiring, size_t *size)
{
    const dwk_section *section;
    const dwk_status status = size != NULL ? check(wiring, &section) : DWK_ERROR_ARGUMENT;
    if (status == DWK_OK) {
        *size = dwk_section_memory(section, sizeof(void *));
    }
    return status;
}

static void lay_out(dwk_output *output, const dwk_wiring *wiring)
{
    const dwk_section *section = output->section;
    uint8_t *next = (uint8_t *)&output->devices[section->chip_count];
    dwk_extras *extras = section->parts != 0 ? (dwk_extras *)(void *)next : NULL;
    next += extras != NULL ? sizeof *extras : 0;
    for (uint32_t i = 0; i < section->chip_count; i++) {
        dwk_device *device = &output->devices[i];
        const dwk_wired_chip *wired = device->wired = &section->chips[i];
        const uint32_t cells = dwk_whole_words(wired->chip.cell_count);
        device->driver = find_driver(wiring, wired->driver);
        device->want = next;
        device->have = next + cells + DWK_HEADER_ROOM;
        next = device->have + cells + dwk_stage_size(wired);
        dwk_reset_cells(output, device, device->want);
        dwk_begin_task(device, DWK_TASK_START);
    }
    if (extras == NULL) {
        return;
    }
    for (uint32_t part = 0; part < DWK_PART_COUNT; part++) {
        if ((section->parts >> part & 1) != 0) {
            extras->parts[part] = find_driver(wiring, DWK_PART_ID(part))->part;
        }
    }
    extras->scratch = (uint16_t *)(void *)next;
    extras->wire = next + 2 * scratch_count(section);
    extras->ceiling = extras->scale = DWK_ONE;
    output->sleeper = extras->parts[DWK_PART_SLEEP];
    output->extras = extras;
}

dwk_status dwk_output_open(dwk_output **output, const dwk_wiring *wiring, const dwk_port *port, void *memory,
                           size_t size)
{
    if (output == NULL || port == NULL || port->transfer == NULL || memory == NULL ||
        (uintptr_t)memory % 8 != 0) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_section *section;
    const dwk_status status = check(wiring, &section);
    if (status != DWK_OK) {
        return status;
    }
    if (section->latch_script != 0 && port->pin == NULL) {
        return DWK_ERROR_ARGUMENT; /* the chips would never show anything */
    }
    const uint32_t needed = dwk_section_memory(section, sizeof(void *));
    if (size < needed) {
        return DWK_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < needed; i++) {
        ((uint8_t *)memory)[i] = 0;
    }
    dwk_output *opened = memory;
    opened->section = section;
    opened->port = *port;
    opened->gain = DWK_ONE;
    opened->in_time = 1;
    opened->turn = section->chip_count;
    opened->runner.step = section->start_script;
    lay_out(opened, wiring);
    *output = opened;
    return DWK_OK;
}
