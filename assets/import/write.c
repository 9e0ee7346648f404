/* A draft's board file, written by libcyaml. Numbers are handed to it as text, to keep their units and stay
 * short. */
#include "assets/import/draft.h"

#include "assets/base/file.h"
#include "assets/base/typed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_SETTINGS 32U
#define USUAL_I2C_HZ 400000U
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

typedef struct bus_row {
    const char *name, *type, *speed;
} bus_row;

typedef struct chip_row {
    const char *name, *type, *bus;
    const char *settings[MAX_SETTINGS]; /* whose keys depend on the types of chip */
    const char *const *current;
    size_t current_count;
} chip_row;

typedef struct led_row {
    const char *name, *x, *y, *size, *rotation, *shape, *label, *chip, *r, *g, *b, *w;
    const char *const *tags;
    size_t tags_count;
    const char *trim;
} led_row;

typedef struct extent_row {
    const char *left, *top, *width, *height;
} extent_row;

typedef struct board_file {
    uint32_t version;
    const char *name;
    extent_row *extent;
    bus_row *buses;
    chip_row *chips;
    led_row *leds;
    const char ***key_matrix;
    size_t buses_count, chips_count, leds_count, key_matrix_count;
} board_file;

#define TEXT(row, member) DWK_FIELD_TEXT(row, member, )
#define LIST(row, member, item) \
    CYAML_FIELD_SEQUENCE(#member, DWK_OPTIONAL, row, member, item, 0, CYAML_UNLIMITED)

static const cyaml_schema_field_t bus_fields[] = {TEXT(bus_row, name), TEXT(bus_row, type),
                                                  TEXT(bus_row, speed), CYAML_FIELD_END};
static const cyaml_schema_field_t extent_fields[] = {TEXT(extent_row, left), TEXT(extent_row, top),
                                                     TEXT(extent_row, width), TEXT(extent_row, height),
                                                     CYAML_FIELD_END};
static const cyaml_schema_field_t led_fields[] = {TEXT(led_row, name),
                                                  TEXT(led_row, x),
                                                  TEXT(led_row, y),
                                                  TEXT(led_row, size),
                                                  TEXT(led_row, rotation),
                                                  TEXT(led_row, shape),
                                                  TEXT(led_row, label),
                                                  TEXT(led_row, chip),
                                                  TEXT(led_row, r),
                                                  TEXT(led_row, g),
                                                  TEXT(led_row, b),
                                                  TEXT(led_row, w),
                                                  LIST(led_row, tags, &dwk_text_schema),
                                                  TEXT(led_row, trim),
                                                  CYAML_FIELD_END};
static const cyaml_schema_value_t bus_schema = {CYAML_VALUE_MAPPING(CYAML_FLAG_FLOW, bus_row, bus_fields)};
static const cyaml_schema_value_t led_schema = {CYAML_VALUE_MAPPING(CYAML_FLAG_FLOW, led_row, led_fields)};

static const char *number(dwk_load *load, double value)
{
    return dwk_format(load, "%.11g", round(value * 1e4) / 1e4 + 0.0);
}

/* libcyaml cannot be asked for quotes, and leaves "no" bare. A mark that it has to escape makes it use them.
 */
static const char *quoted(dwk_load *load, const char *text)
{
    static const char *const special[] = {"null", "true", "false", "yes", "no", "on", "off"};
    bool is_plain = !text || (strspn(text, LETTERS) > 0 && !text[strspn(text, LETTERS "0123456789-/")]);
    for (size_t i = 0; text && i < DWK_COUNT(special); i++) {
        is_plain &= strcasecmp(text, special[i]) != 0;
    }
    return is_plain ? text : dwk_format(load, "%s\uFEFF", text);
}

/* Copies a line without those marks, and with the letters that libyaml escaped as themselves. */
static char *copy_unescaped(char *out, const char *from, const char *end)
{
    while (from < end) {
        const size_t digits = from[0] != '\\' ? 0 : from[1] == 'x' ? 2 : from[1] == 'u' ? 4 : 0;
        char hex[5] = {0};
        const unsigned long code = strtoul(memcpy(hex, from + 2 * (digits != 0), digits), NULL, 16);
        if (code > 0xA0 && code < 0xFFFE) {
            const char bytes[] = {(char)(0xE0 | code >> 12),
                                  (char)((code < 0x800 ? 0xC0 : 0x80) | (code >> 6 & 0x3F)),
                                  (char)(0x80 | (code & 0x3F))};
            out = code == 0xFEFF ? out : mempcpy(out, bytes + (code < 0x800), 3U - (code < 0x800));
            from += 2 + digits;
        } else {
            const size_t length = from[0] == '\\' ? 2 : 1;
            out = mempcpy(out, from, length);
            from += length;
        }
    }
    return out;
}

static led_row row_of_led(const dwk_import_draft *draft, const dwk_board_led *led)
{
    dwk_load *load = draft->load;
    const dwk_board_dot *dots = led->dots;
    const bool is_wired =
        dots[DWK_DOT_R].name || dots[DWK_DOT_G].name || dots[DWK_DOT_B].name || dots[DWK_DOT_W].name;
    const char **tags = led->tag_count ? dwk_alloc(load, led->tag_count, sizeof *tags) : NULL;
    for (size_t i = 0; i < led->tag_count; i++) {
        tags[i] = quoted(load, led->tags[i]);
    }
    const bool is_dark = draft->columns && led->tag_count && strcmp(led->tags[0], DWK_DARK_TAG) == 0;
    return (led_row){.name = quoted(load, led->name),
                     .x = number(load, led->x),
                     .y = number(load, led->y),
                     .size =
                         led->width != 1 || led->height != 1
                             ? dwk_format(load, "%sx%s", number(load, led->width), number(load, led->height))
                             : NULL,
                     .rotation = led->rotation != 0 ? number(load, led->rotation) : NULL,
                     .shape = led->is_round ? "round" : NULL,
                     .label = quoted(load, led->label),
                     .chip = is_wired ? quoted(load, draft->chips[led->chip].name) : NULL,
                     .r = dots[DWK_DOT_R].name,
                     .g = dots[DWK_DOT_G].name,
                     .b = dots[DWK_DOT_B].name,
                     .w = dots[DWK_DOT_W].name,
                     .tags = tags,
                     .tags_count = led->tag_count,
                     .trim = is_dark ? "0" : NULL};
}

static void add_bus(const dwk_import_draft *draft, board_file *file, const dwk_import_draft_chip *chip)
{
    static const char *const types[] = {
        [DWK_IMPORT_I2C] = "i2c", [DWK_IMPORT_SPI] = "spi", [DWK_IMPORT_STRIP] = "strip"};
    const char *name = chip->bus;
    const uint32_t speed_hz =
        draft->speed_hz || chip->bus_type != DWK_IMPORT_I2C ? draft->speed_hz : USUAL_I2C_HZ;
    for (size_t i = 0; i < file->buses_count; i++) {
        if (strcmp(file->buses[i].name, name) == 0) {
            return;
        }
    }
    file->buses = dwk_grow(draft->load, file->buses, file->buses_count, sizeof *file->buses);
    file->buses[file->buses_count++] = (bus_row){
        name, types[chip->bus_type], speed_hz ? dwk_format(draft->load, "%gkHz", speed_hz / 1e3) : NULL};
}

/* Fills the chips and their buses, and gives the chips' schema, which has a field for each key that any has.
 */
static const cyaml_schema_field_t *add_chips(const dwk_import_draft *draft, board_file *file)
{
    static const cyaml_schema_field_t own[] = {TEXT(chip_row, name), TEXT(chip_row, type),
                                               TEXT(chip_row, bus)};
    cyaml_schema_field_t *fields = dwk_alloc(draft->load, DWK_COUNT(own) + MAX_SETTINGS + 2, sizeof *fields);
    cyaml_schema_field_t *settings = mempcpy(fields, own, sizeof own);
    size_t count = 0;
    for (const dwk_import_draft_chip *chip = draft->chips; file->chips_count < draft->chip_count; chip++) {
        add_bus(draft, file, chip);
        file->chips = dwk_grow(draft->load, file->chips, file->chips_count, sizeof *file->chips);
        chip_row *row = &file->chips[file->chips_count++];
        *row = (chip_row){quoted(draft->load, chip->name),
                          chip->type,
                          chip->bus,
                          {NULL},
                          chip->line_currents,
                          chip->line_count};
        for (size_t i = 0; i < chip->setting_count; i++) {
            size_t slot = 0;
            while (slot < count && strcmp(settings[slot].key, chip->settings[i].key) != 0) {
                slot++;
            }
            if (slot < MAX_SETTINGS) {
                count += slot == count;
                settings[slot] = (cyaml_schema_field_t)TEXT(chip_row, name);
                settings[slot].key = chip->settings[i].key;
                settings[slot].data_offset =
                    (uint32_t)(offsetof(chip_row, settings) + slot * sizeof *row->settings);
                row->settings[slot] = chip->settings[i].value;
            }
        }
    }
    settings[count] = (cyaml_schema_field_t)LIST(chip_row, current, &dwk_text_schema);
    return fields;
}

/* An LED goes by its name where that needs no quotes, so that the table outlives a change of order. */
static void add_key_matrix(const dwk_import_draft *draft, board_file *file)
{
    const dwk_board_key_matrix *matrix = &draft->key_matrix;
    file->key_matrix_count = matrix->rows;
    file->key_matrix = matrix->rows ? dwk_alloc(draft->load, matrix->rows, sizeof *file->key_matrix) : NULL;
    for (size_t row = 0; row < matrix->rows; row++) {
        const char **items = file->key_matrix[row] = dwk_alloc(draft->load, matrix->columns, sizeof *items);
        for (size_t column = 0; column < matrix->columns; column++) {
            const int32_t led = matrix->leds[row * matrix->columns + column];
            const char *name = led >= 0 ? draft->leds[led].name : DWK_BOARD_NO_LED;
            items[column] =
                name && quoted(draft->load, name) == name ? name : dwk_format(draft->load, "%d", led);
        }
    }
}

/* libyaml folds long items, and does not indent them. This undoes both, and notes where each line came from.
 */
static const char *tidy(const dwk_import_draft *draft, const board_file *file, const char *text, size_t size,
                        dwk_place **origins, size_t *line_count)
{
    const char *title = dwk_format(draft->load, "# Imported from %s.", draft->source);
    char *tidied = dwk_alloc(draft->load, strlen(title) + 2 * size + 2, 1), *out = stpcpy(tidied, title);
    const dwk_place whole = {.file = draft->request->path};
    *origins = dwk_grow(draft->load, NULL, 0, sizeof **origins);
    **origins = whole;
    *line_count = 1;
    size_t item = 0;
    bool has_opened = false; /* the line before ends by opening a list */
    for (const char *line = text, *end; line < text + size; line = end + 1) {
        end = memchr(line, '\n', (size_t)(text + size - line));
        end = end ? end : text + size;
        if (*line == ' ') {
            line += strspn(line, " ") - !has_opened;
        } else {
            dwk_place origin = whole;
            if (*line == '-' && item++ >= file->buses_count &&
                item <= file->buses_count + file->chips_count + file->leds_count) {
                const size_t index = item - 1 - file->buses_count;
                origin = index < file->chips_count ? draft->chips[index].place
                                                   : draft->leds[index - file->chips_count].place;
            }
            *origins = dwk_grow(draft->load, *origins, *line_count, sizeof **origins);
            (*origins)[(*line_count)++] = origin;
            out = stpcpy(out, *line == '-' ? "\n  " : "\n");
        }
        out = copy_unescaped(out, line, end);
        has_opened = end - line > 3 && strncmp(end - 3, ": [", 3) == 0;
    }
    *out = '\n';
    return tidied;
}

const char *dwk_import_draft_write(const dwk_import_draft *draft, dwk_place **origins, size_t *line_count)
{
    dwk_load *load = draft->load;
    extent_row extent = {"-0.5", "-0.5", number(load, (double)draft->columns),
                         number(load, (double)draft->rows)};
    board_file file = {.version = 1,
                       .name = quoted(load, dwk_path_as_text(load, draft->name)),
                       .extent = draft->columns ? &extent : NULL,
                       .leds = dwk_alloc(load, draft->led_count, sizeof *file.leds),
                       .leds_count = draft->led_count};
    for (size_t i = 0; i < draft->led_count; i++) {
        file.leds[i] = row_of_led(draft, &draft->leds[i]);
    }
    const cyaml_schema_value_t chip_schema = {
        CYAML_VALUE_MAPPING(CYAML_FLAG_FLOW, chip_row, add_chips(draft, &file))};
    add_key_matrix(draft, &file);
    const cyaml_schema_value_t row_schema = {CYAML_VALUE_SEQUENCE_FIXED(CYAML_FLAG_POINTER | CYAML_FLAG_FLOW,
                                                                        const char *, &dwk_text_schema,
                                                                        (uint32_t)draft->key_matrix.columns)};
    const cyaml_schema_field_t fields[] = {
        CYAML_FIELD_UINT("version", CYAML_FLAG_DEFAULT, board_file, version),
        TEXT(board_file, name),
        CYAML_FIELD_MAPPING_PTR("extent", DWK_OPTIONAL | CYAML_FLAG_FLOW, board_file, extent, extent_fields),
        LIST(board_file, buses, &bus_schema),
        LIST(board_file, chips, &chip_schema),
        LIST(board_file, leds, &led_schema),
        LIST(board_file, key_matrix, &row_schema),
        CYAML_FIELD_END};
    const cyaml_schema_value_t schema = {
        CYAML_VALUE_MAPPING(CYAML_FLAG_POINTER | CYAML_FLAG_BLOCK, board_file, fields)};
    const cyaml_config_t config = dwk_cyaml_config(load);
    char *text = NULL;
    size_t size = 0;
    const cyaml_err_t status = cyaml_save_data(&text, &size, &config, &schema, &file, 0);
    if (status != CYAML_OK) {
        dwk_error(load, (dwk_place){.file = draft->request->path},
                  "the board cannot be written: %s; check the names in this file", cyaml_strerror(status));
        return NULL;
    }
    return tidy(draft, &file, text, size, origins, line_count);
}
