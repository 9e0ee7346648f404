/* The Arduino library's table of links, and the lines of its sketches that wire them up. */
#include "assets/package/links.h"

#define WIRE_BYTES 32U /* the smallest buffer of any Wire */
#define SPI_BUDGET 256U
#define SPI_CHUNK 32U
#define STRIP_HZ 8000000U
#define FIRST_GPIO 3U /* after the serial port's, and the sketch's button */

typedef struct sketch {
    dwk_load *load;
    const char *lines;
    unsigned wires, spis, gpios;          /* used so far */
    unsigned spi_of[DWK_BOARD_MAX_CHIPS]; /* by bus, counted from 1 */
} sketch;

/* Wire, Wire1, Wire2 and so on. */
static const char *numbered(dwk_load *load, const char *name, unsigned number)
{
    return number != 0 ? dwk_format(load, "%s%u", name, number) : name;
}

static void wire_up(sketch *out, const dwk_link *link)
{
    dwk_load *load = out->load;
    const uint8_t index = link->chip->bus;
    const char *bus = dwk_format(load, "@NAME@_BUS_%s", dwk_package_word(load, link->bus->name, index));
    if (!link->bus->is_spi) {
        out->lines = dwk_format(load, "%s    lights.useWire(%s, %s);\n", out->lines, bus,
                                numbered(load, "Wire", out->wires++));
        return;
    }
    if (out->spi_of[index] == 0 || link->is_chain) {
        out->spi_of[index] = ++out->spis;
    }
    const bool has_select = !link->is_chain && link->select_pin < 0;
    out->lines = dwk_format(load, "%s    lights.useSpi(%s, %u, %s%s);\n", out->lines, bus, link->chip->select,
                            numbered(load, "SPI", out->spi_of[index] - 1),
                            has_select ? dwk_format(load, ", %u", FIRST_GPIO + out->gpios++) : "");
}

void dwk_package_arduino(dwk_package *package)
{
    dwk_load *load = package->load;
    size_t count;
    const dwk_link *links = dwk_package_links(package, &count);
    sketch out = {.load = load, .lines = ""};
    const char *rows = "";
    uint32_t spi_bytes = SPI_CHUNK;
    for (const dwk_link *link = links; link != DWK_END(links, count); link++) {
        const dwk_board_bus *bus = link->bus;
        const char *kind = bus->is_strip    ? "Strip"
                           : link->is_chain ? "Waveform"
                           : bus->is_spi    ? "Spi"
                                            : "I2c";
        rows = dwk_format(load, "%s    {Kind::%s, %u, %u, %d, %s, %u},\n", rows, kind, link->chip->bus,
                          link->chip->select, link->select_pin, link->chip->is_select_high ? "true" : "false",
                          bus->is_strip ? STRIP_HZ : bus->speed_hz);
        const uint32_t whole = dwk_board_smallest_write(link->chip->setup);
        if (link->is_chain && !bus->is_strip && whole > spi_bytes) {
            spi_bytes = whole;
        }
        wire_up(&out, link);
    }
    for (size_t i = 0; i < package->board->pin_count; i++) {
        out.lines =
            dwk_format(load, "%s    lights.usePin(@NAME@_PIN_%s, %u);\n", out.lines,
                       dwk_package_word(load, package->board->pins[i].name, i), FIRST_GPIO + out.gpios++);
    }
    dwk_package_set(package, "links", rows);
    dwk_package_set(package, "link_count", dwk_format(load, "%zu", count));
    dwk_package_set(package, "pin_count", dwk_format(load, "%zu", package->board->pin_count));
    dwk_package_set(package, "spi_bytes", dwk_format(load, "%u", spi_bytes));
    dwk_package_set(package, "budget", dwk_format(load, "%u", out.wires != 0 ? WIRE_BYTES : SPI_BUDGET));
    dwk_package_set(package, "wiring", dwk_package_fill(package, out.lines));
}
