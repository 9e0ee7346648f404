/* dotwick import: a board file from another tool's files. */
#include "cli/common.h"

#include "assets/base/file.h"
#include "assets/import/import.h"

static const dwk_option chip = {
    .name = "chip", .value = "TYPE", .help = "wire an unwired layout, in order, to chips of this type"};
static const dwk_option dots = {.name = "dots",
                                .value = "ORDER",
                                .help = "with --chip, each LED's dots: rgb (default; grb on a chain), "
                                        "another order of those, the same with w, or w"};
static const dwk_option bus = {
    .name = "bus", .value = "TYPE", .help = "with --chip, the chips' bus: i2c, spi or strip"};
static const dwk_option current = {.name = "current",
                                   .value = "CURRENT",
                                   .help = "a dot's peak current, where the files give none (default 10mA)"};
static const dwk_option columns = {.name = "columns", .value = "N", .help = "the width of a WLED map"};
static const dwk_option leds = {
    .name = "leds",
    .value = "PATTERNS",
    .help = "the LEDs of a placement file, by designator, value or package: 'D10..D18,WS28*'"};
static const dwk_option mirror = {
    .name = "mirror", .help = "swap left and right, for LEDs that are seen from the board's back"};

static const dwk_chip_type *read_chip(dwk_call *call)
{
    const char *name = dwk_call_value(call, &chip);
    const dwk_chip_type *type = name ? dwk_chip_type_find(name) : NULL;
    if (name && !type) {
        size_t count;
        const dwk_chip_type *const *types = dwk_chip_types(call->load, &count);
        const char **names = dwk_alloc(call->load, count, sizeof *names);
        for (size_t i = 0; i < count; i++) {
            names[i] = types[i]->name;
        }
        dwk_call_misuse(call, "there is no chip type '%s'; %s", name,
                        dwk_suggest(call->load, name, names, count));
    }
    return type;
}

static void run_import(dwk_call *call)
{
    static const char *const extensions[] = {".yaml", ".yml", NULL};
    static const char *const orders[] = {"rgb",  "rbg",  "grb",  "gbr",  "brg",  "bgr", "rgbw",
                                         "rbgw", "grbw", "gbrw", "brgw", "bgrw", "w",   NULL};
    static const char *const buses[] = {"i2c", "spi", "strip", NULL};
    const char *path = NULL;
    dwk_call_output(call, extensions, &path);
    const dwk_chip_type *type = read_chip(call);
    const dwk_import_request request = {
        .path = call->operands[0],
        .chip = type,
        .bus = dwk_call_value(call, &bus)
                   ? (dwk_import_bus)(DWK_IMPORT_I2C + dwk_call_choice(call, &bus, buses, 0))
                   : DWK_IMPORT_USUAL_BUS,
        .dots = orders[dwk_call_choice(call, &dots, orders, type && type->is_chain ? 2 : 0)],
        .current_ma = dwk_call_number(call, &current, DWK_UNIT_MA, 0.1, 1000, 0),
        .columns = (uint32_t)dwk_call_number(call, &columns, DWK_UNIT_INTEGER, 1, DWK_IMPORT_MAX_LEDS, 0),
        .leds = dwk_call_value(call, &leds),
        .is_mirrored = dwk_call_value(call, &mirror) != NULL};
    const dwk_board *board = dwk_call_failed(call) ? NULL : dwk_import(call->load, &request);
    dwk_save save;
    if (!board || !dwk_save_begin(call->load, &save, path)) {
        return;
    }
    fputs(board->text, save.stream);
    if (dwk_save_finish(call->load, &save)) {
        printf("%s: %zu LED%s", path, board->led_count, board->led_count == 1 ? "" : "s");
        if (board->chip_count) {
            printf(" on %zu chip%s\n", board->chip_count, board->chip_count == 1 ? "" : "s");
        } else {
            puts(", not wired; it can be previewed, and --chip wires it for a firmware");
        }
    }
}

const dwk_command dwk_command_import = {
    .name = "import",
    .usage = "PATH -o FILE.yaml",
    .summary = "make a board file from another tool's files",
    .details = "PATH is a QMK keyboard's folder, a KLE layout (JSON or raw data), a VIA definition, a WLED\n"
               "ledmap or gap map, a PCB tool's placement file, or a CSV file with the columns x and y.\n",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const dwk_option *const[]){&dwk_option_output, &chip, &bus, &dots, &current, &columns, &leds,
                                           &mirror, NULL},
    .run = run_import,
};
