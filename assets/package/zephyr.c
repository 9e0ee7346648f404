/* The Zephyr port's tables of devicetree specs, and an overlay that defines their nodes. */
#include "assets/package/links.h"

#include <ctype.h>

/* A name as devicetree spells it, with `gap` between its words. */
static const char *node_word(dwk_load *load, const char *name, size_t number, char gap)
{
    char *word = dwk_format(load, "dotwick_%s", dwk_package_word(load, name, number));
    for (char *letter = word; *letter != '\0'; letter++) {
        *letter = (char)(*letter == '_' ? gap : tolower((unsigned char)*letter));
    }
    return word;
}

typedef struct module {
    dwk_load *load;
    const char *rows, *overlay;
    unsigned i2cs, spis, gpios; /* used so far */
} module;

static void add_i2c(module *out, const dwk_link *link)
{
    const char *label = node_word(out->load, link->bus->name, link->chip->bus, '_');
    out->rows = dwk_format(out->load,
                           "%s    {.bus = %u, .select_pin = %d, .i2c = DEVICE_DT_GET(DT_NODELABEL(%s))},\n",
                           out->rows, link->chip->bus, link->select_pin, label);
    out->overlay =
        dwk_format(out->load, "%s\n%s: &i2c%u {\n\tstatus = \"okay\";\n\tclock-frequency = <%u>;\n};\n",
                   out->overlay, label, out->i2cs++, link->bus->speed_hz);
}

/* Adds all links of the bus of `first`. The chips that the controller selects come first, as `cs-gpios`
 * needs. */
static void add_spi(module *out, const dwk_link *first, const dwk_link *end)
{
    dwk_load *load = out->load;
    const char *selects = "", *nodes = "";
    unsigned reg = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (const dwk_link *link = first; link != end; link++) {
            const bool has_select = !link->is_chain && link->select_pin < 0;
            if (link->bus != first->bus || has_select != (pass == 0)) {
                continue;
            }
            const dwk_board_chip *chip = link->chip;
            const char *label =
                dwk_format(load, "%s_%u", node_word(load, link->bus->name, chip->bus, '_'), chip->select);
            out->rows = dwk_format(load,
                                   "%s    {.bus = %u, .select = %u, .select_pin = %d, .is_select_high = %s,\n"
                                   "     .spi = SPI_SPEC(DT_NODELABEL(%s), %s)},\n",
                                   out->rows, chip->bus, chip->select, link->select_pin,
                                   chip->is_select_high ? "true" : "false", label,
                                   chip->is_select_high ? "SPI_CS_ACTIVE_HIGH" : "0");
            if (has_select) {
                selects = dwk_format(load, "%s%s<&gpio0 %u GPIO_ACTIVE_%s>", selects, reg != 0 ? ", " : "",
                                     out->gpios++, chip->is_select_high ? "HIGH" : "LOW");
            }
            nodes = dwk_format(load,
                               "%s\n\t%s: leds@%x {\n\t\tcompatible = \"dotwick,spi\";\n\t\treg = <%u>;\n"
                               "\t\tspi-max-frequency = <%u>;\n\t};\n",
                               nodes, label, reg, reg, link->bus->speed_hz);
            reg++;
        }
    }
    out->overlay = dwk_format(load, "%s\n&spi%u {\n\tstatus = \"okay\";\n%s%s};\n", out->overlay, out->spis++,
                              *selects != '\0' ? dwk_format(load, "\tcs-gpios = %s;\n", selects) : "", nodes);
}

static const char *add_pins(module *out, const dwk_board *board)
{
    dwk_load *load = out->load;
    const char *specs = "", *properties = "";
    for (size_t i = 0; i < board->pin_count; i++) {
        specs = dwk_format(load, "%s    GPIO_DT_SPEC_GET(DT_PATH(zephyr_user), %s_gpios),\n", specs,
                           node_word(load, board->pins[i].name, i, '_'));
        properties = dwk_format(load, "%s\t\t%s-gpios = <&gpio0 %u GPIO_ACTIVE_HIGH>;\n", properties,
                                node_word(load, board->pins[i].name, i, '-'), out->gpios++);
    }
    if (board->pin_count != 0) {
        out->overlay = dwk_format(load, "%s\n/ {\n\tzephyr,user {\n%s\t};\n};\n", out->overlay, properties);
    }
    return specs;
}

void dwk_package_zephyr(dwk_package *package)
{
    dwk_load *load = package->load;
    size_t count;
    const dwk_link *links = dwk_package_links(package, &count);
    module out = {.load = load, .rows = "", .overlay = ""};
    bool is_added[DWK_BOARD_MAX_CHIPS] = {false};
    for (const dwk_link *link = links; link != DWK_END(links, count); link++) {
        if (link->bus->is_strip) {
            dwk_error(load, link->bus->place,
                      "the Zephyr port sends a WS2812's waveform on SPI; give this bus 'type: spi'");
        } else if (!link->bus->is_spi) {
            add_i2c(&out, link);
        } else if (!is_added[link->chip->bus]) {
            is_added[link->chip->bus] = true;
            add_spi(&out, link, links + count);
        }
    }
    dwk_package_set(package, "pins", add_pins(&out, package->board));
    dwk_package_set(package, "links", out.rows);
    dwk_package_set(package, "overlay", out.overlay);
    dwk_package_set(package, "selects",
                    dwk_format(load, "%s%s%s", out.i2cs != 0 ? "\tselect I2C\n" : "",
                               out.spis != 0 ? "\tselect SPI\n" : "",
                               out.gpios != 0 ? "\tselect GPIO\n" : ""));
}
