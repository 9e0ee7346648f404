/* Checks each chip against what its datasheet allows, and against the others of its I2C bus. */
#include "assets/board/reader.h"

#include <math.h>

/* What is left across the chip of a 5 V supply after a white LED and the wiring, or of 3.3 V after a red one.
 */
#define ASSUMED_DROP_V 1.5
#define RATING_SPREAD \
    1.12 /* the ISSI datasheets allow for about a tenth over their usual resistor's current */

double dwk_board_average_ma(const dwk_setup *setup, size_t dot)
{
    const double peak_ma = setup->wanted_na[dot] ? setup->peak_na[dot] / 1e6 : 0;
    return dwk_board_is_constant(setup, (uint32_t)dot) ? peak_ma
                                                       : peak_ma * setup->full_duty / DWK_ONE / setup->lines;
}

static void check_currents(const dwk_board_reader *reader, size_t index)
{
    const dwk_setup *setup = reader->chips[index].setup;
    const dwk_chip_type *type = setup->type;
    const dwk_place place = dwk_chip_place(&reader->drafts[index], "current");
    double total_ma = 0, least_ma = INFINITY, peak_ma = 0;
    for (size_t dot = 0; dot < setup->chip.dot_count; dot++) {
        total_ma += dwk_board_average_ma(setup, dot);
        peak_ma = setup->wanted_na[dot] ? fmax(peak_ma, setup->peak_na[dot] / 1e6) : peak_ma;
        least_ma = setup->wanted_na[dot] ? fmin(least_ma, setup->wanted_na[dot] / 1e6) : least_ma;
    }
    if (least_ma < type->min_ua / 1e3) {
        dwk_warn(reader->load, place,
                 "%g mA is under the %g mA at which the %s's range begins, so its LEDs may be uneven; raise "
                 "the current, and dim with 'trim'",
                 least_ma, type->min_ua / 1e3, type->name);
    }
    if (peak_ma > type->max_ua / 1e3 * RATING_SPREAD) {
        dwk_warn(
            reader->load, dwk_chip_place(&reader->drafts[index], "resistor"),
            "this resistor lets a dot have %.4g mA, and the %s is made for %.4g mA; fit one of %gk or more%s",
            peak_ma, type->name, type->max_ua / 1e3, type->resistor_ohms / 1e3,
            type->has_fixed_current ? "" : ", or lower the current");
    }
    const double limit_ma = reader->board->current_limit_ma;
    const double most_ma = type->max_mw / ASSUMED_DROP_V;
    if (type->max_mw != 0 && total_ma > most_ma && (limit_ma == 0 || limit_ma > most_ma)) {
        total_ma = limit_ma != 0 ? fmin(total_ma, limit_ma) : total_ma;
        dwk_warn(reader->load, place,
                 "all white draws %.0f mA through this chip: with %g V across it that is %.3g W, and its "
                 "package takes %g W; "
                 "lower the current, set 'current_limit: %.0fmA', or keep the supply within %.2g V of the "
                 "LEDs' voltage",
                 total_ma, ASSUMED_DROP_V, total_ma * ASSUMED_DROP_V / 1e3, type->max_mw / 1e3,
                 floor(most_ma), type->max_mw / total_ma);
    }
}

void dwk_board_check_ratings(const dwk_board_reader *reader, size_t index)
{
    const dwk_board_chip *chip = &reader->chips[index];
    const dwk_chip_type *type = chip->setup->type;
    const dwk_board_bus *bus = &reader->buses[chip->bus];
    if (!chip->setup->has_series_resistors) {
        check_currents(reader, index);
    }
    if (!bus->is_spi && type->has_spi_pins_on_i2c && !bus->ignore_nack) {
        dwk_warn(reader->load, bus->place,
                 "the %s acknowledges on SDO, not on SDA, so every write will seem to fail; add "
                 "'ignore_nack: true', unless SDO is wired to pull SDA low",
                 type->name);
    }
    if (bus->is_spi && type->spi_read_hz != 0 && bus->speed_hz > type->spi_read_hz &&
        reader->board->health_check_ms != 0) {
        dwk_warn(reader->load, bus->place,
                 "the health check reads the %s, which may not answer in time above %g kHz; lower the speed",
                 type->name, type->spi_read_hz / 1e3);
    }
}

void dwk_board_check_chain(const dwk_board_reader *reader, size_t index)
{
    const dwk_board_chip *chip = &reader->chips[index];
    const uint32_t size = dwk_board_smallest_write(chip->setup), link_size = chip->setup->registers.link_size;
    if (size > UINT16_MAX) {
        dwk_error(reader->load, chip->place,
                  "a frame of this chain takes %u bytes, and a transfer holds %u; split it into chains of at "
                  "most %u LEDs",
                  size, UINT16_MAX,
                  (uint32_t)((uint64_t)chip->setup->chip.dot_count / link_size * UINT16_MAX / size));
    }
    for (size_t i = 0; i < reader->board->led_count && chip->setup->has_rgbw; i++) {
        const dwk_board_led *led = &reader->leds[i];
        uint32_t first = UINT32_MAX, last = 0;
        for (const dwk_board_dot *dot = led->dots; dot != led->dots + DWK_DOT_COUNT; dot++) {
            first = dot->name && dot->index < first ? dot->index : first;
            last = dot->name && dot->index > last ? dot->index : last;
        }
        if (led->chip == (int32_t)index && first / link_size < last / link_size) {
            dwk_error(reader->load, led->place,
                      "the chain '%.64s' has RGBW LEDs, so each LED takes %u bytes, and D%u to D%u are those "
                      "of two; give all its LEDs four dots",
                      chip->name, link_size, first, last);
            return;
        }
    }
}

static bool overhears(const dwk_board_reader *reader, size_t listener, size_t other)
{
    const dwk_board_chip *a = &reader->chips[listener], *b = &reader->chips[other];
    const uint32_t first = a->setup->type->broadcast_address, own = b->setup->chip.address;
    if (first == 0 || own >= first + dwk_chip_address_count(a->setup->type) ||
        first >= own + dwk_chip_address_count(b->setup->type)) {
        return false;
    }
    dwk_error(reader->load, dwk_chip_place(&reader->drafts[other], "address"),
              "0x%02X is also a broadcast address of every %s, so '%.64s' would take what is written to "
              "'%.64s' as its own settings; put them on different buses",
              own, a->type, a->name, b->name);
    return true;
}

bool dwk_board_check_neighbours(const dwk_board_reader *reader, size_t earlier, size_t later)
{
    const dwk_board_chip *a = &reader->chips[earlier], *b = &reader->chips[later];
    const int32_t first = dwk_board_pin_of(a, "select_pin"), second = dwk_board_pin_of(b, "select_pin");
    if (first >= 0 && second >= 0 && first != second) {
        dwk_error(reader->load, dwk_chip_place(&reader->drafts[later], "select_pin"),
                  "an I2C bus has one 'select_pin', and '%.64s' has another; list the same wires as a second "
                  "bus for '%.64s'",
                  a->name, b->name);
        return true;
    }
    return overhears(reader, earlier, later) || overhears(reader, later, earlier);
}
