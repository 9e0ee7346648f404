/* A spreadsheet of LEDs, one a row: positions, and wiring if it has any. */
#include "assets/import/draft.h"

#include "assets/base/value.h"
#include "assets/record/csv.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    RED = DWK_DOT_R,
    GREEN,
    BLUE,
    WHITE,
    X,
    Y,
    NUMBER,
    NAME,
    LABEL,
    WIDTH,
    HEIGHT,
    ROTATION,
    SHAPE,
    TAGS,
    CHIP,
    TYPE,
    ADDRESS,
    COLUMN_COUNT
};

static const char *const headings[COLUMN_COUNT][2] = {
    {"r", "red"},     {"g", "green"},  {"b", "blue"},      {"w", "white"}, {"x"},      {"y"},
    {"led", "index"}, {"name"},        {"label"},          {"width"},      {"height"}, {"rotation", "angle"},
    {"shape"},        {"tags", "tag"}, {"chip", "driver"}, {"type"},       {"address"}};

typedef struct sheet_chip {
    dwk_place place;
    const char *name;
    const dwk_chip_type *type;
    int address;
} sheet_chip;

typedef struct sheet {
    dwk_import_draft *draft;
    dwk_csv csv;
    int columns[COLUMN_COUNT];
    double scales[COLUMN_COUNT]; /* from a column's unit of length to that of x */
    sheet_chip *chips;
    size_t chip_count;
    int32_t tested_chip;
    dwk_place idle_chip; /* the first row that names a chip and no dot */
    uint32_t *numbers;   /* of each row, if the sheet has that column */
} sheet;

static void find_columns(sheet *in)
{
    bool is_used[DWK_CSV_MAX_COLUMNS] = {false};
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        const int column = dwk_csv_column(&in->csv, headings[i][0]);
        in->columns[i] = column < 0 && headings[i][1] ? dwk_csv_column(&in->csv, headings[i][1]) : column;
        if (in->columns[i] >= 0) {
            is_used[in->columns[i]] = true;
        }
    }
    const dwk_csv_row *header = &in->csv.header;
    const double mm = dwk_heading_millimetres(header->cells[in->columns[X]]);
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        const double own = in->columns[i] >= 0 ? dwk_heading_millimetres(header->cells[in->columns[i]]) : 0;
        in->scales[i] = own != 0 && mm != 0 ? own / mm : 1;
    }
    for (size_t i = 0; i < header->count; i++) {
        if (!is_used[i] && *header->cells[i]) {
            const char *names[COLUMN_COUNT];
            for (size_t k = 0; k < COLUMN_COUNT; k++) {
                names[k] = headings[k][0];
            }
            dwk_warn(in->draft->load, header->places[i], "column '%.40s' is ignored; %s", header->cells[i],
                     dwk_suggest(in->draft->load, header->cells[i], names, COLUMN_COUNT));
        }
    }
}

/* A copy, or NULL if the cell is empty. An apostrophe before a formula's sign only marks it as text. */
static char *text_of(const sheet *in, size_t field)
{
    const char *text = dwk_csv_text(&in->csv, in->columns[field]);
    text += text[0] == '\'' && strspn(text + 1, "=+-@") > 0;
    return *text ? dwk_format(in->draft->load, "%s", text) : NULL;
}

static bool has_cell(const sheet *in, size_t field)
{
    return *dwk_csv_text(&in->csv, in->columns[field]) != '\0';
}

/* A size may be left out; a position may not. */
static void read_length(sheet *in, size_t field, double *value)
{
    const bool is_size = field == WIDTH || field == HEIGHT;
    const double scale = in->scales[field], most = DWK_BOARD_MAX_COORDINATE / scale;
    if ((!is_size || has_cell(in, field)) &&
        dwk_csv_number(&in->csv, in->columns[field], is_size ? 0.001 / scale : -most, most, value)) {
        *value *= scale;
    }
}

static bool read_is_round(sheet *in)
{
    const char *shape = dwk_csv_text(&in->csv, in->columns[SHAPE]);
    const bool is_round = dwk_word_is(shape, "round") || dwk_word_is(shape, "circle");
    if (*shape && !is_round && !dwk_word_is(shape, "square") && strncasecmp(shape, "rect", 4) != 0) {
        dwk_warn(in->draft->load, dwk_csv_place(&in->csv, in->columns[SHAPE]),
                 "there is no shape '%.40s', so the LED is square; write round or square", shape);
    }
    return is_round;
}

