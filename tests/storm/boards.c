#include "tests/storm/boards.h"

#include "tests/storm/storm.h"

#include <string.h>

#define FIREFLY "effect: firefly, rise: 100ms, hold: 100ms, fall: 100ms, rest: 100ms"
#define SCROLL "effect: scroll, text: MWMWMW, step: 25ms"

/* A chain shares no wires, but it does share the output. */
#define CHAIN_BUSES ", {name: chain, type: spi}, {name: strip, type: strip}"

static const chip_kind kinds[] = {
    {"ckled2001", "type: ckled2001, current: 26mA", NULL, 0, 0x74, {3, 3}, false, false},
    {"ckled2001 hybrid",
     "type: ckled2001, current: 9mA, dimming: hybrid, enable: en@",
     NULL,
     0,
     0x74,
     {3, 3},
     false,
     false},
    {"lp5864 group",
     "type: lp5864, current: 2.5mA",
     "effect: solid, opacity: 0.5",
     0,
     0x40,
     {3, 3},
     false,
     false},
    {"lp5861 mode 3", "type: lp5861, current: 4mA, mode: 3, vsync: v", NULL, 0, 0x40, {3, 3}, false, false},
    {"an32183a firefly", "type: an32183a, current: 15mA", FIREFLY, 0, 0x5C, {3, 0}, true, false},
    {"an32181b scroll", "type: an32181b, current: 8mA", SCROLL, 0.02, 0x54, {3, 2}, true, true},
    {"an32181b firefly",
     "type: an32181b, current: 12mA, reset: r@",
     FIREFLY,
     0.02,
     0x54,
     {3, 2},
     true,
     false},
    {"an32181b buffered",
     "type: an32181b, current: 12mA, double_buffer: true",
     NULL,
     0.02,
     0x54,
     {3, 2},
     false,
     false},
    {"w2rg012rn", "type: w2rg012rn, current: 20mA", NULL, 0, 0, {3, 3}, false, false},
    {"is31fl3731", "type: is31fl3731", NULL, 0, 0x76, {3, 0}, false, false},
    {"is31fl3733", "type: is31fl3733, current: 20mA, enable: en@", NULL, 0, 0x50, {3, 0}, false, false},
    {"is31fl3736 hybrid",
     "type: is31fl3736, current: 20mA, dimming: hybrid",
     NULL,
     0,
     0x58,
     {3, 0},
     false,
     false},
    {"is31fl3737", "type: is31fl3737, current: 50%", NULL, 0, 0x5A, {3, 0}, false, false},
    {"is31fl3741", "type: is31fl3741, current: 20mA", NULL, 0, 0x30, {3, 0}, false, false},
    {"is31fl3743a hybrid",
     "type: is31fl3743a, current: 9mA, dimming: hybrid",
     NULL,
     0,
     0x2C,
     {3, 0},
     false,
     false},
    {"aw20216s", "type: aw20216s, current: 20mA", NULL, 0, 0, {0, 3}, false, false},
    {"ws2812", "type: ws2812", NULL, 0, 0, {0, 60}, false, false},
};

static bool is_a(const chip_kind *kind, const char *family)
{
    return strncmp(kind->name, family, strlen(family)) == 0;
}

static unsigned address_of(const chip_kind *kind, unsigned place)
{
    return kind->address + place * (is_a(kind, "lp586") ? 4 : is_a(kind, "is31fl3737") ? 5 : 1);
}

/* Every LP586x also listens on the AN32181B's I2C addresses. */
static bool can_share(const chip_kind *a, const chip_kind *b, bool is_spi)
{
    return a->least_bytes[is_spi] && b->least_bytes[is_spi] &&
           (is_spi || !is_a(a, "lp586") || !is_a(b, "an32181b"));
}

/* Gives the `index`th board's chips, and returns how many boards there are. */
static uint32_t find_pair(uint32_t index, const chip_kind *pair[2], bool *is_spi)
{
    uint32_t count = 0;
    for (size_t i = 0; i < 2 * DWK_COUNT(kinds); i++) {
        for (const chip_kind *other = &kinds[i / 2]; other != kinds + DWK_COUNT(kinds); other++) {
            if (can_share(&kinds[i / 2], other, i % 2) && count++ == index) {
                pair[index % 2] = &kinds[i / 2];
                pair[1 - index % 2] = other;
                *is_spi = i % 2;
            }
        }
    }
    return count;
}

