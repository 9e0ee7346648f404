/* Checks a wiring wholly, so that no stage need doubt an index in it. */
#include "backends/offload/offload.h"
#include "backends/output/output.h"
#include "backends/routes.h"
#include "engine/image.h"

#define MOST_SEARCHED_CELLS \
    2048U /* the search counts bytes in 15 bits, and its time grows with their square */

const dwk_driver *dwk_find_driver(const dwk_wiring *wiring, uint32_t id)
{
    const dwk_driver *const *driver = wiring->drivers;
    while (*driver != NULL && (*driver)->id != id) {
        driver++;
    }
    return *driver;
}

const void *dwk_find_feature(const dwk_wiring *wiring, const dwk_section *section, dwk_feature feature)
{
    const dwk_driver *found = dwk_find_driver(wiring, DWK_FEATURE_ID(feature));
    if (found == NULL && feature == DWK_FEATURE_BYTE_LEVELS) {
        found = dwk_find_driver(wiring, DWK_FEATURE_ID(DWK_FEATURE_LEVELS));
    }
    return found != NULL && dwk_has_feature(section, feature) ? found->part : NULL;
}

static bool holds(uint32_t section_size, uint32_t offset, uint32_t size)
{
    return offset % 4 == 0 && offset <= section_size && size <= section_size - offset;
}

static bool are_routes_valid(const dwk_section *section, const dwk_wired_chip *wired)
{
    const uint32_t dot_count = wired->chip.dot_count;
    const uint32_t current_count = dwk_has_currents(wired) ? dwk_current_count(wired) : UINT32_MAX;
    uint32_t slots = 0;
    dwk_routes routes;
    dwk_routes_begin(&routes, section, wired);
    for (const dwk_route *route; (route = dwk_routes_next(&routes)) != NULL;) {
        slots += route->count;
        if (route->count == 0 || slots > wired->slot_count ||
            (route->led & DWK_ROUTE_LED_MASK) + route->count > section->led_count - wired->first_led) {
            return false;
        }
        for (const dwk_channel *channel = route->channels; channel != route->channels + 3; channel++) {
            if (channel->current >= current_count ||
                (channel->dot != DWK_NO_DOT &&
                 (channel->dot >= dot_count ||
                  dwk_route_dot(route, channel, route->count - 1U) >= dot_count))) {
                return false;
            }
        }
    }
    return slots == wired->slot_count && (wired->current_dots != 1 || dot_count <= current_count) &&
           wired->first_led <= section->led_count;
}

static bool are_passes_valid(const dwk_section *section, const dwk_wired_chip *wired)
{
    const dwk_pass *pass = dwk_passes_of(section, wired);
    for (const dwk_pass *end = pass + wired->pass_count; pass < end; pass++) {
        if (pass->rule >= DWK_RULES || pass->first + pass->count > wired->chip.cell_count) {
            return false;
        }
    }
    return (wired->coding & DWK_CODING_TWO_PLAIN) == 0 || dwk_last_plain_pass(wired) < wired->pass_count;
}

/* The features that the chip's coding needs; all bits if its cells, tables or driver do not suit that. */
static uint32_t needs_of_coding(const dwk_section *section, uint32_t size, const dwk_wired_chip *wired,
                                const dwk_driver *driver)
{
    const dwk_coding coding = dwk_coding_of(wired);
    const dwk_offload_driver *offload = dwk_offload_driver_of(driver);
    const uint32_t currents = dwk_has_currents(wired) ? dwk_current_count(wired) : 0;
    const bool suits = coding == DWK_CODING_DRIVER
                           ? (driver->map != NULL || offload != NULL) && driver->level != NULL &&
                                 !dwk_has_currents(wired) &&
                                 (driver->fits == NULL || driver->fits(&wired->chip))
                           : coding < DWK_CODING_DRIVER && wired->current_shift < 8 &&
                                 holds(size, wired->full_currents, currents) &&
                                 dwk_first_current(wired) + currents <= wired->chip.cell_count;
    if (!suits || (offload != NULL ? !offload->fits(wired) : wired->offload_size != 0)) {
        return UINT32_MAX;
    }
    return (uint32_t)(dwk_is_wide(wired) || (coding != DWK_CODING_DIRECT && !dwk_has_keeper(section)))
               << DWK_FEATURE_LEVELS |
           (uint32_t)(coding == DWK_CODING_HYBRID) << DWK_FEATURE_HYBRID;
}

