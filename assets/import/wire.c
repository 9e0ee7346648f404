/* Chips for boards whose files name none. */
#include "assets/import/draft.h"

#include <string.h>

#define CAUTIOUS_MA 10.0
#define MOST_SPI_CHAIN_DOTS 13104U /* at five bytes each, they fill a transfer */

static dwk_import_bus bus_for(const dwk_import_draft *draft, const dwk_chip_type *type)
{
    return draft->request->bus != DWK_IMPORT_USUAL_BUS ? draft->request->bus
           : type->is_chain                            ? DWK_IMPORT_STRIP
           : type->i2c_hz != 0                         ? DWK_IMPORT_I2C
                                                       : DWK_IMPORT_SPI;
}

/* Puts a chip on the first bus of its kind that has room. */
static void place_chip(dwk_import_draft *draft, dwk_import_draft_chip *chip, const dwk_chip_type *type,
                       int address)
{
    dwk_load *load = draft->load;
    const bool is_i2c = chip->bus_type == DWK_IMPORT_I2C;
    size_t earlier = 0;
    for (size_t i = 0; i < draft->chip_count; i++) {
        const dwk_import_draft_chip *other = &draft->chips[i];
        earlier += other->bus_type == chip->bus_type &&
                   (!is_i2c || dwk_chip_type_find(other->type)->first_address == type->first_address);
    }
    const size_t stride = dwk_chip_address_stride(type);
    const size_t on_a_bus = is_i2c           ? (size_t)(type->last_address - type->first_address) / stride + 1
                            : type->is_chain ? 1
                                             : DWK_BOARD_MAX_CHIPS;
    const size_t bus = earlier / on_a_bus, slot = earlier % on_a_bus;
    const bool is_main = draft->chip_count == 0 || draft->chips[0].bus_type == chip->bus_type;
    const char *stem = is_main ? "bus" : is_i2c ? "i2c" : chip->bus_type == DWK_IMPORT_SPI ? "spi" : "strip";
    chip->bus = bus == 0 && is_main ? "main" : dwk_format(load, "%s%zu", stem, bus + 1);
    if (is_i2c || type->has_address_on_spi) {
        const size_t own =
            address >= 0 ? (size_t)address : type->first_address + (is_i2c ? slot * stride : 0);
        dwk_import_draft_set(draft, chip, "address",
                             dwk_format(load, type->has_address_on_spi ? "%zu" : "0x%02zX", own));
    }
    if (!is_i2c && !type->is_chain) {
        dwk_import_draft_set(draft, chip, "select", dwk_format(load, "%zu", slot));
    }
}

int32_t dwk_import_draft_add_next_chip(dwk_import_draft *draft, dwk_place place, const char *name,
                                       const dwk_chip_type *type, const uint8_t *options, int address)
{
    dwk_load *load = draft->load;
    dwk_import_draft_chip chip = {.place = place,
                                  .name = name ? name : dwk_format(load, "u%zu", draft->chip_count + 1),
                                  .type = type->name,
                                  .bus_type = bus_for(draft, type)};
    place_chip(draft, &chip, type, address);
    const double current_ma = draft->request->current_ma;
    if (current_ma == 0 && !type->has_fixed_current) {
        dwk_warn(load, (dwk_place){.file = draft->request->path},
                 "no current is given, so the chips get %g mA; give the LEDs' peak current with --current",
                 CAUTIOUS_MA);
    }
    if (current_ma > 0 || !type->has_fixed_current) {
        dwk_import_draft_set(draft, &chip, "current",
                             dwk_format(load, "%gmA", current_ma > 0 ? current_ma : CAUTIOUS_MA));
    }
    for (size_t i = 0; i < type->option_count; i++) {
        if (options[i] != type->options[i].preset) {
            dwk_import_draft_set(draft, &chip, type->options[i].key, type->options[i].words[options[i]]);
        }
    }
    return dwk_import_draft_add_chip(draft, chip);
}

const uint8_t *dwk_smallest_options(dwk_load *load, const dwk_chip_type *type, dwk_options_test *fits,
                                    void *context)
{
    uint8_t *options = dwk_chip_presets(load, type);
    for (size_t i = 0; i < type->option_count; i++) {
        if (strcmp(type->options[i].key, "matrix") == 0) {
            for (options[i] = 0; type->options[i].words[options[i] + 1] && !fits(context, type, options);) {
                options[i]++;
            }
        }
    }
    return options;
}

static const dwk_chip_dot *wiring_order(const dwk_import_draft *draft, const uint8_t *options,
                                        size_t *led_count)
{
    const size_t colors = strlen(draft->request->dots);
    const dwk_chip_dot *dots =
        dwk_chip_wiring_order(draft->load, draft->request->chip, options, colors, led_count);
    if (draft->request->chip->is_chain && draft->request->bus == DWK_IMPORT_SPI &&
        *led_count > MOST_SPI_CHAIN_DOTS) {
        *led_count = MOST_SPI_CHAIN_DOTS;
    }
    *led_count /= colors;
    return dots;
}

static bool holds_all_leds(void *context, const dwk_chip_type *type, const uint8_t *options)
{
    const dwk_import_draft *draft = context;
    size_t room;
    (void)type;
    wiring_order(draft, options, &room);
    return room >= draft->led_count;
}

void dwk_import_draft_wire(dwk_import_draft *draft)
{
    static const char letters[] = "rgbw";
    const dwk_import_request *request = draft->request;
    const uint8_t *options = dwk_smallest_options(draft->load, request->chip, holds_all_leds, draft);
    size_t room;
    const dwk_chip_dot *order = wiring_order(draft, options, &room), *next = order;
    if (draft->led_count > room * DWK_BOARD_MAX_CHIPS) {
        dwk_error(draft->load, (dwk_place){.file = request->path},
                  "%zu LEDs are too many for %u chips of type %s; import them without --chip",
                  draft->led_count, DWK_BOARD_MAX_CHIPS, request->chip->name);
        return;
    }
    for (size_t i = 0; i < draft->led_count; i++) {
        dwk_board_led *led = &draft->leds[i];
        if (i % room == 0) {
            dwk_import_draft_add_next_chip(draft, led->place, NULL, request->chip, options, -1);
            next = order;
        }
        led->chip = (int32_t)draft->chip_count - 1;
        for (const char *color = request->dots; *color; color++) {
            led->dots[strchr(letters, *color) - letters].name = next++->name;
        }
    }
}