static int32_t read_chip(sheet *in)
{
    dwk_load *load = in->draft->load;
    const char *name = text_of(in, CHIP), *type = text_of(in, TYPE), *address = text_of(in, ADDRESS);
    name = name ? name : "u1";
    size_t index = 0;
    while (index < in->chip_count && strcasecmp(in->chips[index].name, name) != 0) {
        index++;
    }
    if (index == DWK_BOARD_MAX_CHIPS) {
        dwk_error(load, dwk_csv_place(&in->csv, in->columns[CHIP]),
                  "the sheet names over %u chips; check this column", DWK_BOARD_MAX_CHIPS);
        return -1;
    }
    if (index == in->chip_count) {
        in->chips = dwk_grow(load, in->chips, in->chip_count++, sizeof *in->chips);
        in->chips[index] = (sheet_chip){dwk_csv_place(&in->csv, in->columns[CHIP]), name, NULL, -1};
    }
    sheet_chip *chip = &in->chips[index];
    const sheet_chip before = *chip;
    if (type) {
        chip->type = dwk_chip_type_find(type);
    }
    double number;
    if (address && dwk_read_number(load, address, dwk_csv_place(&in->csv, in->columns[ADDRESS]),
                                   DWK_UNIT_INTEGER, 0, UINT8_MAX, &number)) {
        chip->address = (int)number;
    }
    if (type && !chip->type) {
        dwk_error(load, dwk_csv_place(&in->csv, in->columns[TYPE]),
                  "there is no chip type '%.40s'; see 'dotwick list chips'", type);
    } else if ((before.type && before.type != chip->type) ||
               (before.address >= 0 && before.address != chip->address)) {
        dwk_error(load, dwk_csv_place(&in->csv, -1),
                  "an earlier row gives chip '%.40s' another type or address; correct one of the two", name);
    }
    return (int32_t)index;
}

static void read_row(sheet *in)
{
    dwk_import_draft *draft = in->draft;
    dwk_board_led *led = dwk_import_draft_add_led(draft, dwk_csv_place(&in->csv, -1));
    read_length(in, X, &led->x);
    read_length(in, Y, &led->y);
    read_length(in, WIDTH, &led->width);
    read_length(in, HEIGHT, &led->height);
    if (has_cell(in, ROTATION)) {
        dwk_csv_degrees(&in->csv, in->columns[ROTATION], 360, &led->rotation);
    }
    led->name = text_of(in, NAME);
    led->label = text_of(in, LABEL);
    led->is_round = read_is_round(in);
    char *tags = text_of(in, TAGS), *rest = NULL;
    for (const char *tag = tags ? strtok_r(tags, " ,;|", &rest) : NULL; tag;
         tag = strtok_r(NULL, " ,;|", &rest)) {
        dwk_import_draft_add_tag(draft, led, tag);
    }
    bool is_wired = false;
    for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
        char *name = text_of(in, dot);
        for (char *letter = name; letter && *letter; letter++) {
            *letter = (char)toupper((unsigned char)*letter);
        }
        led->dots[dot].name = name;
        is_wired |= name != NULL;
    }
    led->chip = is_wired ? read_chip(in) : -1;
    if (!is_wired && !in->idle_chip.file && (has_cell(in, CHIP) || has_cell(in, ADDRESS))) {
        in->idle_chip = led->place;
    }
    if (in->columns[NUMBER] >= 0) {
        in->numbers = dwk_grow(draft->load, in->numbers, draft->led_count - 1, sizeof *in->numbers);
        dwk_csv_whole(&in->csv, in->columns[NUMBER], DWK_IMPORT_MAX_LEDS, &in->numbers[draft->led_count - 1]);
    }
}

/* Puts the LEDs in the order of their numbers, which count from 0 or from 1. */
static void sort_leds(sheet *in)
{
    dwk_import_draft *draft = in->draft;
    uint32_t first = 1;
    for (size_t i = 0; i < draft->led_count; i++) {
        first = in->numbers[i] == 0 ? 0 : first;
    }
    dwk_board_led *sorted = dwk_alloc(draft->load, draft->led_count, sizeof *sorted);
    for (size_t i = 0; i < draft->led_count; i++) {
        const size_t index = in->numbers[i] - first;
        if (index >= draft->led_count || sorted[index].place.file) {
            dwk_error(
                draft->load, draft->leds[i].place,
                "LED number %u repeats or leaves a gap; number the %zu rows from 0 or from 1, each once",
                (unsigned)in->numbers[i], draft->led_count);
            return;
        }
        sorted[index] = draft->leds[i];
    }
    draft->leds = sorted;
}