/* The same for its framing. */
static uint32_t needs_of_framing(const dwk_wired_chip *wired, const dwk_driver *driver)
{
    const dwk_chip *chip = &wired->chip;
    if ((wired->coding & DWK_CODING_CHAIN) != 0) {
        const dwk_access access = {0};
        const bool suits = wired->link_size != 0 && (wired->flags & DWK_WIRED_LATCHED) != 0 &&
                           chip->dot_count <= chip->cell_count &&
                           (driver->fits == NULL || driver->fits(chip)) &&
                           (driver->encode == NULL ||
                            driver->encode(chip, &access, NULL, chip->dot_count, NULL) <= wired->max_write);
        return suits ? 1U << DWK_FEATURE_CHAIN : UINT32_MAX;
    }
    if ((wired->flags & DWK_WIRED_SEARCH) != 0) {
        return chip->cell_count <= MOST_SEARCHED_CELLS ? 1U << DWK_FEATURE_SEARCH : UINT32_MAX;
    }
    return driver->encode == NULL ? 0 : UINT32_MAX;
}

static bool is_chip_valid(const dwk_section *section, uint32_t size, const dwk_wired_chip *wired,
                          const dwk_driver *driver)
{
    for (uint32_t task = 0; task < DWK_TASK_COUNT; task++) {
        if (wired->scripts[task] >= section->step_count) {
            return false;
        }
    }
    const bool has_routes = (wired->coding & DWK_CODING_HAS_ROUTES) != 0;
    return driver->address != NULL && wired->chip.bus < section->bus_count && wired->chip.is_spi <= 1 &&
           (has_routes || (wired->coding <= DWK_CODING_DRIVER &&
                           holds(size, wired->trims_1, wired->trims_1 != 0 ? 6U * wired->slot_count : 0))) &&
           holds(size, wired->routes,
                 wired->route_count * (uint32_t)(has_routes ? sizeof(dwk_route) : sizeof(dwk_run_1))) &&
           holds(size, wired->passes, wired->pass_count * (uint32_t)sizeof(dwk_pass)) &&
           holds(size, wired->weights, wired->weights != 0 ? 2U * wired->chip.dot_count : 0) &&
           ((needs_of_coding(section, size, wired, driver) | needs_of_framing(wired, driver)) &
            ~(uint32_t)section->features) == 0 &&
           are_routes_valid(section, wired) && are_passes_valid(section, wired);
}

static bool are_scripts_valid(const dwk_section *section, uint32_t size)
{
    const uint32_t count = section->step_count;
    if (section->start_script >= count || section->latch_script >= count || section->sleep_script >= count ||
        !holds(size, section->steps, count * (uint32_t)sizeof(dwk_script_step)) ||
        !holds(size, section->data, section->data_size)) {
        return false;
    }
    const dwk_script_step *steps = dwk_steps_at(section, 0);
    for (const dwk_script_step *step = steps; step < steps + count; step++) {
        if (step->kind >= DWK_STEP_KINDS || (step->kind == DWK_STEP_PIN && step->reg >= section->pin_count) ||
            (step->kind == DWK_STEP_CLOCK && step->reg >= section->chip_count) ||
            (step->kind == DWK_STEP_WRITE && step->value + step->count > section->data_size)) {
            return false;
        }
    }
    return steps[0].kind == DWK_STEP_END && steps[count - 1].kind == DWK_STEP_END;
}

dwk_status dwk_check_wiring(const dwk_wiring *wiring, const dwk_section **checked)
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
        !are_scripts_valid(section, entry->size)) {
        return DWK_ERROR_IMAGE;
    }
    for (uint32_t feature = 0; section->features >> feature != 0; feature++) {
        if (dwk_has_feature(section, feature) && dwk_find_feature(wiring, section, feature) == NULL) {
            return DWK_ERROR_MISSING;
        }
    }
    for (const dwk_wired_chip *wired = section->chips; wired < section->chips + section->chip_count;
         wired++) {
        const dwk_driver *driver = dwk_find_driver(wiring, wired->driver);
        if (driver == NULL) {
            return DWK_ERROR_MISSING;
        }
        if (!is_chip_valid(section, entry->size, wired, driver)) {
            return DWK_ERROR_IMAGE;
        }
    }
    *checked = section;
    return DWK_OK;
}