uint32_t storm_board_count(void)
{
    const chip_kind *pair[2];
    bool is_spi;
    return find_pair(0, pair, &is_spi);
}

static const char *chip_text(dwk_load *load, const chip_kind *kind, unsigned place, bool is_spi)
{
    char *keys = memcpy(dwk_alloc(load, strlen(kind->keys) + 1, 1), kind->keys, strlen(kind->keys));
    for (char *mark = strchr(keys, '@'); mark; mark = strchr(mark, '@')) {
        *mark = (char)('0' + place);
    }
    const unsigned address = address_of(kind, place);
    return dwk_format(load, "  - {name: c%u, bus: %s, %s, %s: %u}\n", place,
                      !is_a(kind, "ws2812") ? "bus"
                      : place               ? "strip"
                                            : "chain",
                      keys, is_spi ? "select" : "address", is_spi ? place : address);
}

static const char *leds_text(dwk_load *load, const chip_kind *kind, unsigned place)
{
    if (is_a(kind, "is31fl3741")) {
        const char *text = "";
        for (unsigned led = 0; led < 10; led++) { /* on both of its pages */
            text = dwk_format(load, "%s  - {x: %u, y: %u, chip: c%u, tags: [on%u], w: SW%u-CS%u}\n", text,
                              led, 12 * place, place, place, 1 + led % 2, 26 + led);
        }
        return text;
    }
    return dwk_format(load, "  - {grid: %s, y: %u, order: columns, chip: c%u, tags: [on%u], dots: w}\n",
                      kind->is_square ? "12x12" : "5x2", 12 * place, place, place);
}

static const char *layer_text(dwk_load *load, const chip_kind *kind, unsigned place, unsigned first_led)
{
    const char *still = dwk_format(
        load,
        "{layers: [{effect: solid, leds: on%u, opacity: b}, {effect: solid, leds: %u..%u, opacity: c}]}",
        place, first_led, first_led + 2);
    return kind->layer
               ? dwk_format(load, "  - states: [{when: a, layers: [{%s, leds: on%u, hardware: true}]}, %s]\n",
                            kind->layer, place, still)
               : dwk_format(load, "  - %s\n", still);
}

static const char *write_file(dwk_load *load, const char *folder, const char *name, const char *text)
{
    const char *path = dwk_format(load, "%s/%s", folder, name);
    FILE *file = fopen(path, "w");
    if (file) {
        fputs(text, file);
        fclose(file);
    }
    return path;
}

storm_board storm_board_load(dwk_load *load, const char *folder, uint32_t index)
{
    storm_board board = {.kinds = {kinds, kinds}};
    bool is_spi = false;
    find_pair(index, board.kinds, &is_spi);
    const chip_kind *a = board.kinds[0], *b = board.kinds[1];
    board.name = dwk_format(load, "%s and %s on %s", a->name, b->name, is_spi ? "SPI" : "I2C");
    board.least_budget =
        a->least_bytes[is_spi] > b->least_bytes[is_spi] ? a->least_bytes[is_spi] : b->least_bytes[is_spi];
    const char *board_text = dwk_format(
        load, "version: 1\nhealth_check: %ums\nbuses: [{name: bus, type: %s}%s]\nchips:\n%s%sleds:\n%s%s",
        HEALTH_MS, is_spi ? "spi" : "i2c", is_spi ? CHAIN_BUSES : "", chip_text(load, a, 0, is_spi),
        chip_text(load, b, 1, is_spi), leds_text(load, a, 0), leds_text(load, b, 1));
    const char *show_text =
        dwk_format(load, "version: 1\ngamma: linear\ninputs: {a: 0, b: 0.5, c: 0}\nlayers:\n%s%s",
                   layer_text(load, a, 0, 0), layer_text(load, b, 1, a->is_square ? 144 : 10));
    board.project = dwk_project_load(
        load, &(dwk_project_request){.show = write_file(load, folder, "show.yaml", show_text),
                                     .board = write_file(load, folder, "board.yaml", board_text)});
    for (size_t i = 0; board.project && i < board.project->handover_count; i++) {
        if (!board.project->handovers[i].feature) {
            dwk_error(load, board.project->handovers[i].place, "%s", board.project->handovers[i].note);
            board.project = NULL;
        }
    }
    return board;
}