static bool has_all_dots(void *context, const dwk_chip_type *type, const uint8_t *options)
{
    const sheet *in = context;
    size_t count;
    const dwk_chip_dot *dots = dwk_chip_dots(in->draft->load, type, options, &count);
    for (size_t i = 0, k = 0; i < in->draft->led_count * DWK_DOT_COUNT; i++) {
        const dwk_board_led *led = &in->draft->leds[i / DWK_DOT_COUNT];
        const char *name = led->chip == in->tested_chip ? led->dots[i % DWK_DOT_COUNT].name : NULL;
        size_t tried = 0;
        k -= name && k >= DWK_DOT_COUNT ? DWK_DOT_COUNT : 0; /* the next dot is mostly near the last */
        for (; name && tried < count && strcmp(dots[k].name, name) != 0; tried++) {
            k = (k + 1) % count;
        }
        if (tried == count) {
            return false;
        }
    }
    return true;
}

/* The one type that has all of a chip's dots. The CKLED2001's names are those of several types, and mean it
 * as they did before there were others. */
static const dwk_chip_type *infer_type(sheet *in, const sheet_chip *chip)
{
    dwk_load *load = in->draft->load;
    size_t count, fitting = 0;
    const dwk_chip_type *const *types = dwk_chip_types(load, &count), *found = NULL, *other = NULL;
    const char *names = "";
    for (size_t i = 0; i < count; i++) {
        if (!has_all_dots(in, types[i], dwk_smallest_options(load, types[i], has_all_dots, in))) {
            continue;
        }
        if (found && found == types[0]) {
            other = other ? other : types[i];
        } else {
            found = types[i];
            names = dwk_format(load, "%s%s%s", names, fitting++ ? ", " : "", found->name);
        }
    }
    if (fitting == 1 && other) {
        dwk_warn(load, (dwk_place){.file = in->csv.file},
                 "the chips are taken to be of type %s, though the %s has such dots too; name the type with "
                 "--chip, or in a column 'type'",
                 found->name, other->name);
    }
    if (fitting != 1) {
        dwk_error(load, chip->place,
                  "the dots of chip '%.40s' fit %s; name its type with --chip, or in a column 'type'",
                  chip->name, fitting ? names : "no type of chip");
    }
    return fitting == 1 ? found : NULL;
}

static void add_chips(sheet *in)
{
    dwk_import_draft *draft = in->draft;
    for (size_t i = 0; i < in->chip_count; i++) {
        const sheet_chip *chip = &in->chips[i];
        in->tested_chip = (int32_t)i;
        const dwk_chip_type *type = chip->type             ? chip->type
                                    : draft->request->chip ? draft->request->chip
                                                           : infer_type(in, chip);
        if (!type) {
            return;
        }
        if (chip->address < 0 && type->i2c_hz != 0 && draft->request->bus != DWK_IMPORT_SPI) {
            dwk_warn(draft->load, (dwk_place){.file = in->csv.file},
                     "no addresses are given, so the chips get theirs in order; check them in the board "
                     "file, or add a column 'address'");
        }
        dwk_import_draft_add_next_chip(draft, chip->place, chip->name, type,
                                       dwk_smallest_options(draft->load, type, has_all_dots, in),
                                       chip->address);
    }
}

void dwk_import_csv(dwk_import_draft *draft)
{
    static const char *const required[] = {"x", "y", NULL};
    const size_t errors = draft->load->error_count;
    sheet in = {.draft = draft};
    draft->source = "a spreadsheet";
    if (!dwk_csv_open(&in.csv, draft->load, draft->request->path, required)) {
        return;
    }
    find_columns(&in);
    bool has_row = dwk_csv_next(&in.csv);
    if (has_row && isalpha((unsigned char)*dwk_csv_text(&in.csv, in.columns[NUMBER]))) {
        /* A column "LED" of designators, such as D1, holds names. */
        in.columns[NAME] = in.columns[NAME] < 0 ? in.columns[NUMBER] : in.columns[NAME];
        in.columns[NUMBER] = -1;
    }
    for (; has_row; has_row = dwk_csv_next(&in.csv)) {
        if (draft->led_count == DWK_IMPORT_MAX_LEDS) {
            dwk_error(draft->load, dwk_csv_place(&in.csv, -1), "the sheet has over %u LEDs; use fewer",
                      DWK_IMPORT_MAX_LEDS);
            return;
        }
        read_row(&in);
    }
    if (draft->load->error_count != errors) {
        return;
    }
    if (in.numbers) {
        sort_leds(&in);
    }
    if (in.columns[WIDTH] < 0 && in.columns[HEIGHT] < 0) {
        dwk_import_draft_size_to_spacing(draft);
    }
    if (in.idle_chip.file && !in.chip_count) {
        dwk_warn(
            draft->load, in.idle_chip,
            "the sheet names chips but no dots, so its chips are ignored; add the columns r, g and b, or w");
    }
    add_chips(&in);
}
