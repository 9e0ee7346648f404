/* Builds a rig, and keeps its chips' complaints. */
#include "preview/rig_parts.h"

#include <string.h>

static void keep_complaint(dwk_rig *rig, uint32_t chip, const char *message)
{
    const dwk_board_chip *source = chip != DWK_RIG_NO_CHIP ? &rig->board->chips[chip] : NULL;
    char text[320];
    snprintf(text, sizeof text, "the emulated %s '%.64s' complains: %s", source ? source->type : "board",
             source ? source->name : rig->board->name, message);
    size_t at = 0;
    while (at < rig->kept_count && strcmp(rig->kept[at].text, text) != 0) {
        at++;
    }
    if (at == rig->kept_count && at < DWK_COUNT(rig->kept)) {
        rig->kept[rig->kept_count++] =
            (dwk_rig_complaint){source ? source->place : (dwk_place){.file = rig->board->file},
                                dwk_format(rig->load, "%s", text)};
    }
}

const dwk_rig_complaint *dwk_rig_complaints(const dwk_rig *rig, size_t *count)
{
    *count = rig->kept_count;
    return rig->kept;
}

void dwk_rig_complain(dwk_rig *rig, uint32_t chip, const char *message)
{
    keep_complaint(rig, chip, message);
    rig->complaints++;
    if (rig->watch.complaint) {
        rig->watch.complaint(rig->watch.context, chip, message);
    }
}

static void pass_complaint(void *context, const char *message)
{
    dwk_rig_chip *chip = context;
    dwk_rig_complain(chip->rig, (uint32_t)(chip - chip->rig->chips), message);
}

static const char *option(const dwk_board_chip *chip, const char *key)
{
    for (size_t i = 0; i < chip->option_count; i++) {
        if (strcmp(chip->options[i].key, key) == 0) {
            return chip->options[i].value;
        }
    }
    return NULL;
}

/* What the LEDs on a chip tell of it, where its type does not. */
static void measure_chip(const dwk_board *board, int32_t chip, dwk_emulator_setup *setup)
{
    for (const dwk_board_led *led = board->leds; led < board->leds + board->led_count; led++) {
        unsigned wired = 0;
        for (size_t i = 0; led->chip == chip && i < DWK_DOT_COUNT; i++) {
            wired += led->dots[i].name != NULL;
            if (led->dots[i].name && led->dots[i].index >= setup->dot_count) {
                setup->dot_count = led->dots[i].index + 1U;
            }
        }
        setup->has_rgbw |= wired == DWK_DOT_COUNT;
    }
}

static void build_chip(dwk_load *load, dwk_rig *rig, const dwk_board_chip *source, dwk_rig_chip *chip)
{
    static const char *const roles[DWK_EMULATOR_PIN_COUNT] = {
        [DWK_EMULATOR_ENABLE] = "enable", [DWK_EMULATOR_RESET] = "reset", [DWK_EMULATOR_VSYNC] = "vsync"};
    const char *burst = option(source, "burst");
    const dwk_board_bus *bus = &rig->board->buses[source->bus];
    dwk_emulator_setup setup = {.type = source->type,
                                .is_spi = bus->is_spi,
                                .is_strip = bus->is_strip,
                                .speed_hz = bus->speed_hz,
                                .address = source->address,
                                .select = source->select,
                                .matrix = option(source, "matrix"),
                                .protocol = option(source, "protocol"),
                                .burst = burst && strcmp(burst, "true") == 0,
                                .clock_rate = option(source, "clock_rate"),
                                .resistor = option(source, "resistor"),
                                .neighbour = chip == rig->chips ? NULL : rig->chips->emulator,
                                .context = chip,
                                .complain = pass_complaint};
    measure_chip(rig->board, (int32_t)(chip - rig->chips), &setup);
    for (size_t role = 0; role < DWK_EMULATOR_PIN_COUNT; role++) {
        chip->pins[role] = -1;
        for (size_t i = 0; i < source->pin_count; i++) {
            if (strcmp(source->pins[i].role, roles[role]) == 0) {
                chip->pins[role] = source->pins[i].pin;
                setup.host_drives[role] = true;
            }
        }
    }
    if (!dwk_emulator_exists(source->type)) {
        dwk_warn(
            load, source->place,
            "there is no emulator for the %s, so its LEDs stay dark and draw no current here; look at the "
            "canvas or at a trace",
            source->type);
    }
    chip->rig = rig;
    chip->is_at_source_rate = setup.clock_rate && strcmp(setup.clock_rate, "2.4MHz") == 0;
    chip->is_clock_source = option(source, "clock") && strcmp(option(source, "clock"), "output") == 0;
    chip->emulator = dwk_emulator_open(dwk_alloc(load, 1, dwk_emulator_size(&setup)), &setup);
    const uint32_t cells = dwk_emulator_get_shape(chip->emulator).cells;
    chip->full_average_ma = dwk_alloc(load, cells, sizeof *chip->full_average_ma);
    for (uint32_t cell = 0; cell < cells; cell++) {
        dwk_emulator_set_fault(chip->emulator, cell, DWK_EMULATOR_NO_LED);
    }
}

static int32_t wire_dot(dwk_load *load, dwk_rig *rig, const dwk_board_led *led, const dwk_board_dot *dot)
{
    if (led->chip < 0 || !dot->name || !dwk_emulator_exists(rig->board->chips[led->chip].type)) {
        return -1;
    }
    dwk_rig_chip *chip = &rig->chips[led->chip];
    int32_t cell = dwk_emulator_is_extra(rig->board->chips[led->chip].type)
                       ? dot->index
                       : dwk_emulator_find_cell(chip->emulator, dot->name);
    if (cell < 0) {
        dwk_warn(load, led->place, "the emulator has no dot '%s', so it stays dark; check the chip's type",
                 dot->name);
        return -1;
    }
    dwk_emulator_shape shape = dwk_emulator_get_shape(chip->emulator);
    bool is_scanned = (uint32_t)cell < shape.rows * shape.columns;
    chip->full_average_ma[cell] =
        dot->full_scale_ma * (is_scanned ? shape.full_duty / rig->board->chips[led->chip].lines : 1);
    dwk_emulator_set_fault(chip->emulator, (uint32_t)cell, DWK_EMULATOR_SOUND_LED);
    dwk_emulator_set_resistor(chip->emulator, (uint32_t)cell, dot->full_scale_ma);
    return cell;
}

dwk_rig *dwk_rig_new(dwk_load *load, const dwk_board *board, const dwk_rig_watch *watch)
{
    dwk_rig *rig = dwk_alloc(load, 1, sizeof *rig);
    rig->board = board;
    rig->load = load;
    rig->stuck_byte = -1;
    rig->watch = watch ? *watch : (dwk_rig_watch){0};
    rig->chips = dwk_alloc(load, board->chip_count, sizeof *rig->chips);
    rig->leds = dwk_alloc(load, board->led_count, sizeof *rig->leds);
    rig->loads = dwk_alloc(load, board->bus_count, sizeof *rig->loads);
    rig->replies = dwk_alloc(load, UINT16_MAX, 1);
    for (size_t i = 0; i < board->chip_count; i++) {
        build_chip(load, rig, &board->chips[i], &rig->chips[i]);
    }
    for (size_t i = 0; i < board->led_count; i++) {
        for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
            rig->leds[i].cells[dot] = wire_dot(load, rig, &board->leds[i], &board->leds[i].dots[dot]);
        }
    }
    return rig;
}
